#include "graph/digraph.h"

#include <stdlib.h>

static int compare_ints(const void *a, const void *b)
{
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

Nodes nodes_sorted(IntList list)
{
    if (list.count > 1)
        qsort(list.items, (size_t)list.count, sizeof(int), compare_ints);
    int count = 0;
    for (int i = 0; i < list.count; i++)
        if (count == 0 || list.items[count - 1] != list.items[i])
            list.items[count++] = list.items[i];
    return (Nodes){list.items, count};
}

int nodes_find(Nodes sorted, int node)
{
    const int *found = sorted.count == 0 ? NULL
                                         : bsearch(&node, sorted.items, (size_t)sorted.count,
                                                   sizeof(int), compare_ints);
    return found ? (int)(found - sorted.items) : -1;
}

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
