// Allen's intervals ("Control Flow Analysis", 1970): Procedure A and the derived sequence.
#ifndef JCFG_GRAPH_INTERVALS_H
#define JCFG_GRAPH_INTERVALS_H

#include "base/error.h"
#include "graph/search.h"

// Each order lists every block again, and a nest has an order for each level. This bounds the sum,
// over the orders after the first, of the blocks and the derived edges.
enum { MOST_DERIVED_ENTRIES = 8000000 };

typedef struct {
    Nodes members; // nodes of the partitioned graph in interval order, so the header comes first
    Nodes blocks;  // the nodes of the first graph that they stand for, in interval order
    int headers_known; // the length of the list H once this interval was done
} Interval;

// The intervals of order k, which partition G(k). Interval i is node i of G(k + 1).
typedef struct {
    Digraph graph;             // G(k)
    const Interval *intervals; // in the order of Allen's list H
    int count;
    const int *interval_of_node;  // by node of G(k)
    const int *interval_of_block; // by node of the first graph; NO_NODE if it is unreachable
} Partition;

// The last partition has a single interval, or is that of a graph which derives itself.
typedef struct {
    const Partition *orders; // orders[0] is order 1
    int order_count;
    bool reducible;
} DerivedSequence;

// Stops early after `most_orders` orders, and `reducible` then means nothing. Fails on a nest so
// deep that the sequence would pass its size limit.
bool intervals_derive(Arena *arena, const Search *search, int most_orders,
                      DerivedSequence *sequence, Error *error);

#endif
