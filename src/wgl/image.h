/* Images: DIB sections of ours, which both we and GDI can reach. */
#ifndef FATHOM_WGL_IMAGE_H
#define FATHOM_WGL_IMAGE_H

#include "wgl/entry.h"

enum { COLOR_TABLE_SIZE = 256 };

/* All zero is no image. */
typedef struct Image {
    Surface *surface;
    HDC dc;
    HBITMAP bitmap;
} Image;

/* Black. False, leaving no image, when memory is short. */
bool image_create(Image *image, SurfaceFormat format, int width, int height);
void image_destroy(Image *image);
/* Keeps the image if it has the picture's format and size; else makes one that has. */
bool image_match(Image *image, const Surface *picture);
/* Gives an indexed image the colours of a palette, or with NULL those of the default one. */
void image_set_palette(Image *image, HPALETTE palette);

/* Both work in the DC's own coordinates, where `top` is that of the image's top row. */

/* Copies `area` of the image, where y runs up, to the DC. */
void image_put(const Image *image, HDC dc, int top, Rect area);
/* Brings in what the DC holds. A pixel that it shows as we would keeps its alpha or its index. So that an
 * overlay stays out, one that is as in `shown`, a SURFACE_BGRX8 or NULL, keeps all that it has. */
bool image_get(Image *image, HDC dc, int top, const Surface *shown);

/* Between surfaces of one format and size. */
void image_copy_area(Surface *to, const Surface *from, Rect area);

#endif
