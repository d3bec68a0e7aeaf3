/* glCopyTexImage and glCopyTexSubImage. */
#include "gl/framebuffer/read.h"
#include "gl/texture/internal.h"

static bool begin_read(Context *gl, const InternalFormat *format, int x, int y, Region size, PixelRead *read)
{
    PixelKind kind = format->base == GL_DEPTH_STENCIL     ? PIXEL_DEPTH_STENCIL
                     : format->base == GL_DEPTH_COMPONENT ? PIXEL_DEPTH
                     : format->base == GL_COLOR_INDEX     ? PIXEL_INDEX
                                                          : PIXEL_COLOR;
    return framebuffer_begin_read(gl, kind, rect_of_box(x, y, size.width, size.height), read);
}

/* `region` is where the rectangle at x, y would go, were all of it inside the framebuffer. */
static void store(Context *gl, ImageSlot slot, Region region, int x, int y, const PixelRead *read)
{
    if (rect_is_empty(read->area))
        return;
    region.x += read->area.x0 - x;
    region.y += read->area.y0 - y;
    region.width = read->area.x1 - read->area.x0;
    region.height = read->area.y1 - read->area.y0;
    texture_store(gl, slot, region, &read->source);
}

/* A texture may be copied onto itself. */
static bool keep_apart(Context *gl, ImageSlot slot, PixelRead *read)
{
    return rect_is_empty(read->area) || read->held[0] != slot.image->surface || framebuffer_detach_read(gl, read);
}

static void copy_image(Context *gl, GLenum target, int level, int dimensions, GLenum name, Region from, int border)
{
    const InternalFormat *format = internal_format(name);
    Region size = {0, 0, 0, from.width, from.height, 1};
    ImageSlot slot;
    TextureImage wanted;
    PixelRead read;
    if (!texture_find_image(gl, target, level, dimensions, false, &slot) ||
        !gl_check(gl, name > 4 && format && format->base != GL_STENCIL_INDEX, GL_INVALID_ENUM,
                  "internalformat is unknown") ||
        !texture_check_image(gl, slot, format, size, border, &wanted) ||
        !begin_read(gl, wanted.format, from.x, from.y, size, &read))
        return;
    if (keep_apart(gl, slot, &read) && texture_allocate(gl, slot, wanted)) {
        if (read.source.image.width != size.width || read.source.image.height != size.height)
            texture_fill_undefined(slot);
        store(gl, slot, size, from.x, from.y, &read);
        texture_image_changed(gl, slot);
    }
    framebuffer_end_read(&read);
}

static void copy_sub_image(Context *gl, GLenum target, int level, int dimensions, Region region, int x, int y)
{
    ImageSlot slot;
    PixelRead read;
    if (!texture_find_image(gl, target, level, dimensions, false, &slot) || !texture_check_region(gl, slot, &region) ||
        !begin_read(gl, slot.image->format, x, y, region, &read))
        return;
    if (keep_apart(gl, slot, &read)) {
        store(gl, slot, region, x, y, &read);
        texture_image_changed(gl, slot);
    }
    framebuffer_end_read(&read);
}

void gl_copy_tex_image_1d(Context *gl, GLenum target, GLint level, GLenum internalformat, GLint x, GLint y,
                          GLsizei width, GLint border)
{
    copy_image(gl, target, level, 1, internalformat, (Region){x, y, 0, width, 1, 1}, border);
}

void gl_copy_tex_image_2d(Context *gl, GLenum target, GLint level, GLenum internalformat, GLint x, GLint y,
                          GLsizei width, GLsizei height, GLint border)
{
    copy_image(gl, target, level, 2, internalformat, (Region){x, y, 0, width, height, 1}, border);
}

void gl_copy_tex_sub_image_1d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint x, GLint y, GLsizei width)
{
    copy_sub_image(gl, target, level, 1, (Region){xoffset, 0, 0, width, 1, 1}, x, y);
}

void gl_copy_tex_sub_image_2d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset, GLint x, GLint y,
                              GLsizei width, GLsizei height)
{
    copy_sub_image(gl, target, level, 2, (Region){xoffset, yoffset, 0, width, height, 1}, x, y);
}

void gl_copy_tex_sub_image_3d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset, GLint zoffset,
                              GLint x, GLint y, GLsizei width, GLsizei height)
{
    copy_sub_image(gl, target, level, 3, (Region){xoffset, yoffset, zoffset, width, height, 1}, x, y);
}
