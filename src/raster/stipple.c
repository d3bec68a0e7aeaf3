/* Polygon stipple and bitmaps: both take pixels out of stamps, a block at a time. */
#include "tile.h"

/* The places in a block's first row, for four bits whose highest is the first pixel. */
static const uint8_t row_places[16] = {0x00, 0x20, 0x10, 0x30, 0x02, 0x22, 0x12, 0x32,
                                       0x01, 0x21, 0x11, 0x31, 0x03, 0x23, 0x13, 0x33};

static unsigned in_row(unsigned places, int row)
{
    return places << (2 * (row & 1) + 4 * (row & 2));
}

static unsigned pattern_block(const uint32_t pattern[32], int x, int y)
{
    unsigned shown = 0;
    for (int row = 0; row < BLOCK_SIZE; row++) {
        unsigned bits = pattern[(y + row) & 31] >> (x & 31);
        shown |= in_row((bits & 3) | (bits & 12) << 2, row);
    }
    return shown;
}

/* The block may reach past the sprite. There it gives other bits of the sprite, for pixels that no stamp has. */
static unsigned bitmap_block(const Sprite *sprite, int x, int y)
{
    x -= sprite->area.x0;
    int last_byte = (sprite->area.x1 - sprite->area.x0 - 1) >> 3, last_row = sprite->area.y1 - sprite->area.y0 - 1;
    int first = max_int(x >> 3, 0), second = min_int((x >> 3) + 1, last_byte);
    unsigned shown = 0;
    for (int row = 0; row < BLOCK_SIZE; row++) {
        const uint8_t *bits =
            sprite->bits + (size_t)clamp_int(y + row - sprite->area.y0, 0, last_row) * sprite->bits_pitch;
        shown |= in_row(row_places[(bits[first] << 8 | bits[second]) >> (12 - (x & 7)) & 15], row);
    }
    return shown;
}

void tile_stipple(Tile *tile, const Primitive *primitive, Stamp *first)
{
    const Draw *draw = primitive->draw;
    size_t step = stamp_size(tile->samples) / sizeof(Stamp);
    Stamp *kept = first;
    for (const Stamp *stamp = first; stamp < tile->next_stamp; stamp += step) {
        unsigned place = stamp->place, any = 0;
        int x = tile->area.x0 + (int)(place % TILE_ROW_BYTES / BLOCK_BYTES) * BLOCK_SIZE;
        int y = tile->area.y0 + (int)(place / TILE_ROW_BYTES) * BLOCK_SIZE;
        unsigned shown =
            draw->sprite ? bitmap_block(draw->sprite, x, y) : pattern_block(draw->rules->state.polygon_pattern, x, y);
        shown >>= (place % BLOCK_BYTES & -SETUP_SLOTS) / 4;
        kept->place = (uint16_t)place;
        for (int i = 1; i <= tile->samples; i++)
            any |= ((uint16_t *)kept)[i] = ((const uint16_t *)stamp)[i] & shown;
        kept += any ? step : 0;
    }
    tile->next_stamp = kept;
}
