/* glReadPixels. */
#include "gl/framebuffer/read.h"
#include "gl/pixel/client.h"

static bool is_float_buffer(const PixelImage *image)
{
    return image->layout.element == ELEMENT_FLOAT;
}

static void pack(Context *gl, PixelImage to, const PixelRead *read, int x, int y)
{
    const PixelSource *from = &read->source;
    Region region = {read->area.x0 - x, read->area.y0 - y, 0, from->image.width, from->image.height, 1};
    PixelSource halves = pixel_source_of(pixel_image_crop(to, region));
    Conversion conversion = conversion_with_transfer(gl);
    conversion.from_base = read->base_format;
    conversion.sum_luminance = true;
    conversion.clamp = !is_float_buffer(&from->image);
    pixel_convert(&halves.image, &from->image, &conversion);
    if (halves.stencil.pixels)
        pixel_convert(&halves.stencil, &from->stencil, &conversion);
}

void gl_read_pixels(Context *gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                    void *pixels)
{
    PixelLayout layout;
    PixelRead read;
    if (!gl_check(gl, width >= 0 && height >= 0, GL_INVALID_VALUE, "width or height is negative") ||
        !client_layout(gl, format, type, &layout) ||
        !framebuffer_begin_read(gl, layout.kind, rect_of_box(x, y, width, height), &read))
        return;
    PixelImage to;
    if (client_pack(gl, &(ClientImage){format, type, 2, width, height, 1, pixels}, &to) && to.pixels &&
        !rect_is_empty(read.area))
        pack(gl, to, &read, x, y);
    framebuffer_end_read(&read);
}
