/* Vertex arrays and buffer bindings, as queries and the client attribute stack see them. */
#include "gl/state_table.h"
#include "gl/vertex/buffer.h"
#include "gl/vertex/vertex.h"

enum { FIELD_ENABLED, FIELD_SIZE, FIELD_TYPE, FIELD_STRIDE, FIELD_COUNT, FIELD_BUFFER, FIELD_POINTER, FIELD_LIMIT };

#define ARRAY_NAMES(name, size, type, count)                                                              \
    {                                                                                                     \
        GL_##name##_ARRAY, size, type, GL_##name##_ARRAY_STRIDE, count, GL_##name##_ARRAY_BUFFER_BINDING, \
            GL_##name##_ARRAY_POINTER                                                                     \
    }

static const GLenum array_names[][FIELD_LIMIT] = {
    ARRAY_NAMES(VERTEX, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_COUNT_EXT),
    ARRAY_NAMES(NORMAL, 0, GL_NORMAL_ARRAY_TYPE, GL_NORMAL_ARRAY_COUNT_EXT),
    ARRAY_NAMES(COLOR, GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE, GL_COLOR_ARRAY_COUNT_EXT),
    ARRAY_NAMES(SECONDARY_COLOR, GL_SECONDARY_COLOR_ARRAY_SIZE, GL_SECONDARY_COLOR_ARRAY_TYPE, 0),
    ARRAY_NAMES(FOG_COORD, 0, GL_FOG_COORD_ARRAY_TYPE, 0),
    ARRAY_NAMES(INDEX, 0, GL_INDEX_ARRAY_TYPE, GL_INDEX_ARRAY_COUNT_EXT),
    ARRAY_NAMES(EDGE_FLAG, 0, 0, GL_EDGE_FLAG_ARRAY_COUNT_EXT),
    ARRAY_NAMES(TEXTURE_COORD, GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE,
                GL_TEXTURE_COORD_ARRAY_COUNT_EXT),
};

/* The attribute that `pname` asks about, or -1. */
static int find_field(const Context *gl, GLenum pname, int *field)
{
    for (size_t i = 0; pname && i < COUNT_OF(array_names); i++)
        for (*field = 0; *field < FIELD_LIMIT; ++*field)
            if (array_names[i][*field] == pname)
                return gl_array_attribute(gl, array_names[i][FIELD_ENABLED]);
    return -1;
}

static GLuint name_of(const Buffer *buffer)
{
    return buffer ? buffer->name : 0;
}

static void get_array_field(Context *gl, GLenum pname, Results results)
{
    int field = 0, attribute = find_field(gl, pname, &field);
    const VertexArray *array = &gl->array.bound.arrays[attribute];
    const GLuint fields[FIELD_LIMIT] = {gl->array.bound.enabled >> attribute & 1,
                                        array->size,
                                        array->type,
                                        array->stride,
                                        array->count,
                                        name_of(array->buffer)};
    result_number(results, 0, fields[field]);
}

static void get_binding(Context *gl, GLenum pname, Results results)
{
    const Buffer *buffer = pname == GL_ARRAY_BUFFER_BINDING           ? gl->buffers.array
                           : pname == GL_ELEMENT_ARRAY_BUFFER_BINDING ? gl->array.bound.elements
                           : pname == GL_PIXEL_PACK_BUFFER_BINDING    ? gl->buffers.pixel_pack
                                                                      : gl->buffers.pixel_unpack;
    result_number(results, 0, name_of(buffer));
}

static void get_client_active_texture(Context *gl, GLenum pname, Results results)
{
    (void)pname;
    result_number(results, 0, GL_TEXTURE0 + gl->array.client_active_texture);
}

void gl_get_pointerv(Context *gl, GLenum pname, void **params)
{
    int field = 0, attribute = find_field(gl, pname, &field);
    if (!params)
        return;
    if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *params = gl->feedback.buffer;
    else if (pname == GL_SELECTION_BUFFER_POINTER)
        *params = gl->select.buffer;
    else if (pname == GL_DEBUG_CALLBACK_FUNCTION)
        *params = (void *)gl->debug.callback;
    else if (pname == GL_DEBUG_CALLBACK_USER_PARAM)
        *params = (void *)gl->debug.callback_argument;
    else if (gl_check(gl, attribute >= 0 && field == FIELD_POINTER, GL_INVALID_ENUM, "pname is not a pointer"))
        *params = (void *)gl->array.bound.arrays[attribute].pointer;
}

/* A buffer that was deleted while it was on the stack comes back as no buffer. */
static void restore_binding(Buffer **binding, Buffer *saved)
{
    gl_buffer_assign(binding, saved && !saved->is_deleted ? saved : NULL);
}

typedef struct SavedArrays {
    ArrayState state;
    Buffer *array_buffer;
} SavedArrays;

static void copy_arrays(ArrayState *to, const ArrayState *from)
{
    for (int i = 0; i < ATTRIBUTE_ARRAY_COUNT; i++)
        gl_buffer_assign(&to->bound.arrays[i].buffer, from->bound.arrays[i].buffer);
    gl_buffer_assign(&to->bound.elements, from->bound.elements);
    *to = *from;
}

static void save_arrays(Context *gl, void *bytes)
{
    SavedArrays *saved = memset(bytes, 0, sizeof *saved);
    copy_arrays(&saved->state, &gl->array);
    gl_buffer_assign(&saved->array_buffer, gl->buffers.array);
}

static void restore_arrays(Context *gl, const void *bytes)
{
    const SavedArrays *saved = bytes;
    /* A vertex array object that was deleted while it was on the stack stays deleted. */
    if (!saved->state.name || gl_is_vertex_array(gl, saved->state.name)) {
        gl_bind_vertex_array(gl, saved->state.name);
        copy_arrays(&gl->array, &saved->state);
    }
    gl->array.client_active_texture = saved->state.client_active_texture;
    gl->array.lock_first = saved->state.lock_first;
    gl->array.lock_count = saved->state.lock_count;
    restore_binding(&gl->buffers.array, saved->array_buffer);
}

static void release_arrays(void *bytes)
{
    static const ArrayState none;
    SavedArrays *saved = bytes;
    copy_arrays(&saved->state, &none);
    gl_buffer_release(saved->array_buffer);
}

static void save_pixel_buffers(Context *gl, void *bytes)
{
    BufferBindings *saved = memset(bytes, 0, sizeof *saved);
    gl_buffer_assign(&saved->pixel_pack, gl->buffers.pixel_pack);
    gl_buffer_assign(&saved->pixel_unpack, gl->buffers.pixel_unpack);
}

static void restore_pixel_buffers(Context *gl, const void *bytes)
{
    const BufferBindings *saved = bytes;
    restore_binding(&gl->buffers.pixel_pack, saved->pixel_pack);
    restore_binding(&gl->buffers.pixel_unpack, saved->pixel_unpack);
}

static void release_pixel_buffers(void *bytes)
{
    BufferBindings *saved = bytes;
    gl_buffer_release(saved->pixel_pack);
    gl_buffer_release(saved->pixel_unpack);
}

#define FIELD_ROW(pname) COMPUTED_ROW(pname, get_array_field)
#define ARRAY_ROWS(name) \
    FIELD_ROW(GL_##name##_ARRAY), FIELD_ROW(GL_##name##_ARRAY_STRIDE), FIELD_ROW(GL_##name##_ARRAY_BUFFER_BINDING)

static const StateRow rows[] = {
    ARRAY_ROWS(VERTEX),
    ARRAY_ROWS(NORMAL),
    ARRAY_ROWS(COLOR),
    ARRAY_ROWS(SECONDARY_COLOR),
    ARRAY_ROWS(FOG_COORD),
    ARRAY_ROWS(INDEX),
    ARRAY_ROWS(EDGE_FLAG),
    ARRAY_ROWS(TEXTURE_COORD),
    FIELD_ROW(GL_VERTEX_ARRAY_SIZE),
    FIELD_ROW(GL_COLOR_ARRAY_SIZE),
    FIELD_ROW(GL_SECONDARY_COLOR_ARRAY_SIZE),
    FIELD_ROW(GL_TEXTURE_COORD_ARRAY_SIZE),
    FIELD_ROW(GL_VERTEX_ARRAY_TYPE),
    FIELD_ROW(GL_NORMAL_ARRAY_TYPE),
    FIELD_ROW(GL_COLOR_ARRAY_TYPE),
    FIELD_ROW(GL_SECONDARY_COLOR_ARRAY_TYPE),
    FIELD_ROW(GL_FOG_COORD_ARRAY_TYPE),
    FIELD_ROW(GL_INDEX_ARRAY_TYPE),
    FIELD_ROW(GL_TEXTURE_COORD_ARRAY_TYPE),
    FIELD_ROW(GL_VERTEX_ARRAY_COUNT_EXT),
    FIELD_ROW(GL_NORMAL_ARRAY_COUNT_EXT),
    FIELD_ROW(GL_COLOR_ARRAY_COUNT_EXT),
    FIELD_ROW(GL_INDEX_ARRAY_COUNT_EXT),
    FIELD_ROW(GL_EDGE_FLAG_ARRAY_COUNT_EXT),
    FIELD_ROW(GL_TEXTURE_COORD_ARRAY_COUNT_EXT),
    COMPUTED_ROW(GL_ARRAY_BUFFER_BINDING, get_binding),
    COMPUTED_ROW(GL_ELEMENT_ARRAY_BUFFER_BINDING, get_binding),
    COMPUTED_ROW(GL_PIXEL_PACK_BUFFER_BINDING, get_binding),
    COMPUTED_ROW(GL_PIXEL_UNPACK_BUFFER_BINDING, get_binding),
    CONSTANT_ROW(GL_WEIGHT_ARRAY_BUFFER_BINDING, 0),
    COMPUTED_ROW(GL_CLIENT_ACTIVE_TEXTURE, get_client_active_texture),
    ROW(GL_VERTEX_ARRAY_BINDING, MASK, array.name, 0, 0),
    ROW(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, INT, array.lock_first, 0, 0),
    ROW(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, INT, array.lock_count, 0, 0),
    CONSTANT_ROW(GL_MAX_ELEMENTS_VERTICES, 1 << 20),
    CONSTANT_ROW(GL_MAX_ELEMENTS_INDICES, 1 << 20),
};

static const StateHook hooks[] = {
    {CLIENT_GROUP(GL_CLIENT_VERTEX_ARRAY_BIT), sizeof(SavedArrays), save_arrays, restore_arrays, release_arrays},
    {CLIENT_GROUP(GL_CLIENT_PIXEL_STORE_BIT), sizeof(BufferBindings), save_pixel_buffers, restore_pixel_buffers,
     release_pixel_buffers},
};

const StateSection gl_array_section = {rows, COUNT_OF(rows), hooks, COUNT_OF(hooks)};
