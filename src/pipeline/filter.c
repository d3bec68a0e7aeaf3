/* Wrapping and filtering within one image. The nearest filter is the linear one with no half-texel shift and no
 * weight, so lanes that minify and lanes that magnify share one path. */
#include "sampler.h"

SamplerImage sampler_image(const Surface *surface, int dimensions, bool border)
{
    SamplerImage image = {.pixels = surface->pixels,
                          .pitch = (uint32_t)surface->pitch,
                          .layer_pitch = (uint32_t)surface->layer_pitch,
                          .row_texels = (uint32_t)surface->pitch / 4};
    int sizes[3] = {surface->width, surface->height, surface->layers};
    for (int axis = 0; axis < 3; axis++) {
        int extent = (sizes[axis] - (border && axis < dimensions ? 2 : 0)) * FRACTION_ONE;
        image.extent[axis] = (float)extent;
        image.last[axis] = extent - 1;
    }
    return image;
}

/* The two texels around a position along one axis. */
typedef struct Axis {
    IrValue index[2];
    IrValue outside[2]; /* Where the border colour takes their place. */
    IrValue fixed;      /* Its low 8 bits are the second one's weight. */
} Axis;

static IrValue by_filter(const Sampling *s, float linear, float nearest)
{
    return ir_select(s->ir, s->linear, ir_float(s->ir, linear), ir_float(s->ir, nearest));
}

static IrValue mirror(Ir *ir, IrValue u)
{
    IrValue one = ir_float(ir, 1), period = ir_floor(ir, ir_mul(ir, u, ir_float(ir, 0.5f)));
    return ir_sub(ir, one, ir_abs(ir, ir_sub(ir, ir_mad(ir, period, ir_float(ir, -2), u), one)));
}

/* The position, counted from the first texel's centre for a linear filter, else from its edge. */
static IrValue emit_position(const Sampling *s, IrValue image, int axis, IrValue u)
{
    Ir *ir = s->ir;
    Wrap wrap = s->key->wrap[axis];
    IrValue extent = read_word(ir, FIELD(image, SamplerImage, extent), axis),
            last = read_word(ir, FIELD(image, SamplerImage, last), axis);
    IrValue zero = ir_float(ir, 0), shift = by_filter(s, -FRACTION_ONE / 2.0f, 0),
            one_texel = ir_float(ir, FRACTION_ONE);
    if (wrap == WRAP_MIRROR)
        u = mirror(ir, u);
    else if (wrap == WRAP_REPEAT && !s->key->power_of_two)
        u = ir_sub(ir, u, ir_floor(ir, u));
    IrValue position = ir_mad(ir, u, s->key->shape == SAMPLER_RECTANGLE ? one_texel : extent, shift);

    switch (wrap) {
    case WRAP_REPEAT:
        if (s->key->power_of_two)
            return ir_and(ir, ir_round_to_int(ir, position), last);
        position = ir_add(ir, position, ir_select(ir, ir_compare(ir, IR_LESS, position, zero), extent, zero));
        return ir_round_to_int(ir, ir_clamp(ir, position, zero, ir_int_to_float(ir, last)));
    case WRAP_BORDER: return ir_round_to_int(ir, ir_clamp(ir, position, ir_negate(ir, one_texel), extent));
    case WRAP_CLAMP:
        return ir_round_to_int(
            ir, ir_clamp(ir, position, shift, ir_sub(ir, extent, by_filter(s, FRACTION_ONE / 2.0f, FRACTION_ONE))));
    default: return ir_round_to_int(ir, ir_clamp(ir, position, zero, ir_sub(ir, extent, one_texel)));
    }
}

static Axis emit_axis(const Sampling *s, IrValue image, int axis, IrValue u)
{
    Ir *ir = s->ir;
    IrValue fixed = emit_position(s, image, axis, u), zero = ir_int(ir, 0), one = ir_int(ir, 1),
            never = ir_mask(ir, false);
    IrValue first = ir_sar(ir, fixed, FRACTION_BITS);
    IrValue last = ir_shr(ir, read_word(ir, FIELD(image, SamplerImage, last), axis), FRACTION_BITS);
    Axis result = {.outside = {never, never}, .fixed = ir_select(ir, s->linear, fixed, zero)};
    bool leaves = s->key->wrap[axis] == WRAP_BORDER || s->key->wrap[axis] == WRAP_CLAMP;
    if (leaves && !s->key->border) {
        /* Texel -1 is fetched as the last, so that the apron puts texel 0 beside it. */
        IrValue beyond =
            ir_or(ir, ir_int_compare(ir, IR_LESS, first, zero), ir_int_compare(ir, IR_GREATER, first, last));
        result.outside[0] = beyond;
        result.outside[1] = ir_int_compare(ir, IR_GREATER_EQUAL, first, last);
        first = ir_select(ir, beyond, last, first);
    }
    IrValue second = ir_int_add(ir, first, one);
    if (leaves && s->key->border)
        second = ir_int_min(ir, second, ir_int_add(ir, last, one));
    else
        second = ir_select(ir, ir_int_compare(ir, IR_EQUAL, first, last), zero, second);
    result.index[0] = s->key->border ? ir_int_add(ir, first, one) : first;
    result.index[1] = s->key->border ? ir_int_add(ir, second, one) : second;
    return result;
}

IrValue emit_fraction(const Sampling *s, IrValue fixed)
{
    Ir *ir = s->ir;
    if (sampling_is_narrow(s))
        return ir_shr16(ir, ir_byte_shuffle(ir, fixed, -1, 0, -1, 0), 1);
    return ir_mul(ir, ir_int_to_float(ir, ir_and(ir, fixed, ir_int(ir, 0xFF))), ir_float(ir, 1.0f / FRACTION_ONE));
}

Color emit_mix(const Sampling *s, Color a, Color b, IrValue weight)
{
    Ir *ir = s->ir;
    if (!a.narrow)
        return color_mix(ir, a, b, (Color){false, {weight, weight, weight, weight}});
    for (int i = 0; i < 2; i++)
        a.c[i] = ir_add16(ir, a.c[i], ir_scale16(ir, ir_sub16(ir, b.c[i], a.c[i]), weight));
    return a;
}

static IrValue srgb_to_linear(Ir *ir, IrValue encoded)
{
    /* Within one part in 9,000 of ((encoded + 0.055) / 1.055)^2.4. */
    static const float series[] = {-0.11274807f, 0.39126865f,  -0.60787103f,  0.80112013f,
                                   0.49242238f,  0.034947142f, 0.00086079308f};
    IrValue curve = ir_float(ir, series[0]);
    for (size_t i = 1; i < COUNT_OF(series); i++)
        curve = ir_mad(ir, curve, encoded, ir_float(ir, series[i]));
    return ir_select(ir, ir_compare(ir, IR_LESS_EQUAL, encoded, ir_float(ir, 0.04045f)),
                     ir_mul(ir, encoded, ir_float(ir, 1 / 12.92f)), curve);
}

static IrValue depth_to_float(Ir *ir, Texel texel, IrValue word)
{
    if (texel == TEXEL_DEPTH32F)
        return word;
    IrValue whole = ir_int_to_float(ir, texel == TEXEL_DEPTH32 ? ir_shr(ir, word, 8) : word);
    return ir_mul(ir, whole, ir_float(ir, texel == TEXEL_DEPTH16 ? 1 / 65535.0f : 1 / 16777215.0f));
}

/* One texel of any format but TEXEL_BGRA8. A depth fills all four channels. */
static Color decode_wide(const Sampling *s, const IrValue *words, IrValue outside)
{
    Ir *ir = s->ir;
    Color border = color_from_vector(vector_read(ir, FIELD(s->block, SamplerBlock, border_color), 4));
    if (s->key->texel == TEXEL_FLOAT)
        return color_select(ir, outside, border, (Color){false, {words[0], words[1], words[2], words[3]}});
    if (s->key->texel == TEXEL_SRGB8) {
        Color color = color_widen(ir, color_from_word(ir, words[0]));
        for (int i = 0; i < 3; i++)
            color.c[i] = srgb_to_linear(ir, color.c[i]);
        return color_select(ir, outside, border, color);
    }
    IrValue value = ir_select(ir, outside, border.c[0], depth_to_float(ir, s->key->texel, words[0]));
    if (s->key->compare)
        value = ir_select(ir, emit_float_test(ir, s->key->compare_test, s->reference, value), ir_float(ir, 1),
                          ir_float(ir, 0));
    return (Color){false, {value, value, value, value}};
}

/* Two neighbours in a row, mixed. */
static Color mix_row(const Sampling *s, IrValue words[2][4], const IrValue outside[2], IrValue fixed, bool linear)
{
    Ir *ir = s->ir;
    if (!sampling_is_narrow(s)) {
        Color first = decode_wide(s, words[0], outside[0]);
        return linear ? emit_mix(s, first, decode_wide(s, words[1], outside[1]), emit_fraction(s, fixed)) : first;
    }
    IrValue border =
        color_to_word(ir, color_from_vector(vector_read(ir, FIELD(s->block, SamplerBlock, border_color), 4)));
    IrValue a = ir_select(ir, outside[0], border, words[0][0]), scale = ir_int(ir, 0xFF80FF80);
    if (sampling_is_plain(s))
        return color_from_word(ir, a);
    if (!linear)
        return (Color){
            true,
            {ir_mul16(ir, ir_and(ir, a, ir_int(ir, 0x00FF00FF)), scale), ir_mul16(ir, ir_shr16(ir, a, 8), scale)}};
    Color mixed = {.narrow = true};
    ir_mix8(ir, a, ir_select(ir, outside[1], border, words[1][0]), fixed, mixed.c);
    return mixed;
}

static IrValue texel_offset(const Sampling *s, IrValue image, IrValue x, IrValue y, IrValue layer)
{
    Ir *ir = s->ir;
    bool is_float = s->key->texel == TEXEL_FLOAT;
    IrValue offset = ir_shl(ir, x, is_float ? 4 : 2);
    if (y && is_float)
        offset = ir_int_add(ir, offset, ir_int_mul(ir, y, ir_read_splat(ir, FIELD(image, SamplerImage, pitch))));
    else if (y) /* Both factors are under 2^15. */
        offset = ir_shl(
            ir, ir_int_add(ir, x, ir_dot16(ir, y, ir_read_splat(ir, FIELD(image, SamplerImage, row_texels)))), 2);
    return layer ? ir_int_add(ir, offset,
                              ir_int_mul(ir, layer, ir_read_splat(ir, FIELD(image, SamplerImage, layer_pitch))))
                 : offset;
}

/* `words` is by row, column and word. */
static void fetch_square(const Sampling *s, IrValue image, const Axis axes[2], IrValue layer, int side,
                         IrValue words[2][2][4])
{
    Ir *ir = s->ir;
    IrAddress pixels = ir_at(ir_read_pointer(ir, FIELD(image, SamplerImage, pixels)), 0);
    int bytes = s->key->texel == TEXEL_FLOAT ? 16 : 4, rows = s->axes == 1 ? 1 : side;
    IrValue offsets = texel_offset(s, image, axes[0].index[0], axes[1].index[0], layer);
    ir_next_phase(ir);
    if (side == 2 && bytes == 4 && !s->key->border) {
        IrValue square[4];
        if (rows == 2)
            ir_gather_2x2(ir, pixels, ir_read_scalar(ir, FIELD(image, SamplerImage, pitch), 4), offsets, square);
        else
            ir_gather(ir, pixels, offsets, 8, square);
        for (int i = 0; i < 2 * rows; i++)
            words[i / 2][i % 2][0] = square[i];
        return;
    }
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < side; x++)
            ir_gather(ir, pixels, texel_offset(s, image, axes[0].index[x], axes[1].index[y], layer), bytes,
                      words[y][x]);
}

/* The usual case: four texels of bytes that the apron makes neighbours, none of which can be the border's. */
static Color filter_plain_square(const Sampling *s, IrValue image, const Axis axes[2], IrValue layer)
{
    Ir *ir = s->ir;
    IrValue halves[4], offsets = texel_offset(s, image, axes[0].index[0], axes[1].index[0], layer);
    ir_next_phase(ir);
    ir_gather_mix8(ir, ir_at(ir_read_pointer(ir, FIELD(image, SamplerImage, pixels)), 0),
                   ir_read_scalar(ir, FIELD(image, SamplerImage, pitch), 4), offsets, axes[0].fixed, halves);
    return emit_mix(s, (Color){true, {halves[0], halves[1]}}, (Color){true, {halves[2], halves[3]}},
                    emit_fraction(s, axes[1].fixed));
}

static Color filter_layer(const Sampling *s, IrValue image, const Axis axes[3], int which, bool linear)
{
    Ir *ir = s->ir;
    bool meets_border = s->key->border;
    for (int axis = 0; axis < s->axes; axis++)
        meets_border |= s->key->wrap[axis] == WRAP_BORDER || s->key->wrap[axis] == WRAP_CLAMP;
    if (linear && s->axes > 1 && sampling_is_narrow(s) && !meets_border)
        return filter_plain_square(s, image, axes, axes[2].index[which]);
    IrValue words[2][2][4] = {0};
    fetch_square(s, image, axes, axes[2].index[which], linear ? 2 : 1, words);
    Color rows[2];
    int row_count = linear && s->axes > 1 ? 2 : 1;
    for (int y = 0; y < row_count; y++) {
        IrValue row_outside = ir_or(ir, axes[1].outside[y], axes[2].outside[which]);
        IrValue outside[2] = {ir_or(ir, axes[0].outside[0], row_outside), ir_or(ir, axes[0].outside[1], row_outside)};
        rows[y] = mix_row(s, words[y], outside, axes[0].fixed, linear);
    }
    return row_count == 2 ? emit_mix(s, rows[0], rows[1], emit_fraction(s, axes[1].fixed)) : rows[0];
}

Color emit_filter(const Sampling *s, IrValue image, const IrValue coordinates[3])
{
    IrValue never = ir_mask(s->ir, false);
    Axis axes[3];
    for (int i = 0; i < 3; i++)
        axes[i] = i < s->axes ? emit_axis(s, image, i, coordinates[i]) : (Axis){.outside = {never, never}};
    bool linear = s->key->min_linear || s->key->mag_linear;
    Color color = filter_layer(s, image, axes, 0, linear);
    if (linear && s->axes == 3)
        color = emit_mix(s, color, filter_layer(s, image, axes, 1, true), emit_fraction(s, axes[2].fixed));
    return color;
}
