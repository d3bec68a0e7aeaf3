/* The system's GLU, on top of the library under test. */
#include "harness/harness.h"

#include <GL/glu.h>
#include <math.h>

#ifndef CALLBACK
#define CALLBACK
#endif

TEST(mipmaps_are_scaled_built_and_sampled)
{
    enum { WIDTH = 30, HEIGHT = 14 };
    GLubyte stripes[HEIGHT][WIDTH][4];
    for (size_t i = 0; i < sizeof stripes; i++)
        ((GLubyte *)stripes)[i] = i % 4 == 3 || i / 4 % 2 ? 255 : 0;
    EXPECT_EQUAL(gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, stripes), 0);
    for (int level = 0; level <= 5; level++) {
        GLint width;
        glGetTexLevelParameteriv(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH, &width);
        EXPECT_EQUAL(width, 32 >> level);
    }
    glEnable(GL_TEXTURE_2D);
    glViewport(0, 0, 1, 1);
    draw_plane_at(0);
    EXPECT_PIXEL_NEAR(0, 0, 0x808080FF, 4);
}

TEST(quadrics_have_their_area_and_depth)
{
    GLUquadric *quadric = gluNewQuadric();
    double radius = 0.75 * TEST_SIZE / 2, area = M_PI * radius * radius;
    clear_to(BLACK);
    gluDisk(quadric, 0.375, 0.75, 64, 2);
    EXPECT_NEAR(count_pixels(WHITE), area * 3 / 4, area / 50);
    glEnable(GL_DEPTH_TEST);
    gluSphere(quadric, 0.75, 64, 64);
    EXPECT_NEAR(count_pixels(WHITE), area, area / 50);
    EXPECT_NEAR(read_depth(TEST_SIZE / 2, TEST_SIZE / 2), 0.125, 0.002);
    clear_to(BLACK);
    glRotatef(90, 1, 0, 0);
    gluCylinder(quadric, 0.5, 0.5, 0.5, 32, 3);
    EXPECT_EQUAL(count_pixels(WHITE), TEST_SIZE / 2 * TEST_SIZE / 4);
    gluDeleteQuadric(quadric);
}

TEST(a_polygon_with_a_hole_is_tessellated)
{
    static GLdouble contours[2][4][3] = {{{4, 4}, {60, 4}, {60, 60}, {4, 60}},
                                         {{20, 20}, {20, 40}, {40, 40}, {40, 20}}};
    GLUtesselator *tessellator = gluNewTess();
    gluTessCallback(tessellator, GLU_TESS_BEGIN, (void(CALLBACK *)(void))glBegin);
    gluTessCallback(tessellator, GLU_TESS_VERTEX, (void(CALLBACK *)(void))glVertex3dv);
    gluTessCallback(tessellator, GLU_TESS_END, glEnd);
    clear_to(BLACK);
    gluOrtho2D(0, TEST_SIZE, 0, TEST_SIZE);
    gluTessBeginPolygon(tessellator, NULL);
    for (int i = 0; i < 2; i++) {
        gluTessBeginContour(tessellator);
        for (int j = 0; j < 4; j++)
            gluTessVertex(tessellator, contours[i][j], contours[i][j]);
        gluTessEndContour(tessellator);
    }
    gluTessEndPolygon(tessellator);
    gluDeleteTess(tessellator);
    EXPECT_AREA(20, 20, 20, 20, BLACK);
    EXPECT_EQUAL(count_pixels(WHITE), 56 * 56 - 20 * 20);
}

#ifndef _WIN32 /* Wine 8 has no NURBS renderer, so this one runs on the hosted build. */
/* The patch lies between a line and a parabola, so its area is two thirds of its box. */
TEST(a_nurbs_surface_has_its_area)
{
    GLfloat points[3][2][3] = {{{8, 8}, {8, 8}}, {{32, 8}, {32, 104}}, {{56, 8}, {56, 8}}};
    GLfloat s_knots[] = {0, 0, 0, 1, 1, 1}, t_knots[] = {0, 0, 1, 1};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    REQUIRE(nurbs);
    clear_to(BLACK);
    gluOrtho2D(0, TEST_SIZE, 0, TEST_SIZE);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 3);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 6, s_knots, 4, t_knots, 6, 3, &points[0][0][0], 3, 2, GL_MAP2_VERTEX_3);
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    EXPECT_NEAR(count_pixels(WHITE), 48 * 48 * 2 / 3.0, 20);
}
#endif

TEST(picking_finds_what_is_under_the_pointer)
{
    GLuint hits[16];
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    glMatrixMode(GL_PROJECTION);
    gluPickMatrix(48, 32, 2, 2, viewport);
    gluPerspective(90, 1, 1, 3);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(0, 0, 2, 0, 0, 0, 0, 1, 0);
    glPushName(0);
    for (int name = 0; name < 3; name++) {
        glLoadName(name);
        glRectd(name - 1.25, -0.25, name - 0.75, 0.25);
    }
    REQUIRE(glRenderMode(GL_RENDER) == 1);
    EXPECT_EQUAL(hits[3], 2);
    EXPECT_NEAR(hits[1] / 0x1p32, 0.75, 1e-6);
}
