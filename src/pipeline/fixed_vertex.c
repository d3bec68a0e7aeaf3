/* Fixed-function vertex processing. Whatever the fragment stage does not read falls away as dead code. */
#include "vertex.h"

static bool generates(const TexcoordKey *key, Texgen least, Texgen most)
{
    for (int i = 0; i < 4; i++)
        if (key->generate[i] >= least && key->generate[i] <= most)
            return true;
    return false;
}

uint64_t pipeline_fixed_attributes(const VertexKey *key)
{
    const uint8_t *sizes = key->varyings.size;
    uint64_t mask = ATTRIBUTE_BIT(ATTRIBUTE_POSITION);
    if (key->lighting.enabled) {
        mask |= ATTRIBUTE_BIT(ATTRIBUTE_NORMAL);
        if (key->lighting.color_material[FACE_FRONT] || key->lighting.color_material[FACE_BACK])
            mask |= ATTRIBUTE_BIT(ATTRIBUTE_COLOR);
    } else {
        mask |= sizes[VARYING_COLOR] ? ATTRIBUTE_BIT(key->index_mode ? ATTRIBUTE_INDEX : ATTRIBUTE_COLOR) : 0;
        mask |= sizes[VARYING_SECONDARY_COLOR] ? ATTRIBUTE_BIT(ATTRIBUTE_SECONDARY_COLOR) : 0;
    }
    if (sizes[VARYING_FOG] && key->fog_source == FOG_FROM_COORDINATE)
        mask |= ATTRIBUTE_BIT(ATTRIBUTE_FOG);
    for (int set = 0; set < PIPELINE_COORDINATE_SETS; set++) {
        if (!sizes[VARYING_TEXCOORD + set])
            continue;
        mask |= ATTRIBUTE_BIT(ATTRIBUTE_TEXCOORD + set);
        if (generates(&key->texcoords[set], TEXGEN_SPHERE, TEXGEN_NORMAL))
            mask |= ATTRIBUTE_BIT(ATTRIBUTE_NORMAL);
    }
    return mask;
}

static IrVector transform_position(Ports *ports, size_t matrix, IrVector position)
{
    return vector_transform(ports->ir, ir_at(ports_block(ports, BLOCK_TRANSFORM), matrix), 4, position);
}

IrVector ports_fixed_position(Ports *ports)
{
    return transform_position(ports, offsetof(TransformBlock, model_view_projection),
                              ports_attribute(ports, ATTRIBUTE_POSITION));
}

static IrVector emit_reflection(Ir *ir, const Eye *eye)
{
    IrVector reflection = vector_normalize(ir, eye->position);
    IrValue twice = ir_mul(ir, vector_dot(ir, eye->normal, reflection, 3), ir_float(ir, -2));
    for (int i = 0; i < 3; i++)
        reflection.c[i] = ir_mad(ir, eye->normal.c[i], twice, reflection.c[i]);
    return reflection;
}

static IrValue emit_sphere_map(Ir *ir, const Eye *eye, int axis)
{
    IrVector shifted = emit_reflection(ir, eye);
    shifted.c[2] = ir_add(ir, shifted.c[2], ir_float(ir, 1));
    return ir_mad(ir, vector_normalize(ir, shifted).c[axis], ir_float(ir, 0.5f), ir_float(ir, 0.5f));
}

static IrVector emit_texcoord(VertexStage *stage, int set, IrVector object, const Eye *eye)
{
    Ir *ir = stage->ports.ir;
    const TexcoordKey *key = &stage->key->texcoords[set];
    IrVector coordinates = ports_attribute(&stage->ports, ATTRIBUTE_TEXCOORD + set);
    if (!key->transform && !generates(key, TEXGEN_OBJECT, TEXGEN_NORMAL))
        return coordinates;
    IrAddress block = ir_at(ports_block(&stage->ports, BLOCK_TEXGEN), (size_t)set * sizeof(TexgenBlock));
    for (int i = 0; i < 4; i++) {
        IrVector plane = vector_read(ir, address_plus(block, offsetof(TexgenBlock, planes) + i * sizeof(float[4])), 4);
        switch (key->generate[i]) {
        case TEXGEN_OBJECT: coordinates.c[i] = vector_dot(ir, object, plane, 4); break;
        case TEXGEN_EYE: coordinates.c[i] = vector_dot(ir, eye->position, plane, 4); break;
        case TEXGEN_SPHERE: coordinates.c[i] = emit_sphere_map(ir, eye, i); break;
        case TEXGEN_REFLECTION: coordinates.c[i] = emit_reflection(ir, eye).c[i]; break;
        case TEXGEN_NORMAL: coordinates.c[i] = eye->normal.c[i]; break;
        default: break;
        }
    }
    return key->transform ? vector_transform(ir, address_plus(block, offsetof(TexgenBlock, matrix)), 4, coordinates)
                          : coordinates;
}

static IrValue emit_fog_distance(VertexStage *stage, const Eye *eye)
{
    Ir *ir = stage->ports.ir;
    switch (stage->key->fog_source) {
    case FOG_FROM_COORDINATE: return ports_attribute(&stage->ports, ATTRIBUTE_FOG).c[0];
    case FOG_FROM_RADIUS: return ir_sqrt(ir, vector_dot(ir, eye->position, eye->position, 3));
    default: return eye->position.c[2];
    }
}

static IrValue emit_attenuated_size(VertexStage *stage, const Eye *eye)
{
    Ir *ir = stage->ports.ir;
    IrValue block = ports_block(&stage->ports, BLOCK_VERTEX), squared = vector_dot(ir, eye->position, eye->position, 3);
    IrVector powers = {{ir_float(ir, 1), ir_sqrt(ir, squared), squared}};
    IrValue divisor = vector_dot(ir, powers, vector_read(ir, FIELD(block, VertexBlock, point_attenuation), 3), 3);
    return ir_div(ir, ir_read_splat(ir, FIELD(block, VertexBlock, point_size)), ir_sqrt(ir, divisor));
}

void emit_fixed_vertex(VertexStage *stage, ProgramOutputs *outputs)
{
    Ports *ports = &stage->ports;
    Ir *ir = ports->ir;
    const VertexKey *key = stage->key;
    IrVector object = ports_attribute(ports, ATTRIBUTE_POSITION);
    IrAddress normal_matrix = FIELD(ports_block(ports, BLOCK_TRANSFORM), TransformBlock, normal);
    Eye eye = {transform_position(ports, offsetof(TransformBlock, model_view), object),
               vector_transform(ir, normal_matrix, 3, ports_attribute(ports, ATTRIBUTE_NORMAL))};
    if (key->normalize)
        eye.normal = vector_normalize(ir, eye.normal);

    outputs->position = transform_position(ports, offsetof(TransformBlock, model_view_projection), object);
    outputs->clip_vertex = eye.position;
    if (key->lighting.enabled) {
        emit_lighting(stage, &eye, outputs);
    } else {
        outputs->varyings[VARYING_COLOR] = ports_attribute(ports, key->index_mode ? ATTRIBUTE_INDEX : ATTRIBUTE_COLOR);
        outputs->varyings[VARYING_SECONDARY_COLOR] = ports_attribute(ports, ATTRIBUTE_SECONDARY_COLOR);
    }
    outputs->varyings[VARYING_FOG].c[0] = emit_fog_distance(stage, &eye);
    for (int set = 0; set < PIPELINE_COORDINATE_SETS; set++)
        if (key->varyings.size[VARYING_TEXCOORD + set])
            outputs->varyings[VARYING_TEXCOORD + set] = emit_texcoord(stage, set, object, &eye);
    if (key->point_size == POINT_SIZE_ATTENUATED)
        outputs->point_size = emit_attenuated_size(stage, &eye);
}
