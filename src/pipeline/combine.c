/* Fixed-function texturing: a lookup and a pair of combiners for each unit. */
#include "fragment.h"

typedef struct Environment {
    FragmentStage *stage;
    Color primary, previous, constant, textures[PIPELINE_COORDINATE_SETS];
} Environment;

static Color emit_texture(FragmentStage *stage, int unit)
{
    Ir *ir = stage->ports.ir;
    IrVector coordinates = ports_varying(&stage->ports, VARYING_TEXCOORD + unit);
    if (stage->ports.samplers.keys[unit].shape != SAMPLER_CUBE)
        coordinates = vector_scale(ir, coordinates, ir_div(ir, ir_float(ir, 1), coordinates.c[3]));
    Lookup lookup = {.sampler = unit, .reference = coordinates.c[2]};
    memcpy(lookup.coordinates, coordinates.c, sizeof lookup.coordinates);
    return emit_lookup(&stage->ports, &lookup);
}

/* The alpha combiner takes whole colours too, so that the IR merges it with a colour combiner that does the same. */
static Color emit_operand(const Environment *environment, uint8_t operand, bool for_alpha)
{
    Ir *ir = environment->stage->ports.ir;
    unsigned source = operand & SOURCE_MASK;
    Color color = source >= SOURCE_TEXTURE    ? environment->textures[source - SOURCE_TEXTURE]
                  : source == SOURCE_CONSTANT ? environment->constant
                  : source == SOURCE_PRIMARY  ? environment->primary
                  : source == SOURCE_PREVIOUS ? environment->previous
                                              : color_uniform(ir, false);
    if ((operand & OPERAND_ALPHA) && !for_alpha)
        color = color_splat_alpha(ir, color);
    return operand & OPERAND_INVERT ? color_invert(ir, color) : color;
}

static Color wide_uniform(IrValue value)
{
    return (Color){false, {value, value, value, value}};
}

static Color signed_sum(Ir *ir, Color a, Color b)
{
    return color_add(ir, color_subtract(ir, a, wide_uniform(ir_float(ir, 0.5f))), b);
}

static Color emit_dot3(Ir *ir, Color a, Color b)
{
    Color half = wide_uniform(ir_float(ir, 0.5f));
    IrValue dot = vector_dot(ir, color_to_vector(ir, color_subtract(ir, a, half)),
                             color_to_vector(ir, color_subtract(ir, b, half)), 3);
    return wide_uniform(ir_mul(ir, dot, ir_float(ir, 4)));
}

static Color emit_function(Ir *ir, Combine function, const Color a[4])
{
    switch (function) {
    case COMBINE_REPLACE: return a[0];
    case COMBINE_MODULATE: return color_multiply(ir, a[0], a[1]);
    case COMBINE_ADD: return color_add(ir, a[0], a[1]);
    case COMBINE_ADD_SIGNED: return signed_sum(ir, a[0], a[1]);
    case COMBINE_SUBTRACT: return color_subtract(ir, a[0], a[1]);
    case COMBINE_INTERPOLATE: return color_mix(ir, a[1], a[0], a[2]);
    case COMBINE_MODULATE_ADD: return color_add(ir, color_multiply(ir, a[0], a[2]), a[1]);
    case COMBINE_MODULATE_SIGNED_ADD: return signed_sum(ir, color_multiply(ir, a[0], a[2]), a[1]);
    case COMBINE_MODULATE_SUBTRACT: return color_subtract(ir, color_multiply(ir, a[0], a[2]), a[1]);
    case COMBINE_SUM_OF_PRODUCTS: return color_add(ir, color_multiply(ir, a[0], a[1]), color_multiply(ir, a[2], a[3]));
    case COMBINE_SIGNED_SUM_OF_PRODUCTS:
        return signed_sum(ir, color_multiply(ir, a[0], a[1]), color_multiply(ir, a[2], a[3]));
    default: return emit_dot3(ir, a[0], a[1]);
    }
}

static Color emit_combiner(const Environment *environment, const CombinerKey *key, bool for_alpha)
{
    Ir *ir = environment->stage->ports.ir;
    Color operands[4];
    for (int i = 0; i < 4; i++)
        operands[i] = emit_operand(environment, key->operands[i], for_alpha);
    Color result = emit_function(ir, key->function, operands);
    for (int i = 0; i < key->shift; i++)
        result = color_add(ir, result, result);
    return color_clamp(ir, result);
}

Color emit_environment(FragmentStage *stage)
{
    Ir *ir = stage->ports.ir;
    Environment environment = {.stage = stage};
    for (int unit = 0; unit < PIPELINE_COORDINATE_SETS; unit++)
        environment.textures[unit] =
            stage->ports.samplers.mask >> unit & 1 ? emit_texture(stage, unit) : color_uniform(ir, true);
    if (stage->ports.samplers.mask)
        ir_next_phase(ir);
    environment.primary = environment.previous = emit_primary(stage);
    for (int unit = 0; unit < PIPELINE_COORDINATE_SETS; unit++) {
        if (!(stage->key->environment_mask >> unit & 1))
            continue;
        const EnvironmentKey *key = &stage->key->environments[unit];
        IrAddress constant =
            address_plus(FIELD(fragment_block(stage), FragmentBlock, environment_colors), unit * sizeof(float[4]));
        environment.constant = color_narrow(ir, color_from_vector(vector_read(ir, constant, 4)));
        Color color = emit_combiner(&environment, &key->color, false);
        bool shares_product = key->color.function == COMBINE_DOT3_RGBA;
        environment.previous = color_with_alpha(ir, color, emit_combiner(&environment, &key->alpha, !shares_product));
    }
    return environment.previous;
}
