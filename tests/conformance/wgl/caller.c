/* What a caller may have done to its thread, and must find unchanged. */
#include "support.h"

#include <string.h>
#include <xmmintrin.h>

typedef struct Modes {
    unsigned sse;
    uint16_t x87;
} Modes;

enum { SSE_FLAGS = 0x3F, PICTURE_BYTES = TEST_SIZE * TEST_SIZE * 4 };

static Modes get_modes(void)
{
    Modes modes = {_mm_getcsr() & ~SSE_FLAGS, 0};
    __asm__ volatile("fnstcw %0" : "=m"(modes.x87));
    return modes;
}

static void set_modes(Modes modes)
{
    _mm_setcsr(modes.sse);
    __asm__ volatile("fnclex; fldcw %0" : : "m"(modes.x87));
}

/* A whole session, with arithmetic that rounds, overflows and divides by zero. It does none of its own. */
static void draw_session(uint8_t *picture)
{
    HDC dc = test_surface()->dc;
    HGLRC context = wglCreateContext(dc);
    wglMakeCurrent(dc, context);
    GLYPHMETRICSFLOAT metrics;
    HGDIOBJ font = SelectObject(dc, CreateFontA(20, 0, 0, 0, 0, 0, 0, 0, 0, OUT_TT_ONLY_PRECIS, 0, 0, 0, "Arial"));
    EXPECT(wglUseFontOutlinesA(dc, 'g', 1, 1, 0.003f, 0.3f, WGL_FONT_POLYGONS, &metrics));
    DeleteObject(SelectObject(dc, font));
    glClearColor(0.1f, 0.2f, 0.3f, 0.7f);
    glClearDepth(0.9);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_NORMALIZE);
    glEnable(GL_FOG);
    glDepthRange(0.1, 0.7);
    glRotated(33.3, 0.3, 1, 0.1);
    glCallList(1);
    glBegin(GL_TRIANGLES);
    glNormal3d(0.1, 0.2, 0.7);
    glVertex3d(-1.1, -0.9, 0.3);
    glVertex3d(0.1, -0.7, -0.3);
    glNormal3i(0, 0, 0);
    glVertex3i(-1, 1, 0);
    glVertex4d(1e300, 0, 0, 0);
    glVertex4d(0, 1e-300, 0, 0);
    glVertex4d(0, 0, 0, 0);
    glEnd();
    glScalef(0, 1e30f, 1e30f);
    glRectf(0, 0, 1e30f, 1e30f);
    SwapBuffers(dc);
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, picture + PICTURE_BYTES);
    wglDeleteContext(context);
}

TEST(floating_point_modes_change_nothing_and_come_back)
{
    static const Modes habits[] = {
        {0x1900, 0x1332}, /* Delphi: invalid operations, division by zero and overflow trap. */
        {0x1F80, 0x007F}, /* Direct3D: single precision. */
        {0x7F80, 0x0F7F}, /* Rounding towards zero. */
        {0xDFC0, 0x0A7F}, /* Rounding up, and no denormals. */
    };
    uint8_t *expected = test_alloc(2 * PICTURE_BYTES), *picture = test_alloc(2 * PICTURE_BYTES);
    Modes usual = get_modes();
    draw_session(expected);
    EXPECT(memcmp(expected, expected + 4, PICTURE_BYTES - 4) != 0);
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        test_case("habit %u", (unsigned)i);
        set_modes(habits[i]);
        Modes before = get_modes();
        draw_session(picture);
        Modes after = get_modes();
        set_modes(usual);
        EXPECT_EQUAL(after.sse, before.sse);
        EXPECT_EQUAL(after.x87, before.x87);
        EXPECT(memcmp(picture, expected, 2 * PICTURE_BYTES) == 0);
    }
}

TEST(the_x87_stack_is_left_empty)
{
    draw_session(test_alloc(2 * PICTURE_BYTES));
    uint16_t environment[14];
    __asm__ volatile("fnstenv %0; fldenv %0" : "=m"(environment));
    EXPECT_EQUAL(environment[4], 0xFFFF);
}

#ifdef __i386__
/* Compiled for a stack aligned to 16 bytes and entered with one that is not, it passes the skew on to each call. */
static void call_with_skew(void (*function)(uint8_t *), uint8_t *argument, unsigned skew)
{
    __asm__ volatile("mov %%esp, %%esi; and $-16, %%esp; sub %2, %%esp; push %1; call *%0; mov %%esi, %%esp"
                     : "+a"(function), "+d"(argument), "+c"(skew)
                     :
                     : "esi", "memory", "cc", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7");
}

TEST(a_stack_aligned_to_four_bytes_will_do)
{
    uint8_t *expected = test_alloc(2 * PICTURE_BYTES), *picture = test_alloc(2 * PICTURE_BYTES);
    draw_session(expected);
    for (unsigned skew = 0; skew < 16; skew += 4) {
        call_with_skew(draw_session, picture, skew);
        EXPECT(memcmp(picture, expected, 2 * PICTURE_BYTES) == 0);
    }
}
#endif

#define EXPECT_KEEPS_ERROR(call)                           \
    do {                                                   \
        SetLastError(0xBEEF);                              \
        (call);                                            \
        expect_equal(HERE, #call, GetLastError(), 0xBEEF); \
    } while (0)

TEST(success_leaves_the_last_error)
{
    HWND window = window_create(8, 8, true);
    HDC dc = GetDC(window);
    PIXELFORMATDESCRIPTOR request = request_for(PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER);
    int number;
    HGLRC context, other;
    EXPECT_KEEPS_ERROR(number = ChoosePixelFormat(dc, &request));
    EXPECT_KEEPS_ERROR(DescribePixelFormat(dc, number, sizeof request, &request));
    EXPECT_KEEPS_ERROR(SetPixelFormat(dc, number, &request));
    EXPECT_KEEPS_ERROR(GetPixelFormat(dc));
    EXPECT_KEEPS_ERROR(context = wglCreateContext(dc));
    EXPECT_KEEPS_ERROR(other = wglCreateLayerContext(dc, 0));
    EXPECT_KEEPS_ERROR(wglShareLists(context, other));
    EXPECT_KEEPS_ERROR(wglMakeCurrent(dc, context));
    EXPECT_KEEPS_ERROR(wglCopyContext(context, other, GL_ALL_ATTRIB_BITS));
    EXPECT_KEEPS_ERROR(wglGetCurrentContext());
    EXPECT_KEEPS_ERROR(wglGetCurrentDC());
    EXPECT_KEEPS_ERROR(wglGetProcAddress("wglSwapIntervalEXT"));
    EXPECT_KEEPS_ERROR(wglUseFontBitmapsA(dc, 0, 128, 1));
    EXPECT_KEEPS_ERROR(glViewport(0, 0, 8, 8));
    EXPECT_KEEPS_ERROR(draw_plane_at(0));
    EXPECT_KEEPS_ERROR(glFinish());
    EXPECT_KEEPS_ERROR(SwapBuffers(dc));
    EXPECT_KEEPS_ERROR(wglMakeCurrent(NULL, NULL));
    DestroyWindow(window);
    EXPECT_KEEPS_ERROR(wglDeleteContext(context));
    EXPECT_KEEPS_ERROR(wglDeleteContext(other));
}

TEST(an_unknown_enum_changes_nothing_and_drawing_goes_on)
{
    GLint untouched = 77;
    glGetIntegerv(0x7FFF, &untouched);
    EXPECT_EQUAL(untouched, 77);
    glEnable(0x7FFF);
    gl_fill(0, 0, 4, 4, RED);
    EXPECT_ERROR(GL_INVALID_ENUM);
    EXPECT_PIXEL(1, 1, RED);
}
