// The steps of the sweep that give a node its place, its frame and the lanes that rise to it.
#include "layout/flow/sweep.h"

enum { MOST_SEATS_TRIED = 4 };

static Side flipped(Side side, bool flip)
{
    return flip ? opposite(side) : side;
}

static bool is_present(const Sweep *sweep, int lane)
{
    return sweep->frontier.items[lane_item(&sweep->frontier, lane)].present;
}

// A node that may not stand inside the frame where `lane` runs stands just outside a wall.
static int enclosing_frame(const Sweep *sweep, int lane, const Node *node)
{
    int frame = sweep->lane_frame[lane];
    if (frame == NO_FRAME || frame == node->frame)
        return NO_FRAME;
    return sweep->frontier.items[wall_item(&sweep->frontier, frame, LEFT)].present ? frame
                                                                                   : NO_FRAME;
}

static void insert_near_lane(Sweep *sweep, int node, int lane, Side side, int column)
{
    Frontier *frontier = &sweep->frontier;
    int frame = enclosing_frame(sweep, lane, &sweep->plan->nodes.items[node]);
    if (frame == NO_FRAME)
        frontier_insert(frontier, node, column, side, lane_item(frontier, lane));
    else
        frontier_insert(frontier, node, NONE, side, wall_item(frontier, frame, side));
}

// For the entry, and where unreachable code begins: beside a line that leads where it leads.
static void seat_without_lane(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    Side side = node == ENTRY_NODE || decide(sweep, node, 2) == 0 ? RIGHT : LEFT;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    int lane = NONE;
    if (leaving.count > 0 && !plan->links.items[leaving.items[0]].rising)
        lane = sweep->trunk[normal_trunk_to(plan->links.items[leaving.items[0]].to)];
    if (lane != NONE)
        insert_near_lane(sweep, node, lane_under(plan, lane, sweep->row), side, NONE);
    else
        frontier_insert(&sweep->frontier, node, NONE, opposite(side),
                        end_item(&sweep->frontier, side));
}

// The normal path comes first, and on it the lane that starts lowest.
static bool is_better_seat(const Plan *plan, int lane, int other)
{
    const Link *a = &plan->links.items[lane];
    const Link *b = &plan->links.items[other];
    if (a->exceptional != b->exceptional)
        return b->exceptional;
    return plan->nodes.items[a->from].row > plan->nodes.items[b->from].row;
}

// Lists the lanes whose place the node may take, the best first.
static void list_seats(Sweep *sweep, Nodes arriving)
{
    const Plan *plan = sweep->plan;
    IntList *seats = &sweep->seats;
    seats->count = 0;
    for (int i = 0; i < arriving.count; i++) {
        int lane = arriving.items[i];
        if (!is_present(sweep, lane) || plan->links.items[lane].foreign)
            continue;
        LIST_ADD(plan->arena, *seats, lane);
        if (is_better_seat(plan, lane, seats->items[0])) {
            seats->items[seats->count - 1] = seats->items[0];
            seats->items[0] = lane;
        }
    }
}

static void seat_on_lane(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    IntList seats = sweep->seats;
    int count = seats.count < MOST_SEATS_TRIED ? seats.count : MOST_SEATS_TRIED;
    bool may_be_ousted = false;
    for (int i = 0; i < count; i++)
        may_be_ousted |=
            enclosing_frame(sweep, seats.items[i], &plan->nodes.items[node]) != NO_FRAME;

    int decision = decide(sweep, node, may_be_ousted ? 2 * count : count);
    int lane = seats.items[decision % count];
    const Link *link = &plan->links.items[lane];
    Side side = first_leg_of(plan, link)->port == PORT_RIGHT || link->exceptional ? RIGHT : LEFT;
    bool goes_straight = link->in_run || plan->nodes.items[node].kind != NODE_BOX;
    int column =
        goes_straight ? sweep->frontier.items[lane_item(&sweep->frontier, lane)].column : NONE;
    insert_near_lane(sweep, node, lane, flipped(side, decision >= count), column);
}

static void end_lanes(Sweep *sweep, int node, Nodes arriving)
{
    Frontier *frontier = &sweep->frontier;
    if (sweep->mode == SWEEP_TRIAL) {
        int count = 0;
        for (int i = 0; i < arriving.count; i++) {
            Item *item = &frontier->items[lane_item(frontier, arriving.items[i])];
            item->sought = item->present;
            count += item->present;
        }
        sweep->score.crossings += frontier_gather(frontier, node, count);
    }
    for (int i = 0; i < arriving.count; i++) {
        if (is_present(sweep, arriving.items[i])) {
            frontier_remove(frontier, lane_item(frontier, arriving.items[i]));
            sweep->plan->lanes[arriving.items[i]].last_row = sweep->row - 1;
        }
    }
}

void seat_node(Sweep *sweep, int node)
{
    Nodes arriving = digraph_targets(&sweep->plan->arriving, node);
    list_seats(sweep, arriving);
    if (sweep->seats.count == 0)
        seat_without_lane(sweep, node);
    else
        seat_on_lane(sweep, node);
    end_lanes(sweep, node, arriving);
}

// The side away from the loop's exits, so that they need not cross the lane.
static Side likely_side(const Plan *plan, const Link *rising)
{
    Port port = first_leg_of(plan, rising)->port;
    if (port != PORT_ANY)
        return port == PORT_RIGHT ? RIGHT : LEFT;
    Nodes leaving = digraph_targets(&plan->leaving, rising->to);
    for (int i = 0; i < leaving.count; i++) {
        const Link *link = &plan->links.items[leaving.items[i]];
        if (link->port == PORT_LEFT && last_leg_of(plan, link)->left_loop != NO_LOOP)
            return RIGHT;
    }
    return LEFT;
}

// The loop has a side, and any one link may go up the other instead.
static void choose_sides(Sweep *sweep, Nodes arriving)
{
    const Plan *plan = sweep->plan;
    Side side = LEFT;
    bool is_first = true;
    for (int i = arriving.count - 1; i >= 0; i--) {
        int lane = arriving.items[i];
        if (!plan->links.items[lane].rising)
            continue;
        int decision = decide(sweep, lane_item(&sweep->frontier, lane), is_first ? 4 : 2);
        if (is_first)
            side = flipped(likely_side(plan, &plan->links.items[lane]), decision % 2 == 1);
        sweep->side[lane] = flipped(side, is_first ? decision >= 2 : decision == 1);
        is_first = false;
    }
}

static void open_rising_lanes(Sweep *sweep, int header)
{
    const Plan *plan = sweep->plan;
    Frontier *frontier = &sweep->frontier;
    Nodes arriving = digraph_targets(&plan->arriving, header);
    choose_sides(sweep, arriving);
    for (int i = arriving.count - 1; i >= 0; i--) {
        int lane = arriving.items[i];
        if (!plan->links.items[lane].rising || sweep->awaited[trunk_of(sweep, lane)]++ > 0)
            continue;
        Side side = sweep->side[lane];
        int frame = plan->nodes.items[header].frame;
        bool outside = frame_headed_by(plan, header) && plan->frames[frame].has_outer_latch;
        int beside = outside ? wall_item(frontier, frame, side) : header;
        frontier_insert(frontier, lane_item(frontier, lane), NONE, side, beside);
        sweep->trunk[trunk_of(sweep, lane)] = lane;
    }
}

void surround_node(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    int frame = plan->nodes.items[node].frame;
    if (frame_headed_by(plan, node))
        for (Side side = LEFT; side <= RIGHT; side++)
            frontier_insert(&sweep->frontier, wall_item(&sweep->frontier, frame, side), NONE, side,
                            node);

    open_rising_lanes(sweep, node);
}

void close_behind(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    Frontier *frontier = &sweep->frontier;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        int trunk = trunk_of(sweep, leaving.items[i]);
        if (plan->links.items[leaving.items[i]].rising && --sweep->awaited[trunk] == 0)
            frontier_remove(frontier, lane_item(frontier, sweep->trunk[trunk]));
    }
    int frame = plan->nodes.items[node].frame;
    if (frame_ended_by(plan, node))
        for (Side side = LEFT; side <= RIGHT; side++)
            frontier_remove(frontier, wall_item(frontier, frame, side));
}
