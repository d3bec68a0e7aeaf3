/* Questions to GDI about a program's DCs, bitmaps and palettes. */
#include "wgl/gdi.h"

DWORD gdi_check_dc(HDC dc)
{
    DWORD type = GetObjectType(dc);
    bool is_dc = type == OBJ_DC || type == OBJ_MEMDC || type == OBJ_ENHMETADC || type == OBJ_METADC;
    return is_dc ? ERROR_SUCCESS : ERROR_INVALID_HANDLE;
}

HDC gdi_create_memory_dc(void)
{
    HDC screen = GetDC(NULL), dc = CreateCompatibleDC(screen);
    if (screen)
        ReleaseDC(NULL, screen);
    return dc;
}

int gdi_use_device_pixels(HDC dc)
{
    int saved = SaveDC(dc);
    if (!saved)
        return 0;
    SetLayout(dc, 0);
    if (GetGraphicsMode(dc) == GM_ADVANCED)
        ModifyWorldTransform(dc, NULL, MWT_IDENTITY);
    SetMapMode(dc, MM_TEXT);
    SetWindowOrgEx(dc, 0, 0, NULL);
    SetViewportOrgEx(dc, 0, 0, NULL);
    SelectClipRgn(dc, NULL);
    return saved;
}

ChannelMasks gdi_channel_masks(SurfaceFormat format)
{
    switch (format) {
    case SURFACE_INDEX8: return (ChannelMasks){0};
    case SURFACE_BGR233: return (ChannelMasks){0x07, 0x38, 0xC0};
    case SURFACE_RGB555: return (ChannelMasks){0x7C00, 0x03E0, 0x001F};
    case SURFACE_RGB565: return (ChannelMasks){0xF800, 0x07E0, 0x001F};
    default: return (ChannelMasks){0xFF0000, 0x00FF00, 0x0000FF};
    }
}

static bool has_masks(const DIBSECTION *section, SurfaceFormat format)
{
    ChannelMasks masks = gdi_channel_masks(format);
    if (section->dsBmih.biCompression != BI_BITFIELDS)
        return format != SURFACE_RGB565;
    return section->dsBitfields[0] == masks.red && section->dsBitfields[1] == masks.green &&
           section->dsBitfields[2] == masks.blue;
}

BitmapLayout gdi_bitmap_layout(HBITMAP handle)
{
    DIBSECTION section = {0};
    int size = GetObjectType(handle) == OBJ_BITMAP ? GetObjectW(handle, sizeof section, &section) : 0;
    if (!size)
        return (BitmapLayout){0};
    int bits = section.dsBm.bmBitsPixel;
    bool is_section = size == sizeof section;
    SurfaceFormat format = bits == 8                                           ? SURFACE_BGR233
                           : bits == 24                                        ? SURFACE_BGR8
                           : bits != 16                                        ? SURFACE_BGRX8
                           : is_section && has_masks(&section, SURFACE_RGB555) ? SURFACE_RGB555
                                                                               : SURFACE_RGB565;
    bool exact = is_section && bits == 8 * surface_format_bytes(format) && has_masks(&section, format);
    /* The colours of an 8-bit bitmap that depends on a device are not the program's to choose. */
    if (!exact && bits == 8)
        format = SURFACE_BGRX8;
    return (BitmapLayout){handle, section.dsBm.bmWidth, section.dsBm.bmHeight, format,
                          exact ? section.dsBm.bmBits : NULL};
}

BitmapLayout gdi_selected_bitmap(HDC dc)
{
    return gdi_bitmap_layout(GetObjectType(dc) == OBJ_MEMDC ? GetCurrentObject(dc, OBJ_BITMAP) : NULL);
}

/* GetObject reports every height as positive. So invert the top left pixel twice, and watch the first byte. */
bool gdi_is_top_down(HDC dc, const BitmapLayout *layout)
{
    const volatile uint8_t *first = layout->bits;
    uint8_t seen[2] = {0};
    int saved = gdi_use_device_pixels(dc);
    for (int i = 0; saved && i < 2; i++) {
        PatBlt(dc, 0, 0, 1, 1, DSTINVERT);
        GdiFlush();
        seen[i] = *first;
    }
    if (saved)
        RestoreDC(dc, saved);
    return seen[0] != seen[1];
}

HPALETTE gdi_selected_palette(HDC dc)
{
    HPALETTE palette = GetCurrentObject(dc, OBJ_PAL);
    return palette == GetStockObject(DEFAULT_PALETTE) ? NULL : palette;
}
