/* The bytes of buffer objects. Queued draws share a buffer's storage, so a write that they could see goes to a copy. */
#include "gl/vertex/buffer.h"

/* A write that had to copy the buffer makes the next draws copy their arrays instead: one for each so many bytes. */
enum { BYTES_PER_COPYING_USE = 1024, MOST_COPYING_USES = 1024 };

static bool is_usage(GLenum usage)
{
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3;
}

/* False with the error recorded. */
static bool replace_contents(Context *gl, Buffer *buffer, size_t size, const void *data)
{
    Storage *storage = buffer->storage;
    if (!storage || storage->size != size || storage->references > 1) {
        storage = size ? storage_create(size) : NULL;
        if (size && !storage) {
            gl_out_of_memory(gl);
            return false;
        }
    }
    if (data && size)
        memmove(storage->bytes, data, size);
    if (storage != buffer->storage)
        storage_release(buffer->storage);
    buffer->storage = storage;
    buffer->size = size;
    buffer->defined = data ? size : 0;
    return true;
}

void gl_buffer_data(Context *gl, GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    Buffer *buffer = gl_bound_buffer(gl, target);
    if (!buffer || !gl_check(gl, size >= 0, GL_INVALID_VALUE, "size is negative") ||
        !gl_check(gl, is_usage(usage), GL_INVALID_ENUM, "usage is not a usage") ||
        !replace_contents(gl, buffer, size, data))
        return;
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    gl_buffer_unmap(buffer);
}

static bool check_access(Context *gl, const Buffer *buffer, uintptr_t offset, uint64_t size, GLenum range_error)
{
    return gl_check(gl, offset <= buffer->size && size <= buffer->size - offset, range_error,
                    "offset plus size passes the end of the buffer") &&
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

Storage *gl_buffer_share(Buffer *buffer)
{
    int left = atomic_load_explicit(&buffer->copying_uses, memory_order_relaxed);
    if (left == 0)
        return buffer->storage;
    atomic_store_explicit(&buffer->copying_uses, left - 1, memory_order_relaxed);
    return NULL;
}

/* Leaves queued draws their storage, and keeps the first `kept` bytes. False with the error recorded. */
static bool unshare(Context *gl, Buffer *buffer, size_t kept)
{
    bool is_shared = buffer->storage->references > 1;
    size_t uses = kept / BYTES_PER_COPYING_USE;
    if (is_shared || atomic_load_explicit(&buffer->copying_uses, memory_order_relaxed))
        atomic_store_explicit(&buffer->copying_uses, uses < MOST_COPYING_USES ? (int)uses : MOST_COPYING_USES,
                              memory_order_relaxed);
    if (!is_shared)
        return true;
    Storage *copy = storage_create(buffer->size);
    if (!copy) {
        gl_out_of_memory(gl);
        return false;
    }
    memcpy(copy->bytes, buffer->storage->bytes, kept);
    storage_release(buffer->storage);
    buffer->storage = copy;
    return true;
}

uint8_t *gl_buffer_write(Context *gl, Buffer *buffer, uintptr_t offset, uint64_t size)
{
    /* A program that streams appends to what it has drawn from, and no draw can have meant to read the new part. */
    if (!check_access(gl, buffer, offset, size, GL_INVALID_OPERATION) ||
        (size && offset < buffer->defined && !unshare(gl, buffer, buffer->defined)))
        return NULL;
    if (offset + size > buffer->defined)
        buffer->defined = offset + size;
    return bytes_of(buffer) + offset;
}

static Buffer *find_range(Context *gl, GLenum target, GLintptr offset, GLsizeiptr size)
{
    Buffer *buffer = gl_bound_buffer(gl, target);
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
        replace_contents(gl, buffer, size, data);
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

static void *map(Context *gl, Buffer *buffer, size_t offset, size_t length, GLbitfield flags)
{
    bool reads = flags & GL_MAP_READ_BIT, writes = flags & GL_MAP_WRITE_BIT;
    bool keeps_nothing =
        flags & GL_MAP_INVALIDATE_BUFFER_BIT || (flags & GL_MAP_INVALIDATE_RANGE_BIT && length == buffer->size);
    if (!gl_check(gl, !buffer->is_mapped, GL_INVALID_OPERATION, "the buffer is mapped"))
        return NULL;
    /* Unsynchronized, the program promises to leave alone what queued draws read. */
    bool may_disturb = keeps_nothing || (!(flags & GL_MAP_UNSYNCHRONIZED_BIT) && offset < buffer->defined);
    if (writes && length && may_disturb && !unshare(gl, buffer, keeps_nothing ? 0 : buffer->defined))
        return NULL;
    if (writes && (keeps_nothing || offset + length > buffer->defined))
        buffer->defined = offset + length;
    buffer->is_mapped = true;
    buffer->access = !writes ? GL_READ_ONLY : reads ? GL_READ_WRITE : GL_WRITE_ONLY;
    buffer->map_offset = offset;
    buffer->map_length = length;
    buffer->map_flags = flags;
    return bytes_of(buffer) + offset;
}

void *gl_map_buffer(Context *gl, GLenum target, GLenum access)
{
    if (!gl_check(gl, access >= GL_READ_ONLY && access <= GL_READ_WRITE, GL_INVALID_ENUM, "access is not an access"))
        return NULL;
    Buffer *buffer = gl_bound_buffer(gl, target);
    GLbitfield flags =
        (access != GL_WRITE_ONLY ? GL_MAP_READ_BIT : 0) | (access != GL_READ_ONLY ? GL_MAP_WRITE_BIT : 0);
    return buffer ? map(gl, buffer, 0, buffer->size, flags) : NULL;
}

void *gl_map_buffer_range(Context *gl, GLenum target, GLintptr offset, GLsizeiptr length, GLbitfield access)
{
    enum { WRITE_ONLY_BITS = GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT };
    Buffer *buffer = find_range(gl, target, offset, length);
    if (!buffer ||
        !gl_check(gl, access < 2 * GL_MAP_UNSYNCHRONIZED_BIT, GL_INVALID_VALUE, "access has an unknown bit") ||
        !gl_check(gl, length > 0, GL_INVALID_OPERATION, "length is 0") ||
        !gl_check(gl, access & (GL_MAP_READ_BIT | GL_MAP_WRITE_BIT), GL_INVALID_OPERATION,
                  "access neither reads nor writes") ||
        !gl_check(gl, !(access & GL_MAP_READ_BIT && access & WRITE_ONLY_BITS), GL_INVALID_OPERATION,
                  "access reads, yet invalidates or is unsynchronized") ||
        !gl_check(gl, access & GL_MAP_WRITE_BIT || !(access & GL_MAP_FLUSH_EXPLICIT_BIT), GL_INVALID_OPERATION,
                  "access flushes, yet does not write"))
        return NULL;
    return map(gl, buffer, offset, length, access);
}

/* The program writes to the storage itself, so there is only the checking to do. */
void gl_flush_mapped_buffer_range(Context *gl, GLenum target, GLintptr offset, GLsizeiptr length)
{
    const Buffer *buffer = gl_bound_buffer(gl, target);
    if (buffer && gl_check(gl, offset >= 0 && length >= 0, GL_INVALID_VALUE, "offset or length is negative") &&
        gl_check(gl, buffer->map_flags & GL_MAP_FLUSH_EXPLICIT_BIT, GL_INVALID_OPERATION,
                 "the buffer is not mapped with GL_MAP_FLUSH_EXPLICIT_BIT"))
        gl_check(gl, (size_t)offset + (size_t)length <= buffer->map_length, GL_INVALID_VALUE,
                 "offset and length pass the end of the mapped range");
}

GLboolean gl_unmap_buffer(Context *gl, GLenum target)
{
    Buffer *buffer = gl_bound_buffer(gl, target);
    if (!buffer || !gl_check(gl, buffer->is_mapped, GL_INVALID_OPERATION, "the buffer is not mapped"))
        return GL_FALSE;
    gl_buffer_unmap(buffer);
    return GL_TRUE;
}

void gl_get_buffer_pointerv(Context *gl, GLenum target, GLenum pname, void **params)
{
    if (!gl_check(gl, pname == GL_BUFFER_MAP_POINTER, GL_INVALID_ENUM, "pname is not GL_BUFFER_MAP_POINTER"))
        return;
    const Buffer *buffer = gl_bound_buffer(gl, target);
    if (buffer && params)
        *params = buffer->is_mapped ? bytes_of(buffer) + buffer->map_offset : NULL;
}

void gl_buffer_unmap(Buffer *buffer)
{
    buffer->is_mapped = false;
    buffer->map_offset = buffer->map_length = buffer->map_flags = 0;
}
