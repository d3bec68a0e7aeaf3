/* The benchmark's window, on Windows. */
#include "bench.h"

static HDC dc;

bool window_open(void)
{
    WNDCLASSA class = {.style = CS_OWNDC, .lpfnWndProc = DefWindowProcA, .lpszClassName = "bench"};
    RegisterClassA(&class);
    dc = GetDC(CreateWindowA("bench", "bench", WS_POPUP | WS_VISIBLE, 0, 0, WIDTH, HEIGHT, NULL, NULL, NULL, NULL));
    PIXELFORMATDESCRIPTOR format = {.nSize = sizeof format,
                                    .nVersion = 1,
                                    .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                    .cColorBits = 32,
                                    .cDepthBits = 24,
                                    .cStencilBits = 8};
    return SetPixelFormat(dc, ChoosePixelFormat(dc, &format), &format) && wglMakeCurrent(dc, wglCreateContext(dc));
}

void window_swap(void)
{
    SwapBuffers(dc);
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);)
        DispatchMessageA(&message);
}

void *window_function(const char *name)
{
    return (void *)wglGetProcAddress(name);
}

double seconds_now(void)
{
    LARGE_INTEGER count, frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart / (double)frequency.QuadPart;
}
