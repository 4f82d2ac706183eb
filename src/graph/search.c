#include "graph/search.h"

static Digraph find_predecessors(Arena *arena, const Search *search)
{
    const Digraph *graph = &search->graph;
    Arc *arcs = arena_uninitialized(arena, (size_t)graph->edge_count, sizeof(Arc));
    int *latest_predecessor = arena_ints(arena, graph->node_count, NO_NODE);
    int arc_count = 0;
    for (int node = 0; node < graph->node_count; node++) {
        if (!search_reached(search, node))
            continue;
        Nodes targets = digraph_targets(graph, node);
        for (int i = 0; i < targets.count; i++) {
            if (latest_predecessor[targets.items[i]] != node)
                arcs[arc_count++] = (Arc){targets.items[i], node};
            latest_predecessor[targets.items[i]] = node;
        }
    }
    return digraph_from_arcs(arena, graph->node_count, arcs, arc_count);
}

Search search_from(Arena *arena, const Digraph *graph, int root)
{
    // Most methods are a single block.
    static const int zero[] = {0};
    static const int none[] = {NO_NODE};
    if (graph->node_count == 1 && graph->edge_count == 0)
        return (Search){*graph, *graph, {zero, 1}, {zero, 1}, zero, zero, none};

    int *preorder = arena_ints(arena, graph->node_count, NO_NODE);
    int *postorder = arena_ints(arena, graph->node_count, NO_NODE);
    int *number = arena_ints(arena, graph->node_count, NO_NODE);
    int *last_number = arena_ints(arena, graph->node_count, NO_NODE);
    int *parent = arena_ints(arena, graph->node_count, NO_NODE);
    int *edges_followed = arena_ints(arena, graph->node_count, 0);
    int visited = 0;
    int left = 0;

    // The chain of parents is the stack.
    for (int node = root; node != NO_NODE;) {
        if (number[node] == NO_NODE) {
            number[node] = visited;
            preorder[visited++] = node;
        }
        Nodes targets = digraph_targets(graph, node);
        if (edges_followed[node] == targets.count) {
            last_number[node] = visited - 1;
            postorder[left++] = node;
            node = parent[node];
            continue;
        }
        int target = targets.items[edges_followed[node]++];
        if (number[target] == NO_NODE) {
            parent[target] = node;
            node = target;
        }
    }

    Search search = {.graph = *graph,
                     .preorder = {preorder, visited},
                     .postorder = {postorder, left},
                     .number = number,
                     .last_number = last_number,
                     .parent = parent};
    search.predecessors = find_predecessors(arena, &search);
    return search;
}
