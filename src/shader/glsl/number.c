/* The values of literals. */
#include "../text.h"
#include "token.h"

enum { NOT_A_DIGIT = 16 };

static int digit_value(char c)
{
    return c >= '0' && c <= '9' ? c - '0' : (c | 32) >= 'a' && (c | 32) <= 'f' ? (c | 32) - 'a' + 10 : NOT_A_DIGIT;
}

static _Noreturn void malformed(Job *job, const Token *token)
{
    job_fail(job, token->where, "'%s' is not a number", token->word->text);
}

static Number read_integer(Job *job, const Token *token, const char *digits, int radix)
{
    uint64_t value = 0;
    do {
        if (digit_value(*digits) >= radix)
            malformed(job, token);
        value = value * radix + digit_value(*digits);
        if (value > UINT32_MAX)
            job_fail(job, token->where, "'%s' does not fit in 32 bits", token->word->text);
    } while (*++digits);
    return (Number){false, (uint32_t)value};
}

/* Desktop drivers have always taken the suffix, so there it only gets a warning. */
static Number read_float(Job *job, const Token *token)
{
    Number number = {.is_float = true};
    const char *text = token->word->text, *next = decimal_read(text, text + token->word->length, &number.bits);
    if ((*next | 32) == 'f' && !next[1] && !(token->features & FEATURE_FLOAT_SUFFIX))
        (token->features & FEATURE_ES ? job_fail : job_warn)(job, token->where, "the suffix of '%s' needs GLSL 1.20",
                                                             text);
    if (next[(*next | 32) == 'f'])
        malformed(job, token);
    return number;
}

Number token_number(Job *job, const Token *token)
{
    const char *text = token->word->text;
    if (text[0] == '0' && (text[1] | 32) == 'x')
        return read_integer(job, token, text + 2, 16);
    return strpbrk(text, ".eE") ? read_float(job, token) : read_integer(job, token, text, text[0] == '0' ? 8 : 10);
}
