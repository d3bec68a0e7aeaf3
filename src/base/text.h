/* Small tools for text that people typed. Letter case is that of ASCII, whatever the host's locale. */
#ifndef FATHOM_BASE_TEXT_H
#define FATHOM_BASE_TEXT_H

#include "fathom/log.h"

static inline char text_lower(char c)
{
    return c >= 'A' && c <= 'Z' ? (char)(c - 'A' + 'a') : c;
}

static inline bool text_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Adds to the string in a buffer of `size` bytes. If it does not all fit, adds nothing and gives false. */
PRINTF_LIKE(3) bool text_append(char *text, size_t size, const char *format, ...);
/* Cuts the spaces off both ends. */
char *text_trim(char *text);
/* The prefix is in lower case. */
bool text_starts_with(const char *text, const char *prefix);

/* The slips of the hand between two words, counting neither letter case, spaces, hyphens nor underscores. */
int text_distance(const char *a, const char *b);

/* The best of several spellings. All zero has seen none. */
typedef struct Nearest {
    char word[64];
    int distance;
} Nearest;

/* True if `word` is nearer to `typed` than any before. */
bool nearest_consider(Nearest *nearest, const char *typed, const char *word);

/* From a file in any encoding that an editor saves, to UTF-8 whose only control character is '\n' and whose only blank
 * is ' '. The caller frees it. NULL when memory is short. */
char *text_decode(const uint8_t *bytes, size_t size);
/* Removes what is left of characters that were cut short. */
void text_drop_broken(char *text);

#endif
