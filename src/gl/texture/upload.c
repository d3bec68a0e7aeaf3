/* glTexImage and glTexSubImage. */
#include "gl/list/list.h"
#include "gl/pixel/client.h"
#include "gl/texture/internal.h"

/* The arguments other than those that describe the program's image. */
typedef struct Upload {
    GLenum target;
    int level;
    GLenum internal_format;
    int border;
    int x, y, z;
} Upload;

static bool check_kind(Context *gl, const InternalFormat *format, PixelKind kind)
{
    bool suits = format_has_depth(format)         ? kind == PIXEL_DEPTH || kind == PIXEL_DEPTH_STENCIL
                 : format->base == GL_COLOR_INDEX ? kind == PIXEL_INDEX
                                                  : kind == PIXEL_COLOR || kind == PIXEL_INDEX;
    return gl_check(gl, suits, GL_INVALID_OPERATION, "format does not suit the internal format");
}

static void tex_image(Context *gl, const void *arguments, const ClientImage *client)
{
    const Upload *upload = arguments;
    const InternalFormat *format = internal_format(upload->internal_format);
    Region size = {0, 0, 0, client->width, client->height, client->depth};
    ImageSlot slot;
    PixelImage image;
    TextureImage wanted;
    if (!texture_find_image(gl, upload->target, upload->level, client->dimensions, true, &slot) ||
        !client_layout(gl, client->format, client->type, &image.layout) ||
        !gl_check(gl, format && format->base != GL_STENCIL_INDEX, GL_INVALID_VALUE, "internalformat is unknown") ||
        !check_kind(gl, format, image.layout.kind) ||
        !texture_check_image(gl, slot, format, size, upload->border, &wanted) || !client_unpack(gl, client, &image) ||
        !texture_allocate(gl, slot, wanted))
        return;
    PixelSource source = pixel_source_of(image);
    if (!image.pixels)
        texture_fill_undefined(slot);
    texture_store(gl, slot, size, &source);
    texture_image_changed(gl, slot);
}

static void tex_sub_image(Context *gl, const void *arguments, const ClientImage *client)
{
    const Upload *upload = arguments;
    Region region = {upload->x, upload->y, upload->z, client->width, client->height, client->depth};
    ImageSlot slot;
    PixelImage image;
    if (!texture_find_image(gl, upload->target, upload->level, client->dimensions, false, &slot) ||
        !client_layout(gl, client->format, client->type, &image.layout) || !texture_check_region(gl, slot, &region) ||
        !check_kind(gl, slot.image->format, image.layout.kind) || !client_unpack(gl, client, &image) || !image.pixels)
        return;
    PixelSource source = pixel_source_of(image);
    texture_store(gl, slot, region, &source);
    texture_image_changed(gl, slot);
}

static bool save(Context *gl, ClientCommand *command, const Upload *upload, const ClientImage *client)
{
    if (command == tex_image && texture_target_name(upload->target).is_proxy)
        return false;
    /* A size that will be refused says nothing of how much memory the program has. */
    if (max_int(client->width, max_int(client->height, client->depth)) > MAX_SURFACE_SIZE + 2)
        gl_list_add_error(gl, GL_INVALID_VALUE, "width, height or depth is too large");
    else
        client_save(gl, command, upload, sizeof *upload, client);
    return true;
}

void gl_tex_image_1d(Context *gl, GLenum target, GLint level, GLint internalformat, GLsizei width, GLint border,
                     GLenum format, GLenum type, const void *pixels)
{
    tex_image(gl, &(Upload){target, level, internalformat, .border = border},
              &(ClientImage){format, type, 1, width, 1, 1, pixels});
}

bool gl_save_tex_image_1d(Context *gl, GLenum target, GLint level, GLint internalformat, GLsizei width, GLint border,
                          GLenum format, GLenum type, const void *pixels)
{
    return save(gl, tex_image, &(Upload){target, level, internalformat, .border = border},
                &(ClientImage){format, type, 1, width, 1, 1, pixels});
}

void gl_tex_image_2d(Context *gl, GLenum target, GLint level, GLint internalformat, GLsizei width, GLsizei height,
                     GLint border, GLenum format, GLenum type, const void *pixels)
{
    tex_image(gl, &(Upload){target, level, internalformat, .border = border},
              &(ClientImage){format, type, 2, width, height, 1, pixels});
}

bool gl_save_tex_image_2d(Context *gl, GLenum target, GLint level, GLint internalformat, GLsizei width, GLsizei height,
                          GLint border, GLenum format, GLenum type, const void *pixels)
{
    return save(gl, tex_image, &(Upload){target, level, internalformat, .border = border},
                &(ClientImage){format, type, 2, width, height, 1, pixels});
}

void gl_tex_image_3d(Context *gl, GLenum target, GLint level, GLint internalformat, GLsizei width, GLsizei height,
                     GLsizei depth, GLint border, GLenum format, GLenum type, const void *pixels)
{
    tex_image(gl, &(Upload){target, level, internalformat, .border = border},
              &(ClientImage){format, type, 3, width, height, depth, pixels});
}

bool gl_save_tex_image_3d(Context *gl, GLenum target, GLint level, GLint internalformat, GLsizei width, GLsizei height,
                          GLsizei depth, GLint border, GLenum format, GLenum type, const void *pixels)
{
    return save(gl, tex_image, &(Upload){target, level, internalformat, .border = border},
                &(ClientImage){format, type, 3, width, height, depth, pixels});
}

void gl_tex_sub_image_1d(Context *gl, GLenum target, GLint level, GLint xoffset, GLsizei width, GLenum format,
                         GLenum type, const void *pixels)
{
    tex_sub_image(gl, &(Upload){target, level, .x = xoffset}, &(ClientImage){format, type, 1, width, 1, 1, pixels});
}

bool gl_save_tex_sub_image_1d(Context *gl, GLenum target, GLint level, GLint xoffset, GLsizei width, GLenum format,
                              GLenum type, const void *pixels)
{
    return save(gl, tex_sub_image, &(Upload){target, level, .x = xoffset},
                &(ClientImage){format, type, 1, width, 1, 1, pixels});
}

void gl_tex_sub_image_2d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset, GLsizei width,
                         GLsizei height, GLenum format, GLenum type, const void *pixels)
{
    tex_sub_image(gl, &(Upload){target, level, .x = xoffset, .y = yoffset},
                  &(ClientImage){format, type, 2, width, height, 1, pixels});
}

bool gl_save_tex_sub_image_2d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset, GLsizei width,
                              GLsizei height, GLenum format, GLenum type, const void *pixels)
{
    return save(gl, tex_sub_image, &(Upload){target, level, .x = xoffset, .y = yoffset},
                &(ClientImage){format, type, 2, width, height, 1, pixels});
}

void gl_tex_sub_image_3d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset, GLint zoffset,
                         GLsizei width, GLsizei height, GLsizei depth, GLenum format, GLenum type, const void *pixels)
{
    tex_sub_image(gl, &(Upload){target, level, .x = xoffset, .y = yoffset, .z = zoffset},
                  &(ClientImage){format, type, 3, width, height, depth, pixels});
}

bool gl_save_tex_sub_image_3d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset, GLint zoffset,
                              GLsizei width, GLsizei height, GLsizei depth, GLenum format, GLenum type,
                              const void *pixels)
{
    return save(gl, tex_sub_image, &(Upload){target, level, .x = xoffset, .y = yoffset, .z = zoffset},
                &(ClientImage){format, type, 3, width, height, depth, pixels});
}
