/* A compiled program: machine code where that is possible, and decoded steps where it is not. */
#include "program.h"

struct Kernel {
    atomic_int references;
    size_t memory_size, workspace_size;
    Step *steps;
    int step_count, lanes;
};

static bool decode(Kernel *kernel, const Ir *ir)
{
    Program program;
    if (program_schedule(ir, &program))
        kernel->steps = interpreter_decode(&program, &kernel->workspace_size);
    kernel->step_count = program.count;
    kernel->lanes = isa_lane_count(program.isa);
    kernel->memory_size = program.count * sizeof *kernel->steps;
    memory_free(program.code);
    return kernel->steps != NULL;
}

Kernel *ir_compile(Ir *ir)
{
    Kernel *kernel = ir_failed(ir) ? NULL : memory_zeroed(1, sizeof *kernel);
    if (!kernel || !decode(kernel, ir)) {
        memory_free(kernel);
        return NULL;
    }
    atomic_init(&kernel->references, 1);
    return kernel;
}

void kernel_retain(Kernel *kernel)
{
    atomic_fetch_add_explicit(&kernel->references, 1, memory_order_relaxed);
}

void kernel_release(Kernel *kernel)
{
    if (!kernel || atomic_fetch_sub_explicit(&kernel->references, 1, memory_order_acq_rel) != 1)
        return;
    memory_free(kernel->steps);
    memory_free(kernel);
}

size_t kernel_memory_size(const Kernel *kernel)
{
    return sizeof *kernel + kernel->memory_size;
}

size_t kernel_workspace_size(const Kernel *kernel)
{
    return kernel->workspace_size;
}

void kernel_run(const Kernel *kernel, const void *argument, void *workspace)
{
    interpreter_run(kernel->steps, kernel->step_count, kernel->lanes, argument, workspace);
}
