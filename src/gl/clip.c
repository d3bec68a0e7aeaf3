/* User clip planes, and the conventions of the clip volume. */
#include "gl/context.h"

static float *find_plane(Context *gl, GLenum plane)
{
    if (!gl_check(gl, plane - GL_CLIP_PLANE0 < MAX_CLIP_PLANES, GL_INVALID_ENUM, "plane is not a clip plane"))
        return NULL;
    return gl->transform.clip_planes[plane - GL_CLIP_PLANE0];
}

void gl_plane_to_eye(const Context *gl, Values object, float eye[4])
{
    Matrix inverse = matrix_inverse(&gl->transform.modelview.top);
    values_floats(object, 4, eye);
    matrix_transform_row(&inverse, eye, eye);
}

void gl_clip_plane(Context *gl, GLenum plane, Values values)
{
    float *stored = find_plane(gl, plane), eye[4];
    if (!stored)
        return;
    gl_plane_to_eye(gl, values, eye);
    gl_set_bytes(gl, DIRTY_TRANSFORM, stored, eye, sizeof eye);
}

void gl_get_clip_plane(Context *gl, GLenum plane, Results results)
{
    const float *stored = find_plane(gl, plane);
    if (stored)
        results_floats(results, 4, stored);
}

void gl_clip_control(Context *gl, GLenum origin, GLenum depth)
{
    if (!gl_check(gl, origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT, GL_INVALID_ENUM, "origin is not a corner") ||
        !gl_check(gl, depth == GL_NEGATIVE_ONE_TO_ONE || depth == GL_ZERO_TO_ONE, GL_INVALID_ENUM,
                  "depth is not a depth mode"))
        return;
    /* The origin also turns polygons over. */
    SET_STATE(gl, DIRTY_VIEWPORT | DIRTY_POLYGON, gl->transform.clip_origin, origin);
    SET_STATE(gl, DIRTY_VIEWPORT, gl->transform.clip_depth_mode, depth);
}
