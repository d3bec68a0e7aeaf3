/* Logic operations. */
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
