// Topological order, for relations that may have cycles.
#ifndef JCFG_LAYOUT_FLOW_PRECEDENCE_H
#define JCFG_LAYOUT_FLOW_PRECEDENCE_H

#include "graph/digraph.h"

// Lists all nodes, each after its targets except where that would close a cycle. Otherwise they
// keep to the `preferred` order, which is ascending if NULL.
const int *order_after_targets(Arena *arena, const Digraph *graph, const int *preferred);

#endif
