#include "layout/flow/topological.h"

#include <stdbool.h>

// The postorder of a depth-first search from each node in turn.
const int *order_after_targets(Arena *arena, const Digraph *graph, const int *preferred)
{
    int *order = ARENA_NEW(arena, int, graph->node_count);
    int *stack = ARENA_NEW(arena, int, graph->node_count);
    int *followed = ARENA_NEW(arena, int, graph->node_count);
    bool *seen = ARENA_NEW(arena, bool, graph->node_count);
    int listed = 0;
    for (int i = 0; i < graph->node_count; i++) {
        int depth = 0;
        int next = preferred ? preferred[i] : i;
        do {
            if (!seen[next]) {
                seen[next] = true;
                stack[depth++] = next;
            }
            for (; depth > 0; depth--) {
                int node = stack[depth - 1];
                Nodes targets = digraph_targets(graph, node);
                if (followed[node] < targets.count) {
                    next = targets.items[followed[node]++];
                    break;
                }
                order[listed++] = node;
            }
        } while (depth > 0);
    }
    return order;
}
