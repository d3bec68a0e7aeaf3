/* fathom-info.exe: says which opengl32.dll a program would load, tests it, and installs Fathom. Text is UTF-8. */
#ifndef FATHOM_INFO_H
#define FATHOM_INFO_H

#include "fathom/settings.h"

#include <windows.h>

#define DLL_NAME "opengl32.dll"
#define OWN_MACHINE (sizeof(void *) == 8 ? MACHINE_X64 : MACHINE_X86)

/* ---- Output: a line for each call ---- */

PRINTF_LIKE(1) void say(const char *format, ...);
/* Both write to standard error, and give false. The second adds what Windows says of `error`. */
PRINTF_LIKE(1) bool complain(const char *format, ...);
PRINTF_LIKE(2) bool complain_of(DWORD error, const char *format, ...);

/* ---- Paths ---- */

/* Empty if it would be too long, which names no file. */
typedef struct Path {
    char text[PATH_SIZE];
} Path;

typedef struct WidePath {
    WCHAR text[PATH_SIZE];
} WidePath;

/* Lasts to the end of the expression. */
#define WIDE(string) (path_widen(string).text)

WidePath path_widen(const char *text);
Path path_narrow(const WCHAR *text);
PRINTF_LIKE(1) Path path_format(const char *format, ...);
/* From the root, with no separator at its end. */
Path path_full(const char *path);
Path path_folder(const char *path);
Path path_of_module(HMODULE module);
/* Where the system's DLLs for that machine are, as this process sees the disk. */
Path path_of_system(Machine machine);
bool path_exists(const char *path);
bool path_is_folder(const char *path);
/* By the file or folder itself, whatever its names. */
bool path_is_same(const char *a, const char *b);

/* ---- Files of code ---- */

typedef struct Version {
    bool is_fathom;
    Path description; /* The product and its version. */
} Version;

Version version_of(const char *path);
const char *machine_name(Machine machine);
/* The DLL that the program needs. MACHINE_NONE, with a complaint, if none will do. */
Machine machine_of_program(const char *program);
/* One of Fathom's own files for that machine, from this program's folder or one beside it. Empty if there is none. */
Path find_in_release(const char *name, Machine machine);
bool runs_under_wine(void);

/* ---- Commands. Each gives whether it succeeded. ---- */

bool inspect(const char *program_or_folder);
bool self_test(const char *dll);
bool install(const char *program);
bool uninstall(const char *program_or_folder);
bool show_settings(const char *file);
bool register_icd(const char *unused);
bool unregister_icd(const char *unused);

#endif
