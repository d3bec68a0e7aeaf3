/* Framebuffer completeness. */
#include "gl/framebuffer/object.h"
#include "gl/texture/format.h"

static bool attachment_is_complete(const AttachedImage *attached, int point)
{
    const TextureImage *image = attached_image(attached);
    if ((!image->surface && !image->stencil) || attached->layer >= image->depth)
        return false;
    bool depth = format_has_depth(image->format), stencil = format_has_stencil(image->format);
    return point == POINT_DEPTH     ? depth
           : point == POINT_STENCIL ? stencil
                                    : !depth && !stencil && format_is_renderable(image->format);
}

/* As in GL_ARB_ES2_compatibility and OpenGL 4.1, a draw or read buffer may have nothing attached. */
GLenum framebuffer_status(const Framebuffer *framebuffer, FramebufferShape *shape)
{
    GLenum status = GL_FRAMEBUFFER_COMPLETE;
    *shape = (FramebufferShape){MAX_SURFACE_SIZE, MAX_SURFACE_SIZE, 0};
    for (int point = 0; point < POINT_COUNT; point++) {
        const AttachedImage *attached = &framebuffer->attached[point];
        const TextureImage *image = attached_image(attached);
        if (!image)
            continue;
        if (!attachment_is_complete(attached, point))
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        int samples = attached->renderbuffer && attached->renderbuffer->samples ? MULTISAMPLE_COUNT : 1;
        if (shape->samples && samples != shape->samples)
            status = GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
        else if (image->border)
            status = GL_FRAMEBUFFER_UNSUPPORTED;
        *shape =
            (FramebufferShape){min_int(shape->width, image->width), min_int(shape->height, image->height), samples};
    }
    if (!shape->samples)
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    return status;
}

GLenum gl_check_framebuffer_status(Context *gl, GLenum target)
{
    Framebuffer **binding = framebuffer_binding(gl, target);
    FramebufferShape shape;
    if (binding && *binding)
        return framebuffer_status(*binding, &shape);
    return !binding ? 0 : gl->framebuffer.draw_drawable ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
}
