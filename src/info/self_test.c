/* Loads an opengl32.dll as a program would, prints its strings, and checks a few pixels. */
#include "info.h"

#include <GL/gl.h>
#include <stdlib.h>

enum { SIDE = 64, LINE_WIDTH = 110 };

static HMODULE module;

/* Any opengl32.dll has all that is called this way. */
#define CALL(name) ((__typeof__(&(name)))(void *)GetProcAddress(module, #name))

static void say_names(const char *title, const char *list)
{
    int count = 0;
    for (const char *at = list; *at; at++)
        count += *at != ' ' && (at[1] == ' ' || !at[1]);
    say("%s: %d, in %d bytes", title, count, (int)strlen(list) + 1);
    while (*(list += strspn(list, " "))) {
        size_t length = strcspn(list, " ");
        for (size_t next; list[length] && (next = length + 1 + strcspn(list + length + 1, " ")) <= LINE_WIDTH;)
            length = next;
        say("  %.*s", (int)length, list);
        list += length;
    }
}

static const char *get_string(GLenum name)
{
    const char *text = (const char *)CALL(glGetString)(name);
    return text ? text : "";
}

static void say_strings(void)
{
    say("Vendor: %s", get_string(GL_VENDOR));
    say("Renderer: %s", get_string(GL_RENDERER));
    say("Version: %s", get_string(GL_VERSION));
    say_names("Extensions", get_string(GL_EXTENSIONS));
    const char *(WINAPI * get_wgl_list)(void) = (void *)CALL(wglGetProcAddress)("wglGetExtensionsStringEXT");
    const char *list = get_wgl_list ? get_wgl_list() : NULL;
    say_names("WGL extensions", list ? list : "");
}

/* ---- Each check draws over the picture of the one before ---- */

static void fill(float red, float green, float blue, float alpha)
{
    CALL(glColor4f)(red, green, blue, alpha);
    CALL(glRecti)(-1, -1, 1, 1);
}

static void clear_to_red(void)
{
    CALL(glClearColor)(1, 0, 0, 1);
    CALL(glClear)(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

static void hide_blue_behind_green(void)
{
    CALL(glEnable)(GL_DEPTH_TEST);
    fill(0, 1, 0, 1);
    CALL(glDepthRange)(0.5, 1);
    fill(0, 0, 1, 1);
    CALL(glDisable)(GL_DEPTH_TEST);
}

static void blend_blue_over_green(void)
{
    CALL(glEnable)(GL_BLEND);
    CALL(glBlendFunc)(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    fill(0, 0, 1, 0.25f);
    CALL(glDisable)(GL_BLEND);
}

static void tint_texture_yellow(void)
{
    CALL(glTexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){128, 255, 255, 255});
    CALL(glTexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    CALL(glEnable)(GL_TEXTURE_2D);
    fill(1, 1, 0, 1);
}

static bool check_drawing(HDC dc)
{
    enum { TOLERANCE = 9 }; /* Of a 16-bit display. */
    static const struct {
        const char *name;
        void (*draw)(void);
        GLubyte color[3];
    } checks[] = {{"clearing", clear_to_red, {255, 0, 0}},
                  {"the depth test", hide_blue_behind_green, {0, 255, 0}},
                  {"blending", blend_blue_over_green, {0, 191, 64}},
                  {"texturing", tint_texture_yellow, {128, 255, 0}}};
    for (size_t i = 0; i < COUNT_OF(checks); i++) {
        GLubyte got[4] = {0};
        const GLubyte *due = checks[i].color;
        checks[i].draw();
        CALL(glReadPixels)(SIDE / 2, SIDE / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, got);
        GLenum error = CALL(glGetError)();
        if (error || abs(got[0] - due[0]) > TOLERANCE || abs(got[1] - due[1]) > TOLERANCE ||
            abs(got[2] - due[2]) > TOLERANCE)
            return complain("%s gave the colour %d, %d, %d and the error 0x%x, where %d, %d, %d is right",
                            checks[i].name, got[0], got[1], got[2], error, due[0], due[1], due[2]);
    }
    return CALL(wglSwapLayerBuffers)(dc, WGL_SWAP_MAIN_PLANE) || complain_of(GetLastError(), "swapping failed");
}

/* gdi32's calls lead to whichever module is named opengl32.dll. */
static bool set_format(HDC dc, bool through_gdi)
{
    PIXELFORMATDESCRIPTOR wanted = {sizeof wanted, 1, PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
                                    .cColorBits = 24, .cDepthBits = 24};
    __typeof__(&ChoosePixelFormat) choose =
        through_gdi ? ChoosePixelFormat : (void *)GetProcAddress(module, "wglChoosePixelFormat");
    __typeof__(&SetPixelFormat) set =
        through_gdi ? SetPixelFormat : (void *)GetProcAddress(module, "wglSetPixelFormat");
    return set(dc, choose(dc, &wanted), &wanted);
}

static bool test_in_window(const char *dll)
{
    HWND window =
        CreateWindowExW(WS_EX_TOOLWINDOW | WS_EX_TOPMOST, L"STATIC", L"", WS_POPUP | WS_CLIPCHILDREN | WS_CLIPSIBLINGS,
                        0, 0, SIDE, SIDE, NULL, NULL, NULL, NULL);
    if (!window)
        return complain_of(GetLastError(), "no window can be opened");
    /* Drivers need not keep the pixels of a window that nobody sees. */
    ShowWindow(window, SW_SHOWNOACTIVATE);
    HDC dc = GetDC(window);
    HGLRC context = set_format(dc, _stricmp(path_name(dll), DLL_NAME) == 0) ? CALL(wglCreateContext)(dc) : NULL;
    bool passed =
        (context && CALL(wglMakeCurrent)(dc, context)) || complain_of(GetLastError(), "no context can be made");
    if (passed) {
        say_strings();
        passed = check_drawing(dc);
    }
    CALL(wglMakeCurrent)(NULL, NULL);
    CALL(wglDeleteContext)(context);
    ReleaseDC(window, dc);
    DestroyWindow(window);
    return passed;
}

static bool load(const char *dll)
{
    module = LoadLibraryExW(WIDE(dll), NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    if (!module)
        return complain_of(GetLastError(), "%s cannot be loaded", dll);
    if (!CALL(wglCreateContext))
        return complain("%s is not an OpenGL library", dll);
    if (version_of(dll).is_fathom && !GetProcAddress(module, "DrvSetContext"))
        return complain("Wine loads its own opengl32.dll instead. Set WINEDLLOVERRIDES=opengl32=n,b for the program.");
    return true;
}

bool self_test(const char *dll)
{
    SetEnvironmentVariableA("FATHOM_LOG", "no"); /* The program's own log is not to be lost. */
    bool passed = load(dll) && test_in_window(dll);
    say("Self-test: %s", passed ? "passed" : "FAILED");
    return passed;
}
