// A DOT digraph as it was read. cgraph parses it; only names, labels, `use` and `def` are kept.
#ifndef JCFG_FRONT_DOT_DIGRAPH_H
#define JCFG_FRONT_DOT_DIGRAPH_H

#include "ir/function.h"

// The limits on the file, and on the text of all its nodes and edges once defaults are applied.
// front/dot/screen.h has that on their number.
enum { MOST_DOT_BYTES = 16 << 20, MOST_DOT_TEXT_BYTES = 64 << 20 };

typedef struct {
    Text name;
    Text label; // lines, parted by newlines; empty if it has none of its own
    TextList uses;
    TextList definitions;
} DotNode;

typedef struct {
    Text name; // or empty
    LIST_OF(DotNode) nodes;
    LIST_OF(Edge) edges; // sorted by their source
} DotDigraph;

// The entry becomes node 0, and the other nodes follow in the file's order. With no `entries` it
// is the first node; with several, a new node e0 leads to them all.
bool dot_read(Arena *arena, Bytes file, TextList entries, DotDigraph *graph, Error *error);

#endif
