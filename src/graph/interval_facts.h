// What Allen's Procedures B to E find within the intervals of order 1.
#ifndef JCFG_GRAPH_INTERVAL_FACTS_H
#define JCFG_GRAPH_INTERVAL_FACTS_H

#include "base/bitset.h"
#include "graph/dominators.h"
#include "graph/intervals.h"

// Each list is in interval order.
typedef struct {
    Nodes latches;      // they have an edge to the header
    Nodes exits;        // they have no successor, or one outside the interval
    Nodes articulation; // on every path from the header to an exit; empty without an exit
    Nodes region;       // the strongly connected region; empty without a latch
    bool two_terminal;  // there is exactly one exit
} IntervalFacts;

// By interval of `first_order`, in linear time.
const IntervalFacts *interval_facts_find(Arena *arena, const Search *search,
                                         const DominatorTree *dominators,
                                         const Partition *first_order);

// The tables of Procedures B and D, by node. A set holds places in the node's own interval.
typedef struct {
    const int *place;
    const BitSet *back_dominators;
    const BitSet *local_predecessors;
} IntervalTables;

// Takes memory in the square of the intervals' sizes, which the caller must bound.
IntervalTables interval_tables_find(Arena *arena, const Search *search,
                                    const Partition *first_order);

#endif
