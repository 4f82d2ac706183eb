// A DOT digraph as a flow graph. cgraph parses it; only names, labels, `use` and `def` are kept.
#ifndef JCFG_FRONT_DOT_DIGRAPH_H
#define JCFG_FRONT_DOT_DIGRAPH_H

#include "ir/function.h"

// The limits on the file, and on the text of all its nodes and edges once defaults are applied.
// front/dot/screen.h has that on their number.
enum { MOST_DOT_BYTES = 16 << 20, MOST_DOT_TEXT_BYTES = 64 << 20 };

// The entry becomes block 0, and the other nodes follow in the file's order. With no `entries` it
// is the first node; with several, a new node e0 leads to them all. `name` is the digraph's own,
// or empty.
bool flow_read_dot(Arena *arena, Bytes file, TextList entries, FlowGraph *flow, Text *name,
                   Error *error);

#endif
