/* Vertex fetch: any stream format to floats. */
#include "vertex.h"

/* Reads exactly `bytes`, since an array may end with its last vertex. */
static void gather_words(Ir *ir, IrValue base, IrValue offsets, int bytes, IrValue words[8])
{
    for (int done = 0; done < bytes;) {
        int left = bytes - done, size = left >= 4 ? min_int(left & ~3, 16) : left >= 2 ? 2 : 1;
        IrValue part[4];
        ir_gather(ir, ir_at(base, (size_t)done), offsets, size, part);
        if (done % 4)
            words[done / 4] = ir_or(ir, words[done / 4], ir_shl(ir, part[0], done % 4 * 8));
        else
            memcpy(&words[done / 4], part, (size_t)(size + 3) / 4 * sizeof *part);
        done += size;
    }
}

static IrValue half_to_float(Ir *ir, IrValue half)
{
    IrValue magnitude = ir_shl(ir, ir_and(ir, half, ir_int(ir, 0x7FFF)), 13);
    IrValue special = ir_int_compare(ir, IR_GREATER_EQUAL, magnitude, ir_int(ir, 0x7C00 << 13));
    IrValue value = ir_select(ir, special, ir_or(ir, magnitude, ir_int(ir, 0x7F800000)),
                              ir_mul(ir, magnitude, ir_float(ir, 0x1p112f)));
    return ir_or(ir, value, ir_shl(ir, ir_shr(ir, half, 15), 31));
}

static IrValue double_to_float(Ir *ir, IrValue low, IrValue high)
{
    IrValue even = ir_int_compare(ir, IR_EQUAL, ir_and(ir, ir_lane_index(ir), ir_int(ir, 1)), ir_int(ir, 0));
    return ir_doubles_to_float(ir, ir_select(ir, even, low, ir_quad_shuffle(ir, high, 0, 0, 2, 2)),
                               ir_select(ir, even, ir_quad_shuffle(ir, low, 1, 1, 3, 3), high));
}

static IrValue unsigned_to_float(Ir *ir, IrValue word)
{
    IrValue high = ir_mul(ir, ir_int_to_float(ir, ir_shr(ir, word, 16)), ir_float(ir, 65536));
    return ir_add(ir, high, ir_int_to_float(ir, ir_and(ir, word, ir_int(ir, 0xFFFF))));
}

static IrValue emit_component(Ir *ir, StreamFormat format, const IrValue *words, int index)
{
    if (format.type == COMPONENT_F64)
        return double_to_float(ir, words[2 * index], words[2 * index + 1]);
    int bits = 8 * stream_format_bytes(format) / format.size;
    bool is_signed = format.type == COMPONENT_I8 || format.type == COMPONENT_I16 || format.type == COMPONENT_I32;
    IrValue value = words[index * bits / 32];
    if (bits < 32)
        value = (is_signed ? ir_sar : ir_shr)(ir, ir_shl(ir, value, 32 - bits - index * bits % 32), 32 - bits);
    switch (format.type) {
    case COMPONENT_F32: return value;
    case COMPONENT_F16: return half_to_float(ir, value);
    case COMPONENT_FIXED: return ir_mul(ir, ir_int_to_float(ir, value), ir_float(ir, 0x1p-16f));
    case COMPONENT_U32: value = unsigned_to_float(ir, value); break;
    default: value = ir_int_to_float(ir, value);
    }
    if (!format.normalized)
        return value;
    /* A signed c stands for (2c + 1) / (2^bits - 1). */
    if (is_signed)
        value = ir_add(ir, ir_add(ir, value, value), ir_float(ir, 1));
    return ir_mul(ir, value, ir_float(ir, (float)(1 / ((double)(1u << (bits - 1)) * 2 - 1))));
}

static size_t rank_in(uint64_t mask, Attribute attribute)
{
    return (size_t)__builtin_popcountll(mask & (ATTRIBUTE_BIT(attribute) - 1));
}

static IrVector fetch_stream(VertexStage *stage, Attribute attribute)
{
    Ir *ir = stage->ports.ir;
    StreamFormat format = stage->key->formats[attribute];
    IrValue streams = ir_read_pointer(ir, FIELD(stage->ports.job, VertexJob, streams));
    size_t source = rank_in(stage->key->stream_mask, attribute) * sizeof(StreamSource);
    IrValue data = ir_read_pointer(ir, ir_at(streams, source + offsetof(StreamSource, data)));
    IrValue stride = ir_read_splat(ir, ir_at(streams, source + offsetof(StreamSource, stride)));
    IrValue words[8] = {0};
    gather_words(ir, data, ir_int_mul(ir, stage->elements, stride), stream_format_bytes(format), words);
    IrVector vector = vector_default(ir);
    for (int i = 0; i < format.size; i++)
        vector.c[format.bgra && i < 3 ? 2 - i : i] = emit_component(ir, format, words, i);
    return vector;
}

IrVector ports_attribute(Ports *ports, Attribute attribute)
{
    VertexStage *stage = (VertexStage *)ports;
    const VertexKey *key = stage->key;
    if (key->stream_mask & ATTRIBUTE_BIT(attribute))
        return fetch_stream(stage, attribute);
    if (key->constant_mask & ATTRIBUTE_BIT(attribute)) {
        size_t offset = rank_in(key->constant_mask, attribute) * sizeof(float[4]);
        return vector_read(ports->ir, ir_at(ports_block(ports, BLOCK_CONSTANTS), offset), 4);
    }
    if (attribute < ATTRIBUTE_MATERIAL)
        return vector_default(ports->ir);
    size_t offset = offsetof(LightingBlock, materials) + (attribute - ATTRIBUTE_MATERIAL) * sizeof(float[4]);
    return vector_read(ports->ir, ir_at(ports_block(ports, BLOCK_LIGHTING), offset), 4);
}
