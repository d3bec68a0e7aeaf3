/* Puts the DLL beside a program, and takes it away again. A file that is not Fathom's is only ever renamed. */
#include "info.h"

/* A program's updates can replace Fathom time and again, so there may be several. The highest is the newest. */
static Path kept_file(const char *dll, int number)
{
    return number == 1 ? path_format("%s.before-fathom", dll) : path_format("%s.before-fathom-%d", dll, number);
}

static int count_kept_files(const char *dll)
{
    int count = 0;
    while (path_exists(kept_file(dll, count + 1).text))
        count++;
    return count;
}

static bool rename_file(const char *from, const char *to, DWORD flags)
{
    return MoveFileExW(WIDE(from), WIDE(to), flags) || complain_of(GetLastError(), "%s cannot become %s", from, to);
}

/* A copy from a read-only medium is read-only too, which would keep it from being replaced or deleted. */
static void make_writable(const char *path)
{
    SetFileAttributesW(WIDE(path), FILE_ATTRIBUTE_NORMAL);
}

/* The copy is whole before anything else is touched. */
static bool put_in_place(const char *source, const char *dll)
{
    Path copy = path_format("%s.fathom-new", dll), kept = kept_file(dll, count_kept_files(dll) + 1);
    if (!CopyFileW(WIDE(source), WIDE(copy.text), FALSE))
        return complain_of(GetLastError(), "%s cannot be written to", path_folder(dll).text);
    make_writable(copy.text);
    bool keeps = path_exists(dll) && !version_of(dll).is_fathom;
    if (!keeps)
        make_writable(dll);
    bool made_room = !keeps || rename_file(dll, kept.text, 0);
    if (made_room && rename_file(copy.text, dll, MOVEFILE_REPLACE_EXISTING)) {
        if (keeps)
            say("Kept the former DLL as %s", kept.text);
        return true;
    }
    if (keeps && made_room)
        rename_file(kept.text, dll, 0);
    DeleteFileW(WIDE(copy.text));
    return false;
}

bool install(const char *program)
{
    Machine machine = machine_of_program(program);
    if (!machine)
        return false;
    Path source = find_in_release(DLL_NAME, machine), folder = path_folder(program);
    Path dll = path_format("%s\\" DLL_NAME, folder.text);
    if (!*source.text)
        return complain("the program needs the %s DLL, which is not here; unpack the whole zip, and run the "
                        "fathom-info.exe in it",
                        machine_name(machine));
    if (path_is_same(folder.text, path_of_system(MACHINE_X86).text) ||
        path_is_same(folder.text, path_of_system(MACHINE_X64).text))
        return complain("the system's own " DLL_NAME
                        " is never replaced; copy the program elsewhere, or use --register-icd");
    if (path_is_same(folder.text, path_folder(path_of_module(NULL).text).text) && machine != OWN_MACHINE &&
        path_is_same(dll.text, find_in_release(DLL_NAME, OWN_MACHINE).text))
        return complain("that would replace the release's own %s DLL; move the program to a folder of its own",
                        machine_name(OWN_MACHINE));
    if (!path_is_same(source.text, dll.text) && !put_in_place(source.text, dll.text))
        return false;
    say("Installed %s, %s, as %s", version_of(dll.text).description.text, machine_name(machine), dll.text);
    if (runs_under_wine())
        say("Under Wine, start the program with WINEDLLOVERRIDES=opengl32=n,b");
    return true;
}

bool uninstall(const char *program_or_folder)
{
    if (!path_exists(program_or_folder))
        return complain("there is no %s", program_or_folder);
    Path folder =
        path_is_folder(program_or_folder) ? path_format("%s", program_or_folder) : path_folder(program_or_folder);
    Path dll = path_format("%s\\" DLL_NAME, folder.text);
    int kept = count_kept_files(dll.text);
    bool exists = path_exists(dll.text);
    if (exists && !version_of(dll.text).is_fathom)
        return complain("%s is not Fathom, so it stays", dll.text);
    if (!exists && !kept)
        return complain("Fathom is not in %s", folder.text);
    make_writable(dll.text);
    if (exists && !DeleteFileW(WIDE(dll.text)))
        return complain_of(GetLastError(), "%s cannot be removed", dll.text);
    if (exists)
        say("Removed %s", dll.text);
    if (kept && !rename_file(kept_file(dll.text, kept).text, dll.text, 0))
        return false;
    if (kept)
        say("Put the former DLL back");
    return true;
}
