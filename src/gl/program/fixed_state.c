/* Fetches fixed-function state for GLSL's built-in uniforms and for the state bindings of assembly programs. */
#include "gl/program/fixed_state.h"
#include "gl/draw/draw.h"

#include <math.h>

enum { DIRTY_ANY_MATERIAL = DIRTY_MATERIAL | DIRTY_LIGHTING };

static const uint32_t depends[FIXED_STATE_COUNT] = {
    [FIXED_MODELVIEW] = DIRTY_MODELVIEW,
    [FIXED_PROJECTION] = DIRTY_PROJECTION,
    [FIXED_MODELVIEW_PROJECTION] = DIRTY_MODELVIEW | DIRTY_PROJECTION,
    [FIXED_TEXTURE_MATRIX] = DIRTY_TEXTURE_MATRIX,
    [FIXED_PROGRAM_MATRIX] = DIRTY_PROGRAM_MATRIX,
    [FIXED_NORMAL_MATRIX] = DIRTY_MODELVIEW,
    [FIXED_NORMAL_SCALE] = DIRTY_MODELVIEW,
    [FIXED_MATERIAL] = DIRTY_ANY_MATERIAL,
    [FIXED_LIGHT_COLOR] = DIRTY_LIGHTS,
    [FIXED_LIGHT_PRODUCT] = DIRTY_LIGHTS | DIRTY_ANY_MATERIAL,
    [FIXED_LIGHT_POSITION] = DIRTY_LIGHTS,
    [FIXED_LIGHT_HALF_VECTOR] = DIRTY_LIGHTS,
    [FIXED_LIGHT_ATTENUATION] = DIRTY_LIGHTS,
    [FIXED_SPOT_DIRECTION] = DIRTY_LIGHTS,
    [FIXED_SPOT_CUTOFF] = DIRTY_LIGHTS,
    [FIXED_SCENE_AMBIENT] = DIRTY_LIGHTS,
    [FIXED_SCENE_COLOR] = DIRTY_LIGHTS | DIRTY_ANY_MATERIAL,
    [FIXED_EYE_PLANE] = DIRTY_TEXGEN,
    [FIXED_OBJECT_PLANE] = DIRTY_TEXGEN,
    [FIXED_ENVIRONMENT_COLOR] = DIRTY_TEXTURE_ENV,
    [FIXED_CLIP_PLANE] = DIRTY_TRANSFORM,
    [FIXED_FOG_COLOR] = DIRTY_FOG,
    [FIXED_FOG_PARAMETERS] = DIRTY_FOG,
    [FIXED_POINT_SIZE] = DIRTY_POINT,
    [FIXED_POINT_ATTENUATION] = DIRTY_POINT,
    [FIXED_DEPTH_RANGE] = DIRTY_VIEWPORT,
    [FIXED_ZERO] = DIRTY_PROGRAM,
};

typedef struct Vector {
    float c[4];
} Vector;

static Vector vector_of(const float c[4])
{
    return (Vector){{c[0], c[1], c[2], c[3]}};
}

static Matrix normal_matrix(const Context *gl)
{
    float normal[9];
    Matrix matrix = {0};
    derive_normal_matrix(gl, false, normal);
    for (int column = 0; column < 3; column++)
        memcpy(&matrix.m[4 * column], &normal[3 * column], sizeof(float[3]));
    return matrix;
}

static Matrix bound_matrix(const Context *gl, FixedBinding binding)
{
    const TransformState *transform = &gl->transform;
    Matrix matrix;
    switch (binding.state) {
    case FIXED_MODELVIEW: matrix = transform->modelview.top; break;
    case FIXED_PROJECTION: matrix = transform->projection.top; break;
    case FIXED_TEXTURE_MATRIX: matrix = transform->texture[binding.index].top; break;
    case FIXED_PROGRAM_MATRIX: matrix = transform->program[binding.index].top; break;
    case FIXED_NORMAL_MATRIX: matrix = normal_matrix(gl); break;
    default: matrix = matrix_multiply(&transform->projection.top, &transform->modelview.top);
    }
    if (binding.flags & FIXED_INVERSE)
        matrix = matrix_inverse(&matrix);
    return binding.flags & FIXED_TRANSPOSE ? matrix_transpose(&matrix) : matrix;
}

static Vector unit_vector(const float v[3])
{
    Vector unit = {.c[3] = 1};
    vector_to_unit(v, unit.c);
    return unit;
}

static float normal_scale(const Context *gl)
{
    double length = vector_length(&normal_matrix(gl).m[8]);
    return length > 0 ? (float)(1 / length) : 1;
}

static const float *material(const Context *gl, FixedBinding binding, MaterialPart part)
{
    int index = (binding.flags & FIXED_BACK ? PART_COUNT : 0) + (int)part;
    if (gl_tracked_materials(gl) >> index & 1)
        return gl->current[ATTRIBUTE_COLOR];
    return gl->program.holds_materials ? gl->program.materials[index] : gl->current[ATTRIBUTE_MATERIAL + index];
}

void gl_programs_hold_materials(Context *gl)
{
    memcpy(gl->program.materials, gl->current + ATTRIBUTE_MATERIAL, sizeof gl->program.materials);
    gl->program.holds_materials = true;
}

static Vector product(const float light[4], const float surface[4])
{
    return (Vector){{light[0] * surface[0], light[1] * surface[1], light[2] * surface[2], surface[3]}};
}

static Vector scene_color(const Context *gl, FixedBinding binding)
{
    Vector color = product(gl->lighting.ambient, material(gl, binding, PART_AMBIENT));
    for (int i = 0; i < 3; i++)
        color.c[i] += material(gl, binding, PART_EMISSION)[i];
    color.c[3] = material(gl, binding, PART_DIFFUSE)[3];
    return color;
}

static Vector light_vector(const Context *gl, FixedBinding binding)
{
    const Light *light = &gl->lighting.lights[binding.index];
    const float *color = binding.part == PART_AMBIENT   ? light->ambient
                         : binding.part == PART_DIFFUSE ? light->diffuse
                                                        : light->specular;
    const float *fade = light->attenuation, *spot = light->spot_direction;
    switch (binding.state) {
    case FIXED_LIGHT_COLOR: return vector_of(color);
    case FIXED_LIGHT_PRODUCT: return product(color, material(gl, binding, binding.part));
    case FIXED_LIGHT_POSITION: return vector_of(light->position);
    case FIXED_LIGHT_ATTENUATION: return (Vector){{fade[0], fade[1], fade[2], light->spot_exponent}};
    case FIXED_SPOT_CUTOFF: return (Vector){{light->spot_cutoff}};
    case FIXED_SPOT_DIRECTION:
        return (Vector){{spot[0], spot[1], spot[2], (float)cos(light->spot_cutoff * RADIANS_PER_DEGREE)}};
    default: {
        Vector sum = unit_vector(light->position);
        sum.c[2] += 1;
        return unit_vector(sum.c);
    }
    }
}

static Vector other_vector(const Context *gl, FixedBinding binding)
{
    const FogState *fog = &gl->fog;
    const PointState *point = &gl->point;
    DepthRange range = gl->viewport.depth;
    switch (binding.state) {
    case FIXED_ZERO: return (Vector){{0}};
    case FIXED_NORMAL_SCALE: return (Vector){{normal_scale(gl)}};
    case FIXED_MATERIAL: return vector_of(material(gl, binding, binding.part));
    case FIXED_SCENE_AMBIENT: return vector_of(gl->lighting.ambient);
    case FIXED_SCENE_COLOR: return scene_color(gl, binding);
    case FIXED_EYE_PLANE: return vector_of(gl->units[binding.index].texgen[binding.part].eye_plane);
    case FIXED_OBJECT_PLANE: return vector_of(gl->units[binding.index].texgen[binding.part].object_plane);
    case FIXED_ENVIRONMENT_COLOR: return vector_of(gl->units[binding.index].environment.color);
    case FIXED_CLIP_PLANE: return vector_of(gl->transform.clip_planes[binding.index]);
    case FIXED_FOG_COLOR: return vector_of(fog->color);
    case FIXED_FOG_PARAMETERS: return (Vector){{fog->density, fog->start, fog->end, 1 / (fog->end - fog->start)}};
    case FIXED_POINT_SIZE: return (Vector){{point->size, point->min_size, point->max_size, point->fade_threshold}};
    case FIXED_POINT_ATTENUATION:
        return (Vector){{point->attenuation[0], point->attenuation[1], point->attenuation[2], 1}};
    case FIXED_DEPTH_RANGE:
        return (Vector){{(float)range.near_z, (float)range.far_z, (float)(range.far_z - range.near_z), 1}};
    default: return light_vector(gl, binding);
    }
}

uint32_t fixed_state_depends(const FixedBinding *bindings, size_t count)
{
    uint32_t dirty = 0;
    for (size_t i = 0; i < count; i++)
        dirty |= depends[bindings[i].state];
    return dirty;
}

void fixed_state_fetch(const Context *gl, const FixedBinding *bindings, size_t count, uint32_t dirty, float *out)
{
    /* The columns of a matrix come one after another, so it is worked out once. */
    FixedBinding held = {.state = FIXED_STATE_COUNT};
    Matrix matrix = matrix_identity;
    for (size_t i = 0; i < count; out += bindings[i++].count) {
        FixedBinding binding = bindings[i];
        if (!(depends[binding.state] & dirty))
            continue;
        bool is_matrix = binding.state <= FIXED_NORMAL_MATRIX;
        if (is_matrix && (binding.state != held.state || binding.index != held.index || binding.flags != held.flags)) {
            matrix = bound_matrix(gl, binding);
            held = binding;
        }
        Vector vector = is_matrix ? vector_of(&matrix.m[4 * binding.part]) : other_vector(gl, binding);
        for (int j = 0; j < binding.count; j++)
            out[j] = vector.c[binding.first + j];
    }
}
