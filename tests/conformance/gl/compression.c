/* Compressed textures, where their formats do not apply. */
#include "drawing.h"

static GLint level_parameter(GLenum target, GLenum pname)
{
    GLint value = -1;
    glGetTexLevelParameteriv(target, 0, pname, &value);
    return value;
}

static void expect_uncompressed(GLenum target, GLenum base_format)
{
    test_case("target 0x%X", target);
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT_EQUAL(level_parameter(target, GL_TEXTURE_COMPRESSED), GL_FALSE);
    EXPECT_EQUAL(level_parameter(target, GL_TEXTURE_INTERNAL_FORMAT), base_format);
}

EXTENSION_TEST(ARB_texture_compression, an_image_that_its_format_cannot_hold_gets_the_base_format)
{
    enum { DXT1 = GL_COMPRESSED_RGB_S3TC_DXT1_EXT, DXT5 = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT };
    const uint32_t color = 0x12345678;
    glTexImage1D(GL_TEXTURE_1D, 0, DXT1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
    expect_uncompressed(GL_TEXTURE_1D, GL_RGB);
    use_texture(GL_TEXTURE_1D);
    EXPECT_EQUAL(texel_at(0, 0, 0), 0x123456FF);
    glTexImage3D(GL_TEXTURE_3D, 0, DXT5, 1, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
    expect_uncompressed(GL_TEXTURE_3D, GL_RGBA);
    use_texture(GL_TEXTURE_3D);
    EXPECT_EQUAL(texel_at(0, 0, 0), color);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, DXT5, 6, 6, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    expect_uncompressed(GL_PROXY_TEXTURE_2D, GL_RGBA);
    glCopyTexImage2D(GL_TEXTURE_RECTANGLE, 0, DXT1, 0, 0, 4, 4, 0);
    expect_uncompressed(GL_TEXTURE_RECTANGLE, GL_RGB);
}

EXTENSION_TEST(EXT_texture_sRGB, an_image_that_is_left_uncompressed_is_still_decoded)
{
    use_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                 &(uint32_t){0xBCBCBCBC});
    fill();
    EXPECT_PIXEL_NEAR(9, 9, 0x808080BC, 1);
}

EXTENSION_TEST(EXT_texture_compression_s3tc, blocks_are_refused_for_a_rectangle_or_a_border)
{
    const GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
    static const GLubyte blocks[32];
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 6, 6, 1, sizeof blocks, blocks);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glCompressedTexImage2D(GL_TEXTURE_RECTANGLE, 0, format, 8, 8, 0, sizeof blocks, blocks);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glCompressedTexSubImage2D(GL_TEXTURE_RECTANGLE, 0, 0, 0, 8, 8, format, sizeof blocks, blocks);
    EXPECT_ERROR(GL_INVALID_ENUM);
}
