/* Spaces a window's swaps, for WGL_EXT_swap_control and the max_fps setting. */
#ifndef FATHOM_WGL_PACER_H
#define FATHOM_WGL_PACER_H

#include "wgl/entry.h"

/* All zero has made no swap yet. */
typedef struct Pacer {
    atomic_int interval; /* In refreshes of the display; 0 never waits. */
    Lock lock;
    uint64_t swap_time; /* Of the tick that the last paced swap fell on. */
} Pacer;

/* Returns when another swap is allowed. */
void pacer_wait(Pacer *pacer, HWND window);

#endif
