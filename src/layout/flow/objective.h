// What a good picture looks like, said in springs between its columns. The sum of their forces
// times their stretch is the objective that springs.h minimizes.
//
// dot has one such wish, that edges be short. Ours follow the shapes of code: the arms of an `if`
// lie to both sides of it, a chain of tests runs straight down, and a join lies under its immediate
// dominator, which is where the ways parted. Where wishes conflict, the greater force wins.
#ifndef JCFG_LAYOUT_FLOW_OBJECTIVE_H
#define JCFG_LAYOUT_FLOW_OBJECTIVE_H

#include "layout/flow/springs.h"

// The springs' forces. They were found by looking at pictures.
enum {
    KEEP_NEAR = 1,      // the picture is compact
    CENTRE = 2,         // a box lies under the one before it
    JOIN_TRUNK = 3,     // a trunk lies near the last edge that joins it
    START_TRUNK = 4,    // and near the first
    HIT_IF_EASY = 5,    // an edge drops straight onto a box that has other claims on it
    START_STRAIGHT = 7, // a lane lies straight under its port
    HIT_TARGET = 8,     // an edge drops straight onto some part of its target
    SPINE = 10,         // the arm that carries on lies under its branch
    HUG_BOX = 11,       // the line to a handler starts close beside its box
    REJOIN = 13,        // where ways meet again lies under where they parted
    BALANCE = 14,       // the arms reach as far to the left as to the right
    GO_ROUND = 17,      // a lone arm lies under its branch, although the other edge must bend
    STACK = 25,         // a case of a wide switch lies under the one before
    SNAP = 30,          // an edge that is nearly straight becomes so
    LABEL_AT_PORT = 60, // T and F stand right under their ports
};

typedef struct {
    Plan *plan;
    SpringList springs;
    IntList balances;      // the first of two springs from a fork, to its left and right arm
    IntList straighteners; // the springs that save an edge two bends when they are at rest

    DominatorTree dominators;
    int *ways_in;          // by node: its normal falling links
    int *forks_below;      // by box: the branches among the boxes that it dominates
    int *last_joiner;      // by lane: the lowest link that starts into it
    double *column_extent; // by column: that of its widest node
    bool *goes_round;      // by node: a branch with one arm under it, and an edge round that
    bool *is_set_aside;    // by node: an arm that is not meant to lie under its branch
} Objective;

// For each node from the top down, in this order.
void springs_for_lanes_into(Objective *objective, int node);
void springs_for_join(Objective *objective, int node);
void springs_for_fork(Objective *objective, int node);
void springs_for_links_out_of(Objective *objective, int node);

static inline void add_spring(Objective *objective, Spring spring)
{
    LIST_ADD(objective->plan->arena, objective->springs, spring);
}

// Column `to` should lie at `offset` from column `from`.
static inline void align(Objective *objective, int from, int offset, int to, int force)
{
    add_spring(objective, (Spring){from, to, offset, force, force});
}

#endif
