/* From several samples for each pixel to one. */
#ifndef FATHOM_GL_FRAMEBUFFER_RESOLVE_H
#define FATHOM_GL_FRAMEBUFFER_RESOLVE_H

#include "gl/pixel/image.h"

/* `to` is the size of `area`, and laid out as `from` is. Colours are averaged; all else takes the first sample. */
void resolve_samples(const PixelImage *to, const Surface *from, Rect area);
/* A new surface of that size; NULL when memory is short. */
Surface *resolve_to_surface(const Surface *from, Rect area);

#endif
