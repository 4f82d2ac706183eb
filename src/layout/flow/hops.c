// Phase 10, continued: where a line that runs sideways crosses an upright one, it hops, as in a
// circuit diagram. Edges that merge only ever end on each other, so each true crossing is found by
// looking for an upright line that reaches past the other on both sides.
#include <stdlib.h>

#include "layout/flow/plan.h"

// A picture that takes more is a thicket, which hops would only make larger.
enum { MOST_LINES_PASSED = 4000 * 1000, MOST_HOPS = 20 * 1000 };

typedef struct {
    double x, top, bottom;
} Upright;

typedef struct {
    Arena *arena;
    LIST_OF(Upright) uprights; // from left to right
    LIST_OF(Point) hops;
    int lines_passed;
} HopFinder;

static int compare_uprights(const void *first, const void *second)
{
    double a = ((const Upright *)first)->x;
    double b = ((const Upright *)second)->x;
    return (a > b) - (a < b);
}

static int count_left_of(const HopFinder *finder, double x)
{
    int low = 0;
    for (int high = finder->uprights.count; low < high;) {
        int middle = low + (high - low) / 2;
        if (finder->uprights.items[middle].x < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// A hop keeps clear of the corners and of the hop before it.
static void hop_along(HopFinder *finder, Point from, Point to)
{
    int first = count_left_of(finder, fmin(from.x, to.x) + HOP_RADIUS + 1);
    int end = count_left_of(finder, fmax(from.x, to.x) - HOP_RADIUS - 0.5);
    double last = INFINITY;
    for (int i = first; i < end; i++, finder->lines_passed++) {
        const Upright *line = &finder->uprights.items[from.x < to.x ? i : first + end - 1 - i];
        if (line->top < from.y && from.y < line->bottom && fabs(line->x - last) >= 2 * HOP_RADIUS) {
            LIST_ADD(finder->arena, finder->hops, (Point){line->x, from.y});
            last = line->x;
        }
    }
}

void add_hops(Arena *arena, Route *routes, int count)
{
    HopFinder finder = {.arena = arena};
    for (const Route *route = routes; route < routes + count; route++)
        for (const Point *at = route->points; at + 1 < route->points + route->point_count; at++)
            if (at[0].x == at[1].x)
                LIST_ADD(arena, finder.uprights,
                         (Upright){at->x, fmin(at[0].y, at[1].y), fmax(at[0].y, at[1].y)});
    if (finder.uprights.count == 0)
        return;
    qsort(finder.uprights.items, (size_t)finder.uprights.count, sizeof(Upright), compare_uprights);

    int *first_hop = ARENA_NEW(arena, int, count + 1);
    for (int i = 0; i < count; i++) {
        for (const Point *at = routes[i].points; at + 1 < routes[i].points + routes[i].point_count;
             at++)
            if (at[0].y == at[1].y)
                hop_along(&finder, at[0], at[1]);
        first_hop[i + 1] = finder.hops.count;
        if (finder.lines_passed > MOST_LINES_PASSED || finder.hops.count > MOST_HOPS)
            return;
    }
    for (int i = 0; i < count && finder.hops.count > 0; i++) {
        routes[i].hops = finder.hops.items + first_hop[i];
        routes[i].hop_count = first_hop[i + 1] - first_hop[i];
    }
}
