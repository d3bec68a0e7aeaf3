/* The list of pixel formats, and their descriptors. */
#include "wgl/format.h"

#include "fathom/log.h"
#include "wgl/gdi.h"

typedef struct Kind {
    SurfaceFormat color;
    bool double_buffer;
    int samples;
    unsigned uses;
} Kind;

enum {
    PLAIN = FOR_WINDOW | FOR_PBUFFER,
    MIXED = FOR_WINDOW | FOR_BITMAP | FOR_GDI,
    BITMAP_ONLY = FOR_BITMAP | FOR_GDI
};

/* Each kind comes with each entry of `depths`, and if it is RGBA with and without accumulation. The most useful come
 * first, for programs that take the first that will do. */
static const Kind kinds[] = {
    {SURFACE_BGRX8, true, 1, PLAIN},
    {SURFACE_BGRA8, true, 1, PLAIN},
    {SURFACE_BGRX8, false, 1, PLAIN},
    {SURFACE_BGRA8, false, 1, PLAIN},
    {SURFACE_BGRX8, false, 1, MIXED},
    {SURFACE_BGRA8, false, 1, MIXED},
    {SURFACE_INDEX8, true, 1, PLAIN},
    {SURFACE_INDEX8, false, 1, PLAIN},
    {SURFACE_INDEX8, false, 1, MIXED},
    {SURFACE_BGR8, false, 1, BITMAP_ONLY},
    {SURFACE_RGB555, false, 1, BITMAP_ONLY},
    {SURFACE_RGB565, false, 1, BITMAP_ONLY},
    {SURFACE_BGR233, false, 1, BITMAP_ONLY},
    {SURFACE_BGRX8, true, MULTISAMPLE_COUNT, PLAIN},
    {SURFACE_BGRA8, true, MULTISAMPLE_COUNT, PLAIN},
    {SURFACE_BGRX8, false, MULTISAMPLE_COUNT, PLAIN},
    {SURFACE_BGRA8, false, MULTISAMPLE_COUNT, PLAIN},
};

static const struct {
    int depth, stencil;
} depths[] = {{24, 8}, {24, 0}, {32, 8}, {32, 0}, {16, 8}, {16, 0}, {0, 0}};

enum { ACCUM_BITS = 16, DEPTH_COUNT = COUNT_OF(depths) };

_Static_assert(COUNT_OF(kinds) * DEPTH_COUNT * 2 <= MAX_FORMATS, "too many formats");

static int variant_count(const Kind *kind)
{
    return kind->color == SURFACE_INDEX8 ? DEPTH_COUNT : 2 * DEPTH_COUNT;
}

int format_count(void)
{
    int count = 0;
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        count += variant_count(&kinds[i]);
    return count;
}

Format format_get(int number)
{
    const Kind *kind = kinds;
    int variant = number - 1;
    while (variant >= variant_count(kind))
        variant -= variant_count(kind++);
    DrawableConfig config = {.color_format = kind->color,
                             .double_buffer = kind->double_buffer,
                             .depth_bits = depths[variant % DEPTH_COUNT].depth,
                             .stencil_bits = depths[variant % DEPTH_COUNT].stencil,
                             .accum_bits = variant >= DEPTH_COUNT ? ACCUM_BITS : 0,
                             .samples = kind->samples};
    return (Format){config, kind->uses};
}

static DWORD describe_flags(Format format)
{
    DWORD flags = PFD_SUPPORT_OPENGL | (format.uses & FOR_GDI ? PFD_SUPPORT_GDI : PFD_SUPPORT_COMPOSITION);
    flags |= format.uses & FOR_WINDOW ? PFD_DRAW_TO_WINDOW : 0;
    flags |= format.uses & FOR_BITMAP ? PFD_DRAW_TO_BITMAP : 0;
    flags |= format.config.double_buffer ? PFD_DOUBLEBUFFER | PFD_SWAP_COPY : 0;
    return flags | (format.config.color_format == SURFACE_BGR233 ? PFD_NEED_PALETTE : 0);
}

static void describe_channel(DWORD mask, BYTE *bits, BYTE *shift)
{
    *bits = (BYTE)__builtin_popcount(mask);
    *shift = (BYTE)(mask ? __builtin_ctz(mask) : 0);
}

PIXELFORMATDESCRIPTOR format_describe(int number)
{
    Format format = format_get(number);
    BYTE accum = (BYTE)format.config.accum_bits;
    PIXELFORMATDESCRIPTOR descriptor = {.nSize = sizeof descriptor,
                                        .nVersion = 1,
                                        .dwFlags = describe_flags(format),
                                        .iPixelType = format_is_indexed(format) ? PFD_TYPE_COLORINDEX : PFD_TYPE_RGBA,
                                        .cColorBits = (BYTE)(8 * surface_format_bytes(format.config.color_format)),
                                        .cAccumBits = 4 * accum,
                                        .cAccumRedBits = accum,
                                        .cAccumGreenBits = accum,
                                        .cAccumBlueBits = accum,
                                        .cAccumAlphaBits = accum,
                                        .cDepthBits = (BYTE)format.config.depth_bits,
                                        .cStencilBits = (BYTE)format.config.stencil_bits,
                                        .iLayerType = PFD_MAIN_PLANE};
    ChannelMasks masks = gdi_channel_masks(format.config.color_format);
    describe_channel(masks.red, &descriptor.cRedBits, &descriptor.cRedShift);
    describe_channel(masks.green, &descriptor.cGreenBits, &descriptor.cGreenShift);
    describe_channel(masks.blue, &descriptor.cBlueBits, &descriptor.cBlueShift);
    describe_channel(format_has_alpha(format) ? 0xFF000000u : 0, &descriptor.cAlphaBits, &descriptor.cAlphaShift);
    return descriptor;
}

void format_log(int number, const char *drawable)
{
    PIXELFORMATDESCRIPTOR descriptor = format_describe(number);
    DrawableConfig config = format_get_raised(number).config;
    log_once("Pixel format %d, for a %s: %s %d, alpha %d, depth %d, stencil %d, accumulation %d, samples %d, %s%s",
             number, drawable, config.color_format == SURFACE_INDEX8 ? "index" : "colour", descriptor.cColorBits,
             descriptor.cAlphaBits, config.depth_bits, config.stencil_bits, descriptor.cAccumBits, config.samples,
             config.double_buffer ? "double buffer" : "single buffer",
             descriptor.dwFlags & PFD_SUPPORT_GDI ? ", with GDI" : "");
}

int ENTRY wglDescribePixelFormat(HDC dc, int number, UINT size, PIXELFORMATDESCRIPTOR *descriptor)
{
    CallerState caller = caller_enter();
    DWORD error = gdi_check_dc(dc);
    settings(); /* Starts the log, for a program that gives up before it sets a format. */
    if (!error && descriptor && size && !format_exists(number))
        error = ERROR_INVALID_PARAMETER;
    if (!error && descriptor && size) {
        PIXELFORMATDESCRIPTOR whole = format_describe(number);
        whole.nSize = (WORD)(size < sizeof whole ? size : sizeof whole);
        memcpy(descriptor, &whole, whole.nSize);
    }
    return entry_leave(caller, error) ? format_count() : 0;
}
