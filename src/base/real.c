#include "base/real.h"

#include <stdio.h>
#include <stdlib.h>

// Leaves in `digits` the fewest that read back as the same number, and returns how many.
static int shortest_digits(double value, bool single, char *digits, size_t size)
{
    for (int count = 1;; count++) {
        snprintf(digits, size, "%.*e", count - 1, value);
        if (single ? strtof(digits, NULL) == (float)value : strtod(digits, NULL) == value)
            return count;
    }
}

void buffer_add_real(Buffer *out, double value, bool single)
{
    char digits[32];
    int count = shortest_digits(value, single, digits, sizeof digits);
    char *exponent_mark = strchr(digits, 'e');
    int exponent = (int)strtol(exponent_mark + 1, NULL, 10);
    if (exponent >= -3 && exponent < 7) {
        int decimals = count - 1 - exponent;
        buffer_format(out, "%.*f", decimals > 1 ? decimals : 1, strtod(digits, NULL));
    } else {
        *exponent_mark = '\0';
        buffer_format(out, "%s%sE%d", digits, count == 1 ? ".0" : "", exponent);
    }
}
