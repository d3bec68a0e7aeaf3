/* Texels to S3TC blocks: end points from the colours' principal axis, then refined by least squares. */
#include "gl/texture/s3tc.h"

#include <math.h>
#include <stdlib.h>

typedef struct ColorBlock {
    Compression compression;
    int colors[BLOCK_TEXELS][3]; /* Blue, green, red. */
    bool hidden[BLOCK_TEXELS];   /* Transparent, in a format with one bit of alpha. */
    int shown;
} ColorBlock;

typedef struct Fit {
    unsigned color0, color1;
    uint32_t codes;
    int error;
} Fit;

static unsigned quantize(const float color[3])
{
    static const int most[3] = {31, 63, 31}, shift[3] = {0, 5, 11};
    unsigned packed = 0;
    for (int c = 0; c < 3; c++)
        packed |= (unsigned)(clamp01(color[c] / 255.0) * most[c] + 0.5) << shift[c];
    return packed;
}

static int distance(const int color[3], uint32_t other)
{
    int sum = 0;
    for (int c = 0; c < 3; c++) {
        int difference = color[c] - (int)(other >> 8 * c & 0xFF);
        sum += difference * difference;
    }
    return sum;
}

/* The order of the end points selects four colours, or three and transparency. */
static Fit fit_ends(const ColorBlock *block, const float one[3], const float other[3])
{
    unsigned a = quantize(one), b = quantize(other);
    bool opaque = block->shown == BLOCK_TEXELS, in_order = (a > b) == opaque;
    Fit fit = {.color0 = in_order ? a : b, .color1 = in_order ? b : a};
    uint32_t palette[4];
    s3tc_color_palette(block->compression, fit.color0, fit.color1, palette);
    unsigned choices = fit.color0 > fit.color1 ? 4 : 3;
    for (int i = 0; i < BLOCK_TEXELS; i++) {
        unsigned best = 3;
        int least = block->hidden[i] ? 0 : INT32_MAX;
        for (unsigned code = 0; code < choices; code++) {
            int error = distance(block->colors[i], palette[code]);
            best = error < least ? code : best;
            least = min_int(error, least);
        }
        fit.codes |= best << 2 * i;
        fit.error += least;
    }
    return fit;
}

/* By power iteration on the covariance, from its row of most variance. */
static void principal_axis(const ColorBlock *block, float axis[3])
{
    int sums[3] = {0}, products[3][3] = {{0}};
    for (int i = 0; i < BLOCK_TEXELS; i++) {
        for (int r = 0; r < 3 && !block->hidden[i]; r++) {
            sums[r] += block->colors[i][r];
            for (int c = 0; c < 3; c++)
                products[r][c] += block->colors[i][r] * block->colors[i][c];
        }
    }
    float covariance[3][3];
    int widest = 0;
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++)
            covariance[r][c] = (float)(products[r][c] * block->shown - sums[r] * sums[c]);
        widest = covariance[r][r] > covariance[widest][widest] ? r : widest;
    }
    memcpy(axis, covariance[widest], sizeof covariance[widest]);
    for (int step = 0; step < 3; step++) {
        float next[3], scale = 1.0f / (fabsf(axis[0]) + fabsf(axis[1]) + fabsf(axis[2]) + 1.0f);
        for (int r = 0; r < 3; r++)
            next[r] = (covariance[r][0] * axis[0] + covariance[r][1] * axis[1] + covariance[r][2] * axis[2]) * scale;
        memcpy(axis, next, sizeof next);
    }
}

static Fit fit_extremes(const ColorBlock *block)
{
    float axis[3], low[3] = {0}, high[3] = {0}, least = INFINITY, most = -INFINITY;
    principal_axis(block, axis);
    for (int i = 0; i < BLOCK_TEXELS; i++) {
        const float color[3] = {(float)block->colors[i][0], (float)block->colors[i][1], (float)block->colors[i][2]};
        float along = color[0] * axis[0] + color[1] * axis[1] + color[2] * axis[2];
        if (!block->hidden[i] && along < least) {
            least = along;
            memcpy(low, color, sizeof low);
        }
        if (!block->hidden[i] && along > most) {
            most = along;
            memcpy(high, color, sizeof high);
        }
    }
    return fit_ends(block, low, high);
}

/* The best end points for the codes of a four-colour fit. */
static Fit refine(const ColorBlock *block, Fit fit)
{
    static const int thirds_of_first[4] = {3, 0, 2, 1};
    int aa = 0, ab = 0, bb = 0, a_colors[3] = {0}, b_colors[3] = {0};
    for (int i = 0; i < BLOCK_TEXELS; i++) {
        int a = thirds_of_first[fit.codes >> 2 * i & 3], b = 3 - a;
        aa += a * a;
        ab += a * b;
        bb += b * b;
        for (int c = 0; c < 3; c++) {
            a_colors[c] += a * block->colors[i][c];
            b_colors[c] += b * block->colors[i][c];
        }
    }
    int determinant = aa * bb - ab * ab;
    if (determinant == 0)
        return fit;
    float first[3], second[3], scale = 3.0f / (float)determinant;
    for (int c = 0; c < 3; c++) {
        first[c] = (float)(a_colors[c] * bb - b_colors[c] * ab) * scale;
        second[c] = (float)(b_colors[c] * aa - a_colors[c] * ab) * scale;
    }
    return fit_ends(block, first, second);
}

/* For a block of one colour: the end points whose mix comes nearest, which beats the nearest 5-6-5 colour. */
static Fit fit_flat(const ColorBlock *block)
{
    float first[3] = {0}, second[3] = {0};
    for (int c = 0; c < 3; c++) {
        int most = c == 1 ? 63 : 31, wanted = block->colors[0][c], below = wanted * most / 255, least = INT32_MAX;
        for (int a = below; a <= min_int(below + 1, most); a++) {
            for (int b = max_int(below - 2, 0); b <= min_int(below + 3, most); b++) {
                int error = abs((2 * a + b) * 255 - 3 * wanted * most);
                if (error < least) {
                    least = error;
                    first[c] = (float)a * 255 / (float)most;
                    second[c] = (float)b * 255 / (float)most;
                }
            }
        }
    }
    return fit_ends(block, first, second);
}

static void encode_colors(Compression compression, const uint32_t *texels, uint8_t *out)
{
    ColorBlock block = {.compression = compression};
    for (int i = 0; i < BLOCK_TEXELS; i++) {
        for (int c = 0; c < 3; c++)
            block.colors[i][c] = (int)(texels[i] >> 8 * c & 0xFF);
        block.hidden[i] = compression == COMPRESSION_DXT1_ALPHA && texels[i] < 0x80000000u;
        block.shown += !block.hidden[i];
    }
    Fit fit = fit_extremes(&block);
    if (fit.error > 0 && block.shown == BLOCK_TEXELS) {
        Fit other = fit.color0 > fit.color1 ? refine(&block, fit) : fit_flat(&block);
        fit = other.error < fit.error ? other : fit;
    }
    uint64_t bits = (uint64_t)fit.codes << 32 | fit.color1 << 16 | fit.color0;
    memcpy(out, &bits, sizeof bits);
}

static uint64_t fit_alphas(const uint32_t *texels, int alpha0, int alpha1, int *error)
{
    uint8_t palette[8];
    s3tc_alpha_palette(alpha0, alpha1, palette);
    uint64_t bits = (unsigned)(alpha0 | alpha1 << 8);
    *error = 0;
    for (int i = 0; i < BLOCK_TEXELS; i++) {
        int alpha = (int)(texels[i] >> 24), best = 0;
        for (int code = 1; code < 8; code++)
            best = abs(palette[code] - alpha) < abs(palette[best] - alpha) ? code : best;
        *error += (palette[best] - alpha) * (palette[best] - alpha);
        bits |= (uint64_t)best << (16 + 3 * i);
    }
    return bits;
}

/* Eight steps over the whole range, or six between exact 0 and 255, whichever is nearer. */
static uint64_t encode_interpolated_alphas(const uint32_t *texels)
{
    int low = 255, high = 0, inner_low = 255, inner_high = 0;
    for (int i = 0; i < BLOCK_TEXELS; i++) {
        int alpha = (int)(texels[i] >> 24);
        low = min_int(low, alpha);
        high = max_int(high, alpha);
        inner_low = alpha > 0 ? min_int(inner_low, alpha) : inner_low;
        inner_high = alpha < 255 ? max_int(inner_high, alpha) : inner_high;
    }
    int eight_error, six_error;
    uint64_t eight = fit_alphas(texels, high, low, &eight_error);
    if (eight_error == 0)
        return eight;
    uint64_t six = fit_alphas(texels, inner_low, inner_high, &six_error);
    return six_error < eight_error ? six : eight;
}

void s3tc_encode(Compression compression, const uint32_t texels[BLOCK_TEXELS], uint8_t *block)
{
    if (compression >= COMPRESSION_DXT3) {
        uint64_t alphas = compression == COMPRESSION_DXT5 ? encode_interpolated_alphas(texels) : 0;
        for (int i = 0; compression == COMPRESSION_DXT3 && i < BLOCK_TEXELS; i++)
            alphas |= (uint64_t)(((texels[i] >> 24) + 8) / 17) << 4 * i;
        memcpy(block, &alphas, sizeof alphas);
        block += sizeof alphas;
    }
    encode_colors(compression, texels, block);
}
