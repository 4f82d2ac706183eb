// What each block does with variables: the one place where dataflow looks at instructions or at a
// digraph's attributes.
#ifndef JCFG_ANALYSIS_ACCESSES_H
#define JCFG_ANALYSIS_ACCESSES_H

#include "analysis/dataflow.h"

// Fills in the variables, definitions and accesses of `dataflow`, from the reached blocks.
void variables_collect(Arena *arena, const FlowGraph *flow, const Search *search,
                       Dataflow *dataflow);

#endif
