/* Showing a drawable: swaps, front-buffer drawing, and GL_WIN_swap_hint. */
#include "gl/framebuffer/resolve.h"
#include "gl/framebuffer/window.h"

static void show(Drawable *drawable, const WindowBuffers *buffers, WindowBuffer buffer, const Rect *areas, int count)
{
    const Surface *picture = buffers->surfaces[buffer], *resolved = buffers->surfaces[WINDOW_RESOLVED];
    if (!picture || !count || !drawable->host.present)
        return;
    for (int i = 0; resolved && i < count; i++) {
        PixelImage to = pixel_image_of_surface(resolved, region_of_rect(areas[i], 0));
        resolve_samples(&to, picture, areas[i]);
    }
    drawable->host.present(drawable->owner, &(Frame){resolved ? resolved : picture, areas, count,
                                                     buffers->surfaces[WINDOW_DEPTH], buffers->surfaces[WINDOW_MARKS]});
}

static unsigned shown_mask(const Drawable *drawable, WindowBuffer buffer)
{
    unsigned for_host = 1u << WINDOW_RESOLVED | drawable->config.presents_depth << WINDOW_DEPTH | 1u << WINDOW_MARKS;
    return 1u << buffer | (drawable->host.present ? for_host : 0);
}

static void show_front(Drawable *drawable, Context *gl)
{
    WindowBuffers buffers;
    if (window_acquire(drawable, gl, shown_mask(drawable, WINDOW_FRONT), &buffers))
        show(drawable, &buffers, WINDOW_FRONT, &(Rect){0, 0, buffers.width, buffers.height}, 1);
    window_buffers_release(&buffers);
}

void framebuffer_front_drawn(Context *gl)
{
    gl->framebuffer.front_drawn = true;
}

void framebuffer_show_front(Context *gl)
{
    Drawable *drawable = gl->framebuffer.draw_drawable;
    gl_flush_vertices(gl);
    if (!drawable)
        return;
    if (gl->framebuffer.front_drawn) {
        gl->framebuffer.front_drawn = false;
        raster_finish(gl->queue);
        show_front(drawable, gl);
    }
    /* A single-buffered program has no swap: this is where its frame ends, and where others may draw. */
    if (!drawable->config.double_buffer || drawable->host.synchronize)
        window_expire(drawable);
}

static void swap_areas(Drawable *drawable, const WindowBuffers *buffers, const SwapHints *hints)
{
    Surface *front = buffers->surfaces[WINDOW_FRONT];
    const Surface *back = buffers->surfaces[WINDOW_BACK];
    Rect whole = {0, 0, buffers->width, buffers->height}, areas[MAX_SWAP_HINTS];
    int count = 0;
    for (int i = 0; i < max_int(hints->count, 1); i++) {
        areas[count] = hints->count ? rect_intersect(hints->areas[i], whole) : whole;
        count += !rect_is_empty(areas[count]);
    }
    show(drawable, buffers, WINDOW_BACK, areas, count);
    for (int i = 0; front && i < count; i++) {
        Region region = region_of_rect(areas[i], 0);
        region.depth = back->layers;
        PixelImage from = pixel_image_of_surface(back, region);
        pixel_convert_surface(front, region, &from, &(Conversion){0});
    }
}

static void swap_back(Drawable *drawable, Context *gl, const SwapHints *hints)
{
    /* Until the program touches the front buffer, a window that can be read serves as it. No window holds alpha. */
    lock_acquire(&drawable->lock);
    bool keeps_front = drawable->buffers[WINDOW_FRONT] || !drawable->host.read_window ||
                       drawable->config.color_format == SURFACE_BGRA8;
    lock_release(&drawable->lock);
    WindowBuffers buffers;
    if (!window_acquire(drawable, gl, shown_mask(drawable, WINDOW_BACK) | keeps_front << WINDOW_FRONT, &buffers))
        return;
    swap_areas(drawable, &buffers, hints);
    window_buffers_release(&buffers);
    lock_acquire(&drawable->lock);
    drawable->has_swapped = true;
    drawable->back_is_shown = hints->count == 0;
    lock_release(&drawable->lock);
}

static SwapHints take_hints(Drawable *drawable)
{
    lock_acquire(&drawable->lock);
    SwapHints hints = drawable->hints;
    drawable->hints.count = 0;
    lock_release(&drawable->lock);
    return hints;
}

void drawable_swap(Drawable *drawable, Context *gl)
{
    SwapHints hints = take_hints(drawable);
    if (gl)
        gl_context_finish(gl);
    if (drawable->config.double_buffer)
        swap_back(drawable, gl, &hints);
    else
        show_front(drawable, gl);
    if (gl && gl->framebuffer.draw_drawable == drawable)
        gl->framebuffer.front_drawn &= hints.count > 0;
    window_consult_host(drawable, gl);
    window_expire(drawable);
}

static void add_hint(SwapHints *hints, Rect area)
{
    if (hints->count == MAX_SWAP_HINTS) {
        Rect last = hints->areas[--hints->count];
        area = (Rect){min_int(area.x0, last.x0), min_int(area.y0, last.y0), max_int(area.x1, last.x1),
                      max_int(area.y1, last.y1)};
    }
    hints->areas[hints->count++] = area;
}

void gl_add_swap_hint_rect(Context *gl, GLint x, GLint y, GLint width, GLint height)
{
    Drawable *drawable = gl->framebuffer.draw_drawable;
    if (!gl_check(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "width or height is negative") || !drawable)
        return;
    lock_acquire(&drawable->lock);
    add_hint(&drawable->hints, rect_of_box(x, y, width, height));
    lock_release(&drawable->lock);
}
