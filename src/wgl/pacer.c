/* GDI tells of no vertical blank, so swaps keep to a clock that ticks at the display's rate, or at max_fps. */
#include "wgl/pacer.h"

enum { USUAL_REFRESH_RATE = 60 };

static uint64_t refresh_nanoseconds(HWND window)
{
    HDC dc = GetDCEx(window, NULL, DCX_CACHE);
    int rate = dc ? GetDeviceCaps(dc, VREFRESH) : 0;
    if (dc)
        ReleaseDC(window, dc);
    return 1000000000u / (unsigned)(rate > 1 ? rate : USUAL_REFRESH_RATE); /* 0 and 1 mean the hardware's default. */
}

/* A late swap goes at once, and the next is timed from the tick that it missed, so a coarse Sleep costs no frames. */
void pacer_wait(Pacer *pacer, HWND window)
{
    int interval = pacer->interval;
    double max_fps = settings()->max_fps;
    if (!interval && !max_fps)
        return;
    uint64_t period = interval ? refresh_nanoseconds(window) : 0, shortest = max_fps ? (uint64_t)(1e9 / max_fps) : 0;
    if (shortest > interval * period) {
        period = shortest;
        interval = 1;
    }
    uint64_t now = clock_nanoseconds();
    lock_acquire(&pacer->lock);
    uint64_t due = pacer->swap_time ? pacer->swap_time + interval * period : now;
    pacer->swap_time = due < now ? now - (now - due) % period : due;
    lock_release(&pacer->lock);
    for (; now < due; now = clock_nanoseconds())
        thread_sleep((int)((due - now + 999999) / 1000000));
}
