// Phase 3: each node gets the highest row that lies below all that leads to it, and below every
// loop or frame that it is an exit of.
//
// This is longest-path layering: in topological order, a node's rank is one more than the greatest
// of its predecessors'. By edges alone, the block after a `while` would stand beside the first of
// its body, since both follow the test. So each loop and each frame gets a vertex for its end,
// which lies no higher than any of its members, and its exits hang from that.
//
// Ranks count NODE_KINDS to a level, so that each kind of node has rows of its own, and a label
// does not push a box down by a whole level.
#include <limits.h>

#include "layout/flow/plan.h"
#include "layout/flow/topological.h"

static int end_of_loop(const Plan *plan, int loop)
{
    return plan->nodes.count + loop;
}

static int end_of_frame(const Plan *plan, int frame)
{
    return plan->nodes.count + plan->structure.forest.count + frame;
}

static int frame_of(const Plan *plan, int node)
{
    return plan->nodes.items[node].frame;
}

static void find_heads_of_frames(Plan *plan)
{
    plan->frames = ARENA_NEW(plan->arena, FramePlan, plan->graph->frame_count);
    Nodes preorder = plan->structure.search.preorder;
    for (int i = preorder.count - 1; i >= 0; i--)
        if (frame_of(plan, preorder.items[i]) != NO_FRAME)
            plan->frames[frame_of(plan, preorder.items[i])].header = preorder.items[i];
    for (int i = 0; i < plan->links.count; i++) {
        const LayoutLink *link = &plan->links.items[i];
        int frame = frame_of(plan, link->to);
        if (link->rising && frame != NO_FRAME && frame != frame_of(plan, link->from))
            plan->frames[frame].has_outer_latch = true;
    }
}

static bool loop_lies_in_frame(const Plan *plan, int loop, int frame)
{
    int header = plan->structure.forest.loops[loop].header;
    return frame_of(plan, header) == frame &&
           !(frame_headed_by(plan, header) && plan->frames[frame].has_outer_latch);
}

// A frame is tall if it holds the exit of a loop that goes on in other frames. These then stand
// beside it, since the exit must lie below them.
static const bool *find_tall_frames(const Plan *plan)
{
    bool *tall = ARENA_NEW(plan->arena, bool, plan->graph->frame_count);
    for (int i = 0; i < plan->links.count; i++) {
        const LayoutLink *link = &plan->links.items[i];
        int frame = frame_of(plan, link->from);
        if (link->left_loop != NO_LOOP && frame != NO_FRAME && frame == frame_of(plan, link->to))
            tall[frame] |= !loop_lies_in_frame(plan, link->left_loop, frame);
    }
    return tall;
}

static void add_rules_of_links(const Plan *plan, ArcList *rules)
{
    const bool *tall = find_tall_frames(plan);
    for (int i = 0; i < plan->links.count; i++) {
        const LayoutLink *link = &plan->links.items[i];
        int frame = frame_of(plan, link->from);
        if (link->rising)
            continue;
        int above = link->left_loop == NO_LOOP ? link->from : end_of_loop(plan, link->left_loop);
        LIST_ADD(plan->arena, *rules, (Arc){link->to, above});
        if (frame != NO_FRAME && frame != frame_of(plan, link->to) && !tall[frame])
            LIST_ADD(plan->arena, *rules, (Arc){link->to, end_of_frame(plan, frame)});
    }
}

// The targets of a vertex are those that it must not lie above.
static Digraph find_what_lies_above(const Plan *plan)
{
    const LoopForest *forest = &plan->structure.forest;
    ArcList rules = plan->stacking;
    add_rules_of_links(plan, &rules);
    for (int i = 0; i < plan->nodes.count; i++) {
        const Node *node = &plan->nodes.items[i];
        if (node->loop != NO_LOOP)
            LIST_ADD(plan->arena, rules, (Arc){end_of_loop(plan, node->loop), i});
        if (node->frame != NO_FRAME)
            LIST_ADD(plan->arena, rules, (Arc){end_of_frame(plan, node->frame), i});
        if (!node->reachable)
            LIST_ADD(plan->arena, rules, (Arc){i, ENTRY_NODE});
    }
    for (int loop = 0; loop < forest->count; loop++)
        if (forest->loops[loop].parent != NO_LOOP)
            LIST_ADD(plan->arena, rules,
                     (Arc){end_of_loop(plan, forest->loops[loop].parent), end_of_loop(plan, loop)});
    int vertices = end_of_frame(plan, plan->graph->frame_count);
    return digraph_from_arcs(plan->arena, vertices, rules.items, rules.count);
}

// The nearest rank for the node's kind that lies beyond `rank`, going by `step`.
static int next_rank(const Node *node, int rank, int step)
{
    do
        rank += step;
    while (rank % NODE_KINDS != (int)node->kind);
    return rank;
}

static int *rank_from_the_top(const Plan *plan, const Digraph *above, const int *order)
{
    int *rank = ARENA_NEW(plan->arena, int, above->node_count);
    for (int i = 0; i < above->node_count; i++) {
        int vertex = order[i];
        int lowest = -1;
        Nodes higher = digraph_targets(above, vertex);
        for (int j = 0; j < higher.count; j++)
            if (rank[higher.items[j]] > lowest)
                lowest = rank[higher.items[j]];
        bool is_node = vertex < plan->nodes.count;
        rank[vertex] = is_node ? next_rank(&plan->nodes.items[vertex], lowest, 1) : lowest;
    }
    return rank;
}

// Unreachable code hangs from nothing, so it sinks until it meets what it leads to.
static void sink_unreachable(const Plan *plan, const Digraph *above, const int *order, int *rank)
{
    int *floor = arena_ints(plan->arena, above->node_count, INT_MAX);
    for (int i = above->node_count - 1; i >= 0; i--) {
        int vertex = order[i];
        bool is_node = vertex < plan->nodes.count;
        if (is_node && !plan->nodes.items[vertex].reachable && floor[vertex] != INT_MAX)
            rank[vertex] = next_rank(&plan->nodes.items[vertex], floor[vertex], -1);
        int limit = is_node ? rank[vertex] : rank[vertex] + 1;
        Nodes higher = digraph_targets(above, vertex);
        for (int j = 0; j < higher.count; j++)
            if (limit < floor[higher.items[j]])
                floor[higher.items[j]] = limit;
    }
}

// A waypoint stays right under its source.
static void raise_waypoints(const Plan *plan, int *rank)
{
    for (int i = 0; i < plan->links.count; i++) {
        const LayoutLink *link = &plan->links.items[i];
        if (plan->nodes.items[link->to].kind == NODE_WAYPOINT)
            rank[link->to] = next_rank(&plan->nodes.items[link->to], rank[link->from], 1);
    }
}

// A box without any edge stands beside the one that precedes it in the code.
static void place_isolated(const Plan *plan, int *rank)
{
    for (int box = 2; box < plan->graph->box_count; box++)
        if (digraph_targets(&plan->leaving, box).count == 0 &&
            digraph_targets(&plan->arriving, box).count == 0)
            rank[box] = rank[box - 1];
}

// Ranks without a node get no row.
static void number_rows(Plan *plan, const int *rank)
{
    int rank_count = plan->nodes.count * NODE_KINDS;
    int *rows_before = ARENA_NEW(plan->arena, int, rank_count + 1);
    for (int node = 0; node < plan->nodes.count; node++)
        rows_before[rank[node] + 1] = 1;
    for (int i = 0; i < rank_count; i++)
        rows_before[i + 1] += rows_before[i];

    Arc *arcs = ARENA_NEW(plan->arena, Arc, plan->nodes.count);
    for (int node = 0; node < plan->nodes.count; node++) {
        plan->nodes.items[node].level = rank[node] / NODE_KINDS;
        plan->nodes.items[node].row = rows_before[rank[node]];
        arcs[node] = (Arc){plan->nodes.items[node].row, node};
    }
    plan->rows = digraph_from_arcs(plan->arena, rows_before[rank_count], arcs, plan->nodes.count);
}

static void find_ends_of_frames(Plan *plan)
{
    for (int i = 0; i < plan->nodes.count; i++)
        if (frame_of(plan, plan->rows.target[i]) != NO_FRAME)
            plan->frames[frame_of(plan, plan->rows.target[i])].last_node = plan->rows.target[i];
}

void assign_rows(Plan *plan)
{
    find_heads_of_frames(plan);
    Digraph above = find_what_lies_above(plan);
    const int *order = order_after_targets(plan->arena, &above, NULL);
    int *rank = rank_from_the_top(plan, &above, order);
    sink_unreachable(plan, &above, order, rank);
    raise_waypoints(plan, rank);
    place_isolated(plan, rank);
    number_rows(plan, rank);
    find_ends_of_frames(plan);
}
