/* Framebuffer objects: their names, lifetimes and bindings. */
#include "gl/framebuffer/object.h"

void attached_release(AttachedImage *attached)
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

static void *create(GLuint name, int kind)
{
    (void)kind;
    Framebuffer *object = memory_alloc(sizeof *object);
    if (object)
        *object = (Framebuffer){1, name, .selection = {{GL_COLOR_ATTACHMENT0}, GL_COLOR_ATTACHMENT0}};
    return object;
}

void gl_bind_framebuffer(Context *gl, GLenum target, GLuint framebuffer)
{
    Framebuffer **binding = framebuffer_binding(gl, target);
    if (!binding)
        return;
    Framebuffer *object =
        framebuffer ? gl_find_or_create_named(gl, &gl->shared->framebuffers, framebuffer, create, 0) : NULL;
    if (framebuffer && !object)
        return;
    bind(gl, binding, object);
    if (target == GL_FRAMEBUFFER)
        bind(gl, &gl->framebuffer.read, object);
    framebuffer_release(object);
}

void gl_gen_framebuffers(Context *gl, GLsizei n, GLuint *framebuffers)
{
    gl_generate_names(gl, &gl->shared->framebuffers, n, framebuffers);
}

static void retire(Context *gl, void *object)
{
    if (gl->framebuffer.draw == object)
        bind(gl, &gl->framebuffer.draw, NULL);
    if (gl->framebuffer.read == object)
        bind(gl, &gl->framebuffer.read, NULL);
    framebuffer_release(object);
}

void gl_delete_framebuffers(Context *gl, GLsizei n, const GLuint *framebuffers)
{
    gl_delete_named(gl, &gl->shared->framebuffers, n, framebuffers, retire);
}

GLboolean gl_is_framebuffer(Context *gl, GLuint framebuffer)
{
    return gl_has_named(gl, &gl->shared->framebuffers, framebuffer);
}
