/* Fresh copies of the DLL, loaded under other names. */
#pragma once

#include "harness/harness.h"

/* Of a file in the build folder. It stays valid until the test ends. */
const char *built_file(const char *name);
/* Each name can be loaded once. */
HMODULE load_copy(const char *name);
/* Ends the test if there is no such export. */
void *find_export(HMODULE module, const char *name);

/* For an export whose type is that of another function. */
#define CALL_AS(module, name, twin) ((__typeof__(&(twin)))find_export(module, #name))
#define CALL(module, name) CALL_AS(module, name, name)

extern const PIXELFORMATDESCRIPTOR usual_request;
