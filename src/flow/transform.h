// Changes to a flow graph that keep its executions.
#ifndef JCFG_FLOW_TRANSFORM_H
#define JCFG_FLOW_TRANSFORM_H

#include "flow/flow.h"

enum { SIMPLIFY_GOTOS = 1 << 0, SIMPLIFY_CHAINS = 1 << 1 };

// Also drops unreachable blocks. The others keep their names and their order.
FlowGraph flow_simplify(Arena *arena, const FlowGraph *flow, unsigned steps);

// Copies blocks until the graph is reducible. Fails if it would grow past the limit.
bool flow_split(Arena *arena, const FlowGraph *flow, FlowGraph *split, Error *error);

#endif
