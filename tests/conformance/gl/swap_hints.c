/* The hint region of GL_WIN_swap_hint, as Microsoft's reference describes it. */
#include "drawing.h"

#ifndef _WIN32
#include <GL/glx.h>
#endif

static void swap_color(uint32_t color)
{
    clear_to(color);
#ifdef _WIN32
    SwapBuffers(test_surface()->dc);
#else
    glXSwapBuffers(glXGetCurrentDisplay(), test_surface()->pbuffer);
#endif
    glReadBuffer(GL_FRONT);
}

static void add_hint(int x, int y, int width, int height)
{
    void(APIENTRY * add)(GLint, GLint, GLsizei, GLsizei) = test_function("glAddSwapHintRectWIN");
    add(x, y, width, height);
}

EXTENSION_TEST(WIN_swap_hint, each_window_keeps_its_own_region)
{
    swap_color(RED);
    add_hint(0, 0, 8, 8);
    Surface other = surface_open((Format){0});
    add_hint(32, 32, 16, 16);
    surface_make_current(test_surface());
    add_hint(16, 16, 4, 4);
    swap_color(GREEN);
    EXPECT_EQUAL(count_pixels(GREEN), 8 * 8 + 4 * 4);
    surface_close(&other);
}

EXTENSION_TEST(WIN_swap_hint, a_rectangle_may_start_outside_the_window)
{
    swap_color(RED);
    add_hint(-4, -6, 8, 8);
    add_hint(16, 16, 4, 4);
    swap_color(GREEN);
    EXPECT_EQUAL(count_pixels(GREEN), 4 * 2 + 4 * 4);
}
