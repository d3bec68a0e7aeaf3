/* This folder is compiled once for each instruction set. Only this header tells them apart. */
#ifndef FATHOM_RASTER_VECTOR_H
#define FATHOM_RASTER_VECTOR_H

#include "../tile.h"

#if defined(__AVX512F__)
#define FOR_THIS_ISA(name) name##_avx512
enum { NATIVE_LANES = 16 };
#elif defined(__AVX2__)
#define FOR_THIS_ISA(name) name##_avx2
enum { NATIVE_LANES = 8 };
#else
#define FOR_THIS_ISA(name) name##_sse2
enum { NATIVE_LANES = 4 };
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))

typedef int32_t Native __attribute__((vector_size(4 * NATIVE_LANES)));
typedef float NativeFloats __attribute__((vector_size(4 * NATIVE_LANES)));
enum { PARTS = 16 / NATIVE_LANES };

/* A number for each place of a four by four grid. */
typedef struct Sixteen {
    Native part[PARTS];
} Sixteen;

/* Bit i is set when lane i is negative. */
ALWAYS_INLINE unsigned native_signs(Native value)
{
#if defined(__AVX512F__)
    return __builtin_ia32_cvtd2mask512(value);
#elif defined(__AVX2__)
    return (unsigned)__builtin_ia32_movmskps256((NativeFloats)value);
#else
    return (unsigned)__builtin_ia32_movmskps((NativeFloats)value);
#endif
}

/* a * x + b * y at each place. */
ALWAYS_INLINE Sixteen grid_steps(int32_t a, int32_t b)
{
#if defined(__AVX512F__)
    return (Sixteen){{a * (Native){0, 1, 0, 1, 2, 3, 2, 3, 0, 1, 0, 1, 2, 3, 2, 3} +
                      b * (Native){0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3}}};
#elif defined(__AVX2__)
    Native low = a * (Native){0, 1, 0, 1, 2, 3, 2, 3} + (b & (Native){0, 0, -1, -1, 0, 0, -1, -1});
    return (Sixteen){{low, low + 2 * b}};
#else
    Native quad = (a & (Native){0, -1, 0, -1}) + (b & (Native){0, 0, -1, -1});
    return (Sixteen){{quad, quad + 2 * a, quad + 2 * b, quad + 2 * (a + b)}};
#endif
}

/* Fills the tile's edges and planes for its pending primitives. */
void FOR_THIS_ISA(set_up)(Tile *tile);
/* Those of `cells` in which all of the primitive in `slot` lies behind what is stored. They are loaded. */
unsigned FOR_THIS_ISA(hidden_cells)(Tile *tile, int slot, unsigned cells);

#endif
