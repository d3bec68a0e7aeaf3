/* glBlitFramebuffer. */
#include "gl/framebuffer/read.h"
#include "gl/framebuffer/resolve.h"
#include "gl/framebuffer/stretch.h"

typedef struct Blit {
    const ReadTarget *read;
    int samples; /* Of the destination. */
    Stretch stretch;
} Blit;

static bool is_same(Rect a, Rect b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

static bool needs_no_conversion(const Blit *blit, SurfaceFormat to, SurfaceFormat from)
{
    GLenum base = blit->stretch.to_base;
    return (to == SURFACE_BGRX8 && from == SURFACE_BGRA8) ||
           (to == from && (!base || base == GL_RGBA || base == blit->read->color_base_format));
}

/* The usual resolve goes straight to its destination. */
static bool resolve_in_place(const Blit *blit, Attachment to, const Surface *from)
{
    const Stretch *stretch = &blit->stretch;
    Rect area =
        rect_intersect(rect_intersect(stretch->to, stretch->clip), (Rect){0, 0, blit->read->width, blit->read->height});
    if (!is_same(stretch->from, stretch->to) || rect_is_empty(area) ||
        !needs_no_conversion(blit, to.surface->format, from->format))
        return false;
    PixelImage image = pixel_image_of_surface(to.surface, region_of_rect(area, to.layer));
    resolve_samples(&image, from, area);
    surface_update_apron(to.surface, area, to.layer);
    return true;
}

/* False when memory is short. */
static bool blit_plane(const Blit *blit, Attachment to, Attachment from)
{
    if (!to.surface || !from.surface ||
        (to.surface->format == SURFACE_INDEX8) != (from.surface->format == SURFACE_INDEX8))
        return true;
    Rect whole = {0, 0, blit->read->width, blit->read->height};
    bool resolves = blit->read->samples > blit->samples, overlaps = to.surface == from.surface;
    if (resolves && resolve_in_place(blit, to, from.surface))
        return true;
    Surface *source = resolves   ? resolve_to_surface(from.surface, whole)
                      : overlaps ? surface_clone(from.surface)
                                 : surface_retain(from.surface);
    bool done = source != NULL;
    for (int sample = 0; done && sample < blit->samples; sample++) {
        int layer = from.layer + (blit->read->samples == blit->samples ? sample : 0);
        PixelImage image = pixel_image_of_surface(source, region_of_rect(whole, layer));
        done = stretch_image((Attachment){to.surface, to.layer + sample}, &image, source->format, &blit->stretch);
    }
    surface_release(source);
    return done;
}

static bool check_targets(Context *gl, const Blit *blit, const RenderTarget *draw)
{
    const Rect *from = &blit->stretch.from, *to = &blit->stretch.to;
    const Surface *depth = blit->read->planes[READ_DEPTH].surface;
    int64_t widths[] = {(int64_t)from->x1 - from->x0, (int64_t)to->x1 - to->x0};
    int64_t heights[] = {(int64_t)from->y1 - from->y0, (int64_t)to->y1 - to->y0};
    bool same_size =
        (widths[0] == widths[1] || widths[0] == -widths[1]) && (heights[0] == heights[1] || heights[0] == -heights[1]);
    return gl_check(gl, !depth || !draw->depth.surface || depth->format == draw->depth.surface->format,
                    GL_INVALID_OPERATION, "the depth buffers' formats differ") &&
           gl_check(gl, same_size || (blit->read->samples == 1 && draw->samples == 1), GL_INVALID_OPERATION,
                    "a multisampled blit cannot scale");
}

static void blit_planes(Context *gl, Blit *blit, const DrawTarget *target)
{
    const Attachment *from = blit->read->planes;
    raster_finish(gl->queue);
    bool done = blit_plane(blit, target->target.depth, from[READ_DEPTH]) &&
                blit_plane(blit, target->target.stencil, from[READ_STENCIL]);
    for (int i = 0; done && i < target->color_count; i++) {
        blit->stretch.to_base = target->color_base_format[i];
        done = blit_plane(blit, target->target.color[i], from[READ_COLOR]);
    }
    if (!done)
        gl_out_of_memory(gl);
    if (target->draws_front && from[READ_COLOR].surface)
        framebuffer_front_drawn(gl);
}

/* Those that `mask` names and the target has. */
static unsigned wanted_planes(GLbitfield mask, const DrawTarget *target)
{
    return (mask & GL_COLOR_BUFFER_BIT && target->color_count ? 1u << READ_COLOR : 0) |
           (mask & GL_DEPTH_BUFFER_BIT && target->target.depth.surface ? 1u << READ_DEPTH : 0) |
           (mask & GL_STENCIL_BUFFER_BIT && target->target.stencil.surface ? 1u << READ_STENCIL : 0);
}

static Rect limit_area(Rect area, Attachment to, Attachment from)
{
    return from.surface ? rect_intersect(area, (Rect){0, 0, to.surface->width, to.surface->height}) : area;
}

/* Unlike a draw, a blit to a framebuffer object is limited only by the images that it writes. */
static Rect writable_area(const Context *gl, const DrawTarget *target, const ReadTarget *read)
{
    if (!gl->framebuffer.draw)
        return framebuffer_scissored(gl, target);
    Rect area = {0, 0, MAX_SURFACE_SIZE, MAX_SURFACE_SIZE};
    for (int i = 0; i < target->color_count; i++)
        area = limit_area(area, target->target.color[i], read->planes[READ_COLOR]);
    area = limit_area(area, target->target.depth, read->planes[READ_DEPTH]);
    return scissored_area(gl, limit_area(area, target->target.stencil, read->planes[READ_STENCIL]));
}

void gl_blit_framebuffer(Context *gl, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1, GLint dstX0, GLint dstY0,
                         GLint dstX1, GLint dstY1, GLbitfield mask, GLenum filter)
{
    const GLbitfield depth_stencil = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    if (!gl_check(gl, !(mask & ~(GL_COLOR_BUFFER_BIT | depth_stencil)), GL_INVALID_VALUE, "mask has unknown bits") ||
        !gl_check(gl, filter == GL_NEAREST || filter == GL_LINEAR, GL_INVALID_ENUM, "filter is unknown") ||
        !gl_check(gl, filter == GL_NEAREST || !(mask & depth_stencil), GL_INVALID_OPERATION,
                  "filter is GL_LINEAR, and mask has more than colour"))
        return;
    gl_flush_vertices(gl);
    const DrawTarget *target = framebuffer_draw_target(gl);
    ReadTarget read;
    if (!target || !framebuffer_read_target(gl, wanted_planes(mask, target), &read))
        return;
    Blit blit = {&read,
                 target->target.samples,
                 {{srcX0, srcY0, srcX1, srcY1},
                  {dstX0, dstY0, dstX1, dstY1},
                  writable_area(gl, target, &read),
                  .linear = filter == GL_LINEAR}};
    if (check_targets(gl, &blit, &target->target))
        blit_planes(gl, &blit, target);
    read_target_release(&read);
}
