/* Set-up of up to 16 primitives at once, for one tile. The loops over slots are written for the compiler to vectorise.
 *
 * Positions are subpixels from the centre of the tile's first pixel. Their products stay under 2^50, so doubles hold
 * the edge functions exactly, and no step depends on the instruction set. */
#include "vector.h"

#include <math.h>
#include <stdlib.h>

enum { PADDED_SLOTS = 2 * SETUP_SLOTS };

typedef struct Slots {
    int32_t x[3][SETUP_SLOTS], y[3][SETUP_SLOTS];
    float z[3][SETUP_SLOTS], inverse_w[3][SETUP_SLOTS];
    int32_t shape[SETUP_SLOTS], soft_edges[SETUP_SLOTS], width[SETUP_SLOTS];
    double depth_offset[SETUP_SLOTS];
    /* From the Rules. The padding lets a whole vector be written at any slot. */
    double depth_units[PADDED_SLOTS], depth_center[PADDED_SLOTS], depth_scale[PADDED_SLOTS];
    double depth_low[PADDED_SLOTS], depth_high[PADDED_SLOTS];
    double sample_spread[PADDED_SLOTS];   /* 1 when coverage is taken at the samples, 0 when at the centre. */
    double edge_constant[3][SETUP_SLOTS]; /* In square subpixels; inside is at least 0. */
    unsigned special;                     /* The slots whose edges are not simply a triangle's. */
} Slots;

ALWAYS_INLINE double lesser(double a, double b)
{
    return a < b ? a : b;
}

ALWAYS_INLINE double greater(double a, double b)
{
    return a > b ? a : b;
}

ALWAYS_INLINE void spread(double *from_slot, double value)
{
    for (int slot = 0; slot < SETUP_SLOTS; slot++)
        from_slot[slot] = value;
}

static void read_rules(Slots *restrict slots, Tile *restrict tile, int count)
{
    const Primitive *const *primitives = tile->job->primitives;
    unsigned starts = 1;
    for (int slot = 0; slot < count; slot++) {
        slots->depth_offset[slot] = primitives[slot]->depth_offset;
        starts |= (unsigned)(slot && primitives[slot]->draw != primitives[slot - 1]->draw) << slot;
    }
    tile->draw_starts = starts;
    for (const Rules *last = NULL; starts; starts &= starts - 1) {
        int slot = __builtin_ctz(starts);
        const Rules *rules = primitives[slot]->draw->rules;
        if (rules == last)
            continue;
        last = rules;
        spread(slots->depth_units + slot, rules->depth_units);
        spread(slots->depth_center + slot, rules->depth_center);
        spread(slots->depth_scale + slot, rules->depth_scale);
        spread(slots->depth_low + slot, rules->depth_low);
        spread(slots->depth_high + slot, rules->depth_high);
        spread(slots->sample_spread + slot, rules->sample_reach ? 1.0 : 0.0);
    }
}

ALWAYS_INLINE void read_corner(Slots *restrict slots, const Tile *tile, int first, int corner, Native x, Native y)
{
    const uint8_t *addresses[NATIVE_LANES];
#pragma GCC unroll 16
    for (int i = 0; i < NATIVE_LANES; i++)
        addresses[i] = tile->job->primitives[first + i]->vertices[corner];
    Native words[4];
    native_gather_records(addresses, words);
    native_store(slots->x[corner] + first, words[0] + x - (tile->area.x0 * SUBPIXELS + HALF_PIXEL));
    native_store(slots->y[corner] + first, words[1] + y - (tile->area.y0 * SUBPIXELS + HALF_PIXEL));
    native_store(slots->z[corner] + first, words[2]);
    native_store(slots->inverse_w[corner] + first, words[3]);
}

/* The byte of each Primitive at `offset`, from its last four words. */
ALWAYS_INLINE Native primitive_byte(const Native words[4], size_t offset)
{
    offset -= offsetof(Primitive, x0);
    return words[offset / 4] >> (int)(offset % 4 * 8) & 0xFF;
}

ALWAYS_INLINE void read_primitives(Slots *restrict slots, Tile *restrict tile, int first)
{
    const uint8_t *addresses[NATIVE_LANES];
#pragma GCC unroll 16
    for (int i = 0; i < NATIVE_LANES; i++)
        addresses[i] = (const uint8_t *)opaque((uintptr_t)tile->job->primitives[first + i]) + offsetof(Primitive, x0);
    Native words[4], zero = {0}, end = native_splat(TILE_SIZE - 1);
    native_gather_records(addresses, words);
    native_store(tile->edges.x0 + first, native_max((words[0] & 0xFFFF) - tile->area.x0, zero));
    native_store(tile->edges.y0 + first, native_max((words[0] >> 16) - tile->area.y0, zero));
    native_store(tile->edges.x1 + first, native_min((words[1] & 0xFFFF) - tile->area.x0, end));
    native_store(tile->edges.y1 + first, native_min((words[1] >> 16) - tile->area.y0, end));
    Native shape = primitive_byte(words, offsetof(Primitive, shape));
    Native soft_edges = primitive_byte(words, offsetof(Primitive, soft_edges));
    native_store(slots->shape + first, shape);
    native_store(slots->soft_edges + first, soft_edges);
    native_store(slots->width + first, primitive_byte(words, offsetof(Primitive, width)));
    slots->special |= native_signs((shape | soft_edges) != SHAPE_TRIANGLE) << first;
    tile->stippled_slots |= native_signs(primitive_byte(words, offsetof(Primitive, stippled)) != 0) << first;

    /* Lines and constants get the corners that they lack, with the first vertex's values, and so have planes too. */
    Native constant = shape == SHAPE_CONSTANT;
    read_corner(slots, tile, first, 0, zero, zero);
    read_corner(slots, tile, first, 1, constant & SUBPIXELS, zero);
    read_corner(slots, tile, first, 2, (shape == SHAPE_Y_MAJOR_LINE) & SUBPIXELS,
                ((shape == SHAPE_X_MAJOR_LINE) | constant) & SUBPIXELS);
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
    double center = slots->depth_center[slot] + slots->depth_offset[slot] * slots->depth_units[slot];
    for (int i = 0; i < 3; i++)
        depth[i] = center + slots->depth_scale[slot] * slots->z[i][slot];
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

/* A line is the band between two edges that lie half its width to each side along the minor axis. A rectangle has no
 * edges, and a soft edge moves out by half a pixel. Masks and factors of 0 or 1 choose, so that this vectorises. */
ALWAYS_INLINE void adjust_edges(Slots *restrict slots, Edges *restrict edges, int slot)
{
    int32_t shape = slots->shape[slot], triangle = -(shape == SHAPE_TRIANGLE);
    int32_t x_major = -(shape == SHAPE_X_MAJOR_LINE), line = x_major | -(shape == SHAPE_Y_MAJOR_LINE);
    int32_t a = edges->a[2][slot] & line, b = edges->b[2][slot] & line;
    double at_origin = -((double)a * slots->x[0][slot] + (double)b * slots->y[0][slot]);
    double half_width = (double)((b & x_major) | (a & ~x_major)) * (slots->width[slot] * HALF_PIXEL);
    double constants[3] = {half_width + at_origin, half_width - at_origin + line, 0};
    for (int i = 0; i < 3; i++) {
        int32_t own_a = edges->a[i][slot] & triangle, own_b = edges->b[i][slot] & triangle;
        int32_t reach = (abs(own_a) + abs(own_b)) & -(slots->soft_edges[slot] >> i & 1);
        slots->edge_constant[i][slot] =
            slots->edge_constant[i][slot] * -triangle + (double)reach * HALF_PIXEL + constants[i];
        edges->a[i][slot] = own_a + (i == 0 ? a : i == 1 ? -a : 0);
        edges->b[i][slot] = own_b + (i == 0 ? b : i == 1 ? -b : 0);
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
    /* The slots past the last primitive repeat it. */
    for (int slot = tile->pending_count; slot < count; slot++)
        tile->job->primitives[slot] = tile->job->primitives[slot - 1];
    slots.special = tile->stippled_slots = 0;
    read_rules(&slots, tile, count);
#pragma GCC unroll 1
    for (int first = 0; first < count; first += NATIVE_LANES)
        read_primitives(&slots, tile, first);
    for (int first = 0; first < count; first += NATIVE_LANES) {
#pragma GCC unroll 1
        for (int slot = first; slot < first + NATIVE_LANES; slot++)
            set_up_slot(&slots, &tile->edges, &tile->job->setup, slot);
        if (slots.special >> first & ((1u << NATIVE_LANES) - 1))
#pragma GCC unroll 1
            for (int slot = first; slot < first + NATIVE_LANES; slot++)
                adjust_edges(&slots, &tile->edges, slot);
        finish_edges(&slots, &tile->edges, first, tile->samples);
    }
}
