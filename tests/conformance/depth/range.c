/* glDepthRange: the mapping of normalised z to window z, wherever it shows. */
#include "depth.h"

static const double ranges[][2] = {{0, 1}, {1, 0}, {0.25, 0.75}, {0.9, 0.1}, {0.3, 0.3}, {0, 0}, {1, 1}, {0, 0.001}};

static double mapped(const double range[2], double z)
{
    return (range[1] - range[0]) / 2 * z + (range[1] + range[0]) / 2;
}

static void expect_range(Place place, double near_z, double far_z)
{
    GLdouble range[2] = {-1, -1};
    glGetDoublev(GL_DEPTH_RANGE, range);
    expect_near(place, "near", range[0], near_z, 0);
    expect_near(place, "far", range[1], far_z, 0);
}

TEST(the_range_starts_at_zero_and_one)
{
    expect_range(HERE, 0, 1);
}

TEST(both_ends_are_clamped)
{
    glDepthRange(-3, 7);
    expect_range(HERE, 0, 1);
    glDepthRange(1e300, -1e300);
    expect_range(HERE, 1, 0);
    glDepthRangef(2, 0.5f);
    expect_range(HERE, 1, 0.5);
    glDepthRangef(-INFINITY, INFINITY);
    expect_range(HERE, 0, 1);
}

DEPTH_TEST(clamped_ends_are_what_is_mapped_to)
{
    start(1, GL_ALWAYS);
    glDepthRange(-1, 3);
    draw_plane_at(-0.5f);
    EXPECT_DEPTH(8, 8, 0.25);
}

DEPTH_TEST(normalised_z_runs_from_minus_one_to_one)
{
    start(0.5, GL_ALWAYS);
    draw_plane_at(-1);
    EXPECT_EQUAL(stored_at(8, 8), 0);
    draw_plane_at(0);
    EXPECT_DEPTH(8, 8, 0.5);
    draw_plane_at(1);
    EXPECT_NEAR(read_depth(8, 8), 1, 0);
}

DEPTH_TEST(reversed_range_maps_near_to_one)
{
    start(1, GL_LESS);
    glDepthRangef(1, 0);
    draw_plane_at(0.5f);
    EXPECT_DEPTH(8, 8, 0.25);
}

DEPTH_TEST(polygons_are_mapped)
{
    start(1, GL_ALWAYS);
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        test_case("range %g, %g", ranges[i][0], ranges[i][1]);
        glDepthRange(ranges[i][0], ranges[i][1]);
        draw_ramp(0, 1);
        for (int x = 0; x < TEST_SIZE; x += 9)
            EXPECT_DEPTH(x, 20, mapped(ranges[i], ramp_at(-1, 1, x)));
        snapshot();
    }
}

DEPTH_TEST(points_lines_and_bitmaps_are_mapped)
{
    start(1, GL_ALWAYS);
    use_pixel_coordinates();
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        test_case("range %g, %g", ranges[i][0], ranges[i][1]);
        glDepthRange(ranges[i][0], ranges[i][1]);
        glBegin(GL_POINTS);
        glVertex3f(4.5f, 4.5f, 0.5f);
        glEnd();
        glBegin(GL_LINES);
        glVertex3f(0.5f, 8.5f, -1);
        glVertex3f(32.5f, 8.5f, 1);
        glEnd();
        glRasterPos3f(12, 12, -0.25f);
        glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){0x80});
        EXPECT_DEPTH(4, 4, mapped(ranges[i], 0.5));
        EXPECT_DEPTH(8, 8, mapped(ranges[i], -0.5));
        EXPECT_DEPTH(12, 12, mapped(ranges[i], -0.25));
        snapshot();
    }
}

DEPTH_TEST(depth_is_linear_on_the_screen_under_perspective)
{
    start(1, GL_LESS);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 9);
    /* Window depth is far (d - near) / (d (far - near)): 9/16 at a distance of 2, and 63/64 at 8. */
    glBegin(GL_QUADS);
    glVertex3f(-2, -2, -2);
    glVertex3f(8, -8, -8);
    glVertex3f(8, 8, -8);
    glVertex3f(-2, 2, -2);
    glEnd();
    for (int x = 0; x < TEST_SIZE; x += 7)
        EXPECT_DEPTH(x, 30, ramp_at(9.0 / 16, 63.0 / 64, x));
}

DEPTH_TEST(the_range_does_not_move_the_clip_planes)
{
    start(1, GL_ALWAYS);
    glDepthRange(0.4, 0.6);
    draw_ramp(-0.5, 1.5);
    EXPECT_AREA(0, 0, 16, TEST_SIZE, BLACK);
    EXPECT_AREA(16, 0, 32, TEST_SIZE, WHITE);
    EXPECT_AREA(48, 0, 16, TEST_SIZE, BLACK);
    EXPECT_DEPTH(20, 5, 0.4 + 0.2 * ramp_at(-0.5, 1.5, 20));
    snapshot();
}

DEPTH_TEST(each_draw_keeps_the_range_it_was_sent_with)
{
    start(1, GL_ALWAYS);
    use_pixel_coordinates();
    for (int x = 0; x < TEST_SIZE; x++) {
        glDepthRange(x / 64.0, 1);
        glRecti(x, 0, x + 1, 8);
    }
    glDepthRange(0, 0);
    for (int x = 0; x < TEST_SIZE; x++)
        EXPECT_DEPTH(x, 4, (x / 64.0 + 1) / 2);
}

DEPTH_TEST(clears_and_depth_images_are_not_mapped)
{
    glDepthRange(0.9, 0.8);
    start(0.25, GL_ALWAYS);
    EXPECT_DEPTH(8, 8, 0.25);
    glRasterPos2f(-1, -1);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (const float[]){0.125f});
    EXPECT_DEPTH(0, 0, 0.125);
}

TEST(the_raster_position_is_mapped_when_it_is_set)
{
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        test_case("range %g, %g", ranges[i][0], ranges[i][1]);
        GLfloat position[4];
        glDepthRange(ranges[i][0], ranges[i][1]);
        glRasterPos4f(0, 0, 1, 2);
        glDepthRange(0, 1);
        glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
        EXPECT_NEAR(position[2], mapped(ranges[i], 0.5), 1e-7);
    }
}

TEST(the_window_position_is_clamped_and_then_mapped)
{
    static const float cases[][2] = {{-2, 0.75f}, {0, 0.75f}, {0.25f, 0.625f}, {1, 0.25f}, {5, 0.25f}};
    glDepthRange(0.75, 0.25);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        GLfloat position[4];
        glWindowPos3f(1, 1, cases[i][0]);
        glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
        EXPECT_NEAR(position[2], cases[i][1], 1e-7);
    }
}

TEST_EACH_DEPTH(feedback_is_mapped)
{
    GLfloat buffer[8];
    glFeedbackBuffer(COUNT_OF(buffer), GL_3D, buffer);
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        test_case("range %g, %g", ranges[i][0], ranges[i][1]);
        glDepthRange(ranges[i][0], ranges[i][1]);
        glRenderMode(GL_FEEDBACK);
        glBegin(GL_POINTS);
        glVertex3f(0, 0, -0.5f);
        glEnd();
        EXPECT_EQUAL(glRenderMode(GL_RENDER), 4);
        EXPECT_NEAR(buffer[3], mapped(ranges[i], -0.5), 1e-7);
    }
}

TEST_EACH_DEPTH(selection_is_mapped_and_scaled_to_32_bits)
{
    GLuint buffer[8];
    glSelectBuffer(COUNT_OF(buffer), buffer);
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        test_case("range %g, %g", ranges[i][0], ranges[i][1]);
        glDepthRange(ranges[i][0], ranges[i][1]);
        glRenderMode(GL_SELECT);
        draw_ramp(0.25, 1);
        EXPECT_EQUAL(glRenderMode(GL_RENDER), 1);
        double a = mapped(ranges[i], -0.5), b = mapped(ranges[i], 1);
        EXPECT_NEAR(buffer[1], fmin(a, b) * UINT32_MAX, 256);
        EXPECT_NEAR(buffer[2], fmax(a, b) * UINT32_MAX, 256);
    }
}
