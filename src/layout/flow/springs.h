// Places columns on a line so that all separations hold and the springs between them are as little
// stretched as can be. A spring pulls with the same force however far it is stretched, so a
// stronger one wins outright and its ends line up exactly, where real springs would compromise.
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

// Each column as far left as the plan's separations allow.
int *pack_columns(const Plan *plan);

// `x` must satisfy the separations, and still does afterwards. The work is linear: a graph that is
// too large for the best placement gets a good one.
void relax_springs(const Plan *plan, SpringList springs, int *x);

#endif
