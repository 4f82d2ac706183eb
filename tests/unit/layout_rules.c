#include "layout_rules.h"

#include <math.h>

#include "check.h"
#include "graph/loops.h"
#include "layout_sketch.h"

static const double TOLERANCE = 0.01;

static Rect grown(Rect rect, double margin)
{
    return (Rect){rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                  rect.height + 2 * margin};
}

static bool overlap(Rect a, Rect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static bool contains(Rect outer, Rect inner)
{
    outer = grown(outer, TOLERANCE);
    return outer.x <= inner.x && inner.x + inner.width <= outer.x + outer.width &&
           outer.y <= inner.y && bottom_edge_of(inner) <= bottom_edge_of(outer);
}

static Rect rect_between(Point a, Point b)
{
    return (Rect){fmin(a.x, b.x), fmin(a.y, b.y), fabs(a.x - b.x), fabs(a.y - b.y)};
}

static Rect segment_of(const Route *route, int number)
{
    return rect_between(route->points[number], route->points[number + 1]);
}

static bool on_border(Rect box, Point point)
{
    Rect dot = rect_between(point, point);
    return contains(box, dot) && !overlap(grown(box, -TOLERANCE), dot);
}

// A slanted segment misses a box if all four corners lie on one side of it.
static bool segment_hits(Point a, Point b, Rect box)
{
    if (!overlap(rect_between(a, b), box))
        return false;
    int on_the_left = 0;
    for (int corner = 0; corner < 4; corner++) {
        Point p = {corner % 2 ? box.x : box.x + box.width,
                   corner < 2 ? box.y : bottom_edge_of(box)};
        on_the_left += (b.x - a.x) * (p.y - a.y) > (b.y - a.y) * (p.x - a.x);
    }
    return on_the_left % 4 != 0;
}

static bool route_hits(const Route *route, Rect rect)
{
    for (int i = 0; i + 1 < route->point_count; i++)
        if (segment_hits(route->points[i], route->points[i + 1], grown(rect, -TOLERANCE)))
            return true;
    return false;
}

static Rect canvas_of(const Layout *layout)
{
    return (Rect){0, 0, layout->size.width, layout->size.height};
}

void check_route(const LayoutGraph *graph, const Layout *layout, int edge)
{
    const Route *route = &layout->routes[edge];
    CHECK(route->point_count >= 2);
    CHECK(on_border(layout->boxes[graph->edges[edge].from], route->points[0]));
    CHECK(on_border(layout->boxes[graph->edges[edge].to], route->points[route->point_count - 1]));
    for (int i = 0; i + 1 < route->point_count; i++)
        CHECK(contains(canvas_of(layout), segment_of(route, i)));
    for (int box = 0; box < graph->box_count; box++)
        CHECK(!route_hits(route, layout->boxes[box]));
}

void check_boxes_and_routes(const LayoutGraph *graph, const Layout *layout)
{
    for (int box = 0; box < graph->box_count; box++) {
        CHECK(layout->boxes[box].width == graph->boxes[box].size.width);
        CHECK(layout->boxes[box].height == graph->boxes[box].size.height);
        CHECK(contains(canvas_of(layout), layout->boxes[box]));
        for (int other = 0; other < box; other++)
            CHECK(!overlap(grown(layout->boxes[box], 2), layout->boxes[other]));
    }
    for (int edge = 0; edge < graph->edge_count; edge++)
        check_route(graph, layout, edge);
}

static void check_shape_of_route(const LayoutEdge *edge, const Route *route, Rect source)
{
    for (int i = 0; i + 1 < route->point_count; i++)
        CHECK((segment_of(route, i).width == 0) != (segment_of(route, i).height == 0));
    Rect last = segment_of(route, route->point_count - 2);
    CHECK(last.width + last.height >= ARROW_LENGTH + 2);

    if (edge->port != PORT_ANY) {
        CHECK((route->points[0].x < middle_of(source)) == (edge->port == PORT_LEFT));
        CHECK(route->points[0].y == bottom_edge_of(source));
    }
}

static void check_label(const LayoutGraph *graph, const Layout *layout, int edge)
{
    Rect label = layout->routes[edge].label;
    CHECK(label.width == graph->edges[edge].label.width);
    if (label.width == 0)
        return;
    CHECK(contains(canvas_of(layout), label));
    CHECK(route_hits(&layout->routes[edge], grown(label, 4)));
    for (int box = 0; box < graph->box_count; box++)
        CHECK(!overlap(label, layout->boxes[box]));
    for (int other = 0; other < graph->edge_count; other++) {
        CHECK(!route_hits(&layout->routes[other], label));
        CHECK(other == edge || !overlap(label, layout->routes[other].label));
    }
}

static bool run_together(const Route *a, const Route *b)
{
    for (int i = 0; i + 1 < a->point_count; i++) {
        for (int j = 0; j + 1 < b->point_count; j++) {
            Rect first = segment_of(a, i);
            Rect second = segment_of(b, j);
            if ((first.width == 0) == (second.width == 0) && overlap(grown(first, 0.1), second))
                return true;
        }
    }
    return false;
}

static bool has_edge_like(const LayoutGraph *graph, const LayoutEdge *edge, int from)
{
    for (int i = 0; i < graph->edge_count; i++)
        if (graph->edges[i].from == from && graph->edges[i].to == edge->to &&
            graph->edges[i].exceptional == edge->exceptional)
            return true;
    return false;
}

static bool is_handler(const LayoutGraph *graph, int box)
{
    for (int i = 0; i < graph->edge_count; i++)
        if (graph->edges[i].to == box && graph->edges[i].exceptional)
            return true;
    return false;
}

// Edges may share a line only if a reader who switches from one to the other still follows an edge.
static void check_shared_lines(const LayoutGraph *graph, const Layout *layout, int edge)
{
    const LayoutEdge *a = &graph->edges[edge];
    for (int other = 0; other < edge; other++) {
        const LayoutEdge *b = &graph->edges[other];
        if (!run_together(&layout->routes[edge], &layout->routes[other]))
            continue;
        CHECK(a->exceptional == b->exceptional && has_edge_like(graph, a, b->from) &&
              has_edge_like(graph, b, a->from));
        CHECK(a->kept_apart == b->kept_apart || a->from == b->from || is_handler(graph, a->to));
    }
}

static void check_frame(const LayoutGraph *graph, const Layout *layout, int frame)
{
    Rect rect = layout->frames[frame];
    Rect label = {rect.x, rect.y, graph->frame_labels[frame].width,
                  graph->frame_labels[frame].height};
    CHECK(contains(canvas_of(layout), rect) && contains(rect, label));
    for (int other = 0; other < frame; other++)
        CHECK(!overlap(grown(rect, 2), layout->frames[other]));
    for (int box = 0; box < graph->box_count; box++) {
        if (graph->boxes[box].frame == frame)
            CHECK(contains(rect, grown(layout->boxes[box], 2)));
        else
            CHECK(!overlap(rect, layout->boxes[box]));
        CHECK(!overlap(label, layout->boxes[box]));
    }
    for (int edge = 0; edge < graph->edge_count; edge++)
        CHECK(!route_hits(&layout->routes[edge], label));
}

typedef struct {
    const LayoutGraph *graph;
    const Layout *layout;
    Search search;
    LoopForest forest;
} Reading;

static bool is_in_loop(const Reading *reading, int box, int loop)
{
    int around = reading->forest.innermost[box];
    while (around != NO_LOOP && around != loop)
        around = reading->forest.loops[around].parent;
    return around == loop;
}

// The boxes on all normal paths from this one, or more than `most`.
static int tail_length(const LayoutGraph *graph, int box, int most)
{
    int length = 1;
    for (int i = 0; i < graph->edge_count && length <= most; i++)
        if (graph->edges[i].from == box && !graph->edges[i].exceptional)
            length += tail_length(graph, graph->edges[i].to, most - length);
    return length;
}

static void check_falling_edge(const Reading *reading, int number)
{
    const LayoutEdge *edge = &reading->graph->edges[number];
    const Route *route = &reading->layout->routes[number];
    const Rect *boxes = reading->layout->boxes;
    CHECK(bottom_edge_of(boxes[edge->from]) < boxes[edge->to].y);
    for (int i = 1; i < route->point_count; i++)
        CHECK(route->points[i - 1].y <= route->points[i].y);
    bool from_test = loop_headed_by(&reading->forest, edge->from) && !edge->exceptional;
    if (!from_test && tail_length(reading->graph, edge->to, 3) <= 3)
        return;
    for (int loop = 0; loop < reading->forest.count; loop++)
        if (is_in_loop(reading, edge->from, loop) && !is_in_loop(reading, edge->to, loop))
            for (int box = 0; box < reading->graph->box_count; box++)
                if (is_in_loop(reading, box, loop))
                    CHECK(bottom_edge_of(boxes[box]) < boxes[edge->to].y);
}

// The part of a back edge that runs up, which is its last but one.
static Rect rising_part(const Reading *reading, int edge)
{
    const Route *route = &reading->layout->routes[edge];
    CHECK(route->point_count >= 4);
    return segment_of(route, route->point_count - 3);
}

// Whether `rect` lies wholly on the same side of the rising line as the header does.
static bool is_on_inner_side(Rect line, Rect header, Rect rect)
{
    if (rect.y >= bottom_edge_of(line) || bottom_edge_of(rect) <= line.y)
        return true;
    return header.x > line.x ? rect.x > line.x : rect.x + rect.width < line.x;
}

static void check_back_edge(const Reading *reading, int number)
{
    const LayoutGraph *graph = reading->graph;
    int target = graph->edges[number].to;
    int loop = reading->forest.innermost[target];
    Rect header = reading->layout->boxes[target];
    Rect line = rising_part(reading, number);
    CHECK(line.width == 0 && header.y < line.y && line.y < bottom_edge_of(header));
    for (int box = 0; box < graph->box_count; box++)
        if (is_in_loop(reading, box, loop))
            CHECK(is_on_inner_side(line, header, reading->layout->boxes[box]));
    for (int inner = 0; inner < graph->edge_count; inner++)
        if (reading->forest.is_back_edge[inner] && graph->edges[inner].to != target &&
            is_in_loop(reading, graph->edges[inner].to, loop))
            CHECK(is_on_inner_side(line, header, rising_part(reading, inner)));
}

static void check_directions(Arena *arena, const LayoutGraph *graph, const Layout *layout)
{
    bool *makes_no_loop = ARENA_NEW(arena, bool, graph->edge_count);
    for (int i = 0; i < graph->edge_count; i++)
        makes_no_loop[i] =
            graph->edges[i].exceptional && graph->edges[i].from == graph->edges[i].to;
    Digraph digraph = digraph_of_layout_graph(arena, graph);
    Reading reading = {graph, layout, .search = search_from(arena, &digraph, ENTRY_NODE)};
    reading.forest = loops_find(arena, &reading.search, makes_no_loop);

    for (int box = 1; box < graph->box_count; box++)
        CHECK(bottom_edge_of(layout->boxes[ENTRY_NODE]) < layout->boxes[box].y);
    for (int i = 0; i < graph->edge_count; i++) {
        const LayoutEdge *edge = &graph->edges[i];
        bool from_outside = !search_reached(&reading.search, edge->from);
        if (reading.forest.is_back_edge[i])
            check_back_edge(&reading, i);
        else if (!makes_no_loop[i] && search_reached(&reading.search, edge->to) &&
                 !(from_outside && edge->to == ENTRY_NODE))
            check_falling_edge(&reading, i);
    }
}

void check_flow_layout(Arena *arena, const LayoutGraph *graph, const Layout *layout)
{
    check_boxes_and_routes(graph, layout);
    for (int i = 0; i < graph->edge_count; i++) {
        const LayoutEdge *edge = &graph->edges[i];
        check_shape_of_route(edge, &layout->routes[i], layout->boxes[edge->from]);
        check_label(graph, layout, i);
        check_shared_lines(graph, layout, i);
    }
    for (int frame = 0; frame < graph->frame_count; frame++)
        check_frame(graph, layout, frame);
    check_directions(arena, graph, layout);
}

int count_layout_crossings(const LayoutGraph *graph, const Layout *layout)
{
    int count = 0;
    for (int a = 0; a < graph->edge_count; a++)
        for (int b = 0; b < a; b++)
            for (int i = 0; i + 1 < layout->routes[a].point_count; i++)
                for (int j = 0; j + 1 < layout->routes[b].point_count; j++)
                    count += overlap(segment_of(&layout->routes[a], i),
                                     segment_of(&layout->routes[b], j));
    return count;
}
