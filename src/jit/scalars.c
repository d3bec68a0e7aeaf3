/* Building operations on scalars, and the moves between scalars, masks and lanes. */
#include "builder.h"

enum { SCALAR_BITS = 8 * sizeof(intptr_t) };

IrValue ir_argument(Ir *ir)
{
    return ir_op(ir, OP_ARGUMENT, KIND_SCALAR, 0, 0, 0);
}

IrValue ir_scratch(Ir *ir, size_t size)
{
    size_t offset = ir->scratch_size;
    if (size > MAX_SCRATCH - offset)
        ir->failed = true;
    else
        ir->scratch_size += align_up(size, CACHE_LINE);
    return ir_op(ir, OP_SCRATCH, KIND_SCALAR, 0, 0, (int)offset);
}

IrValue ir_scalar(Ir *ir, intptr_t value)
{
    return ir_constant(ir, KIND_SCALAR, (uint64_t)(int64_t)value);
}

IrValue ir_lane_count(Ir *ir)
{
    return ir_scalar(ir, isa_lane_count(ir->isa));
}

IrValue ir_scalar_add(Ir *ir, IrValue a, IrValue b)
{
    return ir_equals(ir, a, 0) ? b : ir_equals(ir, b, 0) ? a : ir_op(ir, OP_SCALAR_ADD, KIND_SCALAR, a, b, 0);
}

IrValue ir_scalar_sub(Ir *ir, IrValue a, IrValue b)
{
    return ir_equals(ir, b, 0) ? a : ir_op(ir, OP_SCALAR_SUB, KIND_SCALAR, a, b, 0);
}

IrValue ir_scalar_mul(Ir *ir, IrValue a, IrValue b)
{
    uint32_t factor;
    bool swap = ir_is_constant(ir, a, NULL);
    if (ir_is_constant(ir, swap ? a : b, &factor) && (factor & (factor - 1)) == 0)
        return factor ? ir_scalar_shl(ir, swap ? b : a, __builtin_ctz(factor)) : ir_scalar(ir, 0);
    return ir_op(ir, OP_SCALAR_MUL, KIND_SCALAR, a, b, 0);
}

IrValue ir_scalar_and(Ir *ir, IrValue a, IrValue b)
{
    return ir_equals(ir, a, 0) ? a : ir_equals(ir, b, 0) ? b : ir_op(ir, OP_SCALAR_AND, KIND_SCALAR, a, b, 0);
}

IrValue ir_scalar_or(Ir *ir, IrValue a, IrValue b)
{
    return ir_equals(ir, a, 0) ? b : ir_equals(ir, b, 0) ? a : ir_op(ir, OP_SCALAR_OR, KIND_SCALAR, a, b, 0);
}

static IrValue shift(Ir *ir, Op op, IrValue a, int bits)
{
    if ((unsigned)bits >= SCALAR_BITS)
        return ir_scalar(ir, 0);
    return bits ? ir_op(ir, op, KIND_SCALAR, a, 0, bits) : a;
}

IrValue ir_scalar_shl(Ir *ir, IrValue a, int bits)
{
    return shift(ir, OP_SCALAR_SHL, a, bits);
}

IrValue ir_scalar_shr(Ir *ir, IrValue a, int bits)
{
    return shift(ir, OP_SCALAR_SHR, a, bits);
}

IrValue ir_scalar_compare(Ir *ir, IrCompare compare, IrValue a, IrValue b)
{
    return ir_op(ir, OP_SCALAR_COMPARE, KIND_SCALAR, a, b, compare);
}

IrValue ir_splat(Ir *ir, IrValue scalar)
{
    Instruction source = *ir_instruction(ir, scalar);
    if (source.op == OP_CONSTANT)
        return ir_int(ir, (uint32_t)source.immediate);
    if (source.op == OP_READ_SCALAR && source.detail >= 4)
        return ir_read_splat(ir, (IrAddress){source.operands[0], source.immediate});
    return ir_op(ir, OP_SPLAT, KIND_LANES, scalar, 0, 0);
}

IrValue ir_first_lane(Ir *ir, IrValue value, IrValue mask)
{
    uint32_t bits;
    if (ir_is_constant(ir, value, &bits))
        return ir_scalar(ir, (intptr_t)(uintptr_t)bits);
    if (ir_equals(ir, mask, UINT32_MAX))
        return ir_op(ir, OP_FIRST_LANE, KIND_SCALAR, value, 0, 0);
    /* Hoisted above its guard, it may meet an empty mask. */
    IrValue last = ir_scalar(ir, 1 << (isa_lane_count(ir->isa) - 1));
    return ir_op(ir, OP_FIRST_LANE, KIND_SCALAR, value, ir_scalar_or(ir, ir_mask_to_bits(ir, mask), last), true);
}

IrValue ir_mask_from_bits(Ir *ir, IrValue scalar)
{
    if (ir->isa == ISA_AVX512)
        return ir_op(ir, OP_MASK_FROM_BITS, KIND_MASK, scalar, 0, 0);
    IrValue bit = ir_table(ir, TABLE_LANE_BIT, 0);
    return ir_int_compare(ir, IR_EQUAL, ir_and(ir, ir_splat(ir, scalar), bit), bit);
}

IrValue ir_mask_to_bits(Ir *ir, IrValue mask)
{
    uint32_t bits;
    if (ir_is_constant(ir, mask, &bits))
        return ir_scalar(ir, bits ? (1 << isa_lane_count(ir->isa)) - 1 : 0);
    return ir_op(ir, OP_MASK_TO_BITS, KIND_SCALAR, mask, 0, 0);
}

IrValue ir_any(Ir *ir, IrValue mask)
{
    return ir_scalar_compare(ir, IR_NOT_EQUAL, ir_mask_to_bits(ir, mask), ir_scalar(ir, 0));
}

IrValue ir_none(Ir *ir, IrValue mask)
{
    return ir_scalar_compare(ir, IR_EQUAL, ir_mask_to_bits(ir, mask), ir_scalar(ir, 0));
}
