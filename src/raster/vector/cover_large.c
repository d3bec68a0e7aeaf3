/* Coverage of a primitive that spans many blocks. Whole cells are accepted, rejected or found hidden at once. In the
 * rest each row of pixels gets its exact ends, and then a block's mask is one comparison of sixteen bytes. */
#include "cover.h"

enum { BLOCK_ROWS = TILE_SIZE / BLOCK_SIZE, BYTE_BIAS = 0x80, ROWS_PER_WORD = WORD_BITS / BLOCK_ROWS };

/* For each row of blocks, bytes in the order of a block's pixels. Both are biased, for a signed comparison. */
typedef struct Rows {
    __m128i start[MULTISAMPLE_COUNT][BLOCK_ROWS + 3], length[MULTISAMPLE_COUNT][BLOCK_ROWS + 3];
    uint32_t blocks[BLOCK_ROWS + 3][4]; /* The first of each four is the set of blocks that the row touches. */
} Rows;

/* The cells in which some edge is negative: everywhere, or else anywhere. */
ALWAYS_INLINE unsigned cells_outside(const Edges *edges, int slot, int samples, bool everywhere)
{
    Sixteen any = {0};
    for (int i = 0; i < 3; i++) {
        int32_t a = edges->a[i][slot], b = edges->b[i][slot], c = edges->c[0][i][slot];
        for (int sample = 1; sample < samples; sample++)
            c = everywhere ? max_int(c, edges->c[sample][i][slot]) : min_int(c, edges->c[sample][i][slot]);
        c += (CELL_SIZE - 1) * (everywhere ? max_int(a, 0) + max_int(b, 0) : min_int(a, 0) + min_int(b, 0));
        Sixteen steps = grid_steps(a * CELL_SIZE, b * CELL_SIZE);
        for (int part = 0; part < PARTS; part++)
            any.part[part] |= steps.part[part] + c;
    }
    unsigned outside = 0;
    for (int part = 0; part < PARTS; part++)
        outside |= native_signs(any.part[part]) << part * NATIVE_LANES;
    return outside;
}

ALWAYS_INLINE unsigned cells_wholly_within(Bounds bounds)
{
    int x0 = (bounds.x0 + CELL_SIZE - 1) >> 4, x1 = (bounds.x1 + 1) >> 4;
    int y0 = (bounds.y0 + CELL_SIZE - 1) >> 4, y1 = (bounds.y1 + 1) >> 4;
    return places_of(bit_range(x0, max_int(x0, x1) - 1), bit_range(y0, max_int(y0, y1) - 1));
}

ALWAYS_INLINE Stamp *add_whole_cell(Stamp *out, unsigned place, StampShape shape)
{
    static const unsigned full[MULTISAMPLE_COUNT] = {ALL_SIXTEEN, ALL_SIXTEEN, ALL_SIXTEEN, ALL_SIXTEEN};
    for (int row = 0; row < 4; row++, place += TILE_ROW_BYTES) {
        for (int i = 0; shape.samples > 1 && i < 4; i++)
            out = add_block(out, place + BLOCK_BYTES * i, full, shape);
        for (int i = 0; shape.samples == 1 && i < CELL_SIZE * BLOCK_SIZE / shape.lanes; i++)
            memcpy(out++, &(uint32_t){(place + 4 * shape.lanes * i) | ((1u << shape.lanes) - 1) << 16}, sizeof *out);
    }
    return out;
}

/* Each four lanes are the rows of a block. */
ALWAYS_INLINE Native in_block_order(Native bytes)
{
    bytes |= bytes << 8;
    return QUAD_SHUFFLE(bytes, 0, 0, 2, 2) | native_shl(QUAD_SHUFFLE(bytes, 1, 1, 3, 3), 16);
}

ALWAYS_INLINE Native power_of_two(Native exponent)
{
    return __builtin_convertvector((NativeFloats)((exponent + 127) << 23), Native);
}

/* The first pixel of each row on the far side of an edge, which is `at_start` at pixel 0. The quotient is good to far
 * better than half a pixel, and the edge function itself settles the rest. */
ALWAYS_INLINE Native crossing(Native at_start, int32_t a, float inverse)
{
    NativeFloats estimate = native_floats(at_start) * inverse + 0.5f;
    estimate = NATIVE(min_ps)(NATIVE(max_ps)(estimate, (NativeFloats){0}), (NativeFloats){0} + (float)TILE_SIZE);
    Native x = __builtin_convertvector(estimate, Native);
    return x - (((at_start + x * a) ^ (a >> 31)) >> 31);
}

ALWAYS_INLINE void measure_rows(Rows *rows, const Edges *edges, int slot, Bounds bounds, int samples)
{
    float inverses[3];
    for (int i = 0; i < 3; i++)
        inverses[i] = edges->a[i][slot] ? -1 / (float)edges->a[i][slot] : -2.0f * TILE_SIZE;
    for (int row = bounds.y0 / BLOCK_SIZE; row <= bounds.y1 / BLOCK_SIZE; row += NATIVE_LANES / BLOCK_SIZE) {
        Native y = native_lane_numbers() + row * BLOCK_SIZE, blocks = {0};
        Native bounded = (y >= bounds.y0) & (y <= bounds.y1);
        y &= bounded;
        for (int sample = 0; sample < samples; sample++) {
            Native start = native_splat(bounds.x0), end = bounded & (bounds.x1 + 1);
            for (int i = 0; i < 3; i++) {
                int32_t a = edges->a[i][slot], ends = a >> 31;
                Native x = crossing(y * edges->b[i][slot] + edges->c[sample][i][slot], a, inverses[i]);
                start = native_max16(start, x & ~ends);
                end = native_min16(end, x | (~ends & 0x7F));
            }
            Native any = end > start;
            blocks |= (power_of_two((end + 3) >> 2) - power_of_two(start >> 2)) & any;
            native_store(&rows->start[sample][row], in_block_order(start ^ BYTE_BIAS));
            native_store(&rows->length[sample][row], in_block_order(((end - start) & any) ^ BYTE_BIAS));
        }
        blocks |= QUAD_SHUFFLE(blocks, 1, 0, 3, 2);
        native_store(rows->blocks[row], blocks | QUAD_SHUFFLE(blocks, 2, 3, 0, 1));
    }
}

/* The blocks of a row that lie in `cells`. */
ALWAYS_INLINE unsigned blocks_in_cells(unsigned cells, int row)
{
    static const uint16_t spread[4] = {0x00, 0x0F, 0xF0, 0xFF};
    unsigned four = cells >> ((row >> 1 & 2) | (row & 8));
    return spread[four & 3] | spread[four >> 4 & 3] << 8;
}

ALWAYS_INLINE Stamp *add_blocks(Stamp *out, const Rows *rows, int first_row, size_t blocks, int slot, StampShape shape)
{
#define BLOCK_X(x)                                                                                     \
    {                                                                                                  \
        x, x + 1, x, x + 1, x + 2, x + 3, x + 2, x + 3, x, x + 1, x, x + 1, x + 2, x + 3, x + 2, x + 3 \
    }
#define CELL_X(x) BLOCK_X((x)), BLOCK_X((x + 4)), BLOCK_X((x + 8)), BLOCK_X((x + 12)) /* NOLINT */
    static _Alignas(16) const uint8_t pixel_x[BLOCK_ROWS][16] = {CELL_X(0), CELL_X(16), CELL_X(32), CELL_X(48)};
    for (; blocks; blocks &= blocks - 1) {
        unsigned block = first_row * BLOCK_ROWS + lowest_bit(blocks), masks[MULTISAMPLE_COUNT];
        __m128i x = _mm_load_si128((const __m128i *)pixel_x[block % BLOCK_ROWS]);
        for (int sample = 0; sample < shape.samples; sample++)
            masks[sample] = (unsigned)_mm_movemask_epi8(_mm_cmpgt_epi8(
                rows->length[sample][block / BLOCK_ROWS], _mm_sub_epi8(x, rows->start[sample][block / BLOCK_ROWS])));
        out = add_block(out, block * BLOCK_BYTES + slot, masks, shape);
    }
    return out;
}

ALWAYS_INLINE Stamp *add_cut_cells(Stamp *out, const Edges *edges, int slot, Bounds bounds, unsigned cells,
                                   StampShape shape)
{
    /* Only the rows of those cells. */
    unsigned cell_rows =
        (cells & 0x33 ? 1 : 0) | (cells & 0xCC ? 2 : 0) | (cells & 0x3300 ? 4 : 0) | (cells & 0xCC00 ? 8 : 0);
    bounds.y0 = max_int(bounds.y0, CELL_SIZE * __builtin_ctz(cell_rows));
    bounds.y1 = min_int(bounds.y1, CELL_SIZE * (32 - __builtin_clz(cell_rows)) - 1);
    Rows rows;
    measure_rows(&rows, edges, slot, bounds, shape.samples);
    for (int first = bounds.y0 / BLOCK_SIZE, last = bounds.y1 / BLOCK_SIZE; first <= last; first += ROWS_PER_WORD) {
        size_t blocks = 0;
        for (int i = 0; i < ROWS_PER_WORD; i++) {
            int row = min_int(first + i, last);
            blocks |= (size_t)(rows.blocks[row][0] & blocks_in_cells(cells, row)) << (row - first) * BLOCK_ROWS;
        }
        out = add_blocks(out, &rows, first, blocks, slot, shape);
    }
    return out;
}

ALWAYS_INLINE void cover_large(Tile *tile, int slot, StampShape shape)
{
    Bounds bounds = {tile->edges.x0[slot], tile->edges.y0[slot], tile->edges.x1[slot], tile->edges.y1[slot]};
    unsigned cells = cells_within(bounds) & ~cells_outside(&tile->edges, slot, shape.samples, true);
    require_cells(tile, cells);
    if (cells && tile->draw->kernels->may_skip_hidden)
        cells &= ~FOR_THIS_ISA(hidden_cells)(tile, slot, cells);
    if (!cells)
        return;
    tile->touched |= cells;
    unsigned whole = cells & cells_wholly_within(bounds);
    if (whole)
        whole &= ~cells_outside(&tile->edges, slot, shape.samples, false);
    Stamp *out = tile->next_stamp;
    for (unsigned rest = whole; rest; rest &= rest - 1)
        out = add_whole_cell(out, cell_offset((unsigned)__builtin_ctz(rest)) + slot, shape);
    tile->next_stamp = cells == whole ? out : add_cut_cells(out, &tile->edges, slot, bounds, cells & ~whole, shape);
}

void FOR_THIS_ISA(cover_large)(Tile *tile, int slot)
{
    WITH_STAMP_SHAPE(tile, cover_large, tile, slot);
}
