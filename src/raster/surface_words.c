/* A surface's pixels as words, whatever its format. */
#include "fathom/raster.h"

/* Where red, green and blue lie in a pixel of less than a word. */
typedef struct Packing {
    uint8_t shift[3], bits[3];
} Packing;

static const Packing *packing_of(SurfaceFormat format)
{
    static const Packing rgb565 = {{11, 5, 0}, {5, 6, 5}}, rgb555 = {{10, 5, 0}, {5, 5, 5}},
                         bgr233 = {{0, 3, 6}, {3, 3, 2}};
    return format == SURFACE_RGB565 ? &rgb565 : format == SURFACE_RGB555 ? &rgb555 : &bgr233;
}

static uint32_t unpack(const Packing *packing, uint32_t pixel)
{
    uint32_t word = 0xFF;
    for (int i = 0; i < 3; i++) {
        uint32_t most = (1u << packing->bits[i]) - 1;
        word = word << 8 | ((pixel >> packing->shift[i] & most) * 255 + most / 2) / most;
    }
    return word;
}

static uint32_t pack(const Packing *packing, uint32_t word)
{
    uint32_t pixel = 0;
    for (int i = 0; i < 3; i++) {
        uint32_t most = (1u << packing->bits[i]) - 1;
        pixel |= ((word >> (16 - 8 * i) & 0xFF) * most + 127) / 255 << packing->shift[i];
    }
    return pixel;
}

void surface_read_words(const Surface *surface, int x, int y, int layer, int count, uint32_t *words)
{
    const uint8_t *in = surface_pixel(surface, x, y, layer);
    const Packing *packing = packing_of(surface->format);
    switch (surface->format) {
    case SURFACE_BGR8:
        for (int i = 0; i < count; i++, in += 3)
            words[i] = 0xFF000000u | in[2] << 16 | in[1] << 8 | in[0];
        break;
    case SURFACE_RGB565:
    case SURFACE_RGB555:
        for (int i = 0; i < count; i++, in += 2)
            words[i] = unpack(packing, in[1] << 8 | in[0]);
        break;
    case SURFACE_BGR233:
        for (int i = 0; i < count; i++)
            words[i] = unpack(packing, in[i]);
        break;
    case SURFACE_INDEX8:
    case SURFACE_STENCIL8:
        for (int i = 0; i < count; i++)
            words[i] = in[i];
        break;
    default:
        memcpy(words, in, count * sizeof *words);
        for (int i = 0; surface->format == SURFACE_BGRX8 && i < count; i++)
            words[i] |= 0xFF000000u;
    }
}

void surface_write_words(Surface *surface, int x, int y, int layer, int count, const uint32_t *words)
{
    uint8_t *out = surface_pixel(surface, x, y, layer);
    const Packing *packing = packing_of(surface->format);
    switch (surface->format) {
    case SURFACE_BGR8:
        for (int i = 0; i < count; i++, out += 3)
            memcpy(out, &words[i], 3);
        break;
    case SURFACE_RGB565:
    case SURFACE_RGB555:
        for (int i = 0; i < count; i++, out += 2) {
            uint16_t pixel = (uint16_t)pack(packing, words[i]);
            memcpy(out, &pixel, sizeof pixel);
        }
        break;
    case SURFACE_BGR233:
        for (int i = 0; i < count; i++)
            out[i] = (uint8_t)pack(packing, words[i]);
        break;
    case SURFACE_INDEX8:
    case SURFACE_STENCIL8:
        for (int i = 0; i < count; i++)
            out[i] = (uint8_t)words[i];
        break;
    default: memcpy(out, words, count * sizeof *words);
    }
}
