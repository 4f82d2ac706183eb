// Phase 4: the order from left to right, which decides how many edges cross.
//
// Finding the fewest crossings is NP-hard (Garey and Johnson, "Crossing Number is NP-Complete",
// 1983). The usual heuristic sorts each row by where the nodes' neighbours lie, over and over. It
// would put F on either side of T, and thread edges through loops and frames. So we build an order
// that keeps those rules, in one sweep down the rows (sweep.h), and search only among the choices
// that they leave.
//
// The search is hill climbing. Starting from rules of thumb, we change one decision, sweep again,
// and keep the change if it saves crossings, until none does or a fixed amount of work is spent.
#include "layout/flow/sweep.h"

// In items swept or walked past. A trial's walks are quadratic at worst, hence the second limit.
enum { WORK_LIMIT = 400 * 1000, MOST_ITEMS_TRIED = 4000 };

static bool may_go_on(const Sweep *sweep, SweepScore score)
{
    return score.crossings > 0 && sweep->line.steps < WORK_LIMIT;
}

static bool is_better(SweepScore a, SweepScore b)
{
    return a.crossings != b.crossings ? a.crossings < b.crossings : a.spare_lanes < b.spare_lanes;
}

static void try_other_options(Sweep *sweep, Decision *decision, SweepScore *score)
{
    Decision first = *decision;
    int best = first.taken;
    for (int option = 0; option < first.options && may_go_on(sweep, *score); option++) {
        if (option == first.taken)
            continue;
        decision->taken = option;
        SweepScore trial = sweep_run(sweep, SWEEP_TRIAL);
        if (is_better(trial, *score)) {
            *score = trial;
            best = option;
        }
    }
    decision->taken = best;
}

static void reduce_crossings(Sweep *sweep)
{
    SweepScore score = sweep_run(sweep, SWEEP_TRIAL);
    SweepScore before;
    do {
        before = score;
        for (int item = sweep->line.first_wall - 1; item >= 0; item--)
            try_other_options(sweep, &sweep->decisions[item], &score);
    } while (is_better(score, before));
}

static void record_columns(Plan *plan, const SweepLine *line)
{
    for (int node = 0; node < plan->nodes.count; node++)
        plan->nodes.items[node].column = line->items[node].column;
    for (int i = 0; i < plan->links.count; i++) {
        const LayoutLink *link = &plan->links.items[i];
        Lane *lane = &plan->lanes[i];
        lane->column = line->items[lane_item(line, i)].column;
        lane->spans_rows = link->rising || prefers_stub(plan, link)
                               ? lane->merges_into == NONE
                               : lane->last_row > plan->nodes.items[link->from].row;
    }
    for (int frame = 0; frame < plan->graph->frame_count; frame++)
        for (Side side = LEFT; side <= RIGHT; side++)
            plan->frames[frame].wall_column[side] =
                line->items[wall_item(line, frame, side)].column;
}

void choose_order(Plan *plan)
{
    plan->lanes = ARENA_NEW(plan->arena, Lane, plan->links.count);
    Sweep sweep = sweep_new(plan);
    if (sweep.line.first_wall <= MOST_ITEMS_TRIED)
        reduce_crossings(&sweep);
    sweep_run(&sweep, SWEEP_FINAL);
    record_columns(plan, &sweep.line);
}
