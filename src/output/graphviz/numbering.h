// Ids for the objects of a graph, in the order of their creation. Left to itself, libcgraph takes
// the address of a name for its id, and older versions draw and write subgraphs in the order of
// their ids: the output would depend on the state of the heap.
#ifndef JCFG_OUTPUT_GRAPHVIZ_NUMBERING_H
#define JCFG_OUTPUT_GRAPHVIZ_NUMBERING_H

#include <cgraph.h>

#include "base/arena.h"

// An empty digraph, which must be closed before the arena is reset.
Agraph_t *numbering_open_graph(Arena *arena, char *name);

#endif
