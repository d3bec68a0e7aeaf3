/* glTexParameter and glGetTexParameter. */
#include "gl/texture/internal.h"

static bool is_min_filter(GLenum filter, bool mipmaps)
{
    return filter == GL_NEAREST || filter == GL_LINEAR ||
           (mipmaps && filter >= GL_NEAREST_MIPMAP_NEAREST && filter <= GL_LINEAR_MIPMAP_LINEAR);
}

static bool is_wrap(GLenum wrap, bool repeats)
{
    return wrap == GL_CLAMP || wrap == GL_CLAMP_TO_EDGE || wrap == GL_CLAMP_TO_BORDER ||
           (repeats && (wrap == GL_REPEAT || wrap == GL_MIRRORED_REPEAT));
}

static GLenum *enum_field(Sampler *sampler, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_MIN_FILTER: return &sampler->min_filter;
    case GL_TEXTURE_MAG_FILTER: return &sampler->mag_filter;
    case GL_TEXTURE_WRAP_S: return &sampler->wrap[0];
    case GL_TEXTURE_WRAP_T: return &sampler->wrap[1];
    case GL_TEXTURE_WRAP_R: return &sampler->wrap[2];
    case GL_TEXTURE_COMPARE_MODE: return &sampler->compare_mode;
    case GL_TEXTURE_COMPARE_FUNC: return &sampler->compare_func;
    case GL_DEPTH_TEXTURE_MODE: return &sampler->depth_mode;
    default: return NULL;
    }
}

static float *float_field(Sampler *sampler, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_MIN_LOD: return &sampler->min_lod;
    case GL_TEXTURE_MAX_LOD: return &sampler->max_lod;
    case GL_TEXTURE_LOD_BIAS: return &sampler->lod_bias;
    case GL_TEXTURE_MAX_ANISOTROPY: return &sampler->max_anisotropy;
    default: return NULL;
    }
}

static bool enum_suits(GLenum pname, GLenum value, bool rectangle)
{
    switch (pname) {
    case GL_TEXTURE_MIN_FILTER: return is_min_filter(value, !rectangle);
    case GL_TEXTURE_MAG_FILTER: return is_min_filter(value, false);
    case GL_TEXTURE_COMPARE_MODE: return value == GL_NONE || value == GL_COMPARE_R_TO_TEXTURE;
    case GL_TEXTURE_COMPARE_FUNC: return gl_is_compare_func(value);
    case GL_DEPTH_TEXTURE_MODE:
        return value == GL_LUMINANCE || value == GL_INTENSITY || value == GL_ALPHA || value == GL_RED;
    default: return is_wrap(value, !rectangle);
    }
}

/* False with the error recorded. */
static bool set_parameter(Context *gl, Sampler *sampler, bool rectangle, GLenum pname, Values values)
{
    GLenum *choice = enum_field(sampler, pname);
    if (choice) {
        *choice = value_enum(values);
        return gl_check(gl, enum_suits(pname, *choice, rectangle), GL_INVALID_ENUM, "param does not suit pname");
    }
    switch (pname) {
    case GL_TEXTURE_MIN_LOD:
    case GL_TEXTURE_MAX_LOD:
    case GL_TEXTURE_LOD_BIAS: *float_field(sampler, pname) = value_float(values, 0); return true;
    case GL_TEXTURE_MAX_ANISOTROPY:
        sampler->max_anisotropy = (float)clamp_double(value_double(values, 0), 1, MAX_TEXTURE_ANISOTROPY);
        return gl_check(gl, value_double(values, 0) >= 1, GL_INVALID_VALUE, "param is an anisotropy of less than 1");
    case GL_TEXTURE_BASE_LEVEL:
        sampler->base_level = value_int(values, 0);
        return gl_check(gl, sampler->base_level >= 0, GL_INVALID_VALUE, "param is a negative level") &&
               gl_check(gl, !rectangle || sampler->base_level == 0, GL_INVALID_OPERATION, "a rectangle has one level");
    case GL_TEXTURE_MAX_LEVEL:
        sampler->max_level = value_int(values, 0);
        return gl_check(gl, sampler->max_level >= 0, GL_INVALID_VALUE, "param is a negative level");
    case GL_TEXTURE_BORDER_COLOR:
        if (values.is_vector)
            values_color(values, sampler->border_color);
        return gl_check(gl, values.is_vector, GL_INVALID_ENUM, "pname needs four values");
    case GL_TEXTURE_PRIORITY: sampler->priority = (float)clamp01(value_normalized(values, 0)); return true;
    case GL_GENERATE_MIPMAP: sampler->generate_mipmap = value_double(values, 0) != 0; return true;
    default: return gl_check(gl, false, GL_INVALID_ENUM, "pname is not a texture parameter");
    }
}

void texture_set_sampler(Context *gl, Texture *texture, const Sampler *sampler)
{
    if (memcmp(&texture->sampler, sampler, offsetof(Sampler, generate_mipmap) + sizeof(bool)) == 0)
        return;
    texture_begin_change(gl, texture);
    texture->sampler = *sampler;
}

void gl_tex_parameter(Context *gl, GLenum target, GLenum pname, Values values)
{
    Texture *texture = texture_bound(gl, target);
    if (!texture)
        return;
    Sampler sampler = texture->sampler;
    if (set_parameter(gl, &sampler, texture->target == TEXTURE_RECTANGLE, pname, values))
        texture_set_sampler(gl, texture, &sampler);
}

void gl_get_tex_parameter(Context *gl, GLenum target, GLenum pname, Results results)
{
    Texture *texture = texture_bound(gl, target);
    if (!texture)
        return;
    Sampler *sampler = &texture->sampler;
    const GLenum *choice = enum_field(sampler, pname);
    const float *number = float_field(sampler, pname);
    if (choice || number) {
        result_number(results, 0, choice ? (double)*choice : *number);
        return;
    }
    switch (pname) {
    case GL_TEXTURE_BASE_LEVEL: result_number(results, 0, sampler->base_level); break;
    case GL_TEXTURE_MAX_LEVEL: result_number(results, 0, sampler->max_level); break;
    case GL_TEXTURE_BORDER_COLOR:
        for (int i = 0; i < 4; i++)
            result_normalized(results, i, clamp01(sampler->border_color[i]));
        break;
    case GL_TEXTURE_PRIORITY: result_normalized(results, 0, sampler->priority); break;
    case GL_TEXTURE_RESIDENT: result_number(results, 0, GL_TRUE); break;
    case GL_GENERATE_MIPMAP: result_number(results, 0, sampler->generate_mipmap); break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a texture parameter");
    }
}
