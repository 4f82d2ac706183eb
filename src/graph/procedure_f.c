// Allen's Procedure F, with the kills that her sketch leaves out. On the way up the derived
// sequence, each interval is summed up as one transfer for each edge that leaves it. On the way
// down, what reaches a node of G(k + 1) is spread through the interval that it stands for.
#include <string.h>

#include "graph/solver.h"

// The climb from G(k) to G(k + 1).
typedef struct {
    const Partition *partition;
    const Transfer *transfers; // by edge of G(k)
    const Transfer *paths;     // by node of G(k): from its header up to it, without a latch's edge
    Transfer round_trip;       // from the header at hand back to it
    const Digraph *above;      // G(k + 1); NULL at the top, whose one interval has no edge out
    const Transfer *summaries; // by edge of G(k + 1)
    int *edge_to;              // by node of G(k + 1): the edge to it from the interval at hand
} Climb;

// The transfer of no path at all, which lets nothing through.
static void transfer_clear(Transfer transfer)
{
    bitset_clear(transfer.gen);
    memset(transfer.kill.words, 0xff, (size_t)transfer.kill.word_count * sizeof(uint64_t));
}

static Transfer *transfers_new(Arena *arena, int count, int fact_count)
{
    const BitSet *sets = bitsets_new(arena, 2 * count, fact_count);
    Transfer *transfers = ARENA_NEW(arena, Transfer, count);
    for (int i = 0; i < count; i++) {
        transfers[i] = (Transfer){sets[i], sets[count + i]};
        transfer_clear(transfers[i]);
    }
    return transfers;
}

// Adds to `into` the paths that follow `path` and then cross `edge`. A fact is generated if any
// path generates it, and killed only if all of them kill it.
static void add_paths(Transfer into, Transfer path, Transfer edge)
{
    transfer_apply(edge, path.gen, into.gen);
    for (int i = 0; i < into.kill.word_count; i++)
        into.kill.words[i] &= path.kill.words[i] | edge.kill.words[i];
}

static Transfer paths_ending_at(const Climb *climb, int interval, int node)
{
    int other = climb->partition->interval_of_node[node];
    if (other != interval)
        return climb->summaries[climb->edge_to[other]];
    bool is_header = node == climb->partition->intervals[interval].members.items[0];
    return is_header ? climb->round_trip : climb->paths[node];
}

// Step 2.1. In interval order, a node's turn comes after all of its predecessors'.
static void follow_paths(const Climb *climb, int interval)
{
    const Digraph *graph = &climb->partition->graph;
    Nodes members = climb->partition->intervals[interval].members;
    transfer_clear(climb->round_trip);
    for (int i = 0; i < members.count; i++)
        transfer_clear(climb->paths[members.items[i]]);
    bitset_clear(climb->paths[members.items[0]].kill);

    for (int i = 0; i < members.count; i++) {
        int node = members.items[i];
        for (int edge = graph->first_edge[node]; edge < graph->first_edge[node + 1]; edge++)
            add_paths(paths_ending_at(climb, interval, graph->target[edge]), climb->paths[node],
                      climb->transfers[edge]);
    }
}

// Step 2. What the latches bring back is at the header too, and leaves the interval unless it is
// killed on the way. A second trip round the loop can bring nothing that the first did not.
static void summarize_interval(Climb *climb, int interval, BitSet carried)
{
    int first = climb->above ? climb->above->first_edge[interval] : 0;
    int end = climb->above ? climb->above->first_edge[interval + 1] : 0;
    for (int edge = first; edge < end; edge++)
        climb->edge_to[climb->above->target[edge]] = edge;
    follow_paths(climb, interval);
    bitset_copy(carried, climb->round_trip.gen);
    for (int edge = first; edge < end; edge++)
        transfer_apply(climb->summaries[edge], carried, climb->summaries[edge].gen);
}

// Steps 1 to 3.
static void go_up(Arena *arena, const Problem *problem, const DerivedSequence *sequence,
                  OrderSolution *orders)
{
    int node_count = problem->search->graph.node_count;
    const Transfer *scratch = transfers_new(arena, node_count + 1, problem->fact_count);
    Climb climb = {.paths = scratch,
                   .round_trip = scratch[node_count],
                   .summaries = problem->transfers,
                   .edge_to = ARENA_NEW(arena, int, node_count)};
    for (int k = 0; k < sequence->order_count; k++) {
        climb.partition = &sequence->orders[k];
        climb.transfers = climb.summaries;
        bool is_top = k + 1 == sequence->order_count;
        climb.above = is_top ? NULL : &sequence->orders[k + 1].graph;
        if (!is_top)
            climb.summaries = transfers_new(arena, climb.above->edge_count, problem->fact_count);
        const BitSet *carried = bitsets_new(arena, climb.partition->count, problem->fact_count);
        for (int interval = 0; interval < climb.partition->count; interval++)
            summarize_interval(&climb, interval, carried[interval]);
        orders[k] = (OrderSolution){.transfers = climb.transfers, .carried = carried};
    }
}

// Steps 5 and 6. `entering` is the set of the interval's own node, one order up.
static void spread(const Partition *partition, const OrderSolution *order, int interval,
                   BitSet entering)
{
    const Digraph *graph = &partition->graph;
    Nodes members = partition->intervals[interval].members;
    bitset_copy(order->sets[members.items[0]], entering);
    bitset_unite(order->sets[members.items[0]], order->carried[interval]);
    for (int i = 0; i < members.count; i++) {
        int node = members.items[i];
        for (int edge = graph->first_edge[node]; edge < graph->first_edge[node + 1]; edge++)
            if (partition->interval_of_node[graph->target[edge]] == interval)
                transfer_apply(order->transfers[edge], order->sets[node],
                               order->sets[graph->target[edge]]);
    }
}

// Steps 4 to 7.
static void go_down(Arena *arena, const Problem *problem, const DerivedSequence *sequence,
                    OrderSolution *orders)
{
    const BitSet *above = &problem->seeds[ENTRY_NODE];
    for (int k = sequence->order_count - 1; k >= 0; k--) {
        const Partition *partition = &sequence->orders[k];
        orders[k].sets = bitsets_new(arena, partition->graph.node_count, problem->fact_count);
        for (int interval = 0; interval < partition->count; interval++)
            spread(partition, &orders[k], interval, above[interval]);
        above = orders[k].sets;
    }
}

static int64_t count_sets(const DerivedSequence *sequence)
{
    int64_t count = 2 * (int64_t)sequence->orders[0].graph.node_count;
    for (int k = 0; k < sequence->order_count; k++) {
        const Partition *partition = &sequence->orders[k];
        count += partition->graph.node_count + partition->count;
        count += k > 0 ? 2 * partition->graph.edge_count : 0;
    }
    return count;
}

const OrderSolution *solve_by_intervals(Arena *arena, const Problem *problem,
                                        const DerivedSequence *sequence)
{
    Error unused;
    if (!sets_fit(count_sets(sequence), problem->fact_count, &unused))
        return NULL;
    OrderSolution *orders = ARENA_NEW(arena, OrderSolution, sequence->order_count);
    go_up(arena, problem, sequence, orders);
    go_down(arena, problem, sequence, orders);
    return orders;
}
