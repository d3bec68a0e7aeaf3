/* The command line. */
#include "info.h"

typedef struct Command {
    const char *flag, *operand;
    bool (*run)(const char *operand);
    const char *summary;
} Command;

enum { STATUS_FAILED = 1, STATUS_MISUSED = 2 };

int wmain(int count, WCHAR **arguments);
static bool show_help(const char *unused);
static bool show_version(const char *unused);

static const Command commands[] = {
    {"", "[FOLDER]", inspect, "Say which opengl32.dll the folder would load, and test it"},
    {"", "PROGRAM", inspect, "The same, with the DLL that it needs and its settings"},
    {"--install", "PROGRAM", install, "Copy the right DLL beside it, keeping any that was there"},
    {"--uninstall", "PROGRAM", uninstall, "Remove Fathom, and put back what was there"},
    {"--settings", "FILE", show_settings, "Print a fathom.ini as it is understood"},
    {"--self-test", "DLL", self_test, "Test one DLL, whatever its name"},
    {"--register-icd", "", register_icd, "Make Fathom the system's OpenGL driver (administrator)"},
    {"--unregister-icd", "", unregister_icd, "Undo that"},
    {"--version", "", show_version, "Print this program's version"},
    {"--help", "", show_help, "Print this list"},
};

static bool show_help(const char *unused)
{
    (void)unused;
    say("Usage: fathom-info, followed by one of");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        say("  %-20s %s",
            path_format("%s%s%s", commands[i].flag, *commands[i].flag ? " " : "", commands[i].operand).text,
            commands[i].summary);
    return true;
}

static bool show_version(const char *unused)
{
    (void)unused;
    say("%s, %s", version_of(path_of_module(NULL).text).description.text, machine_name(OWN_MACHINE));
    return true;
}

/* One hyphen or a slash will do for two. */
static const Command *find_command(const char *argument)
{
    size_t marks = *argument == '/' ? 1 : strspn(argument, "-");
    const char *name =
        strcmp(argument + marks, "?") == 0 || strcmp(argument + marks, "h") == 0 ? "help" : argument + marks;
    for (size_t i = 0; marks && i < COUNT_OF(commands); i++)
        if (*commands[i].flag && _stricmp(name, commands[i].flag + 2) == 0)
            return &commands[i];
    return NULL;
}

static int run(int count, WCHAR **arguments)
{
    const Command *command = commands;
    Path operand = {"."};
    int operands = 0;
    for (int i = 1; i < count; i++) {
        Path argument = path_narrow(arguments[i]);
        const Command *named = find_command(argument.text);
        if (named ? command != commands : *argument.text == '-') {
            complain(named ? "%s cannot be given with another flag" : "there is no flag %s; --help lists them",
                     argument.text);
            return STATUS_MISUSED;
        }
        command = named ? named : command;
        operand = named ? operand : argument;
        operands += !named;
    }
    if (operands > (*command->operand != 0)) {
        complain(*command->operand ? "give one path, in quotes if it has spaces" : "%s takes no path", command->flag);
        return STATUS_MISUSED;
    }
    if (!operands && *command->flag && *command->operand) {
        complain("%s needs a %s", command->flag, command->operand);
        return STATUS_MISUSED;
    }
    return command->run(path_full(operand.text).text) ? 0 : STATUS_FAILED;
}

/* Started from Explorer, the program has a console of its own, which would vanish with it. */
static void keep_console(void)
{
    DWORD(WINAPI * list_processes)
    (DWORD *, DWORD) = (void *)GetProcAddress(GetModuleHandleA("kernel32.dll"), "GetConsoleProcessList");
    DWORD process, mode, read;
    char key;
    if (!list_processes || runs_under_wine() || list_processes(&process, 1) != 1 ||
        !GetConsoleMode(GetStdHandle(STD_OUTPUT_HANDLE), &mode))
        return;
    say("Press Enter to close this window.");
    ReadConsoleA(GetStdHandle(STD_INPUT_HANDLE), &key, 1, &read, NULL);
}

int wmain(int count, WCHAR **arguments)
{
    SetErrorMode(SEM_FAILCRITICALERRORS); /* A damaged DLL gets a message, not a dialog. */
    int status = run(count, arguments);
    keep_console();
    return status;
}
