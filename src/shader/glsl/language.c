/* The versions of the language, and its extensions. */
#include "language.h"

enum {
    /* GL_ARB_texture_rectangle and GL_ARB_draw_buffers are older than #extension, and are on from the start. */
    DESKTOP = FEATURE_DESKTOP | FEATURE_DERIVATIVES | FEATURE_RECTANGLES | FEATURE_DRAW_BUFFERS | FEATURE_HIDING,
    SINCE_120 = FEATURE_INVARIANT | FEATURE_CENTROID | FEATURE_CONVERSIONS | FEATURE_ARRAY_VALUES | FEATURE_NONSQUARE |
                FEATURE_MATRIX_FROM_MATRIX | FEATURE_FLOAT_SUFFIX | FEATURE_UNIFORM_INITIALIZERS |
                FEATURE_CONSTANT_CALLS,
};

static const Language languages[] = {
    {100, "GLSL ES 1.00",
     FEATURE_ES | FEATURE_PRECISION | FEATURE_INVARIANT | FEATURE_MATRIX_FROM_MATRIX | FEATURE_CONSTANT_CALLS},
    {110, "GLSL 1.10", DESKTOP | FEATURE_FIRST_SCOPES},
    {120, "GLSL 1.20", DESKTOP | SINCE_120},
};

const Extension language_extensions[] = {
    {"GL_ARB_draw_buffers", FEATURE_DESKTOP, FEATURE_DRAW_BUFFERS},
    {"GL_ARB_shader_texture_lod", FEATURE_DESKTOP, FEATURE_TEXTURE_LOD},
    {"GL_ARB_texture_rectangle", FEATURE_DESKTOP, FEATURE_RECTANGLES},
    {"GL_OES_standard_derivatives", FEATURE_ES, FEATURE_DERIVATIVES},
    {NULL, 0, 0},
};

const Language *language_find(int64_t version)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++)
        if (languages[i].version == version)
            return &languages[i];
    return NULL;
}
