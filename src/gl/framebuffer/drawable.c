/* Drawables: their lifetime, their size and their buffers. */
#include "gl/framebuffer/window.h"

Drawable *drawable_create(const DrawableConfig *config, const DrawableHost *host, void *owner, int width, int height)
{
    Drawable *drawable = memory_zeroed(1, sizeof *drawable);
    if (!drawable)
        return NULL;
    atomic_init(&drawable->references, 1);
    drawable->config = *config;
    drawable->config.samples = config->samples >= MULTISAMPLE_COUNT ? MULTISAMPLE_COUNT : 1;
    drawable->host = host ? *host : (DrawableHost){0};
    drawable->owner = owner;
    drawable->width = clamp_int(width, 0, MAX_SURFACE_SIZE);
    drawable->height = clamp_int(height, 0, MAX_SURFACE_SIZE);
    return drawable;
}

Drawable *drawable_retain(Drawable *drawable)
{
    if (drawable)
        atomic_fetch_add(&drawable->references, 1);
    return drawable;
}

static void return_loans(Drawable *drawable, bool all)
{
    for (Loan **link = &drawable->loans; *link;) {
        Loan *loan = *link;
        if (!all && atomic_load(&loan->surface->references) > 1) {
            link = &loan->next;
            continue;
        }
        *link = loan->next;
        if (drawable->host.destroy_color)
            drawable->host.destroy_color(drawable->owner, loan->surface);
        else
            surface_release(loan->surface);
        memory_free(loan);
    }
}

void drawable_release(Drawable *drawable)
{
    if (!drawable || atomic_fetch_sub(&drawable->references, 1) != 1)
        return;
    for (int i = 0; i < WINDOW_BUFFER_COUNT; i++)
        surface_release(drawable->buffers[i]);
    window_free_pictures(drawable);
    return_loans(drawable, true);
    if (drawable->host.destroy)
        drawable->host.destroy(drawable->owner);
    memory_free(drawable);
}

const DrawableConfig *drawable_config(const Drawable *drawable)
{
    return &drawable->config;
}

void *drawable_owner(const Drawable *drawable)
{
    return drawable->owner;
}

void drawable_size(Drawable *drawable, int *width, int *height)
{
    lock_acquire(&drawable->lock);
    *width = drawable->width;
    *height = drawable->height;
    lock_release(&drawable->lock);
}

/* ---- Buffers. These run under the lock. ---- */

static bool config_has(const DrawableConfig *config, WindowBuffer buffer)
{
    switch (buffer) {
    case WINDOW_BACK: return config->double_buffer;
    case WINDOW_RESOLVED: return config->samples > 1;
    case WINDOW_DEPTH: return config->depth_bits > 0;
    case WINDOW_STENCIL: return config->stencil_bits > 0;
    case WINDOW_MARKS: return config->depth_bits > 0 && config->presents_marks;
    case WINDOW_ACCUM: return config->accum_bits > 0;
    default: return true;
    }
}

static Surface *borrow_color(Drawable *drawable)
{
    Loan *loan = drawable->host.create_color ? memory_alloc(sizeof *loan) : NULL;
    Surface *surface = loan ? drawable->host.create_color(drawable->owner, drawable->config.color_format,
                                                          drawable->width, drawable->height)
                            : NULL;
    if (!surface) {
        memory_free(loan);
        return NULL;
    }
    *loan = (Loan){drawable->loans, surface};
    drawable->loans = loan;
    return surface_retain(surface);
}

static Surface *create_buffer(Drawable *drawable, WindowBuffer buffer)
{
    const DrawableConfig *config = &drawable->config;
    int width = drawable->width, height = drawable->height, layers = buffer == WINDOW_RESOLVED ? 1 : config->samples;
    if (buffer == WINDOW_ACCUM)
        return surface_create(SURFACE_DEPTH32, 2 * width, height, 1);
    SurfaceFormat format = buffer == WINDOW_DEPTH     ? window_depth_format(config)
                           : buffer == WINDOW_STENCIL ? SURFACE_STENCIL8
                           : buffer == WINDOW_MARKS   ? SURFACE_BGRA8
                                                      : config->color_format;
    Surface *surface = buffer <= WINDOW_RESOLVED && layers == 1 ? borrow_color(drawable) : NULL;
    if (!surface && (surface = surface_create(format, width, height, layers)) != NULL)
        surface->has_apron = false; /* It is never sampled. */
    return surface;
}

/* Top left corner to top left corner. A single layer fills every layer. */
static void copy_overlap(Surface *to, int to_height, const Surface *from, int from_height, int width)
{
    int height = min_int(to_height, from_height);
    for (int layer = 0; layer < to->layers; layer++) {
        PixelImage image = pixel_image_of_surface(
            from, (Region){0, from_height - height, min_int(layer, from->layers - 1), width, height, 1});
        pixel_convert_surface(to, (Region){0, to_height - height, layer, width, height, 1}, &image, &(Conversion){0});
    }
}

static Surface *find_buffer(Drawable *drawable, WindowBuffer buffer)
{
    if (!drawable->buffers[buffer])
        drawable->buffers[buffer] = create_buffer(drawable, buffer);
    return drawable->buffers[buffer];
}

/* Gives a new front buffer the picture that was last swapped. */
static void recover_front(Drawable *drawable)
{
    Surface *front = drawable->buffers[WINDOW_FRONT], *source = drawable->buffers[WINDOW_BACK];
    if (!drawable->back_is_shown && drawable->host.read_window) {
        Surface *picture = front->layers > 1 ? find_buffer(drawable, WINDOW_RESOLVED) : front;
        source = picture && drawable->host.read_window(drawable->owner, picture) ? picture : source;
    }
    if (source && source != front)
        copy_overlap(front, drawable->height, source, drawable->height, drawable->width);
}

bool window_acquire(Drawable *drawable, Context *gl, unsigned mask, WindowBuffers *buffers)
{
    lock_acquire(&drawable->lock);
    bool recovers = mask & 1u << WINDOW_FRONT && !drawable->buffers[WINDOW_FRONT] && drawable->has_swapped;
    if (recovers && gl) {
        lock_release(&drawable->lock);
        raster_finish(gl->queue);
        lock_acquire(&drawable->lock);
        recovers = !drawable->buffers[WINDOW_FRONT];
    }
    if (drawable->loans)
        return_loans(drawable, false);
    *buffers = (WindowBuffers){.width = drawable->width, .height = drawable->height};
    bool found = true;
    for (WindowBuffer i = 0; i < WINDOW_BUFFER_COUNT && buffers->width && buffers->height && found; i++)
        if (mask & 1u << i && config_has(&drawable->config, i))
            found = (buffers->surfaces[i] = surface_retain(find_buffer(drawable, i))) != NULL;
    if (recovers && buffers->surfaces[WINDOW_FRONT])
        recover_front(drawable);
    if (mask & WINDOW_WRITES && buffers->surfaces[WINDOW_BACK])
        drawable->back_is_shown = false;
    lock_release(&drawable->lock);
    if (!found)
        window_buffers_release(buffers);
    return found;
}

void window_buffers_release(WindowBuffers *buffers)
{
    for (int i = 0; i < WINDOW_BUFFER_COUNT; i++)
        surface_release(buffers->surfaces[i]);
    *buffers = (WindowBuffers){0};
}

bool drawable_allocate(Drawable *drawable)
{
    WindowBuffers buffers;
    bool allocated = window_acquire(drawable, NULL, (1u << WINDOW_BUFFER_COUNT) - 1, &buffers);
    window_buffers_release(&buffers);
    return allocated;
}

/* ---- Size ---- */

/* A buffer that cannot be had at the new size is dropped, and asked for again when it is next used. */
static void change_size(Drawable *drawable, Context *gl, int width, int height, bool keep_color)
{
    if (gl) {
        raster_finish(gl->queue);
        framebuffer_forget_target(gl);
    }
    lock_acquire(&drawable->lock);
    int old_width = drawable->width, old_height = drawable->height;
    drawable->width = width;
    drawable->height = height;
    for (WindowBuffer i = 0; i < WINDOW_BUFFER_COUNT; i++) {
        Surface *old = drawable->buffers[i];
        bool is_color = i <= WINDOW_RESOLVED;
        if (!old || (!is_color && width == old_width && height == old_height))
            continue;
        drawable->buffers[i] = NULL;
        if (width && height && i != WINDOW_RESOLVED && (keep_color || !is_color) && find_buffer(drawable, i))
            copy_overlap(drawable->buffers[i], height, old, old_height,
                         min_int(width, old_width) * (i == WINDOW_ACCUM ? 2 : 1));
        surface_release(old);
    }
    return_loans(drawable, false);
    atomic_fetch_add(&drawable->generation, 1);
    lock_release(&drawable->lock);
}

static bool has_size(Drawable *drawable, int *width, int *height)
{
    int old_width, old_height;
    drawable_size(drawable, &old_width, &old_height);
    *width = clamp_int(*width, 0, MAX_SURFACE_SIZE);
    *height = clamp_int(*height, 0, MAX_SURFACE_SIZE);
    return *width == old_width && *height == old_height;
}

void drawable_resize(Drawable *drawable, Context *gl, int width, int height)
{
    if (has_size(drawable, &width, &height))
        return;
    if (gl)
        gl_flush_vertices(gl);
    change_size(drawable, gl, width, height, true);
}

void window_consult_host(Drawable *drawable, Context *gl)
{
    int width, height;
    atomic_store(&drawable->needs_host, false);
    bool same_pixels = !drawable->host.synchronize || drawable->host.synchronize(drawable->owner);
    if (drawable->host.get_size && drawable->host.get_size(drawable->owner, &width, &height) &&
        (!has_size(drawable, &width, &height) || !same_pixels))
        change_size(drawable, gl, width, height, same_pixels);
}

void window_expire(Drawable *drawable)
{
    atomic_store(&drawable->needs_host, true);
    atomic_fetch_add(&drawable->generation, 1);
}
