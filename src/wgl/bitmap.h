/* Drawables that draw into whichever bitmap a memory DC holds. */
#ifndef FATHOM_WGL_BITMAP_H
#define FATHOM_WGL_BITMAP_H

#include "wgl/format.h"

/* NULL when memory is short. */
Drawable *bitmap_drawable_create(HDC dc, Format format);
/* If the program has deleted the bitmap, sends the drawing that is still queued for it nowhere. */
void bitmap_check_alive(Drawable *drawable);

#endif
