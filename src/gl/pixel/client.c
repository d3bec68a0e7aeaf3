/* Finds a program's pixels, and copies them into display lists. */
#include "gl/pixel/client.h"

#include "gl/list/list.h"
#include "gl/vertex/buffer.h"

bool client_layout(Context *gl, GLenum format, GLenum type, PixelLayout *layout)
{
    GLenum error = pixel_layout(format, type, layout);
    return gl_check(gl, error == GL_NO_ERROR, error, "format or type is unknown, or they do not go together");
}

static bool check_offset(Context *gl, const void *pointer, int alignment)
{
    return gl_check(gl, (uintptr_t)pointer % alignment == 0, GL_INVALID_OPERATION,
                    "the offset into the pixel buffer is not a multiple of the type's size");
}

bool client_unpack_bytes(Context *gl, const void *pointer, size_t size, int alignment, const uint8_t **bytes)
{
    *bytes = size ? gl_client_address(pointer) : NULL;
    if (!gl->buffers.pixel_unpack || !size)
        return true;
    return check_offset(gl, pointer, alignment) &&
           (*bytes = gl_buffer_read(gl, gl->buffers.pixel_unpack, (uintptr_t)pointer, size)) != NULL;
}

bool client_pack_bytes(Context *gl, const void *pointer, size_t size, int alignment, uint8_t **bytes)
{
    *bytes = size ? (uint8_t *)gl_client_address(pointer) : NULL;
    if (!gl->buffers.pixel_pack || !size)
        return true;
    return check_offset(gl, pointer, alignment) &&
           (*bytes = gl_buffer_write(gl, gl->buffers.pixel_pack, (uintptr_t)pointer, size)) != NULL;
}

static bool place(Context *gl, const ClientImage *client, const PixelStore *store, PixelImage *image, size_t range[2])
{
    *image = (PixelImage){.width = client->width, .height = client->height, .depth = client->depth};
    return client_layout(gl, client->format, client->type, &image->layout) &&
           gl_check(gl, pixel_image_place(image, store, client->dimensions, &range[0], &range[1]), GL_INVALID_OPERATION,
                    "the image does not fit the address space");
}

bool client_unpack(Context *gl, const ClientImage *client, PixelImage *image)
{
    size_t range[2];
    const uint8_t *bytes;
    if (!place(gl, client, &gl->pixel.unpack, image, range) ||
        !client_unpack_bytes(gl, client->pointer, range[1], image->layout.element_bytes, &bytes))
        return false;
    image->pixels = bytes ? (uint8_t *)bytes + range[0] : NULL;
    return true;
}

bool client_pack(Context *gl, const ClientImage *client, PixelImage *image)
{
    size_t range[2];
    uint8_t *bytes;
    if (!place(gl, client, &gl->pixel.pack, image, range) ||
        !client_pack_bytes(gl, client->pointer, range[1], image->layout.element_bytes, &bytes))
        return false;
    image->pixels = bytes ? bytes + range[0] : NULL;
    return true;
}

/* ---- Display lists ---- */

/* Followed by the command's arguments, and then by packed rows. */
typedef struct SavedCommand {
    _Alignas(8) ClientCommand *command;
    ClientImage client;
    PixelStore store;
    size_t pixels_at; /* From the start of this struct; 0 for none. */
} SavedCommand;

static void play(Context *gl, const void *arguments)
{
    const SavedCommand *saved = arguments;
    PixelStore store = gl->pixel.unpack;
    Buffer *buffer = gl->buffers.pixel_unpack;
    ClientImage client = saved->client;
    client.pointer = saved->pixels_at ? (const uint8_t *)saved + saved->pixels_at : NULL;
    gl->pixel.unpack = saved->store;
    gl->buffers.pixel_unpack = NULL;
    saved->command(gl, saved + 1, &client);
    gl->pixel.unpack = store;
    gl->buffers.pixel_unpack = buffer;
}

ClientImage client_bytes(const void *pointer, int count, int element_bytes)
{
    GLenum type = element_bytes == 1 ? GL_UNSIGNED_BYTE : element_bytes == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
    return (ClientImage){GL_RED, type, 0, count, 1, 1, pointer};
}

/* Arguments that describe no image leave it without pixels: the command reports them when it is played. */
static bool find_pixels(Context *gl, const ClientImage *client, PixelImage *image)
{
    *image = (PixelImage){.width = client->width, .height = client->height, .depth = client->depth};
    if (min_int(client->width, min_int(client->height, client->depth)) <= 0 ||
        pixel_layout(client->format, client->type, &image->layout) != GL_NO_ERROR)
        return true;
    if (client->dimensions > 0)
        return client_unpack(gl, client, image);
    const uint8_t *bytes;
    int size = image->layout.stride;
    bool found = client_unpack_bytes(gl, client->pointer, (size_t)client->width * size, size, &bytes);
    image->pixels = (uint8_t *)bytes;
    return found;
}

void client_save(Context *gl, ClientCommand *command, const void *arguments, size_t size, const ClientImage *client)
{
    PixelImage image;
    if (!find_pixels(gl, client, &image))
        return;
    size_t row_bytes = image.layout.element == ELEMENT_BIT ? ((size_t)image.width + image.first_bit + 7) / 8
                                                           : (size_t)image.width * image.layout.stride;
    size_t pixels_at = sizeof(SavedCommand) + align_up(size, 8);
    uint64_t rows = image.pixels ? (uint64_t)image.height * image.depth : 0;
    if (rows && (rows > INT32_MAX || row_bytes > INT32_MAX || image.width > INT32_MAX - 8)) {
        gl_out_of_memory(gl);
        return;
    }
    SavedCommand *saved = gl_list_add(gl, play, pixels_at + rows * row_bytes);
    if (!saved)
        return;
    PixelStore store = {.alignment = 1,
                        .row_length = image.pixels ? image.width + image.first_bit : 0,
                        .skip_pixels = image.first_bit,
                        .swap_bytes = image.layout.swap_bytes,
                        .lsb_first = image.layout.lsb_first};
    *saved = (SavedCommand){command, *client, store, image.pixels ? pixels_at : 0};
    if (size)
        memcpy(saved + 1, arguments, size);
    uint8_t *out = (uint8_t *)saved + pixels_at;
    for (int z = 0; image.pixels && z < image.depth; z++)
        for (int y = 0; y < image.height; y++, out += row_bytes)
            memcpy(out, pixel_image_at(&image, 0, y, z), row_bytes);
}
