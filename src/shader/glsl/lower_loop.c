/* Lowers loops. A short one with a constant count is unrolled. Any other runs until no lane wants more, or until the
 * stage has used up its iterations. */
#include "lower.h"

enum { MOST_UNROLLED_ROUNDS = 64, MOST_UNROLLED_WEIGHT = 2000 };

typedef struct Loop {
    const Node *node, *condition, *body, *step;
    Frame frame;
    Effects *effects;
    Join join;
    Rate *assumed; /* For each carried slot, at the top of a round. */
} Loop;

static void lower_round(Lowering *lowering, const Loop *loop)
{
    Ir *ir = lowering->ir;
    Frame frame, *outer = lowering->round;
    Slot active = lowering->slots[SLOT_ACTIVE], continued = lowering->slots[SLOT_CONTINUED];
    frame_push(lowering, &frame, false);
    lowering->round = &frame;
    slot_set(lowering, SLOT_CONTINUED, ir_mask(ir, false), RATE_UNIFORM);
    lower_node(lowering, loop->body);
    if (!(loop->body->does & (DOES_BREAK | DOES_RETURN)))
        lowering->slots[SLOT_ACTIVE] = active;
    else if (loop->body->does & DOES_CONTINUE)
        slot_set(lowering, SLOT_ACTIVE, ir_or(ir, active_lanes(lowering), lowering->slots[SLOT_CONTINUED].value),
                 RATE_VARYING);
    lowering->slots[SLOT_CONTINUED] = continued;
    lowering->round = outer;
    frame_pop(lowering);
}

/* ---- Unrolling ---- */

/* Whether the node is plain arithmetic on variables that the latest search did not meet. */
static bool is_steady(const Lowering *lowering, const Node *node)
{
    if (node->does ||
        (node->kind == NODE_OPERATION && node->operation >= OP_NOISE && node->operation != OP_CONSTRUCT) ||
        (node->kind == NODE_VARIABLE && effects_met(lowering, symbol_of(lowering, node->variable))))
        return false;
    for (const Node *child = node->child; child; child = child->next)
        if (!is_steady(lowering, child))
            return false;
    return true;
}

/* The scalar that the step alone changes, or NULL. It follows a search of the body. */
static const Symbol *find_counter(const Lowering *lowering, const Loop *loop)
{
    const Node *step = loop->step, *target = step->child;
    if (step->kind != NODE_ASSIGN || target->kind != NODE_VARIABLE || !type_is_scalar(target->type) ||
        !is_steady(lowering, target) || !is_steady(lowering, target->next) || !is_steady(lowering, loop->condition))
        return NULL;
    const Symbol *counter = symbol_of(lowering, target->variable);
    /* The step will run even for lanes that have left, which only the loop's own variable can bear. */
    bool is_own = lowering->states[counter->variable.index].depth == loop->frame.depth;
    return is_own || !(loop->body->does & (DOES_BREAK | DOES_RETURN)) ? counter : NULL;
}

/* -1 if the loop is not to be unrolled. */
static __attribute__((noinline)) int count_rounds(Lowering *lowering, const Loop *loop)
{
    const Symbol *counter = lowering->stage->is_plain ? NULL : find_counter(lowering, loop);
    if (!counter || lowering->slots[counter->slot].rate != RATE_CONSTANT)
        return -1;
    Slot start = lowering->slots[counter->slot];
    int most = (int)(MOST_UNROLLED_WEIGHT / lowering->copies / (loop->effects->weight + 1)), count = 0;
    for (uint32_t goes_on = true; count >= 0;
         count = count < clamp_int(most, 1, MOST_UNROLLED_ROUNDS) ? count + 1 : -1) {
        if (!value_is_known(lowering, lower_node(lowering, loop->condition), &goes_on))
            count = -1;
        if (count < 0 || !goes_on)
            break;
        lower_node(lowering, loop->step);
    }
    lowering->slots[counter->slot] = start;
    return count;
}

static void unroll(Lowering *lowering, const Loop *loop, int rounds)
{
    uint32_t copies = lowering->copies, active = lowering->slots[SLOT_ACTIVE].version;
    lowering->copies *= (uint32_t)max_int(rounds, 1);
    for (int i = 0; i < rounds && !lanes_are_gone(lowering); i++) {
        bool guards = lowering->slots[SLOT_ACTIVE].version != active;
        Join join = guards ? guard_begin(lowering, loop->effects, wanted_lanes(lowering)) : (Join){0};
        lower_round(lowering, loop);
        if (guards)
            guard_end(lowering, join);
        lower_node(lowering, loop->step);
    }
    lowering->copies = copies;
}

/* ---- Real loops ---- */

static void leave_if(Lowering *lowering, const Loop *loop, IrValue condition)
{
    join_store(lowering, loop->join);
    ir_break_if(lowering->ir, condition);
}

static void lower_test(Lowering *lowering, Loop *loop)
{
    Ir *ir = lowering->ir;
    Value condition = lower_node(lowering, loop->condition);
    if (condition.rate == RATE_VARYING) {
        loop->frame.diverges = true;
        slot_set(lowering, SLOT_ACTIVE, ir_and(ir, active_lanes(lowering), condition.c[0]), RATE_VARYING);
    }
    leave_if(lowering, loop, ir_none(ir, condition.rate == RATE_VARYING ? wanted_lanes(lowering) : condition.c[0]));
}

/* Floats from outside the loop are nearly always sums of what varies, so they are not worth a trial. */
static bool may_stay_uniform(const Lowering *lowering, const Loop *loop, const Symbol *symbol)
{
    bool is_own = lowering->states[symbol->variable.index].depth == loop->frame.depth;
    return !lowering->stage->is_plain && !symbol->diverges && (is_own || type_base(symbol->variable.type) == GLSL_INT);
}

static bool *divergence_mark(const Lowering *lowering, const Loop *loop)
{
    return &lowering->unit->loop_diverges[loop->node->loop_index];
}

static __attribute__((noinline)) void open_loop(Lowering *lowering, Loop *loop)
{
    Ir *ir = lowering->ir;
    bool diverges = lowering->stage->is_plain || *divergence_mark(lowering, loop),
         returns = loop->node->does & DOES_RETURN;
    loop->frame.diverges = diverges;
    lowering->call->diverges |= diverges && returns;
    loop->effects = effects_start(lowering);
    for (const Node *part = loop->condition; part; part = part->next)
        effects_add(lowering, loop->effects, part);
    loop->join =
        join_begin(lowering, loop->effects,
                   diverges << SLOT_ACTIVE | returns << SLOT_RETURNED | loop->effects->discards << SLOT_DISCARDED);
    branch_opened(lowering);
    ir_loop(ir);

    loop->assumed = NEW_SCRATCH(&lowering->job, Rate, loop->join.count);
    size_t next = 0;
    for (size_t i = 0; i < loop->effects->written.count; i++) {
        const Symbol *symbol = loop->effects->written.items[i];
        for (uint32_t j = 0; j < symbol->variable.type->size; j++, next++)
            loop->assumed[next] =
                may_stay_uniform(lowering, loop, symbol) ? loop->join.carried[next].rate : RATE_VARYING;
    }
    for (size_t i = 0; i < loop->join.count; i++) {
        const Carried *carried = &loop->join.carried[i];
        slot_set(lowering, carried->slot, ir_get(ir, carried->variable), i < next ? loop->assumed[i] : RATE_VARYING);
        lower_spend(lowering, 1);
    }
    IrValue left = ir_get(ir, lowering->iterations_left);
    ir_break_if(ir, ir_scalar_compare(ir, IR_EQUAL, left, ir_scalar(ir, 0)));
    ir_set(ir, lowering->iterations_left, ir_scalar_sub(ir, left, ir_scalar(ir, 1)));
}

static void check_assumptions(Lowering *lowering, const Loop *loop)
{
    bool diverges = loop->frame.diverges || (loop->node->does & DOES_RETURN && lowering->call->diverges);
    if (diverges && !*divergence_mark(lowering, loop))
        *divergence_mark(lowering, loop) = lowering->trial->was_wrong = true;
    for (size_t i = 0, next = 0; i < loop->effects->written.count; i++) {
        Symbol *symbol = loop->effects->written.items[i];
        for (uint32_t j = 0; j < symbol->variable.type->size; j++)
            if (lowering->slots[symbol->slot + j].rate > loop->assumed[next++])
                symbol->diverges = lowering->trial->was_wrong = true;
    }
}

static void lower_real_loop(Lowering *lowering, Loop *loop)
{
    open_loop(lowering, loop);
    if (!loop->node->is_postfix)
        lower_test(lowering, loop);
    lower_round(lowering, loop);
    if (loop->body->does & (DOES_BREAK | DOES_RETURN) || loop->effects->discards) {
        leave_if(lowering, loop, ir_none(lowering->ir, wanted_lanes(lowering)));
        slot_set(lowering, SLOT_ACTIVE, active_lanes(lowering), RATE_VARYING);
    }
    lower_node(lowering, loop->step);
    if (loop->node->is_postfix)
        lower_test(lowering, loop);
    join_store(lowering, loop->join);
    if (lowering->trial && !lowering->stage->is_plain)
        check_assumptions(lowering, loop);
    ir_end_loop(lowering->ir);
    branch_closed(lowering);
    join_end(lowering, loop->join);
}

void lower_loop(Lowering *lowering, const Node *node)
{
    Loop *loop = NEW_SCRATCH(&lowering->job, Loop, 1);
    const Node *start = node->child;
    *loop = (Loop){node, start->next, start->next->next, .step = start->next->next->next};
    Frame *outer = lowering->loop;
    Slot entry = lowering->slots[SLOT_ACTIVE];
    frame_push(lowering, &loop->frame, false);
    lowering->loop = &loop->frame;
    lower_node(lowering, start);
    loop->effects = effects_start(lowering);
    effects_add(lowering, loop->effects, loop->body);
    int rounds = count_rounds(lowering, loop);
    if (rounds >= 0)
        unroll(lowering, loop, rounds);
    else
        lower_real_loop(lowering, loop);
    frame_pop(lowering);
    lowering->loop = outer;
    lowering->slots[SLOT_ACTIVE] = entry;
    if (node->does & DOES_RETURN)
        slot_set(lowering, SLOT_ACTIVE, ir_and_not(lowering->ir, entry.value, lowering->slots[SLOT_RETURNED].value),
                 RATE_VARYING);
}
