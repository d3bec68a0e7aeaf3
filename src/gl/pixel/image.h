/* Pixels in memory, a program's or a surface's, and the one conversion between any two such images. */
#ifndef FATHOM_GL_PIXEL_IMAGE_H
#define FATHOM_GL_PIXEL_IMAGE_H

#include "fathom/raster.h"
#include "api/enums.h"

typedef enum PixelKind { PIXEL_COLOR, PIXEL_INDEX, PIXEL_DEPTH, PIXEL_STENCIL, PIXEL_DEPTH_STENCIL } PixelKind;

typedef enum Channel {
    CHANNEL_RED,
    CHANNEL_GREEN,
    CHANNEL_BLUE,
    CHANNEL_ALPHA,
    CHANNEL_ZERO,
    CHANNEL_ONE,
    CHANNEL_LUMINANCE
} Channel;

typedef enum Element {
    ELEMENT_UNSIGNED,
    ELEMENT_SIGNED,
    ELEMENT_FLOAT,  /* Of two or four bytes. */
    ELEMENT_PACKED, /* One element holds every component, as bit fields. */
    ELEMENT_BIT
} Element;

/* How one pixel is laid out. */
typedef struct PixelLayout {
    uint8_t kind;    /* A PixelKind. */
    uint8_t element; /* An Element. */
    uint8_t element_bytes;
    uint8_t stride; /* Bytes from one pixel to the next; 0 for ELEMENT_BIT. */
    uint8_t components;
    uint8_t channel[4];        /* Of each component. */
    uint8_t shift[4], bits[4]; /* Of each packed component. */
    bool swap_bytes, lsb_first;
} PixelLayout;

typedef struct PixelImage {
    PixelLayout layout;
    uint8_t *pixels;
    ptrdiff_t pitch, layer_pitch;
    int first_bit; /* 0..7: where each row of an ELEMENT_BIT image starts. */
    int width, height, depth;
} PixelImage;

/* What glPixelStore sets, for one direction. */
typedef struct PixelStore {
    int alignment, row_length, image_height, skip_pixels, skip_rows, skip_images;
    bool swap_bytes, lsb_first;
} PixelStore;

/* A box of pixels. */
typedef struct Region {
    int x, y, z, width, height, depth;
} Region;

static inline bool region_is_empty(Region region)
{
    return region.width <= 0 || region.height <= 0 || region.depth <= 0;
}

static inline Region region_of_rect(Rect rect, int layer)
{
    return (Region){rect.x0, rect.y0, layer, rect.x1 - rect.x0, rect.y1 - rect.y0, 1};
}

static inline Region region_of_surface(const Surface *surface)
{
    return (Region){0, 0, 0, surface->width, surface->height, surface->layers};
}

/* For a size that is not negative. The far sides stop at the largest int. */
static inline Rect rect_of_box(int x, int y, int width, int height)
{
    return (Rect){x, y, min_int(x, INT32_MAX - width) + width, min_int(y, INT32_MAX - height) + height};
}

/* GL_NO_ERROR, or the error that this pair deserves. */
GLenum pixel_layout(GLenum format, GLenum type, PixelLayout *layout);

/* Sets the pitches of an image that has its layout and size, and gives the range of bytes that it takes, counted from
 * the program's pointer. False when that range does not fit an address space. */
bool pixel_image_place(PixelImage *image, const PixelStore *store, int dimensions, size_t *start, size_t *end);
PixelImage pixel_image_of_surface(const Surface *surface, Region region);
/* Over packed rows of the caller's memory. */
PixelImage pixel_image_of_memory(SurfaceFormat format, void *pixels, int width, int height);
PixelImage pixel_image_crop(PixelImage image, Region region);
/* The PIXEL_DEPTH or PIXEL_STENCIL half of a PIXEL_DEPTH_STENCIL image; any other image as it is.
 * Writing the depth half spoils the stencil half, so write depth first. */
PixelImage pixel_image_aspect(PixelImage image, PixelKind aspect);

static inline uint8_t *pixel_image_at(const PixelImage *image, int x, int y, int z)
{
    return image->pixels + z * image->layer_pitch + y * image->pitch + (ptrdiff_t)x * image->layout.stride;
}

/* What a pixel command takes in. Depth and stencil together come as two images. */
typedef struct PixelSource {
    PixelImage image;   /* Never PIXEL_DEPTH_STENCIL. */
    PixelImage stencil; /* With no pixels unless there are both. */
} PixelSource;

PixelSource pixel_source_of(PixelImage image);

/* ---- Transfer operations ---- */

enum { MAX_PIXEL_MAP_TABLE = 256 };

/* In the order of their GL enums. */
typedef enum PixelMapName {
    MAP_I_TO_I,
    MAP_S_TO_S,
    MAP_I_TO_R,
    MAP_R_TO_R = MAP_I_TO_R + 4,
    PIXEL_MAP_COUNT = MAP_R_TO_R + 4
} PixelMapName;

typedef struct PixelMap {
    int size;
    float values[MAX_PIXEL_MAP_TABLE];
} PixelMap;

/* What glPixelTransfer sets. */
typedef struct PixelTransfer {
    float scale[4], bias[4];
    float depth_scale, depth_bias;
    int index_shift, index_offset;
    bool map_color, map_stencil;
} PixelTransfer;

/* All zero is a plain conversion. */
typedef struct Conversion {
    const PixelTransfer *transfer;
    const PixelMap *maps; /* PIXEL_MAP_COUNT of them, with `transfer`. Colour indices need them to become colours. */
    GLenum from_base;     /* The source is texels of this base format, to be read back: luminance gives L,0,0,1. */
    GLenum to_base;       /* The result is texels of this base format. */
    bool sum_luminance;   /* Luminance is R + G + B, as for glReadPixels, rather than R. */
    bool clamp;           /* Colours stay in 0..1 even when stored as floats. */
} Conversion;

/* The images have one size and do not overlap. Their kinds are equal, or indices become colours; and neither is
 * PIXEL_DEPTH_STENCIL. */
void pixel_convert(const PixelImage *to, const PixelImage *from, const Conversion *conversion);

/* The same, into a region of a surface, whose apron it keeps up to date. */
void pixel_convert_surface(Surface *to, Region region, const PixelImage *from, const Conversion *conversion);

/* Pixel i of `out` is pixel `columns[i]` of `in`. */
void gather_pixels(uint8_t *out, const uint8_t *in, const int *columns, int count, int bytes);

/* For each of red, green, blue and alpha, the Channel that gives it in a texel of this base format. */
const uint8_t *texel_swizzle(GLenum base_format);

#endif
