/* The caption that gives the time of a frame. */
#include "wgl/overlay/overlay.h"

#include <stdio.h>

/* A number that changed more often could not be read. */
enum { AVERAGED_NANOSECONDS = 500000000 };

static void count_frame(FrameClock *clock)
{
    uint64_t now = clock_nanoseconds(), elapsed = now - clock->start;
    if (!clock->start) {
        clock->start = now;
    } else if (clock->frames++, elapsed >= AVERAGED_NANOSECONDS || !clock->milliseconds) {
        *clock = (FrameClock){now, 0, (double)elapsed / 1e6 / clock->frames};
    }
}

Rect overlay_paint_frame_time(const Image *shown, FrameClock *clock)
{
    count_frame(clock);
    /* Always as wide, so that each caption covers the last. */
    char text[32] = " Fathom                    ";
    if (clock->milliseconds)
        snprintf(text, sizeof text, " Fathom %6.1f ms %4.0f fps ", clamp_double(clock->milliseconds, 0, 9999),
                 clamp_double(1000 / clock->milliseconds, 0, 9999));
    SIZE size = {0};
    SelectObject(shown->dc, GetStockObject(SYSTEM_FIXED_FONT));
    SetTextColor(shown->dc, RGB(255, 255, 0));
    SetBkColor(shown->dc, RGB(0, 0, 0));
    GetTextExtentPoint32A(shown->dc, text, (int)strlen(text), &size);
    TextOutA(shown->dc, 0, 0, text, (int)strlen(text));
    GdiFlush();
    int width = shown->surface->width, height = shown->surface->height;
    return (Rect){0, max_int(height - size.cy, 0), min_int(size.cx, width), height};
}
