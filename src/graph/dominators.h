// Dominators and post-dominators of any flow graph, reducible or not, in near-linear time.
#ifndef JCFG_GRAPH_DOMINATORS_H
#define JCFG_GRAPH_DOMINATORS_H

#include "base/error.h"
#include "graph/search.h"

// All frontiers together can grow with the square of the graph.
enum { MOST_FRONTIER_ENTRIES = 8000000 };

typedef struct {
    int root;
    const int *parent; // the immediate dominator; NO_NODE for the root and outside the tree
    Digraph children;  // ascending
} DominatorTree;

DominatorTree dominators_find(Arena *arena, const Search *search);

// The root is a virtual exit, numbered node_count, which follows each reached node that is marked
// in `leaves`. A node that cannot reach it lies outside the tree.
DominatorTree post_dominators_find(Arena *arena, const Search *search, const bool *leaves);

// The targets of a node are its dominance frontier, ascending. Fails past the limit.
bool frontiers_find(Arena *arena, const Search *search, const DominatorTree *tree,
                    Digraph *frontiers, Error *error);

#endif
