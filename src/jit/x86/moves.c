/* Where values are when they are not in registers, and how they get in and out. None of this changes the flags. */
#include "backend.h"

enum {
    MOV_IMMEDIATE = 0xB8,
    MOVAPS = PS | 0x28,
    VBROADCASTSD = PI38 | WIDE | 0x19,
    KMOVW_LOAD = PS | 0x90,
    KMOVW_STORE = PS | 0x91,
    KXNORW = PS | 0x46,
    KXORW = PS | 0x47,
};

Operand slot_of(Backend *be, IrValue value)
{
    Value *state = &be->values[value];
    bool small = be->code[value].kind != KIND_LANES;
    if (state->has_slot)
        return in_memory(WORKSPACE, state->slot);
    if (small && be->free_small.count) {
        state->slot = be->free_small.offsets[--be->free_small.count];
    } else if (small && be->small_size < SMALL_SLOTS_SIZE) {
        be->small_size += SMALL_SLOT_SIZE;
        state->slot = -be->small_size;
    } else if (be->free_vectors.count) {
        state->slot = be->free_vectors.offsets[--be->free_vectors.count];
    } else {
        state->slot = be->vector_size;
        be->vector_size += be->as.vector_bytes;
    }
    state->has_slot = true;
    return in_memory(WORKSPACE, state->slot);
}

void free_slot(Backend *be, IrValue value)
{
    const Value *state = &be->values[value];
    SlotList *list = state->slot < 0 ? &be->free_small : &be->free_vectors;
    if (state->has_slot)
        list->offsets[list->count++] = state->slot;
}

static void load_register(Backend *be, int reg, Operand from)
{
    if (reg >= K0)
        quad_op(be, KMOVW_LOAD, reg, 0, from, 0);
    else if (reg >= AX)
        asm_general(&be->as, MOV_LOAD | pointer_width(&be->as), reg, from);
    else
        vector_op(be, from.type == IN_REGISTER ? MOVAPS : MOVUPS_LOAD, reg, 0, from);
}

void copy_register(Backend *be, int to, int from)
{
    if (to != from)
        load_register(be, to, in_register(from));
}

void clean_register(Backend *be, int reg)
{
    if (!(be->file.dirty & only(reg)))
        return;
    Operand slot = slot_of(be, be->file.held[reg]);
    if (reg >= K0)
        quad_op(be, KMOVW_STORE, reg, 0, slot, 0);
    else if (reg >= AX)
        asm_general(&be->as, MOV_STORE | pointer_width(&be->as), reg, slot);
    else
        vector_op(be, MOVUPS_STORE, reg, 0, slot);
    be->file.dirty &= ~only(reg);
}

/* AVX-512 broadcasts its constants, so it keeps only 8 bytes of each. */
static bool is_pooled_narrow(const Backend *be, const Instruction *constant)
{
    return be->as.isa == ISA_AVX512 && constant->op == OP_CONSTANT;
}

static Operand pool_entry(Backend *be, IrValue value)
{
    Value *state = &be->values[value];
    if (!state->in_pool) {
        uint32_t words[IR_MAX_LANES];
        int count = is_pooled_narrow(be, &be->code[value]) ? 2 : be->as.vector_bytes / 4;
        for (int lane = 0; lane < count; lane++)
            words[lane] = table_word(&be->code[value], lane);
        state->pool_offset = asm_constant(&be->as, words, count * sizeof words[0]);
        state->in_pool = true;
    }
    return (Operand){.type = IN_POOL, .offset = state->pool_offset};
}

static Operand scratch_address(const Backend *be, const Instruction *scratch)
{
    return in_memory(WORKSPACE, scratch->immediate - (int32_t)be->program->scratch_size - SMALL_SLOTS_SIZE);
}

Operand address_from(Backend *be, const Instruction *access, IrValue base)
{
    if (be->code[base].op == OP_SCRATCH)
        return displaced(scratch_address(be, &be->code[base]), access->immediate);
    return in_memory(use_register(be, base), access->immediate);
}

void load_splat(Backend *be, int reg, Operand memory, int bytes)
{
    if (be->as.isa == ISA_SSE2) {
        vector_op(be, bytes == 8 ? MOVQ_LOAD : MOVD_LOAD, reg, 0, memory);
        vector_op_with(be, PSHUFD, reg, 0, in_register(reg), bytes == 8 ? 0x44 : 0);
    } else {
        uint32_t opcode = bytes == 8 ? VBROADCASTSD : VBROADCASTSS;
        asm_vector(&be->as, (VectorInstruction){.opcode = opcode, .reg = reg, .rm = memory, .span = bytes});
    }
}

static void load_constant(Backend *be, int reg, IrValue value)
{
    const Instruction *constant = &be->code[value];
    if (constant->kind == KIND_SCALAR) {
        bool wide = be->as.is_64_bit && constant->detail != 0;
        asm_short(&be->as, MOV_IMMEDIATE | (wide ? SET_W : 0), reg);
        asm_bytes(&be->as, constant_bits(constant), wide ? 8 : 4);
    } else if (constant->kind == KIND_MASK) {
        mask_op(be, constant->immediate ? KXNORW : KXORW, reg, K0, K0);
    } else if (is_constant_word(constant, 0)) {
        quad_op(be, PXOR, reg, reg, in_register(reg), 0);
    } else if (is_pooled_narrow(be, constant)) {
        load_splat(be, reg, pool_entry(be, value), 8);
    } else {
        load_register(be, reg, pool_entry(be, value));
    }
}

void load_value(Backend *be, int reg, IrValue value)
{
    const Instruction *in = &be->code[value];
    if (is_resident(be, value))
        copy_register(be, reg, be->values[value].reg);
    else if (!in->lazy)
        load_register(be, reg, slot_of(be, value));
    else if (in->op == OP_SCRATCH)
        asm_general(&be->as, LEA | pointer_width(&be->as), reg, scratch_address(be, in));
    else if (in->op == OP_READ_LANES)
        load_register(be, reg, address_from(be, in, in->operands[0]));
    else if (in->op == OP_READ_SPLAT)
        load_splat(be, reg, address_from(be, in, in->operands[0]), in->detail);
    else
        load_constant(be, reg, value);
}

/* Whether repeating one element of `bytes` makes this lazy value. */
static bool can_broadcast(const Instruction *in, int bytes)
{
    if (in->op == OP_CONSTANT)
        return bytes == 8 || in->immediate == in->detail;
    return in->op == OP_READ_SPLAT && in->detail == bytes;
}

Operand use_operand(Backend *be, IrValue value, uint32_t opcode)
{
    const Instruction *in = &be->code[value];
    int element = opcode & WIDE ? 8 : 4;
    if (!is_resident(be, value) && !in->lazy)
        return slot_of(be, value);
    if (is_resident(be, value) || in->kind != KIND_LANES)
        return in_register(use_register(be, value));
    if (be->as.isa == ISA_AVX512 && !(opcode & NARROW) && can_broadcast(in, element)) {
        Operand memory = in->op == OP_CONSTANT ? pool_entry(be, value) : address_from(be, in, in->operands[0]);
        memory.broadcast = (uint8_t)element;
        return memory;
    }
    if (!in->operands[0] && !is_pooled_narrow(be, in))
        return pool_entry(be, value);
    /* An SSE2 operand in memory must be aligned. */
    if (in->op == OP_READ_LANES && be->as.isa != ISA_SSE2)
        return address_from(be, in, in->operands[0]);
    return in_register(use_register(be, value));
}

Operand use_slot(Backend *be, IrValue value)
{
    /* The rows of one gather follow each other, and none of them needs the register. */
    enum { ROWS = 4 };
    if (be->code[value].op == OP_READ_LANES)
        return address_from(be, &be->code[value], be->code[value].operands[0]);
    if (be->code[value].lazy) {
        int reg = use_register(be, value);
        be->file.dirty |= only(reg);
    }
    int reg = be->values[value].reg;
    if (reg != NO_REGISTER) {
        clean_register(be, reg);
        be->locked &= ~only(reg);
        if (be->lifetimes[value].end < be->position + ROWS)
            drop_register(be, reg);
    }
    return slot_of(be, value);
}
