/* Building logic, selection and shuffles. */
#include "builder.h"

static const uint32_t ALL = 0xFFFFFFFFu;

static Kind kind_of(const Ir *ir, IrValue value)
{
    return ir_instruction(ir, value)->kind;
}

static IrValue uniform_like(Ir *ir, IrValue value, bool set)
{
    return ir_constant(ir, kind_of(ir, value), set ? UINT64_MAX : 0);
}

static IrValue logic(Ir *ir, Op op, IrValue a, IrValue b)
{
    return ir_op(ir, op, kind_of(ir, a), a, b, 0);
}

/* The value that this is the complement of, or 0. */
static IrValue complemented(const Ir *ir, IrValue value)
{
    const Instruction *found = ir_instruction(ir, value);
    return found->op == OP_XOR && ir_equals(ir, found->operands[1], ALL) ? found->operands[0] : 0;
}

IrValue ir_mask(Ir *ir, bool value)
{
    return ir_constant(ir, ir_mask_kind(ir), value ? UINT64_MAX : 0);
}

IrValue ir_and(Ir *ir, IrValue a, IrValue b)
{
    if (a == b || ir_equals(ir, a, 0) || ir_equals(ir, b, ALL))
        return a;
    if (ir_equals(ir, b, 0) || ir_equals(ir, a, ALL))
        return b;
    if (complemented(ir, a))
        return logic(ir, OP_NOT_AND, complemented(ir, a), b);
    return complemented(ir, b) ? logic(ir, OP_NOT_AND, complemented(ir, b), a) : logic(ir, OP_AND, a, b);
}

IrValue ir_or(Ir *ir, IrValue a, IrValue b)
{
    if (a == b || ir_equals(ir, a, ALL) || ir_equals(ir, b, 0))
        return a;
    return ir_equals(ir, b, ALL) || ir_equals(ir, a, 0) ? b : logic(ir, OP_OR, a, b);
}

IrValue ir_xor(Ir *ir, IrValue a, IrValue b)
{
    if (a == b)
        return uniform_like(ir, a, false);
    const Instruction *first = ir_instruction(ir, a);
    if (first->op == OP_XOR && first->operands[1] == b)
        return first->operands[0];
    return ir_equals(ir, a, 0) ? b : ir_equals(ir, b, 0) ? a : logic(ir, OP_XOR, a, b);
}

IrValue ir_and_not(Ir *ir, IrValue a, IrValue b)
{
    if (a == b || ir_equals(ir, a, 0))
        return uniform_like(ir, a, false);
    if (ir_is_constant(ir, b, NULL) || complemented(ir, b))
        return ir_and(ir, a, ir_not(ir, b));
    return logic(ir, OP_NOT_AND, b, a);
}

IrValue ir_not(Ir *ir, IrValue a)
{
    return ir_xor(ir, a, uniform_like(ir, a, true));
}

IrValue ir_select(Ir *ir, IrValue mask, IrValue yes, IrValue no)
{
    uint32_t bits;
    if (ir_is_constant(ir, mask, &bits))
        return bits ? yes : no;
    if (yes == no)
        return yes;
    if (complemented(ir, mask)) {
        IrValue other = yes;
        mask = complemented(ir, mask);
        yes = no;
        no = other;
    }
    bool same_kind = kind_of(ir, mask) == kind_of(ir, yes);
    bool is_logic = ir_equals(ir, yes, 0) || ir_equals(ir, no, 0) || kind_of(ir, yes) == KIND_MASK;
    if (same_kind && (is_logic || ir->isa == ISA_SSE2))
        return ir_or(ir, ir_and(ir, yes, mask), ir_and_not(ir, no, mask));
    return ir_emit(ir, (Instruction){.op = OP_SELECT, .operands = {mask, yes, no}});
}

IrValue ir_quad_shuffle(Ir *ir, IrValue value, int l0, int l1, int l2, int l3)
{
    const Instruction *source = ir_instruction(ir, value);
    int order = l0 | l1 << 2 | l2 << 4 | l3 << 6;
    if (order == 0xE4 || source->op == OP_SPLAT || (source->op == OP_READ_SPLAT && source->detail == 4))
        return value;
    if (source->kind != KIND_MASK)
        return ir_op(ir, OP_SHUFFLE, KIND_LANES, value, 0, order);
    IrValue zero = ir_int(ir, 0), lanes = ir_select(ir, value, ir_int(ir, ALL), zero);
    return ir_int_compare(ir, IR_NOT_EQUAL, ir_op(ir, OP_SHUFFLE, KIND_LANES, lanes, 0, order), zero);
}

/* `moved[3 + n]` has the bytes of the result that come from n bytes lower. */
static IrValue shift_bytes(Ir *ir, IrValue value, const uint32_t moved[7])
{
    IrValue result = ir_int(ir, 0);
    for (int bits = -24; bits <= 24; bits += 8) {
        uint32_t wanted = moved[3 + bits / 8], left = bits < 0 ? ALL >> -bits : ALL << bits;
        if (!wanted)
            continue;
        IrValue part = bits < 0 ? ir_shr(ir, value, -bits) : ir_shl(ir, value, bits);
        result = ir_or(ir, result, wanted == left ? part : ir_and(ir, part, ir_int(ir, wanted)));
    }
    return result;
}

IrValue ir_byte_shuffle(Ir *ir, IrValue value, int b0, int b1, int b2, int b3)
{
    const int sources[4] = {b0, b1, b2, b3};
    uint32_t moved[7] = {0}, control = 0;
    for (int i = 0; i < 4; i++) {
        control |= (sources[i] < 0 ? 0x80u : (uint32_t)sources[i]) << 8 * i;
        if (sources[i] >= 0)
            moved[3 + i - sources[i]] |= 0xFFu << 8 * i;
    }
    bool only_masks = !(moved[0] | moved[1] | moved[2] | moved[4] | moved[5] | moved[6]);
    if (control == 0x80038001u)
        return ir_shr16(ir, value, 8);
    if (ir->isa == ISA_SSE2 && control == 0x02020000u)
        return ir_mul16(ir, ir_and(ir, value, ir_int(ir, 0x00FF00FF)), ir_int(ir, 0x01010101));
    if (ir->isa == ISA_SSE2 && control == 0x03030101u)
        return ir_mul16(ir, ir_shr16(ir, value, 8), ir_int(ir, 0x01010101));
    if (ir->isa == ISA_SSE2 && b0 == b2 && b1 == b3 && (b0 >= 0 || b1 >= 0) && !ir_is_constant(ir, value, NULL)) {
        bool is_high = b0 >= 2 || b1 >= 2;
        IrValue half =
            is_high ? ir_byte_shuffle(ir, value, -1, -1, b0, b1) : ir_byte_shuffle(ir, value, b0, b1, -1, -1);
        return ir_or(ir, half, is_high ? ir_shr(ir, half, 16) : ir_shl(ir, half, 16));
    }
    if (ir->isa == ISA_SSE2 || only_masks || ir_is_constant(ir, value, NULL))
        return shift_bytes(ir, value, moved);
    return ir_op(ir, OP_SHUFFLE_BYTES, KIND_LANES, value, ir_table(ir, TABLE_BYTE_SHUFFLE, control), 0);
}
