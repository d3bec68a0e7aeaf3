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

/* Whether filtering is in 16-bit halves. Until emit_lookup ends, those hold a byte times -128. */
static inline bool sampling_is_narrow(const Sampling *sampling)
{
    return sampling->key->texel == TEXEL_BGRA8;
}

/* Whether a lookup is one texel as it is stored. Then that is an ordinary narrow colour throughout. */
static inline bool sampling_is_plain(const Sampling *sampling)
{
    const SamplerKey *key = sampling->key;
    return !key->min_linear && !key->mag_linear && key->mipmap != MIPMAP_LINEAR && !key->anisotropic;
}

/* A weight for emit_mix, from the low 8 bits of `fixed`. */
IrValue emit_fraction(const Sampling *sampling, IrValue fixed);
/* From a at 0 to b at 1, which for narrow texels is 2^15 in each half. Exact where the two are equal. */
Color emit_mix(const Sampling *sampling, Color a, Color b, IrValue weight);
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
