/* What each pure operation computes. Folding and the interpreter share this, so they cannot disagree. */
#include "program.h"

#define INFO(name, flags, opcode, ...) [OP_##name] = {flags, opcode},
#define OTHER_INFO(name, flags) [OP_##name] = {flags, 0},
const OpInfo op_info[OP_COUNT] = {OTHER_OPS(OTHER_INFO) SCALAR_OPS(INFO) QUAD_OPS(INFO)};

static inline __m128i truncate_quad(__m128 a)
{
    return _mm_cvttps_epi32(a);
}

static inline __m128 floor_quad(__m128 a)
{
    __m128 sign = _mm_set1_ps(-0.0f);
    __m128 whole = _mm_cvtepi32_ps(truncate_quad(a));
    whole = _mm_or_ps(whole - _mm_and_ps(_mm_cmplt_ps(a, whole), _mm_set1_ps(1.0f)), _mm_and_ps(a, sign));
    __m128 small = _mm_cmplt_ps(_mm_andnot_ps(sign, a), _mm_set1_ps(0x1p23f));
    return _mm_or_ps(_mm_and_ps(small, whole), _mm_andnot_ps(small, a));
}

static inline QuadInts compare_floats(int predicate, Quad a, Quad b)
{
    switch (predicate) {
    case IS_EQUAL: return a.f == b.f;
    case IS_LESS: return a.f < b.f;
    case IS_LESS_EQUAL: return a.f <= b.f;
    default: return a.f != b.f;
    }
}

static inline QuadInts compare_ints(int predicate, Quad a, Quad b)
{
    switch (predicate) {
    case IS_EQUAL: return a.s == b.s;
    case IS_LESS: return a.s < b.s;
    case IS_LESS_EQUAL: return a.s <= b.s;
    case IS_GREATER: return a.s > b.s;
    case IS_GREATER_EQUAL: return a.s >= b.s;
    default: return a.s != b.s;
    }
}

static inline __m128i shuffle_bytes(Quad a, Quad control)
{
    Quad result;
    for (int i = 0; i < 16; i++)
        result.bytes[i] = control.bytes[i] & 0x80 ? 0 : a.bytes[control.bytes[i] & 15];
    return result.i;
}

static inline __m128i multiply_rounded(Quad a, Quad b)
{
    for (int i = 0; i < 8; i++)
        a.halves[i] = (uint16_t)(((int16_t)a.halves[i] * (int16_t)b.halves[i] + 0x4000) >> 15);
    return a.i;
}

static inline __m128i pack_unsigned(Quad a, Quad b)
{
    Quad result;
    for (int i = 0; i < 8; i++)
        result.halves[i] = (uint16_t)clamp_int(i < 4 ? a.s[i] : b.s[i - 4], 0, UINT16_MAX);
    return result.i;
}

/* Unsigned bytes times signed ones, summed in pairs. */
static inline __m128i dot_bytes(Quad a, Quad b)
{
    Quad result;
    for (int i = 0; i < 16; i += 2) {
        int sum = a.bytes[i] * (int8_t)b.bytes[i] + a.bytes[i + 1] * (int8_t)b.bytes[i + 1];
        result.halves[i / 2] = (uint16_t)clamp_int(sum, INT16_MIN, INT16_MAX);
    }
    return result.i;
}

static inline QuadWords shuffle_words(int order, Quad a, Quad b)
{
    return (QuadWords){a.words[order & 3], a.words[order >> 2 & 3], b.words[order >> 4 & 3], b.words[order >> 6 & 3]};
}

static inline bool compare_scalars(int compare, uintptr_t a, uintptr_t b)
{
    switch (compare) {
    case IR_EQUAL: return a == b;
    case IR_NOT_EQUAL: return a != b;
    case IR_LESS: return a < b;
    case IR_LESS_EQUAL: return a <= b;
    case IR_GREATER: return a > b;
    default: return a >= b;
    }
}

void evaluate_quads(const Instruction *instruction, int count, const Quad *const operands[OPERAND_COUNT], Quad *result)
{
    int n = instruction->immediate;
    const Quad *first = operands[0], *second = operands[1], *third = operands[2];
#define QUAD_CASE(name, flags, opcode, member, value)                                        \
    case OP_##name:                                                                          \
        for (int quad = 0; quad < count; quad++) {                                           \
            __attribute__((unused)) Quad a = first[quad], b = second[quad], c = third[quad]; \
            result[quad].member = (value);                                                   \
        }                                                                                    \
        break;
    switch (instruction->op) {
        QUAD_OPS(QUAD_CASE)
    default: break;
    }
}

uintptr_t evaluate_scalar(const Instruction *instruction, uintptr_t a, uintptr_t b)
{
    int n = instruction->immediate;
#define SCALAR_CASE(name, flags, opcode, value) \
    case OP_##name: return (value);
    switch (instruction->op) {
        SCALAR_OPS(SCALAR_CASE)
    default: return 0;
    }
}

uint32_t table_word(const Instruction *instruction, int lane)
{
    /* From each two words: their even bytes in pairs, and then their odd ones. */
    static const uint32_t pair_bytes[4] = {0x06020400, 0x07030501, 0x0E0A0C08, 0x0F0B0D09};
    if (instruction->op == OP_CONSTANT)
        return (uint32_t)(lane & 1 ? instruction->detail : instruction->immediate);
    switch (instruction->detail) {
    case TABLE_LANE_INDEX: return (uint32_t)lane;
    case TABLE_LANE_BIT: return 1u << lane;
    case TABLE_PAIR_BYTES: return pair_bytes[lane & 3];
    case TABLE_PAIR_HALVES: return 0x09080100u + 0x02020202u * (lane & 3);
    default: return (uint32_t)instruction->immediate + 0x04040404u * (lane & 3);
    }
}
