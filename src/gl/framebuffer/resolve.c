/* The multisample resolve. */
#include "gl/framebuffer/resolve.h"

#include <emmintrin.h>

_Static_assert(MULTISAMPLE_COUNT == 4, "the means below are of four");

/* Each average rounds up. Taking one off where that made the result too large gives (a + b + c + d + 2) / 4. */
static inline __m128i mean_of_bytes(__m128i a, __m128i b, __m128i c, __m128i d)
{
    __m128i ab = _mm_avg_epu8(a, b), cd = _mm_avg_epu8(c, d);
    __m128i odd = _mm_or_si128(_mm_xor_si128(a, b), _mm_xor_si128(c, d));
    __m128i excess = _mm_and_si128(_mm_and_si128(odd, _mm_xor_si128(ab, cd)), _mm_set1_epi8(1));
    return _mm_sub_epi8(_mm_avg_epu8(ab, cd), excess);
}

static inline __m128i load(const uint8_t *in)
{
    return _mm_loadu_si128((const __m128i *)in);
}

static void resolve_bytes(uint8_t *out, const uint8_t *in, ptrdiff_t step, size_t count)
{
    for (; count >= 16; count -= 16, in += 16, out += 16)
        _mm_storeu_si128((__m128i *)out,
                         mean_of_bytes(load(in), load(in + step), load(in + 2 * step), load(in + 3 * step)));
    for (; count > 0; count--, in++)
        *out++ = (uint8_t)((in[0] + in[step] + in[2 * step] + in[3 * step] + 2) / 4);
}

static void resolve_floats(float *out, const float *in, ptrdiff_t step, size_t count)
{
    for (; count > 0; count--, in++)
        *out++ = ((in[0] + in[step]) + (in[2 * step] + in[3 * step])) * 0.25f;
}

typedef struct Resolve {
    const PixelImage *to;
    const Surface *from;
    Rect area;
} Resolve;

static void resolve_band(const void *user, int band)
{
    const Resolve *resolve = user;
    const PixelImage *to = resolve->to;
    const Surface *from = resolve->from;
    size_t bytes = (size_t)to->width * to->layout.stride;
    for (int y = band * TILE_SIZE; y < min_int((band + 1) * TILE_SIZE, to->height); y++) {
        uint8_t *out = pixel_image_at(to, 0, y, 0);
        const uint8_t *in = surface_pixel(from, resolve->area.x0, resolve->area.y0 + y, 0);
        if (from->format == SURFACE_BGRA8 || from->format == SURFACE_BGRX8)
            resolve_bytes(out, in, from->layer_pitch, bytes);
        else if (from->format == SURFACE_RGBA32F)
            resolve_floats((float *)out, (const float *)in, from->layer_pitch / 4, bytes / 4);
        else
            memcpy(out, in, bytes);
    }
}

void resolve_samples(const PixelImage *to, const Surface *from, Rect area)
{
    raster_share_chore(resolve_band, &(Resolve){to, from, area}, (to->height + TILE_SIZE - 1) / TILE_SIZE);
}

Surface *resolve_to_surface(const Surface *from, Rect area)
{
    Surface *surface = surface_create(from->format, area.x1 - area.x0, area.y1 - area.y0, 1);
    if (surface) {
        PixelImage to = pixel_image_of_surface(surface, region_of_surface(surface));
        resolve_samples(&to, from, area);
    }
    return surface;
}
