/* Points: squares, discs and sprites. */
#include "geometry.h"

static void bin_square(Geometer *geometer, Primitive model, const Vertex *vertex, float size)
{
    /* An odd square is centred on the pixel that holds the point, an even one on the nearest corner of a pixel. */
    int width = (int)clamp_double(size + 0.5, 1, MAX_POINT_WIDTH), nudge = width & 1 ? 0 : HALF_PIXEL;
    int x = ((vertex->x + nudge) >> SUBPIXEL_BITS) - width / 2, y = ((vertex->y + nudge) >> SUBPIXEL_BITS) - width / 2;
    model.shape = SHAPE_CONSTANT;
    for (int i = 0; i < 3; i++)
        model.vertices[i] = (const uint8_t *)vertex;
    bin_within(geometer, &model, (Rect){x, y, x + width, y + width}, geometer->rules->bounds);
}

static void bin_shaped(Geometer *geometer, Primitive model, const Vertex *vertex, float size)
{
    const RasterState *state = &geometer->rules->state;
    float fade = 1;
    if (size < state->point_fade_size) {
        fade = size / state->point_fade_size * (size / state->point_fade_size);
        size = state->point_fade_size;
    }
    float radius = (float)clamp_double(size, state->point_sprite ? 1 : 0.125, MAX_POINT_WIDTH) / 2;
    float reach = state->point_sprite ? radius : radius + 1;
    const Vertex *corners[4];
    for (int i = 0; i < 4; i++) {
        bool right = i == 1 || i == 2, top = i >= 2;
        float x = right ? reach : -reach, y = top ? reach : -reach;
        float disc[4] = {x, y, radius, fade}, sprite[4] = {right, top != state->sprite_origin_is_top, 0, fade};
        corners[i] = vertex_moved(geometer, vertex, vertex->x + (double)x * SUBPIXELS,
                                  vertex->y + (double)y * SUBPIXELS, state->point_sprite ? sprite : disc);
        if (!corners[i])
            return;
    }
    model.outline = state->point_sprite ? OUTLINE_SPRITE : OUTLINE_DISC;
    if (state->multisample && state->point_sprite) {
        bin_quad(geometer, model, corners);
        return;
    }
    model.shape = SHAPE_RECTANGLE;
    for (int i = 0; i < 3; i++)
        model.vertices[i] = (const uint8_t *)corners[i];
    bin_within(geometer, &model, pixels_within(triangle_extent(corners[0], corners[1], corners[2]), 0),
               geometer->rules->bounds);
}

void bin_point(Geometer *geometer, Primitive model, const Vertex *vertex, float size)
{
    const RasterState *state = &geometer->rules->state;
    if (state->point_sprite || state->multisample || state->smooth[DIMENSION_POINTS])
        bin_shaped(geometer, model, vertex, size);
    else
        bin_square(geometer, model, vertex, size);
}

void bin_points(Geometer *geometer)
{
    for (unsigned i = 0; i < geometer->assembly.piece_count; i++) {
        unsigned place = geometer->assembly.pieces[i].corners[0];
        const Vertex *vertex = vertex_at(geometer, place);
        Primitive model = {.draw = geometer->draw, .provoking = (const uint8_t *)vertex};
        Corner corners[MAX_CORNERS];
        if (vertex_is_in_view(geometer->rules, vertex))
            bin_point(geometer, model, vertex, extra_at(geometer, place)->point_size);
        else if (clip_piece(geometer, i, 1, false, corners))
            bin_point(geometer, model, corners[0].vertex, corners[0].point_size);
    }
}
