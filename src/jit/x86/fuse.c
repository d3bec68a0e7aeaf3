/* Instruction selection: where x86 does two operations in one, the later takes in the earlier. */
#include "backend.h"

typedef struct Fuser {
    Instruction *code;
    const Value *values;
    int last_branch, loop_count;
    int32_t loops[MAX_NESTING + 1];
} Fuser;

static bool is_single_use_after(const Fuser *fuser, IrValue value, int position)
{
    return value > position && fuser->values[value].weight == 1;
}

static Instruction absorb(Fuser *fuser, IrValue value)
{
    Instruction absorbed = fuser->code[value];
    fuser->code[value] = (Instruction){.op = OP_NOTHING, .kind = KIND_NONE};
    return absorbed;
}

static void fuse_branch(Fuser *fuser, Instruction *branch)
{
    int loop = fuser->loops[fuser->loop_count];
    if (fuser->code[branch->operands[0]].op != OP_SCALAR_COMPARE ||
        !is_single_use_after(fuser, branch->operands[0], loop))
        return;
    Instruction compare = absorb(fuser, branch->operands[0]);
    IrValue a = compare.operands[0], b = compare.operands[1];
    if (compare.immediate <= IR_NOT_EQUAL && fuser->code[a].op == OP_MASK_TO_BITS &&
        is_constant_word(&fuser->code[b], 0) && is_single_use_after(fuser, a, loop)) {
        branch->test = compare.immediate == IR_EQUAL ? TEST_NO_LANE : TEST_ANY_LANE;
        branch->operands[0] = absorb(fuser, a).operands[0];
    } else {
        branch->test = TEST_COMPARE + compare.immediate;
        branch->operands[0] = a;
        branch->operands[1] = b;
    }
}

static void fuse_masked_compare(Fuser *fuser, Instruction *outer)
{
    for (int side = 1; side >= 0; side--) {
        IrValue value = outer->operands[side], mask = outer->operands[!side];
        const Instruction *inner = &fuser->code[value];
        if ((inner->op == OP_COMPARE || inner->op == OP_INT_COMPARE) && !inner->operands[2] &&
            is_single_use_after(fuser, value, fuser->last_branch)) {
            *outer = absorb(fuser, value);
            outer->operands[2] = mask;
            return;
        }
    }
}

static bool is_logic(const Instruction *instruction)
{
    return instruction->op >= OP_AND && instruction->op <= OP_NOT_AND;
}

static int apply_logic(Op op, int a, int b)
{
    return op == OP_AND ? a & b : op == OP_OR ? a | b : op == OP_XOR ? a ^ b : ~a & b;
}

static void fuse_ternary(Fuser *fuser, Instruction *outer)
{
    enum { A = 0xF0, B = 0xCC, C = 0xAA };
    for (int side = 1; side >= 0; side--) {
        IrValue value = outer->operands[side], other = outer->operands[!side];
        if (!is_logic(&fuser->code[value]) || !is_single_use_after(fuser, value, fuser->last_branch))
            continue;
        Instruction inner = absorb(fuser, value);
        int table = apply_logic(inner.op, B, C);
        table = side ? apply_logic(outer->op, A, table) : apply_logic(outer->op, table, A);
        *outer = (Instruction){
            .op = OP_TERNARY, .operands = {other, inner.operands[0], inner.operands[1]}, .immediate = table};
        return;
    }
}

/* A splat is two instructions in SSE2, so there it is worth a slot. */
static bool is_lazy(Op op, Isa isa)
{
    return op == OP_CONSTANT || op == OP_TABLE || op == OP_SCRATCH || op == OP_READ_LANES ||
           (op == OP_READ_SPLAT && isa != ISA_SSE2);
}

/* AVX2 cannot broadcast within another instruction, so a splat that a loop repeats is worth a slot there too. */
static void settle_splats(Fuser *fuser, const Instruction *in)
{
    for (int j = 0; j < OPERAND_COUNT; j++) {
        Instruction *operand = &fuser->code[in->operands[j]];
        if (operand->op == OP_READ_SPLAT && fuser->loop_count && in->operands[j] < fuser->loops[1])
            operand->lazy = false;
    }
}

void fuse_instructions(Program *program, Value *values)
{
    Fuser fuser = {.code = program->code, .values = values};
    for (int i = 1; i < program->count; i++)
        for (int j = 0; j < OPERAND_COUNT; j++)
            values[program->code[i].operands[j]].weight++;
    for (int i = 1; i < program->count; i++) {
        Instruction *in = &program->code[i];
        in->lazy = is_lazy(in->op, program->isa);
        if (program->isa == ISA_AVX2)
            settle_splats(&fuser, in);
        if (in->op == OP_IF || in->op == OP_BREAK_IF)
            fuse_branch(&fuser, in);
        else if (in->op == OP_LOOP)
            fuser.loops[++fuser.loop_count] = i;
        else if (in->op == OP_END_LOOP)
            fuser.loop_count--;
        else if (in->op == OP_AND && in->kind == KIND_MASK)
            fuse_masked_compare(&fuser, in);
        else if (is_logic(in) && in->kind == KIND_LANES && program->isa == ISA_AVX512)
            fuse_ternary(&fuser, in);
        if (in->op >= OP_IF && in->op <= OP_END_LOOP)
            fuser.last_branch = i;
    }
}
