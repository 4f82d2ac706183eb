// Poses liveness and reaching definitions as problems for the solvers of src/graph.
//
// An exception may strike before any instruction of a covered block. So an exception edge kills
// nothing: backwards it carries all that is live at the handler, and forwards all that reached the
// block and all that the block defines before its last instruction.
#include "analysis/dataflow.h"

#include "analysis/accesses.h"

// The sets that each problem keeps for every node, beside the solver's.
enum { SETS_PER_NODE = 4 };

static bool ends_with(const FlowGraph *flow, int block, Action action)
{
    const Instruction *last = block_last(&flow->blocks[block]);
    return last && instruction_action(last) == action;
}

// A `ret` may return behind any `jsr`. One node between them saves an edge for every pair. Its
// edges follow each block's own, which keep their places.
static Search search_with_returns(Arena *arena, const FlowGraph *flow, const Search *search)
{
    int hub = flow->block_count;
    ArcList arcs = {0};
    for (int i = 0; i < flow->graph.edge_count; i++)
        LIST_ADD(arena, arcs, (Arc){flow->edges[i].from, flow->edges[i].to});
    for (int block = 0; block < flow->block_count; block++) {
        const Edge *next = flow_edge_of_kind(flow, block, EDGE_NEXT);
        if (ends_with(flow, block, ACTION_RET))
            LIST_ADD(arena, arcs, (Arc){block, hub});
        else if (next && ends_with(flow, block, ACTION_JSR) && search_reached(search, block))
            LIST_ADD(arena, arcs, (Arc){hub, next->to});
    }
    Digraph graph = digraph_from_arcs(arena, hub + 1, arcs.items, arcs.count);
    return search_from(arena, &graph, ENTRY_NODE);
}

Dataflow dataflow_begin(Arena *arena, const FlowGraph *flow, const Search *search)
{
    bool returns = false;
    for (int i = 0; i < search->preorder.count && !returns; i++)
        returns = ends_with(flow, search->preorder.items[i], ACTION_RET);
    Search *own = ARENA_NEW(arena, Search, 1);
    *own = returns ? search_with_returns(arena, flow, search) : *search;
    Dataflow dataflow = {.search = own};
    variables_collect(arena, flow, own, &dataflow);
    return dataflow;
}

static bool is_exception_edge(const FlowGraph *flow, int node, int place)
{
    if (node == flow->block_count)
        return false;
    Edges edges = flow_edges(flow, node);
    return place < edges.count && edges.items[place].kind == EDGE_EXCEPTION;
}

// Gives the edges out of `node` their transfers.
static void set_transfers(const FlowGraph *flow, const Digraph *graph, int node, Transfer normal,
                          Transfer exceptional, Transfer *transfers)
{
    int first = graph->first_edge[node];
    for (int edge = first; edge < graph->first_edge[node + 1]; edge++)
        transfers[edge] = is_exception_edge(flow, node, edge - first) ? exceptional : normal;
}

static int64_t count_members(const BitSet *sets, int count)
{
    int64_t total = 0;
    for (int i = 0; i < count; i++)
        total += bitset_count(sets[i]);
    return total;
}

static bool members_fit(int64_t count, const char *what, Error *error)
{
    return count <= MOST_SET_MEMBERS ||
           FAIL(error, "its lists of %s pass the limit of %d entries", what, MOST_SET_MEMBERS);
}

static Equations pose_liveness(Arena *arena, const FlowGraph *flow, const Dataflow *dataflow)
{
    const Digraph *graph = &dataflow->search->graph;
    int size = dataflow->variable_count;
    BitSet none = bitset_new(arena, size);
    const BitSet *used = bitsets_new(arena, graph->node_count, size);
    const BitSet *defined = bitsets_new(arena, graph->node_count, size);
    Transfer *transfers = ARENA_NEW(arena, Transfer, graph->edge_count);
    for (int node = 0; node < graph->node_count; node++) {
        for (int i = 0; i < dataflow->accesses[node].count; i++) {
            Access access = dataflow->accesses[node].items[i];
            if (access.definition != NO_DEFINITION)
                bitset_add(defined[node], access.variable);
            else if (!bitset_has(defined[node], access.variable))
                bitset_add(used[node], access.variable);
        }
        set_transfers(flow, graph, node, (Transfer){none, defined[node]}, (Transfer){none, none},
                      transfers);
    }
    return (Equations){{dataflow->search, BACKWARD, size, transfers, used}, used, defined};
}

// Walks back through a block from `live`, which it changes. `pinned` is live all through it.
static void mark_dead_stores(Accesses accesses, BitSet live, BitSet pinned, BitSet dead)
{
    for (int i = accesses.count - 1; i >= 0; i--) {
        Access access = accesses.items[i];
        if (access.definition == NO_DEFINITION)
            bitset_add(live, access.variable);
        else if (!bitset_has(live, access.variable))
            bitset_add(dead, access.definition);
        else if (!bitset_has(pinned, access.variable))
            bitset_remove(live, access.variable);
    }
}

static void find_live_out_and_dead(Arena *arena, const FlowGraph *flow, Dataflow *dataflow)
{
    const Search *search = dataflow->search;
    dataflow->live_out = bitsets_new(arena, search->graph.node_count, dataflow->variable_count);
    dataflow->dead = bitset_new(arena, dataflow->definition_count);
    BitSet live = bitset_new(arena, dataflow->variable_count);
    BitSet at_handlers = bitset_new(arena, dataflow->variable_count);
    for (int turn = 0; turn < search->preorder.count; turn++) {
        int node = search->preorder.items[turn];
        Nodes targets = digraph_targets(&search->graph, node);
        bitset_clear(at_handlers);
        for (int i = 0; i < targets.count; i++) {
            bitset_unite(dataflow->live_out[node], dataflow->live_in[targets.items[i]]);
            if (is_exception_edge(flow, node, i))
                bitset_unite(at_handlers, dataflow->live_in[targets.items[i]]);
        }
        bitset_copy(live, dataflow->live_out[node]);
        mark_dead_stores(dataflow->accesses[node], live, at_handlers, dataflow->dead);
    }
}

bool dataflow_find_liveness(Arena *arena, const FlowGraph *flow, Dataflow *dataflow, Error *error)
{
    int node_count = dataflow->search->graph.node_count;
    if (!sets_fit((int64_t)SETS_PER_NODE * node_count, dataflow->variable_count, error))
        return false;
    dataflow->liveness = pose_liveness(arena, flow, dataflow);
    dataflow->live_in = solve_by_iteration(arena, &dataflow->liveness.problem, NULL, error);
    if (!dataflow->live_in)
        return false;
    find_live_out_and_dead(arena, flow, dataflow);
    return members_fit(count_members(dataflow->live_in, node_count) +
                           count_members(dataflow->live_out, node_count),
                       "live variables", error);
}

// The targets of a variable are its definitions.
static Digraph index_definitions(Arena *arena, const Dataflow *dataflow)
{
    Arc *arcs = ARENA_NEW(arena, Arc, dataflow->definition_count);
    for (int i = 0; i < dataflow->definition_count; i++)
        arcs[i] = (Arc){dataflow->definitions[i].variable, i};
    return digraph_from_arcs(arena, dataflow->variable_count, arcs, dataflow->definition_count);
}

// Walks back, so that the first definition it meets of each variable is the one that lasts.
static void find_gen_and_kill(Accesses accesses, const Digraph *definitions_of, Transfer normal,
                              BitSet before_last)
{
    for (int i = accesses.count - 1; i >= 0; i--) {
        Access access = accesses.items[i];
        if (access.definition == NO_DEFINITION)
            continue;
        if (!access.is_last)
            bitset_add(before_last, access.definition);
        if (bitset_has(normal.kill, access.definition))
            continue;
        bitset_add(normal.gen, access.definition);
        Nodes rivals = digraph_targets(definitions_of, access.variable);
        for (int rival = 0; rival < rivals.count; rival++)
            if (rivals.items[rival] != access.definition)
                bitset_add(normal.kill, rivals.items[rival]);
    }
}

static const BitSet *seed_parameters(Arena *arena, const Dataflow *dataflow, BitSet none)
{
    BitSet *seeds = ARENA_NEW(arena, BitSet, dataflow->search->graph.node_count);
    for (int node = 0; node < dataflow->search->graph.node_count; node++)
        seeds[node] = none;
    seeds[ENTRY_NODE] = bitset_new(arena, dataflow->definition_count);
    for (int i = 0; i < dataflow->definition_count && dataflow->definitions[i].block == NO_NODE;
         i++)
        bitset_add(seeds[ENTRY_NODE], i);
    return seeds;
}

static Equations pose_reaching(Arena *arena, const FlowGraph *flow, const Dataflow *dataflow)
{
    const Digraph *graph = &dataflow->search->graph;
    int size = dataflow->definition_count;
    Digraph definitions_of = index_definitions(arena, dataflow);
    BitSet none = bitset_new(arena, size);
    BitSet *gen = ARENA_NEW(arena, BitSet, graph->node_count);
    BitSet *kill = ARENA_NEW(arena, BitSet, graph->node_count);
    Transfer *transfers = ARENA_NEW(arena, Transfer, graph->edge_count);
    for (int node = 0; node < graph->node_count; node++) {
        const BitSet *own = bitsets_new(arena, 3, size);
        Transfer normal = {gen[node] = own[0], kill[node] = own[1]};
        find_gen_and_kill(dataflow->accesses[node], &definitions_of, normal, own[2]);
        set_transfers(flow, graph, node, normal, (Transfer){own[2], none}, transfers);
    }
    Problem problem = {dataflow->search, FORWARD, size, transfers,
                       seed_parameters(arena, dataflow, none)};
    return (Equations){problem, gen, kill};
}

bool dataflow_find_reaching(Arena *arena, const FlowGraph *flow, const DerivedSequence *sequence,
                            Dataflow *dataflow, Error *error)
{
    int node_count = dataflow->search->graph.node_count;
    if (!sets_fit((int64_t)SETS_PER_NODE * node_count, dataflow->definition_count, error))
        return false;
    dataflow->reaching = pose_reaching(arena, flow, dataflow);
    const Problem *problem = &dataflow->reaching.problem;

    // The intervals know nothing of the way back from a subroutine.
    if (sequence && node_count == flow->block_count)
        dataflow->by_intervals = solve_by_intervals(arena, problem, sequence);
    dataflow->reach_in = dataflow->by_intervals ? dataflow->by_intervals[0].sets
                                                : solve_by_iteration(arena, problem, NULL, error);
    return dataflow->reach_in && members_fit(count_members(dataflow->reach_in, node_count),
                                             "reaching definitions", error);
}
