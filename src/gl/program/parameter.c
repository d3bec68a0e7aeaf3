/* The environment and local parameters of assembly programs. */
#include "gl/program/assembly.h"

/* NULL, with the error recorded, unless the parameters are all in the bank. */
static float *_Atomic *find_bank(Context *gl, int stage, Bank bank, GLuint index, GLsizei count)
{
    if (stage < 0 || !gl_check(gl, count >= 0, GL_INVALID_VALUE, "count is negative") ||
        !gl_check(gl, (uint64_t)index + (GLuint)count <= ARB_BANK_SIZE, GL_INVALID_VALUE,
                  "index is past the last parameter"))
        return NULL;
    AssemblyState *state = &gl->program.assembly[stage];
    return bank == BANK_LOCAL ? &assembly_object(state)->locals : &state->environment;
}

/* False when memory is short. Another context may be making the same one. */
static bool make_bank(Context *gl, float *_Atomic *place)
{
    float *none = NULL, *bank = memory_zeroed(ARB_BANK_SIZE, sizeof(float[4]));
    if (!bank) {
        gl_out_of_memory(gl);
        return false;
    }
    gl_begin_change(gl, DIRTY_PROGRAM);
    if (!atomic_compare_exchange_strong(place, &none, bank))
        memory_free(bank);
    return true;
}

static void set_parameters(Context *gl, GLenum target, Bank bank, GLuint index, GLsizei count, const GLfloat *values)
{
    int stage = assembly_stage(gl, target);
    float *_Atomic *place = find_bank(gl, stage, bank, index, count);
    if (place && values && (*place || make_bank(gl, place)))
        gl_set_bytes(gl, dirty_constants(stage), *place + 4 * index, values, (size_t)count * sizeof(float[4]));
}

static void get_parameter(Context *gl, GLenum target, Bank bank, GLuint index, Results results)
{
    float *_Atomic *place = find_bank(gl, assembly_stage(gl, target), bank, index, 1);
    if (place)
        results_floats(results, 4, *place ? *place + 4 * index : (float[4]){0});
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
