/* Drawables that show in a window. */
#ifndef FATHOM_WGL_WINDOW_H
#define FATHOM_WGL_WINDOW_H

#include "wgl/format.h"

/* NULL when memory is short. */
Drawable *window_drawable_create(HWND handle, Format format);

/* These take a drawable from window_drawable_create. */

/* Tells it of a DC that the program uses for the window, where a palette may be selected. */
void window_note_dc(Drawable *drawable, HDC dc);
/* In refreshes of the display; 0 never waits. */
int window_swap_interval(Drawable *drawable);
void window_set_swap_interval(Drawable *drawable, int interval);
/* Returns when the interval and max_fps allow another swap. */
void window_await_swap(Drawable *drawable);

#endif
