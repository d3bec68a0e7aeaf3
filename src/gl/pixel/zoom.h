/* Places an image at the raster position, zoomed and clipped, and makes fragments of it. */
#ifndef FATHOM_GL_PIXEL_ZOOM_H
#define FATHOM_GL_PIXEL_ZOOM_H

#include "gl/context.h"

/* A coordinate of the raster position, on the grid that vertices snap to: 9.99999 was meant to be 10. */
double raster_coordinate(const Context *gl, int axis);

/* The source's first pixel is pixel `skip_x`, `skip_y` of the rectangle that starts at the raster position. */
void zoom_draw(Context *gl, const DrawTarget *target, const PixelSource *source, int skip_x, int skip_y);

#endif
