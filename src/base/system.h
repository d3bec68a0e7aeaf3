/* What the rest of this layer asks of the operating system. */
#ifndef FATHOM_BASE_SYSTEM_H
#define FATHOM_BASE_SYSTEM_H

#include "fathom/base.h"

/* False when the variable is unset or does not fit. */
bool system_environment(const char *name, char *value, size_t size);

#endif
