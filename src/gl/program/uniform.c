/* The values of uniforms. A call that changes nothing costs a comparison, and one that does dirties only the stages
 * that read the uniform. */
#include "gl/program/object.h"

/* What a glUniform function passes. */
typedef struct Given {
    GlslBase base;
    int columns, rows;
    bool transpose;
} Given;

static const GlslActive *find_uniform(Context *gl, const GlslProgram *executable, GLint location)
{
    bool exists = location >= 0 && location < executable->location_count;
    return gl_check(gl, exists, GL_INVALID_OPERATION, "location is not a uniform's") ? executable->locations[location]
                                                                                     : NULL;
}

static size_t element_size(const GlslActive *uniform)
{
    return (size_t)uniform->shape.columns * uniform->shape.rows;
}

static uint32_t *values_at(const GlslActive *uniform, GLint location)
{
    return uniform->values + (size_t)(location - uniform->location) * element_size(uniform);
}

static bool suits(GlslShape shape, Given given)
{
    bool converts = shape.base == GLSL_BOOL || (shape.base == GLSL_SAMPLER && given.base == GLSL_INT);
    return shape.columns == given.columns && shape.rows == given.rows && (converts || shape.base == given.base);
}

/* The `index`th word, as the uniform stores it. */
static uint32_t converted(const GlslActive *uniform, Given given, const void *data, size_t index)
{
    size_t within = index % element_size(uniform);
    if (given.transpose)
        index += within % given.rows * given.columns + within / given.rows - within;
    uint32_t word;
    memcpy(&word, (const uint8_t *)data + index * sizeof word, sizeof word);
    return uniform->shape.base != GLSL_BOOL ? word : (given.base == GLSL_FLOAT ? word << 1 : word) != 0;
}

static void begin_change(Context *gl, const GlslActive *uniform)
{
    uint32_t dirty = uniform->shape.base == GLSL_SAMPLER ? DIRTY_PROGRAM : 0;
    for (Stage stage = 0; stage < STAGE_COUNT; stage++)
        dirty |= uniform->stages >> stage & 1 ? dirty_constants(stage) : 0;
    gl_begin_change(gl, dirty);
    gl->program.is_checked &= uniform->shape.base != GLSL_SAMPLER;
}

static void store(Context *gl, const GlslActive *uniform, uint32_t *values, size_t count, Given given, const void *data)
{
    if (uniform->shape.base != GLSL_BOOL && !given.transpose) {
        if (memcmp(values, data, count * sizeof *values) != 0) {
            begin_change(gl, uniform);
            memcpy(values, data, count * sizeof *values);
        }
        return;
    }
    size_t i = 0;
    while (i < count && values[i] == converted(uniform, given, data, i))
        i++;
    if (i < count)
        begin_change(gl, uniform);
    for (; i < count; i++)
        values[i] = converted(uniform, given, data, i);
}

static void set_uniform(Context *gl, GLint location, GLsizei count, Given given, const void *data)
{
    const GlslProgram *executable = gl->program.executable;
    if (!gl_check(gl, executable, GL_INVALID_OPERATION, "no program is in use") ||
        !gl_check(gl, count >= 0, GL_INVALID_VALUE, "count is negative") || location == -1)
        return;
    const GlslActive *uniform = find_uniform(gl, executable, location);
    if (!uniform || !gl_check(gl, suits(uniform->shape, given), GL_INVALID_OPERATION, "the uniform has another type") ||
        !gl_check(gl, count <= 1 || uniform->is_array, GL_INVALID_OPERATION,
                  "count is above 1, and the uniform is not an array") ||
        !data)
        return;
    size_t words = (size_t)min_int(count, uniform->location + uniform->length - location) * element_size(uniform);
    for (size_t i = 0; uniform->shape.base == GLSL_SAMPLER && i < words; i++)
        if (!gl_check(gl, converted(uniform, given, data, i) < MAX_TEXTURE_IMAGE_UNITS, GL_INVALID_VALUE,
                      "a sampler's value is not a texture unit"))
            return;
    store(gl, uniform, values_at(uniform, location), words, given, data);
}

#define VECTOR_FUNCTION(name, type, base, size)                                           \
    void gl_uniform_##name(Context *gl, GLint location, GLsizei count, const type *value) \
    {                                                                                     \
        set_uniform(gl, location, count, (Given){base, 1, size, false}, value);           \
    }

#define VECTOR_FUNCTIONS(letter, type, base)                                                   \
    VECTOR_FUNCTION(1##letter##v, type, base, 1)                                               \
    VECTOR_FUNCTION(2##letter##v, type, base, 2)                                               \
    VECTOR_FUNCTION(3##letter##v, type, base, 3)                                               \
    VECTOR_FUNCTION(4##letter##v, type, base, 4)                                               \
    void gl_uniform_1##letter(Context *gl, GLint location, type v0)                            \
    {                                                                                          \
        gl_uniform_1##letter##v(gl, location, 1, &v0);                                         \
    }                                                                                          \
    void gl_uniform_2##letter(Context *gl, GLint location, type v0, type v1)                   \
    {                                                                                          \
        gl_uniform_2##letter##v(gl, location, 1, (type[]){v0, v1});                            \
    }                                                                                          \
    void gl_uniform_3##letter(Context *gl, GLint location, type v0, type v1, type v2)          \
    {                                                                                          \
        gl_uniform_3##letter##v(gl, location, 1, (type[]){v0, v1, v2});                        \
    }                                                                                          \
    void gl_uniform_4##letter(Context *gl, GLint location, type v0, type v1, type v2, type v3) \
    {                                                                                          \
        gl_uniform_4##letter##v(gl, location, 1, (type[]){v0, v1, v2, v3});                    \
    }

#define MATRIX_FUNCTION(name, columns, rows)                                                         \
    void gl_uniform_matrix_##name(Context *gl, GLint location, GLsizei count, GLboolean transpose,   \
                                  const GLfloat *value)                                              \
    {                                                                                                \
        set_uniform(gl, location, count, (Given){GLSL_FLOAT, columns, rows, transpose != 0}, value); \
    }

VECTOR_FUNCTIONS(f, GLfloat, GLSL_FLOAT)
VECTOR_FUNCTIONS(i, GLint, GLSL_INT)
MATRIX_FUNCTION(2fv, 2, 2)
MATRIX_FUNCTION(3fv, 3, 3)
MATRIX_FUNCTION(4fv, 4, 4)
MATRIX_FUNCTION(2x_3fv, 2, 3)
MATRIX_FUNCTION(2x_4fv, 2, 4)
MATRIX_FUNCTION(3x_2fv, 3, 2)
MATRIX_FUNCTION(3x_4fv, 3, 4)
MATRIX_FUNCTION(4x_2fv, 4, 2)
MATRIX_FUNCTION(4x_3fv, 4, 3)

void gl_get_uniform(Context *gl, GLuint program, GLint location, Results results)
{
    GlslProgram *executable = program_executable(gl, program);
    const GlslActive *uniform = executable ? find_uniform(gl, executable, location) : NULL;
    for (size_t i = 0; uniform && i < element_size(uniform); i++) {
        uint32_t word = values_at(uniform, location)[i];
        result_number(results, (int)i,
                      uniform->shape.base == GLSL_FLOAT ? (double)float_from_bits(word) : (int32_t)word);
    }
    glsl_program_release(executable);
}
