/* The pixel transfer pipeline, and the choice of the quickest route through it. */
#include "gl/pixel/shuffle.h"
#include "gl/pixel/span.h"
#include "gl/pixel/widen.h"

enum { R = CHANNEL_RED, G = CHANNEL_GREEN, B = CHANNEL_BLUE, A = CHANNEL_ALPHA };
enum { ZERO = CHANNEL_ZERO, ONE = CHANNEL_ONE };

static const uint8_t identity[4] = {R, G, B, A};

const uint8_t *texel_swizzle(GLenum base_format)
{
    static const uint8_t alpha[4] = {ZERO, ZERO, ZERO, A}, luminance[4] = {R, R, R, ONE},
                         luminance_alpha[4] = {R, R, R, A}, intensity[4] = {R, R, R, R}, red[4] = {R, ZERO, ZERO, ONE},
                         red_green[4] = {R, G, ZERO, ONE}, rgb[4] = {R, G, B, ONE};
    switch (base_format) {
    case GL_ALPHA: return alpha;
    case GL_LUMINANCE: return luminance;
    case GL_LUMINANCE_ALPHA: return luminance_alpha;
    case GL_INTENSITY: return intensity;
    case GL_RED: return red;
    case GL_RG: return red_green;
    case GL_RGB: return rgb;
    default: return identity;
    }
}

static const uint8_t *read_back_swizzle(GLenum base_format)
{
    static const uint8_t red_alpha[4] = {R, ZERO, ZERO, A};
    if (base_format == GL_LUMINANCE || base_format == GL_INTENSITY)
        return texel_swizzle(GL_RED);
    return base_format == GL_LUMINANCE_ALPHA ? red_alpha : texel_swizzle(base_format);
}

/* ---- The general route ---- */

static void swizzle_colors(const uint8_t *swizzle, int count, float colors[][4])
{
    for (int i = 0; swizzle != identity && i < count; i++) {
        const float values[] = {colors[i][0], colors[i][1], colors[i][2], colors[i][3], 0, 1};
        for (int channel = 0; channel < 4; channel++)
            colors[i][channel] = values[swizzle[channel]];
    }
}

static void transfer_colors(const Conversion *conversion, int count, float colors[][4])
{
    const PixelTransfer *transfer = conversion->transfer;
    for (int i = 0; i < count; i++)
        for (int channel = 0; channel < 4; channel++)
            colors[i][channel] = colors[i][channel] * transfer->scale[channel] + transfer->bias[channel];
    for (int channel = 0; transfer->map_color && channel < 4; channel++) {
        const PixelMap *map = &conversion->maps[MAP_R_TO_R + channel];
        for (int i = 0; i < count; i++)
            colors[i][channel] = map->values[(int)(clamp01(colors[i][channel]) * (map->size - 1) + 0.5)];
    }
}

static void read_indices(const PixelImage *from, PixelSpan span, const PixelTransfer *transfer, uint32_t *indices)
{
    span_read_indices(from, span, transfer ? transfer->index_shift : 0, indices);
    for (int i = 0; transfer && i < span.count; i++)
        indices[i] += (uint32_t)transfer->index_offset;
}

static void look_up_colors(const PixelImage *from, PixelSpan span, const Conversion *conversion, float colors[][4])
{
    uint32_t indices[MAX_SPAN];
    read_indices(from, span, conversion->transfer, indices);
    for (int channel = 0; channel < 4; channel++) {
        const PixelMap *map = &conversion->maps[MAP_I_TO_R + channel];
        for (int i = 0; i < span.count; i++)
            colors[i][channel] = map->values[indices[i] & (map->size - 1)];
    }
}

static void clamp_colors(int count, float colors[][4])
{
    for (int i = 0; i < count; i++)
        for (int channel = 0; channel < 4; channel++)
            colors[i][channel] = (float)clamp01(colors[i][channel]);
}

static void convert_colors(const PixelImage *to, const PixelImage *from, PixelSpan span, const Conversion *conversion)
{
    float colors[MAX_SPAN][4];
    if (from->layout.kind == PIXEL_INDEX) {
        look_up_colors(from, span, conversion, colors);
    } else {
        span_read_colors(from, span, colors);
        swizzle_colors(read_back_swizzle(conversion->from_base), span.count, colors);
        if (conversion->transfer)
            transfer_colors(conversion, span.count, colors);
    }
    swizzle_colors(texel_swizzle(conversion->to_base), span.count, colors);
    for (int i = 0; conversion->sum_luminance && i < span.count; i++)
        colors[i][R] += colors[i][G] + colors[i][B];
    if (conversion->clamp)
        clamp_colors(span.count, colors);
    span_write_colors(to, span, colors);
}

static void convert_depths(const PixelImage *to, const PixelImage *from, PixelSpan span, const Conversion *conversion)
{
    const PixelTransfer *transfer = conversion->transfer;
    double depths[MAX_SPAN];
    span_read_depths(from, span, depths);
    for (int i = 0; i < span.count; i++)
        depths[i] = clamp01(transfer ? depths[i] * transfer->depth_scale + transfer->depth_bias : depths[i]);
    span_write_depths(to, span, depths);
}

static void convert_indices(const PixelImage *to, const PixelImage *from, PixelSpan span, const Conversion *conversion)
{
    const PixelTransfer *transfer = conversion->transfer;
    bool stencil = to->layout.kind == PIXEL_STENCIL;
    uint32_t indices[MAX_SPAN];
    read_indices(from, span, transfer, indices);
    if (transfer && (stencil ? transfer->map_stencil : transfer->map_color)) {
        const PixelMap *map = &conversion->maps[stencil ? MAP_S_TO_S : MAP_I_TO_I];
        for (int i = 0; i < span.count; i++)
            indices[i] = (uint32_t)(int64_t)clamp_double(map->values[indices[i] & (map->size - 1)], -0x1p62, 0x1p62);
    }
    span_write_indices(to, span, indices);
}

static void convert_spans(const PixelImage *to, const PixelImage *from, const Conversion *conversion)
{
    void (*convert)(const PixelImage *, const PixelImage *, PixelSpan, const Conversion *) =
        to->layout.kind == PIXEL_COLOR   ? convert_colors
        : to->layout.kind == PIXEL_DEPTH ? convert_depths
                                         : convert_indices;
    for (int z = 0; z < to->depth; z++) {
        for (int y = 0; y < to->height; y++) {
            for (PixelSpan span = {0, y, z, 0}; span.x < to->width; span.x += span.count) {
                span.count = min_int(to->width - span.x, MAX_SPAN);
                convert(to, from, span, conversion);
            }
        }
    }
}

/* ---- Shorter routes ---- */

static bool transfer_matters(const PixelTransfer *transfer, PixelKind from, PixelKind to)
{
    if (!transfer)
        return false;
    if (from == PIXEL_DEPTH)
        return transfer->depth_scale != 1 || transfer->depth_bias != 0;
    if (from != PIXEL_COLOR)
        return from != to || transfer->index_shift || transfer->index_offset ||
               (from == PIXEL_STENCIL ? transfer->map_stencil : transfer->map_color);
    for (int channel = 0; channel < 4; channel++)
        if (transfer->scale[channel] != 1 || transfer->bias[channel] != 0)
            return true;
    return transfer->map_color;
}

/* The Channel of each byte, if this is a colour whose every component is one unsigned byte. */
static bool byte_channels(const PixelLayout *layout, uint8_t channels[4])
{
    bool bytes = layout->element == ELEMENT_UNSIGNED && layout->element_bytes == 1;
    bool packed_bytes = layout->element == ELEMENT_PACKED && layout->bits[0] == 8;
    if (layout->kind != PIXEL_COLOR || !(bytes || packed_bytes))
        return false;
    bool reversed = packed_bytes && (layout->shift[0] != 0) != layout->swap_bytes;
    for (int i = 0; i < 4; i++)
        channels[i] = layout->channel[reversed ? 3 - i : i];
    return true;
}

static bool find_shuffle(const PixelLayout *to, const PixelLayout *from, const Conversion *conversion, Shuffle *shuffle)
{
    uint8_t to_channels[4], from_channels[4];
    if (!byte_channels(to, to_channels) || !byte_channels(from, from_channels))
        return false;
    /* The byte that gives each Channel. */
    uint8_t sources[] = {SHUFFLE_ZERO, SHUFFLE_ZERO, SHUFFLE_ZERO, SHUFFLE_FULL, SHUFFLE_ZERO, SHUFFLE_FULL};
    for (uint8_t i = 0; i < from->components; i++) {
        if (from_channels[i] == CHANNEL_LUMINANCE)
            sources[R] = sources[G] = sources[B] = i;
        else if (from_channels[i] <= A)
            sources[from_channels[i]] = i;
    }
    const uint8_t *first = read_back_swizzle(conversion->from_base), *second = texel_swizzle(conversion->to_base);
    *shuffle = (Shuffle){.from_bytes = from->stride, .to_bytes = to->stride};
    for (int i = 0; i < to->components; i++) {
        int channel = to_channels[i] == CHANNEL_LUMINANCE ? R : to_channels[i];
        channel = channel <= A ? second[channel] : channel;
        shuffle->source[i] = sources[channel <= A ? first[channel] : channel];
    }
    return true;
}

static bool is_plain_copy(const PixelLayout *to, const PixelLayout *from, const Conversion *conversion)
{
    int elements = to->element == ELEMENT_PACKED ? 1 : to->components;
    if (memcmp(to, from, sizeof *to) != 0 || to->stride != elements * to->element_bytes)
        return false;
    if (to->element == ELEMENT_FLOAT && (to->kind != PIXEL_COLOR || conversion->clamp))
        return false;
    return to->kind != PIXEL_COLOR ||
           (read_back_swizzle(conversion->from_base) == identity && texel_swizzle(conversion->to_base) == identity);
}

static void copy_rows(const PixelImage *to, const PixelImage *from)
{
    for (int z = 0; z < to->depth; z++)
        for (int y = 0; y < to->height; y++)
            memmove(pixel_image_at(to, 0, y, z), pixel_image_at(from, 0, y, z), (size_t)to->width * to->layout.stride);
}

/* From 16-bit colours to any bytes, by way of words. False, with nothing done, for any other pair. */
static bool widen_and_shuffle(const PixelImage *to, const PixelImage *from, const Conversion *conversion)
{
    uint32_t words[MAX_SPAN];
    PixelImage wide = pixel_image_of_memory(SURFACE_BGRA8, words, MAX_SPAN, 1);
    Shuffle shuffle;
    if (!widen_takes_colors(&from->layout) || !find_shuffle(&to->layout, &wide.layout, conversion, &shuffle))
        return false;
    for (int row = 0; row < to->height * to->depth; row++) {
        for (Region span = {0, row % to->height, row / to->height, 0, 1, 1}; span.x < to->width; span.x += span.width) {
            wide.width = span.width = min_int(to->width - span.x, MAX_SPAN);
            PixelImage part = pixel_image_crop(*to, span);
            widen_colors(words, pixel_image_at(from, span.x, span.y, span.z), &from->layout, span.width);
            shuffle_image(&part, &wide, &shuffle, settings()->isa);
        }
    }
    return true;
}

void pixel_convert(const PixelImage *to, const PixelImage *from, const Conversion *conversion)
{
    if (to->width <= 0 || to->height <= 0 || to->depth <= 0)
        return;
    Conversion needed = *conversion;
    if (!transfer_matters(needed.transfer, from->layout.kind, to->layout.kind))
        needed.transfer = NULL;
    needed.sum_luminance &= to->layout.channel[0] == CHANNEL_LUMINANCE;
    needed.clamp &= to->layout.element == ELEMENT_FLOAT || to->layout.element == ELEMENT_SIGNED;

    bool unchanged = !needed.transfer && !needed.sum_luminance;
    Shuffle shuffle;
    if (unchanged && is_plain_copy(&to->layout, &from->layout, &needed))
        copy_rows(to, from);
    else if (unchanged && find_shuffle(&to->layout, &from->layout, &needed, &shuffle))
        shuffle_image(to, from, &shuffle, settings()->isa);
    else if (!unchanged || !(widen_and_shuffle(to, from, &needed) || widen_depths(to, from)))
        convert_spans(to, from, &needed);
}

void pixel_convert_surface(Surface *to, Region region, const PixelImage *from, const Conversion *conversion)
{
    PixelImage image = pixel_image_of_surface(to, region);
    pixel_convert(&image, from, conversion);
    for (int z = 0; z < region.depth; z++)
        surface_update_apron(to, rect_of_box(region.x, region.y, region.width, region.height), region.z + z);
}
