/* Joins calls to definitions, and checks that all can be inlined. */
#include "link.h"

enum { CALL_DEPTH = 4 }; /* The least that a call adds to a tree. */

static bool same_interface(Link *link, const Function *a, const Function *b)
{
    bool same = link_types_match(link, a->result->type, b->result->type);
    for (size_t i = 0; i < a->parameters.count; i++)
        same = same && link_types_match(link, a->parameters.items[i]->type, b->parameters.items[i]->type) &&
               a->parameters.items[i]->direction == b->parameters.items[i]->direction;
    return same;
}

static void define_routines(Link *link, LinkedStage *stage, const Unit *unit, Map *defined)
{
    Job *job = link->job;
    for (size_t i = 0; i < unit->shader->functions.count; i++) {
        const Function *function = unit->shader->functions.items[i];
        if (!function->body)
            continue;
        Routine *routine = unit->routines[i] = NEW_KEPT(job, Routine, 1);
        *routine = (Routine){function, unit, .index = stage->routine_count++};
        size_t length = strlen(function->signature);
        if (length && map_find(defined, function->signature, length))
            LINK_FAIL(link, "'%s' is defined in two %s shaders", function->signature, stage_name(stage->stage));
        if (length)
            map_add(job, &job->scratch, defined, function->signature, length, routine);
    }
}

static void resolve_prototypes(Link *link, const Unit *unit, const Map *defined)
{
    for (size_t i = 0; i < unit->shader->functions.count; i++) {
        const Function *function = unit->shader->functions.items[i];
        if (function->body)
            continue;
        unit->routines[i] = map_find(defined, function->signature, strlen(function->signature));
        if (unit->routines[i] && !same_interface(link, function, unit->routines[i]->function))
            LINK_FAIL(link, "'%s' is declared in one way and defined in another", function->signature);
    }
}

static void measure(Link *link, Routine *routine, int depth)
{
    const Function *function = routine->function;
    if (routine->is_open)
        LINK_FAIL(link, "'%s' is recursive", function->signature);
    if (routine->is_measured)
        return;
    routine->is_open = true;
    routine->weight = function->body->weight;
    for (size_t i = 0; i < function->calls.count && depth <= GLSL_MAX_DEPTH; i++) {
        Routine *callee = routine->unit->routines[function->calls.items[i]->index];
        if (callee) {
            measure(link, callee, depth + CALL_DEPTH);
            routine->weight = add_weights(routine->weight, callee->weight);
            routine->depth = (uint32_t)max_int((int)routine->depth, (int)callee->depth);
        }
    }
    routine->depth += function->body->depth;
    if (routine->depth > GLSL_MAX_DEPTH || depth > GLSL_MAX_DEPTH)
        LINK_FAIL(link, "with its calls inlined, '%s' passes the depth limit of %d", function->signature,
                  GLSL_MAX_DEPTH);
    routine->is_open = false;
    routine->is_measured = true;
}

void link_routines(Link *link, LinkedStage *stage)
{
    Map defined = {0};
    Unit **units = stage->units.items, **end = units + stage->units.count;
    for (Unit **unit = units; unit < end; unit++)
        define_routines(link, stage, *unit, &defined);
    for (Unit **unit = units; unit < end; unit++)
        resolve_prototypes(link, *unit, &defined);
    Routine *entry = map_find(&defined, "main()", strlen("main()"));
    if (!entry)
        LINK_FAIL(link, "the %s shader has no 'main'", stage_name(stage->stage));
    stage->main = entry;
    /* Recursion is an error even where it is never reached. */
    for (Unit **unit = units; unit < end; unit++)
        for (size_t i = 0; i < (*unit)->shader->functions.count; i++)
            if ((*unit)->routines[i])
                measure(link, (*unit)->routines[i], 0);
    /* So far past the limit that no trial is needed to see it. */
    if (entry->weight == MOST_WEIGHT)
        link_fail_by_size(link->job, stage->stage);
}
