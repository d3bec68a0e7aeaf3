/* Decimal numbers. */
#include "text.h"

#include <float.h>

/* No source is long enough for its digits to make up for more than the second. */
enum { LARGEST_POWER = 300, LARGEST_EXPONENT = 1 << 24 };

/* Up to 10^22 a power is exact, so ordinary literals are rounded once on their way to a double. */
static double scale_by_ten(double value, int exponent)
{
    double power = 1;
    for (int i = min_int(exponent < 0 ? -exponent : exponent, LARGEST_POWER); i > 0; i--)
        power *= 10;
    return exponent < 0 ? value / power : value * power;
}

/* An 'e' with no digits after it is left alone. */
static const char *read_exponent(const char *start, const char *end, int *exponent)
{
    if (end - start < 2 || (*start | 32) != 'e')
        return start;
    const char *next = start + 1 + (start[1] == '-' || start[1] == '+');
    if (next == end || !is_digit(*next))
        return start;
    int value = 0;
    for (; next < end && is_digit(*next); next++)
        value = min_int(value * 10 + *next - '0', LARGEST_EXPONENT);
    *exponent += start[1] == '-' ? -value : value;
    return next;
}

const char *decimal_read(const char *next, const char *end, uint32_t *bits)
{
    uint64_t digits = 0;
    int exponent = 0;
    for (bool fraction = false; next < end && (is_digit(*next) || (*next == '.' && !fraction)); next++) {
        if (*next == '.') {
            fraction = true;
        } else if (digits < UINT64_MAX / 20) {
            digits = digits * 10 + (uint64_t)(*next - '0');
            exponent -= fraction;
        } else {
            exponent += !fraction;
        }
    }
    next = read_exponent(next, end, &exponent);
    double value = scale_by_ten((double)digits, exponent);
    /* What is too small for a normal float is zero, and what rounds past the largest is infinite. */
    *bits = value < FLT_MIN / 2 ? 0 : value >= 0x1.ffffffp127 ? 0x7F800000u : float_bits((float)value);
    return next;
}
