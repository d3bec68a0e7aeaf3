/* Copies a rectangle of pixels to one of another size. */
#ifndef FATHOM_GL_FRAMEBUFFER_STRETCH_H
#define FATHOM_GL_FRAMEBUFFER_STRETCH_H

#include "gl/pixel/image.h"

typedef struct Stretch {
    Rect from, to; /* As glBlitFramebuffer takes them: a reversed side mirrors. */
    Rect clip;     /* Inside the destination surface. */
    bool linear;
    GLenum to_base;
} Stretch;

/* Pixels whose centres map outside the source image are left alone. False when memory is short. */
bool stretch_image(Attachment to, const PixelImage *from, SurfaceFormat from_format, const Stretch *stretch);

#endif
