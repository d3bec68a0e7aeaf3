/* Every internal format, and how it is stored. */
#include "gl/texture/format.h"

static const InternalFormat formats[] = {
    {GL_RGBA, GL_RGBA, .storage = SURFACE_BGRA8},
    {4, GL_RGBA, .storage = SURFACE_BGRA8},
    {GL_RGBA8, GL_RGBA, .storage = SURFACE_BGRA8},
    {GL_RGB, GL_RGB, .storage = SURFACE_BGRA8},
    {3, GL_RGB, .storage = SURFACE_BGRA8},
    {GL_RGB8, GL_RGB, .storage = SURFACE_BGRA8},
    {GL_RGBA2, GL_RGBA, .storage = SURFACE_BGRA8},
    {GL_RGBA4, GL_RGBA, .storage = SURFACE_BGRA8},
    {GL_RGB5_A1, GL_RGBA, .storage = SURFACE_BGRA8},
    {GL_RGB10_A2, GL_RGBA, .storage = SURFACE_BGRA8},
    {GL_RGBA12, GL_RGBA, .storage = SURFACE_BGRA8},
    {GL_RGBA16, GL_RGBA, .storage = SURFACE_BGRA8},
    {GL_R3_G3_B2, GL_RGB, .storage = SURFACE_BGRA8},
    {GL_RGB4, GL_RGB, .storage = SURFACE_BGRA8},
    {GL_RGB5, GL_RGB, .storage = SURFACE_BGRA8},
    {GL_RGB565, GL_RGB, .storage = SURFACE_BGRA8},
    {GL_RGB10, GL_RGB, .storage = SURFACE_BGRA8},
    {GL_RGB12, GL_RGB, .storage = SURFACE_BGRA8},
    {GL_RGB16, GL_RGB, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE, GL_LUMINANCE, .storage = SURFACE_BGRA8},
    {1, GL_LUMINANCE, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE4, GL_LUMINANCE, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE8, GL_LUMINANCE, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE12, GL_LUMINANCE, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE16, GL_LUMINANCE, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8},
    {2, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE4_ALPHA4, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE6_ALPHA2, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE12_ALPHA4, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE12_ALPHA12, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8},
    {GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8},
    {GL_ALPHA, GL_ALPHA, .storage = SURFACE_BGRA8},
    {GL_ALPHA4, GL_ALPHA, .storage = SURFACE_BGRA8},
    {GL_ALPHA8, GL_ALPHA, .storage = SURFACE_BGRA8},
    {GL_ALPHA12, GL_ALPHA, .storage = SURFACE_BGRA8},
    {GL_ALPHA16, GL_ALPHA, .storage = SURFACE_BGRA8},
    {GL_INTENSITY, GL_INTENSITY, .storage = SURFACE_BGRA8},
    {GL_INTENSITY4, GL_INTENSITY, .storage = SURFACE_BGRA8},
    {GL_INTENSITY8, GL_INTENSITY, .storage = SURFACE_BGRA8},
    {GL_INTENSITY12, GL_INTENSITY, .storage = SURFACE_BGRA8},
    {GL_INTENSITY16, GL_INTENSITY, .storage = SURFACE_BGRA8},
    {GL_RED, GL_RED, .storage = SURFACE_BGRA8},
    {GL_R8, GL_RED, .storage = SURFACE_BGRA8},
    {GL_R16, GL_RED, .storage = SURFACE_BGRA8},
    {GL_RG, GL_RG, .storage = SURFACE_BGRA8},
    {GL_RG8, GL_RG, .storage = SURFACE_BGRA8},
    {GL_RG16, GL_RG, .storage = SURFACE_BGRA8},
    {GL_COLOR_INDEX, GL_COLOR_INDEX, .storage = SURFACE_BGRA8},
    {GL_COLOR_INDEX1_EXT, GL_COLOR_INDEX, .storage = SURFACE_BGRA8},
    {GL_COLOR_INDEX2_EXT, GL_COLOR_INDEX, .storage = SURFACE_BGRA8},
    {GL_COLOR_INDEX4_EXT, GL_COLOR_INDEX, .storage = SURFACE_BGRA8},
    {GL_COLOR_INDEX8_EXT, GL_COLOR_INDEX, .storage = SURFACE_BGRA8},
    {GL_COLOR_INDEX12_EXT, GL_COLOR_INDEX, .storage = SURFACE_BGRA8},
    {GL_COLOR_INDEX16_EXT, GL_COLOR_INDEX, .storage = SURFACE_BGRA8},
    {GL_RGBA16F, GL_RGBA, .storage = SURFACE_RGBA32F},
    {GL_RGBA32F, GL_RGBA, .storage = SURFACE_RGBA32F},
    {GL_RGB16F, GL_RGB, .storage = SURFACE_RGBA32F},
    {GL_RGB32F, GL_RGB, .storage = SURFACE_RGBA32F},
    {GL_RG16F, GL_RG, .storage = SURFACE_RGBA32F},
    {GL_RG32F, GL_RG, .storage = SURFACE_RGBA32F},
    {GL_R16F, GL_RED, .storage = SURFACE_RGBA32F},
    {GL_R32F, GL_RED, .storage = SURFACE_RGBA32F},
    {GL_ALPHA16F_ARB, GL_ALPHA, .storage = SURFACE_RGBA32F},
    {GL_ALPHA32F_ARB, GL_ALPHA, .storage = SURFACE_RGBA32F},
    {GL_LUMINANCE16F_ARB, GL_LUMINANCE, .storage = SURFACE_RGBA32F},
    {GL_LUMINANCE32F_ARB, GL_LUMINANCE, .storage = SURFACE_RGBA32F},
    {GL_LUMINANCE_ALPHA16F_ARB, GL_LUMINANCE_ALPHA, .storage = SURFACE_RGBA32F},
    {GL_LUMINANCE_ALPHA32F_ARB, GL_LUMINANCE_ALPHA, .storage = SURFACE_RGBA32F},
    {GL_INTENSITY16F_ARB, GL_INTENSITY, .storage = SURFACE_RGBA32F},
    {GL_INTENSITY32F_ARB, GL_INTENSITY, .storage = SURFACE_RGBA32F},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, .storage = SURFACE_DEPTH24},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, .storage = SURFACE_DEPTH24},
    {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, .storage = SURFACE_DEPTH16},
    {GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT, .storage = SURFACE_DEPTH32},
    {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, .storage = SURFACE_DEPTH32F},
    {GL_DEPTH_STENCIL, GL_DEPTH_STENCIL, .storage = SURFACE_DEPTH24},
    {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, .storage = SURFACE_DEPTH24},
    {GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, .storage = SURFACE_DEPTH32F},
    {GL_STENCIL_INDEX, GL_STENCIL_INDEX, .storage = SURFACE_STENCIL8},
    {GL_STENCIL_INDEX1, GL_STENCIL_INDEX, .storage = SURFACE_STENCIL8},
    {GL_STENCIL_INDEX4, GL_STENCIL_INDEX, .storage = SURFACE_STENCIL8},
    {GL_STENCIL_INDEX8, GL_STENCIL_INDEX, .storage = SURFACE_STENCIL8},
    {GL_STENCIL_INDEX16, GL_STENCIL_INDEX, .storage = SURFACE_STENCIL8},
    {GL_SRGB, GL_RGB, .storage = SURFACE_BGRA8, .srgb = true},
    {GL_SRGB8, GL_RGB, .storage = SURFACE_BGRA8, .srgb = true},
    {GL_SRGB_ALPHA, GL_RGBA, .storage = SURFACE_BGRA8, .srgb = true},
    {GL_SRGB8_ALPHA8, GL_RGBA, .storage = SURFACE_BGRA8, .srgb = true},
    {GL_SLUMINANCE, GL_LUMINANCE, .storage = SURFACE_BGRA8, .srgb = true},
    {GL_SLUMINANCE8, GL_LUMINANCE, .storage = SURFACE_BGRA8, .srgb = true},
    {GL_SLUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8, .srgb = true},
    {GL_SLUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, .storage = SURFACE_BGRA8, .srgb = true},
    {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_RGB, SURFACE_BGRA8, .compression = COMPRESSION_DXT1},
    {GL_RGB_S3TC, GL_RGB, SURFACE_BGRA8, .compression = COMPRESSION_DXT1},
    {GL_RGB4_S3TC, GL_RGB, SURFACE_BGRA8, .compression = COMPRESSION_DXT1},
    {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_RGBA, SURFACE_BGRA8, .compression = COMPRESSION_DXT1_ALPHA},
    {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_RGBA, SURFACE_BGRA8, .compression = COMPRESSION_DXT3},
    {GL_RGBA_S3TC, GL_RGBA, SURFACE_BGRA8, .compression = COMPRESSION_DXT3},
    {GL_RGBA4_S3TC, GL_RGBA, SURFACE_BGRA8, .compression = COMPRESSION_DXT3},
    {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA, SURFACE_BGRA8, .compression = COMPRESSION_DXT5},
    {GL_RGBA_DXT5_S3TC, GL_RGBA, SURFACE_BGRA8, .compression = COMPRESSION_DXT5},
    {GL_RGBA4_DXT5_S3TC, GL_RGBA, SURFACE_BGRA8, .compression = COMPRESSION_DXT5},
    {GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, GL_RGB, SURFACE_BGRA8, COMPRESSION_DXT1, .srgb = true},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, GL_RGBA, SURFACE_BGRA8, COMPRESSION_DXT1_ALPHA, .srgb = true},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, GL_RGBA, SURFACE_BGRA8, COMPRESSION_DXT3, .srgb = true},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, GL_RGBA, SURFACE_BGRA8, COMPRESSION_DXT5, .srgb = true},
    /* Texels are sampled decoded, so compressing these would only lose quality. */
    {GL_COMPRESSED_ALPHA, .stands_for = GL_ALPHA},
    {GL_COMPRESSED_LUMINANCE, .stands_for = GL_LUMINANCE},
    {GL_COMPRESSED_LUMINANCE_ALPHA, .stands_for = GL_LUMINANCE_ALPHA},
    {GL_COMPRESSED_INTENSITY, .stands_for = GL_INTENSITY},
    {GL_COMPRESSED_RED, .stands_for = GL_RED},
    {GL_COMPRESSED_RG, .stands_for = GL_RG},
    {GL_COMPRESSED_RGB, .stands_for = GL_RGB},
    {GL_COMPRESSED_RGBA, .stands_for = GL_RGBA},
    {GL_COMPRESSED_SRGB, GL_RGB, SURFACE_BGRA8, .srgb = true, .stands_for = GL_RGB},
    {GL_COMPRESSED_SRGB_ALPHA, GL_RGBA, SURFACE_BGRA8, .srgb = true, .stands_for = GL_RGBA},
    {GL_COMPRESSED_SLUMINANCE, GL_LUMINANCE, SURFACE_BGRA8, .srgb = true, .stands_for = GL_LUMINANCE},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, SURFACE_BGRA8, .srgb = true, .stands_for = GL_LUMINANCE_ALPHA},
};

const InternalFormat *internal_format(GLenum name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i].name == name)
            return &formats[i];
    return NULL;
}

static int color_bits(SurfaceFormat storage, GLenum component)
{
    switch (storage) {
    case SURFACE_RGBA32F: return 32;
    case SURFACE_RGB565: return component == GL_GREEN ? 6 : 5;
    case SURFACE_RGB555: return 5;
    case SURFACE_BGR233: return component == GL_BLUE ? 2 : 3;
    default: return 8;
    }
}

static bool base_has(GLenum base, GLenum component)
{
    switch (base) {
    case GL_RGBA: return component >= GL_RED && component <= GL_ALPHA;
    case GL_RGB: return component >= GL_RED && component <= GL_BLUE;
    case GL_RG: return component == GL_RED || component == GL_GREEN;
    case GL_LUMINANCE_ALPHA: return component == GL_LUMINANCE || component == GL_ALPHA;
    case GL_DEPTH_STENCIL: return component == GL_DEPTH_COMPONENT || component == GL_STENCIL_INDEX;
    default: return component == base;
    }
}

int format_bits(GLenum base, SurfaceFormat storage, GLenum component)
{
    if (!base_has(base, component))
        return 0;
    if (component == GL_DEPTH_COMPONENT)
        return storage == SURFACE_DEPTH16 ? 16 : storage == SURFACE_DEPTH24 ? 24 : 32;
    return color_bits(storage, component);
}

int format_buffer_bits(GLenum base, SurfaceFormat storage, int component)
{
    static const GLenum components[] = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX};
    GLenum as_read = base == GL_LUMINANCE || base == GL_INTENSITY ? GL_RED : base;
    return format_bits(as_read, storage,
                       base == GL_LUMINANCE_ALPHA && component == 0 ? GL_LUMINANCE : components[component]);
}
