/* Texture borders, and the border colour. */
#include "drawing.h"

/* Two white texels a side, in a border that is red on the left and green elsewhere. */
static void use_bordered_texture(GLenum filter, GLenum wrap)
{
    uint32_t image[4][4];
    for (int i = 0; i < 16; i++)
        image[i / 4][i % 4] = i % 4 == 0 ? RED : i % 4 == 3 || i / 4 % 3 == 0 ? GREEN : WHITE;
    start();
    use_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, image);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const GLfloat[]){0, 0, 1, 1});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, (GLint)filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, (GLint)filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, (GLint)wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, (GLint)wrap);
}

#define EXPECT_TEXEL(s, t, color) (texel_at(s, t, 0), EXPECT_PIXEL_NEAR(9, 9, color, 1))

TEST(gl_clamp_blends_the_edge_with_the_border_texels)
{
    use_bordered_texture(GL_LINEAR, GL_CLAMP);
    EXPECT_TEXEL(0.5f, 0.5f, WHITE);
    EXPECT_TEXEL(-3, 0.5f, 0xFF8080FF);
    EXPECT_TEXEL(0.5f, 1, 0x80FF80FF);
    EXPECT_TEXEL(0, 0, 0xBF8040FF);
}

TEST(the_other_wraps_and_filters_meet_the_border_as_specified)
{
    use_bordered_texture(GL_NEAREST, GL_CLAMP);
    EXPECT_TEXEL(-3, 1, WHITE);
    use_bordered_texture(GL_LINEAR, GL_REPEAT);
    EXPECT_TEXEL(0, 0, WHITE);
    use_bordered_texture(GL_LINEAR, GL_CLAMP_TO_EDGE);
    EXPECT_TEXEL(-3, 4, WHITE);
    use_bordered_texture(GL_LINEAR, GL_CLAMP_TO_BORDER);
    EXPECT_TEXEL(-3, 0.5f, RED);
}

TEST(without_border_texels_the_border_colour_is_used)
{
    use_bordered_texture(GL_LINEAR, GL_CLAMP);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &(uint32_t){WHITE});
    EXPECT_TEXEL(0, 0.5f, 0x8080FFFF);
}

TEST(a_border_can_be_replaced_and_read_back)
{
    uint32_t image[4][4];
    GLint width = 0;
    use_bordered_texture(GL_LINEAR, GL_CLAMP);
    glTexSubImage2D(GL_TEXTURE_2D, 0, -1, 0, 1, 2, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, (const uint32_t[]){BLACK, BLACK});
    EXPECT_TEXEL(0, 0.5f, 0x808080FF);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    REQUIRE(width == 4);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, image);
    EXPECT(image[0][0] == RED && image[1][0] == BLACK && image[1][1] == WHITE && image[3][3] == GREEN);
    glTexSubImage2D(GL_TEXTURE_2D, 0, -2, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, image);
    EXPECT_ERROR(GL_INVALID_VALUE);
}
