/* The fast route for pixels: conversions that only move bytes. */
#ifndef FATHOM_GL_PIXEL_SHUFFLE_H
#define FATHOM_GL_PIXEL_SHUFFLE_H

#include "gl/pixel/image.h"

enum { SHUFFLE_ZERO = 0x80, SHUFFLE_FULL = 0xFF };

typedef struct Shuffle {
    int from_bytes, to_bytes; /* In a pixel: 1..4. */
    uint8_t source[4];        /* For each byte written, the byte that is read, or SHUFFLE_ZERO or SHUFFLE_FULL. */
} Shuffle;

/* Touches no byte outside the rows of either image. */
void shuffle_image(const PixelImage *to, const PixelImage *from, const Shuffle *shuffle, Isa isa);

#endif
