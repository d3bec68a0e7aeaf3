/* Prints a settings file as it is understood. What it prints is itself a settings file, with the same effect. */
#include "fathom/gl.h"
#include "fathom/wgl.h"
#include "info.h"

typedef struct Listing {
    SettingsVisitor visitor;
    char *known_extensions;
    bool has_section;
    int problems;
} Listing;

static void show_section(void *user, const char *program)
{
    ((Listing *)user)->has_section = true;
    say("[%s]", program ? program : "default");
}

static void show_entry(void *user, int line, Setting setting, const Settings *value)
{
    Listing *listing = user;
    char text[PATH_SIZE];
    setting_format(setting, value, text);
    if (!listing->has_section)
        show_section(listing, NULL);
    say("%s = %s", setting_name(setting), text);
    if (setting == SETTING_HIDE_EXTENSIONS && listing->known_extensions)
        names_check(value->hide_extensions, listing->known_extensions, line, &listing->visitor);
}

static void show_problem(void *user, int line, const char *message)
{
    ((Listing *)user)->problems++;
    if (line)
        say("; line %d: %s", line, message);
    else
        say("; %s", message);
}

bool show_settings(const char *file)
{
    if (!path_exists(file) || path_is_folder(file))
        return complain("there is no file %s", file);
    Listing listing = {
        {show_section, show_entry, show_problem, &listing}, gl_list_extensions(ALL_WGL_EXTENSIONS, NULL), false, 0};
    settings_parse_file(file, &listing.visitor);
    memory_free(listing.known_extensions);
    return !listing.problems;
}
