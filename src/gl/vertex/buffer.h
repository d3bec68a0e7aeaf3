/* Buffer objects. */
#ifndef FATHOM_GL_BUFFER_H
#define FATHOM_GL_BUFFER_H

#include "gl/context.h"

struct Buffer {
    atomic_int references;
    GLuint name;
    struct Storage *storage; /* NULL while the size is 0. Queued draws hold references of their own. */
    size_t size;
    size_t defined; /* Nothing past it has been written since glBufferData. */
    /* While a program keeps rewriting parts of it, draws copy what they read and do not share the storage. */
    atomic_int copying_uses;
    GLenum usage, access;
    size_t map_offset, map_length;
    GLbitfield map_flags; /* These three are 0 unless it is mapped. */
    bool is_mapped;
    atomic_bool is_deleted;
};

/* Points a binding at `buffer`, or at nothing, and keeps the reference counts. */
void gl_buffer_assign(Buffer **binding, Buffer *buffer);
void gl_buffer_release(void *object);
/* NULL with the error recorded. */
Buffer *gl_bound_buffer(Context *gl, GLenum target);
void gl_buffer_unmap(Buffer *buffer);

/* The storage for a draw to hold, or NULL if the draw is to take the bytes as it takes a program's own. */
struct Storage *gl_buffer_share(Buffer *buffer);
/* The `size` bytes at `offset`. NULL, with the error recorded, if they pass the end or the buffer is mapped. */
const uint8_t *gl_buffer_read(Context *gl, const Buffer *buffer, uintptr_t offset, uint64_t size);
/* The same for writing, which queued draws will not see. */
uint8_t *gl_buffer_write(Context *gl, Buffer *buffer, uintptr_t offset, uint64_t size);

#endif
