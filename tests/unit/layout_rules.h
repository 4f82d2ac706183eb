// The rules that every picture must meet, checked naively from its coordinates.
#ifndef JCFG_TESTS_LAYOUT_RULES_H
#define JCFG_TESTS_LAYOUT_RULES_H

#include "layout/layout.h"

// The route runs from border to border without passing through a box.
void check_route(const LayoutGraph *graph, const Layout *layout, int edge);

// All routes do, and the boxes lie apart.
void check_boxes_and_routes(const LayoutGraph *graph, const Layout *layout);

// That, and all that is promised of a flow layout.
void check_flow_layout(Arena *arena, const LayoutGraph *graph, const Layout *layout);

// The points at which a horizontal line passes a vertical one, counted for each pair of edges.
int count_layout_crossings(const LayoutGraph *graph, const Layout *layout);

static inline double middle_of(Rect rect)
{
    return rect.x + rect.width / 2;
}

static inline double bottom_edge_of(Rect rect)
{
    return rect.y + rect.height;
}

#endif
