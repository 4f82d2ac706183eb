#include "analysis/subject.h"

#include "base/textmap.h"

static int count_normal_edges(const FlowGraph *flow, int block)
{
    Edges edges = flow_edges(flow, block);
    int count = 0;
    while (count < edges.count && edges.items[count].kind != EDGE_EXCEPTION)
        count++;
    return count;
}

// The ways out of a block that differ, exceptions aside.
static int count_choices(const Analysis *analysis, int block)
{
    Nodes targets = digraph_targets(&analysis->flow.graph, block);
    targets.count = count_normal_edges(&analysis->flow, block);
    if (targets.count <= 2)
        return targets.count - (targets.count == 2 && targets.items[0] == targets.items[1]);
    Arena scratch = {0};
    TextMap seen = {0};
    for (int i = 0; i < targets.count; i++)
        textmap_intern(&seen, &scratch, (Text){(const char *)&targets.items[i], sizeof(int)});
    arena_free(&scratch);
    return seen.count;
}

Metrics subject_metrics(const Subject *subject)
{
    const Analysis *analysis = &subject->analysis;
    const FlowGraph *flow = &analysis->flow;
    Metrics metrics = {.blocks = flow->block_count,
                       .edges = flow->graph.edge_count,
                       .loops = analysis->loops.count,
                       .depth = analysis->loops.depth,
                       .complexity = 1,
                       .unreachable = flow->block_count - analysis->search.preorder.count,
                       .reducible = analysis->loops.reducible};
    for (int block = 0; block < flow->block_count; block++) {
        bool is_catch = block_is_catch(&flow->blocks[block]);
        metrics.catches += is_catch;
        if (!search_reached(&analysis->search, block))
            continue;
        // McCabe's count by decisions: each further way out of a block is one, and so is a handler.
        int choices = count_choices(analysis, block);
        metrics.complexity += (choices > 1 ? choices - 1 : 0) + is_catch;
    }
    return metrics;
}
