/* ChoosePixelFormat: the format nearest to a descriptor. */
#include "wgl/format.h"
#include "wgl/gdi.h"

enum { USUAL_DEPTH_BITS = 24 };

/* Too few bits are worse than any surplus. Less than 256. */
static unsigned bits_distance(int have, int wanted)
{
    wanted = min_int(wanted, 64);
    return (unsigned)(have >= wanted ? have - wanted : 64 + wanted - have);
}

/* A bitmap's own layout decides, whatever the descriptor says: it needs no conversion. */
static Format wanted_format(HDC dc, const PIXELFORMATDESCRIPTOR *descriptor)
{
    DWORD flags = descriptor->dwFlags;
    bool bitmap = GetObjectType(dc) == OBJ_MEMDC || (flags & PFD_DRAW_TO_BITMAP && !(flags & PFD_DRAW_TO_WINDOW));
    int bits = descriptor->cColorBits;
    SurfaceFormat color = !bitmap || bits == 0 || bits > 24 ? SURFACE_BGRX8
                          : bits > 16                       ? SURFACE_BGR8
                          : bits > 8                        ? SURFACE_RGB555
                                                            : SURFACE_BGR233;
    BitmapLayout layout = gdi_selected_bitmap(dc);
    if (layout.width > 1 || layout.height > 1 || layout.bits)
        color = layout.format;
    if (descriptor->cAlphaBits)
        color = SURFACE_BGRA8;
    if (descriptor->iPixelType == PFD_TYPE_COLORINDEX)
        color = SURFACE_INDEX8;
    bool accum = descriptor->cAccumBits;
    /* Only PFD_DEPTH_DONTCARE admits a format with no depth buffer. */
    int depth = descriptor->cDepthBits || flags & PFD_DEPTH_DONTCARE ? descriptor->cDepthBits : USUAL_DEPTH_BITS;
    DrawableConfig config = {
        color, flags & PFD_DOUBLEBUFFER, raised_depth(depth), descriptor->cStencilBits, accum, .samples = 1};
    /* The formats that serve both windows and bitmaps are those that GDI can draw in. */
    bool with_gdi = flags & (PFD_SUPPORT_GDI | PFD_DRAW_TO_BITMAP);
    return (Format){config, (bitmap ? FOR_BITMAP : FOR_WINDOW) | (with_gdi ? FOR_GDI : 0)};
}

/* The weightiest difference is in the highest byte. */
static uint64_t format_distance(Format format, Format wanted, bool any_buffering)
{
    const DrawableConfig *have = &format.config, *want = &wanted.config;
    const unsigned differences[] = {
        !(format.uses & wanted.uses & ~FOR_GDI) || have->samples > 1,
        format_is_indexed(format) != format_is_indexed(wanted),
        !any_buffering && have->double_buffer != want->double_buffer,
        ((format.uses ^ wanted.uses) & FOR_GDI) != 0,
        have->color_format != want->color_format,
        bits_distance(have->stencil_bits, want->stencil_bits),
        bits_distance(have->depth_bits, want->depth_bits),
        bits_distance(have->accum_bits, want->accum_bits),
    };
    uint64_t distance = 0;
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        distance = distance << 8 | differences[i];
    return distance;
}

static int choose(HDC dc, const PIXELFORMATDESCRIPTOR *descriptor)
{
    Format wanted = wanted_format(dc, descriptor);
    bool any_buffering = descriptor->dwFlags & PFD_DOUBLEBUFFER_DONTCARE;
    uint64_t least = UINT64_MAX;
    int nearest = 0;
    for (int number = 1, count = format_count(); number <= count; number++) {
        uint64_t distance = format_distance(format_get(number), wanted, any_buffering);
        if (distance < least) {
            least = distance;
            nearest = number;
        }
    }
    return nearest;
}

int ENTRY wglChoosePixelFormat(HDC dc, const PIXELFORMATDESCRIPTOR *wanted)
{
    CallerState caller = caller_enter();
    DWORD error = wanted ? gdi_check_dc(dc) : ERROR_INVALID_PARAMETER;
    int number = error ? 0 : choose(dc, wanted);
    entry_leave(caller, error);
    return number;
}
