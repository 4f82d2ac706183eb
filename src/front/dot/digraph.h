// A DOT digraph as it was read. cgraph parses it; only names, labels, `use` and `def` are kept.
//
//     screen.c   bounds what cgraph will be asked to do
//     digraph.c  copies what is visible out of cgraph, and label.c reads the labels
//     dumps.c    makes a graph of each function, if a compiler wrote the file
//     entry.c    finds where control starts
//     body.c     gives the nodes their statements, when someone asks
#ifndef JCFG_FRONT_DOT_DIGRAPH_H
#define JCFG_FRONT_DOT_DIGRAPH_H

#include "ir/body.h"

// The limits on the file, and on the text of all its nodes and edges once defaults are applied.
// front/dot/screen.h has that on their number.
enum { MOST_DOT_BYTES = 16 << 20, MOST_DOT_TEXT_BYTES = 64 << 20 };

typedef struct {
    Text name;
    Text label; // lines, parted by newlines; empty if it has none of its own
    TextList uses;
    TextList definitions;
    TextList late_uses; // those of its edges
    Text cluster;       // the name of an outermost subgraph that holds it, or nothing
} DotNode;

typedef struct {
    Text name; // or empty
    LIST_OF(DotNode) nodes;
    LIST_OF(Edge) edges; // sorted by their source
    TextList ports;      // by edge: where it leaves its tail. Only dot_read gives them.
    bool is_dump;
} DotDigraph;

typedef LIST_OF(DotDigraph) DotDigraphs;

// The nodes and edges are in the file's order.
bool dot_read(Arena *arena, Bytes file, DotDigraph *graph, Error *error);

// The functions in a dump of GCC's or LLVM's, with the entry first; or else the graph as it is.
DotDigraphs dot_functions(Arena *arena, DotDigraph graph);

// Moves the entry to the front. With several `entries`, a new node e0 leads to them all. With none,
// it may be in doubt: then `warning` is set.
bool dot_choose_entry(Arena *arena, DotDigraph *graph, TextList entries, Text *warning,
                      Error *error);

// `function` is made of the graph's nodes.
Body dot_body(Arena *arena, const DotDigraph *graph, const Function *function);

// Where the edges of each node begin, and where they lead.
Digraph dot_adjacency(Arena *arena, const DotDigraph *graph);

// The graph of these nodes, in this order. No edge may leave them. `ids` is room for a number for
// each node of `graph`.
DotDigraph dot_select(Arena *arena, const DotDigraph *graph, const Digraph *adjacency, Nodes nodes,
                      int *ids);

#endif
