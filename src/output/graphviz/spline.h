// A route as Graphviz draws it: cubic Bézier curves, then an arrowhead.
#ifndef JCFG_OUTPUT_GRAPHVIZ_SPLINE_H
#define JCFG_OUTPUT_GRAPHVIZ_SPLINE_H

#include "layout/layout.h"

typedef struct {
    LIST_OF(Point) points; // the start, then three for each curve
    Point tip;
} Spline;

// A line's pattern, in points.
typedef struct {
    double dash;
    double gap;
} Dashes;

// Rounds the route's corners and makes its hops.
// `spline` is zeroed or holds an earlier result, whose room is reused.
// Dashed lines that run together would fill each other's gaps: unless `dashes` is zeroed, they are
// kept in step.
void spline_of_route(Arena *arena, const Route *route, Dashes dashes, Spline *spline);

#endif
