/* Allocation where paths meet: the first to arrive says what each register holds, and the others match it. */
#include "backend.h"

/* A loop is planned from its first instructions only, which keeps compiling linear. */
enum { PLANNED_LENGTH = 768, MAX_CANDIDATES = 256 };

typedef struct Candidates {
    IrValue values[MAX_CANDIDATES];
    int count;
} Candidates;

void save_registers(Backend *be, RegisterFile *saved)
{
    *saved = be->file;
    for (RegisterSet set = saved->occupied; set; set &= set - 1)
        be->values[saved->held[first_of(set)]].hint = (int8_t)first_of(set);
}

static bool outlives(const Backend *be, IrValue value, int position)
{
    return be->lifetimes[value].end > position;
}

void restore_registers(Backend *be, const RegisterFile *saved, int position)
{
    while (be->file.occupied)
        drop_register(be, first_of(be->file.occupied));
    for (RegisterSet set = saved->occupied; set; set &= set - 1) {
        int reg = first_of(set);
        if (outlives(be, saved->held[reg], position))
            bind_register(be, reg, saved->held[reg], saved->dirty & only(reg));
    }
}

/* Takes from the target what is not worth an instruction, and notes where the rest is wanted. */
static void weaken_target(Backend *be, RegisterFile *target, int position, Join join)
{
    for (RegisterSet set = target->occupied; set; set &= set - 1) {
        int reg = first_of(set);
        IrValue value = target->held[reg];
        bool in_both_slots = !(target->dirty & only(reg)) && !is_resident(be, value);
        if (!outlives(be, value, position) || (be->code[value].lazy && be->values[value].reg != reg) ||
            (join == JOIN_FREELY && in_both_slots))
            target->occupied &= ~only(reg);
        else
            be->values[value].wanted = (int8_t)reg;
    }
}

static void store_for_target(Backend *be, RegisterFile *target, int position, Join join)
{
    for (RegisterSet set = be->file.occupied; set; set &= set - 1) {
        int reg = first_of(set), wanted = be->values[be->file.held[reg]].wanted;
        if (!outlives(be, be->file.held[reg], position))
            drop_register(be, reg);
        else if (wanted == NO_REGISTER)
            evict_register(be, reg);
        else if (join != JOIN_EXACTLY && (be->file.dirty & only(reg)))
            target->dirty |= only(wanted);
        else if (!(target->dirty & only(wanted)))
            clean_register(be, reg);
    }
}

static void move_value(Backend *be, int to, int from)
{
    IrValue value = be->file.held[from];
    bool dirty = be->file.dirty & only(from);
    copy_register(be, to, from);
    drop_register(be, from);
    bind_register(be, to, value, dirty);
}

static void permute_registers(Backend *be)
{
    for (;;) {
        int blocked = NO_REGISTER;
        bool moved = false;
        for (RegisterSet set = be->file.occupied; set; set &= set - 1) {
            int reg = first_of(set), wanted = be->values[be->file.held[reg]].wanted;
            if (!(be->file.occupied & only(wanted))) {
                move_value(be, wanted, reg);
                moved = true;
            } else if (wanted != reg) {
                blocked = reg;
            }
        }
        if (blocked == NO_REGISTER)
            return;
        if (moved)
            continue;
        /* Only cycles are left. One value steps aside. */
        RegisterSet vacant = be->available[be->code[be->file.held[blocked]].kind] & ~be->file.occupied;
        if (vacant)
            move_value(be, first_of(vacant), blocked);
        else
            evict_register(be, blocked);
    }
}

void reconcile(Backend *be, RegisterFile *target, int position, Join join)
{
    weaken_target(be, target, position, join);
    store_for_target(be, target, position, join);
    permute_registers(be);
    for (RegisterSet set = target->occupied; set; set &= set - 1) {
        int reg = first_of(set);
        IrValue value = target->held[reg];
        load_value(be, reg, value);
        bind_register(be, reg, value, target->dirty & only(reg));
        be->values[value].wanted = NO_REGISTER;
    }
}

/* Lists the values from outside that the loop uses, each with a weight for how much. */
static void weigh_uses(Backend *be, Candidates *candidates)
{
    int start = be->position, end = min_int(be->code[start].immediate, start + PLANNED_LENGTH), depth = 0;
    for (int i = start + 1; i < end; i++) {
        const Instruction *in = &be->code[i];
        depth += (in->op == OP_LOOP) - (in->op == OP_END_LOOP);
        for (int j = 0; j < OPERAND_COUNT && in->operands[j] && !in->lazy; j++) {
            IrValue value = be->code[in->operands[j]].lazy ? be->code[in->operands[j]].operands[0] : in->operands[j];
            if (!value || value > start || be->code[value].lazy || candidates->count == MAX_CANDIDATES)
                continue;
            if (!be->values[value].weight)
                candidates->values[candidates->count++] = value;
            be->values[value].weight += 1 + 2 * depth;
        }
        if (in->op == OP_IF && in->detail)
            i = in->immediate;
    }
}

static IrValue take_heaviest(Backend *be, const Candidates *candidates, Kind kind)
{
    IrValue heaviest = 0;
    int best = 0;
    for (int i = 0; i < candidates->count; i++) {
        IrValue value = candidates->values[i];
        int weight = be->values[value].weight;
        if (weight && be->code[value].kind == kind && 2 * weight + is_resident(be, value) > best) {
            best = 2 * weight + is_resident(be, value);
            heaviest = value;
        }
    }
    be->values[heaviest].weight = 0;
    return heaviest;
}

/* What the loop's own values leave over goes first to what it uses most, then to what only passes through. */
static void plan_kind(Backend *be, const Candidates *candidates, Kind kind)
{
    /* For lazy values and for the temporaries of single instructions. */
    static const int reserved[KIND_COUNT] = {[KIND_LANES] = 2, [KIND_SCALAR] = 1};
    RegisterSet all = be->available[kind], kept = 0;
    int total = __builtin_popcountll(all), count = 0, missing = 0;
    int spare = total - be->values[be->position].temporaries[kind] - reserved[kind];
    IrValue chosen[REGISTER_COUNT];
    for (; count < max_int(spare, total / (kind == KIND_SCALAR ? 3 : 8)); count++) {
        chosen[count] = take_heaviest(be, candidates, kind);
        if (!chosen[count])
            break;
        if (is_resident(be, chosen[count]))
            kept |= only(be->values[chosen[count]].reg);
        else
            missing++;
    }
    while (missing + __builtin_popcountll(be->file.occupied & all) > max_int(spare, count))
        evict_register(be, choose_victim(be, be->file.occupied & all & ~kept));
    for (int i = 0; i < count; i++) {
        int reg = use_register(be, chosen[i]);
        /* It may be evicted inside, and then should not be stored on every trip. */
        if (count > spare && be->code[chosen[i]].op != OP_VARIABLE)
            clean_register(be, reg);
    }
}

void plan_loop(Backend *be)
{
    for (RegisterSet set = be->file.occupied; set; set &= set - 1)
        if (be->code[be->file.held[first_of(set)]].lazy)
            drop_register(be, first_of(set));
    Candidates candidates;
    candidates.count = 0;
    weigh_uses(be, &candidates);
    for (Kind kind = KIND_LANES; kind < KIND_NONE; kind++)
        plan_kind(be, &candidates, kind);
    for (int i = 0; i < candidates.count; i++)
        be->values[candidates.values[i]].weight = 0;
    for (RegisterSet set = be->file.occupied; set; set &= set - 1)
        if (be->code[be->file.held[first_of(set)]].op == OP_VARIABLE)
            be->file.dirty |= only(first_of(set));
}
