/* Runs the fragment kernels on a tile's stamps.
 *
 * Where a draw's tests do not depend on its shading, they run at once and the shading waits. When it must go on, the
 * waiting stamps are walked from the last to the first, and lose the pixels that a later opaque one replaces. Every
 * test and write of depth and stencil has run in order, so the picture is the same, but overdraw is never shaded. */
#include "tile.h"

#include <xmmintrin.h>

enum { COLOR_ATTACHMENTS = USES_DEPTH - 1 };

static TileHeader *header_of(const Tile *tile)
{
    return tile->planes.bytes;
}

/* In words of a Stamp's size. */
static size_t stamp_step(const Tile *tile)
{
    return stamp_size(tile->samples) / sizeof(Stamp);
}

static void count_samples(Tile *tile, atomic_ullong *counter)
{
    uint32_t *passed = header_of(tile)->passed;
    unsigned long long total = 0;
    for (int i = 0; i < IR_MAX_LANES; i++)
        total += passed[i];
    memset(passed, 0, IR_MAX_LANES * sizeof *passed);
    atomic_fetch_add_explicit(counter, total, memory_order_relaxed);
}

/* Leaves the first vertex's varyings, and how the others differ from them, where the kernel finds them. */
static void describe_varyings(const Tile *tile, const Stretch *stretch)
{
    size_t size = stretch->draw->kernels->vertex_size, stride = varyings_stride(size) / sizeof(float);
    unsigned first = stretch->first->place % SETUP_SLOTS, last = (stretch->end - stamp_step(tile))->place % SETUP_SLOTS;
    float *group = header_of(tile)->varyings + first * stride;
    for (size_t at = sizeof(Vertex); at < size; at += 16, group += VARYING_GROUP_BYTES / sizeof(float)) {
        float *out = group;
        for (unsigned slot = first; slot <= last; slot++, out += stride) {
            const uint8_t *const *vertices = stretch->job->primitives[slot]->vertices;
            __m128 base = _mm_loadu_ps((const float *)(vertices[0] + at));
            _mm_storeu_ps(out, base);
            _mm_storeu_ps(out + 4, _mm_loadu_ps((const float *)(vertices[1] + at)) - base);
            _mm_storeu_ps(out + 8, _mm_loadu_ps((const float *)(vertices[2] + at)) - base);
        }
    }
}

/* False when memory is short. */
static bool run_kernel(Tile *tile, const Kernel *kernel, const Stretch *stretch, size_t most_stamps)
{
    if (UNLIKELY(!workspace_reserve(&tile->workspace, kernel_workspace_size(kernel)))) {
        tile->failed = true;
        return false;
    }
    size_t most = most_stamps * stamp_step(tile);
    FragmentJob *job = stretch->job;
    job->blocks = stretch->draw->blocks;
    for (job->stamps = stretch->first; job->stamps < stretch->end; job->stamps = job->stamps_end) {
        job->stamps_end = (size_t)(stretch->end - job->stamps) > most ? job->stamps + most : stretch->end;
        kernel_run(kernel, job, tile->workspace.bytes);
    }
    return true;
}

static void shade(Tile *tile, const Stretch *stretch)
{
    const Kernels *kernels = stretch->draw->kernels;
    if (stretch->first == stretch->end)
        return;
    describe_varyings(tile, stretch);
    run_kernel(tile, kernels->code[stretch->solo ? KERNEL_SOLO : KERNEL_FRAGMENT], stretch, kernels->most_stamps);
}

/* `replaced` has the pixels that later stamps replace, for each place. What is left moves to the stretch's end. */
static void drop_replaced(Stretch *stretch, uint16_t *replaced, int shift)
{
    uint32_t adds = stretch->opaque ? UINT32_MAX : 0;
    Stamp *kept = stretch->end;
    for (const Stamp *stamp = stretch->end; stamp-- > stretch->first;) {
        uint32_t place = stamp->place, later = replaced[place >> shift], mask = stamp->mask & ~later;
        replaced[place >> shift] = (uint16_t)(later | (mask & adds));
        memcpy(kept - 1, &(uint32_t){place | mask << 16}, sizeof *kept);
        kept -= mask != 0;
    }
    stretch->first = kept;
}

static void drop_replaced_samples(Stretch *stretch, uint64_t *replaced, int shift)
{
    const size_t step = stamp_size(MULTISAMPLE_COUNT) / sizeof(Stamp);
    uint64_t adds = stretch->opaque ? UINT64_MAX : 0;
    Stamp *kept = stretch->end;
    for (const Stamp *stamp = stretch->end; stamp > stretch->first;) {
        stamp -= step;
        uint16_t place = stamp->place;
        uint64_t masks;
        memcpy(&masks, (const uint8_t *)stamp + offsetof(Stamp, mask), sizeof masks);
        masks &= ~replaced[place >> shift];
        replaced[place >> shift] |= masks & adds;
        (kept - step)->place = place;
        memcpy((uint8_t *)(kept - step) + offsetof(Stamp, mask), &masks, sizeof masks);
        kept -= masks ? step : 0;
    }
    stretch->first = kept;
}

static void drop_overdraw(Tile *tile)
{
    Backlog *backlog = &tile->backlog;
    int shift = __builtin_ctz(4 * (unsigned)tile->lanes);
    memset(&backlog->replaced, 0, (4 * TILE_PIXELS >> shift) * sizeof(uint16_t) * tile->samples);
    for (Stretch *stretch = backlog->stretches + backlog->count; stretch-- > backlog->stretches;) {
        if (tile->samples == 1)
            drop_replaced(stretch, backlog->replaced.pixels, shift);
        else
            drop_replaced_samples(stretch, backlog->replaced.samples, shift);
    }
}

void tile_shade_backlog(Tile *tile)
{
    Backlog *backlog = &tile->backlog;
    if (backlog->count > 1 || (backlog->count == 1 && !backlog->stretches->solo))
        drop_overdraw(tile);
    for (int i = 0; i < backlog->count; i++)
        shade(tile, &backlog->stretches[i]);
    backlog->count = 0;
}

static void test_and_put_off(Tile *tile, Stretch stretch)
{
    Backlog *backlog = &tile->backlog;
    const Kernels *kernels = stretch.draw->kernels;
    Stamp *out = backlog->count ? backlog->stretches[backlog->count - 1].end : backlog->stamps;
    if (backlog->count == BACKLOG_STRETCHES || backlog->stamps + BACKLOG_WORDS - out < stretch.end - stretch.first) {
        tile_shade_backlog(tile);
        out = backlog->stamps;
    }
    stretch.job->survivors = out;
    if (!run_kernel(tile, kernels->code[KERNEL_TEST], &stretch, STAMP_WORDS))
        return;
    stretch.first = out;
    stretch.end = stretch.job->survivors;
    stretch.opaque = kernels->opaque && !(tile->attachments & COLOR_ATTACHMENTS & ~kernels->writes);
    /* What is blended before anything opaque is seldom covered later, and its pixels are in the cache now. */
    if (!stretch.opaque && !backlog->count)
        shade(tile, &stretch);
    else if (stretch.first != stretch.end)
        backlog->stretches[backlog->count++] = stretch;
}

static void draw_stretch(Tile *tile, Stamp *first, Stamp *end, bool solo)
{
    Stretch stretch = {tile->draw, tile->job, first, end, solo, false};
    const Kernels *kernels = tile->draw->kernels;
    if (first == end)
        return;
    if (kernels->code[KERNEL_TEST]) {
        test_and_put_off(tile, stretch);
        return;
    }
    if (kernels->writes & COLOR_ATTACHMENTS)
        tile_shade_backlog(tile);
    shade(tile, &stretch);
}

void tile_draw_stamps(Tile *tile, Stamp *solo)
{
    unsigned touched = tile->touched;
    tile->touched = 0;
    if (tile->next_stamp == tile->stamps)
        return;
    draw_stretch(tile, tile->stamps, solo, false);
    draw_stretch(tile, solo, tile->next_stamp, true);
    const Draw *draw = tile->draw;
    if (draw->sample_counter)
        count_samples(tile, draw->sample_counter);
    for (unsigned rest = draw->kernels->writes; rest; rest &= rest - 1)
        tile->buffers[__builtin_ctz(rest)].dirty |= touched;
    if (draw->kernels->writes & USES_DEPTH)
        tile->depth_bounds.known &= ~touched;
    tile->next_stamp = tile->stamps;
}

void tile_next_job(Tile *tile)
{
    Backlog *backlog = &tile->backlog;
    if (backlog->count && backlog->stretches[backlog->count - 1].job == tile->job &&
        ++tile->job == tile->jobs + BACKLOG_JOBS)
        tile_shade_backlog(tile);
    if (!backlog->count)
        tile->job = tile->jobs;
}
