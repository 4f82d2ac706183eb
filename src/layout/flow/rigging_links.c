// The springs that keep edges short and straight.
#include "layout/flow/rigging.h"

static void straighten(Rigging *rigging, int from, int offset, int to, int force)
{
    LIST_ADD(rigging->plan->arena, rigging->straighteners, rigging->springs.count);
    align(rigging, from, offset, to, force);
}

// The line that comes down at `offset` from column `from` should meet the top of `target`.
static void aim(Rigging *rigging, int from, int offset, const Node *target, int force)
{
    int leeway = entry_leeway(target);
    add_spring(rigging, (Spring){from, target->column, offset - leeway, force, 0});
    add_spring(rigging, (Spring){from, target->column, offset + leeway, 0, force});
}

static int source_column(const Plan *plan, const Link *link)
{
    return plan->nodes.items[link->from].column;
}

static void rig_end_of_lane(Rigging *rigging, const Link *link, int column)
{
    const Plan *plan = rigging->plan;
    const Node *target = &plan->nodes.items[link->to];
    int ways_in = rigging->ways_in[link->to];
    aim(rigging, column, 0, target, ways_in > 1 ? HIT_IF_EASY : HIT_TARGET);
    align(rigging, column, 0, target->column, KEEP_NEAR);
    // What follows a loop returns to the column of the loop's test.
    int test = first_leg_of(plan, link)->from;
    if (link->left_loop != NO_LOOP && !link->exceptional && ways_in == 1)
        align(rigging, plan->nodes.items[test].column, 0, target->column,
              rigging->goes_round[test] ? SPINE : CENTRE);
}

void rig_lanes_into(Rigging *rigging, int node)
{
    const Plan *plan = rigging->plan;
    Nodes arriving = digraph_targets(&plan->arriving, node);
    for (int i = 0; i < arriving.count; i++) {
        const Link *link = &plan->links.items[arriving.items[i]];
        const Lane *lane = &plan->lanes[arriving.items[i]];
        if (!lane->solid)
            continue;
        const Lane *trunk = &plan->lanes[lane_under(plan, arriving.items[i], lane->last_row)];
        if (link->rising)
            align(rigging, plan->nodes.items[node].column, 0, lane->column, KEEP_NEAR);
        else if (trunk != lane)
            straighten(rigging, trunk->column, 0, lane->column, KEEP_NEAR);
        else
            rig_end_of_lane(rigging, link, lane->column);
    }
}

static void rig_link_to_next_row(Rigging *rigging, const Link *link)
{
    const Plan *plan = rigging->plan;
    const Node *target = &plan->nodes.items[link->to];
    if (rigging->is_set_aside[link->to]) {
        aim(rigging, source_column(plan, link), port_offset(plan, link), target, HIT_IF_EASY);
        return;
    }
    if (link->exceptional || rigging->ways_in[link->to] == 1)
        aim(rigging, source_column(plan, link), port_offset(plan, link), target, HIT_TARGET);
    const Link *first = first_leg_of(plan, link);
    align(rigging, source_column(plan, first->combed ? link : first), 0, target->column,
          link->foreign ? KEEP_NEAR : CENTRE);
}

// Only a trunk's first and last link pull on it, or a long one would bend the columns beside it.
static void rig_link_to_lane(Rigging *rigging, int number, int lane)
{
    const Plan *plan = rigging->plan;
    const Link *link = &plan->links.items[number];
    int source = source_column(plan, link);
    int column = plan->lanes[lane].column;
    bool is_last = rigging->last_joiner[lane] == number;
    if (prefers_stub(plan, link)) {
        if (lane == number)
            align(rigging, source, 0, column, HUG_BOX);
    } else if (lane == number) {
        straighten(rigging, source, port_offset(plan, link), column,
                   is_last ? START_STRAIGHT : START_TRUNK);
    } else if (is_last) {
        straighten(rigging, column, -port_offset(plan, link), source, JOIN_TRUNK);
    }
}

void rig_links_out_of(Rigging *rigging, int node)
{
    const Plan *plan = rigging->plan;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        const Link *link = &plan->links.items[leaving.items[i]];
        const Node *target = &plan->nodes.items[link->to];
        int lane = first_lane(plan, leaving.items[i]);
        if (link->rising || link->combed)
            continue;
        if (target->kind == NODE_WAYPOINT && !prefers_stub(plan, link))
            align(rigging, source_column(plan, link), port_offset(plan, link), target->column,
                  LABEL_AT_PORT);
        else if (plan->lanes[lane].solid)
            rig_link_to_lane(rigging, leaving.items[i], lane);
        else
            rig_link_to_next_row(rigging, link);
    }
}
