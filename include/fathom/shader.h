/* Programmable stages: what every shading language hands to the state tracker, and the GLSL compiler and linker. */
#ifndef FATHOM_SHADER_H
#define FATHOM_SHADER_H

#include "fathom/pipeline.h"

/* ---- Stages, in any language ---- */

typedef enum Stage { STAGE_VERTEX, STAGE_FRAGMENT, STAGE_COUNT } Stage;

/* A vector of fixed-function state. Comments give FixedBinding's `index` and `part`, and then the vector. */
typedef enum FixedState {
    /* The part is a column, or with FIXED_TRANSPOSE a row. */
    FIXED_MODELVIEW,
    FIXED_PROJECTION,
    FIXED_MODELVIEW_PROJECTION,
    FIXED_TEXTURE_MATRIX, /* A coordinate set. */
    FIXED_NORMAL_MATRIX,  /* Three by three, not rescaled. */
    FIXED_NORMAL_SCALE,

    FIXED_MATERIAL,          /* Any index; a MaterialPart. */
    FIXED_LIGHT_COLOR,       /* A light; a MaterialPart. */
    FIXED_LIGHT_PRODUCT,     /* The same. Alpha is the material's. */
    FIXED_LIGHT_POSITION,    /* A light, as for the next four. */
    FIXED_LIGHT_HALF_VECTOR, /* For an infinite viewer. */
    FIXED_LIGHT_ATTENUATION, /* Constant, linear, quadratic, and the spot's exponent. */
    FIXED_SPOT_DIRECTION,    /* With the cosine of the cutoff. */
    FIXED_SPOT_CUTOFF,       /* In degrees. */
    FIXED_SCENE_AMBIENT,
    FIXED_SCENE_COLOR, /* Emission plus ambient, with the diffuse alpha. */

    FIXED_EYE_PLANE,         /* A coordinate set; s, t, r or q. */
    FIXED_OBJECT_PLANE,      /* The same. */
    FIXED_ENVIRONMENT_COLOR, /* A unit. */
    FIXED_CLIP_PLANE,        /* A plane. */
    FIXED_FOG_COLOR,
    FIXED_FOG_PARAMETERS,    /* Density, start, end, 1 / (end - start). */
    FIXED_POINT_SIZE,        /* Size, least, most, fade threshold. */
    FIXED_POINT_ATTENUATION, /* Constant, linear, quadratic, 1. */
    FIXED_DEPTH_RANGE,       /* Near, far, far - near, 1. */
    FIXED_STATE_COUNT
} FixedState;

/* The inverse is taken first. FIXED_BACK picks the material's face. */
enum { FIXED_INVERSE = 1, FIXED_TRANSPOSE = 2, FIXED_BACK = 4 };

/* Components `first` to `first + count` of one such vector. */
typedef struct FixedBinding {
    uint8_t state; /* FixedState */
    uint8_t index, part, flags;
    uint8_t first, count;
} FixedBinding;

typedef struct WordRun {
    const void *words;
    size_t count;
} WordRun;

/* What a program reads, beside its attributes, varyings and textures. Each list is packed into one block. */
typedef struct StageInputs {
    const WordRun *constants;
    size_t constant_runs;
    const FixedBinding *state;
    size_t state_bindings;
} StageInputs;

static inline BlockIndex constants_block(Stage stage)
{
    return BLOCK_PROGRAM + 2 * stage;
}

static inline BlockIndex state_block(Stage stage)
{
    return BLOCK_PROGRAM + 2 * stage + 1;
}

#endif
