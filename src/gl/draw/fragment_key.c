/* From the context to the fragment kernel's key. State that cannot change the picture is left out of it. */
#include "gl/draw/drawing.h"

static Channels channels_of(GLenum base_format)
{
    switch (base_format) {
    case GL_RGB: return CHANNELS_RGB;
    case GL_RG: return CHANNELS_RG;
    case GL_RED: return CHANNELS_R;
    case GL_ALPHA: return CHANNELS_A;
    case GL_LUMINANCE: return CHANNELS_L;
    case GL_LUMINANCE_ALPHA: return CHANNELS_LA;
    case GL_INTENSITY: return CHANNELS_I;
    default: return CHANNELS_RGBA;
    }
}

TargetKey derive_target_key(const Context *gl, int target)
{
    const DrawTarget *draw = gl->drawing->target;
    TargetKey key = {.format = (uint8_t)draw->target.color[target].surface->format,
                     .channels = channels_of(draw->color_base_format[target]),
                     .output = draw->color_output[target]};
    for (int i = 0; i < 4; i++)
        key.write_mask |= (gl->color.write[i] || key.format == SURFACE_INDEX8) << i;
    if (key.channels == CHANNELS_RGB)
        key.write_mask = key.write_mask & 7 ? key.write_mask | 8 : 0;
    return key;
}

static Factor factor_of(GLenum factor)
{
    switch (factor) {
    case GL_ONE: return FACTOR_ONE;
    case GL_SRC_COLOR: return FACTOR_SOURCE;
    case GL_ONE_MINUS_SRC_COLOR: return FACTOR_SOURCE | FACTOR_INVERT;
    case GL_SRC_ALPHA: return FACTOR_SOURCE_ALPHA;
    case GL_ONE_MINUS_SRC_ALPHA: return FACTOR_SOURCE_ALPHA | FACTOR_INVERT;
    case GL_DST_COLOR: return FACTOR_DESTINATION;
    case GL_ONE_MINUS_DST_COLOR: return FACTOR_DESTINATION | FACTOR_INVERT;
    case GL_DST_ALPHA: return FACTOR_DESTINATION_ALPHA;
    case GL_ONE_MINUS_DST_ALPHA: return FACTOR_DESTINATION_ALPHA | FACTOR_INVERT;
    case GL_CONSTANT_COLOR: return FACTOR_CONSTANT;
    case GL_ONE_MINUS_CONSTANT_COLOR: return FACTOR_CONSTANT | FACTOR_INVERT;
    case GL_CONSTANT_ALPHA: return FACTOR_CONSTANT_ALPHA;
    case GL_ONE_MINUS_CONSTANT_ALPHA: return FACTOR_CONSTANT_ALPHA | FACTOR_INVERT;
    case GL_SRC_ALPHA_SATURATE: return FACTOR_SATURATE;
    default: return FACTOR_ZERO;
    }
}

static BlendKey blend_key(GLenum equation, GLenum source, GLenum destination)
{
    if (equation == GL_MIN || equation == GL_MAX)
        return (BlendKey){.equation = equation == GL_MIN ? EQUATION_MIN : EQUATION_MAX};
    Equation sum = equation == GL_FUNC_SUBTRACT           ? EQUATION_SUBTRACT
                   : equation == GL_FUNC_REVERSE_SUBTRACT ? EQUATION_REVERSE_SUBTRACT
                                                          : EQUATION_ADD;
    return (BlendKey){sum, factor_of(source), factor_of(destination)};
}

/* Gives whether any colour is written. */
static bool derive_outputs(const Context *gl, FragmentKey *key)
{
    const ColorState *color = &gl->color;
    bool writes = false, shallow = key->index_mode;
    key->target_count = (uint8_t)gl->drawing->target->color_count;
    for (int i = 0; i < key->target_count; i++) {
        TargetKey *target = &key->targets[i];
        *target = derive_target_key(gl, i);
        target->write_mask = key->image == IMAGE_STENCIL ? 0 : target->write_mask;
        writes |= target->write_mask != 0;
        shallow |= is_shallow(target->format);
    }
    if (!writes)
        return false;
    key->dither = color->dither && shallow;
    if (gl->drawing->use.clears)
        return true;
    key->logic = key->index_mode ? color->index_logic_op : color->color_logic_op;
    key->logic_table = key->logic ? (uint8_t)(color->logic_op - GL_CLEAR) : 0;
    key->blend = color->blend && !key->logic && !key->index_mode;
    if (key->blend) {
        key->blend_color = blend_key(color->equation_rgb, color->factors.source_rgb, color->factors.destination_rgb);
        key->blend_alpha =
            blend_key(color->equation_alpha, color->factors.source_alpha, color->factors.destination_alpha);
    }
    return true;
}

static StencilOp stencil_op_of(GLenum operation)
{
    switch (operation) {
    case GL_ZERO: return STENCIL_ZERO;
    case GL_REPLACE: return STENCIL_REPLACE;
    case GL_INCR: return STENCIL_INCREMENT;
    case GL_DECR: return STENCIL_DECREMENT;
    case GL_INVERT: return STENCIL_INVERT;
    case GL_INCR_WRAP: return STENCIL_INCREMENT_WRAP;
    case GL_DECR_WRAP: return STENCIL_DECREMENT_WRAP;
    default: return STENCIL_KEEP;
    }
}

static StencilKey stencil_key(const StencilFace *face)
{
    if ((face->write_mask & 0xFF) == 0)
        return (StencilKey){.test = test_of(face->func)};
    return (StencilKey){test_of(face->func), stencil_op_of(face->fail), stencil_op_of(face->depth_fail),
                        stencil_op_of(face->depth_pass)};
}

static void derive_tests(const Context *gl, FragmentKey *key)
{
    const RenderTarget *target = &gl->drawing->state.target;
    /* With the test off nothing is written either. */
    if (target->depth.surface && gl->depth.test) {
        key->depth.enabled = true;
        key->depth.test = test_of(gl->depth.func);
        key->depth.write = gl->depth.write;
    }
    key->depth.bounds = target->depth.surface && gl->depth.bounds_test;
    if (target->stencil.surface && gl->stencil.test) {
        const StencilFace *front = &gl->stencil.faces[STENCIL_FRONT], *back = stencil_back_face(&gl->stencil);
        key->stencil = true;
        key->two_sided_stencil = memcmp(front, back, sizeof *front) != 0;
        key->stencils[FACE_FRONT] = stencil_key(front);
        key->stencils[FACE_BACK] = stencil_key(back);
    }
    key->alpha_test = gl->color.alpha_test && gl->color.alpha_func != GL_ALWAYS && !key->index_mode;
    key->alpha_function = key->alpha_test ? test_of(gl->color.alpha_func) : 0;
    key->count_samples = gl->drawing->state.sample_counter != NULL;
}

static void derive_coverage(const Context *gl, FragmentKey *key)
{
    const MultisampleState *state = &gl->multisample;
    key->multisample = drawing_is_multisampled(gl);
    if (state->enabled && key->samples > 1) {
        key->alpha_to_coverage = state->alpha_to_coverage;
        key->alpha_to_one = state->alpha_to_one;
        unsigned all = (1u << MULTISAMPLE_COUNT) - 1,
                 kept = (1u << (int)(clamp01(state->coverage_value) * MULTISAMPLE_COUNT + 0.5)) - 1;
        key->dropped_samples = (uint8_t)(!state->coverage ? 0 : state->coverage_invert ? kept : all & ~kept);
    }
    if (drawing_has(gl, DIMENSION_POINTS) && gl->point.sprite) {
        key->outlines |= 1 << OUTLINE_SPRITE;
        for (int set = 0; set < MAX_TEXTURE_UNITS; set++)
            key->sprite_mask |= gl->point.coord_replace[set] << set;
    } else if (drawing_has(gl, DIMENSION_POINTS) && (gl->point.smooth || key->multisample)) {
        key->outlines |= 1 << OUTLINE_DISC;
    }
    key->outlines |= (gl->line.smooth && !key->multisample && drawing_has(gl, DIMENSION_LINES)) << OUTLINE_STRIP;
    key->outlines |= (gl->polygon.smooth && !key->multisample && drawing_has(gl, DIMENSION_POLYGONS)) << OUTLINE_EDGES;
}

static void derive_shading(const Context *gl, FragmentKey *key)
{
    const Drawing *drawing = gl->drawing;
    const Stages *stages = &drawing->stages;
    bool pixels = drawing->use.purpose == PURPOSE_PIXELS, lit = gl->lighting.enabled && !stages->vertex;
    uint64_t colors =
        ATTRIBUTE_BIT(ATTRIBUTE_COLOR) | ATTRIBUTE_BIT(ATTRIBUTE_SECONDARY_COLOR) | ATTRIBUTE_BIT(ATTRIBUTE_INDEX);
    bool constant = pixels || (!lit && !stages->vertex && !(drawing->use.stream_mask & colors));
    key->flat = constant || gl->lighting.shade_model == GL_FLAT;
    if (stages->fragment) {
        key->program_id = stages->fragment->id;
        key->fog = stages->fog;
    } else {
        if (!key->index_mode)
            derive_environments(gl, key);
        key->color_sum = !key->index_mode && (lit ? gl->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
                                                  : gl->fog.color_sum || stages->sums_colors);
        key->fog = !gl->fog.enabled            ? FOG_OFF
                   : gl->fog.mode == GL_LINEAR ? FOG_LINEAR
                   : gl->fog.mode == GL_EXP    ? FOG_EXP
                                               : FOG_EXP2;
    }
    bool reads_fog = key->fog || (stages->fragment && stages->fragment->varyings.size[VARYING_FOG]);
    key->fog_from_plane = stages->vertex
                              ? key->fog != FOG_OFF
                              : reads_fog && gl->fog.source != GL_FOG_COORD && gl->fog.distance_mode != GL_EYE_PLANE;
}

void derive_fragment_key(const Context *gl, FragmentKey *key)
{
    const Drawing *drawing = gl->drawing;
    const RenderTarget *target = &drawing->state.target;
    memset(key, 0, sizeof *key);
    key->image = drawing->use.image;
    key->index_mode = drawing_is_indexed(gl);
    key->samples = (uint8_t)target->samples;
    key->depth.format = (uint8_t)(target->depth.surface ? target->depth.surface->format : SURFACE_DEPTH24);
    bool writes_color = derive_outputs(gl, key);
    key->target_count += drawing->target->has_marks;
    key->flat = drawing->use.clears;
    if (key->image == IMAGE_STENCIL || drawing->use.clears)
        return;
    derive_tests(gl, key);
    key->depth.marks_fights = drawing->target->has_marks && key->depth.enabled && (writes_color || key->depth.write);
    derive_coverage(gl, key);
    const Program *program = drawing->stages.fragment;
    if (writes_color || key->alpha_test || key->alpha_to_coverage ||
        (program && (program->discards || program->writes_depth)))
        derive_shading(gl, key);
    else
        key->colorless = true;
}
