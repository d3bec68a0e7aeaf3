/* What a program or a DLL is, found without running it. */
#include "info.h"

/* In a version resource, a string follows its name, after zeros that align it. Resources lie near a file's end. */
static Path version_string(const WCHAR *file, size_t count, const WCHAR *name)
{
    size_t length = wcslen(name) + 1;
    for (size_t end = count; end >= length; end--) {
        if (file[end - length] != *name || memcmp(file + end - length, name, length * sizeof *name) != 0)
            continue;
        WCHAR text[80] = {0};
        end += end % 2;
        for (size_t i = 0; i + 1 < COUNT_OF(text) && end + i < count; i++)
            text[i] = file[end + i];
        return path_narrow(text);
    }
    return (Path){0};
}

/* From the file's bytes: asked about any opengl32.dll, Wine's GetFileVersionInfo answers for its own. */
Version version_of(const char *path)
{
    Version version = {false, {"a file with no version"}};
    HANDLE file =
        CreateFileW(WIDE(path), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_DELETE, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return version;
    HANDLE mapping = CreateFileMappingW(file, NULL, PAGE_READONLY, 0, 0, NULL);
    const WCHAR *units = mapping ? MapViewOfFile(mapping, FILE_MAP_READ, 0, 0, 0) : NULL;
    size_t count = units ? GetFileSize(file, NULL) / sizeof *units : 0;
    Path product = version_string(units, count, L"ProductName");
    version.is_fathom = strcmp(product.text, "Fathom") == 0;
    if (*product.text)
        version.description = path_format("%s %s", product.text, version_string(units, count, L"ProductVersion").text);
    if (units)
        UnmapViewOfFile(units);
    if (mapping)
        CloseHandle(mapping);
    CloseHandle(file);
    return version;
}

const char *machine_name(Machine machine)
{
    static const char *const names[] = {[MACHINE_NONE] = "not Windows code",
                                        [MACHINE_16_BIT] = "for DOS or 16-bit Windows",
                                        [MACHINE_X86] = "32-bit",
                                        [MACHINE_X64] = "64-bit",
                                        [MACHINE_OTHER] = "for a processor other than x86"};
    return names[machine];
}

static bool system_is_64_bit(void)
{
    return OWN_MACHINE == MACHINE_X64 || GetEnvironmentVariableA("PROCESSOR_ARCHITEW6432", NULL, 0);
}

Machine machine_of_program(const char *program)
{
    Executable executable = executable_read(program);
    if (executable.machine == MACHINE_X86 || executable.machine == MACHINE_X64)
        return executable.any_machine && system_is_64_bit() ? MACHINE_X64 : executable.machine;
    if (!path_exists(program))
        complain("there is no %s", program);
    else if (path_is_folder(program))
        complain("%s is a folder; name the program's .exe file", program);
    else
        complain("%s is %s%s", program, machine_name(executable.machine),
                 executable.machine == MACHINE_NONE ? "; name the program's .exe file, not a shortcut or a script"
                                                    : "");
    return MACHINE_NONE;
}

/* The last two are the folders of a build. */
Path find_in_release(const char *name, Machine machine)
{
    static const char *const folders[] = {".", "..\\x86", "..\\x64", "..\\win32", "..\\win64"};
    Path own = path_folder(path_of_module(NULL).text);
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        Path path = path_full(path_format("%s\\%s\\%s", own.text, folders[i], name).text);
        if (executable_read(path.text).machine == machine && version_of(path.text).is_fathom)
            return path;
    }
    return (Path){0};
}

bool runs_under_wine(void)
{
    return GetProcAddress(GetModuleHandleA("ntdll.dll"), "wine_get_version");
}
