/* The error flag, and the words that go with each error. */
#include "fathom/log.h"
#include "gl/debug/debug.h"

enum { ERROR_TEXT_SIZE = 256 };

static const char *error_name(GLenum code)
{
    switch (code) {
    case GL_INVALID_ENUM: return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE: return "GL_INVALID_VALUE";
    case GL_STACK_OVERFLOW: return "GL_STACK_OVERFLOW";
    case GL_STACK_UNDERFLOW: return "GL_STACK_UNDERFLOW";
    case GL_OUT_OF_MEMORY: return "GL_OUT_OF_MEMORY";
    case GL_INVALID_FRAMEBUFFER_OPERATION: return "GL_INVALID_FRAMEBUFFER_OPERATION";
    case GL_TABLE_TOO_LARGE: return "GL_TABLE_TOO_LARGE";
    default: return "GL_INVALID_OPERATION";
    }
}

/* Such as "GL_INVALID_VALUE in glViewport: width is negative". Returns its length. */
static size_t describe(const Context *gl, GLenum code, const char *message, char text[ERROR_TEXT_SIZE])
{
    const char *parts[] = {error_name(code), " in ", gl_call_name(gl->call), ": ", message};
    size_t length = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        for (const char *c = parts[i]; *c && length < ERROR_TEXT_SIZE - 1; c++)
            text[length++] = *c;
    text[length] = 0;
    return length;
}

void gl_error(Context *gl, GLenum code, const char *message)
{
    if (gl->error == GL_NO_ERROR)
        gl->error = code;
    if (gl->debug.holds_errors) {
        gl->debug.held_code = code;
        gl->debug.held_message = message;
        return;
    }
    if (!gl->debug.output && !log_is_on())
        return;
    char text[ERROR_TEXT_SIZE];
    /* Each distinct error has an id of its own, which is the same in every run. */
    GLuint id = hash_bytes(text, describe(gl, code, message, text));
    log_once("Error: %s", text);
    if (gl->debug.output)
        gl_debug_report(gl, (DebugKind){GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_HIGH, id}, text);
}

void gl_release_held_error(Context *gl)
{
    const char *message = gl->debug.held_message;
    gl->debug.holds_errors = false;
    gl->debug.held_message = NULL;
    if (message)
        gl_error(gl, gl->debug.held_code, message);
}

void gl_out_of_memory(Context *gl)
{
    gl_error(gl, GL_OUT_OF_MEMORY, "memory is short");
}

void gl_error_inside_begin(Context *gl)
{
    gl_error(gl, GL_INVALID_OPERATION, "it is not allowed between glBegin and glEnd");
}

GLenum gl_get_error(Context *gl)
{
    GLenum error = gl->error;
    gl->error = GL_NO_ERROR;
    return error;
}
