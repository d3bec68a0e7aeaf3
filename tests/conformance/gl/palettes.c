/* Paletted textures, with the rest of OpenGL. */
#include "drawing.h"

static void load_palette(GLenum target, uint32_t second)
{
    glColorTableEXT(target, GL_RGBA8, 2, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, (const uint32_t[]){BLACK, second});
}

static void use_second_entry(GLenum format)
{
    use_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, 1, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "\1");
}

EXTENSION_TEST(EXT_paletted_texture, the_base_format_has_a_palette_as_the_sized_ones_do)
{
    load_palette(GL_TEXTURE_2D, GREEN);
    use_second_entry(GL_COLOR_INDEX);
    EXPECT_EQUAL(texel_at(0, 0, 0), GREEN);
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_COLOR_INDEX, 1, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "\1");
    EXPECT_ERROR(GL_INVALID_ENUM);
}

EXTENSION_TEST(EXT_paletted_texture, a_list_keeps_a_palette_but_asks_a_proxy_at_once)
{
    GLint width = 0;
    use_second_entry(GL_COLOR_INDEX8_EXT);
    load_palette(GL_TEXTURE_2D, RED);
    glNewList(1, GL_COMPILE);
    load_palette(GL_TEXTURE_2D, GREEN);
    load_palette(GL_PROXY_TEXTURE_2D, BLUE);
    glEndList();
    glGetColorTableParameterivEXT(GL_PROXY_TEXTURE_2D, GL_COLOR_TABLE_WIDTH, &width);
    EXPECT_EQUAL(width, 2);
    EXPECT_EQUAL(texel_at(0, 0, 0), RED);
    glCallList(1);
    EXPECT_EQUAL(texel_at(0, 0, 0), GREEN);
}

EXTENSION_TEST(EXT_paletted_texture, a_proxy_that_is_refused_has_only_zeros)
{
    static const GLenum names[] = {GL_COLOR_TABLE_FORMAT, GL_COLOR_TABLE_WIDTH, GL_COLOR_TABLE_RED_SIZE};
    load_palette(GL_PROXY_TEXTURE_2D, BLUE);
    glColorTableEXT(GL_PROXY_TEXTURE_2D, GL_RGBA8, 1 << 30, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        GLint value = -1;
        glGetColorTableParameterivEXT(GL_PROXY_TEXTURE_2D, names[i], &value);
        EXPECT_EQUAL(value, 0);
    }
}
