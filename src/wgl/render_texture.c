/* WGL_ARB_render_texture: a pbuffer as a texture. */
#include "wgl/pbuffer.h"

enum { CUBE_FACES = 6 };

static int last_level(const Pbuffer *pbuffer)
{
    bool has_levels = pbuffer->mipmapped && pbuffer->texture_format != WGL_NO_TEXTURE_ARB;
    return has_levels ? 31 - __builtin_clz((unsigned)max_int(pbuffer->width, pbuffer->height)) : 0;
}

static DWORD select_image(Pbuffer *pbuffer, Drawable *drawable, const int *list)
{
    int face = pbuffer->face, level = pbuffer->level;
    FOR_EACH_PAIR (pair, list) {
        unsigned named_face = (unsigned)pair[1] - WGL_TEXTURE_CUBE_MAP_POSITIVE_X_ARB;
        if (pair[0] == WGL_MIPMAP_LEVEL_ARB && pair[1] >= 0)
            level = min_int(pair[1], last_level(pbuffer));
        else if (pair[0] == WGL_CUBE_MAP_FACE_ARB && named_face < CUBE_FACES)
            face = (int)named_face;
        else
            return ERROR_INVALID_DATA;
    }
    bool is_cube = pbuffer->texture_target == WGL_TEXTURE_CUBE_MAP_ARB;
    if (!drawable_select_image(drawable, gl_get_current(), is_cube ? face : 0, level))
        return ERROR_NO_SYSTEM_RESOURCES;
    pbuffer->face = face;
    pbuffer->level = level;
    return ERROR_SUCCESS;
}

BOOL ENTRY wglSetPbufferAttribARB(HPBUFFERARB handle, const int *list)
{
    PbufferCall call = pbuffer_enter(handle, false);
    return pbuffer_leave(&call,
                         call.pbuffer ? select_image(call.pbuffer, call.target.drawable, list) : ERROR_INVALID_HANDLE);
}

static DWORD check_buffer(const PbufferCall *call, int buffer)
{
    if (!call->pbuffer)
        return ERROR_INVALID_HANDLE;
    bool has_back = drawable_config(call->target.drawable)->double_buffer;
    if (buffer != WGL_FRONT_LEFT_ARB && (buffer != WGL_BACK_LEFT_ARB || !has_back))
        return ERROR_INVALID_DATA;
    return call->pbuffer->texture_format == WGL_NO_TEXTURE_ARB ? ERROR_INVALID_OPERATION : ERROR_SUCCESS;
}

static DWORD bind_texture(const Pbuffer *pbuffer, Drawable *drawable, bool back)
{
    enum { TEXTURE_CUBE_MAP = 0x8513 };
    Context *gl = gl_get_current();
    TextureBinding binding = {.target = pbuffer->texture_target == WGL_TEXTURE_1D_ARB   ? GL_TEXTURE_1D
                                        : pbuffer->texture_target == WGL_TEXTURE_2D_ARB ? GL_TEXTURE_2D
                                                                                        : TEXTURE_CUBE_MAP,
                              .alpha = pbuffer->texture_format == WGL_TEXTURE_RGBA_ARB,
                              .back = back};
    if (gl && drawable_is_bound(drawable, back))
        return ERROR_INVALID_OPERATION;
    return !gl || drawable_bind_texture(drawable, gl, binding) ? ERROR_SUCCESS : ERROR_NO_SYSTEM_RESOURCES;
}

BOOL ENTRY wglBindTexImageARB(HPBUFFERARB handle, int buffer)
{
    PbufferCall call = pbuffer_enter(handle, false);
    DWORD error = check_buffer(&call, buffer);
    return pbuffer_leave(&call,
                         error ? error : bind_texture(call.pbuffer, call.target.drawable, buffer == WGL_BACK_LEFT_ARB));
}

BOOL ENTRY wglReleaseTexImageARB(HPBUFFERARB handle, int buffer)
{
    PbufferCall call = pbuffer_enter(handle, false);
    DWORD error = check_buffer(&call, buffer);
    if (!error)
        drawable_release_texture(call.target.drawable, gl_get_current(), buffer == WGL_BACK_LEFT_ARB);
    return pbuffer_leave(&call, error);
}
