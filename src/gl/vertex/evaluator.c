/* Evaluates Bezier curves and surfaces into vertices. */
#include "gl/vertex/evaluator.h"
#include "gl/draw/draw.h"
#include "gl/vertex/immediate.h"

#include <math.h>

/* The Bernstein polynomials of one order at one place, and their derivatives. */
typedef struct Basis {
    double value[MAX_EVAL_ORDER], slope[MAX_EVAL_ORDER];
} Basis;

static void find_basis(const EvaluatorMap *map, int axis, float coordinate, Basis *basis)
{
    double start = map->domain[axis][0], length = map->domain[axis][1] - start, t = (coordinate - start) / length;
    basis->value[0] = 1;
    basis->slope[0] = 0;
    for (int degree = 1; degree < map->order[axis]; degree++) {
        double below = 0;
        for (int i = 0; i <= degree; i++) {
            double here = i < degree ? basis->value[i] : 0;
            basis->value[i] = (1 - t) * here + t * below;
            basis->slope[i] = degree * (below - here) / length;
            below = here;
        }
    }
}

typedef struct Sample {
    double value[4], du[4], dv[4];
} Sample;

static Sample sample_map(const EvaluatorMap *map, int kind, float u, float v)
{
    Basis along_u, along_v;
    find_basis(map, 0, u, &along_u);
    find_basis(map, 1, v, &along_v);
    int size = gl_map_kinds[kind].size;
    const float *point = map_points(map, kind);
    Sample sample = {.value[3] = size < 4};
    for (int i = 0; i < map->order[0]; i++) {
        for (int j = 0; j < map->order[1]; j++, point += size) {
            for (int c = 0; c < size; c++) {
                sample.value[c] += along_u.value[i] * along_v.value[j] * point[c];
                sample.du[c] += along_u.slope[i] * along_v.value[j] * point[c];
                sample.dv[c] += along_u.value[i] * along_v.slope[j] * point[c];
            }
        }
    }
    return sample;
}

/* The derivatives are those of x / w, y / w and z / w, each times w squared. Only fixed function gets a unit normal. */
static __m128 surface_normal(const Sample *sample, bool normalizes)
{
    double du[3], dv[3];
    for (int c = 0; c < 3; c++) {
        du[c] = sample->du[c] * sample->value[3] - sample->du[3] * sample->value[c];
        dv[c] = sample->dv[c] * sample->value[3] - sample->dv[3] * sample->value[c];
    }
    double x = du[1] * dv[2] - du[2] * dv[1], y = du[2] * dv[0] - du[0] * dv[2], z = du[0] * dv[1] - du[1] * dv[0];
    double w_squared = sample->value[3] * sample->value[3];
    double divisor = normalizes ? sqrt(x * x + y * y + z * z) : w_squared * w_squared;
    double scale = divisor > 0 ? 1 / divisor : 1;
    return _mm_setr_ps(x * scale, y * scale, z * scale, 1);
}

static void emit(Context *gl, int kind, const Sample *sample)
{
    const double *value = sample->value;
    gl_execute_attribute(gl, gl_map_kinds[kind].attribute, gl_map_kinds[kind].size,
                         _mm_setr_ps(value[0], value[1], value[2], value[3]));
}

static void evaluate(Context *gl, bool is_surface, float u, float v)
{
    static const int restored[] = {ATTRIBUTE_COLOR, ATTRIBUTE_INDEX, ATTRIBUTE_NORMAL, ATTRIBUTE_TEXCOORD};
    const bool *enabled = gl->evaluator.enabled[is_surface];
    const EvaluatorMap *maps = gl->evaluator.maps[is_surface];
    int vertex_kind = enabled[MAP_VERTEX_4] ? MAP_VERTEX_4 : MAP_VERTEX_3;
    if (!enabled[vertex_kind])
        return;
    float current[COUNT_OF(restored)][4];
    for (size_t i = 0; i < COUNT_OF(restored); i++)
        memcpy(current[i], gl->current[restored[i]], sizeof current[i]);
    /* Of the texture maps the widest comes last, and so wins. */
    for (int kind = 0; kind < MAP_VERTEX_3; kind++) {
        if (enabled[kind]) {
            Sample sample = sample_map(&maps[kind], kind, u, v);
            emit(gl, kind, &sample);
        }
    }
    Sample vertex = sample_map(&maps[vertex_kind], vertex_kind, u, v);
    if (is_surface && gl->evaluator.auto_normal)
        gl_execute_attribute(gl, ATTRIBUTE_NORMAL, 3, surface_normal(&vertex, !draw_has_vertex_program(gl)));
    emit(gl, vertex_kind, &vertex);
    /* Evaluation leaves the current values alone. */
    for (size_t i = 0; i < COUNT_OF(restored); i++)
        gl_execute_attribute(gl, restored[i], restored[i] == ATTRIBUTE_NORMAL ? 3 : 4, _mm_loadu_ps(current[i]));
}

void gl_eval_coord_1f(Context *gl, GLfloat u)
{
    evaluate(gl, false, u, 0);
}

void gl_eval_coord_2f(Context *gl, GLfloat u, GLfloat v)
{
    evaluate(gl, true, u, v);
}

/* The last point is exactly the domain's end, so that neighbouring patches meet. */
static float grid_coordinate(const float domain[2], GLint segments, GLint i)
{
    return i == segments ? domain[1] : (float)(domain[0] + i * ((double)domain[1] - domain[0]) / segments);
}

void gl_eval_point_1(Context *gl, GLint i)
{
    evaluate(gl, false, grid_coordinate(gl->evaluator.grid1_domain, gl->evaluator.grid1_segments, i), 0);
}

void gl_eval_point_2(Context *gl, GLint i, GLint j)
{
    const EvaluatorState *state = &gl->evaluator;
    evaluate(gl, true, grid_coordinate(state->grid2_domain, state->grid2_segments[0], i),
             grid_coordinate(state->grid2_domain + 2, state->grid2_segments[1], j));
}

/* False if there is nothing to draw, or nothing can be. */
static bool begin_mesh(Context *gl, bool is_surface, GLenum mode)
{
    if (gl->evaluator.enabled[is_surface][MAP_VERTEX_3] || gl->evaluator.enabled[is_surface][MAP_VERTEX_4])
        gl_begin(gl, mode);
    return gl->immediate.inside_begin;
}

void gl_eval_mesh_1(Context *gl, GLenum mode, GLint i1, GLint i2)
{
    if (!gl_check(gl, mode == GL_POINT || mode == GL_LINE, GL_INVALID_ENUM, "mode is neither GL_POINT nor GL_LINE") ||
        !begin_mesh(gl, false, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP))
        return;
    for (int64_t i = i1; i <= i2; i++)
        gl_eval_point_1(gl, (GLint)i);
    gl_end(gl);
}

void gl_eval_mesh_2(Context *gl, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    if (!gl_check(gl, mode == GL_POINT || mode == GL_LINE || mode == GL_FILL, GL_INVALID_ENUM,
                  "mode is not a polygon mode") ||
        i1 > i2 || j1 > j2)
        return;
    bool fills = mode == GL_FILL;
    GLenum primitive = fills ? GL_QUAD_STRIP : mode == GL_LINE ? GL_LINE_STRIP : GL_POINTS;
    for (int64_t j = j1; j + fills <= j2 && begin_mesh(gl, true, primitive); j++) {
        for (int64_t i = i1; i <= i2; i++)
            for (int row = 0; row <= fills; row++)
                gl_eval_point_2(gl, (GLint)i, (GLint)(j + row));
        gl_end(gl);
    }
    for (int64_t i = i1; mode == GL_LINE && i <= i2 && begin_mesh(gl, true, primitive); i++) {
        for (int64_t j = j1; j <= j2; j++)
            gl_eval_point_2(gl, (GLint)i, (GLint)j);
        gl_end(gl);
    }
}
