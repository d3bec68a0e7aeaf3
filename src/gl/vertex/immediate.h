/* Begin/End and current attributes. A value's components past `size` are those of 0, 0, 0, 1. */
#ifndef FATHOM_GL_IMMEDIATE_H
#define FATHOM_GL_IMMEDIATE_H

#include "gl/context.h"
#include "gl/normalize.h"

#include <xmmintrin.h>

bool gl_immediate_init(Context *gl);
void gl_immediate_free(Context *gl);
/* Call after changing the list mode. */
void gl_update_dispatch(Context *gl);

/* Sets an attribute; the position makes a vertex. */
void gl_execute_attribute(Context *gl, int attribute, int size, __m128 value);
/* Compiles that, executes it, or both, as the list mode says. */
void gl_take_attribute(Context *gl, int attribute, int size, __m128 value);
/* Likewise for an error. */
void gl_vertex_error(Context *gl, GLenum code, const char *message);
/* gl_take_attribute of Immediate.argument, under the caller's floating-point modes. */
void gl_take_argument(Context *gl, int attribute, int size);

/* Each store is four floats wide, and the next one overwrites what it spills. */
static inline void gl_append_vertex(Context *gl, __m128 position)
{
    const VertexLayout *layout = &gl->immediate.layout;
    float *out = gl->immediate.next;
    int count = layout->count;
    gl->immediate.next = out + layout->stride;
    _mm_storeu_ps(out, position);
    for (int i = 1; i < count; i++)
        _mm_storeu_ps(out + layout->slots[i].offset, _mm_load_ps(gl->current[layout->slots[i].attribute]));
}

/* ---- The entry points' fast paths. They do no arithmetic on floats. ---- */

static inline void gl_put_attribute(Context *gl, int attribute, int size, __m128 value)
{
    if (LIKELY(size <= gl->immediate.free_size[attribute])) {
        _mm_store_ps(gl->current[attribute], value);
    } else {
        _mm_store_ps(gl->immediate.argument, value);
        gl_take_argument(gl, attribute, size);
    }
}

static inline bool gl_vertex_fits(const Immediate *immediate, int size)
{
    return (uintptr_t)immediate->next < (uintptr_t)immediate->limit &&
           (size < 4 || immediate->layout.slots[0].size == 4);
}

static inline void gl_put_vertex(Context *gl, int size, __m128 position)
{
    if (LIKELY(gl_vertex_fits(&gl->immediate, size))) {
        gl_append_vertex(gl, position);
    } else {
        _mm_store_ps(gl->immediate.argument, position);
        gl_take_argument(gl, ATTRIBUTE_POSITION, size);
    }
}

#endif
