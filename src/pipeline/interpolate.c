/* Interpolation. Varyings are weighted by perspective-correct barycentric coordinates, so they need no planes of their
 * own. Nothing is cached here: the IR merges repeats. */
#include "fragment.h"

IrValue slot_base(FragmentStage *stage, size_t size)
{
    Ir *ir = stage->ports.ir;
    return ir_scalar_add(ir, stage->ports.job, ir_scalar_mul(ir, stage->slot, ir_scalar(ir, (intptr_t)size)));
}

IrValue emit_tile(FragmentStage *stage)
{
    return ir_read_pointer(stage->ports.ir, FIELD(stage->ports.job, FragmentJob, tile));
}

static IrValue emit_primitive(FragmentStage *stage)
{
    return ir_read_pointer(stage->ports.ir, FIELD(slot_base(stage, sizeof(void *)), FragmentJob, primitives));
}

IrValue coordinates_base(FragmentStage *stage, int axis)
{
    Ir *ir = stage->ports.ir;
    IrValue place = ir_scalar_and(ir, stage->offset, ir_scalar(ir, axis == 0 ? TILE_ROW_BYTES - 1 : 63));
    if (axis == 1)
        place = ir_scalar_or(ir, place,
                             ir_scalar_shl(ir, ir_scalar_shr(ir, stage->offset, __builtin_ctz(TILE_ROW_BYTES)), 6));
    return ir_scalar_add(ir, emit_tile(stage), place);
}

IrValue emit_tile_coordinate(FragmentStage *stage, int axis)
{
    size_t table = axis == 0 ? offsetof(TileHeader, coordinates.x) : offsetof(TileHeader, coordinates.y);
    return ir_read_lanes(stage->ports.ir, ir_at(coordinates_base(stage, axis), table));
}

static IrValue emit_plane(FragmentStage *stage, size_t plane)
{
    Ir *ir = stage->ports.ir;
    IrAddress terms = ir_at(slot_base(stage, sizeof(float)), plane);
    IrValue value = read_word(ir, terms, 0);
    for (int axis = 0; axis < 2; axis++) {
        IrValue place = emit_tile_coordinate(stage, axis);
        place = stage->shift[axis] ? ir_add(ir, place, stage->shift[axis]) : place;
        value = ir_mad(ir, place, read_word(ir, terms, (axis + 1) * SETUP_SLOTS), value);
    }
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
    return ir_read_scalar(stage->ports.ir, FIELD(emit_primitive(stage), Primitive, face), 1);
}

IrValue emit_has_outline(FragmentStage *stage, Outline outline)
{
    Ir *ir = stage->ports.ir;
    if (!(stage->key->outlines >> outline & 1))
        return ir_mask(ir, false);
    IrValue own = ir_splat(ir, ir_read_scalar(ir, FIELD(emit_primitive(stage), Primitive, outline), 1));
    return ir_int_compare(ir, IR_EQUAL, own, ir_int(ir, outline));
}

/* Where a component lies in a Vertex, or among a slot's varyings. */
static size_t component_offset(const Varyings *varyings, Varying varying, int component, bool in_slot)
{
    size_t offset = varying_offset(varyings, varying) + component * sizeof(float), past = offset - sizeof(Vertex);
    return in_slot ? offsetof(TileHeader, varyings) + past / 16 * VARYING_GROUP_BYTES + past % 16 : offset;
}

/* `term` is 0 for the first vertex's value, 1 or 2 for another's difference from it, or PROVOKING. */
enum { PROVOKING = -1 };

static IrVector read_varying(FragmentStage *stage, Varying varying, int term)
{
    Ir *ir = stage->ports.ir;
    const Varyings *varyings = &stage->key->varyings;
    bool in_slot = term != PROVOKING;
    IrValue stride = ir_scalar(ir, (intptr_t)varyings_stride(varyings_vertex_size(varyings)));
    IrValue base = in_slot ? ir_scalar_add(ir, emit_tile(stage), ir_scalar_mul(ir, stage->slot, stride))
                           : ir_read_pointer(ir, FIELD(emit_primitive(stage), Primitive, provoking));
    IrVector value = vector_default(ir);
    for (int i = 0; i < varyings->size[varying]; i++) {
        size_t offset = component_offset(varyings, varying, i, in_slot);
        IrValue start = base;
        if (varying <= VARYING_SECONDARY_COLOR && varyings->size[varying + VARYING_BACK_COLOR]) {
            size_t to_back = component_offset(varyings, varying + VARYING_BACK_COLOR, i, in_slot) - offset;
            start = ir_scalar_add(ir, base, ir_scalar_mul(ir, emit_face(stage), ir_scalar(ir, (intptr_t)to_back)));
        }
        value.c[i] = ir_read_splat(ir, ir_at(start, offset + (in_slot ? 16 * term : 0)));
    }
    return value;
}

/* Where the vertices agree, the result is their value exactly. */
static IrVector interpolate(FragmentStage *stage, Varying varying)
{
    Ir *ir = stage->ports.ir;
    if (stage->key->flat && varying <= VARYING_SECONDARY_COLOR)
        return read_varying(stage, varying, PROVOKING);
    IrVector value = read_varying(stage, varying, 0);
    for (int vertex = 1; vertex < 3; vertex++) {
        IrVector change = read_varying(stage, varying, vertex);
        IrValue weight = ir_mul(ir, emit_weight(stage, vertex), ir_div(ir, ir_float(ir, 1), emit_inverse_w(stage)));
        for (int i = 0; i < stage->key->varyings.size[varying]; i++)
            value.c[i] = ir_mad(ir, weight, change.c[i], value.c[i]);
    }
    return value;
}

Color emit_narrow_color(FragmentStage *stage, Varying varying)
{
    Ir *ir = stage->ports.ir;
    if (!stage->solo || stage->key->flat)
        return color_narrow_modest(ir, interpolate(stage, varying));
    /* Sprites, and most of a game's world, have one colour at all three corners. */
    IrVector changes[2] = {read_varying(stage, varying, 1), read_varying(stage, varying, 2)};
    IrValue any = ir_int(ir, 0);
    for (int i = 0; i < stage->key->varyings.size[varying]; i++)
        any = ir_or(ir, any, ir_or(ir, changes[0].c[i], changes[1].c[i]));
    ColorVariable color = color_variable(ir, color_narrow_modest(ir, read_varying(stage, varying, 0)));
    ir_if(ir, ir_first_lane(ir, any, ir_mask(ir, true)));
    color_set(ir, color, color_narrow_modest(ir, interpolate(stage, varying)));
    ir_end_if(ir);
    return color_get(ir, color);
}

IrVector emit_shape_coordinates(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    IrVector value = vector_scale(ir, read_varying(stage, VARYING_SHAPE, 0), emit_inverse_w(stage));
    for (int vertex = 1; vertex < 3; vertex++) {
        IrVector change = read_varying(stage, VARYING_SHAPE, vertex);
        for (int i = 0; i < 4; i++)
            value.c[i] = ir_mad(ir, emit_weight(stage, vertex), change.c[i], value.c[i]);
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
    IrVector value = interpolate(stage, varying);
    if (varying == VARYING_FOG && stage->key->fog_from_plane)
        value.c[0] = ir_abs(ports->ir, value.c[0]);
    int set = (int)varying - VARYING_TEXCOORD;
    bool replaced = set >= 0 && set < PIPELINE_COORDINATE_SETS && stage->key->sprite_mask >> set & 1;
    return replaced ? sprite_coordinates_or(stage, value) : value;
}

/* At the centre of a whole pixel, and else at its first live sample. */
IrVector ports_centroid_varying(Ports *ports, Varying varying)
{
    FragmentStage *stage = (FragmentStage *)ports;
    Ir *ir = ports->ir;
    for (int axis = 0; stage->key->multisample && axis < 2; axis++) {
        IrValue shift = ir_float(ir, 0), whole = ir_mask(ir, true);
        for (int sample = stage->key->samples - 1; sample >= 0; sample--) {
            IrValue position = ir_float(ir, (float)sample_positions[sample][axis] / (1 << SUBPIXEL_BITS));
            shift = ir_select(ir, stage->alive[sample], position, shift);
            whole = ir_and(ir, whole, stage->alive[sample]);
        }
        stage->shift[axis] = ir_select(ir, whole, ir_float(ir, 0), shift);
    }
    IrVector value = interpolate(stage, varying);
    stage->shift[0] = stage->shift[1] = 0;
    return value;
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
