/* A program for these tests to run, straight on the core. */
#pragma once

#include "fathom/drawable.h"
#include "fathom/gl.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include <setjmp.h>
#include <stdarg.h>
#include <cmocka.h>

/* Six tiles, which is enough to wake a worker. */
enum { WIDTH = 132, HEIGHT = 68 };

/* As glReadPixels packs them with GL_UNSIGNED_INT_8_8_8_8. */
#define RED 0xFF0000FFu
#define GREEN 0x00FF00FFu
#define BLUE 0x0000FFFFu

typedef struct Window {
    Context *gl;
    Drawable *drawable;
} Window;

/* Makes it current. On failure its context is NULL, and nothing is left to close. */
Window window_open(Context *share);
void window_close(Window window);

/* Of the pixel at the centre. */
uint32_t read_color(void);
void use_color(uint32_t color);
/* It covers the window. */
extern const GLfloat triangle[6];

/* Each of these makes an object and binds it. */
GLuint make_texture(uint32_t color);
/* It holds that triangle. */
GLuint make_buffer(void);
/* It is green. */
GLuint make_program(void);
void draw_buffer(GLuint buffer);
