/* Finds the variables that a branch or a loop may write, which are the only ones that must be carried through it. */
#include "lower.h"

Effects *effects_start(Lowering *lowering)
{
    lowering->visit++;
    return NEW_SCRATCH(&lowering->job, Effects, 1);
}

bool effects_met(const Lowering *lowering, const Symbol *symbol)
{
    return lowering->states[symbol->variable.index].visit == lowering->visit;
}

static void meet(Lowering *lowering, const Symbol *symbol)
{
    lowering->states[symbol->variable.index].visit = lowering->visit;
}

void effects_add_symbol(Lowering *lowering, Effects *effects, Symbol *symbol)
{
    if (!effects_met(lowering, symbol) && !lowering->states[symbol->variable.index].memory)
        LIST_ADD(&lowering->job, scratch, &effects->written, symbol);
    meet(lowering, symbol);
}

static void add_target(Lowering *lowering, Effects *effects, const Unit *unit, const Variable *variable)
{
    effects_add_symbol(lowering, effects, unit->symbols[variable->index]);
}

static void search(Lowering *lowering, Effects *effects, const Unit *unit, const Node *node, bool weighs);

static void search_call(Lowering *lowering, Effects *effects, const Unit *unit, const Node *call)
{
    const Routine *routine = unit->routines[call->function->index];
    const Function *function = routine->function;
    const Node *argument = call->child;
    for (size_t i = 0; i < function->parameters.count; i++, argument = argument->next) {
        meet(lowering, routine->unit->symbols[function->parameters.items[i]->index]);
        if (function->parameters.items[i]->direction & DIRECTION_OUT)
            add_target(lowering, effects, unit, node_root(argument)->variable);
    }
    meet(lowering, routine->unit->symbols[function->result->index]);
    if (lowering->routine_visits[routine->index] != lowering->visit) {
        lowering->routine_visits[routine->index] = lowering->visit;
        search(lowering, effects, routine->unit, function->body, false);
    }
}

/* A declaration comes before its variable's writes, and meeting it first keeps the variable off the list. */
static void search(Lowering *lowering, Effects *effects, const Unit *unit, const Node *node, bool weighs)
{
    lower_spend(lowering, 1);
    switch (node->kind) {
    case NODE_DECLARE: meet(lowering, unit->symbols[node->variable->index]); break;
    case NODE_ASSIGN: add_target(lowering, effects, unit, node_root(node->child)->variable); break;
    case NODE_RETURN: add_target(lowering, effects, unit, node->variable); break;
    case NODE_DISCARD: effects->discards = true; break;
    case NODE_CALL:
        if (!unit->routines[node->function->index])
            break;
        search_call(lowering, effects, unit, node);
        effects->weight = add_weights(effects->weight, weighs ? unit->routines[node->function->index]->weight : 0);
        break;
    default: break;
    }
    for (const Node *child = node->child; child; child = child->next) {
        if (child->does)
            search(lowering, effects, unit, child, weighs);
        else
            lower_spend(lowering, 1);
    }
}

void effects_add(Lowering *lowering, Effects *effects, const Node *node)
{
    effects->weight = add_weights(effects->weight, node->weight);
    search(lowering, effects, lowering->unit, node, true);
}
