#include "analysis/analysis.h"

#include <limits.h>

// Compilers let the handler of a `finally` or `synchronized` cover itself, which nobody calls a
// loop. NULL if there is no such edge.
static const bool *find_self_covering_edges(Arena *arena, const FlowGraph *flow)
{
    bool *marks = NULL;
    for (int i = 0; i < flow->graph.edge_count; i++) {
        const Edge *edge = &flow->edges[i];
        if (edge->kind != EDGE_EXCEPTION || edge->from != edge->to)
            continue;
        if (!marks)
            marks = ARENA_NEW(arena, bool, flow->graph.edge_count);
        marks[i] = true;
    }
    return marks;
}

Analysis analysis_begin(Arena *arena, const FlowGraph *flow)
{
    Analysis analysis = {.flow = *flow, .search = search_from(arena, &flow->graph, ENTRY_NODE)};
    analysis.loops = loops_find(arena, &analysis.search, find_self_covering_edges(arena, flow));
    return analysis;
}

// The entry and its post-dominators, but for the virtual exit.
static Nodes find_articulation(Arena *arena, const DominatorTree *post_dominators)
{
    const int *parent = post_dominators->parent;
    IntList nodes = {0};
    for (int block = ENTRY_NODE; parent[block] != NO_NODE; block = parent[block])
        LIST_ADD(arena, nodes, block);
    return (Nodes){nodes.items, nodes.count};
}

static void add_post_dominators(Arena *arena, Analysis *analysis)
{
    bool *leaves = ARENA_NEW(arena, bool, analysis->flow.block_count);
    for (int block = 0; block < analysis->flow.block_count; block++)
        leaves[block] = flow_block_leaves(&analysis->flow, block);
    analysis->post_dominators = post_dominators_find(arena, &analysis->search, leaves);
    analysis->articulation = find_articulation(arena, &analysis->post_dominators);
}

static bool add_loop_members(Arena *arena, Analysis *analysis, Error *error)
{
    int64_t total = 0;
    for (int i = 0; i < analysis->loops.count; i++)
        total += analysis->loops.loops[i].size;
    if (total > MOST_LOOP_MEMBERS)
        return FAIL(error,
                    "loops nest too deeply: at depth %d their lists pass the limit of %d blocks",
                    analysis->loops.depth, MOST_LOOP_MEMBERS);
    analysis->loop_members = loops_members(arena, &analysis->search, &analysis->loops);
    return true;
}

static bool add_dataflow(Arena *arena, Analysis *analysis, unsigned need, Error *error)
{
    const FlowGraph *flow = &analysis->flow;
    Dataflow *dataflow = &analysis->dataflow;
    if (!dataflow->search)
        *dataflow = dataflow_begin(arena, flow, &analysis->search);
    if (need == NEED_LIVENESS)
        return dataflow_find_liveness(arena, flow, dataflow, error);
    const DerivedSequence *sequence = analysis->loops.reducible ? &analysis->intervals : NULL;
    return dataflow_find_reaching(arena, flow, sequence, dataflow, error);
}

// `need` is one flag.
static bool add_part(Arena *arena, Analysis *analysis, unsigned need, Error *error)
{
    const Search *search = &analysis->search;
    switch (need) {
    case NEED_DOMINATORS:
        analysis->dominators = dominators_find(arena, search);
        return true;
    case NEED_POST_DOMINATORS:
        add_post_dominators(arena, analysis);
        return true;
    case NEED_FRONTIERS:
        return frontiers_find(arena, search, &analysis->dominators, &analysis->frontiers, error);
    case NEED_LOOP_MEMBERS:
        return add_loop_members(arena, analysis, error);
    case NEED_DERIVED_SEQUENCE:
        return intervals_derive(arena, search, INT_MAX, &analysis->intervals, error);
    case NEED_FIRST_INTERVALS:
        return (analysis->done & NEED_DERIVED_SEQUENCE) ||
               intervals_derive(arena, search, 1, &analysis->intervals, error);
    case NEED_INTERVAL_FACTS:
        analysis->interval_facts =
            interval_facts_find(arena, search, &analysis->dominators, analysis->intervals.orders);
        return true;
    default:
        return add_dataflow(arena, analysis, need, error);
    }
}

static unsigned with_prerequisites(const Analysis *analysis, unsigned needs)
{
    if ((needs & NEED_REACHING) && analysis->loops.reducible)
        needs |= NEED_DERIVED_SEQUENCE;
    if (needs & (NEED_FRONTIERS | NEED_INTERVAL_FACTS))
        needs |= NEED_DOMINATORS;
    if (needs & (NEED_DERIVED_SEQUENCE | NEED_INTERVAL_FACTS))
        needs |= NEED_FIRST_INTERVALS;
    return needs;
}

bool analysis_require(Arena *arena, Analysis *analysis, unsigned needs, Error *error)
{
    // The flags ascend so that each part comes after those that it builds on.
    unsigned missing = with_prerequisites(analysis, needs) & ~analysis->done;
    for (unsigned need = 1; need <= missing; need <<= 1) {
        if (!(missing & need))
            continue;
        if (!add_part(arena, analysis, need, error))
            return false;
        analysis->done |= need;
    }
    return true;
}
