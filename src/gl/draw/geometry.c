/* Draws geometry, or captures it. */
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

typedef void Submit(Context *gl, const Geometry *geometry, void *user);

/* Kernels differ between points, lines and polygons, so each stretch of one kind goes by itself. */
static void submit_by_dimension(Context *gl, const Geometry *geometry, Purpose purpose, Submit *submit, void *user)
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

typedef struct Capture {
    const Context *gl;
    DrawnFunction *function;
    void *user;
} Capture;

/* Leaves the components that the vertex lacks as 0, 0, 0, 1. */
static void read_varying(const Varyings *varyings, const uint8_t *vertex, Varying varying, float out[4])
{
    memcpy(out, (float[4]){0, 0, 0, 1}, sizeof(float[4]));
    memcpy(out, vertex + varying_offset(varyings, varying), varyings->size[varying] * sizeof(float));
}

static void describe_vertex(const Context *gl, const Captured *primitive, const CapturedVertex *vertex,
                            DrawnVertex *drawn)
{
    const VertexKey *key = &gl->drawing->vertex_key;
    *drawn = (DrawnVertex){.window = {vertex->x, vertex->y, vertex->z}, .clip_w = (float)vertex->clip_w};
    if (gl->drawing->use.purpose == PURPOSE_SELECT)
        return;
    const uint8_t *colored = gl->lighting.shade_model == GL_FLAT ? primitive->provoking : vertex->vertex;
    bool back = primitive->face == FACE_BACK && key->varyings.size[VARYING_BACK_COLOR];
    read_varying(&key->varyings, colored, back ? VARYING_BACK_COLOR : VARYING_COLOR, drawn->color);
    read_varying(&key->varyings, colored, back ? VARYING_BACK_SECONDARY_COLOR : VARYING_SECONDARY_COLOR,
                 drawn->secondary_color);
    for (int set = 0; set < MAX_TEXTURE_UNITS; set++)
        read_varying(&key->varyings, vertex->vertex, VARYING_TEXCOORD + set, drawn->texcoords[set]);
    float fog[4];
    read_varying(&key->varyings, vertex->vertex, VARYING_FOG, fog);
    drawn->fog = key->fog_source == FOG_FROM_DEPTH ? fabsf(fog[0]) : fog[0];
}

static void hand_back(void *user, const Captured *primitive)
{
    const Capture *capture = user;
    DrawnVertex vertices[MAX_CAPTURED_VERTICES];
    for (int i = 0; i < primitive->count; i++)
        describe_vertex(capture->gl, primitive, &primitive->vertices[i], &vertices[i]);
    capture->function(capture->user, vertices, primitive->count, primitive->resets_stipple);
}

static void submit_capture(Context *gl, const Geometry *geometry, void *capture)
{
    raster_capture(gl->queue, &gl->drawing->state, geometry, hand_back, capture);
    if (raster_take_failure(gl->queue))
        gl_out_of_memory(gl);
}

void draw_capture(Context *gl, const Geometry *geometry, DrawnFunction *function, void *user)
{
    Purpose purpose = gl->render_mode == GL_SELECT ? PURPOSE_SELECT : PURPOSE_CAPTURE;
    submit_by_dimension(gl, geometry, purpose, submit_capture, &(Capture){gl, function, user});
}

typedef struct Point {
    DrawnVertex *vertex;
    bool visible;
} Point;

static void keep_point(void *user, const DrawnVertex *vertices, int count, bool resets_stipple)
{
    (void)count, (void)resets_stipple;
    Point *point = user;
    *point->vertex = vertices[0];
    point->visible = true;
}

bool draw_transform_point(Context *gl, const float position[4], DrawnVertex *vertex)
{
    Geometry geometry = {.stream_mask = ATTRIBUTE_BIT(ATTRIBUTE_POSITION),
                         .vertex_count = 1,
                         .runs = &(Run){TOPOLOGY_POINTS, 0, 1},
                         .run_count = 1};
    geometry.streams[ATTRIBUTE_POSITION] =
        (Stream){.data = (const uint8_t *)position, .format = {.type = COMPONENT_F32, .size = 4}};
    Point point = {vertex, false};
    submit_by_dimension(gl, &geometry, PURPOSE_CAPTURE, submit_capture, &(Capture){gl, keep_point, &point});
    return point.visible;
}
