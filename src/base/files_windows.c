/* Files, paths and the environment on Windows. Only the wide calls reach every name. */
#include "files.h"

#ifdef _WIN32
#include <windows.h>

typedef struct Wide {
    WCHAR units[PATH_SIZE];
} Wide;

static const WCHAR *widen(const char *text, Wide *wide)
{
    if (!MultiByteToWideChar(CP_UTF8, 0, text, -1, wide->units, PATH_SIZE))
        wide->units[0] = 0;
    return wide->units;
}

/* `length` is what the call that filled `units` returned. */
static void narrow(const WCHAR *units, size_t length, char text[PATH_SIZE])
{
    if (!length || length >= PATH_SIZE || !WideCharToMultiByte(CP_UTF8, 0, units, -1, text, PATH_SIZE, NULL, NULL))
        text[0] = 0;
}

static File *open_file(const char *path, DWORD access, DWORD sharing, DWORD disposition)
{
    Wide wide;
    HANDLE file = CreateFileW(widen(path, &wide), access, sharing, NULL, disposition, FILE_ATTRIBUTE_NORMAL, NULL);
    return file == INVALID_HANDLE_VALUE ? NULL : file;
}

bool file_exists(const char *path)
{
    Wide wide;
    DWORD attributes = GetFileAttributesW(widen(path, &wide));
    return attributes != INVALID_FILE_ATTRIBUTES && !(attributes & FILE_ATTRIBUTE_DIRECTORY);
}

File *file_open(const char *path)
{
    return open_file(path, GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, OPEN_EXISTING);
}

File *file_create(const char *path)
{
    File *emptied = open_file(path, GENERIC_WRITE, FILE_SHARE_READ, CREATE_ALWAYS);
    if (emptied)
        file_close(emptied);
    return open_file(path, FILE_APPEND_DATA, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, OPEN_ALWAYS);
}

void file_close(File *file)
{
    CloseHandle(file);
}

size_t file_read(File *file, uint32_t offset, void *bytes, size_t size)
{
    DWORD read;
    return ReadFile(file, bytes, (DWORD)size, &read, &(OVERLAPPED){.Offset = offset}) ? read : 0;
}

void file_append(File *file, const char *text)
{
    DWORD written;
    WriteFile(file, text, (DWORD)strlen(text), &written, NULL);
}

static void module_path(HMODULE module, char path[PATH_SIZE])
{
    Wide wide;
    narrow(wide.units, GetModuleFileNameW(module, wide.units, PATH_SIZE), path);
}

void system_program_path(char path[PATH_SIZE])
{
    module_path(NULL, path);
}

void system_library_path(char path[PATH_SIZE])
{
    extern IMAGE_DOS_HEADER __ImageBase;
    module_path((HMODULE)&__ImageBase, path);
}

void system_temporary_folder(char path[PATH_SIZE])
{
    Wide wide;
    narrow(wide.units, GetTempPathW(PATH_SIZE, wide.units), path);
}

void system_expand_variables(char path[PATH_SIZE])
{
    Wide wide, expanded;
    narrow(expanded.units, ExpandEnvironmentStringsW(widen(path, &wide), expanded.units, PATH_SIZE), path);
}

bool system_is_absolute(const char *path)
{
    return path[0] == '\\' || path[0] == '/' || (path[0] && path[1] == ':');
}

bool system_same_name(const char *a, const char *b)
{
    Wide first, second;
    widen(a, &first);
    widen(b, &second);
    return wcscmp(CharUpperW(first.units), CharUpperW(second.units)) == 0;
}

void system_each_variable(void (*visit)(void *user, char *assignment), void *user)
{
    WCHAR *block = GetEnvironmentStringsW();
    if (!block)
        return;
    for (const WCHAR *next = block; *next; next += wcslen(next) + 1) {
        char assignment[PATH_SIZE];
        narrow(next, wcslen(next), assignment);
        visit(user, assignment);
    }
    FreeEnvironmentStringsW(block);
}

size_t system_decode_ansi(const uint8_t *bytes, size_t size, uint16_t *units)
{
    return (size_t)MultiByteToWideChar(CP_ACP, 0, (const char *)bytes, (int)size, units, (int)size);
}
#endif
