/* Framebuffer objects: names, bindings and attachments. */
#include "gl/framebuffer/object.h"

#include "gl/texture/internal.h"

static void attached_release(AttachedImage *attached)
{
    texture_release(attached->texture);
    renderbuffer_release(attached->renderbuffer);
    *attached = (AttachedImage){0};
}

static Framebuffer *framebuffer_retain(Framebuffer *framebuffer)
{
    if (framebuffer)
        atomic_fetch_add(&framebuffer->references, 1);
    return framebuffer;
}

void framebuffer_release(void *object)
{
    Framebuffer *framebuffer = object;
    if (!framebuffer || atomic_fetch_sub(&framebuffer->references, 1) != 1)
        return;
    for (int point = 0; point < POINT_COUNT; point++)
        attached_release(&framebuffer->attached[point]);
    memory_free(framebuffer);
}

void framebuffers_free(Context *gl)
{
    framebuffer_set_drawables(gl, NULL, NULL);
    framebuffer_release(gl->framebuffer.draw);
    framebuffer_release(gl->framebuffer.read);
    renderbuffer_release(gl->framebuffer.renderbuffer);
}

Framebuffer **framebuffer_binding(Context *gl, GLenum target)
{
    bool known = target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER || target == GL_READ_FRAMEBUFFER;
    if (!gl_check(gl, known, GL_INVALID_ENUM, "target is not a framebuffer target"))
        return NULL;
    return target == GL_READ_FRAMEBUFFER ? &gl->framebuffer.read : &gl->framebuffer.draw;
}

void framebuffer_begin_change(Context *gl, Framebuffer *framebuffer)
{
    gl_begin_change(gl, DIRTY_FRAMEBUFFER);
    gl->framebuffer.target_valid = false;
    if (framebuffer)
        framebuffer->serial++;
}

static void bind(Context *gl, Framebuffer **binding, Framebuffer *framebuffer)
{
    Framebuffer *former = *binding;
    if (former == framebuffer)
        return;
    if (binding == &gl->framebuffer.draw)
        framebuffer_begin_change(gl, NULL);
    *binding = framebuffer_retain(framebuffer);
    framebuffer_release(former);
}

/* Retained. */
static Framebuffer *find_or_create(Context *gl, GLuint name)
{
    lock_acquire(&gl->shared->lock);
    Framebuffer *framebuffer = names_find(&gl->shared->framebuffers, name);
    if (!framebuffer && (framebuffer = memory_alloc(sizeof *framebuffer)) != NULL) {
        *framebuffer = (Framebuffer){1, name, .selection = {{GL_COLOR_ATTACHMENT0}, GL_COLOR_ATTACHMENT0}};
        if (!names_set(&gl->shared->framebuffers, name, framebuffer)) {
            memory_free(framebuffer);
            framebuffer = NULL;
        }
    }
    framebuffer_retain(framebuffer);
    lock_release(&gl->shared->lock);
    return framebuffer;
}

void gl_bind_framebuffer(Context *gl, GLenum target, GLuint framebuffer)
{
    Framebuffer **binding = framebuffer_binding(gl, target);
    if (!binding)
        return;
    Framebuffer *object = framebuffer ? find_or_create(gl, framebuffer) : NULL;
    if (framebuffer && !object) {
        gl_out_of_memory(gl);
        return;
    }
    bind(gl, binding, object);
    if (target == GL_FRAMEBUFFER)
        bind(gl, &gl->framebuffer.read, object);
    framebuffer_release(object);
}

void gl_gen_framebuffers(Context *gl, GLsizei n, GLuint *framebuffers)
{
    gl_generate_names(gl, &gl->shared->framebuffers, n, framebuffers);
}

void gl_delete_framebuffers(Context *gl, GLsizei n, const GLuint *framebuffers)
{
    if (!gl_check(gl, n >= 0, GL_INVALID_VALUE, "n is negative") || !framebuffers)
        return;
    for (int i = 0; i < n; i++) {
        lock_acquire(&gl->shared->lock);
        Framebuffer *framebuffer = framebuffers[i] ? names_remove(&gl->shared->framebuffers, framebuffers[i]) : NULL;
        lock_release(&gl->shared->lock);
        if (gl->framebuffer.draw == framebuffer)
            bind(gl, &gl->framebuffer.draw, NULL);
        if (gl->framebuffer.read == framebuffer)
            bind(gl, &gl->framebuffer.read, NULL);
        framebuffer_release(framebuffer);
    }
}

GLboolean gl_is_framebuffer(Context *gl, GLuint framebuffer)
{
    lock_acquire(&gl->shared->lock);
    bool exists = framebuffer && names_find(&gl->shared->framebuffers, framebuffer);
    lock_release(&gl->shared->lock);
    return exists;
}

/* ---- Attachments ---- */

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
    if (!framebuffer || !gl_check(gl, renderbuffertarget == GL_RENDERBUFFER, GL_INVALID_ENUM,
                                  "renderbuffertarget is not GL_RENDERBUFFER"))
        return;
    Renderbuffer *object = renderbuffer_find(gl, renderbuffer);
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
