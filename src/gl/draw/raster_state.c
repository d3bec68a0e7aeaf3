/* From the context to the rasterizer's state. */
#include "gl/draw/drawing.h"

static Rect box_to_rect(Box box)
{
    /* Far enough out to be beyond any target, and near enough that sums fit. */
    enum { FAR_AWAY = 1 << 29 };
    int x = clamp_int(box.x, -FAR_AWAY, FAR_AWAY), y = clamp_int(box.y, -FAR_AWAY, FAR_AWAY);
    return (Rect){x, y, x + min_int(box.width, 2 * FAR_AWAY), y + min_int(box.height, 2 * FAR_AWAY)};
}

Rect derive_scissor(const Context *gl)
{
    return gl->scissor.enabled ? box_to_rect(gl->scissor.box) : (Rect){0, 0, INT32_MAX, INT32_MAX};
}

static void derive_depth_mapping(const Context *gl, RasterState *state)
{
    DepthRange range = gl->viewport.depth;
    state->depth_zero_to_one = gl->transform.clip_depth_mode == GL_ZERO_TO_ONE;
    state->depth_center = state->depth_zero_to_one ? range.near_z : (range.far_z + range.near_z) / 2;
    state->depth_scale = state->depth_zero_to_one ? range.far_z - range.near_z : (range.far_z - range.near_z) / 2;
    state->depth_clamp = gl->transform.depth_clamp;
}

/* They hold for bitmaps and colour images too, whose raster position may come from another range. */
static void derive_depth_limits(const Context *gl, RasterState *state)
{
    DepthRange range = gl->transform.depth_clamp ? gl->viewport.depth : (DepthRange){0, 1};
    state->depth_low = range.near_z < range.far_z ? range.near_z : range.far_z;
    state->depth_high = range.near_z < range.far_z ? range.far_z : range.near_z;
}

static void derive_polygons(const PolygonState *polygon, RasterState *state)
{
    state->front_is_clockwise = polygon->front_face == GL_CW;
    state->cull[FACE_FRONT] = polygon->cull && polygon->cull_face != GL_BACK;
    state->cull[FACE_BACK] = polygon->cull && polygon->cull_face != GL_FRONT;
    for (Face face = FACE_FRONT; face <= FACE_BACK; face++)
        state->draw_as[face] = polygon_dimension(polygon->mode[face]);
    state->offset[DIMENSION_POINTS] = polygon->offset_point;
    state->offset[DIMENSION_LINES] = polygon->offset_line;
    state->offset[DIMENSION_POLYGONS] = polygon->offset_fill;
    state->offset_factor = polygon->offset.factor;
    state->offset_units = polygon->offset.units * (float)settings()->polygon_offset_scale;
    state->offset_clamp = polygon->offset.clamp;
    state->offset_bias = polygon->offset.bias;
    state->polygon_stipple = polygon->stipple;
    if (polygon->stipple)
        memcpy(state->polygon_pattern, polygon->stipple_pattern, sizeof state->polygon_pattern);
}

void derive_raster_state(Context *gl, RasterState *state)
{
    memset(state, 0, sizeof *state);
    state->scissor = derive_scissor(gl);
    derive_depth_limits(gl, state);
    if (gl->drawing->use.purpose == PURPOSE_PIXELS) {
        state->depth_center = clamp01(gl->raster.window[2]);
        return;
    }
    state->viewport = box_to_rect(gl->viewport.box);
    state->flip_y = gl->transform.clip_origin == GL_UPPER_LEFT;
    derive_depth_mapping(gl, state);
    for (int i = 0; i < MAX_CLIP_PLANES; i++)
        state->user_planes |= gl->transform.clip_plane_enabled[i] << i;
    derive_polygons(&gl->polygon, state);

    state->multisample = drawing_is_multisampled(gl);
    state->smooth[DIMENSION_POINTS] = gl->point.smooth && !state->multisample;
    state->smooth[DIMENSION_LINES] = gl->line.smooth && !state->multisample;
    state->smooth[DIMENSION_POLYGONS] = gl->polygon.smooth && !state->multisample;
    state->point_sprite = gl->point.sprite;
    state->sprite_origin_is_top = gl->point.sprite_origin == GL_UPPER_LEFT;
    state->point_fade_size = state->multisample ? gl->point.fade_threshold : 0;
    state->line_width = gl->line.width;
    state->line_stipple = gl->line.stipple;
    state->line_pattern = (uint16_t)gl->line.stipple_pattern;
    state->line_repeat = (uint16_t)gl->line.stipple_factor;
}
