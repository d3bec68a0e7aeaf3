/* Coverage: from edges to stamps. A tile is 4 by 4 cells, a cell 4 by 4 blocks and a block 4 by 4 pixels, so one step
 * of sixteen lanes serves each level. */
#include "vector.h"

enum {
    FEW_BLOCKS = 6,      /* Up to this many are simply all tried. */
    OCCLUDER_BLOCKS = 16 /* From this many on, hierarchical depth pays. */
};

/* From a set of a grid's four columns, or rows, to the set of its places. */
static const uint16_t column_places[16] = {0x0000, 0x0505, 0x0A0A, 0x0F0F, 0x5050, 0x5555, 0x5A5A, 0x5F5F,
                                           0xA0A0, 0xA5A5, 0xAAAA, 0xAFAF, 0xF0F0, 0xF5F5, 0xFAFA, 0xFFFF};
static const uint16_t row_places[16] = {0x0000, 0x0033, 0x00CC, 0x00FF, 0x3300, 0x3333, 0x33CC, 0x33FF,
                                        0xCC00, 0xCC33, 0xCCCC, 0xCCFF, 0xFF00, 0xFF33, 0xFFCC, 0xFFFF};
static const uint8_t grid_x[16] = {0, 1, 0, 1, 2, 3, 2, 3, 0, 1, 0, 1, 2, 3, 2, 3};
static const uint8_t grid_y[16] = {0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3};

/* One primitive in one tile. */
typedef struct Coverer {
    Sixteen steps[3];
    int32_t a[3], b[3], c[MULTISAMPLE_COUNT][3];
    int x0, y0, x1, y1;     /* Its bounds in the tile, inclusive. */
    uint64_t columns, rows; /* The same, as sets. */
    int samples, lanes;
    Stamp *out;
} Coverer;

/* Bits `low` to `high`; none when `high` is one less. */
ALWAYS_INLINE unsigned bit_range(int low, int high)
{
    return (1u << (high + 1)) - (1u << low);
}

ALWAYS_INLINE unsigned places_of(unsigned columns, unsigned rows)
{
    return column_places[columns & 15] & row_places[rows & 15];
}

/* The places of a grid, of 2^shift pixels a side, where an edge that starts at `values` is negative. */
ALWAYS_INLINE unsigned places_outside(const Coverer *coverer, const int32_t values[3], int shift)
{
    unsigned outside = 0;
    for (int i = 0; i < PARTS; i++) {
        Native any = ((coverer->steps[0].part[i] * (1 << shift)) + values[0]) |
                     ((coverer->steps[1].part[i] * (1 << shift)) + values[1]) |
                     ((coverer->steps[2].part[i] * (1 << shift)) + values[2]);
        outside |= native_signs(any) << i * NATIVE_LANES;
    }
    return outside;
}

/* Cuts a block into the kernel's vectors, and keeps those that are not empty. */
ALWAYS_INLINE void add_stamps(Coverer *coverer, int block_x, int block_y, const unsigned *masks)
{
    unsigned offset = block_offset(block_x, block_y), all_lanes = (1u << coverer->lanes) - 1;
    for (int lane = 0; lane < 16; lane += coverer->lanes) {
        uint16_t words[1 + MULTISAMPLE_COUNT + 1] = {(uint16_t)(offset + 4 * lane)};
        unsigned any = 0;
        for (int sample = 0; sample < coverer->samples; sample++)
            any |= words[1 + sample] = (uint16_t)(masks[sample] >> lane & all_lanes);
        memcpy(coverer->out, words, stamp_size(coverer->samples));
        coverer->out += (any != 0) * (stamp_size(coverer->samples) / sizeof(Stamp));
    }
}

ALWAYS_INLINE void cover_block(Coverer *coverer, int block_x, int block_y)
{
    int x = block_x * BLOCK_SIZE, y = block_y * BLOCK_SIZE;
    unsigned bounded = places_of((unsigned)(coverer->columns >> x), (unsigned)(coverer->rows >> y));
    unsigned masks[MULTISAMPLE_COUNT];
    for (int sample = 0; sample < coverer->samples; sample++) {
        int32_t values[3];
        for (int i = 0; i < 3; i++)
            values[i] = coverer->c[sample][i] + (coverer->a[i] * x + coverer->b[i] * y);
        masks[sample] = bounded & ~places_outside(coverer, values, 0);
    }
    add_stamps(coverer, block_x, block_y, masks);
}

/* Each edge at the pixel and sample of the tile's first square, of `size` pixels, where it is greatest or least. */
ALWAYS_INLINE void extreme_values(const Coverer *coverer, int size, bool greatest, int32_t values[3])
{
    for (int i = 0; i < 3; i++) {
        int32_t c = coverer->c[0][i], a = coverer->a[i], b = coverer->b[i];
        for (int sample = 1; sample < coverer->samples; sample++)
            c = greatest ? max_int(c, coverer->c[sample][i]) : min_int(c, coverer->c[sample][i]);
        values[i] = c + (size - 1) * (greatest ? max_int(a, 0) + max_int(b, 0) : min_int(a, 0) + min_int(b, 0));
    }
}

ALWAYS_INLINE void cover_cells(Coverer *coverer, unsigned cells)
{
    static const unsigned full[MULTISAMPLE_COUNT] = {ALL_SIXTEEN, ALL_SIXTEEN, ALL_SIXTEEN, ALL_SIXTEEN};
    int32_t greatest[3], least[3];
    extreme_values(coverer, BLOCK_SIZE, true, greatest);
    extreme_values(coverer, BLOCK_SIZE, false, least);
    unsigned some_columns = bit_range(coverer->x0 / 4, coverer->x1 / 4),
             some_rows = bit_range(coverer->y0 / 4, coverer->y1 / 4);
    unsigned whole_columns =
        some_columns & ~((coverer->x0 % 4 != 0) << coverer->x0 / 4) & ~((coverer->x1 % 4 != 3) << coverer->x1 / 4);
    unsigned whole_rows =
        some_rows & ~((coverer->y0 % 4 != 0) << coverer->y0 / 4) & ~((coverer->y1 % 4 != 3) << coverer->y1 / 4);

    for (; cells; cells &= cells - 1) {
        int block_x = 4 * grid_x[__builtin_ctz(cells)], block_y = 4 * grid_y[__builtin_ctz(cells)];
        int32_t most[3], fewest[3];
        for (int i = 0; i < 3; i++) {
            int32_t step = (coverer->a[i] * block_x + coverer->b[i] * block_y) * BLOCK_SIZE;
            most[i] = greatest[i] + step;
            fewest[i] = least[i] + step;
        }
        unsigned some = places_of(some_columns >> block_x, some_rows >> block_y) & ~places_outside(coverer, most, 2);
        unsigned whole =
            places_of(whole_columns >> block_x, whole_rows >> block_y) & ~places_outside(coverer, fewest, 2);
        if (whole == ALL_SIXTEEN) {
            for (int i = 0; i < 16; i++)
                add_stamps(coverer, block_x + i % 4, block_y + i / 4, full);
            continue;
        }
        for (unsigned rest = whole; rest; rest &= rest - 1)
            add_stamps(coverer, block_x + grid_x[__builtin_ctz(rest)], block_y + grid_y[__builtin_ctz(rest)], full);
        for (unsigned rest = some & ~whole; rest; rest &= rest - 1)
            cover_block(coverer, block_x + grid_x[__builtin_ctz(rest)], block_y + grid_y[__builtin_ctz(rest)]);
    }
}

ALWAYS_INLINE void require_cells(Tile *tile, unsigned cells)
{
    if (UNLIKELY(cells & ~tile->ready)) {
        tile_load(tile, tile->draw->kernels->reads, cells);
        tile->ready |= cells;
    }
}

ALWAYS_INLINE void start_coverer(Coverer *coverer, const Tile *tile, int slot)
{
    const Primitive *primitive = tile->pending[slot];
    coverer->x0 = max_int(primitive->x0 - tile->area.x0, 0);
    coverer->y0 = max_int(primitive->y0 - tile->area.y0, 0);
    coverer->x1 = min_int(primitive->x1 - tile->area.x0, TILE_SIZE - 1);
    coverer->y1 = min_int(primitive->y1 - tile->area.y0, TILE_SIZE - 1);
    coverer->columns = (2ull << (coverer->x1 & 63)) - (1ull << (coverer->x0 & 63));
    coverer->rows = (2ull << (coverer->y1 & 63)) - (1ull << (coverer->y0 & 63));
    for (int i = 0; i < 3; i++) {
        coverer->a[i] = tile->edges.a[i][slot];
        coverer->b[i] = tile->edges.b[i][slot];
        coverer->steps[i] = grid_steps(coverer->a[i], coverer->b[i]);
        for (int sample = 0; sample < coverer->samples; sample++)
            coverer->c[sample][i] = tile->edges.c[sample][i][slot];
    }
    coverer->out = tile->next_stamp;
}

/* Adds a primitive's stamps, and gives the number of blocks within its bounds. */
ALWAYS_INLINE int cover(Tile *tile, int slot, int samples, int lanes)
{
    Coverer coverer;
    coverer.samples = samples;
    coverer.lanes = lanes;
    start_coverer(&coverer, tile, slot);
    int left = coverer.x0 >> 2, right = coverer.x1 >> 2, bottom = coverer.y0 >> 2, top = coverer.y1 >> 2;
    int blocks = (right - left + 1) * (top - bottom + 1);
    unsigned cells = places_of(bit_range(left >> 2, right >> 2), bit_range(bottom >> 2, top >> 2));
    if (blocks <= FEW_BLOCKS) {
        require_cells(tile, cells);
        for (int i = 0, x = left, y = bottom; i < blocks; i++) {
            cover_block(&coverer, x, y);
            y += x == right;
            x = x == right ? left : x + 1;
        }
    } else {
        int32_t greatest[3];
        extreme_values(&coverer, CELL_SIZE, true, greatest);
        cells &= ~places_outside(&coverer, greatest, 4);
        require_cells(tile, cells);
        if (cells && blocks >= OCCLUDER_BLOCKS && tile->draw->kernels->may_skip_hidden)
            cells &= ~FOR_THIS_ISA(hidden_cells)(tile, slot, cells);
        cover_cells(&coverer, cells);
    }
    tile->touched |= cells;
    tile->next_stamp = coverer.out;
    return blocks;
}

ALWAYS_INLINE void rasterize(Tile *tile, int samples, int lanes)
{
    for (int slot = 0; slot < tile->pending_count; slot++) {
        const Primitive *primitive = tile->pending[slot];
        if (UNLIKELY(primitive->draw != tile->draw))
            tile_switch_draw(tile, primitive->draw);
        Stamp *first = tile->next_stamp;
        int blocks = cover(tile, slot, samples, lanes);
        if (UNLIKELY(primitive->stippled))
            tile_stipple(tile, primitive, first);
        *tile->next_span = (Span){primitive, tile->next_stamp, (uint32_t)slot};
        tile->next_span += tile->next_stamp != first;
        /* A large primitive is drawn at once, so that it can hide the next. */
        if (UNLIKELY(blocks >= 4 * OCCLUDER_BLOCKS || tile->next_stamp > tile->stamps + STAMP_WORDS / 2 - 8))
            tile_shade(tile);
    }
    tile_shade(tile);
}

void FOR_THIS_ISA(rasterize)(Tile *tile)
{
    FOR_THIS_ISA(set_up)(tile);
    /* The interpreter's vectors are wider than SSE2's. */
    if (NATIVE_LANES == 4 && tile->lanes != NATIVE_LANES)
        rasterize(tile, tile->samples == 1 ? 1 : MULTISAMPLE_COUNT, IR_MAX_LANES);
    else if (tile->samples == 1)
        rasterize(tile, 1, NATIVE_LANES);
    else
        rasterize(tile, MULTISAMPLE_COUNT, NATIVE_LANES);
}
