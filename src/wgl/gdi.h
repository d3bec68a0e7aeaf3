/* Questions to GDI about a program's DCs, bitmaps and palettes. */
#ifndef FATHOM_WGL_GDI_H
#define FATHOM_WGL_GDI_H

#include "wgl/entry.h"

/* ERROR_INVALID_HANDLE unless it is a DC of some kind. */
DWORD gdi_check_dc(HDC dc);
/* A memory DC that outlives the thread which made it, or NULL. */
HDC gdi_create_memory_dc(void);
/* Saves the DC's state, then has it draw everywhere, in device pixels. RestoreDC takes the result, unless it is 0. */
int gdi_use_device_pixels(HDC dc);

typedef struct ChannelMasks {
    DWORD red, green, blue;
} ChannelMasks;

/* All zero for a colour index. */
ChannelMasks gdi_channel_masks(SurfaceFormat format);

typedef struct BitmapLayout {
    HBITMAP handle;
    int width, height;
    SurfaceFormat format; /* The nearest that we have. SURFACE_BGR233 stands for any use of 8 bits. */
    uint8_t *bits;        /* NULL unless it is a DIB section with exactly that format. */
} BitmapLayout;

/* All zero unless it is a memory DC. */
BitmapLayout gdi_selected_bitmap(HDC dc);
BitmapLayout gdi_bitmap_layout(HBITMAP handle);
/* Of the DIB section that the DC holds. */
bool gdi_is_top_down(HDC dc, const BitmapLayout *layout);

static inline ptrdiff_t gdi_pitch(SurfaceFormat format, int width)
{
    return (ptrdiff_t)align_up((size_t)width * surface_format_bytes(format), 4);
}

/* NULL unless the program has selected a palette of its own. */
HPALETTE gdi_selected_palette(HDC dc);

#endif
