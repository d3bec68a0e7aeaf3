/* Every texture environment as a pair of combiners. */
#include "gl/draw/drawing.h"

static CombinerKey combiner(Combine function, unsigned a, unsigned b, unsigned c)
{
    return (CombinerKey){.function = function, .operands = {(uint8_t)a, (uint8_t)b, (uint8_t)c}};
}

/* The specification's tables for the five classic modes. */
static EnvironmentKey classic_environment(GLenum mode, GLenum base, unsigned texture)
{
    bool intensity = base == GL_INTENSITY;
    bool has_alpha = intensity || base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_RGBA;
    CombinerKey keep = combiner(COMBINE_REPLACE, SOURCE_PREVIOUS, 0, 0),
                replace = combiner(COMBINE_REPLACE, texture, 0, 0);
    /* A format with no alpha stores 1, so modulating by it is right, and costs nothing beside the colour. */
    CombinerKey modulate = combiner(COMBINE_MODULATE, SOURCE_PREVIOUS, texture, 0);
    EnvironmentKey key = {modulate, modulate};
    if (mode == GL_REPLACE) {
        key = (EnvironmentKey){replace, has_alpha ? replace : keep};
    } else if (mode == GL_DECAL) {
        key.color =
            has_alpha ? combiner(COMBINE_INTERPOLATE, texture, SOURCE_PREVIOUS, texture | OPERAND_ALPHA) : replace;
        key.alpha = keep;
    } else if (mode != GL_MODULATE) {
        key.color = mode == GL_ADD ? combiner(COMBINE_ADD, SOURCE_PREVIOUS, texture, 0)
                                   : combiner(COMBINE_INTERPOLATE, SOURCE_CONSTANT, SOURCE_PREVIOUS, texture);
        key.alpha = intensity ? key.color : modulate;
    }
    if (base == GL_ALPHA)
        key.color = keep;
    return key;
}

static Combine function_of(GLenum function, bool four, int *operand_count)
{
    *operand_count = four ? 4 : 2;
    switch (function) {
    case GL_ADD: return four ? COMBINE_SUM_OF_PRODUCTS : COMBINE_ADD;
    case GL_ADD_SIGNED: return four ? COMBINE_SIGNED_SUM_OF_PRODUCTS : COMBINE_ADD_SIGNED;
    case GL_MODULATE: return COMBINE_MODULATE;
    case GL_SUBTRACT: return COMBINE_SUBTRACT;
    case GL_DOT3_RGB:
    case GL_DOT3_RGB_EXT: return COMBINE_DOT3;
    case GL_DOT3_RGBA:
    case GL_DOT3_RGBA_EXT: return COMBINE_DOT3_RGBA;
    case GL_REPLACE: *operand_count = 1; return COMBINE_REPLACE;
    default: break;
    }
    *operand_count = 3;
    switch (function) {
    case GL_MODULATE_ADD_ATI: return COMBINE_MODULATE_ADD;
    case GL_MODULATE_SIGNED_ADD_ATI: return COMBINE_MODULATE_SIGNED_ADD;
    case GL_MODULATE_SUBTRACT_ATI: return COMBINE_MODULATE_SUBTRACT;
    default: return COMBINE_INTERPOLATE;
    }
}

static unsigned source_of(GLenum source, int unit)
{
    switch (source) {
    case GL_ZERO: return SOURCE_ZERO;
    case GL_ONE: return SOURCE_ZERO | OPERAND_INVERT;
    case GL_PREVIOUS: return SOURCE_PREVIOUS;
    case GL_PRIMARY_COLOR: return SOURCE_PRIMARY;
    case GL_CONSTANT: return SOURCE_CONSTANT;
    case GL_TEXTURE: return SOURCE_TEXTURE + (unsigned)unit;
    default: return SOURCE_TEXTURE + (source - GL_TEXTURE0) % PIPELINE_COORDINATE_SETS;
    }
}

/* False when an operand names a unit that is off, which turns this one off too. */
static bool derive_combiner(const Combiner *state, bool four, int unit, uint32_t textures, CombinerKey *key)
{
    int count;
    key->function = function_of(state->function, four, &count);
    bool scales = state->function != GL_DOT3_RGB_EXT && state->function != GL_DOT3_RGBA_EXT;
    key->shift = !scales ? 0 : state->scale == 4 ? 2 : state->scale == 2;
    for (int i = 0; i < count; i++) {
        GLenum operand = state->operand[i];
        unsigned source = source_of(state->source[i], unit), named = source & SOURCE_MASK;
        if (named >= SOURCE_TEXTURE && !(textures >> (named - SOURCE_TEXTURE) & 1) && !four)
            return false;
        source ^= operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA ? OPERAND_INVERT : 0;
        key->operands[i] =
            (uint8_t)(source | (operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA ? OPERAND_ALPHA : 0));
    }
    return true;
}

static bool derive_combiners(const TextureEnvironment *state, int unit, uint32_t textures, EnvironmentKey *key)
{
    bool four = state->mode == GL_COMBINE4_NV;
    if (!derive_combiner(&state->rgb, four, unit, textures, &key->color))
        return false;
    if (key->color.function != COMBINE_DOT3_RGBA)
        return derive_combiner(&state->alpha, four, unit, textures, &key->alpha);
    /* Alpha is the same product, and keeps only its own scale. */
    Combiner product = state->rgb;
    product.scale = state->alpha.scale;
    return derive_combiner(&product, four, unit, textures, &key->alpha);
}

void derive_environments(const Context *gl, FragmentKey *key)
{
    const Drawing *drawing = gl->drawing;
    uint32_t textures = drawing->sampler_mask & ~drawing->stages.vertex_samplers & ((1u << MAX_TEXTURE_UNITS) - 1);
    for (uint32_t rest = textures; rest; rest &= rest - 1) {
        int unit = __builtin_ctz(rest);
        const TextureEnvironment *state = &gl->units[unit].environment;
        EnvironmentKey environment = {0};
        if (state->mode != GL_COMBINE && state->mode != GL_COMBINE4_NV)
            environment =
                classic_environment(state->mode, drawing->samplers[unit].base_format, SOURCE_TEXTURE + (unsigned)unit);
        else if (!derive_combiners(state, unit, textures, &environment))
            continue;
        key->environments[unit] = environment;
        key->environment_mask |= 1 << unit;
    }
}

bool environments_read_primary(const FragmentKey *key)
{
    bool first = true;
    for (unsigned rest = key->environment_mask; rest; rest &= rest - 1, first = false) {
        const EnvironmentKey *environment = &key->environments[__builtin_ctz(rest)];
        for (int i = 0; i < 8; i++) {
            unsigned source =
                (i < 4 ? environment->color.operands[i] : environment->alpha.operands[i - 4]) & SOURCE_MASK;
            if (source == SOURCE_PRIMARY || (first && source == SOURCE_PREVIOUS))
                return true;
        }
    }
    return first;
}
