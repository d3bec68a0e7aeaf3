/* Shows pictures in a window. The colour buffers are DIB sections, so showing one is a single BitBlt. */
#include "wgl/window.h"

#include "wgl/gdi.h"
#include "wgl/overlay/overlay.h"

/* Front and back, at the old size and the new. */
enum { IMAGE_COUNT = 4 };

typedef struct Window {
    HWND handle;
    bool double_buffer;
    Pacer pacer;

    Lock lock; /* For the rest. */
    Image images[IMAGE_COUNT];
    Image *newest;
    Image scratch; /* For a picture that is in none of the others, or that was swapped while nobody could see it. */
    bool scratch_is_front;
    HDC program_dc;
    HPALETTE palette;
    Overlay overlay;
} Window;

static bool is_seen(const Window *window)
{
    return IsWindowVisible(window->handle) && !IsIconic(GetAncestor(window->handle, GA_ROOT));
}

/* A DC of our own: the program may have released its one, or have given it a mapping or a clip region. */
static HDC open_dc(const Window *window)
{
    LONG style = GetWindowLongW(window->handle, GWL_STYLE);
    DWORD flags = (style & WS_CLIPCHILDREN ? DCX_CLIPCHILDREN : 0) | (style & WS_CLIPSIBLINGS ? DCX_CLIPSIBLINGS : 0);
    HDC dc = GetDCEx(window->handle, NULL, DCX_CACHE | flags);
    if (dc && GetLayout(dc))
        SetLayout(dc, 0);
    return dc;
}

/* A common DC forgets its palette when it is released, so the last one seen is kept. */
static HPALETTE find_palette(Window *window)
{
    HPALETTE palette =
        WindowFromDC(window->program_dc) == window->handle ? gdi_selected_palette(window->program_dc) : NULL;
    if (palette)
        window->palette = palette;
    return window->palette;
}

static Image *find_image(Window *window, const Surface *surface)
{
    for (int i = 0; i < IMAGE_COUNT; i++)
        if (window->images[i].surface == surface)
            return &window->images[i];
    return NULL;
}

/* A minimised window keeps its size, and so its picture. */
static bool get_size(void *owner, int *width, int *height)
{
    const Window *window = owner;
    RECT client;
    if (!GetClientRect(window->handle, &client) || IsIconic(window->handle))
        return false;
    *width = client.right;
    *height = client.bottom;
    return true;
}

static Surface *create_color(void *owner, SurfaceFormat format, int width, int height)
{
    Window *window = owner;
    lock_acquire(&window->lock);
    Image *image = find_image(window, NULL);
    window->newest = image && image_create(image, format, width, height) ? image : NULL;
    Surface *surface = window->newest ? image->surface : NULL;
    lock_release(&window->lock);
    return surface;
}

static void destroy_color(void *owner, Surface *surface)
{
    Window *window = owner;
    lock_acquire(&window->lock);
    Image *image = find_image(window, surface);
    if (window->newest == image)
        window->newest = NULL;
    image_destroy(image);
    lock_release(&window->lock);
}

static Image *copy_to_scratch(Window *window, const Frame *frame)
{
    if (!image_match(&window->scratch, frame->picture))
        return NULL;
    for (int i = 0; i < frame->area_count; i++)
        image_copy_area(window->scratch.surface, frame->picture, frame->areas[i]);
    return &window->scratch;
}

/* A failure is not reported: a Remote Desktop session that is disconnected fails every blit, and later recovers. */
static void show(Window *window, Image *image, const Frame *frame)
{
    HDC dc = open_dc(window);
    if (!dc)
        return;
    if (image->surface->format == SURFACE_INDEX8)
        image_set_palette(image, find_palette(window));
    if (!overlay_is_wanted() || !overlay_show(&window->overlay, frame, image, dc))
        for (int i = 0; i < frame->area_count; i++)
            image_put(image, dc, 0, frame->areas[i]);
    ReleaseDC(window->handle, dc);
}

static void present(void *owner, const Frame *frame)
{
    Window *window = owner;
    bool seen = is_seen(window);
    if (!seen && !window->double_buffer)
        return;
    lock_acquire(&window->lock);
    Image *image = seen ? find_image(window, frame->picture) : NULL;
    if (!image)
        image = copy_to_scratch(window, frame);
    window->scratch_is_front = image && !seen;
    if (image && seen)
        show(window, image, frame);
    lock_release(&window->lock);
}

static bool read_screen(const Window *window, Image *image)
{
    HDC dc = is_seen(window) ? open_dc(window) : NULL;
    bool read = dc && image_get(image, dc, 0, window->overlay.image.surface);
    if (dc)
        ReleaseDC(window->handle, dc);
    return read;
}

static bool read_window(void *owner, Surface *picture)
{
    Window *window = owner;
    lock_acquire(&window->lock);
    bool read =
        image_match(&window->scratch, picture) && (window->scratch_is_front || read_screen(window, &window->scratch));
    if (read)
        image_copy_area(picture, window->scratch.surface, (Rect){0, 0, picture->width, picture->height});
    image_destroy(&window->scratch);
    window->scratch_is_front = false;
    lock_release(&window->lock);
    return read;
}

/* With PFD_SUPPORT_GDI the one colour buffer must hold what GDI has drawn in the window, or a flush would wipe it. */
static bool synchronize(void *owner)
{
    Window *window = owner;
    lock_acquire(&window->lock);
    if (window->newest)
        read_screen(window, window->newest);
    lock_release(&window->lock);
    return true;
}

static Surface *create_mixed_color(void *owner, SurfaceFormat format, int width, int height)
{
    Window *window = owner;
    Surface *surface = create_color(window, format, width, height);
    lock_acquire(&window->lock);
    if (window->newest)
        image_set_palette(window->newest, find_palette(window));
    lock_release(&window->lock);
    synchronize(window);
    return surface;
}

static void destroy(void *owner)
{
    Window *window = owner;
    image_destroy(&window->scratch);
    image_destroy(&window->overlay.image);
    memory_free(window);
}

Drawable *window_drawable_create(HWND handle, Format format)
{
    bool mixed = format.uses & FOR_GDI;
    DrawableHost host = {.get_size = get_size,
                         .create_color = mixed ? create_mixed_color : create_color,
                         .destroy_color = destroy_color,
                         .present = present,
                         .read_window = format_is_indexed(format) || overlay_is_wanted() ? NULL : read_window,
                         .synchronize = mixed ? synchronize : NULL,
                         .destroy = destroy};
    Window *window = memory_zeroed(1, sizeof *window);
    if (!window)
        return NULL;
    window->handle = handle;
    window->double_buffer = format.config.double_buffer;
    format.config.presents_depth = settings()->overlay & OVERLAY_DEPTH;
    format.config.presents_marks = settings()->overlay & OVERLAY_ZFIGHT;
    Drawable *drawable = drawable_create(&format.config, &host, window, 0, 0);
    if (!drawable)
        destroy(window);
    return drawable;
}

void window_note_dc(Drawable *drawable, HDC dc)
{
    Window *window = drawable_owner(drawable);
    if (drawable_config(drawable)->color_format != SURFACE_INDEX8)
        return;
    lock_acquire(&window->lock);
    window->program_dc = dc;
    find_palette(window);
    lock_release(&window->lock);
}

Pacer *window_pacer(Drawable *drawable)
{
    return &((Window *)drawable_owner(drawable))->pacer;
}
