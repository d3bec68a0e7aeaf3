/* The depth test, the depth mask and the depth bounds test. */
#include "gl/context.h"

void gl_depth_func(Context *gl, GLenum func)
{
    if (gl_check(gl, gl_is_compare_func(func), GL_INVALID_ENUM, "func is not a comparison"))
        SET_STATE(gl, DIRTY_DEPTH, gl->depth.func, func);
}

void gl_depth_mask(Context *gl, GLboolean flag)
{
    SET_STATE(gl, DIRTY_DEPTH, gl->depth.write, flag != GL_FALSE);
}

void gl_depth_bounds(Context *gl, GLclampd zmin, GLclampd zmax)
{
    const double bounds[2] = {clamp01(zmin), clamp01(zmax)};
    if (gl_check(gl, !(zmin > zmax), GL_INVALID_VALUE, "zmin is greater than zmax"))
        gl_set_bytes(gl, DIRTY_DEPTH, gl->depth.bounds, bounds, sizeof bounds);
}
