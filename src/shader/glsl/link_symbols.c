/* Joins the shaders' variables by name, and gives each its place. */
#include "link.h"

/* Gives the one that has a size. */
static const Type *agreed_type(Link *link, const Variable *a, const Variable *b)
{
    const Variable *sized = type_is_unsized(a->type) ? b : a, *other = sized == a ? b : a;
    bool agree = type_is_unsized(other->type)
                     ? type_is_array(sized->type) && link_types_match(link, sized->type->element, other->type->element)
                     : link_types_match(link, a->type, b->type);
    if (!agree)
        LINK_FAIL(link, "'%s' is declared as '%s' and as a different '%s'", a->name, a->type->name, b->type->name);
    if (type_is_unsized(other->type) && sized->type->length && other->least_length > sized->type->length)
        LINK_FAIL(link, "'%s' is '%s', but has the index %d", a->name, sized->type->name, (int)other->least_length - 1);
    return sized->type;
}

static void check_initializers(Link *link, const Variable *a, const Variable *b)
{
    if (a->has_initializer && b->has_initializer &&
        (!a->value || !b->value || memcmp(a->value, b->value, a->type->size * sizeof *a->value) != 0))
        LINK_FAIL(link, "'%s' has initializers that are not the same constant", a->name);
}

/* What two declarations of one variable share, even between stages. */
static void join_declarations(Link *link, Variable *into, const Variable *from)
{
    if (into->kind != from->kind)
        LINK_FAIL(link, "'%s' is declared with different qualifiers", into->name);
    into->type = agreed_type(link, into, from);
    check_initializers(link, into, from);
    into->least_length = (uint32_t)max_int((int)into->least_length, (int)from->least_length);
    into->value = into->value ? into->value : from->value;
    into->has_initializer |= from->has_initializer;
}

static void join_in_stage(Link *link, Variable *into, const Variable *from)
{
    join_declarations(link, into, from);
    if (!into->builtin && (into->is_invariant != from->is_invariant || into->is_centroid != from->is_centroid))
        LINK_FAIL(link, "'%s' is declared with different qualifiers", into->name);
    into->is_invariant |= from->is_invariant;
    into->is_used |= from->is_used;
    into->is_written |= from->is_written;
    into->is_indexed |= from->is_indexed;
}

void link_gather_symbols(Link *link, LinkedStage *stage, Unit *unit)
{
    Job *job = link->job;
    for (size_t i = 0; i < unit->shader->variables.count; i++) {
        const Variable *variable = unit->shader->variables.items[i];
        Symbol *symbol = variable->is_global ? stage_global(stage, variable->name) : NULL;
        if (symbol) {
            join_in_stage(link, &symbol->variable, variable);
        } else {
            symbol = NEW_KEPT(job, Symbol, 1);
            symbol->variable = *variable;
            symbol->variable.index = (uint32_t)stage->symbols.count;
            LIST_ADD(job, kept, &stage->symbols, symbol);
            if (variable->is_global)
                map_add(job, &job->scratch, &stage->globals, variable->name, strlen(variable->name), symbol);
        }
        unit->symbols[i] = symbol;
    }
}

void link_match_uniforms(Link *link)
{
    const LinkedStage *fragment = &link->stages[STAGE_FRAGMENT];
    for (size_t i = 0; i < fragment->symbols.count; i++) {
        Variable *own = &fragment->symbols.items[i]->variable;
        Symbol *twin = own->kind == VARIABLE_UNIFORM ? stage_global(&link->stages[STAGE_VERTEX], own->name) : NULL;
        if (!twin || twin->variable.kind != VARIABLE_UNIFORM)
            continue;
        if (own->precision != twin->variable.precision && own->is_used && twin->variable.is_used)
            LINK_FAIL(link, "the uniform '%s' is declared with different precisions", own->name);
        join_declarations(link, own, &twin->variable);
        join_declarations(link, &twin->variable, own);
    }
}

static void give_ports(Job *job, Symbol *symbol)
{
    const Variable *variable = &symbol->variable;
    symbol->matters = NEW_KEPT(job, bool, variable->type->size);
    symbol->ports = NEW_KEPT(job, int16_t, variable->type->size);
    for (uint32_t i = 0; i < variable->type->size; i++)
        symbol->ports[i] = (int16_t)(variable->builtin ? variable->builtin->number + (int)i : NO_PORT);
}

void link_place_symbols(Link *link, LinkedStage *stage)
{
    uint32_t total = 0;
    stage->slot_count = MASK_SLOTS;
    for (size_t i = 0; i < stage->symbols.count; i++) {
        Symbol *symbol = stage->symbols.items[i];
        Variable *variable = &symbol->variable;
        if ((symbol->was_unsized = type_is_unsized(variable->type)))
            variable->type = type_array(link->job, NOWHERE, variable->type->element,
                                        (uint32_t)max_int((int)variable->least_length, 1));
        if (!variable->is_used && variable->kind != VARIABLE_LOCAL)
            continue;
        /* Until the blocks are laid out, everything has addresses of its own. */
        symbol->base = (int32_t)total;
        total += variable->type->size;
        if (total > GLSL_MAX_STAGE_COMPONENTS)
            LINK_FAIL(link, "the %s shader's variables pass the limit of %d components", stage_name(stage->stage),
                      GLSL_MAX_STAGE_COMPONENTS);
        if (variable->kind == VARIABLE_INPUT || variable->kind == VARIABLE_OUTPUT)
            give_ports(link->job, symbol);
        if (variable->kind == VARIABLE_LOCAL || variable->kind == VARIABLE_GLOBAL ||
            variable->kind == VARIABLE_OUTPUT) {
            symbol->slot = stage->slot_count;
            stage->slot_count += variable->type->size;
        }
    }
}
