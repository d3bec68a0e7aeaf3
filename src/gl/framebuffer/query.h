/* What the queries of framebuffers share. */
#ifndef FATHOM_GL_FRAMEBUFFER_QUERY_H
#define FATHOM_GL_FRAMEBUFFER_QUERY_H

#include "gl/framebuffer/object.h"

/* What an attachment point holds. All zero for nothing. */
typedef struct BufferFormat {
    GLenum base;
    SurfaceFormat storage;
    bool srgb;
} BufferFormat;

BufferFormat format_of_attached(const AttachedImage *attached);
BufferFormat format_of_window(const Drawable *drawable, int point);

#endif
