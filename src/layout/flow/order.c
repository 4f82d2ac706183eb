// Phase 4: the order from left to right, which decides how many edges cross.
//
// Finding the fewest crossings is NP-hard (Garey and Johnson, "Crossing Number is NP-Complete",
// 1983). The usual heuristic sorts each row by where the nodes' neighbours lie, over and over. It
// would put F on either side of T, and thread edges through loops and frames. So we build an order
// that keeps those rules, in one sweep down the rows (sweep.h), and search only among the choices
// that they leave.
//
// The search is hill climbing. Starting from rules of thumb, we change one decision, sweep again,
// and keep the change if it saves crossings or width, until none does, no crossing is left, or a
// fixed amount of work is spent.
#include "layout/flow/springs.h"
#include "layout/flow/sweep.h"

// In items swept or walked past. A trial's walks are quadratic at worst, hence the second limit.
enum { WORK_LIMIT = 1500 * 1000, MOST_ITEMS_TRIED = 4000 };

// In points of width.
enum { COST_OF_CROSSING = 100, COST_OF_SPARE_LANE = 30 };

typedef struct {
    int crossings;
    long cost;
} Outcome;

static Outcome try_decisions(Sweep *sweep, Arena *scratch)
{
    SweepScore score = sweep_run(sweep, SWEEP_TRIAL);
    arena_reset(scratch);
    long width = pack_columns(scratch, sweep->plan)[RIGHT];
    return (Outcome){score.crossings, width + (long)score.crossings * COST_OF_CROSSING +
                                          (long)score.spare_lanes * COST_OF_SPARE_LANE};
}

static void try_other_options(Sweep *sweep, Arena *scratch, Decision *decision, Outcome *best)
{
    Decision first = *decision;
    int best_option = first.taken;
    for (int option = 0; option < first.options; option++) {
        if (option == first.taken || best->crossings == 0 || sweep->line.steps >= WORK_LIMIT)
            continue;
        decision->taken = option;
        Outcome trial = try_decisions(sweep, scratch);
        if (trial.cost < best->cost) {
            *best = trial;
            best_option = option;
        }
    }
    decision->taken = best_option;
}

static void improve_decisions(Sweep *sweep)
{
    Arena scratch = {0};
    Outcome best = try_decisions(sweep, &scratch);
    long before;
    do {
        before = best.cost;
        for (int item = sweep->line.first_wall - 1; item >= 0; item--)
            try_other_options(sweep, &scratch, &sweep->decisions[item], &best);
    } while (best.cost < before);
    arena_free(&scratch);
}

static void record_columns(Plan *plan, const SweepLine *line)
{
    for (int node = 0; node < plan->nodes.count; node++)
        plan->nodes.items[node].column = line->items[node].column;
    for (int i = 0; i < plan->links.count; i++) {
        const LayoutLink *link = &plan->links.items[i];
        Lane *lane = &plan->lanes[i];
        lane->column = line->items[lane_item(line, i)].column;
        bool starts_in_row = link->rising || prefers_stub(plan, link);
        lane->spans_rows = (starts_in_row && lane->merges_into == NONE) ||
                           lane->last_row > plan->nodes.items[link->from].row;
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
        improve_decisions(&sweep);
    sweep_run(&sweep, SWEEP_FINAL);
    record_columns(plan, &sweep.line);
}
