/* Makes Fathom the installable client driver of the system's opengl32.dll, and undoes that. Windows gives 32-bit and
 * 64-bit programs a registry and a system folder each, so each fathom-info.exe does this for its own kind. */
#include "info.h"

#define DRIVER_KEY L"SOFTWARE\\Microsoft\\Windows NT\\CurrentVersion\\OpenGLDrivers\\MSOGL"
/* Exists while Fathom is registered, and holds the values that it replaced. */
#define FORMER_KEY L"SOFTWARE\\Fathom ICD"
/* Every program will load it, so it goes where only an administrator can change it. */
#define DRIVER_NAME "fathom.dll"

static const struct {
    const WCHAR *name;
    DWORD number; /* 0 for the DLL's name. */
} values[] = {{L"DLL", 0}, {L"DriverVersion", 1}, {L"Flags", 1}, {L"Version", 2}};

static Path driver_path(void)
{
    return path_format("%s\\" DRIVER_NAME, path_of_system(OWN_MACHINE).text);
}

static LONG create_key(const WCHAR *name, HKEY *key)
{
    return RegCreateKeyExW(HKEY_LOCAL_MACHINE, name, 0, NULL, 0, KEY_READ | KEY_WRITE, NULL, key, NULL);
}

/* A value that `from` lacks is deleted from `to`. */
static LONG copy_values(HKEY from, HKEY to)
{
    LONG error = ERROR_SUCCESS;
    for (size_t i = 0; !error && i < COUNT_OF(values); i++) {
        BYTE data[sizeof(WidePath)];
        DWORD type, size = sizeof data;
        error = RegQueryValueExW(from, values[i].name, NULL, &type, data, &size);
        if (error == ERROR_FILE_NOT_FOUND)
            error = RegDeleteValueW(to, values[i].name);
        else if (!error)
            error = RegSetValueExW(to, values[i].name, 0, type, data, size);
        error = error == ERROR_FILE_NOT_FOUND ? ERROR_SUCCESS : error;
    }
    return error;
}

static bool names_fathom(HKEY driver)
{
    WidePath name = {0};
    DWORD size = sizeof name - sizeof(WCHAR);
    return !RegQueryValueExW(driver, values[0].name, NULL, NULL, (BYTE *)name.text, &size) &&
           lstrcmpiW(name.text, L"" DRIVER_NAME) == 0;
}

static LONG write_values(HKEY driver)
{
    static const WCHAR name[] = L"" DRIVER_NAME;
    LONG error = ERROR_SUCCESS;
    for (size_t i = 0; !error && i < COUNT_OF(values); i++)
        error = values[i].number ? RegSetValueExW(driver, values[i].name, 0, REG_DWORD, (const BYTE *)&values[i].number,
                                                  sizeof(DWORD))
                                 : RegSetValueExW(driver, values[i].name, 0, REG_SZ, (const BYTE *)name, sizeof name);
    return error;
}

static void delete_if_empty(HKEY key, const WCHAR *name)
{
    DWORD keys = 1, count = 1;
    RegQueryInfoKeyW(key, NULL, NULL, NULL, &keys, NULL, NULL, &count, NULL, NULL, NULL, NULL);
    if (!keys && !count)
        RegDeleteKeyW(HKEY_LOCAL_MACHINE, name);
}

/* The process ends soon after, and that closes the keys. */
bool register_icd(const char *unused)
{
    (void)unused;
    Path source = find_in_release(DLL_NAME, OWN_MACHINE), path = driver_path();
    if (!*source.text)
        return complain("the %s " DLL_NAME " is not beside this program", machine_name(OWN_MACHINE));
    if (path_exists(path.text) && !version_of(path.text).is_fathom)
        return complain("%s is somebody else's file, so it stays", path.text);
    if (!CopyFileW(WIDE(source.text), WIDE(path.text), FALSE))
        return complain_of(GetLastError(), "%s cannot be written", path.text);
    SetFileAttributesW(WIDE(path.text), FILE_ATTRIBUTE_NORMAL);
    HKEY driver, former;
    LONG error = create_key(DRIVER_KEY, &driver);
    error = error ? error : create_key(FORMER_KEY, &former);
    error = error || names_fathom(driver) ? error : copy_values(driver, former);
    error = error ? error : write_values(driver);
    if (error)
        return complain_of(error, "the registry cannot be changed");
    say("Registered %s as the OpenGL driver of %s programs, for displays that have none of their own.", path.text,
        machine_name(OWN_MACHINE));
    if (OWN_MACHINE == MACHINE_X64)
        say("For 32-bit programs, run x86\\fathom-info --register-icd as well.");
    return true;
}

bool unregister_icd(const char *unused)
{
    (void)unused;
    HKEY driver, former;
    LONG error = RegOpenKeyExW(HKEY_LOCAL_MACHINE, FORMER_KEY, 0, KEY_READ, &former);
    if (error == ERROR_FILE_NOT_FOUND)
        return complain("--register-icd has not been run for %s programs", machine_name(OWN_MACHINE));
    error = error ? error : create_key(DRIVER_KEY, &driver);
    bool is_ours = !error && names_fathom(driver);
    error = is_ours ? copy_values(former, driver) : error;
    error = error ? error : RegDeleteKeyW(HKEY_LOCAL_MACHINE, FORMER_KEY);
    if (error)
        return complain_of(error, "the registry cannot be changed");
    delete_if_empty(driver, DRIVER_KEY);
    say(is_ours ? "The OpenGL driver of %s programs is as it was before Fathom."
                : "The OpenGL driver of %s programs has been changed since, and stays as it is.",
        machine_name(OWN_MACHINE));
    Path path = driver_path();
    if (version_of(path.text).is_fathom && !DeleteFileW(WIDE(path.text)) &&
        MoveFileExW(WIDE(path.text), NULL, MOVEFILE_DELAY_UNTIL_REBOOT))
        say("%s is in use, and goes at the next restart.", path.text);
    return true;
}
