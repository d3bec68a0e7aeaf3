/* A program while it is built. */
#ifndef FATHOM_JIT_BUILDER_H
#define FATHOM_JIT_BUILDER_H

#include "program.h"

/* A block, by its depth and a number that no other block has. */
typedef struct Scope {
    int32_t depth, number;
} Scope;

typedef struct Node {
    Instruction instruction;
    Scope scope;
    IrValue hoisted_before; /* The OP_LOOP that it was moved ahead of. */
    IrValue previous_set;   /* From a variable, a list of its OP_SETs, last first. */
    IrValue known;          /* What a variable holds, as long as `known_in` is open and no loop has begun. */
    Scope known_in;
} Node;

typedef struct Block {
    int32_t number;
    IrValue start;
    int32_t loop_depth; /* Of the innermost loop at or around this block, or 0. */
    int32_t rare_depth; /* Likewise. */
} Block;

/* An ir_if or ir_loop that has not ended. One that is decided while building has no Block. */
typedef struct Construct {
    bool has_block, reachable, else_reachable;
    int unopened_trips; /* Of a deferred block that is still in its first phase. */
} Construct;

struct Ir {
    Isa isa;
    bool failed, invariant;
    Node *nodes;
    size_t count, capacity, scratch_size;
    IrValue *numbering; /* A hash table of the instructions that may be merged. */
    size_t numbering_size, numbered;
    IrValue last_branch;
    int depth, nesting, block_count;
    size_t phase_start; /* The count of nodes when the present phase began. */
    bool phase_has_loaded;
    Scope deferred; /* The block of ir_if_later; of depth 0 until there is one. */
    Block blocks[MAX_NESTING + 1];
    Construct constructs[MAX_NESTING + 1];
};

/* Folds, merges, hoists or appends. Gives 0 once building has failed. */
IrValue ir_emit(Ir *ir, Instruction instruction);
IrValue ir_constant(Ir *ir, Kind kind, uint64_t bits);

/* Half of ir_mix8, from bytes a, b, a, b. Not for SSE2. */
IrValue ir_mix_byte_pairs(Ir *ir, IrValue pairs, IrValue fraction);

/* Valid until the next instruction is added. */
static inline const Instruction *ir_instruction(const Ir *ir, IrValue value)
{
    return &ir->nodes[value].instruction;
}

static inline bool ir_is_open(const Ir *ir, Scope scope)
{
    return scope.depth <= ir->depth && ir->blocks[scope.depth].number == scope.number;
}

static inline bool ir_is_reachable(const Ir *ir)
{
    return ir->constructs[ir->nesting].reachable;
}

static inline bool ir_equals(const Ir *ir, IrValue value, uint32_t bits)
{
    uint32_t found;
    return ir_is_constant(ir, value, &found) && found == bits;
}

static inline IrValue ir_op(Ir *ir, Op op, Kind kind, IrValue a, IrValue b, int immediate)
{
    return ir_emit(ir, (Instruction){.op = op, .kind = kind, .operands = {a, b}, .immediate = immediate});
}

static inline Kind ir_mask_kind(const Ir *ir)
{
    return ir->isa == ISA_AVX512 ? KIND_MASK : KIND_LANES;
}

static inline IrValue ir_table(Ir *ir, int table, uint32_t immediate)
{
    return ir_emit(ir, (Instruction){.op = OP_TABLE, .immediate = (int32_t)immediate, .detail = table});
}

#endif
