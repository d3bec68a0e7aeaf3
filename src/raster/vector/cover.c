/* Takes each pending primitive to its stamps, by the way that suits its size. */
#include "cover.h"

/* Adds the stamps of the small primitives from `first` up to `end`, in order. */
ALWAYS_INLINE void cover_small(Tile *tile, const SmallCoverage *coverage, int first, int end, StampShape shape)
{
    enum { SLOTS_PER_WORD = WORD_BITS / 16 };
    /* The cell that each four blocks of a plane lie in. */
    static const uint16_t cell_bits[TILE_PIXELS / 64] = {
#define CELL_ROW(y) 1 << (y), 2 << (y), 16 << (y), 32 << (y)
#define CELL_ROWS(y) CELL_ROW(y), CELL_ROW(y), CELL_ROW(y), CELL_ROW(y)
        CELL_ROWS(0), CELL_ROWS(2), CELL_ROWS(8), CELL_ROWS(10)};
    Stamp *out = tile->next_stamp;
    unsigned cells = 0;
    for (; first < end; first += SLOTS_PER_WORD) {
        size_t blocks;
        memcpy(&blocks, coverage->touched + first, sizeof blocks);
        for (blocks &= SIZE_MAX >> 16 * max_int(first + SLOTS_PER_WORD - end, 0); blocks; blocks &= blocks - 1) {
            unsigned bit = lowest_bit(blocks), slot = first + bit / 16, masks[MULTISAMPLE_COUNT];
            for (int sample = 0; sample < shape.samples; sample++)
                masks[sample] = coverage->blocks[sample][bit % 16][slot] >> 16;
            uint32_t whole = coverage->blocks[0][bit % 16][slot];
            cells |= cell_bits[(whole & 0xFFFF) / (4 * BLOCK_BYTES)];
            if (shape.lanes == 16 && shape.samples == 1)
                memcpy(out++, &whole, sizeof whole);
            else
                out = add_block(out, whole & 0xFFFF, masks, shape);
        }
    }
    tile->next_stamp = out;
    tile->touched |= cells;
    require_cells(tile, cells);
}

ALWAYS_INLINE void rasterize(Tile *tile, StampShape shape)
{
    SmallCoverage coverage;
    FOR_THIS_ISA(measure_small)(tile, &coverage);
    /* Neighbouring small primitives of one draw are taken together. */
    unsigned alone = ~coverage.slots | tile->stippled_slots, starts = alone | alone << 1 | tile->draw_starts;
    for (int slot = 0, end; slot < tile->pending_count; slot = end) {
        const Primitive *primitive = tile->job->primitives[slot];
        end = slot + 1 + __builtin_ctz(starts >> (slot + 1));
        if (primitive->draw != tile->draw)
            tile_switch_draw(tile, primitive->draw);
        Stamp *first = tile->next_stamp;
        bool is_small = coverage.slots >> slot & 1;
        if (is_small)
            cover_small(tile, &coverage, slot, end, shape);
        else
            FOR_THIS_ISA(cover_large)(tile, slot);
        if (UNLIKELY(primitive->stippled))
            tile_stipple(tile, primitive, first);
        if (!is_small && tile->next_stamp >= first + SOLO_STAMPS * stamp_size(shape.samples) / sizeof(Stamp))
            tile_draw_stamps(tile, first);
    }
    tile_draw_stamps(tile, tile->next_stamp);
}

void FOR_THIS_ISA(rasterize)(Tile *tile)
{
    FOR_THIS_ISA(set_up)(tile);
    WITH_STAMP_SHAPE(tile, rasterize, tile);
}
