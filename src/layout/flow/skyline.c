#include "layout/flow/skyline.h"

// Only a huge picture gets wider strips than the finest, which costs it some height.
enum { FINEST_STRIP = 2, STRIPS_GRANTED = 16384, STRIPS_PER_ITEM = 8 };

static double deeper(double a, double b)
{
    return a > b ? a : b;
}

Skyline skyline_new(Arena *arena, Span whole, int items)
{
    double width = whole.right - whole.left;
    double strip_width =
        deeper(FINEST_STRIP, width / (STRIPS_GRANTED + (double)STRIPS_PER_ITEM * items));
    int count = (int)(width / strip_width) + 1;
    return (Skyline){whole.left, strip_width, count, ARENA_NEW(arena, double, 2 * count),
                     ARENA_NEW(arena, double, 2 * count)};
}

// The parent of tree node n is n / 2.
static int leaf_at(const Skyline *skyline, double x)
{
    int strip = (int)(deeper(0, x - skyline->left) / skyline->strip_width);
    return skyline->strip_count + (strip < skyline->strip_count ? strip : skyline->strip_count - 1);
}

double skyline_depth(const Skyline *skyline, Span span)
{
    int first = leaf_at(skyline, span.left);
    int last = leaf_at(skyline, span.right);
    double depth = 0;
    for (int low = first, end = last + 1; low < end; low /= 2, end /= 2) {
        if (low % 2 == 1)
            depth = deeper(depth, skyline->any[low++]);
        if (end % 2 == 1)
            depth = deeper(depth, skyline->any[--end]);
    }
    for (; last > 0; first /= 2, last /= 2)
        depth = deeper(depth, deeper(skyline->all[first], skyline->all[last]));
    return depth;
}

static void fill_node(Skyline *skyline, int node, double depth)
{
    skyline->all[node] = deeper(skyline->all[node], depth);
    skyline->any[node] = deeper(skyline->any[node], depth);
}

void skyline_fill(Skyline *skyline, Span span, double depth)
{
    int first = leaf_at(skyline, span.left);
    int last = leaf_at(skyline, span.right);
    for (int low = first, end = last + 1; low < end; low /= 2, end /= 2) {
        if (low % 2 == 1)
            fill_node(skyline, low++, depth);
        if (end % 2 == 1)
            fill_node(skyline, --end, depth);
    }
    for (; last > 0; first /= 2, last /= 2) {
        skyline->any[first] = deeper(skyline->any[first], depth);
        skyline->any[last] = deeper(skyline->any[last], depth);
    }
}
