/* The table of keys, and the way from what was typed to a value and back. */
#include "keys.h"

typedef enum Kind { KIND_SWITCH, KIND_WHOLE, KIND_REAL, KIND_FLAGS, KIND_NAMES, KIND_PATH } Kind;

typedef struct Word {
    const char *name;
    int value;
} Word;

enum { MOST_WORDS = 5 };

typedef struct Key {
    const char *name;
    size_t offset, size;
    Kind kind;
    double usual;
    double least, most; /* Of the numbers that it takes, if `most` is not 0. */
    Word words[MOST_WORDS + 1];
} Key;

#define FIELD(name) #name, offsetof(Settings, name), sizeof((Settings){0}.name)

static const Key keys[SETTING_COUNT] = {
    [SETTING_THREADS] = {FIELD(threads), KIND_WHOLE, THREADS_AUTO, 0, MAX_THREADS, {{"auto", THREADS_AUTO}}},
    [SETTING_ISA] = {FIELD(isa), KIND_WHOLE, ISA_AUTO,
                     .words = {{"auto", ISA_AUTO},
                               {"interpreter", ISA_INTERPRETER},
                               {"sse2", ISA_SSE2},
                               {"avx2", ISA_AVX2},
                               {"avx512", ISA_AVX512}}},
    [SETTING_LOG] = {FIELD(log), KIND_PATH, .words = {{"auto", 0}, {"yes", 1}, {"no", 2}}},
    [SETTING_MAX_FPS] = {FIELD(max_fps), KIND_REAL, 0, 1, 10000, {{"off", 0}}},
    [SETTING_GAMMA] = {FIELD(gamma), KIND_REAL, 1, 0.1, 10, {{0}}},
    [SETTING_GL_VERSION] = {FIELD(gl_version), KIND_REAL, 0, 1.1, 4.6, {{"off", 0}}},
    [SETTING_EXTENSION_YEAR] =
        {FIELD(extension_year), KIND_WHOLE, YEAR_AUTO, 1990, 2100, {{"auto", YEAR_AUTO}, {"off", 0}}},
    [SETTING_MAX_EXTENSION_BYTES] = {FIELD(max_extension_bytes), KIND_WHOLE, 0, 16, 1000000, {{"off", 0}}},
    [SETTING_HIDE_EXTENSIONS] = {FIELD(hide_extensions), KIND_NAMES, .words = {{"none", 0}}},
    [SETTING_CLAMP_TO_EDGE] = {FIELD(clamp_to_edge), KIND_SWITCH, .words = {{"yes", true}, {"no", false}}},
    [SETTING_LENIENT_GLSL] = {FIELD(lenient_glsl), KIND_SWITCH, .words = {{"yes", true}, {"no", false}}},
    [SETTING_DEPTH_BITS] = {FIELD(depth_bits), KIND_WHOLE, 16, .words = {{"16", 16}, {"24", 24}, {"32", 32}}},
    [SETTING_POLYGON_OFFSET_SCALE] = {FIELD(polygon_offset_scale), KIND_REAL, 1, 0, 65536, {{0}}},
    [SETTING_OVERLAY] =
        {FIELD(overlay), KIND_FLAGS,
         .words = {{"off", 0}, {"fps", OVERLAY_FPS}, {"depth", OVERLAY_DEPTH}, {"zfight", OVERLAY_ZFIGHT}}},
    [SETTING_VECTOR_REGISTERS] = {FIELD(vector_registers), KIND_WHOLE, 0, 8, 32, {{"off", 0}}},
};

const char *setting_name(Setting setting)
{
    return keys[setting].name;
}

Setting setting_nearest(const char *typed, int *distance)
{
    Nearest nearest = {0};
    Setting found = 0;
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        if (nearest_consider(&nearest, typed, keys[setting].name))
            found = setting;
    *distance = nearest.distance;
    return found;
}

/* ---- Fields ---- */

static void store(const Key *key, Settings *values, double value)
{
    void *field = (char *)values + key->offset;
    switch (key->kind) {
    case KIND_SWITCH: *(bool *)field = value != 0; break;
    case KIND_WHOLE:
    case KIND_FLAGS: *(int *)field = (int)value; break;
    case KIND_REAL: *(double *)field = value; break;
    default:
        memset(field, 0, key->size);
        text_append(field, key->size, "%s", key->kind == KIND_PATH ? key->words[(int)value].name : "");
    }
}

void setting_reset(Setting setting, Settings *values)
{
    store(&keys[setting], values, keys[setting].usual);
}

void setting_copy(Setting setting, Settings *to, const Settings *from)
{
    const Key *key = &keys[setting];
    memcpy((char *)to + key->offset, (const char *)from + key->offset, key->size);
}

void setting_format(Setting setting, const Settings *values, char text[PATH_SIZE])
{
    const Key *key = &keys[setting];
    const void *field = (const char *)values + key->offset;
    text[0] = 0;
    if (key->kind >= KIND_NAMES) {
        const char *held = *(const char *)field ? field : key->words[0].name;
        const char *quote = key->kind == KIND_PATH && strpbrk(held, ";#") ? "\"" : "";
        text_append(text, PATH_SIZE, "%s%s%s", quote, held, quote);
    } else {
        double value = key->kind == KIND_SWITCH ? *(const bool *)field
                       : key->kind == KIND_REAL ? *(const double *)field
                                                : *(const int *)field;
        for (const Word *word = key->words; word->name; word++)
            if (word->value == value || (key->kind == KIND_FLAGS && word->value & (int)value))
                text_append(text, PATH_SIZE, "%s ", word->name);
        if (!text[0])
            number_format(value, key->kind == KIND_WHOLE, text, PATH_SIZE);
    }
    text_trim(text);
}

/* ---- Reading ---- */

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
    /* Off leaves a program as it is. For threads that means no more than its own. */
    bool is_off = *typed != '-' && is_one_of(typed, no_words);
    *value = as_decimal                                ? number.value
             : as_grouped                              ? number.grouped
             : word                                    ? word->value
             : is_off && key == &keys[SETTING_THREADS] ? 1
                                                       : key->usual;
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
    const Key *key = &keys[setting];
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
        store(key, &values, value);
    if (valid)
        visitor->entry(visitor->user, line, setting, &values);
}
