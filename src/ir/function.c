#include "ir/function.h"

#include "graph/search.h"

Function function_assemble(Arena *arena, const Function *model, const Block *blocks,
                           int block_count, const Edge *edges, int edge_count)
{
    int *first_edge = arena_uninitialized(arena, (size_t)block_count + 1, sizeof(int));
    int *target = arena_uninitialized(arena, (size_t)edge_count, sizeof(int));
    int edge = 0;
    for (int block = 0; block <= block_count; block++) {
        first_edge[block] = edge;
        for (; edge < edge_count && edges[edge].from == block; edge++)
            target[edge] = edges[edge].to;
    }
    Function function = *model;
    function.blocks = blocks;
    function.block_count = block_count;
    // Even without edges, function_edges needs an array to point into.
    function.edges = edges ? edges : ARENA_NEW(arena, Edge, 1);
    function.graph = (Digraph){block_count, edge_count, first_edge, target};
    return function;
}

void blocks_number_parts(Arena *arena, Block *blocks, int count)
{
    int *ids = arena_uninitialized(arena, (size_t)count, sizeof(int));
    for (int id = 0; id < count; id++) {
        ids[id] = id;
        blocks[id].parts = (Nodes){&ids[id], 1};
    }
}

const Edge *function_edge_of_kind(const Function *function, int block, EdgeKind kind)
{
    Edges edges = function_edges(function, block);
    for (int i = 0; i < edges.count; i++)
        if (edges.items[i].kind == kind)
            return &edges.items[i];
    return NULL;
}

Digraph function_with_returns(Arena *arena, const Function *function)
{
    int hub = function->block_count;
    int first_ret = 0;
    while (first_ret < hub && function->blocks[first_ret].ending != ENDS_IN_RET)
        first_ret++;
    if (first_ret == hub)
        return function->graph;

    Search search = search_from(arena, &function->graph, ENTRY_NODE);
    ArcList arcs = {0};
    for (int i = 0; i < function->graph.edge_count; i++)
        LIST_ADD(arena, arcs, (Arc){function->edges[i].from, function->edges[i].to});
    bool returns = false;
    for (int block = 0; block < hub; block++) {
        Ending ending = function->blocks[block].ending;
        const Edge *next = function_edge_of_kind(function, block, EDGE_NEXT);
        if (ending == ENDS_IN_RET)
            LIST_ADD(arena, arcs, (Arc){block, hub});
        else if (ending == ENDS_IN_JSR && next && search_reached(&search, block))
            LIST_ADD(arena, arcs, (Arc){hub, next->to});
        returns |= ending == ENDS_IN_RET && search_reached(&search, block);
    }
    return returns ? digraph_from_arcs(arena, hub + 1, arcs.items, arcs.count) : function->graph;
}

bool function_is_exception_edge(const Function *function, int node, int place)
{
    if (node == function->block_count)
        return false;
    Edges edges = function_edges(function, node);
    return place < edges.count && edges.items[place].kind == EDGE_EXCEPTION;
}

const char *edge_kind_name(EdgeKind kind)
{
    static const char *const names[] = {
        [EDGE_NEXT] = "next", [EDGE_FALSE] = "false",         [EDGE_TRUE] = "true",
        [EDGE_GOTO] = "goto", [EDGE_CASE] = "case",           [EDGE_DEFAULT] = "default",
        [EDGE_JSR] = "jsr",   [EDGE_EXCEPTION] = "exception",
    };
    return names[kind];
}
