/* Building, trimming and comparing text. */
#include "text.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_WORD = 63 };

bool text_append(char *text, size_t size, const char *format, ...)
{
    size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    int added = vsnprintf(text + length, size - length, format, arguments);
    va_end(arguments);
    bool fits = added >= 0 && (size_t)added < size - length;
    if (!fits)
        text[length] = 0;
    return fits;
}

char *text_trim(char *text)
{
    text += strspn(text, " ");
    for (size_t length = strlen(text); length && text[length - 1] == ' ';)
        text[--length] = 0;
    return text;
}

bool text_starts_with(const char *text, const char *prefix)
{
    while (*prefix && text_lower(*text) == *prefix)
        text++, prefix++;
    return !*prefix;
}

static int letters_of(const char *word, char letters[LONGEST_WORD])
{
    int count = 0;
    for (; *word && count < LONGEST_WORD; word++)
        if (!strchr(" -_", *word))
            letters[count++] = text_lower(*word);
    return count;
}

/* Levenshtein's distance, with a swap of two neighbours as one slip. */
int text_distance(const char *a, const char *b)
{
    char x[LONGEST_WORD], y[LONGEST_WORD];
    int rows = letters_of(a, x), columns = letters_of(b, y);
    uint8_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            int least = i + j;
            if (i && j)
                least =
                    min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + (x[i - 1] != y[j - 1]));
            if (i > 1 && j > 1 && x[i - 1] == y[j - 2] && x[i - 2] == y[j - 1])
                least = min_int(least, cost[i - 2][j - 2] + 1);
            cost[i][j] = (uint8_t)least;
        }
    }
    return cost[rows][columns];
}

bool nearest_consider(Nearest *nearest, const char *typed, const char *word)
{
    int distance = text_distance(typed, word);
    if (nearest->word[0] && distance >= nearest->distance)
        return false;
    *nearest = (Nearest){.distance = distance};
    text_append(nearest->word, sizeof nearest->word, "%s", word);
    return true;
}
