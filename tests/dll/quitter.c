/* dll_quitter.exe NUMBER: starts on a frame and exits in the middle of it. The number chooses how, and how soon. */
#include "quitter.h"

#include <windows.h>

#include <GL/gl.h>
#include <stdlib.h>
#include <string.h>

typedef enum Way { RETURNING, INSIDE_BEGIN, RELEASED, FROM_ANOTHER_THREAD, WITH_LATE_CALLS, WAY_COUNT } Way;

enum { SIDE = 400 };

static void open_context(BOOL in_window)
{
    BITMAPINFO page = {.bmiHeader = {sizeof page.bmiHeader, SIDE, SIDE, 1, 32}};
    PIXELFORMATDESCRIPTOR request = {sizeof request, 1, .dwFlags = PFD_DOUBLEBUFFER};
    HDC dc = in_window ? GetDC(CreateWindowA("STATIC", "", WS_POPUP, 0, 0, SIDE, SIDE, NULL, NULL, NULL, NULL))
                       : CreateCompatibleDC(NULL);
    if (!in_window)
        SelectObject(dc, CreateDIBSection(dc, &page, DIB_RGB_COLORS, NULL, NULL, 0));
    SetPixelFormat(dc, ChoosePixelFormat(dc, &request), &request);
    if (!wglMakeCurrent(dc, wglCreateContext(dc)) || !strstr((const char *)glGetString(GL_RENDERER), "Fathom"))
        exit(1);
}

/* Leaves the workers busy. */
static void draw(int layers)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    for (int i = 0; i < layers; i++) {
        glColor4f(1, 1, 1, 0.01f);
        glRotatef(1, 0, 0, 1);
        glRectf(-1, -1, 1, 1);
    }
    glFlush();
}

static DWORD WINAPI quit_soon(void *milliseconds)
{
    Sleep(*(DWORD *)milliseconds);
    ExitProcess(QUITTER_STATUS);
}

int main(int argc, char **argv)
{
    int number = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 0;
    Way way = number % WAY_COUNT;
    DWORD delay = number / WAY_COUNT % 7;
    open_context(number % 4 != 0);
    if (way == WITH_LATE_CALLS && !LoadLibraryA("dll_late_caller.dll"))
        return 1;
    draw(2);
    SwapBuffers(wglGetCurrentDC());
    if (way == FROM_ANOTHER_THREAD && CreateThread(NULL, 0, quit_soon, &delay, 0, NULL))
        for (;;) {
            draw(20);
            SwapBuffers(wglGetCurrentDC());
        }
    draw(way == RELEASED ? 10 : 100);
    if (way == RELEASED)
        wglMakeCurrent(NULL, NULL);
    if (way == INSIDE_BEGIN)
        glBegin(GL_TRIANGLES);
    Sleep(delay);
    if (way != RETURNING)
        ExitProcess(QUITTER_STATUS);
    return QUITTER_STATUS;
}
