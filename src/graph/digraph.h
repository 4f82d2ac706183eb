// A directed graph over the numbers 0 to node_count - 1, in two flat arrays. It never changes
// once built. As a flow graph, its entry is node 0.
#ifndef JCFG_GRAPH_DIGRAPH_H
#define JCFG_GRAPH_DIGRAPH_H

#include "base/arena.h"

enum { NO_NODE = -1, ENTRY_NODE = 0 };

typedef struct {
    const int *items;
    int count;
} Nodes;

// The numbers in a list, ascending and each once. It reorders the list.
Nodes nodes_sorted(IntList list);

// The place of `node` among ascending numbers, or -1.
int nodes_find(Nodes sorted, int node);

// The edges out of node n are numbered first_edge[n] to first_edge[n + 1] - 1. They are ordered,
// and may repeat a target.
typedef struct {
    int node_count;
    int edge_count;
    const int *first_edge;
    const int *target;
} Digraph;

typedef struct {
    int from;
    int to;
} Arc;

typedef LIST_OF(Arc) ArcList;

// Arcs that leave the same node keep their order.
Digraph digraph_from_arcs(Arena *arena, int node_count, const Arc *arcs, int arc_count);

static inline Nodes digraph_targets(const Digraph *graph, int node)
{
    int first = graph->first_edge[node];
    return (Nodes){graph->target + first, graph->first_edge[node + 1] - first};
}

#endif
