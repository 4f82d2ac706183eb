#include "output/graphviz/spline.h"

#include <math.h>

// A cubic whose handles are this share of the radius is as good as a quarter circle.
static const double HANDLE = 0.5523;
static const double QUARTER_TURN = 1.571;

static double distance(Point a, Point b)
{
    return hypot(b.x - a.x, b.y - a.y);
}

static Point towards(Point from, Point to, double length)
{
    double whole = distance(from, to);
    double share = whole > 0 ? length / whole : 0;
    return (Point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static Point last_point(const Spline *spline)
{
    return spline->points.items[spline->points.count - 1];
}

static void add_curve(Arena *arena, Spline *spline, Point first, Point second, Point end)
{
    LIST_ADD(arena, spline->points, first);
    LIST_ADD(arena, spline->points, second);
    LIST_ADD(arena, spline->points, end);
}

static void add_line(Arena *arena, Spline *spline, Point end)
{
    Point start = last_point(spline);
    if (distance(start, end) > 0 || spline->points.count == 1)
        add_curve(arena, spline, start, end, end);
}

// A corner may use half of a segment that it shares with another, and none of the arrowhead or
// of a hop. The hops before `next_hop` have been passed.
static double corner_radius(const Route *route, int corner, int next_hop)
{
    const Point *at = &route->points[corner];
    double before = distance(at[-1], at[0]);
    double after = distance(at[0], at[1]);
    before = corner == 1 ? before : before / 2;
    after = corner == route->point_count - 2 ? after - ARROW_LENGTH : after / 2;
    double radius = fmin(CORNER_RADIUS, fmin(before, after));
    for (int i = next_hop; i < route->hop_count && route->hops[i].y == at->y; i++)
        radius = fmin(radius, distance(route->hops[i], *at) - HOP_RADIUS);
    return fmax(radius, 0);
}

typedef struct {
    Arena *arena;
    Spline *spline;
    Dashes dashes;
    double length; // so far
    const Route *route;
    int hops_made;
} Tracer;

// How far into its pattern a line is at `at` on its way to `end`, if on every line the dashes lie
// at the same coordinates.
static double common_phase(Dashes dashes, Point at, Point end)
{
    bool across = fabs(end.x - at.x) > fabs(end.y - at.y);
    double coordinate = across ? at.x : at.y;
    bool forwards = (across ? end.x : end.y) > coordinate;
    return forwards ? coordinate : dashes.dash - coordinate;
}

// Graphviz cannot shift a pattern. So a line that is out of step goes a little way and comes back.
static void add_straight(Tracer *tracer, Point end)
{
    Point start = last_point(tracer->spline);
    double period = tracer->dashes.dash + tracer->dashes.gap;
    if (period > 0 && distance(start, end) > period) {
        double behind = common_phase(tracer->dashes, start, end) - tracer->length;
        behind -= period * floor(behind / period);
        add_line(tracer->arena, tracer->spline, towards(start, end, behind / 2));
        add_line(tracer->arena, tracer->spline, start);
        tracer->length += behind;
    }
    add_line(tracer->arena, tracer->spline, end);
    tracer->length += distance(start, end);
}

// Goes on to `end`, over the hops that lie on the way. One cubic is nearly a half circle.
static void add_stretch(Tracer *tracer, Point end)
{
    for (; tracer->hops_made < tracer->route->hop_count; tracer->hops_made++) {
        Point start = last_point(tracer->spline);
        Point hop = tracer->route->hops[tracer->hops_made];
        if (hop.y != start.y || hop.y != end.y || (hop.x > start.x) != (hop.x < end.x))
            break;
        Point up = towards(hop, start, HOP_RADIUS);
        Point down = towards(hop, end, HOP_RADIUS);
        double top = hop.y - HOP_RADIUS * 4.0 / 3;
        add_straight(tracer, up);
        add_curve(tracer->arena, tracer->spline, (Point){up.x, top}, (Point){down.x, top}, down);
        tracer->length += HOP_RADIUS * 2 * QUARTER_TURN;
    }
    add_straight(tracer, end);
}

static void add_corner(Tracer *tracer, const Point *at, double radius)
{
    double handle = radius * (1 - HANDLE);
    add_stretch(tracer, towards(at[0], at[-1], radius));
    add_curve(tracer->arena, tracer->spline, towards(at[0], at[-1], handle),
              towards(at[0], at[1], handle), towards(at[0], at[1], radius));
    tracer->length += radius * QUARTER_TURN;
}

void spline_of_route(Arena *arena, const Route *route, Dashes dashes, Spline *spline)
{
    const Point *points = route->points;
    int last = route->point_count - 1;
    Tracer tracer = {arena, spline, dashes, .route = route};
    spline->tip = points[last];
    spline->points.count = 0;
    LIST_ADD(arena, spline->points, points[0]);
    for (int i = 1; i < last; i++)
        add_corner(&tracer, &points[i], corner_radius(route, i, tracer.hops_made));
    add_stretch(&tracer, towards(points[last], points[last - 1], ARROW_LENGTH));
}
