#include "ir/function.h"

FlowGraph flow_assemble(Arena *arena, const Code *code, const Block *blocks, int block_count,
                        const Edge *edges, int edge_count)
{
    int *first_edge = arena_uninitialized(arena, (size_t)block_count + 1, sizeof(int));
    int *target = arena_uninitialized(arena, (size_t)edge_count, sizeof(int));
    int edge = 0;
    for (int block = 0; block <= block_count; block++) {
        first_edge[block] = edge;
        for (; edge < edge_count && edges[edge].from == block; edge++)
            target[edge] = edges[edge].to;
    }
    // Even without edges, flow_edges needs an array to point into.
    edges = edges ? edges : ARENA_NEW(arena, Edge, 1);
    Digraph graph = {block_count, edge_count, first_edge, target};
    return (FlowGraph){code, blocks, block_count, edges, graph};
}

const Instruction *block_last(const Block *block)
{
    return block->instruction_count > 0 ? &block->instructions[block->instruction_count - 1] : NULL;
}

const Edge *flow_edge_of_kind(const FlowGraph *flow, int block, EdgeKind kind)
{
    Edges edges = flow_edges(flow, block);
    for (int i = 0; i < edges.count; i++)
        if (edges.items[i].kind == kind)
            return &edges.items[i];
    return NULL;
}

bool type_catches_all(Text type)
{
    return type.length == 0 || text_equal(type, TEXT("java/lang/Throwable"));
}

bool flow_block_leaves(const FlowGraph *flow, int block)
{
    Edges edges = flow_edges(flow, block);
    const Instruction *last = block_last(&flow->blocks[block]);
    if (!last)
        return edges.count == 0;
    if (instruction_action(last) != ACTION_THROW)
        return instruction_action(last) == ACTION_RETURN;
    // No edge follows that of a catch-all.
    return edges.count == 0 || !type_catches_all(edges.items[edges.count - 1].label);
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
