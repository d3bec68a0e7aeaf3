/* The benchmark's context, on Windows. */
#include "window_win32.h"

static HDC dc;

bool window_open(void)
{
    dc = window_create();
    return window_set_format(dc) && wglMakeCurrent(dc, wglCreateContext(dc));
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
