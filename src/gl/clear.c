/* glClear, and the values that it writes. */
#include "gl/draw/draw.h"
#include "gl/vertex/vertex.h"

void gl_clear_color(Context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[4] = {clamp01(red), clamp01(green), clamp01(blue), clamp01(alpha)};
    memcpy(gl->color.clear, color, sizeof color);
}

void gl_clear_index(Context *gl, GLfloat c)
{
    gl->color.clear_index = c;
}

void gl_clear_depth(Context *gl, GLdouble depth)
{
    gl->depth.clear = clamp01(depth);
}

void gl_clear_stencil(Context *gl, GLint s)
{
    gl->stencil.clear = s;
}

void gl_clear(Context *gl, GLbitfield mask)
{
    const GLbitfield drawn = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    if (!gl_check(gl, !(mask & ~(drawn | GL_ACCUM_BUFFER_BIT)), GL_INVALID_VALUE,
                  "mask has a bit that is not a buffer's"))
        return;
    gl_flush_vertices(gl);
    if (!framebuffer_draw_target(gl) || gl->render_mode != GL_RENDER)
        return;
    if (mask & GL_ACCUM_BUFFER_BIT)
        framebuffer_clear_accum(gl);
    if (mask & drawn)
        draw_clear(gl, mask & GL_COLOR_BUFFER_BIT, mask & GL_DEPTH_BUFFER_BIT, mask & GL_STENCIL_BUFFER_BIT);
}
