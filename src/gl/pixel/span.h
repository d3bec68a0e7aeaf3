/* Runs of pixels from one row of an image, as colours, depths or indices, and back. */
#ifndef FATHOM_GL_PIXEL_SPAN_H
#define FATHOM_GL_PIXEL_SPAN_H

#include "gl/pixel/image.h"

enum { MAX_SPAN = 128 };

typedef struct PixelSpan {
    int x, y, z, count; /* At most MAX_SPAN. */
} PixelSpan;

/* Absent channels read as 0,0,0,1. Luminance is read into red, green and blue, and written from red. */
void span_read_colors(const PixelImage *image, PixelSpan span, float colors[][4]);
void span_write_colors(const PixelImage *image, PixelSpan span, float colors[][4]);
/* A double holds every 32-bit depth exactly. */
void span_read_depths(const PixelImage *image, PixelSpan span, double *depths);
void span_write_depths(const PixelImage *image, PixelSpan span, const double *depths);
/* Each index is shifted left by `shift` (right if negative) before it loses its fraction. */
void span_read_indices(const PixelImage *image, PixelSpan span, int shift, uint32_t *indices);
void span_write_indices(const PixelImage *image, PixelSpan span, const uint32_t *indices);

#endif
