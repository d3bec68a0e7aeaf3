/* What settings and the log ask of the operating system. All text is UTF-8. */
#ifndef FATHOM_BASE_FILES_H
#define FATHOM_BASE_FILES_H

#include "fathom/base.h"

#ifdef _WIN32
#define PATH_SEPARATOR "\\"
#define LINE_END "\r\n"
#else
#define PATH_SEPARATOR "/"
#define LINE_END "\n"
#endif

typedef struct File File;

/* A folder does not exist as a file. */
bool file_exists(const char *path);
/* Both give NULL on failure. */
File *file_open(const char *path);
/* For appending. It is emptied first, unless another process is writing to it. */
File *file_create(const char *path);
void file_close(File *file);
/* Gives the bytes read, which are fewer at the file's end. */
size_t file_read(File *file, uint32_t offset, void *bytes, size_t size);
void file_append(File *file, const char *text);

/* Each is empty if it is unknown or does not fit. */
void system_program_path(char path[PATH_SIZE]);
void system_library_path(char path[PATH_SIZE]);
/* With a separator at its end. */
void system_temporary_folder(char path[PATH_SIZE]);
/* On Windows, replaces each %NAME% by that variable. */
void system_expand_variables(char path[PATH_SIZE]);
bool system_is_absolute(const char *path);
/* Whether two names of files differ in letter case at most. */
bool system_same_name(const char *a, const char *b);

/* Calls `visit` with NAME=VALUE, which it may change, for each variable that fits. */
void system_each_variable(void (*visit)(void *user, char *assignment), void *user);

/* From the system's own code page to UTF-16. `units` has room for `size`. Gives their number. */
size_t system_decode_ansi(const uint8_t *bytes, size_t size, uint16_t *units);

#endif
