/* What the tests of the Windows layer share. */
#include "support.h"

#include <string.h>

const char not_a_handle;

uint32_t shown_color(HDC dc, int x, int y)
{
    return __builtin_bswap32(GetPixel(dc, x, y)) | 0xFF;
}

void gdi_fill(HDC dc, int x, int y, int width, int height, uint32_t color)
{
    HBRUSH brush = CreateSolidBrush(__builtin_bswap32(color) & 0xFFFFFF);
    FillRect(dc, &(RECT){x, y, x + width, y + height}, brush);
    DeleteObject(brush);
}

void gl_fill(int x, int y, int width, int height, uint32_t color)
{
    glPushAttrib(GL_VIEWPORT_BIT);
    glViewport(x, y, width, height);
    set_color(color);
    draw_plane_at(0);
    glPopAttrib();
}

void pump_messages(void)
{
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);)
        DispatchMessageA(&message);
}

PIXELFORMATDESCRIPTOR request_for(DWORD flags)
{
    return (PIXELFORMATDESCRIPTOR){
        .nSize = sizeof(PIXELFORMATDESCRIPTOR), .nVersion = 1, .dwFlags = flags | PFD_SUPPORT_OPENGL, .cColorBits = 24};
}

PIXELFORMATDESCRIPTOR describe(HDC dc, int number)
{
    PIXELFORMATDESCRIPTOR descriptor;
    REQUIRE(DescribePixelFormat(dc, number, sizeof descriptor, &descriptor));
    return descriptor;
}

HGLRC open_context(HDC dc, PIXELFORMATDESCRIPTOR request)
{
    REQUIRE(SetPixelFormat(dc, ChoosePixelFormat(dc, &request), &request));
    HGLRC context = wglCreateContext(dc);
    REQUIRE(context && wglMakeCurrent(dc, context));
    return context;
}

Surface open_window(PIXELFORMATDESCRIPTOR request, bool visible)
{
    Surface surface = {.window = window_create(TEST_SIZE, TEST_SIZE, visible), .width = TEST_SIZE, .height = TEST_SIZE};
    pump_messages();
    surface.dc = GetDC(surface.window);
    surface.context = open_context(surface.dc, request);
    surface.pixel_format = GetPixelFormat(surface.dc);
    return surface;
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

void run_on_thread(LPTHREAD_START_ROUTINE run, void *argument)
{
    HANDLE thread = CreateThread(NULL, 0, run, argument, 0, NULL);
    REQUIRE(thread);
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
}

bool has_wgl_extension(const char *name)
{
    const char *list = WGL(GetExtensionsStringARB)(wglGetCurrentDC());
    size_t length = strlen(name);
    for (const char *at = list; at && (at = strstr(at, name)); at += length)
        if (at[length] == ' ' || !at[length])
            return true;
    return false;
}

int choose_by_attributes(const int *attributes)
{
    int number = 0;
    UINT count = 0;
    REQUIRE(WGL(ChoosePixelFormatARB)(wglGetCurrentDC(), attributes, NULL, 1, &number, &count) && count == 1);
    return number;
}
