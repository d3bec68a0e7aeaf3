/* cmocka, after what it needs. */
#ifndef FATHOM_TESTS_JIT_TESTING_H
#define FATHOM_TESTS_JIT_TESTING_H

#include "random_program.h"

#include <setjmp.h>
#include <stdarg.h>
#include <cmocka.h>

#define FOR_EACH_ISA(isa) for (Isa isa = ISA_INTERPRETER, best = cpu_best_isa(); (isa) <= best; (isa)++)

/* Compiles, runs and destroys. */
static inline void run_once(Ir *ir, void *argument)
{
    Kernel *kernel = ir_compile(ir);
    assert_non_null(kernel);
    void *workspace = memory_alloc_aligned(kernel_workspace_size(kernel));
    kernel_run(kernel, argument, workspace);
    memory_free_aligned(workspace);
    kernel_release(kernel);
    ir_destroy(ir);
}

#endif
