/* The pixel path: storage, transfer, maps and zoom. */
#include "drawing.h"

static void draw_words(int width, int height, const uint32_t *colors)
{
    glDrawPixels(width, height, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, colors);
}

TEST(zoom_gives_each_pixel_the_centres_inside_its_rectangle)
{
    static const float zooms[] = {1, 3, 2.5f, 0.5f, 0.75f, -1, -2.25f};
    uint32_t image[8][8];
    for (int i = 0; i < 64; i++)
        image[i / 8][i % 8] = (uint32_t)(i + 1) << 24 | 0xFF;
    for (size_t i = 0; i < COUNT_OF(zooms); i++) {
        float zoom_x = zooms[i], zoom_y = zooms[(i + 3) % COUNT_OF(zooms)];
        test_case("zoom %g, %g", zoom_x, zoom_y);
        start();
        glWindowPos2f(30.125f, 29.875f);
        glPixelZoom(zoom_x, zoom_y);
        draw_words(8, 8, image[0]);
        uint32_t pixels[TEST_SIZE][TEST_SIZE];
        glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, pixels);
        for (int y = 0; y < TEST_SIZE; y++)
            for (int x = 0; x < TEST_SIZE; x++) {
                double column = (x + 0.5 - 30.125) / zoom_x, row = (y + 0.5 - 29.875) / zoom_y;
                bool inside = column >= 0 && column < 8 && row >= 0 && row < 8;
                EXPECT_EQUAL(pixels[y][x], inside ? image[(int)row][(int)column] : BLACK);
            }
    }
}

TEST(a_zoomed_copy_over_itself_reads_before_it_writes)
{
    start();
    glRasterPos2i(0, 0);
    draw_words(3, 1, (const uint32_t[]){RED, GREEN, BLUE});
    glPixelZoom(2, 2);
    glCopyPixels(0, 0, 3, 1, GL_COLOR);
    EXPECT_AREA(0, 0, 2, 2, RED);
    EXPECT_AREA(2, 0, 2, 2, GREEN);
    EXPECT_AREA(4, 0, 2, 2, BLUE);
}

TEST(colours_are_scaled_biased_clamped_and_then_mapped)
{
    start();
    glRasterPos2i(0, 0);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelTransferf(GL_GREEN_BIAS, 3);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, (const GLfloat[]){0, 0.2f, 1});
    glPixelMapusv(GL_PIXEL_MAP_G_TO_G, 2, (const GLushort[]){0, 0x6666});
    glPixelMapuiv(GL_PIXEL_MAP_A_TO_A, 1, (const GLuint[]){0x99999999});
    draw_words(1, 1, (const uint32_t[]){0x3800FFFF});
    glPopAttrib();
    EXPECT_PIXEL(0, 0, 0x33660099);
}

TEST(indices_become_colours_through_the_maps_and_skip_scale_and_bias)
{
    start();
    glRasterPos2i(0, 0);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, (const GLfloat[]){0, 0.2f, 0.4f, 0.6f});
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, (const GLfloat[]){1});
    glPixelTransferi(GL_INDEX_SHIFT, -1);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glPixelTransferf(GL_RED_SCALE, 0);
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_SHORT, (const GLshort[]){2, 12});
    glPixelTransferf(GL_RED_SCALE, 1);
    EXPECT_PIXEL(0, 0, 0x660000FF);
    EXPECT_PIXEL(1, 0, 0x990000FF);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, (const GLfloat[]){0, 0, 0});
    EXPECT_ERROR(GL_INVALID_VALUE);
}

TEST(stencil_images_are_mapped_and_masked)
{
    start();
    glRasterPos2i(0, 0);
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 2, (const GLuint[]){0x5A, 0xC3});
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glStencilMask(0x7F);
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_BITMAP, (const GLubyte[]){0x40});
    glPixelTransferi(GL_MAP_STENCIL, GL_FALSE);
    EXPECT_EQUAL(read_stencil(0, 0), 0x5A);
    EXPECT_EQUAL(read_stencil(1, 0), 0x43);
    EXPECT_PIXEL(0, 0, BLACK);
}

TEST(packing_touches_only_the_pixels_asked_for)
{
    GLushort words[24], expected[24];
    memset(words, 0xEE, sizeof words);
    memcpy(expected, words, sizeof words);
    clear_to(0x102030FF);
    glPixelStorei(GL_PACK_ROW_LENGTH, 5);
    glPixelStorei(GL_PACK_ALIGNMENT, 8);
    glPixelStorei(GL_PACK_SKIP_ROWS, 1);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 2);
    glReadPixels(0, 0, 2, 2, GL_LUMINANCE, GL_UNSIGNED_SHORT, words);
    /* Luminance is the sum of red, green and blue. */
    expected[10] = expected[11] = expected[18] = expected[19] = 0x6060;
    EXPECT(memcmp(words, expected, sizeof words) == 0);
}

TEST(image_fragments_are_textured_and_fogged_as_the_raster_position_says)
{
    start();
    use_texture(GL_TEXTURE_1D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 2, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, (const uint32_t[]){RED, GREEN});
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glTexCoord1f(0.75f);
    glRasterPos3f(0, 0, -0.6f);
    glTexCoord1f(0.25f);
    draw_words(1, 1, (const uint32_t[]){WHITE});
    EXPECT_PIXEL_NEAR(0, 0, 0x006600FF, 1);
}
