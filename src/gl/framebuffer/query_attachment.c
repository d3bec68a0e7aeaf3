/* glGetFramebufferAttachmentParameteriv. */
#include "gl/framebuffer/query.h"
#include "gl/framebuffer/window.h"
#include "gl/texture/format.h"

typedef struct Described {
    GLenum type;
    AttachedImage attached;
    BufferFormat format;
    int point;
} Described;

static bool describe_window(Context *gl, const Drawable *drawable, GLenum attachment, Described *described)
{
    bool color = (attachment >= GL_FRONT_LEFT && attachment <= GL_BACK_RIGHT) ||
                 (attachment >= GL_AUX0 && attachment <= GL_AUX3);
    if (!gl_check(gl, color || attachment == GL_DEPTH || attachment == GL_STENCIL, GL_INVALID_ENUM,
                  "attachment is not a buffer of a window"))
        return false;
    described->point = color ? 0 : attachment == GL_DEPTH ? POINT_DEPTH : POINT_STENCIL;
    if (!color || attachment == GL_FRONT_LEFT ||
        (attachment == GL_BACK_LEFT && drawable && drawable->config.double_buffer))
        described->format = format_of_window(drawable, described->point);
    described->type = described->format.base ? GL_FRAMEBUFFER_DEFAULT : GL_NONE;
    return true;
}

static bool describe_object(Context *gl, const Framebuffer *framebuffer, GLenum attachment, Described *described)
{
    int points[2];
    if (!framebuffer_find_points(gl, attachment, points))
        return false;
    const AttachedImage *attached = &framebuffer->attached[points[0]];
    GLenum type = attached->texture ? GL_TEXTURE : attached->renderbuffer ? GL_RENDERBUFFER : GL_NONE;
    *described = (Described){type, *attached, format_of_attached(attached), points[0]};
    return gl_check(gl, attached_image(attached) == attached_image(&framebuffer->attached[points[1]]),
                    GL_INVALID_OPERATION, "depth and stencil have different images");
}

/* False if `pname` does not apply. */
static bool find_parameter(const Described *described, GLenum pname, GLuint *value)
{
    const Texture *texture = described->attached.texture;
    const Renderbuffer *renderbuffer = described->attached.renderbuffer;
    const BufferFormat *format = &described->format;
    switch (pname) {
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: *value = described->type; return true;
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
        *value = texture ? texture->name : renderbuffer ? renderbuffer->name : 0;
        return described->type != GL_FRAMEBUFFER_DEFAULT;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL: *value = described->attached.level; return texture != NULL;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER: *value = described->attached.layer; return texture != NULL;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        *value =
            texture && texture->target == TEXTURE_CUBE ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + described->attached.face : 0;
        return texture != NULL;
    case GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING: *value = format->srgb ? GL_SRGB : GL_LINEAR; break;
    case GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
        *value = described->point == POINT_STENCIL || format->base == GL_COLOR_INDEX ? GL_INDEX
                                                                                     : format_type(format->storage);
        break;
    default:
        if (pname < GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE || pname > GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE)
            return false;
        *value = format_buffer_bits(format->base, format->storage, (int)(pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE));
    }
    return described->type != GL_NONE;
}

void gl_get_framebuffer_attachment_parameter(Context *gl, GLenum target, GLenum attachment, GLenum pname,
                                             Results results)
{
    Framebuffer **binding = framebuffer_binding(gl, target);
    const Drawable *drawable =
        target == GL_READ_FRAMEBUFFER ? gl->framebuffer.read_drawable : gl->framebuffer.draw_drawable;
    Described described = {0};
    GLuint value;
    if (binding &&
        (*binding ? describe_object(gl, *binding, attachment, &described)
                  : describe_window(gl, drawable, attachment, &described)) &&
        gl_check(gl, find_parameter(&described, pname, &value),
                 described.type == GL_NONE ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
                 "pname does not apply to what is attached"))
        result_number(results, 0, value);
}
