/* The syntax of fathom.ini: sections, keys, quotes and comments. */
#include "../files.h"
#include "keys.h"

#include <stdarg.h>
#include <stdio.h>

void settings_report(const SettingsVisitor *visitor, int line, const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    text_drop_broken(message);
    visitor->problem(visitor->user, line, message);
}

/* The bytes of the quotation mark that `text` starts with, or 0. Word processors make the curly ones. */
static size_t quote_length(const char *text)
{
    static const char *const marks[] = {"\"",     "'",      "\u2018", "\u2019", "\u201C",
                                        "\u201D", "\u201E", "\u00AB", "\u00BB"};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (text_starts_with(text, marks[i]))
            return strlen(marks[i]);
    return 0;
}

static bool is_comment(const char *text)
{
    return *text == ';' || *text == '#' || text_starts_with(text, "//");
}

static bool ends_here(const char *text)
{
    text += strspn(text, " ");
    return !*text || is_comment(text);
}

/* With no space before them, `#` and `//` can be part of a path, and `;` can stand between two extensions. */
static bool starts_trailing_comment(const char *value, const char *at, const char *first_slash)
{
    if (!is_comment(at) || at == value || at[-1] == ' ')
        return is_comment(at) && (at != value || *at != '/' || at[2] == ' ');
    if (*at != ';')
        return first_slash >= at;
    const char *next = at + 1 + strspn(at + 1, " ");
    return !text_starts_with(next, "gl_") && !text_starts_with(next, "wgl_");
}

char *settings_isolate_value(char *text, bool has_comments)
{
    text = text_trim(text);
    size_t opening = quote_length(text);
    for (char *at = text + opening; opening && *at; at++) {
        if (quote_length(at) && ends_here(at + quote_length(at))) {
            *at = 0;
            return text_trim(text + opening);
        }
    }
    const char *first_slash = text + strcspn(text, "\\/");
    for (char *at = text; has_comments && *at; at++) {
        if (starts_trailing_comment(text, at, first_slash)) {
            *at = 0;
            break;
        }
    }
    return text_trim(text + opening);
}

static bool means_default(const char *name)
{
    static const char *const guesses[] = {"general", "global", "settings", "options", "fathom", "*"};
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        if (text_distance(name, guesses[i]) == 0)
            return true;
    return !*name || text_distance(name, "default") <= 2;
}

static void read_section(char *text, int line, const SettingsVisitor *visitor)
{
    char *end = strchr(text, ']');
    /* A file's name may hold brackets. */
    for (char *later = end; later && !ends_here(end + 1) && (later = strchr(later + 1, ']')) != NULL;)
        end = later;
    if (end && !ends_here(end + 1))
        settings_report(visitor, line, QUOTED " follows a section's name; give it a line of its own",
                        text_trim(end + 1));
    if (end)
        *end = 0;
    const char *name = path_name(settings_isolate_value(text, !end));
    if (!end)
        settings_report(visitor, line, "the section's name lacks its ]; write \"[%.60s]\"", name);
    bool is_default = text_distance(name, "default") == 0;
    if (!is_default && means_default(name))
        settings_report(visitor, line, QUOTED " names no program, so its keys do nothing; the nearest is \"[default]\"",
                        name);
    visitor->section(visitor->user, is_default ? NULL : name);
}

static void read_entry(char *text, int line, const SettingsVisitor *visitor)
{
    size_t length = strcspn(text, "=:");
    bool has_value = text[length];
    if (!has_value)
        length = strcspn(text, " ");
    char *value = text + length + (text[length] != 0);
    text[length] = 0;
    const char *name = settings_isolate_value(text, false);
    int distance;
    Setting setting = setting_nearest(name + (text_starts_with(name, "fathom_") ? strlen("fathom_") : 0), &distance);
    value = settings_isolate_value(value, true);
    if (distance)
        settings_report(visitor, line, QUOTED " is not a key; the nearest is \"%s\"", name, setting_name(setting));
    else if (!has_value)
        settings_report(visitor, line, "the line lacks its =; write \"%s = %.60s\"", setting_name(setting),
                        *value ? value : "...");
    else
        setting_read(setting, value, line, visitor);
}

void settings_parse(const uint8_t *bytes, size_t size, const SettingsVisitor *visitor)
{
    char *text = size <= MAX_SETTINGS_BYTES ? text_decode(bytes, size) : NULL, *next = text;
    if (!text)
        settings_report(visitor, 0,
                        size > MAX_SETTINGS_BYTES ? "the file is over 1 MB, so none of it is used"
                                                  : "memory is too short to read the file");
    for (int line = 1; next; line++) {
        char *start = next;
        next = strchr(next, '\n');
        if (next)
            *next++ = 0;
        start = text_trim(start);
        if (*start == '[')
            read_section(start + 1, line, visitor);
        else if (!ends_here(start))
            read_entry(start, line, visitor);
    }
    memory_free(text);
}

void settings_parse_file(const char *path, const SettingsVisitor *visitor)
{
    File *file = file_exists(path) ? file_open(path) : NULL;
    uint8_t *bytes = file ? memory_alloc(MAX_SETTINGS_BYTES + 1) : NULL;
    if (bytes)
        settings_parse(bytes, file_read(file, 0, bytes, MAX_SETTINGS_BYTES + 1), visitor);
    else
        settings_report(visitor, 0, "the file cannot be read");
    memory_free(bytes);
    if (file)
        file_close(file);
}
