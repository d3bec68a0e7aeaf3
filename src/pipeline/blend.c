/* Blending. */
#include "fragment.h"

typedef struct Operands {
    Color source, destination, constant;
} Operands;

/* For alpha only the alpha channel counts, so a factor that equals the colour's gives the same IR. */
static Color emit_factor(Ir *ir, const Operands *in, Factor factor, bool for_alpha)
{
    Color value = color_uniform(ir, false);
    switch (factor & ~FACTOR_INVERT) {
    case FACTOR_SOURCE: value = in->source; break;
    case FACTOR_SOURCE_ALPHA: value = color_splat_alpha(ir, in->source); break;
    case FACTOR_DESTINATION: value = in->destination; break;
    case FACTOR_DESTINATION_ALPHA: value = color_splat_alpha(ir, in->destination); break;
    case FACTOR_CONSTANT: value = in->constant; break;
    case FACTOR_CONSTANT_ALPHA: value = color_splat_alpha(ir, in->constant); break;
    case FACTOR_SATURATE:
        value = for_alpha ? color_uniform(ir, true)
                          : color_splat_alpha(ir, color_min(ir, in->source, color_invert(ir, in->destination)));
        break;
    default: break;
    }
    return factor & FACTOR_INVERT ? color_invert(ir, value) : value;
}

static Color emit_equation(Ir *ir, const Operands *in, BlendKey key, bool for_alpha)
{
    Color source = color_multiply(ir, in->source, emit_factor(ir, in, key.source, for_alpha));
    Color destination = color_multiply(ir, in->destination, emit_factor(ir, in, key.destination, for_alpha));
    switch (key.equation) {
    case EQUATION_SUBTRACT: return color_subtract(ir, source, destination);
    case EQUATION_REVERSE_SUBTRACT: return color_subtract(ir, destination, source);
    case EQUATION_MIN: return color_min(ir, in->source, in->destination);
    case EQUATION_MAX: return color_max(ir, in->source, in->destination);
    default: return color_add(ir, source, destination);
    }
}

Color emit_blend(FragmentStage *stage, Color source, Color destination)
{
    Ir *ir = stage->ports.ir;
    Operands in = {source, destination,
                   color_from_vector(vector_read(ir, FIELD(fragment_block(stage), FragmentBlock, blend_color), 4))};
    if (destination.narrow) {
        in.source = color_narrow(ir, source);
        in.constant = color_narrow(ir, in.constant);
    }
    return color_with_alpha(ir, emit_equation(ir, &in, stage->key->blend_color, false),
                            emit_equation(ir, &in, stage->key->blend_alpha, true));
}
