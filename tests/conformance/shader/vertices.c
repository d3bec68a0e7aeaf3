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
