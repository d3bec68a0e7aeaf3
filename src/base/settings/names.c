/* Lists of extension names, and the patterns that choose among them. */
#include "keys.h"

#define SEPARATORS " ,;|\"'"

bool names_normalize(const char *typed, char names[PATH_SIZE])
{
    names[0] = 0;
    for (size_t length; *(typed += strspn(typed, SEPARATORS)); typed += length) {
        length = strcspn(typed, SEPARATORS);
        if (!text_append(names, PATH_SIZE, "%.*s ", (int)length, typed))
            return false;
    }
    return true;
}

/* The pattern ends at a space. */
static bool glob(const char *pattern, const char *name, const char *end)
{
    const char *after_star = NULL, *resume = NULL;
    while (name < end) {
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = name;
        } else if (text_lower(*pattern) == text_lower(*name)) {
            pattern++, name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++resume;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == ' ';
}

static bool matches(const char *pattern, const char *name, size_t length)
{
    const char *prefix_end = memchr(name, '_', length);
    return glob(pattern, name, name + length) || (prefix_end && glob(pattern, prefix_end + 1, name + length));
}

static const char *next_name(const char *list)
{
    return strchr(list, ' ') + 1;
}

bool names_match(const char *patterns, const char *name, size_t length)
{
    while (*patterns && !matches(patterns, name, length))
        patterns = next_name(patterns);
    return *patterns;
}

static void copy_name(const char *list, char *name, size_t size)
{
    name[0] = 0;
    text_append(name, size, "%.*s", min_int((int)strcspn(list, " "), (int)size - 1), list);
}

void names_check(const char *patterns, const char *known, int line, const SettingsVisitor *visitor)
{
    for (; *patterns; patterns = next_name(patterns)) {
        Nearest nearest = {0};
        char typed[sizeof nearest.word], name[sizeof nearest.word];
        copy_name(patterns, typed, sizeof typed);
        const char *rest = known;
        for (; *rest && !matches(patterns, rest, strcspn(rest, " ")); rest = next_name(rest)) {
            copy_name(rest, name, sizeof name);
            nearest_consider(&nearest, typed, name);
        }
        if (!*rest)
            settings_report(visitor, line, QUOTED " is not an extension that Fathom has; the nearest is \"%s\"", typed,
                            nearest.word);
    }
}
