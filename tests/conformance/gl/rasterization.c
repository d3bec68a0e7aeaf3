/* Points, lines, stipple and antialiasing. */
#include "drawing.h"

#define PI 3.14159265358979323846

/* Makes red the sum of coverages. */
static void start_smooth(GLenum kind)
{
    start();
    glEnable(kind);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
}

TEST(a_wide_point_is_a_square_of_rounded_size)
{
    start();
    glPointSize(3.4f);
    draw_point(10.9f, 10.1f);
    glPointSize(3.6f);
    draw_point(30.6f, 30.4f);
    EXPECT_AREA(9, 9, 3, 3, WHITE);
    EXPECT_AREA(29, 28, 4, 4, WHITE);
    EXPECT_NEAR(red_area(), 9 + 16, 0);
}

TEST(a_line_leaves_out_its_last_pixel)
{
    start();
    draw_line(4.5f, 4.5f, 14.5f, 4.5f);
    draw_line(30.5f, 40.5f, 30.5f, 20.5f);
    EXPECT_AREA(4, 4, 10, 1, WHITE);
    EXPECT_AREA(30, 21, 1, 20, WHITE);
    EXPECT_NEAR(red_area(), 30, 0);
}

/* Section 3.4.1 allows one pixel further left too, but programs are written for this. */
TEST(a_line_from_whole_x_to_whole_x_covers_the_pixels_between)
{
    start();
    draw_line(4, 2.5f, 9, 2.5f);
    draw_line(9, 3.5f, 4, 3.5f);
    EXPECT_AREA(4, 2, 5, 2, WHITE);
    EXPECT_NEAR(red_area(), 10, 0);
}

TEST(a_wide_line_is_thick_along_its_minor_axis)
{
    start();
    glLineWidth(5);
    draw_line(4.5f, 10.5f, 44.5f, 30.5f);
    EXPECT_AREA(24, 18, 1, 5, WHITE);
    EXPECT_NEAR(red_area(), 40 * 5, 0);
}

TEST(line_stipple_runs_on_along_a_strip_and_restarts_with_each_line)
{
    enum { PATTERN = 0x35C7, FACTOR = 3 };
    start();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(FACTOR, PATTERN);
    glBegin(GL_LINE_STRIP);
    glVertex2f(0.5f, 2.5f);
    glVertex2f(20.5f, 2.5f);
    glVertex2f(60.5f, 2.5f);
    glEnd();
    glLineWidth(3);
    draw_line(0.5f, 8.5f, 20.5f, 8.5f);
    draw_line(20.5f, 8.5f, 60.5f, 8.5f);
    for (int x = 0; x < 60; x++) {
        EXPECT_PIXEL(x, 2, PATTERN >> x / FACTOR % 16 & 1 ? WHITE : BLACK);
        EXPECT_AREA(x, 7, 1, 3, PATTERN >> (x < 20 ? x : x - 20) / FACTOR % 16 & 1 ? WHITE : BLACK);
    }
}

TEST(polygon_stipple_is_fixed_to_the_window_and_spares_lines)
{
    GLubyte pattern[128];
    for (size_t i = 0; i < COUNT_OF(pattern); i++)
        pattern[i] = (GLubyte)random_bits();
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPolygonStipple(pattern);
    glEnable(GL_POLYGON_STIPPLE);
    start();
    glRecti(3, 5, TEST_SIZE, TEST_SIZE);
    for (int y = 5; y < TEST_SIZE; y += 3)
        for (int x = 3; x < TEST_SIZE; x++)
            EXPECT_PIXEL(x, y, pattern[y % 32 * 4 + x % 32 / 8] >> x % 8 & 1 ? WHITE : BLACK);
    glPolygonMode(GL_FRONT, GL_LINE);
    glRectf(0.5f, 1.5f, 60.5f, 3.5f);
    EXPECT_AREA(1, 1, 59, 1, WHITE);
}

TEST(a_smooth_point_covers_the_area_of_its_disc)
{
    for (int size = 2; size < 24; size += 3) {
        test_case("size %d", size);
        start_smooth(GL_POINT_SMOOTH);
        glPointSize((float)size);
        draw_point((float)random_real(30, 31), (float)random_real(30, 31));
        EXPECT_NEAR(red_area(), PI * size * size / 4, 0.5 + size / 16.0);
        EXPECT_PIXEL(31 + size / 2, 31 + size / 2, BLACK);
    }
}

TEST(a_smooth_line_covers_the_area_of_its_rectangle)
{
    for (int i = 0; i < 16; i++) {
        float angle = (float)random_real(0, 2 * PI), width = 1 + (float)(i % 4) * 0.75f;
        test_case("angle %g, width %g", angle, width);
        start_smooth(GL_LINE_SMOOTH);
        glLineWidth(width);
        draw_line(32, 32, 32 + 25 * cosf(angle), 32 + 25 * sinf(angle));
        EXPECT_NEAR(red_area(), 25 * width, 1);
    }
}

TEST(a_smooth_polygon_covers_its_area_and_shows_no_inner_edge)
{
    start_smooth(GL_POLYGON_SMOOTH);
    glRectf(10.25f, 10.5f, 40.75f, 30.25f);
    EXPECT_NEAR(red_area(), 30.5 * 19.75, 1);
    EXPECT_AREA(11, 11, 29, 19, WHITE);
    EXPECT_PIXEL_NEAR(10, 20, 0xBFBFBFFF, 8);
    EXPECT_PIXEL_NEAR(20, 10, 0x808080FF, 8);
}

TEST(two_smooth_polygons_sum_to_one_along_their_edge)
{
    start_smooth(GL_POLYGON_SMOOTH);
    glColor3f(0.5f, 0.5f, 0.5f);
    glBegin(GL_TRIANGLES);
    for (int side = 0; side < 2; side++) {
        glVertex2f(-20, -3);
        glVertex2f(90, 71);
        glVertex2f(side ? -60 : 160, side ? 160 : -60);
    }
    glEnd();
    expect_area(HERE, 2, 2, TEST_SIZE - 4, TEST_SIZE - 4, 0x808080FF, 2);
}

static void attenuate(float size, float divisor)
{
    glPointSize(size);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (const GLfloat[]){divisor * divisor, 0, 0});
}

TEST(attenuated_points_are_held_between_the_limits)
{
    start();
    attenuate(24, 4);
    draw_point(10, 10);
    EXPECT_NEAR(red_area(), 36, 0);
    glPointParameterf(GL_POINT_SIZE_MIN, 8);
    draw_point(10, 10);
    EXPECT_NEAR(red_area(), 64, 0);
    attenuate(24, 0.5f);
    glPointParameterf(GL_POINT_SIZE_MAX, 10);
    draw_point(10, 10);
    EXPECT_NEAR(red_area(), 100, 0);
}

TEST(a_multisampled_point_below_the_threshold_fades_instead_of_shrinking)
{
    bind_target(GL_DEPTH_COMPONENT24, TEST_SIZE, TEST_SIZE, 4);
    start();
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 12);
    attenuate(24, 4);
    draw_point(16, 16);
    /* The fade comes after texturing, which would otherwise replace it. */
    use_plain_texture(0x00FF0080);
    attenuate(6, 1);
    draw_point(48, 16);
    attenuate(14, 1);
    draw_point(48, 48);
    resolve();
    EXPECT_NEAR(red_area(), PI * 36, 4);
    EXPECT_PIXEL_NEAR(19, 16, 0xFFFFFF40, 1);
    EXPECT_PIXEL_NEAR(51, 16, 0x00FF0020, 1);
    EXPECT_PIXEL(48, 48, 0x00FF0080);
}

TEST(sprites_fade_too_and_polygons_do_not)
{
    bind_target(GL_DEPTH_COMPONENT24, TEST_SIZE, TEST_SIZE, 4);
    start();
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 8);
    glEnable(GL_POINT_SPRITE);
    glPointSize(4);
    draw_point(16, 16);
    glPolygonMode(GL_BACK, GL_POINT);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 6; i++)
        glVertex2i(i % 3 == 1 ? 56 : 40, i % 3 == 2 ? 32 : i < 3 ? 8 : 56);
    glEnd();
    resolve();
    expect_area(HERE, 12, 12, 8, 8, 0xFFFFFF40, 1);
    EXPECT_PIXEL(44, 12, WHITE);
    EXPECT_PIXEL_NEAR(58, 58, 0xFFFFFF40, 1);
}

TEST(without_multisampling_points_do_not_fade)
{
    start();
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 12);
    attenuate(24, 4);
    draw_point(16, 16);
    EXPECT_NEAR(red_area(), 36, 0);
    EXPECT_PIXEL(16, 16, WHITE);
}
