/* Lowers expressions and calls. These recurse as deep as the tree is, so each keeps little on the stack. */
#include "lower.h"

#define OUT_OF_LINE __attribute__((noinline))

static OUT_OF_LINE Value lower_operation(Lowering *lowering, const Node *node)
{
    size_t count = 0;
    for (const Node *child = node->child; child; child = child->next)
        count++;
    Value *operands = NEW_SCRATCH(&lowering->job, Value, count), *next = operands;
    for (const Node *child = node->child; child; child = child->next)
        *next++ = lower_node(lowering, child);
    uint32_t chooses_first;
    if (node->operation == OP_SELECT && value_is_known(lowering, operands[0], &chooses_first))
        return operands[chooses_first ? 1 : 2];
    if (node->operation >= OP_FIXED_POSITION)
        return lower_pipeline_operation(lowering, node, operands, count);
    return value_operate(&lowering->arithmetic, node->operation, node->type, operands, count);
}

static OUT_OF_LINE Value lower_assignment(Lowering *lowering, const Node *node)
{
    const Place *target = lower_place(lowering, node->child);
    Value operands[2] = {[1] = lower_node(lowering, node->child->next)}, result = operands[1];
    if (node->operation != OP_NONE) {
        operands[0] = place_load(lowering, target);
        result = value_operate(&lowering->arithmetic, node->operation, node->type, operands, 2);
    }
    place_store(lowering, target, result);
    return node->is_postfix ? operands[0] : result;
}

static OUT_OF_LINE void lower_declaration(Lowering *lowering, const Node *node)
{
    Value value = node->child ? lower_node(lowering, node->child) : (Value){0};
    symbol_declare(lowering, symbol_of(lowering, node->variable), node->child ? &value : NULL);
}

typedef struct Argument {
    const Place *place; /* Of an output. */
    Value value;        /* Of an input. */
} Argument;

static void declare_parameters(Lowering *lowering, const Function *function, const Argument *arguments, bool outputs)
{
    for (size_t i = 0; i < function->parameters.count; i++)
        if ((arguments[i].place != NULL) == outputs)
            symbol_declare(lowering, symbol_of(lowering, function->parameters.items[i]),
                           arguments[i].value.c ? &arguments[i].value : NULL);
}

static OUT_OF_LINE Value load_variable(Lowering *lowering, const Variable *variable)
{
    Place whole = place_of_symbol(symbol_of(lowering, variable));
    return place_load(lowering, &whole);
}

static OUT_OF_LINE void copy_out(Lowering *lowering, const Function *function, const Argument *arguments)
{
    for (size_t i = 0; i < function->parameters.count; i++) {
        const Place *place = arguments[i].place;
        if (!place)
            continue;
        Value value = load_variable(lowering, function->parameters.items[i]);
        if (type_converts(value.type, place->type))
            value = value_operate(&lowering->arithmetic, OP_CONSTRUCT, place->type, &value, 1);
        place_store(lowering, place, value);
    }
}

/* The result and the outputs are read after the call, so they are declared outside its frame. */
static void lower_body(Lowering *lowering, const Function *function, const Argument *arguments)
{
    symbol_declare(lowering, symbol_of(lowering, function->result), NULL);
    declare_parameters(lowering, function, arguments, true);
    Frame frame, *outer_call = lowering->call;
    Slot active = lowering->slots[SLOT_ACTIVE], returned = lowering->slots[SLOT_RETURNED];
    frame_push(lowering, &frame, false);
    lowering->call = &frame;
    slot_set(lowering, SLOT_RETURNED, ir_mask(lowering->ir, false), RATE_UNIFORM);
    declare_parameters(lowering, function, arguments, false);
    lower_block(lowering, function->body);
    frame_pop(lowering);
    lowering->call = outer_call;
    lowering->slots[SLOT_ACTIVE] = active;
    lowering->slots[SLOT_RETURNED] = returned;
}

OUT_OF_LINE Value lower_call(Lowering *lowering, const Routine *routine, const Node *given)
{
    const Function *function = routine->function;
    Argument *arguments = NEW_SCRATCH(&lowering->job, Argument, function->parameters.count);
    for (size_t i = 0; given; given = given->next, i++) {
        Direction direction = function->parameters.items[i]->direction;
        if (direction & DIRECTION_OUT)
            arguments[i].place = lower_place(lowering, given);
        if (direction & DIRECTION_IN)
            arguments[i].value =
                arguments[i].place ? place_load(lowering, arguments[i].place) : lower_node(lowering, given);
    }
    const Unit *caller = lowering->unit;
    lowering->unit = routine->unit;
    lower_body(lowering, function, arguments);
    copy_out(lowering, function, arguments);
    Value result = load_variable(lowering, function->result);
    lowering->unit = caller;
    return result;
}

/* A call that a constant condition rules out needs no definition. */
static const Routine *routine_of(Lowering *lowering, const Function *function)
{
    const Routine *routine = lowering->unit->routines[function->index];
    if (!routine)
        job_fail(&lowering->job, NOWHERE, "'%s' is called, but is not defined", function->signature);
    return routine;
}

Value lower_node(Lowering *lowering, const Node *node)
{
    lower_spend(lowering, 1 + node->type->size);
    while (node->kind == NODE_SEQUENCE)
        for (node = node->child; node->next; node = node->next)
            lower_node(lowering, node);
    switch (node->kind) {
    case NODE_CONSTANT: return value_of_constant(&lowering->arithmetic, node->type, node->value);
    case NODE_OPERATION: return lower_operation(lowering, node);
    case NODE_ASSIGN: return lower_assignment(lowering, node);
    case NODE_CALL: return lower_call(lowering, routine_of(lowering, node->function), node->child);
    case NODE_DECLARE: lower_declaration(lowering, node); break;
    case NODE_BLOCK: lower_block(lowering, node); break;
    case NODE_IF: lower_if(lowering, node); break;
    case NODE_LOOP: lower_loop(lowering, node); break;
    case NODE_BREAK:
    case NODE_CONTINUE:
    case NODE_RETURN:
    case NODE_DISCARD: lower_jump(lowering, node); break;
    default: return place_load(lowering, lower_place(lowering, node));
    }
    return (Value){&glsl_void, NULL, RATE_CONSTANT};
}
