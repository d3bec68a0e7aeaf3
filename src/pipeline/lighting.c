/* The lighting equation, for colours and for colour indexes. */
#include "vertex.h"

/* What one light brings to a vertex, whichever way that faces. */
typedef struct Incidence {
    IrValue strength; /* Attenuation and the spot's cone. */
    IrValue normal_dot_light, normal_dot_half;
} Incidence;

/* The light that arrives for each of ambient, diffuse and specular. */
typedef struct Arriving {
    IrValue parts[3][3];
} Arriving;

static IrValue light_address(VertexStage *stage, int index)
{
    Ir *ir = stage->ports.ir;
    size_t offset = offsetof(LightingBlock, lights) + (size_t)index * sizeof(LightBlock);
    return ir_scalar_add(ir, ports_block(&stage->ports, BLOCK_LIGHTING), ir_scalar(ir, (intptr_t)offset));
}

static IrValue emit_spot(Ir *ir, IrValue light, IrVector to_light)
{
    IrValue cosine =
        ir_negate(ir, vector_dot(ir, to_light, vector_read(ir, FIELD(light, LightBlock, spot_direction), 3), 3));
    IrValue within = ir_compare(ir, IR_GREATER_EQUAL, cosine, ir_read_splat(ir, FIELD(light, LightBlock, spot_cosine)));
    IrValue exponent = ir_read_splat(ir, FIELD(light, LightBlock, spot_exponent));
    return ir_select(ir, within, ir_pow(ir, ir_max(ir, cosine, ir_float(ir, 0)), exponent), ir_float(ir, 0));
}

static IrValue emit_attenuation(Ir *ir, IrValue light, IrValue distance)
{
    IrVector factors = vector_read(ir, FIELD(light, LightBlock, attenuation), 3);
    return ir_div(ir, ir_float(ir, 1),
                  ir_mad(ir, ir_mad(ir, factors.c[2], distance, factors.c[1]), distance, factors.c[0]));
}

static Incidence emit_incidence(VertexStage *stage, int index, IrVector position, IrVector normal)
{
    Ir *ir = stage->ports.ir;
    const LightingKey *lighting = &stage->key->lighting;
    LightKey key = lighting->lights[index];
    IrValue light = light_address(stage, index), strength = ir_float(ir, 1);
    IrVector to_light = vector_read(ir, FIELD(light, LightBlock, position), 3);
    if (key.positional) {
        for (int i = 0; i < 3; i++)
            to_light.c[i] = ir_sub(ir, to_light.c[i], position.c[i]);
        if (key.attenuated)
            strength = emit_attenuation(ir, light, ir_sqrt(ir, vector_dot(ir, to_light, to_light, 3)));
        to_light = vector_normalize(ir, to_light);
    }
    if (key.spot)
        strength = ir_mul(ir, strength, emit_spot(ir, light, to_light));

    IrVector half = to_light, from_eye = vector_normalize(ir, position);
    for (int i = 0; lighting->local_viewer && i < 3; i++)
        half.c[i] = ir_sub(ir, half.c[i], from_eye.c[i]);
    if (!lighting->local_viewer)
        half.c[2] = ir_add(ir, half.c[2], ir_float(ir, 1));
    return (Incidence){strength, vector_dot(ir, normal, to_light, 3),
                       vector_dot(ir, normal, vector_normalize(ir, half), 3)};
}

static IrVector material(VertexStage *stage, Face face, MaterialPart part)
{
    bool follows_color = stage->key->lighting.color_material[face] >> part & 1;
    return ports_attribute(&stage->ports,
                           follows_color ? ATTRIBUTE_COLOR : ATTRIBUTE_MATERIAL + PART_COUNT * face + part);
}

static Arriving emit_arriving(VertexStage *stage, const Incidence *incidences, Face face)
{
    Ir *ir = stage->ports.ir;
    const LightingKey *lighting = &stage->key->lighting;
    IrValue zero = ir_float(ir, 0), shininess = material(stage, face, PART_SHININESS).c[0];
    IrVector scene =
        vector_read(ir, FIELD(ports_block(&stage->ports, BLOCK_LIGHTING), LightingBlock, scene_ambient), 3);
    Arriving arriving = {{{scene.c[0], scene.c[1], scene.c[2]}, {zero, zero, zero}, {zero, zero, zero}}};
    for (int index = 0; index < lighting->light_count; index++) {
        Incidence in = incidences[index];
        IrValue diffuse = face == FACE_FRONT ? in.normal_dot_light : ir_negate(ir, in.normal_dot_light);
        IrValue specular = face == FACE_FRONT ? in.normal_dot_half : ir_negate(ir, in.normal_dot_half);
        specular = ir_select(ir, ir_compare(ir, IR_GREATER, diffuse, zero),
                             ir_pow(ir, ir_max(ir, specular, zero), shininess), zero);
        IrValue shares[3] = {in.strength, ir_mul(ir, in.strength, ir_max(ir, diffuse, zero)),
                             ir_mul(ir, in.strength, specular)};
        IrAddress colors = FIELD(light_address(stage, index), LightBlock, colors);
        for (int part = 0; part < (lighting->lights[index].specular ? 3 : 2); part++)
            for (int i = 0; i < 3; i++)
                arriving.parts[part][i] =
                    ir_mad(ir, shares[part], read_word(ir, colors, 3 * part + i), arriving.parts[part][i]);
    }
    return arriving;
}

static IrValue emit_lit_index(VertexStage *stage, const Arriving *arriving, Face face)
{
    Ir *ir = stage->ports.ir;
    IrVector indexes = material(stage, face, PART_INDEXES);
    IrValue ambient = indexes.c[PART_AMBIENT], one = ir_float(ir, 1);
    IrValue specular = ir_min(ir, arriving->parts[PART_SPECULAR][0], one);
    IrValue diffuse = ir_mul(ir, arriving->parts[PART_DIFFUSE][0], ir_sub(ir, one, specular));
    IrValue index = ir_mad(ir, diffuse, ir_sub(ir, indexes.c[PART_DIFFUSE], ambient), ambient);
    index = ir_mad(ir, specular, ir_sub(ir, indexes.c[PART_SPECULAR], ambient), index);
    return ir_min(ir, index, indexes.c[PART_SPECULAR]);
}

static void emit_lit_colors(VertexStage *stage, const Arriving *arriving, Face face, IrVector *primary,
                            IrVector *secondary)
{
    Ir *ir = stage->ports.ir;
    IrVector materials[3];
    for (MaterialPart part = PART_AMBIENT; part <= PART_SPECULAR; part++)
        materials[part] = material(stage, face, part);
    *primary = material(stage, face, PART_EMISSION);
    *secondary = vector_default(ir);
    for (MaterialPart part = PART_AMBIENT; part <= PART_SPECULAR; part++) {
        IrVector *sum = part == PART_SPECULAR && stage->key->lighting.separate_specular ? secondary : primary;
        for (int i = 0; i < 3; i++)
            sum->c[i] = ir_mad(ir, materials[part].c[i], arriving->parts[part][i], sum->c[i]);
    }
    primary->c[3] = materials[PART_DIFFUSE].c[3];
}

void emit_lighting(VertexStage *stage, const Eye *eye, ProgramOutputs *outputs)
{
    Ir *ir = stage->ports.ir;
    const LightingKey *lighting = &stage->key->lighting;
    /* A vertex at infinity keeps its direction. */
    IrValue w = eye->position.c[3], one = ir_float(ir, 1);
    IrValue finite_w = ir_select(ir, ir_compare(ir, IR_EQUAL, w, ir_float(ir, 0)), ir_float(ir, 0x1p-40f), w);
    IrVector position = vector_scale(ir, eye->position, ir_div(ir, one, finite_w));
    Incidence incidences[PIPELINE_LIGHTS];
    for (int i = 0; i < lighting->light_count; i++)
        incidences[i] = emit_incidence(stage, i, position, eye->normal);

    for (Face face = FACE_FRONT; face <= (lighting->two_sided ? FACE_BACK : FACE_FRONT); face++) {
        Arriving arriving = emit_arriving(stage, incidences, face);
        IrVector *colors = &outputs->varyings[face == FACE_FRONT ? VARYING_COLOR : VARYING_BACK_COLOR];
        if (stage->key->index_mode)
            colors[0].c[0] = emit_lit_index(stage, &arriving, face);
        else
            emit_lit_colors(stage, &arriving, face, &colors[0], &colors[1]);
    }
}
