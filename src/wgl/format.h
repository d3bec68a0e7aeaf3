/* Pixel formats. They are numbered from 1, and are the same for every DC. */
#ifndef FATHOM_WGL_FORMAT_H
#define FATHOM_WGL_FORMAT_H

#include "wgl/entry.h"

/* What a format can be set on. FOR_GDI promises that GDI's drawing and ours mix. */
enum { FOR_WINDOW = 1, FOR_BITMAP = 2, FOR_PBUFFER = 4, FOR_GDI = 8 };

typedef struct Format {
    DrawableConfig config;
    unsigned uses;
} Format;

/* Quake III and its kin look at no more. */
enum { MAX_FORMATS = 256 };

int format_count(void);

static inline bool format_exists(int number)
{
    return number >= 1 && number <= format_count();
}

/* The number must exist. */
Format format_get(int number);
PIXELFORMATDESCRIPTOR format_describe(int number);
/* Says in the log that a window, a bitmap or a pbuffer has been given the format. */
void format_log(int number, const char *drawable);

/* The depth_bits setting raises what a program asks for, and also the buffer of a format that it picked by itself. */
static inline int raised_depth(int bits)
{
    return bits > 0 && bits <= 16 ? settings()->depth_bits : bits;
}

/* What to make a drawable of. */
static inline Format format_get_raised(int number)
{
    Format format = format_get(number);
    format.config.depth_bits = raised_depth(format.config.depth_bits);
    return format;
}

static inline bool format_is_indexed(Format format)
{
    return format.config.color_format == SURFACE_INDEX8;
}

static inline bool format_has_alpha(Format format)
{
    return format.config.color_format == SURFACE_BGRA8;
}

static inline bool format_can_be_texture(Format format, bool with_alpha)
{
    return format.uses & FOR_PBUFFER && (with_alpha ? format_has_alpha(format) : !format_is_indexed(format));
}

#endif
