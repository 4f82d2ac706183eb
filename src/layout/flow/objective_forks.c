// The springs that give branches and switches their shapes. An arm of a branch is a box that
// nothing else leads to, and that is no exit of a loop.
//
//     two arms       a chain of tests       a lone arm       a switch
//        A               A                     A                A
//       / \              | \                  / |            +--+--+
//      B   C             B  return           B  |            B  C  D
//       \ /              | \                  \ |
//        D               C  return             C
#include <stdlib.h>

#include "layout/flow/objective.h"

// A branch whose arms differ by this many further branches is a chain of tests, not a diamond.
// So is a guard, of whose arms one is a dead end and the other leads to further branches.
enum { LOPSIDED = 3 };

// A lone arm that leads to this many branches stays under its own, or the chain would drift.
enum { CHAIN = 2 };

// The ports of a box this narrow are too close for an arm to fit under just one of them.
enum { NARROW_BOX = 64 };

// In widths of its branch.
static const double WIDE_ARM = 1.35;

// The columns `left` and `right` should each lie at least `half` from `middle`.
static void balance(Objective *objective, int middle, int left, int right, int half, int force)
{
    LIST_ADD(objective->plan->arena, objective->balances, objective->springs.count);
    // Pulling the arms together as hard would crush what hangs from them.
    int inwards = force < CENTRE ? force : CENTRE;
    add_spring(objective, (Spring){middle, left, -half, inwards, force});
    add_spring(objective, (Spring){middle, right, half, force, inwards});
}

// Or NONE.
static int arm_at(const Objective *objective, Nodes leaving, Port port)
{
    for (int i = 0; i < leaving.count; i++) {
        const LayoutLink *link = &objective->plan->links.items[leaving.items[i]];
        const LayoutLink *last = last_link_of(objective->plan, link);
        if (link->port == port && !last->rising && last->left_loop == NO_LOOP &&
            objective->ways_in[last->to] == 1)
            return last->to;
    }
    return NONE;
}

// Mostly it steps aside, so that both edges drop straight. If it would have to step far, it stays
// under its branch and the other edge goes round it.
static void springs_for_lone_arm(Objective *objective, int node, int arm)
{
    const Node *branch = &objective->plan->nodes.items[node];
    int column = objective->plan->nodes.items[arm].column;
    double half = branch->extent[LEFT];
    objective->goes_round[node] = half < NARROW_BOX / 2.0 ||
                                  objective->column_extent[column] > WIDE_ARM * half ||
                                  objective->forks_below[arm] >= CHAIN;
    if (objective->goes_round[node])
        align(objective, branch->column, 0, column, GO_ROUND);
}

static void springs_for_two_arms(Objective *objective, int node, int left, int right)
{
    const Node *nodes = objective->plan->nodes.items;
    int lean = objective->forks_below[right] - objective->forks_below[left];
    const bool *is_dead_end = objective->plan->structure.is_dead_end;
    if (is_dead_end[left] != is_dead_end[right] &&
        objective->forks_below[is_dead_end[left] ? right : left] > 0)
        lean = is_dead_end[left] ? LOPSIDED : -LOPSIDED;
    if (abs(lean) >= LOPSIDED) {
        align(objective, nodes[node].column, 0, nodes[lean > 0 ? right : left].column, SPINE);
        objective->is_set_aside[lean > 0 ? left : right] = true;
        return;
    }
    balance(objective, nodes[node].column, nodes[left].column, nodes[right].column,
            port_distance(&nodes[node]), BALANCE);
    objective->is_set_aside[left] = objective->is_set_aside[right] = true;
}

static void springs_for_comb(Objective *objective, const Node *fork, Nodes leaving)
{
    const Plan *plan = objective->plan;
    int first = NONE;
    int last = NONE;
    for (int i = 0; i < leaving.count; i++) {
        const LayoutLink *link = &plan->links.items[leaving.items[i]];
        if (!link->in_comb)
            continue;
        int tooth = plan->nodes.items[link->to].column;
        if (first == NONE)
            first = tooth;
        else
            align(objective, last, 0, tooth, KEEP_NEAR);
        last = tooth;
    }
    if (first != NONE)
        balance(objective, fork->column, first, last, 0,
                fork->kind == NODE_BOX ? BALANCE : KEEP_NEAR);
}

void springs_for_fork(Objective *objective, int node)
{
    Nodes leaving = digraph_targets(&objective->plan->leaving, node);
    int left = arm_at(objective, leaving, PORT_LEFT);
    int right = arm_at(objective, leaving, PORT_RIGHT);
    if (left != NONE && right != NONE)
        springs_for_two_arms(objective, node, left, right);
    else if (left != NONE || right != NONE)
        springs_for_lone_arm(objective, node, left == NONE ? right : left);
    springs_for_comb(objective, &objective->plan->nodes.items[node], leaving);
}

// Unreachable code has a dominator only so that it does not drift away.
void springs_for_join(Objective *objective, int node)
{
    const Node *nodes = objective->plan->nodes.items;
    if (node == ENTRY_NODE || nodes[node].kind != NODE_BOX)
        return;
    if (nodes[node].stacked_under != NONE)
        align(objective, nodes[nodes[node].stacked_under].column, 0, nodes[node].column, STACK);
    int fork = objective->dominators.parent[node];
    if (!nodes[node].reachable)
        align(objective, nodes[fork].column, 0, nodes[node].column, KEEP_NEAR);
    else if (objective->ways_in[node] > 1)
        align(objective, nodes[fork].column, 0, nodes[node].column, REJOIN);
}
