/* The limits of docs/compatibility.md are reported, and can be reached. */
#include "drawing.h"

enum { LONGEST_SIDE = sizeof(void *) == 8 ? 16384 : 8192, UNITS = 8, LIGHTS = 8, CLIP_PLANES = 6 };

TEST(each_is_reported)
{
    static const int limits[][2] = {
        {GL_MAX_TEXTURE_SIZE, LONGEST_SIDE},
        {GL_MAX_VIEWPORT_DIMS, LONGEST_SIDE},
        {GL_MAX_TEXTURE_UNITS, UNITS},
        {GL_MAX_TEXTURE_IMAGE_UNITS, 16},
        {GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, 8},
        {GL_MAX_LIGHTS, LIGHTS},
        {GL_MAX_CLIP_PLANES, CLIP_PLANES},
        {GL_MAX_DRAW_BUFFERS, 8},
        {GL_MAX_SAMPLES, 4},
        {GL_MAX_MODELVIEW_STACK_DEPTH, 64},
        {GL_MAX_ATTRIB_STACK_DEPTH, 32},
        {GL_MAX_LIST_NESTING, 64},
    };
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        test_case("limit %#x", limits[i][0]);
        EXPECT_EQUAL(get_integer((GLenum)limits[i][0]), limits[i][1]);
    }
}

TEST(the_longest_texture_shows_its_last_texel_and_a_longer_one_is_refused)
{
    uint32_t *texels = test_alloc(LONGEST_SIDE * sizeof *texels);
    texels[LONGEST_SIDE - 1] = GREEN;
    start();
    use_texture(GL_TEXTURE_2D);
    for (int tall = 0; tall < 2; tall++) {
        int width = tall ? 1 : LONGEST_SIDE, height = tall ? LONGEST_SIDE : 1;
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
        EXPECT_EQUAL(texel_at(1 - 0.5f / LONGEST_SIDE, 1 - 0.5f / LONGEST_SIDE, 0), GREEN);
        EXPECT_EQUAL(texel_at(1 - 1.5f / LONGEST_SIDE, 1 - 1.5f / LONGEST_SIDE, 0), 0);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2 * width, 2 * height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        EXPECT_ERROR(GL_INVALID_VALUE);
    }
}

/* In these two, each adds one bit of red. */
EXTENSION_TEST(EXT_texture_env_add, every_unit_adds_its_texture)
{
    set_color(BLACK);
    for (GLuint unit = 0; unit < UNITS; unit++) {
        glActiveTextureARB(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, 1 + unit);
        use_plain_texture(0x01000000u << unit | BLACK);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    }
    fill();
    EXPECT_PIXEL(9, 9, RED);
}

TEST(every_light_adds_its_colour)
{
    start();
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const GLfloat[]){0, 0, 0, 1});
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (const GLfloat[]){1, 1, 1, 1});
    for (GLenum i = 0; i < LIGHTS; i++) {
        glEnable(GL_LIGHT0 + i);
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, (const GLfloat[]){(float)(1 << i) / 255, 0, 0, 1});
    }
    fill();
    EXPECT_PIXEL(9, 9, RED);
}

TEST(every_clip_plane_cuts)
{
    /* A square from 8 to 40, less two corners of 8 pixels a side. No centre lies on a plane. */
    static const GLdouble planes[CLIP_PLANES][4] = {{1, 0, 0, -8},  {-1, 0, 0, 40},   {0, 1, 0, -8},
                                                    {0, -1, 0, 40}, {1, 1, 0, -24.5}, {-1, -1, 0, 71.5}};
    start();
    for (GLenum i = 0; i < CLIP_PLANES; i++) {
        glEnable(GL_CLIP_PLANE0 + i);
        glClipPlane(GL_CLIP_PLANE0 + i, planes[i]);
    }
    fill();
    EXPECT_EQUAL(count_pixels(WHITE), 32 * 32 - 2 * (8 * 9 / 2));
}
