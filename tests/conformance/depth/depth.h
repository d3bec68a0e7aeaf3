/* What the depth tests share. */
#pragma once

#include "harness/harness.h"

#include <math.h>
#include <string.h>

/* Runs on a 16-, a 24- and a 32-bit window, and on a floating-point framebuffer object. */
#define DEPTH_TEST(rule)                                            \
    static void rule(void);                                         \
    static void rule##_on_floats(void)                              \
    {                                                               \
        bind_target(GL_DEPTH32F_STENCIL8, TEST_SIZE, TEST_SIZE, 0); \
        rule();                                                     \
    }                                                               \
    TEST_VARIANT(rule##_on_floats, rule##_32f, #rule "/32f", 0)     \
    TEST_EACH_DEPTH(rule)

/* As bind_target, with the depth format of the buffer that is bound now. */
GLuint bind_target_like_this(int width, int height, int samples);
bool depth_is_float(void);
/* The integer that stands for 1, or 1 in a float buffer. */
double depth_maximum(void);
/* The stored integers, or the bits of the stored floats. They go into the test's digest. */
void read_stored(int x, int y, int width, int height, uint32_t *words);
uint32_t stored_at(int x, int y);
/* The whole of a target of TEST_SIZE. */
uint32_t *snapshot(void);
int count_differing(const uint32_t *a, const uint32_t *b);

/* Clears to black and this depth, and turns the test on. */
void start(double depth, GLenum func);
/* A quad over the viewport. Under the default range its window depth runs from `left` to `right`. */
void draw_ramp(double left, double right);
void draw_flat(double depth);
/* The depth of that ramp at the centre of column x. */
double ramp_at(double left, double right, int x);
