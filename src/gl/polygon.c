/* Culling, polygon modes and polygon offset. */
#include "gl/context.h"

void gl_cull_face(Context *gl, GLenum mode)
{
    if (gl_check(gl, gl_is_face(mode), GL_INVALID_ENUM, "mode is not a face"))
        SET_STATE(gl, DIRTY_POLYGON, gl->polygon.cull_face, mode);
}

void gl_front_face(Context *gl, GLenum mode)
{
    if (gl_check(gl, mode == GL_CW || mode == GL_CCW, GL_INVALID_ENUM, "mode is neither GL_CW nor GL_CCW"))
        SET_STATE(gl, DIRTY_POLYGON, gl->polygon.front_face, mode);
}

void gl_polygon_mode(Context *gl, GLenum face, GLenum mode)
{
    if (!gl_check(gl, gl_is_face(face), GL_INVALID_ENUM, "face is not a face") ||
        !gl_check(gl, mode == GL_POINT || mode == GL_LINE || mode == GL_FILL, GL_INVALID_ENUM,
                  "mode is not a polygon mode"))
        return;
    if (face != GL_BACK)
        SET_STATE(gl, DIRTY_POLYGON, gl->polygon.mode[FACE_FRONT], mode);
    if (face != GL_FRONT)
        SET_STATE(gl, DIRTY_POLYGON, gl->polygon.mode[FACE_BACK], mode);
}

void gl_polygon_offset_clamp(Context *gl, GLfloat factor, GLfloat units, GLfloat clamp)
{
    PolygonOffset offset = {.factor = factor, .units = units, .clamp = clamp};
    SET_STATE(gl, DIRTY_POLYGON, gl->polygon.offset, offset);
}

void gl_polygon_offset(Context *gl, GLfloat factor, GLfloat units)
{
    gl_polygon_offset_clamp(gl, factor, units, 0);
}

void gl_polygon_offset_bias(Context *gl, GLfloat factor, GLfloat bias)
{
    PolygonOffset offset = {.factor = factor, .bias = bias};
    SET_STATE(gl, DIRTY_POLYGON, gl->polygon.offset, offset);
}
