/* Hands geometry back as window coordinates, for feedback, selection and the raster position. */
#include "gl/draw/drawing.h"

#include <math.h>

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
    drawn->fog = !key->program_id && key->fog_source == FOG_FROM_DEPTH ? fabsf(fog[0]) : fog[0];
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
