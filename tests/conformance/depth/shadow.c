/* Depth textures and shadow comparison. */
#include "depth.h"

static const GLenum formats[] = {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT32,
                                 GL_DEPTH_COMPONENT32F};

static void load_depths(GLenum format, int width, const float *depths)
{
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, width, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
}

static void compare_with(GLenum func)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, (GLint)func);
}

static uint32_t look_up(float s, float r, float q)
{
    glTexCoord4f(s * q, 0.5f * q, r * q, q);
    glRectf(-1, -1, 1, 1);
    return read_pixel(9, 9);
}

TEST(the_texture_mode_chooses_the_channels)
{
    static const uint32_t cases[][2] = {{GL_LUMINANCE, 0x404040CC}, {GL_INTENSITY, 0x40404040}, {GL_ALPHA, 0x11223340}};
    load_depths(GL_DEPTH_COMPONENT, 1, (const float[]){64 / 255.0f});
    set_color(0x112233CC);
    EXPECT_EQUAL(look_up(0.5f, 0, 1), cases[0][1]);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, (GLint)cases[i][0]);
        EXPECT_EQUAL(look_up(0.5f, 0, 1), cases[i][1]);
    }
}

TEST(each_function_compares_r_over_q_with_the_texel)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        load_depths(formats[i], 4, (const float[]){0, 0.5f, 1, 1});
        for (GLenum func = GL_NEVER; func <= GL_ALWAYS; func++) {
            test_case("format %#x, function %#x", formats[i], func);
            compare_with(func);
            unsigned passing = func - GL_NEVER;
            EXPECT_EQUAL(look_up(0.375f, 0.499f, 4), passing & 1 ? WHITE : BLACK);
            EXPECT_EQUAL(look_up(0.375f, 0.501f, 0.25f), passing & 4 ? WHITE : BLACK);
            EXPECT_EQUAL(look_up(0.125f, 0, 1), passing & 2 ? WHITE : BLACK);
        }
    }
}

TEST(r_is_clamped_before_it_meets_a_fixed_point_texel)
{
    load_depths(GL_DEPTH_COMPONENT24, 2, (const float[]){0, 1});
    compare_with(GL_EQUAL);
    EXPECT_EQUAL(look_up(0.25f, -3, 1), WHITE);
    EXPECT_EQUAL(look_up(0.75f, 3, 1), WHITE);
}

TEST(r_is_not_clamped_before_it_meets_a_floating_point_texel)
{
    load_depths(GL_DEPTH_COMPONENT32F, 2, (const float[]){0, 1});
    compare_with(GL_LESS);
    EXPECT_EQUAL(look_up(0.25f, -3, 1), WHITE);
    compare_with(GL_GREATER);
    EXPECT_EQUAL(look_up(0.75f, 3, 1), WHITE);
}

TEST(the_comparison_has_the_precision_of_the_texture)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        test_case("format %#x", formats[i]);
        float step = i == 0 ? 0x1p-15f : 0x1p-22f;
        load_depths(formats[i], 1, (const float[]){0.7f});
        compare_with(GL_LEQUAL);
        EXPECT_EQUAL(look_up(0.5f, 0.7f - step, 1), WHITE);
        EXPECT_EQUAL(look_up(0.5f, 0.7f + step, 1), BLACK);
    }
}

TEST(a_linear_filter_blends_the_outcomes)
{
    load_depths(GL_DEPTH_COMPONENT24, 2, (const float[]){0.2f, 0.8f});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    compare_with(GL_LEQUAL);
    look_up(0.375f, 0.7f, 1);
    EXPECT_PIXEL_NEAR(9, 9, 0x404040FF, 1);
}

TEST(the_border_depth_is_the_border_colours_red)
{
    load_depths(GL_DEPTH_COMPONENT24, 1, (const float[]){0});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const GLfloat[]){0.5f, 0, 0, 1});
    compare_with(GL_LEQUAL);
    EXPECT_EQUAL(look_up(2, 0.4f, 1), WHITE);
    EXPECT_EQUAL(look_up(2, 0.6f, 1), BLACK);
}

TEST(a_colour_texture_ignores_the_comparison)
{
    load_depths(GL_DEPTH_COMPONENT, 1, (const float[]){0});
    compare_with(GL_NEVER);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "abc");
    EXPECT_EQUAL(look_up(0.5f, 0.5f, 1), 0x616263FF);
}

TEST(depth_and_colour_formats_do_not_mix)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_LUMINANCE, GL_FLOAT, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_DEPTH_COMPONENT, 1, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST_EACH_DEPTH(a_copy_of_the_buffer_keeps_every_bit)
{
    static uint32_t texels[TEST_SIZE * TEST_SIZE];
    int bits = get_integer(GL_DEPTH_BITS);
    start(1, GL_ALWAYS);
    draw_ramp(0.123, 0.987);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, formats[(bits - 16) / 8], 0, 0, TEST_SIZE, TEST_SIZE, 0);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, texels);
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        texels[i] >>= 32 - bits;
    EXPECT_EQUAL(count_differing(texels, snapshot()), 0);
}

TEST(a_shadow_map_drawn_with_an_offset_does_not_shade_its_own_surface)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        test_case("format %#x", formats[i]);
        glBindTexture(GL_TEXTURE_2D, 1);
        load_depths(formats[i], 1, NULL);
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[i], 32, 32, 0, GL_DEPTH_COMPONENT, GL_FLOAT, NULL);
        glDisable(GL_TEXTURE_2D);
        bind_target(formats[i], 32, 32, 0);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, 1, 0);
        start(1, GL_LESS);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(1, 2);
        draw_ramp(0.6, 0.9);
        glRectf(-1, -1, 1, 0);

        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glViewport(0, 0, TEST_SIZE, TEST_SIZE);
        glDisable(GL_DEPTH_TEST);
        glEnable(GL_TEXTURE_2D);
        compare_with(GL_LEQUAL);
        glBegin(GL_QUAD_STRIP);
        for (int corner = 0; corner < 4; corner++) {
            int s = corner >> 1, t = corner & 1;
            glTexCoord3d(s, t, s ? 0.9 : 0.6);
            glVertex2i(2 * s - 1, 2 * t - 1);
        }
        glEnd();
        EXPECT_AREA(0, 0, TEST_SIZE, 32, BLACK);
        EXPECT_AREA(0, 32, TEST_SIZE, 32, WHITE);
    }
}
