/* Queries of shaders and programs. */
#include "gl/program/object.h"

/* Writes as much of `text` and `suffix` as fits, with a terminator. */
static void give_text(const char *text, size_t count, const char *suffix, GLsizei size, GLsizei *length, GLchar *out)
{
    size_t written = 0, total = count + strlen(suffix);
    for (; out && written < total && written + 1 < (size_t)size; written++)
        out[written] = written < count ? text[written] : suffix[written - count];
    if (out && size > 0)
        out[written] = 0;
    if (length)
        *length = (GLsizei)written;
}

static bool check_size(Context *gl, GLsizei size)
{
    return gl_check(gl, size >= 0, GL_INVALID_VALUE, "the size of the buffer is negative");
}

static const char *suffix_of(const GlslActive *active)
{
    return active->is_array ? "[0]" : "";
}

static GLint longest_name(const GlslActive *actives, int count)
{
    int longest = 0;
    for (int i = 0; i < count; i++)
        longest = max_int(longest, (int)(strlen(actives[i].name) + strlen(suffix_of(&actives[i])) + 1));
    return longest;
}

enum { NO_SUCH_PARAMETER = -1 };

static GLint shader_parameter(const ShaderObject *shader, GLenum pname)
{
    switch (pname) {
    case GL_SHADER_TYPE: return shader->stage == STAGE_VERTEX ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER;
    case GL_COMPILE_STATUS: return shader->compiled != NULL;
    case GL_SHADER_SOURCE_LENGTH: return shader->source ? (GLint)shader->source->size + 1 : 0;
    default: return NO_SUCH_PARAMETER;
    }
}

static const GlslProgram *linked_or_empty(const ProgramObject *program)
{
    static const GlslProgram empty;
    return program->linked ? program->linked : &empty;
}

static GLint program_parameter(const ProgramObject *program, GLenum pname)
{
    const GlslProgram *linked = linked_or_empty(program);
    switch (pname) {
    case GL_LINK_STATUS: return program->linked != NULL;
    case GL_VALIDATE_STATUS: return program->is_valid;
    case GL_ATTACHED_SHADERS: return (GLint)program->shader_count;
    case GL_ACTIVE_UNIFORMS: return linked->uniform_count;
    case GL_ACTIVE_ATTRIBUTES: return linked->attribute_count;
    case GL_ACTIVE_UNIFORM_MAX_LENGTH: return longest_name(linked->uniforms, linked->uniform_count);
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH: return longest_name(linked->attributes, linked->attribute_count);
    default: return NO_SUCH_PARAMETER;
    }
}

static GLint object_parameter(const GlslObject *object, GLenum pname)
{
    if (pname == GL_DELETE_STATUS)
        return object->is_deleted;
    if (pname == GL_INFO_LOG_LENGTH)
        return object->log ? (GLint)strlen(object->log) + 1 : 0;
    return object->kind == OBJECT_SHADER ? shader_parameter((const ShaderObject *)object, pname)
                                         : program_parameter((const ProgramObject *)object, pname);
}

static void get_parameter(Context *gl, GLuint name, ObjectKind kind, GLenum pname, Results results)
{
    const GlslObject *object = object_acquire(gl, name, kind);
    if (!object)
        return;
    static const ShaderObject any_shader;
    static const ProgramObject any_program;
    GLint value = object_parameter(object, pname);
    if (kind == OBJECT_ANY && pname == GL_OBJECT_TYPE_ARB)
        value = object->kind == OBJECT_SHADER ? GL_SHADER_OBJECT_ARB : GL_PROGRAM_OBJECT_ARB;
    objects_unlock(gl);
    bool is_others = kind == OBJECT_ANY &&
                     max_int(shader_parameter(&any_shader, pname), program_parameter(&any_program, pname)) >= 0;
    if (gl_check(gl, value != NO_SUCH_PARAMETER, is_others ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
                 "pname is not a parameter of this object"))
        result_number(results, 0, value);
}

void gl_get_shader(Context *gl, GLuint shader, GLenum pname, Results results)
{
    get_parameter(gl, shader, OBJECT_SHADER, pname, results);
}

void gl_get_program_parameter(Context *gl, GLuint program, GLenum pname, Results results)
{
    get_parameter(gl, program, OBJECT_PROGRAM, pname, results);
}

void gl_get_object_parameter(Context *gl, GLhandleARB obj, GLenum pname, Results results)
{
    get_parameter(gl, obj, OBJECT_ANY, pname, results);
}

GLhandleARB gl_get_handle(Context *gl, GLenum pname)
{
    bool is_known = gl_check(gl, pname == GL_PROGRAM_OBJECT_ARB, GL_INVALID_ENUM, "pname is not GL_PROGRAM_OBJECT_ARB");
    return is_known && gl->program.current ? gl->program.current->object.name : 0;
}

static void get_log(Context *gl, GLuint name, ObjectKind kind, GLsizei size, GLsizei *length, GLchar *out)
{
    const GlslObject *object = check_size(gl, size) ? object_acquire(gl, name, kind) : NULL;
    if (!object)
        return;
    give_text("", 0, object->log ? object->log : "", size, length, out);
    objects_unlock(gl);
}

void gl_get_shader_info_log(Context *gl, GLuint shader, GLsizei bufSize, GLsizei *length, GLchar *infoLog)
{
    get_log(gl, shader, OBJECT_SHADER, bufSize, length, infoLog);
}

void gl_get_program_info_log(Context *gl, GLuint program, GLsizei bufSize, GLsizei *length, GLchar *infoLog)
{
    get_log(gl, program, OBJECT_PROGRAM, bufSize, length, infoLog);
}

void gl_get_info_log(Context *gl, GLhandleARB obj, GLsizei maxLength, GLsizei *length, GLcharARB *infoLog)
{
    get_log(gl, obj, OBJECT_ANY, maxLength, length, infoLog);
}

void gl_get_shader_source(Context *gl, GLuint shader, GLsizei bufSize, GLsizei *length, GLchar *source)
{
    const ShaderObject *object = check_size(gl, bufSize) ? object_acquire(gl, shader, OBJECT_SHADER) : NULL;
    if (!object)
        return;
    const Storage *text = object->source;
    give_text(text ? (const char *)text->bytes : "", text ? text->size : 0, "", bufSize, length, source);
    objects_unlock(gl);
}

void gl_get_attached_shaders(Context *gl, GLuint program, GLsizei maxCount, GLsizei *count, GLuint *shaders)
{
    const ProgramObject *object = check_size(gl, maxCount) ? object_acquire(gl, program, OBJECT_PROGRAM) : NULL;
    if (!object)
        return;
    GLsizei given = shaders ? min_int(maxCount, (int)object->shader_count) : 0;
    for (GLsizei i = 0; i < given; i++)
        shaders[i] = object->shaders[i]->object.name;
    objects_unlock(gl);
    if (count)
        *count = given;
}

static GLenum type_enum(GlslShape shape)
{
    static const uint16_t vectors[3][4] = {{GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
                                           {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
                                           {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4}};
    static const uint16_t matrices[3][3] = {{GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4},
                                            {GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4},
                                            {GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4}};
    static const uint16_t samplers[][2] = {[SAMPLER_1D] = {GL_SAMPLER_1D, GL_SAMPLER_1D_SHADOW},
                                           [SAMPLER_2D] = {GL_SAMPLER_2D, GL_SAMPLER_2D_SHADOW},
                                           [SAMPLER_3D] = {GL_SAMPLER_3D},
                                           [SAMPLER_CUBE] = {GL_SAMPLER_CUBE},
                                           [SAMPLER_RECTANGLE] = {GL_SAMPLER_2D_RECT, GL_SAMPLER_2D_RECT_SHADOW}};
    if (shape.base == GLSL_SAMPLER)
        return samplers[shape.sampler][shape.shadow];
    return shape.columns > 1 ? matrices[shape.columns - 2][shape.rows - 2] : vectors[shape.base][shape.rows - 1];
}

static void get_active(Context *gl, GLuint program, bool is_uniform, GLuint index, GLsizei room, GLsizei *length,
                       GLint *size, GLenum *type, GLchar *name)
{
    const ProgramObject *object = check_size(gl, room) ? object_acquire(gl, program, OBJECT_PROGRAM) : NULL;
    if (!object)
        return;
    const GlslProgram *linked = linked_or_empty(object);
    if (gl_check(gl, index < (GLuint)(is_uniform ? linked->uniform_count : linked->attribute_count), GL_INVALID_VALUE,
                 "index is not that of an active variable")) {
        const GlslActive *active = &(is_uniform ? linked->uniforms : linked->attributes)[index];
        give_text(active->name, strlen(active->name), suffix_of(active), room, length, name);
        if (size)
            *size = active->length;
        if (type)
            *type = type_enum(active->shape);
    }
    objects_unlock(gl);
}

void gl_get_active_uniform(Context *gl, GLuint program, GLuint index, GLsizei bufSize, GLsizei *length, GLint *size,
                           GLenum *type, GLchar *name)
{
    get_active(gl, program, true, index, bufSize, length, size, type, name);
}

void gl_get_active_attrib(Context *gl, GLuint program, GLuint index, GLsizei bufSize, GLsizei *length, GLint *size,
                          GLenum *type, GLchar *name)
{
    get_active(gl, program, false, index, bufSize, length, size, type, name);
}

GLint gl_get_attrib_location(Context *gl, GLuint program, const GLchar *name)
{
    GlslProgram *executable = program_executable(gl, program);
    GLint location = -1;
    for (int i = 0; executable && name && i < executable->attribute_count; i++)
        if (strcmp(executable->attributes[i].name, name) == 0)
            location = executable->attributes[i].location;
    glsl_program_release(executable);
    return location;
}

GLint gl_get_uniform_location(Context *gl, GLuint program, const GLchar *name)
{
    GlslProgram *executable = program_executable(gl, program);
    GLint location = executable && name ? glsl_uniform_location(executable, name) : -1;
    glsl_program_release(executable);
    return location;
}
