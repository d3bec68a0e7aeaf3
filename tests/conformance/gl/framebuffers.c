/* Framebuffer objects: attaching, and attachments of different sizes. */
#include "drawing.h"

enum { SMALL = 8 };

/* TEST_SIZE a side in `color`, beside a depth buffer that is SMALL. */
static GLuint bind_uneven_target(uint32_t color)
{
    GLuint framebuffer = bind_target(GL_DEPTH_COMPONENT24, SMALL, SMALL, 0), texture;
    static uint32_t image[TEST_SIZE * TEST_SIZE];
    for (size_t i = 0; i < COUNT_OF(image); i++)
        image[i] = color;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, TEST_SIZE, TEST_SIZE, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, image);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    return framebuffer;
}

static void blit(GLuint from, GLuint to, GLbitfield mask)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, TEST_SIZE, TEST_SIZE, 0, 0, TEST_SIZE, TEST_SIZE, mask, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, to);
}

EXTENSION_TEST(ARB_framebuffer_object, reading_reaches_all_of_the_image_that_is_read)
{
    bind_uneven_target(GREEN);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, GREEN);
}

EXTENSION_TEST(ARB_framebuffer_object, a_blit_is_limited_only_by_the_buffers_that_it_transfers)
{
    GLuint green = bind_uneven_target(GREEN), red = bind_uneven_target(RED);
    blit(green, 0, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    EXPECT_EQUAL(count_pixels(GREEN), SMALL * SMALL);
    blit(green, 0, GL_COLOR_BUFFER_BIT);
    EXPECT_EQUAL(count_pixels(GREEN), TEST_SIZE * TEST_SIZE);
    blit(0, red, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    EXPECT_EQUAL(count_pixels(GREEN), SMALL * SMALL);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 2 * TEST_SIZE, 20);
    blit(0, red, GL_COLOR_BUFFER_BIT);
    EXPECT_EQUAL(count_pixels(GREEN), TEST_SIZE * 20);
}

EXTENSION_TEST(ARB_framebuffer_object, a_buffer_that_the_other_side_lacks_does_not_limit_a_blit)
{
    GLuint green = bind_uneven_target(GREEN), blue = bind_uneven_target(BLUE), flat = bind_uneven_target(RED);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 0);
    blit(green, flat, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    EXPECT_EQUAL(count_pixels(GREEN), TEST_SIZE * TEST_SIZE);
    blit(flat, blue, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    EXPECT_EQUAL(count_pixels(GREEN), TEST_SIZE * TEST_SIZE);
}

EXTENSION_TEST(ARB_framebuffer_object, detaching_ignores_the_renderbuffer_target)
{
    GLint type = -1;
    bind_target(GL_DEPTH_COMPONENT24, SMALL, SMALL, 0);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_NONE, 0);
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
                                          &type);
    EXPECT_EQUAL(type, GL_NONE);
}
