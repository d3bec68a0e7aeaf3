/* src/raster/vector is compiled once for each instruction set. This is the way in. */
#ifndef FATHOM_RASTER_VECTOR_CODE_H
#define FATHOM_RASTER_VECTOR_CODE_H

#include "fathom/base.h"

/* Inclusive. */
typedef struct Range {
    uint32_t first, last;
} Range;

struct Geometer;
struct Tile;

typedef struct VectorCode {
    /* Of at least one index, of 1, 2 or 4 bytes. */
    Range (*index_range)(const void *indices, size_t count, int bytes);
    /* For a slice of sharp, filled triangles. */
    void (*bin_triangles)(struct Geometer *geometer);
    /* Draws the primitives of the tile's job. */
    void (*rasterize)(struct Tile *tile);
} VectorCode;

extern const VectorCode vector_code_sse2, vector_code_avx2, vector_code_avx512;

static inline const VectorCode *vector_code(void)
{
    Isa isa = settings()->isa;
    return isa == ISA_AVX512 ? &vector_code_avx512 : isa == ISA_AVX2 ? &vector_code_avx2 : &vector_code_sse2;
}

#endif
