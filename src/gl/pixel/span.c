/* The general route for pixels: every format and type, one component of a span at a time. */
#include "gl/pixel/span.h"
#include "gl/half.h"

#include <emmintrin.h>
#include <math.h>

static uint8_t *element_address(const PixelImage *image, PixelSpan span, int component)
{
    const PixelLayout *layout = &image->layout;
    int offset = layout->element == ELEMENT_PACKED ? 0 : component * layout->element_bytes;
    return pixel_image_at(image, span.x, span.y, span.z) + offset;
}

static void swap_elements(const PixelLayout *layout, int count, uint32_t *elements)
{
    int shift = 32 - 8 * layout->element_bytes;
    for (int i = 0; layout->swap_bytes && i < count; i++)
        elements[i] = __builtin_bswap32(elements[i]) >> shift;
}

static int component_bits(const PixelLayout *layout, int component)
{
    return layout->element == ELEMENT_PACKED ? layout->bits[component] : 8 * layout->element_bytes;
}

static uint32_t component_mask(const PixelLayout *layout, int component)
{
    return UINT32_MAX >> (32 - component_bits(layout, component));
}

/* The bits of one component of each pixel, with their sign extended. */
static void load_component(const PixelImage *image, PixelSpan span, int component, uint32_t *elements)
{
    const PixelLayout layout = image->layout;
    const uint8_t *in = element_address(image, span, component);
    if (layout.element_bytes == 1) {
        for (int i = 0; i < span.count; i++, in += layout.stride)
            elements[i] = *in;
    } else if (layout.element_bytes == 2) {
        for (int i = 0; i < span.count; i++, in += layout.stride)
            elements[i] = in[0] | in[1] << 8;
    } else {
        for (int i = 0; i < span.count; i++, in += layout.stride)
            memcpy(&elements[i], in, 4);
    }
    swap_elements(&layout, span.count, elements);
    uint32_t mask = component_mask(&layout, component), sign = mask / 2 + 1;
    for (int i = 0; layout.element == ELEMENT_PACKED && i < span.count; i++)
        elements[i] = elements[i] >> layout.shift[component] & mask;
    for (int i = 0; layout.element == ELEMENT_SIGNED && i < span.count; i++)
        elements[i] = (elements[i] ^ sign) - sign;
}

static void store_elements(const PixelImage *image, PixelSpan span, int component, uint32_t *elements)
{
    const PixelLayout layout = image->layout;
    uint8_t *out = element_address(image, span, component);
    for (int i = 0; layout.swap_bytes && layout.element_bytes == 2 && i < span.count; i++)
        elements[i] &= 0xFFFF;
    swap_elements(&layout, span.count, elements);
    if (layout.element_bytes == 1) {
        for (int i = 0; i < span.count; i++, out += layout.stride)
            *out = (uint8_t)elements[i];
    } else if (layout.element_bytes == 2) {
        for (int i = 0; i < span.count; i++, out += layout.stride)
            memcpy(out, &elements[i], 2);
    } else {
        for (int i = 0; i < span.count; i++, out += layout.stride)
            memcpy(out, &elements[i], 4);
    }
}

static float decode_float(const PixelLayout *layout, uint32_t element)
{
    return layout->element_bytes == 2 ? half_to_float((uint16_t)element) : float_from_bits(element);
}

static uint32_t encode_float(const PixelLayout *layout, float value)
{
    return layout->element_bytes == 2 ? float_to_half(value) : float_bits(value);
}

/* An unsigned c means c / (2^b - 1), and a signed one (2c + 1) / (2^b - 1). */
static void read_component(const PixelImage *image, PixelSpan span, int component, double *values)
{
    const PixelLayout *layout = &image->layout;
    uint32_t elements[MAX_SPAN];
    load_component(image, span, component, elements);
    double step = 1.0 / component_mask(layout, component);
    if (layout->element == ELEMENT_FLOAT) {
        for (int i = 0; i < span.count; i++)
            values[i] = decode_float(layout, elements[i]);
    } else if (layout->element == ELEMENT_SIGNED) {
        for (int i = 0; i < span.count; i++)
            values[i] = (2.0 * (int32_t)elements[i] + 1.0) * step;
    } else {
        for (int i = 0; i < span.count; i++)
            values[i] = elements[i] * step;
    }
}

/* Packed components gather in `elements`, and are stored with the last. */
static void write_component(const PixelImage *image, PixelSpan span, int component, const double *values,
                            uint32_t *elements)
{
    const PixelLayout *layout = &image->layout;
    double most = component_mask(layout, component);
    bool packed = layout->element == ELEMENT_PACKED;
    if (!packed || component == 0)
        memset(elements, 0, span.count * sizeof *elements);
    if (layout->element == ELEMENT_FLOAT) {
        for (int i = 0; i < span.count; i++)
            elements[i] = encode_float(layout, (float)values[i]);
    } else if (layout->element == ELEMENT_SIGNED) {
        for (int i = 0; i < span.count; i++)
            elements[i] = (uint32_t)(int32_t)floor(clamp_double(values[i], -1.0, 1.0) * most * 0.5);
    } else {
        int shift = packed ? layout->shift[component] : 0;
        for (int i = 0; i < span.count; i++)
            elements[i] |= (uint32_t)(clamp01(values[i]) * most + 0.5) << shift;
    }
    if (!packed || component == layout->components - 1)
        store_elements(image, span, component, elements);
}

static bool is_plain_rgba_float(const PixelLayout *layout)
{
    return layout->stride == 16 && layout->element == ELEMENT_FLOAT && layout->channel[0] == CHANNEL_RED &&
           !layout->swap_bytes;
}

/* The layout of nearly every surface. */
static bool is_bgra_bytes(const PixelLayout *layout)
{
    return layout->stride == 4 && layout->element == ELEMENT_UNSIGNED && layout->components == 4 &&
           layout->channel[0] == CHANNEL_BLUE;
}

static uint32_t forced_alpha(const PixelLayout *layout)
{
    return layout->channel[3] == CHANNEL_ONE ? 0xFF000000u : 0;
}

static void read_bgra_bytes(const uint8_t *in, int count, uint32_t alpha, float colors[][4])
{
    for (int i = 0; i < count; i++, in += 4) {
        uint32_t word;
        memcpy(&word, in, sizeof word);
        __m128i zero = _mm_setzero_si128(), bytes = _mm_cvtsi32_si128((int)(word | alpha));
        __m128i rgba = _mm_shuffle_epi32(_mm_unpacklo_epi16(_mm_unpacklo_epi8(bytes, zero), zero), 0xC6);
        _mm_storeu_ps(colors[i], _mm_div_ps(_mm_cvtepi32_ps(rgba), _mm_set1_ps(255)));
    }
}

static void write_bgra_bytes(uint8_t *out, int count, uint32_t alpha, float colors[][4])
{
    for (int i = 0; i < count; i++, out += 4) {
        __m128 clamped = _mm_min_ps(_mm_max_ps(_mm_loadu_ps(colors[i]), _mm_setzero_ps()), _mm_set1_ps(1));
        __m128i bgra = _mm_shuffle_epi32(_mm_cvtps_epi32(_mm_mul_ps(clamped, _mm_set1_ps(255))), 0xC6);
        bgra = _mm_packs_epi32(bgra, bgra);
        uint32_t word = (uint32_t)_mm_cvtsi128_si32(_mm_packus_epi16(bgra, bgra)) | alpha;
        memcpy(out, &word, sizeof word);
    }
}

void span_read_colors(const PixelImage *image, PixelSpan span, float colors[][4])
{
    static const float absent[4] = {0, 0, 0, 1};
    if (is_plain_rgba_float(&image->layout)) {
        memcpy(colors, element_address(image, span, 0), span.count * sizeof *colors);
        return;
    }
    if (is_bgra_bytes(&image->layout)) {
        read_bgra_bytes(element_address(image, span, 0), span.count, forced_alpha(&image->layout), colors);
        return;
    }
    for (int i = 0; i < span.count; i++)
        memcpy(colors[i], absent, sizeof absent);
    for (int component = 0; component < image->layout.components; component++) {
        int channel = image->layout.channel[component];
        double values[MAX_SPAN];
        read_component(image, span, component, values);
        for (int i = 0; channel <= CHANNEL_ALPHA && i < span.count; i++)
            colors[i][channel] = (float)values[i];
        for (int i = 0; channel == CHANNEL_LUMINANCE && i < span.count; i++)
            colors[i][0] = colors[i][1] = colors[i][2] = (float)values[i];
    }
}

void span_write_colors(const PixelImage *image, PixelSpan span, float colors[][4])
{
    uint32_t elements[MAX_SPAN];
    if (is_plain_rgba_float(&image->layout)) {
        memcpy(element_address(image, span, 0), colors, span.count * sizeof *colors);
        return;
    }
    if (is_bgra_bytes(&image->layout)) {
        write_bgra_bytes(element_address(image, span, 0), span.count, forced_alpha(&image->layout), colors);
        return;
    }
    for (int component = 0; component < image->layout.components; component++) {
        int channel = image->layout.channel[component];
        int source = channel <= CHANNEL_ALPHA ? channel : CHANNEL_RED;
        double values[MAX_SPAN];
        for (int i = 0; i < span.count; i++)
            values[i] = channel == CHANNEL_ONE ? 1.0f : colors[i][source];
        write_component(image, span, component, values, elements);
    }
}

void span_read_depths(const PixelImage *image, PixelSpan span, double *depths)
{
    read_component(image, span, 0, depths);
}

void span_write_depths(const PixelImage *image, PixelSpan span, const double *depths)
{
    uint32_t elements[MAX_SPAN];
    write_component(image, span, 0, depths, elements);
}

/* The byte that holds pixel `i` of a span of bits, and that pixel's bit in it. */
static uint8_t *locate_bit(const PixelImage *image, PixelSpan span, int i, uint8_t *mask)
{
    unsigned bit = (unsigned)image->first_bit + (unsigned)(span.x + i);
    *mask = (uint8_t)(image->layout.lsb_first ? 1 << bit % 8 : 0x80 >> bit % 8);
    return pixel_image_at(image, 0, span.y, span.z) + bit / 8;
}

void span_read_indices(const PixelImage *image, PixelSpan span, int shift, uint32_t *indices)
{
    const PixelLayout *layout = &image->layout;
    if (layout->element == ELEMENT_BIT) {
        for (int i = 0; i < span.count; i++) {
            uint8_t mask, byte = *locate_bit(image, span, i, &mask);
            indices[i] = (byte & mask) != 0;
        }
    } else {
        load_component(image, span, 0, indices);
    }
    if (layout->element != ELEMENT_FLOAT && shift == 0)
        return;
    double scale = ldexp(1.0, clamp_int(shift, -64, 32));
    for (int i = 0; i < span.count; i++) {
        double value = layout->element == ELEMENT_FLOAT    ? decode_float(layout, indices[i])
                       : layout->element == ELEMENT_SIGNED ? (double)(int32_t)indices[i]
                                                           : (double)indices[i];
        indices[i] = (uint32_t)(int64_t)floor(clamp_double(value * scale, -0x1p62, 0x1p62));
    }
}

void span_write_indices(const PixelImage *image, PixelSpan span, const uint32_t *indices)
{
    const PixelLayout *layout = &image->layout;
    if (layout->element == ELEMENT_BIT) {
        for (int i = 0; i < span.count; i++) {
            uint8_t mask, *byte = locate_bit(image, span, i, &mask);
            *byte = indices[i] & 1 ? *byte | mask : *byte & ~mask;
        }
        return;
    }
    uint32_t elements[MAX_SPAN], mask = component_mask(layout, 0) >> (layout->element == ELEMENT_SIGNED);
    for (int i = 0; i < span.count; i++)
        elements[i] =
            layout->element == ELEMENT_FLOAT ? encode_float(layout, (float)(int32_t)indices[i]) : indices[i] & mask;
    store_elements(image, span, 0, elements);
}
