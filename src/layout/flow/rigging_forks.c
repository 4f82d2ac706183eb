// The springs that give branches and switches their shapes. An arm of a branch is a box that
// nothing else leads to, and that is no exit of a loop.
#include <stdlib.h>

#include "layout/flow/rigging.h"

// A branch whose arms differ by this many further branches is a chain of tests, not a diamond.
enum { LOPSIDED = 3 };

// The ports of a box this narrow are too close for an arm to fit under just one of them.
enum { NARROW_BOX = 64 };

// In widths of its branch.
static const double WIDE_ARM = 1.35;

// The columns `left` and `right` should each lie at least `half` from `middle`.
static void balance(Rigging *rigging, int middle, int left, int right, int half, int force)
{
    LIST_ADD(rigging->plan->arena, rigging->balances, rigging->springs.count);
    // Pulling the arms together as hard would crush what hangs from them.
    int inwards = force < CENTRE ? force : CENTRE;
    add_spring(rigging, (Spring){middle, left, -half, inwards, force});
    add_spring(rigging, (Spring){middle, right, half, force, inwards});
}

// Or NONE.
static int arm_at(const Rigging *rigging, Nodes leaving, Port port)
{
    for (int i = 0; i < leaving.count; i++) {
        const Link *link = &rigging->plan->links.items[leaving.items[i]];
        const Link *last = last_leg_of(rigging->plan, link);
        if (link->port == port && !last->rising && last->left_loop == NO_LOOP &&
            rigging->ways_in[last->to] == 1)
            return last->to;
    }
    return NONE;
}

// Mostly it steps aside, so that both edges drop straight. If it would have to step far, it stays
// under its branch and the other edge goes round it.
static void rig_lone_arm(Rigging *rigging, int node, int arm)
{
    const Node *branch = &rigging->plan->nodes.items[node];
    int column = rigging->plan->nodes.items[arm].column;
    double half = branch->extent[LEFT];
    rigging->goes_round[node] =
        half < NARROW_BOX / 2.0 || rigging->column_extent[column] > WIDE_ARM * half;
    if (rigging->goes_round[node])
        align(rigging, branch->column, 0, column, GO_ROUND);
}

static void rig_two_arms(Rigging *rigging, int node, int left, int right)
{
    const Node *nodes = rigging->plan->nodes.items;
    int lean = rigging->forks_below[right] - rigging->forks_below[left];
    if (abs(lean) >= LOPSIDED) {
        align(rigging, nodes[node].column, 0, nodes[lean > 0 ? right : left].column, SPINE);
        rigging->is_set_aside[lean > 0 ? left : right] = true;
        return;
    }
    balance(rigging, nodes[node].column, nodes[left].column, nodes[right].column,
            port_distance(&nodes[node]), BALANCE);
    rigging->is_balanced[node] = true;
    rigging->is_set_aside[left] = rigging->is_set_aside[right] = true;
}

static void rig_comb(Rigging *rigging, const Node *fork, Nodes leaving)
{
    const Plan *plan = rigging->plan;
    int first = NONE;
    int last = NONE;
    for (int i = 0; i < leaving.count; i++) {
        const Link *link = &plan->links.items[leaving.items[i]];
        if (!link->combed)
            continue;
        int tooth = plan->nodes.items[link->to].column;
        if (first == NONE)
            first = tooth;
        else
            align(rigging, last, 0, tooth, KEEP_NEAR);
        last = tooth;
    }
    if (first != NONE)
        balance(rigging, fork->column, first, last, 0,
                fork->kind == NODE_BOX ? BALANCE : KEEP_NEAR);
}

void rig_fork(Rigging *rigging, int node)
{
    Nodes leaving = digraph_targets(&rigging->plan->leaving, node);
    int left = arm_at(rigging, leaving, PORT_LEFT);
    int right = arm_at(rigging, leaving, PORT_RIGHT);
    if (left != NONE && right != NONE)
        rig_two_arms(rigging, node, left, right);
    else if (left != NONE || right != NONE)
        rig_lone_arm(rigging, node, left == NONE ? right : left);
    rig_comb(rigging, &rigging->plan->nodes.items[node], leaving);
}

// Unreachable code has a dominator only so that it does not drift away.
void rig_join(Rigging *rigging, int node)
{
    const Node *nodes = rigging->plan->nodes.items;
    if (node == ENTRY_NODE || nodes[node].kind != NODE_BOX)
        return;
    int fork = rigging->dominators.parent[node];
    if (!nodes[node].reachable)
        align(rigging, nodes[fork].column, 0, nodes[node].column, KEEP_NEAR);
    else if (rigging->ways_in[node] > 1)
        align(rigging, nodes[fork].column, 0, nodes[node].column,
              rigging->is_balanced[fork] ? CLOSE_DIAMOND : REJOIN);
}
