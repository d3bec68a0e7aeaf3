/* Which opengl32.dll a program or a folder would load, with which settings, and whether it works. */
#include "fathom/gl.h"
#include "fathom/wgl.h"
#include "info.h"

/* The DLL will run in this program, so it is handed the other's settings. */
static void report_settings(const char *program, const char *dll)
{
    static Configuration configuration;
    lstrcpynA(configuration.program, program, PATH_SIZE);
    lstrcpynA(configuration.library, dll, PATH_SIZE);
    configuration_load(&configuration);
    char *known = gl_list_extensions(ALL_WGL_EXTENSIONS, NULL);
    if (known)
        configuration_check_names(&configuration, known);
    memory_free(known);
    configuration_print(&configuration, say);
    configuration_print_problems(&configuration, say);
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        char value[PATH_SIZE];
        setting_format(setting, &configuration.values, value);
        SetEnvironmentVariableW(WIDE(path_format("FATHOM_%s", setting_name(setting)).text), WIDE(value));
    }
}

static bool self_test_in_twin(const char *dll, Machine machine)
{
    Path twin = find_in_release("fathom-info.exe", machine);
    if (!*twin.text)
        return complain("the self-test of a %s DLL needs the %s fathom-info.exe", machine_name(machine),
                        machine_name(machine));
    /* 32-bit code knows the 64-bit system folder by another name. */
    bool of_system = path_is_same(path_folder(dll).text, path_of_system(machine).text);
    Path named = of_system ? path_format("%s\\" DLL_NAME, path_of_system(OWN_MACHINE).text) : path_format("%s", dll);
    WidePath command = path_widen(path_format("fathom-info --self-test \"%s\"", named.text).text);
    PROCESS_INFORMATION process;
    if (!CreateProcessW(WIDE(twin.text), command.text, NULL, NULL, TRUE, 0, NULL, NULL,
                        &(STARTUPINFOW){.cb = sizeof(STARTUPINFOW)}, &process))
        return complain_of(GetLastError(), "the self-test needs %s, which cannot be started", twin.text);
    DWORD status = 1;
    WaitForSingleObject(process.hProcess, INFINITE);
    GetExitCodeProcess(process.hProcess, &status);
    CloseHandle(process.hThread);
    CloseHandle(process.hProcess);
    return status == 0;
}

/* Windows looks in the program's folder first, and then in its own. */
static bool inspect_folder(const char *folder, const char *program, Machine needed)
{
    Path dll = path_format("%s\\" DLL_NAME, folder);
    bool is_local = path_exists(dll.text);
    if (!is_local)
        dll = path_format("%s\\" DLL_NAME, path_of_system(needed ? needed : OWN_MACHINE).text);
    if (!path_exists(dll.text))
        return complain("there is no " DLL_NAME " in that folder, nor at %s", dll.text);
    Machine machine = executable_read(dll.text).machine;
    Version version = version_of(dll.text);
    say("Loads: %s", dll.text);
    say("Which is: %s, %s%s", version.description.text, machine_name(machine), is_local ? "" : ", the system's own");
    if (!version.is_fathom)
        say("Fathom is not in that folder. fathom-info --install PROGRAM puts it there.");
    if (needed ? machine != needed : machine != MACHINE_X86 && machine != MACHINE_X64)
        return complain("the program cannot load that DLL; --install puts the right one there");
    if (version.is_fathom)
        report_settings(program, dll.text);
    return machine == OWN_MACHINE ? self_test(dll.text) : self_test_in_twin(dll.text, machine);
}

bool inspect(const char *program_or_folder)
{
    if (path_is_folder(program_or_folder)) {
        say("Folder: %s", program_or_folder);
        return inspect_folder(program_or_folder, path_format("%s\\", program_or_folder).text, MACHINE_NONE);
    }
    Machine needed = machine_of_program(program_or_folder);
    if (!needed)
        return false;
    Executable executable = executable_read(program_or_folder);
    say("Program: %s", program_or_folder);
    if (executable.link_year)
        say("Linked in: %d", executable.link_year);
    say("Needs: the %s DLL, from the folder %s%s", machine_name(needed), needed == MACHINE_X86 ? "x86" : "x64",
        executable.any_machine ? " (a .NET program for any processor follows the system)" : "");
    return inspect_folder(path_folder(program_or_folder).text, program_or_folder, needed);
}
