/* GLX contexts, and each thread's current one. */
#include "hosted.h"

typedef struct __GLXcontextRec {
    Context *gl;
    GLXFBConfig config;
    atomic_int references; /* One until it is destroyed, and one while it is current. */
    atomic_bool is_current;
} HostedContext;

typedef struct Binding {
    HostedContext *context;
    Display *display;
    Target *draw, *read;
} Binding;

static _Thread_local Binding current;

static GLXContext create(GLXFBConfig config, GLXContext share, bool debug)
{
    HostedContext *context = config_is_valid(config) ? memory_alloc(sizeof *context) : NULL;
    Context *gl =
        context ? gl_context_create(&(ContextOptions){.share = share ? share->gl : NULL, .debug = debug}) : NULL;
    if (!gl) {
        memory_free(context);
        return NULL;
    }
    *context = (HostedContext){.gl = gl, .config = config, .references = 1};
    return context;
}

static void release(HostedContext *context)
{
    if (!context || atomic_fetch_sub(&context->references, 1) != 1)
        return;
    gl_context_destroy(context->gl);
    memory_free(context);
}

GLXContext glXCreateContext(Display *dpy, XVisualInfo *vis, GLXContext shareList, Bool direct)
{
    (void)dpy, (void)direct;
    return create(config_of_visual(vis), shareList, false);
}

GLXContext glXCreateNewContext(Display *dpy, GLXFBConfig config, int renderType, GLXContext shareList, Bool direct)
{
    (void)dpy, (void)direct;
    return renderType == GLX_RGBA_TYPE ? create(config, shareList, false) : NULL;
}

GLXContext glXCreateContextAttribsARB(Display *dpy, GLXFBConfig config, GLXContext share_context, Bool direct,
                                      const int *attrib_list)
{
    (void)direct;
    int major = 1, minor = 0, flags = 0, error = Success;
    for (const int *item = attrib_list; item && item[0] != None; item += 2) {
        switch (item[0]) {
        case GLX_CONTEXT_MAJOR_VERSION_ARB: major = item[1]; break;
        case GLX_CONTEXT_MINOR_VERSION_ARB: minor = item[1]; break;
        case GLX_CONTEXT_FLAGS_ARB: flags = item[1]; break;
        case GLX_RENDER_TYPE: error = item[1] == GLX_RGBA_TYPE ? error : BadMatch; break;
        case GLX_CONTEXT_PROFILE_MASK_ARB:
            error = item[1] == GLX_CONTEXT_CORE_PROFILE_BIT_ARB || item[1] == GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB
                        ? error
                        : BadMatch;
            break;
        default: error = BadValue; break;
        }
    }
    bool has_version = gl_has_version(major, minor);
    if (!has_version || flags & ~GLX_CONTEXT_DEBUG_BIT_ARB)
        error = BadMatch;
    if (error != Success) {
        report_x_error(dpy, error);
        return NULL;
    }
    return create(config, share_context, flags & GLX_CONTEXT_DEBUG_BIT_ARB);
}

void glXDestroyContext(Display *dpy, GLXContext ctx)
{
    (void)dpy;
    release(ctx);
}

void glXCopyContext(Display *dpy, GLXContext src, GLXContext dst, unsigned long mask)
{
    if (!src || !dst || dst->is_current)
        report_x_error(dpy, BadAccess);
    else if (!gl_context_copy(dst->gl, src->gl, (uint32_t)mask))
        report_x_error(dpy, BadAlloc);
}

static void unbind(Binding binding, const HostedContext *staying)
{
    target_release(binding.draw);
    target_release(binding.read);
    if (binding.context && binding.context != staying)
        binding.context->is_current = false;
    release(binding.context);
}

Bool glXMakeContextCurrent(Display *dpy, GLXDrawable draw, GLXDrawable read, GLXContext ctx)
{
    Binding next = {0};
    if (ctx) {
        if (ctx != current.context && atomic_exchange(&ctx->is_current, true)) {
            report_x_error(dpy, BadAccess);
            return False;
        }
        ctx->references++;
        XSync(dpy, False);
        next = (Binding){ctx, dpy, target_acquire(dpy, draw, ctx->config), target_acquire(dpy, read, ctx->config)};
        if (!next.draw || !next.read) {
            unbind(next, current.context);
            report_x_error(dpy, BadMatch);
            return False;
        }
        window_update_size(next.draw->drawable);
    }
    gl_make_current(ctx ? ctx->gl : NULL, ctx ? next.draw->drawable : NULL, ctx ? next.read->drawable : NULL);
    unbind(current, ctx);
    current = next;
    return True;
}

Bool glXMakeCurrent(Display *dpy, GLXDrawable drawable, GLXContext ctx)
{
    return glXMakeContextCurrent(dpy, drawable, drawable, ctx);
}

GLXContext glXGetCurrentContext(void)
{
    return current.context;
}

Display *glXGetCurrentDisplay(void)
{
    return current.display;
}

GLXDrawable glXGetCurrentDrawable(void)
{
    return current.draw ? current.draw->id : None;
}

GLXDrawable glXGetCurrentReadDrawable(void)
{
    return current.read ? current.read->id : None;
}

Bool glXIsDirect(Display *dpy, GLXContext ctx)
{
    (void)dpy;
    return ctx != NULL;
}

int glXQueryContext(Display *dpy, GLXContext ctx, int attribute, int *value)
{
    if (!ctx)
        return GLX_BAD_CONTEXT;
    if (attribute != GLX_RENDER_TYPE)
        return attribute == GLX_FBCONFIG_ID || attribute == GLX_SCREEN
                   ? glXGetFBConfigAttrib(dpy, ctx->config, attribute, value)
                   : GLX_BAD_ATTRIBUTE;
    *value = GLX_RGBA_TYPE;
    return Success;
}

void glXWaitGL(void)
{
    glFinish();
}

void glXWaitX(void)
{
    if (!current.context)
        return;
    XSync(current.display, False);
    window_update_size(current.draw->drawable);
}
