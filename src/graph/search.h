// The depth-first search that the other analyses start from.
#ifndef JCFG_GRAPH_SEARCH_H
#define JCFG_GRAPH_SEARCH_H

#include <stdbool.h>

#include "graph/digraph.h"

typedef struct {
    Digraph graph;
    Digraph predecessors; // unique, ascending and reached
    Nodes preorder;       // the reached nodes, as they were first visited
    Nodes postorder;      // and as they were left

    // By node; NO_NODE for one that was not reached.
    const int *number;      // its place in the preorder
    const int *last_number; // the highest number in its subtree
    const int *parent;      // NO_NODE for the root too
} Search;

// Follows each node's edges in their order.
Search search_from(Arena *arena, const Digraph *graph, int root);

static inline bool search_reached(const Search *search, int node)
{
    return search->number[node] != NO_NODE;
}

// Whether `ancestor` was on the stack while `node` was visited. A node is its own ancestor.
static inline bool search_is_ancestor(const Search *search, int ancestor, int node)
{
    return search_reached(search, node) && search->number[ancestor] <= search->number[node] &&
           search->number[node] <= search->last_number[ancestor];
}

#endif
