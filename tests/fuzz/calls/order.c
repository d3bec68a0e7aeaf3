/* fuzz_order: merging, queueing and put-off shading do not show. Each program runs twice, the second time with all
 * drawing finished after every step, and both must leave the same bits in the buffers. */
#include "../fuzz.h"
#include "calls.h"
#include "faults.h"
#include "gl/draw/drawing.h"

#include <stdio.h>
#include <stdlib.h>

enum { STEPS_PER_LOOK = 16, MOST_LOOKS = 32 };

/* So that what nobody has written is the same both times. */
const char *sanitizer_options(void) __asm__("__asan_default_options");
const char *sanitizer_options(void)
{
    return "max_malloc_fill_size=4194304";
}

/* ---- What the specification leaves undefined ---- */

static bool is_undefined;

static bool is_attached(const RenderTarget *target, const Surface *surface)
{
    for (int i = 0; i < MAX_COLOR_TARGETS; i++)
        if (target->color[i].surface == surface)
            return true;
    return target->depth.surface == surface;
}

/* A draw that samples its own target. */
WRAPPED(drawing_queued);
void __wrap_drawing_queued(Context *gl)
{
    const DrawState *state = &gl->drawing->state;
    for (int i = BLOCK_SAMPLER; i < BLOCK_COUNT; i++)
        for (int j = 0; state->block_mask >> i & 1 && j < state->blocks[i].surface_count; j++)
            is_undefined |= is_attached(&state->target, state->blocks[i].surfaces[j]);
    __real_drawing_queued(gl);
}

WRAPPED(gl_buffer_data);
void __wrap_gl_buffer_data(Context *gl, GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    is_undefined |= !data && size > 0 && size <= LARGEST_BLOCK;
    __real_gl_buffer_data(gl, target, size, data, usage);
}

/* The other flags make promises that a random program does not keep. */
WRAPPED(gl_map_buffer_range);
void *__wrap_gl_map_buffer_range(Context *gl, GLenum target, GLintptr offset, GLsizeiptr length, GLbitfield access)
{
    return __real_gl_map_buffer_range(gl, target, offset, length, access & (GL_MAP_READ_BIT | GL_MAP_WRITE_BIT));
}

/* ---- The two runs ---- */

typedef struct Looks {
    uint32_t hashes[MOST_LOOKS];
    int count;
} Looks;

static uint32_t hash_surface(uint32_t hash, const Surface *surface)
{
    for (int layer = 0; surface && layer < surface->layers; layer++) {
        size_t words = (size_t)surface->width * surface_format_bytes(surface->format) / 4;
        for (int y = 0; y < surface->height; y++)
            hash = 31 * hash + hash_bytes(surface_pixel(surface, 0, y, layer), 4 * words);
    }
    return hash;
}

static uint32_t hash_target(Context *gl)
{
    const DrawTarget *draw = framebuffer_draw_target(gl);
    if (!draw)
        return 0;
    uint32_t hash = hash_surface(hash_surface(0, draw->target.depth.surface), draw->target.stencil.surface);
    for (int i = 0; i < draw->color_count; i++)
        hash = hash_surface(hash, draw->target.color[i].surface);
    return hash;
}

static Looks run(const uint8_t *data, size_t size, bool finishes_each_step)
{
    Looks looks = {0};
    is_undefined = false;
    program_start(data, size, false);
    for (size_t step = 1; (step + 1) * STEP_BYTES <= size && looks.count < MOST_LOOKS; step++) {
        program_step(data + step * STEP_BYTES);
        Context *gl = gl_get_current();
        bool looks_now = step % STEPS_PER_LOOK == 0;
        if (gl->immediate.inside_begin || !(looks_now || finishes_each_step))
            continue;
        gl_context_finish(gl);
        if (is_undefined)
            break;
        if (looks_now)
            looks.hashes[looks.count++] = hash_target(gl);
    }
    program_end();
    return looks;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Looks queued = run(data, size, false), finished = run(data, size, true);
    for (int i = 0; i < min_int(queued.count, finished.count); i++) {
        if (queued.hashes[i] != finished.hashes[i]) {
            fprintf(stderr, "The buffers differ at look %d\n", i);
            abort();
        }
    }
    return 0;
}
