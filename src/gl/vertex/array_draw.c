/* Drawing from vertex arrays, and compiling such draws into lists. */
#include "gl/draw/draw.h"
#include "gl/list/list.h"
#include "gl/vertex/buffer.h"
#include "gl/vertex/vertex.h"

/* Any one draw call. */
typedef struct ArrayDraw {
    GLenum mode;
    GLsizei draw_count;
    const GLsizei *counts;
    const GLint *firsts; /* NULL when there are indices. */
    const void *const *indices;
    GLenum index_type;
    bool range_is_reversed;
} ArrayDraw;

typedef void Reporter(Context *gl, GLenum code, const char *message);

static bool any_mapped(const VertexArrays *arrays, bool has_indices)
{
    for (AttributeSet left = arrays->enabled; left; left &= left - 1) {
        const Buffer *buffer = arrays->arrays[__builtin_ctzll(left)].buffer;
        if (buffer && buffer->is_mapped)
            return true;
    }
    return has_indices && arrays->elements && arrays->elements->is_mapped;
}

static bool any_negative(const GLint *numbers, GLsizei count)
{
    for (GLsizei i = 0; numbers && i < count; i++)
        if (numbers[i] < 0)
            return true;
    return false;
}

static bool validate(Context *gl, const ArrayDraw *draw, Reporter *report)
{
    GLenum type = draw->index_type;
    if (draw->draw_count < 0 || any_negative(draw->counts, draw->draw_count) ||
        any_negative(draw->firsts, draw->draw_count))
        report(gl, GL_INVALID_VALUE, "first or a count is negative");
    else if (draw->range_is_reversed)
        report(gl, GL_INVALID_VALUE, "end is less than start");
    else if (!gl_is_primitive_mode(draw->mode))
        report(gl, GL_INVALID_ENUM, "mode is not a primitive");
    else if (draw->indices && type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT)
        report(gl, GL_INVALID_ENUM, "type is not an index type");
    else if (any_mapped(&gl->array.bound, draw->indices))
        report(gl, GL_INVALID_OPERATION, "a buffer that it reads is mapped");
    else
        return draw->counts && (draw->firsts || draw->indices);
    return false;
}

/* NULL unless all `count` of them are there. */
static const uint8_t *find_indices(const Context *gl, const ArrayDraw *draw, GLsizei which)
{
    const Buffer *buffer = gl->array.bound.elements;
    uint64_t offset = (uintptr_t)draw->indices[which],
             size = (uint64_t)draw->counts[which] * gl_type_size(draw->index_type);
    if (!buffer)
        return gl_client_address(draw->indices[which]);
    return size && offset <= buffer->size && size <= buffer->size - offset ? buffer->storage->bytes + offset : NULL;
}

/* False if there are no vertices. A vertex program needs no array of positions. */
static bool describe_arrays(Context *gl, Geometry *geometry)
{
    const VertexArrays *arrays = &gl->array.bound;
    geometry->stream_mask = 0;
    geometry->vertex_count = UINT32_MAX;
    for (AttributeSet left = gl_array_attributes(arrays); left; left &= left - 1) {
        int attribute = __builtin_ctzll(left);
        const VertexArray *array = &arrays->arrays[gl_source_array(arrays, attribute)];
        Stream stream = {gl_client_address(array->pointer), NULL, gl_array_stride(array), gl_array_format(array)};
        if (array->buffer) {
            size_t offset = (uintptr_t)array->pointer, size = array->buffer->size,
                   element = stream_format_bytes(stream.format);
            /* Programs leave arrays enabled that they do not use, so one with no elements does not stop the draw. */
            if (offset > size || element > size - offset)
                continue;
            size_t count = (size - offset - element) / stream.stride + 1;
            if (count < geometry->vertex_count)
                geometry->vertex_count = (uint32_t)count;
            stream.storage = gl_buffer_share(array->buffer);
            stream.data = array->buffer->storage->bytes + offset;
        }
        if (stream.data) {
            geometry->streams[attribute] = stream;
            geometry->stream_mask |= ATTRIBUTE_BIT(attribute);
        }
    }
    return geometry->stream_mask & ATTRIBUTE_BIT(ATTRIBUTE_POSITION) || draw_has_vertex_program(gl);
}

static void submit_ranges(Context *gl, const ArrayDraw *draw, Geometry *geometry)
{
    Run runs[64];
    geometry->runs = runs;
    geometry->run_count = 0;
    for (GLsizei i = 0; i < draw->draw_count; i++) {
        uint32_t first = draw->firsts[i], count = draw->counts[i];
        uint32_t available = first < geometry->vertex_count ? geometry->vertex_count - first : 0;
        if (count && available)
            runs[geometry->run_count++] = (Run){(Topology)draw->mode, first, count < available ? count : available};
        if (geometry->run_count == COUNT_OF(runs) || (geometry->run_count && i == draw->draw_count - 1)) {
            gl_submit(gl, geometry);
            geometry->run_count = 0;
        }
    }
    geometry->runs = NULL;
}

static void submit_indexed(Context *gl, const ArrayDraw *draw, Geometry *geometry)
{
    Buffer *elements = gl->array.bound.elements;
    Run run = {.topology = (Topology)draw->mode};
    geometry->runs = &run;
    geometry->run_count = 1;
    geometry->index_storage = elements ? gl_buffer_share(elements) : NULL;
    geometry->index_bytes = gl_type_size(draw->index_type);
    for (GLsizei i = 0; i < draw->draw_count; i++) {
        run.count = draw->counts[i];
        geometry->indices = find_indices(gl, draw, i);
        if (run.count && geometry->indices)
            gl_submit(gl, geometry);
    }
    geometry->runs = NULL;
}

static void execute(Context *gl, ArrayDraw draw)
{
    Geometry geometry;
    if (!validate(gl, &draw, gl_error))
        return;
    gl_flush_vertices(gl);
    if (!gl_can_draw(gl) || !describe_arrays(gl, &geometry))
        return;
    geometry.indices = geometry.index_storage = NULL;
    geometry.index_bytes = 0;
    if (draw.indices)
        submit_indexed(gl, &draw, &geometry);
    else
        submit_ranges(gl, &draw, &geometry);
}

static void save_attribute(Context *gl, int attribute, int size, const float value[4])
{
    gl_list_add_vertex_call(gl, (VertexCall){attribute, size, .value = {value[0], value[1], value[2], value[3]}});
}

/* A list holds the vertices themselves. */
static bool save(Context *gl, ArrayDraw draw)
{
    if (!validate(gl, &draw, gl_list_add_error))
        return true;
    int index_bytes = gl_type_size(draw.index_type);
    for (GLsizei i = 0; i < draw.draw_count; i++) {
        const uint8_t *indices = draw.indices ? find_indices(gl, &draw, i) : NULL;
        if (draw.indices && !indices)
            continue;
        gl_list_add_vertex_call(gl, (VertexCall){.kind = VERTEX_CALL_BEGIN, .size = draw.mode, .from_arrays = true});
        for (size_t j = 0; j < (size_t)draw.counts[i] && !gl->list.failed; j++) {
            uint32_t index = indices ? 0 : (uint32_t)(draw.firsts[i] + j);
            if (indices)
                memcpy(&index, indices + j * index_bytes, index_bytes);
            gl_fetch_element(gl, index, save_attribute);
        }
        gl_save_end(gl);
    }
    return true;
}

void gl_draw_arrays(Context *gl, GLenum mode, GLint first, GLsizei count)
{
    execute(gl, (ArrayDraw){mode, 1, &count, .firsts = &first});
}

bool gl_save_draw_arrays(Context *gl, GLenum mode, GLint first, GLsizei count)
{
    return save(gl, (ArrayDraw){mode, 1, &count, .firsts = &first});
}

void gl_multi_draw_arrays(Context *gl, GLenum mode, const GLint *first, const GLsizei *count, GLsizei drawcount)
{
    execute(gl, (ArrayDraw){mode, drawcount, count, .firsts = first});
}

bool gl_save_multi_draw_arrays(Context *gl, GLenum mode, const GLint *first, const GLsizei *count, GLsizei drawcount)
{
    return save(gl, (ArrayDraw){mode, drawcount, count, .firsts = first});
}

void gl_draw_elements(Context *gl, GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    execute(gl, (ArrayDraw){mode, 1, &count, NULL, &indices, type, false});
}

bool gl_save_draw_elements(Context *gl, GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    return save(gl, (ArrayDraw){mode, 1, &count, NULL, &indices, type, false});
}

/* Programs get the range wrong, so it is not relied on. */
void gl_draw_range_elements(Context *gl, GLenum mode, GLuint start, GLuint end, GLsizei count, GLenum type,
                            const void *indices)
{
    execute(gl, (ArrayDraw){mode, 1, &count, NULL, &indices, type, end < start});
}

bool gl_save_draw_range_elements(Context *gl, GLenum mode, GLuint start, GLuint end, GLsizei count, GLenum type,
                                 const void *indices)
{
    return save(gl, (ArrayDraw){mode, 1, &count, NULL, &indices, type, end < start});
}

void gl_multi_draw_elements(Context *gl, GLenum mode, const GLsizei *count, GLenum type, const void *const *indices,
                            GLsizei drawcount)
{
    execute(gl, (ArrayDraw){mode, drawcount, count, NULL, indices, type, false});
}

bool gl_save_multi_draw_elements(Context *gl, GLenum mode, const GLsizei *count, GLenum type,
                                 const void *const *indices, GLsizei drawcount)
{
    return save(gl, (ArrayDraw){mode, drawcount, count, NULL, indices, type, false});
}
