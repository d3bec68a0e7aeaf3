/* A texture lookup: the face, the levels, and the taps.
 *
 * The lanes of a vector nearly always want one image. So the lookup filters the first lane's image for all lanes, and
 * goes round again only for those that wanted another. An image's address and size are then scalars. */
#include "sampler.h"

enum { CUBE_FACES = 6 };

/* Gives the face, and leaves coordinates on it. */
static IrValue emit_cube_face(Sampling *s, CubeFace *cube)
{
    Ir *ir = s->ir;
    const IrValue *v = s->coordinates;
    IrValue x = ir_abs(ir, v[0]), y = ir_abs(ir, v[1]), z = ir_abs(ir, v[2]), half = ir_float(ir, 0.5f);
    IrValue along_z = ir_compare(ir, IR_GREATER_EQUAL, z, ir_max(ir, x, y));
    IrValue along_y = ir_and_not(ir, ir_compare(ir, IR_GREATER_EQUAL, y, x), along_z);
    IrValue major = ir_select(ir, along_z, v[2], ir_select(ir, along_y, v[1], v[0]));
    IrValue sign = ir_and(ir, major, ir_int(ir, 0x80000000));
    *cube = (CubeFace){along_y, along_z, major, ir_div(ir, half, ir_abs(ir, major))};
    IrValue on_cube[3];
    for (int i = 0; i < 3; i++)
        on_cube[i] = ir_mul(ir, v[i], cube->scale);

    IrValue across = ir_xor(ir, ir_select(ir, along_z, on_cube[0], ir_negate(ir, on_cube[2])), sign);
    s->coordinates[0] = ir_add(ir, ir_select(ir, along_y, on_cube[0], across), half);
    s->coordinates[1] =
        ir_add(ir, ir_select(ir, along_y, ir_xor(ir, on_cube[2], sign), ir_negate(ir, on_cube[1])), half);
    IrValue pair = ir_select(ir, along_z, ir_int(ir, 4), ir_select(ir, along_y, ir_int(ir, 2), ir_int(ir, 0)));
    return ir_or(ir, pair, ir_shr(ir, major, 31));
}

static Color zero_color(const Sampling *s)
{
    Color zero = color_uniform(s->ir, false);
    return sampling_is_narrow(s) ? zero : color_widen(s->ir, zero);
}

/* The mean of each lane's own taps, as a running mean, which is exact for an even colour. */
static Color emit_taps(const Sampling *s, IrValue image, const Footprint *footprint, IrValue wanted)
{
    Ir *ir = s->ir;
    if (!footprint->taps)
        return emit_filter(s, image, s->coordinates);
    IrValue one = ir_float(ir, 1), start = ir_mad(ir, footprint->taps, ir_float(ir, -0.5f), ir_float(ir, 0.5f));
    ColorVariable mean = color_variable(ir, zero_color(s));
    IrVariable taken = ir_variable(ir, ir_float(ir, 0));
    ir_loop(ir);
    IrValue before = ir_get(ir, taken), count = ir_add(ir, before, one), coordinates[3] = {0};
    for (int i = 0; i < 2; i++)
        coordinates[i] = ir_mad(ir, ir_add(ir, start, before), footprint->step[i], s->coordinates[i]);
    IrValue share =
        ir_select(ir, ir_compare(ir, IR_LESS, before, footprint->taps), ir_div(ir, one, count), ir_float(ir, 0));
    if (sampling_is_narrow(s))
        share = ir_byte_shuffle(ir, ir_round_to_int(ir, ir_mul(ir, share, ir_float(ir, 32767))), 0, 1, 0, 1);
    color_set(ir, mean, emit_mix(s, color_get(ir, mean), emit_filter(s, image, coordinates), share));
    ir_set(ir, taken, count);
    ir_break_if(ir, ir_none(ir, ir_and(ir, wanted, ir_compare(ir, IR_LESS, count, footprint->taps))));
    ir_end_loop(ir);
    return color_get(ir, mean);
}

static IrValue image_address(const Sampling *s, IrValue index)
{
    Ir *ir = s->ir;
    IrValue images = ir_scalar_add(ir, s->block, ir_scalar(ir, offsetof(SamplerBlock, images)));
    return ir_scalar_add(ir, images, ir_scalar_mul(ir, index, ir_scalar(ir, sizeof(SamplerImage))));
}

/* One level, mixed with the next where `lod` has a fraction. Past the last level lies a copy of it. */
static Color emit_levels(const Sampling *s, IrValue index, const Footprint *footprint, IrValue wanted)
{
    Ir *ir = s->ir;
    IrValue image = image_address(s, index);
    Color finer = emit_taps(s, image, footprint, wanted);
    if (s->key->mipmap != MIPMAP_LINEAR)
        return finer;
    ColorVariable result = color_variable(ir, finer);
    IrValue fraction = ir_and(ir, footprint->lod, ir_int(ir, FRACTION_ONE - 1));
    IrValue between = ir_and(ir, wanted, ir_int_compare(ir, IR_GREATER, fraction, ir_int(ir, 0)));
    ir_if(ir, ir_any(ir, between));
    IrValue images_apart =
        ir_scalar(ir, (intptr_t)sizeof(SamplerImage) * (s->key->shape == SAMPLER_CUBE ? CUBE_FACES : 1));
    IrValue next = ir_scalar_add(ir, image, images_apart);
    color_set(ir, result, emit_mix(s, finer, emit_taps(s, next, footprint, between), emit_fraction(s, footprint->lod)));
    ir_end_if(ir);
    return color_get(ir, result);
}

static IrValue lanes_of_image(Ir *ir, IrValue images, IrValue index)
{
    return ir_int_compare(ir, IR_EQUAL, images, ir_splat(ir, index));
}

/* Replaces `result` in the lanes of `waiting`, which is not empty. */
static void emit_each_image(const Sampling *s, IrValue images, const Footprint *footprint, IrValue waiting,
                            ColorVariable result)
{
    Ir *ir = s->ir;
    IrVariable rest = ir_variable(ir, waiting);
    ir_loop(ir);
    waiting = ir_get(ir, rest);
    IrValue index = ir_first_lane(ir, images, waiting), wanted = ir_and(ir, waiting, lanes_of_image(ir, images, index));
    Color color = emit_levels(s, index, footprint, wanted);
    color_set(ir, result, color_select(ir, wanted, color, color_get(ir, result)));
    waiting = ir_and_not(ir, waiting, wanted);
    ir_set(ir, rest, waiting);
    ir_break_if(ir, ir_none(ir, waiting));
    ir_end_loop(ir);
}

/* The usual filters get a second copy for the first lane's image: outside any loop, it can be cut into phases. */
static Color emit_images(const Sampling *s, IrValue images, const Footprint *footprint, IrValue active)
{
    Ir *ir = s->ir;
    if (!ir_has_phases(ir) || !sampling_is_narrow(s) || footprint->taps || s->axes != 2) {
        ir_next_phase(ir);
        ColorVariable result = color_variable(ir, zero_color(s));
        emit_each_image(s, images, footprint, active, result);
        return color_get(ir, result);
    }
    ir_next_phase(ir);
    IrValue first = ir_first_lane(ir, images, ir_mask(ir, true));
    IrValue others = ir_and_not(ir, active, lanes_of_image(ir, images, first));
    ColorVariable result = color_variable(ir, emit_levels(s, first, footprint, active));
    ir_if_rarely(ir, ir_any(ir, others));
    emit_each_image(s, images, footprint, others, result);
    ir_end_if(ir);
    return color_get(ir, result);
}

/* Settles which lanes filter linearly, brings the level of detail within the levels, and gives the first level. */
static IrValue choose_level(Sampling *s, Footprint *footprint)
{
    Ir *ir = s->ir;
    const SamplerKey *key = s->key;
    IrValue zero = ir_int(ir, 0);
    if (key->min_linear != key->mag_linear) {
        /* The switch comes at half a level where a minified picture would else look sharper than a magnified one. */
        int switch_over = key->mag_linear && key->mipmap != MIPMAP_NONE ? FRACTION_ONE / 2 : 0;
        IrValue minifies = ir_int_compare(ir, IR_GREATER, footprint->lod, ir_int(ir, (uint32_t)switch_over));
        s->linear = key->min_linear ? minifies : ir_not(ir, minifies);
        footprint->lod = ir_select(ir, minifies, footprint->lod, zero);
    }
    if (key->mipmap == MIPMAP_NONE)
        return zero;
    IrValue last = ir_shl(ir, ir_read_splat(ir, FIELD(s->block, SamplerBlock, last_level)), FRACTION_BITS);
    footprint->lod = ir_int_min(ir, ir_int_max(ir, footprint->lod, zero), last);
    IrValue rounding = ir_int(ir, key->mipmap == MIPMAP_NEAREST ? FRACTION_ONE / 2 - 1 : 0);
    return ir_shr(ir, ir_int_add(ir, footprint->lod, rounding), FRACTION_BITS);
}

static Color finish(const Sampling *s, Color color)
{
    Ir *ir = s->ir;
    for (int i = 0; color.narrow && !sampling_is_plain(s) && i < 2; i++) {
        IrValue times_256 = ir_mul16(ir, color.c[i], ir_int(ir, 0xFFFEFFFE));
        color.c[i] = ir_add16_saturate(ir, times_256, ir_shr16(ir, times_256, 8));
    }
    if (s->key->texel < TEXEL_DEPTH16)
        return color;
    IrValue depth = color.c[0], zero = ir_float(ir, 0), one = ir_float(ir, 1);
    switch (s->key->depth_as) {
    case DEPTH_AS_LUMINANCE: return (Color){false, {depth, depth, depth, one}};
    case DEPTH_AS_ALPHA: return (Color){false, {zero, zero, zero, depth}};
    case DEPTH_AS_RED: return (Color){false, {depth, zero, zero, one}};
    default: return (Color){false, {depth, depth, depth, depth}};
    }
}

static Color emit_sampling(Sampling *s, const Lookup *lookup, IrValue active)
{
    Ir *ir = s->ir;
    bool cube = s->key->shape == SAMPLER_CUBE;
    IrValue positions[3], face = 0;
    CubeFace cube_face;
    memcpy(positions, s->coordinates, sizeof positions);
    if (cube)
        face = emit_cube_face(s, &cube_face);
    if (s->key->mipmap)
        ir_next_phase(ir);
    Footprint footprint = emit_footprint(s, lookup, positions, cube ? &cube_face : NULL);
    IrValue images = choose_level(s, &footprint);
    if (cube)
        images = ir_int_add(ir, ir_dot16(ir, images, ir_int(ir, CUBE_FACES)), face);
    if (cube || s->key->mipmap != MIPMAP_NONE)
        return emit_images(s, images, &footprint, active);
    return emit_levels(s, ir_scalar(ir, 0), &footprint, active);
}

Color emit_lookup(Ports *ports, const Lookup *given)
{
    Ir *ir = ports->ir;
    const SamplerKey *key = &ports->samplers.keys[given->sampler];
    if (!(ports->samplers.mask >> given->sampler & 1) || key->shape == SAMPLER_NONE)
        return color_with_alpha(ir, color_uniform(ir, false), color_uniform(ir, true));

    /* A program that gives no reference gets the depth itself. */
    SamplerKey plain = *key;
    plain.compare = false;
    key = given->reference ? key : &plain;
    Lookup lookup = *given;
    IrValue zero = ir_float(ir, 0);
    if (!ports->has_quads && (lookup.lod_mode == LOD_IMPLICIT || lookup.lod_mode == LOD_BIASED)) {
        lookup.lod = lookup.lod_mode == LOD_BIASED ? lookup.lod : zero;
        lookup.lod_mode = LOD_EXPLICIT;
    }
    IrValue reference = lookup.reference ? lookup.reference : zero;
    Sampling s = {.ir = ir,
                  .key = key,
                  .block = ports_block(ports, BLOCK_SAMPLER + lookup.sampler),
                  .axes = key->shape == SAMPLER_1D   ? 1
                          : key->shape == SAMPLER_3D ? 3
                                                     : 2,
                  .reference = key->texel == TEXEL_DEPTH32F ? reference : ir_saturate(ir, reference),
                  .linear = ir_mask(ir, key->mag_linear)};
    for (int i = 0; i < 3; i++)
        s.coordinates[i] = lookup.coordinates[i] ? lookup.coordinates[i] : zero;
    if (!lookup.active)
        return finish(&s, emit_sampling(&s, &lookup, ports->live));

    IrValue active = ir_and(ir, lookup.active, ports->live);
    ColorVariable result = color_variable(ir, zero_color(&s));
    ir_if(ir, ir_any(ir, active));
    color_set(ir, result, emit_sampling(&s, &lookup, active));
    ir_end_if(ir);
    return finish(&s, color_get(ir, result));
}
