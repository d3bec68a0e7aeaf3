/* What settings lay over a window's picture on its way to the screen: gamma, and the overlays. */
#ifndef FATHOM_WGL_OVERLAY_H
#define FATHOM_WGL_OVERLAY_H

#include "wgl/image.h"

typedef struct FrameClock {
    uint64_t start; /* Of the frames that are being counted. */
    int frames;
    double milliseconds; /* The mean of those before. */
} FrameClock;

/* All zero is ready for use. */
typedef struct Overlay {
    Image image; /* What the window shows, in SURFACE_BGRX8. */
    uint8_t gamma_ramp[256];
    FrameClock clock;
} Overlay;

static inline bool overlay_is_wanted(void)
{
    return settings()->overlay || settings()->gamma != 1;
}

/* Shows the frame, whose picture `picture` holds. False, having shown nothing, when memory is short. */
bool overlay_show(Overlay *overlay, const Frame *frame, const Image *picture, HDC dc);

/* The parts. Each paints over `shown`. */

void overlay_paint_depth(Surface *shown, const Surface *depth);
void overlay_paint_fights(Surface *shown, const Surface *marks);
/* Counts a frame, and gives the area that the caption covers. */
Rect overlay_paint_frame_time(const Image *shown, FrameClock *clock);

static inline uint32_t *overlay_row(const Surface *surface, int y, int layer)
{
    return (uint32_t *)surface_pixel(surface, 0, y, layer);
}

#endif
