/* The installable client driver. */
#ifndef FATHOM_WGL_DRIVER_H
#define FATHOM_WGL_DRIVER_H

#include "wgl/entry.h"

/* True once the system's DLL has made a context through us. The program then holds its handles, not ours. */
bool driver_is_in_use(void);

#endif
