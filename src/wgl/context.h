/* Rendering contexts: their handles, and which thread has which. */
#ifndef FATHOM_WGL_CONTEXT_H
#define FATHOM_WGL_CONTEXT_H

#include "wgl/target.h"

/* Only the thread on which it is current touches the fields after `thread`. */
typedef struct RenderContext {
    struct RenderContext *next;
    HGLRC handle;
    Context *gl;
    int format;
    atomic_int read_format; /* Of `read`, for other threads to see. */
    DWORD thread;           /* Where it is current, or 0. */
    HDC draw_dc, read_dc;
    Target draw, read;
} RenderContext;

typedef struct ContextRequest {
    HGLRC share;
    bool debug;
} ContextRequest;

DWORD context_create(HDC dc, ContextRequest request, HGLRC *handle);
/* With no handle, releases the thread's context. So does a failure. */
DWORD context_make_current(HDC draw_dc, HDC read_dc, HGLRC handle);
/* The calling thread's, or NULL. */
RenderContext *context_current(void);
/* For a thread that is ending: lets others have its context. Waits for no thread. */
void context_abandon(void);
void contexts_unload(void);

#endif
