/* wglGetProcAddress, and the list of WGL extensions. */
#include "wgl/extensions.h"

#include "fathom/settings.h"
#include "fathom/wgl.h"
#include "wgl/driver.h"
#include "wgl/gdi.h"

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

static char common_list[sizeof COMMON_WGL_EXTENSIONS], whole_list[sizeof ALL_WGL_EXTENSIONS];

void extensions_prepare(void)
{
    static Lock lock;
    static bool prepared;
    const char *hidden = settings()->hide_extensions;
    lock_acquire(&lock);
    if (!prepared) {
        gl_copy_extensions(common_list, COMMON_WGL_EXTENSIONS, hidden);
        gl_copy_extensions(whole_list, ALL_WGL_EXTENSIONS, hidden);
        char *known = *hidden ? gl_list_extensions(ALL_WGL_EXTENSIONS, NULL) : NULL;
        if (known)
            settings_check_names(known);
        memory_free(known);
    }
    prepared = true;
    lock_release(&lock);
}

const char *ENTRY wglGetExtensionsStringEXT(void)
{
    return driver_is_in_use() ? common_list : whole_list;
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
    if (!proc && !IS_INTRESOURCE(name))
        log_once(has_context ? "Missing function: %.100s" : "Asked for with no context current: %.100s", name);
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
