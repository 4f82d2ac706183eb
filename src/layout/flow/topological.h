// Topological order, for relations that may have cycles. A depth-first search finishes a node after
// all that it leads to, unless that is still on the stack, which means a cycle.
#ifndef JCFG_LAYOUT_FLOW_TOPOLOGICAL_H
#define JCFG_LAYOUT_FLOW_TOPOLOGICAL_H

#include "graph/digraph.h"

// Lists all nodes, each after its targets except where that would close a cycle. Otherwise they
// keep to the `preferred` order, which is ascending if NULL.
const int *order_after_targets(Arena *arena, const Digraph *graph, const int *preferred);

#endif
