/* GL_EXT_paletted_texture and GL_EXT_shared_texture_palette. */
#include "gl/pixel/client.h"
#include "gl/texture/internal.h"

/* Process-wide, since a shared texture meets the shared palette of each context. Never 0. */
static uint32_t next_serial(void)
{
    static atomic_uint counter;
    return atomic_fetch_add(&counter, 2) + 1;
}

const Palette *texture_palette(const Context *gl, const Texture *texture)
{
    const Palette *palette = gl->textures.shared_palette_enabled ? &gl->textures.shared_palette : texture->palette;
    return palette && palette->size ? palette : NULL;
}

void texture_apply_palette(Context *gl, Texture *texture, TextureImage *image, const Palette *palette)
{
    if (image->palette_serial == palette->serial)
        return;
    Surface *surface = image->surface;
    if (atomic_load(&surface->queued_reads)) {
        Surface *fresh = surface_create(surface->format, surface->width, surface->height, surface->layers);
        if (fresh) {
            surface_release(surface);
            surface = image->surface = fresh;
        } else {
            raster_finish(gl->queue);
        }
    }
    const uint8_t *index = image->source;
    for (int z = 0; z < surface->layers; z++) {
        for (int y = 0; y < surface->height; y++) {
            uint32_t *out = (uint32_t *)surface_pixel(surface, 0, y, z);
            for (int x = 0; x < surface->width; x++)
                out[x] = palette->colors[*index++ & (palette->size - 1)];
        }
        surface_update_apron(surface, (Rect){0, 0, surface->width, surface->height}, z);
    }
    image->base_format = palette->format->base;
    image->palette_serial = palette->serial;
    texture->serial++;
    gl->dirty |= DIRTY_TEXTURE;
}

/* NULL with the error recorded. */
static Palette *find_palette(Context *gl, GLenum target, bool allow_proxy)
{
    if (target == GL_SHARED_TEXTURE_PALETTE_EXT)
        return &gl->textures.shared_palette;
    TargetName name = texture_target_name(target);
    bool suits = (name.names_texture || (name.is_proxy && allow_proxy)) && name.target != TEXTURE_RECTANGLE;
    if (!gl_check(gl, suits, GL_INVALID_ENUM, "target has no palette"))
        return NULL;
    Texture *texture = (name.is_proxy ? gl->textures.proxies : gl->textures.bound[gl->active_texture])[name.target];
    if (!texture->palette && !(texture->palette = memory_zeroed(1, sizeof(Palette))))
        gl_out_of_memory(gl);
    return texture->palette;
}

static bool check_colors(Context *gl, GLenum format, GLenum type)
{
    PixelLayout layout;
    return client_layout(gl, format, type, &layout) &&
           gl_check(gl, layout.kind == PIXEL_COLOR, GL_INVALID_ENUM, "format is not one of colours");
}

static void store_colors(Context *gl, Palette *palette, int start, const PixelImage *from)
{
    Conversion conversion = conversion_with_transfer(gl);
    conversion.to_base = palette->format->base;
    PixelImage to = pixel_image_of_memory(SURFACE_BGRA8, palette->colors + start, from->width, 1);
    if (from->pixels)
        pixel_convert(&to, from, &conversion);
    palette->serial = next_serial();
}

typedef struct TableCall {
    GLenum target, internal_format;
    int start;
} TableCall;

static bool is_palette_format(const InternalFormat *format)
{
    return format && format->storage == SURFACE_BGRA8 && format->base != GL_COLOR_INDEX && !format->compression &&
           !format->srgb && !format->stands_for;
}

static void color_table(Context *gl, const void *arguments, const ClientImage *client)
{
    const TableCall *call = arguments;
    const InternalFormat *format = internal_format(call->internal_format);
    Palette *palette = find_palette(gl, call->target, true);
    int size = client->width;
    if (!palette || !gl_check(gl, is_palette_format(format), GL_INVALID_ENUM, "internalformat is not for palettes") ||
        !check_colors(gl, client->format, client->type) ||
        !gl_check(gl, size > 0 && (size & (size - 1)) == 0, GL_INVALID_VALUE, "width is not a power of two"))
        return;
    if (texture_target_name(call->target).is_proxy) {
        palette->size = size <= MAX_PALETTE_SIZE ? size : 0;
        palette->format = palette->size ? format : NULL;
        return;
    }
    PixelImage image;
    if (!gl_check(gl, size <= MAX_PALETTE_SIZE, GL_TABLE_TOO_LARGE, "width is over 256") ||
        !client_unpack(gl, client, &image))
        return;
    gl_begin_change(gl, DIRTY_TEXTURE);
    palette->size = size;
    palette->format = format;
    store_colors(gl, palette, 0, &image);
}

static void color_sub_table(Context *gl, const void *arguments, const ClientImage *client)
{
    const TableCall *call = arguments;
    Palette *palette = find_palette(gl, call->target, false);
    PixelImage image;
    if (!palette || !check_colors(gl, client->format, client->type) ||
        !gl_check(gl, call->start >= 0 && client->width >= 0 && client->width <= palette->size - call->start,
                  GL_INVALID_VALUE, "start plus count reaches outside the palette") ||
        !client_unpack(gl, client, &image) || !image.pixels)
        return;
    gl_begin_change(gl, DIRTY_TEXTURE);
    store_colors(gl, palette, call->start, &image);
}

void gl_color_table(Context *gl, GLenum target, GLenum internalFormat, GLsizei width, GLenum format, GLenum type,
                    const void *table)
{
    color_table(gl, &(TableCall){target, internalFormat, 0}, &(ClientImage){format, type, 1, width, 1, 1, table});
}

void gl_color_sub_table(Context *gl, GLenum target, GLsizei start, GLsizei count, GLenum format, GLenum type,
                        const void *data)
{
    color_sub_table(gl, &(TableCall){target, 0, start}, &(ClientImage){format, type, 1, count, 1, 1, data});
}

/* No entries are copied for a count that will be refused. */
static bool save(Context *gl, ClientCommand *command, const TableCall *call, ClientImage client)
{
    client.height = client.width <= MAX_PALETTE_SIZE;
    client_save(gl, command, call, sizeof *call, &client);
    return true;
}

bool gl_save_color_table(Context *gl, GLenum target, GLenum internalFormat, GLsizei width, GLenum format, GLenum type,
                         const void *table)
{
    return !texture_target_name(target).is_proxy && save(gl, color_table, &(TableCall){target, internalFormat, 0},
                                                         (ClientImage){format, type, 1, width, 1, 1, table});
}

bool gl_save_color_sub_table(Context *gl, GLenum target, GLsizei start, GLsizei count, GLenum format, GLenum type,
                             const void *data)
{
    return save(gl, color_sub_table, &(TableCall){target, 0, start}, (ClientImage){format, type, 1, count, 1, 1, data});
}

void gl_get_color_table(Context *gl, GLenum target, GLenum format, GLenum type, void *data)
{
    Palette *palette = find_palette(gl, target, false);
    PixelImage to;
    if (!palette || !check_colors(gl, format, type) ||
        !client_pack(gl, &(ClientImage){format, type, 1, palette->size, 1, 1, data}, &to) || !to.pixels)
        return;
    PixelImage from = pixel_image_of_memory(SURFACE_BGRA8, palette->colors, palette->size, 1);
    pixel_convert(&to, &from, &(Conversion){.from_base = palette->format->base});
}

void gl_get_color_table_parameter(Context *gl, GLenum target, GLenum pname, Results results)
{
    static const GLenum components[] = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_LUMINANCE, GL_INTENSITY};
    const Palette *palette = find_palette(gl, target, true);
    if (!palette)
        return;
    const InternalFormat *format = palette->format;
    GLenum component = pname - GL_COLOR_TABLE_RED_SIZE;
    if (pname == GL_COLOR_TABLE_FORMAT)
        result_number(results, 0, format ? format->name : texture_target_name(target).is_proxy ? 0 : GL_RGBA);
    else if (pname == GL_COLOR_TABLE_WIDTH)
        result_number(results, 0, palette->size);
    else if (gl_check(gl, component < COUNT_OF(components), GL_INVALID_ENUM, "pname is not a palette parameter"))
        result_number(results, 0, format ? format_bits(format->base, format->storage, components[component]) : 0);
}
