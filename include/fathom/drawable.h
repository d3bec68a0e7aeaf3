/* Drawables: the buffers of a window, a bitmap or a pbuffer, as the window system makes and shows them. */
#ifndef FATHOM_DRAWABLE_H
#define FATHOM_DRAWABLE_H

#include "fathom/raster.h"

typedef struct Context Context;
typedef struct Drawable Drawable;

typedef struct DrawableConfig {
    /* SURFACE_BGRA8 with alpha, SURFACE_BGRX8 without, SURFACE_INDEX8 for colour index, or a bitmap's own format. */
    SurfaceFormat color_format;
    bool double_buffer;
    int depth_bits;                      /* 0, 16, 24 or 32. */
    int stencil_bits;                    /* 0 or 8. */
    int accum_bits;                      /* For each of four channels: 0 or 16. */
    int samples;                         /* MULTISAMPLE_COUNT, or anything less for none. */
    bool presents_depth, presents_marks; /* The host wants these in each Frame. */
} DrawableConfig;

/* A finished picture of one sample, which may or may not be from create_color. */
typedef struct Frame {
    const Surface *picture;
    const Rect *areas; /* The parts to show. None is empty, and y runs up. */
    int area_count;
    const Surface *depth, *marks; /* Of the picture's size, or NULL. */
} Frame;

/* What the window system does for a drawable. Any may be NULL. None may call back into the drawable. */
typedef struct DrawableHost {
    /* Asked at make-current, glViewport, swap, and the first clear or draw after a swap. False keeps the old size. */
    bool (*get_size)(void *owner, int *width, int *height);
    /* Wraps memory that is quick to show, or a bitmap's own. Called for the one-sample colour buffers: at most two at
     * a time for each size, and only once for each size when single-buffered. Neither side is ever zero. With NULL,
     * returned or in place of the function, the core allocates. Only the first `width` by `height` pixels are used. */
    Surface *(*create_color)(void *owner, SurfaceFormat format, int width, int height);
    /* Gives such a surface back, once nothing draws to it. The host frees the memory and calls surface_release. */
    void (*destroy_color)(void *owner, Surface *surface);
    void (*present)(void *owner, const Frame *frame);
    /* Copies what the window shows into `picture`. A double-buffered window with no alpha keeps no front buffer until
     * the program touches it; this recovers the last swapped picture then, if the back buffer no longer holds it. */
    bool (*read_window)(void *owner, Surface *picture);
    /* For a drawable whose pixels others draw to as well: finishes their drawing, before ours begins again. False if
     * the pixels are no longer the same memory, as in a DC that holds another bitmap: new surfaces are then taken. */
    bool (*synchronize)(void *owner);
    /* The last reference is gone, and every surface has been given back. */
    void (*destroy)(void *owner);
} DrawableHost;

/* With one reference; a context holds one more while it is current. `host` must outlast the drawable, and may be NULL.
 * Sizes may be zero. Buffers are allocated when first used. NULL when memory is short. */
Drawable *drawable_create(const DrawableConfig *config, const DrawableHost *host, void *owner, int width, int height);
/* Both accept NULL. */
Drawable *drawable_retain(Drawable *drawable);
void drawable_release(Drawable *drawable);

/* Allocates every buffer now. False when memory is short. */
bool drawable_allocate(Drawable *drawable);

const DrawableConfig *drawable_config(const Drawable *drawable);
void *drawable_owner(const Drawable *drawable);
void drawable_size(Drawable *drawable, int *width, int *height);

/* In the calls below, `gl` is the calling thread's current context, or NULL. Its queued drawing is finished first. */

/* Keeps the contents that still fit, by the top left corner as windows do. */
void drawable_resize(Drawable *drawable, Context *gl, int width, int height);
/* Shows the back buffer, which survives; or only the rectangles of glAddSwapHintRectWIN, if it has any.
 * A single-buffered drawable shows its front buffer. */
void drawable_swap(Drawable *drawable, Context *gl);

/* For WGL_ARB_render_texture. */
typedef struct TextureBinding {
    unsigned target;  /* GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE or GL_TEXTURE_CUBE_MAP. */
    bool alpha, back; /* An RGBA rather than an RGB texture; from the back buffer rather than the front. */
} TextureBinding;

/* Chooses the cube face (0..5) and level that drawing goes to from now on. Each keeps its own picture. */
bool drawable_select_image(Drawable *drawable, Context *gl, int face, int level);
/* Gives the drawable's images to the texture that `gl` has bound to the target. False when memory is short. */
bool drawable_bind_texture(Drawable *drawable, Context *gl, TextureBinding binding);
/* False once that texture has been deleted or given other images. */
bool drawable_is_bound(Drawable *drawable, bool back);
/* Takes them from that texture again. */
void drawable_release_texture(Drawable *drawable, Context *gl, bool back);

#endif
