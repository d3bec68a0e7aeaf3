/* The accumulation buffer. */
#include "drawing.h"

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
