/* The mipmap filter. */
#include "gl/texture/reduce.h"

#include <emmintrin.h>
#include <math.h>

/* ---- Halving the usual texture ---- */

/* Two texels, as 16-bit sums, from four columns of two rows. */
static inline __m128i sum_squares(const uint8_t *below, const uint8_t *above)
{
    __m128i a = _mm_loadu_si128((const __m128i *)below), b = _mm_loadu_si128((const __m128i *)above);
    __m128i zero = _mm_setzero_si128();
    __m128i left = _mm_add_epi16(_mm_unpacklo_epi8(a, zero), _mm_unpacklo_epi8(b, zero));
    __m128i right = _mm_add_epi16(_mm_unpackhi_epi8(a, zero), _mm_unpackhi_epi8(b, zero));
    return _mm_add_epi16(_mm_unpacklo_epi64(left, right), _mm_unpackhi_epi64(left, right));
}

static void halve(Surface *to, const Surface *from)
{
    for (int y = 0; y < to->height; y++) {
        const uint8_t *below = surface_pixel(from, 0, 2 * y, 0), *above = below + from->pitch;
        uint8_t *out = surface_pixel(to, 0, y, 0);
        for (int x = 0; x < to->width; x += 2, below += 16, above += 16, out += 8) {
            __m128i means = _mm_srli_epi16(_mm_add_epi16(sum_squares(below, above), _mm_set1_epi16(2)), 2);
            _mm_storel_epi64((__m128i *)out, _mm_packus_epi16(means, means));
        }
    }
}

/* ---- Any size and format ---- */

typedef struct Taps {
    int first, count;
    double weights[3];
} Taps;

/* The texels along one axis that texel `i` of the smaller image covers. */
static Taps find_taps(int i, int to_size, int from_size, int border)
{
    int small = to_size - 2 * border, large = from_size - 2 * border, inner = i - border;
    if (inner >= small)
        return (Taps){from_size - 1, 1, {1}};
    if (inner < 0 || small == large)
        return (Taps){i, 1, {1}};
    if (large % 2 == 0)
        return (Taps){border + 2 * inner, 2, {0.5, 0.5}};
    double part = 1.0 / large;
    return (Taps){border + 2 * inner, 3, {(small - inner) * part, small * part, (inner + 1) * part}};
}

typedef struct Filter {
    SurfaceFormat format;
    bool srgb;
    float linear[256]; /* For each byte of red, green or blue, on a scale of 255. */
} Filter;

static void add_texel(const Filter *filter, const uint8_t *texel, double weight, double sum[4])
{
    if (filter->format == SURFACE_BGRA8) {
        for (int c = 0; c < 4; c++)
            sum[c] += weight * (c < 3 && filter->srgb ? filter->linear[texel[c]] : (float)texel[c]);
    } else if (filter->format == SURFACE_RGBA32F) {
        for (int c = 0; c < 4; c++)
            sum[c] += weight * ((const float *)texel)[c];
    } else {
        sum[0] += weight * depth_decode(filter->format, *(const uint32_t *)texel);
    }
}

static uint8_t nearest_srgb(const Filter *filter, double linear)
{
    int code = 0;
    for (int step = 128; step > 0; step /= 2)
        if (filter->linear[code + step - 1] + filter->linear[code + step] <= 2 * linear)
            code += step;
    return (uint8_t)code;
}

static void store_texel(const Filter *filter, uint8_t *texel, const double mean[4])
{
    if (filter->format == SURFACE_BGRA8) {
        for (int c = 0; c < 4; c++)
            texel[c] = c < 3 && filter->srgb ? nearest_srgb(filter, mean[c]) : (uint8_t)(int)(mean[c] + 0.5);
    } else if (filter->format == SURFACE_RGBA32F) {
        for (int c = 0; c < 4; c++)
            ((float *)texel)[c] = (float)mean[c];
    } else {
        *(uint32_t *)texel = depth_encode(filter->format, mean[0]);
    }
}

static void filter_texel(const Filter *filter, uint8_t *out, const Surface *from, const Taps taps[3])
{
    double sum[4] = {0};
    ptrdiff_t bytes = filter->format == SURFACE_RGBA32F ? 16 : 4;
    for (int z = 0; z < taps[2].count; z++) {
        for (int y = 0; y < taps[1].count; y++) {
            const uint8_t *row = surface_pixel(from, taps[0].first, taps[1].first + y, taps[2].first + z);
            for (int x = 0; x < taps[0].count; x++)
                add_texel(filter, row + x * bytes, taps[0].weights[x] * taps[1].weights[y] * taps[2].weights[z], sum);
        }
    }
    store_texel(filter, out, sum);
}

void reduce_surface(Surface *to, const Surface *from, const int border[3], bool srgb)
{
    if (to->format == SURFACE_BGRA8 && !srgb && !border[0] && from->layers == 1 && from->width % 4 == 0 &&
        from->height % 2 == 0) {
        halve(to, from);
        return;
    }
    Filter filter = {.format = to->format, .srgb = srgb};
    for (int i = 0; srgb && i < 256; i++)
        filter.linear[i] = (float)(i <= 10 ? i / 12.92 : 255 * pow((i / 255.0 + 0.055) / 1.055, 2.4));
    Taps taps[3];
    for (int z = 0; z < to->layers; z++) {
        taps[2] = find_taps(z, to->layers, from->layers, border[2]);
        for (int y = 0; y < to->height; y++) {
            taps[1] = find_taps(y, to->height, from->height, border[1]);
            for (int x = 0; x < to->width; x++) {
                taps[0] = find_taps(x, to->width, from->width, border[0]);
                filter_texel(&filter, surface_pixel(to, x, y, z), from, taps);
            }
        }
    }
}
