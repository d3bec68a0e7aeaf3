/* The eight functions, the mask, and every way to write depth. */
#include "depth.h"

/* The enums' low bits say whether less, equal and greater pass. */
static bool passes(GLenum func, int order)
{
    return (func - GL_NEVER) >> (order + 1) & 1;
}

static void copy_depth(int from_x, int to_x, int width)
{
    glWindowPos2i(to_x, 0);
    glCopyPixels(from_x, 0, width, 1, GL_DEPTH);
}

DEPTH_TEST(each_function_compares_the_fragment_with_the_buffer)
{
    /* On both sides of a half, where a signed comparison of 32 bits would turn over. */
    for (GLenum func = GL_NEVER; func <= GL_ALWAYS; func++)
        for (int order = -1; order <= 1; order++) {
            test_case("function %#x, order %d", func, order);
            double depth = 0.5 + order * 0.25;
            start(0, GL_ALWAYS);
            set_color(RED);
            draw_flat(0.5);
            glDepthFunc(func);
            set_color(GREEN);
            draw_flat(depth);
            EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, passes(func, order) ? GREEN : RED);
            EXPECT_DEPTH(40, 9, passes(func, order) ? depth : 0.5);
        }
}

DEPTH_TEST(a_clear_and_a_polygon_at_one_depth_are_equal)
{
    for (int i = 0; i <= 32; i++) {
        double depth = i % 8 ? random_between(0, 1 << 24) * 0x1p-24 : i / 32.0;
        test_case("depth %.9g", depth);
        start(depth, GL_EQUAL);
        draw_flat(depth);
        EXPECT_EQUAL(count_pixels(WHITE), TEST_SIZE * TEST_SIZE);
    }
}

TEST_EACH_DEPTH(neighbouring_values_are_told_apart)
{
    double maximum = depth_maximum();
    for (int i = 0; i < 16; i++) {
        double value = floor(random_real(1, maximum - 1));
        test_case("value %.0f", value);
        start(value / maximum, GL_LESS);
        EXPECT_NEAR(stored_at(1, 1), value, 0);
        glDepthRange(value / maximum, value / maximum);
        draw_flat(0.5);
        EXPECT_PIXEL(1, 1, BLACK);
        glDepthRange((value - 1) / maximum, (value - 1) / maximum);
        draw_flat(0.5);
        EXPECT_PIXEL(1, 1, WHITE);
        EXPECT_NEAR(stored_at(1, 1), value - 1, 0);
    }
}

DEPTH_TEST(with_the_test_off_all_passes_and_nothing_is_written)
{
    start(0.25, GL_NEVER);
    uint32_t *before = snapshot();
    glDisable(GL_DEPTH_TEST);
    draw_flat(0.75);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, WHITE);
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (const float[]){0.125f});
    glPixelTransferf(GL_DEPTH_BIAS, 0.5f);
    copy_depth(8, 16, 4);
    glPixelTransferf(GL_DEPTH_BIAS, 0);
    EXPECT_EQUAL(count_differing(snapshot(), before), 0);
}

TEST_WITH(without_a_buffer_the_test_always_passes, .depth = NO_BITS)
{
    float depth = 7;
    start(0, GL_NEVER);
    draw_flat(0.5);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, WHITE);
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

DEPTH_TEST(the_mask_stops_every_write)
{
    start(1, GL_ALWAYS);
    draw_ramp(0.25, 0.75);
    uint32_t *before = snapshot();
    glDepthMask(GL_FALSE);
    draw_flat(0.125);
    glClear(GL_DEPTH_BUFFER_BIT);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_COLOR_BUFFER_BIT);
    glWindowPos3f(3, 3, 0.9f);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (const float[]){0.125f});
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "abcd");
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){0x80});
    glCopyPixels(30, 30, 8, 8, GL_COLOR);
    copy_depth(0, 32, 16);
    EXPECT_EQUAL(count_differing(snapshot(), before), 0);
}

DEPTH_TEST(the_mask_leaves_the_test_on)
{
    start(0.5, GL_LESS);
    glDepthMask(GL_FALSE);
    draw_ramp(0, 1);
    EXPECT_AREA(0, 0, 32, TEST_SIZE, WHITE);
    EXPECT_AREA(32, 0, 32, TEST_SIZE, BLACK);
}

DEPTH_TEST(any_mask_but_zero_allows_writes)
{
    static const GLboolean flags[] = {1, 2, 0x80, 0xFF};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        GLboolean read = 0;
        glDepthMask(GL_FALSE);
        glDepthMask(flags[i]);
        start(0.75, GL_LESS);
        EXPECT_DEPTH(5, 5, 0.75);
        draw_flat(0.25);
        EXPECT_DEPTH(5, 5, 0.25);
        glGetBooleanv(GL_DEPTH_WRITEMASK, &read);
        EXPECT_EQUAL(read, GL_TRUE);
    }
}

DEPTH_TEST(the_clear_value_is_clamped)
{
    start(-2, GL_LESS);
    EXPECT_EQUAL(stored_at(5, 5), 0);
    EXPECT_NEAR(get_double(GL_DEPTH_CLEAR_VALUE), 0, 0);
    glClearDepthf(9);
    glClear(GL_DEPTH_BUFFER_BIT);
    EXPECT_NEAR(read_depth(5, 5), 1, 0);
    EXPECT_NEAR(get_double(GL_DEPTH_CLEAR_VALUE), 1, 0);
}

DEPTH_TEST(a_clear_obeys_the_scissor_and_neither_the_test_nor_the_viewport)
{
    start(1, GL_NEVER);
    glViewport(0, 0, 2, 2);
    glEnable(GL_SCISSOR_TEST);
    glScissor(5, 7, 30, 21);
    glClearDepth(0);
    glClear(GL_DEPTH_BUFFER_BIT);
    uint32_t *words = snapshot();
    for (int y = 0; y < TEST_SIZE; y++)
        for (int x = 0; x < TEST_SIZE; x++)
            EXPECT_EQUAL(words[y * TEST_SIZE + x] == 0, x >= 5 && x < 35 && y >= 7 && y < 28);
}

DEPTH_TEST(a_fragment_that_fails_the_alpha_test_writes_no_depth)
{
    start(1, GL_LESS);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < 4; i++) {
        glColor4f(1, 1, 1, i < 2 ? 0 : 1);
        glVertex2i(i < 2 ? -1 : 1, i % 2 ? -1 : 1);
    }
    glEnd();
    EXPECT_DEPTH(30, 9, 1);
    EXPECT_DEPTH(33, 9, 0.5);
    set_color(GREEN);
    draw_flat(0.75);
    EXPECT_AREA(0, 0, 31, TEST_SIZE, GREEN);
}

TEST(stencil_comes_first_and_learns_the_outcome)
{
    start(0.5, GL_LESS);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_NEVER, 7, 255);
    glStencilOp(GL_INCR, GL_INVERT, GL_REPLACE);
    draw_flat(0.25);
    EXPECT_DEPTH(9, 9, 0.5);
    EXPECT_EQUAL(read_stencil(9, 9), 1);
    glStencilFunc(GL_ALWAYS, 7, 255);
    draw_ramp(0, 1);
    EXPECT_EQUAL(read_stencil(9, 9), 7);
    EXPECT_EQUAL(read_stencil(50, 9), 254);
    /* Wholly hidden, and still not to be skipped. */
    draw_flat(0.9);
    EXPECT_EQUAL(read_stencil(9, 9), 248);
}

DEPTH_TEST(depth_images_are_tested_and_take_the_raster_colour)
{
    start(0.5, GL_LESS);
    set_color(GREEN);
    glWindowPos2i(2, 2);
    set_color(RED);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, (const GLushort[]){0x4000, 0xC000});
    EXPECT_DEPTH(2, 2, 0x4000 / 65535.0);
    EXPECT_PIXEL(2, 2, GREEN);
    EXPECT_DEPTH(3, 2, 0.5);
    EXPECT_PIXEL(3, 2, BLACK);
}

DEPTH_TEST(depth_images_are_scaled_biased_clamped_and_zoomed)
{
    start(0.5, GL_ALWAYS);
    glPixelTransferf(GL_DEPTH_SCALE, 2);
    glPixelTransferf(GL_DEPTH_BIAS, -0.25f);
    glPixelZoom(2, 3);
    glWindowPos2i(0, 0);
    glDrawPixels(3, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (const float[]){0, 0.25f, 1});
    EXPECT_NEAR(read_depth(9, 9), 0.75, 4 * depth_unit());
    glPixelTransferf(GL_DEPTH_SCALE, 1);
    glPixelTransferf(GL_DEPTH_BIAS, 0);
    EXPECT_DEPTH(1, 2, 0);
    EXPECT_DEPTH(3, 2, 0.25);
    EXPECT_DEPTH(5, 2, 1);
    EXPECT_DEPTH(5, 3, 0.5);
}

DEPTH_TEST(saving_and_restoring_the_buffer_loses_no_bit)
{
    static uint32_t saved[TEST_SIZE * TEST_SIZE];
    GLenum type = depth_is_float() ? GL_FLOAT : GL_UNSIGNED_INT;
    start(1, GL_ALWAYS);
    glDepthRange(0.0123456789, 0.987654321);
    glRotatef(20, 0, 0, 1);
    draw_ramp(0, 1);
    uint32_t *before = snapshot();
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_DEPTH_COMPONENT, type, saved);
    start(0, GL_ALWAYS);
    glWindowPos2i(0, 0);
    glDrawPixels(TEST_SIZE, TEST_SIZE, GL_DEPTH_COMPONENT, type, saved);
    EXPECT_EQUAL(count_differing(snapshot(), before), 0);
}

DEPTH_TEST(an_overlapping_copy_moves_every_bit_and_is_tested)
{
    start(1, GL_ALWAYS);
    draw_ramp(0.1, 0.9);
    uint32_t *before = snapshot();
    glDepthFunc(GL_LESS);
    copy_depth(8, 0, 40);
    EXPECT_EQUAL(count_differing(snapshot(), before), 0);
    copy_depth(0, 8, 40);
    uint32_t *after = snapshot();
    for (int x = 0; x < TEST_SIZE; x++)
        EXPECT_EQUAL(after[x], before[x >= 8 && x < 48 ? x - 8 : x]);
}

/* A model of the buffer, against whatever is skipped for being hidden or put off until a tile is touched. */
DEPTH_TEST(random_rectangles_and_clears_match_a_model)
{
    enum { SIZE = 200, LEVELS = 8 };
    uint8_t(*model)[SIZE] = test_alloc(sizeof(uint8_t[SIZE][SIZE]));
    float *depths = test_alloc(sizeof(float[SIZE][SIZE]));
    bind_target_like_this(SIZE, SIZE, 0);
    use_pixel_coordinates();
    start(0, GL_LESS);
    glEnable(GL_SCISSOR_TEST);
    for (int step = 1; step <= 400; step++) {
        int box[4], level = random_between(0, LEVELS), kind = random_between(0, 9);
        for (int i = 0; i < 4; i++)
            box[i] = kind % 3 == 0 ? i / 2 * SIZE : random_between(i < 2 ? 0 : box[i - 2], i < 2 ? SIZE / 2 : SIZE);
        GLenum func = kind < 2 ? GL_ALWAYS : (GLenum)random_between(GL_NEVER, GL_ALWAYS);
        bool write = random_between(0, 4);
        glDepthFunc(func);
        glDepthMask(write);
        glDepthRange(level / (double)LEVELS, level / (double)LEVELS);
        glClearDepth(level / (double)LEVELS);
        if (kind < 2) {
            glScissor(box[0], box[1], box[2] - box[0], box[3] - box[1]);
            glClear(GL_DEPTH_BUFFER_BIT);
        } else {
            glScissor(0, 0, SIZE, SIZE);
            glRectiv(box, box + 2);
        }
        for (int y = box[1]; write && y < box[3]; y++)
            for (int x = box[0]; x < box[2]; x++)
                if (passes(func, (level > model[y][x]) - (level < model[y][x])))
                    model[y][x] = (uint8_t)level;
        if (step % 16)
            continue;
        test_case("step %d", step);
        glReadPixels(0, 0, SIZE, SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
        int wrong = 0;
        for (int i = 0; i < SIZE * SIZE; i++)
            wrong += (int)(depths[i] * LEVELS + 0.25f) != model[i / SIZE][i % SIZE];
        EXPECT_EQUAL(wrong, 0);
    }
}
