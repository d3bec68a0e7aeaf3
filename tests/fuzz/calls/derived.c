/* A draw derives only what the dirty bits call for, and a forgotten bit crashes nothing. So now and then everything is
 * derived again, and must come out the same. The linker puts this before drawing_prepare. */
#include "calls.h"
#include "faults.h"
#include "gl/draw/drawing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_PARTS = MAX_BLOCKS + 8 };

typedef struct Part {
    const char *name;
    uint64_t hash;
} Part;

typedef struct Derived {
    Part parts[MOST_PARTS];
} Derived;

#define PART(member) ((Part){#member, hash_bytes(&drawing->member, sizeof drawing->member)})

/* A material that follows the colour is read from the colour, and so may be old. */
static void blank_unread(Context *gl)
{
    float(*materials)[4] = (float(*)[4])gl->drawing->lighting.materials;
    for (uint32_t rest = gl_tracked_materials(gl); rest; rest &= rest - 1)
        memset(materials[__builtin_ctz(rest)], 0, sizeof *materials);
}

/* With 64-bit pointers an image ends in padding, which holds what the compiler likes. */
static void blank_padding(SamplerBlock *block)
{
    for (size_t i = 0; i < COUNT_OF(block->images); i++) {
        SamplerImage *image = &block->images[i];
        size_t used = offsetof(SamplerImage, last) + sizeof image->last;
        memset((char *)image + used, 0, sizeof *image - used);
    }
}

/* The part with a block's index is that block. */
static Derived summarize(Context *gl, bool has_vertices)
{
    const Drawing *drawing = gl->drawing;
    Derived derived = {0};
    blank_unread(gl);
    for (int i = 0; i < PIPELINE_SAMPLERS; i++)
        blank_padding(&gl->drawing->samplers[i].block);
    for (int i = 0; i < MAX_BLOCKS; i++) {
        const Block *block = &drawing->state.blocks[i];
        if (drawing->state.block_mask >> i & 1 && i != BLOCK_IMAGE)
            derived.parts[i] = (Part){"a block", hash_bytes(block->data, block->size)};
    }
    Part *next = derived.parts + MAX_BLOCKS;
    *next++ = PART(state.block_mask);
    *next++ = PART(state.raster);
    *next++ = PART(sampler_keys);
    *next++ = PART(state.kernels.code);
    if (has_vertices)
        *next++ = PART(vertex_key);
    if (drawing->use.purpose <= PURPOSE_PIXELS)
        *next = PART(fragment_key);
    return derived;
}

static void forget_everything(Context *gl)
{
    gl->dirty = DIRTY_ALL;
    gl->drawing->kernels_are_stale = true;
    for (int i = 0; i < PIPELINE_SAMPLERS; i++)
        gl->drawing->samplers[i].unit_bias = NAN; /* It equals no bias. */
}

WRAPPED(drawing_prepare);
bool __wrap_drawing_prepare(Context *gl, Use use, const Geometry *geometry)
{
    bool prepared = __real_drawing_prepare(gl, use, geometry);
    /* Some draws must go on with what was kept, for the sanitizers to see it used. */
    if (!prepared || (geometry && geometry->vertex_count % 2))
        return prepared;
    Derived kept = summarize(gl, geometry);
    forget_everything(gl);
    if (!__real_drawing_prepare(gl, use, geometry))
        return false;
    Derived fresh = summarize(gl, geometry);
    int stale = 0;
    for (int i = 0; i < MOST_PARTS; i++)
        if (kept.parts[i].hash != fresh.parts[i].hash)
            stale += fprintf(stderr, "Stale for purpose %d: part %d, %s\n", use.purpose, i, fresh.parts[i].name);
    if (stale)
        abort();
    return true;
}
