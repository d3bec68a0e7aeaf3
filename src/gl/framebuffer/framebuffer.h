/* Where drawing goes and reading comes from: the window system's drawable, or a framebuffer object. */
#ifndef FATHOM_GL_FRAMEBUFFER_H
#define FATHOM_GL_FRAMEBUFFER_H

#include "fathom/drawable.h"
#include "api/enums.h"

/* The draw framebuffer, as the pipeline needs it. */
typedef struct DrawTarget {
    RenderTarget target; /* Colour attachments are packed from 0. The size may be zero, and then nothing is attached. */
    int color_count;
    /* The fragment output that feeds each: GL_FRONT_AND_BACK is two attachments, both fed by output 0. */
    uint8_t color_output[MAX_COLOR_TARGETS];
    /* As in TextureImage, or GL_COLOR_INDEX. What is stored must stay expanded as texels are. */
    GLenum color_base_format[MAX_COLOR_TARGETS];
    bool has_marks;   /* For the zfight overlay, in the colour attachment after the last. */
    bool draws_front; /* Of a drawable. */
    uint32_t serial;  /* Rises whenever any of the above changes. */
} DrawTarget;

typedef struct Framebuffer Framebuffer;
typedef struct Renderbuffer Renderbuffer;

/* What glDrawBuffers and glReadBuffer set. */
typedef struct BufferSelection {
    GLenum draw[MAX_COLOR_TARGETS], read;
} BufferSelection;

/* Context.framebuffer. All zero is the state of a new context. */
typedef struct FramebufferState {
    Framebuffer *draw, *read; /* NULL for the drawables. */
    Renderbuffer *renderbuffer;
    Drawable *draw_drawable, *read_drawable;
    BufferSelection window;
    bool window_selected; /* `window` has been given its first values. */
    bool front_drawn;
    float accum_clear[4];
    /* It holds references, and is right while `target_valid` and the bound framebuffer still has `target_stamp`. */
    DrawTarget target;
    bool target_valid;
    uint64_t target_stamp;
} FramebufferState;

void framebuffers_free(Context *gl);
/* Both accept NULL. */
void framebuffer_release(void *object);
void renderbuffer_release(void *object);

/* For glClear. Does nothing without an accumulation buffer. */
void framebuffer_clear_accum(Context *gl);
/* The bits of a component of the draw framebuffer, as format_bits names them; 0 if it has none. */
int framebuffer_bits(Context *gl, GLenum component);

/* Cheap: call it for every clear and draw. NULL when the framebuffer is incomplete or memory is short; the error has
 * been recorded then. It never flushes buffered vertices, but may finish the queue, when a window has a new size.
 * The result holds until the next call. Whoever draws to a surface that has an apron keeps the apron up to date. */
const DrawTarget *framebuffer_draw_target(Context *gl);

/* Call after queueing work for a target that has `draws_front`, so that glFlush and glFinish show it. */
void framebuffer_front_drawn(Context *gl);

/* For make-current, after the queue has been finished. Retains both; NULL lets go. */
void framebuffer_set_drawables(Context *gl, Drawable *draw, Drawable *read);
/* For glViewport: follows the size of the current drawables. */
void framebuffer_follow_size(Context *gl);
/* For glFlush and glFinish: if the front buffer has been drawn to, finishes the queue and shows it. */
void framebuffer_show_front(Context *gl);

#endif
