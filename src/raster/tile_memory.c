/* Moves cells between the rows of a surface and the blocks of a tile, and clears them. */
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

static bool holds_bytes(const TileBuffer *buffer)
{
    return buffer->attachment.surface->format == SURFACE_STENCIL8;
}

/* Where a plane keeps the pixel at x, y of the tile. */
static uint8_t *plane_pixel(const TileBuffer *buffer, int plane, int x, int y)
{
    unsigned place = (unsigned)((x & 1) | (y & 1) << 1 | (x & 2) << 1 | (y & 2) << 2);
    unsigned offset = block_offset(x / BLOCK_SIZE, y / BLOCK_SIZE) + 4 * place;
    return buffer->planes + plane * TILE_PLANE_BYTES + (holds_bytes(buffer) ? offset / 4 : offset);
}

/* In the surface's coordinates. Empty for a cell beyond the target. */
static Rect cell_area(const Tile *tile, unsigned cell)
{
    int x = tile->area.x0 + CELL_SIZE * place_x(cell), y = tile->area.y0 + CELL_SIZE * place_y(cell);
    return rect_intersect((Rect){x, y, x + CELL_SIZE, y + CELL_SIZE}, tile->area);
}

/* For float colour, converted formats, and the cells that the target's edge cuts. */
static void move_pixels(const Tile *tile, const TileBuffer *buffer, Rect area, int sample, bool store)
{
    Surface *surface = buffer->attachment.surface;
    int layer = buffer->attachment.layer + sample, width = area.x1 - area.x0;
    size_t size = holds_bytes(buffer) ? 1 : 4;
    for (int y = area.y0; y < area.y1; y++) {
        uint32_t converted[CELL_SIZE] = {0};
        uint8_t *row = buffer->words == 1 ? (uint8_t *)converted : surface_pixel(surface, area.x0, y, layer);
        if (!store && buffer->words == 1)
            surface_read_words(surface, area.x0, y, layer, width, converted);
        for (int x = area.x0; x < area.x1; x++) {
            for (int word = 0; word < buffer->words; word++, row += 4) {
                uint8_t *pixel =
                    plane_pixel(buffer, sample * buffer->words + word, x - tile->area.x0, y - tile->area.y0);
                memcpy(store ? row : pixel, store ? pixel : row, size);
            }
        }
        if (store && buffer->words == 1)
            surface_write_words(surface, area.x0, y, layer, width, converted);
    }
}

static void move_cell(const Tile *tile, const TileBuffer *buffer, unsigned cell, bool store)
{
    const Surface *surface = buffer->attachment.surface;
    Rect area = cell_area(tile, cell);
    if (rect_is_empty(area))
        return;
    bool whole = area.x1 - area.x0 == CELL_SIZE && area.y1 - area.y0 == CELL_SIZE, bytes = holds_bytes(buffer);
    bool direct = whole && (bytes || surface_format_bytes(surface->format) == 4);
    for (int sample = 0; sample < tile->samples; sample++) {
        uint8_t *blocks = buffer->planes + sample * TILE_PLANE_BYTES + cell_offset(cell) / (bytes ? 4 : 1);
        uint8_t *rows = surface_pixel(surface, area.x0, area.y0, buffer->attachment.layer + sample);
        if (!direct)
            move_pixels(tile, buffer, area, sample, store);
        else if (store)
            (bytes ? blocks_to_bytes : blocks_to_words)(blocks, rows, surface->pitch);
        else
            (bytes ? bytes_to_blocks : words_to_blocks)(blocks, rows, surface->pitch);
    }
}

static void fill_words(uint8_t *to, int vectors, __m128i value)
{
    for (int i = 0; i < vectors; i++)
        store16(to + 16 * i, value);
}

static void fill_cell(const Tile *tile, const TileBuffer *buffer, unsigned cell)
{
    for (int plane = 0; plane < tile->samples * buffer->words; plane++) {
        uint8_t *start = buffer->planes + plane * TILE_PLANE_BYTES;
        uint32_t value = buffer->clear_value[plane % buffer->words];
        for (unsigned row = 0, offset = cell_offset(cell); row < 4; row++, offset += TILE_ROW_BYTES) {
            if (holds_bytes(buffer))
                fill_words(start + offset / 4, 4, _mm_set1_epi8((char)value));
            else
                fill_words(start + offset, 16, _mm_set1_epi32((int)value));
        }
    }
}

/* A cleared cell is not read, but its store would wait for the same lines. They arrive while it is drawn. */
static void prefetch_cell(const Tile *tile, const TileBuffer *buffer, unsigned cell)
{
    const Surface *surface = buffer->attachment.surface;
    Rect area = cell_area(tile, cell);
    for (int sample = 0; sample < tile->samples && !rect_is_empty(area); sample++) {
        const uint8_t *row = surface_pixel(surface, area.x0, area.y0, buffer->attachment.layer + sample);
        for (int y = area.y0; y < area.y1; y++, row += surface->pitch)
            __builtin_prefetch(row, 0, 2);
    }
}

static void load_cells(const Tile *tile, TileBuffer *buffer, unsigned cells)
{
    for (unsigned rest = cells & ~buffer->loaded; rest; rest &= rest - 1) {
        unsigned cell = (unsigned)__builtin_ctz(rest);
        if (buffer->cleared >> cell & 1) {
            prefetch_cell(tile, buffer, cell);
            fill_cell(tile, buffer, cell);
        } else {
            move_cell(tile, buffer, cell, false);
        }
    }
    buffer->dirty |= buffer->cleared & cells;
    buffer->cleared &= ~cells;
    buffer->loaded |= cells;
}

void tile_load(Tile *tile, unsigned attachments, unsigned cells)
{
    for (unsigned rest = attachments; rest; rest &= rest - 1)
        load_cells(tile, &tile->buffers[__builtin_ctz(rest)], cells);
}

static void clear_pixels(const Tile *tile, const TileBuffer *buffer, Rect area, const uint32_t *value,
                         const uint32_t *mask)
{
    size_t size = holds_bytes(buffer) ? 1 : 4;
    for (int plane = 0; plane < tile->samples * buffer->words; plane++) {
        uint32_t written = mask[plane % buffer->words], bits = value[plane % buffer->words] & written;
        for (int y = area.y0; y < area.y1; y++) {
            for (int x = area.x0; x < area.x1; x++) {
                uint8_t *pixel = plane_pixel(buffer, plane, x - tile->area.x0, y - tile->area.y0);
                if (size == 1)
                    *pixel = (uint8_t)((*pixel & ~written) | bits);
                else
                    *(uint32_t *)pixel = (*(uint32_t *)pixel & ~written) | bits;
            }
        }
    }
}

static void clear_buffer(const Tile *tile, TileBuffer *buffer, Rect area, const uint32_t *value, const uint32_t *mask)
{
    bool unmasked = true;
    for (int word = 0; word < buffer->words; word++)
        unmasked &= mask[word] == UINT32_MAX;
    unsigned whole = 0;
    for (unsigned cell = 0; cell < 16; cell++) {
        Rect all = cell_area(tile, cell), part = rect_intersect(all, area);
        if (rect_is_empty(all) || (unmasked && memcmp(&all, &part, sizeof all) == 0)) {
            whole |= 1u << cell;
        } else if (!rect_is_empty(part)) {
            load_cells(tile, buffer, 1u << cell);
            clear_pixels(tile, buffer, part, value, mask);
            buffer->dirty |= 1u << cell;
        }
    }
    load_cells(tile, buffer, buffer->cleared & ~whole);
    buffer->cleared = whole;
    buffer->loaded &= ~whole;
    buffer->dirty &= ~whole;
    memcpy(buffer->clear_value, value, buffer->words * sizeof *value);
}

void tile_clear(Tile *tile, const Clear *clear)
{
    const uint32_t everything = UINT32_MAX, stencil = clear->stencil, stencil_mask = ~0xFFu | clear->stencil_mask;
    for (unsigned rest = clear->attachments & tile->attachments; rest; rest &= rest - 1) {
        int i = __builtin_ctz(rest);
        if (i == DEPTH_ATTACHMENT)
            clear_buffer(tile, &tile->buffers[i], clear->area, &clear->depth, &everything);
        else if (i == STENCIL_ATTACHMENT)
            clear_buffer(tile, &tile->buffers[i], clear->area, &stencil, &stencil_mask);
        else
            clear_buffer(tile, &tile->buffers[i], clear->area, clear->color[i], clear->color_mask[i]);
    }
    tile->depth_bounds.known = 0;
}

/* A tile that was only cleared goes straight to the surface. */
static void store_clear(const Tile *tile, const TileBuffer *buffer)
{
    Surface *surface = buffer->attachment.surface;
    Rect area = tile->area;
    uint32_t row[TILE_SIZE];
    fill_words((uint8_t *)row, TILE_SIZE / 4, _mm_set1_epi32((int)buffer->clear_value[0]));
    surface_write_words(surface, area.x0, area.y0, buffer->attachment.layer, area.x1 - area.x0, row);
    size_t size = (size_t)(area.x1 - area.x0) * surface_format_bytes(surface->format);
    memcpy(row, surface_pixel(surface, area.x0, area.y0, buffer->attachment.layer), size);
    for (int sample = 0; sample < tile->samples; sample++) {
        uint8_t *out = surface_pixel(surface, area.x0, area.y0, buffer->attachment.layer + sample);
        for (int y = area.y0; y < area.y1; y++, out += surface->pitch) {
            if (size == sizeof row)
                fill_words(out, TILE_SIZE / 4, load16((const uint8_t *)row));
            else
                memcpy(out, row, size);
        }
    }
}

void tile_store(Tile *tile)
{
    for (unsigned attachments = tile->attachments; attachments; attachments &= attachments - 1) {
        TileBuffer *buffer = &tile->buffers[__builtin_ctz(attachments)];
        bool changed = buffer->dirty || buffer->cleared;
        if (buffer->cleared == ALL_SIXTEEN && buffer->words == 1)
            store_clear(tile, buffer);
        else
            load_cells(tile, buffer, buffer->cleared);
        for (unsigned rest = buffer->dirty; rest; rest &= rest - 1)
            move_cell(tile, buffer, (unsigned)__builtin_ctz(rest), true);
        if (changed && tile->samples == 1)
            surface_update_apron(buffer->attachment.surface, tile->area, buffer->attachment.layer);
        buffer->loaded = buffer->dirty = buffer->cleared = 0;
    }
}
