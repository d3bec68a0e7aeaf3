/* Adds instructions: constant folding, value numbering and hoisting all happen as each one arrives. */
#include "builder.h"

enum { FIRST_CAPACITY = 512 };

int isa_lane_count(Isa isa)
{
    return isa == ISA_SSE2 ? 4 : isa == ISA_AVX2 ? 8 : IR_MAX_LANES;
}

Ir *ir_create(Isa isa)
{
    Ir *ir = memory_zeroed(1, sizeof *ir);
    if (!ir || !memory_reserve(&ir->nodes, &ir->capacity, FIRST_CAPACITY, sizeof *ir->nodes)) {
        memory_free(ir);
        return NULL;
    }
    ir->isa = isa;
    ir->nodes[ir->count++] = (Node){.instruction = {.op = OP_NOTHING, .kind = KIND_NONE}};
    ir->constructs[0].reachable = true;
    /* Value 1, so that it is taken before any register is used. */
    ir_argument(ir);
    return ir;
}

void ir_destroy(Ir *ir)
{
    if (!ir)
        return;
    memory_free(ir->nodes);
    memory_free(ir->numbering);
    memory_free(ir);
}

bool ir_failed(const Ir *ir)
{
    return !ir || ir->failed;
}

bool ir_set_invariant(Ir *ir, bool invariant)
{
    bool old = ir->invariant;
    ir->invariant = invariant;
    return old;
}

void ir_abandon(Ir *ir)
{
    ir->failed = true;
}

size_t ir_size(const Ir *ir)
{
    return ir->count;
}

static IrValue append(Ir *ir, const Instruction *instruction, int depth, IrValue hoisted_before)
{
    if (ir->count == MAX_INSTRUCTIONS ||
        (ir->count == ir->capacity && !memory_reserve(&ir->nodes, &ir->capacity, ir->count + 1, sizeof *ir->nodes))) {
        ir->failed = true;
        return 0;
    }
    ir->nodes[ir->count] = (Node){
        .instruction = *instruction, .scope = {depth, ir->blocks[depth].number}, .hoisted_before = hoisted_before};
    return (IrValue)ir->count++;
}

/* Puts it ahead of the outermost loop that makes none of its operands. */
static IrValue append_hoisted(Ir *ir, const Instruction *instruction)
{
    const Block *current = &ir->blocks[ir->depth];
    int depth = instruction->operands[0] ? current->rare_depth : 0;
    for (int i = 0; i < OPERAND_COUNT; i++)
        depth = max_int(depth, ir->nodes[instruction->operands[i]].scope.depth);
    /* Out of the deferred block, only what holds for the whole program is worth a place. */
    if (depth > 0 && ir_is_open(ir, ir->deferred))
        depth = max_int(depth, ir->deferred.depth);
    if (depth >= current->loop_depth || (op_info[instruction->op].flags & PINNED))
        return append(ir, instruction, ir->depth, 0);
    int loop = current->loop_depth;
    while (ir->blocks[loop - 1].loop_depth > depth)
        loop = ir->blocks[loop - 1].loop_depth;
    return append(ir, instruction, loop - 1, ir->blocks[loop].start);
}

/* The entry that holds this instruction, or the empty one where it belongs. */
static IrValue *find_number(const Ir *ir, const Instruction *instruction)
{
    uint32_t words[sizeof *instruction / 4], hash = 0;
    memcpy(words, instruction, sizeof words);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        hash = ((hash << 13 | hash >> 19) ^ words[i]) * 0x9E3779B1u;
    for (hash ^= hash >> 16;; hash++) {
        IrValue *entry = &ir->numbering[hash & (ir->numbering_size - 1)];
        if (!*entry || memcmp(ir_instruction(ir, *entry), instruction, sizeof *instruction) == 0)
            return entry;
    }
}

static bool grow_numbering(Ir *ir)
{
    IrValue *old = ir->numbering;
    size_t old_size = ir->numbering_size, size = old_size ? 4 * old_size : 4 * FIRST_CAPACITY;
    IrValue *grown = memory_zeroed(size, sizeof *grown);
    if (!grown)
        return false;
    ir->numbering = grown;
    ir->numbering_size = size;
    for (size_t i = 0; i < old_size; i++)
        if (old[i])
            *find_number(ir, ir_instruction(ir, old[i])) = old[i];
    memory_free(old);
    return true;
}

static IrValue number(Ir *ir, const Instruction *instruction)
{
    if (2 * ir->numbered >= ir->numbering_size && !grow_numbering(ir)) {
        ir->failed = true;
        return 0;
    }
    IrValue *entry = find_number(ir, instruction);
    if (*entry && ir_is_open(ir, ir->nodes[*entry].scope))
        return *entry;
    ir->numbered += !*entry;
    /* A constant has no place in the program, so it is visible everywhere. */
    return *entry = instruction->operands[0] ? append_hoisted(ir, instruction) : append(ir, instruction, 0, 0);
}

IrValue ir_constant(Ir *ir, Kind kind, uint64_t bits)
{
    Instruction constant = {
        .op = OP_CONSTANT, .kind = kind, .immediate = (int32_t)bits, .detail = (int32_t)(bits >> 32)};
    return ir->failed ? 0 : number(ir, &constant);
}

static bool has_denormal(Quad quad)
{
    return ((quad.words[0] & 0x7F800000) == 0 && (quad.words[0] << 1) != 0) ||
           ((quad.words[1] & 0x7F800000) == 0 && (quad.words[1] << 1) != 0);
}

/* Gives 0 if the result is not a constant. */
static IrValue fold(Ir *ir, const Instruction *instruction)
{
    Quad inputs[OPERAND_COUNT], result;
    uint32_t flags = op_info[instruction->op].flags;
    for (int i = 0; i < OPERAND_COUNT; i++) {
        const Instruction *operand = ir_instruction(ir, instruction->operands[i]);
        if (operand->op != OP_CONSTANT && operand->op != OP_NOTHING)
            return 0;
        inputs[i].s = (QuadInts){operand->immediate, operand->detail, operand->immediate, operand->detail};
        if ((flags & ROUNDS) && has_denormal(inputs[i]))
            return 0;
    }
    if (instruction->op < FIRST_QUAD_OP)
        return ir_scalar(ir, (intptr_t)evaluate_scalar(instruction, inputs[0].scalar, inputs[1].scalar));
    evaluate_quads(instruction, 1, (const Quad *[]){&inputs[0], &inputs[1], &inputs[2]}, &result);
    if ((flags & UNFOLDED) || ((flags & ROUNDS) && has_denormal(result)) || result.words[0] != result.words[2] ||
        result.words[1] != result.words[3])
        return 0;
    return ir_constant(ir, instruction->kind, result.words[0] | (uint64_t)result.words[1] << 32);
}

/* Constants go last, where x86 takes a memory operand. */
static int operand_rank(const Ir *ir, IrValue value)
{
    return ir_instruction(ir, value)->op == OP_CONSTANT ? MAX_INSTRUCTIONS + value : value;
}

/* A phase ends by itself after a slow operation, so that the next trips overlap the wait for its result. But not once
 * it has loaded: the trips would all load before any of them stored, and those that share an address would lose writes.
 */
enum { SHORTEST_PHASE = 24 };

static bool is_slow(Op op)
{
    return op == OP_DIV || op == OP_SQRT || op == OP_RSQRT;
}

IrValue ir_emit(Ir *ir, Instruction instruction)
{
    uint32_t flags = op_info[instruction.op].flags;
    if (ir->failed || ((flags & EFFECT) && !ir_is_reachable(ir)))
        return 0;
    ir->phase_has_loaded |= instruction.op >= OP_LOAD_SCALAR && instruction.op <= OP_LOAD_INDEXED;
    if (flags & ORDERED)
        return append(ir, &instruction, ir->depth, 0);
    IrValue a = instruction.operands[0], b = instruction.operands[1];
    if ((flags & COMMUTES) && operand_rank(ir, a) > operand_rank(ir, b)) {
        instruction.operands[0] = b;
        instruction.operands[1] = a;
    }
    IrValue folded = instruction.op >= FIRST_SCALAR_OP ? fold(ir, &instruction) : 0;
    if (folded || ir->failed)
        return folded;
    IrValue value = number(ir, &instruction);
    if (value == (IrValue)ir->count - 1 && !ir->nodes[value].hoisted_before && is_slow(instruction.op) &&
        !ir->phase_has_loaded && ir->count - ir->phase_start > SHORTEST_PHASE)
        ir_next_phase(ir);
    return value;
}

bool ir_is_constant(const Ir *ir, IrValue value, uint32_t *bits)
{
    const Instruction *found = ir_instruction(ir, value);
    if (found->op != OP_CONSTANT || found->detail != (found->kind == KIND_SCALAR ? 0 : found->immediate))
        return false;
    if (bits)
        *bits = (uint32_t)found->immediate;
    return true;
}
