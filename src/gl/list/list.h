/* Display lists: what encoders need to add a command to the list that is being compiled. */
#ifndef FATHOM_GL_LIST_H
#define FATHOM_GL_LIST_H

#include "gl/context.h"

typedef void ListCommand(Context *gl, const void *arguments);

/* Appends a command, and returns `size` bytes for its arguments, aligned to 8 and valid until the next append.
 * NULL, with the error recorded, when memory is short. Played between Begin and End, it gives GL_INVALID_OPERATION. */
void *gl_list_add(Context *gl, ListCommand *command, uint64_t size);
/* The same, for a command that is allowed between Begin and End. */
void *gl_list_add_inside(Context *gl, ListCommand *command, uint64_t size);
/* Appends a command that records an error: a compiled call reports its errors when it is played. */
void gl_list_add_error(Context *gl, GLenum code, const char *message);
/* Has the list call `release(object)` when it dies. If memory is short it calls it now, and returns false. */
bool gl_list_own(Context *gl, void (*release)(void *object), void *object);

/* Begin, End and attribute calls are held back, and compiled a run at a time. */
enum { VERTEX_CALL_BEGIN = ATTRIBUTE_COUNT, VERTEX_CALL_END };

typedef struct VertexCall {
    uint8_t kind;     /* An Attribute, or one of the above. */
    uint8_t size;     /* For Begin, the mode. */
    bool from_arrays; /* A Begin that stands, with all up to its End, for one call that draws arrays. */
    float value[4];
} VertexCall;

void gl_list_add_vertex_call(Context *gl, VertexCall call);
/* Adds commands with the effect of these calls: meshes where it can, and the calls themselves where it cannot. */
void gl_list_compile_vertices(Context *gl, const VertexCall *calls, size_t count);
/* For whole Begin/End pairs. `layout` has all that varies, each of which is set before the first vertex. */
void gl_list_add_mesh(Context *gl, const VertexCall *calls, size_t count, const VertexLayout *layout,
                      size_t vertex_count, size_t pair_count);

void gl_lists_free(Context *gl);
void gl_list_release(void *object);

#endif
