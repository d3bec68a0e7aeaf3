/* What the tests of the Windows layer share. */
#pragma once

#include "harness/harness.h"

#define WGL_WGLEXT_PROTOTYPES
#include <GL/wglext.h>

#define WGL(name) TEST_FUNCTION(wgl##name)

/* The call gives zero, and sets that code. */
#define EXPECT_FAILURE(call, code)                \
    do {                                          \
        SetLastError(0);                          \
        bool failed = !(call);                    \
        DWORD error = GetLastError();             \
        expect_true(HERE, "!" #call, failed);     \
        expect_equal(HERE, #call, error, (code)); \
    } while (0)

/* What GDI sees in a DC, where y runs down. */
#define EXPECT_SHOWN(dc, x, y, color) EXPECT_EQUAL(shown_color(dc, x, y), color)

#define BAD_HANDLE ((void *)&not_a_handle)
extern const char not_a_handle;

uint32_t shown_color(HDC dc, int x, int y);
void gdi_fill(HDC dc, int x, int y, int width, int height, uint32_t color);
/* In window coordinates, whatever the matrices and the viewport are. */
void gl_fill(int x, int y, int width, int height, uint32_t color);
void pump_messages(void);

/* A request for an RGBA format with these flags besides PFD_SUPPORT_OPENGL. */
PIXELFORMATDESCRIPTOR request_for(DWORD flags);
PIXELFORMATDESCRIPTOR describe(HDC dc, int number);
/* Chooses and sets a format as most programs do, and makes a new context current. */
HGLRC open_context(HDC dc, PIXELFORMATDESCRIPTOR request);
/* The same for a new window. surface_close ends it. */
Surface open_window(PIXELFORMATDESCRIPTOR request, bool visible);

/* Runs on a new thread, and returns when that has ended. */
void run_on_thread(LPTHREAD_START_ROUTINE run, void *argument);
/* The first that wglChoosePixelFormatARB gives for a list that ends with 0. Ends the test if there is none. */
int choose_by_attributes(const int *attributes);
