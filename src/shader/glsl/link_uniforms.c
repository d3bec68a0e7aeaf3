/* The active uniforms: their names, locations and storage. */
#include "link.h"

typedef struct Listing {
    Link *link;
    LIST_OF(GlslActive) uniforms;
    int location_count;
    /* The uniform in hand, as each stage that touches it has it. */
    const Symbol *symbols[STAGE_COUNT];
    uint32_t *values;
} Listing;

static void list_leaf(Listing *listing, const char *name, const Type *type, uint32_t offset)
{
    GlslActive uniform = {name, type_without_array(type)->shape, type_is_array(type), .location = -1};
    uniform.length = uniform.is_array ? (int)type->length : 1;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        const Symbol *symbol = listing->symbols[stage];
        uniform.stages |= (symbol && offset < symbol->high && offset + type->size > symbol->low) << stage;
        if (symbol && type == symbol->variable.type && symbol->variable.least_length)
            uniform.length = (int)symbol->variable.least_length;
    }
    if (listing->values) {
        uniform.values = listing->values + offset;
        uniform.location = listing->location_count;
        listing->location_count += uniform.length;
    }
    if (listing->values || uniform.stages)
        LIST_ADD(listing->link->job, kept, &listing->uniforms, uniform);
}

static void list_parts(Listing *listing, const char *name, const Type *type, uint32_t offset)
{
    Job *job = listing->link->job;
    if (type_base(type_without_array(type)) != GLSL_STRUCT) {
        list_leaf(listing, name, type, offset);
        return;
    }
    for (uint32_t i = 0; i < type->length; i++) {
        if (type_is_array(type))
            list_parts(listing, job_print(job, &job->kept, "%s[%d]", name, (int)i), type->element,
                       offset + i * type->element->size);
        else
            list_parts(listing, job_print(job, &job->kept, "%s.%s", name, type->fields[i].name), type->fields[i].type,
                       offset + type->fields[i].offset);
    }
}

static bool is_active_uniform(const Symbol *symbol)
{
    return symbol && symbol->variable.kind == VARIABLE_UNIFORM &&
           (symbol->is_touched || symbol->variable.has_initializer);
}

static void list_stage(Listing *listing, const LinkedStage *stage)
{
    Link *link = listing->link;
    for (size_t i = 0; i < stage->symbols.count; i++) {
        Symbol *symbol = stage->symbols.items[i];
        if (!is_active_uniform(symbol))
            continue;
        const Variable *variable = &symbol->variable;
        for (Stage each = 0; each < STAGE_COUNT; each++) {
            const Symbol *twin = stage_global(&link->stages[each], variable->name);
            listing->symbols[each] = is_active_uniform(twin) ? twin : NULL;
        }
        if (stage->stage == STAGE_FRAGMENT && listing->symbols[STAGE_VERTEX]) {
            symbol->values = listing->symbols[STAGE_VERTEX]->values;
            continue;
        }
        symbol->values = listing->values =
            variable->builtin ? NULL : NEW_KEPT(link->job, uint32_t, variable->type->size);
        if (listing->values && variable->value)
            memcpy(listing->values, variable->value, variable->type->size * sizeof *variable->value);
        list_parts(listing, variable->name, variable->type, 0);
    }
}

/* ftransform() reads this matrix, though not from the program's own block. */
static void list_fixed_position(Listing *listing)
{
    static const char name[] = "gl_ModelViewProjectionMatrix";
    const LinkedStage *stage = &listing->link->stages[STAGE_VERTEX];
    bool is_due = false;
    for (size_t i = 0; i < stage->units.count; i++)
        is_due |= stage->units.items[i]->shader->uses_fixed_position;
    for (size_t i = 0; is_due && i < listing->uniforms.count; i++)
        is_due = strcmp(listing->uniforms.items[i].name, name) != 0;
    if (is_due)
        LIST_ADD(listing->link->job, kept, &listing->uniforms,
                 (GlslActive){name, type_of(GLSL_FLOAT, 4, 4)->shape, .length = 1, .location = -1});
}

static void index_uniforms(Link *link, const Listing *listing)
{
    Job *job = link->job;
    const GlslActive **locations = NEW_KEPT(job, const GlslActive *, listing->location_count);
    for (size_t i = 0; i < listing->uniforms.count; i++) {
        GlslActive *uniform = &listing->uniforms.items[i];
        for (int element = 0; uniform->values && element < uniform->length; element++)
            locations[uniform->location + element] = uniform;
        if (uniform->values)
            map_add(job, &job->kept, &link->uniform_names, uniform->name, strlen(uniform->name), uniform);
    }
    link->public.uniforms = listing->uniforms.items;
    link->public.uniform_count = (int)listing->uniforms.count;
    link->public.locations = locations;
    link->public.location_count = listing->location_count;
}

void link_uniforms(Link *link)
{
    Listing listing = {.link = link};
    for (LinkedStage *stage = link->stages; stage < link->stages + STAGE_COUNT; stage++)
        list_stage(&listing, stage);
    list_fixed_position(&listing);
    index_uniforms(link, &listing);
}

int glsl_uniform_location(const GlslProgram *program, const char *name)
{
    const Map *names = &((const Link *)program)->uniform_names;
    const GlslActive *uniform = map_find(names, name, strlen(name));
    const char *bracket = strrchr(name, '[');
    if (uniform || !bracket)
        return uniform ? uniform->location : -1;
    uniform = map_find(names, name, (size_t)(bracket - name));
    const char *next = bracket + 1;
    int index = 0;
    for (; *next >= '0' && *next <= '9' && index < GLSL_MAX_TYPE_COMPONENTS; next++)
        index = 10 * index + *next - '0';
    bool is_number = next > bracket + 1 && (bracket[1] != '0' || next == bracket + 2) && strcmp(next, "]") == 0;
    return uniform && uniform->is_array && is_number && index < uniform->length ? uniform->location + index : -1;
}
