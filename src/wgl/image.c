/* Images: DIB sections of ours, which both we and GDI can reach. */
#include "wgl/image.h"

#include "wgl/gdi.h"

typedef struct ImageInfo {
    BITMAPINFOHEADER header;
    union {
        ChannelMasks masks;
        RGBQUAD table[COLOR_TABLE_SIZE];
    };
} ImageInfo;

static void describe(ImageInfo *info, SurfaceFormat format, ptrdiff_t pitch, int height)
{
    int bytes = surface_format_bytes(format);
    *info = (ImageInfo){.header = {.biSize = sizeof info->header,
                                   .biWidth = (LONG)(pitch / bytes),
                                   .biHeight = -height,
                                   .biPlanes = 1,
                                   .biBitCount = (WORD)(8 * bytes),
                                   .biCompression = format == SURFACE_RGB565 ? BI_BITFIELDS : BI_RGB}};
    if (format == SURFACE_RGB565)
        info->masks = gdi_channel_masks(format);
    for (int i = 0; format == SURFACE_BGR233 && i < COLOR_TABLE_SIZE; i++)
        info->table[i] =
            (RGBQUAD){(BYTE)((i >> 6) * 85), (BYTE)(((i >> 3 & 7) * 255 + 3) / 7), (BYTE)(((i & 7) * 255 + 3) / 7), 0};
}

bool image_create(Image *image, SurfaceFormat format, int width, int height)
{
    /* An odd number of cache lines keeps the rows of a tile from competing for the same sets of the cache. */
    ptrdiff_t pitch = surface_format_bytes(format) == 4
                          ? (ptrdiff_t)(align_up((size_t)width * 4, CACHE_LINE) | CACHE_LINE)
                          : gdi_pitch(format, width);
    ImageInfo info;
    describe(&info, format, pitch, height);
    void *rows = NULL;
    *image = (Image){.dc = gdi_create_memory_dc()};
    if (image->dc)
        image->bitmap = CreateDIBSection(image->dc, (const BITMAPINFO *)&info, DIB_RGB_COLORS, &rows, NULL, 0);
    if (image->bitmap && SelectObject(image->dc, image->bitmap))
        image->surface = surface_wrap(format, width, height, (uint8_t *)rows + (height - 1) * pitch, -pitch);
    if (!image->surface)
        image_destroy(image);
    return image->surface;
}

void image_destroy(Image *image)
{
    if (image->dc)
        DeleteDC(image->dc);
    if (image->bitmap)
        DeleteObject(image->bitmap);
    surface_release(image->surface);
    *image = (Image){0};
}

bool image_match(Image *image, const Surface *picture)
{
    const Surface *own = image->surface;
    if (own && own->format == picture->format && own->width == picture->width && own->height == picture->height)
        return true;
    image_destroy(image);
    return image_create(image, picture->format, picture->width, picture->height);
}

void image_set_palette(Image *image, HPALETTE palette)
{
    if (image->surface->format != SURFACE_INDEX8)
        return;
    PALETTEENTRY entries[COLOR_TABLE_SIZE] = {0};
    RGBQUAD table[COLOR_TABLE_SIZE];
    if (!palette || !GetPaletteEntries(palette, 0, COLOR_TABLE_SIZE, entries))
        GetPaletteEntries(GetStockObject(DEFAULT_PALETTE), 0, COLOR_TABLE_SIZE, entries);
    for (int i = 0; i < COLOR_TABLE_SIZE; i++)
        table[i] = (RGBQUAD){entries[i].peBlue, entries[i].peGreen, entries[i].peRed, 0};
    SetDIBColorTable(image->dc, 0, COLOR_TABLE_SIZE, table);
}

void image_put(const Image *image, HDC dc, int top, Rect area)
{
    int y = image->surface->height - area.y1;
    BitBlt(dc, area.x0, top + y, area.x1 - area.x0, area.y1 - area.y0, image->dc, area.x0, y, SRCCOPY);
    /* GDI must be done with the memory before we draw to it again. */
    GdiFlush();
}

void image_copy_area(Surface *to, const Surface *from, Rect area)
{
    size_t size = (size_t)(area.x1 - area.x0) * surface_format_bytes(from->format);
    for (int y = area.y0; y < area.y1; y++)
        memcpy(surface_pixel(to, area.x0, y, 0), surface_pixel(from, area.x0, y, 0), size);
}
