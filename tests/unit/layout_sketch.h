// Inputs for the layout's tests, built edge by edge or at random.
#ifndef JCFG_TESTS_LAYOUT_SKETCH_H
#define JCFG_TESTS_LAYOUT_SKETCH_H

#include <stdint.h>

#include "layout/layout.h"

typedef struct {
    Arena *arena;
    LIST_OF(LayoutBox) boxes;
    LIST_OF(LayoutEdge) edges; // in any order of sources
} Sketch;

int sketch_box(Sketch *sketch, double width, double height);
void sketch_edge(Sketch *sketch, int from, int to);
void sketch_branch(Sketch *sketch, int from, int if_false, int if_true);
void sketch_case(Sketch *sketch, int from, int to);
void sketch_exception(Sketch *sketch, int from, int to);

// Its frames are the intervals of `order`, or of the highest that there is; with 0 it has none.
LayoutGraph sketch_finish(const Sketch *sketch, int order);

// Nested ifs, loops, switches and handlers, with breaks and returns.
Sketch sketch_program(Arena *arena, uint64_t seed, int statements);

// Edges from anywhere to anywhere.
Sketch sketch_tangle(Arena *arena, uint64_t seed, int box_count);

Digraph digraph_of_layout_graph(Arena *arena, const LayoutGraph *graph);

#endif
