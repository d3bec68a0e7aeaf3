/* What the tests of this folder share. */
#pragma once

#include "harness/harness.h"

#include <math.h>
#include <string.h>

/* Clears to black, and draws in pixel coordinates from now on. */
static inline void start(void)
{
    clear_to(BLACK);
    use_pixel_coordinates();
}

#define EXTENSION_TEST(extension, rule)           \
    static void rule##_body(void);                \
    TEST(rule)                                    \
    {                                             \
        REQUIRE(has_extension("GL_" #extension)); \
        start();                                  \
        rule##_body();                            \
    }                                             \
    static void rule##_body(void)

static inline void fill(void)
{
    glRecti(0, 0, TEST_SIZE, TEST_SIZE);
}

static inline void draw_point(float x, float y)
{
    glBegin(GL_POINTS);
    glVertex2f(x, y);
    glEnd();
}

static inline void draw_line(float x0, float y0, float x1, float y1)
{
    glBegin(GL_LINES);
    glVertex2f(x0, y0);
    glVertex2f(x1, y1);
    glEnd();
}

/* Turns the target on, to replace the colour with the nearest texel. */
static inline void use_texture(GLenum target)
{
    glEnable(target);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
}

static inline void use_plain_texture(uint32_t color)
{
    use_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
}

/* Fills the target with the texel at these coordinates, and gives its colour. */
static inline uint32_t texel_at(float s, float t, float r)
{
    glTexCoord3f(s, t, r);
    fill();
    return read_pixel(9, 9);
}

static inline void resolve(void)
{
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, TEST_SIZE, TEST_SIZE, 0, 0, TEST_SIZE, TEST_SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

/* The sum of red over the target, in whole pixels. */
static inline double red_area(void)
{
    static GLubyte red[TEST_SIZE * TEST_SIZE];
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_RED, GL_UNSIGNED_BYTE, red);
    int sum = 0;
    for (size_t i = 0; i < COUNT_OF(red); i++)
        sum += red[i];
    return sum / 255.0;
}
