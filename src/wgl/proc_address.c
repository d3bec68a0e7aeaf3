/* wglGetProcAddress. */
#include "fathom/log.h"
#include "wgl/driver.h"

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
