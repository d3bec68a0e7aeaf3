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

void gl_lists_free(Context *gl);
void gl_list_release(void *list);

#endif
