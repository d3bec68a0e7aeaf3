/* wglUseFontBitmaps: a glBitmap for each character. */
#include "wgl/font/font.h"
#include "wgl/gdi.h"

typedef struct BitmapFont {
    GlyphRun run;
    GlyphData glyph;
    /* For a raster or stroke font, of which GetGlyphOutline knows nothing: a one-bit cell to draw characters in. */
    TEXTMETRICW metrics;
    HDC cell_dc;
    HBITMAP cell;
    uint8_t *cell_bits;
    int cell_width, margin;
} BitmapFont;

static size_t row_bytes(size_t width)
{
    return (width + 31) / 32 * 4;
}

static void flip_rows(uint8_t *bits, size_t pitch, size_t height)
{
    for (uint8_t *top = bits, *bottom = bits + (height - 1) * pitch; top < bottom; top += pitch, bottom -= pitch) {
        for (size_t i = 0; i < pitch; i++) {
            uint8_t byte = top[i];
            top[i] = bottom[i];
            bottom[i] = byte;
        }
    }
}

static DWORD draw_outline_glyph(void *data, UINT character, DWORD index)
{
    BitmapFont *font = data;
    (void)index;
    DWORD error = font_get_glyph(font->run.dc, font->run.unicode, character, GGO_BITMAP, &font->glyph);
    const GLYPHMETRICS *metrics = &font->glyph.metrics;
    size_t pitch = row_bytes(metrics->gmBlackBoxX);
    /* A space has a black box of one pixel, and no bytes. */
    int height = pitch ? min_int((int)metrics->gmBlackBoxY, (int)(font->glyph.size / pitch)) : 0;
    if (height)
        flip_rows(font->glyph.bytes, pitch, (size_t)height);
    /* Under Wine a bitmap's own advance can differ from the one that GDI lays text out by. */
    GLYPHMETRICS cell = font_get_metrics(font->run.dc, font->run.unicode, character);
    if (height || cell.gmCellIncX || cell.gmCellIncY)
        glBitmap(height ? (GLsizei)metrics->gmBlackBoxX : 0, height, (float)-metrics->gmptGlyphOrigin.x,
                 (float)(height - metrics->gmptGlyphOrigin.y), cell.gmCellIncX, cell.gmCellIncY, font->glyph.bytes);
    return error;
}

/* The margins take what overhangs in a slanted or emboldened font. */
static bool open_cell(BitmapFont *font)
{
    font->margin = font->metrics.tmOverhang + font->metrics.tmHeight / 2;
    font->cell_width = font->metrics.tmMaxCharWidth + 2 * font->margin;
    const struct {
        BITMAPINFOHEADER header;
        RGBQUAD colors[2];
    } info = {{sizeof info.header, font->cell_width, font->metrics.tmHeight, 1, 1, .biCompression = BI_RGB},
              {{0, 0, 0, 0}, {255, 255, 255, 0}}};
    HDC dc = font->cell_dc = gdi_create_memory_dc();
    font->cell = CreateDIBSection(dc, (const BITMAPINFO *)&info, DIB_RGB_COLORS, (void **)&font->cell_bits, NULL, 0);
    if (!dc || !font->cell)
        return false;
    SelectObject(dc, font->cell);
    SelectObject(dc, GetCurrentObject(font->run.dc, OBJ_FONT));
    SetTextColor(dc, RGB(255, 255, 255));
    SetBkMode(dc, TRANSPARENT);
    return true;
}

static void close_cell(BitmapFont *font)
{
    if (font->cell_dc)
        DeleteDC(font->cell_dc);
    if (font->cell)
        DeleteObject(font->cell);
}

static DWORD draw_raster_glyph(void *data, UINT character, DWORD index)
{
    BitmapFont *font = data;
    (void)index;
    WCHAR wide = (WCHAR)character;
    const char pair[] = {(char)(character >> 8), (char)character};
    int length = character > 0xFF ? 2 : 1, height = font->metrics.tmHeight;
    const char *narrow = pair + 2 - length;
    HDC dc = font->cell_dc;
    SIZE extent;
    memset(font->cell_bits, 0, row_bytes((size_t)font->cell_width) * height);
    bool drawn =
        font->run.unicode
            ? GetTextExtentPoint32W(dc, &wide, 1, &extent) && TextOutW(dc, font->margin, 0, &wide, 1)
            : GetTextExtentPoint32A(dc, narrow, length, &extent) && TextOutA(dc, font->margin, 0, narrow, length);
    GdiFlush();
    if (drawn)
        glBitmap(font->cell_width, height, (float)font->margin, (float)font->metrics.tmDescent,
                 (float)(extent.cx - font->metrics.tmOverhang), 0, font->cell_bits);
    return ERROR_SUCCESS;
}

/* ---- The program's unpacking state must not apply to our bitmaps ---- */

enum { PIXEL_UNPACK_BUFFER = 0x88EC, PIXEL_UNPACK_BUFFER_BINDING = 0x88EF };

static const GLenum unpack_names[] = {GL_UNPACK_ALIGNMENT, GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH,
                                      GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS};

typedef struct Unpacking {
    GLint values[COUNT_OF(unpack_names)];
    GLint buffer;
} Unpacking;

static Unpacking exchange_unpacking(Unpacking wanted)
{
    Unpacking former = {0};
    for (size_t i = 0; i < COUNT_OF(unpack_names); i++) {
        glGetIntegerv(unpack_names[i], &former.values[i]);
        glPixelStorei(unpack_names[i], wanted.values[i]);
    }
    glGetIntegerv(PIXEL_UNPACK_BUFFER_BINDING, &former.buffer);
    ((void(WINAPI *)(GLenum, GLuint))gl_get_proc_address("glBindBuffer"))(PIXEL_UNPACK_BUFFER, (GLuint)wanted.buffer);
    return former;
}

__attribute__((noinline)) static DWORD use_font(GlyphRun run)
{
    BitmapFont font = {.run = run};
    DWORD error = font_check_run(run);
    if (error || !GetTextMetricsW(run.dc, &font.metrics))
        return error ? error : ERROR_INVALID_HANDLE;
    Unpacking former = exchange_unpacking((Unpacking){.values = {4}});
    if (GetOutlineTextMetricsW(run.dc, 0, NULL))
        error = font_compile(run, draw_outline_glyph, &font);
    else
        error = open_cell(&font) ? font_compile(run, draw_raster_glyph, &font) : ERROR_NOT_ENOUGH_MEMORY;
    exchange_unpacking(former);
    close_cell(&font);
    memory_free(font.glyph.bytes);
    return error;
}

BOOL ENTRY wglUseFontBitmapsA(HDC dc, DWORD first, DWORD count, DWORD list_base)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, use_font((GlyphRun){dc, false, first, count, list_base}));
}

BOOL ENTRY wglUseFontBitmapsW(HDC dc, DWORD first, DWORD count, DWORD list_base)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, use_font((GlyphRun){dc, true, first, count, list_base}));
}
