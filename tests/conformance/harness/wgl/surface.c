/* Windows, bitmaps, pixel formats and contexts for tests. */
#include "harness/internal.h"

#include <stdio.h>

HWND window_create(int width, int height, bool visible)
{
    static const char name[] = "conformance";
    static ATOM registered;
    if (!registered)
        registered = RegisterClassA(&(WNDCLASSA){.style = CS_OWNDC,
                                                 .lpfnWndProc = DefWindowProcA,
                                                 .hInstance = GetModuleHandleA(NULL),
                                                 .lpszClassName = name});
    return CreateWindowA(name, name, WS_POPUP | WS_CLIPCHILDREN | WS_CLIPSIBLINGS | (visible ? WS_VISIBLE : 0), 0, 0,
                         width, height, NULL, NULL, GetModuleHandleA(NULL), NULL);
}

HBITMAP create_section(int width, int height, int bits, void **pixels)
{
    struct {
        BITMAPINFOHEADER header;
        DWORD colors[256];
    } info = {{sizeof info.header, width, height, 1, (WORD)(bits == 15 ? 16 : bits),
               .biCompression = bits == 16 ? BI_BITFIELDS : BI_RGB},
              {0xF800, 0x07E0, 0x001F}};
    for (DWORD i = 0; bits == 8 && i < 256; i++)
        info.colors[i] = (i & 7) * 255 / 7 << 16 | (i >> 3 & 7) * 255 / 7 << 8 | (i >> 6) * 85;
    void *unused;
    HBITMAP bitmap = CreateDIBSection(NULL, (BITMAPINFO *)&info, DIB_RGB_COLORS, pixels ? pixels : &unused, NULL, 0);
    REQUIRE(bitmap);
    return bitmap;
}

static bool has_wanted_color(const PIXELFORMATDESCRIPTOR *offer, Format format)
{
    if ((offer->iPixelType == PFD_TYPE_COLORINDEX) != format.color_index)
        return false;
    if (format.bitmap_bits)
        return offer->dwFlags & PFD_DRAW_TO_BITMAP && offer->cColorBits == format.bitmap_bits;
    if (!(offer->dwFlags & PFD_DRAW_TO_WINDOW) || !(offer->dwFlags & PFD_DOUBLEBUFFER) != format.single_buffered)
        return false;
    return format.color_index || (offer->cRedBits == 8 && offer->cAlphaBits == 8);
}

/* ChoosePixelFormat gives the nearest, and a test needs the very one. */
static int find_pixel_format(HDC dc, Format format, PIXELFORMATDESCRIPTOR *offer)
{
    int depth = format_depth(format);
    for (int i = 1, count = DescribePixelFormat(dc, 1, sizeof *offer, offer); i <= count; i++)
        if (DescribePixelFormat(dc, i, sizeof *offer, offer) && has_wanted_color(offer, format) &&
            offer->cDepthBits == depth && (depth != 24 || offer->cStencilBits == 8) &&
            (!format.accumulation || offer->cAccumBits))
            return i;
    return 0;
}

Surface surface_open(Format format)
{
    Surface surface = surface_sized(format);
    if (format.bitmap_bits) {
        int bits = format.bitmap_bits == 16 ? 15 : format.bitmap_bits;
        surface.bitmap = create_section(surface.width, surface.height, bits, NULL);
        SelectObject(surface.dc = CreateCompatibleDC(NULL), surface.bitmap);
    } else {
        surface.window = window_create(surface.width, surface.height, format.visible);
        surface.dc = GetDC(surface.window);
    }
    PIXELFORMATDESCRIPTOR descriptor;
    surface.pixel_format = find_pixel_format(surface.dc, format, &descriptor);
    if (EXPECT(surface.pixel_format) && EXPECT(SetPixelFormat(surface.dc, surface.pixel_format, &descriptor)))
        surface.context = wglCreateContext(surface.dc);
    if (surface.pixel_format && EXPECT(wglMakeCurrent(surface.dc, surface.context)) && check_renderer())
        return surface;
    surface_close(&surface);
    test_abandon();
}

void surface_make_current(const Surface *surface)
{
    REQUIRE(wglMakeCurrent(surface->dc, surface->context));
}

void surface_close(Surface *surface)
{
    if (system_is_current(surface))
        wglMakeCurrent(NULL, NULL);
    if (surface->context)
        wglDeleteContext(surface->context);
    if (surface->window) {
        ReleaseDC(surface->window, surface->dc);
        DestroyWindow(surface->window);
    } else if (surface->dc) {
        DeleteDC(surface->dc);
        DeleteObject(surface->bitmap);
    }
    *surface = (Surface){0};
}

bool system_offers(Format format)
{
    (void)format;
    return true;
}

void system_release_current(void)
{
    if (wglGetCurrentContext())
        wglMakeCurrent(NULL, NULL);
}

bool system_is_current(const Surface *surface)
{
    return surface->context && wglGetCurrentContext() == surface->context;
}

void *system_function(const char *name)
{
    return (void *)wglGetProcAddress(name);
}

static const char *running;

static LONG WINAPI report_crash(EXCEPTION_POINTERS *exception)
{
    printf("CRASH %s: exception %08lx at %p\n", running, exception->ExceptionRecord->ExceptionCode,
           exception->ExceptionRecord->ExceptionAddress);
    fflush(stdout);
    TerminateProcess(GetCurrentProcess(), 2);
    return EXCEPTION_EXECUTE_HANDLER;
}

void system_report_crashes(const char *name)
{
    running = name;
    SetUnhandledExceptionFilter(report_crash);
}
