/* The objects of GL_ARB_vertex_program and GL_ARB_fragment_program: their names, bindings and strings. */
#include "gl/program/assembly.h"

int assembly_stage(Context *gl, GLenum target)
{
    bool is_known = gl_check(gl, target == GL_VERTEX_PROGRAM_ARB || target == GL_FRAGMENT_PROGRAM_ARB, GL_INVALID_ENUM,
                             "target is not a program target");
    return !is_known ? -1 : target == GL_VERTEX_PROGRAM_ARB ? STAGE_VERTEX : STAGE_FRAGMENT;
}

void gl_assembly_object_release(void *object)
{
    AssemblyObject *own = object;
    if (own && atomic_fetch_sub(&own->references, 1) == 1) {
        arb_program_release(own->program);
        memory_free(own->locals);
        memory_free(own);
    }
}

/* Takes a reference to the object, which is NULL for the default one. */
static void bind(Context *gl, Stage stage, AssemblyObject *object)
{
    AssemblyState *state = &gl->program.assembly[stage];
    lock_acquire(&gl->shared->lock);
    ArbProgram *program = arb_program_retain((object ? object : &state->default_object)->program);
    lock_release(&gl->shared->lock);
    /* Binding an object again is how one context comes to see what another has done to it. */
    if (object != state->bound || program != state->program || gl->shared->references > 1)
        gl_begin_change(gl, state->enabled ? DIRTY_PROGRAM : 0);
    gl_assembly_object_release(state->bound);
    arb_program_release(state->program);
    state->bound = object;
    state->program = program;
}

static AssemblyObject *retain(AssemblyObject *object)
{
    if (object)
        atomic_fetch_add(&object->references, 1);
    return object;
}

static void *create(GLuint name, int stage)
{
    AssemblyObject *object = memory_alloc(sizeof *object);
    if (object)
        *object = (AssemblyObject){.references = 1, .name = name, .stage = stage};
    return object;
}

void gl_bind_program(Context *gl, GLenum target, GLuint program)
{
    int stage = assembly_stage(gl, target);
    if (stage < 0)
        return;
    AssemblyObject *object =
        program ? gl_find_or_create_named(gl, &gl->shared->assembly_objects, program, create, stage) : NULL;
    if (program && !object)
        return;
    if (gl_check(gl, !object || (int)object->stage == stage, GL_INVALID_OPERATION, "program has another target"))
        bind(gl, stage, object);
    else
        gl_assembly_object_release(object);
}

void gl_gen_programs(Context *gl, GLsizei n, GLuint *programs)
{
    gl_generate_names(gl, &gl->shared->assembly_objects, n, programs);
}

static void retire(Context *gl, void *object)
{
    Stage stage = ((AssemblyObject *)object)->stage;
    if (gl->program.assembly[stage].bound == object)
        bind(gl, stage, NULL);
    gl_assembly_object_release(object);
}

void gl_delete_programs(Context *gl, GLsizei n, const GLuint *programs)
{
    gl_delete_named(gl, &gl->shared->assembly_objects, n, programs, retire);
}

GLboolean gl_is_assembly_program(Context *gl, GLuint program)
{
    return gl_has_named(gl, &gl->shared->assembly_objects, program);
}

void gl_program_string(Context *gl, GLenum target, GLenum format, GLsizei len, const void *string)
{
    int stage = assembly_stage(gl, target);
    if (stage < 0 || !gl_check(gl, format == GL_PROGRAM_FORMAT_ASCII_ARB, GL_INVALID_ENUM, "format is not ASCII") ||
        !gl_check(gl, len >= 0, GL_INVALID_VALUE, "len is negative"))
        return;
    size_t position;
    char *log;
    ArbProgram *program = arb_compile(stage, string ? string : "", string ? (size_t)len : 0, &position, &log);
    if (!program && !log) {
        gl_out_of_memory(gl);
        return;
    }
    memory_free(gl->program.error_string);
    gl->program.error_string = log;
    gl->program.error_position = program ? -1 : (GLint)position;
    if (!gl_check(gl, program, GL_INVALID_OPERATION, "string has an error, which GL_PROGRAM_ERROR_STRING_ARB tells"))
        return;
    AssemblyState *state = &gl->program.assembly[stage];
    AssemblyObject *object = assembly_object(state);
    lock_acquire(&gl->shared->lock);
    ArbProgram *former = object->program;
    object->program = program;
    lock_release(&gl->shared->lock);
    arb_program_release(former);
    bind(gl, stage, retain(state->bound));
}

void gl_get_program_string(Context *gl, GLenum target, GLenum pname, void *string)
{
    int stage = assembly_stage(gl, target);
    if (stage < 0 || !gl_check(gl, pname == GL_PROGRAM_STRING_ARB, GL_INVALID_ENUM, "pname is not a program's string"))
        return;
    const ArbProgram *program = gl->program.assembly[stage].program;
    if (program && string)
        memcpy(string, program->source, program->length);
}

/* -1 unless the name asks what a program uses of a resource, or may use. Native resources are the same ones. */
static int find_resource(Stage stage, GLenum pname, bool *is_limit)
{
    if (pname >= GL_PROGRAM_INSTRUCTIONS_ARB && pname <= GL_MAX_PROGRAM_NATIVE_ADDRESS_REGISTERS_ARB) {
        *is_limit = (pname - GL_PROGRAM_INSTRUCTIONS_ARB) % 2;
        return (int)(pname - GL_PROGRAM_INSTRUCTIONS_ARB) / 4;
    }
    *is_limit = pname >= GL_MAX_PROGRAM_ALU_INSTRUCTIONS_ARB;
    return stage == STAGE_FRAGMENT && pname >= GL_PROGRAM_ALU_INSTRUCTIONS_ARB &&
                   pname <= GL_MAX_PROGRAM_NATIVE_TEX_INDIRECTIONS_ARB
               ? ARB_ALU_INSTRUCTIONS + (int)(pname - GL_PROGRAM_ALU_INSTRUCTIONS_ARB) % 3
               : -1;
}

void gl_get_assembly_program(Context *gl, GLenum target, GLenum pname, Results results)
{
    static const ArbProgram empty;
    int stage = assembly_stage(gl, target);
    if (stage < 0)
        return;
    AssemblyState *state = &gl->program.assembly[stage];
    const ArbProgram *program = state->program ? state->program : &empty;
    bool is_limit;
    int resource = find_resource(stage, pname, &is_limit);
    switch (pname) {
    case GL_PROGRAM_LENGTH_ARB: result_number(results, 0, (double)program->length); break;
    case GL_PROGRAM_FORMAT_ARB: result_number(results, 0, GL_PROGRAM_FORMAT_ASCII_ARB); break;
    case GL_PROGRAM_BINDING_ARB: result_mask(results, 0, assembly_object(state)->name); break;
    case GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB: result_number(results, 0, GL_TRUE); break;
    case GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB:
    case GL_MAX_PROGRAM_ENV_PARAMETERS_ARB: result_number(results, 0, ARB_BANK_SIZE); break;
    default:
        if (gl_check(gl, resource >= 0, GL_INVALID_ENUM, "pname is not a property of this target's programs"))
            result_number(results, 0, (is_limit ? arb_limits[stage] : program->used)[resource]);
    }
}

void assembly_free(Context *gl)
{
    for (AssemblyState *state = gl->program.assembly; state < gl->program.assembly + STAGE_COUNT; state++) {
        gl_assembly_object_release(state->bound);
        arb_program_release(state->program);
        arb_program_release(state->default_object.program);
        memory_free(state->default_object.locals);
        memory_free(state->environment);
    }
    memory_free(gl->program.error_string);
}
