/* From bound textures to samplers' keys and blocks. */
#include "gl/draw/drawing.h"

static Wrap wrap_of(GLenum wrap, bool linear)
{
    switch (wrap) {
    case GL_REPEAT: return WRAP_REPEAT;
    case GL_MIRRORED_REPEAT: return WRAP_MIRROR;
    case GL_CLAMP_TO_BORDER: return WRAP_BORDER;
    case GL_CLAMP: return linear && !settings()->clamp_to_edge ? WRAP_CLAMP : WRAP_EDGE;
    default: return WRAP_EDGE;
    }
}

static Texel texel_of(const TextureImage *image)
{
    switch (image->surface->format) {
    case SURFACE_RGBA32F: return TEXEL_FLOAT;
    case SURFACE_DEPTH16: return TEXEL_DEPTH16;
    case SURFACE_DEPTH24: return TEXEL_DEPTH24;
    case SURFACE_DEPTH32: return TEXEL_DEPTH32;
    case SURFACE_DEPTH32F: return TEXEL_DEPTH32F;
    default: return image->srgb ? TEXEL_SRGB8 : TEXEL_BGRA8;
    }
}

static void derive_filters(const Texture *texture, const SamplerBlock *block, SamplerKey *key)
{
    GLenum filter = texture->sampler.min_filter;
    key->mag_linear = texture->sampler.mag_filter == GL_LINEAR;
    key->min_linear = filter == GL_LINEAR || filter == GL_LINEAR_MIPMAP_NEAREST || filter == GL_LINEAR_MIPMAP_LINEAR;
    /* With one level, a mipmap filter differs only in where magnification ends. */
    if (filter != GL_NEAREST && filter != GL_LINEAR && (block->last_level > 0 || key->min_linear != key->mag_linear))
        key->mipmap =
            filter == GL_NEAREST_MIPMAP_NEAREST || filter == GL_LINEAR_MIPMAP_NEAREST ? MIPMAP_NEAREST : MIPMAP_LINEAR;
    key->anisotropic = block->max_anisotropy > 1 && texture->target == TEXTURE_2D && (key->min_linear || key->mipmap);
    key->adjusts_lod = (key->mipmap || key->min_linear != key->mag_linear) &&
                       (block->lod_bias != 0 || block->min_lod > 0 || block->max_lod < (float)block->last_level + 1);
}

static SamplerKey derive_key(const Texture *texture, const SamplerBlock *block)
{
    static const SamplerShape shapes[] = {[TEXTURE_1D] = SAMPLER_1D,
                                          [TEXTURE_2D] = SAMPLER_2D,
                                          [TEXTURE_RECTANGLE] = SAMPLER_RECTANGLE,
                                          [TEXTURE_3D] = SAMPLER_3D,
                                          [TEXTURE_CUBE] = SAMPLER_CUBE};
    const Sampler *sampler = &texture->sampler;
    const TextureImage *image = &texture->images[0][texture->first_level];
    SamplerKey key = {.shape = shapes[texture->target], .texel = texel_of(image), .border = image->border != 0};
    derive_filters(texture, block, &key);
    int sizes[3] = {image->width, image->height, image->depth};
    bool repeats = false, powers_of_two = true;
    for (int axis = 0; axis < texture_dimensions(texture->target); axis++) {
        key.wrap[axis] = wrap_of(sampler->wrap[axis], key.min_linear || key.mag_linear);
        repeats |= key.wrap[axis] == WRAP_REPEAT;
        powers_of_two &= key.wrap[axis] != WRAP_REPEAT || (sizes[axis] & (sizes[axis] - 1)) == 0;
    }
    key.power_of_two = repeats && powers_of_two;
    if (key.texel >= TEXEL_DEPTH16) {
        key.compare = sampler->compare_mode != GL_NONE;
        key.compare_test = key.compare ? test_of(sampler->compare_func) : 0;
        key.depth_as = sampler->depth_mode == GL_INTENSITY ? DEPTH_AS_INTENSITY
                       : sampler->depth_mode == GL_ALPHA   ? DEPTH_AS_ALPHA
                       : sampler->depth_mode == GL_RED     ? DEPTH_AS_RED
                                                           : DEPTH_AS_LUMINANCE;
    }
    return key;
}

static void derive_border_color(const Texture *texture, const TextureImage *image, float out[4])
{
    GLenum base = image->base_format;
    float c[4];
    for (int i = 0; i < 4; i++)
        c[i] = image->surface->format == SURFACE_RGBA32F ? texture->sampler.border_color[i]
                                                         : (float)clamp01(texture->sampler.border_color[i]);
    bool grey = base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA || base == GL_INTENSITY;
    out[0] = base == GL_ALPHA ? 0 : c[0];
    out[1] = grey ? c[0] : base == GL_ALPHA || base == GL_RED ? 0 : c[1];
    out[2] = grey ? c[0] : base == GL_RGB || base == GL_RGBA ? c[2] : 0;
    out[3] = base == GL_INTENSITY ? c[0] : base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_RGBA ? c[3] : 1;
}

static Block fill_block(BoundSampler *bound)
{
    const Texture *texture = bound->texture;
    const Sampler *sampler = &texture->sampler;
    const TextureImage *first = &texture->images[0][texture->first_level];
    SamplerBlock *block = &bound->block;
    bool rectangle = texture->target == TEXTURE_RECTANGLE, cube = texture->target == TEXTURE_CUBE;
    block->size[0] = rectangle ? 1 : (float)first->width;
    block->size[1] = rectangle ? 1 : (float)first->height;
    block->size[2] = (float)(cube ? first->width : first->depth);
    derive_border_color(texture, first, block->border_color);
    block->lod_bias = (float)clamp_double(sampler->lod_bias + bound->unit_bias, -MAX_LOD_BIAS, MAX_LOD_BIAS);
    block->min_lod = sampler->min_lod;
    block->max_lod = sampler->max_lod;
    block->max_anisotropy = (float)clamp_double(sampler->max_anisotropy, 1, MAX_TEXTURE_ANISOTROPY);
    block->last_level = texture->last_level - texture->first_level;

    int count = 0, faces = cube ? CUBE_FACE_COUNT : 1;
    for (int level = texture->first_level; level <= texture->last_level; level++) {
        for (int face = 0; face < faces; face++, count++) {
            bound->surfaces[count] = texture->images[face][level].surface;
            block->images[count] =
                sampler_image(bound->surfaces[count], texture_dimensions(texture->target), first->border);
        }
    }
    memcpy(&block->images[count], &block->images[count - faces], faces * sizeof(SamplerImage));
    return (Block){block, offsetof(SamplerBlock, images) + (size_t)(count + faces) * sizeof(SamplerImage),
                   bound->surfaces, count};
}

/* The texture of the highest enabled target. If that is incomplete, the unit is off. */
static Texture *enabled_texture(const Context *gl, int unit)
{
    for (int target = TEXTURE_TARGET_COUNT - 1; target >= 0; target--)
        if (gl->textures.enabled[unit][target])
            return gl->textures.bound[unit][target];
    return NULL;
}

static void update_sampler(Context *gl, int index)
{
    Drawing *drawing = gl->drawing;
    const Stages *stages = &drawing->stages;
    BoundSampler *bound = &drawing->samplers[index];
    bool programmed = (stages->vertex_samplers | stages->fragment_samplers) >> index & 1;
    int unit = programmed ? stages->units[index] : index;
    Texture *texture = programmed ? gl->textures.bound[unit][stages->targets[index]]
                       : !stages->fragment && index < MAX_TEXTURE_UNITS ? enabled_texture(gl, unit)
                                                                        : NULL;
    if (texture && !texture_is_complete(gl, texture))
        texture = NULL;
    float bias = gl->units[unit].lod_bias;
    if (texture == bound->texture && (!texture || (texture->serial == bound->serial && bias == bound->unit_bias)))
        return;
    texture_retain(texture);
    texture_release(bound->texture);
    bound->texture = texture;

    SamplerKey key = {0};
    GLenum base_format = GL_NONE;
    if (texture) {
        bound->serial = texture->serial;
        bound->unit_bias = bias;
        drawing->state.blocks[BLOCK_SAMPLER + index] = fill_block(bound);
        drawing->state.changed |= 1u << (BLOCK_SAMPLER + index);
        key = derive_key(texture, &bound->block);
        base_format = key.texel >= TEXEL_DEPTH16 ? texture->sampler.depth_mode
                                                 : texture->images[0][texture->first_level].base_format;
    }
    drawing->sampler_mask = (drawing->sampler_mask & ~(1u << index)) | (uint32_t)(texture != NULL) << index;
    drawing->fragment_is_stale |= base_format != bound->base_format;
    bound->base_format = base_format;
    if (memcmp(&key, &drawing->sampler_keys[index], sizeof key) != 0) {
        drawing->sampler_keys[index] = key;
        drawing->kernels_are_stale = drawing->fragment_is_stale = true;
        drawing->vertex_is_stale |= stages->vertex_samplers != 0;
    }
}

void derive_samplers(Context *gl)
{
    Drawing *drawing = gl->drawing;
    /* Those in use are looked at for every draw, since another context may have given them new images. */
    uint32_t due = drawing->sampler_mask;
    if (drawing->samplers_are_stale) {
        due |= drawing->stages.vertex_samplers | drawing->stages.fragment_samplers;
        for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
            due |= (uint32_t)(enabled_texture(gl, unit) != NULL) << unit;
    }
    for (; due; due &= due - 1)
        update_sampler(gl, __builtin_ctz(due));
    drawing->samplers_are_stale = false;
}
