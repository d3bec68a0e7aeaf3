/* The vertex kernel: fixed function or a program, then projection, into the rasterizer's records. */
#include "vertex.h"

enum { MOST_VERTEX_WORDS = 4 * (1 + VARYING_COUNT) };

static IrVector or_default(Ir *ir, IrVector vector)
{
    IrVector fallback = vector_default(ir);
    for (int i = 0; i < 4; i++)
        vector.c[i] = vector.c[i] ? vector.c[i] : fallback.c[i];
    return vector;
}

static IrValue bit_if(Ir *ir, IrValue mask, int bit)
{
    return ir_select(ir, mask, ir_int(ir, 1u << bit), ir_int(ir, 0));
}

/* The planes of the view volume, and the user's, that a vertex lies beyond. */
static IrValue emit_outcode(Ir *ir, const VertexKey *key, IrVector position, IrValue near_z, const IrValue *distances)
{
    IrValue w = position.c[3], code = ir_int(ir, 0);
    for (int axis = 0; axis < (key->depth_clamp ? 2 : 3); axis++) {
        IrValue low = axis == 2 ? near_z : ir_negate(ir, w);
        code = ir_or(ir, code, bit_if(ir, ir_compare(ir, IR_LESS, position.c[axis], low), 2 * axis));
        code = ir_or(ir, code, bit_if(ir, ir_compare(ir, IR_GREATER, position.c[axis], w), 2 * axis + 1));
    }
    for (int i = 0; i < MAX_USER_PLANES; i++)
        if (key->user_planes >> i & 1)
            code = ir_or(ir, code, bit_if(ir, ir_compare(ir, IR_LESS, distances[i], ir_float(ir, 0)), CLIP_USER + i));
    return code;
}

/* The four words of a Vertex. Nothing here is fused or approximate, so they are the same bits everywhere. */
static void emit_projection(VertexStage *stage, IrVector position, const IrValue *distances, IrValue words[4])
{
    Ir *ir = stage->ports.ir;
    const VertexKey *key = stage->key;
    IrValue job = stage->ports.job, z = position.c[2], w = position.c[3], zero = ir_float(ir, 0);
    IrValue inverse_w = ir_div(ir, ir_float(ir, 1), w), near_z = key->depth_zero_to_one ? zero : ir_negate(ir, w);
    IrValue normalized_z = ir_div(ir, z, w), largest = ir_float(ir, 0x1p99f);

    /* NaN fails these too. */
    IrValue inside =
        ir_and(ir, ir_compare(ir, IR_GREATER, inverse_w, zero), ir_compare(ir, IR_LESS, inverse_w, largest));
    if (key->depth_clamp)
        inside = ir_and(ir, inside, ir_compare(ir, IR_LESS, ir_abs(ir, normalized_z), largest));
    else
        inside = ir_and(ir, ir_and(ir, inside, ir_compare(ir, IR_LESS_EQUAL, z, w)),
                        ir_compare(ir, IR_GREATER_EQUAL, z, near_z));
    for (int i = 0; i < MAX_USER_PLANES; i++)
        if (key->user_planes >> i & 1)
            inside = ir_and(ir, inside, ir_compare(ir, IR_GREATER_EQUAL, distances[i], zero));

    IrValue snapped[2];
    for (int axis = 0; axis < 2; axis++) {
        IrValue normalized = ir_mul(ir, position.c[axis], inverse_w);
        IrValue guard = read_word(ir, FIELD(job, VertexJob, projection.guard), axis);
        inside = ir_and(ir, inside, ir_compare(ir, IR_LESS_EQUAL, ir_abs(ir, normalized), guard));
        IrValue scaled = ir_mul(ir, normalized, read_word(ir, FIELD(job, VertexJob, projection.scale), axis));
        snapped[axis] =
            ir_int_add(ir, ir_round_to_int(ir, scaled), read_word(ir, FIELD(job, VertexJob, projection.center), axis));
    }
    words[0] = ir_select(ir, inside, snapped[0], ir_int(ir, (uint32_t)VERTEX_OUTSIDE));
    words[1] = ir_select(ir, inside, snapped[1], emit_outcode(ir, key, position, near_z, distances));
    words[2] = normalized_z;
    words[3] = inverse_w;
}

static IrValue emit_point_size(VertexStage *stage, const ProgramOutputs *outputs)
{
    Ir *ir = stage->ports.ir;
    IrValue block = ports_block(&stage->ports, BLOCK_VERTEX);
    bool computed = stage->key->point_size != POINT_SIZE_FIXED && outputs->point_size;
    IrValue size = computed ? outputs->point_size : ir_read_splat(ir, FIELD(block, VertexBlock, point_size));
    return ir_clamp(ir, size, ir_read_splat(ir, FIELD(block, VertexBlock, point_min)),
                    ir_read_splat(ir, FIELD(block, VertexBlock, point_max)));
}

/* The twelve words of a VertexExtra. */
static void emit_extra(VertexStage *stage, const ProgramOutputs *outputs, IrVector position, IrValue words[12])
{
    Ir *ir = stage->ports.ir;
    const VertexKey *key = stage->key;
    IrValue zero = ir_float(ir, 0);
    IrVector clipped = outputs->clip_vertex.c[0] ? or_default(ir, outputs->clip_vertex) : position;
    memcpy(words, position.c, sizeof position.c);
    for (int i = 0; i < MAX_USER_PLANES; i++) {
        words[4 + i] = zero;
        if (key->user_planes >> i & 1) {
            IrAddress planes = FIELD(ports_block(&stage->ports, BLOCK_VERTEX), VertexBlock, user_planes);
            words[4 + i] = vector_dot(ir, clipped, vector_read(ir, address_plus(planes, i * sizeof(float[4])), 4), 4);
        }
    }
    words[10] = key->point_size != POINT_SIZE_UNUSED ? emit_point_size(stage, outputs) : zero;
    words[11] = zero;
    if (key->edge_flags)
        words[11] =
            bit_if(ir, ir_compare(ir, IR_EQUAL, ports_attribute(&stage->ports, ATTRIBUTE_EDGE_FLAG).c[0], zero), 0);
}

static void store_vertices(VertexStage *stage, const ProgramOutputs *outputs, IrValue vertices, IrValue extras)
{
    Ir *ir = stage->ports.ir;
    const VertexKey *key = stage->key;
    IrVector position = or_default(ir, outputs->position);
    IrValue extra[12], words[MOST_VERTEX_WORDS];
    emit_extra(stage, outputs, position, extra);
    ir_store_records(ir, ir_at(extras, 0), sizeof(VertexExtra), extra);
    if (key->user_planes)
        ir_store_records(ir, ir_at(extras, 16), sizeof(VertexExtra), extra + 4);
    if (key->user_planes || key->point_size != POINT_SIZE_UNUSED || key->edge_flags)
        ir_store_records(ir, ir_at(extras, 32), sizeof(VertexExtra), extra + 8);

    emit_projection(stage, position, extra + 4, words);
    int count = 4, size = (int)varyings_vertex_size(&key->varyings);
    for (Varying varying = 0; varying < VARYING_COUNT; varying++) {
        IrVector value = or_default(ir, outputs->varyings[varying]);
        bool is_color = varying <= VARYING_BACK_SECONDARY_COLOR && !key->index_mode;
        for (int i = 0; i < key->varyings.size[varying]; i++)
            words[count++] = is_color ? ir_saturate(ir, value.c[i]) : value.c[i];
    }
    while (count % 4)
        words[count++] = ir_float(ir, 0);
    for (int i = 0; i < count; i += 4)
        ir_store_records(ir, ir_at(vertices, 4 * (size_t)i), size, words + i);
}

static void advance(Ir *ir, IrVariable pointer, size_t bytes_per_lane)
{
    IrValue step = ir_scalar_mul(ir, ir_lane_count(ir), ir_scalar(ir, (intptr_t)bytes_per_lane));
    ir_set(ir, pointer, ir_scalar_add(ir, ir_get(ir, pointer), step));
}

Built build_vertex_kernel(Isa isa, const VertexKey *key, Samplers samplers, const Program *program)
{
    Ir *ir = ir_create(isa);
    if (!ir)
        return (Built){0};
    ir_set_invariant(ir, key->feeds_depth);
    VertexStage stage = {.key = key};
    ports_start(&stage.ports, ir, offsetof(VertexJob, blocks), samplers);
    IrValue job = stage.ports.job;
    IrVariable elements = ir_variable(ir, ir_read_pointer(ir, FIELD(job, VertexJob, elements)));
    IrVariable vertices = ir_variable(ir, ir_read_pointer(ir, FIELD(job, VertexJob, vertices)));
    IrVariable extras = ir_variable(ir, ir_read_pointer(ir, FIELD(job, VertexJob, extras)));

    ir_loop(ir);
    stage.elements = ir_read_lanes(ir, ir_at(ir_get(ir, elements), 0));
    ProgramOutputs outputs = {0};
    if (program)
        program->emit(program, &stage.ports, &outputs);
    else
        emit_fixed_vertex(&stage, &outputs);
    store_vertices(&stage, &outputs, ir_get(ir, vertices), ir_get(ir, extras));
    advance(ir, elements, sizeof(uint32_t));
    advance(ir, vertices, varyings_vertex_size(&key->varyings));
    advance(ir, extras, sizeof(VertexExtra));
    IrValue end = ir_read_pointer(ir, FIELD(job, VertexJob, elements_end));
    ir_break_if(ir, ir_scalar_compare(ir, IR_GREATER_EQUAL, ir_get(ir, elements), end));
    ir_end_loop(ir);

    Built built = {.kernels.code[KERNEL_VERTEX] = ir_compile(ir), .block_mask = stage.ports.block_mask};
    ir_destroy(ir);
    return built;
}
