/* A program's images: in its memory or in a pixel buffer object, and their copies in display lists. */
#ifndef FATHOM_GL_PIXEL_CLIENT_H
#define FATHOM_GL_PIXEL_CLIENT_H

#include "gl/context.h"

/* An image as a command's arguments describe it. */
typedef struct ClientImage {
    GLenum format, type;
    int dimensions, width, height, depth;
    const void *pointer;
} ClientImage;

/* These record the error when they return false. */
bool client_layout(Context *gl, GLenum format, GLenum type, PixelLayout *layout);
/* The image has no pixels when it is empty, or the pointer is null. */
bool client_unpack(Context *gl, const ClientImage *client, PixelImage *image);
bool client_pack(Context *gl, const ClientImage *client, PixelImage *image);
/* The same for plain bytes, whose offset in a buffer must be a multiple of `alignment`. */
bool client_unpack_bytes(Context *gl, const void *pointer, size_t size, int alignment, const uint8_t **bytes);
bool client_pack_bytes(Context *gl, const void *pointer, size_t size, int alignment, uint8_t **bytes);

static inline Conversion conversion_with_transfer(const Context *gl)
{
    return (Conversion){.transfer = &gl->pixel.transfer, .maps = gl->pixel.maps};
}

/* Plays a saved command. While it runs, the unpack state describes the saved copy that `client` points to. */
typedef void ClientCommand(Context *gl, const void *arguments, const ClientImage *client);

/* Adds a command to the list being compiled, with copies of its arguments and of its image. */
void client_save(Context *gl, ClientCommand *command, const void *arguments, size_t size, const ClientImage *client);

/* Plain bytes, described as an image for client_save. */
ClientImage client_bytes(const void *pointer, int count, int element_bytes);

#endif
