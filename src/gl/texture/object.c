/* Texture objects: their names, lifetimes and bindings. */
#include "gl/framebuffer/object.h"
#include "gl/texture/internal.h"

static void *texture_create(GLuint name, int target)
{
    Texture *texture = memory_zeroed(1, sizeof *texture + texture_face_count(target) * sizeof texture->images[0]);
    if (!texture)
        return NULL;
    GLenum wrap = target == TEXTURE_RECTANGLE ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    atomic_init(&texture->references, 1);
    texture->name = name;
    texture->target = target;
    texture->sampler = (Sampler){.min_filter = target == TEXTURE_RECTANGLE ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
                                 .mag_filter = GL_LINEAR,
                                 .wrap = {wrap, wrap, wrap},
                                 .min_lod = -1000,
                                 .max_lod = 1000,
                                 .max_anisotropy = 1,
                                 .max_level = 1000,
                                 .compare_mode = GL_NONE,
                                 .compare_func = GL_LEQUAL,
                                 .depth_mode = GL_LUMINANCE,
                                 .priority = 1};
    return texture;
}

Texture *texture_retain(Texture *texture)
{
    if (texture)
        atomic_fetch_add_explicit(&texture->references, 1, memory_order_relaxed);
    return texture;
}

void texture_release(void *object)
{
    Texture *texture = object;
    if (!texture || atomic_fetch_sub(&texture->references, 1) != 1)
        return;
    for (int face = 0; face < texture_face_count(texture->target); face++)
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++)
            texture_image_free(&texture->images[face][level]);
    memory_free(texture->palette);
    memory_free(texture);
}

bool textures_init(Context *gl)
{
    TextureBindings *textures = &gl->textures;
    for (TextureTarget target = 0; target < TEXTURE_TARGET_COUNT; target++) {
        textures->defaults[target] = texture_create(0, target);
        textures->proxies[target] = texture_create(0, target);
        if (!textures->defaults[target] || !textures->proxies[target])
            return false;
        for (int unit = 0; unit < MAX_TEXTURE_IMAGE_UNITS; unit++)
            textures->bound[unit][target] = texture_retain(textures->defaults[target]);
    }
    return true;
}

void textures_free(Context *gl)
{
    for (TextureTarget target = 0; target < TEXTURE_TARGET_COUNT; target++) {
        for (int unit = 0; unit < MAX_TEXTURE_IMAGE_UNITS; unit++)
            texture_release(gl->textures.bound[unit][target]);
        texture_release(gl->textures.defaults[target]);
        texture_release(gl->textures.proxies[target]);
    }
}

Texture *texture_find(Context *gl, GLuint name)
{
    return gl_find_named(gl, &gl->shared->textures, name);
}

void texture_begin_change(Context *gl, Texture *texture)
{
    gl_begin_change(gl, DIRTY_TEXTURE);
    texture->checked = false;
    texture->serial++;
}

/* Takes over the caller's reference. */
static void bind_retained(Context *gl, int unit, Texture *texture)
{
    Texture **binding = &gl->textures.bound[unit][texture->target], *former = *binding;
    /* Binding a texture again is how a context sees what another did to it. */
    if (former != texture || atomic_load_explicit(&gl->shared->references, memory_order_relaxed) > 1)
        gl_begin_change(gl, DIRTY_TEXTURE);
    *binding = texture;
    texture_release(former);
}

void texture_bind(Context *gl, int unit, Texture *texture)
{
    bind_retained(gl, unit, texture_retain(texture));
}

void gl_bind_texture(Context *gl, GLenum target, GLuint texture)
{
    const Texture *bound = texture_bound(gl, target);
    if (!bound)
        return;
    Texture *object = texture
                          ? gl_find_or_create_named(gl, &gl->shared->textures, texture, texture_create, bound->target)
                          : texture_retain(gl->textures.defaults[bound->target]);
    if (object && gl_check(gl, object->target == bound->target, GL_INVALID_OPERATION, "texture has another target"))
        bind_retained(gl, gl->active_texture, object);
    else
        texture_release(object);
}

void gl_gen_textures(Context *gl, GLsizei n, GLuint *textures)
{
    gl_generate_names(gl, &gl->shared->textures, n, textures);
}

static void retire(Context *gl, void *object)
{
    Texture *texture = object;
    for (int unit = 0; unit < MAX_TEXTURE_IMAGE_UNITS; unit++)
        if (gl->textures.bound[unit][texture->target] == texture)
            texture_bind(gl, unit, gl->textures.defaults[texture->target]);
    framebuffer_detach(gl, texture);
    texture_release(texture);
}

void gl_delete_textures(Context *gl, GLsizei n, const GLuint *textures)
{
    gl_delete_named(gl, &gl->shared->textures, n, textures, retire);
}

GLboolean gl_is_texture(Context *gl, GLuint texture)
{
    return gl_has_named(gl, &gl->shared->textures, texture);
}

/* Every texture is resident, and then the specification leaves `residences` alone. */
GLboolean gl_are_textures_resident(Context *gl, GLsizei n, const GLuint *textures, GLboolean *residences)
{
    (void)residences;
    if (!gl_check(gl, n >= 0, GL_INVALID_VALUE, "n is negative") || !textures)
        return GL_FALSE;
    for (int i = 0; i < n; i++)
        if (!gl_check(gl, gl_is_texture(gl, textures[i]), GL_INVALID_VALUE,
                      "textures has a name that is not a texture's"))
            return GL_FALSE;
    return GL_TRUE;
}

void gl_prioritize_textures(Context *gl, GLsizei n, const GLuint *textures, const GLfloat *priorities)
{
    if (!gl_check(gl, n >= 0, GL_INVALID_VALUE, "n is negative") || !textures || !priorities)
        return;
    for (int i = 0; i < n; i++) {
        Texture *texture = texture_find(gl, textures[i]);
        if (texture)
            texture->sampler.priority = (float)clamp01(priorities[i]);
        texture_release(texture);
    }
}
