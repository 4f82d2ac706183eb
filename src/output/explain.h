// The worked solution, as text in Allen's notation.
#ifndef JCFG_OUTPUT_EXPLAIN_H
#define JCFG_OUTPUT_EXPLAIN_H

#include "analysis/subject.h"
#include "base/buffer.h"

// Runs the analyses that it explains. Fails, adding nothing, if the text would pass its limit.
bool explain_write(Arena *arena, Subject *subject, const Style *style, Buffer *out, Error *error);

#endif
