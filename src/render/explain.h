// The worked solution, as text in Allen's notation.
#ifndef JCFG_RENDER_EXPLAIN_H
#define JCFG_RENDER_EXPLAIN_H

#include "base/buffer.h"
#include "render/subject.h"

// Runs the analyses that it explains. Fails, adding nothing, if the text would pass its limit.
bool explain_write(Arena *arena, Subject *subject, const Style *style, Buffer *out, Error *error);

#endif
