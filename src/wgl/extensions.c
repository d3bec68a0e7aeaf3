/* wglGetProcAddress, and the list of WGL extensions. */
#include "wgl/context.h"

#define EXTENSIONS "WGL_EXT_extensions_string WGL_EXT_swap_control WGL_ARB_extensions_string "

typedef struct Function {
    const char *name;
    GlProc proc;
} Function;

#define FUNCTION(name)        \
    {                         \
#name, (GlProc)(name) \
    }

static const Function functions[] = {FUNCTION(wglGetExtensionsStringARB), FUNCTION(wglGetExtensionsStringEXT),
                                     FUNCTION(wglSwapIntervalEXT), FUNCTION(wglGetSwapIntervalEXT)};

const char *ENTRY wglGetExtensionsStringEXT(void)
{
    return EXTENSIONS;
}

const char *ENTRY wglGetExtensionsStringARB(HDC dc)
{
    (void)dc;
    return EXTENSIONS;
}

PROC ENTRY wglGetProcAddress(LPCSTR name)
{
    GlProc proc = gl_get_proc_address(name);
    for (size_t i = 0; name && !proc && i < COUNT_OF(functions); i++)
        if (strcmp(name, functions[i].name) == 0)
            proc = functions[i].proc;
    if (!proc)
        SetLastError(ERROR_PROC_NOT_FOUND);
    return (PROC)proc;
}

PROC ENTRY wglGetDefaultProcAddress(LPCSTR name)
{
    (void)name;
    SetLastError(ERROR_PROC_NOT_FOUND);
    return NULL;
}
