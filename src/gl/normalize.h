/* Integers as colours and normals: signed ones map to (2c + 1) / (2^b - 1), unsigned ones to c / (2^b - 1). */
#ifndef FATHOM_GL_NORMALIZE_H
#define FATHOM_GL_NORMALIZE_H

#include "api/enums.h"

extern const float gl_ubyte_values[256];

/* By table, so that it needs no particular floating-point modes. */
static inline float gl_normalize_ubyte(GLubyte value)
{
    return gl_ubyte_values[value];
}

static inline float gl_normalize_boolean(GLboolean value)
{
    return gl_ubyte_values[value ? 255 : 0];
}

static inline float gl_normalize_byte(GLbyte value)
{
    return (float)(2 * value + 1) / 255.0f;
}

static inline float gl_normalize_ushort(GLushort value)
{
    return (float)value / 65535.0f;
}

static inline float gl_normalize_short(GLshort value)
{
    return (float)(2 * value + 1) / 65535.0f;
}

static inline float gl_normalize_uint(GLuint value)
{
    return (float)(value / 4294967295.0);
}

static inline float gl_normalize_int(GLint value)
{
    return (float)((2.0 * value + 1) / 4294967295.0);
}

#endif
