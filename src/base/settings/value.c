/* From what was typed after a key to its value, or to the nearest that would be one. */
#include "keys.h"

static bool is_one_of(const char *typed, const char *const *words)
{
    while (*words && text_distance(typed, *words) != 0)
        words++;
    return *words;
}

static const char *const yes_words[] = {"yes", "on", "true", "y", "enable", "enabled", "1", NULL};
static const char *const no_words[] = {"no", "off", "false", "n", "disable", "disabled", "none", "0", NULL};
static const char *const usual_words[] = {"", "auto", "default", NULL};

static const Word *find_word(const Key *key, const char *typed)
{
    if (typed[0] == '-' && typed[1])
        return NULL;
    for (const Word *word = key->words; word->name; word++)
        if (text_distance(typed, word->name) == 0 ||
            (is_one_of(word->name, yes_words) && is_one_of(typed, yes_words)) ||
            (is_one_of(word->name, no_words) && is_one_of(typed, no_words)))
            return word;
    return NULL;
}

static bool takes(const Key *key, double value)
{
    return key->most && value >= key->least && value <= key->most && (key->kind == KIND_REAL || value == (int)value);
}

static void find_nearest(const Key *key, const char *typed, Nearest *nearest)
{
    Number number = number_read(typed);
    if (key->most && (number.length || !key->words[0].name)) {
        double value = number.length ? clamp_double(number.value, key->least, key->most) : key->usual;
        number_format(value, key->kind == KIND_WHOLE, nearest->word, sizeof nearest->word);
        return;
    }
    for (const Word *word = key->words; word->name; word++)
        nearest_consider(nearest, typed, word->name);
    if (key->kind == KIND_SWITCH || key->kind == KIND_PATH)
        for (int i = 1; i <= 2; i++) {
            nearest_consider(nearest, typed, yes_words[i]);
            nearest_consider(nearest, typed, no_words[i]);
        }
}

static void report_value(const Key *key, const char *typed, int line, const SettingsVisitor *visitor)
{
    Nearest nearest = {0};
    find_nearest(key, typed, &nearest);
    char choices[MESSAGE_SIZE] = "";
    for (const Word *word = key->words; word->name; word++)
        text_append(choices, sizeof choices, "%s%s", word->name, word[1].name || key->most ? ", " : "");
    if (key->most) {
        number_format(key->least, key->kind == KIND_WHOLE, choices, sizeof choices);
        text_append(choices, sizeof choices, " to ");
        number_format(key->most, key->kind == KIND_WHOLE, choices, sizeof choices);
    }
    settings_report(visitor, line, QUOTED " is not a value of %s (%s%s); the nearest is \"%s\"", typed, key->name,
                    choices, key->kind == KIND_PATH ? ", a file's name" : "", nearest.word);
}

/* Each of these reports its own failure. */

static bool read_plain(const Key *key, const char *typed, double *value, int line, const SettingsVisitor *visitor)
{
    Number number = number_read(typed);
    bool is_number = number.length && !typed[number.length];
    bool as_decimal = is_number && takes(key, number.value), as_grouped = is_number && takes(key, number.grouped);
    const Word *word = find_word(key, typed);
    if (as_decimal && as_grouped && number.value != number.grouped) {
        char decimal[32] = "";
        number_format(number.value, false, decimal, sizeof decimal);
        settings_report(visitor, line, QUOTED " can be read two ways; write \"%s\" or \"%d\"", typed, decimal,
                        (int)number.grouped);
        return false;
    }
    /* Off means the default, unless that is a choice made for the user. */
    bool is_off = *typed != '-' && is_one_of(typed, no_words) && !find_word(key, "auto");
    *value = as_decimal ? number.value : as_grouped ? number.grouped : word ? word->value : key->usual;
    if (as_decimal || as_grouped || word || is_off || is_one_of(typed, usual_words))
        return true;
    report_value(key, typed, line, visitor);
    return false;
}

static bool read_flags(const Key *key, char *typed, double *value, int line, const SettingsVisitor *visitor)
{
    static const char separators[] = " ,|+";
    int flags = 0;
    for (char *next; *(typed += strspn(typed, separators)); typed = next) {
        next = typed + strcspn(typed, separators);
        if (*next)
            *next++ = 0;
        if (!read_plain(key, typed, value, line, visitor))
            return false;
        flags |= (int)*value;
    }
    *value = flags;
    return true;
}

static bool read_text(const Key *key, const char *typed, char *field, int line, const SettingsVisitor *visitor)
{
    /* Two bytes are kept for the quotes that setting_format may add. */
    bool fits =
        key->kind == KIND_NAMES ? names_normalize(typed, field) : text_append(field, key->size - 2, "%s", typed);
    if (!fits)
        settings_report(visitor, line, "the value of %s is too long; %d bytes will fit", key->name, PATH_SIZE - 3);
    return fits;
}

void setting_read(Setting setting, char *typed, int line, const SettingsVisitor *visitor)
{
    const Key *key = &setting_keys[setting];
    Settings values = {0};
    double value = 0;
    /* Without a point or a separator, a slip such as "yse" would name a file. */
    bool is_text = key->kind == KIND_PATH
                       ? strpbrk(typed, "./\\%") != NULL
                       : key->kind == KIND_NAMES && !find_word(key, typed) && !is_one_of(typed, usual_words);
    bool valid = is_text                   ? read_text(key, typed, (char *)&values + key->offset, line, visitor)
                 : key->kind == KIND_FLAGS ? read_flags(key, typed, &value, line, visitor)
                                           : read_plain(key, typed, &value, line, visitor);
    if (valid && !is_text)
        key_store(key, &values, value);
    if (valid)
        visitor->entry(visitor->user, line, setting, &values);
}
