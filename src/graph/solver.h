// Bit-vector dataflow over any graph. The solvers know nothing of the facts that they propagate.
#ifndef JCFG_GRAPH_SOLVER_H
#define JCFG_GRAPH_SOLVER_H

#include "base/bitset.h"
#include "base/error.h"
#include "graph/intervals.h"

// What the sets of one problem may fill. They grow with nodes times facts.
enum { MOST_SET_MEBIBYTES = 256 };

// What crossing an edge does to a set: it becomes gen ∪ (set − kill).
typedef struct {
    BitSet gen;
    BitSet kill;
} Transfer;

typedef enum { FORWARD, BACKWARD } Direction;

// Asks for the least sets, one for each reached node, such that each holds its node's seed and
// whatever arrives over an edge. Transfers belong to edges, not nodes, because an exception edge
// leaves a block from its middle.
typedef struct {
    const Search *search;
    Direction direction;
    int fact_count;
    const Transfer *transfers; // by edge
    const BitSet *seeds;       // by node
} Problem;

// `count` empty sets in one block of memory.
BitSet *bitsets_new(Arena *arena, int count, int fact_count);

// Adds gen ∪ (from − kill) to `into`, and returns whether it grew.
bool transfer_apply(Transfer transfer, BitSet from, BitSet into);

// Fails if `set_count` sets of `fact_count` bits pass the limit.
bool sets_fit(int64_t set_count, int fact_count, Error *error);

// Told of each change: in `pass`, counted from 1, the set of `node` grew to `set`.
typedef struct {
    void (*changed)(void *context, int pass, int node, BitSet set);
    void *context;
} Observer;

// Passes over the nodes, in reverse postorder or for a backward problem in postorder, until
// nothing changes. Returns the sets by node, or NULL if that would take too many steps.
// `observer` may be NULL.
const BitSet *solve_by_iteration(Arena *arena, const Problem *problem, const Observer *observer,
                                 Error *error);

// What Procedure F leaves with the graph G(k).
typedef struct {
    const Transfer *transfers; // by edge: the effect of all the paths that it stands for
    const BitSet *carried;     // by interval: what its latches bring back to its header
    const BitSet *sets;        // by node
} OrderSolution;

// Allen's Procedure F, for a forward problem on a reducible graph with a seed at the entry alone.
// Returns one solution for each order, of which the first answers the problem; or NULL if the sets
// of all orders would not fit, as in a very deep nest.
const OrderSolution *solve_by_intervals(Arena *arena, const Problem *problem,
                                        const DerivedSequence *sequence);

#endif
