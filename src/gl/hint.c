/* Hints. */
#include "gl/context.h"

static GLenum *find_hint(HintState *hint, GLenum target)
{
    switch (target) {
    case GL_PERSPECTIVE_CORRECTION_HINT: return &hint->perspective;
    case GL_POINT_SMOOTH_HINT: return &hint->point_smooth;
    case GL_LINE_SMOOTH_HINT: return &hint->line_smooth;
    case GL_POLYGON_SMOOTH_HINT: return &hint->polygon_smooth;
    case GL_FOG_HINT: return &hint->fog;
    case GL_GENERATE_MIPMAP_HINT: return &hint->generate_mipmap;
    case GL_TEXTURE_COMPRESSION_HINT: return &hint->texture_compression;
    case GL_FRAGMENT_SHADER_DERIVATIVE_HINT: return &hint->derivatives;
    default: return NULL;
    }
}

void gl_hint(Context *gl, GLenum target, GLenum mode)
{
    GLenum *hint = find_hint(&gl->hint, target);
    if (gl_check(gl, hint, GL_INVALID_ENUM, "target is not a hint") &&
        gl_check(gl, mode == GL_DONT_CARE || mode == GL_FASTEST || mode == GL_NICEST, GL_INVALID_ENUM,
                 "mode is not a preference"))
        SET_STATE(gl, DIRTY_HINT, *hint, mode);
}
