/* The random programs as a Windows program, which is how 32-bit code and the Windows conventions get to run. */
#include "../random_program.h"

#include <stdio.h>

REALIGN_STACK int main(void)
{
    Isa best = cpu_best_isa();
    for (Isa isa = ISA_INTERPRETER; isa <= best; isa++) {
        for (uint32_t seed = 1; seed <= 120; seed++) {
            const char *mismatch = random_program_mismatch(isa, seed, 5 * (int)seed);
            if (mismatch) {
                printf("%s, seed %u: differs when %s\n", isa_name(isa), (unsigned)seed, mismatch);
                return 1;
            }
        }
    }
    printf("All programs agree, up to %s\n", isa_name(best));
    return 0;
}
