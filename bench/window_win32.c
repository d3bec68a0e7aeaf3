/* A window, its pixel format and the clock, on Windows. */
#include "window_win32.h"

HDC window_create(void)
{
    WNDCLASSA class = {.style = CS_OWNDC, .lpfnWndProc = DefWindowProcA, .lpszClassName = "bench"};
    RegisterClassA(&class);
    return GetDC(CreateWindowA("bench", "bench", WS_POPUP | WS_VISIBLE, 0, 0, WIDTH, HEIGHT, NULL, NULL, NULL, NULL));
}

bool window_set_format(HDC dc)
{
    PIXELFORMATDESCRIPTOR format = {.nSize = sizeof format,
                                    .nVersion = 1,
                                    .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                    .cColorBits = 32,
                                    .cDepthBits = 24,
                                    .cStencilBits = 8};
    return SetPixelFormat(dc, ChoosePixelFormat(dc, &format), &format);
}

double seconds_now(void)
{
    LARGE_INTEGER count, frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart / (double)frequency.QuadPart;
}
