/* The list of WGL extensions. */
#ifndef FATHOM_WGL_EXTENSIONS_H
#define FATHOM_WGL_EXTENSIONS_H

/* Applies the settings to it. A program needs a context to get at the list, so this is called for each new one. */
void extensions_prepare(void);

#endif
