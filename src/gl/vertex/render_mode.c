/* The render mode, which says where primitives go. */
#include "gl/draw/draw.h"
#include "gl/framebuffer/framebuffer.h"
#include "gl/vertex/vertex.h"

bool gl_can_draw(Context *gl)
{
    return framebuffer_draw_target(gl) != NULL && gl_programs_can_draw(gl);
}

void gl_submit(Context *gl, const Geometry *geometry)
{
    if (LIKELY(gl->render_mode == GL_RENDER))
        draw_geometry(gl, geometry);
    else if (gl->render_mode == GL_FEEDBACK)
        gl_feed_back(gl, geometry);
    else
        gl_select(gl, geometry);
}

GLint gl_render_mode(Context *gl, GLenum mode)
{
    if (!gl_check(gl, mode == GL_RENDER || mode == GL_FEEDBACK || mode == GL_SELECT, GL_INVALID_ENUM,
                  "mode is not a render mode") ||
        !gl_check(gl, mode == GL_RENDER || (mode == GL_FEEDBACK ? gl->feedback.is_set : gl->select.is_set),
                  GL_INVALID_OPERATION, "the mode has been given no buffer"))
        return 0;
    gl_begin_change(gl, DIRTY_RENDER_MODE);
    GLenum former = gl->render_mode;
    gl->render_mode = mode;
    return former == GL_FEEDBACK ? gl_feedback_end(gl) : former == GL_SELECT ? gl_select_end(gl) : 0;
}
