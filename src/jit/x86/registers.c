/* Allocation in straight-line code: when registers run out, the value needed furthest ahead gives way. */
#include "backend.h"

enum { NEVER = 4 * MAX_INSTRUCTIONS };

void bind_register(Backend *be, int reg, IrValue value, bool dirty)
{
    be->file.held[reg] = value;
    be->file.occupied |= only(reg);
    be->file.dirty = (be->file.dirty & ~only(reg)) | (dirty ? only(reg) : 0);
    be->values[value].reg = (int8_t)reg;
    be->touched |= only(reg);
}

void drop_register(Backend *be, int reg)
{
    be->values[be->file.held[reg]].reg = NO_REGISTER;
    be->file.held[reg] = 0;
    be->file.occupied &= ~only(reg);
    be->file.dirty &= ~only(reg);
}

void evict_register(Backend *be, int reg)
{
    clean_register(be, reg);
    drop_register(be, reg);
}

static int distance_to_use(Backend *be, IrValue value)
{
    Value *state = &be->values[value];
    while (be->uses[state->next_use].position < be->position)
        state->next_use = be->uses[state->next_use].next;
    int next = min_int(be->uses[state->next_use].position, NEVER);
    int start = be->loop ? be->loop->start : 0, end = be->code[start].immediate;
    /* It is needed again on the next trip, at the latest where it was last used. */
    if (value < start && next > end && state->last_used > start && !be->code[value].lazy)
        return end - be->position + state->last_used - start;
    return next - be->position;
}

int choose_victim(Backend *be, RegisterSet candidates)
{
    int victim = NO_REGISTER, best = -1;
    for (; candidates; candidates &= candidates - 1) {
        int reg = first_of(candidates);
        IrValue value = be->file.held[reg];
        /* One that needs no store is cheaper to lose. */
        int score = distance_to_use(be, value) * (be->code[value].lazy ? 4 : be->file.dirty & only(reg) ? 1 : 2);
        if (score > best) {
            best = score;
            victim = reg;
        }
    }
    return victim;
}

int take_register(Backend *be, RegisterSet allowed, int hint)
{
    allowed &= ~be->locked;
    RegisterSet vacant = allowed & ~be->file.occupied;
    int reg;
    if (hint != NO_REGISTER && (vacant & only(hint))) {
        reg = hint;
    } else if (vacant) {
        reg = first_of(vacant);
    } else {
        reg = choose_victim(be, allowed);
        evict_register(be, reg);
    }
    be->locked |= only(reg);
    be->touched |= only(reg);
    return reg;
}

int take_temporary(Backend *be, Kind kind)
{
    return take_register(be, be->available[kind], NO_REGISTER);
}

int use_register(Backend *be, IrValue value)
{
    Value *state = &be->values[value];
    if (!is_resident(be, value)) {
        int reg = take_register(be, be->available[be->code[value].kind], state->hint);
        load_value(be, reg, value);
        bind_register(be, reg, value, false);
    }
    be->locked |= only(state->reg);
    state->last_used = be->position;
    return state->reg;
}

/* The variable that the next instruction assigns this one's result to, or 0. */
static IrValue about_to_change(const Backend *be)
{
    const Instruction *next = &be->code[be->position + 1];
    bool assigns = be->position + 1 < be->program->count && next->op == OP_SET && next->operands[1] == be->position;
    return assigns ? next->operands[0] : 0;
}

bool is_expendable(const Backend *be, IrValue value)
{
    return is_resident(be, value) && (be->lifetimes[value].end == be->position || value == about_to_change(be));
}

int define_apart(Backend *be, RegisterSet allowed)
{
    int reg = take_register(be, allowed, be->values[be->values[be->position].destination].hint);
    bind_register(be, reg, be->position, true);
    return reg;
}

static void release_if_expendable(Backend *be, IrValue value)
{
    if (is_expendable(be, value)) {
        be->locked &= ~only(be->values[value].reg);
        drop_register(be, be->values[value].reg);
    }
}

int define(Backend *be)
{
    const Instruction *in = &be->code[be->position];
    for (int i = 0; i < OPERAND_COUNT; i++)
        release_if_expendable(be, in->operands[i]);
    release_if_expendable(be, about_to_change(be));
    return define_apart(be, be->available[in->kind]);
}

int define_over(Backend *be, IrValue value)
{
    int reg = be->values[value].reg;
    if (is_expendable(be, value)) {
        drop_register(be, reg);
        bind_register(be, reg, be->position, true);
    } else {
        reg = define_apart(be, be->available[be->code[value].kind]);
        load_value(be, reg, value);
    }
    return reg;
}

void begin_instruction(Backend *be)
{
    const IrValue *operands = be->code[be->position].operands;
    for (int i = 0; i < OPERAND_COUNT && operands[i]; i++) {
        be->values[operands[i]].last_used = be->position;
        if (is_resident(be, operands[i]))
            be->locked |= only(be->values[operands[i]].reg);
    }
}

void end_instruction(Backend *be)
{
    be->locked = 0;
    for (IrValue dying = be->lifetimes[be->position].first_dying; dying; dying = be->lifetimes[dying].next_dying) {
        if (is_resident(be, dying))
            drop_register(be, be->values[dying].reg);
        free_slot(be, dying);
    }
}
