/* A process that may start no thread, or make no code. */
#include "exercises.h"
#include "faults.h"

static void draws_all_although(bool *refusal)
{
    int refusals = faults_system_refusals();
    *refusal = true;
    for (size_t i = 0; i < exercise_count; i++) {
        Window window = window_open(NULL);
        exercises[i].run();
        assert_int_equal(read_color(), GREEN);
        assert_int_equal(glGetError(), GL_NO_ERROR);
        window_close(window);
    }
    *refusal = false;
    assert_true(faults_system_refusals() > refusals);
}

static void with_no_thread_to_be_had_the_caller_draws(void **state)
{
    (void)state;
    draws_all_although(&faults_no_threads);
}

static void with_no_executable_memory_kernels_are_interpreted(void **state)
{
    (void)state;
    draws_all_although(&faults_no_executable_memory);
}

int main(void)
{
    /* In this order: workers are started only at the process's first draw. */
    const struct CMUnitTest tests[] = {cmocka_unit_test(with_no_thread_to_be_had_the_caller_draws),
                                       cmocka_unit_test(with_no_executable_memory_kernels_are_interpreted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
