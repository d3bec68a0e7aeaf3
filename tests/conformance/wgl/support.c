/* What the tests of the Windows layer share. */
#include "support.h"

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

void run_on_thread(LPTHREAD_START_ROUTINE run, void *argument)
{
    HANDLE thread = CreateThread(NULL, 0, run, argument, 0, NULL);
    REQUIRE(thread);
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
}

int choose_by_attributes(const int *attributes)
{
    int number = 0;
    UINT count = 0;
    REQUIRE(WGL(ChoosePixelFormatARB)(wglGetCurrentDC(), attributes, NULL, 1, &number, &count) && count == 1);
    return number;
}
