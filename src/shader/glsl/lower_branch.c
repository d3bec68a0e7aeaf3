/* Lowers blocks, ifs and jumps. A uniform condition is a real branch. Any other narrows the mask of active lanes,
 * and what it guards is skipped when no lane is left, unless it is cheaper to run. A jump empties the mask. */
#include "lower.h"

enum { ALL_MASKS = (1 << MASK_SLOTS) - 1, MOST_OPEN_BRANCHES = 224 };

/* ---- Joins ---- */

static void carry(Lowering *lowering, Join *join, uint32_t slot)
{
    Slot before = lowering->slots[slot];
    join->carried[join->count++] =
        (Carried){slot, ir_variable(lowering->ir, before.value), before, rate_max(before.rate, RATE_UNIFORM), false};
    lower_spend(lowering, 1);
}

Join join_begin(Lowering *lowering, const Effects *effects, unsigned masks)
{
    size_t most = MASK_SLOTS;
    for (size_t i = 0; i < effects->written.count; i++)
        most += effects->written.items[i]->variable.type->size;
    Join join = {NEW_SCRATCH(&lowering->job, Carried, most), 0};
    for (size_t i = 0; i < effects->written.count; i++) {
        const Symbol *symbol = effects->written.items[i];
        for (uint32_t j = 0; j < symbol->variable.type->size; j++)
            carry(lowering, &join, symbol->slot + j);
    }
    for (; masks; masks &= masks - 1)
        carry(lowering, &join, (uint32_t)__builtin_ctz(masks));
    return join;
}

void join_store(Lowering *lowering, Join join)
{
    for (Carried *carried = join.carried; carried < join.carried + join.count; carried++) {
        Slot now = lowering->slots[carried->slot];
        if (now.version == carried->before.version)
            continue;
        ir_set(lowering->ir, carried->variable, now.value);
        carried->rate = rate_max(carried->rate, now.rate);
        carried->changed = true;
        lower_spend(lowering, 1);
    }
}

static void join_restore(Lowering *lowering, Join join)
{
    for (const Carried *carried = join.carried; carried < join.carried + join.count; carried++)
        lowering->slots[carried->slot] = carried->before;
}

void join_end(Lowering *lowering, Join join)
{
    join_restore(lowering, join);
    for (const Carried *carried = join.carried; carried < join.carried + join.count;
         carried++, lower_spend(lowering, 0))
        if (carried->changed)
            slot_set(lowering, carried->slot, ir_get(lowering->ir, carried->variable), carried->rate);
}

void branch_opened(Lowering *lowering)
{
    if (++lowering->open_branches > MOST_OPEN_BRANCHES)
        job_fail(&lowering->job, NOWHERE,
                 "with its calls inlined, the %s shader passes the nesting limit of %d branches",
                 stage_name(lowering->stage->stage), MOST_OPEN_BRANCHES);
}

void branch_closed(Lowering *lowering)
{
    lowering->open_branches--;
    inputs_forget(lowering);
}

IrValue wanted_lanes(Lowering *lowering)
{
    Ir *ir = lowering->ir;
    return ir_and_not(ir, ir_and(ir, active_lanes(lowering), lowering->live), lowering->slots[SLOT_DISCARDED].value);
}

Join guard_begin(Lowering *lowering, const Effects *effects, IrValue lanes)
{
    Join join = join_begin(lowering, effects, ALL_MASKS);
    branch_opened(lowering);
    ir_if(lowering->ir, ir_any(lowering->ir, lanes));
    return join;
}

void guard_end(Lowering *lowering, Join join)
{
    join_store(lowering, join);
    ir_end_if(lowering->ir);
    branch_closed(lowering);
    join_end(lowering, join);
}

/* ---- Frames and jumps ---- */

void frame_push(Lowering *lowering, Frame *frame, bool diverges)
{
    *frame = (Frame){lowering->frame, lowering->frame->depth + 1, diverges};
    lowering->frame = frame;
}

void frame_pop(Lowering *lowering)
{
    lowering->frame = lowering->frame->outer;
}

bool frames_diverge_inside(const Lowering *lowering, int depth)
{
    for (const Frame *frame = lowering->frame; frame->depth > depth; frame = frame->outer)
        if (frame->diverges)
            return true;
    return false;
}

static void add_active_to(Lowering *lowering, uint32_t slot)
{
    slot_set(lowering, slot, ir_or(lowering->ir, lowering->slots[slot].value, active_lanes(lowering)), RATE_VARYING);
}

/* A discarded lane goes on running, since its neighbours take differences with it. */
void lower_jump(Lowering *lowering, const Node *node)
{
    if (node->child) {
        Value result = lower_node(lowering, node->child);
        Place whole = place_of_symbol(symbol_of(lowering, node->variable));
        place_store(lowering, &whole, result);
    }
    if (node->kind != NODE_BREAK)
        add_active_to(lowering, node->kind == NODE_DISCARD  ? SLOT_DISCARDED
                                : node->kind == NODE_RETURN ? SLOT_RETURNED
                                                            : SLOT_CONTINUED);
    if (node->kind == NODE_DISCARD)
        return;
    Frame *left = node->kind == NODE_RETURN  ? lowering->call
                  : node->kind == NODE_BREAK ? lowering->loop
                                             : lowering->round;
    left->diverges |= frames_diverge_inside(lowering, left->depth);
    slot_set(lowering, SLOT_ACTIVE, ir_mask(lowering->ir, false), RATE_CONSTANT);
}

/* ---- Blocks ---- */

/* The statements up to the next that may jump, which is included. What they declare outlives them. */
static const Node *measure_stretch(Lowering *lowering, const Node *first, Effects *effects)
{
    for (const Node *statement = first;; statement = statement->next) {
        if (statement->kind == NODE_DECLARE) {
            Symbol *symbol = symbol_of(lowering, statement->variable);
            if (!lowering->states[symbol->variable.index].memory)
                symbol_declare(lowering, symbol, NULL);
            effects_add_symbol(lowering, effects, symbol);
        }
        effects_add(lowering, effects, statement);
        if (!statement->next || statement->does & DOES_JUMP)
            return statement->next;
    }
}

/* After a jump, code must not run with no lane active: nothing masks its writes if all the lanes left together. */
static const Node *lower_stretch(Lowering *lowering, const Node *first, bool must_guard)
{
    Effects *effects = effects_start(lowering);
    const Node *end = measure_stretch(lowering, first, effects);
    bool guards = must_guard || effects->weight > LIGHT_WEIGHT;
    Join join = guards ? guard_begin(lowering, effects, wanted_lanes(lowering)) : (Join){0};
    for (const Node *statement = first; statement != end; statement = statement->next)
        lower_node(lowering, statement);
    if (guards)
        guard_end(lowering, join);
    return end;
}

void lower_block(Lowering *lowering, const Node *block)
{
    uint32_t active = lowering->slots[SLOT_ACTIVE].version, discarded = lowering->slots[SLOT_DISCARDED].version;
    for (const Node *statement = block->child; statement && !lanes_are_gone(lowering);) {
        bool has_jumped = lowering->slots[SLOT_ACTIVE].version != active;
        if (has_jumped || lowering->slots[SLOT_DISCARDED].version != discarded) {
            statement = lower_stretch(lowering, statement, has_jumped);
        } else {
            lower_node(lowering, statement);
            statement = statement->next;
        }
    }
}

/* ---- If ---- */

static void lower_uniform_if(Lowering *lowering, IrValue condition, const Node *yes, const Node *no)
{
    Effects *effects = effects_start(lowering);
    effects_add(lowering, effects, yes);
    if (no)
        effects_add(lowering, effects, no);
    Join join = guard_begin(lowering, effects, condition);
    lower_node(lowering, yes);
    if (no) {
        join_store(lowering, join);
        join_restore(lowering, join);
        ir_else(lowering->ir);
        inputs_forget(lowering);
        lower_node(lowering, no);
    }
    guard_end(lowering, join);
}

/* Gives the lanes that reach its end. */
static IrValue lower_arm(Lowering *lowering, const Node *arm, IrValue lanes)
{
    if (!arm)
        return lanes;
    Frame frame;
    frame_push(lowering, &frame, true);
    slot_set(lowering, SLOT_ACTIVE, lanes, RATE_VARYING);
    Effects *effects = effects_start(lowering);
    effects_add(lowering, effects, arm);
    bool guards = effects->weight > LIGHT_WEIGHT;
    Join join = guards ? guard_begin(lowering, effects, ir_and(lowering->ir, lanes, lowering->live)) : (Join){0};
    lower_node(lowering, arm);
    if (guards)
        guard_end(lowering, join);
    frame_pop(lowering);
    return active_lanes(lowering);
}

void lower_if(Lowering *lowering, const Node *node)
{
    const Node *yes = node->child->next, *no = yes->next;
    Value condition = lower_node(lowering, node->child);
    uint32_t holds;
    if (value_is_known(lowering, condition, &holds)) {
        if (holds || no)
            lower_node(lowering, holds ? yes : no);
    } else if (condition.rate != RATE_VARYING) {
        lower_uniform_if(lowering, condition.c[0], yes, no);
    } else {
        Slot entry = lowering->slots[SLOT_ACTIVE];
        IrValue from_yes = lower_arm(lowering, yes, ir_and(lowering->ir, entry.value, condition.c[0]));
        IrValue from_no = lower_arm(lowering, no, ir_and_not(lowering->ir, entry.value, condition.c[0]));
        lowering->slots[SLOT_ACTIVE] = entry;
        if (node->does & DOES_JUMP)
            slot_set(lowering, SLOT_ACTIVE, ir_or(lowering->ir, from_yes, from_no), RATE_VARYING);
    }
}
