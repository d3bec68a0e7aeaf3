/* What a vertex program or shader is given, and what happens to its results. */
#include "shader.h"

TEST(clip_planes_cut_an_assembly_program_only_if_it_is_position_invariant)
{
    start();
    glClipPlane(GL_CLIP_PLANE0, (const double[]){-1, 0, 0, 8});
    glEnable(GL_CLIP_PLANE0);
    USE_ASSEMBLY("!!ARBvp1.0 PARAM m[] = {state.matrix.mvp}; MOV result.color, {1, 0, 0};"
                 "DP4 result.position.x, m[0], vertex.position; DP4 result.position.y, m[1], vertex.position;"
                 "DP4 result.position.z, m[2], vertex.position; DP4 result.position.w, m[3], vertex.position; END");
    /* It is large enough to be cut by the view volume. */
    glRectf(-1e6f, -1e6f, 1e6f, 1e6f);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, RED);
    glRasterPos2i(20, 20);
    EXPECT(get_integer(GL_CURRENT_RASTER_POSITION_VALID));
    USE_ASSEMBLY("!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, {0, 1, 0}; END");
    fill();
    EXPECT_AREA(0, 0, 8, TEST_SIZE, GREEN);
    EXPECT_AREA(8, 0, TEST_SIZE - 8, TEST_SIZE, RED);
}

/* The derivatives are 16 along x and 8 along y, whatever the weight. */
static void expect_patch_color(float weight, uint32_t color)
{
    float points[2][2][4];
    for (int u = 0; u < 2; u++)
        for (int v = 0; v < 2; v++)
            memcpy(points[u][v], (float[]){16 * u * weight, 8 * v * weight, 0, weight}, sizeof points[u][v]);
    glMap2f(GL_MAP2_VERTEX_4, 0, 1, 8, 2, 0, 1, 4, 2, points[0][0]);
    start();
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    EXPECT_PIXEL_NEAR(4, 4, color, 1);
}

TEST(an_evaluated_normal_is_not_normalized_for_a_program)
{
    glEnable(GL_MAP2_VERTEX_4);
    glEnable(GL_AUTO_NORMAL);
    USE_ASSEMBLY("!!ARBvp1.0 OPTION ARB_position_invariant; MUL result.color, vertex.normal, {1, 1, 0.001953125}; END");
    expect_patch_color(1, 0x000040FF);
    expect_patch_color(2, 0x000040FF);
    USE_SHADERS("void main() { gl_Position = ftransform(); gl_FrontColor = vec4(gl_Normal / 256.0, 1); }", NULL);
    expect_patch_color(1, 0x000080FF);
}

TEST(a_bgra_secondary_colour_keeps_its_alpha_however_it_is_drawn)
{
    static const float position[] = {4.5f, 4.5f};
    static const GLubyte bgra[] = {0, 0, 255, 64};
    USE_SHADERS("void main() { gl_Position = ftransform(); gl_FrontColor = vec4(gl_SecondaryColor.rga, 1); }", NULL);
    glVertexPointer(2, GL_FLOAT, 0, position);
    glSecondaryColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, bgra);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_SECONDARY_COLOR_ARRAY);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, 1);
    glEndList();
    for (int way = 0; way < 3; way++) {
        test_case("way %d", way);
        start();
        if (way == 0) {
            glDrawArrays(GL_POINTS, 0, 1);
        } else if (way == 1) {
            glCallList(1);
        } else {
            glBegin(GL_POINTS);
            glArrayElement(0);
            glEnd();
        }
        EXPECT_PIXEL(4, 4, 0xFF0040FF);
    }
}
