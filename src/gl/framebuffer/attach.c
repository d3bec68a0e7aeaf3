/* Attaches images to framebuffer objects. */
#include "gl/framebuffer/object.h"
#include "gl/texture/internal.h"

void framebuffer_detach(Context *gl, const void *object)
{
    Framebuffer *bound[] = {gl->framebuffer.draw, gl->framebuffer.read};
    for (size_t i = 0; i < COUNT_OF(bound); i++) {
        for (int point = 0; bound[i] && point < POINT_COUNT; point++) {
            AttachedImage *attached = &bound[i]->attached[point];
            if (attached->texture == object || attached->renderbuffer == object) {
                framebuffer_begin_change(gl, bound[i]);
                attached_release(attached);
            }
        }
    }
}

bool framebuffer_find_points(Context *gl, GLenum attachment, int points[2])
{
    GLenum color = attachment - GL_COLOR_ATTACHMENT0;
    bool depth = attachment == GL_DEPTH_ATTACHMENT, stencil = attachment == GL_STENCIL_ATTACHMENT;
    bool both = attachment == GL_DEPTH_STENCIL_ATTACHMENT;
    if (!gl_check(gl, color < MAX_COLOR_TARGETS || depth || stencil || both,
                  color < COLOR_ATTACHMENT_NAMES ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
                  "attachment is not an attachment point"))
        return false;
    points[0] = depth || both ? POINT_DEPTH : stencil ? POINT_STENCIL : (int)color;
    points[1] = both ? POINT_STENCIL : points[0];
    return true;
}

/* NULL with the error recorded. */
static Framebuffer *find_attachable(Context *gl, GLenum target, GLenum attachment, int points[2])
{
    Framebuffer **binding = framebuffer_binding(gl, target);
    bool found = binding && gl_check(gl, *binding != NULL, GL_INVALID_OPERATION, "no framebuffer object is bound") &&
                 framebuffer_find_points(gl, attachment, points);
    return found ? *binding : NULL;
}

static void attach(Context *gl, Framebuffer *framebuffer, const int points[2], AttachedImage image)
{
    framebuffer_begin_change(gl, framebuffer);
    for (int point = points[0]; point <= points[1]; point++) {
        texture_retain(image.texture);
        renderbuffer_retain(image.renderbuffer);
        attached_release(&framebuffer->attached[point]);
        framebuffer->attached[point] = image;
    }
}

void gl_framebuffer_renderbuffer(Context *gl, GLenum target, GLenum attachment, GLenum renderbuffertarget,
                                 GLuint renderbuffer)
{
    int points[2];
    Framebuffer *framebuffer = find_attachable(gl, target, attachment, points);
    if (!framebuffer || !gl_check(gl, renderbuffertarget == GL_RENDERBUFFER || !renderbuffer, GL_INVALID_ENUM,
                                  "renderbuffertarget is not GL_RENDERBUFFER"))
        return;
    Renderbuffer *object = gl_find_named(gl, &gl->shared->renderbuffers, renderbuffer);
    if (gl_check(gl, object || !renderbuffer, GL_INVALID_OPERATION, "renderbuffer is not the name of a renderbuffer"))
        attach(gl, framebuffer, points, (AttachedImage){.renderbuffer = object});
    renderbuffer_release(object);
}

static bool check_texture(Context *gl, AttachedImage image, TargetName name, int dimensions)
{
    return gl_check(gl, image.texture != NULL, GL_INVALID_OPERATION, "texture is not the name of a texture") &&
           gl_check(gl, name.names_image || name.names_texture, GL_INVALID_ENUM, "textarget is unknown") &&
           gl_check(gl,
                    name.names_image && !name.is_proxy && name.target == image.texture->target &&
                        texture_dimensions(name.target) == dimensions,
                    GL_INVALID_OPERATION, "the texture's target does not suit") &&
           gl_check(gl, texture_has_level(name.target, image.level), GL_INVALID_VALUE, "level is out of range") &&
           gl_check(gl, image.layer >= 0 && image.layer < MAX_TEXTURE_3D_SIZE, GL_INVALID_VALUE,
                    "layer or zoffset is out of range");
}

static void attach_texture(Context *gl, GLenum target, GLenum attachment, GLenum textarget, GLuint texture,
                           int dimensions, AttachedImage image)
{
    int points[2];
    Framebuffer *framebuffer = find_attachable(gl, target, attachment, points);
    if (!framebuffer)
        return;
    TargetName name = texture_target_name(textarget);
    image.texture = texture_find(gl, texture);
    image.face = name.face;
    if (!texture || check_texture(gl, image, name, dimensions))
        attach(gl, framebuffer, points, texture ? image : (AttachedImage){0});
    texture_release(image.texture);
}

void gl_framebuffer_texture_1d(Context *gl, GLenum target, GLenum attachment, GLenum textarget, GLuint texture,
                               GLint level)
{
    attach_texture(gl, target, attachment, textarget, texture, 1, (AttachedImage){.level = level});
}

void gl_framebuffer_texture_2d(Context *gl, GLenum target, GLenum attachment, GLenum textarget, GLuint texture,
                               GLint level)
{
    attach_texture(gl, target, attachment, textarget, texture, 2, (AttachedImage){.level = level});
}

void gl_framebuffer_texture_3d(Context *gl, GLenum target, GLenum attachment, GLenum textarget, GLuint texture,
                               GLint level, GLint zoffset)
{
    attach_texture(gl, target, attachment, textarget, texture, 3, (AttachedImage){.level = level, .layer = zoffset});
}

void gl_framebuffer_texture_layer(Context *gl, GLenum target, GLenum attachment, GLuint texture, GLint level,
                                  GLint layer)
{
    gl_framebuffer_texture_3d(gl, target, attachment, GL_TEXTURE_3D, texture, level, layer);
}
