/* The memory of surfaces. */
#include "fathom/raster.h"

Surface *surface_wrap(SurfaceFormat format, int width, int height, void *bottom_row, ptrdiff_t pitch)
{
    Surface *surface = memory_alloc(sizeof *surface);
    if (surface)
        *surface = (Surface){.pixels = bottom_row,
                             .pitch = pitch,
                             .width = width,
                             .height = height,
                             .layers = 1,
                             .format = format,
                             .references = 1};
    return surface;
}

Surface *surface_create(SurfaceFormat format, int width, int height, int layers)
{
    if (width < 0 || height < 0 || layers < 1)
        return NULL;
    /* The apron also keeps the pitch off powers of two, where rows would evict each other from the cache. */
    uint64_t row = ((uint64_t)width + 1) * surface_format_bytes(format);
    uint64_t alignment = row > 2048 + 16 ? CACHE_LINE : 4;
    uint64_t pitch = (row + alignment - 1) / alignment * alignment;
    if (pitch > INT32_MAX || pitch * ((uint64_t)height + 1) > (uint64_t)(INT32_MAX / layers))
        return NULL;
    size_t layer_pitch = (size_t)pitch * ((size_t)height + 1);
    void *pixels = memory_zeroed_aligned(layer_pitch * layers);
    Surface *surface = pixels ? surface_wrap(format, width, height, pixels, (ptrdiff_t)pitch) : NULL;
    if (!surface) {
        memory_free_aligned(pixels);
        return NULL;
    }
    surface->allocation = pixels;
    surface->layers = layers;
    surface->layer_pitch = (ptrdiff_t)layer_pitch;
    surface->has_apron = true;
    return surface;
}

Surface *surface_clone(const Surface *surface)
{
    Surface *copy = surface_create(surface->format, surface->width, surface->height, surface->layers);
    size_t row = (size_t)surface->width * surface_format_bytes(surface->format);
    for (int layer = 0; copy && layer < copy->layers; layer++) {
        for (int y = 0; y < copy->height; y++)
            memcpy(surface_pixel(copy, 0, y, layer), surface_pixel(surface, 0, y, layer), row);
        surface_update_apron(copy, (Rect){0, 0, copy->width, copy->height}, layer);
    }
    return copy;
}

Surface *surface_retain(Surface *surface)
{
    if (surface)
        atomic_fetch_add_explicit(&surface->references, 1, memory_order_relaxed);
    return surface;
}

void surface_release(Surface *surface)
{
    if (surface && atomic_fetch_sub(&surface->references, 1) == 1) {
        memory_free_aligned(surface->allocation);
        memory_free(surface);
    }
}

void surface_update_apron(Surface *surface, Rect area, int layer)
{
    if (!surface->has_apron || rect_is_empty(area))
        return;
    size_t bytes = (size_t)surface_format_bytes(surface->format), row = bytes * surface->width;
    uint8_t *corner = surface_pixel(surface, 0, 0, layer), *top = corner + surface->height * surface->pitch;
    for (int y = area.y0; area.x0 == 0 && y < area.y1; y++)
        memcpy(corner + y * surface->pitch + row, corner + y * surface->pitch, bytes);
    if (area.y0 == 0)
        memcpy(top + area.x0 * bytes, corner + area.x0 * bytes, (area.x1 - area.x0) * bytes);
    if (area.y0 == 0 && area.x0 == 0)
        memcpy(top + row, corner, bytes);
}
