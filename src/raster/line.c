/* Lines: the diamond-exit rule, rectangles for smooth and multisampled ones, and stipple. */
#include "geometry.h"

#include <math.h>
#include <stdlib.h>

static bool stipple_shows(const RasterState *state, uint32_t count)
{
    return state->line_pattern >> (count / state->line_repeat % 16) & 1;
}

/* The length of the next stretch that is all on or all off, at most `most`. */
static int stipple_stretch(const RasterState *state, uint32_t count, int most)
{
    bool shows = stipple_shows(state, count);
    int length = state->line_repeat - (int)(count % state->line_repeat);
    while (length < most && stipple_shows(state, count + (uint32_t)length) == shows)
        length += state->line_repeat;
    return min_int(length, most);
}

/* The first pixel along the major axis whose diamond a line from this point, in `direction`, has still to leave.
 * The specification nudges the point left, and by far less down, which settles the diamond's rim. But at the left-hand
 * tip, where that would shift a line from whole x to whole x by one pixel, this uses the leeway of section 3.4.1 to
 * draw what graphics processors draw. */
static inline int first_pixel_from(int32_t along, int32_t across, bool y_major, bool forwards)
{
    int offset = (along & (SUBPIXELS - 1)) - HALF_PIXEL, aside = (across & (SUBPIXELS - 1)) - HALF_PIXEL;
    int pixel = along >> SUBPIXEL_BITS, distance = abs(offset) + abs(aside);
    if (UNLIKELY(distance == HALF_PIXEL)) {
        int x = y_major ? aside : offset;
        if (x > 0 || (y_major && x == -HALF_PIXEL))
            return pixel;
    }
    bool has_left = (distance >= HALF_PIXEL) & ((offset > 0) == forwards);
    return pixel + has_left * (2 * forwards - 1);
}

/* The pixels from `low` up to `high` along the major axis. */
static inline void bin_aliased_part(Geometer *geometer, const Primitive *model, const Vertex *from, const Vertex *to,
                                    bool y_major, int low, int high)
{
    const Rules *rules = geometer->rules;
    /* The first pixel's centre can lie half a pixel before the line's start. */
    Rect pixels = pixels_within(triangle_extent(from, to, to), (rules->line_width + 1) * HALF_PIXEL);
    int keeps_x = -y_major;
    pixels = (Rect){low ^ ((low ^ pixels.x0) & keeps_x), pixels.y0 ^ ((low ^ pixels.y0) & keeps_x),
                    high ^ ((high ^ pixels.x1) & keeps_x), pixels.y1 ^ ((high ^ pixels.y1) & keeps_x)};
    Primitive *line = bin_within(geometer, model, pixels, rules->bounds);
    if (!line)
        return;
    line->shape = (uint8_t)(SHAPE_X_MAJOR_LINE + y_major);
    line->width = rules->line_width;
    line->vertices[0] = line->vertices[2] = (const uint8_t *)from;
    line->vertices[1] = (const uint8_t *)to;
}

/* Directions are as good as random, so nothing here branches on them. */
static void bin_aliased_line(Geometer *geometer, const Primitive *model, const Vertex *from, const Vertex *to)
{
    const RasterState *state = &geometer->rules->state;
    const int32_t a[2] = {from->x, from->y}, b[2] = {to->x, to->y};
    bool y_major = abs(b[1] - a[1]) > abs(b[0] - a[0]), forwards = b[y_major] > a[y_major];
    int start = first_pixel_from(a[y_major], a[!y_major], y_major, forwards), direction = 2 * forwards - 1;
    int length = (first_pixel_from(b[y_major], b[!y_major], y_major, forwards) - start) * direction;
    for (int done = 0, stretch; done < length; done += stretch) {
        stretch = length - done;
        if (state->line_stipple) {
            uint32_t count = geometer->batch->stipple_count;
            stretch = stipple_stretch(state, count, stretch);
            geometer->batch->stipple_count += (uint32_t)stretch;
            if (!stipple_shows(state, count))
                continue;
        }
        int low = start + done * direction - !forwards * (stretch - 1);
        bin_aliased_part(geometer, model, from, to, y_major, low, low + stretch);
    }
}

/* The vertex at `t` of the way across the window. */
static const Vertex *vertex_between(Geometer *geometer, const Vertex *from, const Vertex *to, double t)
{
    if (t <= 0 || t >= 1)
        return t <= 0 ? from : to;
    Vertex *vertex = vertex_copy(geometer, from);
    if (!vertex)
        return NULL;
    vertex->z = (float)(from->z + t * ((double)to->z - from->z));
    vertex->inverse_w = (float)(from->inverse_w + t * ((double)to->inverse_w - from->inverse_w));
    float weight = (float)(t * to->inverse_w / vertex->inverse_w), *out = (float *)vertex;
    for (size_t i = sizeof(Vertex) / sizeof(float); i < geometer->vertex_size / sizeof(float); i++)
        out[i] += weight * (((const float *)to)[i] - out[i]);
    return vertex;
}

/* The part from `start` to `end` pixels along a line of `length`. A smooth one reaches half a pixel farther all round.
 */
static void bin_rectangle(Geometer *geometer, Primitive model, const Vertex *const ends[2], double length, double start,
                          double end)
{
    const RasterState *state = &geometer->rules->state;
    double margin = state->smooth[DIMENSION_LINES] ? 0.5 : 0;
    double width = clamp_double(state->line_width, 0, MAX_STROKE_WIDTH);
    double step[2] = {(ends[1]->x - ends[0]->x) / length, (ends[1]->y - ends[0]->y) / length};
    const Vertex *sources[2] = {vertex_between(geometer, ends[0], ends[1], start / length),
                                vertex_between(geometer, ends[0], ends[1], end / length)};
    if (!sources[0] || !sources[1])
        return;
    const Vertex *corners[4];
    for (int i = 0; i < 4; i++) {
        bool at_end = i == 1 || i == 2;
        double along = at_end ? end + margin : start - margin, across = (i < 2 ? -1 : 1) * (width / 2 + margin);
        float shape[4] = {(float)(along - start + 0.5), (float)(end - along + 0.5), (float)(width / 2 + across + 0.5),
                          (float)(width / 2 - across + 0.5)};
        corners[i] = vertex_moved(geometer, sources[at_end], ends[0]->x + along * step[0] - across * step[1],
                                  ends[0]->y + along * step[1] + across * step[0], shape);
    }
    model.outline = state->smooth[DIMENSION_LINES] ? OUTLINE_STRIP : OUTLINE_SHARP;
    bin_quad(geometer, model, corners);
}

static void bin_rectangular_line(Geometer *geometer, Primitive model, const Vertex *from, const Vertex *to)
{
    const RasterState *state = &geometer->rules->state;
    const Vertex *ends[2] = {from, to};
    double dx = to->x - from->x, dy = to->y - from->y, length = sqrt(dx * dx + dy * dy) / SUBPIXELS;
    if (!state->line_stipple) {
        bin_rectangle(geometer, model, ends, length, 0, length);
        return;
    }
    int units = (int)ceil(length);
    for (int done = 0, stretch; done < units; done += stretch) {
        uint32_t count = geometer->batch->stipple_count;
        stretch = stipple_stretch(state, count, units - done);
        geometer->batch->stipple_count += (uint32_t)stretch;
        if (stipple_shows(state, count))
            bin_rectangle(geometer, model, ends, length, done, clamp_double(done + stretch, 0, length));
    }
}

void bin_line(Geometer *geometer, const Primitive *model, const Vertex *from, const Vertex *to)
{
    const RasterState *state = &geometer->rules->state;
    if (from->x == to->x && from->y == to->y)
        return;
    if (state->multisample || state->smooth[DIMENSION_LINES])
        bin_rectangular_line(geometer, *model, from, to);
    else
        bin_aliased_line(geometer, model, from, to);
}

void bin_lines(Geometer *geometer)
{
    for (unsigned i = 0; i < geometer->assembly.piece_count; i++) {
        Piece piece = geometer->assembly.pieces[i];
        const Vertex *from = vertex_at(geometer, piece.corners[0]), *to = vertex_at(geometer, piece.corners[1]);
        Primitive model = {.draw = geometer->draw, .provoking = (const uint8_t *)to};
        if (geometer->assembly.marks[i] & PIECE_FIRST)
            geometer->batch->stipple_count = 0;
        Corner corners[MAX_CORNERS];
        if (vertex_is_in_view(geometer->rules, from) && vertex_is_in_view(geometer->rules, to))
            bin_line(geometer, &model, from, to);
        else if (clip_piece(geometer, i, 2, false, corners))
            bin_line(geometer, &model, corners[0].vertex, corners[1].vertex);
    }
}
