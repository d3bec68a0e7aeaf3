/* The maps and grids of evaluators. */
#include "gl/vertex/evaluator.h"
#include "gl/list/list.h"
#include "gl/vertex/vertex.h"

const MapKind gl_map_kinds[EVALUATOR_MAP_COUNT] = {
    {ATTRIBUTE_COLOR, 4, {1, 1, 1, 1}},    {ATTRIBUTE_INDEX, 1, {1}},    {ATTRIBUTE_NORMAL, 3, {0, 0, 1}},
    {ATTRIBUTE_TEXCOORD, 1, {0}},          {ATTRIBUTE_TEXCOORD, 2, {0}}, {ATTRIBUTE_TEXCOORD, 3, {0}},
    {ATTRIBUTE_TEXCOORD, 4, {0, 0, 0, 1}}, {ATTRIBUTE_POSITION, 3, {0}}, {ATTRIBUTE_POSITION, 4, {0, 0, 0, 1}},
};

/* The arguments of any glMap call. A curve is a surface of order 1 in v. */
typedef struct MapCall {
    bool is_surface;
    GLenum target;
    float domain[2][2];
    GLint stride[2], order[2];
    Values points;
} MapCall;

static unsigned kind_of(const MapCall *call)
{
    return call->target - (call->is_surface ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4);
}

static bool validate(Context *gl, const MapCall *call, void (*report)(Context *gl, GLenum code, const char *message))
{
    if (kind_of(call) >= EVALUATOR_MAP_COUNT) {
        report(gl, GL_INVALID_ENUM, "target is not a map of this dimension");
        return false;
    }
    for (int axis = 0; axis <= call->is_surface; axis++) {
        const char *fault = call->domain[axis][0] == call->domain[axis][1] ? "the domain is empty"
                            : call->order[axis] < 1 || call->order[axis] > MAX_EVAL_ORDER
                                ? "the order is outside 1..GL_MAX_EVAL_ORDER"
                            : call->stride[axis] < gl_map_kinds[kind_of(call)].size ? "the stride is less than a point"
                            : !call->points.data                                    ? "points is null"
                                                                                    : NULL;
        if (fault) {
            report(gl, GL_INVALID_VALUE, fault);
            return false;
        }
    }
    return true;
}

static size_t packed_size(const MapCall *call)
{
    return sizeof(float) * call->order[0] * call->order[1] * gl_map_kinds[kind_of(call)].size;
}

static void pack(const MapCall *call, float *out)
{
    int size = gl_map_kinds[kind_of(call)].size;
    Values point = call->points;
    for (size_t i = 0; i < (size_t)call->order[0]; i++) {
        for (size_t j = 0; j < (size_t)call->order[1]; j++, out += size) {
            point.data = (const uint8_t *)call->points.data +
                         (i * call->stride[0] + j * call->stride[1]) * gl_type_size(point.type);
            values_floats(point, size, out);
        }
    }
}

static void execute(Context *gl, MapCall call)
{
    if (!validate(gl, &call, gl_error) ||
        !gl_check(gl, gl->active_texture == 0, GL_INVALID_OPERATION, "the active texture is not the first"))
        return;
    EvaluatorMap *map = &gl->evaluator.maps[call.is_surface][kind_of(&call)];
    float *points = memory_resize(map->points, packed_size(&call), 1);
    if (!points) {
        gl_out_of_memory(gl);
        return;
    }
    pack(&call, points);
    map->points = points;
    memcpy(map->order, call.order, sizeof map->order);
    memcpy(map->domain, call.domain, sizeof map->domain);
}

static void play(Context *gl, const void *arguments)
{
    const MapCall *saved = arguments;
    MapCall call = *saved;
    call.points = (Values){saved + 1, GL_FLOAT, true};
    call.stride[1] = gl_map_kinds[kind_of(&call)].size;
    call.stride[0] = call.stride[1] * call.order[1];
    execute(gl, call);
}

static bool save(Context *gl, MapCall call)
{
    MapCall *saved =
        validate(gl, &call, gl_list_add_error) ? gl_list_add(gl, play, sizeof call + packed_size(&call)) : NULL;
    if (saved) {
        *saved = call;
        pack(&call, (float *)(saved + 1));
    }
    return true;
}

#define CURVE(type)                                                 \
    (MapCall)                                                       \
    {                                                               \
        false, target, {{u1, u2}, {0, 1}}, {stride, 0}, {order, 1}, \
        {                                                           \
            points, type, true                                      \
        }                                                           \
    }
#define SURFACE(type)                                                             \
    (MapCall)                                                                     \
    {                                                                             \
        true, target, {{u1, u2}, {v1, v2}}, {ustride, vstride}, {uorder, vorder}, \
        {                                                                         \
            points, type, true                                                    \
        }                                                                         \
    }

void gl_map_1f(Context *gl, GLenum target, GLfloat u1, GLfloat u2, GLint stride, GLint order, const GLfloat *points)
{
    execute(gl, CURVE(GL_FLOAT));
}

bool gl_save_map_1f(Context *gl, GLenum target, GLfloat u1, GLfloat u2, GLint stride, GLint order,
                    const GLfloat *points)
{
    return save(gl, CURVE(GL_FLOAT));
}

void gl_map_1d(Context *gl, GLenum target, GLdouble u1, GLdouble u2, GLint stride, GLint order, const GLdouble *points)
{
    execute(gl, CURVE(GL_DOUBLE));
}

bool gl_save_map_1d(Context *gl, GLenum target, GLdouble u1, GLdouble u2, GLint stride, GLint order,
                    const GLdouble *points)
{
    return save(gl, CURVE(GL_DOUBLE));
}

void gl_map_2f(Context *gl, GLenum target, GLfloat u1, GLfloat u2, GLint ustride, GLint uorder, GLfloat v1, GLfloat v2,
               GLint vstride, GLint vorder, const GLfloat *points)
{
    execute(gl, SURFACE(GL_FLOAT));
}

bool gl_save_map_2f(Context *gl, GLenum target, GLfloat u1, GLfloat u2, GLint ustride, GLint uorder, GLfloat v1,
                    GLfloat v2, GLint vstride, GLint vorder, const GLfloat *points)
{
    return save(gl, SURFACE(GL_FLOAT));
}

void gl_map_2d(Context *gl, GLenum target, GLdouble u1, GLdouble u2, GLint ustride, GLint uorder, GLdouble v1,
               GLdouble v2, GLint vstride, GLint vorder, const GLdouble *points)
{
    execute(gl, SURFACE(GL_DOUBLE));
}

bool gl_save_map_2d(Context *gl, GLenum target, GLdouble u1, GLdouble u2, GLint ustride, GLint uorder, GLdouble v1,
                    GLdouble v2, GLint vstride, GLint vorder, const GLdouble *points)
{
    return save(gl, SURFACE(GL_DOUBLE));
}

void gl_get_map(Context *gl, GLenum target, GLenum query, Results results)
{
    int is_surface = target >= GL_MAP2_COLOR_4;
    unsigned kind = kind_of(&(MapCall){.is_surface = is_surface, .target = target});
    if (!gl_check(gl, kind < EVALUATOR_MAP_COUNT, GL_INVALID_ENUM, "target is not a map"))
        return;
    const EvaluatorMap *map = &gl->evaluator.maps[is_surface][kind];
    if (query == GL_COEFF) {
        results_floats(results, map->order[0] * map->order[1] * gl_map_kinds[kind].size, map_points(map, (int)kind));
    } else if (query == GL_ORDER) {
        for (int axis = 0; axis <= is_surface; axis++)
            result_number(results, axis, map->order[axis]);
    } else if (gl_check(gl, query == GL_DOMAIN, GL_INVALID_ENUM, "query is not a parameter of a map")) {
        for (int i = 0; i < 2 + 2 * is_surface; i++)
            result_number(results, i, map->domain[i / 2][i % 2]);
    }
}

void gl_map_grid_1f(Context *gl, GLint un, GLfloat u1, GLfloat u2)
{
    if (!gl_check(gl, un > 0, GL_INVALID_VALUE, "un is not positive"))
        return;
    const float domain[2] = {u1, u2};
    gl->evaluator.grid1_segments = un;
    memcpy(gl->evaluator.grid1_domain, domain, sizeof domain);
}

void gl_map_grid_2f(Context *gl, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1, GLfloat v2)
{
    if (!gl_check(gl, un > 0 && vn > 0, GL_INVALID_VALUE, "un or vn is not positive"))
        return;
    const float domain[4] = {u1, u2, v1, v2};
    gl->evaluator.grid2_segments[0] = un;
    gl->evaluator.grid2_segments[1] = vn;
    memcpy(gl->evaluator.grid2_domain, domain, sizeof domain);
}

void gl_evaluators_free(Context *gl)
{
    for (int kind = 0; kind < EVALUATOR_MAP_COUNT; kind++) {
        memory_free(gl->evaluator.maps[0][kind].points);
        memory_free(gl->evaluator.maps[1][kind].points);
    }
}
