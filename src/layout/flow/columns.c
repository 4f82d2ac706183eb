// Phase 5: each column gets its x. The order is settled, and springs decide the rest.
#include <math.h>
#include <stdlib.h>

#include "layout/flow/rigging.h"

// Balancing needs to know how far apart the arms are, which the round before tells.
enum { ROUNDS = 3 };

enum { WIDEST_KINK = 14 };

static void count_forks(Rigging *rigging)
{
    const Search *search = &rigging->plan->structure.search;
    const Plan *plan = rigging->plan;
    rigging->forks_below = ARENA_NEW(plan->arena, int, plan->graph->box_count);
    for (int i = 0; i < search->postorder.count - 1; i++) {
        int box = search->postorder.items[i];
        Nodes leaving = digraph_targets(&plan->leaving, box);
        if (leaving.count > 1 && plan->links.items[leaving.items[0]].port == PORT_LEFT)
            rigging->forks_below[box]++;
        rigging->forks_below[rigging->dominators.parent[box]] += rigging->forks_below[box];
    }
}

static Rigging survey(Plan *plan)
{
    Rigging rigging = {.plan = plan,
                       .dominators = dominators_find(plan->arena, &plan->structure.search),
                       .ways_in = ARENA_NEW(plan->arena, int, plan->nodes.count),
                       .is_balanced = ARENA_NEW(plan->arena, bool, plan->nodes.count),
                       .goes_round = ARENA_NEW(plan->arena, bool, plan->nodes.count),
                       .is_set_aside = ARENA_NEW(plan->arena, bool, plan->nodes.count),
                       .column_extent = ARENA_NEW(plan->arena, double, plan->column_count),
                       .last_joiner = ARENA_NEW(plan->arena, int, plan->links.count)};
    for (int i = 0; i < plan->nodes.count; i++) {
        const Node *node = &plan->nodes.items[i];
        rigging.column_extent[node->column] =
            fmax(rigging.column_extent[node->column], node->extent[LEFT]);
        Nodes leaving = digraph_targets(&plan->leaving, plan->rows.target[i]);
        for (int j = 0; j < leaving.count; j++) {
            const Link *link = &plan->links.items[leaving.items[j]];
            rigging.ways_in[link->to] += !link->exceptional && !link->rising;
            rigging.last_joiner[first_lane(plan, leaving.items[j])] = leaving.items[j];
        }
    }
    count_forks(&rigging);
    return rigging;
}

// The left wall stays far enough for an edge to drop into the header past the frame's label.
static void rig_frame(Rigging *rigging, int header)
{
    Plan *plan = rigging->plan;
    const Node *node = &plan->nodes.items[header];
    const int *walls = plan->frames[node->frame].wall_column;
    for (Side side = LEFT; side <= RIGHT; side++)
        align(rigging, node->column, 0, walls[side], KEEP_NEAR);

    int room = (int)ceil(frame_label_end(plan, node->frame));
    Nodes arriving = digraph_targets(&plan->arriving, header);
    if (arriving.count > 0 &&
        first_leg_of(plan, &plan->links.items[arriving.items[0]])->port == PORT_LEFT)
        room += (int)fmin(entry_leeway(node), CORNER_CLEARANCE);
    LIST_ADD(plan->arena, plan->separations, (Separation){walls[LEFT], node->column, room});
}

static void rig_node(Rigging *rigging, int node)
{
    rig_lanes_into(rigging, node);
    rig_join(rigging, node);
    if (frame_headed_by(rigging->plan, node))
        rig_frame(rigging, node);
    rig_fork(rigging, node);
    rig_links_out_of(rigging, node);
}

// Returns whether any spring got a new length.
static bool even_out(Rigging *rigging, const int *x)
{
    bool changed = false;
    for (int i = 0; i < rigging->balances.count; i++) {
        Spring *pair = &rigging->springs.items[rigging->balances.items[i]];
        int half = (x[pair[RIGHT].to] - x[pair[LEFT].to] + 1) / 2;
        changed |= pair[RIGHT].length != half;
        pair[LEFT].length = -half;
        pair[RIGHT].length = half;
    }
    return changed;
}

// A slight kink looks like a mistake, where a wide one does not. Returns whether there is any.
static bool snap_kinks(Rigging *rigging, const int *x)
{
    bool found = false;
    for (int i = 0; i < rigging->straighteners.count; i++) {
        Spring *spring = &rigging->springs.items[rigging->straighteners.items[i]];
        int stretch = x[spring->to] - x[spring->from] - spring->length;
        if (abs(stretch) < WIDEST_KINK) {
            found |= stretch != 0;
            spring->push = spring->pull = SNAP;
        }
    }
    return found;
}

static void record_positions(Plan *plan, const int *x)
{
    for (int node = 0; node < plan->nodes.count; node++)
        plan->nodes.items[node].x = x[plan->nodes.items[node].column];
    for (int lane = 0; lane < plan->links.count; lane++)
        if (plan->lanes[lane].solid)
            plan->lanes[lane].x = x[plan->lanes[lane].column];
    for (int i = 0; i < plan->graph->frame_count; i++)
        for (Side side = LEFT; side <= RIGHT; side++)
            plan->frames[i].wall[side] = x[plan->frames[i].wall_column[side]];
}

void place_columns(Plan *plan)
{
    Rigging rigging = survey(plan);
    for (int i = 0; i < plan->nodes.count; i++)
        rig_node(&rigging, plan->rows.target[i]);
    Rack *rack = rack_new(plan, rigging.springs);
    const int *x = rack_relax(rack);
    for (int round = 1; round < ROUNDS && even_out(&rigging, x); round++)
        x = rack_relax(rack);
    if (snap_kinks(&rigging, x))
        x = rack_relax(rack);
    record_positions(plan, x);
}
