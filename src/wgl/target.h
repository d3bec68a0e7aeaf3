/* Targets: the windows, memory DCs and pbuffers that have been given a pixel format. */
#ifndef FATHOM_WGL_TARGET_H
#define FATHOM_WGL_TARGET_H

#include "wgl/format.h"

typedef enum TargetKind { TARGET_NONE, TARGET_WINDOW, TARGET_BITMAP, TARGET_PBUFFER } TargetKind;

/* A value that holds a reference to its drawable. All zero is no target. */
typedef struct Target {
    TargetKind kind;
    void *key; /* A window's handle, or else the DC. */
    int format;
    Drawable *drawable;
} Target;

/* Fails with ERROR_INVALID_HANDLE or ERROR_INVALID_PIXEL_FORMAT, leaving no target. */
DWORD target_find(HDC dc, Target *target);
void target_release(Target *target);

/* Records a new target, with a reference of its own. */
DWORD target_add(const Target *target);
/* No target unless the DC is, or was until the program deleted it, a pbuffer's. `remove` takes the record too. */
Target target_of_pbuffer(HDC dc, bool remove);

/* Forgets the windows and DCs that no longer exist. */
void targets_sweep(void);
/* Frees the buffers of windows and bitmaps with this format, which no context has or reads any more. */
void targets_trim(int format);
void targets_unload(void);

#endif
