/* From the context to the vertex kernel's key, and to the varyings between the two kernels. */
#include "gl/draw/drawing.h"

static bool may_project(const Context *gl, int set)
{
    const Matrix *matrix = &gl->transform.texture[set].top;
    const Drawing *drawing = gl->drawing;
    if (drawing->stages.vertex || drawing->use.projective >> set & 1 || gl->units[set].texgen_enabled[3])
        return true;
    return !matrix->is_identity && (matrix->m[3] != 0 || matrix->m[7] != 0 || matrix->m[11] != 0 || matrix->m[15] != 1);
}

static Varyings fixed_varyings(const Context *gl, const FragmentKey *key)
{
    const Drawing *drawing = gl->drawing;
    Varyings varyings = {0};
    if (environments_read_primary(key))
        varyings.size[VARYING_COLOR] = key->index_mode ? 1 : 4;
    varyings.size[VARYING_SECONDARY_COLOR] = key->color_sum ? 3 : 0;
    for (int set = 0; key->environment_mask && set < MAX_TEXTURE_UNITS; set++) {
        const SamplerKey *sampler = &drawing->sampler_keys[set];
        if (!(drawing->sampler_mask >> set & 1))
            continue;
        bool deep = sampler->compare || sampler->shape == SAMPLER_3D || sampler->shape == SAMPLER_CUBE;
        varyings.size[VARYING_TEXCOORD + set] = sampler->shape != SAMPLER_CUBE && may_project(gl, set) ? 4
                                                : deep                                                 ? 3
                                                                                                       : 2;
    }
    return varyings;
}

static Varyings captured_varyings(void)
{
    Varyings varyings = {{[VARYING_COLOR] = 4, [VARYING_SECONDARY_COLOR] = 3, [VARYING_FOG] = 1}};
    memset(&varyings.size[VARYING_TEXCOORD], 4, MAX_TEXTURE_UNITS);
    return varyings;
}

Varyings derive_varyings(const Context *gl, const FragmentKey *key)
{
    const Drawing *drawing = gl->drawing;
    Varyings varyings = {0};
    if (drawing->use.purpose == PURPOSE_CAPTURE)
        varyings = captured_varyings();
    else if (key && !key->colorless && key->image != IMAGE_STENCIL)
        varyings = key->program_id ? drawing->stages.fragment->varyings : fixed_varyings(gl, key);
    if (key && key->fog)
        varyings.size[VARYING_FOG] = 1;
    varyings.size[VARYING_SHAPE] = key && key->outlines ? 4 : 0;

    bool two_sided = drawing->stages.vertex ? drawing->stages.two_sided : gl->lighting.enabled && gl->lighting.two_side;
    two_sided &= drawing->use.purpose != PURPOSE_PIXELS && drawing->use.dimension == DIMENSION_POLYGONS;
    varyings.size[VARYING_BACK_COLOR] = two_sided ? varyings.size[VARYING_COLOR] : 0;
    varyings.size[VARYING_BACK_SECONDARY_COLOR] = two_sided ? varyings.size[VARYING_SECONDARY_COLOR] : 0;
    return varyings;
}

static bool is_black(const float *color)
{
    return color[0] == 0 && color[1] == 0 && color[2] == 0;
}

static bool material_may_shine(const Context *gl, const VertexKey *key)
{
    for (Face face = FACE_FRONT; face <= (key->lighting.two_sided ? FACE_BACK : FACE_FRONT); face++) {
        Attribute specular = ATTRIBUTE_MATERIAL + PART_COUNT * face + PART_SPECULAR;
        if (key->lighting.color_material[face] >> PART_SPECULAR & 1 ||
            gl->drawing->use.stream_mask & ATTRIBUTE_BIT(specular) || !is_black(gl->current[specular]))
            return true;
    }
    return key->index_mode;
}

static void derive_lighting(const Context *gl, VertexKey *key)
{
    LightingKey *lighting = &key->lighting;
    lighting->enabled = true;
    lighting->two_sided = key->varyings.size[VARYING_BACK_COLOR] || key->varyings.size[VARYING_BACK_SECONDARY_COLOR];
    lighting->local_viewer = gl->lighting.local_viewer;
    lighting->separate_specular = gl->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR;
    uint32_t tracked = key->index_mode ? 0 : gl_tracked_materials(gl);
    for (Face face = FACE_FRONT; face <= FACE_BACK; face++)
        lighting->color_material[face] = (uint8_t)(tracked >> PART_COUNT * face & ((1u << PART_SHININESS) - 1));
    bool shines = material_may_shine(gl, key);
    for (int i = 0; i < MAX_LIGHTS; i++) {
        const Light *light = &gl->lighting.lights[i];
        if (!gl->lighting.light_enabled[i])
            continue;
        bool positional = light->position[3] != 0;
        bool fades = light->attenuation[0] != 1 || light->attenuation[1] != 0 || light->attenuation[2] != 0;
        lighting->lights[lighting->light_count++] = (LightKey){
            positional, positional && fades, light->spot_cutoff != 180, shines && !is_black(light->specular)};
    }
}

static Texgen texgen_of(GLenum mode)
{
    switch (mode) {
    case GL_OBJECT_LINEAR: return TEXGEN_OBJECT;
    case GL_SPHERE_MAP: return TEXGEN_SPHERE;
    case GL_REFLECTION_MAP: return TEXGEN_REFLECTION;
    case GL_NORMAL_MAP: return TEXGEN_NORMAL;
    default: return TEXGEN_EYE;
    }
}

/* Gives the attributes that it reads. */
static uint64_t derive_fixed_function(const Context *gl, VertexKey *key)
{
    const uint8_t *sizes = key->varyings.size;
    if (gl->lighting.enabled && (sizes[VARYING_COLOR] || sizes[VARYING_SECONDARY_COLOR]))
        derive_lighting(gl, key);
    for (int set = 0; set < MAX_TEXTURE_UNITS; set++) {
        if (!sizes[VARYING_TEXCOORD + set])
            continue;
        key->texcoords[set].transform = !gl->transform.texture[set].top.is_identity;
        for (int i = 0; i < 4; i++)
            key->texcoords[set].generate[i] =
                gl->units[set].texgen_enabled[i] ? texgen_of(gl->units[set].texgen[i].mode) : TEXGEN_OFF;
    }
    if (sizes[VARYING_FOG]) {
        bool radial = gl->fog.distance_mode == GL_EYE_RADIAL_NV;
        key->fog_source = gl->fog.source == GL_FOG_COORD ? FOG_FROM_COORDINATE
                          : radial                       ? FOG_FROM_RADIUS
                                                         : FOG_FROM_DEPTH;
    }
    uint64_t attributes = pipeline_fixed_attributes(key);
    key->normalize = gl->transform.normalize && (attributes & ATTRIBUTE_BIT(ATTRIBUTE_NORMAL));
    uint64_t materials = gl->drawing->use.stream_mask & ~(ATTRIBUTE_BIT(ATTRIBUTE_MATERIAL) - 1);
    return attributes | (key->lighting.enabled ? materials : 0);
}

static PointSize point_size_of(const Context *gl)
{
    const float *attenuation = gl->point.attenuation;
    if (!drawing_has(gl, DIMENSION_POINTS))
        return POINT_SIZE_UNUSED;
    if (gl->drawing->stages.vertex)
        return gl->drawing->stages.sizes_points ? POINT_SIZE_PROGRAM : POINT_SIZE_FIXED;
    return attenuation[0] != 1 || attenuation[1] != 0 || attenuation[2] != 0 ? POINT_SIZE_ATTENUATED : POINT_SIZE_FIXED;
}

void derive_vertex_key(const Context *gl, const Varyings *varyings, const Geometry *geometry, VertexKey *key)
{
    const Program *program = gl->drawing->stages.vertex;
    memset(key, 0, sizeof *key);
    key->program_id = program ? program->id : 0;
    key->varyings = *varyings;
    key->index_mode = drawing_is_indexed(gl);
    key->point_size = point_size_of(gl);
    key->edge_flags = gl->drawing->use.dimension == DIMENSION_POLYGONS &&
                      (drawing_has(gl, DIMENSION_POINTS) || drawing_has(gl, DIMENSION_LINES));
    key->depth_zero_to_one = gl->transform.clip_depth_mode == GL_ZERO_TO_ONE;
    key->depth_clamp = gl->transform.depth_clamp;
    key->feeds_depth = gl->drawing->stages.fragment && gl->drawing->stages.fragment->writes_depth;
    for (int i = 0; i < MAX_CLIP_PLANES; i++)
        key->user_planes |= gl->transform.clip_plane_enabled[i] << i;

    uint64_t attributes = program ? program->attribute_mask : derive_fixed_function(gl, key);
    attributes |= key->edge_flags ? ATTRIBUTE_BIT(ATTRIBUTE_EDGE_FLAG) : 0;
    key->stream_mask = attributes & geometry->stream_mask;
    key->constant_mask = attributes & ~geometry->stream_mask;
    for (uint64_t rest = key->stream_mask; rest; rest &= rest - 1)
        key->formats[__builtin_ctzll(rest)] = geometry->streams[__builtin_ctzll(rest)].format;
}
