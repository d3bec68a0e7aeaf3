/* Fresh copies of the DLL, loaded under other names. */
#include "copy.h"

#include <stdio.h>
#include <string.h>

const PIXELFORMATDESCRIPTOR usual_request = {.nSize = sizeof usual_request,
                                             .nVersion = 1,
                                             .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER};

static const char *beside_program(const char *folder, const char *name)
{
    char program[MAX_PATH], *path = test_alloc(2 * MAX_PATH);
    REQUIRE(GetModuleFileNameA(NULL, program, MAX_PATH) < MAX_PATH);
    snprintf(path, 2 * MAX_PATH, "%.*s\\%s%s", (int)(strrchr(program, '\\') - program), program, folder, name);
    return path;
}

const char *built_file(const char *name)
{
    return beside_program("..\\..\\", name);
}

HMODULE load_copy(const char *name)
{
    const char *path = beside_program("", name);
    REQUIRE(CopyFileA(built_file("opengl32.dll"), path, FALSE));
    HMODULE module = LoadLibraryA(path);
    REQUIRE(module);
    return module;
}

void *find_export(HMODULE module, const char *name)
{
    void *function = (void *)GetProcAddress(module, name);
    if (!expect_true(HERE, name, function))
        test_abandon();
    return function;
}
