/* Linking a program, and putting it to use. */
#include "gl/program/assembly.h"
#include "gl/program/object.h"

static bool add_binding(ProgramObject *program, const char *name, int location)
{
    for (size_t i = 0; i < program->binding_count; i++) {
        if (strcmp(program->bindings[i].name, name) == 0) {
            program->bindings[i].location = location;
            return true;
        }
    }
    bool has_room = memory_reserve(&program->bindings, &program->binding_capacity, program->binding_count + 1,
                                   sizeof *program->bindings);
    char *copy = has_room ? text_duplicate(name) : NULL;
    if (copy)
        program->bindings[program->binding_count++] = (GlslBinding){copy, location};
    return copy != NULL;
}

void gl_bind_attrib_location(Context *gl, GLuint program, GLuint index, const GLchar *name)
{
    ProgramObject *object = object_acquire(gl, program, OBJECT_PROGRAM);
    if (!object)
        return;
    if (name && gl_check(gl, index < MAX_GENERIC_ATTRIBUTES, GL_INVALID_VALUE, "index is not a vertex attribute") &&
        gl_check(gl, strncmp(name, "gl_", 3) != 0, GL_INVALID_OPERATION, "name starts with gl_") &&
        !add_binding(object, name, (int)index))
        gl_out_of_memory(gl);
    objects_unlock(gl);
}

/* What a link needs of a program, so that the lock can be let go. The bindings' names last as long as the program. */
typedef struct LinkInputs {
    GlslShader **shaders;
    GlslBinding *bindings;
    size_t shader_count, binding_count;
    bool all_compiled;
} LinkInputs;

static LinkInputs take_inputs(const ProgramObject *program)
{
    LinkInputs inputs = {memory_zeroed(program->shader_count, sizeof *inputs.shaders),
                         memory_zeroed(program->binding_count, sizeof *inputs.bindings), .all_compiled = true};
    for (; inputs.shaders && inputs.shader_count < program->shader_count; inputs.shader_count++) {
        inputs.shaders[inputs.shader_count] = glsl_shader_retain(program->shaders[inputs.shader_count]->compiled);
        inputs.all_compiled &= inputs.shaders[inputs.shader_count] != NULL;
    }
    for (; inputs.bindings && inputs.binding_count < program->binding_count; inputs.binding_count++)
        inputs.bindings[inputs.binding_count] = program->bindings[inputs.binding_count];
    return inputs;
}

static GlslProgram *link_and_free(LinkInputs inputs, char **log)
{
    GlslProgram *linked = NULL;
    *log = inputs.all_compiled ? NULL : text_duplicate("error: an attached shader has not been compiled\n");
    if (inputs.all_compiled && inputs.shaders && inputs.bindings)
        linked = glsl_link(inputs.shaders, inputs.shader_count, inputs.bindings, inputs.binding_count, log);
    for (size_t i = 0; i < inputs.shader_count; i++)
        glsl_shader_release(inputs.shaders[i]);
    memory_free(inputs.shaders);
    memory_free(inputs.bindings);
    return linked;
}

void gl_link_program(Context *gl, GLuint program)
{
    ProgramObject *object = object_acquire(gl, program, OBJECT_PROGRAM);
    if (!object)
        return;
    LinkInputs inputs = take_inputs(object);
    object->object.users++;
    objects_unlock(gl);

    char *log;
    GlslProgram *linked = link_and_free(inputs, &log);
    if (!linked && !log)
        gl_out_of_memory(gl);
    /* After a failure, a program in use keeps its former executable. */
    if (linked && object == gl->program.current)
        program_install(gl, glsl_program_retain(linked));

    objects_lock(gl);
    glsl_program_release(object->linked);
    object->linked = linked;
    object->is_valid = false;
    object_set_log(&object->object, log);
    object_drop_user(gl, &object->object);
    objects_unlock(gl);
}

static bool check_linked(Context *gl, const ProgramObject *program)
{
    return gl_check(gl, program->linked, GL_INVALID_OPERATION, "program is not linked");
}

GlslProgram *program_executable(Context *gl, GLuint name)
{
    ProgramObject *program = object_acquire(gl, name, OBJECT_PROGRAM);
    if (!program)
        return NULL;
    GlslProgram *executable = check_linked(gl, program) ? glsl_program_retain(program->linked) : NULL;
    objects_unlock(gl);
    return executable;
}

/* With the lock held. */
static void set_current(Context *gl, ProgramObject *program)
{
    if (program)
        program->object.users++;
    if (gl->program.current)
        object_drop_user(gl, &gl->program.current->object);
    gl->program.current = program;
}

void gl_use_program(Context *gl, GLuint program)
{
    objects_lock(gl);
    ProgramObject *object = program ? object_find(gl, program, OBJECT_PROGRAM) : NULL;
    bool usable = !program || (object && check_linked(gl, object));
    GlslProgram *executable = usable && object ? glsl_program_retain(object->linked) : NULL;
    if (usable)
        set_current(gl, object);
    objects_unlock(gl);
    if (usable)
        program_install(gl, executable);
}

void gl_programs_free(Context *gl)
{
    assembly_free(gl);
    glsl_program_release(gl->program.executable);
    if (!gl->program.current)
        return;
    objects_lock(gl);
    set_current(gl, NULL);
    objects_unlock(gl);
}

void gl_validate_program(Context *gl, GLuint program)
{
    ProgramObject *object = object_acquire(gl, program, OBJECT_PROGRAM);
    if (!object)
        return;
    const char *fault = object->linked ? program_fault(gl, object->linked) : "the program is not linked";
    object->is_valid = !fault;
    /* The log of a failed link says more. */
    if (object->linked || !object->object.log)
        object_set_log(&object->object, fault ? text_duplicate(fault) : NULL);
    objects_unlock(gl);
}
