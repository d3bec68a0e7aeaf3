/* Interpolation. Varyings are read straight from the three vertices and weighted by perspective-correct barycentric
 * coordinates, so set-up costs the same however many there are. Nothing is cached here: the IR merges repeats. */
#include "fragment.h"

IrValue coordinates_base(FragmentStage *stage, int axis)
{
    Ir *ir = stage->ports.ir;
    IrValue place = ir_scalar_and(ir, stage->offset, ir_scalar(ir, axis == 0 ? TILE_ROW_BYTES - 1 : 63));
    if (axis == 1)
        place = ir_scalar_or(ir, place,
                             ir_scalar_shl(ir, ir_scalar_shr(ir, stage->offset, __builtin_ctz(TILE_ROW_BYTES)), 6));
    return ir_scalar_add(ir, stage->ports.job, place);
}

IrValue emit_tile_coordinate(FragmentStage *stage, int axis)
{
    size_t table = axis == 0 ? offsetof(FragmentJob, coordinates.x) : offsetof(FragmentJob, coordinates.y);
    return ir_read_lanes(stage->ports.ir, ir_at(coordinates_base(stage, axis), table));
}

static IrValue emit_plane(FragmentStage *stage, size_t plane)
{
    Ir *ir = stage->ports.ir;
    IrAddress terms = ir_at(stage->float_slot, plane);
    IrValue value = read_word(ir, terms, 0);
    for (int axis = 0; axis < 2; axis++)
        value = ir_mad(ir, emit_tile_coordinate(stage, axis), read_word(ir, terms, (axis + 1) * SETUP_SLOTS), value);
    return value;
}

static IrValue emit_inverse_w(FragmentStage *stage)
{
    return emit_plane(stage, offsetof(FragmentJob, setup.inverse_w));
}

/* Of vertex 1 or 2, over w. */
static IrValue emit_weight(FragmentStage *stage, int vertex)
{
    return emit_plane(stage,
                      vertex == 1 ? offsetof(FragmentJob, setup.weights[0]) : offsetof(FragmentJob, setup.weights[1]));
}

IrValue emit_face(FragmentStage *stage)
{
    return ir_read_scalar(stage->ports.ir, FIELD(stage->primitive, Primitive, face), 1);
}

IrValue emit_has_outline(FragmentStage *stage, Outline outline)
{
    Ir *ir = stage->ports.ir;
    if (!(stage->key->outlines >> outline & 1))
        return ir_mask(ir, false);
    IrValue own = ir_splat(ir, ir_read_scalar(ir, FIELD(stage->primitive, Primitive, outline), 1));
    return ir_int_compare(ir, IR_EQUAL, own, ir_int(ir, outline));
}

/* Vertex 3 is the provoking one. */
static IrAddress varying_address(FragmentStage *stage, int vertex, Varying varying)
{
    _Static_assert(offsetof(Primitive, provoking) == offsetof(Primitive, vertices) + 3 * sizeof(void *),
                   "it is the fourth");
    Ir *ir = stage->ports.ir;
    const Varyings *varyings = &stage->key->varyings;
    IrValue base =
        ir_read_pointer(ir, address_plus(FIELD(stage->primitive, Primitive, vertices), vertex * sizeof(void *)));
    if (varying <= VARYING_SECONDARY_COLOR && varyings->size[varying + VARYING_BACK_COLOR]) {
        size_t to_back = varying_offset(varyings, varying + VARYING_BACK_COLOR) - varying_offset(varyings, varying);
        base = ir_scalar_add(ir, base, ir_scalar_mul(ir, emit_face(stage), ir_scalar(ir, (intptr_t)to_back)));
    }
    return ir_at(base, varying_offset(varyings, varying));
}

/* Times `scale`. Where the vertices agree, the result is their value exactly. */
static IrVector interpolate(FragmentStage *stage, Varying varying, float scale)
{
    Ir *ir = stage->ports.ir;
    int size = stage->key->varyings.size[varying];
    bool flat = stage->key->flat && varying <= VARYING_SECONDARY_COLOR;
    IrValue factor = ir_float(ir, scale);
    IrVector first = vector_read(ir, varying_address(stage, flat ? 3 : 0, varying), size),
             value = vector_scale(ir, first, factor);
    for (int vertex = 1; !flat && vertex < 3; vertex++) {
        IrVector other = vector_read(ir, varying_address(stage, vertex, varying), size);
        IrValue w = ir_div(ir, ir_float(ir, 1), emit_inverse_w(stage));
        IrValue weight = ir_mul(ir, emit_weight(stage, vertex), w);
        for (int i = 0; i < size; i++)
            value.c[i] = ir_mad(ir, weight, ir_mul(ir, ir_sub(ir, other.c[i], first.c[i]), factor), value.c[i]);
    }
    return value;
}

Color emit_narrow_color(FragmentStage *stage, Varying varying)
{
    return color_narrow_scaled(stage->ports.ir, interpolate(stage, varying, 65535));
}

IrVector emit_shape_coordinates(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    IrVector first = vector_read(ir, varying_address(stage, 0, VARYING_SHAPE), 4);
    IrVector value = vector_scale(ir, first, emit_inverse_w(stage));
    for (int vertex = 1; vertex < 3; vertex++) {
        IrVector other = vector_read(ir, varying_address(stage, vertex, VARYING_SHAPE), 4);
        for (int i = 0; i < 4; i++)
            value.c[i] = ir_mad(ir, emit_weight(stage, vertex), ir_sub(ir, other.c[i], first.c[i]), value.c[i]);
    }
    return value;
}

static IrVector sprite_coordinates_or(FragmentStage *stage, IrVector otherwise)
{
    Ir *ir = stage->ports.ir;
    if (!(stage->key->outlines >> OUTLINE_SPRITE & 1))
        return otherwise;
    IrVector sprite = vector_default(ir), shape = emit_shape_coordinates(stage);
    memcpy(sprite.c, shape.c, 2 * sizeof *shape.c);
    for (int i = 0; i < 4; i++)
        otherwise.c[i] = ir_select(ir, emit_has_outline(stage, OUTLINE_SPRITE), sprite.c[i], otherwise.c[i]);
    return otherwise;
}

IrVector ports_point_coordinates(Ports *ports)
{
    return sprite_coordinates_or((FragmentStage *)ports, vector_default(ports->ir));
}

IrVector ports_varying(Ports *ports, Varying varying)
{
    FragmentStage *stage = (FragmentStage *)ports;
    if (varying == VARYING_COLOR && (stage->key->image == IMAGE_COLOR || stage->key->image == IMAGE_FLOAT_COLOR)) {
        IrVector words;
        emit_image_words(stage, stage->key->image == IMAGE_COLOR ? 4 : 16, words.c);
        return stage->key->image == IMAGE_COLOR ? color_to_vector(ports->ir, color_from_word(ports->ir, words.c[0]))
                                                : words;
    }
    IrVector value = interpolate(stage, varying, 1);
    if (varying == VARYING_FOG && stage->key->fog_from_plane)
        value.c[0] = ir_abs(ports->ir, value.c[0]);
    int set = (int)varying - VARYING_TEXCOORD;
    bool replaced = set >= 0 && set < PIPELINE_COORDINATE_SETS && stage->key->sprite_mask >> set & 1;
    return replaced ? sprite_coordinates_or(stage, value) : value;
}

static IrValue emit_window_coordinate(FragmentStage *stage, int axis)
{
    Ir *ir = stage->ports.ir;
    IrValue origin = ir_int_to_float(ir, read_word(ir, FIELD(stage->ports.job, FragmentJob, origin), axis));
    return ir_add(ir, emit_tile_coordinate(stage, axis), ir_add(ir, origin, ir_float(ir, 0.5f)));
}

IrVector ports_window_position(Ports *ports)
{
    FragmentStage *stage = (FragmentStage *)ports;
    return (IrVector){{emit_window_coordinate(stage, 0), emit_window_coordinate(stage, 1), emit_window_depth(stage),
                       emit_inverse_w(stage)}};
}

IrValue ports_front_facing(Ports *ports)
{
    IrValue face = ir_splat(ports->ir, emit_face((FragmentStage *)ports));
    return ir_int_compare(ports->ir, IR_EQUAL, face, ir_int(ports->ir, FACE_FRONT));
}

void emit_image_words(FragmentStage *stage, int bytes, IrValue *words)
{
    Ir *ir = stage->ports.ir;
    IrValue block = ports_block(&stage->ports, BLOCK_IMAGE), position[2];
    for (int axis = 0; axis < 2; axis++) {
        IrValue pixel = ir_truncate_to_int(ir, emit_window_coordinate(stage, axis));
        pixel = ir_int_sub(ir, pixel, read_word(ir, FIELD(block, ImageBlock, x), axis));
        IrValue last = ir_int_sub(ir, read_word(ir, FIELD(block, ImageBlock, width), axis), ir_int(ir, 1));
        position[axis] = ir_int_min(ir, ir_int_max(ir, pixel, ir_int(ir, 0)), last);
    }
    IrValue index =
        ir_int_add(ir, position[0], ir_dot16(ir, position[1], ir_read_splat(ir, FIELD(block, ImageBlock, width))));
    ir_gather(ir, ir_at(block, sizeof(ImageBlock)), ir_shl(ir, index, __builtin_ctz((unsigned)bytes)), bytes, words);
}
