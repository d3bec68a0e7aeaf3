/* Characters and decimal numbers. The C library is not used, since it follows the host program's locale. */
#ifndef FATHOM_SHADER_TEXT_H
#define FATHOM_SHADER_TEXT_H

#include "fathom/base.h"

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return ((c | 32) >= 'a' && (c | 32) <= 'z') || c == '_';
}

/* The length of the line end at `at`, or 0. */
static inline int line_end(const char *at, const char *end)
{
    if (at == end || (*at != '\n' && *at != '\r'))
        return 0;
    return at + 1 < end && at[0] + at[1] == '\n' + '\r' ? 2 : 1;
}

/* Reads digits, a fraction and an exponent into the bits of a float. Gives the first character that it left. */
const char *decimal_read(const char *next, const char *end, uint32_t *bits);

#endif
