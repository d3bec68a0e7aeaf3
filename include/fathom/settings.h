/* How settings are read and shown. Code that only obeys them needs no more than settings() in base.h.
 * All text is UTF-8. */
#ifndef FATHOM_SETTINGS_H
#define FATHOM_SETTINGS_H

#include "fathom/log.h"

/* ---- Keys ---- */

typedef enum Setting {
    SETTING_THREADS,
    SETTING_ISA,
    SETTING_LOG,
    SETTING_MAX_FPS,
    SETTING_GAMMA,
    SETTING_GL_VERSION,
    SETTING_EXTENSION_YEAR,
    SETTING_MAX_EXTENSION_BYTES,
    SETTING_HIDE_EXTENSIONS,
    SETTING_CLAMP_TO_EDGE,
    SETTING_LENIENT_GLSL,
    SETTING_DEPTH_BITS,
    SETTING_POLYGON_OFFSET_SCALE,
    SETTING_OVERLAY,
    SETTING_VECTOR_REGISTERS,
    SETTING_COUNT
} Setting;

const char *setting_name(Setting setting);
/* In the spelling that the parser reads back to the same value. */
void setting_format(Setting setting, const Settings *values, char text[PATH_SIZE]);

/* ---- One file ---- */

enum { MAX_SETTINGS_BYTES = 1 << 20 };

/* Lines count from 1. A problem with the whole file is on line 0. */
typedef struct SettingsVisitor {
    /* A program's file name, or NULL for [default]. Lines before any section belong to [default]. */
    void (*section)(void *user, const char *program);
    /* Only that one field of `value` is set. */
    void (*entry)(void *user, int line, Setting setting, const Settings *value);
    void (*problem)(void *user, int line, const char *message);
    void *user;
} SettingsVisitor;

void settings_parse(const uint8_t *bytes, size_t size, const SettingsVisitor *visitor);
void settings_parse_file(const char *path, const SettingsVisitor *visitor);

/* ---- Lists of names, as in hide_extensions: a space after each ---- */

/* A pattern may hold `*`, may leave out the name's prefix, and ignores letter case. */
bool names_match(const char *patterns, const char *name, size_t length);
/* Reports each pattern that matches none of the `known` names. */
void names_check(const char *patterns, const char *known, int line, const SettingsVisitor *visitor);

/* ---- Programs ---- */

typedef enum Machine { MACHINE_NONE, MACHINE_16_BIT, MACHINE_X86, MACHINE_X64, MACHINE_OTHER } Machine;

typedef struct Executable {
    Machine machine;  /* MACHINE_NONE unless the file is a program or a DLL. */
    bool any_machine; /* A .NET program that runs as 64-bit wherever it can. */
    int link_year;    /* 0 if the file does not say. */
} Executable;

Executable executable_read(const char *path);
/* What follows the last separator. */
const char *path_name(const char *path);

/* ---- All that applies to one program ---- */

/* Each overrides those before it. */
typedef enum SettingsPlace { PLACE_NONE, PLACE_LIBRARY, PLACE_PROGRAM, PLACE_ENVIRONMENT } SettingsPlace;

typedef struct Origin {
    SettingsPlace place;
    bool for_program; /* From the program's own section, which overrides the same file's [default]. */
    int line;
} Origin;

enum { PROBLEMS_SIZE = 16384 };

typedef struct Configuration {
    char program[PATH_SIZE], library[PATH_SIZE];
    int link_year;
    Settings values;
    Origin origins[SETTING_COUNT];
    char files[PLACE_ENVIRONMENT][PATH_SIZE]; /* By SettingsPlace. Empty where there is none. */
    char problems[PROBLEMS_SIZE];             /* A line for each that fits. */
    int problem_count;
} Configuration;

/* Takes `program` and `library`, with all else zero, and fills in the rest. */
void configuration_load(Configuration *configuration);
/* Adds a problem for each name in hide_extensions that is not `known`. */
void configuration_check_names(Configuration *configuration, const char *known);

typedef void PrintLine(const char *format, ...) PRINTF_LIKE(1);

/* The files, and each setting with its origin. */
void configuration_print(const Configuration *configuration, PrintLine *print);
void configuration_print_problems(const Configuration *configuration, PrintLine *print);

/* configuration_check_names for this process, with the result in the log. */
void settings_check_names(const char *known);

#endif
