// The loop forest: nested strongly connected regions, each headed by its first-visited node.
#ifndef JCFG_GRAPH_LOOPS_H
#define JCFG_GRAPH_LOOPS_H

#include "graph/search.h"

enum { NO_LOOP = -1 };

typedef struct {
    int header;
    int parent;       // a loop's index, or NO_LOOP
    int depth;        // 1 for an outermost loop
    int size;         // in nodes, those of inner loops included
    int back_edges;   // repeats count
    Nodes latches;    // where they come from: unique, ascending
    bool irreducible; // it has an entry besides the header
} Loop;

typedef struct {
    const Loop *loops; // by ascending header
    int count;
    int depth;                 // of the deepest
    bool reducible;            // no loop is irreducible
    const int *innermost;      // by node: the smallest loop that holds it, or NO_LOOP
    const bool *is_side_entry; // by node: an edge enters a loop here, past that loop's header
    const bool *is_back_edge;  // by edge
} LoopForest;

// `makes_no_loop` marks, by edge, self-edges that are to be ignored; it may be NULL.
LoopForest loops_find(Arena *arena, const Search *search, const bool *makes_no_loop);

// The loop that `node` heads, or NULL.
const Loop *loop_headed_by(const LoopForest *forest, int node);

// The targets of i are the nodes of loop i, ascending. Their total is the sum of all sizes.
Digraph loops_members(Arena *arena, const Search *search, const LoopForest *forest);

#endif
