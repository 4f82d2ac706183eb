// Everything that jcfg knows about a flow graph. A caller asks for the parts that it needs, and
// reads only those.
#ifndef JCFG_ANALYSIS_ANALYSIS_H
#define JCFG_ANALYSIS_ANALYSIS_H

#include "analysis/dataflow.h"
#include "graph/dominators.h"
#include "graph/interval_facts.h"
#include "graph/loops.h"

enum {
    NEED_DOMINATORS = 1 << 0,
    NEED_POST_DOMINATORS = 1 << 1, // and the articulation nodes
    NEED_FRONTIERS = 1 << 2,
    NEED_LOOP_MEMBERS = 1 << 3,
    NEED_DERIVED_SEQUENCE = 1 << 4,
    NEED_FIRST_INTERVALS = 1 << 5, // order 1 alone, which has no size limit
    NEED_INTERVAL_FACTS = 1 << 6,
    NEED_LIVENESS = 1 << 7, // and the dead stores
    NEED_REACHING = 1 << 8,
};

// A block counts once for each loop that holds it.
enum { MOST_LOOP_MEMBERS = 8000000 };

typedef struct {
    FlowGraph flow;
    Search search;
    LoopForest loops;

    unsigned done; // the NEED_ flags that have been met
    DominatorTree dominators;
    DominatorTree post_dominators;
    Nodes articulation; // from the entry towards the exit
    Digraph frontiers;  // a block's targets are its frontier, ascending
    Digraph loop_members;
    DerivedSequence intervals;
    const IntervalFacts *interval_facts; // by interval of order 1
    Dataflow dataflow;
} Analysis;

// Finds the search and the loops, which every output needs.
Analysis analysis_begin(Arena *arena, const FlowGraph *flow);

// Adds the parts in `needs`, and those that they build on. Fails if one passes its size limit.
bool analysis_require(Arena *arena, Analysis *analysis, unsigned needs, Error *error);

#endif
