/* Drives the back end, and wraps its code in the calling convention. */
#include "backend.h"

enum { PUSH = 0x50, POP = 0x58, RET = 0xC3, VZEROUPPER = 0x77F8C5 };

static RegisterSet range_of(int first, int count)
{
    return (only(count) - 1) << first;
}

static void choose_registers(Backend *be, Target target)
{
    int vectors = !target.is_64_bit ? 8 : be->as.isa == ISA_AVX512 ? 32 : 16;
    if (target.vector_registers)
        vectors = clamp_int(target.vector_registers, 8, vectors);
    be->available[KIND_LANES] = range_of(0, vectors);
    be->available[KIND_SCALAR] = range_of(AX, target.is_64_bit ? 16 : 8) & ~only(SP) & ~only(WORKSPACE);
    /* As a mask, k0 means none. */
    be->available[KIND_MASK] = range_of(K0 + 1, 7);
}

static void emit_body(Backend *be)
{
    for (be->position = 1; be->position < be->program->count; be->position++) {
        const Instruction *in = &be->code[be->position];
        if (in->op != OP_NOTHING && !in->lazy) {
            begin_instruction(be);
            if (in->op >= OP_VARIABLE && in->op <= OP_END_LOOP)
                emit_control(be, in);
            else if (in->op >= OP_READ_SCALAR && in->op <= OP_STORE_QUADS)
                emit_access(be, in);
            else if (in->kind == KIND_SCALAR)
                emit_scalar(be, in);
            else
                emit_vector(be, in);
        }
        end_instruction(be);
    }
}

/* The workspace arrives in rsi or edx. */
static void emit_entry_and_exit(Backend *be)
{
    Assembler *as = &be->as;
    RegisterSet preserved = only(BX) | only(BP) | (as->is_64_bit ? range_of(R12, 4) : only(SI) | only(DI));
    RegisterSet saved = preserved & (be->touched | only(WORKSPACE));
    if (as->isa != ISA_SSE2)
        asm_bytes(as, VZEROUPPER, 3);
    for (int reg = K0 - 1; reg >= AX; reg--)
        if (saved & only(reg))
            asm_short(as, POP, reg);
    asm_bytes(as, RET, 1);

    as->current = SECTION_ENTRY;
    for (; saved; saved &= saved - 1)
        asm_short(as, PUSH, first_of(saved));
    Operand middle = in_memory(as->is_64_bit ? SI : DX, (int32_t)be->program->scratch_size + SMALL_SLOTS_SIZE);
    asm_general(as, LEA | pointer_width(as), WORKSPACE, middle);
}

static bool generate(Backend *be, Target target, MachineCode *code)
{
    choose_registers(be, target);
    fuse_instructions(be->program, be->values);
    if (!analyse(be))
        return false;
    be->frames = memory_alloc((be->deepest + 1) * sizeof *be->frames);
    if (!be->frames)
        return false;
    emit_body(be);
    emit_entry_and_exit(be);
    code->workspace_size = be->program->scratch_size + SMALL_SLOTS_SIZE + align_up(be->vector_size, CACHE_LINE);
    return asm_link(&be->as, code);
}

bool x86_compile(Program *program, Target target, MachineCode *code)
{
    size_t count = program->count;
    int32_t small_slots[SMALL_SLOTS_SIZE / SMALL_SLOT_SIZE];
    Backend be = {
        .program = program,
        .code = program->code,
        .lifetimes = memory_alloc(count * sizeof *be.lifetimes),
        .values = memory_zeroed(count, sizeof *be.values),
        /* A lazy operand is a use of its base too. */
        .uses = memory_alloc(2 * OPERAND_COUNT * count * sizeof *be.uses),
        .free_small = {small_slots, 0},
        .free_vectors = {memory_alloc(count * sizeof(int32_t)), 0},
    };
    bool done = be.lifetimes && be.values && be.uses && be.free_vectors.offsets &&
                asm_begin(&be.as, program->isa, target.is_64_bit, count) && generate(&be, target, code);
    asm_free(&be.as);
    memory_free(be.lifetimes);
    memory_free(be.values);
    memory_free(be.uses);
    memory_free(be.free_vectors.offsets);
    memory_free(be.frames);
    return done;
}
