/* Byte shuffles, four pixels at a time. */
#include "gl/pixel/shuffle.h"

#include <tmmintrin.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* A Shuffle, as vectors. */
typedef struct Plan {
    __m128i full;                       /* Bytes that are 255. */
    __m128i selector;                   /* For pshufb. */
    __m128i right[4], left[4], mask[4]; /* Without it, each byte is shifted into place within its pixel's word. */
} Plan;

/* Exactly four pixels, packed at the low end. */
ALWAYS_INLINE __m128i load_packed(const uint8_t *in, int bytes)
{
    int32_t word;
    if (bytes == 4)
        return _mm_loadu_si128((const __m128i *)in);
    if (bytes == 2)
        return _mm_loadl_epi64((const __m128i *)in);
    memcpy(&word, bytes == 1 ? in : in + 8, sizeof word);
    __m128i last = _mm_cvtsi32_si128(word);
    return bytes == 1 ? last : _mm_unpacklo_epi64(_mm_loadl_epi64((const __m128i *)in), last);
}

ALWAYS_INLINE void store_packed(uint8_t *out, int bytes, __m128i pixels)
{
    if (bytes == 4)
        _mm_storeu_si128((__m128i *)out, pixels);
    if (bytes == 2 || bytes == 3)
        _mm_storel_epi64((__m128i *)out, pixels);
    if (bytes == 1 || bytes == 3) {
        int32_t word = _mm_cvtsi128_si32(bytes == 1 ? pixels : _mm_srli_si128(pixels, 8));
        memcpy(bytes == 1 ? out : out + 8, &word, sizeof word);
    }
}

/* One pixel to each word; the bytes above it are arbitrary. */
ALWAYS_INLINE __m128i spread(__m128i pixels, int bytes)
{
    if (bytes == 3)
        return _mm_unpacklo_epi64(_mm_unpacklo_epi32(pixels, _mm_srli_si128(pixels, 3)),
                                  _mm_unpacklo_epi32(_mm_srli_si128(pixels, 6), _mm_srli_si128(pixels, 9)));
    if (bytes == 1)
        pixels = _mm_unpacklo_epi8(pixels, pixels);
    return bytes == 4 ? pixels : _mm_unpacklo_epi16(pixels, pixels);
}

/* The reverse, for words whose upper bytes are zero. */
ALWAYS_INLINE __m128i gather(__m128i words, int bytes)
{
    if (bytes == 4)
        return words;
    if (bytes == 3) {
        __m128i even = _mm_set_epi32(0, -1, 0, -1);
        __m128i pairs = _mm_or_si128(_mm_and_si128(even, words), _mm_srli_epi64(_mm_andnot_si128(even, words), 8));
        return _mm_or_si128(_mm_move_epi64(pairs), _mm_slli_si128(_mm_srli_si128(pairs, 8), 6));
    }
    words = _mm_srai_epi32(_mm_slli_epi32(words, 16), 16);
    words = _mm_packs_epi32(words, words);
    return bytes == 2 ? words : _mm_packus_epi16(words, words);
}

static void shuffle_sse2(uint8_t *out, const uint8_t *in, int groups, const Shuffle *shuffle, const Plan *plan)
{
    const int from_bytes = shuffle->from_bytes, to_bytes = shuffle->to_bytes;
    for (; groups > 0; groups--, in += 4 * from_bytes, out += 4 * to_bytes) {
        __m128i words = spread(load_packed(in, from_bytes), from_bytes), result = _mm_setzero_si128();
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++) {
            __m128i moved = _mm_sll_epi32(_mm_srl_epi32(words, plan->right[i]), plan->left[i]);
            result = _mm_or_si128(result, _mm_and_si128(moved, plan->mask[i]));
        }
        store_packed(out, to_bytes, _mm_or_si128(gather(result, to_bytes), plan->full));
    }
}

__attribute__((target("ssse3"))) static void shuffle_ssse3(uint8_t *out, const uint8_t *in, int groups,
                                                           const Shuffle *shuffle, const Plan *plan)
{
    const int from_bytes = shuffle->from_bytes, to_bytes = shuffle->to_bytes;
    const __m128i selector = plan->selector, full = plan->full;
    /* Whole vectors stay inside the row until the last four groups. The next store mends what one writes too far. */
    for (; groups >= 4; groups--, in += 4 * from_bytes, out += 4 * to_bytes) {
        __m128i pixels = _mm_shuffle_epi8(_mm_loadu_si128((const __m128i *)in), selector);
        _mm_storeu_si128((__m128i *)out, _mm_or_si128(pixels, full));
    }
    for (; groups > 0; groups--, in += 4 * from_bytes, out += 4 * to_bytes)
        store_packed(out, to_bytes, _mm_or_si128(_mm_shuffle_epi8(load_packed(in, from_bytes), selector), full));
}

static void shuffle_scalar(uint8_t *out, const uint8_t *in, int count, const Shuffle *shuffle)
{
    for (; count > 0; count--, in += shuffle->from_bytes) {
        for (int i = 0; i < shuffle->to_bytes; i++) {
            uint8_t source = shuffle->source[i];
            *out++ = source < 4 ? in[source] : source == SHUFFLE_FULL ? 0xFF : 0;
        }
    }
}

static void make_plan(Plan *plan, const Shuffle *shuffle)
{
    uint8_t selector[16] = {0}, full[16] = {0};
    for (int i = 0; i < 4; i++) {
        uint8_t source = i < shuffle->to_bytes ? shuffle->source[i] : SHUFFLE_ZERO;
        for (int pixel = 0; i < shuffle->to_bytes && pixel < 4; pixel++) {
            selector[pixel * shuffle->to_bytes + i] = source < 4 ? pixel * shuffle->from_bytes + source : SHUFFLE_ZERO;
            full[pixel * shuffle->to_bytes + i] = source == SHUFFLE_FULL ? 0xFF : 0;
        }
        plan->right[i] = _mm_cvtsi32_si128(8 * source);
        plan->left[i] = _mm_cvtsi32_si128(8 * i);
        plan->mask[i] = _mm_set1_epi32(source < 4 ? (int)(0xFFu << 8 * i) : 0);
    }
    plan->selector = _mm_loadu_si128((const __m128i *)selector);
    plan->full = _mm_loadu_si128((const __m128i *)full);
}

void shuffle_image(const PixelImage *to, const PixelImage *from, const Shuffle *shuffle, Isa isa)
{
    Plan plan;
    make_plan(&plan, shuffle);
    int bulk = to->width & ~3;
    for (int z = 0; z < to->depth; z++) {
        for (int y = 0; y < to->height; y++) {
            (isa >= ISA_AVX2 ? shuffle_ssse3 : shuffle_sse2)(pixel_image_at(to, 0, y, z), pixel_image_at(from, 0, y, z),
                                                             bulk / 4, shuffle, &plan);
            shuffle_scalar(pixel_image_at(to, bulk, y, z), pixel_image_at(from, bulk, y, z), to->width - bulk, shuffle);
        }
    }
}

void gather_pixels(uint8_t *out, const uint8_t *in, const int *columns, int count, int bytes)
{
    if (bytes == 4) {
        for (int i = 0; i < count; i++, out += 4)
            memcpy(out, in + (size_t)columns[i] * 4, 4);
    } else {
        for (int i = 0; i < count; i++, out += bytes)
            memcpy(out, in + (size_t)columns[i] * bytes, bytes);
    }
}
