/* Renderbuffer objects. */
#include "gl/framebuffer/object.h"
#include "gl/texture/internal.h"

Renderbuffer *renderbuffer_retain(Renderbuffer *renderbuffer)
{
    if (renderbuffer)
        atomic_fetch_add(&renderbuffer->references, 1);
    return renderbuffer;
}

void renderbuffer_release(void *object)
{
    Renderbuffer *renderbuffer = object;
    if (renderbuffer && atomic_fetch_sub(&renderbuffer->references, 1) == 1) {
        texture_image_free(&renderbuffer->image);
        memory_free(renderbuffer);
    }
}

static void *create(GLuint name, int kind)
{
    (void)kind;
    Renderbuffer *object = memory_alloc(sizeof *object);
    if (object)
        *object = (Renderbuffer){.references = 1, .name = name};
    return object;
}

static bool check_target(Context *gl, GLenum target)
{
    return gl_check(gl, target == GL_RENDERBUFFER, GL_INVALID_ENUM, "target is not GL_RENDERBUFFER");
}

void gl_bind_renderbuffer(Context *gl, GLenum target, GLuint renderbuffer)
{
    if (!check_target(gl, target))
        return;
    Renderbuffer *object =
        renderbuffer ? gl_find_or_create_named(gl, &gl->shared->renderbuffers, renderbuffer, create, 0) : NULL;
    if (renderbuffer && !object)
        return;
    renderbuffer_release(gl->framebuffer.renderbuffer);
    gl->framebuffer.renderbuffer = object;
}

void gl_gen_renderbuffers(Context *gl, GLsizei n, GLuint *renderbuffers)
{
    gl_generate_names(gl, &gl->shared->renderbuffers, n, renderbuffers);
}

static void retire(Context *gl, void *object)
{
    if (gl->framebuffer.renderbuffer == object)
        gl_bind_renderbuffer(gl, GL_RENDERBUFFER, 0);
    framebuffer_detach(gl, object);
    renderbuffer_release(object);
}

void gl_delete_renderbuffers(Context *gl, GLsizei n, const GLuint *renderbuffers)
{
    gl_delete_named(gl, &gl->shared->renderbuffers, n, renderbuffers, retire);
}

GLboolean gl_is_renderbuffer(Context *gl, GLuint renderbuffer)
{
    return gl_has_named(gl, &gl->shared->renderbuffers, renderbuffer);
}

/* NULL with the error recorded. */
static Renderbuffer *find_bound(Context *gl, GLenum target)
{
    Renderbuffer *bound = gl->framebuffer.renderbuffer;
    return check_target(gl, target) && gl_check(gl, bound != NULL, GL_INVALID_OPERATION, "no renderbuffer is bound")
               ? bound
               : NULL;
}

static bool allocate(TextureImage *image, int layers)
{
    const InternalFormat *format = image->format;
    bool has_surface = format->base != GL_STENCIL_INDEX;
    if (image->width == 0 || image->height == 0)
        return true;
    if (has_surface && !(image->surface = surface_create(format->storage, image->width, image->height, layers)))
        return false;
    if (format_has_stencil(format) &&
        !(image->stencil = surface_create(SURFACE_STENCIL8, image->width, image->height, layers)))
        return false;
    /* It is never sampled. */
    if (has_surface)
        image->surface->has_apron = false;
    texture_fill_undefined((ImageSlot){.image = image});
    return true;
}

void gl_renderbuffer_storage_multisample(Context *gl, GLenum target, GLsizei samples, GLenum internalformat,
                                         GLsizei width, GLsizei height)
{
    Renderbuffer *renderbuffer = find_bound(gl, target);
    const InternalFormat *format = internal_format(internalformat);
    bool renderable = internalformat > 4 && format && format_is_renderable(format);
    if (!renderbuffer || !gl_check(gl, renderable, GL_INVALID_ENUM, "internalformat cannot be drawn to") ||
        !gl_check(gl, min_int(width, height) >= 0 && max_int(width, height) <= MAX_SURFACE_SIZE, GL_INVALID_VALUE,
                  "width or height is out of range") ||
        !gl_check(gl, samples >= 0 && samples <= MULTISAMPLE_COUNT, GL_INVALID_VALUE, "samples is out of range"))
        return;
    TextureImage image = texture_image_describe(format, width, height, 1, 0);
    if (!allocate(&image, samples ? MULTISAMPLE_COUNT : 1)) {
        texture_image_free(&image);
        gl_out_of_memory(gl);
        return;
    }
    framebuffer_begin_change(gl, NULL);
    texture_image_free(&renderbuffer->image);
    renderbuffer->image = image;
    renderbuffer->samples = samples ? MULTISAMPLE_COUNT : 0;
    renderbuffer->serial++;
}

void gl_renderbuffer_storage(Context *gl, GLenum target, GLenum internalformat, GLsizei width, GLsizei height)
{
    gl_renderbuffer_storage_multisample(gl, target, 0, internalformat, width, height);
}

void gl_get_renderbuffer_parameter(Context *gl, GLenum target, GLenum pname, Results results)
{
    const Renderbuffer *renderbuffer = find_bound(gl, target);
    if (!renderbuffer)
        return;
    const TextureImage *image = &renderbuffer->image;
    const InternalFormat *format = image->format;
    if (pname >= GL_RENDERBUFFER_RED_SIZE && pname <= GL_RENDERBUFFER_STENCIL_SIZE) {
        int component = (int)(pname - GL_RENDERBUFFER_RED_SIZE);
        result_number(results, 0, format ? format_buffer_bits(format->base, format->storage, component) : 0);
        return;
    }
    switch (pname) {
    case GL_RENDERBUFFER_WIDTH: result_number(results, 0, image->width); break;
    case GL_RENDERBUFFER_HEIGHT: result_number(results, 0, image->height); break;
    case GL_RENDERBUFFER_INTERNAL_FORMAT: result_number(results, 0, format ? format->name : GL_RGBA); break;
    case GL_RENDERBUFFER_SAMPLES: result_number(results, 0, renderbuffer->samples); break;
    default: gl_error(gl, GL_INVALID_ENUM, "pname is not a renderbuffer parameter");
    }
}
