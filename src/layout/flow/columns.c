// Phase 5: each column gets its x. The order is settled; what a good picture looks like within it
// is said here, in springs.
#include <math.h>
#include <stdlib.h>

#include "layout/flow/springs.h"

// The springs' forces.
enum {
    KEEP_NEAR = 1,      // makes the picture compact
    CENTRE = 2,         // an edge meets its target in the middle
    JOIN_LANE = 3,      // for the first and the last edge that joins a trunk
    HIT_JOIN = 2,       // a lane drops straight onto a box where others arrive too
    HIT_TARGET = 8,     // an edge drops straight onto some part of its target
    START_STRAIGHT = 7, // a lane lies straight under its port
    REJOIN = 6,         // where branches meet again lies under where they parted
    CLOSE_DIAMOND = 12, // the more so if it has two arms
    BALANCE = 14,       // a branch's two arms lie as far to the left as to the right
    SPINE = 10,         // the arm that carries on lies under its branch
    SNAP = 30,          // an edge that is nearly straight becomes so
    LABEL_AT_PORT = 60,
};

// Balancing needs to know how far apart the arms are, which the round before tells.
enum { ROUNDS = 3 };

enum { WIDEST_KINK = 14 };

// The ports of a box this narrow are too close for an arm to fit under just one of them.
enum { NARROW_BOX = 64 };

// In widths of its branch.
static const double WIDE_ARM = 1.35;

// A fork whose arms differ by this many further forks is a chain of tests, not a diamond.
enum { LOPSIDED = 3 };

typedef struct {
    int spring; // the first of two
    int left, right;
} Balance;

typedef struct {
    Plan *plan;
    SpringList springs;
    LIST_OF(Balance) balances;
    DominatorTree dominators;
    int *ways_in;          // by node: its normal falling links
    int *forks_below;      // by box: the forks among the boxes that it dominates
    int *last_joiner;      // by lane
    double *column_extent; // of its widest node
    bool *is_balanced;     // by node: a branch with an arm on either side
    bool *is_set_aside;    // by node: an arm that is not meant to lie under its branch
    IntList straighteners; // the springs that save an edge two bends when they are at rest
} Rigging;

static void add_spring(Rigging *rigging, Spring spring)
{
    LIST_ADD(rigging->plan->arena, rigging->springs, spring);
}

static void align(Rigging *rigging, int from, int offset, int to, int force)
{
    add_spring(rigging, (Spring){from, to, offset, force, force});
}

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

static void balance(Rigging *rigging, int middle, int left, int right, int half, int force)
{
    LIST_ADD(rigging->plan->arena, rigging->balances,
             (Balance){rigging->springs.count, left, right});
    // Pulling the arms together as hard would crush what hangs from them.
    int inwards = force < CENTRE ? force : CENTRE;
    add_spring(rigging, (Spring){middle, left, -half, inwards, force});
    add_spring(rigging, (Spring){middle, right, half, force, inwards});
}

static bool is_normal_and_falling(const Link *link)
{
    return !link->exceptional && !link->rising;
}

static void rig_lane(Rigging *rigging, int number)
{
    const Plan *plan = rigging->plan;
    const Link *link = &plan->links.items[number];
    const Lane *lane = &plan->lanes[number];
    const Node *target = &plan->nodes.items[link->to];
    if (link->rising) {
        align(rigging, target->column, 0, lane->column, KEEP_NEAR);
    } else if (lane->merges_into != NONE) {
        int into = lane_under(plan, number, lane->last_row);
        straighten(rigging, plan->lanes[into].column, 0, lane->column, KEEP_NEAR);
    } else {
        aim(rigging, lane->column, 0, target,
            rigging->ways_in[link->to] > 1 ? HIT_JOIN : HIT_TARGET);
        align(rigging, lane->column, 0, target->column, KEEP_NEAR);
        if (link->left_loop != NO_LOOP && !link->exceptional && rigging->ways_in[link->to] == 1)
            align(rigging, plan->nodes.items[first_leg_of(plan, link)->from].column, 0,
                  target->column, CENTRE);
    }
}

static void rig_start(Rigging *rigging, int number)
{
    const Plan *plan = rigging->plan;
    const Link *link = &plan->links.items[number];
    int source = plan->nodes.items[link->from].column;
    const Node *target = &plan->nodes.items[link->to];
    int offset = port_offset(plan, link);
    int lane = first_lane(plan, number);
    int column = plan->lanes[lane].column;
    if (link->rising || link->combed)
        return;
    if (target->kind == NODE_WAYPOINT && !prefers_stub(plan, link)) {
        align(rigging, source, offset, target->column, LABEL_AT_PORT);
    } else if (!plan->lanes[lane].solid && rigging->is_set_aside[link->to]) {
        aim(rigging, source, offset, target, HIT_JOIN);
    } else if (!plan->lanes[lane].solid) {
        int box = plan->nodes.items[first_leg_of(plan, link)->from].column;
        bool alone = link->exceptional || rigging->ways_in[link->to] == 1;
        if (alone)
            aim(rigging, source, offset, target, HIT_TARGET);
        align(rigging, first_leg_of(plan, link)->combed ? source : box, 0, target->column,
              link->foreign ? KEEP_NEAR : CENTRE);
    } else if (prefers_stub(plan, link)) {
        if (lane == number)
            align(rigging, source, 0, column, JOIN_LANE + HIT_TARGET);
    } else if (lane == number) {
        bool alone = rigging->last_joiner[lane] == lane;
        straighten(rigging, source, offset, column, alone ? START_STRAIGHT : JOIN_LANE + KEEP_NEAR);
    } else if (rigging->last_joiner[lane] == number) {
        straighten(rigging, column, -offset, source, JOIN_LANE);
    }
}

// The box that a link leads to, perhaps by a waypoint, if nothing else does; else NONE.
static int arm_of(const Rigging *rigging, const Link *link)
{
    link = last_leg_of(rigging->plan, link);
    bool is_arm = !link->rising && link->left_loop == NO_LOOP && rigging->ways_in[link->to] == 1;
    return is_arm ? link->to : NONE;
}

// Mostly it steps aside, so that both edges drop straight. If it would have to step far, it stays
// under its branch and the other edge goes round it.
static void rig_lone_arm(Rigging *rigging, int node, int arm)
{
    const Node *branch = &rigging->plan->nodes.items[node];
    int column = rigging->plan->nodes.items[arm].column;
    double half = branch->extent[LEFT];
    if (half < NARROW_BOX / 2.0 || rigging->column_extent[column] > WIDE_ARM * half)
        align(rigging, branch->column, 0, column, SPINE + START_STRAIGHT);
}

static void rig_branch(Rigging *rigging, int node, int left, int right)
{
    const Node *nodes = rigging->plan->nodes.items;
    if (left == NONE || right == NONE) {
        if (left != right)
            rig_lone_arm(rigging, node, left == NONE ? right : left);
        return;
    }
    int lean = rigging->forks_below[right] - rigging->forks_below[left];
    if (abs(lean) >= LOPSIDED) {
        align(rigging, nodes[node].column, 0, nodes[lean > 0 ? right : left].column, SPINE);
        rigging->is_set_aside[lean > 0 ? left : right] = true;
        return;
    }
    int port = (int)(nodes[node].extent[LEFT] / 2 + 0.5);
    balance(rigging, nodes[node].column, nodes[left].column, nodes[right].column, port, BALANCE);
    rigging->is_balanced[node] = true;
    rigging->is_set_aside[left] = rigging->is_set_aside[right] = true;
}

static void rig_fork(Rigging *rigging, int node)
{
    const Plan *plan = rigging->plan;
    Nodes leaving = digraph_targets(&plan->leaving, node);
    int arms[2] = {NONE, NONE};
    int teeth[2] = {NONE, NONE};
    for (int i = 0; i < leaving.count; i++) {
        const Link *link = &plan->links.items[leaving.items[i]];
        if (link->port != PORT_ANY)
            arms[link->port == PORT_LEFT ? LEFT : RIGHT] = arm_of(rigging, link);
        if (!link->combed)
            continue;
        int tooth = plan->nodes.items[link->to].column;
        if (teeth[LEFT] == NONE)
            teeth[LEFT] = tooth;
        else
            align(rigging, teeth[RIGHT], 0, tooth, KEEP_NEAR);
        teeth[RIGHT] = tooth;
    }
    rig_branch(rigging, node, arms[LEFT], arms[RIGHT]);
    if (teeth[LEFT] != NONE)
        balance(rigging, plan->nodes.items[node].column, teeth[LEFT], teeth[RIGHT], 0,
                plan->nodes.items[node].kind == NODE_BOX ? BALANCE : KEEP_NEAR);
}

static void rig_box(Rigging *rigging, int box)
{
    Plan *plan = rigging->plan;
    const Node *node = &plan->nodes.items[box];
    if (box != ENTRY_NODE) {
        int dominator = plan->nodes.items[rigging->dominators.parent[box]].column;
        bool closes_diamond = rigging->is_balanced[rigging->dominators.parent[box]];
        if (node->reachable && rigging->ways_in[box] > 1)
            align(rigging, dominator, 0, node->column, closes_diamond ? CLOSE_DIAMOND : REJOIN);
        else if (!node->reachable)
            align(rigging, dominator, 0, node->column, KEEP_NEAR);
    }
    if (node->frame == NO_FRAME || plan->frames[node->frame].header != box)
        return;
    const int *walls = plan->frames[node->frame].wall_column;
    for (Side side = LEFT; side <= RIGHT; side++)
        align(rigging, node->column, 0, walls[side], KEEP_NEAR);

    // An edge that drops into the header, from the middle or the left of a like box, passes the
    // label by.
    int label_end = (int)ceil(frame_label_end(plan, node->frame));
    Nodes arriving = digraph_targets(&plan->arriving, box);
    if (arriving.count > 0 &&
        first_leg_of(plan, &plan->links.items[arriving.items[0]])->port == PORT_LEFT)
        label_end += (int)fmin(entry_leeway(node), CORNER_CLEARANCE);
    LIST_ADD(plan->arena, plan->separations, (Separation){walls[LEFT], node->column, label_end});
}

static void rig_node(Rigging *rigging, int node)
{
    const Plan *plan = rigging->plan;
    Nodes arriving = digraph_targets(&plan->arriving, node);
    for (int i = 0; i < arriving.count; i++)
        if (plan->lanes[arriving.items[i]].solid)
            rig_lane(rigging, arriving.items[i]);
    if (node < plan->graph->box_count)
        rig_box(rigging, node);
    rig_fork(rigging, node);
    Nodes leaving = digraph_targets(&plan->leaving, node);
    for (int i = 0; i < leaving.count; i++)
        rig_start(rigging, leaving.items[i]);
}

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
            rigging.ways_in[link->to] += is_normal_and_falling(link);
            rigging.last_joiner[first_lane(plan, leaving.items[j])] = leaving.items[j];
        }
    }
    count_forks(&rigging);
    return rigging;
}

// Returns whether any spring got a new length.
static bool even_out(Rigging *rigging, const int *x)
{
    bool changed = false;
    for (int i = 0; i < rigging->balances.count; i++) {
        Balance balance = rigging->balances.items[i];
        Spring *pair = &rigging->springs.items[balance.spring];
        int half = (x[balance.right] - x[balance.left] + 1) / 2;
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
