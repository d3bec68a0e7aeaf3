/* The Windows layer. Programs reach it through Windows' own headers, so all that is left here is its extensions. */
#ifndef FATHOM_WGL_H
#define FATHOM_WGL_H

#define COMMON_WGL_EXTENSIONS                                                                        \
    "WGL_EXT_extensions_string WGL_EXT_swap_control WGL_ARB_extensions_string WGL_ARB_pixel_format " \
    "WGL_ARB_multisample "

/* The others hand out or take handles of contexts and DCs, which behind an ICD only the system's DLL can make. */
#define ALL_WGL_EXTENSIONS                                                                                           \
    COMMON_WGL_EXTENSIONS "WGL_ARB_make_current_read WGL_ARB_pbuffer WGL_ARB_render_texture WGL_ARB_create_context " \
                          "WGL_ARB_create_context_profile "

#endif
