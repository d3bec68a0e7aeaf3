/* The log, which is off unless a setting asks for it or is wrong. Each call writes one line, from any thread. */
#ifndef FATHOM_LOG_H
#define FATHOM_LOG_H

#include "fathom/base.h"

/* To MinGW's compiler, plain printf means Microsoft's, which is not the one that we link. */
#ifdef __clang__
#define PRINTF_LIKE(first) __attribute__((format(printf, first, (first) + 1)))
#else
#define PRINTF_LIKE(first) __attribute__((format(gnu_printf, first, (first) + 1)))
#endif

/* For callers that have work to do before they can write. */
bool log_is_on(void);
PRINTF_LIKE(1) void log_line(const char *format, ...);
/* Leaves out a line that it has written before. After some thousands of lines, it leaves out all. */
PRINTF_LIKE(1) void log_once(const char *format, ...);
/* When the library is unloaded. */
void log_close(void);

#endif
