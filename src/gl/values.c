/* The specification's conversions between the types of arguments, state and results. */
#include "gl/values.h"
#include "gl/normalize.h"

#define UBYTES_4(i) (i) / 255.0f, ((i) + 1) / 255.0f, ((i) + 2) / 255.0f, ((i) + 3) / 255.0f
#define UBYTES_16(i) UBYTES_4(i), UBYTES_4((i) + 4), UBYTES_4((i) + 8), UBYTES_4((i) + 12)
#define UBYTES_64(i) UBYTES_16(i), UBYTES_16((i) + 16), UBYTES_16((i) + 32), UBYTES_16((i) + 48)

const float gl_ubyte_values[256] = {UBYTES_64(0), UBYTES_64(64), UBYTES_64(128), UBYTES_64(192)};

int gl_type_size(GLenum type)
{
    /* With GL_2_BYTES to GL_4_BYTES, between GL_FLOAT and GL_DOUBLE. */
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4, 8};
    return type - GL_BYTE < COUNT_OF(sizes) ? sizes[type - GL_BYTE] : 0;
}

int gl_parameter_count(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_POSITION:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_FOG_COLOR:
    case GL_TEXTURE_ENV_COLOR:
    case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_SWIZZLE_RGBA:
    case GL_OBJECT_PLANE:
    case GL_EYE_PLANE: return 4;
    case GL_SPOT_DIRECTION:
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION: return 3;
    default: return 1;
    }
}

bool values_suit(Values values, GLenum pname)
{
    return values.is_vector || gl_parameter_count(pname) == 1;
}

static GLint64 round_to_int64(double value)
{
    if (__builtin_isnan(value))
        return 0;
    return value >= 0x1p63 ? INT64_MAX : (GLint64)clamp_double(value + (value < 0 ? -0.5 : 0.5), -0x1p63, 0x1p63);
}

GLint round_to_int(double value)
{
    if (__builtin_isnan(value))
        return 0;
    return (GLint)clamp_double(value + (value < 0 ? -0.5 : 0.5), INT32_MIN, INT32_MAX);
}

double value_double(Values values, int index)
{
    switch (values.type) {
    case GL_FLOAT: return ((const GLfloat *)values.data)[index];
    case GL_DOUBLE: return ((const GLdouble *)values.data)[index];
    case GL_INT: return ((const GLint *)values.data)[index];
    case GL_UNSIGNED_INT: return ((const GLuint *)values.data)[index];
    default: return ((const GLushort *)values.data)[index];
    }
}

float value_float(Values values, int index)
{
    return (float)value_double(values, index);
}

GLint value_int(Values values, int index)
{
    return round_to_int(value_double(values, index));
}

GLenum value_enum(Values values)
{
    return (GLenum)value_int(values, 0);
}

float value_normalized(Values values, int index)
{
    switch (values.type) {
    case GL_INT: return gl_normalize_int(((const GLint *)values.data)[index]);
    case GL_UNSIGNED_INT: return gl_normalize_uint(((const GLuint *)values.data)[index]);
    case GL_UNSIGNED_SHORT: return gl_normalize_ushort(((const GLushort *)values.data)[index]);
    default: return value_float(values, index);
    }
}

void values_floats(Values values, int count, float *out)
{
    if (values.type == GL_FLOAT) {
        memcpy(out, values.data, count * sizeof *out);
        return;
    }
    for (int i = 0; i < count; i++)
        out[i] = value_float(values, i);
}

void values_color(Values values, float color[4])
{
    for (int i = 0; i < 4; i++)
        color[i] = value_normalized(values, i);
}

void values_clamped_color(Values values, float color[4])
{
    for (int i = 0; i < 4; i++)
        color[i] = (float)clamp01(value_normalized(values, i));
}

void result_number(Results results, int index, double value)
{
    switch (results.type) {
    case GL_FLOAT: ((GLfloat *)results.data)[index] = (GLfloat)value; break;
    case GL_DOUBLE: ((GLdouble *)results.data)[index] = value; break;
    case GL_INT: ((GLint *)results.data)[index] = round_to_int(value); break;
    case GL_INT64_ARB: ((GLint64 *)results.data)[index] = round_to_int64(value); break;
    case GL_BOOL: ((GLboolean *)results.data)[index] = value != 0; break;
    case GL_UNSIGNED_INT: ((GLuint *)results.data)[index] = (GLuint)clamp_double(value + 0.5, 0, UINT32_MAX); break;
    default: ((GLushort *)results.data)[index] = (GLushort)clamp_double(value + 0.5, 0, UINT16_MAX); break;
    }
}

void result_normalized(Results results, int index, double value)
{
    switch (results.type) {
    /* ((2^32 - 1) * value - 1) / 2, to nearest. Zero falls on a tie, and stays zero. */
    case GL_INT64_ARB:
    case GL_INT: value = value == 0 ? 0 : (4294967295.0 * value - 1) / 2; break;
    case GL_UNSIGNED_INT: value *= UINT32_MAX; break;
    case GL_UNSIGNED_SHORT: value *= UINT16_MAX; break;
    default: break;
    }
    result_number(results, index, value);
}

void results_floats(Results results, int count, const float *values)
{
    for (int i = 0; i < count; i++)
        result_number(results, i, values[i]);
}

void results_color(Results results, const float color[4])
{
    for (int i = 0; i < 4; i++)
        result_normalized(results, i, color[i]);
}

void result_mask(Results results, int index, GLuint mask)
{
    result_number(results, index, results.type == GL_INT ? (double)(GLint)mask : (double)mask);
}
