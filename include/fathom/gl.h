/* What a window system needs of OpenGL: contexts, drawables and entry points. */
#ifndef FATHOM_GL_H
#define FATHOM_GL_H

#include "fathom/raster.h"

typedef struct Context Context;
typedef struct Drawable Drawable;

/* ---- What is offered. In a list of extensions, a space follows each name. ---- */

/* The highest version that is whole, or less if a setting says so: 21 is OpenGL 2.1. */
int gl_version(void);
/* GL_EXTENSIONS with a window system's names in it, within `limits` unless that is NULL. The caller frees it. NULL when
 * memory is short. */
char *gl_list_extensions(const char *window_extensions, const Settings *limits);
/* Copies the names that no pattern of `hidden` matches, and gives the list's length. */
size_t gl_copy_extensions(char *list, const char *names, const char *hidden);

/* Versions 1.0 to 1.5, then 2.0 and on. */
static inline bool gl_has_version(int major, int minor)
{
    return major >= 1 && major <= 9 && minor >= 0 && minor <= 5 && 10 * major + minor <= gl_version();
}

/* ---- Contexts. The window system sees to it that each is current on one thread at most. ---- */

typedef struct ContextOptions {
    Context *share; /* Whose objects to share, or NULL. It may be current on any thread. */
    bool color_index;
    bool debug;
    /* Names that the window system adds to GL_EXTENSIONS, each followed by a space. Static, or NULL. */
    const char *window_extensions;
} ContextOptions;

/* NULL when memory is short. */
Context *gl_context_create(const ContextOptions *options);
/* It must not be current. */
void gl_context_destroy(Context *gl);
/* Makes `gl` use the objects of `source`. Fails if `gl` already has objects of its own. */
bool gl_context_share(Context *gl, Context *source);
/* Copies the state that glPushAttrib(mask) would save. `target` must not be current. */
bool gl_context_copy(Context *target, Context *source, uint32_t mask);
/* Hands the vertices that the context is still gathering to its queue, and waits until all is drawn. */
void gl_context_finish(Context *gl);

/* ---- The calling thread. These are in src/api. ---- */

/* Finishes the thread's former context. A NULL `gl` releases it. Fails if the system has no thread-local slot. */
bool gl_make_current(Context *gl, Drawable *draw, Drawable *read);
Context *gl_get_current(void);
/* Gives the thread-local slot back, when the library is unloaded. */
void gl_unload(void);

typedef void (*GlProc)(void);

/* NULL for a function that we lack. The same for every context. */
GlProc gl_get_proc_address(const char *name);

enum { ICD_TABLE_SIZE = 336 };

/* As DrvSetContext returns it. */
typedef struct IcdTable {
    int count;
    GlProc functions[ICD_TABLE_SIZE];
} IcdTable;

extern const IcdTable gl_icd_table;

#endif
