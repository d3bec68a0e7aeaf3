/* The harness on the hosted library: each surface is a pbuffer. */
#include "harness/internal.h"

#include <GL/glx.h>
#include <sanitizer/common_interface_defs.h>
#include <stdio.h>

#pragma weak __sanitizer_set_death_callback

static Display *display;
static const char *running;

static int attribute(GLXFBConfig config, int name)
{
    int value = 0;
    glXGetFBConfigAttrib(display, config, name, &value);
    return value;
}

static GLXFBConfig find_config(Format format)
{
    int depth = format_depth(format), count = 0;
    const int wanted[] = {GLX_ALPHA_SIZE,
                          8,
                          GLX_DOUBLEBUFFER,
                          !format.single_buffered,
                          GLX_STENCIL_SIZE,
                          depth == 24,
                          GLX_ACCUM_RED_SIZE,
                          format.accumulation,
                          None};
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), wanted, &count), found = NULL;
    for (int i = 0; i < count && !found; i++)
        if (attribute(configs[i], GLX_DEPTH_SIZE) == depth)
            found = configs[i];
    XFree(configs);
    return found;
}

Surface surface_open(Format format)
{
    display = display ? display : XOpenDisplay(NULL);
    REQUIRE(display);
    GLXFBConfig config = find_config(format);
    REQUIRE(config);
    Surface surface = surface_sized(format);
    const int size[] = {GLX_PBUFFER_WIDTH, surface.width, GLX_PBUFFER_HEIGHT, surface.height, None};
    surface.pbuffer = glXCreatePbuffer(display, config, size);
    surface.context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    surface_make_current(&surface);
    if (!check_renderer())
        test_abandon();
    return surface;
}

void surface_make_current(const Surface *surface)
{
    REQUIRE(glXMakeCurrent(display, surface->pbuffer, surface->context));
}

void surface_close(Surface *surface)
{
    if (system_is_current(surface))
        system_release_current();
    if (surface->context) {
        glXDestroyContext(display, surface->context);
        glXDestroyPbuffer(display, surface->pbuffer);
    }
    *surface = (Surface){0};
}

bool system_offers(Format format)
{
    return !format.color_index && !format.bitmap_bits && !format.visible;
}

void system_release_current(void)
{
    if (glXGetCurrentContext())
        glXMakeCurrent(display, None, NULL);
}

bool system_is_current(const Surface *surface)
{
    return surface->context && glXGetCurrentContext() == surface->context;
}

void *system_function(const char *name)
{
    return (void *)glXGetProcAddressARB((const GLubyte *)name);
}

static void report_crash(void)
{
    printf("CRASH %s\n", running);
    fflush(stdout);
}

void system_report_crashes(const char *name)
{
    running = name;
    if (__sanitizer_set_death_callback)
        __sanitizer_set_death_callback(report_crash);
}
