// The analyses again, straight from their definitions and with no regard for speed. Each `check`
// ends the test where jcfg's answer differs.
#ifndef JCFG_TESTS_NAIVE_H
#define JCFG_TESTS_NAIVE_H

#include "analysis/analysis.h"

// Sets of nodes are arrays of flags.
bool *flags_of(Arena *arena, int node_count, Nodes nodes);
// `actual` holds exactly the flagged nodes, each once.
void check_same_nodes(Arena *arena, int node_count, Nodes actual, const bool *expected);
bool has_arc(const Digraph *graph, int from, int to);
Digraph reversed(Arena *arena, const Digraph *graph);

// The ends of all paths, the empty one too, that start at `from` and keep to the `allowed` nodes
// and off `avoided`. `allowed` may be NULL, and `avoided` NO_NODE.
bool *reached_from(Arena *arena, const Digraph *graph, int from, const bool *allowed, int avoided);

// [a][b]: b can be reached from the root, but not without a.
bool **naive_dominance(Arena *arena, const Digraph *graph, int root);

void check_dominance(Arena *arena, const Analysis *analysis);
void check_loops(Arena *arena, const Analysis *analysis);
void check_intervals(Arena *arena, const Analysis *analysis);
void check_dataflow(Arena *arena, const Analysis *analysis);

// Both graphs allow the same sequences of instructions and branch outcomes, gotos aside. In a
// digraph, the numbers in the labels stand for instructions.
void check_same_traces(Arena *arena, const Function *a, const Function *b);

// What is live, what reaches and what is dead are the same in `changed`, a transform of `original`.
void check_same_dataflow(Arena *arena, const Function *original, const Function *changed);

#endif
