/* S3TC blocks to texels, as EXT_texture_compression_s3tc defines them. */
#include "gl/texture/s3tc.h"

static uint32_t expand_565(unsigned color)
{
    unsigned red = color >> 11, green = color >> 5 & 63, blue = color & 31;
    return 0xFF000000u | (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
}

/* `weight` parts of `a` to one of `b`. */
static inline uint32_t mix(uint32_t a, uint32_t b, unsigned weight)
{
    uint32_t result = 0xFF000000u;
    for (int shift = 0; shift < 24; shift += 8)
        result |= ((a >> shift & 0xFF) * weight + (b >> shift & 0xFF) + (weight + 1) / 2) / (weight + 1) << shift;
    return result;
}

void s3tc_color_palette(Compression compression, unsigned color0, unsigned color1, uint32_t palette[4])
{
    palette[0] = expand_565(color0);
    palette[1] = expand_565(color1);
    if (color0 > color1 || compression >= COMPRESSION_DXT3) {
        palette[2] = mix(palette[0], palette[1], 2);
        palette[3] = mix(palette[1], palette[0], 2);
    } else {
        palette[2] = mix(palette[0], palette[1], 1);
        palette[3] = compression == COMPRESSION_DXT1_ALPHA ? 0 : 0xFF000000u;
    }
}

void s3tc_alpha_palette(unsigned alpha0, unsigned alpha1, uint8_t palette[8])
{
    unsigned steps = alpha0 > alpha1 ? 7 : 5;
    palette[0] = (uint8_t)alpha0;
    palette[1] = (uint8_t)alpha1;
    palette[6] = 0;
    palette[7] = 255;
    for (unsigned i = 1; i < steps; i++)
        palette[i + 1] = (uint8_t)(((steps - i) * alpha0 + i * alpha1 + steps / 2) / steps);
}

void s3tc_decode(Compression compression, const uint8_t *block, uint32_t texels[BLOCK_TEXELS])
{
    const uint8_t *colors = block + s3tc_block_bytes(compression) - 8;
    uint32_t palette[4], codes;
    s3tc_color_palette(compression, colors[0] | colors[1] << 8, colors[2] | colors[3] << 8, palette);
    memcpy(&codes, colors + 4, sizeof codes);
    for (int i = 0; i < BLOCK_TEXELS; i++)
        texels[i] = palette[codes >> 2 * i & 3];

    uint64_t alpha_codes;
    memcpy(&alpha_codes, block, sizeof alpha_codes);
    if (compression == COMPRESSION_DXT3) {
        for (int i = 0; i < BLOCK_TEXELS; i++)
            texels[i] = (texels[i] & 0xFFFFFF) | (uint32_t)(alpha_codes >> 4 * i & 15) * 17 << 24;
    } else if (compression == COMPRESSION_DXT5) {
        uint8_t alphas[8];
        s3tc_alpha_palette(block[0], block[1], alphas);
        for (int i = 0; i < BLOCK_TEXELS; i++)
            texels[i] = (texels[i] & 0xFFFFFF) | (uint32_t)alphas[alpha_codes >> (16 + 3 * i) & 7] << 24;
    }
}
