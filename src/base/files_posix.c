/* Files, paths and the environment on Linux, for the hosted build. */
#include "files.h"

#ifndef _WIN32
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

File *file_open(const char *path)
{
    return (File *)fopen(path, "rbe");
}

File *file_create(const char *path)
{
    return (File *)fopen(path, "wbe");
}

void file_close(File *file)
{
    fclose((FILE *)file);
}

size_t file_read(File *file, uint32_t offset, void *bytes, size_t size)
{
    return fseek((FILE *)file, offset, SEEK_SET) == 0 ? fread(bytes, 1, size, (FILE *)file) : 0;
}

void file_append(File *file, const char *text)
{
    fputs(text, (FILE *)file);
    fflush((FILE *)file);
}

static void copy_path(char path[PATH_SIZE], const char *text)
{
    if (snprintf(path, PATH_SIZE, "%s", text) >= PATH_SIZE)
        path[0] = 0;
}

void system_program_path(char path[PATH_SIZE])
{
    ssize_t length = readlink("/proc/self/exe", path, PATH_SIZE);
    path[length > 0 && length < PATH_SIZE ? length : 0] = 0;
}

void system_library_path(char path[PATH_SIZE])
{
    static const char within_library;
    Dl_info library;
    copy_path(path, dladdr(&within_library, &library) ? library.dli_fname : "");
}

void system_temporary_folder(char path[PATH_SIZE])
{
    copy_path(path, P_tmpdir "/");
}

void system_expand_variables(char path[PATH_SIZE])
{
    (void)path;
}

bool system_is_absolute(const char *path)
{
    return path[0] == '/';
}

bool system_same_name(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

void system_each_variable(void (*visit)(void *user, char *assignment), void *user)
{
    for (char **next = environ; next && *next; next++) {
        char assignment[PATH_SIZE];
        copy_path(assignment, *next);
        visit(user, assignment);
    }
}

/* Latin-1 stands in for the code page. */
size_t system_decode_ansi(const uint8_t *bytes, size_t size, uint16_t *units)
{
    for (size_t i = 0; i < size; i++)
        units[i] = bytes[i];
    return size;
}
#endif
