/* Texture completeness. */
#include "gl/texture/internal.h"

/* 1, 2, 3 and 4 are other names for base formats. */
static GLenum format_identity(const InternalFormat *format)
{
    return format->name <= 4 ? format->base : format->name;
}

/* Whether `image` is what belongs `steps` levels below `base`. */
static bool follows(const TextureImage *image, const TextureImage *base, int steps)
{
    return image->surface && format_identity(image->format) == format_identity(base->format) &&
           image->border == base->border && image->width == max_int(base->width >> steps, 1) &&
           image->height == max_int(base->height >> steps, 1) && image->depth == max_int(base->depth >> steps, 1);
}

static bool levels_follow(const Texture *texture, int first, int last)
{
    const TextureImage *base = &texture->images[0][first];
    for (int face = 0; face < texture_face_count(texture->target); face++)
        for (int level = first; level <= last; level++)
            if (!base->surface || !follows(&texture->images[face][level], base, level - first))
                return false;
    return true;
}

bool texture_faces_match(const Texture *texture)
{
    int level = texture->sampler.base_level;
    return texture->target != TEXTURE_CUBE || (level < MAX_TEXTURE_LEVELS && levels_follow(texture, level, level));
}

static bool find_levels(Texture *texture)
{
    const Sampler *sampler = &texture->sampler;
    int first = sampler->base_level, last = first;
    if (first >= MAX_TEXTURE_LEVELS)
        return false;
    if (sampler->min_filter != GL_NEAREST && sampler->min_filter != GL_LINEAR) {
        const TextureImage *base = &texture->images[0][first];
        for (int size = max_int(base->width, max_int(base->height, base->depth)); size > 1; size /= 2)
            last++;
        last = min_int(last, sampler->max_level);
    }
    if (last < first || last >= MAX_TEXTURE_LEVELS || !levels_follow(texture, first, last))
        return false;
    if (texture->first_level != first || texture->last_level != last) {
        texture->first_level = first;
        texture->last_level = last;
    }
    return true;
}

static bool apply_palette(Context *gl, Texture *texture)
{
    const Palette *palette = texture_palette(gl, texture);
    for (int face = 0; palette && face < texture_face_count(texture->target); face++)
        for (int level = texture->first_level; level <= texture->last_level; level++)
            texture_apply_palette(gl, texture, &texture->images[face][level], palette);
    return palette != NULL;
}

/* It stores only what differs, since other threads may be reading the result of an earlier check. */
bool texture_check(Context *gl, Texture *texture)
{
    lock_acquire(&texture->check_lock);
    bool complete = find_levels(texture);
    bool paletted = complete && texture->images[0][texture->first_level].format->base == GL_COLOR_INDEX;
    if (paletted)
        complete = apply_palette(gl, texture);
    if (complete != texture->complete) {
        texture->serial++;
        texture->complete = complete;
    }
    atomic_store_explicit(&texture->checked, !paletted, memory_order_release);
    lock_release(&texture->check_lock);
    return complete;
}
