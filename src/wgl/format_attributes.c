/* WGL_ARB_pixel_format, with the attributes that multisampling, pbuffers and render-to-texture add to it. */
#include "wgl/format.h"
#include "wgl/gdi.h"

#include <math.h>

/* How wglChoosePixelFormatARB treats an attribute. MATCH_NEAREST is a minimum whose surplus ranks a format lower. */
typedef enum Match { MATCH_INVALID, MATCH_IGNORED, MATCH_BOOLEAN, MATCH_EXACT, MATCH_MINIMUM, MATCH_NEAREST } Match;

typedef struct Attribute {
    Match match;
    int value;
} Attribute;

static Attribute flag(bool value)
{
    return (Attribute){MATCH_BOOLEAN, value};
}

static Attribute get_bits(const PIXELFORMATDESCRIPTOR *descriptor, int name)
{
    switch (name) {
    case WGL_COLOR_BITS_ARB: return (Attribute){MATCH_MINIMUM, descriptor->cColorBits};
    case WGL_RED_BITS_ARB: return (Attribute){MATCH_MINIMUM, descriptor->cRedBits};
    case WGL_GREEN_BITS_ARB: return (Attribute){MATCH_MINIMUM, descriptor->cGreenBits};
    case WGL_BLUE_BITS_ARB: return (Attribute){MATCH_MINIMUM, descriptor->cBlueBits};
    case WGL_ALPHA_BITS_ARB: return (Attribute){MATCH_NEAREST, descriptor->cAlphaBits};
    case WGL_RED_SHIFT_ARB: return (Attribute){MATCH_IGNORED, descriptor->cRedShift};
    case WGL_GREEN_SHIFT_ARB: return (Attribute){MATCH_IGNORED, descriptor->cGreenShift};
    case WGL_BLUE_SHIFT_ARB: return (Attribute){MATCH_IGNORED, descriptor->cBlueShift};
    case WGL_ALPHA_SHIFT_ARB: return (Attribute){MATCH_IGNORED, descriptor->cAlphaShift};
    case WGL_ACCUM_BITS_ARB: return (Attribute){MATCH_NEAREST, descriptor->cAccumBits};
    case WGL_ACCUM_RED_BITS_ARB:
    case WGL_ACCUM_GREEN_BITS_ARB:
    case WGL_ACCUM_BLUE_BITS_ARB:
    case WGL_ACCUM_ALPHA_BITS_ARB: return (Attribute){MATCH_MINIMUM, descriptor->cAccumRedBits};
    case WGL_DEPTH_BITS_ARB: return (Attribute){MATCH_NEAREST, descriptor->cDepthBits};
    case WGL_STENCIL_BITS_ARB: return (Attribute){MATCH_NEAREST, descriptor->cStencilBits};
    default: return (Attribute){MATCH_INVALID, 0};
    }
}

/* Those that are the same for every format. */
static Attribute get_constant(int name)
{
    switch (name) {
    case WGL_NUMBER_PIXEL_FORMATS_ARB: return (Attribute){MATCH_IGNORED, format_count()};
    /* It means that a driver serves the format, and not the system's renderer. */
    case WGL_ACCELERATION_ARB: return (Attribute){MATCH_EXACT, WGL_FULL_ACCELERATION_ARB};
    case WGL_SUPPORT_OPENGL_ARB: return flag(true);
    case WGL_NEED_SYSTEM_PALETTE_ARB:
    case WGL_SWAP_LAYER_BUFFERS_ARB:
    case WGL_STEREO_ARB: return flag(false);
    case WGL_NUMBER_OVERLAYS_ARB:
    case WGL_NUMBER_UNDERLAYS_ARB:
    case WGL_AUX_BUFFERS_ARB: return (Attribute){MATCH_MINIMUM, 0};
    case WGL_SHARE_DEPTH_ARB:
    case WGL_SHARE_STENCIL_ARB:
    case WGL_SHARE_ACCUM_ARB: return (Attribute){MATCH_IGNORED, TRUE};
    case WGL_TRANSPARENT_ARB:
    case WGL_TRANSPARENT_RED_VALUE_ARB:
    case WGL_TRANSPARENT_GREEN_VALUE_ARB:
    case WGL_TRANSPARENT_BLUE_VALUE_ARB:
    case WGL_TRANSPARENT_ALPHA_VALUE_ARB:
    case WGL_TRANSPARENT_INDEX_VALUE_ARB: return (Attribute){MATCH_IGNORED, 0};
    default: return (Attribute){MATCH_INVALID, 0};
    }
}

static Attribute get_attribute(int number, int name)
{
    Format format = format_get(number);
    PIXELFORMATDESCRIPTOR descriptor = format_describe(number);
    bool pbuffer = format.uses & FOR_PBUFFER, multisampled = format.config.samples > 1;
    int largest = pbuffer ? MAX_SURFACE_SIZE : 0;
    switch (name) {
    case WGL_DRAW_TO_WINDOW_ARB: return flag(format.uses & FOR_WINDOW);
    case WGL_DRAW_TO_BITMAP_ARB: return flag(format.uses & FOR_BITMAP);
    case WGL_DRAW_TO_PBUFFER_ARB: return flag(pbuffer);
    case WGL_SUPPORT_GDI_ARB: return flag(format.uses & FOR_GDI);
    case WGL_NEED_PALETTE_ARB: return flag(descriptor.dwFlags & PFD_NEED_PALETTE);
    case WGL_DOUBLE_BUFFER_ARB: return flag(format.config.double_buffer);
    case WGL_SWAP_METHOD_ARB:
        return (Attribute){MATCH_EXACT, format.config.double_buffer ? WGL_SWAP_COPY_ARB : WGL_SWAP_UNDEFINED_ARB};
    case WGL_PIXEL_TYPE_ARB:
        return (Attribute){MATCH_EXACT, format_is_indexed(format) ? WGL_TYPE_COLORINDEX_ARB : WGL_TYPE_RGBA_ARB};
    case WGL_SAMPLE_BUFFERS_ARB: return (Attribute){MATCH_NEAREST, multisampled};
    case WGL_SAMPLES_ARB: return (Attribute){MATCH_NEAREST, multisampled ? format.config.samples : 0};
    case WGL_BIND_TO_TEXTURE_RGB_ARB: return flag(format_can_be_texture(format, false));
    case WGL_BIND_TO_TEXTURE_RGBA_ARB: return flag(format_can_be_texture(format, true));
    case WGL_MAX_PBUFFER_WIDTH_ARB:
    case WGL_MAX_PBUFFER_HEIGHT_ARB: return (Attribute){MATCH_IGNORED, largest};
    case WGL_MAX_PBUFFER_PIXELS_ARB: return (Attribute){MATCH_IGNORED, largest * largest};
    default: break;
    }
    Attribute bits = get_bits(&descriptor, name);
    return bits.match ? bits : get_constant(name);
}

/* ---- Queries ---- */

/* The attributes up to WGL_NUMBER_UNDERLAYS_ARB, but one, are those of a format with all its planes. */
static bool ignores_plane(int name)
{
    return name <= WGL_NUMBER_UNDERLAYS_ARB && name != WGL_ACCELERATION_ARB;
}

static DWORD query(HDC dc, int number, int plane, UINT count, const int *names, int *integers, FLOAT *floats)
{
    if (gdi_check_dc(dc))
        return ERROR_DC_NOT_FOUND;
    if (count && (!names || (!integers && !floats)))
        return ERROR_INVALID_PARAMETER;
    for (UINT i = 0; i < count; i++) {
        bool of_all = names[i] == WGL_NUMBER_PIXEL_FORMATS_ARB;
        if (!of_all && !format_exists(number))
            return ERROR_INVALID_PIXEL_FORMAT;
        Attribute attribute = get_attribute(of_all ? 1 : number, names[i]);
        if (!attribute.match || (plane != 0 && !ignores_plane(names[i])))
            return ERROR_INVALID_PARAMETER;
        if (integers)
            integers[i] = attribute.value;
        else
            floats[i] = (FLOAT)attribute.value;
    }
    return ERROR_SUCCESS;
}

BOOL ENTRY wglGetPixelFormatAttribivARB(HDC dc, int number, int plane, UINT count, const int *names, int *values)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, query(dc, number, plane, count, names, values, NULL));
}

BOOL ENTRY wglGetPixelFormatAttribfvARB(HDC dc, int number, int plane, UINT count, const int *names, FLOAT *values)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, query(dc, number, plane, count, names, NULL, values));
}

/* ---- Choosing ---- */

enum { NO_MATCH = INT32_MAX };

/* Adds to each format's surplus, or marks it as no match. False for a name that is not an attribute. */
static bool require(int *surplus, int name, int wanted)
{
    wanted = name == WGL_DEPTH_BITS_ARB ? raised_depth(wanted) : wanted;
    for (int i = 0, count = format_count(); i < count; i++) {
        Attribute have = get_attribute(i + 1, name);
        if (!have.match)
            return false;
        bool matches = have.match == MATCH_BOOLEAN ? have.value == (wanted != 0)
                       : have.match == MATCH_EXACT ? have.value == wanted
                                                   : have.match == MATCH_IGNORED || have.value >= wanted;
        if (!matches)
            surplus[i] = NO_MATCH;
        else if (have.match == MATCH_NEAREST && surplus[i] != NO_MATCH && wanted > 0)
            surplus[i] += have.value - wanted;
    }
    return true;
}

static int whole_number(FLOAT value)
{
    return (int)ceil(clamp_double(value, INT32_MIN, INT32_MAX));
}

/* Least surplus first, and then in the formats' own order. */
static UINT list_matches(int *surplus, UINT most, int *numbers)
{
    UINT found = 0;
    for (int count = format_count(); found < most; found++) {
        int best = 0;
        for (int i = 1; i < count; i++)
            best = surplus[i] < surplus[best] ? i : best;
        if (surplus[best] == NO_MATCH)
            break;
        numbers[found] = best + 1;
        surplus[best] = NO_MATCH;
    }
    return found;
}

__attribute__((noinline)) static DWORD choose(const int *integers, const FLOAT *floats, UINT most, int *numbers,
                                              UINT *found)
{
    int surplus[MAX_FORMATS] = {0};
    bool valid = found && (numbers || !most);
    FOR_EACH_PAIR (pair, integers)
        valid = valid && require(surplus, pair[0], pair[1]);
    FOR_EACH_PAIR (pair, floats)
        valid = valid && require(surplus, whole_number(pair[0]), whole_number(pair[1]));
    if (valid)
        *found = list_matches(surplus, most, numbers);
    return valid ? ERROR_SUCCESS : ERROR_INVALID_PARAMETER;
}

BOOL ENTRY wglChoosePixelFormatARB(HDC dc, const int *integers, const FLOAT *floats, UINT most, int *numbers,
                                   UINT *found)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, gdi_check_dc(dc) ? ERROR_DC_NOT_FOUND : choose(integers, floats, most, numbers, found));
}
