/* What well-known programs do with depth. */
#include "depth.h"

DEPTH_TEST(quake_alternates_two_halves_and_never_clears)
{
    start(1, GL_LEQUAL);
    for (int frame = 0; frame < 6; frame++) {
        test_case("frame %d", frame);
        bool odd = frame % 2;
        glDepthRange(odd ? 1 : 0, odd ? 0.5 : 0.49999);
        glDepthFunc(odd ? GL_GEQUAL : GL_LEQUAL);
        /* The far plane itself must cover all of the last frame. */
        set_color(BLACK);
        draw_flat(1);
        EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, BLACK);
        set_color(RED);
        draw_ramp(0, 1);
        set_color(GREEN);
        draw_ramp(1, 0);
        EXPECT_AREA(0, 0, 32, TEST_SIZE, RED);
        EXPECT_AREA(32, 0, 32, TEST_SIZE, GREEN);
        snapshot();
    }
}

DEPTH_TEST(quakes_weapon_stays_out_of_the_wall_and_hides_its_own_back)
{
    for (int odd = 0; odd < 2; odd++) {
        double near_z = odd ? 1 : 0, far_z = odd ? 0.5 : 0.49999;
        start(0.5, odd ? GL_GEQUAL : GL_LEQUAL);
        glDepthRange(near_z, far_z);
        set_color(WHITE);
        draw_flat(0.4);
        glDepthRange(near_z, near_z + 0.3 * (far_z - near_z));
        set_color(GREEN);
        draw_flat(0.9);
        set_color(RED);
        draw_flat(0.91);
        EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, GREEN);
    }
}

DEPTH_TEST(quake_3s_sky_is_drawn_at_the_far_plane)
{
    start(1, GL_LEQUAL);
    glDepthRange(1, 1);
    draw_ramp(0.1, 0.9);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, WHITE);
}

static void draw_on_floor(float x, float z, float radius, float turn)
{
    glBegin(GL_TRIANGLE_FAN);
    glVertex3f(x - radius, 0, z + turn);
    glVertex3f(x + turn, 0, z + radius);
    glVertex3f(x + radius, 0, z - turn);
    glVertex3f(x - turn, 0, z - radius);
    glEnd();
}

static GLuint samples_of_decal(const float decal[4], GLenum func)
{
    GLuint samples = 0;
    glDepthFunc(func);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    draw_on_floor(decal[0], decal[1], decal[2], decal[3]);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    return samples;
}

DEPTH_TEST(every_pixel_of_quake_3s_decals_wins_at_grazing_angles)
{
    GLuint total = 0;
    bind_target_like_this(320, 240, 0);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-4, 4, -3, 3, 4, 4096);
    glMatrixMode(GL_MODELVIEW);
    glPolygonOffset(-1, -2);
    for (int view = 0; view < 12; view++) {
        float height = (float)random_real(2, 60);
        glLoadIdentity();
        glRotatef((float)random_real(-10, 10), 0, 0, 1);
        glRotatef((float)random_real(-5, 20), 1, 0, 0);
        glTranslatef(-700, -height, 900);
        glDepthMask(GL_TRUE);
        glDisable(GL_POLYGON_OFFSET_FILL);
        start(1, GL_LEQUAL);
        draw_on_floor(700, -1400, 3000, 170);
        glDepthMask(GL_FALSE);
        glEnable(GL_POLYGON_OFFSET_FILL);
        for (int i = 0; i < 16; i++) {
            test_case("view %d from %g up, decal %d", view, height, i);
            float distance = (float)random_real(0, 40);
            distance *= distance;
            float decal[4] = {700 + distance * (float)random_real(-0.5, 0.5), -900 - distance};
            decal[2] = (float)random_real(8, 64);
            decal[3] = (float)random_real(-8, 8);
            GLuint all = samples_of_decal(decal, GL_ALWAYS);
            EXPECT_EQUAL(samples_of_decal(decal, GL_LEQUAL), all);
            total += all;
        }
    }
    EXPECT(total > 20000);
}

DEPTH_TEST(outlines_win_over_a_solid_that_is_pushed_back)
{
    for (int i = 0; i < 40; i++) {
        float corners[3][3];
        for (int j = 0; j < 9; j++)
            corners[j / 3][j % 3] = (float)random_real(-0.8, 0.8);
        test_case("triangle %d", i);
        glVertexPointer(3, GL_FLOAT, 0, corners);
        glEnableClientState(GL_VERTEX_ARRAY);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(1, 1);
        int counts[2];
        for (int solid = 0; solid < 2; solid++) {
            start(1, GL_LEQUAL);
            set_color(RED);
            glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
            glDrawArrays(GL_TRIANGLES, 0, 3 * solid);
            set_color(GREEN);
            glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
            glDrawArrays(GL_TRIANGLES, 0, 3);
            counts[solid] = count_pixels(GREEN);
        }
        EXPECT(counts[0] > 0);
        EXPECT_EQUAL(counts[1], counts[0]);
        snapshot();
    }
}
