/* The parts of a texture lookup. */
#ifndef FATHOM_PIPELINE_SAMPLER_H
#define FATHOM_PIPELINE_SAMPLER_H

#include "stage.h"

/* Positions among texels, and among levels, are integers in 256ths. */
enum { FRACTION_BITS = 8, FRACTION_ONE = 1 << FRACTION_BITS };

typedef struct Sampling {
    Ir *ir;
    const SamplerKey *key;
    IrValue block;
    int axes;
    IrValue coordinates[3], reference;
    IrValue linear; /* The lanes that filter linearly. */
} Sampling;

/* Whether lookups stay in narrow colours. Those then count 255 as 0xFF00, until emit_lookup ends. */
static inline bool sampling_is_narrow(const Sampling *sampling)
{
    return sampling->key->texel == TEXEL_BGRA8;
}

/* A weight for color_mix, from the low 8 bits of `fixed`. */
Color emit_fraction(const Sampling *sampling, IrValue fixed);
/* Filters the SamplerImage at `image`. Any coordinates stay within it. */
Color emit_filter(const Sampling *sampling, IrValue image, const IrValue coordinates[3]);

typedef struct Footprint {
    IrValue lod;
    IrValue taps, step[2]; /* For anisotropic filtering, as floats; else 0. */
} Footprint;

/* How each lane's direction meets a cube of side 1. */
typedef struct CubeFace {
    IrValue along_y, along_z; /* Masks of the major axis. */
    IrValue major, scale;     /* The direction's coordinate on that axis, and a half over its size. */
} CubeFace;

/* `positions` are the coordinates as given. `cube` is NULL unless they are a direction. */
Footprint emit_footprint(const Sampling *sampling, const Lookup *lookup, const IrValue *positions,
                         const CubeFace *cube);

#endif
