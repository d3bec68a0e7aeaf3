/* Reads a DC into an image, which may hold more than GDI knows of: alpha, indices, or what lies under an overlay. */
#include "wgl/image.h"

#include <limits.h>

enum { STRIP_ROWS = 256 };

static uint8_t nearest_index(const uint32_t *table, uint32_t color)
{
    int nearest = 0, least = INT_MAX;
    for (int i = 0; i < COLOR_TABLE_SIZE && least; i++) {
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
    uint32_t table[COLOR_TABLE_SIZE] = {0};
    if (surface->format == SURFACE_INDEX8)
        GetDIBColorTable(image->dc, 0, COLOR_TABLE_SIZE, (RGBQUAD *)table);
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
