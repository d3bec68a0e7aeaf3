/* Emits branches, loops and variables. A label is the index of an instruction that has no other use for it. */
#include "backend.h"

enum { TEST = 0x85, VTESTPS = PI38 | 0x0E, KORTESTW = PS | 0x98 };

static Condition opposite(Condition condition)
{
    return condition ^ 1;
}

static Condition emit_test(Backend *be, const Instruction *in)
{
    if (in->test >= TEST_COMPARE)
        return emit_scalar_comparison(be, in->test - TEST_COMPARE, in->operands[0], in->operands[1]);
    int reg = use_register(be, in->operands[0]);
    if (in->test == TEST_NOT_ZERO) {
        asm_general(&be->as, TEST | pointer_width(&be->as), reg, in_register(reg));
    } else if (be->as.isa == ISA_AVX512) {
        quad_op(be, KORTESTW, reg, 0, in_register(reg), 0);
    } else if (be->as.isa == ISA_AVX2) {
        vector_op(be, VTESTPS, reg, 0, in_register(reg));
    } else {
        int bits = take_temporary(be, KIND_SCALAR);
        vector_op(be, MOVMSKPS, bits, 0, in_register(reg));
        asm_general(&be->as, TEST, bits, in_register(bits));
    }
    return in->test == TEST_NO_LANE ? EQUAL : NOT_EQUAL;
}

static Frame *push_frame(Backend *be)
{
    Frame *frame = &be->frames[be->frame_count++];
    frame->start = be->position;
    frame->otherwise = 0;
    frame->outer_loop = be->loop;
    frame->moved_out = frame->has_exit = false;
    save_registers(be, &frame->entry);
    return frame;
}

static void emit_if(Backend *be, const Instruction *in)
{
    Condition condition = emit_test(be, in);
    Frame *frame = push_frame(be);
    frame->moved_out = in->detail && be->as.current == SECTION_HOT;
    if (frame->moved_out) {
        asm_jump(&be->as, condition, be->position);
        be->as.current = SECTION_COLD;
        asm_bind(&be->as, be->position);
    } else {
        asm_jump(&be->as, opposite(condition), in->immediate);
    }
}

static void emit_else(Backend *be, const Instruction *in)
{
    Frame *frame = &be->frames[be->frame_count - 1];
    frame->otherwise = be->position;
    save_registers(be, &frame->exit);
    /* A rare block goes on to code that matches it to the usual path, once that is known. */
    asm_jump(&be->as, ALWAYS, frame->moved_out ? be->position : in->immediate);
    if (frame->moved_out)
        be->as.current = SECTION_HOT;
    else
        asm_bind(&be->as, be->position);
    restore_registers(be, &frame->entry, be->position);
}

static void emit_end_if(Backend *be)
{
    Frame *frame = &be->frames[--be->frame_count];
    if (frame->moved_out && frame->otherwise) {
        save_registers(be, &frame->entry);
        restore_registers(be, &frame->exit, be->position);
        be->as.current = SECTION_COLD;
        asm_bind(&be->as, frame->otherwise);
    }
    if (frame->moved_out) {
        reconcile(be, &frame->entry, be->position, JOIN_KEEPING);
        asm_jump(&be->as, ALWAYS, be->position);
        be->as.current = SECTION_HOT;
    } else {
        reconcile(be, frame->otherwise ? &frame->exit : &frame->entry, be->position, JOIN_FREELY);
    }
    asm_bind(&be->as, be->position);
}

static size_t code_size(const Backend *be)
{
    return be->as.sections[be->as.current].size;
}

/* Branches to `label` with the registers of `target`. Any moves run only if it is taken. */
static void branch_to(Backend *be, Condition condition, int label, RegisterFile *target, int position, Join join)
{
    RegisterFile before = be->file;
    asm_jump(&be->as, opposite(condition), be->position);
    size_t size = code_size(be);
    reconcile(be, target, position, join);
    if (code_size(be) == size) {
        asm_undo_jump(&be->as);
        asm_jump(&be->as, condition, label);
    } else {
        asm_jump(&be->as, ALWAYS, label);
        asm_bind(&be->as, be->position);
    }
    restore_registers(be, &before, be->position);
}

static void emit_break(Backend *be, const Instruction *in)
{
    Frame *loop = be->loop;
    int end = be->code[loop->start].immediate;
    Condition condition = emit_test(be, in);
    if (end == be->position + 1) {
        /* The test is at the bottom, so leaving falls through. */
        branch_to(be, opposite(condition), loop->start, &loop->entry, be->position, JOIN_EXACTLY);
        if (loop->has_exit)
            reconcile(be, &loop->exit, end, JOIN_FREELY);
        else
            save_registers(be, &loop->exit);
    } else if (loop->has_exit) {
        branch_to(be, condition, end, &loop->exit, end, JOIN_KEEPING);
    } else {
        loop->exit = be->file;
        asm_jump(&be->as, condition, end);
    }
    loop->has_exit = true;
}

static void emit_end_loop(Backend *be)
{
    Frame *loop = &be->frames[--be->frame_count];
    if (be->code[be->position - 1].op != OP_BREAK_IF) {
        reconcile(be, &loop->entry, be->position - 1, JOIN_EXACTLY);
        asm_jump(&be->as, ALWAYS, loop->start);
    }
    asm_bind(&be->as, be->position);
    if (loop->has_exit)
        restore_registers(be, &loop->exit, be->position);
    be->loop = loop->outer_loop;
}

static void emit_set(Backend *be, IrValue variable, IrValue value)
{
    int reg = be->values[variable].reg;
    if (variable == value || be->lifetimes[variable].end == be->position)
        return;
    if (is_expendable(be, value)) {
        if (reg != NO_REGISTER)
            drop_register(be, reg);
        reg = be->values[value].reg;
        drop_register(be, reg);
    } else {
        if (reg == NO_REGISTER)
            reg = take_register(be, be->available[be->code[variable].kind], be->values[variable].hint);
        load_value(be, reg, value);
    }
    bind_register(be, reg, variable, true);
}

void emit_control(Backend *be, const Instruction *in)
{
    switch (in->op) {
    case OP_VARIABLE:
        /* It crosses branches before it is first set, and there it counts as being in its slot. */
        if (in->detail)
            slot_of(be, be->position);
        break;
    case OP_GET: define_over(be, in->operands[0]); break;
    case OP_SET: emit_set(be, in->operands[0], in->operands[1]); break;
    case OP_IF: emit_if(be, in); break;
    case OP_ELSE: emit_else(be, in); break;
    case OP_END_IF: emit_end_if(be); break;
    case OP_LOOP:
        plan_loop(be);
        be->loop = push_frame(be);
        asm_bind(&be->as, be->position);
        break;
    case OP_BREAK_IF: emit_break(be, in); break;
    default: emit_end_loop(be);
    }
}
