/* The benchmark's window on the hosted build, where a profiler sees every symbol. */
#include "bench.h"

#include <GL/glx.h>
#include <time.h>

static Display *display;
static Window window;

bool window_open(void)
{
    int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, None};
    display = XOpenDisplay(NULL);
    XVisualInfo *visual = display ? glXChooseVisual(display, DefaultScreen(display), wanted) : NULL;
    if (!visual)
        return false;
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    window = XCreateWindow(display, root, 0, 0, WIDTH, HEIGHT, 0, visual->depth, InputOutput, visual->visual,
                           CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    return glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
}

void window_swap(void)
{
    glXSwapBuffers(display, window);
}

void *window_function(const char *name)
{
    return (void *)glXGetProcAddressARB((const GLubyte *)name);
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
