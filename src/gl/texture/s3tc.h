/* The S3TC block formats. A block is 4 by 4 texels of 0xAARRGGBB, row by row. */
#ifndef FATHOM_GL_TEXTURE_S3TC_H
#define FATHOM_GL_TEXTURE_S3TC_H

#include "fathom/base.h"

typedef enum Compression {
    COMPRESSION_NONE,
    COMPRESSION_DXT1,
    COMPRESSION_DXT1_ALPHA,
    COMPRESSION_DXT3,
    COMPRESSION_DXT5
} Compression;

enum { BLOCK_SIDE = 4, BLOCK_TEXELS = 16 };

static inline int s3tc_block_bytes(Compression compression)
{
    return compression >= COMPRESSION_DXT3 ? 16 : 8;
}

/* Along a side of this many texels. */
static inline size_t s3tc_blocks(int texels)
{
    return ((size_t)texels + BLOCK_SIDE - 1) / BLOCK_SIDE;
}

static inline uint64_t s3tc_image_bytes(Compression compression, int width, int height)
{
    return (uint64_t)s3tc_blocks(width) * s3tc_blocks(height) * s3tc_block_bytes(compression);
}

/* The colours that a block's 2-bit codes, and the alphas that its 3-bit codes, stand for. */
void s3tc_color_palette(Compression compression, unsigned color0, unsigned color1, uint32_t palette[4]);
void s3tc_alpha_palette(unsigned alpha0, unsigned alpha1, uint8_t palette[8]);

void s3tc_decode(Compression compression, const uint8_t *block, uint32_t texels[BLOCK_TEXELS]);
void s3tc_encode(Compression compression, const uint32_t texels[BLOCK_TEXELS], uint8_t *block);

#endif
