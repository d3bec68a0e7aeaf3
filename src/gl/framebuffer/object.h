/* Framebuffer and renderbuffer objects. */
#ifndef FATHOM_GL_FRAMEBUFFER_OBJECT_H
#define FATHOM_GL_FRAMEBUFFER_OBJECT_H

#include "gl/context.h"

struct Renderbuffer {
    atomic_int references;
    GLuint name;
    TextureImage image; /* With no `surface` when it holds only stencil. Layers are samples. */
    int samples;        /* 0 or MULTISAMPLE_COUNT. */
    uint32_t serial;    /* Rises with each new storage. */
};

/* At most one of the two objects, which it holds a reference to. */
typedef struct AttachedImage {
    Texture *texture;
    Renderbuffer *renderbuffer;
    int face, level, layer;
} AttachedImage;

/* Attachment points: the colour ones come first. */
enum { POINT_DEPTH = MAX_COLOR_TARGETS, POINT_STENCIL, POINT_COUNT };

/* How many GL_COLOR_ATTACHMENTi there are, whether or not we have them. */
enum { COLOR_ATTACHMENT_NAMES = 32 };

struct Framebuffer {
    atomic_int references;
    GLuint name;
    AttachedImage attached[POINT_COUNT];
    BufferSelection selection;
    uint32_t serial; /* Rises with each change of the above. */
};

/* NULL when nothing is attached. */
static inline const TextureImage *attached_image(const AttachedImage *attached)
{
    return attached->texture        ? &attached->texture->images[attached->face][attached->level]
           : attached->renderbuffer ? &attached->renderbuffer->image
                                    : NULL;
}

/* Leaves nothing attached. */
void attached_release(AttachedImage *attached);

/* The binding that `target` names, or NULL with the error recorded. GL_FRAMEBUFFER means the one for drawing. */
Framebuffer **framebuffer_binding(Context *gl, GLenum target);
/* The first and last point that `attachment` names. False with the error recorded. */
bool framebuffer_find_points(Context *gl, GLenum attachment, int points[2]);
/* Call before changing a bound framebuffer, or which is bound; with NULL for the drawables. */
void framebuffer_begin_change(Context *gl, Framebuffer *framebuffer);
/* Takes a texture or renderbuffer that is being deleted off the bound framebuffers. */
void framebuffer_detach(Context *gl, const void *object);

/* Of the bound framebuffer object, or of the drawables. */
static inline BufferSelection *framebuffer_selection(Context *gl, Framebuffer *framebuffer)
{
    return framebuffer ? &framebuffer->selection : &gl->framebuffer.window;
}

/* Each sets a selection if it suits the bound framebuffer, and otherwise gives the error without recording it. */
GLenum framebuffer_select_draw(Context *gl, const GLenum buffers[MAX_COLOR_TARGETS]);
GLenum framebuffer_select_read(Context *gl, GLenum buffer);

/* What the attachments have in common. */
typedef struct FramebufferShape {
    int width, height, samples;
} FramebufferShape;

/* As glCheckFramebufferStatus gives it. `shape` is set when it is complete. */
GLenum framebuffer_status(const Framebuffer *framebuffer, FramebufferShape *shape);

Renderbuffer *renderbuffer_retain(Renderbuffer *renderbuffer);

#endif
