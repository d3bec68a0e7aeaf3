/* Random shaders with every kind of control flow, and an interpreter for them. All their numbers are small and whole,
 * so every result is exact. */
#pragma once

#include "shader.h"

typedef struct RandomShader RandomShader;

enum { RANDOM_UNIFORMS = 4, RANDOM_TEXELS = 32 };

/* The red byte that they expect in the one row of unit 0's texture. */
static inline int random_texel(int x)
{
    return (7 * x + 3) % RANDOM_TEXELS;
}

RandomShader *random_shader_make(bool may_discard);
/* Declares `uniform float u[RANDOM_UNIFORMS]` and `vec4 shade(vec2 pixel)`. */
const char *random_shader_source(const RandomShader *shader);
/* The colour that shade() gives, or `background` if it discards. */
uint32_t random_shader_run(const RandomShader *shader, const float *uniforms, int x, int y, uint32_t background);
