/* What the allocator needs to know ahead: lifetimes, the next use of each value, and the pressure in each loop. */
#include "backend.h"

typedef struct LoopPressure {
    int32_t start, rare;
    int32_t at_entry[KIND_COUNT], peak[KIND_COUNT];
} LoopPressure;

/* An OP_GET needs no copy if its variable stays unchanged for as long as it lives. */
static void alias_variables(Backend *be)
{
    Instruction *code = be->program->code;
    /* Going back, a variable's `last_used` is its next OP_SET. */
    for (int i = be->program->count - 1; i > 0; i--) {
        Value *variable = &be->values[code[i].operands[0]];
        if (code[i].op == OP_SET) {
            variable->last_used = i;
        } else if (code[i].op == OP_GET && (!variable->last_used || variable->last_used >= be->lifetimes[i].end)) {
            be->values[i].destination = code[i].operands[0];
            code[i] = (Instruction){.op = OP_NOTHING, .kind = KIND_NONE};
        }
    }
    for (int i = 1; i < be->program->count; i++)
        for (int j = 0; j < OPERAND_COUNT; j++)
            if (be->values[code[i].operands[j]].destination)
                code[i].operands[j] = be->values[code[i].operands[j]].destination;
}

/* Leaves in each `last_used` the OP_IF of the innermost rare block around that instruction. */
static void find_blocks(Backend *be)
{
    int rare = 0, depth = 0;
    for (int i = 0; i < be->program->count; i++) {
        const Instruction *in = &be->code[i];
        if (rare && i == be->code[rare].immediate)
            rare = be->values[rare].last_used;
        be->values[i] = (Value){.reg = NO_REGISTER, .hint = NO_REGISTER, .wanted = NO_REGISTER, .last_used = rare};
        if (in->op == OP_IF && in->detail)
            rare = i;
        depth += (in->op == OP_IF || in->op == OP_LOOP) - (in->op == OP_END_IF || in->op == OP_END_LOOP);
        be->deepest = max_int(be->deepest, depth);
    }
}

static void close_loop(Backend *be, const LoopPressure *loop, LoopPressure *outer)
{
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        be->values[loop->start].temporaries[kind] = min_int(loop->peak[kind] - loop->at_entry[kind], UINT8_MAX);
        if (loop->rare == outer->rare)
            outer->peak[kind] = max_int(outer->peak[kind], loop->peak[kind]);
    }
}

static void measure_pressure(Backend *be, LoopPressure *loop)
{
    int32_t live[KIND_COUNT + 1] = {0};
    for (int i = 1; i < be->program->count; i++) {
        const Instruction *in = &be->code[i];
        if (in->op == OP_LOOP) {
            *++loop = (LoopPressure){.start = i, .rare = be->values[i].last_used};
            memcpy(loop->at_entry, live, sizeof loop->at_entry);
            memcpy(loop->peak, live, sizeof loop->peak);
        } else if (in->op == OP_END_LOOP) {
            close_loop(be, loop, loop - 1);
            loop--;
        }
        live[in->kind] += !in->lazy;
        for (IrValue dying = be->lifetimes[i].first_dying; dying; dying = be->lifetimes[dying].next_dying)
            live[be->code[dying].kind] -= !be->code[dying].lazy;
        if (in->kind != KIND_NONE && be->values[i].last_used == loop->rare)
            loop->peak[in->kind] = max_int(loop->peak[in->kind], live[in->kind]);
    }
}

/* Uses in a rare block do not count for values from outside it. */
static void list_uses(Backend *be)
{
    int32_t count = 1;
    be->uses[0] = (Use){INT32_MAX, 0};
    for (int i = be->program->count - 1; i > 0; i--) {
        const Instruction *in = &be->code[i];
        int rare = be->values[i].last_used;
        be->values[i].last_used = 0;
        if (in->op == OP_SET)
            be->values[in->operands[1]].destination = in->operands[0];
        for (int j = 0; j < OPERAND_COUNT && !in->lazy; j++) {
            for (IrValue used = in->operands[j]; used > rare;) {
                be->uses[count] = (Use){i, be->values[used].next_use};
                be->values[used].next_use = count++;
                used = be->code[used].lazy ? be->code[used].operands[0] : 0;
            }
        }
    }
}

bool analyse(Backend *be)
{
    program_lifetimes(be->program, be->lifetimes);
    alias_variables(be);
    program_lifetimes(be->program, be->lifetimes);
    find_blocks(be);
    LoopPressure *loops = memory_zeroed(be->deepest + 1, sizeof *loops);
    if (!loops)
        return false;
    measure_pressure(be, loops);
    memory_free(loops);
    list_uses(be);
    return true;
}
