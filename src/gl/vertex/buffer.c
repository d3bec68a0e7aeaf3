/* Buffer objects: their names, lifetimes and bindings. */
#include "gl/vertex/buffer.h"
#include "gl/vertex/vertex.h"

void gl_buffer_release(void *object)
{
    Buffer *buffer = object;
    if (!buffer || atomic_fetch_sub(&buffer->references, 1) != 1)
        return;
    storage_release(buffer->storage);
    memory_free(buffer);
}

void gl_buffer_assign(Buffer **binding, Buffer *buffer)
{
    if (*binding == buffer)
        return;
    if (buffer)
        atomic_fetch_add(&buffer->references, 1);
    gl_buffer_release(*binding);
    *binding = buffer;
}

static void unbind(Context *gl, const Buffer *only)
{
    Buffer **bindings[4 + ATTRIBUTE_ARRAY_COUNT] = {&gl->buffers.array, &gl->buffers.pixel_pack,
                                                    &gl->buffers.pixel_unpack, &gl->array.bound.elements};
    for (int i = 0; i < ATTRIBUTE_ARRAY_COUNT; i++)
        bindings[4 + i] = &gl->array.bound.arrays[i].buffer;
    /* An array's offset must not turn into an address. */
    for (int i = 0; i < ATTRIBUTE_ARRAY_COUNT; i++)
        if (only && gl->array.bound.arrays[i].buffer == only)
            gl->array.bound.arrays[i].pointer = NULL;
    for (size_t i = 0; i < COUNT_OF(bindings); i++)
        if (!only || *bindings[i] == only)
            gl_buffer_assign(bindings[i], NULL);
}

void gl_buffer_bindings_free(Context *gl)
{
    unbind(gl, NULL);
}

static Buffer **find_binding(Context *gl, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER: return &gl->buffers.array;
    case GL_ELEMENT_ARRAY_BUFFER: return &gl->array.bound.elements;
    case GL_PIXEL_PACK_BUFFER: return &gl->buffers.pixel_pack;
    case GL_PIXEL_UNPACK_BUFFER: return &gl->buffers.pixel_unpack;
    default: gl_error(gl, GL_INVALID_ENUM, "target is not a buffer target"); return NULL;
    }
}

Buffer *gl_bound_buffer(Context *gl, GLenum target)
{
    Buffer **binding = find_binding(gl, target);
    return binding && gl_check(gl, *binding, GL_INVALID_OPERATION, "no buffer is bound to target") ? *binding : NULL;
}

void gl_gen_buffers(Context *gl, GLsizei n, GLuint *buffers)
{
    gl_generate_names(gl, &gl->shared->buffers, n, buffers);
}

GLboolean gl_is_buffer(Context *gl, GLuint buffer)
{
    return gl_has_named(gl, &gl->shared->buffers, buffer);
}

static void *create(GLuint name, int kind)
{
    (void)kind;
    Buffer *object = memory_alloc(sizeof *object);
    if (object)
        *object = (Buffer){.references = 1, .name = name, .usage = GL_STATIC_DRAW, .access = GL_READ_WRITE};
    return object;
}

void gl_bind_buffer(Context *gl, GLenum target, GLuint buffer)
{
    Buffer **binding = find_binding(gl, target);
    Buffer *object = binding && buffer ? gl_find_or_create_named(gl, &gl->shared->buffers, buffer, create, 0) : NULL;
    if (!binding || (buffer && !object))
        return;
    gl_buffer_release(*binding);
    *binding = object;
}

static void retire(Context *gl, void *object)
{
    Buffer *buffer = object;
    if (buffer->is_mapped)
        gl_buffer_unmap(buffer);
    buffer->is_deleted = true;
    unbind(gl, buffer);
    gl_buffer_release(buffer);
}

void gl_delete_buffers(Context *gl, GLsizei n, const GLuint *buffers)
{
    gl_delete_named(gl, &gl->shared->buffers, n, buffers, retire);
}

void gl_get_buffer_parameter(Context *gl, GLenum target, GLenum pname, Results results)
{
    const Buffer *buffer = gl_bound_buffer(gl, target);
    if (!buffer)
        return;
    switch (pname) {
    case GL_BUFFER_SIZE: result_number(results, 0, (double)buffer->size); break;
    case GL_BUFFER_USAGE: result_number(results, 0, buffer->usage); break;
    case GL_BUFFER_ACCESS: result_number(results, 0, buffer->access); break;
    case GL_BUFFER_MAPPED: result_number(results, 0, buffer->is_mapped); break;
    case GL_BUFFER_ACCESS_FLAGS: result_number(results, 0, buffer->map_flags); break;
    case GL_BUFFER_MAP_OFFSET: result_number(results, 0, (double)buffer->map_offset); break;
    case GL_BUFFER_MAP_LENGTH: result_number(results, 0, (double)buffer->map_length); break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a buffer parameter");
    }
}
