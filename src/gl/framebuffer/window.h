/* The insides of a Drawable. Contexts on several threads may share one. */
#ifndef FATHOM_GL_FRAMEBUFFER_WINDOW_H
#define FATHOM_GL_FRAMEBUFFER_WINDOW_H

#include "gl/context.h"

typedef enum WindowBuffer {
    WINDOW_FRONT,
    WINDOW_BACK,
    WINDOW_RESOLVED, /* What a multisampled window shows. */
    WINDOW_DEPTH,
    WINDOW_STENCIL,
    WINDOW_MARKS, /* A Mark in each word. */
    WINDOW_ACCUM, /* Twice as wide, in words: a pixel is four signed 16-bit numbers, blue first. */
    WINDOW_BUFFER_COUNT
} WindowBuffer;

/* A surface of the host's. It goes back once it is retired and nobody else holds it. */
typedef struct Loan {
    struct Loan *next;
    Surface *surface; /* Holds the host's reference. */
} Loan;

/* A pbuffer's pictures for each cube face and level, other than the one in the buffer itself. */
typedef struct Pictures {
    Surface *surfaces[2][CUBE_FACE_COUNT][MAX_TEXTURE_LEVELS]; /* By WINDOW_FRONT and WINDOW_BACK. */
    int face, level;
} Pictures;

enum { MAX_SWAP_HINTS = 16 };

/* What the next swap shows. With no areas, that is everything. */
typedef struct SwapHints {
    Rect areas[MAX_SWAP_HINTS];
    int count;
} SwapHints;

struct Drawable {
    atomic_int references;
    DrawableConfig config;
    DrawableHost host;
    void *owner;
    /* Rises when a context must look again before it draws: after a swap, a flush, or a change of surfaces. */
    atomic_uint generation;
    atomic_bool needs_host; /* The host has not been asked for the size, or to synchronize, since then. */

    Lock lock; /* For the rest. */
    int width, height;
    Surface *buffers[WINDOW_BUFFER_COUNT]; /* Each is NULL until it is first used. */
    Loan *loans;
    bool has_swapped, back_is_shown; /* The second holds until the back buffer is next drawn to. */
    SwapHints hints;
    Pictures *pictures;
    Texture *borrowers[2];
};

static inline SurfaceFormat window_depth_format(const DrawableConfig *config)
{
    return config->depth_bits <= 16 ? SURFACE_DEPTH16 : config->depth_bits <= 24 ? SURFACE_DEPTH24 : SURFACE_DEPTH32;
}

static inline GLenum window_base_format(const DrawableConfig *config)
{
    SurfaceFormat format = config->color_format;
    return format == SURFACE_INDEX8 ? GL_COLOR_INDEX : format == SURFACE_BGRA8 ? GL_RGBA : GL_RGB;
}

/* In a mask of WindowBuffer: the caller means to draw to them. */
enum { WINDOW_WRITES = 1 << WINDOW_BUFFER_COUNT };

/* The drawable's buffers that a mask of WindowBuffer asks for and its config has, retained, all of one size. */
typedef struct WindowBuffers {
    Surface *surfaces[WINDOW_BUFFER_COUNT];
    int width, height; /* When either is zero there are no surfaces. */
} WindowBuffers;

/* False, holding nothing, when memory is short. `gl` may be NULL. */
bool window_acquire(Drawable *drawable, Context *gl, unsigned mask, WindowBuffers *buffers);
void window_buffers_release(WindowBuffers *buffers);
/* Asks the host for the size, and finishes the host's own drawing. It flushes no vertices. */
void window_consult_host(Drawable *drawable, Context *gl);
/* Has every context consult the host before it next uses the drawable. */
void window_expire(Drawable *drawable);
void window_free_pictures(Drawable *drawable);

/* A mask of WINDOW_FRONT and WINDOW_BACK, for an argument of glDrawBuffer that has been accepted. */
unsigned window_color_mask(const Drawable *drawable, GLenum buffer);

/* Lets go of the surfaces in the context's DrawTarget, which will be built anew. */
void framebuffer_forget_target(Context *gl);

#endif
