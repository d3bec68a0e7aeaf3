/* A pbuffer, and the start and end of each call on one. */
#ifndef FATHOM_WGL_PBUFFER_H
#define FATHOM_WGL_PBUFFER_H

#include "wgl/target.h"

typedef struct Pbuffer {
    HDC dc;
    int width, height;
    int texture_format, texture_target; /* As WGL names them. */
    bool mipmapped;
    int face, level;
} Pbuffer;

typedef struct PbufferCall {
    CallerState caller;
    Target target;
    Pbuffer *pbuffer; /* NULL for a bad handle. */
} PbufferCall;

/* With `remove`, the handle names nothing afterwards. */
PbufferCall pbuffer_enter(HPBUFFERARB handle, bool remove);
/* A bad handle overrides `error`. */
BOOL pbuffer_leave(PbufferCall *call, DWORD error);

#endif
