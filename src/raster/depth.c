/* The numbers of the depth stage: each format's units, and polygon offset. docs/depth.md gives the reasoning. */
#include "geometry.h"

#include <math.h>

double depth_scale(SurfaceFormat format)
{
    switch (format) {
    case SURFACE_DEPTH16: return 65535.0;
    case SURFACE_DEPTH24: return 16777215.0;
    case SURFACE_DEPTH32: return 4294967295.0;
    /* A float has no fixed half step to add, so this is its tie break: halves round up, and not to even. */
    default: return 1 + 0x1p-40;
    }
}

double depth_tie_break(SurfaceFormat format)
{
    return format == SURFACE_DEPTH32F ? 0.0 : 0x1p-16;
}

uint32_t depth_encode(SurfaceFormat format, double depth)
{
    if (format == SURFACE_DEPTH32F)
        return float_bits((float)(clamp01(depth) * depth_scale(format)));
    return (uint32_t)(clamp01(depth) * depth_scale(format) + depth_tie_break(format) + 0.5);
}

double depth_decode(SurfaceFormat format, uint32_t word)
{
    return format == SURFACE_DEPTH32F ? float_from_bits(word) : word / depth_scale(format);
}

/* The specification's r. */
static double resolvable_step(SurfaceFormat format, double largest_depth)
{
    if (format == SURFACE_DEPTH32F)
        return float_from_bits(float_bits((float)clamp01(largest_depth)) & 0x7F800000u) * 0x1p-23;
    /* Vertices are floats, so a step below 2^-23 would not part two triangles of one plane. */
    return (format == SURFACE_DEPTH32 ? 512.0 : format == SURFACE_DEPTH24 ? 2.0 : 1.0) / depth_scale(format);
}

double polygon_offset(const Rules *rules, const Vertex *const *corners, int count)
{
    const RasterState *state = &rules->state;
    const Vertex *first = corners[0];
    /* The normal, summed over a fan: a sliver that clipping left then has little say. */
    double area = 0, along_x = 0, along_y = 0, largest = 0;
    for (int i = 1; i + 1 < count; i++) {
        const Vertex *b = corners[i], *c = corners[i + 1];
        double bx = b->x - first->x, by = b->y - first->y, bz = (double)b->z - first->z;
        double cx = c->x - first->x, cy = c->y - first->y, cz = (double)c->z - first->z;
        area += bx * cy - cx * by;
        along_x += bz * cy - cz * by;
        along_y += cz * bx - bz * cx;
    }
    for (int i = 0; i < count; i++) {
        double depth = state->depth_center + state->depth_scale * corners[i]->z;
        largest = depth > largest ? depth : largest;
    }
    double steepest = fabs(along_x) > fabs(along_y) ? along_x : along_y;
    double slope = area != 0 ? fabs(steepest * state->depth_scale * SUBPIXELS / area) : 0;
    double offset = state->offset_factor * slope + state->offset_units * resolvable_step(rules->depth_format, largest) +
                    state->offset_bias;
    if (state->offset_clamp > 0 ? offset > state->offset_clamp
                                : state->offset_clamp < 0 && offset < state->offset_clamp)
        return state->offset_clamp;
    return isnan(offset) ? 0 : clamp_double(offset, -0x1p64, 0x1p64);
}
