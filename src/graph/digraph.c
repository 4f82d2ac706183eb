#include "graph/digraph.h"

Digraph digraph_from_arcs(Arena *arena, int node_count, const Arc *arcs, int arc_count)
{
    // A counting sort: each node's counter starts at the end of its edges and ends at their start.
    int *first_edge = ARENA_NEW(arena, int, node_count + 1);
    for (int i = 0; i < arc_count; i++)
        first_edge[arcs[i].from]++;
    for (int node = 0; node < node_count; node++)
        first_edge[node + 1] += first_edge[node];

    int *target = ARENA_NEW(arena, int, arc_count);
    for (int i = arc_count - 1; i >= 0; i--)
        target[--first_edge[arcs[i].from]] = arcs[i].to;
    return (Digraph){node_count, arc_count, first_edge, target};
}
