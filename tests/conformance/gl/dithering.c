/* Dithering, on a format of five bits a channel. */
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
