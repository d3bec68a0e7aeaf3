/* What both kinds of font share: a run of characters that becomes a run of display lists. */
#include "wgl/font/font.h"

#include "wgl/gdi.h"

enum { CHARACTER_COUNT = 0x10000 };

DWORD font_check_run(GlyphRun run)
{
    if (!gl_get_current() || gdi_check_dc(run.dc))
        return ERROR_INVALID_HANDLE;
    if (run.count > CHARACTER_COUNT || run.first > CHARACTER_COUNT - run.count ||
        (uint64_t)run.list_base + run.count > UINT32_MAX)
        return ERROR_INVALID_PARAMETER;
    GLint open_list = -1; /* So it stays between Begin and End. */
    glGetIntegerv(GL_LIST_INDEX, &open_list);
    return open_list ? ERROR_INVALID_OPERATION : ERROR_SUCCESS;
}

/* Programs pass a base of 0, though there is no list 0. */
DWORD font_compile(GlyphRun run, DrawGlyph draw, void *font)
{
    for (DWORD i = run.list_base == 0; i < run.count; i++) {
        GLint open_list = 0;
        glNewList(run.list_base + i, GL_COMPILE);
        glGetIntegerv(GL_LIST_INDEX, &open_list);
        DWORD error = open_list ? draw(font, run.first + i, i) : ERROR_NOT_ENOUGH_MEMORY;
        if (open_list)
            glEndList();
        if (error) {
            glDeleteLists(run.list_base, (GLsizei)i + 1);
            return error;
        }
    }
    return ERROR_SUCCESS;
}

static const MAT2 identity = {{0, 1}, {0, 0}, {0, 0}, {0, 1}};

GLYPHMETRICS font_get_metrics(HDC dc, bool unicode, UINT character)
{
    GLYPHMETRICS metrics;
    DWORD size =
        (unicode ? GetGlyphOutlineW : GetGlyphOutlineA)(dc, character, GGO_METRICS, &metrics, 0, NULL, &identity);
    return size == GDI_ERROR ? (GLYPHMETRICS){0} : metrics;
}

DWORD font_get_glyph(HDC dc, bool unicode, UINT character, UINT format, GlyphData *glyph)
{
    __typeof__(GetGlyphOutlineW) *get = unicode ? GetGlyphOutlineW : GetGlyphOutlineA;
    DWORD size = get(dc, character, format, &glyph->metrics, 0, NULL, &identity);
    glyph->size = 0;
    if (size == GDI_ERROR)
        glyph->metrics = (GLYPHMETRICS){0};
    if (size == GDI_ERROR || size == 0)
        return ERROR_SUCCESS;
    if (!memory_reserve(&glyph->bytes, &glyph->capacity, size, 1))
        return ERROR_NOT_ENOUGH_MEMORY;
    if (get(dc, character, format, &glyph->metrics, size, glyph->bytes, &identity) != GDI_ERROR)
        glyph->size = size;
    return ERROR_SUCCESS;
}
