// Live variables, reaching definitions and dead stores of a flow graph.
#ifndef JCFG_FLOW_DATAFLOW_H
#define JCFG_FLOW_DATAFLOW_H

#include "base/bitset.h"
#include "flow/flow.h"

typedef struct {
    int variable;
    int block; // NO_NODE for a parameter
    int pc;    // NO_PC for a parameter, and in a digraph
} Definition;

typedef struct {
    // In a method, a variable is a slot. In a digraph, it is an index into `variable_names`.
    int variable_count;
    const Text *variable_names;
    const Definition *definitions;
    int definition_count;

    // By block; empty for one that is unreachable.
    const BitSet *live_in; // of variables
    const BitSet *live_out;
    const BitSet *reach_in; // of definitions

    BitSet dead; // the definitions whose variable is not live just after them
} Dataflow;

#endif
