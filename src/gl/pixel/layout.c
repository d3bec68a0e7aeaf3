/* Formats and types: what each pair means, and where an image's pixels lie. */
#include "gl/pixel/image.h"

typedef struct FormatRow {
    GLenum name;
    uint8_t kind, components, channel[4];
} FormatRow;

enum { R = CHANNEL_RED, G = CHANNEL_GREEN, B = CHANNEL_BLUE, A = CHANNEL_ALPHA, L = CHANNEL_LUMINANCE };

static const FormatRow formats[] = {
    {GL_RGBA, PIXEL_COLOR, 4, {R, G, B, A}},
    {GL_BGRA, PIXEL_COLOR, 4, {B, G, R, A}},
    {GL_RGB, PIXEL_COLOR, 3, {R, G, B}},
    {GL_BGR, PIXEL_COLOR, 3, {B, G, R}},
    {GL_ABGR_EXT, PIXEL_COLOR, 4, {A, B, G, R}},
    {GL_LUMINANCE, PIXEL_COLOR, 1, {L}},
    {GL_LUMINANCE_ALPHA, PIXEL_COLOR, 2, {L, A}},
    {GL_ALPHA, PIXEL_COLOR, 1, {A}},
    {GL_RED, PIXEL_COLOR, 1, {R}},
    {GL_GREEN, PIXEL_COLOR, 1, {G}},
    {GL_BLUE, PIXEL_COLOR, 1, {B}},
    {GL_RG, PIXEL_COLOR, 2, {R, G}},
    {GL_COLOR_INDEX, PIXEL_INDEX, 1, {R}},
    {GL_STENCIL_INDEX, PIXEL_STENCIL, 1, {R}},
    {GL_DEPTH_COMPONENT, PIXEL_DEPTH, 1, {R}},
    {GL_DEPTH_STENCIL, PIXEL_DEPTH_STENCIL, 2, {R, G}},
};

typedef struct TypeRow {
    GLenum name;
    uint8_t element, bytes;
    uint8_t components; /* Nonzero for a type that holds a whole pixel. */
    uint8_t shift[4], bits[4];
} TypeRow;

static const TypeRow types[] = {
    {GL_UNSIGNED_BYTE, ELEMENT_UNSIGNED, 1, 0, {0}, {0}},
    {GL_FLOAT, ELEMENT_FLOAT, 4, 0, {0}, {0}},
    {GL_BITMAP, ELEMENT_BIT, 1, 0, {0}, {0}},
    {GL_UNSIGNED_SHORT, ELEMENT_UNSIGNED, 2, 0, {0}, {0}},
    {GL_UNSIGNED_INT, ELEMENT_UNSIGNED, 4, 0, {0}, {0}},
    {GL_BYTE, ELEMENT_SIGNED, 1, 0, {0}, {0}},
    {GL_SHORT, ELEMENT_SIGNED, 2, 0, {0}, {0}},
    {GL_INT, ELEMENT_SIGNED, 4, 0, {0}, {0}},
    {GL_HALF_FLOAT, ELEMENT_FLOAT, 2, 0, {0}, {0}},
    {GL_UNSIGNED_BYTE_3_3_2, ELEMENT_PACKED, 1, 3, {5, 2, 0}, {3, 3, 2}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, ELEMENT_PACKED, 1, 3, {0, 3, 6}, {3, 3, 2}},
    {GL_UNSIGNED_SHORT_5_6_5, ELEMENT_PACKED, 2, 3, {11, 5, 0}, {5, 6, 5}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, ELEMENT_PACKED, 2, 3, {0, 5, 11}, {5, 6, 5}},
    {GL_UNSIGNED_SHORT_4_4_4_4, ELEMENT_PACKED, 2, 4, {12, 8, 4, 0}, {4, 4, 4, 4}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, ELEMENT_PACKED, 2, 4, {0, 4, 8, 12}, {4, 4, 4, 4}},
    {GL_UNSIGNED_SHORT_5_5_5_1, ELEMENT_PACKED, 2, 4, {11, 6, 1, 0}, {5, 5, 5, 1}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, ELEMENT_PACKED, 2, 4, {0, 5, 10, 15}, {5, 5, 5, 1}},
    {GL_UNSIGNED_INT_8_8_8_8, ELEMENT_PACKED, 4, 4, {24, 16, 8, 0}, {8, 8, 8, 8}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, ELEMENT_PACKED, 4, 4, {0, 8, 16, 24}, {8, 8, 8, 8}},
    {GL_UNSIGNED_INT_10_10_10_2, ELEMENT_PACKED, 4, 4, {22, 12, 2, 0}, {10, 10, 10, 2}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, ELEMENT_PACKED, 4, 4, {0, 10, 20, 30}, {10, 10, 10, 2}},
    {GL_UNSIGNED_INT_24_8, ELEMENT_PACKED, 4, 2, {8, 0}, {24, 8}},
    {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, ELEMENT_FLOAT, 4, 2, {0}, {0}},
};

static GLenum check_pair(const FormatRow *format, const TypeRow *type)
{
    if (type->element == ELEMENT_BIT)
        return format->kind == PIXEL_INDEX || format->kind == PIXEL_STENCIL ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (format->kind == PIXEL_DEPTH_STENCIL)
        return type->components == 2 ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (type->components == 0)
        return GL_NO_ERROR;
    bool matches = type->components == 3 ? format->name == GL_RGB : type->components == 4 && format->components == 4;
    return matches ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

GLenum pixel_layout(GLenum format, GLenum type, PixelLayout *layout)
{
    const FormatRow *f = formats;
    const TypeRow *t = types;
    while (f < formats + COUNT_OF(formats) && f->name != format)
        f++;
    while (t < types + COUNT_OF(types) && t->name != type)
        t++;
    if (f == formats + COUNT_OF(formats) || t == types + COUNT_OF(types))
        return GL_INVALID_ENUM;
    int elements = t->element == ELEMENT_BIT ? 0 : t->element == ELEMENT_PACKED ? 1 : f->components;
    *layout = (PixelLayout){.kind = f->kind,
                            .element = t->element,
                            .element_bytes = t->bytes,
                            .stride = (uint8_t)(elements * t->bytes),
                            .components = f->components};
    memcpy(layout->channel, f->channel, sizeof layout->channel);
    memcpy(layout->shift, t->shift, sizeof layout->shift);
    memcpy(layout->bits, t->bits, sizeof layout->bits);
    return check_pair(f, t);
}

/* `base + count * step`, which sticks at UINT64_MAX. */
static uint64_t advance(uint64_t base, uint64_t count, uint64_t step)
{
    uint64_t product, sum;
    return __builtin_mul_overflow(count, step, &product) || __builtin_add_overflow(base, product, &sum) ? UINT64_MAX
                                                                                                        : sum;
}

bool pixel_image_place(PixelImage *image, const PixelStore *store, int dimensions, size_t *start, size_t *end)
{
    uint64_t pixel_bits = image->layout.element == ELEMENT_BIT ? 1 : image->layout.stride * 8u;
    uint64_t row_bytes = ((uint64_t)(store->row_length ? store->row_length : image->width) * pixel_bits + 7) / 8;
    uint64_t pitch = (row_bytes + store->alignment - 1) & ~(uint64_t)(store->alignment - 1);
    uint64_t rows = store->image_height ? store->image_height : image->height;
    uint64_t layer_pitch = dimensions == 3 ? advance(0, rows, pitch) : 0;
    uint64_t skipped_bits = store->skip_pixels * pixel_bits;
    uint64_t first = advance(advance(skipped_bits / 8, store->skip_rows, pitch), store->skip_images, layer_pitch);

    image->layout.swap_bytes = store->swap_bytes && image->layout.element_bytes > 1;
    image->layout.lsb_first = store->lsb_first;
    image->first_bit = (int)(skipped_bits % 8);
    image->pitch = image->layer_pitch = 0;
    *start = *end = 0;
    if (image->width <= 0 || image->height <= 0 || image->depth <= 0)
        return true;
    uint64_t last = advance(advance(first, image->depth - 1, layer_pitch), image->height - 1, pitch);
    last = advance(last, 1, (image->first_bit + image->width * pixel_bits + 7) / 8);
    if (last > PTRDIFF_MAX || pitch > PTRDIFF_MAX || layer_pitch > PTRDIFF_MAX)
        return false;
    image->pitch = (ptrdiff_t)pitch;
    image->layer_pitch = (ptrdiff_t)layer_pitch;
    *start = (size_t)first;
    *end = (size_t)last;
    return true;
}

static const PixelLayout surface_layouts[SURFACE_FORMAT_COUNT] = {
    [SURFACE_BGRA8] = {PIXEL_COLOR, ELEMENT_UNSIGNED, 1, 4, 4, .channel = {B, G, R, A}},
    [SURFACE_BGRX8] = {PIXEL_COLOR, ELEMENT_UNSIGNED, 1, 4, 4, .channel = {B, G, R, CHANNEL_ONE}},
    [SURFACE_BGR8] = {PIXEL_COLOR, ELEMENT_UNSIGNED, 1, 3, 3, .channel = {B, G, R}},
    [SURFACE_RGB565] = {PIXEL_COLOR, ELEMENT_PACKED, 2, 2, 3, {R, G, B}, {11, 5, 0}, .bits = {5, 6, 5}},
    [SURFACE_RGB555] = {PIXEL_COLOR, ELEMENT_PACKED, 2, 2, 3, {R, G, B}, {10, 5, 0}, .bits = {5, 5, 5}},
    [SURFACE_BGR233] = {PIXEL_COLOR, ELEMENT_PACKED, 1, 1, 3, {R, G, B}, {0, 3, 6}, .bits = {3, 3, 2}},
    [SURFACE_INDEX8] = {PIXEL_INDEX, ELEMENT_UNSIGNED, 1, 1, .components = 1},
    [SURFACE_RGBA32F] = {PIXEL_COLOR, ELEMENT_FLOAT, 4, 16, 4, .channel = {R, G, B, A}},
    [SURFACE_DEPTH16] = {PIXEL_DEPTH, ELEMENT_PACKED, 4, 4, 1, .bits = {16}},
    [SURFACE_DEPTH24] = {PIXEL_DEPTH, ELEMENT_PACKED, 4, 4, 1, .bits = {24}},
    [SURFACE_DEPTH32] = {PIXEL_DEPTH, ELEMENT_UNSIGNED, 4, 4, .components = 1},
    [SURFACE_DEPTH32F] = {PIXEL_DEPTH, ELEMENT_FLOAT, 4, 4, .components = 1},
    [SURFACE_STENCIL8] = {PIXEL_STENCIL, ELEMENT_UNSIGNED, 1, 1, .components = 1},
};

PixelImage pixel_image_of_surface(const Surface *surface, Region region)
{
    PixelImage whole = {.layout = surface_layouts[surface->format],
                        .pixels = surface->pixels,
                        .pitch = surface->pitch,
                        .layer_pitch = surface->layer_pitch};
    return pixel_image_crop(whole, region);
}

PixelImage pixel_image_of_memory(SurfaceFormat format, void *pixels, int width, int height)
{
    ptrdiff_t pitch = (ptrdiff_t)width * surface_layouts[format].stride;
    return (PixelImage){surface_layouts[format], pixels, pitch, pitch * height, 0, width, height, 1};
}

PixelImage pixel_image_crop(PixelImage image, Region region)
{
    image.pixels = pixel_image_at(&image, region.x, region.y, region.z);
    if (image.layout.element == ELEMENT_BIT) {
        unsigned bit = (unsigned)image.first_bit + (unsigned)region.x;
        image.pixels += bit / 8;
        image.first_bit = (int)(bit % 8);
    }
    image.width = region.width;
    image.height = region.height;
    image.depth = region.depth;
    return image;
}

PixelImage pixel_image_aspect(PixelImage image, PixelKind aspect)
{
    PixelLayout *layout = &image.layout;
    if (layout->kind != PIXEL_DEPTH_STENCIL)
        return image;
    layout->kind = aspect;
    layout->components = 1;
    if (aspect == PIXEL_DEPTH)
        return image;
    if (!image.pixels)
        return image;
    if (layout->element == ELEMENT_FLOAT) {
        /* The second word, whose other 24 bits are written as zero. */
        image.pixels += 4;
        layout->element = ELEMENT_PACKED;
        layout->bits[0] = 8;
    } else {
        image.pixels += layout->swap_bytes ? 3 : 0;
        layout->element = ELEMENT_UNSIGNED;
        layout->element_bytes = 1;
        layout->swap_bytes = false;
    }
    return image;
}

PixelSource pixel_source_of(PixelImage image)
{
    if (image.layout.kind != PIXEL_DEPTH_STENCIL)
        return (PixelSource){.image = image};
    return (PixelSource){pixel_image_aspect(image, PIXEL_DEPTH), pixel_image_aspect(image, PIXEL_STENCIL)};
}
