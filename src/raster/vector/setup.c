/* Set-up for one tile: each lane takes one primitive to its edges and planes.
 *
 * Positions are subpixels from the centre of the tile's first pixel. Their products stay under 2^50, so doubles hold
 * the edge functions exactly, and no step depends on the instruction set. */
#include "vector.h"

enum { PADDED_SLOTS = 2 * SETUP_SLOTS };

/* What each slot takes from its draw's Rules. The padding lets all slots from any one on be written at once. */
typedef struct SlotRules {
    double depth_units[PADDED_SLOTS], depth_center[PADDED_SLOTS], depth_scale[PADDED_SLOTS];
    double depth_low[PADDED_SLOTS], depth_high[PADDED_SLOTS];
    double sample_spread[PADDED_SLOTS]; /* 1 when coverage is taken at the samples, 0 when at the centre. */
    double depth_offset[SETUP_SLOTS];   /* The primitive's own. */
} SlotRules;

typedef struct Lanes {
    Native x[3], y[3];
    NativeFloats z[3], inverse_w[3];
    Native shape, soft_edges, width;
} Lanes;

/* a * x + b * y + c, with c in square subpixels. Edge i faces corner i. */
typedef struct Functions {
    Native a[3], b[3];
    Doubles c[3][2];
} Functions;

ALWAYS_INLINE void spread(double *from_slot, double value)
{
    for (int slot = 0; slot < SETUP_SLOTS; slot += DOUBLE_LANES)
        native_store(from_slot + slot, (Native)doubles_splat(value));
}

static void read_rules(SlotRules *restrict slots, Tile *restrict tile, int count)
{
    const Primitive *const *primitives = tile->job->primitives;
    unsigned starts = 0;
    const Draw *before = NULL;
    for (int slot = 0; slot < count; slot++) {
        slots->depth_offset[slot] = primitives[slot]->depth_offset;
        starts |= (unsigned)(primitives[slot]->draw != before) << slot;
        before = primitives[slot]->draw;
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

/* The byte of each Primitive at `offset`, from its last four words. */
ALWAYS_INLINE Native primitive_byte(const Native words[4], size_t offset)
{
    offset -= offsetof(Primitive, x0);
    return words[offset / 4] >> (int)(offset % 4 * 8) & 0xFF;
}

ALWAYS_INLINE void read_shapes(Tile *tile, int first, Lanes *lanes)
{
    const uint8_t *addresses[NATIVE_LANES];
    for (int i = 0; i < NATIVE_LANES; i++)
        addresses[i] = (const uint8_t *)&tile->job->primitives[first + i]->x0;
    Native words[4], zero = {0}, end = native_splat(TILE_SIZE - 1);
    native_gather_records(addresses, words);
    native_store(tile->edges.x0 + first, native_max((words[0] & 0xFFFF) - tile->area.x0, zero));
    native_store(tile->edges.y0 + first, native_max((words[0] >> 16) - tile->area.y0, zero));
    native_store(tile->edges.x1 + first, native_min((words[1] & 0xFFFF) - tile->area.x0, end));
    native_store(tile->edges.y1 + first, native_min((words[1] >> 16) - tile->area.y0, end));
    lanes->shape = primitive_byte(words, offsetof(Primitive, shape));
    lanes->soft_edges = primitive_byte(words, offsetof(Primitive, soft_edges));
    lanes->width = primitive_byte(words, offsetof(Primitive, width));
    tile->stippled_slots |= native_signs(primitive_byte(words, offsetof(Primitive, stippled)) != 0) << first;
}

ALWAYS_INLINE void read_corners(const Tile *tile, int first, Lanes *lanes)
{
    for (int corner = 0; corner < 3; corner++) {
        const uint8_t *addresses[NATIVE_LANES];
        for (int i = 0; i < NATIVE_LANES; i++)
            addresses[i] = tile->job->primitives[first + i]->vertices[corner];
        Native words[4];
        native_gather_records(addresses, words);
        lanes->x[corner] = words[0] - (tile->area.x0 * SUBPIXELS + HALF_PIXEL);
        lanes->y[corner] = words[1] - (tile->area.y0 * SUBPIXELS + HALF_PIXEL);
        lanes->z[corner] = (NativeFloats)words[2];
        lanes->inverse_w[corner] = (NativeFloats)words[3];
    }
    /* Lines and constants get the corners that they lack, with the first vertex's values, and so have planes too. */
    Native constant = lanes->shape == SHAPE_CONSTANT;
    lanes->x[1] += constant & SUBPIXELS;
    lanes->x[2] += (lanes->shape == SHAPE_Y_MAJOR_LINE) & SUBPIXELS;
    lanes->y[2] += ((lanes->shape == SHAPE_X_MAJOR_LINE) | constant) & SUBPIXELS;
}

/* Each is its corner's weight times the area. */
ALWAYS_INLINE Functions edge_functions(const Lanes *lanes)
{
    Functions edges;
    for (int i = 0; i < 3; i++) {
        int from = (i + 1) % 3, to = (i + 2) % 3;
        edges.a[i] = lanes->y[from] - lanes->y[to];
        edges.b[i] = lanes->x[to] - lanes->x[from];
        for (int half = 0; half < 2; half++)
            edges.c[i][half] = doubles_of_ints(lanes->x[from], half) * doubles_of_ints(lanes->y[to], half) -
                               doubles_of_ints(lanes->x[to], half) * doubles_of_ints(lanes->y[from], half);
    }
    return edges;
}

/* `weights` are the planes of corners 1 and 2, by term and half. */
ALWAYS_INLINE void set_up_depth(Setup *setup, const SlotRules *rules, const Lanes *lanes, Doubles weights[2][3][2],
                                int first, int half)
{
    int slot = first + half * DOUBLE_LANES;
    Doubles offset = doubles_load(rules->depth_offset + slot) * doubles_load(rules->depth_units + slot);
    Doubles center = doubles_load(rules->depth_center + slot) + offset, depth[3];
    for (int i = 0; i < 3; i++)
        depth[i] = center + doubles_load(rules->depth_scale + slot) * doubles_of_floats(lanes->z[i], half);
    for (int term = 0; term < 3; term++) {
        Doubles change =
            weights[0][term][half] * (depth[1] - depth[0]) + weights[1][term][half] * (depth[2] - depth[0]);
        native_store(setup->depth[term] + slot, (Native)(term == 0 ? depth[0] + change : change));
    }
    Doubles low = doubles_load(rules->depth_low + slot), high = doubles_load(rules->depth_high + slot);
    Doubles nearest = doubles_min(doubles_min(depth[0], depth[1]), depth[2]);
    Doubles farthest = doubles_max(doubles_max(depth[0], depth[1]), depth[2]);
    native_store(setup->depth_low + slot, (Native)doubles_min(doubles_max(nearest, low), high));
    native_store(setup->depth_high + slot, (Native)doubles_min(doubles_max(farthest, low), high));
}

ALWAYS_INLINE void set_up_planes(Setup *setup, const SlotRules *rules, const Lanes *lanes, const Functions *edges,
                                 const Doubles area[2], int first)
{
    Doubles weights[2][3][2];
    for (int half = 0; half < 2; half++) {
        Doubles inverse = 1 / area[half], per_pixel = inverse * (double)SUBPIXELS;
        for (int i = 0; i < 2; i++) {
            weights[i][0][half] = edges->c[i + 1][half] * inverse;
            weights[i][1][half] = doubles_of_ints(edges->a[i + 1], half) * per_pixel;
            weights[i][2][half] = doubles_of_ints(edges->b[i + 1], half) * per_pixel;
        }
        set_up_depth(setup, rules, lanes, weights, first, half);
    }
    const NativeFloats *w = lanes->inverse_w;
    for (int term = 0; term < 3; term++) {
        NativeFloats second = floats_of_doubles(weights[0][term]), third = floats_of_doubles(weights[1][term]);
        NativeFloats change = second * (w[1] - w[0]) + third * (w[2] - w[0]);
        native_store(setup->inverse_w[term] + first, (Native)(term == 0 ? w[0] + change : change));
        native_store(setup->weights[0][term] + first, (Native)(second * w[1]));
        native_store(setup->weights[1][term] + first, (Native)(third * w[2]));
    }
}

/* Makes inside at least 0. A pixel exactly on an edge belongs to the triangle right of it, or else above it. */
ALWAYS_INLINE void turn_inwards(Functions *edges, const Doubles area[2])
{
    Native flip = (Native)floats_of_doubles(area) >> 31;
    for (int i = 0; i < 3; i++) {
        edges->a[i] = (edges->a[i] ^ flip) - flip;
        edges->b[i] = (edges->b[i] ^ flip) - flip;
        Native excluded = (edges->a[i] + (edges->b[i] <= 0)) >> 31;
        for (int half = 0; half < 2; half++)
            edges->c[i][half] = edges->c[i][half] * doubles_of_ints(flip | 1, half) + doubles_of_ints(excluded, half);
    }
}

/* A line is the band between two edges that lie half its width to each side along the minor axis. A rectangle has no
 * edges, and a soft edge moves out by half a pixel. */
ALWAYS_INLINE void adjust_edges(Functions *edges, const Lanes *lanes)
{
    Native triangle = lanes->shape == SHAPE_TRIANGLE, x_major = lanes->shape == SHAPE_X_MAJOR_LINE;
    Native line = x_major | (lanes->shape == SHAPE_Y_MAJOR_LINE);
    Native a = edges->a[2] & line, b = edges->b[2] & line, across = (b & x_major) | (a & ~x_major);
    for (int i = 0; i < 3; i++) {
        edges->a[i] &= triangle;
        edges->b[i] &= triangle;
        Native reach = native_max(edges->a[i], -edges->a[i]) + native_max(edges->b[i], -edges->b[i]);
        reach &= (lanes->soft_edges & 1 << i) != 0;
        for (int half = 0; half < 2; half++)
            edges->c[i][half] = edges->c[i][half] * doubles_of_ints(-triangle, half) +
                                doubles_of_ints(reach, half) * (double)HALF_PIXEL;
    }
    for (int half = 0; half < 2; half++) {
        Doubles at_start = doubles_of_ints(a, half) * doubles_of_ints(lanes->x[0], half) +
                           doubles_of_ints(b, half) * doubles_of_ints(lanes->y[0], half);
        Doubles half_width = doubles_of_ints(across, half) * doubles_of_ints(lanes->width * HALF_PIXEL, half);
        edges->c[0][half] += half_width - at_start;
        edges->c[1][half] += half_width + at_start + doubles_of_ints(line, half);
    }
    edges->a[0] += a;
    edges->b[0] += b;
    edges->a[1] -= a;
    edges->b[1] -= b;
}

/* Steps are whole pixels, so rounding the constant down to them keeps every sign. Past 2^30 a sign holds across the
 * tile, so the constant can stop there. */
ALWAYS_INLINE Native to_pixel_steps(Doubles low, Doubles high)
{
    Doubles halves[2] = {low, high};
    for (int half = 0; half < 2; half++) {
        Doubles halfway = (halves[half] - (SUBPIXELS - 1) / 2.0) * (1.0 / SUBPIXELS);
        halves[half] = doubles_min(doubles_max(halfway, doubles_splat(-0x1p30)), doubles_splat(0x1p30));
    }
    return ints_of_doubles(halves);
}

ALWAYS_INLINE void store_edges(Tile *tile, const Functions *edges, const SlotRules *rules, int first)
{
    for (int i = 0; i < 3; i++) {
        native_store(tile->edges.a[i] + first, edges->a[i]);
        native_store(tile->edges.b[i] + first, edges->b[i]);
        if (tile->samples == 1) {
            native_store(tile->edges.c[0][i] + first, to_pixel_steps(edges->c[i][0], edges->c[i][1]));
            continue;
        }
#pragma GCC unroll 1
        for (int sample = 0; sample < MULTISAMPLE_COUNT; sample++) {
            Doubles c[2];
            for (int half = 0; half < 2; half++) {
                Doubles shift = doubles_of_ints(edges->a[i], half) * (double)sample_positions[sample][0] +
                                doubles_of_ints(edges->b[i], half) * (double)sample_positions[sample][1];
                c[half] = edges->c[i][half] + shift * doubles_load(rules->sample_spread + first + half * DOUBLE_LANES);
            }
            native_store(tile->edges.c[sample][i] + first, to_pixel_steps(c[0], c[1]));
        }
    }
}

void FOR_THIS_ISA(set_up)(Tile *tile)
{
    int count = (int)align_up((size_t)tile->pending_count, NATIVE_LANES);
    /* The slots past the last primitive repeat it. */
    const Primitive *last = tile->job->primitives[tile->pending_count - 1];
    for (int slot = tile->pending_count; slot < count; slot++)
        tile->job->primitives[slot] = last;
    SlotRules rules;
    read_rules(&rules, tile, count);
    tile->stippled_slots = 0;
    for (int first = 0; first < count; first += NATIVE_LANES) {
        Lanes lanes;
        read_shapes(tile, first, &lanes);
        read_corners(tile, first, &lanes);
        Functions edges = edge_functions(&lanes);
        Doubles area[2] = {edges.c[0][0] + edges.c[1][0] + edges.c[2][0],
                           edges.c[0][1] + edges.c[1][1] + edges.c[2][1]};
        set_up_planes(&tile->job->setup, &rules, &lanes, &edges, area, first);
        turn_inwards(&edges, area);
        if (native_signs((lanes.shape | lanes.soft_edges) != SHAPE_TRIANGLE))
            adjust_edges(&edges, &lanes);
        store_edges(tile, &edges, &rules, first);
    }
}
