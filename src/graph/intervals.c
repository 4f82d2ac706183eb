#include "graph/intervals.h"

#include <string.h>

// Procedure A at work on one graph. As Allen suggests, a count at each node stands for the test
// that all of its predecessors are in the interval, so the time is linear in the edges.
typedef struct {
    const Digraph *graph;
    int *edges_missing; // by node: its incoming edges whose source is not yet in an interval
    int *interval_of;   // by node; a header knows its interval from the moment that it joins H
    int *headers;       // the list H
    int header_count;
    int *members; // of all intervals, one after the other
    int member_count;
} Partitioner;

static void add_header(Partitioner *partitioner, int node)
{
    partitioner->interval_of[node] = partitioner->header_count;
    partitioner->headers[partitioner->header_count++] = node;
}

// Step 2. A node with a predecessor in an earlier interval is in H already, so a count that reaches
// zero here was counted down by this interval alone.
static Nodes grow_interval(Partitioner *partitioner, int interval)
{
    int *members = partitioner->members + partitioner->member_count;
    int count = 0;
    members[count++] = partitioner->headers[interval];
    for (int next = 0; next < count; next++) {
        Nodes targets = digraph_targets(partitioner->graph, members[next]);
        for (int i = 0; i < targets.count; i++) {
            int node = targets.items[i];
            if (partitioner->interval_of[node] == NO_NODE &&
                --partitioner->edges_missing[node] == 0) {
                partitioner->interval_of[node] = interval;
                members[count++] = node;
            }
        }
    }
    partitioner->member_count += count;
    return (Nodes){members, count};
}

// Step 3.1.
static void add_headers_after(Partitioner *partitioner, Nodes members)
{
    for (int member = 0; member < members.count; member++) {
        Nodes targets = digraph_targets(partitioner->graph, members.items[member]);
        for (int i = 0; i < targets.count; i++)
            if (partitioner->interval_of[targets.items[i]] == NO_NODE)
                add_header(partitioner, targets.items[i]);
    }
}

// `search` is NULL for a derived graph, in which every node is reached.
static int *count_incoming_edges(Arena *arena, const Digraph *graph, const Search *search)
{
    int *counts = ARENA_NEW(arena, int, graph->node_count);
    for (int node = 0; node < graph->node_count; node++) {
        if (search && !search_reached(search, node))
            continue;
        Nodes targets = digraph_targets(graph, node);
        for (int i = 0; i < targets.count; i++)
            counts[targets.items[i]]++;
    }
    return counts;
}

// Puts each interval in terms of the first graph. `below` is the partition of the order before.
static const int *expand_to_blocks(Arena *arena, const Search *search, const Partition *below,
                                   Interval *intervals, int count)
{
    int *interval_of_block = arena_ints(arena, search->graph.node_count, NO_NODE);
    int *next = ARENA_NEW(arena, int, search->preorder.count);
    for (int interval = 0; interval < count; interval++) {
        const int *first = next;
        Nodes members = intervals[interval].members;
        for (int i = 0; i < members.count; i++) {
            Nodes blocks = below->intervals[members.items[i]].blocks;
            memcpy(next, blocks.items, (size_t)blocks.count * sizeof(int));
            next += blocks.count;
        }
        intervals[interval].blocks = (Nodes){first, (int)(next - first)};
        for (const int *block = first; block < next; block++)
            interval_of_block[*block] = interval;
    }
    return interval_of_block;
}

// Procedure A. `below` is NULL for order 1.
static Partition partition_graph(Arena *arena, const Search *search, const Digraph *graph,
                                 const Partition *below)
{
    Partitioner partitioner = {
        .graph = graph,
        .edges_missing = count_incoming_edges(arena, graph, below ? NULL : search),
        .interval_of = arena_ints(arena, graph->node_count, NO_NODE),
        .headers = ARENA_NEW(arena, int, graph->node_count),
        .members = ARENA_NEW(arena, int, graph->node_count),
    };
    Interval *intervals = ARENA_NEW(arena, Interval, graph->node_count);
    add_header(&partitioner, ENTRY_NODE);
    for (int interval = 0; interval < partitioner.header_count; interval++) {
        Nodes members = grow_interval(&partitioner, interval);
        add_headers_after(&partitioner, members);
        intervals[interval] = (Interval){members, members, partitioner.header_count};
    }

    Partition partition = {*graph, intervals, partitioner.header_count, partitioner.interval_of,
                           partitioner.interval_of};
    if (below)
        partition.interval_of_block =
            expand_to_blocks(arena, search, below, intervals, partition.count);
    return partition;
}

// G(k + 1), with each edge once.
static Digraph derive_graph(Arena *arena, const Partition *partition)
{
    int *first_edge = ARENA_NEW(arena, int, partition->count + 1);
    int *target = ARENA_NEW(arena, int, partition->graph.edge_count);
    int *latest_source = arena_ints(arena, partition->count, NO_NODE);
    int edge_count = 0;
    for (int from = 0; from < partition->count; from++) {
        Nodes members = partition->intervals[from].members;
        for (int member = 0; member < members.count; member++) {
            Nodes targets = digraph_targets(&partition->graph, members.items[member]);
            for (int i = 0; i < targets.count; i++) {
                int to = partition->interval_of_node[targets.items[i]];
                if (to != from && latest_source[to] != from)
                    target[edge_count++] = to;
                latest_source[to] = from;
            }
        }
        first_edge[from + 1] = edge_count;
    }
    return (Digraph){partition->count, edge_count, first_edge, target};
}

// No two nodes merge, and no edge vanishes.
static bool derives_itself(const Partition *partition)
{
    for (int i = 0; i < partition->count; i++) {
        Nodes members = partition->intervals[i].members;
        if (members.count > 1)
            return false;
        Nodes targets = digraph_targets(&partition->graph, members.items[0]);
        for (int edge = 0; edge < targets.count; edge++)
            if (targets.items[edge] == members.items[0])
                return false;
    }
    return true;
}

bool intervals_derive(Arena *arena, const Search *search, int most_orders,
                      DerivedSequence *sequence, Error *error)
{
    LIST_OF(Partition) orders = {0};
    Partition last = partition_graph(arena, search, &search->graph, NULL);
    LIST_ADD(arena, orders, last);
    int size = 0;
    while (orders.count < most_orders && last.count > 1 && !derives_itself(&last)) {
        Digraph derived = derive_graph(arena, &last);
        size += search->graph.node_count + derived.edge_count;
        if (size > MOST_DERIVED_ENTRIES)
            return FAIL(error,
                        "loops nest too deeply: at order %d the derived sequence passes the limit "
                        "of %d blocks and edges",
                        orders.count + 1, MOST_DERIVED_ENTRIES);
        last = partition_graph(arena, search, &derived, &last);
        LIST_ADD(arena, orders, last);
    }
    *sequence = (DerivedSequence){orders.items, orders.count, last.count == 1};
    return true;
}
