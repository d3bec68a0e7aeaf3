/* Draws into the bitmap of a memory DC: straight into a DIB section that has the pixel format's layout, and for any
 * other bitmap into a copy that GDI converts each way. */
#include "wgl/bitmap.h"

#include "wgl/gdi.h"
#include "wgl/image.h"

typedef struct Bitmap {
    HDC dc;
    SurfaceFormat format;

    Lock lock;           /* For the rest. */
    BitmapLayout layout; /* As last seen. Its `bits` are NULL unless we draw straight into them. */
    bool top_down;
    Surface *direct;
    /* The next two belong to the surface in use, and to one that a queue may still hold. */
    Image copies[2], *copy;
    uint32_t nowhere[MAX_SURFACE_SIZE]; /* Every row of a bitmap that is gone. */
} Bitmap;

static bool can_draw_directly(SurfaceFormat ours, SurfaceFormat theirs)
{
    return ours == theirs || (ours == SURFACE_BGRA8 && theirs == SURFACE_BGRX8) ||
           (ours == SURFACE_INDEX8 && theirs == SURFACE_BGR233);
}

static bool is_same(const BitmapLayout *a, const BitmapLayout *b)
{
    return a->handle == b->handle && a->bits == b->bits && a->width == b->width && a->height == b->height;
}

static BitmapLayout usable_layout(const Bitmap *bitmap, BitmapLayout layout)
{
    if (!can_draw_directly(bitmap->format, layout.format))
        layout.bits = NULL;
    return layout;
}

/* A bitmap that is taller than a surface can be has its bottom rows drawn. */
static void exchange(Bitmap *bitmap, const Rect *put)
{
    int saved =
        GetCurrentObject(bitmap->dc, OBJ_BITMAP) == bitmap->layout.handle ? gdi_use_device_pixels(bitmap->dc) : 0;
    if (!saved)
        return;
    int top = bitmap->layout.height - bitmap->copy->surface->height;
    image_set_palette(bitmap->copy, gdi_selected_palette(bitmap->dc));
    if (put)
        image_put(bitmap->copy, bitmap->dc, top, *put);
    else
        image_get(bitmap->copy, bitmap->dc, top, NULL);
    RestoreDC(bitmap->dc, saved);
}

static bool synchronize(void *owner)
{
    Bitmap *bitmap = owner;
    GdiFlush();
    lock_acquire(&bitmap->lock);
    BitmapLayout layout = usable_layout(bitmap, gdi_selected_bitmap(bitmap->dc));
    bool top_down = layout.bits && gdi_is_top_down(bitmap->dc, &layout);
    bool same = is_same(&layout, &bitmap->layout) && top_down == bitmap->top_down;
    bitmap->layout = layout;
    bitmap->top_down = top_down;
    if (!same) {
        bitmap->direct = NULL;
        bitmap->copy = NULL;
    } else if (bitmap->copy) {
        exchange(bitmap, NULL);
    }
    lock_release(&bitmap->lock);
    return same;
}

static bool get_size(void *owner, int *width, int *height)
{
    Bitmap *bitmap = owner;
    lock_acquire(&bitmap->lock);
    *width = bitmap->layout.width;
    *height = bitmap->layout.height;
    lock_release(&bitmap->lock);
    return true;
}

static Surface *wrap_bits(Bitmap *bitmap, int width, int height)
{
    const BitmapLayout *layout = &bitmap->layout;
    ptrdiff_t pitch = gdi_pitch(bitmap->format, layout->width);
    uint8_t *bottom_row = layout->bits + (bitmap->top_down ? (layout->height - 1) * pitch : 0);
    bitmap->direct = surface_wrap(bitmap->format, width, height, bottom_row, bitmap->top_down ? -pitch : pitch);
    return bitmap->direct;
}

static Surface *make_copy(Bitmap *bitmap, int width, int height)
{
    Image *image = &bitmap->copies[bitmap->copies[0].surface != NULL];
    if (image->surface || !image_create(image, bitmap->format, width, height))
        return NULL;
    bitmap->copy = image;
    exchange(bitmap, NULL);
    return image->surface;
}

static Surface *create_color(void *owner, SurfaceFormat format, int width, int height)
{
    Bitmap *bitmap = owner;
    (void)format;
    lock_acquire(&bitmap->lock);
    bool fits = width <= bitmap->layout.width && height <= bitmap->layout.height;
    Surface *surface =
        bitmap->layout.bits && fits ? wrap_bits(bitmap, width, height) : make_copy(bitmap, width, height);
    lock_release(&bitmap->lock);
    return surface;
}

static void destroy_color(void *owner, Surface *surface)
{
    Bitmap *bitmap = owner;
    lock_acquire(&bitmap->lock);
    Image *image = &bitmap->copies[bitmap->copies[0].surface != surface];
    if (bitmap->direct == surface)
        bitmap->direct = NULL;
    if (bitmap->copy && bitmap->copy->surface == surface)
        bitmap->copy = NULL;
    if (image->surface == surface)
        image_destroy(image);
    else
        surface_release(surface);
    lock_release(&bitmap->lock);
}

static void present(void *owner, const Frame *frame)
{
    Bitmap *bitmap = owner;
    lock_acquire(&bitmap->lock);
    for (int i = 0; bitmap->copy && bitmap->copy->surface == frame->picture && i < frame->area_count; i++)
        exchange(bitmap, &frame->areas[i]);
    lock_release(&bitmap->lock);
}

Drawable *bitmap_drawable_create(HDC dc, Format format)
{
    static const DrawableHost host = {.get_size = get_size,
                                      .create_color = create_color,
                                      .destroy_color = destroy_color,
                                      .present = present,
                                      .synchronize = synchronize,
                                      .destroy = memory_free};
    Bitmap *bitmap = memory_zeroed(1, sizeof *bitmap);
    if (!bitmap)
        return NULL;
    bitmap->dc = dc;
    bitmap->format = format.config.color_format;
    Drawable *drawable = drawable_create(&format.config, &host, bitmap, 0, 0);
    if (!drawable)
        memory_free(bitmap);
    return drawable;
}

void bitmap_check_alive(Drawable *drawable)
{
    Bitmap *bitmap = drawable_owner(drawable);
    lock_acquire(&bitmap->lock);
    BitmapLayout layout = usable_layout(bitmap, gdi_bitmap_layout(bitmap->layout.handle));
    if (bitmap->direct && !is_same(&layout, &bitmap->layout)) {
        bitmap->direct->pitch = 0;
        bitmap->direct->pixels = (uint8_t *)bitmap->nowhere;
        bitmap->layout = (BitmapLayout){0};
    }
    lock_release(&bitmap->lock);
}
