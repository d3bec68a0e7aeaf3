/* Context.pixel */
#ifndef FATHOM_GL_PIXEL_STATE_H
#define FATHOM_GL_PIXEL_STATE_H

#include "gl/pixel/image.h"

typedef struct PixelState {
    PixelStore pack, unpack;
    PixelTransfer transfer;
    float zoom_x, zoom_y;
    PixelMap maps[PIXEL_MAP_COUNT];
} PixelState;

void pixel_state_init(PixelState *pixel);

#endif
