/* glGetTexImage and glGetTexLevelParameter. */
#include "gl/pixel/client.h"
#include "gl/texture/internal.h"

static bool kind_suits(const InternalFormat *format, PixelKind kind)
{
    switch (kind) {
    case PIXEL_DEPTH: return format_has_depth(format);
    case PIXEL_DEPTH_STENCIL: return format->base == GL_DEPTH_STENCIL;
    case PIXEL_INDEX: return format->base == GL_COLOR_INDEX;
    default: return !format_has_depth(format);
    }
}

static void pack_image(Context *gl, ImageSlot slot, Region extent, PixelImage to)
{
    TextureImage *image = slot.image;
    const Palette *palette = image->format->base == GL_COLOR_INDEX ? texture_palette(gl, slot.texture) : NULL;
    texture_begin_read(gl, image);
    if (palette)
        texture_apply_palette(gl, slot.texture, image, palette);
    PixelSource halves = pixel_source_of(to);
    PixelImage from = to.layout.kind == PIXEL_INDEX
                          ? pixel_image_of_memory(SURFACE_INDEX8, image->source, extent.width, extent.height)
                          : pixel_image_of_surface(image->surface, extent);
    Conversion conversion = {.from_base = image->base_format};
    pixel_convert(&halves.image, &from, &conversion);
    if (halves.stencil.pixels) {
        from = pixel_image_of_surface(image->stencil, extent);
        pixel_convert(&halves.stencil, &from, &conversion);
    }
}

void gl_get_tex_image(Context *gl, GLenum target, GLint level, GLenum format, GLenum type, void *pixels)
{
    ImageSlot slot;
    PixelImage to;
    if (!texture_find_image(gl, target, level, 0, false, &slot) || !client_layout(gl, format, type, &to.layout) ||
        !gl_check(gl, to.layout.kind != PIXEL_STENCIL, GL_INVALID_ENUM, "format is GL_STENCIL_INDEX") ||
        !slot.image->format ||
        !gl_check(gl, kind_suits(slot.image->format, to.layout.kind), GL_INVALID_OPERATION,
                  "format does not suit the internal format"))
        return;
    Region extent = texture_image_extent(slot.texture, slot.image);
    ClientImage client = {format,       type,  texture_dimensions(slot.texture->target), extent.width, extent.height,
                          extent.depth, pixels};
    if (slot.image->surface && client_pack(gl, &client, &to) && to.pixels)
        pack_image(gl, slot, extent, to);
}

typedef struct ComponentQuery {
    GLenum size, type, component;
} ComponentQuery;

static const ComponentQuery component_queries[] = {
    {GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE, GL_RED},
    {GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_GREEN_TYPE, GL_GREEN},
    {GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_BLUE_TYPE, GL_BLUE},
    {GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_ALPHA_TYPE, GL_ALPHA},
    {GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_LUMINANCE_TYPE, GL_LUMINANCE},
    {GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_INTENSITY_TYPE, GL_INTENSITY},
    {GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_DEPTH_TYPE, GL_DEPTH_COMPONENT},
    {GL_TEXTURE_STENCIL_SIZE, GL_TEXTURE_STENCIL_SIZE, GL_STENCIL_INDEX},
    {GL_TEXTURE_INDEX_SIZE_EXT, GL_TEXTURE_INDEX_SIZE_EXT, GL_COLOR_INDEX},
};

static int component_bits(Context *gl, ImageSlot slot, GLenum component)
{
    const InternalFormat *format = slot.image->format;
    if (format && format->base == GL_COLOR_INDEX && component != GL_COLOR_INDEX) {
        const Palette *palette = texture_palette(gl, slot.texture);
        format = palette ? palette->format : NULL;
    }
    if (!format)
        return 0;
    int bits = format_bits(format->base, format->storage, component);
    if (!bits || !format->compression)
        return bits;
    /* For a compressed image: an uncompressed format of about the same quality. */
    if (component != GL_ALPHA)
        return component == GL_GREEN ? 6 : 5;
    return format->compression == COMPRESSION_DXT1_ALPHA ? 1 : format->compression == COMPRESSION_DXT3 ? 4 : 8;
}

static bool get_component(Context *gl, ImageSlot slot, GLenum pname, Results results)
{
    for (size_t i = 0; i < COUNT_OF(component_queries); i++) {
        const ComponentQuery *query = &component_queries[i];
        if (pname != query->size && pname != query->type)
            continue;
        int bits = component_bits(gl, slot, query->component);
        result_number(results, 0,
                      pname == query->size ? bits
                      : bits               ? (int)format_type(slot.image->format->storage)
                                           : GL_NONE);
        return true;
    }
    return false;
}

static GLenum reported_name(const InternalFormat *format)
{
    return format->stands_for ? format->stands_for : format->name;
}

void gl_get_tex_level_parameter(Context *gl, GLenum target, GLint level, GLenum pname, Results results)
{
    ImageSlot slot;
    if (!texture_find_image(gl, target, level, 0, true, &slot) || get_component(gl, slot, pname, results))
        return;
    const TextureImage *image = slot.image;
    Compression compression = image->format ? image->format->compression : COMPRESSION_NONE;
    Region extent = texture_image_extent(slot.texture, image);
    switch (pname) {
    case GL_TEXTURE_WIDTH: result_number(results, 0, extent.width); break;
    case GL_TEXTURE_HEIGHT: result_number(results, 0, extent.height); break;
    case GL_TEXTURE_DEPTH: result_number(results, 0, extent.depth); break;
    case GL_TEXTURE_BORDER: result_number(results, 0, image->border); break;
    case GL_TEXTURE_INTERNAL_FORMAT:
        result_number(results, 0, image->format ? reported_name(image->format) : slot.is_proxy ? 0 : 1);
        break;
    case GL_TEXTURE_COMPRESSED: result_number(results, 0, compression != COMPRESSION_NONE); break;
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        if (gl_check(gl, compression && !slot.is_proxy, GL_INVALID_OPERATION, "the image is not compressed"))
            result_number(results, 0, (double)s3tc_image_bytes(compression, image->width, image->height));
        break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a parameter of a texture image");
    }
}
