/* Colour-index mode. */
#include "drawing.h"

#define INDEX_TEST(rule) TEST_WITH(rule, .color_index = true)

static void start_indexed(float index)
{
    glDisable(GL_DITHER);
    glClearIndex(index);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    use_pixel_coordinates();
}

INDEX_TEST(the_context_says_which_mode_it_is_in)
{
    GLuint pixel;
    EXPECT_EQUAL(get_integer(GL_INDEX_MODE), 1);
    EXPECT_EQUAL(get_integer(GL_RGBA_MODE), 0);
    EXPECT(get_integer(GL_INDEX_BITS) >= 8);
    EXPECT_EQUAL(get_integer(GL_CURRENT_INDEX), 1);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glAccum(GL_LOAD, 1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(an_rgba_buffer_has_no_indices_to_read)
{
    read_index(0, 0);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

INDEX_TEST(indices_are_rounded_and_wrap_at_the_buffers_size)
{
    int count = 1 << get_integer(GL_INDEX_BITS);
    start_indexed((float)count + 7);
    EXPECT_EQUAL(read_index(9, 9), 7);
    glIndexf(41.75f);
    fill();
    EXPECT_EQUAL(read_index(9, 9), 42);
    glIndexi(count + 200);
    fill();
    EXPECT_EQUAL(read_index(9, 9), 200);
}

INDEX_TEST(indices_are_interpolated_or_flat)
{
    for (int flat = 0; flat < 2; flat++) {
        start_indexed(0);
        glShadeModel(flat ? GL_FLAT : GL_SMOOTH);
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 4; i++) {
            glIndexi(i < 2 ? 10 : 138);
            glVertex2i(i / 2 * TEST_SIZE, i % 2 * TEST_SIZE);
        }
        glEnd();
        for (int x = 0; x < TEST_SIZE; x += 7)
            EXPECT_EQUAL(read_index(x, 9), flat ? 138 : 11 + 2 * x);
    }
}

INDEX_TEST(the_index_mask_guards_bits_from_draws_and_clears_and_the_colour_mask_does_not)
{
    start_indexed(0xA5);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glIndexMask(0x0F);
    glIndexi(0x3C);
    fill();
    EXPECT_EQUAL(read_index(9, 9), 0xAC);
    glIndexMask(0xC0);
    start_indexed(0x40);
    EXPECT_EQUAL(read_index(9, 9), 0x6C);
}

INDEX_TEST(only_the_index_logic_op_applies)
{
    start_indexed(0xA5);
    use_plain_texture(RED);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ONE);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glIndexi(0x3C);
    fill();
    EXPECT_EQUAL(read_index(9, 9), 0x3C);
    glEnable(GL_INDEX_LOGIC_OP);
    glIndexi(0x0F);
    fill();
    EXPECT_EQUAL(read_index(9, 9), 0x33);
}

static void start_with_green_light(void)
{
    start_indexed(0);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, (const GLfloat[]){20, 120, 220});
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (const GLfloat[]){0, 1, 0, 1});
    glLightfv(GL_LIGHT0, GL_SPECULAR, (const GLfloat[]){0, 0, 0, 1});
}

INDEX_TEST(lighting_moves_between_the_materials_three_indices)
{
    /* With intensities d and s, the index is a + d (1 - s) (diffuse - a) + s (specular - a), at most the specular. */
    start_with_green_light();
    fill();
    EXPECT_EQUAL(read_index(9, 9), 20 + 59);
    glLightfv(GL_LIGHT0, GL_SPECULAR, (const GLfloat[]){1, 0, 0, 1});
    fill();
    EXPECT_EQUAL(read_index(9, 9), lround(20 + 0.59 * 0.7 * 100 + 0.3 * 200));
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (const GLfloat[]){9, 9, 9, 1});
    fill();
    EXPECT_EQUAL(read_index(9, 9), 220);
    glNormal3f(0, 0, -1);
    fill();
    EXPECT_EQUAL(read_index(9, 9), 20);
}

INDEX_TEST(lighting_follows_the_mode_of_the_framebuffer)
{
    GLuint rgba = bind_target(GL_DEPTH24_STENCIL8, TEST_SIZE, TEST_SIZE, 0);
    start_with_green_light();
    glMaterialfv(GL_FRONT, GL_AMBIENT, (const GLfloat[]){0, 0, 0, 1});
    fill();
    EXPECT_PIXEL(9, 9, 0x00CC00FF); /* The material's diffuse colour starts at 0.8. */
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    fill();
    EXPECT_EQUAL(read_index(9, 9), 20 + 59);
    glBindFramebuffer(GL_FRAMEBUFFER, rgba);
    fill();
    EXPECT_PIXEL(9, 9, 0x00CC00FF);
}

INDEX_TEST(two_sided_lighting_takes_the_back_indices)
{
    start_indexed(0);
    glEnable(GL_LIGHTING);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_BACK, GL_COLOR_INDEXES, (const GLfloat[]){77, 120, 220});
    glFrontFace(GL_CW);
    fill();
    EXPECT_EQUAL(read_index(9, 9), 77);
}

INDEX_TEST(fog_adds_a_share_of_its_index)
{
    start_indexed(0);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_INDEX, 80);
    glTranslatef(0, 0, -0.25f);
    glIndexi(100);
    fill();
    EXPECT_EQUAL(read_index(9, 9), 120);
}

INDEX_TEST(antialiasing_puts_coverage_in_the_low_four_bits)
{
    start_indexed(0);
    glEnable(GL_LINE_SMOOTH);
    glIndexi(0x53);
    draw_line(4, 8.5f, 40, 8.5f);
    draw_line(4, 20, 40, 20);
    EXPECT_EQUAL(read_index(20, 8), 0x5F);
    EXPECT_NEAR(read_index(20, 20), 0x57 + 0.5, 1);
}

INDEX_TEST(images_are_shifted_offset_and_mapped)
{
    start_indexed(0);
    glRasterPos2i(0, 0);
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelTransferi(GL_INDEX_OFFSET, 3);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){20});
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_I, 4, (const GLuint[]){50, 60, 70, 80});
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glRasterPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
    EXPECT_EQUAL(read_index(0, 0), 2 * 43 + 3);
    EXPECT_EQUAL(read_index(1, 0), 2 * 60 + 3);
}

INDEX_TEST(a_bitmap_takes_the_raster_index)
{
    start_indexed(3);
    glIndexi(90);
    glRasterPos2i(0, 0);
    glIndexi(4);
    glBitmap(2, 1, 0, 0, 0, 0, (const GLubyte[]){0x40});
    EXPECT_EQUAL(get_integer(GL_CURRENT_RASTER_INDEX), 90);
    EXPECT_EQUAL(read_index(0, 0), 3);
    EXPECT_EQUAL(read_index(1, 0), 90);
}

INDEX_TEST(reading_colours_goes_through_the_maps)
{
    start_indexed(1);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 2, (const GLfloat[]){0, 1});
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 2, (const GLfloat[]){0, 0.2f});
    EXPECT_PIXEL(0, 0, 0xFF000033);
}

INDEX_TEST(arrays_lists_evaluators_and_feedback_carry_an_index)
{
    GLfloat buffer[16];
    glIndexPointer(GL_UNSIGNED_BYTE, 0, (const GLubyte[]){200});
    glVertexPointer(2, GL_FLOAT, 0, (const GLfloat[]){0, 0});
    glEnableClientState(GL_INDEX_ARRAY);
    glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, 1);
    glEndList();
    glMap1f(GL_MAP1_INDEX, 0, 1, 1, 2, (const GLfloat[]){10, 50});
    glEnable(GL_MAP1_INDEX);
    glEnable(GL_MAP1_VERTEX_3);
    glFeedbackBuffer(COUNT_OF(buffer), GL_3D_COLOR, buffer);
    glRenderMode(GL_FEEDBACK);
    glCallList(1);
    glBegin(GL_POINTS);
    glEvalCoord1f(0.25f);
    glEnd();
    EXPECT_EQUAL(glRenderMode(GL_RENDER), 10);
    EXPECT_NEAR(buffer[4], 200, 0);
    EXPECT_NEAR(buffer[9], 20, 1e-5);
}
