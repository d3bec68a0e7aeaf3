/* What both kinds of font share: a run of characters that becomes a run of display lists. */
#ifndef FATHOM_WGL_FONT_FONT_H
#define FATHOM_WGL_FONT_FONT_H

#include "wgl/entry.h"

typedef struct GlyphRun {
    HDC dc;
    bool unicode; /* Else the characters are in the font's code page. */
    DWORD first, count, list_base;
} GlyphRun;

/* Whether the DC exists, and the thread has a context that can begin a list. */
DWORD font_check_run(GlyphRun run);

/* Makes the calls that draw one character, the `index`th of its run. */
typedef DWORD (*DrawGlyph)(void *font, UINT character, DWORD index);

/* Compiles a list for each character. On failure it deletes those that it made. */
DWORD font_compile(GlyphRun run, DrawGlyph draw, void *font);

typedef struct GlyphData {
    GLYPHMETRICS metrics;
    uint8_t *bytes; /* Reused from glyph to glyph; the owner frees them. */
    size_t size, capacity;
} GlyphData;

/* GetGlyphOutline. A character that the font cannot give has no bytes and zero metrics. */
DWORD font_get_glyph(HDC dc, bool unicode, UINT character, UINT format, GlyphData *glyph);
GLYPHMETRICS font_get_metrics(HDC dc, bool unicode, UINT character);

#endif
