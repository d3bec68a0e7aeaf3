/* Into a colour target: blending or a logic operation, the target's channels and depth, and the write mask. */
#include "fragment.h"

#define OPAQUE_WORD 0xFF000000u

/* A 4 by 4 Bayer matrix in a block's order, as thresholds from 0 to 1. */
static const float dither_thresholds[16] = {0.5f / 16,  8.5f / 16, 12.5f / 16, 4.5f / 16,  2.5f / 16,  10.5f / 16,
                                            14.5f / 16, 6.5f / 16, 3.5f / 16,  11.5f / 16, 15.5f / 16, 7.5f / 16,
                                            1.5f / 16,  9.5f / 16, 13.5f / 16, 5.5f / 16};

/* Rounds down after adding the pixel's threshold, or a half. */
static IrValue emit_dithered(FragmentStage *stage, IrValue value)
{
    Ir *ir = stage->ports.ir;
    IrValue threshold = ir_float(ir, 0.5f);
    if (stage->key->dither) {
        IrValue place = ir_scalar_and(ir, stage->offset, ir_scalar(ir, sizeof dither_thresholds - 1));
        threshold = ir_read_lanes(ir, ir_at(ir_scalar_add(ir, ir_scalar(ir, (intptr_t)dither_thresholds), place), 0));
    }
    return ir_floor(ir, ir_add(ir, value, threshold));
}

/* Leaves only colours that a shallow format holds, so that a tile and its surface always agree. */
static Color emit_quantized(FragmentStage *stage, SurfaceFormat format, Color color)
{
    Ir *ir = stage->ports.ir;
    if (format != SURFACE_RGB565 && format != SURFACE_RGB555 && format != SURFACE_BGR233)
        return color;
    color = color_widen(ir, color_clamp(ir, color));
    for (int i = 0; i < 3; i++) {
        int bits = format == SURFACE_BGR233 ? (i == 2 ? 2 : 3) : format == SURFACE_RGB565 && i == 1 ? 6 : 5;
        float most = (float)((1 << bits) - 1);
        IrValue step = emit_dithered(stage, ir_mul(ir, color.c[i], ir_float(ir, most)));
        color.c[i] = ir_mul(ir, step, ir_float(ir, 1 / most));
    }
    return color;
}

/* Where each of red, green, blue and alpha comes from: a channel, or a constant. */
enum { ZERO = -1, ONE = -2 };
static const int8_t channel_sources[][4] = {
    [CHANNELS_RGBA] = {0, 1, 2, 3},      [CHANNELS_RGB] = {0, 1, 2, ONE},      [CHANNELS_RG] = {0, 1, ZERO, ONE},
    [CHANNELS_R] = {0, ZERO, ZERO, ONE}, [CHANNELS_A] = {ZERO, ZERO, ZERO, 3}, [CHANNELS_L] = {0, 0, 0, ONE},
    [CHANNELS_LA] = {0, 0, 0, 3},        [CHANNELS_I] = {0, 0, 0, 0}};
static const int channel_bytes[4] = {2, 1, 0, 3};

static IrValue keep_channels(Ir *ir, Channels channels, IrValue word)
{
    if (channels == CHANNELS_RGBA || channels == CHANNELS_RGB)
        return channels == CHANNELS_RGB ? ir_or(ir, word, ir_int(ir, OPAQUE_WORD)) : word;
    int bytes[4];
    for (int i = 0; i < 4; i++)
        bytes[channel_bytes[i]] = channel_sources[channels][i] < 0 ? -1 : channel_bytes[channel_sources[channels][i]];
    word = ir_byte_shuffle(ir, word, bytes[0], bytes[1], bytes[2], bytes[3]);
    return ir_or(ir, word, ir_int(ir, channel_sources[channels][3] == ONE ? OPAQUE_WORD : 0));
}

static IrValue emit_logic(Ir *ir, unsigned table, IrValue source, IrValue destination)
{
    IrValue result = ir_int(ir, 0);
    for (int bit = 0; bit < 4; bit++)
        if (table >> bit & 1)
            result = ir_or(
                ir, result,
                ir_and(ir, bit & 2 ? ir_not(ir, source) : source, bit & 1 ? ir_not(ir, destination) : destination));
    return result;
}

static IrValue emit_word(FragmentStage *stage, const TargetKey *target, Color color, IrValue stored)
{
    Ir *ir = stage->ports.ir;
    const FragmentKey *key = stage->key;
    IrValue word, written;
    if (key->index_mode) {
        word = ir_truncate_to_int(ir, emit_dithered(stage, color.c[0]));
        written = ir_read_splat(ir, FIELD(fragment_block(stage), FragmentBlock, index_mask));
    } else {
        IrValue opaque = ir_int(ir, target->format == SURFACE_BGRX8 ? OPAQUE_WORD : 0);
        if (key->blend)
            color = emit_blend(stage, color, color_from_word(ir, ir_or(ir, stored, opaque)));
        word = color_to_word(ir, emit_quantized(stage, target->format, color));
        uint32_t bits = 0;
        for (int i = 0; i < 4; i++)
            bits |= target->write_mask >> i & 1 ? 0xFFu << 8 * channel_bytes[i] : 0;
        written = ir_int(ir, bits);
    }
    if (key->logic)
        word = emit_logic(ir, key->logic_table, word, stored);
    word = ir_or(ir, ir_and(ir, word, written), ir_and_not(ir, stored, written));
    return key->index_mode ? word : keep_channels(ir, target->channels, word);
}

static void emit_float_target(FragmentStage *stage, const TargetKey *target, IrAddress planes, IrValue alive,
                              Color color)
{
    Ir *ir = stage->ports.ir;
    Color stored = {.narrow = false};
    for (int i = 0; i < 4; i++)
        stored.c[i] = ir_load(ir, address_plus(planes, (size_t)i * TILE_PLANE_BYTES));
    color = color_widen(ir, stage->key->blend ? emit_blend(stage, color_widen(ir, color), stored) : color);
    for (int i = 0; i < 4; i++) {
        int source = channel_sources[target->channels][i];
        if (source >= 0 && target->write_mask >> source & 1)
            ir_store(ir, address_plus(planes, (size_t)i * TILE_PLANE_BYTES),
                     ir_select(ir, alive, color.c[source], stored.c[i]));
    }
}

void emit_target(FragmentStage *stage, int target, int sample, Color color)
{
    Ir *ir = stage->ports.ir;
    const TargetKey *key = &stage->key->targets[target];
    bool is_float = key->format == SURFACE_RGBA32F;
    IrAddress address =
        ir_at(stage->pixels, stage->layout.color[target] + (size_t)sample * (is_float ? 4 : 1) * TILE_PLANE_BYTES);
    if (is_float) {
        emit_float_target(stage, key, address, stage->alive[sample], color);
        return;
    }
    IrValue stored = ir_load(ir, address);
    ir_store(ir, address, ir_select(ir, stage->alive[sample], emit_word(stage, key, color, stored), stored));
}

void pipeline_clear_color(const TargetKey *target, const float color[4], uint32_t value[4], uint32_t mask[4])
{
    bool is_float = target->format == SURFACE_RGBA32F;
    value[0] = mask[0] = 0;
    for (int i = 0; i < 4; i++) {
        int source = channel_sources[target->channels][i];
        float channel = source >= 0 ? color[source] : (float)(source == ONE);
        bool written = source < 0 || target->write_mask >> source & 1;
        if (is_float) {
            value[i] = float_bits(channel);
            mask[i] = written ? UINT32_MAX : 0;
        } else {
            value[0] |= (uint32_t)(clamp01(channel) * 255 + 0.5) << 8 * channel_bytes[i];
            mask[0] |= written ? 0xFFu << 8 * channel_bytes[i] : 0;
        }
    }
}
