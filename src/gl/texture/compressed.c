/* Compressed images: their blocks, and the commands that pass blocks in and out. */
#include "gl/pixel/client.h"
#include "gl/texture/internal.h"

static uint8_t *block_at(const TextureImage *image, int x, int y)
{
    size_t index = y / BLOCK_SIDE * s3tc_blocks(image->width) + x / BLOCK_SIDE;
    return image->source + index * s3tc_block_bytes(image->format->compression);
}

static void decode_region(TextureImage *image, Region region)
{
    for (int y = region.y; y < region.y + region.height; y += BLOCK_SIDE) {
        for (int x = region.x; x < region.x + region.width; x += BLOCK_SIDE) {
            uint32_t texels[BLOCK_TEXELS];
            uint8_t *out = surface_pixel(image->surface, x, y, 0);
            size_t row_bytes = min_int(image->width - x, BLOCK_SIDE) * sizeof *texels;
            s3tc_decode(image->format->compression, block_at(image, x, y), texels);
            for (int row = 0; row < min_int(image->height - y, BLOCK_SIDE); row++, out += image->surface->pitch)
                memcpy(out, &texels[row * BLOCK_SIDE], row_bytes);
        }
    }
    surface_update_apron(image->surface, (Rect){0, 0, image->width, image->height}, 0);
}

void texture_compress(TextureImage *image, Region region)
{
    Region blocks = region;
    blocks.x -= region.x % BLOCK_SIDE;
    blocks.y -= region.y % BLOCK_SIDE;
    blocks.width += region.x % BLOCK_SIDE;
    blocks.height += region.y % BLOCK_SIDE;
    for (int y = blocks.y; y < blocks.y + blocks.height; y += BLOCK_SIDE) {
        for (int x = blocks.x; x < blocks.x + blocks.width; x += BLOCK_SIDE) {
            /* A block at the edge repeats the texels that it has. */
            uint32_t texels[BLOCK_TEXELS];
            int last_column = min_int(image->width - x, BLOCK_SIDE) - 1;
            for (int row = 0; row < BLOCK_SIDE; row++) {
                const uint8_t *in = surface_pixel(image->surface, x, min_int(y + row, image->height - 1), 0);
                for (int column = 0; column < BLOCK_SIDE; column++)
                    memcpy(&texels[row * BLOCK_SIDE + column], in + 4 * min_int(column, last_column), 4);
            }
            s3tc_encode(image->format->compression, texels, block_at(image, x, y));
        }
    }
    decode_region(image, blocks);
}

static void store_blocks(Context *gl, ImageSlot slot, Region region, const uint8_t *blocks)
{
    size_t row_bytes = (size_t)s3tc_image_bytes(slot.image->format->compression, region.width, 1);
    texture_begin_write(gl, slot, region);
    for (int y = 0; y < region.height; y += BLOCK_SIDE, blocks += row_bytes)
        memcpy(block_at(slot.image, region.x, region.y + y), blocks, row_bytes);
    decode_region(slot.image, region);
    texture_image_changed(gl, slot);
}

typedef struct Blocks {
    GLenum target;
    int level, dimensions;
    GLenum format;
    Region region;
    int border;
} Blocks;

/* NULL with the error recorded. */
static const InternalFormat *find_format(Context *gl, const Blocks *call)
{
    const InternalFormat *format = internal_format(call->format);
    bool known = format && format->compression;
    bool suits = gl_check(gl, known, GL_INVALID_ENUM, "format or internalformat is not a specific compressed format") &&
                 gl_check(gl, call->dimensions == 2, call->dimensions == 1 ? GL_INVALID_ENUM : GL_INVALID_OPERATION,
                          "S3TC images have two dimensions") &&
                 gl_check(gl, texture_target_name(call->target).target != TEXTURE_RECTANGLE, GL_INVALID_ENUM,
                          "a rectangle cannot be compressed") &&
                 gl_check(gl, call->border == 0, GL_INVALID_OPERATION, "border is not 0 for a compressed image");
    return suits ? format : NULL;
}

/* The client image is the plain bytes. */
static bool find_blocks(Context *gl, const InternalFormat *format, Region region, const ClientImage *client,
                        const uint8_t **blocks)
{
    uint64_t size = s3tc_image_bytes(format->compression, region.width, region.height);
    return gl_check(gl, client->width >= 0 && (uint64_t)client->width == size, GL_INVALID_VALUE,
                    "imageSize does not match the format and size") &&
           client_unpack_bytes(gl, client->pointer, (size_t)size, 1, blocks);
}

static void compressed_image(Context *gl, const void *arguments, const ClientImage *client)
{
    const Blocks *call = arguments;
    ImageSlot slot;
    if (!texture_find_image(gl, call->target, call->level, call->dimensions, true, &slot))
        return;
    const InternalFormat *format = find_format(gl, call);
    TextureImage wanted;
    const uint8_t *blocks;
    if (!format || !texture_check_image(gl, slot, format, call->region, call->border, &wanted) ||
        !find_blocks(gl, format, call->region, client, &blocks) || !texture_allocate(gl, slot, wanted))
        return;
    if (blocks)
        store_blocks(gl, slot, call->region, blocks);
    else
        texture_fill_undefined(slot);
}

static void compressed_sub_image(Context *gl, const void *arguments, const ClientImage *client)
{
    const Blocks *call = arguments;
    ImageSlot slot;
    if (!texture_find_image(gl, call->target, call->level, call->dimensions, false, &slot))
        return;
    const InternalFormat *format = find_format(gl, call);
    Region region = call->region;
    const uint8_t *blocks;
    if (format && texture_check_region(gl, slot, &region) &&
        gl_check(gl, format == slot.image->format, GL_INVALID_OPERATION, "format is not the image's") &&
        find_blocks(gl, format, region, client, &blocks) && blocks)
        store_blocks(gl, slot, region, blocks);
}

void gl_get_compressed_tex_image(Context *gl, GLenum target, GLint level, void *img)
{
    ImageSlot slot;
    if (!texture_find_image(gl, target, level, 0, false, &slot))
        return;
    const TextureImage *image = slot.image;
    if (!gl_check(gl, image->format && image->format->compression, GL_INVALID_OPERATION, "the image is not compressed"))
        return;
    size_t size = (size_t)s3tc_image_bytes(image->format->compression, image->width, image->height);
    uint8_t *out;
    if (client_pack_bytes(gl, img, size, 1, &out) && out)
        memcpy(out, image->source, size);
}

static void run(Context *gl, ClientCommand *command, const Blocks *call, GLsizei size, const void *data)
{
    ClientImage client = client_bytes(data, size, 1);
    command(gl, call, &client);
}

static bool save(Context *gl, ClientCommand *command, const Blocks *call, GLsizei size, const void *data)
{
    if (command == compressed_image && texture_target_name(call->target).is_proxy)
        return false;
    ClientImage client = client_bytes(data, size, 1);
    client_save(gl, command, call, sizeof *call, &client);
    return true;
}

void gl_compressed_tex_image_1d(Context *gl, GLenum target, GLint level, GLenum internalformat, GLsizei width,
                                GLint border, GLsizei imageSize, const void *data)
{
    run(gl, compressed_image, &(Blocks){target, level, 1, internalformat, {0, 0, 0, width, 1, 1}, border}, imageSize,
        data);
}

bool gl_save_compressed_tex_image_1d(Context *gl, GLenum target, GLint level, GLenum internalformat, GLsizei width,
                                     GLint border, GLsizei imageSize, const void *data)
{
    return save(gl, compressed_image, &(Blocks){target, level, 1, internalformat, {0, 0, 0, width, 1, 1}, border},
                imageSize, data);
}

void gl_compressed_tex_image_2d(Context *gl, GLenum target, GLint level, GLenum internalformat, GLsizei width,
                                GLsizei height, GLint border, GLsizei imageSize, const void *data)
{
    run(gl, compressed_image, &(Blocks){target, level, 2, internalformat, {0, 0, 0, width, height, 1}, border},
        imageSize, data);
}

bool gl_save_compressed_tex_image_2d(Context *gl, GLenum target, GLint level, GLenum internalformat, GLsizei width,
                                     GLsizei height, GLint border, GLsizei imageSize, const void *data)
{
    return save(gl, compressed_image, &(Blocks){target, level, 2, internalformat, {0, 0, 0, width, height, 1}, border},
                imageSize, data);
}

void gl_compressed_tex_image_3d(Context *gl, GLenum target, GLint level, GLenum internalformat, GLsizei width,
                                GLsizei height, GLsizei depth, GLint border, GLsizei imageSize, const void *data)
{
    run(gl, compressed_image, &(Blocks){target, level, 3, internalformat, {0, 0, 0, width, height, depth}, border},
        imageSize, data);
}

bool gl_save_compressed_tex_image_3d(Context *gl, GLenum target, GLint level, GLenum internalformat, GLsizei width,
                                     GLsizei height, GLsizei depth, GLint border, GLsizei imageSize, const void *data)
{
    return save(gl, compressed_image,
                &(Blocks){target, level, 3, internalformat, {0, 0, 0, width, height, depth}, border}, imageSize, data);
}

void gl_compressed_tex_sub_image_1d(Context *gl, GLenum target, GLint level, GLint xoffset, GLsizei width,
                                    GLenum format, GLsizei imageSize, const void *data)
{
    run(gl, compressed_sub_image, &(Blocks){target, level, 1, format, {xoffset, 0, 0, width, 1, 1}, 0}, imageSize,
        data);
}

bool gl_save_compressed_tex_sub_image_1d(Context *gl, GLenum target, GLint level, GLint xoffset, GLsizei width,
                                         GLenum format, GLsizei imageSize, const void *data)
{
    return save(gl, compressed_sub_image, &(Blocks){target, level, 1, format, {xoffset, 0, 0, width, 1, 1}, 0},
                imageSize, data);
}

void gl_compressed_tex_sub_image_2d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                                    GLsizei width, GLsizei height, GLenum format, GLsizei imageSize, const void *data)
{
    run(gl, compressed_sub_image, &(Blocks){target, level, 2, format, {xoffset, yoffset, 0, width, height, 1}, 0},
        imageSize, data);
}

bool gl_save_compressed_tex_sub_image_2d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                                         GLsizei width, GLsizei height, GLenum format, GLsizei imageSize,
                                         const void *data)
{
    return save(gl, compressed_sub_image,
                &(Blocks){target, level, 2, format, {xoffset, yoffset, 0, width, height, 1}, 0}, imageSize, data);
}

void gl_compressed_tex_sub_image_3d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                                    GLint zoffset, GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                                    GLsizei imageSize, const void *data)
{
    run(gl, compressed_sub_image,
        &(Blocks){target, level, 3, format, {xoffset, yoffset, zoffset, width, height, depth}, 0}, imageSize, data);
}

bool gl_save_compressed_tex_sub_image_3d(Context *gl, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                                         GLint zoffset, GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                                         GLsizei imageSize, const void *data)
{
    return save(gl, compressed_sub_image,
                &(Blocks){target, level, 3, format, {xoffset, yoffset, zoffset, width, height, depth}, 0}, imageSize,
                data);
}
