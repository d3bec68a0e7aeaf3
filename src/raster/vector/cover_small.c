/* Coverage of primitives that span few blocks. Each lane takes one primitive, and tries every pixel of each of its
 * blocks, so nothing branches on any one primitive's shape. */
#include "cover.h"

/* The places of a block's columns, or rows, from `first` to `last`. */
ALWAYS_INLINE Native places_between(Native first, Native last, const int32_t places[BLOCK_SIZE])
{
    Native outside = {0};
    for (int i = 0; i < BLOCK_SIZE; i++)
        outside |= ((first > i) | (last < i)) & places[i];
    return ~outside;
}

/* The pixels at which some edge is negative. */
ALWAYS_INLINE Native pixels_outside(const Native corner[3], const Native a[3], const Native b[3])
{
    NativeWords outside = {0};
#pragma GCC unroll 4
    for (unsigned quad = 0; quad < 16; quad += 4) {
        NativeWords any[4] = {{0}};
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++) {
            NativeWords across = (NativeWords)a[i], up = (NativeWords)b[i];
            NativeWords value =
                (NativeWords)corner[i] + across * (unsigned)place_x(quad) + up * (unsigned)place_y(quad);
            any[0] |= value;
            any[1] |= value + across;
            any[2] |= value + up;
            any[3] |= value + up + across;
        }
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
            outside = outside >> 1 | (any[i] & 0x80000000u);
    }
    return (Native)(outside >> 16);
}

ALWAYS_INLINE void measure(Tile *tile, SmallCoverage *coverage, int first, int samples)
{
    static const int32_t columns[BLOCK_SIZE] = {0x0505, 0x0A0A, 0x5050, 0xA0A0};
    static const int32_t rows[BLOCK_SIZE] = {0x0033, 0x00CC, 0x3300, 0xCC00};
    const Edges *edges = &tile->edges;
    Native x0 = native_load(edges->x0 + first), x1 = native_load(edges->x1 + first);
    Native y0 = native_load(edges->y0 + first), y1 = native_load(edges->y1 + first);
    Native left = x0 & -BLOCK_SIZE, x = left, y = y0 & -BLOCK_SIZE;
    Native small = native_dot16(((x1 - x) >> 2) + 1, ((y1 - y) >> 2) + 1) <= FEW_BLOCKS;
    small &= native_lane_numbers() < tile->pending_count - first;
    coverage->slots |= native_signs(small) << first;

    Native a[3], b[3], touched = {0};
    for (int i = 0; i < 3; i++) {
        a[i] = native_load(edges->a[i] + first);
        b[i] = native_load(edges->b[i] + first);
    }
    for (int step = 0; native_signs(small); step++) {
        Native bounded = places_between(x0 - x, x1 - x, columns) & places_between(y0 - y, y1 - y, rows);
        Native any = {0}, shifts[3];
        for (int i = 0; i < 3; i++)
            shifts[i] = native_scale(a[i], x) + native_scale(b[i], y);
#pragma GCC unroll 1
        for (int sample = 0; sample < samples; sample++) {
            Native corner[3];
            for (int i = 0; i < 3; i++)
                corner[i] = native_load(edges->c[sample][i] + first) + shifts[i];
            Native mask = bounded & ~pixels_outside(corner, a, b) & 0xFFFF;
            Native place = y * (TILE_ROW_BYTES / BLOCK_SIZE) + x * (BLOCK_BYTES / BLOCK_SIZE);
            native_store(coverage->blocks[sample][step] + first,
                         native_shl(mask, 16) | (place + native_lane_numbers() + first));
            any |= mask;
        }
        touched |= small & (any != 0) & (1 << step);
        Native wraps = x + BLOCK_SIZE > x1;
        x = (left & wraps) | ((x + BLOCK_SIZE) & ~wraps);
        y += wraps & BLOCK_SIZE;
        small &= y <= y1;
        y &= small;
    }
    native_store_halves(coverage->touched + first, touched);
}

void FOR_THIS_ISA(measure_small)(Tile *tile, SmallCoverage *coverage)
{
    coverage->slots = 0;
#pragma GCC unroll 1
    for (int first = 0; first < tile->pending_count; first += NATIVE_LANES) {
        if (tile->samples == 1)
            measure(tile, coverage, first, 1);
        else
            measure(tile, coverage, first, MULTISAMPLE_COUNT);
    }
}
