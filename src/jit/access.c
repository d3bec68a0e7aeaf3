/* Building accesses to memory. Wide gathers and records move whole quads, with a transposition in the IR. */
#include "builder.h"

static IrAddress fold_address(const Ir *ir, IrAddress address)
{
    const Instruction *base = ir_instruction(ir, address.base);
    if (base->op != OP_SCALAR_ADD || ir_instruction(ir, base->operands[1])->op != OP_CONSTANT)
        return address;
    uint64_t offset = constant_bits(ir_instruction(ir, base->operands[1])) + (uint64_t)(int64_t)address.offset;
    const uint64_t reach = 1 << 30;
    return offset + reach < 2 * reach ? (IrAddress){base->operands[0], (int32_t)offset} : address;
}

static IrValue add_access(Ir *ir, Op op, Kind kind, IrAddress address, IrValue b, IrValue c, int detail)
{
    /* A second base shares the offset. */
    if (op != OP_GATHER_SPLIT)
        address = fold_address(ir, address);
    Instruction access = {
        .op = op, .kind = kind, .operands = {address.base, b, c}, .immediate = address.offset, .detail = detail};
    return ir_emit(ir, access);
}

IrValue ir_read_scalar(Ir *ir, IrAddress address, int bytes)
{
    return add_access(ir, OP_READ_SCALAR, KIND_SCALAR, address, 0, 0, bytes);
}

IrValue ir_read_pointer(Ir *ir, IrAddress address)
{
    return ir_read_scalar(ir, address, sizeof(void *));
}

IrValue ir_read_splat(Ir *ir, IrAddress address)
{
    return add_access(ir, OP_READ_SPLAT, KIND_LANES, address, 0, 0, 4);
}

IrValue ir_read_splat_double(Ir *ir, IrAddress address)
{
    return add_access(ir, OP_READ_SPLAT, KIND_LANES, address, 0, 0, 8);
}

IrValue ir_read_lanes(Ir *ir, IrAddress address)
{
    return add_access(ir, OP_READ_LANES, KIND_LANES, address, 0, 0, 0);
}

IrValue ir_load_scalar(Ir *ir, IrAddress address, int bytes)
{
    return add_access(ir, OP_LOAD_SCALAR, KIND_SCALAR, address, 0, 0, bytes);
}

void ir_store_scalar(Ir *ir, IrAddress address, int bytes, IrValue value)
{
    add_access(ir, OP_STORE_SCALAR, KIND_NONE, address, value, 0, bytes);
}

IrValue ir_load(Ir *ir, IrAddress address)
{
    return add_access(ir, OP_LOAD, KIND_LANES, address, 0, 0, 0);
}

void ir_store(Ir *ir, IrAddress address, IrValue value)
{
    add_access(ir, OP_STORE, KIND_NONE, address, value, 0, 0);
}

IrValue ir_load_bytes(Ir *ir, IrAddress address)
{
    return add_access(ir, OP_LOAD_BYTES, KIND_LANES, address, 0, 0, 0);
}

void ir_store_bytes(Ir *ir, IrAddress address, IrValue value)
{
    add_access(ir, OP_STORE_BYTES, KIND_NONE, address, value, 0, 0);
}

IrValue ir_load_indexed(Ir *ir, IrAddress address, IrValue offsets)
{
    return add_access(ir, OP_LOAD_INDEXED, KIND_LANES, address, offsets, 0, 4);
}

void ir_store_indexed(Ir *ir, IrAddress address, IrValue offsets, IrValue value)
{
    add_access(ir, OP_STORE_INDEXED, KIND_NONE, address, offsets, value, 4);
}

/* Each quad of the four rows is a 4x4 matrix. */
static void transpose(Ir *ir, const IrValue rows[4], IrValue columns[4])
{
    for (int half = 0; half < 2; half++) {
        Op interleave = half ? OP_INTERLEAVE_HIGH : OP_INTERLEAVE_LOW;
        IrValue upper = ir_op(ir, interleave, KIND_LANES, rows[0], rows[1], 0);
        IrValue lower = ir_op(ir, interleave, KIND_LANES, rows[2], rows[3], 0);
        columns[2 * half] = ir_op(ir, OP_SHUFFLE_TWO, KIND_LANES, upper, lower, 0x44);
        columns[2 * half + 1] = ir_op(ir, OP_SHUFFLE_TWO, KIND_LANES, upper, lower, 0xEE);
    }
}

static void gather_rows(Ir *ir, Op op, IrAddress address, IrValue offsets, IrValue second_base, IrValue words[4])
{
    IrValue rows[4];
    for (int lane = 0; lane < 4; lane++)
        rows[lane] = add_access(ir, op, KIND_LANES, address, offsets, second_base, lane);
    transpose(ir, rows, words);
}

void ir_gather(Ir *ir, IrAddress address, IrValue offsets, int bytes, IrValue *words)
{
    if (bytes == 16) {
        gather_rows(ir, OP_GATHER_RECORD, address, offsets, 0, words);
    } else if (bytes == 12) {
        IrValue overlapping[4];
        gather_rows(ir, OP_GATHER_TRIPLE, address, offsets, 0, overlapping);
        words[0] = overlapping[0];
        words[1] = overlapping[1];
        words[2] = overlapping[3];
    } else if (bytes == 8) {
        IrValue first = add_access(ir, OP_GATHER_PAIRS, KIND_LANES, address, offsets, 0, 0);
        IrValue second = add_access(ir, OP_GATHER_PAIRS, KIND_LANES, address, offsets, 0, 2);
        words[0] = ir_op(ir, OP_SHUFFLE_TWO, KIND_LANES, first, second, 0x88);
        words[1] = ir_op(ir, OP_SHUFFLE_TWO, KIND_LANES, first, second, 0xDD);
    } else {
        words[0] = add_access(ir, OP_GATHER, KIND_LANES, address, offsets, 0, bytes);
    }
}

void ir_gather_2x2(Ir *ir, IrAddress address, IrValue pitch, IrValue offsets, IrValue words[4])
{
    gather_rows(ir, OP_GATHER_SPLIT, address, offsets, ir_scalar_add(ir, address.base, pitch), words);
}

void ir_gather_mix8(Ir *ir, IrAddress address, IrValue pitch, IrValue offsets, IrValue fraction, IrValue halves[4])
{
    IrValue rows[4];
    if (ir->isa == ISA_SSE2) {
        ir_gather_2x2(ir, address, pitch, offsets, rows);
        ir_mix8(ir, rows[0], rows[1], fraction, halves);
        ir_mix8(ir, rows[2], rows[3], fraction, halves + 2);
        return;
    }
    IrValue second_base = ir_scalar_add(ir, address.base, pitch);
    for (int lane = 0; lane < 4; lane++) {
        IrValue square = add_access(ir, OP_GATHER_SPLIT, KIND_LANES, address, offsets, second_base, lane);
        rows[lane] = ir_op(ir, OP_SHUFFLE_BYTES, KIND_LANES, square, ir_table(ir, TABLE_PAIR_BYTES, 0), 0);
    }
    transpose(ir, rows, halves);
    for (int i = 0; i < 4; i++)
        halves[i] = ir_mix_byte_pairs(ir, halves[i], fraction);
}

void ir_store_records(Ir *ir, IrAddress address, int stride, const IrValue words[4])
{
    IrValue records[4];
    transpose(ir, words, records);
    for (int lane = 0; lane < 4; lane++) {
        IrAddress first = {address.base, address.offset + lane * stride};
        add_access(ir, OP_STORE_QUADS, KIND_NONE, first, records[lane], 0, 4 * stride);
    }
}
