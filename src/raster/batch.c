/* One geometry job: a batch's slices into its bins. */
#include "geometry.h"

Bin *bin_add(Geometer *geometer)
{
    Batch *batch = geometer->batch;
    size_t sets_size = (size_t)(batch->tile_columns + batch->tile_rows) * sizeof(BinSet);
    Bin *bin = arena_alloc(geometer->arena, sizeof *bin, CACHE_LINE);
    BinSet *sets = bin ? arena_alloc(geometer->arena, sets_size, CACHE_LINE) : NULL;
    if (!sets) {
        batch->failed = true;
        return NULL;
    }
    memset(sets, 0, sets_size);
    bin->next = NULL;
    bin->columns = sets;
    bin->rows = sets + batch->tile_columns;
    bin->count = 0;
    bin->has_clear = false;
    *(batch->last_bin ? &batch->last_bin->next : &batch->bins) = bin;
    return batch->last_bin = bin;
}

/* Widens `*low..*high` to the sets that are not empty. */
static void widen_to_sets(const BinSet *sets, int count, int *low, int *high)
{
    for (int i = 0; i < count; i++) {
        size_t any = 0;
        for (int word = 0; word < BIN_WORDS; word++)
            any |= sets[i].words[word];
        if (any) {
            *low = min_int(*low, i);
            *high = max_int(*high, i + 1);
        }
    }
}

static void bin_clear(Geometer *geometer, const Clear *clear)
{
    if (bin_within(geometer, &(Primitive){.draw = geometer->draw, .shape = SHAPE_CLEAR}, clear->area, clear->area))
        geometer->batch->last_bin->has_clear = true;
}

static void bin_sprite(Geometer *geometer, const Sprite *sprite)
{
    const uint8_t *vertex = sprite->vertex;
    Primitive model = {.vertices = {vertex, vertex, vertex},
                       .provoking = vertex,
                       .draw = geometer->draw,
                       .shape = SHAPE_CONSTANT,
                       .stippled = sprite->bits != NULL};
    bin_within(geometer, &model, sprite->area, geometer->rules->bounds);
}

static void bin_slice(Geometer *geometer, const Slice *slice)
{
    const RasterState *state = &geometer->rules->state;
    bool stippled_outline = state->line_stipple && (state->draw_as[FACE_FRONT] == DIMENSION_LINES ||
                                                    state->draw_as[FACE_BACK] == DIMENSION_LINES);
    if (!transform_slice(geometer, slice, stippled_outline)) {
        geometer->batch->failed = true;
        return;
    }
    switch (topology_dimension(slice->run->topology)) {
    case DIMENSION_POINTS: bin_points(geometer); break;
    case DIMENSION_LINES: bin_lines(geometer); break;
    case DIMENSION_POLYGONS: bin_triangles(geometer); break;
    }
}

void batch_run(Batch *batch, Geometer *geometer, Arena *arena)
{
    const Bin *unmeasured = batch->last_bin;
    geometer->batch = batch;
    geometer->arena = arena;
    for (const Slice *slice = batch->slices; slice; slice = slice->next) {
        const Draw *draw = slice->draw;
        geometer->draw = draw;
        geometer->rules = draw->rules;
        if (draw->clear)
            bin_clear(geometer, draw->clear);
        else if (draw->sprite)
            bin_sprite(geometer, draw->sprite);
        else
            bin_slice(geometer, slice);
    }
    batch->slices = batch->last_slice = NULL;
    for (const Bin *bin = unmeasured ? unmeasured : batch->bins; bin; bin = bin->next) {
        widen_to_sets(bin->columns, batch->tile_columns, &batch->tiles.x0, &batch->tiles.x1);
        widen_to_sets(bin->rows, batch->tile_rows, &batch->tiles.y0, &batch->tiles.y1);
    }
}
