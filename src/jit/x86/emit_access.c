/* Emits loads, stores and gathers.
 *
 * A gather reads its offsets back from their slot and loads each lane by itself. That is as fast as the gather
 * instructions or faster, and it is not slowed by the microcode that some processors have for those. */
#include "backend.h"

enum {
    MOV_STORE_BYTE = BYTE_REGISTER | 0x88,
    MOVZX_WORD = MAP_0F | 0xB7,
    MOVQ_STORE = PI | 0xD6,
    MOVHPS = PS | 0x16,
    PINSRW = PI | 0xC4,
    PINSRD = PI3A | 0x22,
    PUNPCKLBW = PI | 0x60,
    PUNPCKLWD = PI | 0x61,
    PUNPCKLDQ = PI | 0x62,
    PUNPCKLQDQ = PI | 0x6C,
    PACKSSDW = PI | 0x6B,
    PACKUSWB = PI | 0x67,
    VPMOVZXBD = PI38 | 0x31,
    VPMOVDB = MAP_0F38 | PREFIX_F3 | 0x31,
    VINSERT_QUAD = PI3A | 0x18,
    VEXTRACT_QUAD = PI3A | 0x19,
};

typedef struct Gather {
    Operand first, second; /* Both have `index` added. */
    Operand offsets;
    int index;
} Gather;

static int quad_count(const Backend *be)
{
    return be->as.vector_bytes / 16;
}

static void move_quad(Backend *be, uint32_t opcode, int vector, Operand quad, int number)
{
    VectorInstruction out = {.opcode = opcode, .reg = vector, .rm = quad, .span = 16, .has_immediate = true};
    out.source = opcode == VINSERT_QUAD ? vector : 0;
    out.immediate = number;
    asm_vector(&be->as, out);
}

static void insert_element(Backend *be, uint32_t opcode, int reg, Operand element, int number)
{
    VectorInstruction out = {.opcode = opcode, .reg = reg, .source = reg, .rm = element, .bytes = 16};
    out.span = opcode == PINSRD ? 4 : 2;
    out.has_immediate = true;
    out.immediate = number;
    asm_vector(&be->as, out);
}

static Gather begin_gather(Backend *be, const Instruction *in, Operand address)
{
    Gather gather = {address, address, use_slot(be, in->operands[1]), 0};
    if (in->op == OP_GATHER_SPLIT)
        gather.second = address_from(be, in, in->operands[2]);
    else if (in->op == OP_GATHER_TRIPLE)
        gather.second = displaced(address, 4);
    gather.index = take_temporary(be, KIND_SCALAR);
    gather.first.index = gather.second.index = gather.index;
    return gather;
}

static void fetch_offset(Backend *be, const Gather *gather, int lane)
{
    asm_general(&be->as, MOV_LOAD, gather->index, displaced(gather->offsets, 4 * lane));
}

/* SSE2 cannot insert a word. */
static void gather_words_sse2(Backend *be, const Gather *gather, int reg)
{
    int low = take_temporary(be, KIND_LANES), high = take_temporary(be, KIND_LANES);
    const int targets[4] = {reg, low, high, low};
    for (int lane = 0; lane < 4; lane++) {
        fetch_offset(be, gather, lane);
        vector_op(be, MOVD_LOAD, targets[lane], 0, gather->first);
        if (lane & 1)
            vector_op(be, PUNPCKLDQ, targets[lane - 1], 0, in_register(low));
    }
    vector_op(be, PUNPCKLQDQ, reg, 0, in_register(high));
}

static void gather_elements(Backend *be, const Gather *gather, int bytes, int quad, int reg)
{
    if (bytes < 4)
        quad_op(be, PXOR, reg, reg, in_register(reg), 0);
    for (int lane = 0; lane < 4; lane++) {
        fetch_offset(be, gather, 4 * quad + lane);
        if (bytes == 1)
            asm_general(&be->as, MOVZX_BYTE, gather->index, gather->first);
        if (bytes < 4)
            insert_element(be, PINSRW, reg, bytes == 1 ? in_register(gather->index) : gather->first, 2 * lane);
        else if (lane == 0)
            quad_op(be, MOVD_LOAD, reg, 0, gather->first, 4);
        else
            insert_element(be, PINSRD, reg, gather->first, lane);
    }
}

/* Gives where the quad's 16 bytes are: in `reg`, or still in memory. */
static Operand gather_quad(Backend *be, const Instruction *in, const Gather *gather, int quad, int reg)
{
    if (in->op == OP_GATHER || in->op == OP_LOAD_INDEXED) {
        if (in->detail == 4 && be->as.isa == ISA_SSE2)
            gather_words_sse2(be, gather, reg);
        else
            gather_elements(be, gather, in->detail, quad, reg);
        return in_register(reg);
    }
    fetch_offset(be, gather, 4 * quad + in->detail);
    if (in->op == OP_GATHER_RECORD)
        return gather->first;
    quad_op(be, MOVQ_LOAD, reg, 0, gather->first, 8);
    if (in->op == OP_GATHER_PAIRS)
        fetch_offset(be, gather, 4 * quad + in->detail + 1);
    quad_op(be, MOVHPS, reg, reg, gather->second, 8);
    return in_register(reg);
}

static void emit_gather(Backend *be, const Instruction *in, Operand address)
{
    Gather gather = begin_gather(be, in, address);
    int reg = define_apart(be, be->available[KIND_LANES]);
    int part = quad_count(be) > 1 && in->op != OP_GATHER_RECORD ? take_temporary(be, KIND_LANES) : reg;
    Operand first = gather_quad(be, in, &gather, 0, reg);
    if (first.type != IN_REGISTER)
        quad_op(be, MOVUPS_LOAD, reg, 0, first, 0);
    for (int quad = 1; quad < quad_count(be); quad++)
        move_quad(be, VINSERT_QUAD, reg, gather_quad(be, in, &gather, quad, part), quad);
}

static void emit_scatter(Backend *be, const Instruction *in, Operand address)
{
    Operand words = use_slot(be, in->operands[2]);
    Gather scatter = begin_gather(be, in, address);
    int word = take_temporary(be, KIND_SCALAR);
    for (int lane = 0; lane < 4 * quad_count(be); lane++) {
        fetch_offset(be, &scatter, lane);
        asm_general(&be->as, MOV_LOAD, word, displaced(words, 4 * lane));
        asm_general(&be->as, MOV_STORE, word, scatter.first);
    }
}

static void emit_store_quads(Backend *be, const Instruction *in, Operand address)
{
    int reg = use_register(be, in->operands[1]);
    quad_op(be, MOVUPS_STORE, reg, 0, address, 0);
    for (int quad = 1; quad < quad_count(be); quad++)
        move_quad(be, VEXTRACT_QUAD, reg, displaced(address, quad * in->detail), quad);
}

static void emit_load_bytes(Backend *be, Operand address)
{
    int reg = define_apart(be, be->available[KIND_LANES]);
    if (be->as.isa != ISA_SSE2) {
        asm_vector(&be->as, (VectorInstruction){.opcode = VPMOVZXBD, .reg = reg, .rm = address, .span = 16});
        return;
    }
    int zero = take_temporary(be, KIND_LANES);
    vector_op(be, PXOR, zero, 0, in_register(zero));
    vector_op(be, MOVD_LOAD, reg, 0, address);
    vector_op(be, PUNPCKLBW, reg, 0, in_register(zero));
    vector_op(be, PUNPCKLWD, reg, 0, in_register(zero));
}

static void emit_store_bytes(Backend *be, const Instruction *in, Operand address)
{
    int reg = use_register(be, in->operands[1]);
    if (be->as.isa == ISA_AVX512) {
        asm_vector(&be->as, (VectorInstruction){.opcode = VPMOVDB, .reg = reg, .rm = address, .span = 16});
        return;
    }
    int packed = take_temporary(be, KIND_LANES);
    if (be->as.isa == ISA_AVX2)
        move_quad(be, VEXTRACT_QUAD, reg, in_register(packed), 1);
    else
        copy_register(be, packed, reg);
    quad_op(be, PACKSSDW, packed, reg, in_register(packed), 0);
    quad_op(be, PACKUSWB, packed, packed, in_register(packed), 0);
    quad_op(be, be->as.isa == ISA_AVX2 ? MOVQ_STORE : MOVD_STORE, packed, 0, address, 0);
}

static uint32_t sized(int bytes, uint32_t for_byte, uint32_t for_half, uint32_t for_word)
{
    return bytes == 1 ? for_byte : bytes == 2 ? for_half : bytes == 4 ? for_word : for_word | SET_W;
}

static void emit_store_scalar(Backend *be, const Instruction *in, Operand address)
{
    int reg = use_register(be, in->operands[1]);
    if (in->detail == 1 && !(byte_registers(be) & only(reg))) {
        reg = take_register(be, byte_registers(be), NO_REGISTER);
        load_value(be, reg, in->operands[1]);
    }
    asm_general(&be->as, sized(in->detail, MOV_STORE_BYTE, MOV_STORE | PREFIX_66, MOV_STORE), reg, address);
}

void emit_access(Backend *be, const Instruction *in)
{
    Operand address = address_from(be, in, in->operands[0]);
    switch (in->op) {
    case OP_READ_SCALAR:
    case OP_LOAD_SCALAR:
        asm_general(&be->as, sized(in->detail, MOVZX_BYTE, MOVZX_WORD, MOV_LOAD), define(be), address);
        break;
    case OP_READ_SPLAT: load_splat(be, define(be), address, in->detail); break;
    case OP_LOAD: vector_op(be, MOVUPS_LOAD, define(be), 0, address); break;
    case OP_LOAD_BYTES: emit_load_bytes(be, address); break;
    case OP_STORE_SCALAR: emit_store_scalar(be, in, address); break;
    case OP_STORE: vector_op(be, MOVUPS_STORE, use_register(be, in->operands[1]), 0, address); break;
    case OP_STORE_BYTES: emit_store_bytes(be, in, address); break;
    case OP_STORE_INDEXED: emit_scatter(be, in, address); break;
    case OP_STORE_QUADS: emit_store_quads(be, in, address); break;
    default: emit_gather(be, in, address);
    }
}
