/* The WGL extensions for pixel formats, contexts and swapping. */
#include "support.h"

static int attribute_of(int number, int name)
{
    int value = -1;
    EXPECT(WGL(GetPixelFormatAttribivARB)(test_surface()->dc, number, 0, 1, &name, &value));
    return value;
}

TEST(attributes_agree_with_descriptors)
{
    HDC dc = test_surface()->dc;
    int count = attribute_of(0, WGL_NUMBER_PIXEL_FORMATS_ARB);
    EXPECT_EQUAL(count, DescribePixelFormat(dc, 0, 0, NULL));
    for (int i = 1; i <= count; i++) {
        PIXELFORMATDESCRIPTOR format = describe(dc, i);
        const int pairs[][2] = {
            {WGL_DRAW_TO_WINDOW_ARB, !!(format.dwFlags & PFD_DRAW_TO_WINDOW)},
            {WGL_DRAW_TO_BITMAP_ARB, !!(format.dwFlags & PFD_DRAW_TO_BITMAP)},
            {WGL_SUPPORT_GDI_ARB, !!(format.dwFlags & PFD_SUPPORT_GDI)},
            {WGL_DOUBLE_BUFFER_ARB, !!(format.dwFlags & PFD_DOUBLEBUFFER)},
            {WGL_SWAP_METHOD_ARB, format.dwFlags & PFD_SWAP_COPY ? WGL_SWAP_COPY_ARB : WGL_SWAP_UNDEFINED_ARB},
            {WGL_PIXEL_TYPE_ARB, format.iPixelType ? WGL_TYPE_COLORINDEX_ARB : WGL_TYPE_RGBA_ARB},
            {WGL_ACCELERATION_ARB, WGL_FULL_ACCELERATION_ARB},
            {WGL_COLOR_BITS_ARB, format.cColorBits},
            {WGL_GREEN_BITS_ARB, format.cGreenBits},
            {WGL_RED_SHIFT_ARB, format.cRedShift},
            {WGL_ALPHA_BITS_ARB, format.cAlphaBits},
            {WGL_ACCUM_BITS_ARB, format.cAccumBits},
            {WGL_DEPTH_BITS_ARB, format.cDepthBits},
            {WGL_STENCIL_BITS_ARB, format.cStencilBits},
        };
        for (size_t j = 0; j < COUNT_OF(pairs); j++) {
            test_case("format %d, attribute %x", i, pairs[j][0]);
            FLOAT value;
            EXPECT_EQUAL(attribute_of(i, pairs[j][0]), pairs[j][1]);
            EXPECT(WGL(GetPixelFormatAttribfvARB)(dc, i, 0, 1, pairs[j], &value) && (int)value == pairs[j][1]);
        }
    }
}

TEST(every_attribute_has_a_value_and_no_other_name_has)
{
    HDC dc = test_surface()->dc;
    int value, depth = WGL_DEPTH_BITS_ARB;
    for (int name = WGL_NUMBER_PIXEL_FORMATS_ARB; name <= WGL_AUX_BUFFERS_ARB; name++)
        EXPECT_EQUAL(WGL(GetPixelFormatAttribivARB)(dc, 1, 0, 1, &name, &value), name != 0x200B);
    EXPECT_FAILURE(WGL(GetPixelFormatAttribivARB)(dc, 0, 0, 1, &depth, &value), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT_FAILURE(WGL(GetPixelFormatAttribivARB)(dc, 1, 1, 1, &depth, &value), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(WGL(GetPixelFormatAttribivARB)(NULL, 1, 0, 1, &depth, &value), ERROR_DC_NOT_FOUND);
}

TEST(attributes_of_the_whole_format_ignore_the_layer_plane)
{
    for (int name = WGL_NUMBER_PIXEL_FORMATS_ARB; name <= WGL_TRANSPARENT_ARB; name++) {
        test_case("attribute %x", name);
        int value = -1;
        BOOL answered = WGL(GetPixelFormatAttribivARB)(test_surface()->dc, 1, 1, 1, &name, &value);
        EXPECT_EQUAL(answered, name != WGL_ACCELERATION_ARB && name != WGL_TRANSPARENT_ARB);
        EXPECT(!answered || value == attribute_of(1, name));
    }
}

TEST(choosing_gives_every_match_and_the_nearest_first)
{
    HDC dc = test_surface()->dc;
    int numbers[300], expected = 0, all = DescribePixelFormat(dc, 0, 0, NULL);
    UINT count;
    EXPECT(WGL(ChoosePixelFormatARB)(dc, NULL, NULL, COUNT_OF(numbers), numbers, &count));
    EXPECT_EQUAL(count, all);
    for (int i = 1; i <= all; i++)
        expected += attribute_of(i, WGL_DOUBLE_BUFFER_ARB) && attribute_of(i, WGL_DEPTH_BITS_ARB) >= 16 &&
                    attribute_of(i, WGL_ALPHA_BITS_ARB);
    EXPECT(WGL(ChoosePixelFormatARB)(dc, (int[]){WGL_DOUBLE_BUFFER_ARB, TRUE, WGL_DEPTH_BITS_ARB, 16, 0},
                                     (FLOAT[]){WGL_ALPHA_BITS_ARB, 1, 0}, COUNT_OF(numbers), numbers, &count));
    EXPECT_EQUAL(count, expected);
    EXPECT_EQUAL(attribute_of(numbers[0], WGL_DEPTH_BITS_ARB), 16);
    EXPECT_EQUAL(attribute_of(numbers[0], WGL_SAMPLE_BUFFERS_ARB), 0);
    EXPECT(WGL(ChoosePixelFormatARB)(dc, (int[]){WGL_STEREO_ARB, TRUE, 0}, NULL, 1, numbers, &count) && count == 0);
    EXPECT_FAILURE(WGL(ChoosePixelFormatARB)(dc, (int[]){0x1234, 1, 0}, NULL, 1, numbers, &count),
                   ERROR_INVALID_PARAMETER);
}

TEST(a_multisampled_window_shows_smooth_edges)
{
    int number = choose_by_attributes((int[]){WGL_DRAW_TO_WINDOW_ARB, TRUE, WGL_DOUBLE_BUFFER_ARB, TRUE,
                                              WGL_SAMPLE_BUFFERS_ARB, 1, WGL_SAMPLES_ARB, 2, 0});
    Surface surface = {.window = window_create(TEST_SIZE, TEST_SIZE, true)};
    REQUIRE(SetPixelFormat(surface.dc = GetDC(surface.window), number, NULL));
    REQUIRE(wglMakeCurrent(surface.dc, surface.context = wglCreateContext(surface.dc)));
    EXPECT_EQUAL(get_integer(GL_SAMPLES), attribute_of(number, WGL_SAMPLES_ARB));
    clear_to(BLACK);
    use_pixel_coordinates();
    glRectf(0, 0, 10.5f, TEST_SIZE);
    SwapBuffers(surface.dc);
    EXPECT_SHOWN(surface.dc, 9, 9, WHITE);
    EXPECT_NEAR(shown_color(surface.dc, 10, 9) >> 24, 127.5, 1);
    EXPECT_SHOWN(surface.dc, 11, 9, BLACK);
    surface_close(&surface);
}

TEST(pixels_are_read_from_the_read_dc)
{
    const Surface *source = test_surface();
    clear_to(RED);
    Surface target = surface_open((Format){0});
    clear_to(BLUE);
    REQUIRE(WGL(MakeContextCurrentARB)(target.dc, source->dc, target.context));
    EXPECT(wglGetCurrentDC() == target.dc && WGL(GetCurrentReadDCARB)() == source->dc);
    EXPECT_PIXEL(0, 0, RED);
    glCopyPixels(0, 0, 4, 4, GL_COLOR);
    REQUIRE(wglMakeCurrent(target.dc, target.context));
    EXPECT(WGL(GetCurrentReadDCARB)() == target.dc);
    EXPECT_PIXEL(3, 3, RED);
    EXPECT_PIXEL(4, 4, BLUE);
    surface_close(&target);
}

/* WGL_ARB_make_current_read lets the read DC have another pixel format than the context. */
TEST(a_read_dc_outlasts_the_last_context_of_its_format)
{
    const Surface *target = test_surface();
    Surface source = surface_open((Format){.accumulation = true});
    clear_to(RED);
    REQUIRE(WGL(MakeContextCurrentARB)(target->dc, source.dc, target->context));
    EXPECT(wglDeleteContext(source.context));
    source.context = NULL;
    EXPECT_PIXEL(0, 0, RED);
    surface_make_current(target);
    surface_close(&source);
}

TEST(a_read_dc_that_lacks_the_read_buffer_is_an_error_only_when_it_is_named)
{
    const Surface *target = test_surface();
    Surface single = open_window(request_for(PFD_DRAW_TO_WINDOW), false);
    REQUIRE(WGL(MakeContextCurrentARB)(target->dc, single.dc, target->context));
    uint32_t pixel;
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT_EQUAL(get_integer(GL_READ_BUFFER), GL_BACK);
    glReadBuffer(GL_BACK);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    surface_make_current(target);
    surface_close(&single);
}

TEST(a_read_dc_must_be_of_the_same_pixel_type)
{
    const Surface *surface = test_surface();
    __typeof__(&wglMakeContextCurrentARB) make_current = WGL(MakeContextCurrentARB);
    Surface indexed = surface_open((Format){.color_index = true});
    EXPECT_FAILURE(make_current(surface->dc, indexed.dc, surface->context), ERROR_INVALID_PIXEL_TYPE_ARB);
    EXPECT_FAILURE(make_current(indexed.dc, surface->dc, surface->context), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT_FAILURE(make_current(surface->dc, BAD_HANDLE, surface->context), ERROR_DC_NOT_FOUND);
    surface_close(&indexed);
}

static HGLRC create_version(int major, int minor, int name, int value)
{
    const int list[] = {WGL_CONTEXT_MAJOR_VERSION_ARB, major, WGL_CONTEXT_MINOR_VERSION_ARB, minor, name, value, 0};
    return WGL(CreateContextAttribsARB)(test_surface()->dc, NULL, list);
}

TEST(versions_up_to_ours_are_made_and_others_refused)
{
    static const int versions[] = {10, 11, 12, 13, 14, 15, 20, 21, 30, 32, 46};
    const char *version = (const char *)glGetString(GL_VERSION);
    int ours = (version[0] - '0') * 10 + version[2] - '0';
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        test_case("version %d", versions[i]);
        if (versions[i] <= ours)
            EXPECT(wglDeleteContext(create_version(versions[i] / 10, versions[i] % 10, 0, 0)));
        else
            EXPECT_FAILURE(create_version(versions[i] / 10, versions[i] % 10, 0, 0), ERROR_INVALID_VERSION_ARB);
    }
    EXPECT_FAILURE(create_version(1, 6, 0, 0), ERROR_INVALID_VERSION_ARB);
    EXPECT_FAILURE(create_version(0, 0, 0, 0), ERROR_INVALID_VERSION_ARB);
    EXPECT_FAILURE(create_version(1, -1, 0, 0), ERROR_INVALID_VERSION_ARB);
}

TEST(each_bad_context_attribute_has_its_error)
{
    HDC dc = test_surface()->dc;
    EXPECT_FAILURE(create_version(1, 1, WGL_CONTEXT_FLAGS_ARB, WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB),
                   ERROR_INVALID_VERSION_ARB);
    EXPECT_FAILURE(create_version(1, 1, WGL_CONTEXT_PROFILE_MASK_ARB, WGL_CONTEXT_ES2_PROFILE_BIT_EXT),
                   ERROR_INVALID_PROFILE_ARB);
    EXPECT_FAILURE(create_version(1, 1, WGL_CONTEXT_PROFILE_MASK_ARB, 3), ERROR_INVALID_PROFILE_ARB);
    EXPECT_FAILURE(create_version(1, 1, WGL_CONTEXT_LAYER_PLANE_ARB, 1), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(create_version(1, 1, 0x1234, 0), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(WGL(CreateContextAttribsARB)(dc, BAD_HANDLE, NULL), ERROR_INVALID_OPERATION);
    EXPECT_FAILURE(WGL(CreateContextAttribsARB)(BAD_HANDLE, NULL, NULL), ERROR_DC_NOT_FOUND);
}

TEST(a_debug_context_shares_from_birth)
{
    const Surface *surface = test_surface();
    GLuint list = glGenLists(1);
    HGLRC context = WGL(CreateContextAttribsARB)(surface->dc, surface->context,
                                                 (int[]){WGL_CONTEXT_FLAGS_ARB, WGL_CONTEXT_DEBUG_BIT_ARB, 0});
    REQUIRE(context && wglMakeCurrent(surface->dc, context));
    EXPECT(glIsList(list));
    EXPECT(glIsEnabled(GL_DEBUG_OUTPUT));
    wglDeleteContext(context);
}

TEST(the_swap_interval_belongs_to_the_window_and_starts_at_zero)
{
    __typeof__(&wglSwapIntervalEXT) set_interval = WGL(SwapIntervalEXT);
    EXPECT_EQUAL(WGL(GetSwapIntervalEXT)(), 0);
    EXPECT(set_interval(2));
    EXPECT_FAILURE(set_interval(-1), ERROR_INVALID_DATA);
    Surface other = surface_open((Format){0});
    EXPECT_EQUAL(WGL(GetSwapIntervalEXT)(), 0);
    wglMakeCurrent(test_surface()->dc, other.context);
    EXPECT_EQUAL(WGL(GetSwapIntervalEXT)(), 2);
    surface_close(&other);
    EXPECT_FAILURE(set_interval(1), ERROR_DC_NOT_FOUND);
}

/* Only the least time is held: a slow machine cannot fail it. */
TEST_WITH(swaps_wait_for_their_interval, .visible = true)
{
    enum { FRAMES = 8 };
    HDC dc = test_surface()->dc;
    int rate = GetDeviceCaps(dc, VREFRESH) > 1 ? GetDeviceCaps(dc, VREFRESH) : 60;
    LARGE_INTEGER start, end, ticks;
    QueryPerformanceFrequency(&ticks);
    for (int interval = 1; interval <= 3; interval += 2) {
        WGL(SwapIntervalEXT)(interval);
        QueryPerformanceCounter(&start);
        for (int frame = 0; frame <= FRAMES; frame++)
            SwapBuffers(dc);
        QueryPerformanceCounter(&end);
        EXPECT((end.QuadPart - start.QuadPart) * rate >= (FRAMES * interval - 1) * ticks.QuadPart);
    }
}
