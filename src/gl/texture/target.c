/* Texture targets and their limits. */
#include "gl/texture/internal.h"

TargetName texture_target_name(GLenum target)
{
    switch (target) {
    case GL_TEXTURE_1D: return (TargetName){TEXTURE_1D, .names_texture = true, .names_image = true};
    case GL_TEXTURE_2D: return (TargetName){TEXTURE_2D, .names_texture = true, .names_image = true};
    case GL_TEXTURE_3D: return (TargetName){TEXTURE_3D, .names_texture = true, .names_image = true};
    case GL_TEXTURE_RECTANGLE: return (TargetName){TEXTURE_RECTANGLE, .names_texture = true, .names_image = true};
    case GL_TEXTURE_CUBE_MAP: return (TargetName){TEXTURE_CUBE, .names_texture = true};
    case GL_PROXY_TEXTURE_1D: return (TargetName){TEXTURE_1D, .is_proxy = true, .names_image = true};
    case GL_PROXY_TEXTURE_2D: return (TargetName){TEXTURE_2D, .is_proxy = true, .names_image = true};
    case GL_PROXY_TEXTURE_3D: return (TargetName){TEXTURE_3D, .is_proxy = true, .names_image = true};
    case GL_PROXY_TEXTURE_RECTANGLE: return (TargetName){TEXTURE_RECTANGLE, .is_proxy = true, .names_image = true};
    case GL_PROXY_TEXTURE_CUBE_MAP: return (TargetName){TEXTURE_CUBE, .is_proxy = true, .names_image = true};
    default: break;
    }
    GLenum face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    return face < CUBE_FACE_COUNT ? (TargetName){TEXTURE_CUBE, (int)face, .names_image = true} : (TargetName){0};
}

int texture_max_size(TextureTarget target)
{
    return target == TEXTURE_3D ? MAX_TEXTURE_3D_SIZE : MAX_SURFACE_SIZE;
}

bool texture_has_level(TextureTarget target, int level)
{
    if (target == TEXTURE_RECTANGLE)
        return level == 0;
    return level >= 0 && level < MAX_TEXTURE_LEVELS && texture_max_size(target) >> level > 0;
}

Texture *texture_bound(Context *gl, GLenum target)
{
    TargetName name = texture_target_name(target);
    if (!gl_check(gl, name.names_texture, GL_INVALID_ENUM, "target is not a texture target"))
        return NULL;
    return gl->textures.bound[gl->active_texture][name.target];
}

bool texture_find_image(Context *gl, GLenum target, int level, int dimensions, bool allow_proxy, ImageSlot *slot)
{
    TargetName name = texture_target_name(target);
    bool suits = name.names_image && (allow_proxy || !name.is_proxy) &&
                 (dimensions == 0 || dimensions == texture_dimensions(name.target));
    if (!gl_check(gl, suits, GL_INVALID_ENUM, "target does not suit this function") ||
        !gl_check(gl, texture_has_level(name.target, level), GL_INVALID_VALUE, "level is out of range"))
        return false;
    Texture *texture = (name.is_proxy ? gl->textures.proxies : gl->textures.bound[gl->active_texture])[name.target];
    *slot = (ImageSlot){texture, &texture->images[name.face][level], level, name.is_proxy};
    return true;
}
