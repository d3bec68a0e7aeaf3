/* This folder is compiled once for each instruction set. Only this header tells them apart. */
#ifndef FATHOM_RASTER_VECTOR_H
#define FATHOM_RASTER_VECTOR_H

#include "../tile.h"

#include <immintrin.h>

#if defined(__AVX512F__)
#define FOR_THIS_ISA(name) name##_avx512
#define NATIVE(operation) _mm512_##operation
typedef __m512i NativeBits;
#elif defined(__AVX2__)
#define FOR_THIS_ISA(name) name##_avx2
#define NATIVE(operation) _mm256_##operation
typedef __m256i NativeBits;
#else
#define FOR_THIS_ISA(name) name##_sse2
#define NATIVE(operation) _mm_##operation
typedef __m128i NativeBits;
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))

enum { NATIVE_LANES = sizeof(NativeBits) / 4, PARTS = 16 / NATIVE_LANES };

typedef int32_t Native __attribute__((vector_size(sizeof(NativeBits))));
typedef uint32_t NativeWords __attribute__((vector_size(sizeof(NativeBits))));
typedef uint16_t NativeHalves __attribute__((vector_size(sizeof(NativeBits))));
typedef float NativeFloats __attribute__((vector_size(sizeof(NativeBits))));

/* Lane i of each four takes their lane `li`. */
#define QUAD_SHUFFLE(value, l0, l1, l2, l3) \
    ((Native)NATIVE(shuffle_epi32)((NativeBits)(value), _MM_SHUFFLE(l3, l2, l1, l0)))

ALWAYS_INLINE Native native_load(const void *from)
{
    Native value;
    memcpy(&value, from, sizeof value);
    return value;
}

ALWAYS_INLINE void native_store(void *to, Native value)
{
    memcpy(to, &value, sizeof value);
}

ALWAYS_INLINE Native native_splat(int32_t value)
{
    return (Native){0} + value;
}

ALWAYS_INLINE Native native_lane_numbers(void)
{
    static const int32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return native_load(numbers);
}

/* Bit i is set when lane i is negative. */
ALWAYS_INLINE unsigned native_signs(Native value)
{
#if defined(__AVX512F__)
    return _mm512_movepi32_mask((NativeBits)value);
#else
    return (unsigned)NATIVE(movemask_ps)((NativeFloats)value);
#endif
}

/* Of each signed half by itself. */
ALWAYS_INLINE Native native_min16(Native a, Native b)
{
    return (Native)NATIVE(min_epi16)((NativeBits)a, (NativeBits)b);
}

ALWAYS_INLINE Native native_max16(Native a, Native b)
{
    return (Native)NATIVE(max_epi16)((NativeBits)a, (NativeBits)b);
}

ALWAYS_INLINE Native native_add16(Native a, Native b)
{
    return (Native)((NativeHalves)a + (NativeHalves)b);
}

/* a.low * b.low + a.high * b.high. */
ALWAYS_INLINE Native native_dot16(Native a, Native b)
{
    return (Native)NATIVE(madd_epi16)((NativeBits)a, (NativeBits)b);
}

ALWAYS_INLINE Native native_min(Native a, Native b)
{
#if defined(__AVX2__)
    return (Native)NATIVE(min_epi32)((NativeBits)a, (NativeBits)b);
#else
    return b ^ ((a ^ b) & (a < b));
#endif
}

ALWAYS_INLINE Native native_max(Native a, Native b)
{
#if defined(__AVX2__)
    return (Native)NATIVE(max_epi32)((NativeBits)a, (NativeBits)b);
#else
    return b ^ ((a ^ b) & (a > b));
#endif
}

ALWAYS_INLINE Native native_shl(Native value, int bits)
{
    return (Native)((NativeWords)value << bits);
}

/* `factor` is in 0..65535, which spares SSE2 a multiplication that it lacks. */
ALWAYS_INLINE Native native_scale(Native value, Native factor)
{
#if defined(__AVX2__)
    return value * factor;
#else
    __m128i both = (__m128i)(factor | native_shl(factor, 16));
    return (Native)_mm_add_epi16(_mm_mullo_epi16((__m128i)value, both),
                                 _mm_slli_epi32(_mm_mulhi_epu16((__m128i)value, (__m128i)factor), 16));
#endif
}

ALWAYS_INLINE void native_store_halves(uint16_t *to, Native value)
{
    typedef uint16_t Narrowed __attribute__((vector_size(2 * NATIVE_LANES)));
    Narrowed narrowed = __builtin_convertvector(value, Narrowed);
    memcpy(to, &narrowed, sizeof narrowed);
}

/* Keeps the compiler from putting addresses into vectors, only to take each out again. */
ALWAYS_INLINE uintptr_t opaque(uintptr_t value)
{
    __asm__("" : "+r"(value));
    return value;
}

ALWAYS_INLINE NativeFloats native_floats(Native value)
{
    return __builtin_convertvector(value, NativeFloats);
}

/* ---- Doubles. Two vectors of them match one of words. ---- */

typedef double Doubles __attribute__((vector_size(sizeof(NativeBits))));
enum { DOUBLE_LANES = NATIVE_LANES / 2 };

#if defined(__AVX512F__)
#define NATIVE_HALF(value, half) \
    ((half) ? _mm512_extractf32x8_ps((__m512)(value), 1) : _mm512_castps512_ps256((__m512)(value)))
#define NATIVE_JOIN(low, high) _mm512_insertf32x8(_mm512_castps256_ps512((__m256)(low)), (__m256)(high), 1)
typedef __m256i HalfBits;
#elif defined(__AVX2__)
#define NATIVE_HALF(value, half) \
    ((half) ? _mm256_extractf128_ps((__m256)(value), 1) : _mm256_castps256_ps128((__m256)(value)))
#define NATIVE_JOIN(low, high) _mm256_insertf128_ps(_mm256_castps128_ps256((__m128)(low)), (__m128)(high), 1)
typedef __m128i HalfBits;
#else
#define NATIVE_HALF(value, half) ((half) ? _mm_movehl_ps((__m128)(value), (__m128)(value)) : (__m128)(value))
#define NATIVE_JOIN(low, high) _mm_movelh_ps((__m128)(low), (__m128)(high))
typedef __m128i HalfBits;
#endif

ALWAYS_INLINE Doubles doubles_of_ints(Native value, int half)
{
    return NATIVE(cvtepi32_pd)((HalfBits)NATIVE_HALF(value, half));
}

ALWAYS_INLINE Doubles doubles_of_floats(NativeFloats value, int half)
{
    return NATIVE(cvtps_pd)(NATIVE_HALF(value, half));
}

ALWAYS_INLINE NativeFloats floats_of_doubles(const Doubles halves[2])
{
    return NATIVE_JOIN(NATIVE(cvtpd_ps)(halves[0]), NATIVE(cvtpd_ps)(halves[1]));
}

/* To the nearest. */
ALWAYS_INLINE Native ints_of_doubles(const Doubles halves[2])
{
    return (Native)NATIVE_JOIN(NATIVE(cvtpd_epi32)(halves[0]), NATIVE(cvtpd_epi32)(halves[1]));
}

ALWAYS_INLINE Doubles doubles_load(const double *from)
{
    return (Doubles)native_load(from);
}

ALWAYS_INLINE Doubles doubles_splat(double value)
{
    return NATIVE(set1_pd)(value);
}

/* Both give `b` when either is NaN. */
ALWAYS_INLINE Doubles doubles_min(Doubles a, Doubles b)
{
    return NATIVE(min_pd)(a, b);
}

ALWAYS_INLINE Doubles doubles_max(Doubles a, Doubles b)
{
    return NATIVE(max_pd)(a, b);
}

/* Word i of the 16 bytes at each lane's address goes to `words[i]`. */
ALWAYS_INLINE void native_gather_records(const uint8_t *const addresses[NATIVE_LANES], Native words[4])
{
    NativeFloats rows[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        __m128 first = _mm_loadu_ps((const float *)addresses[i]);
#if defined(__AVX512F__)
        rows[i] = _mm512_insertf32x4(_mm512_castps128_ps512(first), _mm_loadu_ps((const float *)addresses[4 + i]), 1);
        rows[i] = _mm512_insertf32x4(rows[i], _mm_loadu_ps((const float *)addresses[8 + i]), 2);
        rows[i] = _mm512_insertf32x4(rows[i], _mm_loadu_ps((const float *)addresses[12 + i]), 3);
#elif defined(__AVX2__)
        rows[i] = _mm256_insertf128_ps(_mm256_castps128_ps256(first), _mm_loadu_ps((const float *)addresses[4 + i]), 1);
#else
        rows[i] = first;
#endif
    }
    NativeFloats low[2] = {NATIVE(unpacklo_ps)(rows[0], rows[1]), NATIVE(unpacklo_ps)(rows[2], rows[3])};
    NativeFloats high[2] = {NATIVE(unpackhi_ps)(rows[0], rows[1]), NATIVE(unpackhi_ps)(rows[2], rows[3])};
    words[0] = (Native)NATIVE(shuffle_ps)(low[0], low[1], 0x44);
    words[1] = (Native)NATIVE(shuffle_ps)(low[0], low[1], 0xEE);
    words[2] = (Native)NATIVE(shuffle_ps)(high[0], high[1], 0x44);
    words[3] = (Native)NATIVE(shuffle_ps)(high[0], high[1], 0xEE);
}

/* A number for each place of a four by four grid. */
typedef struct Sixteen {
    Native part[PARTS];
} Sixteen;

/* a * x + b * y at each place. */
ALWAYS_INLINE Sixteen grid_steps(int32_t a, int32_t b)
{
    Native places = native_lane_numbers(), across = native_splat(a), up = native_splat(b);
    Native steps = (across & ((places & 1) != 0)) + (up & ((places & 2) != 0));
    steps += ((across + across) & ((places & 4) != 0)) + ((up + up) & ((places & 8) != 0));
    Sixteen grid;
    for (int i = 0; i < PARTS; i++)
        grid.part[i] = steps + across * place_x(i * NATIVE_LANES) + up * place_y(i * NATIVE_LANES);
    return grid;
}

/* As in VectorCode. */
Range FOR_THIS_ISA(index_range)(const void *indices, size_t count, int bytes);
void FOR_THIS_ISA(bin_filled_triangles)(Geometer *geometer);
void FOR_THIS_ISA(rasterize)(Tile *tile);

/* Fills the tile's edges and planes for its pending primitives. */
void FOR_THIS_ISA(set_up)(Tile *tile);
/* Those of `cells` in which all of the primitive in `slot` lies behind what is stored. They are loaded. */
unsigned FOR_THIS_ISA(hidden_cells)(Tile *tile, int slot, unsigned cells);

#endif
