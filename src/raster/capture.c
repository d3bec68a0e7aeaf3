/* Primitives that go back to the caller: feedback, selection and the raster position. */
#include "geometry.h"

/* Nothing is snapped here: the numbers are the specification's own. */
static CapturedVertex capture_corner(const RasterState *state, const Corner *corner)
{
    const double *p = corner->position;
    double half_width = (state->viewport.x1 - state->viewport.x0) / 2.0;
    double half_height = (state->viewport.y1 - state->viewport.y0) / 2.0;
    return (CapturedVertex){
        .x = state->viewport.x0 + half_width * (1 + p[0] / p[3]),
        .y = state->viewport.y0 + half_height * (1 + (state->flip_y ? -p[1] : p[1]) / p[3]),
        .z =
            clamp_double(state->depth_center + state->depth_scale * (p[2] / p[3]), state->depth_low, state->depth_high),
        .clip_w = p[3],
        .vertex = (const uint8_t *)corner->vertex,
    };
}

static Face polygon_face(const Rules *rules, const Corner *corners, int count)
{
    double area = 0;
    for (int i = 0; i < count; i++) {
        const double *a = corners[i].position, *b = corners[(i + 1) % count].position;
        area += (a[0] * b[1] - b[0] * a[1]) / (a[3] * b[3]);
    }
    return face_of(rules, rules->state.flip_y ? area < 0 : area > 0);
}

static void capture_piece(Geometer *geometer, unsigned piece, Dimension dimension, CaptureFunction *function,
                          void *user)
{
    const RasterState *state = &geometer->rules->state;
    Corner corners[MAX_CORNERS];
    CapturedVertex vertices[MAX_CORNERS + 1];
    int count = clip_piece(geometer, piece, (int)dimension + 1, false, corners);
    if (count == 0)
        return;
    for (int i = 0; i <= count; i++)
        vertices[i] = capture_corner(state, &corners[i % count]);
    Captured captured = {
        .vertices = vertices,
        .count = count,
        .provoking = (const uint8_t *)vertex_at(geometer, geometer->assembly.pieces[piece].provoking),
        .face = dimension == DIMENSION_POLYGONS ? polygon_face(geometer->rules, corners, count) : FACE_FRONT,
        .resets_stipple = geometer->assembly.marks[piece] & PIECE_FIRST,
    };
    if (dimension == DIMENSION_POLYGONS && state->cull[captured.face])
        return;
    if (dimension != DIMENSION_POLYGONS || state->draw_as[captured.face] == DIMENSION_POLYGONS) {
        function(user, &captured);
        return;
    }
    captured.count = (int)state->draw_as[captured.face] + 1;
    for (int i = 0; i < count; i++) {
        if (!corners[i].starts_edge)
            continue;
        captured.vertices = vertices + i;
        function(user, &captured);
        captured.resets_stipple = false;
    }
}

void capture_slice(Geometer *geometer, const Slice *slice, CaptureFunction *function, void *user)
{
    geometer->draw = slice->draw;
    geometer->rules = slice->draw->rules;
    if (!transform_slice(geometer, slice, true)) {
        geometer->batch->failed = true;
        return;
    }
    for (unsigned i = 0; i < geometer->assembly.piece_count; i++) {
        const uint16_t *corners = geometer->assembly.pieces[i].corners;
        if (!one_plane_rejects(vertex_at(geometer, corners[0]), vertex_at(geometer, corners[1]),
                               vertex_at(geometer, corners[2])))
            capture_piece(geometer, i, topology_dimension(slice->run->topology), function, user);
    }
}
