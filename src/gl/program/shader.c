/* A shader's source, and compiling it. */
#include "gl/program/object.h"

/* Some programs count the terminator in a length, so a string ends at a null character whatever its length says. */
static size_t string_length(const GLchar *const *strings, const GLint *lengths, GLsizei index)
{
    if (!lengths || lengths[index] < 0)
        return strlen(strings[index]);
    const char *end = memchr(strings[index], 0, (size_t)lengths[index]);
    return end ? (size_t)(end - strings[index]) : (size_t)lengths[index];
}

/* NULL, with the error recorded, on failure. */
static Storage *join_strings(Context *gl, GLsizei count, const GLchar *const *strings, const GLint *lengths)
{
    if (!gl_check(gl, count >= 0 && (strings || count == 0), GL_INVALID_VALUE, "count is negative, or string is null"))
        return NULL;
    uint64_t size = 0;
    for (GLsizei i = 0; i < count; i++) {
        if (!gl_check(gl, strings[i], GL_INVALID_OPERATION, "one of the strings is null"))
            return NULL;
        size += string_length(strings, lengths, i);
    }
    Storage *source = size < INT32_MAX ? storage_create((size_t)size) : NULL;
    if (!source) {
        gl_out_of_memory(gl);
        return NULL;
    }
    uint8_t *next = source->bytes;
    for (GLsizei i = 0; i < count; i++) {
        size_t length = string_length(strings, lengths, i);
        next = (uint8_t *)memcpy(next, strings[i], length) + length;
    }
    return source;
}

void gl_shader_source(Context *gl, GLuint shader, GLsizei count, const GLchar *const *string, const GLint *length)
{
    ShaderObject *object = object_acquire(gl, shader, OBJECT_SHADER);
    if (!object)
        return;
    Storage *source = join_strings(gl, count, string, length);
    if (source) {
        storage_release(object->source);
        object->source = source;
    }
    objects_unlock(gl);
}

void gl_compile_shader(Context *gl, GLuint shader)
{
    ShaderObject *object = object_acquire(gl, shader, OBJECT_SHADER);
    if (!object)
        return;
    Storage *source = storage_retain(object->source);
    object->object.users++;
    objects_unlock(gl);

    char *log = source ? NULL : text_duplicate("error: the shader has no source\n");
    GlslShader *compiled =
        source ? glsl_compile(object->stage, (const char *)source->bytes, source->size, gl->program.glsl_options, &log)
               : NULL;
    storage_release(source);
    if (!compiled && !log)
        gl_out_of_memory(gl);

    objects_lock(gl);
    glsl_shader_release(object->compiled);
    object->compiled = compiled;
    object_set_log(&object->object, log);
    object_drop_user(gl, &object->object);
    objects_unlock(gl);
}

/* The compiler holds nothing between compiles. */
void gl_release_shader_compiler(Context *gl)
{
    (void)gl;
}

void gl_shader_binary(Context *gl, GLsizei count, const GLuint *shaders, GLenum binaryFormat, const void *binary,
                      GLsizei length)
{
    (void)shaders, (void)binaryFormat, (void)binary;
    if (gl_check(gl, count >= 0 && length >= 0, GL_INVALID_VALUE, "count or length is negative"))
        gl_error(gl, GL_INVALID_ENUM, "there are no binary formats");
}

/* Every precision is IEEE single precision, or a 32-bit integer. */
void gl_get_shader_precision_format(Context *gl, GLenum shadertype, GLenum precisiontype, GLint *range,
                                    GLint *precision)
{
    if (!gl_check(gl, shadertype == GL_VERTEX_SHADER || shadertype == GL_FRAGMENT_SHADER, GL_INVALID_ENUM,
                  "shadertype is not a kind of shader") ||
        !gl_check(gl, precisiontype >= GL_LOW_FLOAT && precisiontype <= GL_HIGH_INT, GL_INVALID_ENUM,
                  "precisiontype is not a precision"))
        return;
    bool is_float = precisiontype <= GL_HIGH_FLOAT;
    if (range) {
        range[0] = is_float ? 127 : 31;
        range[1] = is_float ? 127 : 30;
    }
    if (precision)
        *precision = is_float ? 23 : 0;
}
