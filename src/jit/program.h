/* A finished program, as the interpreter and the back end take it. */
#ifndef FATHOM_JIT_PROGRAM_H
#define FATHOM_JIT_PROGRAM_H

#include "fathom/jit.h"
#include "ops.h"

#include <emmintrin.h>

enum { MAX_INSTRUCTIONS = 1 << 18, MAX_NESTING = 256, MAX_SCRATCH = 1 << 28, OPERAND_COUNT = 3 };

/* Masks are a kind of their own only where they have their own registers. Elsewhere they are lanes of 0 or ~0. */
typedef enum Kind { KIND_LANES, KIND_SCALAR, KIND_MASK, KIND_NONE } Kind;

typedef struct Instruction {
    uint8_t op, kind;
    uint8_t test; /* Set by the back end: how a branch tests its operands. */
    bool lazy;    /* Set by the back end: made again at each use, so its operand must last as long. */
    IrValue operands[OPERAND_COUNT];
    int32_t immediate, detail;
} Instruction;

/* Instruction 0 is OP_NOTHING. */
typedef struct Program {
    Instruction *code;
    int count;
    Isa isa;
    size_t scratch_size;
} Program;

typedef struct OpInfo {
    uint32_t flags, opcode;
} OpInfo;

extern const OpInfo op_info[OP_COUNT];

static inline uint64_t constant_bits(const Instruction *constant)
{
    return (uint32_t)constant->immediate | (uint64_t)(uint32_t)constant->detail << 32;
}

/* ---- schedule.c ---- */

/* The live instructions in their final order. The caller frees `code`. */
bool program_schedule(const Ir *ir, Program *program);
void program_link_branches(Program *program);

/* ---- phases.c ---- */

/* Leaves no OP_CUT. The interpreter does without it, and so checks it. */
void program_split_phases(Program *program);

/* ---- liveness.c ---- */

typedef struct Lifetime {
    int32_t end;         /* The last instruction that needs this value; in a loop that it came into, the END_LOOP. */
    int32_t first_dying; /* A list of the values that end at this instruction. */
    int32_t next_dying;
} Lifetime;

/* Fills one Lifetime for each instruction. */
void program_lifetimes(const Program *program, Lifetime *lifetimes);

/* ---- evaluate.c ---- */

typedef uint32_t QuadWords __attribute__((vector_size(16)));
typedef int32_t QuadInts __attribute__((vector_size(16)));
typedef union Quad {
    __m128 f;
    __m128d d;
    __m128i i;
    QuadWords u;
    QuadInts s;
    uint32_t words[4];
    uint16_t halves[8];
    uint8_t bytes[16];
    uintptr_t scalar;
} Quad;

void evaluate_quads(const Instruction *instruction, int count, const Quad *const operands[OPERAND_COUNT], Quad *result);
uintptr_t evaluate_scalar(const Instruction *instruction, uintptr_t a, uintptr_t b);
/* One lane of an OP_CONSTANT or OP_TABLE. */
uint32_t table_word(const Instruction *instruction, int lane);

/* ---- interpreter.c ---- */

typedef struct Step {
    Instruction instruction; /* Its operands are byte offsets in the workspace, as `result` is. */
    int32_t result;
} Step;

/* One Step for each instruction, for the caller to free. */
Step *interpreter_decode(const Program *program, size_t *workspace_size);
void interpreter_run(const Step *steps, int count, int lanes, const void *argument, uint8_t *workspace);

#endif
