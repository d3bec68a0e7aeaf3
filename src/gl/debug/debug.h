/* Debug messages: what they are, and which of them a program wants. */
#ifndef FATHOM_GL_DEBUG_H
#define FATHOM_GL_DEBUG_H

#include "gl/context.h"

typedef struct DebugKind {
    GLenum source, type, severity;
    GLuint id;
} DebugKind;

/* Gives a terminated text to the callback or the log, if output is on and the filter lets it through. */
void gl_debug_report(Context *gl, DebugKind kind, const char *text);
void gl_debug_free(Context *gl);

bool debug_filter_passes(const DebugFilter *filter, DebugKind kind);
/* False when memory is short. */
bool debug_filter_copy(DebugFilter *to, const DebugFilter *from);
bool debug_is_type(GLenum type);
bool debug_is_severity(GLenum severity);

/* The length of a string argument, which is terminated if `length` is negative. -1, with the error recorded, unless it
 * is under `limit`. */
int debug_measure_text(Context *gl, const char *text, GLsizei length, int limit);

#endif
