/* The size of points. */
#include "gl/context.h"

void gl_point_size(Context *gl, GLfloat size)
{
    if (gl_check(gl, size > 0, GL_INVALID_VALUE, "size is not positive"))
        SET_STATE(gl, DIRTY_POINT, gl->point.size, size);
}

static void set_size(Context *gl, float *state, float size)
{
    if (gl_check(gl, size >= 0, GL_INVALID_VALUE, "param is a negative size"))
        SET_STATE(gl, DIRTY_POINT, *state, size);
}

static void set_sprite_origin(Context *gl, GLenum origin)
{
    if (gl_check(gl, origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT, GL_INVALID_VALUE, "param is not a corner"))
        SET_STATE(gl, DIRTY_POINT, gl->point.sprite_origin, origin);
}

void gl_point_parameter(Context *gl, GLenum pname, Values values)
{
    switch (values_suit(values, pname) ? pname : GL_NONE) {
    case GL_POINT_SIZE_MIN: set_size(gl, &gl->point.min_size, value_float(values, 0)); break;
    case GL_POINT_SIZE_MAX: set_size(gl, &gl->point.max_size, value_float(values, 0)); break;
    case GL_POINT_FADE_THRESHOLD_SIZE: set_size(gl, &gl->point.fade_threshold, value_float(values, 0)); break;
    case GL_POINT_DISTANCE_ATTENUATION: gl_set_floats(gl, DIRTY_POINT, gl->point.attenuation, values, 3); break;
    case GL_POINT_SPRITE_COORD_ORIGIN: set_sprite_origin(gl, value_enum(values)); break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a point parameter that this function takes");
    }
}
