/* GLX drawables: windows and pbuffers, and swapping their buffers. */
#include "hosted.h"

static Lock lock;
static Target *targets;

/* Frees the targets that nobody can use again. A destroyed pbuffer has no id. */
static void reap(void)
{
    for (Target **link = &targets; *link;) {
        Target *target = *link;
        if (target->users == 0 && (target->id == None || window_is_gone(target->drawable))) {
            *link = target->next;
            drawable_release(target->drawable);
            memory_free(target);
        } else {
            link = &target->next;
        }
    }
}

static Target *add(XID id, GLXFBConfig config, Drawable *drawable)
{
    Target *target = drawable ? memory_alloc(sizeof *target) : NULL;
    if (!target) {
        drawable_release(drawable);
        return NULL;
    }
    *target = (Target){.next = targets, .id = id, .drawable = drawable, .config = config};
    return targets = target;
}

Target *target_acquire(Display *display, XID id, GLXFBConfig config)
{
    if (id == None)
        return NULL;
    lock_acquire(&lock);
    reap();
    Target *target = targets;
    while (target && target->id != id)
        target = target->next;
    if (!target && config_is_valid(config)) {
        DrawableConfig description = config_describe(config);
        target = add(id, config, window_drawable_create(display, id, &description));
    }
    if (target)
        target->users++;
    lock_release(&lock);
    return target;
}

void target_release(Target *target)
{
    lock_acquire(&lock);
    if (target)
        target->users--;
    lock_release(&lock);
}

GLXWindow glXCreateWindow(Display *dpy, GLXFBConfig config, Window win, const int *attribList)
{
    (void)attribList;
    Target *target = target_acquire(dpy, win, config);
    target_release(target);
    return target ? win : None;
}

void glXDestroyWindow(Display *dpy, GLXWindow window)
{
    /* The buffers go when the X window does. */
    target_release(target_acquire(dpy, window, NULL));
}

GLXPixmap glXCreatePixmap(Display *dpy, GLXFBConfig config, Pixmap pixmap, const int *attribList)
{
    /* No config has GLX_PIXMAP_BIT. */
    (void)config, (void)pixmap, (void)attribList;
    report_x_error(dpy, BadMatch);
    return None;
}

GLXPbuffer glXCreatePbuffer(Display *dpy, GLXFBConfig config, const int *attribList)
{
    int width = 0, height = 0;
    for (const int *item = attribList; item && item[0] != None; item += 2) {
        width = item[0] == GLX_PBUFFER_WIDTH ? item[1] : width;
        height = item[0] == GLX_PBUFFER_HEIGHT ? item[1] : height;
    }
    if (!config_is_valid(config) || (unsigned)width > MAX_SURFACE_SIZE || (unsigned)height > MAX_SURFACE_SIZE)
        return None;
    DrawableConfig description = config_describe(config);
    /* The pixmap is there to give an id that nothing else has. */
    Pixmap id = XCreatePixmap(dpy, DefaultRootWindow(dpy), 1, 1, 1);
    lock_acquire(&lock);
    Target *target = add(id, config, drawable_create(&description, NULL, NULL, width, height));
    lock_release(&lock);
    if (!target)
        XFreePixmap(dpy, id);
    return target ? id : None;
}

void glXDestroyPbuffer(Display *dpy, GLXPbuffer pbuf)
{
    Target *target = target_acquire(dpy, pbuf, NULL);
    if (!target)
        return;
    XFreePixmap(dpy, pbuf);
    lock_acquire(&lock);
    target->id = None;
    target->users--;
    reap();
    lock_release(&lock);
}

void glXQueryDrawable(Display *dpy, GLXDrawable draw, int attribute, unsigned int *value)
{
    Target *target = target_acquire(dpy, draw, NULL);
    int width = 0, height = 0;
    if (target)
        drawable_size(target->drawable, &width, &height);
    switch (attribute) {
    case GLX_WIDTH: *value = width; break;
    case GLX_HEIGHT: *value = height; break;
    case GLX_FBCONFIG_ID: *value = target ? (unsigned)(uintptr_t)target->config : 0; break;
    case GLX_PRESERVED_CONTENTS: *value = True; break;
    case GLX_SWAP_INTERVAL_EXT: *value = target ? target->swap_interval : 0; break;
    case GLX_MAX_SWAP_INTERVAL_EXT: *value = INT32_MAX; break;
    default: break;
    }
    target_release(target);
}

/* There is no retrace to wait for, so an interval is a sixtieth of a second. */
static void pace(Target *target)
{
    uint64_t now = clock_nanoseconds();
    if (now < target->next_swap)
        thread_sleep((int)((target->next_swap - now) / 1000000));
    target->next_swap =
        (now > target->next_swap ? now : target->next_swap) + target->swap_interval * 1000000000ull / 60;
}

void glXSwapBuffers(Display *dpy, GLXDrawable drawable)
{
    Target *target = target_acquire(dpy, drawable, NULL);
    if (!target)
        return;
    pace(target);
    XFlush(dpy);
    CallerState caller = caller_enter();
    drawable_swap(target->drawable, gl_get_current());
    caller_leave(caller);
    target_release(target);
}

void glXSwapIntervalEXT(Display *dpy, GLXDrawable drawable, int interval)
{
    Target *target = target_acquire(dpy, drawable, NULL);
    if (interval < 0)
        report_x_error(dpy, BadValue);
    else if (target)
        target->swap_interval = interval;
    target_release(target);
}

int glXSwapIntervalSGI(int interval)
{
    if (interval <= 0 || !glXGetCurrentContext())
        return interval <= 0 ? GLX_BAD_VALUE : GLX_BAD_CONTEXT;
    glXSwapIntervalEXT(glXGetCurrentDisplay(), glXGetCurrentDrawable(), interval);
    return Success;
}
