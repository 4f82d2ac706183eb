// Phase 10: each edge is followed through its nets and lanes, and the picture moved to the origin.
//
// Nothing is left to decide. A lane or a node has given each vertical piece its x, and a net or a
// stub each horizontal piece its y. Every edge gets a whole route, even where it shares a trunk, so
// that it can be picked out and coloured from end to end.
#include "layout/flow/plan.h"

typedef struct {
    const Plan *plan;
    LIST_OF(Point) points; // of the route at hand
} Polyline;

typedef struct {
    Point least, most;
} Bounds;

static Point end_of(const Polyline *path)
{
    return path->points.items[path->points.count - 1];
}

// Keeps only corners.
static void extend_to(Polyline *path, Point point)
{
    while (path->points.count >= 2) {
        Point last = end_of(path);
        Point before = path->points.items[path->points.count - 2];
        if (!(before.x == last.x && last.x == point.x) &&
            !(before.y == last.y && last.y == point.y))
            break;
        path->points.count--;
    }
    LIST_ADD(path->plan->arena, path->points, point);
}

static void move_sideways(Polyline *path, double y, double x)
{
    if (x == end_of(path).x)
        return;
    extend_to(path, (Point){end_of(path).x, y});
    extend_to(path, (Point){x, y});
}

static void follow_net(Polyline *path, const Net *net, const Node *target)
{
    if (net->has_dogleg)
        move_sideways(path, net->y[0], net->dogleg_x);
    move_sideways(path, net->y[1], net->kind == NET_COMB ? target->x : net->outlet);
}

// Returns the net by which it arrives, or NONE if it rises.
static int follow_link(Polyline *path, int number)
{
    const Plan *plan = path->plan;
    const LayoutLink *link = &plan->links.items[number];
    const Node *target = &plan->nodes.items[link->to];
    const Lane *lane = &plan->lanes[first_lane(plan, number)];
    Point start = {link->start.x, plan->nodes.items[link->from].y + link->start.y};
    extend_to(path, start);
    if (link->stub)
        extend_to(path, (Point){lane->x, start.y});

    if (link->rising) {
        if (!link->stub)
            follow_net(path, &plan->nets.items[link->net], target);
        move_sideways(path, target->y + lane->end.y, lane->end.x);
        return NONE;
    }
    const Net *net = &plan->nets.items[link->stub ? lane->net : link->net];
    follow_net(path, net, target);
    while (net->kind == NET_TO_LANE) {
        net = &plan->nets.items[plan->lanes[net->link].net];
        follow_net(path, net, target);
    }
    extend_to(path, (Point){end_of(path).x, target->y});
    return (int)(net - plan->nets.items);
}

static Rect label_at(const Node *waypoint, Size label)
{
    double x = waypoint->extent[LEFT] > 0 ? node_side(waypoint, LEFT) : waypoint->x + LABEL_GAP;
    return (Rect){x, waypoint->y, label.width, label.height};
}

static Rect label_at_port(Point start, Port port, Size label)
{
    double x = port == PORT_LEFT ? start.x + LABEL_GAP : start.x - LABEL_GAP - label.width;
    return (Rect){x, start.y, label.width, label.height};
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
        if (plan->lanes[i].spans_rows)
            include(&bounds, (Point){plan->lanes[i].x, bounds.least.y});
    for (int i = 0; i < plan->nets.count; i++) {
        const Net *net = &plan->nets.items[i];
        double x = net->has_dogleg ? net->dogleg_x : net->above.left;
        include(&bounds, (Point){x, fmax(net->y[1], bounds.least.y)});
    }
    return bounds;
}

static Rect moved(Rect rect, Point origin)
{
    return (Rect){rect.x - origin.x, rect.y - origin.y, rect.width, rect.height};
}

static Route trace_edge(Polyline *path, int edge, Point origin)
{
    const Plan *plan = path->plan;
    const LinkChain *chain = &plan->chains[edge];
    path->points.count = 0;
    int net = NONE;
    for (int i = 0; i < chain->count; i++)
        net = follow_link(path, chain->links[i]);

    Point *points = ARENA_NEW(plan->arena, Point, path->points.count);
    for (int i = 0; i < path->points.count; i++)
        points[i] = (Point){path->points.items[i].x - origin.x, path->points.items[i].y - origin.y};
    Route route = {.points = points, .point_count = path->points.count};
    if (net != NONE && plan->nets.items[net].kind == NET_TO_NODE)
        route.trunk = net + 1;
    Size label = plan->graph->edges[edge].label;
    if (label.width > 0 && chain->waypoint == NONE)
        route.label = label_at_port(points[0], plan->graph->edges[edge].port, label);
    else if (label.width > 0)
        route.label = moved(label_at(&plan->nodes.items[chain->waypoint], label), origin);
    return route;
}

static Rect box_rect(const Node *node)
{
    return (Rect){node_side(node, LEFT), node->y, 2 * node->extent[LEFT], node->height};
}

static Rect frame_rect(const FramePlan *frame)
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
    Polyline path = {.plan = plan};
    for (int i = 0; i < graph->box_count; i++)
        boxes[i] = moved(box_rect(&plan->nodes.items[i]), bounds.least);
    for (int i = 0; i < graph->frame_count; i++)
        frames[i] = moved(frame_rect(&plan->frames[i]), bounds.least);
    for (int i = 0; i < graph->edge_count; i++)
        routes[i] = trace_edge(&path, i, bounds.least);
    add_hops(plan->arena, routes, graph->edge_count);
    Size size = {bounds.most.x - bounds.least.x, bounds.most.y - bounds.least.y};
    return (Layout){size, boxes, routes, frames, plan->nets.count};
}
