/* Encodes x86 instructions: legacy, VEX and EVEX, for 32-bit and 64-bit mode. */
#ifndef FATHOM_JIT_ASSEMBLER_H
#define FATHOM_JIT_ASSEMBLER_H

#include "x86.h"

/* One numbering for all registers, so that a set of them is one word. Vector registers are 0 to 31. */
enum { AX = 32, CX, DX, BX, SP, BP, SI, DI, R8, R12 = R8 + 4, K0 = 48, REGISTER_COUNT = 56, NO_REGISTER = -1 };

/* Added to an opcode. */
enum {
    SET_W = 1 << 14,        /* REX.W or VEX.W. */
    BYTE_REGISTER = 1 << 15 /* Names the low byte of a register. */
};

typedef enum Condition { BELOW = 2, ABOVE_EQUAL, EQUAL, NOT_EQUAL, BELOW_EQUAL, ABOVE, ALWAYS = 16 } Condition;

/* In the order of their addresses. */
typedef enum SectionName { SECTION_POOL, SECTION_ENTRY, SECTION_HOT, SECTION_COLD, SECTION_COUNT } SectionName;

typedef enum OperandType { IN_REGISTER, IN_MEMORY, IN_POOL } OperandType;

typedef struct Operand {
    uint8_t type;
    int8_t base;       /* Or the register itself. */
    uint8_t index : 6; /* 0 for none. */
    uint8_t shift : 2; /* Of the index. */
    uint8_t broadcast; /* Bytes in the one element that fills the vector, or 0. */
    int32_t offset;
} Operand;

typedef struct VectorInstruction {
    uint32_t opcode;
    Operand rm;
    uint8_t reg;
    uint8_t source; /* The third register, which SSE2 does not have. */
    uint8_t bytes;  /* 0 for a whole vector. */
    uint8_t span;   /* Bytes of memory, if fewer than `bytes`. */
    uint8_t mask;
    bool zeroing, has_immediate;
    uint8_t immediate;
} VectorInstruction;

typedef struct Section {
    uint8_t *bytes;
    size_t size, capacity;
} Section;

typedef struct Position {
    uint32_t section : 2;
    uint32_t offset : 30;
} Position;

/* Four bytes that refer to a label. Label 0 is the pool. */
typedef struct Fixup {
    Position position;
    int32_t label;
} Fixup;

typedef struct Assembler {
    Isa isa;
    bool is_64_bit, failed;
    int vector_bytes;
    SectionName current;
    Section sections[SECTION_COUNT];
    Position *labels;
    Fixup *fixups;
    size_t fixup_count, fixup_capacity;
} Assembler;

static inline Operand in_register(int reg)
{
    return (Operand){.type = IN_REGISTER, .base = (int8_t)reg};
}

static inline Operand in_memory(int base, int32_t offset)
{
    return (Operand){.type = IN_MEMORY, .base = (int8_t)base, .offset = offset};
}

static inline Operand displaced(Operand memory, int32_t bytes)
{
    memory.offset = (int32_t)((uint32_t)memory.offset + (uint32_t)bytes);
    return memory;
}

/* What makes a general instruction as wide as a pointer. */
static inline uint32_t pointer_width(const Assembler *as)
{
    return as->is_64_bit ? SET_W : 0;
}

bool asm_begin(Assembler *as, Isa isa, bool is_64_bit, size_t label_count);
/* Lays the sections out in fresh pages. */
bool asm_link(const Assembler *as, MachineCode *code);
void asm_free(Assembler *as);

/* `size` is a power of two, at most IR_MAX_VECTOR_BYTES. Gives the offset in the pool. */
int32_t asm_constant(Assembler *as, const void *bytes, size_t size);
/* The low `count` bytes. */
void asm_bytes(Assembler *as, uint64_t bytes, int count);
/* An opcode whose low bits are the register. */
void asm_short(Assembler *as, uint32_t opcode, int reg);
/* `reg` may be an opcode extension. */
void asm_general(Assembler *as, uint32_t opcode, int reg, Operand rm);
/* In the shortest encoding that the instruction set has for it. */
void asm_vector(Assembler *as, VectorInstruction instruction);
void asm_jump(Assembler *as, Condition condition, int label);
void asm_bind(Assembler *as, int label);
/* Takes back the jump just made. */
void asm_undo_jump(Assembler *as);

#endif
