// A look at DOT text before cgraph parses it. cgraph cannot be stopped halfway, a few kilobytes
// such as `{a b ...} -> {x y ...}` can ask it for gigabytes, and its scanner keeps its state from
// one file to the next.
#ifndef JCFG_FRONT_DOT_SCREEN_H
#define JCFG_FRONT_DOT_SCREEN_H

#include "base/buffer.h"

// Each edge and each mention of a node counts once for every pair of braces around it.
enum { MOST_DOT_ITEMS = 500000 };

// cgraph forgets a name that starts with `%`, as LLVM's do, so this byte is put before it. UTF-8
// never holds it.
#define DOT_NAME_GUARD '\xff'

// Adds to `out` what cgraph is to read: one graph without comments, on the lines that it had.
// Fails on text that passes the limits, ends too soon or goes on after the graph.
bool dot_screen(Text text, Buffer *out, Error *error);

#endif
