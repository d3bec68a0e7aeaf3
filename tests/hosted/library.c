/* What GLX says of itself: its version, its extensions, its functions and its errors. */
#include "hosted.h"

#include <dlfcn.h>

static const char extensions[] = "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address "
                                 "GLX_ARB_multisample GLX_EXT_swap_control GLX_SGI_swap_control ";

void report_x_error(Display *display, int code)
{
    XErrorHandler handler = XSetErrorHandler(NULL);
    XSetErrorHandler(handler);
    handler(display, &(XErrorEvent){.display = display, .serial = NextRequest(display) - 1, .error_code = code});
}

Bool glXQueryExtension(Display *dpy, int *errorb, int *event)
{
    (void)dpy;
    if (errorb)
        *errorb = 0;
    if (event)
        *event = 0;
    return True;
}

Bool glXQueryVersion(Display *dpy, int *maj, int *min)
{
    (void)dpy;
    if (maj)
        *maj = 1;
    if (min)
        *min = 4;
    return True;
}

const char *glXGetClientString(Display *dpy, int name)
{
    (void)dpy;
    return name == GLX_VENDOR ? "Fathom" : name == GLX_VERSION ? "1.4" : name == GLX_EXTENSIONS ? extensions : NULL;
}

const char *glXQueryServerString(Display *dpy, int screen, int name)
{
    (void)screen;
    return glXGetClientString(dpy, name);
}

const char *glXQueryExtensionsString(Display *dpy, int screen)
{
    return glXQueryServerString(dpy, screen, GLX_EXTENSIONS);
}

__GLXextFuncPtr glXGetProcAddressARB(const GLubyte *procName)
{
    const char *name = (const char *)procName;
    Dl_info self;
    if (!name || strncmp(name, "glX", 3) != 0)
        return gl_get_proc_address(name);
    void *library = dladdr(extensions, &self) ? dlopen(self.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    return library ? (__GLXextFuncPtr)dlsym(library, name) : NULL;
}

__GLXextFuncPtr glXGetProcAddress(const GLubyte *procname)
{
    return glXGetProcAddressARB(procname);
}
