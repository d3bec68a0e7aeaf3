/* Finds a tile's primitives, and hands them to the rasterizer in order. */
#include "tile.h"

TileLayout tile_layout(int samples, int color_count, unsigned float_targets)
{
    TileLayout layout = {.depth = sizeof(TileHeader)};
    layout.stencil = layout.depth + (uint32_t)samples * TILE_PLANE_BYTES;
    layout.size = layout.stencil + (uint32_t)samples * TILE_PLANE_BYTES;
    for (int i = 0; i < color_count; i++) {
        layout.color[i] = layout.size;
        layout.size += (uint32_t)samples * (float_targets >> i & 1 ? 4 : 1) * TILE_PLANE_BYTES;
    }
    return layout;
}

void tile_init(Tile *tile, Isa isa)
{
    tile->lanes = isa_lane_count(isa);
    tile->next_stamp = tile->stamps;
    tile->job = tile->jobs;
}

static void fill_coordinates(TileCoordinates *coordinates)
{
    for (unsigned i = 0; i < COUNT_OF(coordinates->x); i++) {
        int block = (int)(i / 16 * BLOCK_SIZE);
        coordinates->x[i] = (float)(block + place_x(i % 16));
        coordinates->y[i] = (float)(block + place_y(i % 16));
        coordinates->even_x[i / 2] = coordinates->x[i & ~1u];
        coordinates->even_y[i / 2] = coordinates->y[i & ~1u];
    }
}

bool tile_set_target(Tile *tile, const RenderTarget *target)
{
    int color_count = 0;
    unsigned float_targets = 0;
    for (int i = 0; i < MAX_COLOR_TARGETS; i++) {
        const Surface *surface = target->color[i].surface;
        color_count = surface ? i + 1 : color_count;
        float_targets |= (unsigned)(surface && surface->format == SURFACE_RGBA32F) << i;
    }
    TileLayout layout = tile_layout(target->samples, color_count, float_targets);
    if (layout.size > tile->planes.size) {
        if (!workspace_reserve(&tile->planes, layout.size))
            return false;
        fill_coordinates(&((TileHeader *)tile->planes.bytes)->coordinates);
    }
    uint8_t *planes = tile->planes.bytes;
    for (int i = 0; i < MAX_COLOR_TARGETS; i++)
        tile->buffers[i] = (TileBuffer){.attachment = target->color[i],
                                        .planes = planes + layout.color[i],
                                        .words = float_targets >> i & 1 ? 4 : 1};
    tile->buffers[DEPTH_ATTACHMENT] =
        (TileBuffer){.attachment = target->depth, .planes = planes + layout.depth, .words = 1};
    tile->buffers[STENCIL_ATTACHMENT] =
        (TileBuffer){.attachment = target->stencil, .planes = planes + layout.stencil, .words = 1};
    tile->attachments = 0;
    for (int i = 0; i < ATTACHMENT_COUNT; i++)
        tile->attachments |= (unsigned)(tile->buffers[i].attachment.surface != NULL) << i;
    tile->samples = target->samples;
    return true;
}

void tile_switch_draw(Tile *tile, const Draw *draw)
{
    tile_draw_stamps(tile, tile->next_stamp);
    tile->draw = draw;
    tile->ready = ALL_SIXTEEN;
    for (unsigned rest = draw->kernels->reads; rest; rest &= rest - 1)
        tile->ready &= tile->buffers[__builtin_ctz(rest)].loaded;
    DepthOrder order = draw->kernels->depth_order;
    if ((order == DEPTH_DECREASING || order == DEPTH_INCREASING) && order != tile->depth_bounds.order) {
        tile->depth_bounds.order = order;
        tile->depth_bounds.known = 0;
    }
}

/* Takes the oldest of the primitives that were found. */
static void rasterize_some(Tile *tile)
{
    FragmentJob *job = tile->job;
    tile->pending_count = min_int(tile->found_count, SETUP_SLOTS);
    tile->found_count -= tile->pending_count;
    memcpy(job->primitives, tile->found, sizeof job->primitives);
    for (int i = 0; i < SETUP_SLOTS; i++)
        tile->found[i] = tile->found[SETUP_SLOTS + i];
    job->tile = tile->planes.bytes;
    job->origin[0] = tile->area.x0;
    job->origin[1] = tile->area.y0;
    vector_code()->rasterize(tile);
    tile_next_job(tile);
}

static void finish_found(Tile *tile)
{
    while (tile->found_count)
        rasterize_some(tile);
    tile_shade_backlog(tile);
    tile->job = tile->jobs;
}

static void draw_bin(Tile *tile, const Bin *bin, int column, int row)
{
    const BinSet *in_column = &bin->columns[column], *in_row = &bin->rows[row];
    for (int word = 0; word < BIN_WORDS; word++) {
        for (size_t rest = in_column->words[word] & in_row->words[word]; rest; rest &= rest - 1) {
            const Primitive *primitive = &bin->primitives[word * WORD_BITS + lowest_bit(rest)];
            __builtin_prefetch(primitive);
            __builtin_prefetch(&primitive->padding);
            if (UNLIKELY(bin->has_clear) && primitive->shape == SHAPE_CLEAR) {
                finish_found(tile);
                tile_clear(tile, primitive->draw->clear);
                tile->draw = NULL;
                continue;
            }
            tile->found[tile->found_count++] = primitive;
            if (tile->found_count == 2 * SETUP_SLOTS)
                rasterize_some(tile);
        }
    }
}

void tile_draw(Tile *tile, const RenderTarget *target, int column, int row, const Batch *batches, int batch_count)
{
    int x = column * TILE_SIZE, y = row * TILE_SIZE;
    tile->area = (Rect){x, y, min_int(x + TILE_SIZE, target->width), min_int(y + TILE_SIZE, target->height)};
    tile->draw = NULL;
    tile->depth_bounds.known = 0;
    tile->depth_bounds.order = DEPTH_DECREASING;
    for (const Batch *batch = batches; batch < batches + batch_count; batch++) {
        if (rect_is_empty(rect_intersect(batch->tiles, (Rect){column, row, column + 1, row + 1})))
            continue;
        for (const Bin *bin = batch->bins; bin; bin = bin->next)
            draw_bin(tile, bin, column, row);
    }
    finish_found(tile);
    tile_store(tile);
}
