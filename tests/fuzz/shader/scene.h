/* What both shader fuzzers draw with. An input is text: pieces between '@', for each stage in turn, vertex first. */
#pragma once

#include "../fuzz.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>

#include <stdbool.h>

typedef struct Input {
    const char *next, *end;
} Input;

/* Makes a context current, with a mipmapped texture on each target. */
Input scene_start(const uint8_t *data, size_t size);
/* False after the last. A piece may be empty. */
bool scene_next_piece(Input *input, const char **text, GLint *length);
/* Numbers that the input decides, many of them awkward. */
void scene_floats(float *out, int count);
GLint scene_integer(void);
/* Draws a triangle and a point. It aborts if that gives an error that no program should cause. */
void scene_draw(void);
