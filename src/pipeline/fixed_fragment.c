/* Fixed-function fragment colour: the source, texturing, the colour sum and fog. */
#include "fragment.h"

#define LOG2_E 1.44269504f

/* The share of the fog's own colour: one minus the specification's f. */
static IrValue emit_fog_share(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    IrValue block = fragment_block(stage), scale = ir_read_splat(ir, FIELD(block, FragmentBlock, fog_scale));
    IrValue distance = ports_varying(&stage->ports, VARYING_FOG).c[0], clearness;
    if (stage->key->fog == FOG_LINEAR) {
        clearness = ir_mad(ir, distance, scale, ir_read_splat(ir, FIELD(block, FragmentBlock, fog_bias)));
    } else {
        IrValue thickness = ir_mul(ir, distance, scale);
        if (stage->key->fog == FOG_EXP2)
            thickness = ir_mul(ir, thickness, thickness);
        clearness = ir_exp2(ir, ir_mul(ir, thickness, ir_float(ir, -LOG2_E)));
    }
    return ir_sub(ir, ir_float(ir, 1), ir_saturate(ir, clearness));
}

Color emit_fog(FragmentStage *stage, Color color)
{
    Ir *ir = stage->ports.ir;
    if (stage->key->fog == FOG_OFF)
        return color;
    IrValue share = emit_fog_share(stage);
    Color fog = color_from_vector(vector_read(ir, FIELD(fragment_block(stage), FragmentBlock, fog_color), 4));
    if (stage->key->index_mode) {
        color.c[0] = ir_mad(ir, share, fog.c[0], color.c[0]);
        return color;
    }
    if (!color.narrow)
        return color_with_alpha(
            ir, color_mix(ir, color_clamp(ir, color), fog, (Color){false, {share, share, share, share}}), color);
    IrValue narrow = ir_round_to_int(ir, ir_mul(ir, share, ir_float(ir, 65535)));
    return color_mix(ir, color, color_narrow(ir, fog),
                     (Color){true, {ir_byte_shuffle(ir, narrow, 0, 1, 0, 1), narrow}});
}

static bool has_float_target(const FragmentKey *key)
{
    for (int i = 0; i < key->target_count; i++)
        if (key->targets[i].format == SURFACE_RGBA32F)
            return true;
    return false;
}

Color emit_primary(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    const FragmentKey *key = stage->key;
    if (key->image == IMAGE_COLOR || key->image == IMAGE_INDEX) {
        IrVector index = vector_default(ir);
        IrValue word;
        emit_image_words(stage, 4, &word);
        index.c[0] = ir_int_to_float(ir, ir_and(ir, word, ir_int(ir, 0xFFFF)));
        return key->image == IMAGE_COLOR ? color_from_word(ir, word) : color_from_vector(index);
    }
    if (key->index_mode || key->image == IMAGE_FLOAT_COLOR || has_float_target(key))
        return color_from_vector(ports_varying(&stage->ports, VARYING_COLOR));
    return emit_narrow_color(stage, VARYING_COLOR);
}

Color emit_fixed_fragment(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    Color color = emit_environment(stage);
    if (stage->key->color_sum) {
        Color sum = color_add(ir, color, emit_narrow_color(stage, VARYING_SECONDARY_COLOR));
        color = color_with_alpha(ir, color_clamp(ir, sum), color);
    }
    return color;
}
