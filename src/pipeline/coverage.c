/* What shape and alpha do to a fragment's coverage. */
#include "fragment.h"

IrValue emit_any_alive(FragmentStage *stage)
{
    IrValue any = stage->alive[0];
    for (int sample = 1; sample < stage->key->samples; sample++)
        any = ir_or(stage->ports.ir, any, stage->alive[sample]);
    return any;
}

void kill_unless(FragmentStage *stage, IrValue kept)
{
    for (int sample = 0; sample < stage->key->samples; sample++)
        stage->alive[sample] = ir_and(stage->ports.ir, stage->alive[sample], kept);
}

/* An outline decides which fragments there are, and so where depth is written. */
static IrVector emit_invariant_shape(FragmentStage *stage)
{
    bool old = ir_set_invariant(stage->ports.ir, true);
    IrVector shape = emit_shape_coordinates(stage);
    ir_set_invariant(stage->ports.ir, old);
    return shape;
}

static void cut_samples_to_disc(FragmentStage *stage, IrVector shape)
{
    Ir *ir = stage->ports.ir;
    for (int sample = 0; sample < stage->key->samples; sample++) {
        IrVector offset = shape;
        for (int axis = 0; axis < 2; axis++)
            offset.c[axis] =
                ir_add(ir, shape.c[axis], ir_float(ir, (float)sample_positions[sample][axis] / (1 << SUBPIXEL_BITS)));
        IrValue beyond =
            ir_compare(ir, IR_GREATER, vector_dot(ir, offset, offset, 2), ir_mul(ir, shape.c[2], shape.c[2]));
        stage->alive[sample] =
            ir_and_not(ir, stage->alive[sample], ir_and(ir, beyond, emit_has_outline(stage, OUTLINE_DISC)));
    }
}

/* With multisampling only points have an outline, and their fade takes the place of coverage. */
static IrValue emit_sampled_point(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    IrVector shape = emit_invariant_shape(stage);
    bool disc = stage->key->outlines >> OUTLINE_DISC & 1;
    if (disc)
        cut_samples_to_disc(stage, shape);
    return ir_select(ir, emit_has_outline(stage, disc ? OUTLINE_DISC : OUTLINE_SPRITE), ir_saturate(ir, shape.c[3]),
                     ir_float(ir, 1));
}

/* The share of a pixel between two parallel edges. */
static IrValue band(Ir *ir, IrValue first, IrValue second)
{
    return ir_saturate(ir, ir_sub(ir, ir_add(ir, ir_saturate(ir, first), ir_saturate(ir, second)), ir_float(ir, 1)));
}

IrValue emit_outline(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    if (stage->key->multisample && stage->key->outlines)
        return emit_sampled_point(stage);
    if (!(stage->key->outlines & ~(1u << OUTLINE_SPRITE)))
        return 0;
    IrVector shape = emit_invariant_shape(stage);
    IrValue edges =
        ir_mul(ir, ir_mul(ir, ir_saturate(ir, shape.c[0]), ir_saturate(ir, shape.c[1])), ir_saturate(ir, shape.c[2]));
    IrValue strip = ir_mul(ir, band(ir, shape.c[0], shape.c[1]), band(ir, shape.c[2], shape.c[3]));
    IrValue distance = ir_sqrt(ir, vector_dot(ir, shape, shape, 2)), rim = ir_add(ir, shape.c[2], ir_float(ir, 0.5f));
    IrValue disc = band(ir, ir_sub(ir, rim, distance), ir_add(ir, rim, distance));
    IrValue coverage = ir_select(ir, emit_has_outline(stage, OUTLINE_EDGES), edges, ir_float(ir, 1));
    coverage = ir_select(ir, emit_has_outline(stage, OUTLINE_STRIP), strip, coverage);
    coverage = ir_select(ir, emit_has_outline(stage, OUTLINE_DISC), disc, coverage);
    /* Less than this is rounding at the very rim. */
    kill_unless(stage, ir_compare(ir, IR_GREATER, coverage, ir_float(ir, 0x1p-9f)));
    return coverage;
}

Color emit_coverage(FragmentStage *stage, Color color, IrValue coverage)
{
    Ir *ir = stage->ports.ir;
    IrValue one = ir_float(ir, 1);
    if (!stage->key->index_mode) {
        Color factor = {false, {one, one, one, coverage}};
        return color_multiply(ir, color, color.narrow ? color_narrow(ir, factor) : factor);
    }
    /* Coverage replaces the low four bits of an index. */
    IrValue ramp = ir_int_to_float(ir, ir_and_not(ir, ir_round_to_int(ir, color.c[0]), ir_int(ir, 15)));
    IrValue smooth =
        ir_or(ir, ir_or(ir, emit_has_outline(stage, OUTLINE_EDGES), emit_has_outline(stage, OUTLINE_STRIP)),
              emit_has_outline(stage, OUTLINE_DISC));
    color.c[0] = ir_select(ir, smooth, ir_mad(ir, coverage, ir_float(ir, 15), ramp), color.c[0]);
    return color;
}

/* Alpha and its reference meet at the precision of the colour buffer. */
static IrValue emit_alpha_test(FragmentStage *stage, Color color)
{
    Ir *ir = stage->ports.ir;
    const FragmentKey *key = stage->key;
    IrValue reference = ir_read_splat(ir, FIELD(fragment_block(stage), FragmentBlock, alpha_reference));
    if (key->target_count && key->targets[0].format == SURFACE_RGBA32F)
        return emit_float_test(ir, key->alpha_function, color_alpha(ir, color), reference);
    Color limit = {false, {reference, reference, reference, reference}};
    IrValue limit_word = color_to_word(ir, color.narrow ? color_narrow(ir, limit) : limit);
    return emit_int_test(ir, key->alpha_function, ir_shr(ir, color_to_word(ir, color), 24), ir_shr(ir, limit_word, 24));
}

void emit_alpha_tests(FragmentStage *stage, Color *colors, int count)
{
    Ir *ir = stage->ports.ir;
    const FragmentKey *key = stage->key;
    for (int sample = 0; key->alpha_to_coverage && sample < key->samples; sample++) {
        IrValue threshold = ir_float(ir, ((float)sample + 0.5f) / MULTISAMPLE_COUNT);
        stage->alive[sample] =
            ir_and(ir, stage->alive[sample], ir_compare(ir, IR_GREATER, color_alpha(ir, colors[0]), threshold));
    }
    for (int i = 0; key->alpha_to_one && i < count; i++)
        colors[i] = color_with_alpha(ir, colors[i], color_uniform(ir, true));
    if (key->alpha_test)
        kill_unless(stage, emit_alpha_test(stage, colors[0]));
}
