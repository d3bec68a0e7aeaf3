/* WGL_ARB_pbuffer and WGL_ARB_render_texture. */
#include "support.h"

enum { SIDE = 16 };

#define CREATE(width, height, ...) \
    WGL(CreatePbufferARB)(test_surface()->dc, test_surface()->pixel_format, width, height, (int[]){__VA_ARGS__})
#define AS_TEXTURE(format, target) \
    WGL_TEXTURE_FORMAT_ARB, WGL_TEXTURE_##format##_ARB, WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_##target##_ARB

static int query(HPBUFFERARB pbuffer, int name)
{
    int value = -1;
    EXPECT(WGL(QueryPbufferARB)(pbuffer, name, &value));
    return value;
}

/* With the test's own context. NULL stands for the test's window. */
static void draw_to(HPBUFFERARB pbuffer)
{
    REQUIRE(wglMakeCurrent(pbuffer ? WGL(GetPbufferDCARB)(pbuffer) : test_surface()->dc, test_surface()->context));
}

static uint32_t first_texel(GLenum target, int level)
{
    uint32_t texels[SIDE * SIDE] = {0};
    glGetTexImage(target, level, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    return texels[0];
}

static int texture_width(GLenum target, int level)
{
    GLint width = -1;
    glGetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &width);
    return width;
}

TEST(a_pbuffer_is_a_drawable_of_its_own)
{
    clear_to(RED);
    int number = choose_by_attributes((int[]){WGL_DRAW_TO_PBUFFER_ARB, TRUE, WGL_DOUBLE_BUFFER_ARB, FALSE, 0});
    HPBUFFERARB pbuffer = WGL(CreatePbufferARB)(test_surface()->dc, number, 300, 200, NULL);
    HDC dc = WGL(GetPbufferDCARB)(pbuffer);
    EXPECT_EQUAL(query(pbuffer, WGL_PBUFFER_WIDTH_ARB), 300);
    EXPECT_EQUAL(query(pbuffer, WGL_PBUFFER_HEIGHT_ARB), 200);
    EXPECT_EQUAL(query(pbuffer, WGL_PBUFFER_LOST_ARB), FALSE);
    EXPECT_EQUAL(GetPixelFormat(dc), number);
    HGLRC context = wglCreateContext(dc);
    REQUIRE(wglMakeCurrent(dc, context));
    set_color(GREEN);
    draw_plane_at(0);
    EXPECT_AREA(0, 0, 300, 200, GREEN);
    draw_to(NULL);
    EXPECT_PIXEL(0, 0, RED);
    EXPECT(wglDeleteContext(context));
    EXPECT_FAILURE(WGL(ReleasePbufferDCARB)(pbuffer, test_surface()->dc), ERROR_DC_NOT_FOUND);
    EXPECT_EQUAL(WGL(ReleasePbufferDCARB)(pbuffer, dc), 1);
    EXPECT(WGL(DestroyPbufferARB)(pbuffer));
}

TEST(a_pbuffer_swaps_and_lasts_while_it_is_current)
{
    HPBUFFERARB pbuffer = CREATE(SIDE, SIDE, 0);
    draw_to(pbuffer);
    clear_to(BLUE);
    EXPECT(wglSwapLayerBuffers(wglGetCurrentDC(), WGL_SWAP_MAIN_PLANE));
    EXPECT(WGL(DestroyPbufferARB)(pbuffer));
    clear_to(GREEN);
    EXPECT_PIXEL(0, 0, GREEN);
    glReadBuffer(GL_FRONT);
    EXPECT_PIXEL(0, 0, BLUE);
    int value;
    EXPECT_FAILURE(WGL(QueryPbufferARB)(pbuffer, WGL_PBUFFER_WIDTH_ARB, &value), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(WGL(GetPbufferDCARB)(pbuffer), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(WGL(DestroyPbufferARB)(pbuffer), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(WGL(BindTexImageARB)(BAD_HANDLE, WGL_FRONT_LEFT_ARB), ERROR_INVALID_HANDLE);
}

TEST(bad_pbuffers_are_refused)
{
    HDC dc = test_surface()->dc;
    int not_for_pbuffers = choose_by_attributes((int[]){WGL_DRAW_TO_PBUFFER_ARB, FALSE, 0});
    EXPECT_FAILURE(WGL(CreatePbufferARB)(dc, not_for_pbuffers, SIDE, SIDE, NULL), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT_FAILURE(WGL(CreatePbufferARB)(dc, 0, SIDE, SIDE, NULL), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT_FAILURE(CREATE(0, SIDE, 0), ERROR_INVALID_DATA);
    EXPECT_FAILURE(CREATE(SIDE, SIDE, 0x1234, 1, 0), ERROR_INVALID_DATA);
    EXPECT_FAILURE(CREATE(SIDE, 2, AS_TEXTURE(RGB, 1D), 0), ERROR_INVALID_DATA);
    EXPECT_FAILURE(CREATE(SIDE, 2, AS_TEXTURE(RGB, CUBE_MAP), 0), ERROR_INVALID_DATA);
    EXPECT_FAILURE(CREATE(SIDE, SIDE, WGL_TEXTURE_FORMAT_ARB, WGL_TEXTURE_RGB_ARB, 0), ERROR_INVALID_DATA);
    EXPECT_FAILURE(CREATE(SIDE, SIDE, WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_2D_ARB, 0), ERROR_INVALID_DATA);
    EXPECT_FAILURE(CREATE(get_integer(GL_MAX_TEXTURE_SIZE) + 1, 2, AS_TEXTURE(RGB, 2D), 0), ERROR_INVALID_DATA);
    EXPECT_FAILURE(CREATE(INT32_MAX, 2, 0), ERROR_NO_SYSTEM_RESOURCES);
}

TEST(the_largest_pbuffer_is_as_wide_as_the_format_says)
{
    int name = WGL_MAX_PBUFFER_WIDTH_ARB, widest;
    REQUIRE(WGL(GetPixelFormatAttribivARB)(test_surface()->dc, test_surface()->pixel_format, 0, 1, &name, &widest));
    HPBUFFERARB pbuffer = CREATE(INT32_MAX, 3, WGL_PBUFFER_LARGEST_ARB, TRUE, 0);
    EXPECT_EQUAL(query(pbuffer, WGL_PBUFFER_WIDTH_ARB), widest);
    EXPECT_EQUAL(query(pbuffer, WGL_PBUFFER_HEIGHT_ARB), 3);
    WGL(DestroyPbufferARB)(pbuffer);
}

TEST(a_bound_pbuffer_textures_until_it_is_released)
{
    HPBUFFERARB pbuffer = CREATE(SIDE, SIDE, AS_TEXTURE(RGBA, 2D), 0);
    draw_to(pbuffer);
    clear_to(0x00FF0080);
    gl_fill(0, 0, SIDE / 2, SIDE / 2, BLUE);
    draw_to(NULL);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    EXPECT(WGL(BindTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB));
    EXPECT_FAILURE(WGL(BindTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB), ERROR_INVALID_OPERATION);
    EXPECT_FAILURE(WGL(BindTexImageARB)(pbuffer, WGL_AUX0_ARB), ERROR_INVALID_DATA);
    glEnable(GL_TEXTURE_2D);
    gl_fill(0, 0, TEST_SIZE, TEST_SIZE, WHITE);
    EXPECT_PIXEL(16, 16, BLUE);
    EXPECT_PIXEL(16, 48, 0x00FF0080);
    EXPECT(WGL(ReleaseTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB));
    EXPECT_EQUAL(texture_width(GL_TEXTURE_2D, 0), 0);
    WGL(DestroyPbufferARB)(pbuffer);
}

TEST(a_bound_pbuffer_does_not_swap)
{
    HPBUFFERARB pbuffer = CREATE(SIDE, SIDE, AS_TEXTURE(RGBA, 2D), 0);
    draw_to(pbuffer);
    clear_to(BLUE);
    EXPECT(SwapBuffers(wglGetCurrentDC()));
    clear_to(GREEN);
    EXPECT(WGL(BindTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB));
    EXPECT(SwapBuffers(wglGetCurrentDC()));
    EXPECT(WGL(ReleaseTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB));
    glReadBuffer(GL_FRONT);
    EXPECT_PIXEL(0, 0, BLUE);
    WGL(DestroyPbufferARB)(pbuffer);
}

TEST(a_new_image_or_deletion_releases_the_pbuffer)
{
    HPBUFFERARB pbuffer = CREATE(SIDE, 1, AS_TEXTURE(RGB, 1D), 0), plain = CREATE(SIDE, SIDE, 0);
    draw_to(pbuffer);
    clear_to(0xFF000000);
    glBindTexture(GL_TEXTURE_1D, 1);
    EXPECT(WGL(BindTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB));
    EXPECT_EQUAL(first_texel(GL_TEXTURE_1D, 0), RED);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    EXPECT(WGL(ReleaseTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB));
    EXPECT_EQUAL(texture_width(GL_TEXTURE_1D, 0), 2);
    EXPECT(WGL(BindTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB));
    glDeleteTextures(1, (GLuint[]){1});
    EXPECT(WGL(BindTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB));
    EXPECT_FAILURE(WGL(BindTexImageARB)(plain, WGL_BACK_LEFT_ARB), ERROR_INVALID_OPERATION);
    WGL(DestroyPbufferARB)(pbuffer);
    WGL(DestroyPbufferARB)(plain);
}

TEST(each_face_and_level_keeps_its_picture)
{
    enum { FACES = 6, LEVELS = 5 };
    HPBUFFERARB pbuffer = CREATE(SIDE, SIDE, AS_TEXTURE(RGBA, CUBE_MAP), WGL_MIPMAP_TEXTURE_ARB, TRUE, 0);
    draw_to(pbuffer);
    for (int i = 0; i < FACES * LEVELS; i++) {
        EXPECT(WGL(SetPbufferAttribARB)(pbuffer,
                                        (int[]){WGL_CUBE_MAP_FACE_ARB, WGL_TEXTURE_CUBE_MAP_POSITIVE_X_ARB + i / LEVELS,
                                                WGL_MIPMAP_LEVEL_ARB, i % LEVELS, 0}));
        clear_to((uint32_t)i << 8 | 0xFF);
    }
    EXPECT(WGL(SetPbufferAttribARB)(pbuffer, (int[]){WGL_MIPMAP_LEVEL_ARB, 99, 0}));
    EXPECT_EQUAL(query(pbuffer, WGL_MIPMAP_LEVEL_ARB), LEVELS - 1);
    EXPECT_EQUAL(query(pbuffer, WGL_CUBE_MAP_FACE_ARB), WGL_TEXTURE_CUBE_MAP_NEGATIVE_Z_ARB);
    EXPECT_FAILURE(WGL(SetPbufferAttribARB)(pbuffer, (int[]){WGL_CUBE_MAP_FACE_ARB, 1, 0}), ERROR_INVALID_DATA);
    draw_to(NULL);
    EXPECT(WGL(BindTexImageARB)(pbuffer, WGL_BACK_LEFT_ARB));
    for (int i = 0; i < FACES * LEVELS; i++) {
        GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X + i / LEVELS;
        EXPECT_EQUAL(texture_width(face, i % LEVELS), SIDE >> i % LEVELS);
        EXPECT_EQUAL(first_texel(face, i % LEVELS), i << 8 | 0xFF);
    }
    WGL(DestroyPbufferARB)(pbuffer);
}
