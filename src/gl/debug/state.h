/* The state of GL_KHR_debug. It takes no memory until a program uses it. */
#ifndef FATHOM_GL_DEBUG_STATE_H
#define FATHOM_GL_DEBUG_STATE_H

#include "fathom/base.h"
#include "api/enums.h"

/* Lengths include the terminator. */
enum {
    MAX_DEBUG_MESSAGE_LENGTH = 4096,
    MAX_DEBUG_LOGGED_MESSAGES = 128,
    MAX_DEBUG_GROUP_DEPTH = 64,
    MAX_LABEL_LENGTH = 256
};

/* A later rule overrides an earlier one. */
typedef struct DebugFilter {
    struct DebugRule *rules;
    size_t count, capacity;
} DebugFilter;

typedef struct DebugState {
    bool output, synchronous; /* Messages are always synchronous. */
    bool in_callback;
    bool holds_errors; /* The latest then waits in the next two, for gl_release_held_error. */
    GLenum held_code;
    const char *held_message;
    GLDEBUGPROC callback;
    const void *callback_argument;
    DebugFilter filter;
    struct DebugGroup *group; /* The innermost that was pushed. */
    int group_count;
    struct DebugMessage *log; /* Oldest first. */
    int logged;
} DebugState;

#endif
