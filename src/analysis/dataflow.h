// What the analyses of variables share: the order in which each block reads and assigns them, and
// the results of the two that others build on.
//
// An exception may strike before any statement of a covered block. So an exception edge kills
// nothing: backwards it carries all that is live at the handler, and forwards all that reached the
// block and all that the block defines before its last instruction.
#ifndef JCFG_ANALYSIS_DATAFLOW_H
#define JCFG_ANALYSIS_DATAFLOW_H

#include "analysis/facts.h"
#include "graph/solver.h"
#include "ir/body.h"

// Of all blocks together, for liveness and for reaching definitions each.
enum { MOST_SET_MEMBERS = 8000000 };

enum { NO_DEFINITION = -1 };

// The parameters come first, then the assignments by position. The copies that --split makes of one
// are one definition, whose block is the first of them.
typedef struct {
    int variable;
    int block; // NO_NODE for a parameter
    int position;
} Definition;

// A use of a variable or a definition of it.
typedef struct {
    int variable;
    int definition; // NO_DEFINITION for a use
    int statement;  // its index in the block
    bool is_last;   // in the block's last instruction, after which no exception can strike
} Access;

typedef LIST_OF(Access) Accesses;

// A problem as it was posed, with each block's own sets.
typedef struct {
    Problem problem;
    const BitSet *gen; // for liveness, what the block uses before it defines it
    const BitSet *kill;
} Equations;

typedef struct {
    Variables variables;
    const Definition *definitions;
    int definition_count;

    // By block; empty for one that is unreachable.
    const BitSet *live_in; // of variables
    const BitSet *live_out;
    const BitSet *reach_in; // of definitions

    BitSet dead; // the definitions whose variable is not live just after them

    // The workings. The search is that of function_with_returns.
    const Search *search;
    const Accesses *accesses; // by node, in the order of execution
    Equations liveness;
    Equations reaching;
    const OrderSolution *by_intervals; // by order; NULL unless Procedure F found `reach_in`
} Dataflow;

// Its context is a Dataflow. `x@7` by position, else `x@B2`; `x@entry` for a parameter.
extern const Domain definition_domain;

// Finds the accesses and the definitions of the reached blocks.
Dataflow dataflow_begin(Arena *arena, const Analysis *analysis, const Body *body);

// By variable: the first of its name. Several share one if a method keeps them in different slots,
// but never while two of them are live, so an analysis may take them for one.
const int *dataflow_namesakes(Arena *arena, const Body *body);

// Whether the search has a node for the way back from subroutines.
bool dataflow_has_returns(const Analysis *analysis);

// Whether the node's last statement assigns a variable too late for the node's own handlers.
bool dataflow_ends_in_definition(const Analysis *analysis, int node);

// Gives the edges out of `node` their transfers.
void dataflow_set_transfers(const Function *function, const Digraph *graph, int node,
                            Transfer normal, Transfer exceptional, Transfer *transfers);

// Before and after solving: these fail past the solvers' limit and past MOST_SET_MEMBERS.
bool dataflow_sets_fit(const Dataflow *dataflow, int fact_count, Error *error);
bool dataflow_members_fit(const Dataflow *dataflow, const BitSet *first, const BitSet *second,
                          const char *what, Error *error);

// Both fail past those limits.
bool dataflow_find_liveness(Arena *arena, const Analysis *analysis, Dataflow *dataflow,
                            Error *error);
bool dataflow_find_reaching(Arena *arena, Analysis *analysis, Dataflow *dataflow, Error *error);

#endif
