/* wglGetProcAddress, and the list of WGL extensions. */
#include "wgl/driver.h"
#include "wgl/gdi.h"

#define COMMON_EXTENSIONS                                                                            \
    "WGL_EXT_extensions_string WGL_EXT_swap_control WGL_ARB_extensions_string WGL_ARB_pixel_format " \
    "WGL_ARB_multisample "
/* These hand out or take handles of contexts and DCs, which behind an ICD only the system's DLL can make. */
#define HANDLE_EXTENSIONS                                                                      \
    "WGL_ARB_make_current_read WGL_ARB_pbuffer WGL_ARB_render_texture WGL_ARB_create_context " \
    "WGL_ARB_create_context_profile "

typedef struct Function {
    const char *name;
    GlProc proc;
} Function;

#define FUNCTION(name) #name, (GlProc)(name)

static const Function common_functions[] = {
    {FUNCTION(wglGetExtensionsStringEXT)},    {FUNCTION(wglSwapIntervalEXT)},
    {FUNCTION(wglGetSwapIntervalEXT)},        {FUNCTION(wglGetExtensionsStringARB)},
    {FUNCTION(wglGetPixelFormatAttribivARB)}, {FUNCTION(wglGetPixelFormatAttribfvARB)},
    {FUNCTION(wglChoosePixelFormatARB)},      {0},
};

static const Function handle_functions[] = {
    {FUNCTION(wglMakeContextCurrentARB)}, {FUNCTION(wglGetCurrentReadDCARB)},     {FUNCTION(wglCreatePbufferARB)},
    {FUNCTION(wglGetPbufferDCARB)},       {FUNCTION(wglReleasePbufferDCARB)},     {FUNCTION(wglDestroyPbufferARB)},
    {FUNCTION(wglQueryPbufferARB)},       {FUNCTION(wglSetPbufferAttribARB)},     {FUNCTION(wglBindTexImageARB)},
    {FUNCTION(wglReleaseTexImageARB)},    {FUNCTION(wglCreateContextAttribsARB)}, {0},
};

const char *ENTRY wglGetExtensionsStringEXT(void)
{
    return driver_is_in_use() ? COMMON_EXTENSIONS : COMMON_EXTENSIONS HANDLE_EXTENSIONS;
}

const char *ENTRY wglGetExtensionsStringARB(HDC dc)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, gdi_check_dc(dc) ? ERROR_DC_NOT_FOUND : 0) ? wglGetExtensionsStringEXT() : NULL;
}

static GlProc find_function(const Function *function, const char *name)
{
    while (function->name && strcmp(function->name, name) != 0)
        function++;
    return function->proc;
}

static GlProc find_proc(const char *name)
{
    GlProc proc = gl_get_proc_address(name);
    if (!proc)
        proc = find_function(common_functions, name);
    return proc || driver_is_in_use() ? proc : find_function(handle_functions, name);
}

PROC ENTRY wglGetProcAddress(LPCSTR name)
{
    CallerState caller = caller_enter();
    bool has_context = gl_get_current();
    GlProc proc = has_context && !IS_INTRESOURCE(name) ? find_proc(name) : NULL;
    entry_leave(caller, proc ? ERROR_SUCCESS : has_context ? ERROR_PROC_NOT_FOUND : ERROR_INVALID_HANDLE);
    return (PROC)proc;
}

/* The system's DLL has this for drivers that want its own software renderer's extensions. We have no second set. */
PROC ENTRY wglGetDefaultProcAddress(LPCSTR name)
{
    (void)name;
    SetLastError(ERROR_PROC_NOT_FOUND);
    return NULL;
}
