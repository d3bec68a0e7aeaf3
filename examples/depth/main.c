/* depth.exe [PICTURE.png [FRAMES]]: an ordinary Win32 program, which runs on whichever opengl32.dll Windows finds.
 * It saves its first frame, and ends after FRAMES, at Escape, or when its window is closed. */
#include "depth.h"

#include <GL/wglext.h>
#include <stdio.h>
#include <stdlib.h>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

static const char title[] = "Fathom: the depth stage";

static LRESULT CALLBACK handle_message(HWND window, UINT message, WPARAM w, LPARAM l)
{
    if (message != WM_CLOSE && !(message == WM_KEYDOWN && w == VK_ESCAPE))
        return DefWindowProcA(window, message, w, l);
    PostQuitMessage(0);
    return 0;
}

/* With a context current. `format` is 0 for a plain one. */
static HWND open_window(int format)
{
    const DWORD style = WS_CAPTION | WS_SYSMENU | WS_MINIMIZEBOX | WS_CLIPCHILDREN | WS_CLIPSIBLINGS;
    RECT frame = {0, 0, PAGE_WIDTH, PAGE_HEIGHT};
    AdjustWindowRect(&frame, style, FALSE);
    HWND window = CreateWindowA(title, title, style, CW_USEDEFAULT, CW_USEDEFAULT, frame.right - frame.left,
                                frame.bottom - frame.top, NULL, NULL, GetModuleHandleA(NULL), NULL);
    HDC dc = GetDC(window);
    PIXELFORMATDESCRIPTOR wanted = {sizeof wanted, 1, PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                    .cColorBits = 24, .cDepthBits = 24};
    bool ready = window && SetPixelFormat(dc, format ? format : ChoosePixelFormat(dc, &wanted), &wanted) &&
                 wglMakeCurrent(dc, wglCreateContext(dc));
    return ready ? window : NULL;
}

static void close_window(HWND window)
{
    wglDeleteContext(wglGetCurrentContext());
    DestroyWindow(window);
}

/* Only a context can say which formats are multisampled, and a window's format is set once. */
static HWND open_multisampled_window(void)
{
    static const int wanted[] = {WGL_DRAW_TO_WINDOW_ARB,
                                 TRUE,
                                 WGL_DOUBLE_BUFFER_ARB,
                                 TRUE,
                                 WGL_COLOR_BITS_ARB,
                                 24,
                                 WGL_DEPTH_BITS_ARB,
                                 24,
                                 WGL_SAMPLES_ARB,
                                 4,
                                 0};
    HWND plain = open_window(0);
    PFNWGLCHOOSEPIXELFORMATARBPROC choose = (void *)wglGetProcAddress("wglChoosePixelFormatARB");
    int format = 0;
    UINT count = 0;
    if (!plain || !choose || !choose(wglGetCurrentDC(), wanted, NULL, 1, &format, &count) || !count)
        return plain;
    close_window(plain);
    return open_window(format);
}

static bool save_picture(const char *path)
{
    static GLubyte pixels[PAGE_HEIGHT][PAGE_WIDTH][3];
    glReadPixels(0, 0, PAGE_WIDTH, PAGE_HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    stbi_flip_vertically_on_write(true);
    return stbi_write_png(path, PAGE_WIDTH, PAGE_HEIGHT, 3, pixels, sizeof pixels[0]);
}

static bool keep_running(void)
{
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE); DispatchMessageA(&message))
        if (message.message == WM_QUIT)
            return false;
    return true;
}

static int fail(const char *message)
{
    fprintf(stderr, "depth: %s\n", message);
    return 1;
}

int main(int argc, char **argv)
{
    long frame_limit = argc > 2 ? strtol(argv[2], NULL, 10) : 0, frames = 0;
    RegisterClassA(&(WNDCLASSA){.style = CS_OWNDC,
                                .lpfnWndProc = handle_message,
                                .hInstance = GetModuleHandleA(NULL),
                                .hCursor = LoadCursor(NULL, IDC_ARROW),
                                .lpszClassName = title});
    HWND window = open_multisampled_window();
    if (!window || !page_prepare())
        return fail("could not open an OpenGL window");
    printf("Renderer: %s\n", glGetString(GL_RENDERER));
    scenes_prepare();
    ShowWindow(window, SW_SHOW);
    page_draw(0);
    if (argc > 1 && !save_picture(argv[1]))
        return fail("could not write the picture");

    DWORD start = GetTickCount();
    for (; keep_running() && (frames < frame_limit || !frame_limit); frames++) {
        page_draw((float)(GetTickCount() - start) / 1000);
        SwapBuffers(wglGetCurrentDC());
    }
    DWORD elapsed = GetTickCount() - start;
    if (glGetError() != GL_NO_ERROR)
        return fail("OpenGL reported an error");
    printf("%.1f frames a second at %dx%d\n", (double)frames * 1000 / (elapsed ? elapsed : 1), PAGE_WIDTH, PAGE_HEIGHT);
    close_window(window);
    return 0;
}
