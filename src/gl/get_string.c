/* glGetString, and the version that it reports. */
#include "gl/context.h"

#include <stdio.h>

typedef struct Version {
    int number;
    const char *name, *language;
} Version;

static const Version *find_version(void)
{
    static const Version versions[] = {{11, "1.1.0", "1.10"}, {12, "1.2.1", "1.10"}, {13, "1.3.0", "1.10"},
                                       {14, "1.4.0", "1.10"}, {15, "1.5.0", "1.10"}, {20, "2.0.0", "1.10"},
                                       {21, "2.1.0", "1.20"}};
    double cap = settings()->gl_version;
    const Version *version = &versions[COUNT_OF(versions) - 1];
    while (cap && version > versions && version->number > (int)(10 * cap + 0.01))
        version--;
    return version;
}

int gl_version(void)
{
    return find_version()->number;
}

static const char *find_string(Context *gl, GLenum name)
{
    switch (name) {
    case GL_VENDOR: return "Fathom";
    case GL_SHADING_LANGUAGE_VERSION: return find_version()->language;
    case GL_VERSION: return find_version()->name;
    case GL_PROGRAM_ERROR_STRING_ARB: return gl->program.error_string ? gl->program.error_string : "";
    case GL_RENDERER:
        snprintf(gl->renderer, sizeof gl->renderer, "Fathom (%s)", isa_name(settings()->isa));
        return gl->renderer;
    case GL_EXTENSIONS:
        if (!gl->extensions)
            gl->extensions = gl_list_extensions(gl->options.window_extensions, settings());
        if (!gl->extensions)
            gl_out_of_memory(gl);
        return gl->extensions;
    default: gl_error(gl, GL_INVALID_ENUM, "name is not a string"); return NULL;
    }
}

const GLubyte *gl_get_string(Context *gl, GLenum name)
{
    return (const GLubyte *)find_string(gl, name);
}
