// Phase 3: each node gets the highest row that lies below all that leads to it, and below every
// loop that it is an exit of.
//
// Both rules are longest paths in one graph, whose vertices are the nodes and then the loops' ends.
// Ranks count NODE_KINDS to a level, so that each kind of node has rows of its own.
#include <limits.h>

#include "layout/flow/plan.h"
#include "layout/flow/precedence.h"

static int end_of_loop(const Plan *plan, int loop)
{
    return plan->nodes.count + loop;
}

// The targets of a vertex are those that it must not lie above.
static Digraph find_what_lies_above(const Plan *plan)
{
    const LoopForest *forest = &plan->structure.forest;
    Arc *arcs =
        ARENA_NEW(plan->arena, Arc, plan->links.count + 2 * plan->nodes.count + forest->count);
    int count = 0;
    for (int i = 0; i < plan->links.count; i++) {
        const Link *link = &plan->links.items[i];
        int above = link->left_loop == NO_LOOP ? link->from : end_of_loop(plan, link->left_loop);
        if (!link->rising)
            arcs[count++] = (Arc){link->to, above};
    }
    for (int node = 0; node < plan->nodes.count; node++) {
        if (plan->nodes.items[node].loop != NO_LOOP)
            arcs[count++] = (Arc){end_of_loop(plan, plan->nodes.items[node].loop), node};
        if (!plan->nodes.items[node].reachable)
            arcs[count++] = (Arc){node, ENTRY_NODE};
    }
    for (int loop = 0; loop < forest->count; loop++)
        if (forest->loops[loop].parent != NO_LOOP)
            arcs[count++] =
                (Arc){end_of_loop(plan, forest->loops[loop].parent), end_of_loop(plan, loop)};
    return digraph_from_arcs(plan->arena, plan->nodes.count + forest->count, arcs, count);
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
        const Link *link = &plan->links.items[i];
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
    plan->frames = ARENA_NEW(plan->arena, Frame, plan->graph->frame_count);
    for (int frame = 0; frame < plan->graph->frame_count; frame++)
        plan->frames[frame].header = NONE;
    for (int i = 0; i < plan->nodes.count; i++) {
        int node = plan->rows.target[i];
        if (plan->nodes.items[node].frame == NO_FRAME)
            continue;
        Frame *frame = &plan->frames[plan->nodes.items[node].frame];
        if (frame->header == NONE)
            frame->header = node;
        frame->last_node = node;
    }
}

void assign_rows(Plan *plan)
{
    Digraph above = find_what_lies_above(plan);
    const int *order = order_after_targets(plan->arena, &above, NULL);
    int *rank = rank_from_the_top(plan, &above, order);
    sink_unreachable(plan, &above, order, rank);
    raise_waypoints(plan, rank);
    place_isolated(plan, rank);
    number_rows(plan, rank);
    find_ends_of_frames(plan);
}
