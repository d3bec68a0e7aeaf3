/* Colour arithmetic, written once for two kinds of number.
 *
 * A narrow colour is two values of two 16-bit fractions each, blue with red and green with alpha, and always lies in
 * 0..1. A wide one is four floats. An operation stays narrow when all its operands are. */
#ifndef FATHOM_PIPELINE_COLOR_H
#define FATHOM_PIPELINE_COLOR_H

#include "fathom/pipeline.h"

typedef struct Color {
    bool narrow;
    IrValue c[4];
} Color;

static inline int color_parts(Color color)
{
    return color.narrow ? 2 : 4;
}

Color color_from_vector(IrVector vector);
IrVector color_to_vector(Ir *ir, Color color);
Color color_widen(Ir *ir, Color color);
/* Clamps. */
Color color_narrow(Ir *ir, Color color);
/* Quicker, for floats under 2^15. */
Color color_narrow_modest(Ir *ir, IrVector vector);
/* 0xAARRGGBB. */
Color color_from_word(Ir *ir, IrValue word);
IrValue color_to_word(Ir *ir, Color color);
/* Narrow: all 0 or all 1. */
Color color_uniform(Ir *ir, bool one);
IrValue color_alpha(Ir *ir, Color color);

Color color_clamp(Ir *ir, Color color);
/* Narrow sums and differences saturate. */
Color color_add(Ir *ir, Color a, Color b);
Color color_subtract(Ir *ir, Color a, Color b);
Color color_multiply(Ir *ir, Color a, Color b);
Color color_min(Ir *ir, Color a, Color b);
Color color_max(Ir *ir, Color a, Color b);
Color color_invert(Ir *ir, Color color);
/* From a at 0 to b at 1. Exact where the two are equal. */
Color color_mix(Ir *ir, Color a, Color b, Color weight);
Color color_select(Ir *ir, IrValue mask, Color yes, Color no);
Color color_splat_alpha(Ir *ir, Color color);
Color color_with_alpha(Ir *ir, Color rgb, Color alpha);

/* A colour that outlives a block. */
typedef struct ColorVariable {
    bool narrow;
    IrVariable c[4];
} ColorVariable;

ColorVariable color_variable(Ir *ir, Color initial);
Color color_get(Ir *ir, ColorVariable variable);
/* The colour is of the variable's kind. */
void color_set(Ir *ir, ColorVariable variable, Color color);

#endif
