/* Primitive assembly: any stretch of any runs, as points, lines or triangles. */
#include "geometry.h"

uint32_t run_piece_count(const Run *run)
{
    uint32_t count = run->count;
    switch (run->topology) {
    case TOPOLOGY_POINTS: return count;
    case TOPOLOGY_LINES: return count / 2;
    case TOPOLOGY_LINE_LOOP: return count < 2 ? 0 : count;
    case TOPOLOGY_LINE_STRIP: return count < 2 ? 0 : count - 1;
    case TOPOLOGY_TRIANGLES: return count / 3;
    case TOPOLOGY_QUADS: return count / 4 * 2;
    case TOPOLOGY_QUAD_STRIP: return count < 4 ? 0 : (count - 2) / 2 * 2;
    default: return count < 3 ? 0 : count - 2;
    }
}

/* Appends `count` of the run's vertex numbers from its `start`th, and gives the place of the first. */
static unsigned add_elements(Assembly *assembly, const VertexSource *source, const Run *run, uint32_t start,
                             uint32_t count)
{
    unsigned place = assembly->element_count;
    uint32_t *restrict out = assembly->elements + place;
    size_t first = run->first + start, index = first - source->first_index;
    assembly->element_count += count;
    if (!source->indices) {
        for (uint32_t i = 0; i < count; i++)
            out[i] = (uint32_t)first + i;
    } else if (source->index_bytes == 4) {
        memcpy(out, (const uint8_t *)source->indices + 4 * index, 4 * (size_t)count);
    } else if (source->index_bytes == 2) {
        const uint8_t *in = (const uint8_t *)source->indices + 2 * index;
        for (size_t i = 0; i < count; i++) {
            uint16_t element;
            memcpy(&element, in + 2 * i, sizeof element);
            out[i] = element;
        }
    } else {
        const uint8_t *in = (const uint8_t *)source->indices + index;
        for (size_t i = 0; i < count; i++)
            out[i] = in[i];
    }
    return place;
}

/* Some pieces of one run, and where they go. */
typedef struct Portion {
    Assembly *assembly;
    const VertexSource *source;
    const Run *run;
    uint32_t first, count;
    Piece *pieces;
    uint8_t *marks;
} Portion;

static unsigned take(const Portion *portion, uint32_t start, uint32_t count)
{
    return add_elements(portion->assembly, portion->source, portion->run, start, count);
}

static Piece piece(unsigned a, unsigned b, unsigned c, unsigned provoking)
{
    return (Piece){{(uint16_t)a, (uint16_t)b, (uint16_t)c}, (uint16_t)provoking};
}

static void assemble_separate(Portion s, unsigned corners)
{
    unsigned at = take(&s, s.first * corners, s.count * corners), last = corners - 1;
    for (uint32_t i = 0; i < s.count; i++, at += corners)
        s.pieces[i] = piece(at, at + (last != 0), at + last, at + last);
    memset(s.marks, PIECE_EDGES | PIECE_EDGE_FLAGS | PIECE_FIRST, s.count);
}

static void assemble_line_strip(Portion s)
{
    bool closes = s.first + s.count == s.run->count;
    unsigned at = take(&s, s.first, s.count + !closes);
    if (closes)
        take(&s, 0, 1);
    for (uint32_t i = 0; i < s.count; i++, at++) {
        s.pieces[i] = piece(at, at + 1, at + 1, at + 1);
        s.marks[i] = s.first + i == 0 ? PIECE_FIRST : 0;
    }
}

static void assemble_triangle_strip(Portion s)
{
    unsigned at = take(&s, s.first, s.count + 2);
    for (uint32_t i = 0; i < s.count; i++, at++) {
        unsigned odd = (s.first + i) & 1;
        s.pieces[i] = piece(at + odd, at + 1 - odd, at + 2, at + 2);
    }
    memset(s.marks, PIECE_EDGES | PIECE_FIRST, s.count);
}

static void assemble_fan(Portion s, bool polygon)
{
    unsigned hub = take(&s, 0, 1), at = take(&s, s.first + 1, s.count + 1);
    for (uint32_t i = 0; i < s.count; i++, at++) {
        bool opens = s.first + i == 0, closes = s.first + i + 3 == s.run->count;
        s.pieces[i] = piece(hub, at, at + 1, polygon ? hub : at + 1);
        s.marks[i] = polygon ? (opens ? PIECE_FIRST | 1 : 0) | 2 | (closes ? 4 : 0) | PIECE_EDGE_FLAGS
                             : PIECE_EDGES | PIECE_FIRST;
    }
}

static void assemble_quads(Portion s, bool strip, bool in_order)
{
    /* By `strip`, `in_order` and half. A filled quad is cut along the diagonal that ends in its provoking vertex. */
    static const uint8_t halves[2][2][2][4] = {{{{0, 1, 3, 5}, {1, 2, 3, 3}}, {{0, 1, 2, 3}, {0, 2, 3, 6}}},
                                               {{{2, 0, 3, 5}, {0, 1, 3, 3}}, {{0, 1, 3, 3}, {0, 3, 2, 6}}}};
    unsigned step = strip ? 2 : 4;
    uint32_t first_quad = s.first / 2, last_quad = (s.first + s.count - 1) / 2;
    unsigned start = take(&s, first_quad * step, (last_quad - first_quad) * step + 4);
    for (uint32_t i = 0; i < s.count; i++) {
        unsigned second = (s.first + i) & 1, at = start + ((s.first + i) / 2 - first_quad) * step;
        const uint8_t *half = halves[strip][in_order][second];
        s.pieces[i] = piece(at + half[0], at + half[1], at + half[2], at + 3);
        s.marks[i] = half[3] | (strip ? 0 : PIECE_EDGE_FLAGS) | (second ? 0 : PIECE_FIRST);
    }
}

static void assemble_portion(Portion portion, bool in_order)
{
    switch (portion.run->topology) {
    case TOPOLOGY_POINTS: assemble_separate(portion, 1); break;
    case TOPOLOGY_LINES: assemble_separate(portion, 2); break;
    case TOPOLOGY_TRIANGLES: assemble_separate(portion, 3); break;
    case TOPOLOGY_LINE_LOOP:
    case TOPOLOGY_LINE_STRIP: assemble_line_strip(portion); break;
    case TOPOLOGY_TRIANGLE_STRIP: assemble_triangle_strip(portion); break;
    case TOPOLOGY_TRIANGLE_FAN: assemble_fan(portion, false); break;
    case TOPOLOGY_POLYGON: assemble_fan(portion, true); break;
    case TOPOLOGY_QUADS: assemble_quads(portion, false, in_order); break;
    case TOPOLOGY_QUAD_STRIP: assemble_quads(portion, true, in_order); break;
    }
}

void assemble(Assembly *assembly, const Slice *slice, bool in_order)
{
    assembly->element_count = 0;
    assembly->piece_count = slice->count;
    uint32_t first = slice->first, done = 0;
    for (const Run *run = slice->run; done < slice->count; run++, first = 0) {
        uint32_t count = run_piece_count(run) - first;
        if (count > slice->count - done)
            count = slice->count - done;
        if (count)
            assemble_portion((Portion){assembly, &slice->draw->source, run, first, count, assembly->pieces + done,
                                       assembly->marks + done},
                             in_order);
        done += count;
    }
}
