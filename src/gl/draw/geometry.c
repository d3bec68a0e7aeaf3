/* Draws geometry. */
#include "gl/draw/drawing.h"

#include <math.h>

static Use use_of(const Context *gl, const Geometry *geometry, Purpose purpose)
{
    Use use = {.stream_mask = geometry->stream_mask,
               .purpose = purpose,
               .dimension = topology_dimension(geometry->runs[0].topology)};
    for (int set = 0; set < MAX_TEXTURE_UNITS; set++) {
        Attribute attribute = ATTRIBUTE_TEXCOORD + set;
        bool streamed = geometry->stream_mask & ATTRIBUTE_BIT(attribute);
        use.projective |= (streamed ? geometry->streams[attribute].format.size == 4 : gl->current[attribute][3] != 1)
                          << set;
    }
    return use;
}

/* Kernels differ between points, lines and polygons, so each stretch of one kind goes by itself. */
void submit_by_dimension(Context *gl, const Geometry *geometry, Purpose purpose, Submit *submit, void *user)
{
    Geometry part;
    for (size_t first = 0, end; first < geometry->run_count; first = end) {
        Dimension dimension = topology_dimension(geometry->runs[first].topology);
        for (end = first + 1;
             end < geometry->run_count && topology_dimension(geometry->runs[end].topology) == dimension;)
            end++;
        const Geometry *stretch = geometry;
        if (end - first < geometry->run_count) {
            part = *geometry;
            part.runs += first;
            part.run_count = end - first;
            stretch = &part;
        }
        if (drawing_prepare(gl, use_of(gl, stretch, purpose), stretch))
            submit(gl, stretch, user);
    }
}

static void submit_draw(Context *gl, const Geometry *geometry, void *user)
{
    (void)user;
    raster_draw(gl->queue, &gl->drawing->state, geometry);
    drawing_queued(gl);
}

void draw_geometry(Context *gl, const Geometry *geometry)
{
    if (drawing_update_target(gl))
        submit_by_dimension(gl, geometry, PURPOSE_GEOMETRY, submit_draw, NULL);
}

bool draw_has_vertex_program(Context *gl)
{
    drawing_take_changes(gl);
    return gl->drawing->stages.vertex != NULL;
}

bool draw_box_may_show(Context *gl, const float low[3], const float high[3])
{
    if (draw_has_vertex_program(gl))
        return true;
    Matrix matrix = matrix_multiply(&gl->transform.projection.top, &gl->transform.modelview.top);
    for (int plane = 0; plane < (gl->transform.depth_clamp ? CLIP_NEAR : CLIP_USER); plane++) {
        /* How far inside the plane the box's innermost corner lies, and the sizes that rounding scales with. */
        double inside = 0, size = 0;
        for (int column = 0; column < 4; column++) {
            double w = matrix.m[4 * column + 3], along = matrix.m[4 * column + plane / 2];
            double factor = plane & 1 ? w - along : w + along;
            inside += column == 3 ? factor : factor * (factor > 0 ? high[column] : low[column]);
            size += (fabs(w) + fabs(along)) * (column == 3 ? 1 : fabsf(low[column]) + fabsf(high[column]));
        }
        if (inside < -size * 0x1p-20)
            return false;
    }
    return true;
}
