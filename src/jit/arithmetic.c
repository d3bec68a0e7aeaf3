/* Building arithmetic on lanes: identities, and stand-ins for what an instruction set lacks. */
#include "builder.h"

enum { ROUND_DOWN_QUIETLY = 9 };
static const uint32_t SIGN = 0x80000000u, ONE = 0x3F800000u;

static IrValue unary(Ir *ir, Op op, IrValue a, int immediate)
{
    return ir_op(ir, op, KIND_LANES, a, 0, immediate);
}

static IrValue binary(Ir *ir, Op op, IrValue a, IrValue b)
{
    return ir_op(ir, op, KIND_LANES, a, b, 0);
}

static IrValue with_identity(Ir *ir, Op op, IrValue a, IrValue b, uint32_t identity)
{
    if (ir_equals(ir, b, identity))
        return a;
    return (op_info[op].flags & COMMUTES) && ir_equals(ir, a, identity) ? b : binary(ir, op, a, b);
}

static IrValue shift(Ir *ir, Op op, IrValue a, int bits)
{
    return bits ? unary(ir, op, a, (unsigned)bits < 32 ? bits : 32) : a;
}

/* ---- Floats ---- */

IrValue ir_float(Ir *ir, float value)
{
    return ir_int(ir, float_bits(value));
}

/* Only -0 leaves every sum as it was. */
IrValue ir_add(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_ADD, a, b, SIGN);
}

IrValue ir_sub(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_SUB, a, b, 0);
}

IrValue ir_mul(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_MUL, a, b, ONE);
}

IrValue ir_div(Ir *ir, IrValue a, IrValue b)
{
    /* The reciprocal of a power of two is exact. */
    uint32_t bits;
    if (ir_is_constant(ir, b, &bits) && (bits & ~0x7F800000u) == 0 && bits != 0 && bits < 2 * ONE)
        return ir_mul(ir, a, ir_int(ir, 2 * ONE - bits));
    return binary(ir, OP_DIV, a, b);
}

IrValue ir_min(Ir *ir, IrValue a, IrValue b)
{
    return binary(ir, OP_MIN, a, b);
}

IrValue ir_max(Ir *ir, IrValue a, IrValue b)
{
    return binary(ir, OP_MAX, a, b);
}

IrValue ir_sqrt(Ir *ir, IrValue a)
{
    return unary(ir, OP_SQRT, a, 0);
}

IrValue ir_rsqrt_estimate(Ir *ir, IrValue a)
{
    return ir->invariant ? ir_div(ir, ir_float(ir, 1), ir_sqrt(ir, a)) : unary(ir, OP_RSQRT, a, 0);
}

IrValue ir_round_to_int(Ir *ir, IrValue a)
{
    return unary(ir, OP_ROUND_TO_INT, a, 0);
}

IrValue ir_truncate_to_int(Ir *ir, IrValue a)
{
    return unary(ir, OP_TRUNCATE_TO_INT, a, 0);
}

IrValue ir_int_to_float(Ir *ir, IrValue a)
{
    return unary(ir, OP_INT_TO_FLOAT, a, 0);
}

IrValue ir_abs(Ir *ir, IrValue a)
{
    return ir_and(ir, a, ir_int(ir, ~SIGN));
}

IrValue ir_negate(Ir *ir, IrValue a)
{
    return ir_xor(ir, a, ir_int(ir, SIGN));
}

IrValue ir_floor(Ir *ir, IrValue a)
{
    if (ir->isa != ISA_SSE2)
        return unary(ir, OP_FLOOR, a, ROUND_DOWN_QUIETLY);
    IrValue whole = ir_int_to_float(ir, ir_truncate_to_int(ir, a));
    whole = ir_sub(ir, whole, ir_and(ir, ir_compare(ir, IR_LESS, a, whole), ir_int(ir, ONE)));
    /* From 2^23 on, `a` is whole already. Below, it gives only its sign, for the sake of -0. */
    IrValue small = ir_compare(ir, IR_LESS, ir_abs(ir, a), ir_float(ir, 0x1p23f));
    return ir_or(ir, ir_and(ir, whole, small), ir_and_not(ir, a, ir_shr(ir, small, 1)));
}

IrValue ir_compare(Ir *ir, IrCompare compare, IrValue a, IrValue b)
{
    static const uint8_t predicates[] = {IS_EQUAL, IS_NOT_EQUAL, IS_LESS, IS_LESS_EQUAL, IS_LESS, IS_LESS_EQUAL};
    bool swap = compare >= IR_GREATER;
    return ir_op(ir, OP_COMPARE, ir_mask_kind(ir), swap ? b : a, swap ? a : b, predicates[compare]);
}

/* Whether fusing would change nothing, because the product needs no rounding. */
static bool has_exact_product(const Ir *ir, IrValue a, IrValue b)
{
    uint32_t x, y;
    if (!ir_is_constant(ir, a, &x) || !ir_is_constant(ir, b, &y))
        return ir_equals(ir, a, ONE) || ir_equals(ir, b, ONE);
    double product = (double)float_from_bits(x) * float_from_bits(y);
    return product == (float)product;
}

IrValue ir_mad(Ir *ir, IrValue a, IrValue b, IrValue c)
{
    if (ir_equals(ir, a, 0) || ir_equals(ir, b, 0))
        return c;
    if (ir_equals(ir, c, 0))
        return ir_mul(ir, a, b);
    if (ir->isa == ISA_SSE2 || ir->invariant || has_exact_product(ir, a, b))
        return ir_add(ir, ir_mul(ir, a, b), c);
    return ir_emit(ir, (Instruction){.op = OP_MAD, .operands = {a, b, c}});
}

/* ---- Integers ---- */

IrValue ir_int(Ir *ir, uint32_t bits)
{
    return ir_constant(ir, KIND_LANES, (uint64_t)bits << 32 | bits);
}

IrValue ir_lane_index(Ir *ir)
{
    return ir_table(ir, TABLE_LANE_INDEX, 0);
}

IrValue ir_int_add(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_INT_ADD, a, b, 0);
}

IrValue ir_int_sub(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_INT_SUB, a, b, 0);
}

IrValue ir_int_mul(Ir *ir, IrValue a, IrValue b)
{
    uint32_t factor;
    bool swap = ir_is_constant(ir, a, NULL);
    if (ir_is_constant(ir, swap ? a : b, &factor) && (factor & (factor - 1)) == 0)
        return factor ? ir_shl(ir, swap ? b : a, __builtin_ctz(factor)) : ir_int(ir, 0);
    if (ir->isa != ISA_SSE2)
        return binary(ir, OP_INT_MUL, a, b);
    IrValue even = binary(ir, OP_MUL_EVEN, a, b);
    IrValue odd_a = ir_quad_shuffle(ir, a, 1, 1, 3, 3), odd_b = ir_quad_shuffle(ir, b, 1, 1, 3, 3);
    return ir_doubles_low_words(ir, even, binary(ir, OP_MUL_EVEN, odd_a, odd_b));
}

IrValue ir_int_min(Ir *ir, IrValue a, IrValue b)
{
    return ir->isa == ISA_SSE2 ? ir_select(ir, binary(ir, OP_INT_GREATER, a, b), b, a) : binary(ir, OP_INT_MIN, a, b);
}

IrValue ir_int_max(Ir *ir, IrValue a, IrValue b)
{
    return ir->isa == ISA_SSE2 ? ir_select(ir, binary(ir, OP_INT_GREATER, a, b), a, b) : binary(ir, OP_INT_MAX, a, b);
}

IrValue ir_int_compare(Ir *ir, IrCompare compare, IrValue a, IrValue b)
{
    static const uint8_t predicates[] = {IS_EQUAL, IS_NOT_EQUAL, IS_LESS, IS_LESS_EQUAL, IS_GREATER, IS_GREATER_EQUAL};
    if (ir->isa == ISA_AVX512)
        return ir_op(ir, OP_INT_COMPARE, KIND_MASK, a, b, predicates[compare]);
    switch (compare) {
    case IR_EQUAL: return binary(ir, OP_INT_EQUAL, a, b);
    case IR_NOT_EQUAL: return ir_not(ir, binary(ir, OP_INT_EQUAL, a, b));
    case IR_LESS: return binary(ir, OP_INT_GREATER, b, a);
    case IR_LESS_EQUAL: return ir_not(ir, binary(ir, OP_INT_GREATER, a, b));
    case IR_GREATER: return binary(ir, OP_INT_GREATER, a, b);
    default: return ir_not(ir, binary(ir, OP_INT_GREATER, b, a));
    }
}

IrValue ir_shl(Ir *ir, IrValue a, int bits)
{
    return shift(ir, OP_SHL, a, bits);
}

IrValue ir_shr(Ir *ir, IrValue a, int bits)
{
    return shift(ir, OP_SHR, a, bits);
}

IrValue ir_sar(Ir *ir, IrValue a, int bits)
{
    return shift(ir, OP_SAR, a, bits);
}

/* ---- Narrow integers ---- */

IrValue ir_add16(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_ADD16, a, b, 0);
}

IrValue ir_sub16(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_SUB16, a, b, 0);
}

IrValue ir_add16_saturate(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_ADD16_SATURATE, a, b, 0);
}

IrValue ir_sub16_saturate(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_SUB16_SATURATE, a, b, 0);
}

IrValue ir_add8_saturate(Ir *ir, IrValue a, IrValue b)
{
    return with_identity(ir, OP_ADD8_SATURATE, a, b, 0);
}

IrValue ir_mul16(Ir *ir, IrValue a, IrValue b)
{
    return binary(ir, OP_MUL16, a, b);
}

IrValue ir_mul16_high(Ir *ir, IrValue a, IrValue b)
{
    return binary(ir, OP_MUL16_HIGH, a, b);
}

IrValue ir_dot16(Ir *ir, IrValue a, IrValue b)
{
    return binary(ir, OP_DOT16, a, b);
}

IrValue ir_shl16(Ir *ir, IrValue a, int bits)
{
    return shift(ir, OP_SHL16, a, bits);
}

IrValue ir_shr16(Ir *ir, IrValue a, int bits)
{
    return shift(ir, OP_SHR16, a, bits);
}

IrValue ir_scale16(Ir *ir, IrValue a, IrValue weight)
{
    if (ir->isa != ISA_SSE2 && !ir->invariant)
        return binary(ir, OP_MUL16_ROUNDED, a, weight);
    IrValue half = binary(ir, OP_MUL16_SIGNED_HIGH, a, weight);
    return ir_add16(ir, half, half);
}

IrValue ir_pack16(Ir *ir, IrValue low, IrValue high)
{
    if (ir_is_constant(ir, low, NULL) && ir_is_constant(ir, high, NULL)) {
        int32_t words[2] = {ir_instruction(ir, low)->immediate, ir_instruction(ir, high)->immediate};
        return ir_int(ir, (uint32_t)clamp_int(words[0], 0, UINT16_MAX) | (uint32_t)clamp_int(words[1], 0, UINT16_MAX)
                                                                             << 16);
    }
    if (ir->isa != ISA_SSE2)
        return binary(ir, OP_SHUFFLE_BYTES, binary(ir, OP_PACK_UNSIGNED, low, high),
                      ir_table(ir, TABLE_PAIR_HALVES, 0));
    IrValue bias = ir_int(ir, 0x8000), halves[2] = {low, high};
    for (int i = 0; i < 2; i++)
        halves[i] = ir_int_sub(ir, ir_and_not(ir, halves[i], ir_sar(ir, halves[i], 31)), bias);
    IrValue packed = ir_xor(ir, binary(ir, OP_PACK_SIGNED, halves[0], halves[1]), ir_int(ir, 0x80008000));
    return binary(ir, OP_INTERLEAVE16, packed, ir_quad_shuffle(ir, packed, 2, 3, 2, 3));
}

IrValue ir_mix_byte_pairs(Ir *ir, IrValue pairs, IrValue fraction)
{
    /* The weights are w - 128 and -w, since a signed byte has no +128. */
    IrValue w = binary(ir, OP_AVERAGE8, ir_byte_shuffle(ir, fraction, 0, 0, 0, 0), ir_int(ir, 0));
    return binary(ir, OP_DOT8, pairs, ir_add16(ir, ir_xor(ir, w, ir_int(ir, 0xFF80FF80)), ir_int(ir, 0x01000100)));
}

void ir_mix8(Ir *ir, IrValue a, IrValue b, IrValue fraction, IrValue halves[2])
{
    IrValue even = ir_int(ir, 0x00FF00FF);
    if (ir->isa != ISA_SSE2) {
        halves[0] = ir_mix_byte_pairs(ir, ir_or(ir, ir_and(ir, a, even), ir_shl16(ir, b, 8)), fraction);
        halves[1] = ir_mix_byte_pairs(ir, ir_or(ir, ir_shr16(ir, a, 8), ir_and_not(ir, b, even)), fraction);
        return;
    }
    IrValue w = ir_byte_shuffle(ir, binary(ir, OP_AVERAGE8, fraction, ir_int(ir, 0)), 0, -1, 0, -1);
    IrValue rest = ir_sub16(ir, w, ir_int(ir, 0x00800080));
    halves[0] = ir_sub16(ir, ir_mul16(ir, ir_and(ir, a, even), rest), ir_mul16(ir, ir_and(ir, b, even), w));
    halves[1] = ir_sub16(ir, ir_mul16(ir, ir_shr16(ir, a, 8), rest), ir_mul16(ir, ir_shr16(ir, b, 8), w));
}

/* ---- Doubles ---- */

IrValue ir_double(Ir *ir, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return ir_constant(ir, KIND_LANES, bits);
}

IrValue ir_double_add(Ir *ir, IrValue a, IrValue b)
{
    return binary(ir, OP_DOUBLE_ADD, a, b);
}

IrValue ir_double_mul(Ir *ir, IrValue a, IrValue b)
{
    return binary(ir, OP_DOUBLE_MUL, a, b);
}

IrValue ir_double_min(Ir *ir, IrValue a, IrValue b)
{
    return binary(ir, OP_DOUBLE_MIN, a, b);
}

IrValue ir_double_max(Ir *ir, IrValue a, IrValue b)
{
    return binary(ir, OP_DOUBLE_MAX, a, b);
}

IrValue ir_double_from_even(Ir *ir, IrValue floats)
{
    return unary(ir, OP_WIDEN_EVEN, floats, 0);
}

IrValue ir_doubles_to_float(Ir *ir, IrValue even, IrValue odd)
{
    return ir_doubles_low_words(ir, unary(ir, OP_NARROW_TO_EVEN, even, 0), unary(ir, OP_NARROW_TO_EVEN, odd, 0));
}

IrValue ir_doubles_low_words(Ir *ir, IrValue even, IrValue odd)
{
    return ir_quad_shuffle(ir, ir_op(ir, OP_SHUFFLE_TWO, KIND_LANES, even, odd, 0x88), 0, 2, 1, 3);
}
