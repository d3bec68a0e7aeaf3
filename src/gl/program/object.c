/* The lives of shader and program objects: creation, attachment and deletion. */
#include "gl/program/object.h"

void objects_lock(Context *gl)
{
    lock_acquire(&gl->shared->lock);
    gl->debug.holds_errors = true;
}

void objects_unlock(Context *gl)
{
    lock_release(&gl->shared->lock);
    gl_release_held_error(gl);
}

void *object_find(Context *gl, GLuint name, ObjectKind kind)
{
    GlslObject *object = names_find(&gl->shared->glsl_objects, name);
    bool found = gl_check(gl, object, GL_INVALID_VALUE, "a name is not a shader's or a program's") &&
                 gl_check(gl, object->kind & kind, GL_INVALID_OPERATION,
                          kind == OBJECT_SHADER ? "shader is a program" : "program is a shader");
    return found ? object : NULL;
}

void *object_acquire(Context *gl, GLuint name, ObjectKind kind)
{
    objects_lock(gl);
    void *object = object_find(gl, name, kind);
    if (!object)
        objects_unlock(gl);
    return object;
}

char *text_duplicate(const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = memory_alloc(size);
    return copy ? memcpy(copy, text, size) : NULL;
}

void object_set_log(GlslObject *object, char *log)
{
    memory_free(object->log);
    object->log = log;
}

void gl_glsl_object_free(void *object)
{
    GlslObject *common = object;
    if (common->kind == OBJECT_SHADER) {
        ShaderObject *shader = object;
        storage_release(shader->source);
        glsl_shader_release(shader->compiled);
    } else {
        ProgramObject *program = object;
        for (size_t i = 0; i < program->binding_count; i++)
            memory_free((char *)program->bindings[i].name);
        memory_free(program->bindings);
        memory_free(program->shaders);
        glsl_program_release(program->linked);
    }
    memory_free(common->log);
    memory_free(common);
}

void object_drop_user(Context *gl, GlslObject *object)
{
    if (--object->users > 0)
        return;
    const ProgramObject *program = object->kind == OBJECT_PROGRAM ? (ProgramObject *)object : NULL;
    for (size_t i = 0; program && i < program->shader_count; i++)
        object_drop_user(gl, &program->shaders[i]->object);
    gl_glsl_object_free(names_remove(&gl->shared->glsl_objects, object->name));
}

/* Takes the object, which may be NULL. */
static GLuint add_object(Context *gl, GlslObject *object, ObjectKind kind)
{
    NameTable *names = &gl->shared->glsl_objects;
    objects_lock(gl);
    GLuint name = object ? names_reserve(names, 1) : 0;
    if (name) {
        *object = (GlslObject){name, kind, .users = 1};
        names_set(names, name, object);
    }
    objects_unlock(gl);
    if (!name) {
        memory_free(object);
        gl_out_of_memory(gl);
    }
    return name;
}

GLuint gl_create_shader(Context *gl, GLenum type)
{
    if (!gl_check(gl, type == GL_VERTEX_SHADER || type == GL_FRAGMENT_SHADER, GL_INVALID_ENUM,
                  "type is not a kind of shader"))
        return 0;
    ShaderObject *shader = memory_zeroed(1, sizeof *shader);
    if (shader)
        shader->stage = type == GL_VERTEX_SHADER ? STAGE_VERTEX : STAGE_FRAGMENT;
    return add_object(gl, (GlslObject *)shader, OBJECT_SHADER);
}

GLuint gl_create_program(Context *gl)
{
    return add_object(gl, memory_zeroed(1, sizeof(ProgramObject)), OBJECT_PROGRAM);
}

static void delete_object(Context *gl, GLuint name, ObjectKind kind)
{
    GlslObject *object = name ? object_acquire(gl, name, kind) : NULL;
    if (!object)
        return;
    if (!object->is_deleted) {
        object->is_deleted = true;
        object_drop_user(gl, object);
    }
    objects_unlock(gl);
}

void gl_delete_shader(Context *gl, GLuint shader)
{
    delete_object(gl, shader, OBJECT_SHADER);
}

void gl_delete_program(Context *gl, GLuint program)
{
    delete_object(gl, program, OBJECT_PROGRAM);
}

void gl_delete_object(Context *gl, GLhandleARB obj)
{
    delete_object(gl, obj, OBJECT_ANY);
}

static bool is_object(Context *gl, GLuint name, ObjectKind kind)
{
    objects_lock(gl);
    const GlslObject *object = names_find(&gl->shared->glsl_objects, name);
    bool is = object && object->kind == kind;
    objects_unlock(gl);
    return is;
}

GLboolean gl_is_shader(Context *gl, GLuint shader)
{
    return is_object(gl, shader, OBJECT_SHADER);
}

GLboolean gl_is_program(Context *gl, GLuint program)
{
    return is_object(gl, program, OBJECT_PROGRAM);
}

/* The number of shaders if it is not among them. */
static size_t find_attached(const ProgramObject *program, const ShaderObject *shader)
{
    size_t index = 0;
    while (index < program->shader_count && program->shaders[index] != shader)
        index++;
    return index;
}

static void attach(Context *gl, ProgramObject *program, ShaderObject *shader)
{
    if (!gl_check(gl, find_attached(program, shader) == program->shader_count, GL_INVALID_OPERATION,
                  "shader is attached already"))
        return;
    if (!memory_reserve(&program->shaders, &program->shader_capacity, program->shader_count + 1,
                        sizeof *program->shaders)) {
        gl_out_of_memory(gl);
        return;
    }
    program->shaders[program->shader_count++] = shader;
    shader->object.users++;
}

static void detach(Context *gl, ProgramObject *program, ShaderObject *shader)
{
    size_t index = find_attached(program, shader);
    if (!gl_check(gl, index < program->shader_count, GL_INVALID_OPERATION, "shader is not attached"))
        return;
    memmove(program->shaders + index, program->shaders + index + 1,
            (--program->shader_count - index) * sizeof *program->shaders);
    object_drop_user(gl, &shader->object);
}

static void change_attachment(Context *gl, GLuint program_name, GLuint shader_name,
                              void (*change)(Context *, ProgramObject *, ShaderObject *))
{
    ProgramObject *program = object_acquire(gl, program_name, OBJECT_PROGRAM);
    if (!program)
        return;
    ShaderObject *shader = object_find(gl, shader_name, OBJECT_SHADER);
    if (shader)
        change(gl, program, shader);
    objects_unlock(gl);
}

void gl_attach_shader(Context *gl, GLuint program, GLuint shader)
{
    change_attachment(gl, program, shader, attach);
}

void gl_detach_shader(Context *gl, GLuint program, GLuint shader)
{
    change_attachment(gl, program, shader, detach);
}
