// How far down the picture is filled at each x: a skyline, upside down, as in the packing of
// rectangles. A new piece asks for the greatest depth over its span, lies there, and fills the span
// down to its own bottom. Both operations take logarithmic time.
#ifndef JCFG_LAYOUT_FLOW_SKYLINE_H
#define JCFG_LAYOUT_FLOW_SKYLINE_H

#include "layout/flow/plan.h"

// A segment tree over strips of equal width. Spans are widened to whole strips.
typedef struct {
    double left;
    double strip_width;
    int strip_count;
    double *all; // by tree node: a depth that all its strips have reached
    double *any; // and the greatest that one of them has
} Skyline;

// Filled down to 0. `items` is about how many things will be put in.
Skyline skyline_new(Arena *arena, Span whole, int items);

double skyline_depth(const Skyline *skyline, Span span);
void skyline_fill(Skyline *skyline, Span span, double depth);

#endif
