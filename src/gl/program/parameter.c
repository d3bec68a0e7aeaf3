/* The environment and local parameters of assembly programs. */
#include "gl/program/assembly.h"

/* NULL, with the error recorded, unless they are all in the bank. */
static float *find_parameters(Context *gl, int stage, Bank bank, GLuint index, GLsizei count)
{
    if (stage < 0 || !gl_check(gl, count >= 0, GL_INVALID_VALUE, "count is negative") ||
        !gl_check(gl, (uint64_t)index + (GLuint)count <= ARB_BANK_SIZE, GL_INVALID_VALUE,
                  "index is past the last parameter"))
        return NULL;
    AssemblyState *state = &gl->program.assembly[stage];
    return (bank == BANK_LOCAL ? assembly_object(state)->locals : state->environment) + 4 * index;
}

static void set_parameters(Context *gl, GLenum target, Bank bank, GLuint index, GLsizei count, const GLfloat *values)
{
    int stage = assembly_stage(gl, target);
    float *parameters = find_parameters(gl, stage, bank, index, count);
    if (parameters && values)
        gl_set_bytes(gl, dirty_constants(stage), parameters, values, (size_t)count * sizeof(float[4]));
}

static void get_parameter(Context *gl, GLenum target, Bank bank, GLuint index, Results results)
{
    const float *parameter = find_parameters(gl, assembly_stage(gl, target), bank, index, 1);
    if (parameter)
        results_floats(results, 4, parameter);
}

#define BANK_FUNCTIONS(name, bank)                                                                                   \
    void gl_program_##name##_parameters_4fv(Context *gl, GLenum target, GLuint index, GLsizei count,                 \
                                            const GLfloat *params)                                                   \
    {                                                                                                                \
        set_parameters(gl, target, bank, index, count, params);                                                      \
    }                                                                                                                \
    void gl_program_##name##_parameter_4f(Context *gl, GLenum target, GLuint index, GLfloat x, GLfloat y, GLfloat z, \
                                          GLfloat w)                                                                 \
    {                                                                                                                \
        set_parameters(gl, target, bank, index, 1, (GLfloat[]){x, y, z, w});                                         \
    }                                                                                                                \
    void gl_get_program_##name##_parameter(Context *gl, GLenum target, GLuint index, Results results)                \
    {                                                                                                                \
        get_parameter(gl, target, bank, index, results);                                                             \
    }

BANK_FUNCTIONS(env, BANK_ENVIRONMENT)
BANK_FUNCTIONS(local, BANK_LOCAL)
