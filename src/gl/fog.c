/* Fog. */
#include "gl/context.h"

static void set_choice(Context *gl, GLenum *state, GLenum choice, bool is_valid)
{
    if (gl_check(gl, is_valid, GL_INVALID_ENUM, "param is not one of pname's choices"))
        SET_STATE(gl, DIRTY_FOG, *state, choice);
}

void gl_fog(Context *gl, GLenum pname, Values values)
{
    FogState *fog = &gl->fog;
    GLenum choice = value_enum(values);
    float number = value_float(values, 0), color[4];
    switch (values_suit(values, pname) ? pname : GL_NONE) {
    case GL_FOG_MODE:
        set_choice(gl, &fog->mode, choice, choice == GL_LINEAR || choice == GL_EXP || choice == GL_EXP2);
        break;
    case GL_FOG_COORD_SRC:
        set_choice(gl, &fog->source, choice, choice == GL_FOG_COORD || choice == GL_FRAGMENT_DEPTH);
        break;
    case GL_FOG_DISTANCE_MODE_NV:
        set_choice(gl, &fog->distance_mode, choice,
                   choice == GL_EYE_RADIAL_NV || choice == GL_EYE_PLANE || choice == GL_EYE_PLANE_ABSOLUTE_NV);
        break;
    case GL_FOG_DENSITY:
        if (gl_check(gl, number >= 0, GL_INVALID_VALUE, "param is a negative density"))
            SET_STATE(gl, DIRTY_FOG, fog->density, number);
        break;
    case GL_FOG_START: SET_STATE(gl, DIRTY_FOG, fog->start, number); break;
    case GL_FOG_END: SET_STATE(gl, DIRTY_FOG, fog->end, number); break;
    case GL_FOG_INDEX: SET_STATE(gl, DIRTY_FOG, fog->index, number); break;
    case GL_FOG_COLOR:
        values_clamped_color(values, color);
        gl_set_bytes(gl, DIRTY_FOG, fog->color, color, sizeof color);
        break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a fog parameter that this function takes");
    }
}
