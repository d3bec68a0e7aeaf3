/* Reorders a cell between rows of pixels and the blocks of a tile. */
#include "tile.h"

#include <emmintrin.h>

static __m128i load16(const uint8_t *from)
{
    return _mm_loadu_si128((const __m128i *)from);
}

static void store16(uint8_t *to, __m128i value)
{
    _mm_storeu_si128((__m128i *)to, value);
}

/* Two rows of four words and two quads are the same halves in another order, so one step goes either way. */
static void exchange_halves(const uint8_t *from_a, const uint8_t *from_b, uint8_t *to_a, uint8_t *to_b)
{
    __m128i a = load16(from_a), b = load16(from_b);
    store16(to_a, _mm_unpacklo_epi64(a, b));
    store16(to_b, _mm_unpackhi_epi64(a, b));
}

static void words_to_blocks(uint8_t *blocks, const uint8_t *rows, ptrdiff_t pitch)
{
    for (int y = 0; y < CELL_SIZE; y += 2, rows += 2 * pitch) {
        uint8_t *quads = blocks + block_offset(0, y / 4) + y % 4 * 16;
        for (int i = 0; i < 4; i++)
            exchange_halves(rows + 16 * i, rows + pitch + 16 * i, quads + BLOCK_BYTES * i,
                            quads + BLOCK_BYTES * i + 16);
    }
}

static void blocks_to_words(const uint8_t *blocks, uint8_t *rows, ptrdiff_t pitch)
{
    for (int y = 0; y < CELL_SIZE; y += 2, rows += 2 * pitch) {
        const uint8_t *quads = blocks + block_offset(0, y / 4) + y % 4 * 16;
        for (int i = 0; i < 4; i++)
            exchange_halves(quads + BLOCK_BYTES * i, quads + BLOCK_BYTES * i + 16, rows + 16 * i,
                            rows + pitch + 16 * i);
    }
}

static void bytes_to_blocks(uint8_t *blocks, const uint8_t *rows, ptrdiff_t pitch)
{
    for (int y = 0; y < 4; y++, rows += 4 * pitch, blocks += TILE_ROW_BYTES / 4) {
        __m128i a = load16(rows), b = load16(rows + pitch), c = load16(rows + 2 * pitch), d = load16(rows + 3 * pitch);
        __m128i low[2] = {_mm_unpacklo_epi16(a, b), _mm_unpackhi_epi16(a, b)};
        __m128i high[2] = {_mm_unpacklo_epi16(c, d), _mm_unpackhi_epi16(c, d)};
        for (int i = 0; i < 2; i++) {
            store16(blocks + 32 * i, _mm_unpacklo_epi64(low[i], high[i]));
            store16(blocks + 32 * i + 16, _mm_unpackhi_epi64(low[i], high[i]));
        }
    }
}

static void blocks_to_bytes(const uint8_t *blocks, uint8_t *rows, ptrdiff_t pitch)
{
    for (int y = 0; y < 4; y++, rows += 4 * pitch, blocks += TILE_ROW_BYTES / 4) {
        __m128i by_row[4];
        for (int i = 0; i < 4; i++)
            by_row[i] = _mm_shufflehi_epi16(_mm_shufflelo_epi16(load16(blocks + 16 * i), 0xD8), 0xD8);
        __m128i low[2] = {_mm_unpacklo_epi32(by_row[0], by_row[1]), _mm_unpackhi_epi32(by_row[0], by_row[1])};
        __m128i high[2] = {_mm_unpacklo_epi32(by_row[2], by_row[3]), _mm_unpackhi_epi32(by_row[2], by_row[3])};
        for (int i = 0; i < 2; i++) {
            store16(rows + 2 * i * pitch, _mm_unpacklo_epi64(low[i], high[i]));
            store16(rows + (2 * i + 1) * pitch, _mm_unpackhi_epi64(low[i], high[i]));
        }
    }
}

/* A quad of four floats is its pixels in a surface, and its channels in a tile: one step goes either way. */
static void transpose_quad(uint8_t *const from[4], uint8_t *const to[4])
{
    __m128 a = _mm_loadu_ps((float *)from[0]), b = _mm_loadu_ps((float *)from[1]);
    __m128 c = _mm_loadu_ps((float *)from[2]), d = _mm_loadu_ps((float *)from[3]);
    _MM_TRANSPOSE4_PS(a, b, c, d);
    _mm_storeu_ps((float *)to[0], a);
    _mm_storeu_ps((float *)to[1], b);
    _mm_storeu_ps((float *)to[2], c);
    _mm_storeu_ps((float *)to[3], d);
}

static inline void move_floats(uint8_t *blocks, uint8_t *rows, ptrdiff_t pitch, bool store)
{
    for (int y = 0; y < CELL_SIZE; y += 2, rows += 2 * pitch) {
        for (int x = 0; x < CELL_SIZE; x += 2) {
            uint8_t *quad = blocks + block_offset(x / 4, y / 4) + y % 4 * 16 + x % 4 * 8, *first = rows + 16 * x;
            uint8_t *pixels[4] = {first, first + 16, first + pitch, first + pitch + 16};
            uint8_t *channels[4] = {quad, quad + TILE_PLANE_BYTES, quad + 2 * TILE_PLANE_BYTES,
                                    quad + 3 * TILE_PLANE_BYTES};
            transpose_quad(store ? channels : pixels, store ? pixels : channels);
        }
    }
}

void cell_move(SurfaceFormat format, uint8_t *blocks, uint8_t *rows, ptrdiff_t pitch, bool store)
{
    if (format == SURFACE_RGBA32F && store)
        move_floats(blocks, rows, pitch, true);
    else if (format == SURFACE_RGBA32F)
        move_floats(blocks, rows, pitch, false);
    else if (store)
        (format == SURFACE_STENCIL8 ? blocks_to_bytes : blocks_to_words)(blocks, rows, pitch);
    else
        (format == SURFACE_STENCIL8 ? bytes_to_blocks : words_to_blocks)(blocks, rows, pitch);
}
