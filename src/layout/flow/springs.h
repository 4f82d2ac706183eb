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

typedef struct Rack Rack;

// Starts with each column as far left as the plan's separations allow. The springs' lengths and
// forces may change between calls of rack_relax.
Rack *rack_new(const Plan *plan, SpringList springs);

// Returns the x of each column. The work is linear: a graph that is too large for the best
// placement gets a good one.
const int *rack_relax(Rack *rack);

#endif
