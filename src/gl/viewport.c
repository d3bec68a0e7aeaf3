/* The viewport, the depth range and the scissor box. */
#include "gl/context.h"
#include "gl/framebuffer/framebuffer.h"

void gl_viewport(Context *gl, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (!gl_check(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "width or height is negative"))
        return;
    Box box = {x, y, min_int(width, MAX_SURFACE_SIZE), min_int(height, MAX_SURFACE_SIZE)};
    SET_STATE(gl, DIRTY_VIEWPORT, gl->viewport.box, box);
    /* This call is all the notice that a program gives of a window's new size. */
    gl_flush_vertices(gl);
    framebuffer_follow_size(gl);
}

void gl_depth_range(Context *gl, GLdouble n, GLdouble f)
{
    /* Reversed and empty ranges are legal. */
    DepthRange range = {clamp01(n), clamp01(f)};
    SET_STATE(gl, DIRTY_VIEWPORT, gl->viewport.depth, range);
}

void gl_scissor(Context *gl, GLint x, GLint y, GLsizei width, GLsizei height)
{
    Box box = {x, y, width, height};
    if (gl_check(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "width or height is negative"))
        SET_STATE(gl, DIRTY_SCISSOR, gl->scissor.box, box);
}
