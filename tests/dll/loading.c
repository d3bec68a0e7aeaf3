/* The DLL as a program loads and unloads it at run time, under any name, beside the system's own. */
#include "copy.h"
#include "thread_count.h"

#include <string.h>

typedef struct Session {
    HMODULE module;
    HWND window;
    HDC dc;
    HGLRC context;
} Session;

/* As Qt does it: gdi32's calls would lead to the system's DLL. */
static Session start(HMODULE module)
{
    Session session = {.module = module, .window = window_create(600, 600, true)};
    HDC dc = session.dc = GetDC(session.window);
    int format = CALL_AS(module, wglChoosePixelFormat, ChoosePixelFormat)(dc, &usual_request);
    REQUIRE(CALL_AS(module, wglSetPixelFormat, SetPixelFormat)(dc, format, &usual_request));
    REQUIRE(CALL(module, wglMakeCurrent)(dc, session.context = CALL(module, wglCreateContext)(dc)));
    REQUIRE(strstr((const char *)CALL(module, glGetString)(GL_RENDERER), "Fathom"));
    return session;
}

static void expect_frame(Session session)
{
    CALL(session.module, glColor3f)(0, 1, 1);
    for (int i = 0; i < 20; i++)
        CALL(session.module, glRecti)(-1, -1, 1, 1);
    EXPECT(CALL_AS(session.module, wglSwapBuffers, SwapBuffers)(session.dc));
    EXPECT_EQUAL(GetPixel(session.dc, 300, 300), RGB(0, 255, 255));
}

static void stop(Session session)
{
    EXPECT(CALL(session.module, wglDeleteContext)(session.context));
    DestroyWindow(session.window);
}

TEST_WITHOUT_CONTEXT(it_works_as_opengl32sw_beside_the_systems)
{
    HMODULE system = GetModuleHandleA("opengl32.dll");
    REQUIRE(system && !GetProcAddress(system, "DrvSetContext"));
#ifdef _WIN64 /* A 32-bit Wine would need a 32-bit Mesa to draw. */
    Surface peer = surface_open((Format){0});
    clear_to(0xFF0000FF);
#endif
    Session session = start(load_copy("opengl32sw.dll"));
    HGDIOBJ font = SelectObject(session.dc, CreateFontA(20, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, "Arial"));
    EXPECT(CALL(session.module, wglUseFontOutlinesA)(session.dc, 'B', 1, 1, 0, 1, WGL_FONT_POLYGONS, NULL));
    EXPECT(CALL(session.module, glIsList)(1) && !glIsList(1));
    DeleteObject(SelectObject(session.dc, font));
    expect_frame(session);
    stop(session);
#ifdef _WIN64
    EXPECT(wglGetCurrentContext() == peer.context);
    EXPECT_PIXEL(0, 0, 0xFF0000FF);
    surface_close(&peer);
#endif
}

TEST_WITHOUT_CONTEXT(with_nothing_drawn_it_starts_no_thread_and_unloads)
{
    DestroyWindow(window_create(8, 8, true));
    int threads = count_threads();
    Session session = start(load_copy("idle.dll"));
    EXPECT_EQUAL(count_threads(), threads);
    EXPECT(FreeLibrary(session.module));
    EXPECT(!GetModuleHandleA("idle.dll"));
    DestroyWindow(session.window);
}

TEST_WITHOUT_CONTEXT(workers_start_with_drawing_and_pin_the_module)
{
    SetEnvironmentVariableA("FATHOM_THREADS", "3");
    Session session = start(load_copy("busy.dll"));
    int threads = count_threads();
    expect_frame(session);
    EXPECT(count_threads() > threads);
    stop(session);
    EXPECT(FreeLibrary(session.module));
    EXPECT(GetModuleHandleA("busy.dll") == session.module);
}

static double processor_milliseconds(void)
{
    FILETIME created, ended, kernel, user;
    REQUIRE(GetProcessTimes(GetCurrentProcess(), &created, &ended, &kernel, &user));
    return ((double)kernel.dwLowDateTime + user.dwLowDateTime) / 10000;
}

/* One worker that kept watching would use all of the pause. */
TEST_WITHOUT_CONTEXT(idle_workers_use_no_processor_time)
{
    enum { PAUSE_MILLISECONDS = 300 };
    SetEnvironmentVariableA("FATHOM_THREADS", "3");
    Session session = start(load_copy("resting.dll"));
    expect_frame(session);
    Sleep(PAUSE_MILLISECONDS / 3);
    double before = processor_milliseconds();
    EXPECT(before > 0);
    Sleep(PAUSE_MILLISECONDS);
    EXPECT_NEAR(processor_milliseconds(), before, PAUSE_MILLISECONDS / 5);
    stop(session);
}

static DWORD WINAPI expect_no_context(void *module)
{
    EXPECT(!CALL(module, glGetString)(GL_RENDERER));
    return 0;
}

TEST_WITHOUT_CONTEXT(it_works_when_the_first_thread_slots_are_taken)
{
    while (TlsAlloc() < 100)
        continue;
    Session session = start(load_copy("late.dll"));
    expect_frame(session);
    HANDLE thread = CreateThread(NULL, 0, expect_no_context, session.module, 0, NULL);
    WaitForSingleObject(thread, INFINITE);
    CloseHandle(thread);
    stop(session);
}
