// A route as Graphviz draws it: cubic Bézier curves, then an arrowhead.
#ifndef JCFG_RENDER_PICTURE_SPLINE_H
#define JCFG_RENDER_PICTURE_SPLINE_H

#include "layout/layout.h"

typedef struct {
    LIST_OF(Point) points; // the start, then three for each curve
    Point tip;
} Spline;

// Rounds the route's corners. `spline` is zeroed or holds an earlier result, whose room is reused.
//
// Dashed lines that share a trunk would fill each other's gaps. With a `dash_period` other than 0
// the spline, and each side of its parting, is a whole number of periods long, so that the dashes
// of all fall together.
void spline_of_route(Arena *arena, const Route *route, double dash_period, Spline *spline);

#endif
