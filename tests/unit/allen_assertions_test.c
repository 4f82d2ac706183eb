// The assertions of Frances Allen, "Control Flow Analysis" (1970), on every order of the derived
// sequence of seeded random graphs. Assertion 11 is left out: it contradicts her Procedure C.
#include <stdlib.h>

#include "check.h"
#include "flow_samples.h"
#include "naive.h"

typedef struct {
    Arena *arena;
    const Digraph *graph;
    const bool *reached;
    bool **dominates;
    Nodes members;
    int header;
    const bool *inside;
    const Partition *partition;
    const IntervalFacts *facts; // at order 1
} Case;

typedef void Assertion(const Case *c);

// A visitor has no context.
static Assertion *assertion_at_hand;

static void visit_intervals(Arena *arena, const Function *flow)
{
    Analysis analysis = analyze_fully(arena, flow);
    for (int order = 0; order < analysis.intervals.order_count; order++) {
        const Partition *partition = &analysis.intervals.orders[order];
        Case c = {.arena = arena, .graph = &partition->graph, .partition = partition};
        c.reached = reached_from(arena, c.graph, ENTRY_NODE, NULL, NO_NODE);
        c.dominates = naive_dominance(arena, c.graph, ENTRY_NODE);
        for (int i = 0; i < partition->count; i++) {
            c.members = partition->intervals[i].members;
            c.header = c.members.items[0];
            c.inside = flags_of(arena, c.graph->node_count, c.members);
            c.facts = order == 0 ? &analysis.interval_facts[i] : NULL;
            assertion_at_hand(&c);
        }
    }
}

#define ASSERTION(name)                                                                            \
    static Assertion holds_##name;                                                                 \
    TEST(assertion_##name)                                                                         \
    {                                                                                              \
        assertion_at_hand = holds_##name;                                                          \
        visit_random_digraphs(arena, getenv("JCFG_SANITIZED") ? 200 : 2000, visit_intervals);      \
    }                                                                                              \
    static void holds_##name(const Case *c)

static bool is_entered_from_outside(const Case *c, int node)
{
    for (int from = 0; from < c->graph->node_count; from++)
        if (c->reached[from] && !c->inside[from] && has_arc(c->graph, from, node))
            return true;
    return false;
}

// By a path of at least one edge within the interval.
static bool leads(const Case *c, int from, int to, int avoided)
{
    for (int next = 0; next < c->graph->node_count; next++)
        if (has_arc(c->graph, from, next) &&
            reached_from(c->arena, c->graph, next, c->inside, avoided)[to])
            return true;
    return false;
}

ASSERTION(1_the_header_is_the_only_entry)
{
    CHECK(c->header == ENTRY_NODE || is_entered_from_outside(c, c->header));
    for (int i = 1; i < c->members.count; i++)
        CHECK(!is_entered_from_outside(c, c->members.items[i]));
}

ASSERTION(2_all_closed_paths_contain_the_header)
{
    for (int i = 1; i < c->members.count; i++)
        CHECK(!leads(c, c->members.items[i], c->members.items[i], c->header));
}

ASSERTION(3_an_interval_is_maximal)
{
    for (int node = 0; node < c->graph->node_count; node++)
        if (node != ENTRY_NODE && c->reached[node] && !c->inside[node])
            CHECK(is_entered_from_outside(c, node));
}

ASSERTION(4_the_header_back_dominates_every_member)
{
    for (int i = 0; i < c->members.count; i++)
        CHECK(c->dominates[c->header][c->members.items[i]]);
}

ASSERTION(5_no_forward_path_runs_against_the_interval_order)
{
    for (int later = 1; later < c->members.count; later++)
        for (int earlier = 0; earlier < later; earlier++)
            CHECK(!leads(c, c->members.items[later], c->members.items[earlier], c->header));
}

ASSERTION(6_back_dominators_stand_in_interval_order)
{
    for (int later = 1; later < c->members.count; later++)
        for (int earlier = 0; earlier < later; earlier++)
            CHECK(!c->dominates[c->members.items[later]][c->members.items[earlier]]);
}

ASSERTION(7_the_back_dominators_after_the_header_are_members)
{
    for (int i = 1; i < c->members.count; i++)
        for (int node = 0; node < c->graph->node_count; node++)
            if (c->dominates[c->header][node] && c->dominates[node][c->members.items[i]])
                CHECK(c->inside[node]);
}

ASSERTION(8_a_strongly_connected_region_contains_the_header)
{
    for (int i = 0; i < c->members.count; i++) {
        int node = c->members.items[i];
        if (leads(c, node, node, NO_NODE))
            CHECK(leads(c, node, c->header, NO_NODE) && leads(c, c->header, node, NO_NODE));
    }
    if (c->facts && c->facts->region.count > 0)
        CHECK_INT(c->facts->region.items[0], c->header);
}

ASSERTION(9_the_region_leads_to_every_member)
{
    for (int i = 0; c->facts && i < c->facts->region.count; i++)
        for (int k = 0; k < c->members.count; k++)
            CHECK(leads(c, c->facts->region.items[i], c->members.items[k], NO_NODE));
}

ASSERTION(10_the_header_is_an_articulation_node)
{
    if (c->facts && c->facts->exits.count > 0)
        CHECK(c->facts->articulation.count > 0 && c->facts->articulation.items[0] == c->header);
}

static int count_intervals_holding(const Case *c, int node)
{
    int count = 0;
    for (int i = 0; i < c->partition->count; i++)
        for (int k = 0; k < c->partition->intervals[i].members.count; k++)
            count += c->partition->intervals[i].members.items[k] == node;
    return count;
}

ASSERTION(12_the_intervals_cover_the_graph)
{
    for (int node = 0; node < c->graph->node_count; node++)
        CHECK_INT(count_intervals_holding(c, node) > 0, c->reached[node]);
}

ASSERTION(13_the_intervals_are_disjoint)
{
    for (int i = 0; i < c->members.count; i++)
        CHECK_INT(count_intervals_holding(c, c->members.items[i]), 1);
}

// Turning the successors round changes the order of H and of the members, and nothing else.
ASSERTION(14_the_partition_is_unique)
{
    ArcList arcs = {0};
    for (int node = 0; node < c->graph->node_count; node++)
        for (int edge = c->graph->first_edge[node + 1] - 1; edge >= c->graph->first_edge[node];
             edge--)
            LIST_ADD(c->arena, arcs, (Arc){node, c->graph->target[edge]});
    Digraph mirrored = digraph_from_arcs(c->arena, c->graph->node_count, arcs.items, arcs.count);
    Search search = search_from(c->arena, &mirrored, ENTRY_NODE);
    DerivedSequence other;
    Error error;
    CHECK(intervals_derive(c->arena, &search, 1, &other, &error));
    Nodes members = other.orders[0].intervals[other.orders[0].interval_of_node[c->header]].members;
    CHECK_INT(members.items[0], c->header);
    check_same_nodes(c->arena, c->graph->node_count, members, c->inside);
}
