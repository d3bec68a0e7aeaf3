/* glDrawPixels and glCopyPixels. */
#include "gl/framebuffer/read.h"
#include "gl/pixel/client.h"
#include "gl/pixel/zoom.h"

/* NULL, with the error recorded, unless the draw framebuffer can take this kind of pixel. */
static const DrawTarget *target_for(Context *gl, PixelKind kind, bool needs_depth)
{
    gl_flush_vertices(gl);
    const DrawTarget *target = framebuffer_draw_target(gl);
    bool needs_stencil = kind == PIXEL_STENCIL || kind == PIXEL_DEPTH_STENCIL;
    if (!target || !gl_programs_can_draw(gl) ||
        !gl_check(gl, kind != PIXEL_COLOR || !gl->options.color_index, GL_INVALID_OPERATION,
                  "the context draws colour indices") ||
        !gl_check(gl, !needs_depth || framebuffer_bits(gl, GL_DEPTH_COMPONENT), GL_INVALID_OPERATION,
                  "there is no depth buffer") ||
        !gl_check(gl, !needs_stencil || framebuffer_bits(gl, GL_STENCIL_INDEX), GL_INVALID_OPERATION,
                  "there is no stencil buffer"))
        return NULL;
    return target;
}

/* In feedback mode this writes the token instead. */
static bool makes_fragments(Context *gl, GLenum token)
{
    if (gl->raster.valid && gl->render_mode == GL_FEEDBACK)
        gl_feedback_raster(gl, token);
    return gl->raster.valid && gl->render_mode == GL_RENDER;
}

static void draw_pixels(Context *gl, const void *arguments, const ClientImage *client)
{
    (void)arguments;
    PixelImage image;
    if (!gl_check(gl, client->width >= 0 && client->height >= 0, GL_INVALID_VALUE, "width or height is negative") ||
        !client_unpack(gl, client, &image))
        return;
    const DrawTarget *target = target_for(gl, image.layout.kind, image.layout.kind == PIXEL_DEPTH_STENCIL);
    PixelSource source = pixel_source_of(image);
    if (target && makes_fragments(gl, GL_DRAW_PIXEL_TOKEN) && image.pixels)
        zoom_draw(gl, target, &source, 0, 0);
}

void gl_draw_pixels(Context *gl, GLsizei width, GLsizei height, GLenum format, GLenum type, const void *pixels)
{
    draw_pixels(gl, NULL, &(ClientImage){format, type, 2, width, height, 1, pixels});
}

bool gl_save_draw_pixels(Context *gl, GLsizei width, GLsizei height, GLenum format, GLenum type, const void *pixels)
{
    client_save(gl, draw_pixels, NULL, 0, &(ClientImage){format, type, 2, width, height, 1, pixels});
    return true;
}

void gl_copy_pixels(Context *gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type)
{
    bool known = type == GL_COLOR || type == GL_DEPTH || type == GL_STENCIL || type == GL_DEPTH_STENCIL;
    if (!gl_check(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "width or height is negative") ||
        !gl_check(gl, known, GL_INVALID_ENUM, "type is not a kind of buffer"))
        return;
    PixelKind kind = type == GL_DEPTH           ? PIXEL_DEPTH
                     : type == GL_STENCIL       ? PIXEL_STENCIL
                     : type == GL_DEPTH_STENCIL ? PIXEL_DEPTH_STENCIL
                     : gl->options.color_index  ? PIXEL_INDEX
                                                : PIXEL_COLOR;
    const DrawTarget *target = target_for(gl, kind, kind == PIXEL_DEPTH || kind == PIXEL_DEPTH_STENCIL);
    PixelRead read;
    if (!target || !framebuffer_begin_read(gl, kind, rect_of_box(x, y, width, height), &read))
        return;
    /* The first bands may be drawn before the last are read. */
    if (makes_fragments(gl, GL_COPY_PIXEL_TOKEN) && !rect_is_empty(read.area) && framebuffer_detach_read(gl, &read))
        zoom_draw(gl, target, &read.source, read.area.x0 - x, read.area.y0 - y);
    framebuffer_end_read(&read);
}
