/* What differs between versions of the language. The front end asks for a feature, never for a version, so a new
 * version is a row of the table in language.c and the code for whatever it adds. */
#ifndef FATHOM_GLSL_LANGUAGE_H
#define FATHOM_GLSL_LANGUAGE_H

#include "../job.h"

typedef uint32_t Features;

enum {
    /* These can be switched by #extension. */
    FEATURE_RECTANGLES = 1 << 0,
    FEATURE_TEXTURE_LOD = 1 << 1,
    FEATURE_DERIVATIVES = 1 << 2,
    FEATURE_DRAW_BUFFERS = 1 << 3,

    FEATURE_VERTEX = 1 << 8,
    FEATURE_FRAGMENT = 1 << 9,
    FEATURE_DESKTOP = 1 << 10, /* Fixed-function state, more kinds of texture, noise, arrays with no size. */
    FEATURE_ES = 1 << 11,
    FEATURE_PRECISION = 1 << 12,
    FEATURE_INVARIANT = 1 << 13,
    FEATURE_CENTROID = 1 << 14,
    FEATURE_CONVERSIONS = 1 << 15,  /* From int to float, implicitly. */
    FEATURE_ARRAY_VALUES = 1 << 16, /* Arrays are constructed, assigned, compared and returned. */
    FEATURE_NONSQUARE = 1 << 17,
    FEATURE_MATRIX_FROM_MATRIX = 1 << 18,
    FEATURE_FLOAT_SUFFIX = 1 << 19,
    FEATURE_UNIFORM_INITIALIZERS = 1 << 20,
    FEATURE_FIRST_SCOPES = 1 << 21,   /* 1.10's: local prototypes, nested structures, functions named apart. */
    FEATURE_CONSTANT_CALLS = 1 << 22, /* A built-in function of constants is a constant expression. */
    FEATURE_HIDING = 1 << 23,         /* A shader's own function hides every built-in one of its name. */
};

typedef struct Language {
    int version;
    const char *name;
    Features features;
} Language;

typedef struct Extension {
    const char *name;
    Features needs, gives;
} Extension;

/* NULL if it is not supported. */
const Language *language_find(int64_t version);
/* Ends with a NULL name. */
extern const Extension language_extensions[];

static inline bool has_features(Features have, Features needed)
{
    return (have & needed) == needed;
}

#endif
