/* The initial state, where it is not zero. */
#include "gl/vertex/vertex.h"

static void set4(float vector[4], float x, float y, float z, float w)
{
    vector[0] = x, vector[1] = y, vector[2] = z, vector[3] = w;
}

static void set_current_defaults(Context *gl)
{
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        gl->current[attribute][3] = 1;
    set4(gl->current[ATTRIBUTE_COLOR], 1, 1, 1, 1);
    gl->current[ATTRIBUTE_NORMAL][2] = gl->current[ATTRIBUTE_INDEX][0] = gl->current[ATTRIBUTE_EDGE_FLAG][0] = 1;

    gl->raster = (RasterPosition){
        .window = {0, 0, 0, 1}, .color = {1, 1, 1, 1}, .secondary_color = {0, 0, 0, 1}, .index = 1, .valid = true};
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        gl->raster.texcoord[unit][3] = 1;
}

static void set_transform_defaults(Context *gl)
{
    TransformState *transform = &gl->transform;
    transform->matrix_mode = GL_MODELVIEW;
    transform->modelview.top = transform->projection.top = matrix_identity;
    for (int i = 0; i < ARB_MAX_MATRICES; i++)
        transform->program[i].top = matrix_identity;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        transform->texture[unit].top = matrix_identity;
    transform->clip_origin = GL_LOWER_LEFT;
    transform->clip_depth_mode = GL_NEGATIVE_ONE_TO_ONE;
    gl->viewport.depth.far_z = 1;
}

static void set_lighting_defaults(Context *gl)
{
    gl->lighting = (LightingState){.ambient = {0.2f, 0.2f, 0.2f, 1},
                                   .color_control = GL_SINGLE_COLOR,
                                   .shade_model = GL_SMOOTH,
                                   .color_material_face = GL_FRONT_AND_BACK,
                                   .color_material_mode = GL_AMBIENT_AND_DIFFUSE};
    for (int i = 0; i < MAX_LIGHTS; i++) {
        float level = i == 0 ? 1 : 0;
        gl->lighting.lights[i] = (Light){.ambient = {0, 0, 0, 1},
                                         .diffuse = {level, level, level, 1},
                                         .specular = {level, level, level, 1},
                                         .position = {0, 0, 1, 0},
                                         .spot_direction = {0, 0, -1},
                                         .spot_cutoff = 180,
                                         .attenuation = {1, 0, 0}};
    }
    for (int face = FACE_FRONT; face <= FACE_BACK; face++) {
        float(*material)[4] = &gl->current[ATTRIBUTE_MATERIAL + PART_COUNT * face];
        set4(material[PART_AMBIENT], 0.2f, 0.2f, 0.2f, 1);
        set4(material[PART_DIFFUSE], 0.8f, 0.8f, 0.8f, 1);
        set4(material[PART_INDEXES], 0, 1, 1, 1);
    }
}

static void set_rasterization_defaults(Context *gl)
{
    gl->point = (PointState){.size = 1,
                             .max_size = MAX_POINT_SIZE,
                             .fade_threshold = 1,
                             .attenuation = {1, 0, 0},
                             .sprite_origin = GL_UPPER_LEFT};
    gl->line = (LineState){.width = 1, .stipple_factor = 1, .stipple_pattern = 0xFFFF};
    gl->polygon = (PolygonState){.cull_face = GL_BACK, .front_face = GL_CCW, .mode = {GL_FILL, GL_FILL}};
    memset(gl->polygon.stipple_pattern, 0xFF, sizeof gl->polygon.stipple_pattern);
    gl->multisample = (MultisampleState){.enabled = true, .coverage_value = 1};
    gl->fog = (FogState){
        .mode = GL_EXP, .source = GL_FRAGMENT_DEPTH, .distance_mode = GL_EYE_PLANE_ABSOLUTE_NV, .density = 1, .end = 1};
}

static void set_unit_defaults(TextureUnitState *unit)
{
    unit->environment =
        (TextureEnvironment){.mode = GL_MODULATE,
                             .rgb = {GL_MODULATE,
                                     {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT, GL_ZERO},
                                     {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_COLOR},
                                     1},
                             .alpha = {GL_MODULATE,
                                       {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT, GL_ZERO},
                                       {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
                                       1}};
    for (int i = 0; i < 4; i++) {
        unit->texgen[i].mode = GL_EYE_LINEAR;
        unit->texgen[i].object_plane[i] = unit->texgen[i].eye_plane[i] = i < 2 ? 1 : 0;
    }
}

static void set_fragment_defaults(Context *gl)
{
    gl->depth = (DepthState){.write = true, .func = GL_LESS, .clear = 1, .bounds = {0, 1}};
    gl->stencil.active_face = GL_FRONT;
    for (int face = 0; face < STENCIL_FACE_COUNT; face++)
        gl->stencil.faces[face] = (StencilFace){GL_ALWAYS, GL_KEEP, GL_KEEP, GL_KEEP, 0, ~0u, ~0u};
    gl->color = (ColorState){.dither = true,
                             .alpha_func = GL_ALWAYS,
                             .factors = {GL_ONE, GL_ZERO, GL_ONE, GL_ZERO},
                             .equation_rgb = GL_FUNC_ADD,
                             .equation_alpha = GL_FUNC_ADD,
                             .logic_op = GL_COPY,
                             .write = {true, true, true, true},
                             .index_write_mask = ~0u};
}

static void set_vertex_defaults(Context *gl)
{
    gl_arrays_set_defaults(&gl->array.bound);
    gl->evaluator = (EvaluatorState){
        .grid1_segments = 1, .grid2_segments = {1, 1}, .grid1_domain = {0, 1}, .grid2_domain = {0, 1, 0, 1}};
    for (int i = 0; i < EVALUATOR_MAP_COUNT; i++)
        gl->evaluator.maps[0][i] = gl->evaluator.maps[1][i] = (EvaluatorMap){NULL, {1, 1}, {{0, 1}, {0, 1}}};
    gl->render_mode = GL_RENDER;
    gl->feedback.type = GL_2D;
}

void gl_set_defaults(Context *gl)
{
    set_current_defaults(gl);
    set_transform_defaults(gl);
    set_lighting_defaults(gl);
    set_rasterization_defaults(gl);
    for (int unit = 0; unit < MAX_TEXTURE_IMAGE_UNITS; unit++)
        set_unit_defaults(&gl->units[unit]);
    set_fragment_defaults(gl);
    set_vertex_defaults(gl);
    gl->program.error_position = -1;
    gl->hint = (HintState){GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE,
                           GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE};
}
