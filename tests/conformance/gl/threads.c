/* Colour is the same for every thread count: tools/test runs these with several, and compares the digests. */
#include "harness/harness.h"

enum { WIDTH = 509, HEIGHT = 383 };

static void bind_noise_texture(void)
{
    uint32_t texels[32 * 32];
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        texels[i] = random_bits();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 32, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void draw_cluster(GLenum mode, int vertices, double reach)
{
    double x = random_real(-1, 1), y = random_real(-1, 1), place[4];
    glBegin(mode);
    for (int i = 0; i < vertices; i++) {
        for (int j = 0; j < 4; j++)
            place[j] = random_real(-1, 1);
        set_color(random_bits());
        glTexCoord2d(place[2], place[3]);
        glVertex4d(x + place[0] * reach, y + place[1] * reach, place[2], 1 + place[3] * reach / 2);
    }
    glEnd();
}

static void draw_scene(void)
{
    static const GLenum switches[] = {GL_BLEND,       GL_DEPTH_TEST,   GL_TEXTURE_2D,   GL_FOG,
                                      GL_LINE_SMOOTH, GL_LINE_STIPPLE, GL_POINT_SMOOTH, GL_STENCIL_TEST};
    clear_to(0x204060FF);
    bind_noise_texture();
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glLineStipple(2, 0x3C5F);
    glPointSize(3);
    glStencilFunc(GL_NOTEQUAL, 3, 3);
    glStencilOp(GL_INCR, GL_INVERT, GL_INCR);
    for (int draw = 0; draw < 120; draw++) {
        (random_bits() & 64 ? glEnable : glDisable)(switches[draw % COUNT_OF(switches)]);
        bool is_long = draw % 16 == 0;
        draw_cluster((GLenum)random_between(GL_POINTS, GL_QUAD_STRIP), is_long ? 1500 : 12, is_long ? 0.04 : 0.4);
    }
}

TEST_WITH(a_mixed_scene_is_the_same_every_time, .width = WIDTH, .height = HEIGHT)
{
    enum { COUNT = WIDTH * HEIGHT };
    uint32_t *first = test_alloc(COUNT * sizeof *first), *second = test_alloc(COUNT * sizeof *second);
    glNewList(1, GL_COMPILE);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    draw_scene();
    glPopAttrib();
    glEndList();
    glCallList(1);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, first);
    glCallList(1);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, second);
    int drawn = 0, differing = 0;
    for (int i = 0; i < COUNT; i++) {
        drawn += first[i] != 0xFF604020;
        differing += first[i] != second[i];
    }
    EXPECT(drawn > COUNT / 2);
    EXPECT_EQUAL(differing, 0);
    digest_color(first, COUNT * sizeof *first);
}

TEST_WITH(triangles_land_in_the_order_sent, .width = WIDTH, .height = HEIGHT)
{
    /* Each pixel is replaced many times over, by triangles that fall in different batches. The last one must win. */
    enum { LAYERS = 2000 };
    clear_to(0);
    use_pixel_coordinates();
    glBegin(GL_QUADS);
    for (uint32_t layer = 1; layer <= LAYERS; layer++) {
        int left = (int)layer * WIDTH / (LAYERS + 1);
        set_color(layer << 8 | 0xFF);
        glVertex2i(left, 0);
        glVertex2i(left + 8, 0);
        glVertex2i(left + 8, HEIGHT);
        glVertex2i(left, HEIGHT);
    }
    glEnd();
    for (uint32_t layer = 1; layer < LAYERS; layer++) {
        int left = (int)layer * WIDTH / (LAYERS + 1);
        if (((int)layer + 1) * WIDTH / (LAYERS + 1) > left)
            EXPECT_AREA(left, 0, 1, HEIGHT, layer << 8 | 0xFF);
    }
}
