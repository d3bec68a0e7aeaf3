/* Elementary functions, as series in the IR's own operations. */
#include "fathom/jit.h"

enum { MANTISSA_BITS = 23, EXPONENT_BIAS = 127 };
static const uint32_t INFINITE = 0x7F800000u;

/* Coefficients start at the highest power. */
static IrValue polynomial(Ir *ir, IrValue x, const float *coefficients, size_t count)
{
    IrValue sum = ir_float(ir, coefficients[0]);
    for (size_t i = 1; i < count; i++)
        sum = ir_add(ir, ir_mul(ir, sum, x), ir_float(ir, coefficients[i]));
    return sum;
}

IrValue ir_clamp(Ir *ir, IrValue a, IrValue low, IrValue high)
{
    return ir_min(ir, ir_max(ir, a, low), high);
}

IrValue ir_saturate(Ir *ir, IrValue a)
{
    return ir_clamp(ir, a, ir_float(ir, 0.0f), ir_float(ir, 1.0f));
}

IrValue ir_exp2(Ir *ir, IrValue a)
{
    /* 2^f on [0, 1], exact at 0. */
    static const float series[] = {1.86712e-3f, 9.01705e-3f, 5.579989e-2f, 0.24016445f, 0.69315131f, 1.0f};
    /* The ends of the range make the exponents of zero and of infinity. */
    a = ir_clamp(ir, a, ir_float(ir, -EXPONENT_BIAS), ir_float(ir, EXPONENT_BIAS + 1));
    IrValue biased = ir_truncate_to_int(ir, ir_add(ir, a, ir_float(ir, EXPONENT_BIAS)));
    IrValue fraction = ir_sub(ir, a, ir_sub(ir, ir_int_to_float(ir, biased), ir_float(ir, EXPONENT_BIAS)));
    return ir_mul(ir, polynomial(ir, fraction, series, COUNT_OF(series)), ir_shl(ir, biased, MANTISSA_BITS));
}

/* Takes zero and infinity for 2^-127 and 2^128. */
static IrValue finite_log2(Ir *ir, IrValue a)
{
    /* log2(m) = 2 atanh(s) / ln 2, where s = (m - 1) / (m + 1) and m is within a factor of sqrt(2) of 1. */
    static const float series[] = {0.43425594f, 0.57658454f, 0.96180076f, 2.88539008f};
    IrValue one = ir_float(ir, 1.0f);
    IrValue exponent = ir_sar(ir, ir_int_sub(ir, a, ir_float(ir, 0.70710678f)), MANTISSA_BITS);
    IrValue m = ir_int_sub(ir, a, ir_shl(ir, exponent, MANTISSA_BITS));
    IrValue below = ir_sub(ir, m, one), s = ir_div(ir, below, ir_add(ir, m, one));
    IrValue fraction = ir_mul(ir, s, polynomial(ir, ir_mul(ir, s, s), series, COUNT_OF(series)));
    return ir_add(ir, fraction, ir_int_to_float(ir, exponent));
}

IrValue ir_log2(Ir *ir, IrValue a)
{
    IrValue result = finite_log2(ir, a);
    result = ir_select(ir, ir_compare(ir, IR_LESS, a, ir_int(ir, INFINITE)), result, a);
    IrValue is_zero = ir_compare(ir, IR_LESS_EQUAL, a, ir_float(ir, 0.0f));
    return ir_select(ir, is_zero, ir_negate(ir, ir_int(ir, INFINITE)), result);
}

IrValue ir_pow(Ir *ir, IrValue a, IrValue exponent)
{
    /* A finite logarithm of zero keeps its product with a zero exponent at zero. */
    IrValue logarithm = finite_log2(ir, a);
    IrValue is_zero = ir_compare(ir, IR_LESS_EQUAL, a, ir_float(ir, 0.0f));
    return ir_exp2(ir, ir_mul(ir, ir_select(ir, is_zero, ir_float(ir, -0x1p127f), logarithm), exponent));
}

/* sin(a - half_turns * pi), which is within a quarter turn, negated where `odd` is odd. */
static IrValue reduced_sine(Ir *ir, IrValue a, IrValue half_turns, IrValue odd)
{
    static const float series[] = {2.6019031e-6f, -1.9807419e-4f, 8.3330255e-3f, -0.16666657f, 1.0f};
    /* The first parts of pi are short, so that their products are exact. */
    static const float pi[] = {3.140625f, 9.67502593994140625e-4f, 1.509957990978376e-7f};
    for (size_t i = 0; i < COUNT_OF(pi); i++)
        a = ir_sub(ir, a, ir_mul(ir, half_turns, ir_float(ir, pi[i])));
    IrValue sine = ir_mul(ir, a, polynomial(ir, ir_mul(ir, a, a), series, COUNT_OF(series)));
    return ir_clamp(ir, ir_xor(ir, sine, ir_shl(ir, odd, 31)), ir_float(ir, -1.0f), ir_float(ir, 1.0f));
}

static IrValue in_half_turns(Ir *ir, IrValue a)
{
    return ir_mul(ir, a, ir_float(ir, 0.318309886f));
}

IrValue ir_sin(Ir *ir, IrValue a)
{
    IrValue nearest = ir_round_to_int(ir, in_half_turns(ir, a));
    return reduced_sine(ir, a, ir_int_to_float(ir, nearest), nearest);
}

IrValue ir_cos(Ir *ir, IrValue a)
{
    IrValue half = ir_float(ir, 0.5f);
    IrValue nearest = ir_round_to_int(ir, ir_add(ir, in_half_turns(ir, a), half));
    return reduced_sine(ir, a, ir_sub(ir, ir_int_to_float(ir, nearest), half), nearest);
}
