/* From the context to the numbers that kernels read. */
#include "gl/draw/drawing.h"

#include <math.h>

static Block fill_constants(Context *gl)
{
    Drawing *drawing = gl->drawing;
    size_t count = 0;
    for (uint64_t rest = drawing->vertex_key.constant_mask; rest; rest &= rest - 1)
        memcpy(drawing->constants[count++], gl->current[__builtin_ctzll(rest)], sizeof drawing->constants[0]);
    return (Block){.data = drawing->constants, .size = count * sizeof drawing->constants[0]};
}

void derive_normal_matrix(const Context *gl, bool rescale, float normal[9])
{
    /* The inverse transpose is the cofactors over the determinant. */
    const float *m = gl->transform.modelview.top.m;
    double cofactors[9];
    for (int column = 0; column < 3; column++) {
        const float *a = m + 4 * ((column + 1) % 3), *b = m + 4 * ((column + 2) % 3);
        for (int row = 0; row < 3; row++)
            cofactors[3 * column + row] =
                (double)a[(row + 1) % 3] * b[(row + 2) % 3] - (double)a[(row + 2) % 3] * b[(row + 1) % 3];
    }
    double determinant = m[0] * cofactors[0] + m[1] * cofactors[1] + m[2] * cofactors[2];
    double length = sqrt(cofactors[6] * cofactors[6] + cofactors[7] * cofactors[7] + cofactors[8] * cofactors[8]);
    double divisor = rescale ? copysign(length, determinant) : determinant;
    double scale = divisor != 0 ? 1 / divisor : 1;
    for (int i = 0; i < 9; i++)
        normal[i] = (float)(cofactors[i] * scale);
}

static Block fill_transform(Context *gl)
{
    TransformBlock *block = &gl->drawing->transform;
    Matrix product = matrix_multiply(&gl->transform.projection.top, &gl->transform.modelview.top);
    memcpy(block->model_view_projection, product.m, sizeof product.m);
    memcpy(block->model_view, gl->transform.modelview.top.m, sizeof product.m);
    derive_normal_matrix(gl, gl->transform.rescale_normal, block->normal);
    return (Block){.data = block, .size = sizeof *block};
}

static void fill_light(const Light *light, bool indexed, LightBlock *block)
{
    const float *colors[3] = {light->ambient, light->diffuse, light->specular};
    for (int part = 0; part < 3; part++) {
        memcpy(block->colors[part], colors[part], sizeof block->colors[part]);
        if (indexed)
            block->colors[part][0] = 0.30f * colors[part][0] + 0.59f * colors[part][1] + 0.11f * colors[part][2];
    }
    if (light->position[3] == 0)
        vector_to_unit(light->position, block->position);
    for (int i = 0; light->position[3] != 0 && i < 3; i++)
        block->position[i] = light->position[i] / light->position[3];
    memcpy(block->attenuation, light->attenuation, sizeof block->attenuation);
    if (light->spot_cutoff != 180) {
        vector_to_unit(light->spot_direction, block->spot_direction);
        block->spot_exponent = light->spot_exponent;
        block->spot_cosine = light->spot_cutoff == 90 ? 0 : (float)cos(light->spot_cutoff * RADIANS_PER_DEGREE);
    }
}

static Block fill_lighting(Context *gl)
{
    LightingBlock *block = &gl->drawing->lighting;
    memcpy(block->scene_ambient, gl->lighting.ambient, sizeof block->scene_ambient);
    memcpy(block->materials, gl->current[ATTRIBUTE_MATERIAL], sizeof block->materials);
    size_t count = 0;
    for (int i = 0; i < MAX_LIGHTS; i++)
        if (gl->lighting.light_enabled[i])
            fill_light(&gl->lighting.lights[i], drawing_is_indexed(gl), &block->lights[count++]);
    return (Block){.data = block, .size = offsetof(LightingBlock, lights) + count * sizeof(LightBlock)};
}

static Block fill_texgen(Context *gl)
{
    Drawing *drawing = gl->drawing;
    size_t count = 0;
    for (int set = 0; set < MAX_TEXTURE_UNITS; set++) {
        if (!drawing->vertex_key.varyings.size[VARYING_TEXCOORD + set])
            continue;
        TexgenBlock *block = &drawing->texgen[set];
        memcpy(block->matrix, gl->transform.texture[set].top.m, sizeof block->matrix);
        for (int i = 0; i < 4; i++) {
            const TexGen *texgen = &gl->units[set].texgen[i];
            memcpy(block->planes[i], texgen->mode == GL_OBJECT_LINEAR ? texgen->object_plane : texgen->eye_plane,
                   sizeof block->planes[i]);
        }
        count = (size_t)set + 1;
    }
    return (Block){.data = drawing->texgen, .size = count * sizeof(TexgenBlock)};
}

static Block fill_vertex(Context *gl)
{
    VertexBlock *block = &gl->drawing->vertex;
    const Program *program = gl->drawing->stages.vertex;
    memcpy(block->user_planes, gl->transform.clip_planes, sizeof block->user_planes);
    if (program && !program->writes_clip_vertex) {
        Matrix inverse = matrix_inverse(&gl->transform.projection.top);
        for (int i = 0; i < MAX_CLIP_PLANES; i++)
            matrix_transform_row(&inverse, block->user_planes[i], block->user_planes[i]);
    }
    block->point_size = gl->point.size;
    block->point_min = program ? 0 : gl->point.min_size;
    block->point_max = program ? MAX_POINT_SIZE : gl->point.max_size;
    memcpy(block->point_attenuation, gl->point.attenuation, sizeof block->point_attenuation);
    return (Block){.data = block, .size = sizeof *block};
}

static void fill_fog(const Context *gl, FragmentBlock *block)
{
    const FogState *fog = &gl->fog;
    const Stages *stages = &gl->drawing->stages;
    memcpy(block->fog_color, fog->color, sizeof block->fog_color);
    if (drawing_is_indexed(gl))
        block->fog_color[0] = fog->index;
    float per_distance = fog->end == fog->start ? 1 : 1 / (fog->end - fog->start);
    bool linear = stages->fragment ? stages->fog == FOG_LINEAR : fog->mode == GL_LINEAR;
    block->fog_scale = linear ? -per_distance : fog->density;
    block->fog_bias = fog->end * per_distance;
}

static Block fill_fragment(Context *gl)
{
    FragmentBlock *block = &gl->drawing->fragment;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        memcpy(block->environment_colors[unit], gl->units[unit].environment.color, sizeof block->environment_colors[0]);
    fill_fog(gl, block);
    block->alpha_reference = gl->color.alpha_reference;
    memcpy(block->blend_color, gl->color.blend_color, sizeof block->blend_color);
    block->index_mask = gl->color.index_write_mask;
    const RasterState *raster = &gl->drawing->state.raster;
    block->depth_limits[0] = (float)raster->depth_low;
    block->depth_limits[1] = (float)raster->depth_high;
    for (int i = 0; gl->depth.bounds_test && i < 2; i++)
        block->depth_bounds[i] = depth_encode(gl->drawing->fragment_key.depth.format, gl->depth.bounds[i]);
    for (Face face = FACE_FRONT; face <= FACE_BACK; face++) {
        const StencilFace *state =
            face == FACE_FRONT ? &gl->stencil.faces[STENCIL_FRONT] : stencil_back_face(&gl->stencil);
        block->stencil[face] =
            (StencilBlock){(uint32_t)clamp_int(state->reference, 0, 0xFF), state->value_mask, state->write_mask};
    }
    return (Block){.data = block, .size = sizeof *block};
}

void derive_block(Context *gl, BlockIndex index)
{
    static Block (*const fillers[])(Context *) = {
        [BLOCK_CONSTANTS] = fill_constants, [BLOCK_TRANSFORM] = fill_transform, [BLOCK_LIGHTING] = fill_lighting,
        [BLOCK_TEXGEN] = fill_texgen,       [BLOCK_VERTEX] = fill_vertex,       [BLOCK_FRAGMENT] = fill_fragment};
    gl->drawing->state.blocks[index] = fillers[index](gl);
}
