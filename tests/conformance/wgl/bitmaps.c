/* Drawing into bitmaps, along with GDI. */
#include "support.h"

#include <string.h>

enum { WIDTH = 37, HEIGHT = 21, BITMAP_FLAGS = PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI };

static const int depths[] = {8, 15, 16, 24, 32};

static Surface open_bitmap(HBITMAP bitmap, PIXELFORMATDESCRIPTOR request)
{
    Surface surface = {.bitmap = bitmap, .dc = CreateCompatibleDC(NULL)};
    REQUIRE(SelectObject(surface.dc, bitmap));
    surface.context = open_context(surface.dc, request);
    return surface;
}

/* The two take turns, and each sees what the other drew. */
static void expect_mixing(HDC dc, int width, int height)
{
    gdi_fill(dc, 0, 0, width, height, BLUE);
    gl_fill(0, 0, 5, 3, RED);
    glFlush();
    gdi_fill(dc, 0, 0, 4, 2, GREEN);
    EXPECT_EQUAL(read_pixel(3, height - 2) | 0xFF, GREEN);
    gdi_fill(dc, 10, 0, 4, 2, GREEN);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    gl_fill(12, height - 1, width - 12, 1, RED);
    glDisable(GL_BLEND);
    glFinish();
    EXPECT_SHOWN(dc, 4, height - 3, RED);
    EXPECT_SHOWN(dc, 5, height - 3, BLUE);
    EXPECT_SHOWN(dc, 4, height - 4, BLUE);
    EXPECT_SHOWN(dc, 0, 0, GREEN);
    EXPECT_SHOWN(dc, 11, 0, GREEN);
    EXPECT_SHOWN(dc, 12, 0, YELLOW);
    EXPECT_SHOWN(dc, width - 1, 0, RED | BLUE);
    EXPECT_SHOWN(dc, width - 1, height - 1, BLUE);
    EXPECT_ERROR(GL_NO_ERROR);
}

TEST(sections_of_each_depth_and_direction_mix_with_gdi)
{
    for (size_t i = 0; i < 4 * COUNT_OF(depths); i++) {
        int bits = depths[i / 4], height = i & 1 ? -HEIGHT : HEIGHT;
        PIXELFORMATDESCRIPTOR request = request_for(BITMAP_FLAGS);
        request.cAlphaBits = i & 2 ? 8 : 0;
        test_case("%d bits, height %d, alpha %d", bits, height, request.cAlphaBits);
        Surface surface = open_bitmap(create_section(WIDTH, height, bits, NULL), request);
        if (!request.cAlphaBits)
            EXPECT_EQUAL(describe(surface.dc, GetPixelFormat(surface.dc)).cColorBits, bits == 15 ? 16 : bits);
        expect_mixing(surface.dc, WIDTH, HEIGHT);
        surface_close(&surface);
    }
}

TEST(the_bits_are_where_the_descriptor_says)
{
    for (size_t i = 0; i < 2 * COUNT_OF(depths); i++) {
        int bits = depths[i / 2], bytes = (bits + 1) / 8, top_down = i & 1;
        test_case("%d bits, top-down %d", bits, top_down);
        void *pixels;
        Surface surface = open_bitmap(create_section(4, top_down ? -2 : 2, bits, &pixels), request_for(BITMAP_FLAGS));
        PIXELFORMATDESCRIPTOR format = describe(surface.dc, GetPixelFormat(surface.dc));
        gl_fill(1, 0, 1, 1, GREEN);
        glFinish();
        uint32_t word = 0;
        memcpy(&word, (uint8_t *)pixels + (4 * top_down + 1) * bytes, bytes == 4 ? 3 : bytes);
        EXPECT_EQUAL(word, ((1u << format.cGreenBits) - 1) << format.cGreenShift);
        surface_close(&surface);
    }
}

TEST(a_device_dependent_bitmap_mixes_with_gdi)
{
    HBITMAP bitmap = CreateCompatibleBitmap(test_surface()->dc, WIDTH, HEIGHT);
    Surface surface = open_bitmap(bitmap, request_for(BITMAP_FLAGS));
    expect_mixing(surface.dc, WIDTH, HEIGHT);
    surface_close(&surface);
}

TEST(the_mapping_and_clipping_of_a_memory_dc_do_not_apply)
{
    HBITMAP bitmaps[] = {CreateCompatibleBitmap(test_surface()->dc, WIDTH, HEIGHT),
                         create_section(WIDTH, -HEIGHT, 24, NULL)};
    for (size_t i = 0; i < COUNT_OF(bitmaps); i++) {
        Surface surface = open_bitmap(bitmaps[i], request_for(BITMAP_FLAGS));
        SaveDC(surface.dc);
        IntersectClipRect(surface.dc, 9, 9, 10, 10);
        SetMapMode(surface.dc, MM_LOMETRIC);
        gl_fill(0, 0, 2, 2, RED);
        glFinish();
        EXPECT_EQUAL(GetMapMode(surface.dc), MM_LOMETRIC);
        RestoreDC(surface.dc, -1);
        EXPECT_SHOWN(surface.dc, 1, HEIGHT - 2, RED);
        surface_close(&surface);
    }
}

TEST(alpha_lasts_though_the_bitmap_has_none)
{
    PIXELFORMATDESCRIPTOR request = request_for(BITMAP_FLAGS);
    request.cAlphaBits = 8;
    Surface surface = open_bitmap(create_section(WIDTH, 300, 24, NULL), request);
    clear_to(0x11223344);
    glFinish();
    gl_fill(0, 0, 1, 1, RED);
    EXPECT_AREA(1, 0, WIDTH - 1, 300, 0x11223344);
    surface_close(&surface);
}

TEST(another_bitmap_may_be_selected)
{
    Surface surface = open_bitmap(create_section(WIDTH, HEIGHT, 32, NULL), request_for(BITMAP_FLAGS));
    for (int i = 0; i < 6; i++) {
        test_case("bitmap %d", i);
        int width = WIDTH + i / 2 * 9;
        clear_to(WHITE);
        glFinish();
        surface.bitmap = create_section(width, i % 2 ? HEIGHT : -HEIGHT, i < 4 ? 32 : 24, NULL);
        DeleteObject(SelectObject(surface.dc, surface.bitmap));
        if (i == 3)
            wglMakeCurrent(surface.dc, surface.context);
        EXPECT_PIXEL(0, 0, BLACK);
        expect_mixing(surface.dc, width, HEIGHT);
    }
    surface_close(&surface);
}

TEST(a_context_outlives_its_bitmap)
{
    Surface surface = open_bitmap(create_section(500, 500, 32, NULL), request_for(BITMAP_FLAGS));
    gl_fill(0, 0, 500, 500, RED);
    EXPECT(DeleteDC(surface.dc) && DeleteObject(surface.bitmap));
    EXPECT(wglMakeCurrent(NULL, NULL));
    EXPECT_FAILURE(wglMakeCurrent(surface.dc, surface.context), ERROR_INVALID_HANDLE);
    EXPECT(wglDeleteContext(surface.context));
}

TEST(indices_go_into_an_eight_bit_section_as_they_are)
{
    PIXELFORMATDESCRIPTOR request = request_for(BITMAP_FLAGS);
    request.iPixelType = PFD_TYPE_COLORINDEX;
    void *pixels;
    Surface surface = open_bitmap(create_section(8, 2, 8, &pixels), request);
    memset(pixels, 9, 16);
    glIndexi(201);
    gl_fill(2, 1, 1, 1, WHITE);
    glFinish();
    EXPECT_EQUAL(((uint8_t *)pixels)[10], 201);
    EXPECT_EQUAL(read_index(3, 1), 9);
    surface_close(&surface);
}

TEST(indices_go_into_a_deeper_bitmap_through_the_palette)
{
    PIXELFORMATDESCRIPTOR request = request_for(BITMAP_FLAGS);
    request.iPixelType = PFD_TYPE_COLORINDEX;
    Surface surface = open_bitmap(create_section(WIDTH, HEIGHT, 24, NULL), request);
    struct {
        WORD version, count;
        PALETTEENTRY entries[3];
    } colors = {0x300, 3, {{0}, {255, 255, 0, 0}, {0, 0, 255, 0}}};
    HPALETTE palette = CreatePalette((LOGPALETTE *)&colors);
    SelectPalette(surface.dc, palette, FALSE);
    gdi_fill(surface.dc, 0, 0, WIDTH, HEIGHT, BLUE);
    glIndexi(1);
    gl_fill(0, 0, 1, 1, WHITE);
    glFinish();
    EXPECT_SHOWN(surface.dc, 0, HEIGHT - 1, YELLOW);
    EXPECT_SHOWN(surface.dc, 1, HEIGHT - 1, BLUE);
    EXPECT_EQUAL(read_index(1, 0), 2);
    surface_close(&surface);
    DeleteObject(palette);
}

TEST(functions_from_a_window_context_work_on_a_bitmap)
{
    PFNGLBLENDEQUATIONPROC blend_equation = glBlendEquation;
    Surface surface = open_bitmap(create_section(WIDTH, HEIGHT, 24, NULL), request_for(BITMAP_FLAGS));
    clear_to(WHITE);
    glEnable(GL_BLEND);
    blend_equation(GL_MIN);
    gl_fill(0, 0, 4, 4, GREEN);
    EXPECT_PIXEL(1, 1, GREEN);
    EXPECT_EQUAL(get_integer(GL_BLEND_EQUATION), GL_MIN);
    surface_close(&surface);
}
