/* Emits the operations that give a scalar. */
#include "backend.h"

enum {
    ARITHMETIC = 0x03, /* Plus 8 times the operation's extension. */
    ARITHMETIC_WORD = 0x81,
    ARITHMETIC_BYTE = 0x83,
    SHIFT = 0xC1,
    IMUL = MAP_0F | 0xAF,
    IMUL_WORD = 0x69,
    SETCC = MAP_0F | BYTE_REGISTER | 0x90,
    BSF = MAP_0F | 0xBC,
    KMOVW_TO_GENERAL = PS | 0x93,
};

static bool is_immediate(const Backend *be, IrValue value)
{
    const Instruction *in = &be->code[value];
    return in->op == OP_CONSTANT && (!be->as.is_64_bit || in->detail == in->immediate >> 31);
}

static void arithmetic_with(Backend *be, Op op, Operand rm, int32_t immediate)
{
    bool is_short = immediate == (int8_t)immediate;
    uint32_t opcode = is_short ? ARITHMETIC_BYTE : ARITHMETIC_WORD;
    asm_general(&be->as, opcode | pointer_width(&be->as), (int)op_info[op].opcode, rm);
    asm_bytes(&be->as, (uint32_t)immediate, is_short ? 1 : 4);
}

static void arithmetic(Backend *be, Op op, int reg, Operand rm)
{
    uint32_t opcode = op == OP_SCALAR_MUL ? IMUL : ARITHMETIC + 8 * op_info[op].opcode;
    asm_general(&be->as, opcode | pointer_width(&be->as), reg, rm);
}

Condition emit_scalar_comparison(Backend *be, IrCompare compare, IrValue a, IrValue b)
{
    static const Condition conditions[] = {EQUAL, NOT_EQUAL, BELOW, BELOW_EQUAL, ABOVE, ABOVE_EQUAL};
    if (is_immediate(be, b)) {
        arithmetic_with(be, OP_SCALAR_COMPARE, use_operand(be, a, 0), be->code[b].immediate);
    } else {
        int reg = use_register(be, a);
        arithmetic(be, OP_SCALAR_COMPARE, reg, use_operand(be, b, 0));
    }
    return conditions[compare];
}

static void emit_compare(Backend *be, const Instruction *in)
{
    Condition condition = emit_scalar_comparison(be, in->immediate, in->operands[0], in->operands[1]);
    int reg = define_apart(be, byte_registers(be));
    asm_general(&be->as, SETCC + condition, 0, in_register(reg));
    asm_general(&be->as, MOVZX_BYTE | BYTE_REGISTER, reg, in_register(reg));
}

static void emit_binary(Backend *be, const Instruction *in)
{
    IrValue a = in->operands[0], b = in->operands[1];
    if ((op_info[in->op].flags & COMMUTES) && !is_expendable(be, a) && is_expendable(be, b)) {
        a = b;
        b = in->operands[0];
    }
    bool immediate = is_immediate(be, b);
    if (in->op == OP_SCALAR_ADD && is_resident(be, a) && !is_expendable(be, a) && (immediate || is_resident(be, b))) {
        Operand sum = in_memory(use_register(be, a), immediate ? be->code[b].immediate : 0);
        sum.index = immediate ? 0 : use_register(be, b);
        asm_general(&be->as, LEA | pointer_width(&be->as), define(be), sum);
    } else if (in->op == OP_SCALAR_MUL && immediate) {
        Operand rm = use_operand(be, a, 0);
        asm_general(&be->as, IMUL_WORD | pointer_width(&be->as), define(be), rm);
        asm_bytes(&be->as, constant_bits(&be->code[b]), 4);
    } else if (immediate) {
        arithmetic_with(be, in->op, in_register(define_over(be, a)), be->code[b].immediate);
    } else {
        Operand rm = use_operand(be, b, 0);
        arithmetic(be, in->op, define_over(be, a), rm);
    }
}

static void emit_first_lane(Backend *be, const Instruction *in)
{
    if (!in->immediate) {
        int vector = use_register(be, in->operands[0]);
        quad_op(be, MOVD_STORE, vector, 0, in_register(define(be)), 0);
        return;
    }
    Operand lanes = use_slot(be, in->operands[0]), bits = use_operand(be, in->operands[1], 0);
    int reg = define(be);
    asm_general(&be->as, BSF, reg, bits);
    lanes.index = reg;
    lanes.shift = 2;
    asm_general(&be->as, MOV_LOAD, reg, lanes);
}

static void emit_mask_to_bits(Backend *be, const Instruction *in)
{
    Operand mask = in_register(use_register(be, in->operands[0]));
    if (be->as.isa == ISA_AVX512)
        quad_op(be, KMOVW_TO_GENERAL, define(be), 0, mask, 0);
    else
        vector_op(be, MOVMSKPS, define(be), 0, mask);
}

void emit_scalar(Backend *be, const Instruction *in)
{
    switch (in->op) {
    case OP_ARGUMENT: bind_register(be, be->as.is_64_bit ? DI : AX, be->position, true); break;
    case OP_MASK_TO_BITS: emit_mask_to_bits(be, in); break;
    case OP_FIRST_LANE: emit_first_lane(be, in); break;
    case OP_SCALAR_COMPARE: emit_compare(be, in); break;
    case OP_SCALAR_SHL:
    case OP_SCALAR_SHR:
        asm_general(&be->as, SHIFT | pointer_width(&be->as), (int)op_info[in->op].opcode,
                    in_register(define_over(be, in->operands[0])));
        asm_bytes(&be->as, (uint32_t)in->immediate, 1);
        break;
    default: emit_binary(be, in);
    }
}
