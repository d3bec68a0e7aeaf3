/* Building blocks, branches and variables. */
#include "builder.h"

static Scope current_scope(const Ir *ir)
{
    return (Scope){ir->depth, ir->blocks[ir->depth].number};
}

static IrValue emit_branch(Ir *ir, Op op, IrValue condition, bool rare)
{
    IrValue branch = ir_emit(ir, (Instruction){.op = op, .kind = KIND_NONE, .operands = {condition}, .detail = rare});
    if (branch)
        ir->last_branch = branch;
    return branch;
}

static bool is_known(const Ir *ir, IrValue condition)
{
    return ir_instruction(ir, condition)->op == OP_CONSTANT;
}

typedef enum Manner { USUALLY, RARELY, LATER } Manner;

static void open_construct(Ir *ir, Op op, IrValue condition, Manner manner)
{
    bool rare = manner == RARELY;
    if (ir->nesting == MAX_NESTING)
        ir->failed = true;
    if (ir->failed)
        return;
    bool reachable = ir_is_reachable(ir);
    if (!reachable || (is_known(ir, condition) && (manner != LATER || ir_equals(ir, condition, 0)))) {
        bool taken = !ir_equals(ir, condition, 0);
        ir->constructs[++ir->nesting] = (Construct){false, reachable && taken, reachable && !taken, 0};
        return;
    }
    Block block = ir->blocks[ir->depth];
    block.start = emit_branch(ir, op, condition, rare);
    block.number = ++ir->block_count;
    ir->depth++;
    if (op == OP_LOOP)
        block.loop_depth = ir->depth;
    if (rare)
        block.rare_depth = ir->depth;
    ir->blocks[ir->depth] = block;
    ir->constructs[++ir->nesting] = (Construct){true, true, true, 0};
}

static void close_construct(Ir *ir, Op op)
{
    if (ir->nesting == 0)
        ir->failed = true;
    if (ir->failed)
        return;
    if (ir->constructs[ir->nesting--].has_block) {
        ir->depth--;
        emit_branch(ir, op, 0, false);
    }
}

void ir_if(Ir *ir, IrValue condition)
{
    open_construct(ir, OP_IF, condition, USUALLY);
}

void ir_if_rarely(Ir *ir, IrValue condition)
{
    open_construct(ir, OP_IF, condition, RARELY);
}

static void start_phase(Ir *ir)
{
    ir->phase_start = ir->count;
    ir->phase_has_loaded = false;
}

static void emit_cut(Ir *ir, int most_trips)
{
    start_phase(ir);
    ir->last_branch = ir_op(ir, OP_CUT, KIND_NONE, 0, 0, most_trips);
}

static void open_deferred(Ir *ir, IrValue condition, int most_trips)
{
    open_construct(ir, OP_IF, condition, LATER);
    if (ir->failed || !ir->constructs[ir->nesting].has_block)
        return;
    ir->deferred = current_scope(ir);
    emit_cut(ir, most_trips);
}

/* A block that always runs has its first phase in the loop itself, so it opens only at its first cut. */
void ir_if_later(Ir *ir, IrValue condition, int most_trips)
{
    ir->failed |= ir->deferred.depth != 0;
    start_phase(ir);
    if (!ir_equals(ir, condition, 1)) {
        open_deferred(ir, condition, most_trips);
        return;
    }
    ir_if(ir, condition);
    ir->constructs[ir->nesting].unopened_trips = most_trips;
}

static int unopened_trips(const Ir *ir)
{
    return ir->failed || !ir->nesting ? 0 : ir->constructs[ir->nesting].unopened_trips;
}

bool ir_has_phases(const Ir *ir)
{
    bool is_innermost = ir->deferred.depth && ir->deferred.number == current_scope(ir).number;
    return (is_innermost || unopened_trips(ir)) && ir_is_reachable(ir);
}

void ir_next_phase(Ir *ir)
{
    int trips = unopened_trips(ir);
    if (!ir_has_phases(ir))
        return;
    if (!trips) {
        emit_cut(ir, 0);
        return;
    }
    ir_end_if(ir);
    open_deferred(ir, ir_scalar(ir, 1), trips);
}

void ir_else(Ir *ir)
{
    Construct *construct = &ir->constructs[ir->nesting];
    construct->reachable = construct->else_reachable;
    if (ir->failed || !construct->has_block)
        return;
    emit_branch(ir, OP_ELSE, 0, false);
    ir->blocks[ir->depth].number = ++ir->block_count;
    ir->blocks[ir->depth].rare_depth = ir->blocks[ir->depth - 1].rare_depth;
}

void ir_end_if(Ir *ir)
{
    close_construct(ir, OP_END_IF);
}

void ir_loop(Ir *ir)
{
    open_construct(ir, OP_LOOP, 0, USUALLY);
}

void ir_break_if(Ir *ir, IrValue condition)
{
    if (ir_is_reachable(ir) && !ir->blocks[ir->depth].loop_depth)
        ir->failed = true;
    if (!ir_equals(ir, condition, 0))
        emit_branch(ir, OP_BREAK_IF, condition, false);
}

void ir_end_loop(Ir *ir)
{
    close_construct(ir, OP_END_LOOP);
}

IrVariable ir_variable(Ir *ir, IrValue initial)
{
    Instruction made = {.op = OP_VARIABLE, .kind = ir_instruction(ir, initial)->kind, .detail = !ir_is_reachable(ir)};
    IrVariable variable = {ir_emit(ir, made)};
    ir_set(ir, variable, initial);
    return variable;
}

/* What the variable is sure to hold here, or 0. */
static IrValue known_value(Ir *ir, IrVariable variable)
{
    Node *node = &ir->nodes[variable.index];
    if (!ir_is_open(ir, node->scope))
        node->instruction.detail = true;
    bool holds = ir_is_open(ir, node->known_in) && node->known_in.depth >= ir->blocks[ir->depth].loop_depth;
    return holds ? node->known : 0;
}

static void remember(Ir *ir, IrVariable variable, IrValue value)
{
    ir->nodes[variable.index].known = value;
    ir->nodes[variable.index].known_in = current_scope(ir);
}

IrValue ir_get(Ir *ir, IrVariable variable)
{
    if (ir->failed)
        return 0;
    IrValue value = known_value(ir, variable);
    if (!value) {
        value = ir_op(ir, OP_GET, ir_instruction(ir, variable.index)->kind, variable.index, 0, 0);
        remember(ir, variable, value);
    }
    return value;
}

void ir_set(Ir *ir, IrVariable variable, IrValue value)
{
    if (ir->failed || !ir_is_reachable(ir) || known_value(ir, variable) == value)
        return;
    IrValue set = ir_op(ir, OP_SET, KIND_NONE, variable.index, value, 0);
    if (!set)
        return;
    /* With no branch since the last OP_SET, nothing has read it: leaving the list makes it dead. */
    IrValue previous = ir->nodes[variable.index].previous_set;
    ir->nodes[set].previous_set = previous > ir->last_branch ? ir->nodes[previous].previous_set : previous;
    ir->nodes[variable.index].previous_set = set;
    remember(ir, variable, value);
}
