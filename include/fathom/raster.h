/* Surfaces, and the queue that draws into them: clipping, set-up, binning, tiles and threads. */
#ifndef FATHOM_RASTER_H
#define FATHOM_RASTER_H

#include "fathom/jit.h"

/* ---- Surfaces: the one storage for windows, bitmaps, renderbuffers and texture images ---- */

enum { MAX_SURFACE_SIZE = sizeof(void *) == 8 ? 16384 : 8192, MAX_COLOR_TARGETS = 8, MULTISAMPLE_COUNT = 4 };

typedef enum SurfaceFormat {
    SURFACE_BGRA8,   /* 0xAARRGGBB. */
    SURFACE_BGRX8,   /* Reads as opaque, whatever the top byte holds. */
    SURFACE_BGR8,    /* Three bytes. This and the next three are for bitmaps, and cannot be sampled. */
    SURFACE_RGB565,  /* Blue in the low bits. */
    SURFACE_RGB555,  /* Blue in the low bits. */
    SURFACE_BGR233,  /* Red in the low bits. */
    SURFACE_INDEX8,  /* A colour index. */
    SURFACE_RGBA32F, /* Four floats. */
    SURFACE_DEPTH16, /* Each depth format is one 32-bit word: 0..2^bits - 1, or a float. */
    SURFACE_DEPTH24,
    SURFACE_DEPTH32,
    SURFACE_DEPTH32F,
    SURFACE_STENCIL8,
    SURFACE_FORMAT_COUNT
} SurfaceFormat;

/* Row 0 is the bottom row. Layers are the slices of a 3D image, or the samples of a multisampled one. */
typedef struct Surface {
    uint8_t *pixels;
    ptrdiff_t pitch, layer_pitch; /* Bytes. A wrapped surface's pitch may be negative. */
    int width, height, layers;
    SurfaceFormat format;
    /* An apron is an extra column and row that repeat the first, so that a bilinear footprint never wraps. */
    bool has_apron;
    atomic_int references;
    atomic_int queued_reads, queued_writes; /* Unfinished passes, of any queue, that sample it or draw to it. */
    void *allocation;
} Surface;

/* Half open. */
typedef struct Rect {
    int x0, y0, x1, y1;
} Rect;

static inline Rect rect_intersect(Rect a, Rect b)
{
    return (Rect){max_int(a.x0, b.x0), max_int(a.y0, b.y0), min_int(a.x1, b.x1), min_int(a.y1, b.y1)};
}

static inline bool rect_is_empty(Rect rect)
{
    return rect.x0 >= rect.x1 || rect.y0 >= rect.y1;
}

int surface_format_bytes(SurfaceFormat format);

/* Zeroed, with an apron and one reference. NULL when memory is short or it would pass 2 GB. */
Surface *surface_create(SurfaceFormat format, int width, int height, int layers);
/* Over the caller's memory, which must outlast every queued use. */
Surface *surface_wrap(SurfaceFormat format, int width, int height, void *bottom_row, ptrdiff_t pitch);
Surface *surface_clone(const Surface *surface);
/* Both accept NULL. */
Surface *surface_retain(Surface *surface);
void surface_release(Surface *surface);

static inline uint8_t *surface_pixel(const Surface *surface, int x, int y, int layer)
{
    return surface->pixels + layer * surface->layer_pitch + y * surface->pitch +
           (ptrdiff_t)x * surface_format_bytes(surface->format);
}

/* A run of pixels as words: 0xAARRGGBB for colour, else the stored number. Not for SURFACE_RGBA32F. */
void surface_read_words(const Surface *surface, int x, int y, int layer, int count, uint32_t *words);
void surface_write_words(Surface *surface, int x, int y, int layer, int count, const uint32_t *words);
/* Call after writing to `area` of a surface that may be sampled. */
void surface_update_apron(Surface *surface, Rect area, int layer);

/* The stored word for a depth in 0..1, rounded as the depth stage rounds, and back. */
uint32_t depth_encode(SurfaceFormat format, double depth);
double depth_decode(SurfaceFormat format, uint32_t word);

/* ---- The queue. One thread at a time may use it. ---- */

typedef struct RasterQueue RasterQueue;

/* One layer of a surface, or for a multisampled target all of them. */
typedef struct Attachment {
    Surface *surface;
    int layer;
} Attachment;

/* Any attachment may be absent. Each is at least width by height. */
typedef struct RenderTarget {
    Attachment color[MAX_COLOR_TARGETS], depth, stencil;
    int width, height;
    int samples; /* 1 or MULTISAMPLE_COUNT. */
} RenderTarget;

RasterQueue *raster_create(void);
/* Finishes first. */
void raster_destroy(RasterQueue *queue);
/* Draws all that is queued, with the caller's help. After it, the caller may read and write surfaces. */
void raster_finish(RasterQueue *queue);

#endif
