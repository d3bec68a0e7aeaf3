/* Matches the varyings of the two stages, and packs the components that matter with no gaps. */
#include "link.h"

static bool is_user_input(const Symbol *symbol)
{
    return symbol->variable.kind == VARIABLE_INPUT && !symbol->variable.builtin;
}

static Symbol *source_of(const Link *link, const Symbol *input)
{
    Symbol *output = stage_global(&link->stages[STAGE_VERTEX], input->variable.name);
    return output && output->variable.kind == VARIABLE_OUTPUT ? output : NULL;
}

static void check_pair(Link *link, const Symbol *output, const Symbol *input)
{
    const Variable *from = &output->variable, *to = &input->variable;
    bool arrays = type_is_array(from->type) && type_is_array(to->type);
    bool fits = arrays && ((input->was_unsized && to->type->length < from->type->length) ||
                           (output->was_unsized && from->type->length < to->type->length));
    if (!(fits ? from->type->element == to->type->element : type_same(from->type, to->type)))
        LINK_FAIL(link, "the varying '%s' is written as '%s' and read as '%s'", to->name, from->type->name,
                  to->type->name);
    if (from->is_centroid != to->is_centroid ||
        (from->is_invariant != to->is_invariant && !link->stages[STAGE_VERTEX].all_invariant))
        LINK_FAIL(link, "the varying '%s' has different qualifiers in the two stages", to->name);
}

static bool is_invariant(const LinkedStage *stage, const char *name)
{
    const Symbol *symbol = stage_global(stage, name);
    return symbol && symbol->variable.is_invariant;
}

static void check_invariant_source(Link *link, const char *input, const char *output)
{
    const LinkedStage *vertex = &link->stages[STAGE_VERTEX];
    if (link->is_es && is_invariant(&link->stages[STAGE_FRAGMENT], input) && !vertex->all_invariant &&
        !is_invariant(vertex, output))
        LINK_FAIL(link, "%s can be invariant only if %s is", input, output);
}

void link_check_varyings(Link *link)
{
    const LinkedStage *fragment = &link->stages[STAGE_FRAGMENT];
    if (!link->stages[STAGE_VERTEX].units.count)
        return;
    for (size_t i = 0; i < fragment->symbols.count; i++) {
        const Symbol *input = fragment->symbols.items[i],
                     *output = is_user_input(input) ? source_of(link, input) : NULL;
        if (output)
            check_pair(link, output, input);
        if (is_user_input(input) && input->variable.is_used &&
            !(output && (output->variable.is_written || link->is_es)))
            LINK_FAIL(link, "the fragment shader reads the varying '%s', which the vertex shader does not write",
                      input->variable.name);
    }
    check_invariant_source(link, "gl_FragCoord", "gl_Position");
    check_invariant_source(link, "gl_PointCoord", "gl_PointSize");
}

static void widen(Varyings *varyings, int port)
{
    if (port >= 0 && port < 4 * VARYING_SHAPE)
        varyings->size[port / 4] = (uint8_t)max_int(varyings->size[port / 4], port % 4 + 1);
}

static void pack_input(Link *link, Symbol *input, int *packed)
{
    Symbol *output = is_user_input(input) ? source_of(link, input) : NULL;
    for (uint32_t i = input->low; i < input->high; i++) {
        if (!input->matters[i])
            continue;
        if (output && output->ports && i < output->variable.type->size) {
            if (*packed == GLSL_MAX_VARYING_COMPONENTS)
                LINK_FAIL(link, "the varyings pass the limit of %d components", GLSL_MAX_VARYING_COMPONENTS);
            input->ports[i] = (int16_t)(4 * VARYING_GENERIC + (*packed)++);
            output->ports[i] = (int16_t)(OUTPUT_PORT(varyings) + input->ports[i]);
        }
        widen(&link->stages[STAGE_FRAGMENT].public.program.varyings, input->ports[i]);
    }
}

void link_pack_varyings(Link *link)
{
    LinkedStage *vertex = &link->stages[STAGE_VERTEX], *fragment = &link->stages[STAGE_FRAGMENT];
    int packed = 0;
    for (size_t i = 0; i < fragment->symbols.count; i++)
        if (fragment->symbols.items[i]->variable.kind == VARIABLE_INPUT)
            pack_input(link, fragment->symbols.items[i], &packed);
    for (size_t i = 0; i < vertex->symbols.count; i++) {
        const Symbol *output = vertex->symbols.items[i];
        for (uint32_t j = 0; output->variable.is_written && output->ports && j < output->variable.type->size; j++)
            widen(&vertex->public.program.varyings, output->ports[j] - OUTPUT_PORT(varyings));
    }
}
