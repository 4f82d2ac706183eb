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

static double drawn_length(const Route *route)
{
    double length = -ARROW_LENGTH;
    for (int i = 1; i < route->point_count; i++)
        length += distance(route->points[i - 1], route->points[i]);
    for (int i = 1; i < route->point_count - 1; i++)
        length -= corner_radius(route, i) * (2 - QUARTER_TURN);
    return length;
}

// Lengthens the spline unseen, by going a little way along its first segment and back.
static void add_detour(Arena *arena, const Route *route, double period, Spline *spline)
{
    double missing = period - fmod(drawn_length(route), period);
    add_line(arena, spline, towards(route->points[0], route->points[1], missing / 2));
    add_line(arena, spline, route->points[0]);
}

void spline_of_route(Arena *arena, const Route *route, double dash_period, Spline *spline)
{
    const Point *points = route->points;
    int last = route->point_count - 1;
    spline->points.count = 0;
    LIST_ADD(arena, spline->points, points[0]);
    if (dash_period > 0)
        add_detour(arena, route, dash_period, spline);
    for (int i = 1; i < last; i++) {
        double radius = corner_radius(route, i);
        double handle = radius * (1 - HANDLE);
        add_line(arena, spline, towards(points[i], points[i - 1], radius));
        add_curve(arena, spline, towards(points[i], points[i - 1], handle),
                  towards(points[i], points[i + 1], handle),
                  towards(points[i], points[i + 1], radius));
    }
    spline->tip = points[last];
    add_line(arena, spline, towards(points[last], points[last - 1], ARROW_LENGTH));
}
