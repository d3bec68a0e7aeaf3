/* Hierarchical depth: whole cells of a primitive are dropped when all that is stored there lies in front of it. */
#include "vector.h"

/* `flip` turns the least word into the greatest. */
static uint32_t farthest_word(const uint8_t *cell, int samples, uint32_t flip)
{
    uint32_t farthest = 0;
    for (int sample = 0; sample < samples; sample++, cell += TILE_PLANE_BYTES) {
        const uint32_t *words = (const uint32_t *)cell;
        for (int i = 0; i < CELL_SIZE * BLOCK_SIZE; i++) {
            for (int row = 0; row < 4; row++) {
                uint32_t word = words[row * TILE_ROW_BYTES / 4 + i] ^ flip;
                farthest = word > farthest ? word : farthest;
            }
        }
    }
    return farthest ^ flip;
}

static void measure_cells(Tile *tile, unsigned cells, double sign)
{
    const TileBuffer *buffer = &tile->buffers[DEPTH_ATTACHMENT];
    bool is_float = buffer->attachment.surface->format == SURFACE_DEPTH32F;
    for (unsigned rest = cells; rest; rest &= rest - 1) {
        unsigned cell = (unsigned)__builtin_ctz(rest);
        uint32_t word = farthest_word(buffer->planes + cell_offset(cell), tile->samples, sign < 0 ? UINT32_MAX : 0);
        double depth = is_float ? float_from_bits(word) : (double)(int32_t)(word ^ 0x80000000u) + 0x1p31;
        /* A fragment that rounds to the stored value may still pass. */
        tile->depth_bounds.farthest[cell] = sign * depth + (is_float ? depth * 0x1p-22 + 0x1p-120 : 1);
    }
    tile->depth_bounds.known |= cells;
}

unsigned FOR_THIS_ISA(hidden_cells)(Tile *tile, int slot, unsigned cells)
{
    const Setup *setup = &tile->job->setup;
    double sign = tile->depth_bounds.order == DEPTH_INCREASING ? -1 : 1;
    measure_cells(tile, cells & ~tile->depth_bounds.known, sign);

    /* The nearest corner of the first cell, half a pixel out so as to take in every sample. */
    double per_x = sign * setup->depth[1][slot], per_y = sign * setup->depth[2][slot];
    double corner = sign * setup->depth[0][slot] + per_x * (per_x < 0 ? CELL_SIZE - 0.5 : -0.5) +
                    per_y * (per_y < 0 ? CELL_SIZE - 0.5 : -0.5);
    double nearest = sign < 0 ? -setup->depth_high[slot] : setup->depth_low[slot];
    double farthest = sign < 0 ? -setup->depth_low[slot] : setup->depth_high[slot];
    static const double cell_x[16] = {0, 16, 0, 16, 32, 48, 32, 48, 0, 16, 0, 16, 32, 48, 32, 48};
    static const double cell_y[16] = {0, 0, 16, 16, 0, 0, 16, 16, 32, 32, 48, 48, 32, 32, 48, 48};
    union {
        float margins[16];
        Sixteen words;
    } cell;
#pragma GCC unroll 1
    for (int i = 0; i < 16; i++) {
        double depth = corner + per_x * cell_x[i] + per_y * cell_y[i];
        depth = depth > nearest ? depth : nearest;
        depth = depth < farthest ? depth : farthest;
        cell.margins[i] = (float)(tile->depth_bounds.farthest[i] - depth);
    }
    unsigned hidden = 0;
    for (int i = 0; i < PARTS; i++)
        hidden |= native_signs(cell.words.part[i]) << i * NATIVE_LANES;
    return hidden & cells;
}
