/* Types. A value of any type is a flat run of components: a matrix by column, an array or structure in order. */
#ifndef FATHOM_GLSL_TYPE_H
#define FATHOM_GLSL_TYPE_H

#include "language.h"

typedef struct Type Type;

typedef enum Precision { PRECISION_NONE, PRECISION_LOW, PRECISION_MEDIUM, PRECISION_HIGH } Precision;

typedef struct Field {
    const char *name;
    const Type *type;
    uint32_t offset;
} Field;

enum { HOLDS_BOOL = 1, HOLDS_SAMPLER = 2, HOLDS_ARRAY = 4 };

/* The language's own types each exist once, so their pointers may be compared. */
struct Type {
    const char *name;
    GlslShape shape;
    uint8_t holds;   /* HOLDS_*, of itself or of any part. */
    uint8_t nesting; /* Of structures. */
    Features needs;
    uint32_t size;   /* In components. */
    uint32_t length; /* Of an array, or 0 while it has no size; or the number of fields. */
    const Type *element;
    const Field *fields;
    const Map *field_names;
};

extern const Type glsl_void, glsl_vectors[3][4], glsl_matrices[3][3];

#define FLOAT_TYPE (&glsl_vectors[GLSL_FLOAT][0])
#define INT_TYPE (&glsl_vectors[GLSL_INT][0])
#define BOOL_TYPE (&glsl_vectors[GLSL_BOOL][0])

/* A scalar has one row. Only floats have several columns. */
static inline const Type *type_of(GlslBase base, int columns, int rows)
{
    return columns > 1 ? &glsl_matrices[columns - 2][rows - 2] : &glsl_vectors[base][rows - 1];
}

static inline GlslBase type_base(const Type *type)
{
    return (GlslBase)type->shape.base;
}

/* A scalar, vector or matrix. */
static inline bool type_is_basic(const Type *type)
{
    return type_base(type) <= GLSL_BOOL;
}

static inline bool type_is_numeric(const Type *type)
{
    return type_base(type) <= GLSL_INT;
}

static inline bool type_is_scalar(const Type *type)
{
    return type_is_basic(type) && type->size == 1;
}

static inline bool type_is_matrix(const Type *type)
{
    return type->shape.columns > 1;
}

static inline bool type_is_array(const Type *type)
{
    return type_base(type) == GLSL_ARRAY;
}

static inline bool type_is_unsized(const Type *type)
{
    return type_is_array(type) && type->length == 0;
}

static inline const Type *type_without_array(const Type *type)
{
    return type_is_array(type) ? type->element : type;
}

/* Whether an implicit conversion leads from one to the other, in a version that has them. */
static inline bool type_converts(const Type *from, const Type *to)
{
    return type_base(from) == GLSL_INT && to == type_of(GLSL_FLOAT, 1, from->shape.rows);
}

/* NULL if the word is not one of the language's types. */
const Type *type_named(const char *word);
const Type *type_sampler(SamplerShape shape, bool shadow);
const Type *type_array(Job *job, Location where, const Type *element, uint32_t length);
/* Takes the fields, which are in kept memory, and gives them their offsets. */
const Type *type_struct(Job *job, Location where, const char *name, Field *fields, size_t count);
const Field *type_field(const Type *type, const char *name);

/* Within one shader, where each structure is a type of its own. */
bool type_same(const Type *a, const Type *b);
/* How many parts [] chooses from, and the type of each, which is NULL if it cannot be indexed. */
uint32_t type_part_count(const Type *type);
const Type *type_part(const Type *type);
/* The scalar, vector, matrix or sampler that holds a component. */
const Type *type_leaf(const Type *type, uint32_t component);

static inline bool type_component_is_bool(const Type *type, uint32_t component)
{
    return type->holds & HOLDS_BOOL && type_base(type_leaf(type, component)) == GLSL_BOOL;
}

#endif
