/* Colour arithmetic. A narrow product falls short by at most 1/65535, far below what rounding to 8 bits forgives. */
#include "color.h"

enum { LOW_HALF = 0xFFFF, BLUE_RED = 0, GREEN_ALPHA = 1 };

typedef IrValue Operation(Ir *ir, IrValue a, IrValue b);

Color color_from_vector(IrVector vector)
{
    return (Color){false, {vector.c[0], vector.c[1], vector.c[2], vector.c[3]}};
}

IrVector color_to_vector(Ir *ir, Color color)
{
    color = color_widen(ir, color);
    return (IrVector){{color.c[0], color.c[1], color.c[2], color.c[3]}};
}

Color color_widen(Ir *ir, Color color)
{
    if (!color.narrow)
        return color;
    IrValue low = ir_int(ir, LOW_HALF);
    Color wide = {false,
                  {ir_shr(ir, color.c[BLUE_RED], 16), ir_and(ir, color.c[GREEN_ALPHA], low),
                   ir_and(ir, color.c[BLUE_RED], low), ir_shr(ir, color.c[GREEN_ALPHA], 16)}};
    for (int i = 0; i < 4; i++)
        wide.c[i] = ir_mul(ir, ir_int_to_float(ir, wide.c[i]), ir_float(ir, 1.0f / 65535));
    return wide;
}

Color color_narrow_modest(Ir *ir, IrVector vector)
{
    IrValue whole[4];
    for (int i = 0; i < 4; i++)
        whole[i] = ir_round_to_int(ir, ir_mul(ir, vector.c[i], ir_float(ir, 65535)));
    return (Color){true, {ir_pack16(ir, whole[2], whole[0]), ir_pack16(ir, whole[1], whole[3])}};
}

Color color_narrow(Ir *ir, Color color)
{
    if (color.narrow)
        return color;
    IrVector modest;
    for (int i = 0; i < 4; i++)
        modest.c[i] = ir_min(ir, ir_float(ir, 1), color.c[i]);
    return color_narrow_modest(ir, modest);
}

Color color_from_word(Ir *ir, IrValue word)
{
    return (Color){true, {ir_byte_shuffle(ir, word, 0, 0, 2, 2), ir_byte_shuffle(ir, word, 1, 1, 3, 3)}};
}

IrValue color_to_word(Ir *ir, Color color)
{
    if (color.narrow) {
        IrValue rounded[2];
        for (int i = 0; i < 2; i++)
            rounded[i] = ir_add16(ir, ir_mul16_high(ir, color.c[i], ir_int(ir, 0xFF01FF01)), ir_int(ir, 0x00800080));
        return ir_or(ir, ir_shr16(ir, rounded[BLUE_RED], 8), ir_and(ir, rounded[GREEN_ALPHA], ir_int(ir, 0xFF00FF00)));
    }
    static const int shifts[4] = {16, 8, 0, 24};
    IrValue word = ir_int(ir, 0);
    for (int i = 0; i < 4; i++) {
        IrValue byte = ir_round_to_int(ir, ir_mul(ir, ir_saturate(ir, color.c[i]), ir_float(ir, 255)));
        word = ir_or(ir, word, ir_shl(ir, byte, shifts[i]));
    }
    return word;
}

Color color_uniform(Ir *ir, bool one)
{
    IrValue value = ir_int(ir, one ? UINT32_MAX : 0);
    return (Color){true, {value, value}};
}

IrValue color_alpha(Ir *ir, Color color)
{
    return color_widen(ir, color).c[3];
}

Color color_clamp(Ir *ir, Color color)
{
    for (int i = 0; !color.narrow && i < 4; i++)
        color.c[i] = ir_saturate(ir, color.c[i]);
    return color;
}

static void match(Ir *ir, Color *a, Color *b)
{
    if (a->narrow != b->narrow) {
        *a = color_widen(ir, *a);
        *b = color_widen(ir, *b);
    }
}

static Color apply(Ir *ir, Color a, Color b, Operation *narrow, Operation *wide)
{
    match(ir, &a, &b);
    for (int i = 0; i < color_parts(a); i++)
        a.c[i] = (a.narrow ? narrow : wide)(ir, a.c[i], b.c[i]);
    return a;
}

static bool is_uniform(const Ir *ir, Color color, bool one)
{
    uint32_t bits;
    return color.narrow && color.c[0] == color.c[1] && ir_is_constant(ir, color.c[0], &bits) &&
           bits == (one ? UINT32_MAX : 0);
}

Color color_add(Ir *ir, Color a, Color b)
{
    if (is_uniform(ir, a, false) || is_uniform(ir, b, false))
        return is_uniform(ir, a, false) ? b : a;
    return apply(ir, a, b, ir_add16_saturate, ir_add);
}

Color color_subtract(Ir *ir, Color a, Color b)
{
    return apply(ir, a, b, ir_sub16_saturate, ir_sub);
}

Color color_multiply(Ir *ir, Color a, Color b)
{
    if (is_uniform(ir, a, false) || is_uniform(ir, b, true))
        return a;
    if (is_uniform(ir, b, false) || is_uniform(ir, a, true))
        return b;
    return apply(ir, a, b, ir_mul16_high, ir_mul);
}

static IrValue min16(Ir *ir, IrValue a, IrValue b)
{
    return ir_sub16(ir, a, ir_sub16_saturate(ir, a, b));
}

static IrValue max16(Ir *ir, IrValue a, IrValue b)
{
    return ir_add16(ir, b, ir_sub16_saturate(ir, a, b));
}

Color color_min(Ir *ir, Color a, Color b)
{
    return apply(ir, a, b, min16, ir_min);
}

Color color_max(Ir *ir, Color a, Color b)
{
    return apply(ir, a, b, max16, ir_max);
}

Color color_invert(Ir *ir, Color color)
{
    for (int i = 0; i < color_parts(color); i++)
        color.c[i] = color.narrow ? ir_not(ir, color.c[i]) : ir_sub(ir, ir_float(ir, 1), color.c[i]);
    return color;
}

Color color_mix(Ir *ir, Color a, Color b, Color weight)
{
    match(ir, &a, &b);
    match(ir, &a, &weight);
    match(ir, &a, &b);
    for (int i = 0; i < color_parts(a); i++) {
        if (a.narrow) {
            IrValue kept = ir_sub16(ir, a.c[i], ir_mul16_high(ir, a.c[i], weight.c[i]));
            a.c[i] = ir_add16(ir, kept, ir_mul16_high(ir, b.c[i], weight.c[i]));
        } else {
            a.c[i] = ir_mad(ir, ir_sub(ir, b.c[i], a.c[i]), weight.c[i], a.c[i]);
        }
    }
    return a;
}

Color color_select(Ir *ir, IrValue mask, Color yes, Color no)
{
    match(ir, &yes, &no);
    for (int i = 0; i < color_parts(yes); i++)
        yes.c[i] = ir_select(ir, mask, yes.c[i], no.c[i]);
    return yes;
}

Color color_splat_alpha(Ir *ir, Color color)
{
    IrValue alpha = color.narrow ? ir_byte_shuffle(ir, color.c[GREEN_ALPHA], 2, 3, 2, 3) : color.c[3];
    return (Color){color.narrow, {alpha, alpha, alpha, alpha}};
}

Color color_with_alpha(Ir *ir, Color rgb, Color alpha)
{
    match(ir, &rgb, &alpha);
    IrValue low = ir_int(ir, LOW_HALF), *green = &rgb.c[GREEN_ALPHA];
    if (!rgb.narrow)
        rgb.c[3] = alpha.c[3];
    else if (*green != alpha.c[GREEN_ALPHA])
        *green = ir_or(ir, ir_and(ir, *green, low), ir_and_not(ir, alpha.c[GREEN_ALPHA], low));
    return rgb;
}

ColorVariable color_variable(Ir *ir, Color initial)
{
    ColorVariable variable = {.narrow = initial.narrow};
    for (int i = 0; i < color_parts(initial); i++)
        variable.c[i] = ir_variable(ir, initial.c[i]);
    return variable;
}

Color color_get(Ir *ir, ColorVariable variable)
{
    Color color = {.narrow = variable.narrow};
    for (int i = 0; i < color_parts(color); i++)
        color.c[i] = ir_get(ir, variable.c[i]);
    return color;
}

void color_set(Ir *ir, ColorVariable variable, Color color)
{
    for (int i = 0; i < color_parts(color); i++)
        ir_set(ir, variable.c[i], color.c[i]);
}
