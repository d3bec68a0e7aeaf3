/* glGenerateMipmap and GL_GENERATE_MIPMAP. */
#include "gl/texture/internal.h"
#include "gl/texture/reduce.h"

/* Indices have no mean: each texel takes the first of those it covers. */
static void reduce_indices(TextureImage *to, const TextureImage *from)
{
    const Surface *small = to->surface, *large = from->surface;
    uint8_t *out = to->source;
    for (int z = 0; z < small->layers; z++) {
        for (int y = 0; y < small->height; y++) {
            size_t row = (size_t)min_int(2 * z, large->layers - 1) * large->height + min_int(2 * y, large->height - 1);
            for (int x = 0; x < small->width; x++)
                *out++ = from->source[row * large->width + min_int(2 * x, large->width - 1)];
        }
    }
    to->palette_serial = 0;
}

static void reduce_image(const Texture *texture, TextureImage *to, const TextureImage *from)
{
    if (from->format->base == GL_COLOR_INDEX) {
        reduce_indices(to, from);
        return;
    }
    int border[3];
    texture_image_borders(texture, from, border);
    reduce_surface(to->surface, from->surface, border, from->srgb);
    for (int z = 0; z < to->surface->layers; z++)
        surface_update_apron(to->surface, (Rect){0, 0, to->surface->width, to->surface->height}, z);
}

/* From the base level's image of one face. */
static void generate(Context *gl, Texture *texture, TextureImage *base)
{
    int level = texture->sampler.base_level;
    TextureImage *last = base;
    texture_begin_read(gl, base);
    while (last->surface && max_int(last->width, max_int(last->height, last->depth)) > 1 &&
           level < texture->sampler.max_level && texture_has_level(texture->target, level + 1)) {
        TextureImage wanted =
            texture_image_describe(base->format, max_int(last->width / 2, 1), max_int(last->height / 2, 1),
                                   max_int(last->depth / 2, 1), base->border);
        if (!texture_allocate(gl, (ImageSlot){texture, last + 1, ++level, false}, wanted))
            break;
        reduce_image(texture, last + 1, last);
        last++;
    }
    /* Only now, so that no level is made from another's compression errors. */
    for (; last > base && base->format->compression; last--)
        texture_compress(last, region_of_surface(last->surface));
    if (base->source)
        texture_begin_change(gl, texture);
}

void texture_image_changed(Context *gl, ImageSlot slot)
{
    if (slot.texture->sampler.generate_mipmap && slot.level == slot.texture->sampler.base_level)
        generate(gl, slot.texture, slot.image);
}

void gl_generate_mipmap(Context *gl, GLenum target)
{
    Texture *texture = texture_bound(gl, target);
    if (!texture || !gl_check(gl, texture->target != TEXTURE_RECTANGLE, GL_INVALID_ENUM, "a rectangle has one level") ||
        !gl_check(gl, texture_faces_match(texture), GL_INVALID_OPERATION, "the cube's faces differ"))
        return;
    int level = texture->sampler.base_level;
    for (int face = 0; level < MAX_TEXTURE_LEVELS && face < texture_face_count(texture->target); face++)
        generate(gl, texture, &texture->images[face][level]);
}
