/* Clipping, in double precision. Most primitives never come here: the guard band spares them. */
#include "geometry.h"

#include <math.h>

/* After the near and far planes are gone, this one keeps w positive. */
enum { CLIP_EYE = CLIP_USER + MAX_USER_PLANES, PLANE_COUNT };
#define LEAST_W 1e-30

/* A point of the piece, as weights of the piece's own corners. */
typedef struct Point {
    double position[4], weights[3];
    int corner; /* -1 for a new one. */
    bool starts_edge;
} Point;

typedef struct Clipper {
    const RasterState *state;
    const VertexExtra *extras[3];
    double reach[2];
} Clipper;

static double distance_inside(const Clipper *clipper, const Point *point, int plane)
{
    const double *p = point->position;
    switch (plane) {
    case CLIP_LEFT: return clipper->reach[0] * p[3] + p[0];
    case CLIP_RIGHT: return clipper->reach[0] * p[3] - p[0];
    case CLIP_BOTTOM: return clipper->reach[1] * p[3] + p[1];
    case CLIP_TOP: return clipper->reach[1] * p[3] - p[1];
    case CLIP_NEAR: return clipper->state->depth_zero_to_one ? p[2] : p[3] + p[2];
    case CLIP_FAR: return p[3] - p[2];
    case CLIP_EYE: return p[3] - LEAST_W;
    default: break;
    }
    double distance = 0;
    for (int i = 0; i < 3; i++)
        distance += point->weights[i] * clipper->extras[i]->distances[plane - CLIP_USER];
    return distance;
}

static bool plane_is_on(const RasterState *state, int plane)
{
    if (plane == CLIP_NEAR || plane == CLIP_FAR)
        return !state->depth_clamp;
    return plane < CLIP_USER || plane == CLIP_EYE || state->user_planes >> (plane - CLIP_USER) & 1;
}

/* Always from the inside, so that two triangles cut their common edge at the very same point. */
static Point cut(const Point *inside, double inside_distance, const Point *outside, double outside_distance)
{
    double t = inside_distance / (inside_distance - outside_distance);
    Point point = {.corner = -1};
    for (int i = 0; i < 4; i++)
        point.position[i] = inside->position[i] + t * (outside->position[i] - inside->position[i]);
    for (int i = 0; i < 3; i++)
        point.weights[i] = inside->weights[i] + t * (outside->weights[i] - inside->weights[i]);
    return point;
}

static int clip_polygon(Point *points, const double *distances, int count, bool new_edge_shows)
{
    Point kept[2 * MAX_CORNERS];
    int kept_count = 0;
    for (int i = 0; i < count; i++) {
        int next = i + 1 == count ? 0 : i + 1;
        bool inside = distances[i] >= 0;
        if (inside)
            kept[kept_count++] = points[i];
        if (inside == (distances[next] >= 0))
            continue;
        int in = inside ? i : next, out = inside ? next : i;
        kept[kept_count] = cut(&points[in], distances[in], &points[out], distances[out]);
        kept[kept_count++].starts_edge = inside ? new_edge_shows : points[i].starts_edge;
    }
    /* Only rounding in a polygon of no area can give more than one new corner. */
    if (kept_count < 3 || kept_count > MAX_CORNERS)
        return 0;
    memcpy(points, kept, kept_count * sizeof *points);
    return kept_count;
}

static int clip_to_plane(const Clipper *clipper, Point *points, int count, int plane)
{
    double distances[MAX_CORNERS];
    int inside = 0;
    for (int i = 0; i < count; i++) {
        distances[i] = distance_inside(clipper, &points[i], plane);
        if (!isfinite(distances[i]))
            return 0;
        inside += distances[i] >= 0;
    }
    if (inside == 0 || inside == count)
        return inside;
    /* An outline that the window cuts stays open, as on every other driver. */
    if (count > 2)
        return clip_polygon(points, distances, count, plane >= CLIP_USER && plane != CLIP_EYE);
    int out = distances[0] >= 0;
    points[out] = cut(&points[!out], distances[!out], &points[out], distances[out]);
    return count;
}

static void place_vertex(const Rules *rules, Vertex *vertex, const double position[4])
{
    const Projection *projection = &rules->projection;
    double w = position[3] > LEAST_W ? position[3] : LEAST_W;
    int32_t snapped[2];
    for (int axis = 0; axis < 2; axis++) {
        double normalized = clamp_double(position[axis] / w, -projection->guard[axis], projection->guard[axis]);
        snapped[axis] = projection->center[axis] + (int32_t)floor(normalized * projection->scale[axis] + 0.5);
    }
    double limit = rules->state.depth_clamp ? 0x1p60 : 1;
    *vertex = (Vertex){snapped[0], snapped[1], (float)clamp_double(position[2] / w, -limit, limit), (float)(1 / w)};
}

static const Vertex *make_vertex(Geometer *geometer, const Vertex *const sources[3], const Point *point)
{
    if (point->corner >= 0 && sources[point->corner]->x != VERTEX_OUTSIDE)
        return sources[point->corner];
    Vertex *vertex = vertex_copy(geometer, sources[0]);
    if (!vertex)
        return NULL;
    place_vertex(geometer->rules, vertex, point->position);
    const float *a = (const float *)sources[0], *b = (const float *)sources[1], *c = (const float *)sources[2];
    for (size_t i = sizeof(Vertex) / sizeof(float); i < geometer->vertex_size / sizeof(float); i++)
        ((float *)vertex)[i] =
            (float)(a[i] + point->weights[1] * ((double)b[i] - a[i]) + point->weights[2] * ((double)c[i] - a[i]));
    return vertex;
}

unsigned piece_edges(const Geometer *geometer, unsigned piece)
{
    unsigned marks = geometer->assembly.marks[piece], edges = marks & PIECE_EDGES;
    const RasterState *state = &geometer->rules->state;
    bool filled = state->draw_as[FACE_FRONT] == DIMENSION_POLYGONS && state->draw_as[FACE_BACK] == DIMENSION_POLYGONS;
    for (int i = 0; !filled && (marks & PIECE_EDGE_FLAGS) && i < 3; i++)
        if (extra_at(geometer, geometer->assembly.pieces[piece].corners[i])->hides_edge)
            edges &= ~(1u << i);
    return edges;
}

int clip_piece(Geometer *geometer, unsigned piece, int count, bool guard, Corner corners[MAX_CORNERS])
{
    const Rules *rules = geometer->rules;
    Clipper clipper = {
        &rules->state, {0}, {guard ? rules->projection.guard[0] : 1, guard ? rules->projection.guard[1] : 1}};
    const Vertex *sources[3];
    Point points[MAX_CORNERS];
    unsigned edges = count == 3 ? piece_edges(geometer, piece) : 0;
    for (int i = 0; i < 3; i++) {
        unsigned place = geometer->assembly.pieces[piece].corners[i];
        sources[i] = vertex_at(geometer, place);
        clipper.extras[i] = extra_at(geometer, place);
        const float *p = clipper.extras[i]->position;
        points[i] = (Point){{p[0], p[1], p[2], p[3]}, {i == 0, i == 1, i == 2}, i, edges >> i & 1};
    }
    for (int plane = 0; count && plane < PLANE_COUNT; plane++)
        if (plane_is_on(&rules->state, plane))
            count = clip_to_plane(&clipper, points, count, plane);

    for (int i = 0; i < count; i++) {
        corners[i] =
            (Corner){.vertex = make_vertex(geometer, sources, &points[i]), .starts_edge = points[i].starts_edge};
        if (!corners[i].vertex)
            return 0;
        memcpy(corners[i].position, points[i].position, sizeof corners[i].position);
        corners[i].point_size = clipper.extras[max_int(points[i].corner, 0)]->point_size;
    }
    return count;
}
