/* Polygon offset: factor * m + units * r. */
#include "depth.h"

static const GLenum modes[] = {GL_FILL, GL_LINE, GL_POINT};
static const GLenum switches[] = {GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT};

static void offset_fill(float factor, float units)
{
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(factor, units);
}

/* Pixel 8, 8 is its corner, and so is drawn in every mode. Depth is 0.25 there, and rises 1/128 a pixel upwards. */
static void draw_wedge(void)
{
    glPointSize(3);
    glBegin(GL_TRIANGLES);
    glVertex3f(8.25f, 8.25f, -0.5f);
    glVertex3f(40.25f, 8.25f, -0.5f);
    glVertex3f(8.25f, 40.25f, 0);
    glEnd();
}

DEPTH_TEST(the_factor_scales_the_slope_per_pixel)
{
    static const float factors[] = {1, -1, 0.5f, 7, -3.25f};
    start(1, GL_ALWAYS);
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        test_case("factor %g", factors[i]);
        offset_fill(factors[i], 0);
        draw_ramp(0.25, 0.75);
        EXPECT_DEPTH(20, 20, ramp_at(0.25, 0.75, 20) + factors[i] / 128.0);
        draw_ramp(0.75, 0.25);
        EXPECT_DEPTH(20, 20, ramp_at(0.75, 0.25, 20) + factors[i] / 128.0);
        draw_flat(0.5);
        EXPECT_DEPTH(20, 20, 0.5);
    }
}

DEPTH_TEST(the_slope_is_the_largest_in_any_direction)
{
    /* The specification allows anything from the larger partial derivative to the gradient's length. */
    start(1, GL_ALWAYS);
    use_pixel_coordinates();
    for (int i = 0; i < 24; i++) {
        double dx = random_between(-64, 64) / 32768.0, dy = random_between(-64, 64) / 32768.0;
        test_case("slopes %g, %g", dx, dy);
        offset_fill(8, 0);
        glBegin(GL_TRIANGLES);
        glVertex3d(0, 0, 0);
        glVertex3d(i & 1 ? 64 : 0, i & 1 ? 0 : 64, 128 * (i & 1 ? dx : dy));
        glVertex3d(i & 1 ? 0 : 64, i & 1 ? 64 : 0, 128 * (i & 1 ? dy : dx));
        glEnd();
        double offset = read_depth(10, 10) - (0.5 + 10.5 * (dx + dy)), slack = 3 * depth_unit();
        EXPECT(offset >= 8 * fmax(fabs(dx), fabs(dy)) - slack);
        EXPECT(offset <= 8 * hypot(dx, dy) + slack);
        snapshot();
    }
}

DEPTH_TEST(the_slope_is_in_window_space)
{
    start(1, GL_ALWAYS);
    offset_fill(4, 0);
    glDepthRange(0.75, 0.5);
    glViewport(0, 0, 32, 64);
    draw_ramp(0, 1);
    EXPECT_DEPTH(10, 10, 0.75 - 0.25 * 10.5 / 32 + 4 * 0.25 / 32);
}

DEPTH_TEST(a_clipped_polygon_keeps_its_slope)
{
    start(1, GL_ALWAYS);
    offset_fill(2, 0);
    glEnable(GL_CLIP_PLANE0);
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){0, 1, 0, 0.5});
    draw_ramp(-0.5, 1.5);
    for (int x = 17; x < 45; x += 3)
        EXPECT_DEPTH(x, 16 + x, ramp_at(-0.5, 1.5, x) + 2 * 2.0 / 64);
    snapshot();
}

DEPTH_TEST(one_unit_always_resolves)
{
    for (int i = 0; i < 40; i++) {
        double left = random_real(0.001, 0.999), right = i % 2 ? left : random_real(0.001, 0.999);
        test_case("from %.9g to %.9g", left, right);
        start(1, GL_LESS);
        offset_fill(0, 0);
        set_color(RED);
        draw_ramp(left, right);
        glDepthMask(GL_FALSE);
        set_color(GREEN);
        offset_fill(0, -1);
        draw_ramp(left, right);
        EXPECT_EQUAL(count_pixels(GREEN), TEST_SIZE * TEST_SIZE);
        glDepthFunc(GL_GREATER);
        set_color(WHITE);
        offset_fill(0, 1);
        draw_ramp(left, right);
        EXPECT_EQUAL(count_pixels(WHITE), TEST_SIZE * TEST_SIZE);
        glDepthMask(GL_TRUE);
    }
}

/* r is one unit, but no less than 2^-23: the step of the floats that vertices are made of. */
TEST_EACH_DEPTH(r_is_the_smallest_step_that_resolves)
{
    double step = fmax(1, ldexp(1, get_integer(GL_DEPTH_BITS) - 23));
    start(1, GL_ALWAYS);
    draw_flat(0.375);
    double plain = stored_at(8, 8);
    for (int units = -1000; units <= 1000; units += 125) {
        offset_fill(0, (float)units);
        draw_flat(0.375);
        EXPECT_NEAR(stored_at(8, 8) - plain, units * step, 0);
    }
}

DEPTH_TEST(the_range_does_not_scale_the_units)
{
    start(1, GL_ALWAYS);
    offset_fill(0, 512);
    draw_plane_at(0.25f);
    uint32_t wide = stored_at(8, 8);
    glDepthRange(0.75, 0.5);
    draw_plane_at(0);
    EXPECT_EQUAL(stored_at(8, 8), wide);
}

DEPTH_TEST(the_offset_comes_before_the_test_and_the_write)
{
    start(0.5, GL_LESS);
    offset_fill(-16, 0);
    draw_ramp(0.5, 0.75);
    EXPECT_AREA(0, 0, 16, TEST_SIZE, WHITE);
    EXPECT_AREA(16, 0, 48, TEST_SIZE, BLACK);
    EXPECT_DEPTH(4, 4, ramp_at(0.5, 0.75, 4) - 1.0 / 16);
}

DEPTH_TEST(the_sum_is_clamped_for_each_fragment)
{
    start(0.5, GL_ALWAYS);
    offset_fill(32, 0);
    draw_ramp(0, 1);
    EXPECT_DEPTH(10, 4, ramp_at(0, 1, 10) + 0.5);
    EXPECT_NEAR(read_depth(40, 4), 1, 0);
    offset_fill(-32, 0);
    draw_ramp(0, 1);
    EXPECT_EQUAL(stored_at(10, 4), 0);
    EXPECT_DEPTH(40, 4, ramp_at(0, 1, 40) - 0.5);
    EXPECT_EQUAL(count_pixels(WHITE), TEST_SIZE * TEST_SIZE);
}

DEPTH_TEST(the_sum_may_leave_the_depth_range)
{
    start(0.5, GL_ALWAYS);
    glDepthRange(0.25, 0.5);
    offset_fill(64, 0);
    draw_ramp(0, 1);
    EXPECT_DEPTH(32, 4, ramp_at(0.25, 0.5, 32) + 0.25);
}

DEPTH_TEST(huge_offsets_saturate)
{
    start(0.5, GL_ALWAYS);
    offset_fill(3e38f, 3e38f);
    draw_ramp(0.25, 0.75);
    EXPECT_NEAR(read_depth(9, 9), 1, 0);
    offset_fill(0, -3e38f);
    draw_ramp(0.25, 0.75);
    EXPECT_EQUAL(stored_at(9, 9), 0);
}

DEPTH_TEST(each_switch_serves_its_own_polygon_mode_with_the_polygons_slope)
{
    use_pixel_coordinates();
    glLineWidth(3);
    glPolygonOffset(8, 0);
    for (size_t mode = 0; mode < COUNT_OF(modes); mode++) {
        glPolygonMode(GL_FRONT_AND_BACK, modes[mode]);
        /* The bottom edge and the corners have no slope of their own. */
        int x = modes[mode] == GL_POINT ? 8 : 20;
        start(1, GL_ALWAYS);
        draw_wedge();
        double plain = read_depth(x, 8);
        EXPECT_NEAR(plain, 0.25, 0.01);
        for (size_t on = 0; on < COUNT_OF(switches); on++) {
            test_case("mode %#x, switch %#x", modes[mode], switches[on]);
            glEnable(switches[on]);
            draw_wedge();
            glDisable(switches[on]);
            EXPECT_DEPTH(x, 8, plain + (on == mode ? 8.0 / 128 : 0));
            snapshot();
        }
    }
}

DEPTH_TEST(each_face_follows_its_own_mode)
{
    start(1, GL_ALWAYS);
    use_pixel_coordinates();
    glLineWidth(3);
    glPolygonMode(GL_BACK, GL_LINE);
    glEnable(GL_POLYGON_OFFSET_LINE);
    glPolygonOffset(8, 0);
    draw_wedge();
    EXPECT_DEPTH(20, 8, 0.25 + 0.25 / 128);
    glFrontFace(GL_CW);
    draw_wedge();
    EXPECT_DEPTH(20, 8, 0.25 + 8.0 / 128);
}

DEPTH_TEST(true_lines_points_and_images_get_no_offset)
{
    start(1, GL_ALWAYS);
    use_pixel_coordinates();
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        glEnable(switches[i]);
    glPolygonOffset(8, 4000);
    glBegin(GL_LINES);
    glVertex3f(0.5f, 8.5f, -1);
    glVertex3f(32.5f, 8.5f, 1);
    glEnd();
    glPointSize(5);
    glBegin(GL_POINTS);
    glVertex3f(20.5f, 20.5f, 0.5f);
    glEnd();
    glRasterPos3f(30, 30, -0.25f);
    glBitmap(1, 1, 0, 0, 2, 0, (const GLubyte[]){0x80});
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "abcd");
    EXPECT_DEPTH(8, 8, 0.25);
    EXPECT_DEPTH(21, 21, 0.75);
    EXPECT_DEPTH(30, 30, 0.375);
    EXPECT_DEPTH(32, 30, 0.375);
}

TEST_EACH_DEPTH(feedback_and_selection_get_no_offset)
{
    GLfloat feedback[64];
    GLuint hits[8];
    glFeedbackBuffer(COUNT_OF(feedback), GL_3D, feedback);
    glSelectBuffer(COUNT_OF(hits), hits);
    use_pixel_coordinates();
    offset_fill(8, 4000);
    glRenderMode(GL_FEEDBACK);
    draw_wedge();
    EXPECT_EQUAL(glRenderMode(GL_SELECT), 11);
    EXPECT_NEAR(feedback[4] + feedback[7] + feedback[10], 0.25 + 0.25 + 0.5, 1e-7);
    draw_wedge();
    EXPECT_EQUAL(glRenderMode(GL_RENDER), 1);
    EXPECT_NEAR(hits[1], 0.25 * UINT32_MAX, 1);
    EXPECT_NEAR(hits[2], 0.5 * UINT32_MAX, 1);
}

DEPTH_TEST(the_offset_clamp_limits_one_sign)
{
    /* The factor, the clamp, and the offset that results on a slope of 1/128. */
    static const float cases[][3] = {{16, 0, 0.125f},          {16, 0.03125f, 0.03125f},    {16, 0.25f, 0.125f},
                                     {16, -0.03125f, 0.125f},  {-16, -0.03125f, -0.03125f}, {-16, -0.25f, -0.125f},
                                     {-16, 0.03125f, -0.125f}, {16, NAN, 0.125f},           {16, INFINITY, 0.125f},
                                     {16, 0x1p-140f, 0},       {-16, -0x1p-140f, 0}};
    start(1, GL_ALWAYS);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("factor %g, clamp %g", cases[i][0], cases[i][1]);
        glPolygonOffsetClampEXT(cases[i][0], 0, cases[i][1]);
        draw_ramp(0.25, 0.75);
        EXPECT_DEPTH(20, 20, ramp_at(0.25, 0.75, 20) + cases[i][2]);
    }
}

TEST(plain_polygon_offset_resets_the_clamp)
{
    glPolygonOffsetClampEXT(1, 2, 0.5f);
    EXPECT_NEAR(get_double(GL_POLYGON_OFFSET_CLAMP), 0.5, 0);
    glPolygonOffset(1, 2);
    EXPECT_NEAR(get_double(GL_POLYGON_OFFSET_CLAMP), 0, 0);
}

DEPTH_TEST(the_bias_of_the_old_extension_is_in_window_depth)
{
    REQUIRE(has_extension("GL_EXT_polygon_offset"));
    start(1, GL_ALWAYS);
    glEnable(GL_POLYGON_OFFSET_EXT);
    glPolygonOffsetEXT(2, 0.125f);
    draw_ramp(0.25, 0.75);
    EXPECT_DEPTH(20, 20, ramp_at(0.25, 0.75, 20) + 2.0 / 128 + 0.125);
    EXPECT_NEAR(get_double(GL_POLYGON_OFFSET_FACTOR_EXT), 2, 0);
    EXPECT_NEAR(get_double(GL_POLYGON_OFFSET_BIAS_EXT), 0.125, 1e-7);
    glPolygonOffset(0, 0);
    draw_flat(0.5);
    EXPECT_DEPTH(20, 20, 0.5);
}

TEST(in_a_float_buffer_r_follows_the_polygons_largest_exponent)
{
    bind_target(GL_DEPTH_COMPONENT32F, TEST_SIZE, TEST_SIZE, 0);
    start(1, GL_ALWAYS);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    offset_fill(0, 1024);
    for (int exponent = -1; exponent > -100; exponent -= 7) {
        test_case("exponent %d", exponent);
        float top = ldexpf(1.5f, exponent), low = top / 16;
        double r = ldexp(1, exponent - 23);
        glBegin(GL_TRIANGLES);
        glVertex3f(-1, -1, low);
        glVertex3f(1, -1, low);
        glVertex3f(-1, 1, top);
        glEnd();
        EXPECT_NEAR(read_depth(4, 0), low + (top - low) / 128.0 + 1024 * r, r);
        snapshot();
    }
}
