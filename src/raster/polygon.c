/* Triangles: facing, culling, polygon offset and polygon mode. */
#include "geometry.h"

#include <math.h>

static Rect triangle_pixels(const Vertex *a, const Vertex *b, const Vertex *c, int reach)
{
    return pixels_within(triangle_extent(a, b, c), reach);
}

static void set_vertices(Primitive *model, const Vertex *a, const Vertex *b, const Vertex *c)
{
    model->vertices[0] = (const uint8_t *)a;
    model->vertices[1] = (const uint8_t *)b;
    model->vertices[2] = (const uint8_t *)c;
}

void bin_quad(Geometer *geometer, Primitive model, const Vertex *const corners[4])
{
    if (!corners[0] || !corners[1] || !corners[2] || !corners[3])
        return;
    const Rules *rules = geometer->rules;
    for (int i = 1; i < 3; i++) {
        if (triangle_area(corners[0], corners[i], corners[i + 1]) == 0)
            continue;
        set_vertices(&model, corners[0], corners[i], corners[i + 1]);
        bin_within(geometer, &model, triangle_pixels(corners[0], corners[i], corners[i + 1], rules->sample_reach),
                   rules->bounds);
    }
}

/* The bounding edges move out by half a pixel, and fade across one. Those inside the polygon stay sharp. */
static void bin_smooth_triangle(Geometer *geometer, Primitive model, const Vertex *const corners[3], unsigned edges)
{
    double area = fabs((double)triangle_area(corners[0], corners[1], corners[2]));
    const Vertex *copies[3];
    float shapes[3][4] = {{1, 1, 1, 1}, {1, 1, 1, 1}, {1, 1, 1, 1}};
    for (int facing = 0; facing < 3; facing++) {
        const Vertex *from = corners[(facing + 1) % 3], *to = corners[(facing + 2) % 3];
        if (!(edges >> (facing + 1) % 3 & 1))
            continue;
        double dx = to->x - from->x, dy = to->y - from->y, height = area / sqrt(dx * dx + dy * dy) / SUBPIXELS;
        for (int i = 0; i < 3; i++)
            shapes[i][facing] = 0.5f + (i == facing ? (float)height : 0);
        model.soft_edges |= 1 << facing;
    }
    for (int i = 0; i < 3; i++)
        if (!(copies[i] = vertex_moved(geometer, corners[i], corners[i]->x, corners[i]->y, shapes[i])))
            return;
    model.outline = OUTLINE_EDGES;
    set_vertices(&model, copies[0], copies[1], copies[2]);
    bin_within(geometer, &model, triangle_pixels(copies[0], copies[1], copies[2], HALF_PIXEL),
               geometer->rules->view_bounds);
}

static void bin_filled(Geometer *geometer, Primitive model, const Corner *corners, int count, bool counter_clockwise)
{
    const Rules *rules = geometer->rules;
    model.stippled = rules->state.polygon_stipple;
    for (int i = 1; i + 1 < count; i++) {
        const Vertex *triangle[3] = {corners[0].vertex, corners[i].vertex, corners[i + 1].vertex};
        int64_t area = triangle_area(triangle[0], triangle[1], triangle[2]);
        /* Snapping can turn over a sliver of a clipped polygon; its neighbours cover it. */
        if (area == 0 || (area > 0) != counter_clockwise)
            continue;
        if (rules->state.smooth[DIMENSION_POLYGONS]) {
            unsigned edges = (i == 1 && corners[0].starts_edge) | corners[i].starts_edge << 1 |
                             (i + 2 == count && corners[i + 1].starts_edge) << 2;
            bin_smooth_triangle(geometer, model, triangle, edges);
        } else {
            set_vertices(&model, triangle[0], triangle[1], triangle[2]);
            bin_within(geometer, &model, triangle_pixels(triangle[0], triangle[1], triangle[2], rules->sample_reach),
                       rules->view_bounds);
        }
    }
}

static void bin_polygon(Geometer *geometer, unsigned piece, const Corner *corners, int count)
{
    const Rules *rules = geometer->rules;
    const Vertex *vertices[MAX_CORNERS];
    int64_t area = 0;
    for (int i = 0; i < count; i++) {
        vertices[i] = corners[i].vertex;
        area += i < 2 ? 0 : triangle_area(vertices[0], vertices[i - 1], vertices[i]);
    }
    Face face = face_of(rules, area > 0);
    if (count == 0 || rules->state.cull[face])
        return;
    Dimension mode = rules->state.draw_as[face];
    Primitive model = {.draw = geometer->draw, .face = (uint8_t)face};
    model.provoking = (const uint8_t *)vertex_at(geometer, geometer->assembly.pieces[piece].provoking);
    if (rules->state.offset[mode])
        model.depth_offset = polygon_offset(rules, vertices, count);
    if (mode == DIMENSION_POLYGONS) {
        bin_filled(geometer, model, corners, count, area > 0);
        return;
    }
    for (int i = 0; i < count; i++) {
        if (corners[i].starts_edge && mode == DIMENSION_LINES)
            bin_line(geometer, &model, vertices[i], vertices[i + 1 == count ? 0 : i + 1]);
        else if (corners[i].starts_edge)
            bin_point(geometer, model, vertices[i], corners[i].point_size);
    }
}

/* Whether a triangle is drawn as points or lines, which the viewport must not cut as it cuts a filled one. */
static bool is_outlined(const Geometer *geometer, unsigned piece)
{
    const RasterState *state = &geometer->rules->state;
    bool front = state->draw_as[FACE_FRONT] != DIMENSION_POLYGONS,
         back = state->draw_as[FACE_BACK] != DIMENSION_POLYGONS;
    if (front == back)
        return front;
    const uint16_t *corners = geometer->assembly.pieces[piece].corners;
    const float *a = extra_at(geometer, corners[0])->position, *b = extra_at(geometer, corners[1])->position,
                *c = extra_at(geometer, corners[2])->position;
    double volume = a[0] * ((double)b[1] * c[3] - (double)c[1] * b[3]) -
                    a[1] * ((double)b[0] * c[3] - (double)c[0] * b[3]) +
                    a[3] * ((double)b[0] * c[1] - (double)c[0] * b[1]);
    return face_of(geometer->rules, (volume > 0) != state->flip_y) == FACE_FRONT ? front : back;
}

void bin_any_triangle(Geometer *geometer, unsigned piece)
{
    const uint16_t *places = geometer->assembly.pieces[piece].corners;
    bool outlined = is_outlined(geometer, piece), whole = true;
    unsigned edges = piece_edges(geometer, piece);
    Corner corners[MAX_CORNERS];
    for (int i = 0; i < 3; i++) {
        const Vertex *vertex = vertex_at(geometer, places[i]);
        corners[i].vertex = vertex;
        corners[i].starts_edge = edges >> i & 1;
        corners[i].point_size = extra_at(geometer, places[i])->point_size;
        whole &= outlined ? vertex_is_in_view(geometer->rules, vertex) : vertex->x != VERTEX_OUTSIDE;
    }
    if (geometer->assembly.marks[piece] & PIECE_FIRST)
        geometer->batch->stipple_count = 0;
    bin_polygon(geometer, piece, corners, whole ? 3 : clip_piece(geometer, piece, 3, !outlined, corners));
}

/* The usual triangle of a wireframe. False if it needs clipping. */
static bool bin_wire_triangle(Geometer *geometer, unsigned piece, const Vertex *const corners[4])
{
    const Rules *rules = geometer->rules;
    if (!vertex_is_in_view(rules, corners[0]) || !vertex_is_in_view(rules, corners[1]) ||
        !vertex_is_in_view(rules, corners[2]))
        return false;
    Face face = face_of(rules, triangle_area(corners[0], corners[1], corners[2]) > 0);
    Primitive model = {.provoking = (const uint8_t *)vertex_at(geometer, geometer->assembly.pieces[piece].provoking),
                       .draw = geometer->draw,
                       .depth_offset = rules->state.offset[DIMENSION_LINES] ? polygon_offset(rules, corners, 3) : 0,
                       .face = (uint8_t)face};
    for (unsigned edges = rules->state.cull[face] ? 0 : piece_edges(geometer, piece); edges; edges &= edges - 1)
        bin_line(geometer, &model, corners[__builtin_ctz(edges)], corners[__builtin_ctz(edges) + 1]);
    return true;
}

void bin_triangles(Geometer *geometer)
{
    const RasterState *state = &geometer->rules->state;
    if (state->draw_as[FACE_FRONT] == DIMENSION_POLYGONS && state->draw_as[FACE_BACK] == DIMENSION_POLYGONS &&
        !state->smooth[DIMENSION_POLYGONS]) {
        vector_code()->bin_triangles(geometer);
        return;
    }
    bool is_wire = state->draw_as[FACE_FRONT] == DIMENSION_LINES && state->draw_as[FACE_BACK] == DIMENSION_LINES &&
                   !state->line_stipple;
    for (unsigned i = 0; i < geometer->assembly.piece_count; i++) {
        const uint16_t *places = geometer->assembly.pieces[i].corners;
        const Vertex *a = vertex_at(geometer, places[0]), *b = vertex_at(geometer, places[1]),
                     *c = vertex_at(geometer, places[2]);
        if (!(is_wire && bin_wire_triangle(geometer, i, (const Vertex *[]){a, b, c, a})) && !one_plane_rejects(a, b, c))
            bin_any_triangle(geometer, i);
    }
}
