/* The language's own types, and the making and comparing of arrays and structures. */
#include "type.h"

#define BASIC(text, base, columns, rows, features)                                                        \
    {                                                                                                     \
        text, {base, columns, rows, SAMPLER_NONE, false}, .holds = (base) == GLSL_BOOL ? HOLDS_BOOL : 0,  \
                                                          .needs = (features), .size = (columns) * (rows) \
    }
#define VECTORS(scalar, vector, base)                                                                     \
    {                                                                                                     \
        BASIC(scalar, base, 1, 1, 0), BASIC(vector "2", base, 1, 2, 0), BASIC(vector "3", base, 1, 3, 0), \
            BASIC(vector "4", base, 1, 4, 0)                                                              \
    }
#define SQUARE(n) BASIC("mat" #n, GLSL_FLOAT, n, n, 0)
#define MATRIX(columns, rows) BASIC("mat" #columns "x" #rows, GLSL_FLOAT, columns, rows, FEATURE_NONSQUARE)
#define SAMPLER(text, kind, shadow, features)                                                            \
    {                                                                                                    \
        text, {GLSL_SAMPLER, 1, 1, kind, shadow}, .holds = HOLDS_SAMPLER, .needs = (features), .size = 1 \
    }

const Type glsl_void = {"void", .shape = {.base = GLSL_VOID}};

const Type glsl_vectors[3][4] = {VECTORS("float", "vec", GLSL_FLOAT), VECTORS("int", "ivec", GLSL_INT),
                                 VECTORS("bool", "bvec", GLSL_BOOL)};

const Type glsl_matrices[3][3] = {{SQUARE(2), MATRIX(2, 3), MATRIX(2, 4)},
                                  {MATRIX(3, 2), SQUARE(3), MATRIX(3, 4)},
                                  {MATRIX(4, 2), MATRIX(4, 3), SQUARE(4)}};

static const Type samplers[] = {
    SAMPLER("sampler1D", SAMPLER_1D, false, FEATURE_DESKTOP),
    SAMPLER("sampler2D", SAMPLER_2D, false, 0),
    SAMPLER("sampler3D", SAMPLER_3D, false, FEATURE_DESKTOP),
    SAMPLER("samplerCube", SAMPLER_CUBE, false, 0),
    SAMPLER("sampler1DShadow", SAMPLER_1D, true, FEATURE_DESKTOP),
    SAMPLER("sampler2DShadow", SAMPLER_2D, true, FEATURE_DESKTOP),
    SAMPLER("sampler2DRect", SAMPLER_RECTANGLE, false, FEATURE_RECTANGLES),
    SAMPLER("sampler2DRectShadow", SAMPLER_RECTANGLE, true, FEATURE_RECTANGLES),
};

static const Type *find_named(const Type *types, size_t count, const char *word)
{
    for (size_t i = 0; i < count; i++)
        if (types[i].name[0] == word[0] && strcmp(types[i].name, word) == 0)
            return &types[i];
    return NULL;
}

const Type *type_named(const char *word)
{
    const Type *found = find_named(&glsl_void, 1, word);
    for (int i = 0; !found && i < 3; i++)
        found = find_named(glsl_vectors[i], 4, word);
    for (int i = 0; !found && i < 3; i++)
        found = find_named(glsl_matrices[i], 3, word);
    return found ? found : find_named(samplers, COUNT_OF(samplers), word);
}

const Type *type_sampler(SamplerShape shape, bool shadow)
{
    const Type *type = samplers;
    while (type->shape.sampler != shape || type->shape.shadow != shadow)
        type++;
    return type;
}

static uint32_t checked_size(Job *job, Location where, uint64_t size)
{
    if (size > GLSL_MAX_TYPE_COMPONENTS)
        job_fail(job, where, "the type passes the limit of %d components", GLSL_MAX_TYPE_COMPONENTS);
    return (uint32_t)size;
}

const Type *type_array(Job *job, Location where, const Type *element, uint32_t length)
{
    if (type_is_array(element) || element == &glsl_void)
        job_fail(job, where, "there are no arrays of '%s'", element->name);
    Type *type = NEW_KEPT(job, Type, 1);
    *type = (Type){.shape = {.base = GLSL_ARRAY},
                   .holds = element->holds | HOLDS_ARRAY,
                   .nesting = element->nesting,
                   .size = checked_size(job, where, (uint64_t)length * element->size),
                   .length = length,
                   .element = element};
    type->name = job_print(job, &job->kept, length ? "%s[%d]" : "%s[]", element->name, (int)length);
    return type;
}

const Type *type_struct(Job *job, Location where, const char *name, Field *fields, size_t count)
{
    Type *type = NEW_KEPT(job, Type, 1);
    Map *names = NEW_KEPT(job, Map, 1);
    *type = (Type){name, {.base = GLSL_STRUCT}, .length = (uint32_t)count, .fields = fields, .field_names = names};
    for (Field *field = fields; field < fields + count; field++) {
        if (type_field(type, field->name))
            job_fail(job, where, "the structure has two fields named '%s'", field->name);
        if (field->type->nesting == GLSL_MAX_NESTING)
            job_fail(job, where, "structures pass the nesting limit of %d", GLSL_MAX_NESTING);
        map_add(job, &job->kept, names, field->name, strlen(field->name), field);
        field->offset = type->size;
        type->size = checked_size(job, where, type->size + field->type->size);
        type->holds |= field->type->holds;
        type->nesting = (uint8_t)max_int(type->nesting, field->type->nesting + 1);
    }
    return type;
}

const Field *type_field(const Type *type, const char *name)
{
    return map_find(type->field_names, name, strlen(name));
}

bool type_same(const Type *a, const Type *b)
{
    return a == b || (type_is_array(a) && type_is_array(b) && a->length == b->length && a->element == b->element);
}

uint32_t type_part_count(const Type *type)
{
    return type_is_array(type) ? type->length : type_is_matrix(type) ? type->shape.columns : type->shape.rows;
}

const Type *type_part(const Type *type)
{
    if (type_is_array(type))
        return type->element;
    if (!type_is_basic(type) || type->size == 1)
        return NULL;
    return type_of(type_base(type), 1, type_is_matrix(type) ? type->shape.rows : 1);
}

const Type *type_leaf(const Type *type, uint32_t component)
{
    while (type_base(type) >= GLSL_STRUCT) {
        if (type_is_array(type)) {
            type = type->element;
            component %= type->size;
            continue;
        }
        uint32_t low = 0, high = type->length;
        while (high - low > 1) {
            uint32_t middle = (low + high) / 2;
            *(type->fields[middle].offset <= component ? &low : &high) = middle;
        }
        component -= type->fields[low].offset;
        type = type->fields[low].type;
    }
    return type;
}
