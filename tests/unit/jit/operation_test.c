/* Each operation, against a calculation in plain C, on every instruction set. */
#include "testing.h"

#include <math.h>

typedef union Word {
    uint32_t u;
    int32_t s;
    float f;
    uint16_t h[2];
    int16_t sh[2];
    uint8_t b[4];
} Word;

typedef struct Data {
    Word a[IR_MAX_LANES], b[IR_MAX_LANES], out[8][IR_MAX_LANES];
    uint8_t bytes[512];
} Data;

static IrAddress field(Ir *ir, size_t offset)
{
    return ir_at(ir_argument(ir), offset);
}

#define AT(member) field(ir, offsetof(Data, member))
#define COMPARED(function, compare) ir_select(ir, function(ir, compare, a, b), ir_int(ir, 1), ir_int(ir, 0))
#define HALVES(low, high) ((uint16_t)(low) | (uint32_t)(high) << 16)
#define SUM8(i) ((uint32_t)min_int(a.b[i] + b.b[i], 255) << 8 * (i))
#define MIXED(a, b, fraction) (-((a)*128 + ((b) - (a)) * (((int)((fraction)&255) + 1) / 2)))
#define TO_INT(value) (fabsf(a.f) < 0x1p31f ? (int32_t)(value) : INT32_MIN)

/* X(name, what is built, member of Word, what is expected) */
#define CASES(X)                                                                                                \
    X(add, ir_add(ir, a, b), f, a.f + b.f)                                                                      \
    X(sub, ir_sub(ir, a, b), f, a.f - b.f)                                                                      \
    X(mul, ir_mul(ir, a, b), f, (a.f * b.f))                                                                    \
    X(div, ir_div(ir, a, b), f, a.f / b.f)                                                                      \
    X(sqrt, ir_sqrt(ir, a), f, sqrtf(a.f))                                                                      \
    X(min, ir_min(ir, a, b), f, a.f < b.f ? a.f : b.f)                                                          \
    X(max, ir_max(ir, a, b), f, a.f > b.f ? a.f : b.f)                                                          \
    X(abs, ir_abs(ir, a), f, fabsf(a.f))                                                                        \
    X(negate, ir_negate(ir, a), f, -a.f)                                                                        \
    X(floor, ir_floor(ir, a), f, floorf(a.f))                                                                   \
    X(saturate, ir_saturate(ir, a), f, (float)clamp01(a.f))                                                     \
    X(mad, ir_mad(ir, ir_saturate(ir, a), ir_float(ir, 2), ir_float(ir, 3)), f, (float)clamp01(a.f) * 2 + 3)    \
    X(round, ir_round_to_int(ir, a), s, TO_INT(rintf(a.f)))                                                     \
    X(truncate, ir_truncate_to_int(ir, a), s, TO_INT(a.f))                                                      \
    X(to_float, ir_int_to_float(ir, a), f, (float)a.s)                                                          \
    X(equal, COMPARED(ir_compare, IR_EQUAL), u, a.f == b.f)                                                     \
    X(not_equal, COMPARED(ir_compare, IR_NOT_EQUAL), u, a.f != b.f)                                             \
    X(less, COMPARED(ir_compare, IR_LESS), u, a.f < b.f)                                                        \
    X(less_equal, COMPARED(ir_compare, IR_LESS_EQUAL), u, a.f <= b.f)                                           \
    X(greater, COMPARED(ir_compare, IR_GREATER), u, a.f > b.f)                                                  \
    X(greater_equal, COMPARED(ir_compare, IR_GREATER_EQUAL), u, a.f >= b.f)                                     \
    X(int_equal, COMPARED(ir_int_compare, IR_EQUAL), u, a.s == b.s)                                             \
    X(int_not_equal, COMPARED(ir_int_compare, IR_NOT_EQUAL), u, a.s != b.s)                                     \
    X(int_less, COMPARED(ir_int_compare, IR_LESS), u, a.s < b.s)                                                \
    X(int_less_equal, COMPARED(ir_int_compare, IR_LESS_EQUAL), u, a.s <= b.s)                                   \
    X(int_greater, COMPARED(ir_int_compare, IR_GREATER), u, a.s > b.s)                                          \
    X(int_greater_equal, COMPARED(ir_int_compare, IR_GREATER_EQUAL), u, a.s >= b.s)                             \
    X(bit_and, ir_and(ir, a, b), u, (a.u & b.u))                                                                \
    X(bit_or, ir_or(ir, a, b), u, a.u | b.u)                                                                    \
    X(bit_xor, ir_xor(ir, a, b), u, a.u ^ b.u)                                                                  \
    X(and_not, ir_and_not(ir, a, b), u, a.u & ~b.u)                                                             \
    X(bit_not, ir_not(ir, a), u, ~a.u)                                                                          \
    X(bytes, ir_byte_shuffle(ir, a, 2, -1, 0, 2), u, a.b[2] | a.b[0] << 16 | (uint32_t)a.b[2] << 24)            \
    X(odd_bytes, ir_byte_shuffle(ir, a, 1, -1, 3, -1), u, HALVES(a.b[1], a.b[3]))                               \
    X(int_add, ir_int_add(ir, a, b), u, a.u + b.u)                                                              \
    X(int_sub, ir_int_sub(ir, a, b), u, a.u - b.u)                                                              \
    X(int_mul, ir_int_mul(ir, a, b), u, (a.u * b.u))                                                            \
    X(int_min, ir_int_min(ir, a, b), s, min_int(a.s, b.s))                                                      \
    X(int_max, ir_int_max(ir, a, b), s, max_int(a.s, b.s))                                                      \
    X(shl, ir_shl(ir, a, 5), u, a.u << 5)                                                                       \
    X(shr, ir_shr(ir, a, 5), u, a.u >> 5)                                                                       \
    X(sar, ir_sar(ir, a, 5), s, a.s >> 5)                                                                       \
    X(add16, ir_add16(ir, a, b), u, HALVES(a.h[0] + b.h[0], a.h[1] + b.h[1]))                                   \
    X(sub16, ir_sub16(ir, a, b), u, HALVES(a.h[0] - b.h[0], a.h[1] - b.h[1]))                                   \
    X(add16s, ir_add16_saturate(ir, a, b), u,                                                                   \
      HALVES(min_int(a.h[0] + b.h[0], 65535), min_int(a.h[1] + b.h[1], 65535)))                                 \
    X(sub16s, ir_sub16_saturate(ir, a, b), u, HALVES(max_int(a.h[0] - b.h[0], 0), max_int(a.h[1] - b.h[1], 0))) \
    X(mul16, ir_mul16(ir, a, b), u, HALVES(a.sh[0] * b.sh[0], a.sh[1] * b.sh[1]))                               \
    X(high16, ir_mul16_high(ir, a, b), u, HALVES(1u * a.h[0] * b.h[0] >> 16, 1u * a.h[1] * b.h[1] >> 16))       \
    X(dot16, ir_dot16(ir, a, b), u, (uint32_t)(a.sh[0] * b.sh[0]) + (uint32_t)(a.sh[1] * b.sh[1]))              \
    X(pack16, ir_pack16(ir, a, b), u, HALVES(clamp_int(a.s, 0, 65535), clamp_int(b.s, 0, 65535)))               \
    X(mix8, mixed_odd_bytes(ir, a, b), u, HALVES(MIXED(a.b[1], b.b[1], a.u), MIXED(a.b[3], b.b[3], a.u)))       \
    X(shl16, ir_shl16(ir, a, 3), u, HALVES(a.h[0] << 3, a.h[1] << 3))                                           \
    X(shr16, ir_shr16(ir, a, 3), u, HALVES(a.h[0] >> 3, a.h[1] >> 3))                                           \
    X(add8s, ir_add8_saturate(ir, a, b), u, SUM8(0) | SUM8(1) | SUM8(2) | SUM8(3))                              \
    X(double_add, in_doubles(ir, ir_double_add, a, b), f, (float)((double)a.f + b.f))                           \
    X(double_mul, in_doubles(ir, ir_double_mul, a, b), f, (float)((double)a.f * b.f))                           \
    X(double_min, in_doubles(ir, ir_double_min, a, b), f, a.f < b.f ? a.f : b.f)                                \
    X(double_max, in_doubles(ir, ir_double_max, a, b), f, a.f > b.f ? a.f : b.f)

static IrValue in_doubles(Ir *ir, IrValue (*operation)(Ir *, IrValue, IrValue), IrValue a, IrValue b)
{
    IrValue even = operation(ir, ir_double_from_even(ir, a), ir_double_from_even(ir, b));
    a = ir_double_from_even(ir, ir_quad_shuffle(ir, a, 1, 1, 3, 3));
    b = ir_double_from_even(ir, ir_quad_shuffle(ir, b, 1, 1, 3, 3));
    return ir_doubles_to_float(ir, even, operation(ir, a, b));
}

static IrValue mixed_odd_bytes(Ir *ir, IrValue a, IrValue b)
{
    IrValue halves[2];
    ir_mix8(ir, a, b, a, halves);
    return halves[1];
}

#define DEFINE_CASE(name, built, member, expected)                                    \
    static IrValue build_##name(Ir *ir, IrValue a, __attribute__((unused)) IrValue b) \
    {                                                                                 \
        return built;                                                                 \
    }                                                                                 \
    static Word expect_##name(Word a, __attribute__((unused)) Word b)                 \
    {                                                                                 \
        return (Word){.member = (expected)};                                          \
    }
CASES(DEFINE_CASE)

typedef struct Case {
    const char *name, *member;
    IrValue (*build)(Ir *, IrValue, IrValue);
    Word (*expect)(Word, Word);
} Case;

#define LIST_CASE(name, built, member, expected) {#name, #member, build_##name, expect_##name},
static const Case cases[] = {CASES(LIST_CASE)};

static Word sample(uint32_t *seed)
{
    static const float edges[] = {0,      -0.0f,   1,           -1,      0.5f,     -0.5f,    1.5f,      2.5f, 4,
                                  1e-40f, 0x1p23f, -8388607.5f, 0x1p31f, -0x1p31f, INFINITY, -INFINITY, NAN};
    uint32_t bits = random_next(seed);
    return bits % 3 ? (Word){.f = edges[bits / 3 % COUNT_OF(edges)]} : (Word){.u = bits};
}

/* Bits 0 and 1 of `round` make the operands constants. */
static void check_case(const Case *test, Isa isa, uint32_t round)
{
    Data data;
    uint32_t seed = round * 1000;
    for (int i = 0; i < IR_MAX_LANES; i++) {
        data.a[i] = i && (round & 1) ? data.a[0] : sample(&seed);
        data.b[i] = i && (round & 2) ? data.b[0] : sample(&seed);
    }
    Ir *ir = ir_create(isa);
    IrValue a = round & 1 ? ir_int(ir, data.a[0].u) : ir_load(ir, AT(a));
    IrValue b = round & 2 ? ir_int(ir, data.b[0].u) : ir_read_lanes(ir, AT(b));
    ir_store(ir, AT(out), test->build(ir, a, b));
    run_once(ir, &data);
    for (int i = 0; i < isa_lane_count(isa); i++) {
        Word expected = test->expect(data.a[i], data.b[i]), found = data.out[0][i];
        if (expected.u != found.u && !(test->member[0] == 'f' && isnan(expected.f) && isnan(found.f)))
            fail_msg("%s on %s of %08x, %08x: %08x, not %08x", test->name, isa_name(isa), data.a[i].u, data.b[i].u,
                     found.u, expected.u);
    }
}

static void operations_on_lanes_match_c(void **state)
{
    (void)state;
    FOR_EACH_ISA (isa)
        for (size_t i = 0; i < COUNT_OF(cases); i++)
            for (uint32_t round = 0; round < 100; round++)
                check_case(&cases[i], isa, round);
}

static Data random_data(void)
{
    Data data = {0};
    uint32_t seed = 1;
    for (size_t i = 0; i < sizeof data.bytes; i++)
        data.bytes[i] = (uint8_t)random_next(&seed);
    for (int i = 0; i < IR_MAX_LANES; i++) {
        data.a[i].u = random_next(&seed) % 400;
        data.b[i].u = random_next(&seed);
    }
    return data;
}

static uint32_t bytes_at(const Data *data, size_t offset, int count)
{
    uint32_t word = 0;
    memcpy(&word, data->bytes + offset, count);
    return word;
}

static void gathers_read_each_lane_at_its_offset(void **state)
{
    (void)state;
    static const int sizes[] = {1, 2, 4, 8, 12, 16};
    FOR_EACH_ISA (isa) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            Data data = random_data();
            Ir *ir = ir_create(isa);
            IrValue words[8] = {0}, offsets = ir_load(ir, AT(a));
            ir_gather(ir, AT(bytes), offsets, sizes[i], words);
            if (i % 2)
                ir_gather_2x2(ir, AT(bytes), ir_scalar(ir, 37), offsets, words + 4);
            else
                ir_gather_mix8(ir, AT(bytes), ir_scalar(ir, 37), offsets, offsets, words + 4);
            for (int j = 0; j < 8; j++)
                if (words[j])
                    ir_store(ir, field(ir, offsetof(Data, out) + j * sizeof data.out[0]), words[j]);
            run_once(ir, &data);
            for (int lane = 0; lane < isa_lane_count(isa); lane++) {
                uint32_t at = data.a[lane].u;
                for (int j = 0; 4 * j < sizes[i]; j++)
                    assert_int_equal(data.out[j][lane].u, bytes_at(&data, at + 4 * j, min_int(sizes[i], 4)));
                for (int j = 0; i % 2 && j < 4; j++)
                    assert_int_equal(data.out[4 + j][lane].u, bytes_at(&data, at + j % 2 * 4 + j / 2 * 37, 4));
                for (int j = 0; i % 2 == 0 && j < 8; j++) {
                    const uint8_t *left = data.bytes + at + j / 4 * 37 + j % 4;
                    assert_int_equal(data.out[4 + j / 4 * 2 + j % 2][lane].sh[j / 2 % 2], MIXED(left[0], left[4], at));
                }
            }
        }
    }
}

static void stores_write_each_lane_and_nothing_more(void **state)
{
    (void)state;
    FOR_EACH_ISA (isa) {
        Data data = random_data(), expected = data;
        Ir *ir = ir_create(isa);
        IrValue index = ir_lane_index(ir), b = ir_load(ir, AT(b)), bytes = ir_load_bytes(ir, AT(bytes));
        IrValue reversed = ir_int_sub(ir, ir_int(ir, 60), ir_shl(ir, index, 2));
        ir_store_records(ir, AT(bytes), 20, (IrValue[]){index, b, bytes, ir_read_splat(ir, AT(a[1]))});
        ir_store_bytes(ir, AT(out[0]), bytes);
        ir_store_indexed(ir, AT(out[1]), reversed, b);
        ir_store(ir, AT(out[2]), ir_load_indexed(ir, AT(out[1]), reversed));
        ir_store(ir, AT(out[3]), ir_quad_shuffle(ir, b, 3, 2, 1, 0));
        for (int i = 0; i < isa_lane_count(isa); i++) {
            memcpy(expected.bytes + 20 * i, (uint32_t[]){i, data.b[i].u, data.bytes[i], data.a[1].u}, 16);
            expected.out[0][i / 4].b[i % 4] = data.bytes[i];
            expected.out[1][15 - i] = expected.out[2][i] = expected.out[3][i ^ 3] = data.b[i];
        }
        run_once(ir, &data);
        assert_memory_equal(&data, &expected, sizeof data);
    }
}

static void scalars_and_masks_match_c(void **state)
{
    (void)state;
    FOR_EACH_ISA (isa) {
        uintptr_t x = 0xF00D1234, y = 0x5A5C, data[20] = {x, y};
        Ir *ir = ir_create(isa);
        IrValue a = ir_load_scalar(ir, field(ir, 0), 4), b = ir_load_scalar(ir, field(ir, sizeof x), 2);
        IrValue mask = ir_mask_from_bits(ir, b), counted = ir_int_add(ir, ir_splat(ir, a), ir_lane_index(ir));
        const struct {
            IrValue built;
            uintptr_t expected;
        } rows[] = {
            {ir_scalar_add(ir, a, b), x + y},
            {ir_scalar_sub(ir, b, a), y - x},
            {ir_scalar_mul(ir, a, b), x * y},
            {ir_scalar_and(ir, a, b), x & y},
            {ir_scalar_or(ir, a, b), x | y},
            {ir_scalar_shl(ir, a, 9), x << 9},
            {ir_scalar_shr(ir, a, 9), x >> 9},
            {ir_scalar_compare(ir, IR_LESS, b, ir_scalar(ir, -1)), 1},
            {ir_scalar_compare(ir, IR_GREATER_EQUAL, b, a), 0},
            {ir_mask_to_bits(ir, mask), y & ((1u << isa_lane_count(isa)) - 1)},
            {ir_any(ir, mask), 1},
            {ir_none(ir, mask), 0},
            {ir_first_lane(ir, counted, mask), x + 2},
            {ir_read_scalar(ir, field(ir, 1), 1), 0x12},
        };
        for (size_t i = 0; i < COUNT_OF(rows); i++)
            ir_store_scalar(ir, field(ir, (2 + i) * sizeof x), sizeof x, rows[i].built);
        run_once(ir, data);
        for (size_t i = 0; i < COUNT_OF(rows); i++)
            assert_int_equal(data[2 + i], rows[i].expected);
    }
}

static double reciprocal_root(double x)
{
    return 1 / sqrt(x);
}

/* The error is relative above 1, and absolute below unless `relative`. */
static void check_function(IrValue (*build)(Ir *, IrValue), double (*exact)(double), double low, double high,
                           double tolerance, bool relative)
{
    FOR_EACH_ISA (isa) {
        for (uint32_t round = 0, seed = 1; round < 100; round++) {
            Data data;
            for (int i = 0; i < IR_MAX_LANES; i++)
                data.a[i].f = (float)(low + (high - low) * random_next(&seed) * 0x1p-32);
            Ir *ir = ir_create(isa);
            ir_store(ir, AT(out), build(ir, ir_load(ir, AT(a))));
            run_once(ir, &data);
            for (int i = 0; i < isa_lane_count(isa); i++) {
                double expected = exact(data.a[i].f);
                if (!(fabs(data.out[0][i].f - expected) <= tolerance * fmax(fabs(expected), !relative)))
                    fail_msg("of %.9g: %.9g, not %.9g", data.a[i].f, data.out[0][i].f, expected);
            }
        }
    }
}

static void functions_are_as_precise_as_promised(void **state)
{
    (void)state;
    check_function(ir_exp2, exp2, -120, 127, 0x1p-20, true);
    check_function(ir_log2, log2, 0.001, 4, 0x1p-20, true);
    check_function(ir_log2, log2, 1, 1e30, 0x1p-20, true);
    check_function(ir_sin, sin, -1000, 1000, 0x1p-20, false);
    check_function(ir_cos, cos, -1000, 1000, 0x1p-20, false);
    check_function(ir_rsqrt_estimate, reciprocal_root, 0.01, 100, 0x1p-11, true);
}

static void powers_are_exact_at_the_edges(void **state)
{
    (void)state;
    static const float rows[][3] = {{0, 0, 1}, {0, 0.01f, 0}, {0, 128, 0},    {1, 128, 1},
                                    {7, 0, 1}, {2, 10, 1024}, {0.5f, 200, 0}, {2, 200, INFINITY}};
    FOR_EACH_ISA (isa) {
        for (size_t i = 0; i < COUNT_OF(rows); i++) {
            Data data = {.a = {{.f = rows[i][0]}}, .b = {{.f = rows[i][1]}}};
            Ir *ir = ir_create(isa);
            ir_store(ir, AT(out), ir_pow(ir, ir_load(ir, AT(a)), ir_load(ir, AT(b))));
            run_once(ir, &data);
            assert_int_equal(data.out[0][0].u, float_bits(rows[i][2]));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operations_on_lanes_match_c),
        cmocka_unit_test(gathers_read_each_lane_at_its_offset),
        cmocka_unit_test(stores_write_each_lane_and_nothing_more),
        cmocka_unit_test(scalars_and_masks_match_c),
        cmocka_unit_test(functions_are_as_precise_as_promised),
        cmocka_unit_test(powers_are_exact_at_the_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
