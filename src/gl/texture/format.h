/* Internal formats, of textures and renderbuffers. */
#ifndef FATHOM_GL_TEXTURE_FORMAT_H
#define FATHOM_GL_TEXTURE_FORMAT_H

#include "gl/pixel/image.h"
#include "gl/texture/s3tc.h"

typedef struct InternalFormat {
    GLenum name;
    GLenum base; /* As in TextureImage, or GL_COLOR_INDEX or GL_STENCIL_INDEX. */
    SurfaceFormat storage;
    Compression compression;
    bool srgb;
    GLenum stands_for; /* The format that a generic compressed one is reported as; and stored as, unless it is sRGB. */
} InternalFormat;

/* NULL for an unknown name. */
const InternalFormat *internal_format(GLenum name);

static inline bool format_has_depth(const InternalFormat *format)
{
    return format->base == GL_DEPTH_COMPONENT || format->base == GL_DEPTH_STENCIL;
}

static inline bool format_has_stencil(const InternalFormat *format)
{
    return format->base == GL_STENCIL_INDEX || format->base == GL_DEPTH_STENCIL;
}

/* The bits stored for `component`: GL_RED, _GREEN, _BLUE, _ALPHA, _LUMINANCE, _INTENSITY, _COLOR_INDEX,
 * _DEPTH_COMPONENT or _STENCIL_INDEX. */
int format_bits(GLenum base, SurfaceFormat storage, GLenum component);

/* The same for a buffer, whose components 0..5 are red, green, blue, alpha, depth and stencil. Luminance is red. */
int format_buffer_bits(GLenum base, SurfaceFormat storage, int component);

static inline bool format_is_renderable(const InternalFormat *format)
{
    return !format->compression && !format->stands_for && format->base != GL_COLOR_INDEX;
}

static inline GLenum format_type(SurfaceFormat storage)
{
    return storage == SURFACE_RGBA32F || storage == SURFACE_DEPTH32F ? GL_FLOAT : GL_UNSIGNED_NORMALIZED;
}

#endif
