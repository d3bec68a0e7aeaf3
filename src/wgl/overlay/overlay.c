/* Composes what a window shows in an image of its own, so that the program's buffers never change. */
#include "wgl/overlay/overlay.h"

#include <math.h>

static void apply_gamma(Surface *shown, uint8_t ramp[256])
{
    for (int i = 0; !ramp[255]; i++)
        ramp[i] = (uint8_t)(255 * pow(i / 255.0, 1 / settings()->gamma) + 0.5);
    for (int y = 0; y < shown->height; y++) {
        uint32_t *row = overlay_row(shown, y, 0);
        for (int x = 0; x < shown->width; x++)
            row[x] = (uint32_t)ramp[row[x] >> 16 & 0xFF] << 16 | ramp[row[x] >> 8 & 0xFF] << 8 | ramp[row[x] & 0xFF];
    }
}

bool overlay_show(Overlay *overlay, const Frame *frame, const Image *picture, HDC dc)
{
    Rect whole = {0, 0, frame->picture->width, frame->picture->height};
    if (!image_match(&overlay->image, &(Surface){.format = SURFACE_BGRX8, .width = whole.x1, .height = whole.y1}))
        return false;
    Surface *shown = overlay->image.surface;
    int wanted = settings()->overlay;
    if (wanted & OVERLAY_DEPTH && frame->depth) {
        overlay_paint_depth(shown, frame->depth);
    } else {
        image_put(picture, overlay->image.dc, 0, whole);
        if (settings()->gamma != 1)
            apply_gamma(shown, overlay->gamma_ramp);
    }
    if (frame->marks)
        overlay_paint_fights(shown, frame->marks);
    Rect caption = wanted & OVERLAY_FPS ? overlay_paint_frame_time(&overlay->image, &overlay->clock) : (Rect){0};
    for (int i = 0; i < frame->area_count; i++)
        image_put(&overlay->image, dc, 0, frame->areas[i]);
    if (!rect_is_empty(caption))
        image_put(&overlay->image, dc, 0, caption);
    return true;
}
