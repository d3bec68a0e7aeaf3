/* The width and stipple of lines. */
#include "gl/context.h"

void gl_line_width(Context *gl, GLfloat width)
{
    if (gl_check(gl, width > 0, GL_INVALID_VALUE, "width is not positive"))
        SET_STATE(gl, DIRTY_LINE, gl->line.width, width);
}

void gl_line_stipple(Context *gl, GLint factor, GLushort pattern)
{
    SET_STATE(gl, DIRTY_LINE, gl->line.stipple_factor, clamp_int(factor, 1, 256));
    SET_STATE(gl, DIRTY_LINE, gl->line.stipple_pattern, pattern);
}
