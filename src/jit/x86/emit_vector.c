/* Emits the operations that give lanes or a mask. Most are the one instruction that ops.h names. */
#include "backend.h"

enum {
    VFMADD132PS = PI38 | 0x98,
    VFMADD213PS = PI38 | 0xA8,
    VFMADD231PS = PI38 | 0xB8,
    VRSQRT14PS = PI38 | 0x4E,
    VBLENDVPS = PI3A | 0x4A,
    VPBLENDMD = PI38 | 0x64,
    VPTERNLOGD = PI3A | 0x25,
    VPBROADCASTD_GENERAL = PI38 | 0x7C,
    VPERMQ = PI3A | SET_W | 0x00,
    VPMOVQD = MAP_0F38 | PREFIX_F3 | 0x35,
    VPMOVZXDQ = PI38 | 0x35,
    CVTPS2PD = PS | 0x5A,
    CVTPD2PS = PD | 0x5A,
    KMOVW_FROM_GENERAL = PS | 0x92,
    KNOTW = PS | 0x44,
};

static void swap_values(IrValue *a, IrValue *b)
{
    IrValue first = *a;
    *a = *b;
    *b = first;
}

static VectorInstruction from_table(const Backend *be, const Instruction *in)
{
    uint32_t opcode = op_info[in->op].opcode;
    if (be->as.isa == ISA_AVX512 && in->op == OP_RSQRT)
        opcode = VRSQRT14PS;
    return (VectorInstruction){
        .opcode = opcode, .has_immediate = op_info[in->op].flags & IMMEDIATE, .immediate = (uint8_t)in->immediate};
}

static void emit_unary(Backend *be, const Instruction *in)
{
    VectorInstruction out = from_table(be, in);
    int digit = (int)(out.opcode / DIGIT);
    if (!digit) {
        out.rm = use_operand(be, in->operands[0], out.opcode);
        out.reg = define(be);
    } else if (be->as.isa == ISA_SSE2) {
        out.rm = in_register(define_over(be, in->operands[0]));
        out.reg = digit;
    } else {
        out.rm = in_register(use_register(be, in->operands[0]));
        out.source = define(be);
        out.reg = digit;
    }
    asm_vector(&be->as, out);
}

/* The predicate that gives the same result with the operands exchanged. */
static int mirrored(const Instruction *compare)
{
    enum { FLOAT_GREATER_EQUAL = 13, FLOAT_GREATER = 14 };
    bool is_float = compare->op == OP_COMPARE;
    switch (compare->immediate) {
    case IS_LESS: return is_float ? FLOAT_GREATER : IS_GREATER;
    case IS_LESS_EQUAL: return is_float ? FLOAT_GREATER_EQUAL : IS_GREATER_EQUAL;
    case IS_GREATER: return IS_LESS;
    case IS_GREATER_EQUAL: return IS_LESS_EQUAL;
    default: return compare->immediate;
    }
}

static void emit_binary(Backend *be, const Instruction *in)
{
    VectorInstruction out = from_table(be, in);
    IrValue a = in->operands[0], b = in->operands[1];
    bool commutes = op_info[in->op].flags & COMMUTES, compares = in->op == OP_COMPARE || in->op == OP_INT_COMPARE;
    if (be->as.isa == ISA_SSE2) {
        if (commutes && !is_expendable(be, a) && is_expendable(be, b))
            swap_values(&a, &b);
        out.rm = use_operand(be, b, out.opcode);
        out.reg = define_over(be, a);
    } else {
        if ((commutes || compares) && !is_resident(be, a) && is_resident(be, b)) {
            swap_values(&a, &b);
            out.immediate = compares ? mirrored(in) : 0;
        }
        out.source = use_register(be, a);
        out.rm = use_operand(be, b, out.opcode);
        out.mask = in->operands[2] ? use_register(be, in->operands[2]) : 0;
        out.reg = define(be);
    }
    asm_vector(&be->as, out);
}

/* Three operands, of which one is overwritten, one is a register, and one may be memory: in that order. */
static void order_three(const Backend *be, const IrValue operands[3], int order[3])
{
    int first = 2, best = 0;
    for (int i = 2; i >= 0; i--) {
        int merit = is_expendable(be, operands[i]) ? 2 : !is_resident(be, operands[i]);
        if (merit > best) {
            best = merit;
            first = i;
        }
    }
    int second = first == 0 ? 1 : 0, third = 3 - first - second;
    bool exchange = !is_resident(be, operands[second]) && is_resident(be, operands[third]);
    order[0] = first;
    order[1] = exchange ? third : second;
    order[2] = exchange ? second : third;
}

static int reorder_truth_table(int table, const int order[3])
{
    int reordered = 0;
    for (int row = 0; row < 8; row++) {
        int original = 0;
        for (int i = 0; i < 3; i++)
            original |= (row >> (2 - i) & 1) << (2 - order[i]);
        reordered |= (table >> original & 1) << row;
    }
    return reordered;
}

static void emit_three(Backend *be, const Instruction *in)
{
    int order[3];
    order_three(be, in->operands, order);
    VectorInstruction out = {.opcode = order[0] == 2 ? VFMADD231PS : order[1] == 2 ? VFMADD132PS : VFMADD213PS};
    if (in->op == OP_TERNARY)
        out = (VectorInstruction){
            .opcode = VPTERNLOGD, .has_immediate = true, .immediate = reorder_truth_table(in->immediate, order)};
    out.source = use_register(be, in->operands[order[1]]);
    out.rm = use_operand(be, in->operands[order[2]], out.opcode);
    out.reg = define_over(be, in->operands[order[0]]);
    asm_vector(&be->as, out);
}

static void emit_select(Backend *be, const Instruction *in)
{
    int mask = use_register(be, in->operands[0]);
    VectorInstruction out = {.opcode = VBLENDVPS, .has_immediate = true, .immediate = (uint8_t)(mask << 4)};
    if (be->as.isa == ISA_AVX512)
        out = (VectorInstruction){
            .opcode = VPBLENDMD, .mask = mask, .zeroing = is_constant_word(&be->code[in->operands[2]], 0)};
    if (!out.zeroing)
        out.source = use_register(be, in->operands[2]);
    out.rm = use_operand(be, in->operands[1], out.opcode);
    out.reg = define(be);
    if (out.zeroing)
        out.source = out.rm.type == IN_REGISTER ? out.rm.base : out.reg;
    asm_vector(&be->as, out);
}

static void emit_mask_logic(Backend *be, const Instruction *in)
{
    static const uint32_t opcodes[OP_COUNT] = {
        [OP_AND] = PS | 0x41, [OP_NOT_AND] = PS | 0x42, [OP_OR] = PS | 0x45, [OP_XOR] = PS | 0x47};
    int a = use_register(be, in->operands[0]);
    if (in->op == OP_XOR && is_constant_word(&be->code[in->operands[1]], -1)) {
        quad_op(be, KNOTW, define(be), 0, in_register(a), 0);
    } else {
        int b = use_register(be, in->operands[1]);
        mask_op(be, opcodes[in->op], define(be), a, b);
    }
}

static void emit_from_scalar(Backend *be, const Instruction *in)
{
    Operand scalar = in_register(use_register(be, in->operands[0]));
    int reg = define(be);
    if (in->op == OP_MASK_FROM_BITS) {
        quad_op(be, KMOVW_FROM_GENERAL, reg, 0, scalar, 0);
    } else if (be->as.isa == ISA_AVX512) {
        vector_op(be, VPBROADCASTD_GENERAL, reg, 0, scalar);
    } else if (be->as.isa == ISA_AVX2) {
        quad_op(be, MOVD_LOAD, reg, 0, scalar, 0);
        vector_op(be, VBROADCASTSS, reg, 0, in_register(reg));
    } else {
        load_splat(be, reg, scalar, 4);
    }
}

static void emit_widen(Backend *be, const Instruction *in)
{
    int floats = use_register(be, in->operands[0]), reg = define(be);
    if (be->as.isa == ISA_AVX512)
        vector_op(be, VPMOVQD, floats, 0, in_register(reg));
    else
        vector_op_with(be, PSHUFD, reg, 0, in_register(floats), 0x08);
    if (be->as.isa == ISA_AVX2)
        vector_op_with(be, VPERMQ, reg, 0, in_register(reg), 0x08);
    vector_op(be, CVTPS2PD, reg, 0, in_register(reg));
}

static void emit_narrow(Backend *be, const Instruction *in)
{
    Operand doubles = use_operand(be, in->operands[0], CVTPD2PS);
    int reg = define(be);
    vector_op(be, CVTPD2PS, reg, 0, doubles);
    if (be->as.isa == ISA_SSE2)
        vector_op_with(be, PSHUFD, reg, 0, in_register(reg), 0xD8);
    else
        vector_op(be, VPMOVZXDQ, reg, 0, in_register(reg));
}

void emit_vector(Backend *be, const Instruction *in)
{
    switch (in->op) {
    case OP_SPLAT:
    case OP_MASK_FROM_BITS: emit_from_scalar(be, in); break;
    case OP_MAD:
    case OP_TERNARY: emit_three(be, in); break;
    case OP_SELECT: emit_select(be, in); break;
    case OP_WIDEN_EVEN: emit_widen(be, in); break;
    case OP_NARROW_TO_EVEN: emit_narrow(be, in); break;
    default:
        if (be->code[in->operands[0]].kind == KIND_MASK)
            emit_mask_logic(be, in);
        else if (in->operands[1])
            emit_binary(be, in);
        else
            emit_unary(be, in);
    }
}
