/* Runs a program without making code. Each value has a slot in the workspace, after the scratch. */
#include "program.h"

typedef union Slot {
    Quad quads[IR_MAX_LANES / 4];
    uint32_t words[IR_MAX_LANES];
    uint8_t bytes[IR_MAX_VECTOR_BYTES];
    uintptr_t scalar;
} Slot;

/* A result never shares its slot with an operand. */
static size_t assign_slots(const Program *program, const Lifetime *lifetimes, int32_t *free_slots, Step *steps)
{
    size_t size = program->scratch_size + sizeof(Slot);
    int free_count = 0;
    for (int i = 0; i < program->count; i++) {
        Step *step = &steps[i];
        *step = (Step){program->code[i], (int32_t)program->scratch_size};
        for (int j = 0; j < OPERAND_COUNT; j++)
            step->instruction.operands[j] = steps[program->code[i].operands[j]].result;
        if (step->instruction.kind != KIND_NONE && free_count > 0) {
            step->result = free_slots[--free_count];
        } else if (step->instruction.kind != KIND_NONE) {
            step->result = (int32_t)size;
            size += sizeof(Slot);
        }
        for (IrValue dying = lifetimes[i].first_dying; dying; dying = lifetimes[dying].next_dying)
            free_slots[free_count++] = steps[dying].result;
    }
    return size;
}

Step *interpreter_decode(const Program *program, size_t *workspace_size)
{
    Step *steps = memory_zeroed(program->count, sizeof *steps);
    Lifetime *lifetimes = memory_zeroed(program->count, sizeof *lifetimes);
    int32_t *free_slots = memory_zeroed(program->count, sizeof *free_slots);
    if (steps && lifetimes && free_slots) {
        program_lifetimes(program, lifetimes);
        *workspace_size = assign_slots(program, lifetimes, free_slots, steps);
    } else {
        memory_free(steps);
        steps = NULL;
    }
    memory_free(lifetimes);
    memory_free(free_slots);
    return steps;
}

static uint8_t *address_of(const Slot *base, const Instruction *instruction)
{
    return (uint8_t *)(base->scalar + (uintptr_t)(intptr_t)instruction->immediate);
}

static void gather_quad(const Instruction *in, const Slot *a, const uint32_t *offsets, const Slot *c, Quad *result)
{
    const uint8_t *first = address_of(a, in) + offsets[0], *second = first + 8;
    if (in->op == OP_GATHER_PAIRS)
        second = address_of(a, in) + offsets[1];
    else if (in->op == OP_GATHER_SPLIT)
        second = address_of(c, in) + offsets[0];
    else if (in->op == OP_GATHER_TRIPLE)
        second = first + 4;
    memcpy(result->bytes, first, 8);
    memcpy(result->bytes + 8, second, 8);
}

/* The operations that treat each lane apart. */
static void run_lane(const Instruction *in, int lane, const Slot *a, const Slot *b, const Slot *c, Slot *result)
{
    uint32_t *word = &result->words[lane];
    switch (in->op) {
    case OP_CONSTANT:
    case OP_TABLE: *word = table_word(in, lane); break;
    case OP_SPLAT: *word = (uint32_t)a->scalar; break;
    case OP_MASK_FROM_BITS: *word = a->scalar >> lane & 1 ? UINT32_MAX : 0; break;
    case OP_READ_SPLAT: memcpy(word, address_of(a, in) + (4 * lane & (in->detail - 1)), 4); break;
    case OP_LOAD_BYTES: *word = address_of(a, in)[lane]; break;
    case OP_STORE_BYTES: address_of(a, in)[lane] = (uint8_t)b->words[lane]; break;
    case OP_STORE_INDEXED: memcpy(address_of(a, in) + b->words[lane], &c->words[lane], 4); break;
    default: *word = 0; memcpy(word, address_of(a, in) + b->words[lane], in->detail);
    }
}

static void run_step(const Instruction *in, int lanes, Slot *a, const Slot *b, const Slot *c, Slot *result)
{
    switch (in->op) {
    case OP_GET: *result = *a; break;
    case OP_SET: *a = *b; break;
    case OP_FIRST_LANE: result->scalar = a->words[in->immediate ? __builtin_ctz((unsigned)b->scalar) : 0]; break;
    case OP_MASK_TO_BITS:
        result->scalar = 0;
        for (int quad = 0; quad < lanes / 4; quad++)
            result->scalar |= (uintptr_t)_mm_movemask_ps(a->quads[quad].f) << 4 * quad;
        break;
    case OP_READ_SCALAR:
    case OP_LOAD_SCALAR:
        result->scalar = 0;
        memcpy(result, address_of(a, in), in->detail);
        break;
    case OP_STORE_SCALAR: memcpy(address_of(a, in), b, in->detail); break;
    case OP_READ_LANES:
    case OP_LOAD: memcpy(result, address_of(a, in), 4 * lanes); break;
    case OP_STORE: memcpy(address_of(a, in), b, 4 * lanes); break;
    case OP_GATHER_PAIRS:
    case OP_GATHER_SPLIT:
    case OP_GATHER_TRIPLE:
    case OP_GATHER_RECORD:
        for (int quad = 0; quad < lanes / 4; quad++)
            gather_quad(in, a, &b->words[4 * quad + in->detail], c, &result->quads[quad]);
        break;
    case OP_STORE_QUADS:
        for (int quad = 0; quad < lanes / 4; quad++)
            memcpy(address_of(a, in) + quad * in->detail, &b->quads[quad], sizeof(Quad));
        break;
    default:
        for (int lane = 0; lane < lanes; lane++)
            run_lane(in, lane, a, b, c, result);
    }
}

void interpreter_run(const Step *steps, int count, int lanes, const void *argument, uint8_t *workspace)
{
    for (int i = 1; i < count; i++) {
        const Instruction *in = &steps[i].instruction;
        Slot *a = (Slot *)(workspace + in->operands[0]), *b = (Slot *)(workspace + in->operands[1]);
        Slot *c = (Slot *)(workspace + in->operands[2]), *result = (Slot *)(workspace + steps[i].result);
        if (in->op >= FIRST_QUAD_OP) {
            evaluate_quads(in, lanes / 4, (const Quad *[]){a->quads, b->quads, c->quads}, result->quads);
            continue;
        }
        switch (in->op) {
        case OP_ARGUMENT: result->scalar = (uintptr_t)argument; break;
        case OP_SCRATCH: result->scalar = (uintptr_t)(workspace + in->immediate); break;
        case OP_IF: i = a->scalar ? i : in->immediate; break;
        case OP_BREAK_IF: i = a->scalar ? steps[in->immediate].instruction.immediate : i; break;
        case OP_ELSE:
        case OP_END_LOOP: i = in->immediate; break;
        case OP_VARIABLE:
        case OP_CUT:
        case OP_END_IF:
        case OP_LOOP: break;
        default:
            if (in->op >= FIRST_SCALAR_OP)
                result->scalar = evaluate_scalar(in, a->scalar, b->scalar);
            else
                run_step(in, lanes, a, b, c, result);
        }
    }
}
