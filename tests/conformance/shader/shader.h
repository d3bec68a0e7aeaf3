/* What the tests of this folder share. */
#pragma once

#include "gl/drawing.h"

/* Text that grows, and lives until the test ends. All zero is empty. */
typedef struct Text {
    char *chars;
    size_t length, capacity;
} Text;

FORMATS_FROM(2) void text_add(Text *text, const char *format, ...);
/* `count` times, with each '$' replaced by the number of the time, from 0, and each '~' by the next number. */
void text_repeat(Text *text, const char *part, int count);

/* Either source may be NULL. Gives NULL if all compiles and links, and then puts the program to use. Else it gives the
 * log of what failed. */
const char *try_shaders(const char *vertex, const char *fragment);
/* The same, but a failure ends the test. */
#define USE_SHADERS(vertex, fragment) use_shaders(HERE, vertex, fragment)
void use_shaders(Place place, const char *vertex, const char *fragment);
/* Of the program in use. */
GLint uniform(const char *name);

/* Loads an assembly program into the bound object of the target that its header names, and enables that. */
#define USE_ASSEMBLY(source) use_assembly(HERE, source)
void use_assembly(Place place, const char *source);
/* NULL if it loads, or else the error string. */
const char *try_assembly(const char *source);

/* A log that is NULL holds nothing. */
#define EXPECT_LOG(log, part) expect_log(HERE, log, part)
void expect_log(Place place, const char *log, const char *part);
