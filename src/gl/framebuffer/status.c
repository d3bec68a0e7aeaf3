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

static bool selects_missing(const Framebuffer *framebuffer, GLenum buffer)
{
    return buffer != GL_NONE && !attached_image(&framebuffer->attached[buffer - GL_COLOR_ATTACHMENT0]);
}

/* GL_ARB_ES2_compatibility, like OpenGL 4.1, drops the rules about draw and read buffers with nothing attached. */
static GLenum selection_status(const Framebuffer *framebuffer)
{
    if (GL_MAJOR >= 2)
        return GL_FRAMEBUFFER_COMPLETE;
    for (int i = 0; i < MAX_COLOR_TARGETS; i++)
        if (selects_missing(framebuffer, framebuffer->selection.draw[i]))
            return GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER;
    return selects_missing(framebuffer, framebuffer->selection.read) ? GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER
                                                                     : GL_FRAMEBUFFER_COMPLETE;
}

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
    return status == GL_FRAMEBUFFER_COMPLETE ? selection_status(framebuffer) : status;
}

GLenum gl_check_framebuffer_status(Context *gl, GLenum target)
{
    Framebuffer **binding = framebuffer_binding(gl, target);
    FramebufferShape shape;
    if (binding && *binding)
        return framebuffer_status(*binding, &shape);
    return !binding ? 0 : gl->framebuffer.draw_drawable ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
}
