// Intervals as the paper words them, on sets of blocks. At every order, a node goes by the first
// block of its header.
#include "check.h"
#include "naive.h"

// The graph of one order. A block that stands for no node has no edges here.
static Digraph graph_of_nodes(Arena *arena, const Function *flow, const int *node_of, bool is_first)
{
    ArcList arcs = {0};
    for (int i = 0; i < flow->graph.edge_count; i++) {
        Arc arc = {node_of[flow->edges[i].from], node_of[flow->edges[i].to]};
        if (arc.from != NO_NODE && (is_first || arc.from != arc.to))
            LIST_ADD(arena, arcs, arc);
    }
    return digraph_from_arcs(arena, flow->block_count, arcs.items, arcs.count);
}

static int count_within(Nodes nodes, const int *header_of, int header)
{
    int count = 0;
    for (int i = 0; i < nodes.count; i++)
        count += header_of[nodes.items[i]] == header;
    return count;
}

// Step 2, which holds vacuously for the entry.
static void grow_naively(const Digraph *predecessors, int *header_of, int header)
{
    header_of[header] = header;
    for (bool grew = true; grew;) {
        grew = false;
        for (int node = ENTRY_NODE + 1; node < predecessors->node_count; node++) {
            Nodes before = digraph_targets(predecessors, node);
            if (header_of[node] != header && before.count > 0 &&
                count_within(before, header_of, header) == before.count) {
                header_of[node] = header;
                grew = true;
            }
        }
    }
}

// Procedure A. It takes the newest header first, so that agreement also proves Assertion 14: the
// order of H does not matter.
static const int *partition_naively(Arena *arena, const Digraph *graph)
{
    Digraph predecessors = reversed(arena, graph);
    int *header_of = arena_ints(arena, graph->node_count, NO_NODE);
    bool *in_h = ARENA_NEW(arena, bool, graph->node_count);
    IntList unprocessed = {0};
    LIST_ADD(arena, unprocessed, ENTRY_NODE);
    in_h[ENTRY_NODE] = true;
    while (unprocessed.count > 0) {
        int header = unprocessed.items[--unprocessed.count];
        grow_naively(&predecessors, header_of, header);
        for (int node = 0; node < graph->node_count; node++) {
            if (!in_h[node] && header_of[node] != header &&
                count_within(digraph_targets(&predecessors, node), header_of, header) > 0) {
                LIST_ADD(arena, unprocessed, node);
                in_h[node] = true;
            }
        }
    }
    return header_of;
}

static void check_partition(Arena *arena, const Partition *partition, const int *node_of, int count)
{
    int headers = 0;
    for (int block = 0; block < count; block++) {
        int interval = partition->interval_of_block[block];
        CHECK_INT(interval == NO_NODE ? NO_NODE : partition->intervals[interval].blocks.items[0],
                  node_of[block]);
        headers += node_of[block] == block;
    }
    CHECK_INT(partition->count, headers);
    for (int i = 0; i < partition->count; i++) {
        Nodes blocks = partition->intervals[i].blocks;
        bool *expected = ARENA_NEW(arena, bool, count);
        for (int block = 0; block < count; block++)
            expected[block] = node_of[block] == blocks.items[0];
        check_same_nodes(arena, count, blocks, expected);
    }
}

static void check_sequence(Arena *arena, const Analysis *analysis)
{
    const Function *flow = &analysis->function;
    const bool *reached = reached_from(arena, &flow->graph, ENTRY_NODE, NULL, NO_NODE);
    int *node_of = ARENA_NEW(arena, int, flow->block_count);
    for (int block = 0; block < flow->block_count; block++)
        node_of[block] = reached[block] ? block : NO_NODE;

    Digraph graph = graph_of_nodes(arena, flow, node_of, true);
    for (int order = 1;; order++) {
        const int *header_of = partition_naively(arena, &graph);
        for (int block = 0; block < flow->block_count; block++)
            node_of[block] = reached[block] ? header_of[node_of[block]] : NO_NODE;
        CHECK(order <= analysis->intervals.order_count);
        check_partition(arena, &analysis->intervals.orders[order - 1], node_of, flow->block_count);

        // Nodes cannot merge without losing an edge.
        Digraph derived = graph_of_nodes(arena, flow, node_of, false);
        if (derived.edge_count == 0 || derived.edge_count == graph.edge_count) {
            CHECK_INT(analysis->intervals.order_count, order);
            CHECK_INT(analysis->intervals.reducible, derived.edge_count == 0);
            return;
        }
        graph = derived;
    }
}

static bool is_exit(const Digraph *graph, const bool *inside, int node)
{
    Nodes targets = digraph_targets(graph, node);
    for (int i = 0; i < targets.count; i++)
        if (!inside[targets.items[i]])
            return true;
    return targets.count == 0;
}

static bool meets(Nodes nodes, const bool *flags)
{
    for (int i = 0; i < nodes.count; i++)
        if (flags[nodes.items[i]])
            return true;
    return false;
}

// `actual` is the flagged members, in their order.
static void check_sublist(Nodes actual, Nodes members, const bool *flags)
{
    int count = 0;
    for (int i = 0; i < members.count; i++)
        if (flags[members.items[i]])
            CHECK(count < actual.count && actual.items[count++] == members.items[i]);
    CHECK_INT(actual.count, count);
}

static void check_facts(Arena *arena, const Digraph *graph, Nodes members,
                        const IntervalFacts *facts)
{
    int header = members.items[0];
    const bool *inside = flags_of(arena, graph->node_count, members);
    bool *latches = ARENA_NEW(arena, bool, graph->node_count);
    bool *exits = ARENA_NEW(arena, bool, graph->node_count);
    bool *articulation = ARENA_NEW(arena, bool, graph->node_count);
    bool *region = ARENA_NEW(arena, bool, graph->node_count);
    for (int i = 0; i < members.count; i++) {
        int node = members.items[i];
        latches[node] = has_arc(graph, node, header);
        exits[node] = is_exit(graph, inside, node);
        articulation[node] = facts->exits.count > 0 &&
                             !meets(facts->exits, reached_from(arena, graph, header, inside, node));
        region[node] = meets(facts->latches, reached_from(arena, graph, node, inside, NO_NODE));
    }
    check_sublist(facts->latches, members, latches);
    check_sublist(facts->exits, members, exits);
    check_sublist(facts->articulation, members, articulation);
    check_sublist(facts->region, members, region);
    CHECK_INT(facts->two_terminal, facts->exits.count == 1);
}

static void check_tables(Arena *arena, const Digraph *graph, Nodes members,
                         const IntervalTables *tables)
{
    int header = members.items[0];
    const bool *inside = flags_of(arena, graph->node_count, members);
    for (int i = 0; i < members.count; i++) {
        int node = members.items[i];
        const bool *without = reached_from(arena, graph, header, inside, node);
        const bool *ahead = reached_from(arena, graph, node, inside, i == 0 ? NO_NODE : header);
        for (int k = 0; k < members.count; k++) {
            int other = members.items[k];
            CHECK_INT(bitset_has(tables->back_dominators[other], i), k != i && !without[other]);
            CHECK_INT(bitset_has(tables->local_predecessors[other], i), k != i && ahead[other]);
        }
    }
}

void check_intervals(Arena *arena, const Analysis *analysis)
{
    check_sequence(arena, analysis);
    CHECK_INT(analysis->intervals.reducible, analysis->loops.reducible);
    const Partition *first = &analysis->intervals.orders[0];
    IntervalTables tables = interval_tables_find(arena, &analysis->search, first);
    for (int i = 0; i < first->count; i++) {
        check_facts(arena, &first->graph, first->intervals[i].members,
                    &analysis->interval_facts[i]);
        check_tables(arena, &first->graph, first->intervals[i].members, &tables);
    }
}
