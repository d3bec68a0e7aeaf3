/* The keys, and the values that each takes. */
#ifndef FATHOM_BASE_SETTINGS_KEYS_H
#define FATHOM_BASE_SETTINGS_KEYS_H

#include "../text.h"
#include "fathom/settings.h"

/* Values that wait for configuration_load to settle them. */
enum { THREADS_AUTO = 0, ISA_AUTO = ISA_COUNT, YEAR_AUTO = -1 };

enum { MESSAGE_SIZE = 400 };
/* A message quotes this much of what was typed. */
#define QUOTED "\"%.60s\""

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

extern const Key setting_keys[SETTING_COUNT];

/* For a key that holds text, `value` is that of one of its words. */
void key_store(const Key *key, Settings *values, double value);

/* The key whose name is nearest to `typed`, which names it if `*distance` is 0. */
Setting setting_nearest(const char *typed, int *distance);
void setting_reset(Setting setting, Settings *values);
void setting_copy(Setting setting, Settings *to, const Settings *from);
/* `typed` has neither quotes nor a comment, and may be changed. Tells the visitor of an entry or of a problem. */
void setting_read(Setting setting, char *typed, int line, const SettingsVisitor *visitor);

PRINTF_LIKE(3) void settings_report(const SettingsVisitor *visitor, int line, const char *format, ...);
/* The value in the text that follows a key's `=`, without quotes, comment or outer spaces. */
char *settings_isolate_value(char *text, bool has_comments);

/* A number as people write it. A point or a comma before exactly three digits may also group thousands. */
typedef struct Number {
    double value, grouped; /* The second is the same as the first, unless the text can be read both ways. */
    size_t length;         /* Of the text that is a number; 0 if none is. */
} Number;

Number number_read(const char *text);
/* Always with a point, whatever the host's locale. */
void number_format(double value, bool whole, char *text, size_t size);

/* Turns any list into one with a space after each name. False if it does not fit. */
bool names_normalize(const char *typed, char names[PATH_SIZE]);

#endif
