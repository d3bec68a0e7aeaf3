/* What feedback reports of primitives, images and evaluators. */
#include "drawing.h"

static GLfloat buffer[512];

static void start_feedback(GLenum type)
{
    use_pixel_coordinates();
    glFeedbackBuffer(COUNT_OF(buffer), type, buffer);
    glRenderMode(GL_FEEDBACK);
}

static void expect_feedback(Place place, const double *values, int count)
{
    if (expect_equal(place, "the count", glRenderMode(GL_RENDER), count))
        for (int i = 0; i < count; i++)
            if (fabs(buffer[i] - values[i]) > 1e-4)
                test_fail(place, "value %d is %g, not %g", i, buffer[i], values[i]);
}

#define EXPECT_FEEDBACK(...) \
    expect_feedback(HERE, (const double[]){__VA_ARGS__}, (int)COUNT_OF(((const double[]){__VA_ARGS__})))

static int count_tokens(GLenum token)
{
    int count = 0;
    for (int i = 0, end = glRenderMode(GL_RENDER); i < end; i++)
        count += buffer[i] == (GLfloat)token;
    return count;
}

TEST(the_widest_type_has_position_colour_and_transformed_texture_coordinates)
{
    clear_to(BLACK);
    start_feedback(GL_4D_COLOR_TEXTURE);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(1, 0, 0);
    glColor4f(0.25f, 0.5f, 2, 0.75f);
    glTexCoord4f(1, 2, 3, 4);
    glBegin(GL_POINTS);
    glVertex4f(20.5f, 41, 1, 2);
    glEnd();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 10.25, 20.5, 0.75, 2, 0.25, 0.5, 1, 0.75, 5, 2, 3, 4);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, BLACK);
}

TEST(lines_say_where_the_stipple_restarts_and_are_clipped)
{
    start_feedback(GL_2D);
    glBegin(GL_LINE_STRIP);
    glVertex2f(1, 2);
    glVertex2f(32, 4);
    glVertex2f(96, 8);
    glEnd();
    glPassThrough(7.5f);
    draw_line(-9, 1, -1, 1);
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 1, 2, 32, 4, GL_LINE_TOKEN, 32, 4, 64, 6, GL_PASS_THROUGH_TOKEN, 7.5);
}

TEST(polygons_are_culled_and_follow_their_mode_and_edge_flags)
{
    start_feedback(GL_2D);
    glEnable(GL_CULL_FACE);
    glRecti(9, 1, 1, 9);
    glPolygonMode(GL_FRONT, GL_POINT);
    glBegin(GL_TRIANGLES);
    glVertex2f(1, 1);
    glEdgeFlag(GL_FALSE);
    glVertex2f(9, 1);
    glEdgeFlag(GL_TRUE);
    glVertex2f(1, 9);
    glEnd();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 1, 1, GL_POINT_TOKEN, 1, 9);
}

TEST(images_report_the_raster_position)
{
    start_feedback(GL_2D);
    glRasterPos2i(3, 4);
    glBitmap(0, 0, 0, 0, 2, 1, NULL);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "abcd");
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glRasterPos2i(-3, 4);
    glBitmap(0, 0, 0, 0, 2, 1, NULL);
    EXPECT_FEEDBACK(GL_BITMAP_TOKEN, 3, 4, GL_DRAW_PIXEL_TOKEN, 5, 5, GL_COPY_PIXEL_TOKEN, 5, 5);
}

TEST(a_full_feedback_buffer_is_reported_and_not_overrun)
{
    glRenderMode(GL_FEEDBACK);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    buffer[4] = 99;
    glFeedbackBuffer(4, GL_2D, buffer);
    glRenderMode(GL_FEEDBACK);
    glFeedbackBuffer(8, GL_2D, buffer);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    draw_point(0, 0);
    draw_point(0, 0);
    EXPECT(glRenderMode(GL_RENDER) < 0);
    EXPECT(buffer[3] == GL_POINT_TOKEN && buffer[4] == 99);
}

TEST(a_curve_is_a_bernstein_sum_over_its_domain)
{
    start_feedback(GL_3D_COLOR);
    glMap1f(GL_MAP1_VERTEX_3, 2, 6, 4, 4, (const GLfloat[]){0, 0, 0, 9, 0, 64, 0, 9, 64, 64, 0, 9, 64, 0, 0, 9});
    glMap1d(GL_MAP1_COLOR_4, 0, 4, 4, 2, (const GLdouble[]){0, 0, 0, 1, 1, 0, 0, 0});
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_COLOR_4);
    glBegin(GL_POINTS);
    glEvalCoord1f(3);
    glVertex2f(1, 1);
    glEnd();
    /* At a quarter the weights are 27, 27, 9 and 1 in 64. The current colour is left as it was. */
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 10, 36, 0.5, 0.75, 0, 0, 0.25, GL_POINT_TOKEN, 1, 1, 0.5, 1, 1, 1, 1);
}

TEST(the_map_with_most_components_wins)
{
    start_feedback(GL_4D_COLOR_TEXTURE);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 1, (const GLfloat[]){1, 1, 0});
    glMap1f(GL_MAP1_VERTEX_4, 0, 1, 4, 1, (const GLfloat[]){8, 12, 0, 2});
    glMap1f(GL_MAP1_TEXTURE_COORD_1, 0, 1, 1, 1, (const GLfloat[]){7});
    glMap1f(GL_MAP1_TEXTURE_COORD_2, 0, 1, 2, 1, (const GLfloat[]){3, 4});
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_VERTEX_4);
    glEnable(GL_MAP1_TEXTURE_COORD_1);
    glEnable(GL_MAP1_TEXTURE_COORD_2);
    glEvalMesh1(GL_POINT, 0, 0);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 4, 6, 0.5, 2, 1, 1, 1, 1, 3, 4, 0, 1);
}

/* x is 64 u, y is 32 v, and z rises by `tilt` along u. */
static void use_patch(float tilt)
{
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, (const GLfloat[]){0, 0, 0, 64, 0, tilt, 0, 32, 0, 64, 32, tilt});
    glEnable(GL_MAP2_VERTEX_3);
}

TEST(meshes_follow_the_grid)
{
    use_patch(0);
    glMapGrid2f(4, 0, 1, 2, 1, 0);
    start_feedback(GL_2D);
    glBegin(GL_POINTS);
    glEvalPoint2(3, 2);
    glEnd();
    glEvalMesh2(GL_POINT, 1, 2, 1, 1);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 48, 0, GL_POINT_TOKEN, 16, 16, GL_POINT_TOKEN, 32, 16);
    start_feedback(GL_2D);
    glEvalMesh2(GL_LINE, 0, 4, 0, 2);
    EXPECT_EQUAL(count_tokens(GL_LINE_RESET_TOKEN), 5 + 3);
    start();
    glEvalMesh2(GL_FILL, 0, 4, 0, 2);
    EXPECT_AREA(0, 0, TEST_SIZE, 32, WHITE);
    EXPECT_AREA(0, 32, TEST_SIZE, 32, BLACK);
}

TEST(automatic_normals_are_the_unit_cross_product_of_the_tangents)
{
    use_patch(48);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const GLfloat[]){0, 0, 0, 0});
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (const GLfloat[]){1, 0.5f, 0, 1});
    start_feedback(GL_3D_COLOR);
    glBegin(GL_POINTS);
    glEvalCoord2f(0, 0.5f);
    glEnd();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 0, 16, 0.5, 0.8, 0.4, 0, 1);
}

TEST(maps_read_back_and_bad_ones_are_refused)
{
    GLfloat values[12];
    use_patch(5);
    glMap2f(GL_MAP2_VERTEX_3, 1, 1, 3, 2, 0, 1, 6, 2, buffer);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 2, 2, 0, 1, 6, 2, buffer);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glMap1f(GL_MAP1_INDEX, 0, 1, 1, get_integer(GL_MAX_EVAL_ORDER) + 1, buffer);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glMap1f(GL_MAP2_INDEX, 0, 1, 1, 1, buffer);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glMapGrid1f(0, 0, 1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glGetMapfv(GL_MAP2_VERTEX_3, GL_COEFF, values);
    EXPECT(memcmp(values, (const GLfloat[]){0, 0, 0, 0, 32, 0, 64, 0, 5, 64, 32, 5}, sizeof values) == 0);
}
