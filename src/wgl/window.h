/* Drawables that show in a window. */
#ifndef FATHOM_WGL_WINDOW_H
#define FATHOM_WGL_WINDOW_H

#include "wgl/format.h"
#include "wgl/pacer.h"

/* NULL when memory is short. */
Drawable *window_drawable_create(HWND handle, Format format);

/* These take a drawable from window_drawable_create. */

/* Tells it of a DC that the program uses for the window, where a palette may be selected. */
void window_note_dc(Drawable *drawable, HDC dc);
Pacer *window_pacer(Drawable *drawable);

#endif
