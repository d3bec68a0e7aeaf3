/* A thin GLX over the core. It uses no GLX extension of the server: pictures go out as images. */
#ifndef FATHOM_HOSTED_H
#define FATHOM_HOSTED_H

#include "fathom/drawable.h"
#include "fathom/gl.h"

#pragma GCC visibility push(default)
#define GLX_GLXEXT_PROTOTYPES
#define Drawable XDrawable
#include <GL/glx.h>
#include <X11/extensions/XShm.h>
#undef Drawable
#pragma GCC visibility pop

/* A GLXFBConfig is its number, from 1. */
DrawableConfig config_describe(GLXFBConfig config);
bool config_is_valid(GLXFBConfig config);
GLXFBConfig config_of_visual(const XVisualInfo *visual);

/* What is behind a window or a pbuffer. */
typedef struct Target {
    struct Target *next;
    XID id;
    Drawable *drawable;
    GLXFBConfig config;
    int users; /* The threads that have it current. */
    int swap_interval;
    uint64_t next_swap; /* In nanoseconds. */
} Target;

/* Finds it, or makes one for a window that is new to us. The caller is then one of its users. */
Target *target_acquire(Display *display, XID id, GLXFBConfig config);
/* Accepts NULL. */
void target_release(Target *target);

/* A drawable that shows in a window. */
Drawable *window_drawable_create(Display *display, Window window, const DrawableConfig *config);
bool window_is_gone(Drawable *drawable);
/* Asks the server for the size, rather than wait to be told. */
void window_update_size(Drawable *drawable);

/* Passes an error to the program's handler, as if the server had sent it. */
void report_x_error(Display *display, int code);

#endif
