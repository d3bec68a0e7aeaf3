/* Records calls into passes, within a fixed budget of memory. */
#include "source.h"

enum {
    DRAW_COST = SLICE_SIZE / 64, /* A batch is full at SLICE_SIZE primitives, and a call counts as this many. */
    BATCHES_PER_THREAD = 8,
    FEWEST_BATCHES = 32,
    MOST_RECORDED_BYTES = 4 << 20,
    MOST_HELD_BYTES = sizeof(void *) == 8 ? 256 << 20 : 64 << 20,
};

struct RasterQueue {
    Schedule schedule;
    unsigned retired;
    int batch_limit;
    bool has_workers;

    Pass *pass;   /* Being recorded, or NULL. */
    Batch *batch; /* Being recorded, or NULL. */
    uint32_t batch_load;
    Draw shared;    /* The open pass's copies of the state, from which each draw starts. */
    uint32_t stale; /* The parts of it that the pass has not got, as in DrawState.changed. */
    Arena capture_arena;
};

RasterQueue *raster_create(void)
{
    RasterQueue *queue = memory_zeroed(1, sizeof *queue);
    if (!queue)
        return NULL;
    queue->batch_limit = clamp_int(BATCHES_PER_THREAD * settings()->threads, FEWEST_BATCHES, MAX_BATCHES);
    queue->has_workers = settings()->threads > 1;
    queue->schedule.helper = worker_create(0);
    queue->schedule.progress = event_create();
    pool_join(&queue->schedule);
    if (!queue->schedule.helper || !queue->schedule.progress) {
        raster_destroy(queue);
        return NULL;
    }
    return queue;
}

void raster_destroy(RasterQueue *queue)
{
    if (!queue)
        return;
    raster_finish(queue);
    pool_leave(&queue->schedule);
    for (int i = 0; i < PASS_COUNT; i++)
        pass_free(&queue->schedule.passes[i]);
    arena_free(&queue->capture_arena);
    worker_destroy(queue->schedule.helper);
    event_destroy(queue->schedule.progress);
    memory_free(queue);
}

static void fail(RasterQueue *queue)
{
    atomic_store(&queue->schedule.failed, true);
}

bool raster_take_failure(RasterQueue *queue)
{
    atomic_bool *failed = &queue->schedule.failed;
    return atomic_load_explicit(failed, memory_order_relaxed) && atomic_exchange(failed, false);
}

static void publish(RasterQueue *queue, bool close, bool wake)
{
    if (!queue->pass)
        return;
    pool_publish(&queue->schedule, queue->batch != NULL, close, wake);
    queue->batch = NULL;
    queue->batch_load = 0;
    if (close)
        queue->pass = NULL;
}

static void retire_up_to(RasterQueue *queue, unsigned count)
{
    Schedule *schedule = &queue->schedule;
    if ((int)(atomic_load(&schedule->finished) - count) < 0)
        pool_wait_for_passes(schedule, count);
    for (unsigned finished = atomic_load(&schedule->finished); queue->retired != finished; queue->retired++)
        pass_retire(schedule_pass(schedule, queue->retired));
}

void raster_flush(RasterQueue *queue)
{
    publish(queue, true, true);
}

void raster_finish(RasterQueue *queue)
{
    publish(queue, true, false);
    retire_up_to(queue, queue->schedule.opened);
}

static bool open_pass(RasterQueue *queue, const RenderTarget *target)
{
    Schedule *schedule = &queue->schedule;
    retire_up_to(queue, schedule->opened + 1 - PASS_COUNT);
    Pass *pass = queue->pass = schedule_pass(schedule, schedule->opened);
    pass->target = *target;
    queue->stale = UINT32_MAX;
    pool_open_pass(schedule);
    bool held =
        pass_hold(pass, target->depth.surface, HOLD_WRITE) && pass_hold(pass, target->stencil.surface, HOLD_WRITE);
    for (int i = 0; i < MAX_COLOR_TARGETS; i++)
        held = held && pass_hold(pass, target->color[i].surface, HOLD_WRITE);
    if (!held) {
        /* What it could not hold may be gone before the empty pass is drawn. */
        pass->target = (RenderTarget){.samples = 1};
        publish(queue, true, false);
    }
    return held;
}

static bool same_attachment(Attachment a, Attachment b)
{
    return a.surface == b.surface && a.layer == b.layer;
}

static bool same_target(const RenderTarget *a, const RenderTarget *b)
{
    bool same = a->width == b->width && a->height == b->height && a->samples == b->samples &&
                same_attachment(a->depth, b->depth) && same_attachment(a->stencil, b->stencil);
    for (int i = 0; i < MAX_COLOR_TARGETS; i++)
        same &= same_attachment(a->color[i], b->color[i]);
    return same;
}

/* Makes sure of an open pass on the state's target. */
static bool prepare_pass(RasterQueue *queue, DrawState *state)
{
    if (queue->pass && (state->changed & CHANGED_TARGET) && !same_target(&queue->pass->target, &state->target))
        raster_flush(queue);
    queue->stale |= state->changed;
    state->changed = 0;
    return queue->pass || open_pass(queue, &state->target);
}

static bool copy_blocks(RasterQueue *queue, const DrawState *state)
{
    for (uint32_t rest = queue->stale & state->block_mask; rest; rest &= rest - 1) {
        const Block *block = &state->blocks[__builtin_ctz(rest)];
        if (!(queue->shared.blocks[__builtin_ctz(rest)] = pass_copy(queue->pass, block->data, block->size)))
            return false;
        for (int i = 0; i < block->surface_count; i++)
            if (!pass_hold(queue->pass, block->surfaces[i], HOLD_READ))
                return false;
    }
    queue->stale &= ~state->block_mask;
    return true;
}

static bool copy_kernels(RasterQueue *queue, const Kernels *kernels)
{
    for (KernelRole role = 0; role < KERNEL_ROLES; role++)
        if (!pass_hold(queue->pass, kernels->code[role], HOLD_KERNEL))
            return false;
    return (queue->shared.kernels = pass_copy(queue->pass, kernels, sizeof *kernels));
}

static Draw *add_draw(RasterQueue *queue, DrawState *state)
{
    if (!prepare_pass(queue, state) || !copy_blocks(queue, state))
        return NULL;
    Pass *pass = queue->pass;
    if (queue->stale & CHANGED_RASTER) {
        Rules *rules = arena_alloc(&pass->arena, sizeof *rules, 16);
        if (!rules)
            return NULL;
        rules_derive(rules, &state->raster, &state->target);
        queue->shared.rules = rules;
    }
    if ((queue->stale & CHANGED_KERNELS) && !copy_kernels(queue, &state->kernels))
        return NULL;
    queue->stale &= ~(CHANGED_RASTER | CHANGED_KERNELS);
    if (!pass_hold(pass, state->sample_counter, HOLD_STORAGE))
        return NULL;
    queue->shared.sample_counter = state->sample_counter ? (atomic_ullong *)state->sample_counter->bytes : NULL;
    return pass_copy(pass, &queue->shared, sizeof queue->shared);
}

static bool add_slice(RasterQueue *queue, Slice model)
{
    Pass *pass = queue->pass;
    Slice *slice = pass_copy(pass, &model, sizeof model);
    if (!slice)
        return false;
    Batch *batch = queue->batch;
    if (!batch) {
        batch = queue->batch = &pass->batches[pass->published];
        *batch = (Batch){.tiles = {INT32_MAX, INT32_MAX, 0, 0},
                         .tile_columns = (pass->target.width + TILE_SIZE - 1) / TILE_SIZE,
                         .tile_rows = (pass->target.height + TILE_SIZE - 1) / TILE_SIZE};
    }
    *(batch->last_slice ? &batch->last_slice->next : &batch->slices) = slice;
    batch->last_slice = slice;
    queue->batch_load += model.count + DRAW_COST;
    return true;
}

/* Hands over a full batch. The pass ends with it when the budget is spent, or when the workers would else sit idle. */
static void publish_if_full(RasterQueue *queue)
{
    const Pass *pass = queue->pass;
    bool spent = pass->arena.used > MOST_RECORDED_BYTES || pass->held_bytes > MOST_HELD_BYTES;
    if (queue->batch_load < SLICE_SIZE && !spent)
        return;
    bool idle = queue->has_workers && atomic_load(&queue->schedule.finished) + 1 == queue->schedule.opened &&
                pass->published > 0;
    publish(queue, spent || idle || pass->published + 1 == queue->batch_limit, true);
}

/* A place among a geometry's primitives. */
typedef struct Cursor {
    const Run *run, *end;
    uint32_t first;
} Cursor;

/* Takes up to SLICE_SIZE primitives, and leaves the cursor on the next one, if there is any. */
static Slice take_slice(Cursor *cursor, uint32_t most)
{
    Slice slice = {.run = cursor->run, .first = cursor->first};
    for (; cursor->run < cursor->end; cursor->run++, cursor->first = 0) {
        uint32_t left = run_piece_count(cursor->run) - cursor->first;
        if (left > most - slice.count) {
            cursor->first += most - slice.count;
            slice.count = most;
            break;
        }
        slice.count += left;
    }
    return slice;
}

static Cursor first_primitive(const Geometry *geometry)
{
    Cursor cursor = {geometry->runs, geometry->runs + (geometry->vertex_count ? geometry->run_count : 0), 0};
    take_slice(&cursor, 0);
    return cursor;
}

/* A line's stipple runs on along its strip, so one thread must take all of that. */
static bool may_part_batches(const RasterState *state, Cursor cursor)
{
    if (!state->line_stipple || cursor.first == 0)
        return true;
    Topology topology = cursor.run->topology;
    return topology != TOPOLOGY_LINE_STRIP && topology != TOPOLOGY_LINE_LOOP && topology != TOPOLOGY_POLYGON;
}

static bool record_draw(RasterQueue *queue, DrawState *state, const Geometry *geometry, bool *borrowed)
{
    Draw *draw = NULL;
    for (Cursor cursor = first_primitive(geometry); cursor.run < cursor.end;) {
        if (!draw || !queue->pass) {
            draw = add_draw(queue, state);
            if (!draw || !source_keep(&draw->source, queue->pass, geometry, state->kernels.stream_mask, borrowed))
                return false;
        }
        Slice slice = take_slice(&cursor, SLICE_SIZE);
        size_t runs = (size_t)(cursor.run - slice.run) + (cursor.run < cursor.end);
        slice.draw = draw;
        slice.run = pass_copy(queue->pass, slice.run, runs * sizeof(Run));
        if (!slice.run || !add_slice(queue, slice))
            return false;
        if (may_part_batches(&state->raster, cursor))
            publish_if_full(queue);
    }
    return true;
}

void raster_draw(RasterQueue *queue, DrawState *state, const Geometry *geometry)
{
    bool borrowed = false;
    if (!record_draw(queue, state, geometry, &borrowed))
        fail(queue);
    if (!borrowed)
        return;
    if (queue->batch) {
        uint32_t modes = mxcsr_get();
        mxcsr_set(MXCSR_KERNELS);
        batch_run(queue->batch, &queue->schedule.helper->geometer, &queue->pass->outputs[0]);
        mxcsr_set(modes);
    }
    pool_wait_for_geometry(&queue->schedule);
}

static void add_single(RasterQueue *queue, const Draw *draw)
{
    if (draw && add_slice(queue, (Slice){.draw = draw}))
        publish_if_full(queue);
    else
        fail(queue);
}

void raster_draw_sprite(RasterQueue *queue, DrawState *state, const Sprite *sprite)
{
    Draw *draw = add_draw(queue, state);
    Sprite *copy = draw ? pass_copy(queue->pass, sprite, sizeof *sprite) : NULL;
    if (copy) {
        size_t rows = (size_t)(sprite->area.y1 - sprite->area.y0),
               last_row = (size_t)(sprite->area.x1 - sprite->area.x0 + 7) / 8;
        copy->vertex = pass_copy(queue->pass, sprite->vertex, state->kernels.vertex_size);
        if (sprite->bits)
            copy->bits = pass_copy(queue->pass, sprite->bits, (rows - 1) * sprite->bits_pitch + last_row);
        draw->sprite = copy;
    }
    add_single(queue, copy && copy->vertex && (copy->bits || !sprite->bits) ? draw : NULL);
}

void raster_clear(RasterQueue *queue, DrawState *state, const Clear *clear)
{
    Rect area = rect_intersect(clear->area, (Rect){0, 0, state->target.width, state->target.height});
    if (rect_is_empty(area) || !clear->attachments)
        return;
    Clear *copy = prepare_pass(queue, state) ? pass_copy(queue->pass, clear, sizeof *clear) : NULL;
    if (copy)
        copy->area = area;
    add_single(queue, copy ? pass_copy(queue->pass, &(Draw){.clear = copy}, sizeof(Draw)) : NULL);
}

void raster_capture(RasterQueue *queue, const DrawState *state, const Geometry *geometry, CaptureFunction *function,
                    void *user)
{
    Rules rules;
    StreamSource streams[MAX_STREAMS];
    Batch batch = {0};
    Draw draw = {.rules = &rules, .kernels = &state->kernels};
    rules_derive(&rules, &state->raster, &(RenderTarget){0});
    source_borrow(&draw.source, streams, geometry, state->kernels.stream_mask);
    for (int i = 0; i < MAX_BLOCKS; i++)
        draw.blocks[i] = state->blocks[i].data;

    Geometer *geometer = &queue->schedule.helper->geometer;
    geometer->batch = &batch;
    geometer->arena = &queue->capture_arena;
    for (Cursor cursor = first_primitive(geometry); cursor.run < cursor.end;) {
        Slice slice = take_slice(&cursor, SLICE_SIZE);
        slice.draw = &draw;
        capture_slice(geometer, &slice, function, user);
        arena_reset(&queue->capture_arena);
    }
    if (batch.failed)
        fail(queue);
}
