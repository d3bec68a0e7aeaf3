/* Shows pictures in an X window. Each window has a connection of its own, so that we hear of its size without asking
 * and without touching the program's events. */
#include "hosted.h"

#include <sys/shm.h>

/* Rows run from the top, as X wants them; the surface looks at them from the bottom. */
typedef struct Image {
    Surface *surface;
    XImage *x_image;
    XShmSegmentInfo segment; /* With no address, the memory is not shared. */
} Image;

enum { IMAGE_COUNT = 5, SCRATCH_IMAGE = IMAGE_COUNT - 1 };

typedef struct Presenter {
    Display *display;
    Window window;
    GC gc;
    int width, height;
    bool is_gone, shares_memory;
    Image images[IMAGE_COUNT]; /* The last is for pictures that are not in the others. */
} Presenter;

static void read_events(Presenter *presenter)
{
    while (XPending(presenter->display)) {
        XEvent event;
        XNextEvent(presenter->display, &event);
        presenter->is_gone |= event.type == DestroyNotify;
        if (event.type == ConfigureNotify) {
            presenter->width = event.xconfigure.width;
            presenter->height = event.xconfigure.height;
        }
    }
}

static bool get_size(void *owner, int *width, int *height)
{
    Presenter *presenter = owner;
    read_events(presenter);
    *width = presenter->width;
    *height = presenter->height;
    return !presenter->is_gone;
}

static char *attach_segment(Presenter *presenter, XShmSegmentInfo *segment, size_t size)
{
    int id = presenter->shares_memory ? shmget(IPC_PRIVATE, size, IPC_CREAT | 0600) : -1;
    if (id < 0)
        return NULL;
    char *address = shmat(id, NULL, 0);
    if ((intptr_t)address != -1) {
        *segment = (XShmSegmentInfo){.shmid = id, .shmaddr = address, .readOnly = True};
        XShmAttach(presenter->display, segment);
        XSync(presenter->display, False);
    }
    shmctl(id, IPC_RMID, NULL);
    return segment->shmaddr;
}

static void image_destroy(Presenter *presenter, Image *image)
{
    if (!image->x_image)
        return;
    if (image->segment.shmaddr) {
        XShmDetach(presenter->display, &image->segment);
        XFlush(presenter->display);
        shmdt(image->segment.shmaddr);
    } else {
        memory_free_aligned(image->x_image->data);
    }
    XFree(image->x_image);
    surface_release(image->surface);
    *image = (Image){0};
}

static Surface *image_create(Presenter *presenter, Image *image, SurfaceFormat format, int width, int height)
{
    Display *display = presenter->display;
    /* An odd number of cache lines keeps the rows of a tile from competing for the same sets of the cache. */
    ptrdiff_t pitch = (ptrdiff_t)(align_up((size_t)width * 4, CACHE_LINE) | CACHE_LINE);
    image->x_image = XCreateImage(display, DefaultVisual(display, DefaultScreen(display)), 24, ZPixmap, 0, NULL,
                                  pitch / 4, height, 32, (int)pitch);
    if (!image->x_image)
        return NULL;
    char *rows = attach_segment(presenter, &image->segment, pitch * height);
    image->x_image->obdata = (char *)&image->segment;
    image->x_image->data = rows = rows ? rows : memory_zeroed_aligned(pitch * height);
    image->surface = rows ? surface_wrap(format, width, height, rows + (height - 1) * pitch, -pitch) : NULL;
    if (!image->surface)
        image_destroy(presenter, image);
    return image->surface;
}

static Image *find_image(Presenter *presenter, const Surface *surface)
{
    for (int i = 0; i < SCRATCH_IMAGE; i++)
        if (presenter->images[i].surface == surface)
            return &presenter->images[i];
    return NULL;
}

static Surface *create_color(void *owner, SurfaceFormat format, int width, int height)
{
    Image *image = find_image(owner, NULL);
    return image ? image_create(owner, image, format, width, height) : NULL;
}

static void destroy_color(void *owner, Surface *surface)
{
    Image *image = find_image(owner, surface);
    if (image)
        image_destroy(owner, image);
}

static Image *copy_to_scratch(Presenter *presenter, const Surface *picture, Rect area)
{
    Image *image = &presenter->images[SCRATCH_IMAGE];
    if (!image->surface || image->surface->width != picture->width || image->surface->height != picture->height) {
        image_destroy(presenter, image);
        if (!image_create(presenter, image, picture->format, picture->width, picture->height))
            return NULL;
    }
    for (int y = area.y0; y < area.y1; y++)
        memcpy(surface_pixel(image->surface, area.x0, y, 0), surface_pixel(picture, area.x0, y, 0),
               (size_t)(area.x1 - area.x0) * 4);
    return image;
}

static void show_area(Presenter *presenter, const Surface *picture, Rect area)
{
    Image *image = find_image(presenter, picture);
    if (!image && !(image = copy_to_scratch(presenter, picture, area)))
        return;
    int x = area.x0, y = picture->height - area.y1, width = area.x1 - area.x0, height = area.y1 - area.y0;
    if (image->segment.shmaddr)
        XShmPutImage(presenter->display, presenter->window, presenter->gc, image->x_image, x, y, x, y, width, height,
                     False);
    else
        XPutImage(presenter->display, presenter->window, presenter->gc, image->x_image, x, y, x, y, width, height);
    /* The server reads the very memory that the next frame draws to. */
    XSync(presenter->display, False);
}

static void present(void *owner, const Frame *frame)
{
    Presenter *presenter = owner;
    read_events(presenter);
    for (int i = 0; !presenter->is_gone && i < frame->area_count; i++)
        show_area(presenter, frame->picture, frame->areas[i]);
}

static bool read_window(void *owner, Surface *picture)
{
    Presenter *presenter = owner;
    Display *display = presenter->display;
    read_events(presenter);
    if (presenter->is_gone)
        return false;
    /* Through a pixmap, since reading a window that is not all on the screen is an error. */
    Pixmap copy = XCreatePixmap(display, presenter->window, picture->width, picture->height, 24);
    XCopyArea(display, presenter->window, copy, presenter->gc, 0, 0, picture->width, picture->height, 0, 0);
    XImage *image = XGetImage(display, copy, 0, 0, picture->width, picture->height, AllPlanes, ZPixmap);
    XFreePixmap(display, copy);
    if (!image)
        return false;
    for (int y = 0; y < picture->height; y++)
        memcpy(surface_pixel(picture, 0, picture->height - 1 - y, 0),
               image->data + (ptrdiff_t)y * image->bytes_per_line, (size_t)picture->width * 4);
    XDestroyImage(image);
    return true;
}

static void destroy(void *owner)
{
    Presenter *presenter = owner;
    image_destroy(presenter, &presenter->images[SCRATCH_IMAGE]);
    XFreeGC(presenter->display, presenter->gc);
    XCloseDisplay(presenter->display);
    memory_free(presenter);
}

Drawable *window_drawable_create(Display *display, Window window, const DrawableConfig *config)
{
    static const DrawableHost host = {.get_size = get_size,
                                      .create_color = create_color,
                                      .destroy_color = destroy_color,
                                      .present = present,
                                      .read_window = read_window,
                                      .destroy = destroy};
    XWindowAttributes attributes;
    if (!XGetWindowAttributes(display, window, &attributes) || attributes.depth != 24)
        return NULL;
    Presenter *presenter = memory_alloc(sizeof *presenter);
    Display *own = presenter ? XOpenDisplay(DisplayString(display)) : NULL;
    if (!own) {
        memory_free(presenter);
        return NULL;
    }
    *presenter = (Presenter){.display = own,
                             .window = window,
                             .gc = XCreateGC(own, window, 0, NULL),
                             .width = attributes.width,
                             .height = attributes.height,
                             .shares_memory = DisplayString(own)[0] == ':' && XShmQueryExtension(own)};
    XSelectInput(own, window, StructureNotifyMask);
    XSync(own, False);
    Drawable *drawable = drawable_create(config, &host, presenter, attributes.width, attributes.height);
    if (!drawable)
        destroy(presenter);
    return drawable;
}

bool window_is_gone(Drawable *drawable)
{
    Presenter *presenter = drawable_owner(drawable);
    if (presenter)
        read_events(presenter);
    return presenter && presenter->is_gone;
}

void window_update_size(Drawable *drawable)
{
    Presenter *presenter = drawable_owner(drawable);
    if (presenter)
        XSync(presenter->display, False);
}
