/* The memory of texture images, and writing to it while draws are queued. */
#include "gl/pixel/client.h"
#include "gl/texture/internal.h"

/* Copying this much takes less time than the threads lose by finishing the queue in mid-frame. */
enum { MAX_CLONED_BYTES = 1100 * 1024 };

void texture_image_borders(const Texture *texture, const TextureImage *image, int border[3])
{
    for (int axis = 0; axis < 3; axis++)
        border[axis] = axis < texture_dimensions(texture->target) ? image->border : 0;
}

Region texture_image_extent(const Texture *texture, const TextureImage *image)
{
    int border[3];
    texture_image_borders(texture, image, border);
    return (Region){0, 0, 0, image->width + 2 * border[0], image->height + 2 * border[1], image->depth + 2 * border[2]};
}

TextureImage texture_image_describe(const InternalFormat *format, int width, int height, int depth, int border)
{
    return (TextureImage){.width = width,
                          .height = height,
                          .depth = depth,
                          .border = border,
                          .base_format = format->base == GL_COLOR_INDEX ? GL_RGBA : format->base,
                          .srgb = format->srgb,
                          .format = format};
}

void texture_image_free(TextureImage *image)
{
    surface_release(image->surface);
    surface_release(image->stencil);
    memory_free(image->source);
    *image = (TextureImage){0};
}

static bool allocate(TextureImage *image, Region extent)
{
    const InternalFormat *format = image->format;
    if (min_int(image->width, min_int(image->height, image->depth)) == 0)
        return true;
    image->surface = surface_create(format->storage, extent.width, extent.height, extent.depth);
    if (!image->surface)
        return false;
    if (format_has_stencil(format))
        return (image->stencil = surface_create(SURFACE_STENCIL8, extent.width, extent.height, extent.depth)) != NULL;
    size_t source_bytes = format->base == GL_COLOR_INDEX ? (size_t)extent.width * extent.height * extent.depth
                          : format->compression ? s3tc_image_bytes(format->compression, extent.width, extent.height)
                                                : 0;
    return source_bytes == 0 || (image->source = memory_zeroed(source_bytes, 1)) != NULL;
}

static bool is_drawn_to(const Surface *surface)
{
    return surface && atomic_load(&surface->queued_writes) != 0;
}

static bool is_busy(const Surface *surface)
{
    return surface && (atomic_load(&surface->queued_reads) != 0 || is_drawn_to(surface));
}

bool texture_allocate(Context *gl, ImageSlot slot, TextureImage wanted)
{
    TextureImage *image = slot.image;
    gl_flush_vertices(gl);
    slot.texture->lender = NULL;
    /* Video players specify the same image anew for every frame. */
    if (image->format == wanted.format && image->width == wanted.width && image->height == wanted.height &&
        image->depth == wanted.depth && image->border == wanted.border && !is_busy(image->surface) &&
        !is_busy(image->stencil))
        return true;
    if (!allocate(&wanted, texture_image_extent(slot.texture, &wanted))) {
        texture_image_free(&wanted);
        gl_out_of_memory(gl);
        return false;
    }
    texture_begin_change(gl, slot.texture);
    texture_image_free(image);
    *image = wanted;
    return true;
}

void texture_fill_undefined(ImageSlot slot)
{
    const uint8_t *swizzle = texel_swizzle(slot.image->base_format);
    Surface *surface = slot.image->surface;
    if (!surface || swizzle[CHANNEL_ALPHA] != CHANNEL_ONE)
        return;
    /* One black pixel, again and again. */
    uint32_t black[4] = {0};
    PixelImage from = pixel_image_of_memory(SURFACE_BGRA8, black, 1, 1);
    pixel_convert_surface(surface, (Region){0, 0, 0, 1, 1, 1}, &from, &(Conversion){.to_base = GL_RGB});
    size_t bytes = (size_t)surface_format_bytes(surface->format), row = bytes * surface->width;
    for (size_t filled = bytes; filled < row; filled *= 2)
        memcpy(surface->pixels + filled, surface->pixels, filled < row - filled ? filled : row - filled);
    for (int z = 0; z < surface->layers; z++) {
        for (int y = z == 0; y < surface->height; y++)
            memcpy(surface_pixel(surface, 0, y, z), surface->pixels, row);
        surface_update_apron(surface, (Rect){0, 0, surface->width, surface->height}, z);
    }
}

void texture_begin_read(Context *gl, const TextureImage *image)
{
    gl_flush_vertices(gl);
    if (is_drawn_to(image->surface) || is_drawn_to(image->stencil))
        raster_finish(gl->queue);
}

void texture_begin_write(Context *gl, ImageSlot slot, Region region)
{
    Surface *surface = slot.image->surface, *fresh = NULL;
    gl_flush_vertices(gl);
    if (!is_busy(surface) && !is_busy(slot.image->stencil))
        return;
    if (region.width == surface->width && region.height == surface->height && region.depth == surface->layers)
        fresh = surface_create(surface->format, surface->width, surface->height, surface->layers);
    else if (!is_drawn_to(surface) && surface->layer_pitch * surface->layers <= MAX_CLONED_BYTES)
        fresh = surface_clone(surface);
    if (fresh) {
        texture_begin_change(gl, slot.texture);
        slot.image->surface = fresh;
        surface_release(surface);
    }
    if (!fresh || is_busy(slot.image->stencil))
        raster_finish(gl->queue);
}

static void store_indices(Context *gl, ImageSlot slot, Region region, const PixelImage *from)
{
    Region extent = texture_image_extent(slot.texture, slot.image);
    PixelImage to = pixel_image_of_memory(SURFACE_INDEX8, slot.image->source, extent.width, extent.height);
    Conversion conversion = conversion_with_transfer(gl);
    to = pixel_image_crop(to, region);
    texture_begin_change(gl, slot.texture);
    pixel_convert(&to, from, &conversion);
    slot.image->palette_serial = 0;
}

void texture_store(Context *gl, ImageSlot slot, Region region, const PixelSource *source)
{
    TextureImage *image = slot.image;
    if (!image->surface || !source->image.pixels || region_is_empty(region))
        return;
    if (image->format->base == GL_COLOR_INDEX) {
        store_indices(gl, slot, region, &source->image);
        return;
    }
    Conversion conversion = conversion_with_transfer(gl);
    conversion.to_base = image->base_format;
    texture_begin_write(gl, slot, region);
    pixel_convert_surface(image->surface, region, &source->image, &conversion);
    if (image->stencil && source->stencil.pixels)
        pixel_convert_surface(image->stencil, region, &source->stencil, &conversion);
    if (image->format->compression)
        texture_compress(image, region);
}
