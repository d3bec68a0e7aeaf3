/* What the processor can run. */
#include "fathom/base.h"

#include <cpuid.h>

/* The register files that the system saves on a context switch. */
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xE6 };

static bool has_all(unsigned value, unsigned bits)
{
    return (value & bits) == bits;
}

Isa cpu_best_isa(void)
{
    unsigned a, b, c, d;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !has_all(c, bit_OSXSAVE | bit_AVX | bit_FMA | bit_POPCNT))
        return ISA_SSE2;
    unsigned saved;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if (!has_all(saved, SAVES_YMM) || !__get_cpuid_count(7, 0, &a, &b, &c, &d) ||
        !has_all(b, bit_AVX2 | bit_BMI | bit_BMI2))
        return ISA_SSE2;
    if (!has_all(saved, SAVES_ZMM) || !has_all(b, bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL))
        return ISA_AVX2;
    return ISA_AVX512;
}

const char *isa_name(Isa isa)
{
    static const char *const names[ISA_COUNT] = {"interpreter", "sse2", "avx2", "avx512"};
    return names[isa];
}
