/* Set-up of up to 16 primitives at once, for one tile. The loops over slots are written for the compiler to vectorise.
 *
 * Positions are subpixels from the centre of the tile's first pixel. Their products stay under 2^50, so doubles hold
 * the edge functions exactly, and no step depends on the instruction set. */
#include "vector.h"

#include <math.h>
#include <stdlib.h>

typedef struct Slots {
    int32_t x[3][SETUP_SLOTS], y[3][SETUP_SLOTS];
    float z[3][SETUP_SLOTS], inverse_w[3][SETUP_SLOTS];
    double depth_center[SETUP_SLOTS], depth_scale[SETUP_SLOTS], depth_low[SETUP_SLOTS], depth_high[SETUP_SLOTS];
    double sample_spread[SETUP_SLOTS];    /* 1 when coverage is taken at the samples, 0 when at the centre. */
    double edge_constant[3][SETUP_SLOTS]; /* In square subpixels; inside is at least 0. */
} Slots;

ALWAYS_INLINE double lesser(double a, double b)
{
    return a < b ? a : b;
}

ALWAYS_INLINE double greater(double a, double b)
{
    return a > b ? a : b;
}

/* Lines and constants get the corners that they lack, with the first vertex's values, and so have planes too. */
static void complete_corners(Slots *slots, int slot, Shape shape)
{
    slots->x[1][slot] += shape == SHAPE_CONSTANT ? SUBPIXELS : 0;
    slots->x[2][slot] += shape == SHAPE_Y_MAJOR_LINE ? SUBPIXELS : 0;
    slots->y[2][slot] += shape == SHAPE_X_MAJOR_LINE || shape == SHAPE_CONSTANT ? SUBPIXELS : 0;
}

/* Gives the slots whose edges are not simply a triangle's. Those past the last primitive repeat it. */
static unsigned fill_slots(Slots *restrict slots, const Tile *tile, int count)
{
    int32_t origin_x = tile->area.x0 * SUBPIXELS + HALF_PIXEL, origin_y = tile->area.y0 * SUBPIXELS + HALF_PIXEL;
    unsigned special = 0;
    for (int slot = 0; slot < count; slot++) {
        const Primitive *primitive = tile->job.primitives[min_int(slot, tile->pending_count - 1)];
        const Rules *rules = primitive->draw->rules;
        for (int i = 0; i < 3; i++) {
            const Vertex *vertex = (const Vertex *)primitive->vertices[i];
            slots->x[i][slot] = vertex->x - origin_x;
            slots->y[i][slot] = vertex->y - origin_y;
            slots->z[i][slot] = vertex->z;
            slots->inverse_w[i][slot] = vertex->inverse_w;
        }
        slots->depth_center[slot] = rules->depth_center + primitive->depth_offset * rules->depth_units;
        slots->depth_scale[slot] = rules->depth_scale;
        slots->depth_low[slot] = rules->depth_low;
        slots->depth_high[slot] = rules->depth_high;
        slots->sample_spread[slot] = rules->sample_reach ? 1.0 : 0.0;
        if (primitive->shape != SHAPE_TRIANGLE || primitive->soft_edges) {
            complete_corners(slots, slot, primitive->shape);
            special |= 1u << slot;
        }
    }
    return special;
}

/* Edge i faces corner i, and its function is that corner's weight times the area. */
ALWAYS_INLINE void set_up_slot(Slots *restrict slots, Edges *restrict edges, Setup *restrict setup, int slot)
{
    double a[3], b[3], c[3];
    int32_t whole_a[3], whole_b[3];
    for (int i = 0; i < 3; i++) {
        int from = (i + 1) % 3, to = (i + 2) % 3;
        a[i] = whole_a[i] = slots->y[from][slot] - slots->y[to][slot];
        b[i] = whole_b[i] = slots->x[to][slot] - slots->x[from][slot];
        c[i] = (double)slots->x[from][slot] * slots->y[to][slot] - (double)slots->x[to][slot] * slots->y[from][slot];
    }
    double area = c[0] + c[1] + c[2], inverse_area = 1 / area, sign = copysign(1, area);
    int32_t flip = (int32_t)sign >> 31;
    for (int i = 0; i < 3; i++) {
        int32_t inward_x = (whole_a[i] ^ flip) - flip, inward_y = (whole_b[i] ^ flip) - flip;
        edges->a[i][slot] = inward_x;
        edges->b[i][slot] = inward_y;
        /* The fill rule: a pixel exactly on an edge belongs to the triangle right of it, or else above it. */
        int32_t excluded = inward_x - (inward_y <= 0) < 0;
        slots->edge_constant[i][slot] = c[i] * sign - excluded;
    }

    const double *terms[3] = {c, a, b};
    double depth[3], per_pixel[3] = {inverse_area, inverse_area * SUBPIXELS, inverse_area * SUBPIXELS};
    for (int i = 0; i < 3; i++)
        depth[i] = slots->depth_center[slot] + slots->depth_scale[slot] * slots->z[i][slot];
    for (int term = 0; term < 3; term++) {
        double weight1 = terms[term][1] * per_pixel[term], weight2 = terms[term][2] * per_pixel[term];
        double change = weight1 * (depth[1] - depth[0]) + weight2 * (depth[2] - depth[0]);
        setup->depth[term][slot] = term == 0 ? depth[0] + change : change;

        float narrow1 = (float)weight1, narrow2 = (float)weight2, first = slots->inverse_w[0][slot];
        float w_change = narrow1 * (slots->inverse_w[1][slot] - first) + narrow2 * (slots->inverse_w[2][slot] - first);
        setup->inverse_w[term][slot] = term == 0 ? first + w_change : w_change;
        setup->weights[0][term][slot] = narrow1 * slots->inverse_w[1][slot];
        setup->weights[1][term][slot] = narrow2 * slots->inverse_w[2][slot];
    }
    double low = slots->depth_low[slot], high = slots->depth_high[slot];
    setup->depth_low[slot] = lesser(greater(lesser(lesser(depth[0], depth[1]), depth[2]), low), high);
    setup->depth_high[slot] = lesser(greater(greater(greater(depth[0], depth[1]), depth[2]), low), high);
}

static void set_edge(Slots *slots, Edges *edges, int slot, int edge, int32_t a, int32_t b, double c)
{
    edges->a[edge][slot] = a;
    edges->b[edge][slot] = b;
    slots->edge_constant[edge][slot] = c;
}

/* A line is the band between two edges that lie half its width to each side along the minor axis. */
static void set_line_edges(Slots *slots, Edges *edges, int slot, const Primitive *line)
{
    int32_t a = edges->a[2][slot], b = edges->b[2][slot];
    double at_origin = -((double)a * slots->x[0][slot] + (double)b * slots->y[0][slot]);
    double half_width = (double)(line->shape == SHAPE_X_MAJOR_LINE ? b : a) * line->width * HALF_PIXEL;
    set_edge(slots, edges, slot, 0, a, b, half_width + at_origin);
    set_edge(slots, edges, slot, 1, -a, -b, half_width - at_origin - 1);
    set_edge(slots, edges, slot, 2, 0, 0, 0);
}

static void adjust_edges(Slots *slots, Edges *edges, int slot, const Primitive *primitive)
{
    if (primitive->shape == SHAPE_X_MAJOR_LINE || primitive->shape == SHAPE_Y_MAJOR_LINE) {
        set_line_edges(slots, edges, slot, primitive);
        return;
    }
    for (int i = 0; i < 3; i++) {
        if (primitive->shape != SHAPE_TRIANGLE)
            set_edge(slots, edges, slot, i, 0, 0, 0);
        else if (primitive->soft_edges >> i & 1)
            slots->edge_constant[i][slot] += (double)(abs(edges->a[i][slot]) + abs(edges->b[i][slot])) * HALF_PIXEL;
    }
}

/* Steps are whole pixels, so rounding the constant down to them keeps every sign. Past 2^30 a sign holds across the
 * tile, so the constant can stop there. */
ALWAYS_INLINE int32_t to_pixel_steps(double constant)
{
    double halfway = (constant - (SUBPIXELS - 1) / 2.0) * (1.0 / SUBPIXELS);
    return (int32_t)((lesser(greater(halfway, -0x1p30), 0x1p30) + 0x1.8p52) - 0x1.8p52);
}

ALWAYS_INLINE void finish_edges(const Slots *restrict slots, Edges *restrict edges, int first, int samples)
{
    for (int i = 0; i < 3; i++) {
        if (samples == 1) {
            for (int slot = first; slot < first + NATIVE_LANES; slot++)
                edges->c[0][i][slot] = to_pixel_steps(slots->edge_constant[i][slot]);
            continue;
        }
        for (int sample = 0; sample < MULTISAMPLE_COUNT; sample++) {
            double x = sample_positions[sample][0], y = sample_positions[sample][1];
            for (int slot = first; slot < first + NATIVE_LANES; slot++) {
                double shift = (edges->a[i][slot] * x + edges->b[i][slot] * y) * slots->sample_spread[slot];
                edges->c[sample][i][slot] = to_pixel_steps(slots->edge_constant[i][slot] + shift);
            }
        }
    }
}

void FOR_THIS_ISA(set_up)(Tile *tile)
{
    Slots slots;
    int count = (int)align_up((size_t)tile->pending_count, NATIVE_LANES);
    unsigned special = fill_slots(&slots, tile, count) & ((1u << tile->pending_count) - 1);
    for (int first = 0; first < count; first += NATIVE_LANES)
#pragma GCC unroll 1
        for (int slot = first; slot < first + NATIVE_LANES; slot++)
            set_up_slot(&slots, &tile->edges, &tile->job.setup, slot);
    for (; special; special &= special - 1)
        adjust_edges(&slots, &tile->edges, __builtin_ctz(special), tile->job.primitives[__builtin_ctz(special)]);
    for (int first = 0; first < count; first += NATIVE_LANES)
        finish_edges(&slots, &tile->edges, first, tile->samples);
}
