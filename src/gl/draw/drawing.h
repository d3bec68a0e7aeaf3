/* What is derived from a context's state for the pipeline, and kept until that state changes. */
#ifndef FATHOM_GL_DRAWING_H
#define FATHOM_GL_DRAWING_H

#include "gl/context.h"
#include "gl/draw/draw.h"

typedef enum Purpose { PURPOSE_GEOMETRY, PURPOSE_PIXELS, PURPOSE_CAPTURE, PURPOSE_SELECT } Purpose;

static inline bool is_shallow(SurfaceFormat format)
{
    return format == SURFACE_RGB565 || format == SURFACE_RGB555 || format == SURFACE_BGR233;
}

/* All that shapes a draw's keys apart from the context's state. It has no padding. */
typedef struct Use {
    uint64_t stream_mask;
    uint8_t purpose;    /* Purpose */
    uint8_t dimension;  /* Dimension */
    uint8_t image;      /* ImageKind */
    uint8_t projective; /* The coordinate sets that come with a q other than 1. */
    bool clears;        /* The pixels are those of a dithered clear. */
    uint8_t unused[3];
} Use;

/* The texture behind one sampler. */
typedef struct BoundSampler {
    Texture *texture; /* Held. NULL when the sampler is off. */
    uint32_t serial;
    float unit_bias;
    GLenum base_format;
    SamplerBlock block;
    Surface *surfaces[PIPELINE_LEVELS * CUBE_FACE_COUNT];
} BoundSampler;

/* The programmable stages in force. */
typedef struct Stages {
    const Program *vertex, *fragment;            /* NULL for fixed function. */
    uint32_t vertex_samplers, fragment_samplers; /* Those that each program uses. */
    /* Where each of those finds its texture. */
    uint8_t units[PIPELINE_SAMPLERS], targets[PIPELINE_SAMPLERS];
    bool two_sided, sizes_points, sums_colors; /* Of the vertex program. */
    Fog fog;                                   /* That the fragment program asks for. */
} Stages;

typedef struct WordBuffer {
    float *words;
    size_t capacity;
} WordBuffer;

/* The two blocks of one program. */
typedef struct StageBlocks {
    StageInputs inputs;
    WordBuffer constants, state;
    uint32_t state_depends, state_dirty; /* DIRTY_* bits. */
} StageBlocks;

enum { PROGRAM_BLOCKS = (1 << BLOCK_SAMPLER) - (1 << BLOCK_PROGRAM) };

struct Drawing {
    DrawState state;
    KernelCache *cache;
    const DrawTarget *target;
    uint32_t target_serial;
    Use use;
    Stages stages;
    StageBlocks stage_blocks[STAGE_COUNT];

    bool vertex_is_stale, fragment_is_stale, raster_is_stale, samplers_are_stale;
    bool kernels_are_stale; /* Even if their keys are not. */
    uint32_t stale_blocks;
    VertexKey vertex_key;
    FragmentKey fragment_key;
    uint32_t vertex_blocks, fragment_blocks;

    uint32_t sampler_mask;
    SamplerKey sampler_keys[PIPELINE_SAMPLERS];
    BoundSampler samplers[PIPELINE_SAMPLERS];

    float constants[ATTRIBUTE_COUNT][4];
    TransformBlock transform;
    LightingBlock lighting;
    TexgenBlock texgen[PIPELINE_COORDINATE_SETS];
    VertexBlock vertex;
    FragmentBlock fragment;
};

/* Turns the context's dirty bits into the drawing's own. */
void drawing_take_changes(Context *gl);
/* False when nothing can be drawn. */
bool drawing_update_target(Context *gl);
/* Brings the DrawState up to date for `use`. `geometry` is NULL for pixels. False when memory is short. */
bool drawing_prepare(Context *gl, Use use, const Geometry *geometry);
typedef void Submit(Context *gl, const Geometry *geometry, void *user);
/* Prepares for each stretch of points, lines or polygons in turn, and passes it on. */
void submit_by_dimension(Context *gl, const Geometry *geometry, Purpose purpose, Submit *submit, void *user);
/* After a call that queued work. */
void drawing_queued(Context *gl);

void derive_samplers(Context *gl);
void derive_raster_state(Context *gl, RasterState *state);
Rect derive_scissor(const Context *gl);
TargetKey derive_target_key(const Context *gl, int target);
/* Without the varyings. */
void derive_fragment_key(const Context *gl, FragmentKey *key);
void derive_environments(const Context *gl, FragmentKey *key);
bool environments_read_primary(const FragmentKey *key);
Varyings derive_varyings(const Context *gl, const FragmentKey *key);
void derive_vertex_key(const Context *gl, const Varyings *varyings, const Geometry *geometry, VertexKey *key);
void derive_block(Context *gl, BlockIndex index);

void stages_take_changes(Context *gl, uint32_t dirty);
/* False when memory is short. */
bool derive_program_blocks(Context *gl);
void stages_free(Drawing *drawing);

/* Whether the draw may hold primitives that are rasterized in `dimension`. */
bool drawing_has(const Context *gl, Dimension dimension);

static inline Dimension polygon_dimension(GLenum mode)
{
    return mode == GL_POINT ? DIMENSION_POINTS : mode == GL_LINE ? DIMENSION_LINES : DIMENSION_POLYGONS;
}

static inline Test test_of(GLenum function)
{
    return (Test)(function - GL_NEVER);
}

static inline bool drawing_is_multisampled(const Context *gl)
{
    const Drawing *drawing = gl->drawing;
    return gl->multisample.enabled && drawing->use.purpose == PURPOSE_GEOMETRY && drawing->state.target.samples > 1;
}

bool drawing_is_indexed(const Context *gl);

#endif
