/* Describing, choosing and setting pixel formats. */
#include "support.h"

#include <string.h>

enum { WINDOW = PFD_DRAW_TO_WINDOW, TWO_BUFFERS = PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER };

static PIXELFORMATDESCRIPTOR nearest_to(PIXELFORMATDESCRIPTOR request)
{
    return describe(test_surface()->dc, ChoosePixelFormat(test_surface()->dc, &request));
}

static void *exported(const char *name)
{
    void *function = (void *)GetProcAddress(GetModuleHandleA("opengl32.dll"), name);
    REQUIRE(function);
    return function;
}

TEST(no_descriptor_gives_the_count)
{
    HDC dc = test_surface()->dc;
    PIXELFORMATDESCRIPTOR descriptor;
    int count = DescribePixelFormat(dc, 0, 0, NULL);
    EXPECT(count > 0 && count <= 256);
    EXPECT_EQUAL(DescribePixelFormat(dc, count, sizeof descriptor, &descriptor), count);
    EXPECT_FAILURE(DescribePixelFormat(dc, count + 1, sizeof descriptor, &descriptor), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(DescribePixelFormat(dc, 0, sizeof descriptor, &descriptor), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(DescribePixelFormat(BAD_HANDLE, 1, sizeof descriptor, &descriptor), ERROR_INVALID_HANDLE);
}

TEST(a_short_descriptor_is_not_overrun)
{
    PIXELFORMATDESCRIPTOR descriptor;
    memset(&descriptor, 0xAB, sizeof descriptor);
    EXPECT(DescribePixelFormat(test_surface()->dc, 1, 8, &descriptor));
    EXPECT_EQUAL(descriptor.nSize, 8);
    EXPECT_EQUAL(descriptor.iPixelType, 0xAB);
}

TEST(nothing_is_called_generic)
{
    HDC dc = test_surface()->dc;
    for (int i = DescribePixelFormat(dc, 0, 0, NULL); i > 0; i--) {
        DWORD flags = describe(dc, i).dwFlags;
        EXPECT_EQUAL(flags & (PFD_GENERIC_FORMAT | PFD_SUPPORT_OPENGL), PFD_SUPPORT_OPENGL);
        EXPECT(!(flags & PFD_DOUBLEBUFFER) || !(flags & PFD_SUPPORT_GDI));
    }
    EXPECT(!strstr((const char *)glGetString(GL_RENDERER), "GDI Generic"));
}

static void expect_context_matches(const PIXELFORMATDESCRIPTOR *descriptor)
{
    bool rgba = descriptor->iPixelType == PFD_TYPE_RGBA;
    EXPECT_EQUAL(get_integer(GL_RGBA_MODE), rgba);
    EXPECT_EQUAL(get_integer(GL_DOUBLEBUFFER), !!(descriptor->dwFlags & PFD_DOUBLEBUFFER));
    EXPECT_EQUAL(get_integer(GL_INDEX_BITS), rgba ? 0 : descriptor->cColorBits);
    EXPECT_EQUAL(get_integer(GL_RED_BITS), descriptor->cRedBits);
    EXPECT_EQUAL(get_integer(GL_GREEN_BITS), descriptor->cGreenBits);
    EXPECT_EQUAL(get_integer(GL_BLUE_BITS), descriptor->cBlueBits);
    EXPECT_EQUAL(get_integer(GL_ALPHA_BITS), descriptor->cAlphaBits);
    EXPECT_EQUAL(get_integer(GL_DEPTH_BITS), descriptor->cDepthBits);
    EXPECT_EQUAL(get_integer(GL_STENCIL_BITS), descriptor->cStencilBits);
    EXPECT_EQUAL(get_integer(GL_ACCUM_RED_BITS), descriptor->cAccumRedBits);
    glIndexi(7);
    gl_fill(0, 0, 4, 4, YELLOW);
    EXPECT_EQUAL(rgba ? read_pixel(1, 1) : (uint32_t)read_index(1, 1), rgba ? YELLOW : 7);
    EXPECT_ERROR(GL_NO_ERROR);
}

TEST(every_format_is_as_described_and_draws)
{
    for (int i = DescribePixelFormat(test_surface()->dc, 0, 0, NULL); i > 0; i--) {
        test_case("format %d", i);
        PIXELFORMATDESCRIPTOR descriptor = describe(test_surface()->dc, i);
        Surface surface = {0};
        if (descriptor.dwFlags & PFD_DRAW_TO_WINDOW) {
            surface.dc = GetDC(surface.window = window_create(8, 8, false));
        } else {
            surface.bitmap = create_section(8, 8, descriptor.cGreenBits == 5 ? 15 : descriptor.cColorBits, NULL);
            SelectObject(surface.dc = CreateCompatibleDC(NULL), surface.bitmap);
        }
        REQUIRE(SetPixelFormat(surface.dc, i, &descriptor));
        REQUIRE(wglMakeCurrent(surface.dc, surface.context = wglCreateContext(surface.dc)));
        expect_context_matches(&descriptor);
        surface_close(&surface);
    }
}

TEST(depth_is_the_nearest_that_is_enough)
{
    static const BYTE asked_and_given[][2] = {{1, 16}, {15, 16}, {16, 16}, {17, 24}, {24, 24}, {32, 32}, {255, 32}};
    PIXELFORMATDESCRIPTOR request = request_for(TWO_BUFFERS);
    for (size_t i = 0; i < 2 * COUNT_OF(asked_and_given); i++) {
        request.cDepthBits = asked_and_given[i / 2][0];
        request.cStencilBits = i % 2;
        EXPECT_EQUAL(nearest_to(request).cDepthBits, asked_and_given[i / 2][1]);
        EXPECT_EQUAL(nearest_to(request).cStencilBits, i % 2 * 8);
    }
}

TEST(only_dont_care_gives_no_depth_buffer)
{
    EXPECT(nearest_to(request_for(TWO_BUFFERS)).cDepthBits > 0);
    EXPECT_EQUAL(nearest_to(request_for(TWO_BUFFERS | PFD_DEPTH_DONTCARE)).cDepthBits, 0);
}

TEST(shallow_channels_get_eight_bits)
{
    PIXELFORMATDESCRIPTOR request = request_for(WINDOW);
    for (BYTE bits = 3; bits <= 4; bits++) {
        request.cRedBits = request.cGreenBits = request.cBlueBits = bits;
        request.cColorBits = 3 * bits;
        EXPECT_EQUAL(nearest_to(request).cRedBits, 8);
        EXPECT_EQUAL(nearest_to(request).cBlueBits, 8);
    }
}

TEST(each_mix_of_buffers_is_offered)
{
    static const DWORD kinds[] = {WINDOW, TWO_BUFFERS, WINDOW | PFD_SUPPORT_GDI, WINDOW | PFD_DRAW_TO_BITMAP,
                                  PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI};
    for (unsigned i = 0; i < 16 * COUNT_OF(kinds); i++) {
        test_case("mix %u", i);
        PIXELFORMATDESCRIPTOR request = request_for(kinds[i / 16]);
        bool indexed = i & 8;
        request.iPixelType = indexed ? PFD_TYPE_COLORINDEX : PFD_TYPE_RGBA;
        request.cStencilBits = i & 1 ? 8 : 0;
        request.cAlphaBits = i & 2 && !indexed ? 8 : 0;
        request.cAccumBits = i & 4 && !indexed ? 64 : 0;
        PIXELFORMATDESCRIPTOR given = nearest_to(request);
        EXPECT_EQUAL(given.dwFlags & (request.dwFlags | PFD_DOUBLEBUFFER), request.dwFlags);
        EXPECT_EQUAL(given.iPixelType, request.iPixelType);
        EXPECT_EQUAL(given.cStencilBits, request.cStencilBits);
        EXPECT_EQUAL(given.cAlphaBits, request.cAlphaBits);
        EXPECT_EQUAL(given.cAccumBits, request.cAccumBits);
    }
}

TEST(an_impossible_request_still_gets_a_format)
{
    PIXELFORMATDESCRIPTOR request;
    memset(&request, 0xFF, sizeof request);
    EXPECT(nearest_to(request).dwFlags & PFD_DRAW_TO_WINDOW);
    EXPECT(nearest_to(request_for(TWO_BUFFERS | PFD_STEREO | PFD_SUPPORT_GDI)).dwFlags & PFD_DOUBLEBUFFER);
    EXPECT_FAILURE(ChoosePixelFormat(test_surface()->dc, NULL), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(ChoosePixelFormat(BAD_HANDLE, &request), ERROR_INVALID_HANDLE);
}

TEST(a_window_gets_its_format_once)
{
    const Surface *surface = test_surface();
    PIXELFORMATDESCRIPTOR descriptor = describe(surface->dc, surface->pixel_format);
    EXPECT(SetPixelFormat(surface->dc, surface->pixel_format, &descriptor));
    EXPECT_FAILURE(SetPixelFormat(surface->dc, surface->pixel_format + 1, &descriptor), ERROR_INVALID_PIXEL_FORMAT);
    HDC other = GetDCEx(surface->window, NULL, DCX_CACHE);
    EXPECT_EQUAL(GetPixelFormat(other), surface->pixel_format);
    ReleaseDC(surface->window, other);
}

TEST(gdi_and_wgl_calls_mix)
{
    HWND window = window_create(8, 8, false);
    HDC dc = GetDC(window);
    PIXELFORMATDESCRIPTOR request = request_for(TWO_BUFFERS);
    int number = ((__typeof__(&ChoosePixelFormat))exported("wglChoosePixelFormat"))(dc, &request);
    EXPECT_EQUAL(ChoosePixelFormat(dc, &request), number);
    EXPECT(((__typeof__(&SetPixelFormat))exported("wglSetPixelFormat"))(dc, number, NULL));
    EXPECT_EQUAL(GetPixelFormat(dc), number);
    EXPECT_EQUAL(((__typeof__(&GetPixelFormat))exported("wglGetPixelFormat"))(test_surface()->dc),
                 test_surface()->pixel_format);
    EXPECT(((__typeof__(&SwapBuffers))exported("wglSwapBuffers"))(dc));
    DestroyWindow(window);
}

TEST(bad_dcs_and_formats_are_refused)
{
    HWND window = window_create(8, 8, false);
    HDC dc = GetDC(window), memory = CreateCompatibleDC(NULL), metafile = CreateEnhMetaFileA(NULL, NULL, NULL, NULL);
    PIXELFORMATDESCRIPTOR request = request_for(PFD_DRAW_TO_BITMAP);
    EXPECT_FAILURE(GetPixelFormat(dc), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT_FAILURE(SwapBuffers(dc), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT_FAILURE(SetPixelFormat(dc, 0, &request), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(SetPixelFormat(dc, 257, &request), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(SetPixelFormat(dc, ChoosePixelFormat(memory, &request), &request), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT_FAILURE(SetPixelFormat(memory, test_surface()->pixel_format, &request), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT_FAILURE(SetPixelFormat(metafile, 1, &request), ERROR_INVALID_PIXEL_FORMAT);
    HDC bad[] = {NULL, BAD_HANDLE, GetStockObject(BLACK_BRUSH)};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        EXPECT_FAILURE(SetPixelFormat(bad[i], 1, &request), ERROR_INVALID_HANDLE);
        EXPECT_FAILURE(GetPixelFormat(bad[i]), ERROR_INVALID_HANDLE);
        EXPECT_FAILURE(SwapBuffers(bad[i]), ERROR_INVALID_HANDLE);
        EXPECT_FAILURE(wglCreateContext(bad[i]), ERROR_INVALID_HANDLE);
    }
    DeleteEnhMetaFile(CloseEnhMetaFile(metafile));
    DeleteDC(memory);
    DestroyWindow(window);
}

TEST(there_are_no_layer_planes)
{
    const Surface *surface = test_surface();
    HDC dc = surface->dc;
    LAYERPLANEDESCRIPTOR layer;
    COLORREF color = 0;
    EXPECT_EQUAL(describe(dc, surface->pixel_format).bReserved, 0);
    EXPECT_FAILURE(wglDescribeLayerPlane(dc, surface->pixel_format, 1, sizeof layer, &layer), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglCreateLayerContext(dc, -1), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglGetLayerPaletteEntries(dc, 1, 0, 1, &color), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglSetLayerPaletteEntries(dc, 1, 0, 1, &color), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglRealizeLayerPalette(BAD_HANDLE, 1, TRUE), ERROR_INVALID_HANDLE);
    EXPECT(wglDeleteContext(wglCreateLayerContext(dc, 0)));
}

TEST(metafile_playback_reports_failure)
{
    static const char *const of_a_dc[] = {"GlmfBeginGlsBlock", "GlmfEndGlsBlock", "GlmfEndPlayback",
                                          "GlmfCloseMetaFile"};
    HDC dc = test_surface()->dc;
    for (size_t i = 0; i < COUNT_OF(of_a_dc); i++)
        EXPECT_FAILURE(((BOOL(WINAPI *)(HDC))exported(of_a_dc[i]))(dc), ERROR_NOT_SUPPORTED);
    EXPECT_FAILURE(((BOOL(WINAPI *)(HDC, void *, void *))exported("GlmfInitPlayback"))(dc, NULL, NULL),
                   ERROR_NOT_SUPPORTED);
    EXPECT_FAILURE(((BOOL(WINAPI *)(HDC, DWORD, void *, void *))exported("GlmfPlayGlsRecord"))(dc, 0, NULL, NULL),
                   ERROR_NOT_SUPPORTED);
    EXPECT_FAILURE(((BOOL(WINAPI *)(DWORD, DWORD))exported("glDebugEntry"))(0, 0), ERROR_NOT_SUPPORTED);
}
