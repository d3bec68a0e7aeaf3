/* Whole programs: random ones, and the limits. */
#include "testing.h"

static void check_seeds(uint32_t count, int length)
{
    FOR_EACH_ISA (isa) {
        for (uint32_t seed = 1; seed <= count; seed++) {
            const char *mismatch = random_program_mismatch(isa, seed, length);
            if (mismatch)
                fail_msg("%s, seed %u of length %d: differs when %s", isa_name(isa), seed, length, mismatch);
        }
    }
}

static void random_programs_agree_every_way(void **state)
{
    (void)state;
    check_seeds(400, 25);
    check_seeds(400, 120);
    check_seeds(150, 600);
}

static void a_very_long_program_agrees_every_way(void **state)
{
    (void)state;
    check_seeds(1, 40000);
}

static void too_many_instructions_fail(void **state)
{
    (void)state;
    Ir *ir = ir_create(ISA_SSE2);
    IrValue value = ir_lane_index(ir);
    for (int i = 0; i < MAX_INSTRUCTIONS; i++)
        value = ir_int_add(ir, value, value);
    ir_if(ir, ir_any(ir, ir_compare(ir, IR_LESS, value, ir_get(ir, ir_variable(ir, ir_sin(ir, value))))));
    ir_end_if(ir);
    assert_true(ir_failed(ir));
    assert_null(ir_compile(ir));
    ir_destroy(ir);
}

static bool compiles_nested(int depth)
{
    Ir *ir = ir_create(ISA_SSE2);
    for (int i = 0; i < depth; i++)
        ir_loop(ir);
    for (int i = 0; i < depth; i++) {
        ir_break_if(ir, ir_argument(ir));
        ir_end_loop(ir);
    }
    Kernel *kernel = ir_compile(ir);
    bool compiled = kernel != NULL;
    kernel_release(kernel);
    ir_destroy(ir);
    return compiled;
}

static void nesting_fails_just_past_its_limit(void **state)
{
    (void)state;
    assert_true(compiles_nested(MAX_NESTING));
    assert_false(compiles_nested(MAX_NESTING + 1));
}

static void a_rare_block_guards_its_reads_and_any_block_its_gathers(void **state)
{
    (void)state;
    FOR_EACH_ISA (isa) {
        struct {
            void *missing;
            uint32_t result[IR_MAX_LANES];
        } memory = {NULL, {7}};
        Ir *ir = ir_create(isa);
        IrAddress result = ir_at(ir_argument(ir), sizeof(void *));
        IrValue pointer = ir_read_pointer(ir, ir_at(ir_argument(ir), 0)), word;
        ir_loop(ir);
        ir_if_rarely(ir, pointer);
        ir_store_scalar(ir, result, 4, ir_read_scalar(ir, ir_at(pointer, 0), 4));
        ir_end_if(ir);
        ir_if(ir, pointer);
        ir_gather(ir, ir_at(pointer, 0), ir_lane_index(ir), 4, &word);
        ir_store(ir, result, word);
        ir_end_if(ir);
        ir_break_if(ir, ir_scalar(ir, 1));
        ir_end_loop(ir);
        run_once(ir, &memory);
        assert_int_equal(memory.result[0], 7);
    }
}

/* Were a phase to end at one of the divisions, every trip would load before the first had stored. */
static void trips_of_a_deferred_block_see_each_others_stores(void **state)
{
    (void)state;
    enum { TRIPS = 5, DIVISIONS = 40 };
    FOR_EACH_ISA (isa) {
        _Alignas(IR_MAX_VECTOR_BYTES) float sums[IR_MAX_LANES] = {0};
        Ir *ir = ir_create(isa);
        IrAddress address = ir_at(ir_argument(ir), 0);
        IrVariable left = ir_variable(ir, ir_scalar(ir, TRIPS));
        ir_loop(ir);
        ir_if_later(ir, ir_scalar(ir, 1), TRIPS);
        IrValue sum = ir_load(ir, address);
        for (int i = 0; i < DIVISIONS; i++)
            sum = ir_div(ir, ir_mul(ir, sum, ir_float(ir, 3)), ir_float(ir, 3));
        ir_store(ir, address, ir_add(ir, sum, ir_float(ir, 1)));
        ir_end_if(ir);
        ir_set(ir, left, ir_scalar_sub(ir, ir_get(ir, left), ir_scalar(ir, 1)));
        ir_break_if(ir, ir_scalar_compare(ir, IR_EQUAL, ir_get(ir, left), ir_scalar(ir, 0)));
        ir_end_loop(ir);
        run_once(ir, sums);
        assert_int_equal(sums[0], TRIPS);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_programs_agree_every_way),
        cmocka_unit_test(a_very_long_program_agrees_every_way),
        cmocka_unit_test(too_many_instructions_fail),
        cmocka_unit_test(nesting_fails_just_past_its_limit),
        cmocka_unit_test(a_rare_block_guards_its_reads_and_any_block_its_gathers),
        cmocka_unit_test(trips_of_a_deferred_block_see_each_others_stores),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
