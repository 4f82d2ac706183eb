// Phase 10: each edge is followed through its nets and lanes, and the picture moved to the origin.
#include <math.h>

#include "layout/flow/plan.h"

typedef struct {
    const Plan *plan;
    LIST_OF(Point) points; // of the route at hand
} Pen;

typedef struct {
    Point least, most;
} Bounds;

static Point position_of(const Pen *pen)
{
    return pen->points.items[pen->points.count - 1];
}

// Keeps only corners.
static void draw_to(Pen *pen, Point point)
{
    while (pen->points.count >= 2) {
        Point last = position_of(pen);
        Point before = pen->points.items[pen->points.count - 2];
        if (!(before.x == last.x && last.x == point.x) &&
            !(before.y == last.y && last.y == point.y))
            break;
        pen->points.count--;
    }
    LIST_ADD(pen->plan->arena, pen->points, point);
}

static void move_sideways(Pen *pen, double y, double x)
{
    if (x == position_of(pen).x)
        return;
    draw_to(pen, (Point){position_of(pen).x, y});
    draw_to(pen, (Point){x, y});
}

static void follow_net(Pen *pen, const Net *net, const Node *target)
{
    if (net->has_step)
        move_sideways(pen, net->y[0], net->step_x);
    move_sideways(pen, net->y[1], net->kind == NET_COMB ? target->x : net->exit);
}

static void follow_link(Pen *pen, int number)
{
    const Plan *plan = pen->plan;
    const Link *link = &plan->links.items[number];
    const Node *target = &plan->nodes.items[link->to];
    const Lane *lane = &plan->lanes[first_lane(plan, number)];
    Point start = {link->start.x, plan->nodes.items[link->from].y + link->start.y};
    draw_to(pen, start);
    if (link->stub)
        draw_to(pen, (Point){lane->x, start.y});

    if (link->rising) {
        if (!link->stub)
            follow_net(pen, &plan->nets.items[link->net], target);
        move_sideways(pen, target->y + lane->end.y, lane->end.x);
        return;
    }
    const Net *net = &plan->nets.items[link->stub ? lane->net : link->net];
    follow_net(pen, net, target);
    while (net->kind == NET_TO_LANE) {
        net = &plan->nets.items[plan->lanes[net->link].net];
        follow_net(pen, net, target);
    }
    draw_to(pen, (Point){position_of(pen).x, target->y});
}

static Rect label_at(const Node *waypoint, Size label)
{
    double x = waypoint->extent[LEFT] > 0 ? node_side(waypoint, LEFT) : waypoint->x + LABEL_GAP;
    return (Rect){x, waypoint->y, label.width, label.height};
}

static void include(Bounds *bounds, Point point)
{
    bounds->least = (Point){fmin(bounds->least.x, point.x), fmin(bounds->least.y, point.y)};
    bounds->most = (Point){fmax(bounds->most.x, point.x), fmax(bounds->most.y, point.y)};
}

static Bounds find_bounds(const Plan *plan)
{
    Bounds bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (int i = 0; i < plan->nodes.count; i++) {
        const Node *node = &plan->nodes.items[i];
        include(&bounds, (Point){node_side(node, LEFT), node->y});
        include(&bounds, (Point){node_side(node, RIGHT), node->y + node->height});
    }
    for (int i = 0; i < plan->graph->frame_count; i++) {
        include(&bounds, (Point){plan->frames[i].wall[LEFT], plan->frames[i].top});
        include(&bounds, (Point){plan->frames[i].wall[RIGHT], plan->frames[i].bottom});
    }
    for (int i = 0; i < plan->links.count; i++)
        if (plan->lanes[i].solid)
            include(&bounds, (Point){plan->lanes[i].x, bounds.least.y});
    for (int i = 0; i < plan->nets.count; i++) {
        const Net *net = &plan->nets.items[i];
        double x = net->has_step ? net->step_x : net->above.left;
        include(&bounds, (Point){x, fmax(net->y[1], bounds.least.y)});
    }
    return bounds;
}

static Rect moved(Rect rect, Point origin)
{
    return (Rect){rect.x - origin.x, rect.y - origin.y, rect.width, rect.height};
}

static Route trace_edge(Pen *pen, int edge, Point origin)
{
    const Plan *plan = pen->plan;
    const Legs *legs = &plan->legs[edge];
    pen->points.count = 0;
    for (int i = 0; i < legs->count; i++)
        follow_link(pen, legs->links[i]);

    Point *points = ARENA_NEW(plan->arena, Point, pen->points.count);
    for (int i = 0; i < pen->points.count; i++)
        points[i] = (Point){pen->points.items[i].x - origin.x, pen->points.items[i].y - origin.y};
    Route route = {.points = points, .point_count = pen->points.count};
    Size label = plan->graph->edges[edge].label;
    if (label.width > 0)
        route.label = moved(label_at(&plan->nodes.items[legs->waypoint], label), origin);
    return route;
}

static Rect box_rect(const Node *node)
{
    return (Rect){node_side(node, LEFT), node->y, 2 * node->extent[LEFT], node->height};
}

static Rect frame_rect(const Frame *frame)
{
    return (Rect){frame->wall[LEFT], frame->top, frame->wall[RIGHT] - frame->wall[LEFT],
                  frame->bottom - frame->top};
}

Layout trace_routes(const Plan *plan)
{
    const LayoutGraph *graph = plan->graph;
    Bounds bounds = find_bounds(plan);
    Rect *boxes = ARENA_NEW(plan->arena, Rect, graph->box_count);
    Rect *frames = ARENA_NEW(plan->arena, Rect, graph->frame_count);
    Route *routes = ARENA_NEW(plan->arena, Route, graph->edge_count);
    Pen pen = {.plan = plan};
    for (int i = 0; i < graph->box_count; i++)
        boxes[i] = moved(box_rect(&plan->nodes.items[i]), bounds.least);
    for (int i = 0; i < graph->frame_count; i++)
        frames[i] = moved(frame_rect(&plan->frames[i]), bounds.least);
    for (int i = 0; i < graph->edge_count; i++)
        routes[i] = trace_edge(&pen, i, bounds.least);
    Size size = {bounds.most.x - bounds.least.x, bounds.most.y - bounds.least.y};
    return (Layout){size, boxes, routes, frames};
}
