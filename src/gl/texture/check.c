/* The rules for the size and format of an image, and for a part of one. */
#include "gl/texture/internal.h"

static bool check_format(Context *gl, TextureTarget target, const InternalFormat *format)
{
    return gl_check(gl, !format_has_depth(format) || target != TEXTURE_3D, GL_INVALID_OPERATION,
                    "internalformat is a depth format, which a 3D texture cannot have") &&
           gl_check(gl, format->base != GL_COLOR_INDEX || target != TEXTURE_RECTANGLE, GL_INVALID_ENUM,
                    "internalformat has a palette, which a rectangle cannot");
}

/* An image that cannot be compressed as asked is left uncompressed, with no error. */
static const InternalFormat *stored_format(TextureTarget target, const InternalFormat *format, int border)
{
    bool takes_blocks = (target == TEXTURE_2D || target == TEXTURE_CUBE) && border == 0;
    if (format->compression && !takes_blocks)
        return internal_format(!format->srgb ? format->base : format->base == GL_RGB ? GL_SRGB : GL_SRGB_ALPHA);
    return format->stands_for && !format->srgb ? internal_format(format->stands_for) : format;
}

/* Whether surface_create will take it. */
static bool fits_memory(const InternalFormat *format, Region size)
{
    uint64_t row = ((uint64_t)size.width + 1) * surface_format_bytes(format->storage) + CACHE_LINE;
    return row * ((uint64_t)size.height + 1) * size.depth <= INT32_MAX;
}

bool texture_check_image(Context *gl, ImageSlot slot, const InternalFormat *format, Region size, int border,
                         TextureImage *wanted)
{
    TextureTarget target = slot.texture->target;
    int dimensions = texture_dimensions(target);
    if (!gl_check(gl, border == 0 || (border == 1 && target != TEXTURE_RECTANGLE), GL_INVALID_VALUE,
                  "border is out of range") ||
        !gl_check(gl, size.width >= 0 && size.height >= 0 && size.depth >= 0, GL_INVALID_VALUE,
                  "width, height or depth is negative") ||
        !gl_check(gl, target != TEXTURE_CUBE || size.width == size.height, GL_INVALID_VALUE,
                  "width and height differ for a cube face") ||
        !check_format(gl, target, format))
        return false;
    format = stored_format(target, format, border);
    int width = size.width - 2 * border, height = size.height - (dimensions > 1 ? 2 * border : 0),
        depth = size.depth - (dimensions > 2 ? 2 * border : 0);
    bool allowed = min_int(width, min_int(height, depth)) >= 0 &&
                   max_int(width, max_int(height, depth)) <= texture_max_size(target) >> slot.level;
    *wanted = texture_image_describe(format, width, height, depth, border);
    if (slot.is_proxy)
        *slot.image = allowed && fits_memory(format, size) ? *wanted : (TextureImage){0};
    return !slot.is_proxy &&
           gl_check(gl, allowed, GL_INVALID_VALUE, "width, height or depth is too large, or less than the border");
}

static bool range_fits(int offset, int count, int size, int border)
{
    return offset >= -border && (int64_t)offset + count <= size + border;
}

static bool range_is_whole_blocks(int offset, int count, int size)
{
    return offset % BLOCK_SIDE == 0 && (count % BLOCK_SIDE == 0 || offset + count == size);
}

bool texture_check_region(Context *gl, ImageSlot slot, Region *region)
{
    const TextureImage *image = slot.image;
    int border[3];
    texture_image_borders(slot.texture, image, border);
    if (!gl_check(gl, region->width >= 0 && region->height >= 0 && region->depth >= 0, GL_INVALID_VALUE,
                  "width, height or depth is negative") ||
        !gl_check(gl, image->format != NULL, GL_INVALID_OPERATION, "the image has not been specified") ||
        !gl_check(gl,
                  range_fits(region->x, region->width, image->width, border[0]) &&
                      range_fits(region->y, region->height, image->height, border[1]) &&
                      range_fits(region->z, region->depth, image->depth, border[2]),
                  GL_INVALID_VALUE, "an offset plus its size reaches outside the image") ||
        !gl_check(gl,
                  !image->format->compression || (range_is_whole_blocks(region->x, region->width, image->width) &&
                                                  range_is_whole_blocks(region->y, region->height, image->height)),
                  GL_INVALID_OPERATION, "an offset or a size is not made of whole blocks"))
        return false;
    region->x += border[0];
    region->y += border[1];
    region->z += border[2];
    return true;
}
