/* The x86 back end, as the rest of the layer and its tests see it. */
#ifndef FATHOM_JIT_X86_H
#define FATHOM_JIT_X86_H

#include "../program.h"

typedef struct Target {
    bool is_64_bit;
    int vector_registers; /* A limit of 8 or more, or 0 for all that there are. */
} Target;

typedef struct MachineCode {
    uint8_t *pages; /* From code_pages_alloc and not yet sealed: the constants, then the code. */
    size_t size, entry, workspace_size;
} MachineCode;

/* One convention on every system, in which no vector register is the callee's to save. */
#ifdef __x86_64__
typedef __attribute__((sysv_abi)) void KernelEntry(const void *argument, void *workspace);
#else
typedef __attribute__((regparm(2))) void KernelEntry(const void *argument, void *workspace);
#endif

/* Rewrites `program`, which is then of no other use. */
bool x86_compile(Program *program, Target target, MachineCode *code);

/* ir_compile with a target of the caller's choice, or interpreted if that is NULL. */
Kernel *kernel_create(const Ir *ir, const Target *target);
bool kernel_is_interpreted(const Kernel *kernel);

#endif
