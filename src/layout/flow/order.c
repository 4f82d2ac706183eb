// Phase 4: the order from left to right. We sweep by rules of thumb, then try other decisions one
// at a time and keep those that save crossings, for as long as a fixed amount of work allows.
#include "layout/flow/sweep.h"

// In items swept or walked past. A trial's walks are quadratic at worst, hence the second limit.
enum { WORK_LIMIT = 400 * 1000, MOST_ITEMS_TRIED = 4000 };

static bool may_go_on(const Sweep *sweep, Score score)
{
    return score.crossings > 0 && sweep->frontier.steps < WORK_LIMIT;
}

static bool is_better(Score a, Score b)
{
    return a.crossings != b.crossings ? a.crossings < b.crossings : a.spare_lanes < b.spare_lanes;
}

static void reconsider(Sweep *sweep, Decision *decision, Score *score)
{
    Decision first = *decision;
    int best = first.taken;
    for (int option = 0; option < first.options && may_go_on(sweep, *score); option++) {
        if (option == first.taken)
            continue;
        decision->taken = option;
        Score trial = sweep_run(sweep, SWEEP_TRIAL);
        if (is_better(trial, *score)) {
            *score = trial;
            best = option;
        }
    }
    decision->taken = best;
}

static void untangle(Sweep *sweep)
{
    Score score = sweep_run(sweep, SWEEP_TRIAL);
    Score before;
    do {
        before = score;
        for (int item = sweep->frontier.first_wall - 1; item >= 0; item--)
            reconsider(sweep, &sweep->decisions[item], &score);
    } while (is_better(score, before));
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
