// Phase 4: the order from left to right. We sweep by rules of thumb, then try other decisions one
// at a time and keep those that save crossings, for as long as a fixed amount of work allows.
#include "layout/flow/sweep.h"

// In items swept or walked past. A trial's walks are quadratic at worst, hence the second limit.
enum { WORK_LIMIT = 400 * 1000, MOST_ITEMS_TRIED = 4000 };

static bool may_go_on(const Sweep *sweep, int crossings)
{
    return crossings > 0 && sweep->frontier.steps < WORK_LIMIT;
}

// Returns the crossings that are left.
static int reconsider(Sweep *sweep, Decision *decision, int options, int crossings)
{
    int first = decision->taken;
    int best = first;
    for (int option = 0; option < options && may_go_on(sweep, crossings); option++) {
        if (option == first)
            continue;
        decision->taken = option;
        int trial = sweep_run(sweep, SWEEP_TRIAL);
        if (trial < crossings) {
            crossings = trial;
            best = option;
        }
    }
    decision->taken = best;
    return crossings;
}

static void untangle(Sweep *sweep)
{
    int count = sweep->frontier.first_wall;
    int crossings = sweep_run(sweep, SWEEP_TRIAL);
    for (int before = crossings + 1; crossings < before && may_go_on(sweep, crossings);) {
        before = crossings;
        for (int item = count - 1; item >= 0; item--) {
            Decision *decision = &sweep->decisions[item];
            crossings = reconsider(sweep, decision, decision->options, crossings);
        }
    }
}

static void record_columns(Plan *plan, const Frontier *frontier)
{
    for (int node = 0; node < plan->nodes.count; node++)
        plan->nodes.items[node].column = frontier->items[node].column;
    for (int i = 0; i < plan->links.count; i++) {
        const Link *link = &plan->links.items[i];
        Lane *lane = &plan->lanes[i];
        lane->column = frontier->items[lane_item(frontier, i)].column;
        lane->solid = link->rising || prefers_stub(plan, link)
                          ? lane->merges_into == NONE
                          : lane->last_row > plan->nodes.items[link->from].row;
    }
    for (int frame = 0; frame < plan->graph->frame_count; frame++)
        for (Side side = LEFT; side <= RIGHT; side++)
            plan->frames[frame].wall_column[side] =
                frontier->items[wall_item(frontier, frame, side)].column;
}

void choose_order(Plan *plan)
{
    plan->lanes = ARENA_NEW(plan->arena, Lane, plan->links.count);
    Sweep sweep = sweep_new(plan);
    if (sweep.frontier.first_wall <= MOST_ITEMS_TRIED)
        untangle(&sweep);
    sweep_run(&sweep, SWEEP_FINAL);
    record_columns(plan, &sweep.frontier);
}
