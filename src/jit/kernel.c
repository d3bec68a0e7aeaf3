/* A compiled program: machine code where that is possible, and decoded steps where it is not. */
#include "builder.h"
#include "x86/x86.h"

enum { CODE_PAGE_SIZE = 4096 };

struct Kernel {
    atomic_int references;
    size_t memory_size, workspace_size;
    MachineCode code; /* In pages of its own, which are never writable again. */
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

static bool translate(Kernel *kernel, const Ir *ir, Target target)
{
    Program program;
    MachineCode code;
    bool done = program_schedule(ir, &program);
    if (done)
        program_split_phases(&program);
    done = done && x86_compile(&program, target, &code);
    memory_free(program.code);
    if (!done)
        return false;
    if (!code_pages_seal(code.pages, code.size)) {
        code_pages_free(code.pages, code.size);
        return false;
    }
    kernel->code = code;
    kernel->memory_size = align_up(code.size, CODE_PAGE_SIZE);
    kernel->workspace_size = code.workspace_size;
    return true;
}

Kernel *kernel_create(const Ir *ir, const Target *target)
{
    Kernel *kernel = ir_failed(ir) ? NULL : memory_zeroed(1, sizeof *kernel);
    if (!kernel || !((target && translate(kernel, ir, *target)) || decode(kernel, ir))) {
        memory_free(kernel);
        return NULL;
    }
    atomic_init(&kernel->references, 1);
    return kernel;
}

Kernel *ir_compile(Ir *ir)
{
    Target host = {sizeof(void *) == 8, settings()->vector_registers};
    return kernel_create(ir, ir && ir->isa != ISA_INTERPRETER ? &host : NULL);
}

bool kernel_is_interpreted(const Kernel *kernel)
{
    return kernel->steps != NULL;
}

void kernel_retain(Kernel *kernel)
{
    atomic_fetch_add_explicit(&kernel->references, 1, memory_order_relaxed);
}

void kernel_release(Kernel *kernel)
{
    if (!kernel || atomic_fetch_sub_explicit(&kernel->references, 1, memory_order_acq_rel) != 1)
        return;
    if (kernel->code.pages)
        code_pages_free(kernel->code.pages, kernel->code.size);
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
    if (LIKELY(kernel->code.pages))
        ((KernelEntry *)(kernel->code.pages + kernel->code.entry))(argument, workspace);
    else
        interpreter_run(kernel->steps, kernel->step_count, kernel->lanes, argument, workspace);
}
