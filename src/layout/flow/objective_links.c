// The springs that keep edges short and straight.
//
// An edge that runs at right angles is straight only if its ends line up exactly; otherwise it has
// two bends. But it may meet its target anywhere along the top. Two one-sided springs say that,
// with a stretch between them in which neither acts. The same goes for its port, which may slide.
#include "layout/flow/objective.h"

// x[to] - x[from] should lie in the range.
static void straighten(Objective *objective, int from, Span range, int to, int force)
{
    LIST_ADD(objective->plan->arena, objective->straighteners, objective->springs.count);
    add_spring(objective, (Spring){from, to, (int)range.left, force, 0});
    LIST_ADD(objective->plan->arena, objective->straighteners, objective->springs.count);
    add_spring(objective, (Spring){from, to, (int)range.right, 0, force});
}

// A line that comes down within `range` of column `from` should meet the top of `target`.
static void aim(Objective *objective, int from, Span range, const Node *target, int force)
{
    int leeway = port_leeway(target);
    straighten(objective, from, (Span){range.left - leeway, range.right + leeway}, target->column,
               force);
}

static const Span IN_LINE = {0, 0};

static int source_column(const Plan *plan, const LayoutLink *link)
{
    return plan->nodes.items[link->from].column;
}

static void springs_for_end_of_lane(Objective *objective, const LayoutLink *link, int column)
{
    const Plan *plan = objective->plan;
    const Node *target = &plan->nodes.items[link->to];
    int ways_in = objective->ways_in[link->to];
    aim(objective, column, IN_LINE, target, ways_in > 1 ? HIT_IF_EASY : HIT_TARGET);
    align(objective, column, 0, target->column, KEEP_NEAR);
    // What follows a loop returns to the column of the loop's test.
    int test = first_link_of(plan, link)->from;
    if (link->left_loop != NO_LOOP && !link->exceptional && ways_in == 1)
        align(objective, plan->nodes.items[test].column, 0, target->column,
              objective->goes_round[test] ? SPINE : CENTRE);
}

void springs_for_lanes_into(Objective *objective, int node)
{
    const Plan *plan = objective->plan;
    Nodes arriving = digraph_targets(&plan->arriving, node);
    for (int i = 0; i < arriving.count; i++) {
        const LayoutLink *link = &plan->links.items[arriving.items[i]];
        const Lane *lane = &plan->lanes[arriving.items[i]];
        if (!lane->spans_rows)
            continue;
        const Lane *trunk = &plan->lanes[lane_under(plan, arriving.items[i], lane->last_row)];
        if (link->rising)
            align(objective, plan->nodes.items[node].column, 0, lane->column, KEEP_NEAR);
        else if (trunk != lane)
            straighten(objective, trunk->column, IN_LINE, lane->column, KEEP_NEAR);
        else
            springs_for_end_of_lane(objective, link, lane->column);
    }
}

static void springs_for_link_to_next_row(Objective *objective, const LayoutLink *link)
{
    const Plan *plan = objective->plan;
    const Node *target = &plan->nodes.items[link->to];
    if (objective->is_set_aside[link->to]) {
        aim(objective, source_column(plan, link), port_range(plan, link), target, HIT_IF_EASY);
        return;
    }
    aim(objective, source_column(plan, link), port_range(plan, link), target,
        link->exceptional || objective->ways_in[link->to] == 1 ? HIT_TARGET : HIT_IF_EASY);
    const LayoutLink *first = first_link_of(plan, link);
    align(objective, source_column(plan, first->in_comb ? link : first), 0, target->column,
          link->irregular ? KEEP_NEAR : CENTRE);
}

// Of a normal trunk only the first and the last link pull on it, or a long one would bend the
// columns beside it.
static void springs_for_link_to_lane(Objective *objective, int number, int lane)
{
    const Plan *plan = objective->plan;
    const LayoutLink *link = &plan->links.items[number];
    int source = source_column(plan, link);
    int column = plan->lanes[lane].column;
    bool is_last = objective->last_joiner[lane] == number;
    if (prefers_stub(plan, link)) {
        int force = lane != number                 ? KEEP_NEAR
                    : plan->lanes[lane].takes_over ? START_TRUNK
                                                   : HUG_BOX;
        align(objective, source, 0, column, force);
    } else if (lane == number) {
        straighten(objective, source, port_range(plan, link), column,
                   is_last ? START_STRAIGHT : START_TRUNK);
    } else if (is_last) {
        Span range = port_range(plan, link);
        straighten(objective, column, (Span){-range.right, -range.left}, source, JOIN_TRUNK);
    }
}

void springs_for_links_out_of(Objective *objective, int node)
{
    const Plan *plan = objective->plan;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        const LayoutLink *link = &plan->links.items[leaving.items[i]];
        const Node *target = &plan->nodes.items[link->to];
        int lane = first_lane(plan, leaving.items[i]);
        if (link->rising || link->in_comb)
            continue;
        if (target->kind == NODE_WAYPOINT && !prefers_stub(plan, link))
            align(objective, source_column(plan, link), port_offset(plan, link), target->column,
                  LABEL_AT_PORT);
        else if (plan->lanes[lane].spans_rows)
            springs_for_link_to_lane(objective, leaving.items[i], lane);
        else
            springs_for_link_to_next_row(objective, link);
    }
}
