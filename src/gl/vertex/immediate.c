/* Begin/End. Vertices gather in one buffer until the state changes, so that many pairs become one draw.
 *
 * A vertex holds only the attributes that have changed since the first gathered one. All others still have their
 * current value, and the draw takes them as constants. */
#include "gl/vertex/immediate.h"
#include "gl/draw/draw.h"
#include "gl/list/list.h"
#include "gl/vertex/vertex.h"

#include <emmintrin.h>

enum {
    BUFFER_FLOATS = 32 * 1024,              /* It stays in the second-level cache. Only one long strip makes it grow. */
    SLACK_FLOATS = 4 * ATTRIBUTE_COUNT + 4, /* The largest vertex, and what its last store spills. */
    MAX_RUNS = 1024,
};

static void reset(Immediate *immediate)
{
    for (int i = 1; i < immediate->layout.count; i++) {
        int attribute = immediate->layout.slots[i].attribute;
        immediate->size[attribute] = immediate->free_size[attribute] = 0;
    }
    immediate->layout.count = 1;
    immediate->layout.stride = immediate->layout.slots[0].size = 3;
    immediate->next = immediate->vertices;
    immediate->first = 0;
}

bool gl_immediate_init(Context *gl)
{
    Immediate *immediate = &gl->immediate;
    immediate->capacity = BUFFER_FLOATS;
    immediate->vertices = memory_alloc(BUFFER_FLOATS * sizeof(float));
    immediate->runs = memory_alloc(MAX_RUNS * sizeof(Run));
    reset(immediate);
    return immediate->vertices && immediate->runs;
}

void gl_immediate_free(Context *gl)
{
    memory_free(gl->immediate.vertices);
    memory_free(gl->immediate.runs);
}

static void update_mode(Context *gl)
{
    Immediate *immediate = &gl->immediate;
    gl->dispatch = gl->list.mode ? DISPATCH_COMPILE : immediate->inside_begin ? DISPATCH_INSIDE_BEGIN : DISPATCH_NORMAL;
    immediate->limit =
        gl->dispatch == DISPATCH_INSIDE_BEGIN ? immediate->vertices + immediate->capacity - SLACK_FLOATS : NULL;
}

void gl_update_dispatch(Context *gl)
{
    update_mode(gl);
    for (int i = 0; i < ATTRIBUTE_COUNT; i++)
        gl->immediate.free_size[i] = gl->list.mode ? 0 : gl->immediate.size[i];
}

static uint32_t gathered_count(const Immediate *immediate)
{
    return (uint32_t)(immediate->next - immediate->vertices) / (uint32_t)immediate->layout.stride;
}

static void close_run(Immediate *immediate)
{
    Run run = {immediate->topology, immediate->first, gathered_count(immediate) - immediate->first};
    immediate->first += runs_append(immediate->runs, &immediate->run_count, run);
}

static void draw_runs(Context *gl)
{
    Immediate *immediate = &gl->immediate;
    immediate->is_gathering = false;
    if (immediate->run_count == 0)
        return;
    Geometry geometry;
    layout_describe(&immediate->layout, immediate->vertices, NULL, immediate->first, &geometry);
    geometry.runs = immediate->runs;
    geometry.run_count = immediate->run_count;
    immediate->run_count = 0;
    gl_submit(gl, &geometry);
    if (geometry.stream_mask >> ATTRIBUTE_MATERIAL)
        gl->dirty |= DIRTY_MATERIAL;
}

/* Between Begin and End: draws what no later vertex can affect, and moves the rest to the front. */
static void draw_finished_part(Context *gl)
{
    Immediate *immediate = &gl->immediate;
    if (topology_group(immediate->topology))
        close_run(immediate);
    draw_runs(gl);
    const float *rest = immediate->vertices + (size_t)immediate->first * immediate->layout.stride;
    size_t floats = immediate->next - rest;
    memmove(immediate->vertices, rest, floats * sizeof(float));
    immediate->next = immediate->vertices + floats;
    immediate->first = 0;
    immediate->is_gathering = true;
}

void gl_draw_gathered(Context *gl)
{
    if (gl->immediate.inside_begin) {
        draw_finished_part(gl);
    } else {
        draw_runs(gl);
        reset(&gl->immediate);
    }
}

/* Makes room for `floats`, and for one vertex more. */
static bool reserve(Context *gl, size_t floats)
{
    Immediate *immediate = &gl->immediate;
    size_t used = immediate->next - immediate->vertices;
    if (floats + SLACK_FLOATS < immediate->capacity)
        return true;
    if (floats > INT32_MAX / 8 ||
        !memory_reserve(&immediate->vertices, &immediate->capacity, floats + SLACK_FLOATS + 1, sizeof(float))) {
        gl_out_of_memory(gl);
        return false;
    }
    immediate->next = immediate->vertices + used;
    update_mode(gl);
    return true;
}

/* Gives every gathered vertex components `from` to `to` of an attribute, taken from `fill`. */
static bool widen(Context *gl, int attribute, int from, int to, const float fill[4])
{
    Immediate *immediate = &gl->immediate;
    size_t count = gathered_count(immediate), old_stride = immediate->layout.stride, added = to - from;
    if (!reserve(gl, count * (old_stride + added)))
        return false;
    size_t at = immediate->layout.slots[layout_widen(&immediate->layout, attribute, to)].offset + from;
    for (size_t i = count; i-- > 0;) {
        const float *old = immediate->vertices + i * old_stride;
        float *wide = immediate->vertices + i * (old_stride + added);
        for (size_t j = old_stride + added; j-- > 0;)
            wide[j] = j < at ? old[j] : j < at + added ? fill[from + j - at] : old[j - added];
    }
    immediate->next = immediate->vertices + count * (old_stride + added);
    return true;
}

static bool has_vertices(const Immediate *immediate)
{
    return immediate->next != immediate->vertices;
}

/* Before an attribute changes in a way that the layout cannot hold. */
static bool let_vary(Context *gl, int attribute, int size)
{
    Immediate *immediate = &gl->immediate;
    /* Lighting is much quicker with constant materials. */
    bool is_dear = attribute >= ATTRIBUTE_MATERIAL && !immediate->inside_begin;
    if (is_dear || gathered_count(immediate) > MAX_WIDENED_VERTICES)
        gl_draw_gathered(gl);
    if (!has_vertices(immediate) && !immediate->size[attribute])
        return true;
    /* The components that the layout lacks have been the current value's in every gathered vertex. */
    size = max_int(size, attribute_size(gl->current[attribute]));
    if (!widen(gl, attribute, immediate->size[attribute], size, gl->current[attribute]))
        return false;
    immediate->size[attribute] = size;
    immediate->free_size[attribute] = gl->list.mode ? 0 : size;
    return true;
}

static void execute_vertex(Context *gl, int size, __m128 position)
{
    Immediate *immediate = &gl->immediate;
    if (!gl_vertex_fits(immediate, size)) {
        static const float origin[4] = {0, 0, 0, 1};
        if (!immediate->inside_begin) {
            /* It is what a program reads as attribute 0, if that has no array. */
            _mm_store_ps(gl->current[ATTRIBUTE_POSITION], position);
            return;
        }
        if (size > immediate->layout.slots[0].size && !widen(gl, ATTRIBUTE_POSITION, 3, 4, origin))
            return;
        if (immediate->next + SLACK_FLOATS >= immediate->vertices + immediate->capacity)
            draw_finished_part(gl);
        if (!reserve(gl, immediate->next - immediate->vertices))
            return;
    }
    gl_append_vertex(gl, position);
}

static bool is_current(const Context *gl, int attribute, __m128 value)
{
    __m128i current = _mm_castps_si128(_mm_load_ps(gl->current[attribute]));
    return _mm_movemask_epi8(_mm_cmpeq_epi32(current, _mm_castps_si128(value))) == 0xFFFF;
}

void gl_execute_attribute(Context *gl, int attribute, int size, __m128 value)
{
    if (attribute == ATTRIBUTE_POSITION) {
        execute_vertex(gl, size, value);
        return;
    }
    bool is_material = attribute >= ATTRIBUTE_MATERIAL;
    if (is_current(gl, attribute, value) ||
        (is_material && gl_tracked_materials(gl) >> (attribute - ATTRIBUTE_MATERIAL) & 1))
        return;
    if (size > gl->immediate.size[attribute] && gl->immediate.is_gathering && !let_vary(gl, attribute, size))
        return;
    _mm_store_ps(gl->current[attribute], value);
    if (is_material)
        gl->dirty |= DIRTY_MATERIAL;
}

void gl_take_attribute(Context *gl, int attribute, int size, __m128 value)
{
    if (gl->list.mode) {
        VertexCall call = {.kind = attribute, .size = size};
        _mm_storeu_ps(call.value, value);
        gl_list_add_vertex_call(gl, call);
    }
    if (gl->list.mode != GL_COMPILE)
        gl_execute_attribute(gl, attribute, size, value);
}

void gl_vertex_error(Context *gl, GLenum code, const char *message)
{
    if (gl->list.mode)
        gl_list_add_error(gl, code, message);
    if (gl->list.mode != GL_COMPILE)
        gl_error(gl, code, message);
}

static __attribute__((noinline)) void take_argument(Context *gl, int attribute, int size)
{
    if (attribute < ATTRIBUTE_COUNT) {
        gl_take_attribute(gl, attribute, size, _mm_load_ps(gl->immediate.argument));
    } else if (attribute == ATTRIBUTE_BAD_TARGET) {
        gl_vertex_error(gl, GL_INVALID_ENUM, "target is not a texture unit with coordinates");
    } else {
        gl_vertex_error(gl, GL_INVALID_VALUE, "index is not a vertex attribute");
    }
}

void gl_take_argument(Context *gl, int attribute, int size)
{
    /* Most calls that come here repeat a value, or set one that no vertex is waiting on. */
    __m128 value = _mm_load_ps(gl->immediate.argument);
    if (!gl->list.mode && attribute != ATTRIBUTE_POSITION && attribute < ATTRIBUTE_COUNT &&
        (!gl->immediate.is_gathering || is_current(gl, attribute, value))) {
        _mm_store_ps(gl->current[attribute], value);
        return;
    }
    CallerState caller = caller_enter();
    take_argument(gl, attribute, size);
    caller_leave(caller);
}

void gl_begin(Context *gl, GLenum mode)
{
    Immediate *immediate = &gl->immediate;
    if (!gl_check(gl, gl_is_primitive_mode(mode), GL_INVALID_ENUM, "mode is not a primitive"))
        return;
    /* While vertices are gathering, the state is as it was for the first of them. */
    if (!immediate->is_gathering && !gl_can_draw(gl))
        return;
    if (!immediate->is_gathering && draw_programs_read_materials(gl))
        gl_programs_hold_materials(gl);
    immediate->topology = (Topology)mode;
    immediate->is_gathering = immediate->inside_begin = true;
    update_mode(gl);
}

void gl_end(Context *gl)
{
    Immediate *immediate = &gl->immediate;
    if (!gl_check(gl, immediate->inside_begin, GL_INVALID_OPERATION, "there was no glBegin"))
        return;
    close_run(immediate);
    immediate->next = immediate->vertices + (size_t)immediate->first * immediate->layout.stride;
    immediate->inside_begin = false;
    update_mode(gl);
    if (UNLIKELY(gl->program.holds_materials)) {
        gl_draw_gathered(gl);
        gl->program.holds_materials = false;
        gl->dirty |= DIRTY_MATERIAL;
    }
    if (immediate->run_count == MAX_RUNS || immediate->next - immediate->vertices > BUFFER_FLOATS * 7 / 8)
        gl_draw_gathered(gl);
}

void gl_rectf(Context *gl, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    gl_begin(gl, GL_POLYGON);
    if (!gl->immediate.inside_begin)
        return;
    execute_vertex(gl, 2, _mm_setr_ps(x1, y1, 0, 1));
    execute_vertex(gl, 2, _mm_setr_ps(x2, y1, 0, 1));
    execute_vertex(gl, 2, _mm_setr_ps(x2, y2, 0, 1));
    execute_vertex(gl, 2, _mm_setr_ps(x1, y2, 0, 1));
    gl_end(gl);
}
