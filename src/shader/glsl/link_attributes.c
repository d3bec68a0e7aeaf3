/* Gives each active attribute its location. */
#include "link.h"

static uint32_t locations_of(const GlslActive *attribute, int location)
{
    return ((1u << attribute->shape.columns) - 1) << location;
}

static int bound_location(const char *name, const GlslBinding *bindings, size_t count)
{
    while (count-- > 0)
        if (strcmp(bindings[count].name, name) == 0)
            return bindings[count].location;
    return -1;
}

static bool fits(const GlslActive *attribute, int location)
{
    return location + attribute->shape.columns <= PIPELINE_GENERIC_ATTRIBUTES;
}

static _Noreturn void no_room(Link *link, const GlslActive *attribute)
{
    LINK_FAIL(link, "'%s' does not fit within the limit of %d attributes", attribute->name,
              PIPELINE_GENERIC_ATTRIBUTES);
}

/* The widest go first, since they need a run of locations. */
static void choose_locations(Link *link, GlslActive *attributes, Symbol *const *symbols, size_t count, uint32_t taken)
{
    for (int columns = 4; columns >= 1; columns--) {
        for (size_t i = 0; i < count; i++) {
            GlslActive *attribute = &attributes[i];
            if (symbols[i]->variable.builtin || attribute->location >= 0 || attribute->shape.columns != columns)
                continue;
            for (attribute->location = 0; taken & locations_of(attribute, attribute->location);)
                attribute->location++;
            if (!fits(attribute, attribute->location))
                no_room(link, attribute);
            taken |= locations_of(attribute, attribute->location);
        }
    }
}

/* Generic attribute 0 is the position. */
static void connect(Symbol *symbol, const GlslActive *attribute, Program *program)
{
    for (uint32_t i = 0; i < symbol->variable.type->size; i++) {
        int location = attribute->location + (int)i / attribute->shape.rows;
        if (!symbol->variable.builtin)
            symbol->ports[i] = (int16_t)(4 * (location ? ATTRIBUTE_GENERIC + location : ATTRIBUTE_POSITION) +
                                         (int)i % attribute->shape.rows);
        if (symbol->matters[i])
            program->attribute_mask |= ATTRIBUTE_BIT(symbol->ports[i] / 4);
    }
}

void link_attributes(Link *link, const GlslBinding *bindings, size_t binding_count)
{
    Job *job = link->job;
    LinkedStage *stage = &link->stages[STAGE_VERTEX];
    LIST_OF(GlslActive) attributes = {0};
    LIST_OF(Symbol *) symbols = {0};
    uint32_t taken = 0;
    for (size_t i = 0; i < stage->symbols.count; i++) {
        Symbol *symbol = stage->symbols.items[i];
        const Variable *variable = &symbol->variable;
        if (variable->kind != VARIABLE_INPUT || !symbol->is_touched)
            continue;
        GlslActive attribute = {variable->name, variable->type->shape, .length = 1, .stages = 1 << STAGE_VERTEX};
        attribute.location = variable->builtin ? -1 : bound_location(variable->name, bindings, binding_count);
        if (!fits(&attribute, attribute.location))
            no_room(link, &attribute);
        taken |= attribute.location >= 0 ? locations_of(&attribute, attribute.location)
                                         : variable->builtin && variable->builtin->number == 4 * ATTRIBUTE_POSITION;
        LIST_ADD(job, kept, &attributes, attribute);
        LIST_ADD(job, scratch, &symbols, symbol);
    }
    choose_locations(link, attributes.items, symbols.items, attributes.count, taken);
    for (size_t i = 0; i < attributes.count; i++)
        connect(symbols.items[i], &attributes.items[i], &stage->public.program);
    link->public.attributes = attributes.items;
    link->public.attribute_count = (int)attributes.count;
}
