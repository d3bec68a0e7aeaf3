/* Buffer objects. Queued draws share a buffer's storage, so a write that they could see goes to a copy. */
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

static Buffer *find_bound(Context *gl, GLenum target)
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
    lock_acquire(&gl->shared->lock);
    bool exists = names_find(&gl->shared->buffers, buffer);
    lock_release(&gl->shared->lock);
    return exists;
}

static Buffer *find_or_create(NameTable *table, GLuint name)
{
    Buffer *buffer = names_find(table, name);
    if (buffer)
        return buffer;
    buffer = memory_alloc(sizeof *buffer);
    if (!buffer || !names_set(table, name, buffer)) {
        memory_free(buffer);
        return NULL;
    }
    *buffer = (Buffer){.references = 1, .name = name, .usage = GL_STATIC_DRAW, .access = GL_READ_WRITE};
    return buffer;
}

void gl_buffer_bind_name(Context *gl, Buffer **binding, GLuint name)
{
    lock_acquire(&gl->shared->lock);
    Buffer *buffer = name ? find_or_create(&gl->shared->buffers, name) : NULL;
    if (buffer || !name)
        gl_buffer_assign(binding, buffer);
    lock_release(&gl->shared->lock);
    if (name && !buffer)
        gl_out_of_memory(gl);
}

void gl_bind_buffer(Context *gl, GLenum target, GLuint buffer)
{
    Buffer **binding = find_binding(gl, target);
    if (binding)
        gl_buffer_bind_name(gl, binding, buffer);
}

void gl_delete_buffers(Context *gl, GLsizei n, const GLuint *buffers)
{
    if (!gl_check(gl, n >= 0, GL_INVALID_VALUE, "n is negative") || !buffers)
        return;
    for (GLsizei i = 0; i < n; i++) {
        lock_acquire(&gl->shared->lock);
        Buffer *buffer = names_remove(&gl->shared->buffers, buffers[i]);
        lock_release(&gl->shared->lock);
        if (!buffer)
            continue;
        buffer->is_mapped = false;
        buffer->is_deleted = true;
        unbind(gl, buffer);
        gl_buffer_release(buffer);
    }
}

static bool is_usage(GLenum usage)
{
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3;
}

void gl_buffer_data(Context *gl, GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    Buffer *buffer = find_bound(gl, target);
    if (!buffer || !gl_check(gl, size >= 0, GL_INVALID_VALUE, "size is negative") ||
        !gl_check(gl, is_usage(usage), GL_INVALID_ENUM, "usage is not a usage"))
        return;
    Storage *storage = buffer->storage;
    if (!storage || storage->size != (size_t)size || storage->references > 1) {
        storage = size ? storage_create(size) : NULL;
        if (size && !storage) {
            gl_out_of_memory(gl);
            return;
        }
    }
    if (data && size)
        memmove(storage->bytes, data, size);
    if (storage != buffer->storage)
        storage_release(buffer->storage);
    buffer->storage = storage;
    buffer->size = size;
    buffer->defined = data ? size : 0;
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    buffer->is_mapped = false;
}

static bool check_access(Context *gl, const Buffer *buffer, uintptr_t offset, uint64_t size, GLenum range_error)
{
    return gl_check(gl, offset <= buffer->size && size <= buffer->size - offset, range_error,
                    "the range passes the end of the buffer") &&
           gl_check(gl, !buffer->is_mapped, GL_INVALID_OPERATION, "the buffer is mapped");
}

/* An empty buffer still needs an address that is not NULL. */
static uint8_t *bytes_of(const Buffer *buffer)
{
    return buffer->storage ? buffer->storage->bytes : (uint8_t *)buffer;
}

const uint8_t *gl_buffer_read(Context *gl, const Buffer *buffer, uintptr_t offset, uint64_t size)
{
    return check_access(gl, buffer, offset, size, GL_INVALID_OPERATION) ? bytes_of(buffer) + offset : NULL;
}

uint8_t *gl_buffer_write(Context *gl, Buffer *buffer, uintptr_t offset, uint64_t size)
{
    if (!check_access(gl, buffer, offset, size, GL_INVALID_OPERATION))
        return NULL;
    /* A program that streams appends to what it has drawn from, and no draw can have meant to read the new part. */
    if (size && offset < buffer->defined && buffer->storage->references > 1) {
        Storage *copy = storage_create(buffer->size);
        if (!copy) {
            gl_out_of_memory(gl);
            return NULL;
        }
        memcpy(copy->bytes, buffer->storage->bytes, buffer->defined);
        storage_release(buffer->storage);
        buffer->storage = copy;
    }
    if (offset + size > buffer->defined)
        buffer->defined = offset + size;
    return bytes_of(buffer) + offset;
}

static Buffer *find_range(Context *gl, GLenum target, GLintptr offset, GLsizeiptr size)
{
    Buffer *buffer = find_bound(gl, target);
    return buffer && gl_check(gl, offset >= 0 && size >= 0, GL_INVALID_VALUE, "offset or size is negative") &&
                   check_access(gl, buffer, offset, size, GL_INVALID_VALUE)
               ? buffer
               : NULL;
}

void gl_buffer_sub_data(Context *gl, GLenum target, GLintptr offset, GLsizeiptr size, const void *data)
{
    Buffer *buffer = find_range(gl, target, offset, size);
    if (!buffer || !data)
        return;
    /* Nothing of the old contents is left to copy. */
    if ((size_t)size == buffer->size) {
        gl_buffer_data(gl, target, size, data, buffer->usage);
        return;
    }
    uint8_t *bytes = gl_buffer_write(gl, buffer, offset, size);
    if (bytes)
        memmove(bytes, data, size);
}

void gl_get_buffer_sub_data(Context *gl, GLenum target, GLintptr offset, GLsizeiptr size, void *data)
{
    Buffer *buffer = find_range(gl, target, offset, size);
    if (buffer && data)
        memmove(data, bytes_of(buffer) + offset, size);
}

void *gl_map_buffer(Context *gl, GLenum target, GLenum access)
{
    if (!gl_check(gl, access >= GL_READ_ONLY && access <= GL_READ_WRITE, GL_INVALID_ENUM, "access is not an access"))
        return NULL;
    Buffer *buffer = find_bound(gl, target);
    if (!buffer || !gl_buffer_write(gl, buffer, 0, access == GL_READ_ONLY ? 0 : buffer->size))
        return NULL;
    buffer->is_mapped = true;
    buffer->access = access;
    return bytes_of(buffer);
}

GLboolean gl_unmap_buffer(Context *gl, GLenum target)
{
    Buffer *buffer = find_bound(gl, target);
    if (!buffer || !gl_check(gl, buffer->is_mapped, GL_INVALID_OPERATION, "the buffer is not mapped"))
        return GL_FALSE;
    buffer->is_mapped = false;
    return GL_TRUE;
}

void gl_get_buffer_parameter(Context *gl, GLenum target, GLenum pname, Results results)
{
    const Buffer *buffer = find_bound(gl, target);
    if (!buffer)
        return;
    switch (pname) {
    case GL_BUFFER_SIZE: result_number(results, 0, (double)buffer->size); break;
    case GL_BUFFER_USAGE: result_number(results, 0, buffer->usage); break;
    case GL_BUFFER_ACCESS: result_number(results, 0, buffer->access); break;
    case GL_BUFFER_MAPPED: result_number(results, 0, buffer->is_mapped); break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a buffer parameter");
    }
}

void gl_get_buffer_pointerv(Context *gl, GLenum target, GLenum pname, void **params)
{
    if (!gl_check(gl, pname == GL_BUFFER_MAP_POINTER, GL_INVALID_ENUM, "pname is not GL_BUFFER_MAP_POINTER"))
        return;
    const Buffer *buffer = find_bound(gl, target);
    if (buffer && params)
        *params = buffer->is_mapped ? bytes_of(buffer) : NULL;
}
