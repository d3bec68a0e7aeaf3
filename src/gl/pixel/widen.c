/* The fast routes for two common conversions that make numbers wider. */
#include "gl/pixel/widen.h"

#include <emmintrin.h>

bool widen_takes_colors(const PixelLayout *from)
{
    return from->kind == PIXEL_COLOR && from->element == ELEMENT_PACKED && from->stride == 2 && !from->swap_bytes;
}

/* One channel of eight pixels, in 0..255. */
static __m128i widen_field(__m128i pixels, int shift, int bits)
{
    /* By width: (field * factor + bias) / 64 is field * 255 / (2^bits - 1), rounded. */
    static const int16_t factors[7] = {0, 255 * 64, 0, 0, 17 * 64, 527, 259},
                         biases[7] = {255 * 64, 0, 0, 0, 0, 23, 33};
    __m128i field = _mm_and_si128(_mm_srl_epi16(pixels, _mm_cvtsi32_si128(shift)), _mm_set1_epi16((1 << bits) - 1));
    return _mm_srli_epi16(
        _mm_add_epi16(_mm_mullo_epi16(field, _mm_set1_epi16(factors[bits])), _mm_set1_epi16(biases[bits])), 6);
}

void widen_colors(uint32_t *out, const uint8_t *in, const PixelLayout *from, int count)
{
    /* By Channel. Only alpha can be absent, and a width of 0 makes it one. */
    int shifts[4] = {0}, bits[4] = {0};
    for (int i = 0; i < from->components; i++) {
        shifts[from->channel[i]] = from->shift[i];
        bits[from->channel[i]] = from->bits[i];
    }
    for (int done = 0; done < count; done += 8) {
        __m128i pixels = _mm_setzero_si128(), c[4], words[2];
        bool whole = count - done >= 8;
        if (whole)
            pixels = _mm_loadu_si128((const __m128i *)(in + 2 * done));
        else
            memcpy(&pixels, in + 2 * done, 2 * (size_t)(count - done));
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            c[i] = widen_field(pixels, shifts[i], bits[i]);
        __m128i low = _mm_or_si128(c[CHANNEL_BLUE], _mm_slli_epi16(c[CHANNEL_GREEN], 8));
        __m128i high = _mm_or_si128(c[CHANNEL_RED], _mm_slli_epi16(c[CHANNEL_ALPHA], 8));
        words[0] = _mm_unpacklo_epi16(low, high);
        words[1] = _mm_unpackhi_epi16(low, high);
        if (whole)
            memcpy(out + done, words, sizeof words);
        else
            memcpy(out + done, words, 4 * (size_t)(count - done));
    }
}

static void widen_depth_row(uint8_t *out, const uint8_t *in, int count, uint32_t largest)
{
    __m128d divisor = _mm_set1_pd(largest);
    for (; count >= 2; count -= 2, in += 8, out += 8) {
        __m128i words = _mm_and_si128(_mm_loadl_epi64((const __m128i *)in), _mm_set1_epi32((int)largest));
        _mm_storel_epi64((__m128i *)out, _mm_castps_si128(_mm_cvtpd_ps(_mm_div_pd(_mm_cvtepi32_pd(words), divisor))));
    }
    if (count) {
        uint32_t word;
        memcpy(&word, in, sizeof word);
        memcpy(out, &(float){(float)((word & largest) / (double)largest)}, sizeof(float));
    }
}

static bool is_word_of_depth(const PixelLayout *layout, Element element)
{
    return layout->kind == PIXEL_DEPTH && layout->element == element && layout->element_bytes == 4 &&
           layout->stride == 4 && !layout->swap_bytes && layout->shift[0] == 0;
}

bool widen_depths(const PixelImage *to, const PixelImage *from)
{
    if (!is_word_of_depth(&to->layout, ELEMENT_FLOAT) || !is_word_of_depth(&from->layout, ELEMENT_PACKED))
        return false;
    for (int z = 0; z < to->depth; z++)
        for (int y = 0; y < to->height; y++)
            widen_depth_row(pixel_image_at(to, 0, y, z), pixel_image_at(from, 0, y, z), to->width,
                            (1u << from->layout.bits[0]) - 1);
    return true;
}
