#include "render/picture/spline.h"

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

// A corner may use half of a segment that it shares with another, and none of the arrowhead.
static double corner_radius(const Route *route, int corner)
{
    const Point *at = &route->points[corner];
    double before = distance(at[-1], at[0]);
    double after = distance(at[0], at[1]);
    before = corner == 1 ? before : before / 2;
    after = corner == route->point_count - 2 ? after - ARROW_LENGTH : after / 2;
    return fmax(fmin(CORNER_RADIUS, fmin(before, after)), 0);
}

// From `start`, on the segment that ends at point `first`, to `end`, on the one that ends at
// `last`.
static double drawn_length(const Route *route, Point start, int first, int last, Point end)
{
    double length = 0;
    for (int i = first; i < last; start = route->points[i++])
        length += distance(start, route->points[i]) - corner_radius(route, i) * (2 - QUARTER_TURN);
    return length + distance(start, end);
}

// Makes up a stretch to a whole number of periods, unseen: it goes a little way and comes back.
static void add_detour(Arena *arena, Spline *spline, Point direction, double length, double period)
{
    Point start = last_point(spline);
    add_line(arena, spline, towards(start, direction, (period - fmod(length, period)) / 2));
    add_line(arena, spline, start);
}

static void add_corner(Arena *arena, Spline *spline, const Route *route, int corner)
{
    const Point *at = &route->points[corner];
    double radius = corner_radius(route, corner);
    double handle = radius * (1 - HANDLE);
    add_line(arena, spline, towards(at[0], at[-1], radius));
    add_curve(arena, spline, towards(at[0], at[-1], handle), towards(at[0], at[1], handle),
              towards(at[0], at[1], radius));
}

// Lines that have come together part here, and each may then join others.
static void add_parting(Arena *arena, Spline *spline, const Route *route, Point end, double period)
{
    int next = route->parting_before;
    const Point *ahead = &route->points[next];
    bool room_ahead = distance(route->parting, ahead[0]) >= distance(route->parting, ahead[-1]);
    add_line(arena, spline, route->parting);
    add_detour(arena, spline, room_ahead ? ahead[0] : ahead[-1],
               drawn_length(route, route->parting, next, route->point_count - 1, end), period);
}

void spline_of_route(Arena *arena, const Route *route, double dash_period, Spline *spline)
{
    const Point *points = route->points;
    int last = route->point_count - 1;
    int parting = dash_period > 0 ? route->parting_before : 0;
    Point end = towards(points[last], points[last - 1], ARROW_LENGTH);
    spline->tip = points[last];
    spline->points.count = 0;
    LIST_ADD(arena, spline->points, points[0]);
    if (dash_period > 0)
        add_detour(arena, spline, points[1],
                   parting > 0 ? drawn_length(route, points[0], 1, parting, route->parting)
                               : drawn_length(route, points[0], 1, last, end),
                   dash_period);
    for (int i = 1; i <= last; i++) {
        if (i == parting)
            add_parting(arena, spline, route, end, dash_period);
        if (i < last)
            add_corner(arena, spline, route, i);
    }
    add_line(arena, spline, end);
}
