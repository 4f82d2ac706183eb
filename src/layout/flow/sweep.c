#include "layout/flow/sweep.h"

Sweep sweep_new(Plan *plan)
{
    Sweep sweep = {.plan = plan, .line = sweep_line_new(plan)};
    sweep.decisions = ARENA_NEW(plan->arena, Decision, sweep.line.first_wall);
    sweep.trunk = ARENA_NEW(plan->arena, int, plan->nodes.count *TRUNKS_PER_NODE);
    sweep.awaited = ARENA_NEW(plan->arena, int, plan->nodes.count *TRUNKS_PER_NODE);
    sweep.members = ARENA_NEW(plan->arena, int, plan->links.count);
    sweep.lane_frame = ARENA_NEW(plan->arena, int, plan->links.count);
    sweep.side = ARENA_NEW(plan->arena, Side, plan->links.count);
    sweep.passed_on = ARENA_NEW(plan->arena, int, plan->graph->frame_count);
    return sweep;
}

void count_crossings(Sweep *sweep, int item, int other)
{
    if (sweep->mode != SWEEP_TRIAL)
        return;
    sweep->line.items[other].sought = true;
    sweep->score.crossings += sweep_line_crossings(&sweep->line, item, 1, false);
}

static void restart(Sweep *sweep)
{
    Plan *plan = sweep->plan;
    sweep_line_clear(&sweep->line);
    sweep->score = (SweepScore){0};
    for (int i = 0; i < plan->nodes.count * TRUNKS_PER_NODE; i++)
        sweep->trunk[i] = NONE;
    for (int i = 0; i < sweep->line.first_wall; i++)
        sweep->decisions[i].options = 1;
    for (int i = 0; i < plan->graph->frame_count; i++)
        sweep->passed_on[i] = NONE;
    for (int lane = 0; lane < plan->links.count; lane++) {
        plan->lanes[lane] = (Lane){.merges_into = NONE};
        sweep->members[lane] = 0;
        sweep->lane_frame[lane] = plan->nodes.items[plan->links.items[lane].from].frame;
    }
}

static void for_row(Sweep *sweep, void (*step)(Sweep *, int))
{
    Nodes row = digraph_targets(&sweep->plan->rows, sweep->row);
    for (int i = 0; i < row.count; i++)
        step(sweep, row.items[i]);
}

SweepScore sweep_run(Sweep *sweep, SweepMode mode)
{
    sweep->mode = mode;
    restart(sweep);
    for (sweep->row = 0; sweep->row < sweep->plan->rows.node_count; sweep->row++) {
        for_row(sweep, insert_node);
        for_row(sweep, open_walls_and_rising_lanes);
        for_row(sweep, send_stubs);
        sweep_line_separate(&sweep->line);
        for_row(sweep, open_lanes);
        for_row(sweep, join_lanes);
        for_row(sweep, close_walls_and_rising_lanes);
        merge_neighbouring_lanes(sweep);
    }
    return sweep->score;
}
