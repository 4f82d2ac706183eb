// Coordinates as text. They are most of a picture, and printf takes ten times as long over them.
#ifndef JCFG_OUTPUT_GRAPHVIZ_DECIMAL_H
#define JCFG_OUTPUT_GRAPHVIZ_DECIMAL_H

#include "base/text.h"

typedef struct {
    char digits[24];
} Decimal;

// Rounded to at most `places` decimals, without zeros at the end. The result points into `room`.
Text decimal_text(Decimal *room, double number, int places);

#endif
