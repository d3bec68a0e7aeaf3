/* The values of literals. The C library is not used, since it follows the host program's locale. */
#include "token.h"

#include <float.h>

enum { NOT_A_DIGIT = 16, LARGEST_EXPONENT = 300 };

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

/* Up to 10^22 a power is exact, so ordinary literals are rounded once on their way to a double. */
static double scale_by_ten(double value, int exponent)
{
    double power = 1;
    for (int i = min_int(exponent < 0 ? -exponent : exponent, LARGEST_EXPONENT); i > 0; i--)
        power *= 10;
    return exponent < 0 ? value / power : value * power;
}

static const char *read_exponent(const char *next, int *exponent)
{
    bool negative = *next == '-';
    next += *next == '-' || *next == '+';
    if (digit_value(*next) >= 10)
        return NULL;
    int value = 0;
    for (; digit_value(*next) < 10; next++)
        value = min_int(value * 10 + digit_value(*next), 2 * GLSL_MAX_SOURCE_BYTES);
    *exponent += negative ? -value : value;
    return next;
}

static Number read_float(Job *job, const Token *token)
{
    const char *next = token->word->text;
    uint64_t digits = 0;
    int exponent = 0;
    for (bool fraction = false; digit_value(*next) < 10 || (*next == '.' && !fraction); next++) {
        if (*next == '.') {
            fraction = true;
        } else if (digits < UINT64_MAX / 20) {
            digits = digits * 10 + digit_value(*next);
            exponent -= fraction;
        } else {
            exponent += !fraction;
        }
    }
    if ((*next | 32) == 'e' && !(next = read_exponent(next + 1, &exponent)))
        malformed(job, token);
    if ((*next | 32) == 'f' && !next[1] && !(token->features & FEATURE_FLOAT_SUFFIX))
        job_fail(job, token->where, "the suffix of '%s' needs GLSL 1.20", token->word->text);
    if (next[(*next | 32) == 'f'])
        malformed(job, token);
    double value = scale_by_ten((double)digits, exponent);
    /* What is too small for a normal float is zero, and what rounds past the largest is infinite. */
    return (Number){true, value < FLT_MIN / 2 ? 0 : value >= 0x1.ffffffp127 ? 0x7F800000u : float_bits((float)value)};
}

Number token_number(Job *job, const Token *token)
{
    const char *text = token->word->text;
    if (text[0] == '0' && (text[1] | 32) == 'x')
        return read_integer(job, token, text + 2, 16);
    return strpbrk(text, ".eE") ? read_float(job, token) : read_integer(job, token, text, text[0] == '0' ? 8 : 10);
}
