/* Paths as values. */
#include "info.h"

#include <stdarg.h>
#include <stdio.h>

WidePath path_widen(const char *text)
{
    WidePath wide;
    return MultiByteToWideChar(CP_UTF8, 0, text, -1, wide.text, PATH_SIZE) ? wide : (WidePath){0};
}

Path path_narrow(const WCHAR *text)
{
    Path path;
    return WideCharToMultiByte(CP_UTF8, 0, text, -1, path.text, PATH_SIZE, NULL, NULL) ? path : (Path){0};
}

Path path_format(const char *format, ...)
{
    Path path;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(path.text, PATH_SIZE, format, arguments);
    va_end(arguments);
    return length < PATH_SIZE ? path : (Path){0};
}

/* `length` is what the call that filled `wide` returned. */
static Path narrow_result(const WidePath *wide, DWORD length)
{
    return length && length < PATH_SIZE ? path_narrow(wide->text) : (Path){0};
}

/* The command line turns the end of "C:\Games\" into a quote. */
Path path_full(const char *path)
{
    WidePath wide;
    Path full = narrow_result(&wide, GetFullPathNameW(WIDE(path), PATH_SIZE, wide.text, NULL));
    for (size_t length = strlen(full.text); length && strchr("\\\"", full.text[length - 1]);)
        full.text[--length] = 0;
    return full;
}

Path path_folder(const char *path)
{
    return path_format("%.*s", max_int((int)(path_name(path) - path) - 1, 0), path);
}

Path path_of_module(HMODULE module)
{
    WidePath wide;
    return narrow_result(&wide, GetModuleFileNameW(module, wide.text, PATH_SIZE));
}

Path path_of_system(Machine machine)
{
    WidePath wide;
    if (machine == OWN_MACHINE)
        return narrow_result(&wide, GetSystemDirectoryW(wide.text, PATH_SIZE));
    Path windows = narrow_result(&wide, GetSystemWindowsDirectoryW(wide.text, PATH_SIZE));
    return path_format("%s\\%s", windows.text, machine == MACHINE_X86 ? "SysWOW64" : "Sysnative");
}

bool path_exists(const char *path)
{
    return GetFileAttributesW(WIDE(path)) != INVALID_FILE_ATTRIBUTES;
}

bool path_is_folder(const char *path)
{
    return path_exists(path) && GetFileAttributesW(WIDE(path)) & FILE_ATTRIBUTE_DIRECTORY;
}

static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *identity)
{
    HANDLE file = CreateFileW(WIDE(path), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                              OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    bool known = GetFileInformationByHandle(file, identity);
    CloseHandle(file);
    return known && (identity->nFileIndexHigh || identity->nFileIndexLow);
}

/* Some network drives number no files. */
bool path_is_same(const char *a, const char *b)
{
    BY_HANDLE_FILE_INFORMATION first, second;
    if (!identify(a, &first) || !identify(b, &second))
        return lstrcmpiW(WIDE(a), WIDE(b)) == 0;
    return first.dwVolumeSerialNumber == second.dwVolumeSerialNumber && first.nFileIndexHigh == second.nFileIndexHigh &&
           first.nFileIndexLow == second.nFileIndexLow;
}
