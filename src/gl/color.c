/* What happens to a fragment's colour: the alpha test, coverage, blending, logic ops and write masks. */
#include "gl/context.h"

void gl_alpha_func(Context *gl, GLenum func, GLfloat ref)
{
    if (!gl_check(gl, gl_is_compare_func(func), GL_INVALID_ENUM, "func is not a comparison"))
        return;
    SET_STATE(gl, DIRTY_ALPHA_TEST, gl->color.alpha_func, func);
    SET_STATE(gl, DIRTY_ALPHA_TEST, gl->color.alpha_reference, (float)clamp01(ref));
}

void gl_sample_coverage(Context *gl, GLfloat value, GLboolean invert)
{
    SET_STATE(gl, DIRTY_MULTISAMPLE, gl->multisample.coverage_value, (float)clamp01(value));
    SET_STATE(gl, DIRTY_MULTISAMPLE, gl->multisample.coverage_invert, invert != GL_FALSE);
}

static bool is_destination_factor(GLenum factor)
{
    return factor == GL_ZERO || factor == GL_ONE || (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
           (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA);
}

static bool is_source_factor(GLenum factor)
{
    return is_destination_factor(factor) || factor == GL_SRC_ALPHA_SATURATE;
}

void gl_blend_func_separate(Context *gl, GLenum sfactorRGB, GLenum dfactorRGB, GLenum sfactorAlpha, GLenum dfactorAlpha)
{
    BlendFactors factors = {sfactorRGB, dfactorRGB, sfactorAlpha, dfactorAlpha};
    if (gl_check(gl, is_source_factor(sfactorRGB) && is_source_factor(sfactorAlpha), GL_INVALID_ENUM,
                 "sfactor is not a source factor") &&
        gl_check(gl, is_destination_factor(dfactorRGB) && is_destination_factor(dfactorAlpha), GL_INVALID_ENUM,
                 "dfactor is not a destination factor"))
        SET_STATE(gl, DIRTY_BLEND, gl->color.factors, factors);
}

void gl_blend_func(Context *gl, GLenum sfactor, GLenum dfactor)
{
    gl_blend_func_separate(gl, sfactor, dfactor, sfactor, dfactor);
}

static bool is_equation(GLenum mode)
{
    return mode == GL_FUNC_ADD || mode == GL_FUNC_SUBTRACT || mode == GL_FUNC_REVERSE_SUBTRACT || mode == GL_MIN ||
           mode == GL_MAX;
}

void gl_blend_equation_separate(Context *gl, GLenum modeRGB, GLenum modeAlpha)
{
    if (!gl_check(gl, is_equation(modeRGB) && is_equation(modeAlpha), GL_INVALID_ENUM, "mode is not a blend equation"))
        return;
    SET_STATE(gl, DIRTY_BLEND, gl->color.equation_rgb, modeRGB);
    SET_STATE(gl, DIRTY_BLEND, gl->color.equation_alpha, modeAlpha);
}

void gl_blend_equation(Context *gl, GLenum mode)
{
    gl_blend_equation_separate(gl, mode, mode);
}

void gl_blend_color(Context *gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[4] = {clamp01(red), clamp01(green), clamp01(blue), clamp01(alpha)};
    gl_set_bytes(gl, DIRTY_BLEND, gl->color.blend_color, color, sizeof color);
}

void gl_logic_op(Context *gl, GLenum opcode)
{
    if (gl_check(gl, opcode >= GL_CLEAR && opcode <= GL_SET, GL_INVALID_ENUM, "opcode is not a logic operation"))
        SET_STATE(gl, DIRTY_BLEND, gl->color.logic_op, opcode);
}

void gl_color_mask(Context *gl, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha)
{
    const bool write[4] = {red, green, blue, alpha};
    gl_set_bytes(gl, DIRTY_BLEND, gl->color.write, write, sizeof write);
}

void gl_index_mask(Context *gl, GLuint mask)
{
    SET_STATE(gl, DIRTY_BLEND, gl->color.index_write_mask, mask);
}
