/* The active texture unit, and each unit's environment and combiners. */
#include "gl/context.h"

void gl_active_texture(Context *gl, GLenum texture)
{
    if (gl_check(gl, texture - GL_TEXTURE0 < MAX_TEXTURE_IMAGE_UNITS, GL_INVALID_ENUM, "texture is not a unit"))
        gl->active_texture = (int)(texture - GL_TEXTURE0);
}

/* GL_SGIS_multitexture has one selector for both sides. */
void gl_select_texture(Context *gl, GLenum target)
{
    if (gl_check(gl, target - GL_TEXTURE0_SGIS < MAX_TEXTURE_UNITS, GL_INVALID_ENUM, "target is not a unit"))
        gl->active_texture = gl->array.client_active_texture = (int)(target - GL_TEXTURE0_SGIS);
}

static bool is_mode(GLenum mode)
{
    return mode == GL_MODULATE || mode == GL_REPLACE || mode == GL_DECAL || mode == GL_BLEND || mode == GL_ADD ||
           mode == GL_COMBINE || mode == GL_COMBINE4_NV;
}

static bool is_alpha_function(GLenum function)
{
    return function == GL_REPLACE || function == GL_MODULATE || function == GL_ADD || function == GL_ADD_SIGNED ||
           function == GL_INTERPOLATE || function == GL_SUBTRACT || function == GL_MODULATE_ADD_ATI ||
           function == GL_MODULATE_SIGNED_ADD_ATI || function == GL_MODULATE_SUBTRACT_ATI;
}

static bool is_rgb_function(GLenum function)
{
    return is_alpha_function(function) || function == GL_DOT3_RGB || function == GL_DOT3_RGBA ||
           function == GL_DOT3_RGB_EXT || function == GL_DOT3_RGBA_EXT;
}

static bool is_source(GLenum source)
{
    return source == GL_TEXTURE || source == GL_CONSTANT || source == GL_PRIMARY_COLOR || source == GL_PREVIOUS ||
           source == GL_ZERO || source == GL_ONE || source - GL_TEXTURE0 < MAX_TEXTURE_UNITS;
}

static bool is_alpha_operand(GLenum operand)
{
    return operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA;
}

static bool is_rgb_operand(GLenum operand)
{
    return is_alpha_operand(operand) || operand == GL_SRC_COLOR || operand == GL_ONE_MINUS_SRC_COLOR;
}

/* A parameter whose value is an enum. */
typedef struct Choice {
    GLenum *state;
    bool (*is_valid)(GLenum value);
} Choice;

static Choice find_choice(TextureEnvironment *environment, GLenum pname)
{
    Combiner *rgb = &environment->rgb, *alpha = &environment->alpha;
    if (pname == GL_TEXTURE_ENV_MODE)
        return (Choice){&environment->mode, is_mode};
    if (pname == GL_COMBINE_RGB)
        return (Choice){&rgb->function, is_rgb_function};
    if (pname == GL_COMBINE_ALPHA)
        return (Choice){&alpha->function, is_alpha_function};
    if (pname - GL_SOURCE0_RGB < 4)
        return (Choice){&rgb->source[pname - GL_SOURCE0_RGB], is_source};
    if (pname - GL_SOURCE0_ALPHA < 4)
        return (Choice){&alpha->source[pname - GL_SOURCE0_ALPHA], is_source};
    if (pname - GL_OPERAND0_RGB < 4)
        return (Choice){&rgb->operand[pname - GL_OPERAND0_RGB], is_rgb_operand};
    if (pname - GL_OPERAND0_ALPHA < 4)
        return (Choice){&alpha->operand[pname - GL_OPERAND0_ALPHA], is_alpha_operand};
    return (Choice){0};
}

static void set_environment(Context *gl, TextureEnvironment *environment, GLenum pname, Values values)
{
    Choice choice = find_choice(environment, pname);
    if (choice.state) {
        GLenum value = value_enum(values);
        if (gl_check(gl, choice.is_valid(value), GL_INVALID_ENUM, "param is not one of pname's choices"))
            SET_STATE(gl, DIRTY_TEXTURE_ENV, *choice.state, value);
    } else if (pname == GL_RGB_SCALE || pname == GL_ALPHA_SCALE) {
        Combiner *combiner = pname == GL_RGB_SCALE ? &environment->rgb : &environment->alpha;
        float scale = value_float(values, 0);
        if (gl_check(gl, scale == 1 || scale == 2 || scale == 4, GL_INVALID_VALUE, "param is not a scale of 1, 2 or 4"))
            SET_STATE(gl, DIRTY_TEXTURE_ENV, combiner->scale, scale);
    } else if (pname == GL_TEXTURE_ENV_COLOR && values.is_vector) {
        float color[4];
        values_clamped_color(values, color);
        gl_set_bytes(gl, DIRTY_TEXTURE_ENV, environment->color, color, sizeof color);
    } else {
        gl_error(gl, GL_INVALID_ENUM, "pname is not an environment parameter that this function takes");
    }
}

static void get_environment(Context *gl, TextureEnvironment *environment, GLenum pname, Results results)
{
    Choice choice = find_choice(environment, pname);
    if (choice.state)
        result_number(results, 0, *choice.state);
    else if (pname == GL_RGB_SCALE || pname == GL_ALPHA_SCALE)
        result_number(results, 0, pname == GL_RGB_SCALE ? environment->rgb.scale : environment->alpha.scale);
    else if (pname == GL_TEXTURE_ENV_COLOR)
        results_color(results, environment->color);
    else
        gl_error(gl, GL_INVALID_ENUM, "pname is not an environment parameter");
}

void gl_tex_env(Context *gl, GLenum target, GLenum pname, Values values)
{
    TextureUnitState *unit = &gl->units[gl->active_texture];
    if (target == GL_TEXTURE_ENV) {
        set_environment(gl, &unit->environment, pname, values);
    } else if (target == GL_TEXTURE_FILTER_CONTROL && pname == GL_TEXTURE_LOD_BIAS) {
        SET_STATE(gl, DIRTY_TEXTURE, unit->lod_bias, value_float(values, 0));
    } else if (target == GL_POINT_SPRITE && pname == GL_COORD_REPLACE) {
        if (gl_check_coordinate_unit(gl) &&
            gl_check(gl, value_enum(values) <= GL_TRUE, GL_INVALID_VALUE, "param is not a boolean"))
            SET_STATE(gl, DIRTY_POINT, gl->point.coord_replace[gl->active_texture], value_enum(values));
    } else {
        gl_error(gl, GL_INVALID_ENUM, "target has no parameter pname");
    }
}

void gl_get_tex_env(Context *gl, GLenum target, GLenum pname, Results results)
{
    TextureUnitState *unit = &gl->units[gl->active_texture];
    if (target == GL_TEXTURE_ENV) {
        get_environment(gl, &unit->environment, pname, results);
    } else if (target == GL_TEXTURE_FILTER_CONTROL && pname == GL_TEXTURE_LOD_BIAS) {
        result_number(results, 0, unit->lod_bias);
    } else if (target == GL_POINT_SPRITE && pname == GL_COORD_REPLACE) {
        if (gl_check_coordinate_unit(gl))
            result_number(results, 0, gl->point.coord_replace[gl->active_texture]);
    } else {
        gl_error(gl, GL_INVALID_ENUM, "target has no parameter pname");
    }
}
