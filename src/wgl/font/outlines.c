/* wglUseFontOutlines: lines or a solid for each character, one em high. */
#include "wgl/font/font.h"
#include "wgl/font/path.h"
#include "wgl/gdi.h"

#include <math.h>

typedef struct Style {
    float deviation, extrusion;
    int format;
    GLYPHMETRICSFLOAT *metrics;
} Style;

typedef struct OutlineFont {
    const Style *style;
    bool unicode;
    HDC dc; /* Holds the program's font at one pixel to the design unit. */
    HFONT handle;
    double em;
    Tessellator *tessellator;
    GlyphData glyph;
    Path contours, filled;
} OutlineFont;

typedef struct Normal {
    double x, y;
} Normal;

/* Walls that meet at less than 30 degrees are pieces of one curve, and are shaded smoothly. */
static const double smooth_cosine = 0.866;

static void put_vertex(const OutlineFont *font, PathPoint point, bool back)
{
    glVertex3d(point.x / font->em, point.y / font->em, back ? -font->style->extrusion : 0);
}

static void draw_lines(const OutlineFont *font)
{
    const Path *path = &font->contours;
    bool extruded = font->style->extrusion > 0;
    for (int back = 0; back <= extruded; back++) {
        for (size_t i = 0; i < path->count;) {
            glBegin(GL_LINE_LOOP);
            for (size_t end = path_run_end(path, i); i < end; i++)
                put_vertex(font, path->points[i], back);
            glEnd();
        }
    }
    if (!extruded)
        return;
    glBegin(GL_LINES);
    for (size_t i = 0; i < 2 * path->count; i++)
        put_vertex(font, path->points[i / 2], i % 2);
    glEnd();
}

static void draw_face(const OutlineFont *font, bool back)
{
    const Path *path = &font->filled;
    glNormal3f(0, 0, back ? -1 : 1);
    glBegin(GL_TRIANGLES);
    for (size_t i = 0; i < path->count; i++)
        put_vertex(font, path->points[back ? path->count - 1 - i : i], back);
    glEnd();
}

static Normal normalize(double x, double y)
{
    double length = sqrt(x * x + y * y);
    return length > 0 ? (Normal){x / length, y / length} : (Normal){0, 0};
}

/* The inside is on the left of each edge. */
static Normal edge_normal(const PathPoint *loop, size_t count, size_t edge)
{
    PathPoint from = loop[edge % count], to = loop[(edge + 1) % count];
    return normalize(to.y - from.y, from.x - to.x);
}

static void put_wall_normal(Normal own, Normal neighbor)
{
    bool smooth = own.x * neighbor.x + own.y * neighbor.y > smooth_cosine;
    Normal normal = smooth ? normalize(own.x + neighbor.x, own.y + neighbor.y) : own;
    glNormal3d(normal.x, normal.y, 0);
}

static void draw_wall(const OutlineFont *font, const PathPoint *loop, size_t count)
{
    glBegin(GL_QUADS);
    for (size_t i = 0; i < count; i++) {
        Normal normal = edge_normal(loop, count, i);
        put_wall_normal(normal, edge_normal(loop, count, i + count - 1));
        put_vertex(font, loop[i], false);
        put_vertex(font, loop[i], true);
        put_wall_normal(normal, edge_normal(loop, count, i + 1));
        put_vertex(font, loop[(i + 1) % count], true);
        put_vertex(font, loop[(i + 1) % count], false);
    }
    glEnd();
}

static void draw_solid(OutlineFont *font)
{
    Path *filled = &font->filled;
    glFrontFace(GL_CCW);
    tessellate(font->tessellator, &font->contours, true, filled);
    draw_face(font, false);
    if (font->style->extrusion == 0)
        return;
    draw_face(font, true);
    tessellate(font->tessellator, &font->contours, false, filled);
    for (size_t start = 0, end; start < filled->count; start = end) {
        end = path_run_end(filled, start);
        draw_wall(font, filled->points + start, end - start);
    }
}

static GLYPHMETRICSFLOAT scale_metrics(const GLYPHMETRICS *metrics, double em)
{
    return (GLYPHMETRICSFLOAT){(float)(metrics->gmBlackBoxX / em),
                               (float)(metrics->gmBlackBoxY / em),
                               {(float)(metrics->gmptGlyphOrigin.x / em), (float)(metrics->gmptGlyphOrigin.y / em)},
                               (float)(metrics->gmCellIncX / em),
                               (float)(metrics->gmCellIncY / em)};
}

static DWORD draw_glyph(void *data, UINT character, DWORD index)
{
    OutlineFont *font = data;
    const Style *style = font->style;
    DWORD error = font_get_glyph(font->dc, font->unicode, character, GGO_NATIVE | GGO_UNHINTED, &font->glyph);
    double tolerance = style->deviation > 0 ? style->deviation * font->em : 1;
    path_flatten(&font->contours, font->glyph.bytes, font->glyph.size, tolerance);
    if (font->contours.count && style->format == WGL_FONT_LINES)
        draw_lines(font);
    else if (font->contours.count)
        draw_solid(font);
    GLYPHMETRICSFLOAT metrics = scale_metrics(&font->glyph.metrics, font->em);
    glTranslatef(metrics.gmfCellIncX, metrics.gmfCellIncY, 0);
    if (style->metrics)
        style->metrics[index] = metrics;
    return font->contours.failed || font->filled.failed ? ERROR_NOT_ENOUGH_MEMORY : error;
}

static DWORD open_font(OutlineFont *font, HDC dc)
{
    OUTLINETEXTMETRICW metrics = {.otmSize = sizeof metrics};
    LOGFONTW description;
    if (!GetOutlineTextMetricsW(dc, sizeof metrics, &metrics) || !metrics.otmEMSquare ||
        !GetObjectW(GetCurrentObject(dc, OBJ_FONT), sizeof description, &description))
        return ERROR_INVALID_DATA; /* A raster or stroke font. */
    /* The name that was asked for may lead to another face at another size. */
    GetTextFaceW(dc, LF_FACESIZE, description.lfFaceName);
    description.lfHeight = -(LONG)metrics.otmEMSquare;
    description.lfWidth = description.lfEscapement = description.lfOrientation = 0;
    description.lfOutPrecision = OUT_OUTLINE_PRECIS;
    font->em = metrics.otmEMSquare;
    font->dc = gdi_create_memory_dc();
    font->handle = CreateFontIndirectW(&description);
    if (!font->dc || !font->handle || !SelectObject(font->dc, font->handle))
        return ERROR_NOT_ENOUGH_MEMORY;
    return font->style->format == WGL_FONT_POLYGONS ? tessellator_open(&font->tessellator) : ERROR_SUCCESS;
}

static void close_font(OutlineFont *font)
{
    tessellator_close(font->tessellator);
    if (font->dc)
        DeleteDC(font->dc);
    if (font->handle)
        DeleteObject(font->handle);
    memory_free(font->glyph.bytes);
    memory_free(font->contours.points);
    memory_free(font->filled.points);
}

__attribute__((noinline)) static DWORD use_font(GlyphRun run, const Style *style)
{
    DWORD error = font_check_run(run);
    if (error)
        return error;
    if (!(style->deviation >= 0 && style->extrusion >= 0) ||
        (style->format != WGL_FONT_LINES && style->format != WGL_FONT_POLYGONS))
        return ERROR_INVALID_PARAMETER;
    OutlineFont font = {.style = style, .unicode = run.unicode};
    error = open_font(&font, run.dc);
    if (!error && style->metrics && run.count && run.list_base == 0) {
        /* This glyph gets no list, and so is not drawn. */
        GLYPHMETRICS first = font_get_metrics(font.dc, run.unicode, run.first);
        style->metrics[0] = scale_metrics(&first, font.em);
    }
    if (!error)
        error = font_compile(run, draw_glyph, &font);
    close_font(&font);
    return error;
}

BOOL ENTRY wglUseFontOutlinesA(HDC dc, DWORD first, DWORD count, DWORD list_base, FLOAT deviation, FLOAT extrusion,
                               int format, GLYPHMETRICSFLOAT *metrics)
{
    CallerState caller = caller_enter();
    Style style = {deviation, extrusion, format, metrics};
    return entry_leave(caller, use_font((GlyphRun){dc, false, first, count, list_base}, &style));
}

BOOL ENTRY wglUseFontOutlinesW(HDC dc, DWORD first, DWORD count, DWORD list_base, FLOAT deviation, FLOAT extrusion,
                               int format, GLYPHMETRICSFLOAT *metrics)
{
    CallerState caller = caller_enter();
    Style style = {deviation, extrusion, format, metrics};
    return entry_leave(caller, use_font((GlyphRun){dc, true, first, count, list_base}, &style));
}
