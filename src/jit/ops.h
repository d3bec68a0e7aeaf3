/* The one list of operations, from which the builder, the interpreter and the back end are driven. */
#ifndef FATHOM_JIT_OPS_H
#define FATHOM_JIT_OPS_H

enum {
    COMMUTES = 1,
    ROUNDS = 2,     /* Depends on how the processor is told to treat denormals. */
    UNFOLDED = 4,   /* Only the instruction itself knows its result. */
    PINNED = 8,     /* Never hoisted. */
    ORDERED = 16,   /* Never merged or moved. */
    EFFECT = 32,    /* Never dropped. */
    IMMEDIATE = 64, /* Its x86 instruction ends with the byte in `immediate`. */
};

/* An x86 opcode is its last byte, with these above it. */
enum {
    MAP_0F = 1 << 8,
    MAP_0F38 = 2 << 8,
    MAP_0F3A = 3 << 8,
    PREFIX_66 = 1 << 10,
    PREFIX_F3 = 2 << 10,
    PREFIX_F2 = 3 << 10,
    WIDE = 1 << 12,   /* 64-bit elements, which only EVEX encodes. */
    NARROW = 1 << 13, /* 8- or 16-bit elements, which EVEX cannot broadcast. */
    DIGIT = 1 << 16,  /* Times the opcode extension that stands in the ModRM byte. */
    PS = MAP_0F,
    PD = MAP_0F | PREFIX_66 | WIDE,
    PI = MAP_0F | PREFIX_66,
    PI38 = MAP_0F38 | PREFIX_66,
    PI3A = MAP_0F3A | PREFIX_66,
};

/* Operations within a quad: X(name, flags, x86 opcode, member of Quad, value from quads a, b, c and immediate n).
 * Those with an opcode are that one instruction. */
#define QUAD_OPS(X)                                                                  \
    X(ADD, COMMUTES | ROUNDS, PS | 0x58, f, a.f + b.f)                               \
    X(SUB, ROUNDS, PS | 0x5C, f, a.f - b.f)                                          \
    X(MUL, COMMUTES | ROUNDS, PS | 0x59, f, _mm_mul_ps(a.f, b.f))                    \
    X(DIV, ROUNDS, PS | 0x5E, f, a.f / b.f)                                          \
    X(MIN, ROUNDS, PS | 0x5D, f, _mm_min_ps(a.f, b.f))                               \
    X(MAX, ROUNDS, PS | 0x5F, f, _mm_max_ps(a.f, b.f))                               \
    X(SQRT, ROUNDS, PS | 0x51, f, _mm_sqrt_ps(a.f))                                  \
    X(FLOOR, ROUNDS | IMMEDIATE, PI3A | 0x08, f, floor_quad(a.f))                    \
    X(MAD, COMMUTES | UNFOLDED, 0, f, _mm_mul_ps(a.f, b.f) + c.f)                    \
    X(RSQRT, UNFOLDED, PS | 0x52, f, _mm_rsqrt_ps(a.f))                              \
    X(COMPARE, ROUNDS | IMMEDIATE, PS | 0xC2, s, compare_floats(n, a, b))            \
    X(ROUND_TO_INT, 0, PI | 0x5B, i, _mm_cvtps_epi32(a.f))                           \
    X(TRUNCATE_TO_INT, 0, MAP_0F | PREFIX_F3 | 0x5B, i, truncate_quad(a.f))          \
    X(INT_TO_FLOAT, 0, PS | 0x5B, f, _mm_cvtepi32_ps(a.i))                           \
    X(AND, COMMUTES, PI | 0xDB, u, (a.u & b.u))                                      \
    X(OR, COMMUTES, PI | 0xEB, u, a.u | b.u)                                         \
    X(XOR, COMMUTES, PI | 0xEF, u, a.u ^ b.u)                                        \
    X(NOT_AND, 0, PI | 0xDF, u, (~a.u & b.u))                                        \
    X(SELECT, 0, 0, u, (a.u & b.u) | (~a.u & c.u))                                   \
    X(INT_ADD, COMMUTES, PI | 0xFE, u, a.u + b.u)                                    \
    X(INT_SUB, 0, PI | 0xFA, u, a.u - b.u)                                           \
    X(INT_MUL, COMMUTES, PI38 | 0x40, u, (a.u * b.u))                                \
    X(MUL_EVEN, COMMUTES, PD | 0xF4, i, _mm_mul_epu32(a.i, b.i))                     \
    X(INT_MIN, COMMUTES, PI38 | 0x39, s, b.s ^ ((a.s ^ b.s) & (a.s < b.s)))          \
    X(INT_MAX, COMMUTES, PI38 | 0x3D, s, b.s ^ ((a.s ^ b.s) & (a.s > b.s)))          \
    X(INT_EQUAL, COMMUTES, PI | 0x76, s, a.s == b.s)                                 \
    X(INT_GREATER, 0, PI | 0x66, s, a.s > b.s)                                       \
    X(INT_COMPARE, IMMEDIATE, PI3A | 0x1F, s, compare_ints(n, a, b))                 \
    X(SHL, IMMEDIATE, PI | 0x72 | 6 * DIGIT, i, _mm_slli_epi32(a.i, n))              \
    X(SHR, IMMEDIATE, PI | 0x72 | 2 * DIGIT, i, _mm_srli_epi32(a.i, n))              \
    X(SAR, IMMEDIATE, PI | 0x72 | 4 * DIGIT, i, _mm_srai_epi32(a.i, n))              \
    X(ADD16, COMMUTES, PI | NARROW | 0xFD, i, _mm_add_epi16(a.i, b.i))               \
    X(SUB16, 0, PI | NARROW | 0xF9, i, _mm_sub_epi16(a.i, b.i))                      \
    X(ADD16_SATURATE, COMMUTES, PI | NARROW | 0xDD, i, _mm_adds_epu16(a.i, b.i))     \
    X(SUB16_SATURATE, 0, PI | NARROW | 0xD9, i, _mm_subs_epu16(a.i, b.i))            \
    X(MUL16, COMMUTES, PI | NARROW | 0xD5, i, _mm_mullo_epi16(a.i, b.i))             \
    X(MUL16_HIGH, COMMUTES, PI | NARROW | 0xE4, i, _mm_mulhi_epu16(a.i, b.i))        \
    X(DOT16, COMMUTES, PI | NARROW | 0xF5, i, _mm_madd_epi16(a.i, b.i))              \
    X(MUL16_SIGNED_HIGH, COMMUTES, PI | NARROW | 0xE5, i, _mm_mulhi_epi16(a.i, b.i)) \
    X(MUL16_ROUNDED, COMMUTES, PI38 | NARROW | 0x0B, i, multiply_rounded(a, b))      \
    X(PACK_SIGNED, 0, PI | NARROW | 0x6B, i, _mm_packs_epi32(a.i, b.i))              \
    X(PACK_UNSIGNED, 0, PI38 | NARROW | 0x2B, i, pack_unsigned(a, b))                \
    X(INTERLEAVE16, 0, PI | NARROW | 0x61, i, _mm_unpacklo_epi16(a.i, b.i))          \
    X(AVERAGE8, COMMUTES, PI | NARROW | 0xE0, i, _mm_avg_epu8(a.i, b.i))             \
    X(DOT8, 0, PI38 | NARROW | 0x04, i, dot_bytes(a, b))                             \
    X(SHL16, IMMEDIATE, PI | NARROW | 0x71 | 6 * DIGIT, i, _mm_slli_epi16(a.i, n))   \
    X(SHR16, IMMEDIATE, PI | NARROW | 0x71 | 2 * DIGIT, i, _mm_srli_epi16(a.i, n))   \
    X(ADD8_SATURATE, COMMUTES, PI | NARROW | 0xDC, i, _mm_adds_epu8(a.i, b.i))       \
    X(SHUFFLE_BYTES, 0, PI38 | NARROW | 0x00, i, shuffle_bytes(a, b))                \
    X(SHUFFLE, IMMEDIATE, PI | 0x70, u, shuffle_words(n, a, a))                      \
    X(SHUFFLE_TWO, IMMEDIATE, PS | 0xC6, u, shuffle_words(n, a, b))                  \
    X(INTERLEAVE_LOW, 0, PI | 0x62, i, _mm_unpacklo_epi32(a.i, b.i))                 \
    X(INTERLEAVE_HIGH, 0, PI | 0x6A, i, _mm_unpackhi_epi32(a.i, b.i))                \
    X(DOUBLE_ADD, COMMUTES | ROUNDS, PD | 0x58, d, a.d + b.d)                        \
    X(DOUBLE_MUL, COMMUTES | ROUNDS, PD | 0x59, d, _mm_mul_pd(a.d, b.d))             \
    X(DOUBLE_MIN, ROUNDS, PD | 0x5D, d, _mm_min_pd(a.d, b.d))                        \
    X(DOUBLE_MAX, ROUNDS, PD | 0x5F, d, _mm_max_pd(a.d, b.d))                        \
    X(WIDEN_EVEN, ROUNDS, 0, d, _mm_cvtps_pd(_mm_shuffle_ps(a.f, a.f, 0x08)))        \
    X(NARROW_TO_EVEN, ROUNDS, 0, f, _mm_unpacklo_ps(_mm_cvtpd_ps(a.d), _mm_setzero_ps()))

/* X(name, flags, x86 opcode extension, value from scalars a, b and immediate n) */
#define SCALAR_OPS(X)                   \
    X(SCALAR_ADD, COMMUTES, 0, a + b)   \
    X(SCALAR_SUB, 0, 5, a - b)          \
    X(SCALAR_MUL, COMMUTES, 0, (a * b)) \
    X(SCALAR_AND, COMMUTES, 4, (a & b)) \
    X(SCALAR_OR, COMMUTES, 1, a | b)    \
    X(SCALAR_SHL, 0, 4, a << n)         \
    X(SCALAR_SHR, 0, 5, a >> n)         \
    X(SCALAR_COMPARE, 0, 7, compare_scalars(n, a, b))

/* X(name, flags). An access to memory is at its first operand plus `immediate`. */
#define OTHER_OPS(X)                                                                                        \
    X(NOTHING, 0)                                                                                           \
    X(ARGUMENT, 0)                                                                                          \
    X(SCRATCH, 0)  /* At `immediate` in the workspace. */                                                   \
    X(CONSTANT, 0) /* 64 bits, in `immediate` and `detail`: a scalar, or each pair of lanes. */             \
    X(TABLE, 0)    /* The constant that table_word gives. */                                                \
    X(SPLAT, 0)                                                                                             \
    X(MASK_FROM_BITS, 0)                                                                                    \
    X(MASK_TO_BITS, 0)                                                                                      \
    X(FIRST_LANE, 0)  /* Of a; with `immediate`, among the bits of b. */                                    \
    X(TERNARY, 0)     /* The truth table in `immediate`. Only the back end makes it. */                     \
    X(READ_SCALAR, 0) /* Of `detail` bytes, as are the next and the other scalar accesses. */               \
    X(READ_SPLAT, 0)                                                                                        \
    X(READ_LANES, 0)                                                                                        \
    X(LOAD_SCALAR, ORDERED)                                                                                 \
    X(LOAD, ORDERED)                                                                                        \
    X(LOAD_BYTES, ORDERED)                                                                                  \
    X(LOAD_INDEXED, ORDERED)                                                                                \
    X(GATHER, PINNED)        /* `detail` bytes for each lane, at offsets b. */                              \
    X(GATHER_PAIRS, PINNED)  /* Each quad has 8 bytes for its lane `detail`, and 8 for the next. */         \
    X(GATHER_SPLIT, PINNED)  /* Each quad has 8 bytes for its lane `detail`, and 8 more from base c. */     \
    X(GATHER_TRIPLE, PINNED) /* The same, with the second 8 bytes 4 on from the first. */                   \
    X(GATHER_RECORD, PINNED) /* Each quad has 16 bytes for its lane `detail`. */                            \
    X(STORE_SCALAR, ORDERED | EFFECT)                                                                       \
    X(STORE, ORDERED | EFFECT)                                                                              \
    X(STORE_BYTES, ORDERED | EFFECT)                                                                        \
    X(STORE_INDEXED, ORDERED | EFFECT) /* c at offsets b. */                                                \
    X(STORE_QUADS, ORDERED | EFFECT)   /* `detail` bytes apart. */                                          \
    X(VARIABLE, ORDERED)               /* `detail` is true if it outlives the block that made it. */        \
    X(GET, ORDERED)                                                                                         \
    X(SET, ORDERED)                                                                                         \
    X(IF, ORDERED | EFFECT) /* `detail` is true if rare. Goes to `immediate`: its ELSE or END_IF. */        \
    X(ELSE, ORDERED | EFFECT)                                                                               \
    X(END_IF, ORDERED | EFFECT)                                                                             \
    X(LOOP, ORDERED | EFFECT) /* `immediate` is its END_LOOP, whose own is the LOOP, as is a BREAK_IF's. */ \
    X(BREAK_IF, ORDERED | EFFECT)                                                                           \
    X(END_LOOP, ORDERED | EFFECT)                                                                           \
    X(CUT, ORDERED | EFFECT) /* The first follows the OP_IF of the deferred block, and has the most trips. */

#define OP_ENUMERATOR(name, ...) OP_##name,
typedef enum Op { OTHER_OPS(OP_ENUMERATOR) SCALAR_OPS(OP_ENUMERATOR) QUAD_OPS(OP_ENUMERATOR) OP_COUNT } Op;
enum { FIRST_SCALAR_OP = OP_SCALAR_ADD, FIRST_QUAD_OP = OP_ADD };

/* The `immediate` of OP_COMPARE and OP_INT_COMPARE, as x86 numbers them. The last two are for integers. */
enum { IS_EQUAL, IS_LESS, IS_LESS_EQUAL, IS_NOT_EQUAL = 4, IS_GREATER_EQUAL, IS_GREATER };

/* The `detail` of OP_TABLE. The control of a byte shuffle has its four sources in `immediate`. */
enum { TABLE_LANE_INDEX, TABLE_LANE_BIT, TABLE_BYTE_SHUFFLE, TABLE_PAIR_BYTES, TABLE_PAIR_HALVES };

#endif
