/* Takes each pending primitive to its stamps, by the way that suits its size. */
#include "cover.h"

enum { FEW_BLOCKS = 12 }; /* Up to this many are simply all tried. */

/* A tiny triangle brings its coverage: four quads, of which another tile may own some. */
ALWAYS_INLINE Stamp *cover_tiny(Tile *tile, Stamp *out, const Primitive *primitive, int slot, StampShape shape)
{
    int x = (primitive->x0 & ~1) - tile->area.x0, y = (primitive->y0 & ~1) - tile->area.y0;
    unsigned quads = primitive->coverage;
    if (UNLIKELY((unsigned)(x | y) > TILE_SIZE - 4)) {
        quads &= (x < 0               ? 0xF0F0
                  : x > TILE_SIZE - 4 ? 0x0F0F
                                      : 0xFFFF) &
                 (y < 0               ? 0xFF00
                  : y > TILE_SIZE - 4 ? 0xFF
                                      : 0xFFFF);
        quads >>= (x < 0 ? 4 : 0) + (y < 0 ? 8 : 0);
        x = max_int(x, 0);
        y = max_int(y, 0);
    }
    /* Where a column, and a row, of quads lies in a plane. */
    unsigned columns[2] = {(unsigned)(x >> 2 << 6 | (x & 2) << 3), (unsigned)((x + 2) >> 2 << 6 | (~x & 2) << 3)};
    unsigned rows[2] = {(unsigned)(y >> 2 << 10 | (y & 2) << 4), (unsigned)((y + 2) >> 2 << 10 | (~y & 2) << 4)};
    unsigned within = 4 * shape.lanes - 1;
    /* Quads that share a stamp go with the first of them. */
    bool joins_across = shape.lanes >= 8 && !(x & 2), joins_up = shape.lanes == 16 && !(y & 2);
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        unsigned offset = columns[i & 1] + rows[i >> 1];
        unsigned taken = (joins_across ? 0xFF : 0xF) * (joins_up ? 0x101 : 1);
        taken = ((i & 1) && joins_across) || ((i & 2) && joins_up) ? 0 : taken;
        unsigned mask = (quads >> 4 * i & taken) << (offset & within) / 4;
        memcpy(out, &(uint32_t){((offset & ~within) + slot) | mask << 16}, sizeof *out);
        out += mask != 0;
    }
    return out;
}

ALWAYS_INLINE Stamp *cover_blocks(const Edges *edges, Stamp *out, Bounds bounds, int slot, StampShape shape)
{
    int left = bounds.x0 >> 2, bottom = bounds.y0 >> 2, last = (bounds.x1 >> 2) - left;
    /* From the first block on. Each side spans at most FEW_BLOCKS. */
    uint64_t columns = (2ull << (bounds.x1 - 4 * left)) - (1u << (bounds.x0 & 3));
    uint64_t rows = (2ull << (bounds.y1 - 4 * bottom)) - (1u << (bounds.y0 & 3));
    Sixteen values[3];
    int32_t steps[2][3], shifts[MULTISAMPLE_COUNT][3];
    for (int i = 0; i < 3; i++) {
        int32_t a = edges->a[i][slot], b = edges->b[i][slot], c = edges->c[0][i][slot];
        values[i] = grid_steps(a, b);
        for (int part = 0; part < PARTS; part++)
            values[i].part[part] += c + (a * left + b * bottom) * BLOCK_SIZE;
        steps[0][i] = a * BLOCK_SIZE;
        steps[1][i] = (b - a * last) * BLOCK_SIZE;
        for (int sample = 0; sample < shape.samples; sample++)
            shifts[sample][i] = edges->c[sample][i][slot] - c;
    }
    unsigned place = block_offset(left, bottom) + slot, places[2] = {BLOCK_BYTES, TILE_ROW_BYTES - last * BLOCK_BYTES};
    for (int x = 0; rows;) {
        unsigned masks[MULTISAMPLE_COUNT], bounded = places_of((unsigned)(columns >> 4 * x), (unsigned)rows);
        for (int sample = 0; sample < shape.samples; sample++) {
            masks[sample] = 0;
            for (int part = 0; part < PARTS; part++)
                masks[sample] |= native_signs((values[0].part[part] + shifts[sample][0]) |
                                              (values[1].part[part] + shifts[sample][1]) |
                                              (values[2].part[part] + shifts[sample][2]))
                                 << part * NATIVE_LANES;
            masks[sample] = bounded & ~masks[sample];
        }
        out = add_block(out, place, masks, shape);
        int wraps = x == last;
        for (int i = 0; i < 3; i++)
            for (int part = 0; part < PARTS; part++)
                values[i].part[part] = (Native)((NativeWords)values[i].part[part] + (uint32_t)steps[wraps][i]);
        place += places[wraps];
        rows >>= 4 * wraps;
        x = (x + 1) & (wraps - 1);
    }
    return out;
}

/* Leaves the first vertex's varyings, and how the others differ from them, where the kernel finds them. */
ALWAYS_INLINE void describe_varyings(Tile *tile, const Primitive *primitive, int slot, size_t size)
{
    float *out = tile->job.varyings + slot * varyings_stride(size) / sizeof(float);
    const uint8_t *a = primitive->vertices[0], *b = primitive->vertices[1], *c = primitive->vertices[2];
    for (size_t at = sizeof(Vertex); at < size; at += 16, out += 12) {
        __m128 first = _mm_loadu_ps((const float *)(a + at));
        _mm_storeu_ps(out, first);
        _mm_storeu_ps(out + 4, _mm_loadu_ps((const float *)(b + at)) - first);
        _mm_storeu_ps(out + 8, _mm_loadu_ps((const float *)(c + at)) - first);
    }
}

ALWAYS_INLINE void cover(Tile *tile, const Primitive *primitive, int slot, StampShape shape)
{
    Bounds bounds = bounds_in_tile(tile, primitive);
    bool is_tiny = shape.samples == 1 && primitive->coverage;
    if (!is_tiny &&
        ((bounds.x1 >> 2) - (bounds.x0 >> 2) + 1) * ((bounds.y1 >> 2) - (bounds.y0 >> 2) + 1) > FEW_BLOCKS) {
        FOR_THIS_ISA(cover_large)(tile, slot);
        return;
    }
    unsigned cells = cells_within(bounds);
    require_cells(tile, cells);
    tile->touched |= cells;
    tile->next_stamp = is_tiny ? cover_tiny(tile, tile->next_stamp, primitive, slot, shape)
                               : cover_blocks(&tile->edges, tile->next_stamp, bounds, slot, shape);
}

ALWAYS_INLINE void rasterize(Tile *tile, StampShape shape)
{
    for (int slot = 0; slot < tile->pending_count; slot++) {
        const Primitive *primitive = tile->job.primitives[slot];
        if (UNLIKELY(primitive->draw != tile->draw))
            tile_switch_draw(tile, primitive->draw);
        Stamp *first = tile->next_stamp;
        cover(tile, primitive, slot, shape);
        if (UNLIKELY(primitive->stippled))
            tile_stipple(tile, primitive, first);
        describe_varyings(tile, primitive, slot, tile->vertex_size);
        if (tile->next_stamp >= first + SOLO_STAMPS * stamp_size(shape.samples) / sizeof(Stamp))
            tile_shade(tile, first);
    }
    tile_shade(tile, tile->next_stamp);
}

void FOR_THIS_ISA(rasterize)(Tile *tile)
{
    FOR_THIS_ISA(set_up)(tile);
    WITH_STAMP_SHAPE(tile, rasterize, tile);
}
