/* The read framebuffer. */
#include "gl/framebuffer/read.h"

#include "gl/framebuffer/object.h"
#include "gl/framebuffer/resolve.h"
#include "gl/framebuffer/window.h"

static bool find_window(Context *gl, unsigned planes, ReadTarget *target)
{
    Drawable *drawable = gl->framebuffer.read_drawable;
    if (!drawable)
        return true;
    if (atomic_load(&drawable->needs_host) && drawable->host.synchronize) {
        window_consult_host(drawable, gl);
        window_expire(drawable); /* Reading leaves others free to draw on. */
    }
    unsigned colors = window_color_mask(drawable, gl->framebuffer.window.read);
    const WindowBuffer sources[] = {colors & 1u << WINDOW_FRONT ? WINDOW_FRONT : WINDOW_BACK, WINDOW_DEPTH,
                                    WINDOW_STENCIL};
    const bool exists[] = {colors != 0, drawable->config.depth_bits > 0, drawable->config.stencil_bits > 0};
    unsigned mask = 0;
    for (ReadPlane plane = 0; plane < READ_PLANE_COUNT; plane++) {
        target->present[plane] = planes & 1u << plane && exists[plane];
        mask |= (unsigned)target->present[plane] << sources[plane];
    }
    WindowBuffers buffers;
    if (!window_acquire(drawable, gl, mask, &buffers)) {
        gl_out_of_memory(gl);
        return false;
    }
    /* The references pass to the target. */
    for (ReadPlane plane = 0; plane < READ_PLANE_COUNT; plane++)
        target->planes[plane].surface = buffers.surfaces[sources[plane]];
    target->color_base_format = window_base_format(&drawable->config);
    target->width = buffers.width;
    target->height = buffers.height;
    target->samples = drawable->config.samples;
    return true;
}

static bool find_object(Context *gl, const Framebuffer *framebuffer, unsigned planes, ReadTarget *target)
{
    FramebufferShape shape;
    if (!gl_check(gl, framebuffer_status(framebuffer, &shape) == GL_FRAMEBUFFER_COMPLETE,
                  GL_INVALID_FRAMEBUFFER_OPERATION, "the read framebuffer is incomplete"))
        return false;
    GLenum buffer = framebuffer->selection.read;
    const AttachedImage *sources[] = {buffer ? &framebuffer->attached[buffer - GL_COLOR_ATTACHMENT0] : NULL,
                                      &framebuffer->attached[POINT_DEPTH], &framebuffer->attached[POINT_STENCIL]};
    target->width = target->height = MAX_SURFACE_SIZE;
    for (ReadPlane plane = 0; plane < READ_PLANE_COUNT; plane++) {
        const TextureImage *image = planes & 1u << plane && sources[plane] ? attached_image(sources[plane]) : NULL;
        if (!image)
            continue;
        target->present[plane] = true;
        target->planes[plane] = (Attachment){surface_retain(plane == READ_STENCIL ? image->stencil : image->surface),
                                             sources[plane]->layer};
        if (plane == READ_COLOR)
            target->color_base_format = image->base_format;
        target->width = min_int(target->width, image->width);
        target->height = min_int(target->height, image->height);
    }
    target->samples = shape.samples;
    return true;
}

bool framebuffer_read_target(Context *gl, unsigned planes, ReadTarget *target)
{
    const Framebuffer *framebuffer = gl->framebuffer.read;
    gl_flush_vertices(gl);
    *target = (ReadTarget){.samples = 1};
    if (!(framebuffer ? find_object(gl, framebuffer, planes, target) : find_window(gl, planes, target)))
        return false;
    for (ReadPlane plane = 0; plane < READ_PLANE_COUNT; plane++)
        if (target->planes[plane].surface && atomic_load(&target->planes[plane].surface->queued_writes))
            raster_finish(gl->queue);
    return true;
}

void read_target_release(ReadTarget *target)
{
    for (ReadPlane plane = 0; plane < READ_PLANE_COUNT; plane++)
        surface_release(target->planes[plane].surface);
}

static bool check_source(Context *gl, const ReadTarget *target, PixelKind kind, unsigned planes)
{
    for (ReadPlane plane = 0; plane < READ_PLANE_COUNT; plane++)
        if (!gl_check(gl, !(planes & 1u << plane) || target->present[plane], GL_INVALID_OPERATION,
                      "the read framebuffer has no such buffer"))
            return false;
    return gl_check(gl, kind != PIXEL_INDEX || target->color_base_format == GL_COLOR_INDEX, GL_INVALID_OPERATION,
                    "the read buffer holds no colour indices") &&
           gl_check(gl, target->samples == 1 || !gl->framebuffer.read, GL_INVALID_OPERATION,
                    "a multisampled framebuffer object must be resolved with a blit");
}

static bool hold(const ReadTarget *target, ReadPlane plane, Rect area, Surface **held, PixelImage *image)
{
    Attachment attachment = target->planes[plane];
    *held = target->samples > 1 ? resolve_to_surface(attachment.surface, area) : surface_retain(attachment.surface);
    if (*held)
        *image = pixel_image_of_surface(*held, target->samples > 1 ? region_of_surface(*held)
                                                                   : region_of_rect(area, attachment.layer));
    return *held != NULL;
}

bool framebuffer_begin_read(Context *gl, PixelKind kind, Rect area, PixelRead *read)
{
    bool both = kind == PIXEL_DEPTH_STENCIL;
    ReadPlane plane = kind == PIXEL_DEPTH || both ? READ_DEPTH : kind == PIXEL_STENCIL ? READ_STENCIL : READ_COLOR;
    unsigned planes = 1u << plane | (unsigned)both << READ_STENCIL;
    ReadTarget target;
    if (!framebuffer_read_target(gl, planes, &target))
        return false;
    *read = (PixelRead){rect_intersect(area, (Rect){0, 0, target.width, target.height}),
                        .base_format = target.color_base_format};
    bool found = check_source(gl, &target, kind, planes);
    if (found && !rect_is_empty(read->area) &&
        !(hold(&target, plane, read->area, &read->held[0], &read->source.image) &&
          (!both || hold(&target, READ_STENCIL, read->area, &read->held[1], &read->source.stencil)))) {
        framebuffer_end_read(read);
        gl_out_of_memory(gl);
        found = false;
    }
    read_target_release(&target);
    return found;
}

bool framebuffer_detach_read(Context *gl, PixelRead *read)
{
    PixelImage *images[] = {&read->source.image, &read->source.stencil};
    for (size_t i = 0; i < COUNT_OF(images) && read->held[i]; i++) {
        Surface *copy = surface_create(read->held[i]->format, images[i]->width, images[i]->height, 1);
        if (!copy) {
            gl_out_of_memory(gl);
            return false;
        }
        pixel_convert_surface(copy, region_of_surface(copy), images[i], &(Conversion){0});
        surface_release(read->held[i]);
        read->held[i] = copy;
        *images[i] = pixel_image_of_surface(copy, region_of_surface(copy));
    }
    return true;
}

void framebuffer_end_read(PixelRead *read)
{
    surface_release(read->held[0]);
    surface_release(read->held[1]);
}
