// Phase 5: each column gets its x.
//
// The order is settled, and has left separations that must hold. Among the placements that keep
// them we want the one with straight edges and even branches. Each such wish is a spring between
// two columns (objective.h), and a solver finds where the springs come to rest (springs.h).
//
// Two wishes are no springs, since they depend on the result: that a branch lies midway between its
// arms, and that no edge has a slight kink. For these we look at the result, adjust the springs,
// and solve again.
#include <stdlib.h>

#include "layout/flow/objective.h"

// Balancing needs to know how far apart the arms are, which the round before tells.
enum { ROUNDS = 3 };

enum { WIDEST_KINK = 14 };

enum { SQUEEZE_PER_LEVEL = 2, UNSQUEEZED_LEVELS = 4 };

static void count_forks(Objective *objective)
{
    const Search *search = &objective->plan->structure.search;
    const Plan *plan = objective->plan;
    objective->forks_below = ARENA_NEW(plan->arena, int, plan->graph->box_count);
    for (int i = 0; i < search->postorder.count - 1; i++) {
        int box = search->postorder.items[i];
        Nodes leaving = digraph_targets(&plan->leaving, box);
        if (leaving.count > 1 && plan->links.items[leaving.items[0]].port == PORT_LEFT)
            objective->forks_below[box]++;
        objective->forks_below[objective->dominators.parent[box]] += objective->forks_below[box];
    }
}

static Objective objective_new(Plan *plan)
{
    Objective objective = {.plan = plan,
                           .dominators = dominators_find(plan->arena, &plan->structure.search),
                           .ways_in = ARENA_NEW(plan->arena, int, plan->nodes.count),
                           .goes_round = ARENA_NEW(plan->arena, bool, plan->nodes.count),
                           .is_set_aside = ARENA_NEW(plan->arena, bool, plan->nodes.count),
                           .column_extent = ARENA_NEW(plan->arena, double, plan->column_count),
                           .last_joiner = ARENA_NEW(plan->arena, int, plan->links.count)};
    for (int i = 0; i < plan->nodes.count; i++) {
        const Node *node = &plan->nodes.items[i];
        objective.column_extent[node->column] =
            fmax(objective.column_extent[node->column], node->extent[LEFT]);
        Nodes leaving = digraph_targets(&plan->leaving, plan->rows.target[i]);
        for (int j = 0; j < leaving.count; j++) {
            const LayoutLink *link = &plan->links.items[leaving.items[j]];
            objective.ways_in[link->to] += !link->exceptional && !link->rising;
            objective.last_joiner[first_lane(plan, leaving.items[j])] = leaving.items[j];
        }
    }
    count_forks(&objective);
    return objective;
}

// The left wall stays far enough for an edge to drop into the header past the frame's label.
static void springs_for_frame(Objective *objective, int header)
{
    Plan *plan = objective->plan;
    const Node *node = &plan->nodes.items[header];
    const int *walls = plan->frames[node->frame].wall_column;
    for (Side side = LEFT; side <= RIGHT; side++)
        align(objective, node->column, 0, walls[side], KEEP_NEAR);

    int room = (int)ceil(frame_label_end(plan, node->frame));
    Nodes arriving = digraph_targets(&plan->arriving, header);
    if (arriving.count > 0 &&
        first_link_of(plan, &plan->links.items[arriving.items[0]])->port == PORT_LEFT)
        room += (int)fmin(port_leeway(node), CORNER_CLEARANCE);
    LIST_ADD(plan->arena, plan->separations, (Separation){walls[LEFT], node->column, room});
}

static void springs_for_node(Objective *objective, int node)
{
    springs_for_lanes_into(objective, node);
    springs_for_join(objective, node);
    if (frame_headed_by(objective->plan, node))
        springs_for_frame(objective, node);
    springs_for_fork(objective, node);
    springs_for_links_out_of(objective, node);
}

// Each point of width costs as much paper as the picture is tall. So a tall picture is squeezed
// harder than any shape resists, and a short one keeps its shapes.
static void springs_for_width(Objective *objective)
{
    const Plan *plan = objective->plan;
    int levels = plan->nodes.items[plan->rows.target[plan->nodes.count - 1]].level;
    if (levels > UNSQUEEZED_LEVELS)
        add_spring(objective,
                   (Spring){LEFT, RIGHT, .pull = SQUEEZE_PER_LEVEL * (levels - UNSQUEEZED_LEVELS)});
}

// Returns whether any spring got a new length.
static bool even_out(Objective *objective, const int *x)
{
    bool changed = false;
    for (int i = 0; i < objective->balances.count; i++) {
        Spring *pair = &objective->springs.items[objective->balances.items[i]];
        int half = (x[pair[RIGHT].to] - x[pair[LEFT].to] + 1) / 2;
        changed |= pair[RIGHT].length != half;
        pair[LEFT].length = -half;
        pair[RIGHT].length = half;
    }
    return changed;
}

// A slight kink looks like a mistake, where a wide one does not. Returns whether there is any.
static bool snap_kinks(Objective *objective, const int *x)
{
    bool found = false;
    for (int i = 0; i < objective->straighteners.count; i++) {
        Spring *spring = &objective->springs.items[objective->straighteners.items[i]];
        int stretch = x[spring->to] - x[spring->from] - spring->length;
        if (abs(stretch) < WIDEST_KINK) {
            found |= (stretch > 0 && spring->pull > 0) || (stretch < 0 && spring->push > 0);
            spring->push = spring->push > 0 ? SNAP : 0;
            spring->pull = spring->pull > 0 ? SNAP : 0;
        }
    }
    return found;
}

static void record_positions(Plan *plan, const int *x)
{
    for (int node = 0; node < plan->nodes.count; node++)
        plan->nodes.items[node].x = x[plan->nodes.items[node].column];
    for (int lane = 0; lane < plan->links.count; lane++)
        if (plan->lanes[lane].spans_rows)
            plan->lanes[lane].x = x[plan->lanes[lane].column];
    for (int i = 0; i < plan->graph->frame_count; i++)
        for (Side side = LEFT; side <= RIGHT; side++)
            plan->frames[i].wall[side] = x[plan->frames[i].wall_column[side]];
}

void place_columns(Plan *plan)
{
    Objective objective = objective_new(plan);
    for (int i = 0; i < plan->nodes.count; i++)
        springs_for_node(&objective, plan->rows.target[i]);
    springs_for_width(&objective);
    SpringSolver *solver = spring_solver_new(plan, objective.springs);
    const int *x = spring_solver_run(solver);
    for (int round = 1; round < ROUNDS && even_out(&objective, x); round++)
        x = spring_solver_run(solver);
    for (int round = 1; round < ROUNDS && snap_kinks(&objective, x); round++)
        x = spring_solver_run(solver);
    record_positions(plan, x);
}
