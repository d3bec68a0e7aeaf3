/* Compiles, links, lowers and runs GLSL. Whatever fails must say why. */
#include "scene.h"

#include <stdlib.h>

enum { MOST_SHADERS = 4, MOST_UNIFORMS = 16 };

static void check_log(GLint succeeded, GLint log_length)
{
    if (!succeeded && log_length <= 1)
        abort();
}

static bool attach(GLuint program, GLenum type, const char *text, GLint length)
{
    GLuint shader = glCreateShader(type);
    GLint compiled, log_length;
    glShaderSource(shader, 1, &text, &length);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderiv(shader, GL_INFO_LOG_LENGTH, &log_length);
    check_log(compiled, log_length);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return compiled;
}

/* Samplers stay on the unit that has the textures. */
static void set_uniforms(GLuint program)
{
    GLint count, size;
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    for (GLint i = 0; i < count && i < MOST_UNIFORMS; i++) {
        char name[64];
        float values[16];
        GLenum type;
        glGetActiveUniform(program, (GLuint)i, sizeof name, NULL, &size, &type, name);
        GLint location = glGetUniformLocation(program, name);
        scene_floats(values, 16);
        switch (type) {
        case GL_INT:
        case GL_BOOL: glUniform1i(location, scene_integer()); break;
        case GL_FLOAT: glUniform1fv(location, 1, values); break;
        case GL_FLOAT_VEC2: glUniform2fv(location, 1, values); break;
        case GL_FLOAT_VEC3: glUniform3fv(location, 1, values); break;
        case GL_FLOAT_VEC4: glUniform4fv(location, 1, values); break;
        case GL_FLOAT_MAT4: glUniformMatrix4fv(location, 1, GL_TRUE, values); break;
        default: break;
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Input input = scene_start(data, size);
    GLuint program = glCreateProgram();
    const char *text;
    GLint length, linked = true, log_length;
    for (int i = 0; linked && i < MOST_SHADERS && scene_next_piece(&input, &text, &length); i++)
        linked = length == 0 || attach(program, i % 2 ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER, text, length);
    if (linked) {
        glLinkProgram(program);
        glGetProgramiv(program, GL_LINK_STATUS, &linked);
        glGetProgramiv(program, GL_INFO_LOG_LENGTH, &log_length);
        check_log(linked, log_length);
    }
    if (linked) {
        glUseProgram(program);
        set_uniforms(program);
        scene_draw();
        glUseProgram(0);
    }
    glDeleteProgram(program);
    return 0;
}
