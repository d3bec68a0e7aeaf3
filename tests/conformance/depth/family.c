/* Depth clamp, the bounds test, clip control, floating-point depth and packed depth-stencil. */
#include "depth.h"

DEPTH_TEST(depth_clamp_replaces_the_near_and_far_planes)
{
    static const double ranges[][2] = {{0, 1}, {0.25, 0.5}, {0.75, 0.125}};
    glEnable(GL_DEPTH_CLAMP);
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        double near_z = ranges[i][0], far_z = ranges[i][1];
        test_case("range %g, %g", near_z, far_z);
        start(1, GL_ALWAYS);
        glDepthRange(near_z, far_z);
        draw_ramp(-0.5, 1.5);
        EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, WHITE);
        EXPECT_DEPTH(15, 9, near_z);
        EXPECT_DEPTH(20, 9, near_z + (far_z - near_z) * ramp_at(-0.5, 1.5, 20));
        EXPECT_DEPTH(48, 9, far_z);
        snapshot();
    }
}

DEPTH_TEST(depth_clamp_comes_after_the_offset_and_before_the_test)
{
    start(0.5, GL_LEQUAL);
    glEnable(GL_DEPTH_CLAMP);
    glDepthRange(0.25, 0.5);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(200, 0);
    draw_ramp(0, 1);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, WHITE);
    EXPECT_DEPTH(9, 9, 0.5);
}

DEPTH_TEST(depth_clamp_keeps_points_lines_and_the_raster_position)
{
    start(0.5, GL_ALWAYS);
    use_pixel_coordinates();
    glEnable(GL_DEPTH_CLAMP);
    glDepthRange(0.25, 0.75);
    glBegin(GL_POINTS);
    glVertex3f(4.5f, 4.5f, 30);
    glEnd();
    glBegin(GL_LINES);
    glVertex3f(0, 8.5f, -9);
    glVertex3f(32, 8.5f, -2);
    glEnd();
    GLfloat position[4];
    glRasterPos3f(1, 1, 5);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    EXPECT_DEPTH(4, 4, 0.75);
    EXPECT_DEPTH(9, 8, 0.25);
    EXPECT(get_integer(GL_CURRENT_RASTER_POSITION_VALID));
    EXPECT_NEAR(position[2], 0.75, 0);
}

/* The example in the issues of GL_ARB_depth_clamp. */
DEPTH_TEST(depth_clamp_holds_bitmaps_and_colour_images_to_the_present_range)
{
    start(1, GL_ALWAYS);
    use_pixel_coordinates();
    glEnable(GL_DEPTH_CLAMP);
    glDepthRange(0.1, 0.9);
    glRasterPos3f(0, 0, 4);
    glDepthRange(0.8, 0.2);
    glBitmap(1, 1, 0, 0, 1, 0, (const GLubyte[]){0x80});
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (const GLubyte[4]){0});
    glBitmap(0, 0, 0, 0, 1, 0, NULL);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (const GLfloat[]){0.125f});
    glDisable(GL_DEPTH_CLAMP);
    glBitmap(1, 1, -1, 0, 0, 0, (const GLubyte[]){0x80});
    EXPECT_DEPTH(0, 0, 0.8);
    EXPECT_DEPTH(1, 0, 0.8);
    EXPECT_DEPTH(2, 0, 0.125);
    EXPECT_DEPTH(3, 0, 0.9f);
}

DEPTH_TEST(depth_clamp_still_cuts_what_is_behind_the_eye)
{
    start(1, GL_LEQUAL);
    glEnable(GL_DEPTH_CLAMP);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 2);
    glBegin(GL_TRIANGLES);
    glVertex3f(-4000, -0.5f, -1000);
    glVertex3f(4000, -0.5f, -1000);
    glVertex3f(0, -0.5f, 1000);
    glEnd();
    EXPECT_AREA(0, 0, TEST_SIZE, 32, WHITE);
    EXPECT_AREA(0, 32, TEST_SIZE, 32, BLACK);
    EXPECT_DEPTH(32, 4, 0);
    EXPECT_DEPTH(32, 28, 1);
}

static void start_bounded(double low, double high)
{
    start(1, GL_ALWAYS);
    set_color(BLACK);
    draw_ramp(0, 1);
    set_color(WHITE);
    glEnable(GL_DEPTH_BOUNDS_TEST_EXT);
    glDepthBoundsEXT(low, high);
}

DEPTH_TEST(the_bounds_test_looks_at_the_stored_depth_even_with_the_depth_test_off)
{
    start_bounded(0.25, 0.75);
    glDisable(GL_DEPTH_TEST);
    draw_flat(0.9);
    EXPECT_AREA(0, 0, 16, TEST_SIZE, BLACK);
    EXPECT_AREA(16, 0, 32, TEST_SIZE, WHITE);
    EXPECT_AREA(48, 0, 16, TEST_SIZE, BLACK);
}

DEPTH_TEST(the_bounds_are_inclusive_and_clears_ignore_them)
{
    start_bounded(0.3, 0.3);
    start(0.3, GL_ALWAYS);
    draw_flat(0.9);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, WHITE);
    set_color(RED);
    draw_flat(0.3);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, WHITE);
    EXPECT_DEPTH(9, 9, 0.9);
}

TEST(a_fragment_out_of_bounds_leaves_the_stencil_alone)
{
    start_bounded(-4, 0.5);
    EXPECT_NEAR(get_double(GL_DEPTH_BOUNDS_EXT), 0, 0);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    draw_flat(0.5);
    EXPECT_EQUAL(read_stencil(31, 9), 1);
    EXPECT_EQUAL(read_stencil(32, 9), 0);
}

TEST_WITH(without_a_buffer_the_bounds_test_passes, .depth = NO_BITS)
{
    start_bounded(0.5, 0.5);
    draw_flat(0.9);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, WHITE);
}

DEPTH_TEST(zero_to_one_moves_the_near_plane_and_the_mapping)
{
    start(1, GL_ALWAYS);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glDepthRange(0.75, 0.25);
    draw_ramp(0, 1);
    EXPECT_AREA(0, 0, 32, TEST_SIZE, BLACK);
    EXPECT_AREA(32, 0, 32, TEST_SIZE, WHITE);
    EXPECT_DEPTH(40, 9, 0.75 - 0.5 * ramp_at(-1, 1, 40));
    GLfloat position[4];
    glRasterPos3f(0, 0, 0.25f);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    EXPECT_NEAR(position[2], 0.625, 1e-7);
    glRasterPos3f(0, 0, -0.25f);
    EXPECT(!get_integer(GL_CURRENT_RASTER_POSITION_VALID));
}

TEST(an_upper_left_origin_flips_y_and_keeps_the_facing)
{
    start(1, GL_ALWAYS);
    glClipControl(GL_UPPER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    glEnable(GL_CULL_FACE);
    glRectf(-1, -1, 1, 0);
    EXPECT_AREA(0, 0, TEST_SIZE, 32, BLACK);
    EXPECT_AREA(0, 32, TEST_SIZE, 32, WHITE);
}

TEST(reversed_float_depth_parts_surfaces_at_any_distance)
{
    bind_target(GL_DEPTH_COMPONENT32F, TEST_SIZE, TEST_SIZE, 0);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glMatrixMode(GL_PROJECTION);
    /* No far plane: depth is 1 / distance. */
    glLoadMatrixf((const GLfloat[]){1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0});
    glMatrixMode(GL_MODELVIEW);
    for (int power = 1; power < 60; power += 6) {
        float distance = ldexpf(1.3f, power);
        test_case("distance %g", distance);
        start(0, GL_GREATER);
        for (int i = 0; i < 3; i++) {
            glLoadIdentity();
            glScalef(2 * distance, 2 * distance, distance);
            set_color(i == 1 ? GREEN : RED);
            draw_plane_at(i == 1 ? -1 : -1.000001f);
        }
        EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, GREEN);
        EXPECT_NEAR(read_depth(9, 9) * distance, 1, 0x1p-22);
        snapshot();
    }
}

TEST(packed_pixels_carry_depth_above_stencil)
{
    GLuint word = 0x12345678;
    start(1, GL_NEVER);
    glWindowPos2i(3, 3);
    /* They bypass the tests, but not the masks. */
    glStencilMask(0x0F);
    glDrawPixels(1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &word);
    EXPECT_EQUAL(stored_at(3, 3), 0x123456);
    EXPECT_EQUAL(read_stencil(3, 3), 0x08);
    glStencilMask(0xFF);
    glDepthMask(GL_FALSE);
    glWindowPos2i(5, 5);
    glCopyPixels(3, 3, 1, 1, GL_DEPTH_STENCIL);
    glReadPixels(5, 5, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &word);
    EXPECT_EQUAL(word, 0xFFFFFF08);
}

TEST(each_half_of_a_packed_buffer_survives_the_others_writes)
{
    static const GLenum formats[] = {GL_DEPTH24_STENCIL8, GL_DEPTH32F_STENCIL8};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        struct {
            float depth;
            GLuint stencil;
        } pixel;
        bind_target(formats[i], TEST_SIZE, TEST_SIZE, 0);
        glClearStencil(0xA5);
        start(1, GL_LESS);
        glClear(GL_DEPTH_BUFFER_BIT);
        draw_flat(0.25);
        EXPECT_EQUAL(read_stencil(9, 9), 0xA5);
        glClearStencil(0x3C);
        glClear(GL_STENCIL_BUFFER_BIT);
        glReadPixels(9, 9, 1, 1, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, &pixel);
        EXPECT_NEAR(pixel.depth, 0.25, 0x1p-23);
        EXPECT_EQUAL(pixel.stencil & 255, 0x3C);
    }
}

DEPTH_TEST(a_blit_moves_every_bit)
{
    GLuint source = bind_target_like_this(TEST_SIZE, TEST_SIZE, 0);
    start(1, GL_ALWAYS);
    draw_ramp(0.123, 0.987);
    uint32_t *before = snapshot();
    GLuint target = bind_target_like_this(TEST_SIZE, TEST_SIZE, 0);
    start(0, GL_NEVER);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
    glBlitFramebuffer(0, 0, TEST_SIZE, TEST_SIZE, TEST_SIZE, 0, 0, TEST_SIZE, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, target);
    uint32_t *after = snapshot();
    for (int x = 0; x < TEST_SIZE; x++)
        EXPECT_EQUAL(after[x], before[TEST_SIZE - 1 - x]);
}

DEPTH_TEST(each_sample_has_its_own_depth)
{
    GLuint resolved = bind_target_like_this(TEST_SIZE, TEST_SIZE, 0);
    bind_target_like_this(TEST_SIZE, TEST_SIZE, 4);
    /* The planes cross at the centres of column 32, with two samples to each side. */
    start(1, GL_LESS);
    set_color(RED);
    draw_flat(ramp_at(0, 1, 32));
    set_color(GREEN);
    draw_ramp(0, 1);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved);
    glBlitFramebuffer(0, 0, TEST_SIZE, TEST_SIZE, 0, 0, TEST_SIZE, TEST_SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, resolved);
    EXPECT_PIXEL(31, 9, GREEN);
    EXPECT_PIXEL_NEAR(32, 9, 0x808000FF, 1);
    EXPECT_PIXEL(33, 9, RED);
}
