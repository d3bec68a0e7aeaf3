/* What follows from a raster state and its target. */
#include "geometry.h"

/* In pixels from the viewport's centre. It keeps an edge's steps under 2^23, so a tile's edge values fit 32 bits. */
#define GUARD_BAND 16000.0f

/* The standard rotated grid. */
const int8_t sample_positions[MULTISAMPLE_COUNT][2] = {{-32, -96}, {96, -32}, {-96, 32}, {32, 96}};
enum { SAMPLE_REACH = 96 };

static Projection project_to(Rect viewport, bool flip_y)
{
    Projection projection;
    int start[2] = {viewport.x0, viewport.y0}, size[2] = {viewport.x1 - viewport.x0, viewport.y1 - viewport.y0};
    for (int axis = 0; axis < 2; axis++) {
        /* A viewport farther out than this shows nothing, wherever it is. */
        int near_start = clamp_int(start[axis], -4 * MAX_SURFACE_SIZE, 4 * MAX_SURFACE_SIZE);
        projection.scale[axis] = (float)(size[axis] * HALF_PIXEL);
        projection.center[axis] = near_start * SUBPIXELS + size[axis] * HALF_PIXEL;
        projection.guard[axis] = 2 * GUARD_BAND / (float)max_int(size[axis], 1);
    }
    if (flip_y)
        projection.scale[1] = -projection.scale[1];
    return projection;
}

void rules_derive(Rules *rules, const RasterState *state, const RenderTarget *target)
{
    rules->state = *state;
    rules->projection = project_to(state->viewport, state->flip_y);
    rules->bounds = rect_intersect(state->scissor, (Rect){0, 0, target->width, target->height});
    rules->view_bounds = rect_intersect(rules->bounds, state->viewport);
    const int32_t *center = rules->projection.center;
    int half_width = (state->viewport.x1 - state->viewport.x0) * HALF_PIXEL,
        half_height = (state->viewport.y1 - state->viewport.y0) * HALF_PIXEL;
    rules->view =
        (Rect){center[0] - half_width, center[1] - half_height, center[0] + half_width, center[1] + half_height};
    rules->line_width = (uint8_t)clamp_double(state->line_width + 0.5, 1, MAX_STROKE_WIDTH);
    rules->sample_reach = state->multisample ? SAMPLE_REACH : 0;

    rules->depth_format = target->depth.surface ? target->depth.surface->format : SURFACE_DEPTH24;
    double units = depth_scale(rules->depth_format), tie = depth_tie_break(rules->depth_format);
    rules->depth_units = units;
    rules->depth_center = state->depth_center * units + tie;
    rules->depth_scale = state->depth_scale * units;
    rules->depth_low = state->depth_low * units + tie;
    rules->depth_high = state->depth_high * units + tie;
}
