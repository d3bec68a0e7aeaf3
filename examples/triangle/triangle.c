/* The smallest whole program: it draws a triangle in a window, and says who drew it and what colour came out.
 *
 *   x86_64-w64-mingw32-gcc -I fathom/include triangle.c fathom/x64/opengl32.lib -lgdi32 -o triangle.exe */
#include <windows.h>

#include <GL/gl.h>
#include <stdio.h>

enum { SIDE = 300, SHOWN_MILLISECONDS = 1000 };

static void draw(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3ub(255, 128, 0);
    glBegin(GL_TRIANGLES);
    glVertex2f(-0.8f, -0.8f);
    glVertex2f(0.8f, -0.8f);
    glVertex2f(0, 0.8f);
    glEnd();
}

int main(void)
{
    PIXELFORMATDESCRIPTOR wanted = {.nSize = sizeof wanted,
                                    .nVersion = 1,
                                    .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                    .cColorBits = 24};
    HWND window =
        CreateWindowA("STATIC", "Triangle", WS_POPUP | WS_VISIBLE, 100, 100, SIDE, SIDE, NULL, NULL, NULL, NULL);
    HDC dc = GetDC(window);
    HGLRC context = SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), &wanted) ? wglCreateContext(dc) : NULL;
    if (!context || !wglMakeCurrent(dc, context)) {
        fprintf(stderr, "No OpenGL context: error %lu\n", GetLastError());
        return 1;
    }
    draw();
    GLubyte centre[4];
    glReadPixels(SIDE / 2, SIDE / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, centre);
    SwapBuffers(dc);
    printf("%s drew %d, %d, %d\n", (const char *)glGetString(GL_RENDERER), centre[0], centre[1], centre[2]);
    Sleep(SHOWN_MILLISECONDS);
    wglDeleteContext(context);
    ReleaseDC(window, dc);
    DestroyWindow(window);
    return 0;
}
