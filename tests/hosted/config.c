/* Framebuffer configurations and visuals. */
#include "hosted.h"

#include <stdlib.h>

/* The bits of a configuration's number less one. They rise in the order in which GLX prefers the lesser. */
enum {
    HAS_ACCUM = 1,
    HAS_STENCIL = 2,
    DEPTH_SHIFT = 2,
    HAS_SAMPLES = 16,
    IS_DOUBLE = 32,
    HAS_ALPHA = 64,
    CONFIG_COUNT = 128
};

/* Every configuration shows through the default visual, which stands for the one that it was last handed out for. */
static _Atomic(uintptr_t) visual_config = 1 + (IS_DOUBLE | HAS_STENCIL);

static GLXFBConfig config_at(uintptr_t number)
{
    return (GLXFBConfig)number;
}

bool config_is_valid(GLXFBConfig config)
{
    return (uintptr_t)config - 1 < CONFIG_COUNT;
}

GLXFBConfig config_of_visual(const XVisualInfo *visual)
{
    return visual ? config_at(visual_config) : NULL;
}

DrawableConfig config_describe(GLXFBConfig config)
{
    static const int depths[] = {24, 16, 32, 0};
    uintptr_t bits = (uintptr_t)config - 1;
    return (DrawableConfig){.color_format = bits & HAS_ALPHA ? SURFACE_BGRA8 : SURFACE_BGRX8,
                            .double_buffer = bits & IS_DOUBLE,
                            .depth_bits = depths[bits >> DEPTH_SHIFT & 3],
                            .stencil_bits = bits & HAS_STENCIL ? 8 : 0,
                            .accum_bits = bits & HAS_ACCUM ? 16 : 0,
                            .samples = bits & HAS_SAMPLES ? MULTISAMPLE_COUNT : 0};
}

typedef enum Match { EXACTLY, AT_LEAST, ALL_BITS, IGNORED } Match;

typedef struct Property {
    int name, value;
    Match match;
} Property;

static bool find_property(Display *display, GLXFBConfig config, int name, Property *found)
{
    DrawableConfig c = config_describe(config);
    int alpha = c.color_format == SURFACE_BGRA8 ? 8 : 0, screen = DefaultScreen(display);
    const Property properties[] = {
        {GLX_FBCONFIG_ID, (int)(uintptr_t)config, EXACTLY},
        {GLX_VISUAL_ID, (int)XVisualIDFromVisual(DefaultVisual(display, screen)), IGNORED},
        {GLX_SCREEN, screen, IGNORED},
        {GLX_USE_GL, True, IGNORED},
        {GLX_RGBA, True, IGNORED},
        {GLX_BUFFER_SIZE, 24 + alpha, AT_LEAST},
        {GLX_LEVEL, 0, EXACTLY},
        {GLX_DOUBLEBUFFER, c.double_buffer, EXACTLY},
        {GLX_STEREO, False, EXACTLY},
        {GLX_AUX_BUFFERS, 0, AT_LEAST},
        {GLX_RED_SIZE, 8, AT_LEAST},
        {GLX_GREEN_SIZE, 8, AT_LEAST},
        {GLX_BLUE_SIZE, 8, AT_LEAST},
        {GLX_ALPHA_SIZE, alpha, AT_LEAST},
        {GLX_DEPTH_SIZE, c.depth_bits, AT_LEAST},
        {GLX_STENCIL_SIZE, c.stencil_bits, AT_LEAST},
        {GLX_ACCUM_RED_SIZE, c.accum_bits, AT_LEAST},
        {GLX_ACCUM_GREEN_SIZE, c.accum_bits, AT_LEAST},
        {GLX_ACCUM_BLUE_SIZE, c.accum_bits, AT_LEAST},
        {GLX_ACCUM_ALPHA_SIZE, c.accum_bits, AT_LEAST},
        {GLX_SAMPLE_BUFFERS, c.samples > 0, AT_LEAST},
        {GLX_SAMPLES, c.samples, AT_LEAST},
        {GLX_RENDER_TYPE, GLX_RGBA_BIT, ALL_BITS},
        {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT | GLX_PBUFFER_BIT, ALL_BITS},
        {GLX_X_RENDERABLE, True, EXACTLY},
        {GLX_X_VISUAL_TYPE, GLX_TRUE_COLOR, EXACTLY},
        {GLX_CONFIG_CAVEAT, GLX_NONE, EXACTLY},
        {GLX_TRANSPARENT_TYPE, GLX_NONE, EXACTLY},
        {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, False, EXACTLY},
        {GLX_MAX_PBUFFER_WIDTH, MAX_SURFACE_SIZE, IGNORED},
        {GLX_MAX_PBUFFER_HEIGHT, MAX_SURFACE_SIZE, IGNORED},
        {GLX_MAX_PBUFFER_PIXELS, MAX_SURFACE_SIZE * MAX_SURFACE_SIZE, IGNORED},
    };
    for (size_t i = 0; i < COUNT_OF(properties); i++) {
        *found = properties[i];
        if (found->name == name)
            return true;
    }
    return false;
}

int glXGetFBConfigAttrib(Display *dpy, GLXFBConfig config, int attribute, int *value)
{
    Property property;
    if (!config_is_valid(config))
        return GLX_BAD_VISUAL;
    if (!find_property(dpy, config, attribute, &property))
        return GLX_BAD_ATTRIBUTE;
    *value = property.value;
    return Success;
}

int glXGetConfig(Display *dpy, XVisualInfo *visual, int attrib, int *value)
{
    return glXGetFBConfigAttrib(dpy, config_of_visual(visual), attrib, value);
}

static bool suits(Display *display, GLXFBConfig config, const int *wanted)
{
    for (; wanted && wanted[0] != None; wanted += 2) {
        Property has;
        if (wanted[1] == (int)GLX_DONT_CARE || !find_property(display, config, wanted[0], &has))
            continue;
        if ((has.match == EXACTLY && has.value != wanted[1]) || (has.match == AT_LEAST && has.value < wanted[1]) ||
            (has.match == ALL_BITS && wanted[1] & ~has.value))
            return false;
    }
    return true;
}

GLXFBConfig *glXChooseFBConfig(Display *dpy, int screen, const int *attribList, int *nitems)
{
    GLXFBConfig *configs = DefaultDepth(dpy, screen) == 24 ? calloc(CONFIG_COUNT, sizeof(GLXFBConfig)) : NULL;
    *nitems = 0;
    for (uintptr_t number = 1; configs && number <= CONFIG_COUNT; number++)
        if (suits(dpy, config_at(number), attribList))
            configs[(*nitems)++] = config_at(number);
    if (*nitems > 0)
        return configs;
    free(configs);
    return NULL;
}

GLXFBConfig *glXGetFBConfigs(Display *dpy, int screen, int *nelements)
{
    return glXChooseFBConfig(dpy, screen, NULL, nelements);
}

XVisualInfo *glXGetVisualFromFBConfig(Display *dpy, GLXFBConfig config)
{
    XVisualInfo pattern = {.visualid = XVisualIDFromVisual(DefaultVisual(dpy, DefaultScreen(dpy)))};
    int count;
    if (!config_is_valid(config))
        return NULL;
    visual_config = (uintptr_t)config;
    return XGetVisualInfo(dpy, VisualIDMask, &pattern, &count);
}

XVisualInfo *glXChooseVisual(Display *dpy, int screen, int *attribList)
{
    /* In this older form of list, booleans have no value, and are false when absent. */
    int wanted[128] = {GLX_DOUBLEBUFFER, False, GLX_STEREO, False, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT}, length = 6,
        count;
    for (const int *item = attribList; item && *item != None && length + 2 < (int)COUNT_OF(wanted); item++) {
        if (*item == GLX_DOUBLEBUFFER || *item == GLX_STEREO) {
            wanted[*item == GLX_DOUBLEBUFFER ? 1 : 3] = True;
        } else if (*item == GLX_RGBA) {
            wanted[5] = GLX_RGBA_BIT;
        } else if (*item != GLX_USE_GL) {
            wanted[length++] = *item++;
            wanted[length++] = *item;
        }
    }
    GLXFBConfig *configs = glXChooseFBConfig(dpy, screen, wanted, &count);
    XVisualInfo *visual = configs ? glXGetVisualFromFBConfig(dpy, configs[0]) : NULL;
    free(configs);
    return visual;
}
