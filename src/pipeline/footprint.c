/* The level of detail, and for anisotropic filtering the line of taps. */
#include "sampler.h"

/* Half the logarithm, in 256ths. A float's bits are its logarithm, exact at powers of two and straight between. */
static IrValue lod_from_squared(Ir *ir, IrValue squared)
{
    return ir_sar(ir, ir_int_sub(ir, squared, ir_float(ir, 1)), 23 + 1 - FRACTION_BITS);
}

/* The square of a change in texels. */
static IrValue squared_length(const Sampling *s, const IrValue *changes, int count)
{
    Ir *ir = s->ir;
    IrValue sum = ir_float(ir, 0);
    for (int i = 0; i < count; i++) {
        IrValue texels = ir_mul(ir, changes[i], read_word(ir, FIELD(s->block, SamplerBlock, size), i));
        sum = i == 0 ? ir_mul(ir, texels, texels) : ir_mad(ir, texels, texels, sum);
    }
    return sum;
}

static IrValue quad_change(Ir *ir, IrValue value, int first_pair, int second_pair)
{
    return ir_sub(ir, ir_quad_shuffle(ir, value, first_pair, first_pair, second_pair, second_pair),
                  ir_quad_shuffle(ir, value, 0, 0, 0, 0));
}

/* Across (0) or up (1): for the whole quad, or in each pixel's own row or column, as dFdx and dFdy have it. */
static IrValue quad_step(Ir *ir, IrValue value, int axis, bool is_own)
{
    if (!is_own)
        return quad_change(ir, value, 1 + axis, 1 + axis);
    IrValue to = axis ? ir_quad_shuffle(ir, value, 2, 3, 2, 3) : ir_quad_shuffle(ir, value, 1, 1, 3, 3);
    return ir_sub(ir, to, axis ? ir_quad_shuffle(ir, value, 0, 1, 0, 1) : ir_quad_shuffle(ir, value, 0, 0, 2, 2));
}

/* Half of each quad measures the change across, and the other half the change up. */
static IrValue quad_lod(const Sampling *s, const IrValue *positions, int count)
{
    Ir *ir = s->ir;
    IrValue changes[3];
    for (int i = 0; i < count; i++)
        changes[i] = quad_change(ir, positions[i], 1, 2);
    IrValue squared = squared_length(s, changes, count);
    return lod_from_squared(ir, ir_max(ir, squared, ir_quad_shuffle(ir, squared, 2, 3, 0, 1)));
}

static IrValue ceiling(Ir *ir, IrValue value)
{
    return ir_negate(ir, ir_floor(ir, ir_negate(ir, value)));
}

static Footprint footprint_of_changes(const Sampling *s, const IrValue *dx, const IrValue *dy, int count)
{
    Ir *ir = s->ir;
    IrValue across = squared_length(s, dx, count), up = squared_length(s, dy, count), longer = ir_max(ir, across, up);
    if (!s->key->anisotropic)
        return (Footprint){.lod = lod_from_squared(ir, longer)};
    /* Taps closer than a texel add nothing. The margin keeps rounding from adding a tap to a square footprint. */
    IrValue one = ir_float(ir, 1), shorter = ir_max(ir, ir_min(ir, across, up), one);
    IrValue ratio = ir_mul(ir, ir_sqrt(ir, ir_div(ir, longer, shorter)), ir_float(ir, 1 - 0x1p-6f));
    IrValue most = ir_read_splat(ir, FIELD(s->block, SamplerBlock, max_anisotropy));
    Footprint footprint = {.taps = ceiling(ir, ir_clamp(ir, ratio, one, most))};
    IrValue share = ir_div(ir, one, footprint.taps), wider = ir_compare(ir, IR_GREATER, across, up);
    footprint.lod =
        lod_from_squared(ir, ir_max(ir, ir_mul(ir, longer, ir_mul(ir, share, share)), ir_min(ir, across, up)));
    for (int i = 0; i < 2; i++)
        footprint.step[i] = ir_mul(ir, ir_select(ir, wider, dx[i], dy[i]), share);
    return footprint;
}

static IrValue to_fixed(Ir *ir, IrValue levels)
{
    IrValue bounded = ir_clamp(ir, levels, ir_float(ir, -1000), ir_float(ir, 1000));
    return ir_round_to_int(ir, ir_mul(ir, bounded, ir_float(ir, FRACTION_ONE)));
}

static IrValue read_fixed(const Sampling *s, size_t offset)
{
    return to_fixed(s->ir, ir_read_splat(s->ir, ir_at(s->block, offset)));
}

/* Turns a change of direction into one on the lane's own face, which the rest of its quad may not share. */
static void project_change(Ir *ir, const CubeFace *cube, const IrValue *direction, IrValue change[3])
{
    IrValue outwards = ir_select(ir, cube->along_z, change[2], ir_select(ir, cube->along_y, change[1], change[0]));
    IrValue growth = ir_div(ir, outwards, cube->major);
    for (int i = 0; i < 3; i++)
        change[i] = ir_mul(ir, ir_sub(ir, change[i], ir_mul(ir, direction[i], growth)), cube->scale);
}

Footprint emit_footprint(const Sampling *s, const Lookup *lookup, const IrValue *positions, const CubeFace *cube)
{
    Ir *ir = s->ir;
    int count = cube ? 3 : s->axes;
    Footprint footprint = {0};
    if (lookup->lod_mode == LOD_EXPLICIT) {
        footprint.lod = to_fixed(ir, lookup->lod);
    } else if (lookup->lod_mode == LOD_GRADIENTS || s->key->anisotropic || cube) {
        IrValue dx[3], dy[3], zero = ir_float(ir, 0);
        for (int i = 0; i < count; i++) {
            bool given = lookup->lod_mode == LOD_GRADIENTS;
            dx[i] = given ? (lookup->dx[i] ? lookup->dx[i] : zero) : quad_step(ir, positions[i], 0, cube);
            dy[i] = given ? (lookup->dy[i] ? lookup->dy[i] : zero) : quad_step(ir, positions[i], 1, cube);
        }
        if (cube) {
            project_change(ir, cube, positions, dx);
            project_change(ir, cube, positions, dy);
        }
        footprint = footprint_of_changes(s, dx, dy, count);
    } else {
        footprint.lod = quad_lod(s, positions, count);
    }
    if (lookup->lod_mode == LOD_BIASED)
        footprint.lod = ir_int_add(ir, footprint.lod, to_fixed(ir, lookup->lod));
    if (s->key->adjusts_lod) {
        IrValue biased = ir_int_add(ir, footprint.lod, read_fixed(s, offsetof(SamplerBlock, lod_bias)));
        IrValue limited = ir_int_min(ir, biased, read_fixed(s, offsetof(SamplerBlock, max_lod)));
        footprint.lod = ir_int_max(ir, limited, read_fixed(s, offsetof(SamplerBlock, min_lod)));
    }
    return footprint;
}
