/* From LoadLibrary to the first frame on the screen. The window exists before the clock starts. */
#include "window_win32.h"

#include <stdio.h>

#define CALL(name, ...) ((__typeof__(&(name)))(void *)GetProcAddress(library, #name))(__VA_ARGS__)

int main(void)
{
    HDC dc = window_create();
    double start = seconds_now();
    HMODULE library = LoadLibraryA("opengl32.dll");
    if (!library || !window_set_format(dc) || !CALL(wglMakeCurrent, dc, CALL(wglCreateContext, dc)))
        return 1;
    CALL(glEnable, GL_DEPTH_TEST);
    CALL(glEnable, GL_LIGHTING);
    CALL(glEnable, GL_LIGHT0);
    CALL(glClear, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    CALL(glRectf, -0.5f, -0.5f, 0.5f, 0.5f);
    SwapBuffers(dc);
    CALL(glFinish, );
    printf("%.4f ms on %s\n", (seconds_now() - start) * 1000, CALL(glGetString, GL_RENDERER));
    return 0;
}
