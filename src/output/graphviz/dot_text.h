// A graph in the DOT language, a statement to a line. libcgraph's agwrite spreads each attribute
// over a line of its own, and searches every subgraph for every node and edge.
#ifndef JCFG_OUTPUT_GRAPHVIZ_DOT_TEXT_H
#define JCFG_OUTPUT_GRAPHVIZ_DOT_TEXT_H

#include <cgraph.h>

#include "base/buffer.h"

// Defaults for nodes and edges are declared in the root alone, and nothing has been deleted.
void dot_text_write(Arena *arena, Agraph_t *graph, Buffer *out);

#endif
