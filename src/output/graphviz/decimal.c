#include "output/graphviz/decimal.h"

#include <math.h>

Text decimal_text(Decimal *room, double number, int places)
{
    double scaled = fabs(number);
    for (int i = 0; i < places; i++)
        scaled *= 10;
    uint64_t rest = scaled < 1e18 ? (uint64_t)(scaled + 0.5) : 0;
    bool negative = number < 0 && rest > 0;
    for (; places > 0 && rest % 10 == 0; places--)
        rest /= 10;

    char *end = room->digits + sizeof room->digits;
    char *start = end;
    for (int written = 0; rest > 0 || written <= places; written++, rest /= 10) {
        if (written == places && places > 0)
            *--start = '.';
        *--start = (char)('0' + rest % 10);
    }
    if (negative)
        *--start = '-';
    return (Text){start, (size_t)(end - start)};
}
