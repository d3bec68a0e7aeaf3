/* Compares types between shaders, where structures match by their names and fields. */
#include "link.h"

/* Matches are remembered: a few lines can declare a structure of thousands of parts, and thousands of its variables. */
static bool structures_match(Link *link, const Type *a, const Type *b)
{
    const Type *pair[] = {a, b};
    if (map_find(&link->matching_structures, (const char *)pair, sizeof pair))
        return true;
    if (strcmp(a->name, b->name) != 0)
        return false;
    for (uint32_t i = 0; i < a->length; i++)
        if (strcmp(a->fields[i].name, b->fields[i].name) != 0 ||
            !link_types_match(link, a->fields[i].type, b->fields[i].type))
            return false;
    Job *job = link->job;
    char *key = memcpy(NEW_SCRATCH(job, char, sizeof pair), pair, sizeof pair);
    map_add(job, &job->scratch, &link->matching_structures, key, sizeof pair, key);
    return true;
}

bool link_types_match(Link *link, const Type *a, const Type *b)
{
    if (a == b || type_base(a) != type_base(b) || type_base(a) < GLSL_STRUCT || a->length != b->length)
        return a == b;
    return type_is_array(a) ? link_types_match(link, a->element, b->element) : structures_match(link, a, b);
}
