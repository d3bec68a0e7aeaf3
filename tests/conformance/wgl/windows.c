/* What reaches a window, and how drawing follows what happens to it. */
#include "support.h"

enum { TWO_BUFFERS = PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER, LAST = TEST_SIZE - 1 };

static void resize(HWND window, int width, int height)
{
    SetWindowPos(window, NULL, 0, 0, width, height, SWP_NOMOVE | SWP_NOZORDER | SWP_NOACTIVATE);
}

static void swap_color(HDC dc, uint32_t color)
{
    clear_to(color);
    EXPECT(SwapBuffers(dc));
}

TEST_WITH(swap_shows_the_back_buffer_and_keeps_it, .visible = true)
{
    HDC dc = test_surface()->dc;
    swap_color(dc, BLUE);
    gl_fill(0, 0, 8, 4, RED);
    glFinish();
    EXPECT_SHOWN(dc, 7, LAST, BLUE);
    EXPECT(SwapBuffers(dc));
    EXPECT_SHOWN(dc, 7, LAST - 3, RED);
    EXPECT_SHOWN(dc, 8, LAST - 3, BLUE);
    EXPECT_SHOWN(dc, 7, LAST - 4, BLUE);
    EXPECT_SHOWN(dc, LAST, 0, BLUE);
    EXPECT_AREA(0, 0, 8, 4, RED);
    EXPECT_PIXEL(8, 4, BLUE);
}

TEST_WITH(other_ways_to_swap_work, .visible = true)
{
    HDC dc = test_surface()->dc;
    clear_to(RED);
    EXPECT(wglSwapLayerBuffers(dc, WGL_SWAP_MAIN_PLANE));
    clear_to(GREEN);
    EXPECT(wglSwapLayerBuffers(dc, WGL_SWAP_OVERLAY1));
    EXPECT_SHOWN(dc, 1, 1, RED);
    EXPECT_EQUAL(wglSwapMultipleBuffers(2, (WGLSWAP[]){{BAD_HANDLE, 0}, {dc, 0}}), 2);
    EXPECT_SHOWN(dc, 1, 1, GREEN);
    clear_to(BLUE);
    wglMakeCurrent(NULL, NULL);
    EXPECT(SwapBuffers(dc));
    EXPECT_SHOWN(dc, 1, 1, BLUE);
}

TEST_WITH(a_swap_shows_the_hinted_rectangles_and_forgets_them, .visible = true)
{
    REQUIRE(has_extension("GL_WIN_swap_hint"));
    void(APIENTRY * add_hint)(GLint, GLint, GLsizei, GLsizei) = test_function("glAddSwapHintRectWIN");
    HDC dc = test_surface()->dc;
    swap_color(dc, RED);
    add_hint(4, 4, 8, 8);
    add_hint(40, 40, 100, 100);
    swap_color(dc, GREEN);
    EXPECT_SHOWN(dc, 4, LAST - 4, GREEN);
    EXPECT_SHOWN(dc, 3, LAST - 4, RED);
    glReadBuffer(GL_FRONT);
    EXPECT_AREA(4, 4, 8, 8, GREEN);
    EXPECT_AREA(40, 40, 24, 24, GREEN);
    EXPECT_PIXEL(60, 2, RED);
    SwapBuffers(dc);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, GREEN);
    add_hint(0, 0, -1, 1);
    EXPECT_ERROR(GL_INVALID_VALUE);
}

TEST_WITH(a_single_buffer_shows_at_flush, .visible = true, .single_buffered = true)
{
    clear_to(GREEN);
    glFlush();
    EXPECT_SHOWN(test_surface()->dc, 5, 5, GREEN);
}

static void front_holds_the_last_swap(void)
{
    swap_color(test_surface()->dc, 0x33669980);
    clear_to(RED);
    glReadBuffer(GL_FRONT);
    EXPECT_PIXEL(3, 3, 0x33669980);
}

TEST_VARIANT(front_holds_the_last_swap, seen, "front_holds_the_last_swap/visible", .visible = true)
TEST_VARIANT(front_holds_the_last_swap, unseen, "front_holds_the_last_swap/hidden", .visible = false)

TEST_WITHOUT_CONTEXT(front_holds_the_last_swap_without_alpha)
{
    for (int visible = 0; visible < 2; visible++) {
        Surface surface = open_window(request_for(TWO_BUFFERS), visible);
        EXPECT_EQUAL(get_integer(GL_ALPHA_BITS), 0);
        swap_color(surface.dc, 0x33669980);
        clear_to(RED);
        glReadBuffer(GL_FRONT);
        EXPECT_PIXEL(3, 3, 0x336699FF);
        surface_close(&surface);
    }
}

TEST_WITH(a_rubber_band_comes_and_goes, .visible = true)
{
    HDC dc = test_surface()->dc;
    swap_color(dc, BLUE);
    clear_to(RED);
    glDrawBuffer(GL_FRONT);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    for (int pass = 0; pass < 2; pass++) {
        gl_fill(0, LAST, 10, 1, WHITE);
        glFlush();
        EXPECT_SHOWN(dc, 9, 0, pass ? BLUE : YELLOW);
        EXPECT_SHOWN(dc, 10, 0, BLUE);
    }
    EXPECT_PIXEL(0, LAST, RED);
}

TEST_WITH(viewport_finds_the_new_size_with_no_swap, .visible = true)
{
    const Surface *surface = test_surface();
    clear_to(RED);
    resize(surface->window, 150, 100);
    glViewport(0, 0, 150, 100);
    set_color(GREEN);
    draw_plane_at(0);
    EXPECT_AREA(0, 0, 150, 100, GREEN);
    SwapBuffers(surface->dc);
    EXPECT_SHOWN(surface->dc, 149, 99, GREEN);
}

TEST_WITH(a_frame_finds_the_new_size_with_no_viewport, .visible = true)
{
    const Surface *surface = test_surface();
    LONG_PTR procedure = GetWindowLongPtrA(surface->window, GWLP_WNDPROC);
    for (int size = 20; size < 200; size += 45) {
        swap_color(surface->dc, RED);
        resize(surface->window, size, size + 1);
        swap_color(surface->dc, BLUE);
        EXPECT_SHOWN(surface->dc, size - 1, size, BLUE);
    }
    EXPECT_EQUAL(GetWindowLongPtrA(surface->window, GWLP_WNDPROC), procedure);
    EXPECT(procedure == (LONG_PTR)GetClassLongPtrA(surface->window, GCLP_WNDPROC));
}

TEST_WITH(drawing_survives_a_window_that_cannot_be_seen, .visible = true)
{
    const Surface *surface = test_surface();
    for (int state = 0; state < 4; state++) {
        test_case("state %d", state);
        if (state < 2)
            ShowWindow(surface->window, state ? SW_HIDE : SW_MINIMIZE);
        else
            resize(surface->window, 0, state == 2 ? 0 : TEST_SIZE);
        for (int frame = 0; frame < 2; frame++) {
            glViewport(0, 0, 0, 0);
            gl_fill(0, 0, 20, 20, RED);
            read_pixel(0, 0);
            swap_color(surface->dc, RED);
        }
        ShowWindow(surface->window, SW_RESTORE);
        resize(surface->window, TEST_SIZE, TEST_SIZE);
        pump_messages();
        swap_color(surface->dc, GREEN);
        EXPECT_SHOWN(surface->dc, LAST, LAST, GREEN);
    }
}

TEST_WITH(drawing_survives_a_destroyed_window, .visible = true)
{
    const Surface *surface = test_surface();
    clear_to(RED);
    DestroyWindow(surface->window);
    glViewport(0, 0, 10, 10);
    gl_fill(0, 0, 20, 20, BLUE);
    EXPECT_FAILURE(SwapBuffers(surface->dc), ERROR_INVALID_HANDLE);
    glDrawBuffer(GL_FRONT);
    clear_to(GREEN);
    glFinish();
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT(wglDeleteContext(surface->context));
}

/* A window with an empty region takes no drawing. */
TEST_WITH(a_swap_that_shows_nothing_succeeds, .visible = true)
{
    const Surface *surface = test_surface();
    SetWindowRgn(surface->window, CreateRectRgn(0, 0, 0, 0), FALSE);
    swap_color(surface->dc, RED);
    SetWindowRgn(surface->window, NULL, TRUE);
    pump_messages();
    swap_color(surface->dc, BLUE);
    EXPECT_SHOWN(surface->dc, 1, 1, BLUE);
}

TEST(a_common_dc_may_be_released_and_fetched_again)
{
    HWND window = CreateWindowA("STATIC", "", WS_POPUP | WS_VISIBLE, 0, 0, 40, 40, NULL, NULL, NULL, NULL);
    pump_messages();
    HDC dc = GetDC(window);
    HGLRC context = open_context(dc, request_for(TWO_BUFFERS));
    ReleaseDC(window, dc);
    swap_color(dc, RED);
    dc = GetDC(window);
    EXPECT_SHOWN(dc, 39, 39, RED);
    swap_color(dc, GREEN);
    EXPECT_SHOWN(dc, 39, 39, GREEN);
    EXPECT(wglMakeCurrent(dc, context));
    EXPECT_PIXEL(0, 0, GREEN);
    wglDeleteContext(context);
    DestroyWindow(window);
}

TEST_WITH(the_mapping_and_clipping_of_the_dc_do_not_apply, .visible = true)
{
    HDC dc = test_surface()->dc;
    SaveDC(dc);
    IntersectClipRect(dc, 20, 20, 30, 30);
    SetViewportOrgEx(dc, 17, 17, NULL);
    swap_color(dc, YELLOW);
    RestoreDC(dc, -1);
    EXPECT_SHOWN(dc, 0, 0, YELLOW);
}

TEST_WITH(a_child_window_has_its_own_picture, .visible = true)
{
    const Surface *parent = test_surface();
    Surface child = {.window = CreateWindowA("STATIC", "", WS_CHILD | WS_VISIBLE | WS_CLIPSIBLINGS, 10, 10, 20, 20,
                                             parent->window, NULL, NULL, NULL)};
    pump_messages();
    child.context = open_context(child.dc = GetDC(child.window), request_for(TWO_BUFFERS));
    swap_color(child.dc, GREEN);
    wglMakeCurrent(parent->dc, parent->context);
    swap_color(parent->dc, RED);
    EXPECT_SHOWN(child.dc, 19, 19, GREEN);
    EXPECT_SHOWN(parent->dc, 30, 30, RED);
    surface_close(&child);
}

TEST(gdi_and_opengl_mix_in_a_window)
{
    for (BYTE alpha = 0; alpha <= 8; alpha += 8) {
        PIXELFORMATDESCRIPTOR request = request_for(PFD_DRAW_TO_WINDOW | PFD_SUPPORT_GDI);
        request.cAlphaBits = alpha;
        Surface surface = open_window(request, true);
        gdi_fill(surface.dc, 0, 0, TEST_SIZE, TEST_SIZE, BLUE);
        gl_fill(0, 0, 4, 4, 0xFF000080);
        glFlush();
        gdi_fill(surface.dc, 10, 0, 4, 4, GREEN);
        gl_fill(4, 0, 4, 4, YELLOW);
        glFlush();
        EXPECT_SHOWN(surface.dc, 0, 0, BLUE);
        EXPECT_SHOWN(surface.dc, 0, LAST, RED);
        EXPECT_SHOWN(surface.dc, 10, 0, GREEN);
        EXPECT_SHOWN(surface.dc, 4, LAST, YELLOW);
        EXPECT_PIXEL(0, 0, alpha ? 0xFF000080 : RED);
        surface_close(&surface);
    }
}

static void indices_show_through_the_palette(void)
{
    HDC dc = test_surface()->dc;
    struct {
        WORD version, count;
        PALETTEENTRY entries[200];
    } colors = {0x300, 200, {[3] = {255, 0, 0, 0}, [199] = {0x12, 0x34, 0x56, 0}}};
    HPALETTE palette = CreatePalette((LOGPALETTE *)&colors), former = SelectPalette(dc, palette, FALSE);
    RealizePalette(dc);
    glClearIndex(3);
    glIndexi(199);
    for (int frame = 0; frame < 2; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        gl_fill(0, 0, 4, 4, WHITE);
        glFlush();
        SwapBuffers(dc);
        EXPECT_SHOWN(dc, 3, LAST, 0x123456FF);
        EXPECT_SHOWN(dc, 4, LAST, frame ? GREEN : RED);
        EXPECT_EQUAL(read_index(3, 0), 199);
        SetPaletteEntries(palette, 3, 1, &(PALETTEENTRY){0, 255, 0, 0});
    }
    SelectPalette(dc, former, FALSE);
    DeleteObject(palette);
}

TEST_VARIANT(indices_show_through_the_palette, two, "indices_show_through_the_palette/double", .visible = true,
             .color_index = true)
TEST_VARIANT(indices_show_through_the_palette, one, "indices_show_through_the_palette/single", .visible = true,
             .color_index = true, .single_buffered = true)
