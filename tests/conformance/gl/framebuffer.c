/* Logic operations, dithering and the accumulation buffer. */
#include "drawing.h"

TEST(each_logic_op_follows_its_truth_table_and_overrides_blending)
{
    const uint32_t s = 0x35C6A90F, d = 0x53AC96F3;
    const uint32_t results[] = {0,        s & d,    s & ~d, s,      ~s & d, d,      s ^ d,    s | d,
                                ~(s | d), ~(s ^ d), ~d,     s | ~d, ~s,     ~s | d, ~(s & d), ~0u};
    use_pixel_coordinates();
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glEnable(GL_COLOR_LOGIC_OP);
    set_color(s);
    for (GLenum op = GL_CLEAR; op <= GL_SET; op++) {
        test_case("operation %#x", op);
        glLogicOp(op);
        clear_to(d);
        fill();
        EXPECT_PIXEL(9, 9, results[op - GL_CLEAR]);
    }
}

TEST(a_rubber_band_drawn_twice_with_xor_leaves_no_trace)
{
    clear_to(0x12345678);
    use_pixel_coordinates();
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glRectf(4.5f, 4.5f, 50.5f, 40.5f);
    EXPECT_AREA(4, 4, 47, 1, ~0x12345678u);
    glRectf(4.5f, 4.5f, 50.5f, 40.5f);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, 0x12345678);
}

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

#define ACCUM_TEST(rule) TEST_WITH(rule, .accumulation = true)

ACCUM_TEST(accumulation_averages_frames)
{
    for (uint32_t frame = 0; frame < 16; frame++) {
        clear_to(frame * 0x10080400 + 0xFF);
        glAccum(frame ? GL_ACCUM : GL_LOAD, 1.0f / 16);
    }
    glAccum(GL_RETURN, 1);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, 0x783C1EFF);
}

ACCUM_TEST(accumulation_is_signed_and_clamped_only_on_return)
{
    glClearAccum(-0.5f, 0.25f, -1, 0.5f);
    glClear(GL_ACCUM_BUFFER_BIT);
    glAccum(GL_MULT, -0.5f);
    glAccum(GL_ADD, 0.15f);
    glAccum(GL_RETURN, 2);
    EXPECT_PIXEL_NEAR(9, 9, 0xCC0DFF00, 1);
}

ACCUM_TEST(accumulation_obeys_scissor_and_colour_mask_and_no_test)
{
    clear_to(WHITE);
    glAccum(GL_LOAD, 1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 10, 10);
    glClear(GL_ACCUM_BUFFER_BIT);
    glScissor(0, 0, 20, 20);
    glAccum(GL_MULT, 0.6f);
    glDisable(GL_SCISSOR_TEST);
    clear_to(0x11223344);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 30, 30);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_FALSE);
    glAccum(GL_RETURN, 1);
    EXPECT_PIXEL(9, 9, 0x00220044);
    EXPECT_PIXEL(19, 10, 0x99229944);
    EXPECT_PIXEL(20, 29, 0xFF22FF44);
    EXPECT_PIXEL(30, 29, 0x11223344);
}

ACCUM_TEST(accumulation_reads_the_read_buffer)
{
    glDrawBuffer(GL_FRONT);
    clear_to(GREEN);
    glDrawBuffer(GL_BACK);
    clear_to(RED);
    glReadBuffer(GL_FRONT);
    glAccum(GL_LOAD, 1);
    glAccum(GL_RETURN, 1);
    glReadBuffer(GL_BACK);
    EXPECT_PIXEL(9, 9, GREEN);
    glAccum(GL_RETURN + 9, 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
}
