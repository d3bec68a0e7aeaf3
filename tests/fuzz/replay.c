/* Stands in for libFuzzer. `fuzz_NAME FILE...` runs those inputs, and `fuzz_NAME --seeds FIRST COUNT` random ones. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 20, SEEDED_BYTES = 2048 };

static uint8_t input[MOST_BYTES];

/* From a block of its own, so that a read past its end is seen. */
static void run(size_t size)
{
    uint8_t *copy = malloc(size + !size);
    if (!copy)
        abort();
    LLVMFuzzerTestOneInput(memcpy(copy, input, size), size);
    free(copy);
}

int main(int argc, char **argv)
{
    if (argc == 4 && strcmp(argv[1], "--seeds") == 0) {
        unsigned long first = strtoul(argv[2], NULL, 10), count = strtoul(argv[3], NULL, 10);
        for (unsigned long seed = first; seed < first + count; seed++) {
            unsigned state = (unsigned)seed * 0x9E3779B1u;
            for (int i = 0; i < SEEDED_BYTES; i++)
                input[i] = (uint8_t)(rand_r(&state) >> 8);
            fprintf(stderr, "seed %lu\n", seed);
            run(SEEDED_BYTES);
        }
        return 0;
    }
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        if (!file) {
            perror(argv[i]);
            return 1;
        }
        size_t size = fread(input, 1, sizeof input, file);
        fclose(file);
        run(size);
    }
    return 0;
}
