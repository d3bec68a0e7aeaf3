/* The fast routes for two common conversions that make numbers wider. Each gives what the general route would. */
#ifndef FATHOM_GL_PIXEL_WIDEN_H
#define FATHOM_GL_PIXEL_WIDEN_H

#include "gl/pixel/image.h"

/* Whether the layout is a colour packed into 16 bits. */
bool widen_takes_colors(const PixelLayout *from);
/* To SURFACE_BGRA8's words. */
void widen_colors(uint32_t *out, const uint8_t *in, const PixelLayout *from, int count);

/* From a depth buffer of 16 or 24 bits to floats. False, with nothing done, for any other pair. */
bool widen_depths(const PixelImage *to, const PixelImage *from);

#endif
