/* How the combiners' results are scaled. */
#include "drawing.h"

static void draw_quarter_product(GLenum function, int rgb_scale, int alpha_scale)
{
    use_plain_texture(0xFF8080FF);
    set_color(0x9F808000);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, (GLint)function);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, rgb_scale);
    glTexEnvi(GL_TEXTURE_ENV, GL_ALPHA_SCALE, alpha_scale);
    fill();
}

EXTENSION_TEST(ARB_texture_env_dot3, the_product_in_alpha_takes_the_alpha_scale)
{
    draw_quarter_product(GL_DOT3_RGBA, 2, 1);
    EXPECT_PIXEL_NEAR(9, 9, 0x7E7E7E3F, 1);
    draw_quarter_product(GL_DOT3_RGBA, 1, 2);
    EXPECT_PIXEL_NEAR(9, 9, 0x3F3F3F7E, 1);
    draw_quarter_product(GL_DOT3_RGBA_EXT, 2, 2);
    EXPECT_PIXEL_NEAR(9, 9, 0x3F3F3F3F, 1);
}
