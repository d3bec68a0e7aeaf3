/* Lights, the light model and the shade model. */
#include "gl/context.h"

void gl_shade_model(Context *gl, GLenum mode)
{
    if (gl_check(gl, mode == GL_FLAT || mode == GL_SMOOTH, GL_INVALID_ENUM, "mode is neither GL_FLAT nor GL_SMOOTH"))
        SET_STATE(gl, DIRTY_LIGHTING, gl->lighting.shade_model, mode);
}

/* NULL, with the error recorded, if there is no such light or parameter. */
static float *find_parameter(Context *gl, GLenum name, GLenum pname)
{
    if (!gl_check(gl, name - GL_LIGHT0 < MAX_LIGHTS, GL_INVALID_ENUM, "light is not a light"))
        return NULL;
    Light *light = &gl->lighting.lights[name - GL_LIGHT0];
    switch (pname) {
    case GL_AMBIENT: return light->ambient;
    case GL_DIFFUSE: return light->diffuse;
    case GL_SPECULAR: return light->specular;
    case GL_POSITION: return light->position;
    case GL_SPOT_DIRECTION: return light->spot_direction;
    case GL_SPOT_EXPONENT: return &light->spot_exponent;
    case GL_SPOT_CUTOFF: return &light->spot_cutoff;
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION: return &light->attenuation[pname - GL_CONSTANT_ATTENUATION];
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a light parameter that this function takes"); return NULL;
    }
}

static bool is_color(GLenum pname)
{
    return pname == GL_AMBIENT || pname == GL_DIFFUSE || pname == GL_SPECULAR;
}

static bool check_range(Context *gl, GLenum pname, float value)
{
    if (pname == GL_SPOT_EXPONENT)
        return gl_check(gl, value >= 0 && value <= 128, GL_INVALID_VALUE, "param is an exponent outside 0..128");
    if (pname == GL_SPOT_CUTOFF)
        return gl_check(gl, (value >= 0 && value <= 90) || value == 180, GL_INVALID_VALUE,
                        "param is a cutoff outside 0..90, and not 180");
    return gl_check(gl, value >= 0, GL_INVALID_VALUE, "param is a negative attenuation");
}

void gl_light(Context *gl, GLenum light, GLenum pname, Values values)
{
    float *state = find_parameter(gl, light, values_suit(values, pname) ? pname : GL_NONE), value[4] = {0};
    if (!state)
        return;
    int count = gl_parameter_count(pname);
    if (is_color(pname))
        values_color(values, value);
    else
        values_floats(values, count, value);
    if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION)
        matrix_transform(&gl->transform.modelview.top, value, value);
    if (count > 1 || check_range(gl, pname, value[0]))
        gl_set_bytes(gl, DIRTY_LIGHTS, state, value, count * sizeof(float));
}

void gl_get_light(Context *gl, GLenum light, GLenum pname, Results results)
{
    const float *state = find_parameter(gl, light, pname);
    if (state && is_color(pname))
        results_color(results, state);
    else if (state)
        results_floats(results, gl_parameter_count(pname), state);
}

void gl_light_model(Context *gl, GLenum pname, Values values)
{
    LightingState *lighting = &gl->lighting;
    GLenum choice = value_enum(values);
    bool flag = value_double(values, 0) != 0;
    float color[4];
    switch (values_suit(values, pname) ? pname : GL_NONE) {
    case GL_LIGHT_MODEL_AMBIENT:
        values_color(values, color);
        gl_set_bytes(gl, DIRTY_LIGHTS, lighting->ambient, color, sizeof color);
        break;
    case GL_LIGHT_MODEL_LOCAL_VIEWER: SET_STATE(gl, DIRTY_LIGHTING, lighting->local_viewer, flag); break;
    case GL_LIGHT_MODEL_TWO_SIDE: SET_STATE(gl, DIRTY_LIGHTING, lighting->two_side, flag); break;
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        if (gl_check(gl, choice == GL_SINGLE_COLOR || choice == GL_SEPARATE_SPECULAR_COLOR, GL_INVALID_ENUM,
                     "param is not a colour control"))
            SET_STATE(gl, DIRTY_LIGHTING, lighting->color_control, choice);
        break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a light model parameter that this function takes");
    }
}
