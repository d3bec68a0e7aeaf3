/* 16-bit floats, of pixels and of vertex arrays. */
#ifndef FATHOM_GL_HALF_H
#define FATHOM_GL_HALF_H

#include "fathom/base.h"

float half_to_float(uint16_t half);
/* To the nearest, ties to even. */
uint16_t float_to_half(float value);

#endif
