/* The error flag. */
#include "gl/context.h"

void gl_error(Context *gl, GLenum code, const char *message)
{
    gl->error_message = message;
    if (gl->error == GL_NO_ERROR)
        gl->error = code;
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
