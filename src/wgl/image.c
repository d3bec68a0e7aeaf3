/* Images: DIB sections of ours, which both we and GDI can reach. */
#include "wgl/image.h"

#include "wgl/gdi.h"

#include <limits.h>

enum { TABLE_SIZE = 256, STRIP_ROWS = 256 };

typedef struct ImageInfo {
    BITMAPINFOHEADER header;
    union {
        ChannelMasks masks;
        RGBQUAD table[TABLE_SIZE];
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
    for (int i = 0; format == SURFACE_BGR233 && i < TABLE_SIZE; i++)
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
    PALETTEENTRY entries[TABLE_SIZE] = {0};
    RGBQUAD table[TABLE_SIZE];
    if (!palette || !GetPaletteEntries(palette, 0, TABLE_SIZE, entries))
        GetPaletteEntries(GetStockObject(DEFAULT_PALETTE), 0, TABLE_SIZE, entries);
    for (int i = 0; i < TABLE_SIZE; i++)
        table[i] = (RGBQUAD){entries[i].peBlue, entries[i].peGreen, entries[i].peRed, 0};
    SetDIBColorTable(image->dc, 0, TABLE_SIZE, table);
}

void image_put(const Image *image, HDC dc, int top, Rect area)
{
    int y = image->surface->height - area.y1;
    BitBlt(dc, area.x0, top + y, area.x1 - area.x0, area.y1 - area.y0, image->dc, area.x0, y, SRCCOPY);
    /* GDI must be done with the memory before we draw to it again. */
    GdiFlush();
}

void copy_area(Surface *to, const Surface *from, Rect area)
{
    size_t size = (size_t)(area.x1 - area.x0) * surface_format_bytes(from->format);
    for (int y = area.y0; y < area.y1; y++)
        memcpy(surface_pixel(to, area.x0, y, 0), surface_pixel(from, area.x0, y, 0), size);
}

/* ---- Reading a DC into a format that holds more than GDI knows of ---- */

static uint8_t nearest_index(const uint32_t *table, uint32_t color)
{
    int nearest = 0, least = INT_MAX;
    for (int i = 0; i < TABLE_SIZE && least; i++) {
        int distance = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int difference = (int)(table[i] >> shift & 0xFF) - (int)(color >> shift & 0xFF);
            distance += difference * difference;
        }
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return (uint8_t)nearest;
}

static void merge_indices(uint8_t *indices, const uint32_t *colors, int count, const uint32_t *table)
{
    uint32_t last_color = UINT32_MAX;
    uint8_t last_index = 0;
    for (int x = 0; x < count; x++) {
        uint32_t color = colors[x] & 0xFFFFFF;
        if (color == table[indices[x]])
            continue;
        if (color != last_color)
            last_index = nearest_index(table, last_color = color);
        indices[x] = last_index;
    }
}

static void merge_colors(uint32_t *pixels, const uint32_t *colors, int count)
{
    for (int x = 0; x < count; x++)
        pixels[x] = (pixels[x] & 0xFF000000u) | (colors[x] & 0xFFFFFF);
}

static void merge_run(const Surface *surface, int x, int y, const uint32_t *colors, int count, const uint32_t *table)
{
    void *pixels = surface_pixel(surface, x, y, 0);
    if (surface->format == SURFACE_INDEX8)
        merge_indices(pixels, colors + x, count, table);
    else
        merge_colors(pixels, colors + x, count);
}

/* Rows count from the top here, since `shown` may be of the window's former size. */
static void merge_row(const Surface *surface, int row, const uint32_t *colors, const uint32_t *table,
                      const Surface *shown)
{
    int compared = shown && row < shown->height ? min_int(shown->width, surface->width) : 0;
    int y = surface->height - 1 - row;
    const uint32_t *before = compared ? (const uint32_t *)surface_pixel(shown, 0, shown->height - 1 - row, 0) : NULL;
    for (int x = 0; x < compared; x++)
        if ((colors[x] ^ before[x]) & 0xFFFFFF)
            merge_run(surface, x, y, colors, 1, table);
    merge_run(surface, compared, y, colors, surface->width - compared, table);
}

static bool merge(Image *image, HDC dc, int top, const Surface *shown)
{
    const Surface *surface = image->surface;
    int width = surface->width, height = surface->height;
    uint32_t table[TABLE_SIZE] = {0};
    if (surface->format == SURFACE_INDEX8)
        GetDIBColorTable(image->dc, 0, TABLE_SIZE, (RGBQUAD *)table);
    Image strip;
    bool read = image_create(&strip, SURFACE_BGRX8, width, STRIP_ROWS);
    for (int y = 0; read && y < height; y += STRIP_ROWS) {
        int rows = min_int(STRIP_ROWS, height - y);
        /* Our own pixels first, for those that the DC does not have. */
        read = BitBlt(strip.dc, 0, 0, width, rows, image->dc, 0, y, SRCCOPY) &&
               BitBlt(strip.dc, 0, 0, width, rows, dc, 0, top + y, SRCCOPY);
        GdiFlush();
        for (int row = 0; read && row < rows; row++)
            merge_row(surface, y + row, (const uint32_t *)surface_pixel(strip.surface, 0, STRIP_ROWS - 1 - row, 0),
                      table, shown);
    }
    image_destroy(&strip);
    return read;
}

bool image_get(Image *image, HDC dc, int top, const Surface *shown)
{
    const Surface *surface = image->surface;
    if (shown || surface->format == SURFACE_BGRA8 || surface->format == SURFACE_INDEX8)
        return merge(image, dc, top, shown);
    bool read = BitBlt(image->dc, 0, 0, surface->width, surface->height, dc, 0, top, SRCCOPY);
    GdiFlush();
    return read;
}
