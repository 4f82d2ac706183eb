// The steps of the sweep that give a node its place, its frame and the lanes that rise to it.
//
// The sweep meets a loop's header before the back edges that lead to it. So their lane is opened
// beside the header, and stays on the sweep line until the last of them has joined it.
#include "layout/flow/sweep.h"

enum { MOST_ANCHORS_TRIED = 4 };

static Side flipped(Side side, bool flip)
{
    return flip ? opposite(side) : side;
}

static bool is_present(const Sweep *sweep, int lane)
{
    return sweep->line.items[lane_item(&sweep->line, lane)].present;
}

// A node that may not stand inside the frame where `lane` runs stands just outside a wall.
static int enclosing_frame(const Sweep *sweep, int lane, const Node *node)
{
    int frame = sweep->lane_frame[lane];
    if (frame == NO_FRAME || frame == node->frame)
        return NO_FRAME;
    return sweep->line.items[wall_item(&sweep->line, frame, LEFT)].present ? frame : NO_FRAME;
}

static void insert_near_lane(Sweep *sweep, int node, int lane, Side side, int column)
{
    SweepLine *line = &sweep->line;
    int frame = enclosing_frame(sweep, lane, &sweep->plan->nodes.items[node]);
    if (frame == NO_FRAME)
        sweep_line_insert(line, node, column, side, lane_item(line, lane));
    else
        sweep_line_insert(line, node, NONE, side, wall_item(line, frame, side));
}

// For the entry, and where unreachable code begins: beside a line that leads where it leads.
static void insert_without_lane(Sweep *sweep, int node)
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
        sweep_line_insert(&sweep->line, node, NONE, opposite(side), end_item(&sweep->line, side));
}

// The normal path comes first, and on it the lane that starts lowest.
static bool is_better_anchor(const Plan *plan, int lane, int other)
{
    const LayoutLink *a = &plan->links.items[lane];
    const LayoutLink *b = &plan->links.items[other];
    if (a->exceptional != b->exceptional)
        return b->exceptional;
    return plan->nodes.items[a->from].row > plan->nodes.items[b->from].row;
}

// Lists the lanes whose place the node may take, the best first.
static void list_anchors(Sweep *sweep, Nodes arriving)
{
    const Plan *plan = sweep->plan;
    IntList *anchors = &sweep->anchors;
    anchors->count = 0;
    for (int i = 0; i < arriving.count; i++) {
        int lane = arriving.items[i];
        if (!is_present(sweep, lane) || plan->links.items[lane].irregular)
            continue;
        LIST_ADD(plan->arena, *anchors, lane);
        if (is_better_anchor(plan, lane, anchors->items[0])) {
            anchors->items[anchors->count - 1] = anchors->items[0];
            anchors->items[0] = lane;
        }
    }
}

static void insert_on_lane(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    IntList anchors = sweep->anchors;
    int count = anchors.count < MOST_ANCHORS_TRIED ? anchors.count : MOST_ANCHORS_TRIED;
    bool may_be_walled_out = false;
    for (int i = 0; i < count; i++)
        may_be_walled_out |=
            enclosing_frame(sweep, anchors.items[i], &plan->nodes.items[node]) != NO_FRAME;

    int decision = decide(sweep, node, may_be_walled_out ? 2 * count : count);
    int lane = anchors.items[decision % count];
    const LayoutLink *link = &plan->links.items[lane];
    Side side = first_link_of(plan, link)->port == PORT_RIGHT || link->exceptional ? RIGHT : LEFT;
    bool goes_straight = link->sequential || plan->nodes.items[node].kind != NODE_BOX;
    int column = goes_straight ? sweep->line.items[lane_item(&sweep->line, lane)].column : NONE;
    int frame = enclosing_frame(sweep, lane, &plan->nodes.items[node]);
    // Nodes on both sides of a tall frame would make three columns where two do.
    int *usual = frame == NO_FRAME ? &(int){NONE} : &sweep->passed_on[frame];
    side = flipped(*usual == NONE ? side : (Side)*usual, decision >= count);
    if (*usual == NONE)
        *usual = (int)side;
    insert_near_lane(sweep, node, lane, side, column);
}

static void end_lanes(Sweep *sweep, int node, Nodes arriving)
{
    SweepLine *line = &sweep->line;
    if (sweep->mode == SWEEP_TRIAL) {
        int count = 0;
        for (int i = 0; i < arriving.count; i++) {
            SweepItem *item = &line->items[lane_item(line, arriving.items[i])];
            item->sought = item->present;
            count += item->present;
        }
        sweep->score.crossings += sweep_line_crossings(line, node, count, true);
    }
    for (int i = 0; i < arriving.count; i++) {
        if (is_present(sweep, arriving.items[i])) {
            sweep_line_remove(line, lane_item(line, arriving.items[i]));
            sweep->plan->lanes[arriving.items[i]].last_row = sweep->row - 1;
        }
    }
}

void insert_node(Sweep *sweep, int node)
{
    Nodes arriving = digraph_targets(&sweep->plan->arriving, node);
    list_anchors(sweep, arriving);
    if (sweep->anchors.count == 0)
        insert_without_lane(sweep, node);
    else
        insert_on_lane(sweep, node);
    end_lanes(sweep, node, arriving);
}

// The side away from the loop's exits, so that they need not cross the lane.
static Side likely_side(const Plan *plan, const LayoutLink *rising)
{
    Port port = first_link_of(plan, rising)->port;
    if (port != PORT_ANY)
        return port == PORT_RIGHT ? RIGHT : LEFT;
    Nodes leaving = digraph_targets(&plan->leaving, rising->to);
    for (int i = 0; i < leaving.count; i++) {
        const LayoutLink *link = &plan->links.items[leaving.items[i]];
        if (link->port == PORT_LEFT && last_link_of(plan, link)->left_loop != NO_LOOP)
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
        int decision = decide(sweep, lane_item(&sweep->line, lane), is_first ? 4 : 2);
        if (is_first)
            side = flipped(likely_side(plan, &plan->links.items[lane]), decision % 2 == 1);
        sweep->side[lane] = flipped(side, is_first ? decision >= 2 : decision == 1);
        is_first = false;
    }
}

static void open_rising_lanes(Sweep *sweep, int header)
{
    const Plan *plan = sweep->plan;
    SweepLine *line = &sweep->line;
    Nodes arriving = digraph_targets(&plan->arriving, header);
    choose_sides(sweep, arriving);
    for (int i = arriving.count - 1; i >= 0; i--) {
        int lane = arriving.items[i];
        if (!plan->links.items[lane].rising || sweep->awaited[trunk_of(sweep, lane)]++ > 0)
            continue;
        Side side = sweep->side[lane];
        int frame = plan->nodes.items[header].frame;
        bool outside = frame_headed_by(plan, header) && plan->frames[frame].has_outer_latch;
        int beside = outside ? wall_item(line, frame, side) : header;
        sweep_line_insert(line, lane_item(line, lane), NONE, side, beside);
        sweep->trunk[trunk_of(sweep, lane)] = lane;
    }
}

void open_walls_and_rising_lanes(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    int frame = plan->nodes.items[node].frame;
    if (frame_headed_by(plan, node))
        for (Side side = LEFT; side <= RIGHT; side++)
            sweep_line_insert(&sweep->line, wall_item(&sweep->line, frame, side), NONE, side, node);

    open_rising_lanes(sweep, node);
}

void close_walls_and_rising_lanes(Sweep *sweep, int node)
{
    const Plan *plan = sweep->plan;
    SweepLine *line = &sweep->line;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++) {
        int trunk = trunk_of(sweep, leaving.items[i]);
        if (plan->links.items[leaving.items[i]].rising && --sweep->awaited[trunk] == 0)
            sweep_line_remove(line, lane_item(line, sweep->trunk[trunk]));
    }
    int frame = plan->nodes.items[node].frame;
    if (frame_ended_by(plan, node))
        for (Side side = LEFT; side <= RIGHT; side++)
            sweep_line_remove(line, wall_item(line, frame, side));
}
