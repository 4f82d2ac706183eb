// Places columns on a line so that all separations hold and the springs between them are as little
// stretched as can be. It is a linear program:
//
//     minimize the sum of  force * |x[to] - x[from] - length|   over the springs,
//     such that            x[right] - x[left] >= distance       for each separation.
//
// A spring pulls with the same force however far it is stretched, so a stronger one wins outright
// and its ends line up exactly, where real springs would compromise. dot places its nodes by a
// program of the same form, and solves it by network simplex.
#ifndef JCFG_LAYOUT_FLOW_SPRINGS_H
#define JCFG_LAYOUT_FLOW_SPRINGS_H

#include "layout/flow/plan.h"

// At rest when x[to] - x[from] is `length`. Where there is a choice, it is `to` that moves.
typedef struct {
    int from, to;
    int length;
    int push; // its force when it is too short
    int pull; // and when it is too long
} Spring;

typedef LIST_OF(Spring) SpringList;

typedef struct SpringSolver SpringSolver;

// The x of each column, as far left as the plan's separations allow.
int *pack_columns(Arena *arena, const Plan *plan);

// Starts with the columns packed. The springs' lengths and
// forces may change between calls of spring_solver_run.
SpringSolver *spring_solver_new(const Plan *plan, SpringList springs);

// Returns the x of each column. The work is linear: a graph that is too large for the best
// placement gets a good one.
const int *spring_solver_run(SpringSolver *solver);

#endif
