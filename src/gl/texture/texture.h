/* Texture objects, their images, and each unit's bindings. */
#ifndef FATHOM_GL_TEXTURE_H
#define FATHOM_GL_TEXTURE_H

#include "fathom/raster.h"
#include "api/enums.h"

typedef struct Context Context;

/* In rising order of priority, when a unit has several enabled. */
typedef enum TextureTarget {
    TEXTURE_1D,
    TEXTURE_2D,
    TEXTURE_RECTANGLE,
    TEXTURE_3D,
    TEXTURE_CUBE,
    TEXTURE_TARGET_COUNT
} TextureTarget;

static inline int texture_dimensions(TextureTarget target)
{
    return target == TEXTURE_1D ? 1 : target == TEXTURE_3D ? 3 : 2;
}

enum {
    MAX_TEXTURE_IMAGE_UNITS = 16,
    MAX_TEXTURE_LEVELS = 15,
    MAX_TEXTURE_3D_SIZE = 2048,
    MAX_TEXTURE_ANISOTROPY = 16,
    CUBE_FACE_COUNT = 6,
    MAX_PALETTE_SIZE = 256
};

/* Texels are stored as sampling returns them: luminance is L,L,L,1; alpha 0,0,0,A; intensity I,I,I,I; RGB has an
 * alpha of 1; red is R,0,0,1. */
typedef struct TextureImage {
    /* SURFACE_BGRA8, SURFACE_RGBA32F or a depth format, with the border's texels. NULL when a side is zero.
     * A 1D image has one row, and only a 3D image has layers. */
    Surface *surface;
    Surface *stencil;                    /* For GL_DEPTH_STENCIL. */
    int width, height, depth;            /* Without the border. */
    int border;                          /* 0 or 1, on each axis that the target has. */
    GLenum base_format;                  /* GL_ALPHA, _LUMINANCE, _LUMINANCE_ALPHA, _INTENSITY, _RED, _RG, _RGB, _RGBA,
                                          * _DEPTH_COMPONENT or _DEPTH_STENCIL. A paletted image has its palette's. */
    bool srgb;                           /* Red, green and blue are stored encoded. */
    const struct InternalFormat *format; /* NULL until specified. */
    uint8_t *source;                     /* The blocks of a compressed image, or the indices of a paletted one. */
    uint32_t palette_serial;             /* Of the palette that `surface` was decoded with. */
} TextureImage;

/* What glTexParameter sets. */
typedef struct Sampler {
    GLenum min_filter, mag_filter;
    GLenum wrap[3];
    float border_color[4]; /* As given: neither clamped nor reduced to the base format. */
    float min_lod, max_lod, lod_bias, max_anisotropy;
    int base_level, max_level;
    GLenum compare_mode, compare_func, depth_mode;
    float priority;
    bool generate_mipmap;
} Sampler;

typedef struct Palette {
    uint32_t colors[MAX_PALETTE_SIZE]; /* 0xAARRGGBB, expanded as texels are. */
    int size;
    const struct InternalFormat *format;
    uint32_t serial; /* Differs between any two contents. */
} Palette;

typedef struct Texture {
    atomic_int references;
    unsigned name;
    TextureTarget target;
    Sampler sampler;
    /* Rises at each change of a parameter, of completeness, or of which surface an image has. */
    uint32_t serial;
    /* These three are valid after texture_is_complete. Without a mipmap filter the last level is the first. */
    bool complete;
    int first_level, last_level;
    /* The three above are up to date. Never so for a paletted texture: its palette may be another's. */
    atomic_bool checked;
    Lock check_lock; /* Contexts that only sample it may still be the first to do so at the same time. */
    Palette *palette;
    const void *lender; /* The pbuffer whose images it holds, for WGL_ARB_render_texture. */
    /* [face][level]. One face, or six in the order of their GL enums. */
    TextureImage images[][MAX_TEXTURE_LEVELS];
} Texture;

/* Context.textures */
typedef struct TextureBindings {
    Texture *bound[MAX_TEXTURE_IMAGE_UNITS][TEXTURE_TARGET_COUNT]; /* Never NULL. */
    Texture *defaults[TEXTURE_TARGET_COUNT], *proxies[TEXTURE_TARGET_COUNT];
    bool enabled[MAX_TEXTURE_IMAGE_UNITS][TEXTURE_TARGET_COUNT];
    bool shared_palette_enabled;
    Palette shared_palette;
} TextureBindings;

/* False when memory is short; textures_free is safe to call even then. */
bool textures_init(Context *gl);
void textures_free(Context *gl);

bool texture_check(Context *gl, Texture *texture);

/* Call before sampling: it also brings a paletted texture's surfaces up to date, which may finish the queue. */
static inline bool texture_is_complete(Context *gl, Texture *texture)
{
    return LIKELY(texture->checked) ? texture->complete : texture_check(gl, texture);
}

/* Both accept NULL. */
Texture *texture_retain(Texture *texture);
void texture_release(void *object);

#endif
