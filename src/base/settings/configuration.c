/* Gathers one program's settings from the files and the environment. */
#include "../files.h"
#include "keys.h"

#define VARIABLE_PREFIX "fathom_"

/* The programs that were written before drivers had long lists of extensions. */
enum { FIRST_OLD_YEAR = 1996, LAST_OLD_YEAR = 2005 };

typedef struct Loader {
    Configuration *configuration;
    SettingsVisitor visitor;
    Origin origin;        /* Of the lines that come now. */
    bool applies;         /* They are for this program. */
    const char *variable; /* That is being read. */
} Loader;

/* Explorer hides the .exe, so people leave it out. */
static bool names_program(const char *name, const char *program)
{
    char longer[PATH_SIZE] = "";
    return text_append(longer, sizeof longer, "%s.exe", name) &&
           (system_same_name(name, path_name(program)) || system_same_name(longer, path_name(program)));
}

static void take_section(void *user, const char *program)
{
    Loader *loader = user;
    loader->origin.for_program = program;
    loader->applies = !program || names_program(program, loader->configuration->program);
}

static void take_entry(void *user, int line, Setting setting, const Settings *value)
{
    Loader *loader = user;
    Origin *origin = &loader->configuration->origins[setting];
    if (!loader->applies || (origin->place == loader->origin.place && origin->for_program > loader->origin.for_program))
        return;
    setting_copy(setting, &loader->configuration->values, value);
    *origin = loader->origin;
    origin->line = line;
}

static void format_origin(const Configuration *configuration, Origin origin, const char *variable, char *text,
                          size_t size)
{
    if (origin.place == PLACE_ENVIRONMENT)
        text_append(text, size, "%.60s", variable);
    else if (origin.line)
        text_append(text, size, "%s, line %d", configuration->files[origin.place], origin.line);
    else
        text_append(text, size, "%s", configuration->files[origin.place]);
}

static void take_problem(void *user, int line, const char *message)
{
    Loader *loader = user;
    Configuration *configuration = loader->configuration;
    char where[PATH_SIZE + 32] = "";
    format_origin(configuration, (Origin){loader->origin.place, false, line}, loader->variable, where, sizeof where);
    text_append(configuration->problems, PROBLEMS_SIZE, "%s: %s\n", where, message);
    configuration->problem_count++;
}

static void start(Loader *loader, Configuration *configuration, SettingsPlace place)
{
    *loader = (Loader){configuration, {take_section, take_entry, take_problem, loader}, {place, false, 0}, true, ""};
}

/* Notepad adds .txt, and Explorer hides it. */
static void find_file(const char *neighbour, char path[PATH_SIZE])
{
    static const char *const names[] = {"fathom.ini", "fathom.ini.txt", "fathom.ini.ini"};
    int folder_length = (int)(path_name(neighbour) - neighbour);
    for (size_t i = 0; folder_length && i < COUNT_OF(names); i++) {
        if (text_append(path, PATH_SIZE, "%.*s%s", folder_length, neighbour, names[i]) && file_exists(path))
            return;
        path[0] = 0;
    }
}

/* A variable that is far from every key is taken to be somebody else's. */
static void take_variable(void *user, char *assignment)
{
    enum { MOST_SLIPS = 2 };
    Loader *loader = user;
    char *value = strchr(assignment, '=');
    if (!value || !text_starts_with(assignment, VARIABLE_PREFIX))
        return;
    *value = 0;
    value = settings_isolate_value(value + 1, false);
    loader->variable = assignment;
    const char *name = assignment + strlen(VARIABLE_PREFIX);
    int distance;
    Setting setting = setting_nearest(name, &distance);
    if (distance == 0 && *value)
        setting_read(setting, value, 0, &loader->visitor);
    else if (distance && distance <= MOST_SLIPS && (size_t)distance < strlen(name) / 2)
        settings_report(&loader->visitor, 0, QUOTED " is not a key; the nearest is \"%s\"", name,
                        setting_name(setting));
}

static void settle(Configuration *configuration)
{
    Settings *values = &configuration->values;
    int year = configuration->link_year = executable_read(configuration->program).link_year;
    if (values->extension_year == YEAR_AUTO)
        values->extension_year = year >= FIRST_OLD_YEAR && year <= LAST_OLD_YEAR ? year + 1 : 0;
    if (values->threads == THREADS_AUTO)
        values->threads = min_int(cpu_count(), MAX_THREADS);
    values->isa = (Isa)min_int(values->isa, cpu_best_isa());
}

void configuration_load(Configuration *configuration)
{
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        setting_reset(setting, &configuration->values);
    find_file(configuration->library, configuration->files[PLACE_LIBRARY]);
    find_file(configuration->program, configuration->files[PLACE_PROGRAM]);
    if (system_same_name(configuration->files[PLACE_LIBRARY], configuration->files[PLACE_PROGRAM]))
        configuration->files[PLACE_LIBRARY][0] = 0;
    Loader loader;
    for (SettingsPlace place = PLACE_LIBRARY; place <= PLACE_PROGRAM; place++) {
        start(&loader, configuration, place);
        if (configuration->files[place][0])
            settings_parse_file(configuration->files[place], &loader.visitor);
    }
    start(&loader, configuration, PLACE_ENVIRONMENT);
    system_each_variable(take_variable, &loader);
    settle(configuration);
}

void configuration_check_names(Configuration *configuration, const char *known)
{
    Origin origin = configuration->origins[SETTING_HIDE_EXTENSIONS];
    Loader loader;
    start(&loader, configuration, origin.place);
    loader.variable = "FATHOM_HIDE_EXTENSIONS";
    names_check(configuration->values.hide_extensions, known, origin.line, &loader.visitor);
}

/* ---- Printing ---- */

void configuration_print(const Configuration *configuration, PrintLine *print)
{
    const char(*files)[PATH_SIZE] = configuration->files;
    for (SettingsPlace place = PLACE_LIBRARY; place <= PLACE_PROGRAM; place++)
        if (files[place][0])
            print("Settings file: %s", files[place]);
    if (!files[PLACE_LIBRARY][0] && !files[PLACE_PROGRAM][0])
        print("Settings file: none");
    for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
        char value[PATH_SIZE], where[PATH_SIZE + 32] = "";
        setting_format(setting, &configuration->values, value);
        format_origin(configuration, configuration->origins[setting], "the environment", where, sizeof where);
        if (setting == SETTING_EXTENSION_YEAR && configuration->values.extension_year && !where[0])
            text_append(where, sizeof where, "the program's link date");
        print("  %s = %s%s%s", setting_name(setting), value, where[0] ? "  ; from " : "", where);
    }
}

void configuration_print_problems(const Configuration *configuration, PrintLine *print)
{
    int count = 0;
    for (const char *line = configuration->problems, *end; (end = strchr(line, '\n')) != NULL; line = end + 1, count++)
        print("Problem: %.*s", (int)(end - line), line);
    if (count < configuration->problem_count)
        print("Problem: %d more are left out", configuration->problem_count - count);
}
