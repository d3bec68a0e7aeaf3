/* Numbers in settings. The C library's conversions follow the host's locale, so they are not used for fractions. */
#include "keys.h"

enum { MOST_DIGITS = 15, MOST_DECIMALS = 6, DECIMALS_SCALE = 1000000 };

Number number_read(const char *text)
{
    const char *next = text + (*text == '+' || *text == '-');
    double digits = 0, scale = 1;
    int before = 0, after = 0;
    for (; text_is_digit(*next); next++, before++)
        digits = before < MOST_DIGITS ? 10 * digits + (*next - '0') : digits;
    bool may_group = before >= 1 && before <= 3 && digits > 0;
    if ((*next == '.' || *next == ',') && (before || text_is_digit(next[1]))) {
        for (next++; text_is_digit(*next); next++) {
            if (after++ < MOST_DECIMALS) {
                digits = 10 * digits + (*next - '0');
                scale *= 10;
            }
        }
    }
    digits = *text == '-' ? -digits : digits;
    return (Number){digits / scale, may_group && after == 3 ? digits : digits / scale,
                    before || after ? (size_t)(next - text) : 0};
}

void number_format(double value, bool whole, char *text, size_t size)
{
    int units = (int)value, fraction = (int)((value - units) * DECIMALS_SCALE + 0.5), decimals = MOST_DECIMALS;
    for (; decimals > 1 && fraction % 10 == 0; decimals--)
        fraction /= 10;
    /* A fourth decimal keeps three from being read as thousands. */
    const char *padding = decimals == 3 && units ? "0" : "";
    if (whole)
        text_append(text, size, "%d", units);
    else
        text_append(text, size, "%d.%0*d%s", units, decimals, fraction, padding);
}
