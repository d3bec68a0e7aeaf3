/* Textures' part of the state table. */
#include "gl/state_table.h"
#include "gl/texture/internal.h"

static void get_binding(Context *gl, GLenum pname, Results results)
{
    TextureTarget target = pname == GL_TEXTURE_BINDING_1D         ? TEXTURE_1D
                           : pname == GL_TEXTURE_BINDING_2D       ? TEXTURE_2D
                           : pname == GL_TEXTURE_BINDING_3D       ? TEXTURE_3D
                           : pname == GL_TEXTURE_BINDING_CUBE_MAP ? TEXTURE_CUBE
                                                                  : TEXTURE_RECTANGLE;
    result_number(results, 0, gl->textures.bound[gl->active_texture][target]->name);
}

/* Only formats for general use are listed: not DXT1 with alpha, and not the sRGB ones. */
static void get_compressed_formats(Context *gl, GLenum pname, Results results)
{
    static const GLenum formats[] = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                                     GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    const int count = COUNT_OF(formats);
    (void)gl;
    if (pname == GL_NUM_COMPRESSED_TEXTURE_FORMATS)
        result_number(results, 0, count);
    for (int i = 0; pname == GL_COMPRESSED_TEXTURE_FORMATS && i < count; i++)
        result_number(results, i, formats[i]);
}

#define TARGET_ROW(pname, target) UNIT_ROW(pname, ENABLE, textures.enabled, [target], GL_TEXTURE_BIT, DIRTY_TEXTURE)

static const StateRow rows[] = {
    TARGET_ROW(GL_TEXTURE_1D, TEXTURE_1D),
    TARGET_ROW(GL_TEXTURE_2D, TEXTURE_2D),
    TARGET_ROW(GL_TEXTURE_3D, TEXTURE_3D),
    TARGET_ROW(GL_TEXTURE_RECTANGLE, TEXTURE_RECTANGLE),
    TARGET_ROW(GL_TEXTURE_CUBE_MAP, TEXTURE_CUBE),
    ROW(GL_SHARED_TEXTURE_PALETTE_EXT, ENABLE, textures.shared_palette_enabled, GL_TEXTURE_BIT, DIRTY_TEXTURE),
    COMPUTED_ROW(GL_TEXTURE_BINDING_1D, get_binding),
    COMPUTED_ROW(GL_TEXTURE_BINDING_2D, get_binding),
    COMPUTED_ROW(GL_TEXTURE_BINDING_3D, get_binding),
    COMPUTED_ROW(GL_TEXTURE_BINDING_RECTANGLE, get_binding),
    COMPUTED_ROW(GL_TEXTURE_BINDING_CUBE_MAP, get_binding),
    COMPUTED_ROW(GL_NUM_COMPRESSED_TEXTURE_FORMATS, get_compressed_formats),
    COMPUTED_ROW(GL_COMPRESSED_TEXTURE_FORMATS, get_compressed_formats),
    CONSTANT_ROW(GL_MAX_TEXTURE_SIZE, MAX_SURFACE_SIZE),
    CONSTANT_ROW(GL_MAX_CUBE_MAP_TEXTURE_SIZE, MAX_SURFACE_SIZE),
    CONSTANT_ROW(GL_MAX_RECTANGLE_TEXTURE_SIZE, MAX_SURFACE_SIZE),
    CONSTANT_ROW(GL_MAX_3D_TEXTURE_SIZE, MAX_TEXTURE_3D_SIZE),
    CONSTANT_ROW(GL_MAX_TEXTURE_MAX_ANISOTROPY, MAX_TEXTURE_ANISOTROPY),
};

/* By name, so that a texture deleted meanwhile stays deleted. */
typedef struct SavedBinding {
    GLuint name;
    Sampler sampler;
} SavedBinding;

static void save_bindings(Context *gl, void *saved)
{
    SavedBinding *binding = saved;
    for (int unit = 0; unit < MAX_TEXTURE_IMAGE_UNITS; unit++) {
        for (TextureTarget target = 0; target < TEXTURE_TARGET_COUNT; target++) {
            const Texture *texture = gl->textures.bound[unit][target];
            *binding++ = (SavedBinding){texture->name, texture->sampler};
        }
    }
}

static void restore_binding(Context *gl, int unit, TextureTarget target, const SavedBinding *saved)
{
    Texture *named = saved->name ? texture_find(gl, saved->name) : NULL;
    Texture *texture = named && named->target == target ? named : gl->textures.defaults[target];
    if (gl->textures.bound[unit][target] != texture)
        texture_bind(gl, unit, texture);
    if (texture->name == saved->name)
        texture_set_sampler(gl, texture, &saved->sampler);
    texture_release(named);
}

static void restore_bindings(Context *gl, const void *saved)
{
    const SavedBinding *binding = saved;
    for (int unit = 0; unit < MAX_TEXTURE_IMAGE_UNITS; unit++)
        for (TextureTarget target = 0; target < TEXTURE_TARGET_COUNT; target++)
            restore_binding(gl, unit, target, binding++);
}

static const StateHook hooks[] = {
    {GL_TEXTURE_BIT, sizeof(SavedBinding[MAX_TEXTURE_IMAGE_UNITS][TEXTURE_TARGET_COUNT]), save_bindings,
     restore_bindings, NULL},
};

const StateSection gl_texture_section = {rows, COUNT_OF(rows), hooks, COUNT_OF(hooks)};
