/* Keeps the derived state in step with the context, doing only the work that a change calls for. */
#include "gl/draw/drawing.h"

enum {
    RASTER_DEPENDS = DIRTY_TRANSFORM | DIRTY_VIEWPORT | DIRTY_SCISSOR | DIRTY_POINT | DIRTY_LINE | DIRTY_POLYGON |
                     DIRTY_POLYGON_STIPPLE | DIRTY_MULTISAMPLE | DIRTY_FRAMEBUFFER | DIRTY_PROGRAM,
    FRAGMENT_KEY_DEPENDS = DIRTY_LIGHTING | DIRTY_FOG | DIRTY_POINT | DIRTY_LINE | DIRTY_POLYGON | DIRTY_DEPTH |
                           DIRTY_STENCIL | DIRTY_ALPHA_TEST | DIRTY_BLEND | DIRTY_MULTISAMPLE | DIRTY_TEXTURE_ENV |
                           DIRTY_TEXGEN | DIRTY_TEXTURE_MATRIX | DIRTY_FRAMEBUFFER | DIRTY_PROGRAM,
    VERTEX_KEY_DEPENDS = DIRTY_TEXTURE_MATRIX | DIRTY_TRANSFORM | DIRTY_VIEWPORT | DIRTY_LIGHTING | DIRTY_LIGHTS |
                         DIRTY_MATERIAL | DIRTY_FOG | DIRTY_POINT | DIRTY_POLYGON | DIRTY_TEXGEN | DIRTY_FRAMEBUFFER |
                         DIRTY_PROGRAM,
};

static const uint32_t block_depends[] = {
    [BLOCK_TRANSFORM] = DIRTY_MODELVIEW | DIRTY_PROJECTION | DIRTY_TRANSFORM,
    [BLOCK_LIGHTING] = DIRTY_LIGHTING | DIRTY_LIGHTS | DIRTY_MATERIAL | DIRTY_FRAMEBUFFER,
    [BLOCK_TEXGEN] = DIRTY_TEXGEN | DIRTY_TEXTURE_MATRIX,
    [BLOCK_VERTEX] = DIRTY_TRANSFORM | DIRTY_PROJECTION | DIRTY_POINT | DIRTY_PROGRAM,
    [BLOCK_FRAGMENT] = DIRTY_TEXTURE_ENV | DIRTY_FOG | DIRTY_ALPHA_TEST | DIRTY_BLEND | DIRTY_DEPTH | DIRTY_STENCIL |
                       DIRTY_VIEWPORT | DIRTY_TRANSFORM | DIRTY_FRAMEBUFFER | DIRTY_PROGRAM,
};

Drawing *drawing_create(void)
{
    Drawing *drawing = memory_zeroed(1, sizeof *drawing);
    if (drawing && !(drawing->cache = pipeline_cache_create(settings()->isa))) {
        memory_free(drawing);
        return NULL;
    }
    return drawing;
}

void drawing_destroy(Drawing *drawing)
{
    if (!drawing)
        return;
    for (int i = 0; i < PIPELINE_SAMPLERS; i++)
        texture_release(drawing->samplers[i].texture);
    for (KernelRole role = 0; role < KERNEL_ROLES; role++)
        kernel_release(drawing->state.kernels.code[role]);
    pipeline_cache_destroy(drawing->cache);
    stages_free(drawing);
    memory_free(drawing);
}

void drawing_take_changes(Context *gl)
{
    Drawing *drawing = gl->drawing;
    uint32_t dirty = gl->dirty;
    if (!dirty)
        return;
    gl->dirty = 0;
    if (dirty & DIRTY_PROGRAM || drawing->stages.vertex || drawing->stages.fragment)
        stages_take_changes(gl, dirty);
    drawing->raster_is_stale |= (dirty & RASTER_DEPENDS) != 0;
    drawing->fragment_is_stale |= (dirty & FRAGMENT_KEY_DEPENDS) != 0;
    drawing->vertex_is_stale |= (dirty & VERTEX_KEY_DEPENDS) != 0;
    drawing->samplers_are_stale |= (dirty & (DIRTY_TEXTURE | DIRTY_PROGRAM)) != 0;
    for (unsigned i = 0; i < COUNT_OF(block_depends); i++)
        drawing->stale_blocks |= (uint32_t)((dirty & block_depends[i]) != 0) << i;
}

bool drawing_update_target(Context *gl)
{
    Drawing *drawing = gl->drawing;
    const DrawTarget *target = framebuffer_draw_target(gl);
    if (!target)
        return false;
    if (!drawing->target || target->serial != drawing->target_serial) {
        drawing->target = target;
        drawing->target_serial = target->serial;
        drawing->state.target = target->target;
        drawing->state.changed |= CHANGED_TARGET | CHANGED_RASTER;
        gl->dirty |= DIRTY_FRAMEBUFFER;
    }
    return target->target.width > 0 && target->target.height > 0;
}

bool drawing_is_indexed(const Context *gl)
{
    const Drawable *drawable = gl->framebuffer.draw_drawable;
    return !gl->framebuffer.draw && drawable && drawable_config(drawable)->color_format == SURFACE_INDEX8;
}

bool drawing_has(const Context *gl, Dimension dimension)
{
    Use use = gl->drawing->use;
    if (use.purpose == PURPOSE_PIXELS || use.dimension != DIMENSION_POLYGONS)
        return use.purpose != PURPOSE_PIXELS && use.dimension == dimension;
    return polygon_dimension(gl->polygon.mode[FACE_FRONT]) == dimension ||
           polygon_dimension(gl->polygon.mode[FACE_BACK]) == dimension;
}

static bool update_fragment_kernel(Context *gl, bool forced)
{
    Drawing *drawing = gl->drawing;
    FragmentKey key;
    derive_fragment_key(gl, &key);
    key.varyings = derive_varyings(gl, &key);
    if (!forced && memcmp(&key, &drawing->fragment_key, sizeof key) == 0)
        return true;
    drawing->vertex_is_stale |= memcmp(&key.varyings, &drawing->fragment_key.varyings, sizeof key.varyings) != 0;
    const Program *program = key.program_id ? drawing->stages.fragment : NULL;
    uint32_t fixed = key.environment_mask ? drawing->sampler_mask & ~drawing->stages.vertex_samplers : 0;
    Samplers samplers = {drawing->sampler_keys,
                         program ? drawing->stages.fragment_samplers & drawing->sampler_mask : fixed};
    if (!pipeline_fragment_kernel(drawing->cache, &key, samplers, program, &drawing->state.kernels,
                                  &drawing->fragment_blocks))
        return false;
    memcpy(&drawing->fragment_key, &key, sizeof key);
    drawing->state.changed |= CHANGED_KERNELS;
    return true;
}

static bool update_vertex_kernel(Context *gl, const Geometry *geometry, bool forced)
{
    Drawing *drawing = gl->drawing;
    Varyings varyings =
        drawing->use.purpose == PURPOSE_GEOMETRY ? drawing->fragment_key.varyings : derive_varyings(gl, NULL);
    VertexKey key;
    derive_vertex_key(gl, &varyings, geometry, &key);
    if (!forced && memcmp(&key, &drawing->vertex_key, sizeof key) == 0)
        return true;
    Samplers samplers = {drawing->sampler_keys, drawing->stages.vertex_samplers & drawing->sampler_mask};
    if (!pipeline_vertex_kernel(drawing->cache, &key, samplers, drawing->stages.vertex, &drawing->state.kernels,
                                &drawing->vertex_blocks))
        return false;
    memcpy(&drawing->vertex_key, &key, sizeof key);
    drawing->state.changed |= CHANGED_KERNELS;
    drawing->stale_blocks |= 1u << BLOCK_TEXGEN;
    return true;
}

static bool formats_differ(const VertexKey *key, const Geometry *geometry)
{
    for (uint64_t rest = key->stream_mask & geometry->stream_mask; rest; rest &= rest - 1) {
        int attribute = __builtin_ctzll(rest);
        if (memcmp(&key->formats[attribute], &geometry->streams[attribute].format, sizeof(StreamFormat)) != 0)
            return true;
    }
    return false;
}

static bool update_kernels(Context *gl, const Geometry *geometry)
{
    Drawing *drawing = gl->drawing;
    Purpose purpose = drawing->use.purpose;
    if (drawing->fragment_is_stale && (purpose == PURPOSE_GEOMETRY || purpose == PURPOSE_PIXELS)) {
        if (!update_fragment_kernel(gl, drawing->kernels_are_stale))
            return false;
        drawing->fragment_is_stale = false;
    }
    if (geometry && (drawing->vertex_is_stale || formats_differ(&drawing->vertex_key, geometry))) {
        drawing->vertex_is_stale = true;
        if (!update_vertex_kernel(gl, geometry, drawing->kernels_are_stale))
            return false;
        drawing->vertex_is_stale = false;
    }
    drawing->kernels_are_stale = false;
    drawing->state.block_mask =
        (geometry ? drawing->vertex_blocks : 0) | (purpose <= PURPOSE_PIXELS ? drawing->fragment_blocks : 0);
    return true;
}

static void update_raster_state(Context *gl)
{
    Drawing *drawing = gl->drawing;
    RasterState state;
    derive_raster_state(gl, &state);
    if (memcmp(&state, &drawing->state.raster, sizeof state) != 0) {
        memcpy(&drawing->state.raster, &state, sizeof state);
        drawing->state.changed |= CHANGED_RASTER;
    }
    drawing->raster_is_stale = false;
}

bool drawing_prepare(Context *gl, Use use, const Geometry *geometry)
{
    Drawing *drawing = gl->drawing;
    drawing_take_changes(gl);
    if (memcmp(&use, &drawing->use, sizeof use) != 0) {
        drawing->kernels_are_stale |= use.purpose != drawing->use.purpose;
        drawing->raster_is_stale |= use.purpose != drawing->use.purpose;
        drawing->vertex_is_stale = drawing->fragment_is_stale = true;
        drawing->use = use;
    }
    derive_samplers(gl);
    if (!update_kernels(gl, geometry) || (drawing->state.block_mask & PROGRAM_BLOCKS && !derive_program_blocks(gl))) {
        gl_out_of_memory(gl);
        return false;
    }
    /* Pixels take their depth from the raster position, which has no dirty bit. */
    if (drawing->raster_is_stale || use.purpose == PURPOSE_PIXELS)
        update_raster_state(gl);
    uint32_t due = (drawing->stale_blocks | 1u << BLOCK_CONSTANTS) & drawing->state.block_mask;
    for (uint32_t rest = due; rest; rest &= rest - 1)
        derive_block(gl, (BlockIndex)__builtin_ctz(rest));
    drawing->stale_blocks &= ~due;
    drawing->state.changed |= due;
    return true;
}

void drawing_queued(Context *gl)
{
    if (gl->drawing->target->draws_front)
        framebuffer_front_drawn(gl);
    if (UNLIKELY(raster_take_failure(gl->queue)))
        gl_out_of_memory(gl);
}

void draw_count_samples(Context *gl, Storage *counter)
{
    gl->drawing->state.sample_counter = counter;
    gl->drawing->fragment_is_stale = true;
}
