/* Runs a random program in every way, and compares what it writes. */
#include "random_program.h"

enum { GUARD = 64 };

static void fill(uint8_t *bytes, size_t size, uint32_t seed)
{
    for (size_t i = 0; i < size; i += 4) {
        uint32_t word = random_next(&seed);
        word = word % 3 ? word : float_bits((float)((int)(word >> 20) - 2048) / 16);
        memcpy(bytes + i, &word, sizeof word);
    }
}

/* False if it did not compile as asked, or wrote past its workspace. */
static bool run(const Ir *ir, const Target *target, uint32_t seed, uint8_t *output)
{
    static uint8_t input[INPUT_SIZE];
    Memory memory = {.output = output};
    for (size_t i = 0; i < COUNT_OF(memory.inputs); i++)
        memory.inputs[i] = input + 100 * i;
    fill(input, sizeof input, seed);
    fill(output, OUTPUT_SIZE, ~seed);
    Kernel *kernel = kernel_create(ir, target);
    if (!kernel)
        return false;
    size_t size = kernel_workspace_size(kernel);
    uint8_t *workspace = memory_alloc_aligned(size + GUARD), guard[GUARD];
    fill(workspace, size + GUARD, seed + 1);
    memcpy(guard, workspace + size, GUARD);
    kernel_run(kernel, &memory, workspace);
    bool sound = memcmp(guard, workspace + size, GUARD) == 0 && kernel_is_interpreted(kernel) == !target;
    memory_free_aligned(workspace);
    kernel_release(kernel);
    return sound;
}

const char *random_program_mismatch(Isa isa, uint32_t seed, int length)
{
    static uint8_t expected[OUTPUT_SIZE], found[OUTPUT_SIZE];
    static const Target all = {sizeof(void *) == 8, 0}, eight = {sizeof(void *) == 8, 8};
    static const Target *const targets[] = {NULL, &all, &eight};
    static const char *const names[] = {"interpreted", "compiled", "compiled for eight registers"};
    Ir *opaque = random_program(isa, seed, length, true), *ir = random_program(isa, seed, length, false);
    const char *mismatch = run(opaque, NULL, seed, expected) ? NULL : "opaque";
    for (size_t i = 0; i < (isa == ISA_INTERPRETER ? 1 : COUNT_OF(targets)) && !mismatch; i++)
        if (!run(ir, targets[i], seed, found) || memcmp(expected, found, OUTPUT_SIZE) != 0)
            mismatch = names[i];
    ir_destroy(opaque);
    ir_destroy(ir);
    return mismatch;
}
