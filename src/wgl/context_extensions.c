/* WGL_ARB_create_context, with profiles, and WGL_ARB_make_current_read. */
#include "fathom/log.h"
#include "wgl/context.h"
#include "wgl/gdi.h"

typedef struct ContextAttributes {
    int major, minor, plane, flags, profile;
} ContextAttributes;

/* The extensions have names of their own for two of the errors. */
static DWORD translate(DWORD error, bool dcs_exist)
{
    return error == ERROR_NOT_ENOUGH_MEMORY ? ERROR_NO_SYSTEM_RESOURCES
           : error && !dcs_exist            ? ERROR_DC_NOT_FOUND
                                            : error;
}

static DWORD read_attributes(const int *list, ContextAttributes *wanted)
{
    *wanted = (ContextAttributes){.major = 1, .profile = WGL_CONTEXT_CORE_PROFILE_BIT_ARB};
    FOR_EACH_PAIR (pair, list) {
        switch (pair[0]) {
        case WGL_CONTEXT_MAJOR_VERSION_ARB: wanted->major = pair[1]; break;
        case WGL_CONTEXT_MINOR_VERSION_ARB: wanted->minor = pair[1]; break;
        case WGL_CONTEXT_LAYER_PLANE_ARB: wanted->plane = pair[1]; break;
        case WGL_CONTEXT_FLAGS_ARB: wanted->flags = pair[1]; break;
        case WGL_CONTEXT_PROFILE_MASK_ARB: wanted->profile = pair[1]; break;
        default: return ERROR_INVALID_PARAMETER;
        }
    }
    return ERROR_SUCCESS;
}

/* Below 3.2 the two desktop profiles are the same, and below 3.0 nothing is forward-compatible. */
static DWORD check_attributes(const ContextAttributes *wanted)
{
    if (wanted->plane || wanted->flags & ~(WGL_CONTEXT_DEBUG_BIT_ARB | WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return ERROR_INVALID_PARAMETER;
    if (wanted->profile != WGL_CONTEXT_CORE_PROFILE_BIT_ARB &&
        wanted->profile != WGL_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return ERROR_INVALID_PROFILE_ARB;
    if (!gl_has_version(wanted->major, wanted->minor) || wanted->flags & WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB)
        return ERROR_INVALID_VERSION_ARB;
    return ERROR_SUCCESS;
}

HGLRC ENTRY wglCreateContextAttribsARB(HDC dc, HGLRC share, const int *list)
{
    CallerState caller = caller_enter();
    ContextAttributes wanted;
    HGLRC handle = NULL;
    DWORD error = read_attributes(list, &wanted);
    if (!error)
        error = check_attributes(&wanted);
    if (error == ERROR_INVALID_VERSION_ARB)
        log_once("Missing version: OpenGL %d.%d%s", wanted.major, wanted.minor,
                 wanted.flags & WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB ? ", forward-compatible" : "");
    if (!error)
        error = context_create(dc, (ContextRequest){share, wanted.flags & WGL_CONTEXT_DEBUG_BIT_ARB}, &handle);
    entry_leave(caller, translate(error, !gdi_check_dc(dc)));
    return handle;
}

BOOL ENTRY wglMakeContextCurrentARB(HDC draw_dc, HDC read_dc, HGLRC handle)
{
    CallerState caller = caller_enter();
    DWORD error = context_make_current(draw_dc, read_dc, handle);
    return entry_leave(caller, error ? translate(error, !gdi_check_dc(draw_dc) && !gdi_check_dc(read_dc)) : error);
}

HDC ENTRY wglGetCurrentReadDCARB(void)
{
    const RenderContext *context = context_current();
    return context ? context->read_dc : NULL;
}
