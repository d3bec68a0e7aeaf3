/* Dithering, and drawing on formats of few bits a channel. */
#include "drawing.h"

/* In 5 bits, 0.3 lies between steps 9 and 10. */
static void expect_dithering(Place place, void (*paint)(void))
{
    use_pixel_coordinates();
    glClearColor(0.3f, 0, 1, 1);
    glColor3f(0.3f, 0, 1);
    paint();
    expect_near(place, "the dithered mean", red_area() / (TEST_SIZE * TEST_SIZE) * 31, 9.3, 0.1);
    expect_area(place, 0, 0, TEST_SIZE, TEST_SIZE, 0x4E00FFFF, 5);
    glDisable(GL_DITHER);
    paint();
    expect_area(place, 0, 0, TEST_SIZE, TEST_SIZE, 0x4A00FFFF, 0);
}

static void clear(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
}

TEST_WITH(drawing_on_a_shallow_format_is_dithered, .bitmap_bits = 16)
{
    expect_dithering(HERE, fill);
}

TEST_WITH(clearing_a_shallow_format_is_dithered, .bitmap_bits = 16)
{
    expect_dithering(HERE, clear);
}

TEST_WITH(a_dithered_clear_matches_a_polygon_and_obeys_only_scissor_and_masks, .bitmap_bits = 16)
{
    uint32_t drawn[8][8], cleared[8][8];
    start();
    glColor3f(0.3f, 0, 0.61f);
    glRecti(5, 3, 40, 40);
    glReadPixels(0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, drawn);
    start();
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ONE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(5, 3, 35, 37);
    glViewport(0, 0, 1, 1);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glClearColor(0.3f, 0.7f, 0.61f, 1);
    clear();
    glReadPixels(0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, cleared);
    EXPECT(memcmp(drawn, cleared, sizeof drawn) == 0);
}

/* Its triangles share blocks of pixels. Only blue varies, so each pixel must end with full red. */
static void expect_whole_mesh(void)
{
    enum { CELL = 2 };
    for (int blends = 0; blends <= 1; blends++) {
        test_case(blends ? "blended" : "opaque");
        start();
        (blends ? glEnable : glDisable)(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);
        for (int y = 0; y < TEST_SIZE; y += CELL) {
            glBegin(GL_TRIANGLE_STRIP);
            for (int i = 0; i < 2 * (TEST_SIZE / CELL + 1); i++) {
                glColor3d(1, 0, random_real(0, 1));
                glVertex2i(i / 2 * CELL, y + i % 2 * CELL);
            }
            glEnd();
        }
        EXPECT_NEAR(red_area(), TEST_SIZE * TEST_SIZE, 0);
    }
}

TEST_WITH(a_shaded_mesh_has_no_holes_in_16_bits, .bitmap_bits = 16)
{
    expect_whole_mesh();
}

TEST_WITH(a_shaded_mesh_has_no_holes_in_8_bits, .bitmap_bits = 8)
{
    expect_whole_mesh();
}
