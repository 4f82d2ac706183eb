// Real numbers as text.
#ifndef JCFG_BASE_REAL_H
#define JCFG_BASE_REAL_H

#include "base/buffer.h"

// A finite double, or with `single` a float, as Java's toString has it: with the fewest digits that
// read back as the same number, plain from 0.001 up to ten million, and else with an exponent.
void buffer_add_real(Buffer *out, double value, bool single);

#endif
