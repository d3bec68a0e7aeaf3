/* Loads, clears and stores a tile's cells. */
#include "tile.h"

#include <emmintrin.h>

static bool holds_bytes(const TileBuffer *buffer)
{
    return buffer->attachment.surface->format == SURFACE_STENCIL8;
}

/* In the surface's coordinates. Empty for a cell beyond the target. */
static Rect cell_area(const Tile *tile, unsigned cell)
{
    int x = tile->area.x0 + CELL_SIZE * place_x(cell), y = tile->area.y0 + CELL_SIZE * place_y(cell);
    return rect_intersect((Rect){x, y, x + CELL_SIZE, y + CELL_SIZE}, tile->area);
}

static bool is_converted(const TileBuffer *buffer)
{
    return !holds_bytes(buffer) && surface_format_bytes(buffer->attachment.surface->format) < 4;
}

/* For converted formats, and the cells that the target's edge cuts. */
static void move_through_copy(const TileBuffer *buffer, uint8_t *blocks, Rect area, int layer, bool store)
{
    Surface *surface = buffer->attachment.surface;
    int width = area.x1 - area.x0, pitch = CELL_SIZE * buffer->words;
    uint32_t copy[CELL_SIZE * CELL_SIZE * 4], *row = copy;
    if (store)
        cell_move(surface->format, blocks, (uint8_t *)copy, 4 * pitch, true);
    else
        memset(copy, 0, CELL_SIZE * pitch * sizeof *copy);
    for (int y = area.y0; y < area.y1; y++, row += pitch) {
        void *pixels = surface_pixel(surface, area.x0, y, layer);
        if (!is_converted(buffer))
            memcpy(store ? pixels : row, store ? row : pixels, (size_t)width * surface_format_bytes(surface->format));
        else if (store)
            surface_write_words(surface, area.x0, y, layer, width, row);
        else
            surface_read_words(surface, area.x0, y, layer, width, row);
    }
    if (!store)
        cell_move(surface->format, blocks, (uint8_t *)copy, 4 * pitch, false);
}

static void move_cell(const Tile *tile, const TileBuffer *buffer, unsigned cell, bool store)
{
    const Surface *surface = buffer->attachment.surface;
    Rect area = cell_area(tile, cell);
    if (rect_is_empty(area))
        return;
    bool direct = area.x1 - area.x0 == CELL_SIZE && area.y1 - area.y0 == CELL_SIZE && !is_converted(buffer);
    uint8_t *blocks = buffer->planes + cell_offset(cell) / (holds_bytes(buffer) ? 4 : 1);
    for (int sample = 0; sample < tile->samples; sample++, blocks += buffer->words * TILE_PLANE_BYTES) {
        int layer = buffer->attachment.layer + sample;
        if (direct)
            cell_move(surface->format, blocks, surface_pixel(surface, area.x0, area.y0, layer), surface->pitch, store);
        else
            move_through_copy(buffer, blocks, area, layer, store);
    }
}

static void fill_words(uint8_t *to, int vectors, __m128i value)
{
    for (int i = 0; i < vectors; i++)
        _mm_storeu_si128((__m128i *)to + i, value);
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
            for (int word = 0; word < buffer->words; word++)
                __builtin_prefetch(row + word * CACHE_LINE, 0, 2);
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

static void replace_bits(uint8_t *at, __m128i bits, __m128i mask)
{
    __m128i old = _mm_loadu_si128((const __m128i *)at);
    _mm_storeu_si128((__m128i *)at, _mm_xor_si128(old, _mm_and_si128(_mm_xor_si128(old, bits), mask)));
}

/* All ones in the bytes whose coordinate lies from `low` up to `high`. */
static __m128i bytes_between(__m128i coordinates, int low, int high)
{
    return _mm_andnot_si128(_mm_cmplt_epi8(coordinates, _mm_set1_epi8((char)low)),
                            _mm_cmplt_epi8(coordinates, _mm_set1_epi8((char)high)));
}

/* `inside` has a byte for each of the block's pixels. */
static void clear_block(const Tile *tile, const TileBuffer *buffer, unsigned offset, __m128i inside,
                        const uint32_t *value, const uint32_t *mask)
{
    __m128i halves[2] = {_mm_unpacklo_epi8(inside, inside), _mm_unpackhi_epi8(inside, inside)};
    for (int plane = 0; plane < tile->samples * buffer->words; plane++) {
        uint8_t *start = buffer->planes + plane * TILE_PLANE_BYTES;
        if (holds_bytes(buffer)) {
            replace_bits(start + offset / 4, _mm_set1_epi8((char)*value),
                         _mm_and_si128(inside, _mm_set1_epi8((char)*mask)));
            continue;
        }
        int word = plane & (buffer->words - 1);
        __m128i bits = _mm_set1_epi32((int)value[word]), written = _mm_set1_epi32((int)mask[word]);
        for (int i = 0; i < 2; i++) {
            replace_bits(start + offset + 32 * i, bits,
                         _mm_and_si128(_mm_unpacklo_epi16(halves[i], halves[i]), written));
            replace_bits(start + offset + 32 * i + 16, bits,
                         _mm_and_si128(_mm_unpackhi_epi16(halves[i], halves[i]), written));
        }
    }
}

static void clear_pixels(const Tile *tile, const TileBuffer *buffer, Rect area, const uint32_t *value,
                         const uint32_t *mask)
{
    const __m128i columns = _mm_setr_epi8(0, 1, 0, 1, 2, 3, 2, 3, 0, 1, 0, 1, 2, 3, 2, 3);
    const __m128i rows = _mm_setr_epi8(0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3);
    for (int y = area.y0 & -BLOCK_SIZE; y < area.y1; y += BLOCK_SIZE) {
        __m128i in_rows = bytes_between(rows, area.y0 - y, area.y1 - y);
        for (int x = area.x0 & -BLOCK_SIZE; x < area.x1; x += BLOCK_SIZE)
            clear_block(tile, buffer, block_offset(x % TILE_SIZE / BLOCK_SIZE, y % TILE_SIZE / BLOCK_SIZE),
                        _mm_and_si128(in_rows, bytes_between(columns, area.x0 - x, area.x1 - x)), value, mask);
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
                fill_words(out, TILE_SIZE / 4, _mm_loadu_si128((const __m128i *)row));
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
