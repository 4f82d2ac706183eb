// Changes to a function that keep its executions, and every answer of dataflow. They rearrange
// the parts of its blocks, and so work before its statements have been lifted.
#ifndef JCFG_IR_TRANSFORM_H
#define JCFG_IR_TRANSFORM_H

#include "ir/function.h"

enum { SIMPLIFY_GOTOS = 1 << 0, SIMPLIFY_CHAINS = 1 << 1 };

// Also drops unreachable blocks. The others keep their names and their order.
Function function_simplify(Arena *arena, const Function *function, unsigned steps);

// Splitting can grow a graph exponentially. The size counts instructions and edges, and in a
// digraph the bytes of names and labels.
enum { MOST_COPIES = 50000, MOST_COPIED_SIZE = 1000000 };

// Copies blocks until the graph is reducible; the copies follow the original blocks, which keep
// their ids. Fails if it would grow past the limits.
bool function_split(Arena *arena, const Function *function, Function *split, Error *error);

#endif
