/* What the ways of finding coverage share. Each turns a primitive's edges into stamps. */
#ifndef FATHOM_RASTER_COVER_H
#define FATHOM_RASTER_COVER_H

#include "vector.h"

/* With narrow vectors, a primitive is sooner worth the solo kernel. */
enum { FEW_BLOCKS = NATIVE_LANES == 16 ? 16 : 12 };

/* What the code below is specialised for. */
typedef struct StampShape {
    int samples, lanes;
} StampShape;

/* Calls `function(..., shape)` with a constant shape. The interpreter's vectors are wider than SSE2's. */
#define WITH_STAMP_SHAPE(tile, function, ...)                                                              \
    (NATIVE_LANES == 4 && (tile)->lanes != NATIVE_LANES                                                    \
         ? function(__VA_ARGS__, (StampShape){(tile)->samples == 1 ? 1 : MULTISAMPLE_COUNT, IR_MAX_LANES}) \
     : (tile)->samples == 1 ? function(__VA_ARGS__, (StampShape){1, NATIVE_LANES})                         \
                            : function(__VA_ARGS__, (StampShape){MULTISAMPLE_COUNT, NATIVE_LANES}))

/* Bits `low` to `high`; none when `high` is one less. */
ALWAYS_INLINE unsigned bit_range(int low, int high)
{
    return (1u << (high + 1)) - (1u << low);
}

/* From a set of a grid's four columns and one of its rows to the set of its places. */
ALWAYS_INLINE unsigned places_of(unsigned columns, unsigned rows)
{
    static const uint16_t column_places[16] = {0x0000, 0x0505, 0x0A0A, 0x0F0F, 0x5050, 0x5555, 0x5A5A, 0x5F5F,
                                               0xA0A0, 0xA5A5, 0xAAAA, 0xAFAF, 0xF0F0, 0xF5F5, 0xFAFA, 0xFFFF};
    static const uint16_t row_places[16] = {0x0000, 0x0033, 0x00CC, 0x00FF, 0x3300, 0x3333, 0x33CC, 0x33FF,
                                            0xCC00, 0xCC33, 0xCCCC, 0xCCFF, 0xFF00, 0xFF33, 0xFFCC, 0xFFFF};
    return column_places[columns & 15] & row_places[rows & 15];
}

/* A primitive's pixels within the tile, inclusive. */
typedef struct Bounds {
    int x0, y0, x1, y1;
} Bounds;

ALWAYS_INLINE unsigned cells_within(Bounds bounds)
{
    return places_of(bit_range(bounds.x0 >> 4, bounds.x1 >> 4), bit_range(bounds.y0 >> 4, bounds.y1 >> 4));
}

ALWAYS_INLINE void require_cells(Tile *tile, unsigned cells)
{
    if (UNLIKELY(cells & ~tile->ready)) {
        tile_load(tile, tile->draw->kernels->reads, cells);
        tile->ready |= cells;
    }
}

/* Cuts a block into the kernel's vectors, and keeps those that are not empty. `place` is as in Stamp. */
ALWAYS_INLINE Stamp *add_block(Stamp *out, unsigned place, const unsigned *masks, StampShape shape)
{
#pragma GCC unroll 4
    for (int lane = 0; lane < 16; lane += shape.lanes) {
        unsigned any = 0;
        uint16_t *words = (uint16_t *)out;
        words[0] = (uint16_t)(place + 4 * lane);
        for (int sample = 0; sample < shape.samples; sample++)
            any |= words[1 + sample] = (uint16_t)(masks[sample] >> lane & ((1u << shape.lanes) - 1));
        out += (any != 0) * (stamp_size(shape.samples) / sizeof(Stamp));
    }
    return out;
}

/* What the pending primitives that span few blocks cover. */
typedef struct SmallCoverage {
    /* By sample, by the block's number within its primitive, and by slot: a Stamp of the whole block. */
    uint32_t blocks[MULTISAMPLE_COUNT][FEW_BLOCKS][SETUP_SLOTS];
    uint16_t touched[SETUP_SLOTS + 4]; /* The numbers of the blocks that are not empty, as a set. */
    unsigned slots;
} SmallCoverage;

void FOR_THIS_ISA(measure_small)(Tile *tile, SmallCoverage *coverage);
/* Adds the stamps of a primitive that spans many blocks. */
void FOR_THIS_ISA(cover_large)(Tile *tile, int slot);

#endif
