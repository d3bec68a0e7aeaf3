/* Culls and bins filled triangles, a vector of them at a time. In a dense model most cover no pixel, and end here. */
#include "vector.h"

enum {
    GROUP = 32,
    /* Within this extent, in subpixels, an area is a sum of 16-bit products. */
    MODEST_EXTENT = 126 * SUBPIXELS,
    WINDOW = 4
};

typedef struct Triangles {
    Native x[3], y[3];
} Triangles;

typedef struct Group {
    const uint8_t *vertices[3][GROUP];
    int32_t first[GROUP], last[GROUP];            /* Pixels: x in the low half, and y in the high. */
    uint32_t drawn, irregular, counter_clockwise; /* Sets. The irregular are drawn, but need clipping or are huge. */
} Group;

ALWAYS_INLINE Native least_of(const Native values[3])
{
    return native_min(native_min(values[0], values[1]), values[2]);
}

ALWAYS_INLINE Native greatest_of(const Native values[3])
{
    return native_max(native_max(values[0], values[1]), values[2]);
}

ALWAYS_INLINE Native halves(Native low, Native high)
{
    return (low & 0xFFFF) | native_shl(high, 16);
}

ALWAYS_INLINE Triangles read_triangles(const Geometer *geometer, const Piece *pieces, Group *group, int first)
{
    const uint8_t *vertices = geometer->vertices;
    const uint32_t *elements = geometer->assembly.elements;
    size_t size = geometer->vertex_size;
    Triangles triangles;
#pragma GCC unroll 3
    for (int corner = 0; corner < 3; corner++) {
        const uint8_t *addresses[NATIVE_LANES];
#pragma GCC unroll 16
        for (int i = 0; i < NATIVE_LANES; i++)
            group->vertices[corner][first + i] = addresses[i] =
                vertices + opaque(elements[pieces[first + i].corners[corner]]) * size;
        Native words[4];
        native_gather_records(addresses, words);
        triangles.x[corner] = words[0];
        triangles.y[corner] = words[1];
    }
    return triangles;
}

/* Negative where none of the 4 by 4 pixels from the origin has its centre in the triangle or on its rim. Each half of
 * a lane takes two of the rows. `flip` is -1 for a clockwise triangle. */
ALWAYS_INLINE Native misses_window(const Triangles *t, const Native at_origin[3], Native flip)
{
    Native values[2][3], across[3], missed = native_splat(-1);
    for (int i = 0; i < 3; i++) {
        int from = (i + 1) % 3, to = (i + 2) % 3;
        Native a = ((t->y[from] - t->y[to]) ^ flip) - flip, b = ((t->x[to] - t->x[from]) ^ flip) - flip;
        Native c = ((at_origin[i] ^ flip) - flip) >> SUBPIXEL_BITS;
        across[i] = halves(a, a);
        values[0][i] = halves(c, c + b + b);
        values[1][i] = native_add16(values[0][i], halves(b, b));
    }
    for (int step = 0; step < 2 * WINDOW; step++) {
        Native *row = values[step / WINDOW];
        missed &= row[0] | row[1] | row[2];
        for (int i = 0; i < 3; i++)
            row[i] = native_add16(row[i], across[i]);
    }
    return missed & native_shl(missed, 16);
}

/* As pixels_within, for the first pixel and for the last. */
ALWAYS_INLINE Native pixel_from(Native subpixels, int reach)
{
    return (subpixels + (HALF_PIXEL - 1 - reach)) >> SUBPIXEL_BITS;
}

ALWAYS_INLINE Native pixel_before(Native subpixels, int reach)
{
    return (subpixels + (reach - HALF_PIXEL - 1)) >> SUBPIXEL_BITS;
}

ALWAYS_INLINE void sift(const Rules *rules, Triangles t, const int32_t culled[2], Group *group, int first)
{
    Native outside = least_of(t.x) == VERTEX_OUTSIDE;
    Native rejected = (greatest_of(t.x) == VERTEX_OUTSIDE) & ((t.y[0] & t.y[1] & t.y[2]) != 0);
    for (int i = 0; i < 3; i++)
        t.x[i] &= ~outside;
    Native left = least_of(t.x), right = greatest_of(t.x), bottom = least_of(t.y), top = greatest_of(t.y);
    Native huge = native_max(right - left, top - bottom) > MODEST_EXTENT, irregular = outside | huge;
    int reach = rules->sample_reach;
    Native x0 = pixel_from(left, reach), x1 = pixel_before(right, reach);
    Native y0 = pixel_from(bottom, reach), y1 = pixel_before(top, reach);

    Native at_origin[3];
    for (int i = 0; i < 3; i++) {
        t.x[i] = (t.x[i] - (x0 * SUBPIXELS + HALF_PIXEL)) & ~huge;
        t.y[i] = (t.y[i] - (y0 * SUBPIXELS + HALF_PIXEL)) & ~huge;
    }
    for (int i = 0; i < 3; i++) {
        int from = (i + 1) % 3, to = (i + 2) % 3;
        at_origin[i] = native_dot16(halves(t.x[from], t.x[to]), halves(t.y[to], -t.y[from]));
    }
    Native area = (Native)((NativeWords)at_origin[0] + (NativeWords)at_origin[1] + (NativeWords)at_origin[2]);
    Native shown = ((area < 0) & ~culled[0]) | ((area > 0) & ~culled[1]);
    Native tiny = native_max(x1 - x0, y1 - y0) < WINDOW;
    if (!reach && native_signs(tiny & shown))
        shown &= ~(tiny & misses_window(&t, at_origin, area >> 31));

    Rect view = rules->view_bounds;
    x0 = native_max(x0, native_splat(view.x0));
    y0 = native_max(y0, native_splat(view.y0));
    x1 = native_min(x1, native_splat(view.x1 - 1));
    y1 = native_min(y1, native_splat(view.y1 - 1));
    native_store(group->first + first, halves(x0, y0));
    native_store(group->last + first, halves(x1, y1));
    Native off_view = (x1 - x0) | (y1 - y0);
    group->drawn |= native_signs((outside & ~rejected) | ((shown | huge) & ~off_view & ~outside)) << first;
    group->irregular |= native_signs(irregular) << first;
    group->counter_clockwise |= native_signs(area > 0) << first;
}

ALWAYS_INLINE void bin_group(Geometer *geometer, const Group *group, unsigned start, const uint8_t faces[2])
{
    const RasterState *state = &geometer->rules->state;
    const bool offset = state->offset[DIMENSION_POLYGONS], stippled = state->polygon_stipple;
    for (uint32_t rest = group->drawn; rest; rest &= rest - 1) {
        unsigned i = (unsigned)__builtin_ctz(rest);
        if (UNLIKELY(group->irregular >> i & 1)) {
            bin_any_triangle(geometer, start + i);
            continue;
        }
        int32_t first = group->first[i], last = group->last[i];
        Primitive *primitive = bin_place(geometer, (Rect){first & 0xFFFF, first >> 16, last & 0xFFFF, last >> 16});
        if (UNLIKELY(!primitive))
            return;
        const uint8_t *a = group->vertices[0][i], *b = group->vertices[1][i], *c = group->vertices[2][i];
        *primitive = (Primitive){
            .vertices = {a, b, c},
            .provoking = (const uint8_t *)vertex_at(geometer, geometer->assembly.pieces[start + i].provoking),
            .draw = geometer->draw,
            .face = faces[group->counter_clockwise >> i & 1],
            .stippled = stippled};
        memcpy(&primitive->x0, &first, sizeof first);
        memcpy(&primitive->x1, &last, sizeof last);
        if (offset)
            primitive->depth_offset = polygon_offset(
                geometer->rules, (const Vertex *[]){(const Vertex *)a, (const Vertex *)b, (const Vertex *)c}, 3);
    }
}

void FOR_THIS_ISA(bin_filled_triangles)(Geometer *geometer)
{
    const Rules *rules = geometer->rules;
    const uint8_t faces[2] = {face_of(rules, false), face_of(rules, true)};
    const int32_t culled[2] = {-rules->state.cull[faces[0]], -rules->state.cull[faces[1]]};
    Piece *pieces = geometer->assembly.pieces;
    unsigned count = geometer->assembly.piece_count;
    memset(pieces + count, 0, NATIVE_LANES * sizeof *pieces);
    for (unsigned start = 0; start < count; start += GROUP) {
        Group group;
        group.drawn = group.irregular = group.counter_clockwise = 0;
        int size = min_int((int)(count - start), GROUP);
#pragma GCC unroll 1
        for (int first = 0; first < size; first += NATIVE_LANES)
            sift(rules, read_triangles(geometer, pieces + start, &group, first), culled, &group, first);
        group.drawn &= UINT32_MAX >> (GROUP - size);
        bin_group(geometer, &group, start, faces);
    }
}
