// Live variables, reaching definitions and dead stores of a flow graph. analysis_require calls the
// functions here, and everyone else reads the results.
#ifndef JCFG_ANALYSIS_DATAFLOW_H
#define JCFG_ANALYSIS_DATAFLOW_H

#include "graph/solver.h"
#include "ir/function.h"

// Of all blocks together, for liveness and for reaching definitions each.
enum { MOST_SET_MEMBERS = 8000000 };

enum { NO_DEFINITION = -1 };

// The parameters come first, then the stores by pc. The copies that --split makes of a store are
// one definition, whose block is the first of them.
typedef struct {
    int variable;
    int block; // NO_NODE for a parameter
    int pc;    // NO_PC for a parameter, and in a digraph
} Definition;

// A use of a variable or a definition of it. An iinc is one after the other.
typedef struct {
    int variable;
    int definition; // NO_DEFINITION for a use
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
    // In a method, a variable is a slot. In a digraph, it is an index into `variable_names`.
    int variable_count;
    const Text *variable_names; // sorted
    const Definition *definitions;
    int definition_count;

    // By block; empty for one that is unreachable.
    const BitSet *live_in; // of variables
    const BitSet *live_out;
    const BitSet *reach_in; // of definitions

    BitSet dead; // the definitions whose variable is not live just after them

    // The workings. In a method with subroutines, the search is that of a graph with one more node,
    // numbered block_count, which leads from each `ret` to the block behind each `jsr`.
    const Search *search;
    const Accesses *accesses; // by node, in the order of execution
    Equations liveness;
    Equations reaching;
    const OrderSolution *by_intervals; // by order; NULL unless Procedure F found `reach_in`
} Dataflow;

// Finds the variables and definitions, which both analyses need.
Dataflow dataflow_begin(Arena *arena, const FlowGraph *flow, const Search *search);

// Both fail past the limits, which are the solvers' and MOST_SET_MEMBERS.
bool dataflow_find_liveness(Arena *arena, const FlowGraph *flow, Dataflow *dataflow, Error *error);
// `sequence` is the derived sequence of a reducible graph, or NULL.
bool dataflow_find_reaching(Arena *arena, const FlowGraph *flow, const DerivedSequence *sequence,
                            Dataflow *dataflow, Error *error);

#endif
