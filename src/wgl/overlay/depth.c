/* Pictures of the depth buffer: its values, and where surfaces fight. */
#include "wgl/overlay/overlay.h"

enum { DARKEST = 48, BRIGHTEST = 255, FIGHT_COLOR = 0xFF00FF };

/* A perspective view crowds its depths towards the far plane. The logarithm of what is left to it spreads them as
 * distance does, and a float's bits are near enough to that. 0 is the far plane itself. */
static uint32_t nearness(uint32_t depth, uint32_t far_plane)
{
    return float_bits((float)(far_plane - depth));
}

/* The greys span the depths that this frame has. */
void overlay_paint_depth(Surface *shown, const Surface *depth)
{
    uint32_t far_plane = depth_encode(depth->format, 1), least = UINT32_MAX, most = 0;
    for (int y = 0; y < depth->height; y++) {
        const uint32_t *row = overlay_row(depth, y, 0);
        for (int x = 0; x < depth->width; x++) {
            uint32_t value = nearness(row[x], far_plane);
            least = value && value < least ? value : least;
            most = value > most ? value : most;
        }
    }
    float scale = most > least ? (BRIGHTEST - DARKEST) / (float)(most - least) : 0;
    for (int y = 0; y < depth->height; y++) {
        const uint32_t *row = overlay_row(depth, y, 0);
        uint32_t *out = overlay_row(shown, y, 0);
        for (int x = 0; x < depth->width; x++) {
            uint32_t value = nearness(row[x], far_plane);
            out[x] = value ? 0x010101u * (BRIGHTEST - (uint32_t)((float)(most - value) * scale + 0.5f)) : 0;
        }
    }
}

void overlay_paint_fights(Surface *shown, const Surface *marks)
{
    for (int y = 0; y < marks->height; y++) {
        uint32_t *out = overlay_row(shown, y, 0);
        for (int sample = 0; sample < marks->layers; sample++) {
            const uint32_t *row = overlay_row(marks, y, sample);
            for (int x = 0; x < marks->width; x++)
                out[x] = row[x] == MARK_FIGHT ? FIGHT_COLOR : out[x];
        }
    }
}
