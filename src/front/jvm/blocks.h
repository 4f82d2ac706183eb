// From a method's instructions to its flow graph, as jcfg-graphs(7) defines it.
#ifndef JCFG_FRONT_JVM_BLOCKS_H
#define JCFG_FRONT_JVM_BLOCKS_H

#include "ir/function.h"

typedef enum { EXCEPTIONS_ALL, EXCEPTIONS_THROWING, EXCEPTIONS_NONE } ExceptionMode;

// Fails past MOST_EDGES, and if control can run off the end of the code.
bool flow_build(Arena *arena, const Code *code, ExceptionMode mode, FlowGraph *flow, Error *error);

#endif
