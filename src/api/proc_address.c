/* Finds entry points by name. */
#include "api/entry.h"

#include <stdlib.h>

static int compare_names(const void *name, const void *entry)
{
    return strcmp(name, ((const NamedProc *)entry)->name);
}

GlProc gl_get_proc_address(const char *name)
{
    const NamedProc *found = name ? bsearch(name, api_procs, api_proc_count, sizeof *api_procs, compare_names) : NULL;
    return found ? found->proc : NULL;
}
