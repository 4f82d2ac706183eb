// Dataflow over any graph (Kildall, "A Unified Approach to Global Program Optimization", 1973).
//
// Each node has a value from a lattice, which starts as optimistic as can be. Crossing an edge
// changes a value, and where edges join their values meet. Since a meet only ever moves a value one
// way, repeating it until nothing changes ends at the best solution. The solvers know nothing of
// what the values mean.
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

// Told of each change: in `pass`, counted from 1, the value of `node` became `value`.
typedef struct {
    void (*changed)(void *context, int pass, int node, const void *value);
    void *context;
} Observer;

// A problem over any lattice. Both functions meet something into a value, and return whether that
// changed it. A value takes `value_size` bytes, a multiple of 8.
typedef struct {
    const Search *search;
    Direction direction;
    size_t value_size;
    const void *top; // what each reached node starts with; NULL for zero bytes
    bool (*meet_seed)(const void *context, int node, void *value); // what holds there regardless
    bool (*meet_edge)(const void *context, int edge, const void *from, void *value);
    const void *context;
} LatticeProblem;

// Passes over the nodes, in reverse postorder or for a backward problem in postorder, until
// nothing changes. Returns the values, one after another by node, or NULL if that would take too
// many steps. `observer` may be NULL.
void *solve_lattice(Arena *arena, const LatticeProblem *problem, const Observer *observer,
                    Error *error);

// Whether a fact holds if it arrives on any path, or only if it does on all.
typedef enum { MEET_UNION, MEET_INTERSECTION } MeetOperator;

// The common case, in which values are bit vectors. It asks for a set for each reached node: the
// meet of its seed and of whatever arrives over its edges. Transfers belong to edges, not nodes,
// because an exception edge leaves a block from its middle.
typedef struct {
    const Search *search;
    Direction direction;
    int fact_count;
    const Transfer *transfers; // by edge
    const BitSet *seeds;       // by node
    MeetOperator meet;
} Problem;

// `count` empty sets in one block of memory.
BitSet *bitsets_new(Arena *arena, int count, int fact_count);

// Adds gen ∪ (from − kill) to `into`, and returns whether it grew.
bool transfer_apply(Transfer transfer, BitSet from, BitSet into);

// Fails if `set_count` sets of `fact_count` bits pass the limit.
bool sets_fit(int64_t set_count, int fact_count, Error *error);

// As solve_lattice, but returns sets. The values that an observer sees are their words.
const BitSet *solve_by_iteration(Arena *arena, const Problem *problem, const Observer *observer,
                                 Error *error);

// What Procedure F leaves with the graph G(k).
typedef struct {
    const Transfer *transfers; // by edge: the effect of all the paths that it stands for
    const BitSet *carried;     // by interval: what its latches bring back to its header
    const BitSet *sets;        // by node
} OrderSolution;

// Allen's Procedure F, for a forward union on a reducible graph with a seed at the entry alone.
// Returns one solution for each order, of which the first answers the problem; or NULL if the sets
// of all orders would not fit, as in a very deep nest.
const OrderSolution *solve_by_intervals(Arena *arena, const Problem *problem,
                                        const DerivedSequence *sequence);

#endif
