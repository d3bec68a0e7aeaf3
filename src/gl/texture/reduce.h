/* Makes one mipmap level from the level above. */
#ifndef FATHOM_GL_TEXTURE_REDUCE_H
#define FATHOM_GL_TEXTURE_REDUCE_H

#include "fathom/raster.h"

/* A box filter: each texel is the mean of the area that it covers, in linear light if `srgb`. `border` is the border's
 * width along x, y and z in both surfaces; a border is filtered along itself only. */
void reduce_surface(Surface *to, const Surface *from, const int border[3], bool srgb);

#endif
