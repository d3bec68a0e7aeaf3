/* Values that are mostly sensible, since a refused call tests little, and now and then wild. */
#include "calls.h"

#include <float.h>
#include <math.h>

static uint64_t state;

void random_seed(uint64_t seed)
{
    state = seed;
}

/* SplitMix64. */
static uint64_t random_bits(void)
{
    uint64_t bits = state += 0x9E3779B97F4A7C15u;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBu;
    return bits ^ bits >> 31;
}

uint32_t random_below(uint32_t limit)
{
    return (uint32_t)(random_bits() % limit);
}

static double wild_real(void)
{
    static const double values[] = {NAN,    INFINITY, FLT_MAX, DBL_MAX, FLT_MIN, 1e-42,  DBL_MIN, 0,    1e-20,
                                    0x1p15, 0x1p16,   0x1p23,  0x1p31,  0x1p32,  0x1p63, 1e20,    1000, 1e6};
    return (ONE_IN(2) ? 1 : -1) * values[random_below(COUNT_OF(values))];
}

/* With sizes whose products overflow. */
static int64_t wild_integer(void)
{
    static const int64_t values[] = {INT64_MAX, UINT32_MAX, INT32_MAX, INT32_MAX - 7, 1 << 30, 1 << 28, 1 << 24, 65536,
                                     46341,     32768,      16384,     8192,          2048,    256,     128,     1};
    int64_t value = values[random_below(COUNT_OF(values))] - random_below(2);
    return ONE_IN(3) ? ~value : value;
}

float random_real(void)
{
    if (ONE_IN(60))
        return (float)wild_real();
    return ONE_IN(4) ? (float)random_below(3) - 1 : (float)random_below(2400) / 1000 - 1.2f;
}

static GLenum choose(Choices choices)
{
    return choices.values[random_below(choices.count)];
}

static int64_t random_integer(Kind kind, Choices choices)
{
    if (ONE_IN(kind == KIND_ENUM ? 50 : 12))
        return wild_integer();
    switch (kind) {
    case KIND_NAME: return random_below(ONE_IN(8) ? 20 : 5);
    case KIND_BITS: return ONE_IN(2) ? random_below(2) : choose(choices) | (ONE_IN(2) ? choose(choices) : 0);
    case KIND_ENUM: return choose(ONE_IN(5) ? all_enums : choices);
    case KIND_SIZE: return ONE_IN(2) ? 1u << random_below(7) : random_below(ONE_IN(2) ? 6 : 80);
    case KIND_SETTING: return ONE_IN(3) ? random_below(5) : choose(ONE_IN(6) ? all_enums : setting_enums);
    default: return ONE_IN(2) ? 0 : ONE_IN(2) ? random_below(5) : (int64_t)random_below(100) - 20;
    }
}

Argument random_argument(Kind kind, Choices choices)
{
    int64_t integer = random_integer(kind, choices);
    if (kind != KIND_REAL && (kind != KIND_SETTING || ONE_IN(2)))
        return (Argument){integer, (double)integer};
    return (Argument){integer, ONE_IN(14) ? wild_real() : ONE_IN(5) ? (double)integer : random_real()};
}

void random_fill(void *bytes, size_t size, GLenum type)
{
    enum { MOST_DRAWN = 4096 };
    size_t step = type == GL_DOUBLE ? 8 : 4, drawn = size < MOST_DRAWN ? size : MOST_DRAWN;
    if (!type && ONE_IN(2))
        type = GL_FLOAT;
    for (size_t at = 0; at < drawn; at += step) {
        union {
            double wide;
            float real;
            uint32_t integer;
        } value = {0};
        if (type == GL_DOUBLE)
            value.wide = ONE_IN(60) ? wild_real() : random_real();
        else if (type == GL_FLOAT)
            value.real = random_real();
        else
            value.integer =
                !type ? (int64_t)random_bits() : random_integer(type == GL_INT ? KIND_SETTING : KIND_NAME, all_enums);
        memcpy((uint8_t *)bytes + at, &value, drawn - at < step ? drawn - at : step);
    }
    for (size_t at = drawn; at < size; at += drawn)
        memcpy((uint8_t *)bytes + at, bytes, size - at < drawn ? size - at : drawn);
}
