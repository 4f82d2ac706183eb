// Next-fit packing: fill a column until the next rectangle would pass a limit, then begin another.
// We try a few limits, for columns and for rows, and keep the best.
#include "layout/packing.h"

#include <math.h>

#include "base/memory.h"

static const double SLIDE_SHAPE = 16.0 / 9;

// One row is the easiest to read, so another packing has to save this share.
static const double LEAST_SAVING = 0.15;

typedef struct {
    bool in_rows;
    double limit;
} Packing;

static Size pack(Rect *rects, int count, double gap, Packing packing)
{
    double along = 0;
    double across = 0;
    double longest = 0;
    double widest = 0;
    for (Rect *rect = rects; rect < rects + count; rect++) {
        double length = packing.in_rows ? rect->width : rect->height;
        if (along > 0 && along + length > packing.limit) {
            along = 0;
            across = widest + gap;
        }
        rect->x = packing.in_rows ? along : across;
        rect->y = packing.in_rows ? across : along;
        longest = fmax(longest, along + length);
        widest = fmax(widest, across + (packing.in_rows ? rect->height : rect->width));
        along += length + gap;
    }
    return packing.in_rows ? (Size){longest, widest} : (Size){widest, longest};
}

// Its own area, and half that of the smallest slide that holds it.
static double cost_of(Size size)
{
    double height = fmax(size.height, size.width / SLIDE_SHAPE);
    return size.width * size.height + height * height * SLIDE_SHAPE / 2;
}

void pack_rects(Rect *rects, int count, double gap)
{
    static const double stretches[] = {1, 1.15, 1.3, 1.5, 2, 3};
    Size largest = {0, 0};
    for (int i = 0; i < count; i++)
        largest =
            (Size){fmax(largest.width, rects[i].width), fmax(largest.height, rects[i].height)};
    Packing best = {true, INFINITY};
    double least = cost_of(pack(rects, count, gap, best)) * (1 - LEAST_SAVING);
    for (int i = 0; i < 2 * COUNT_OF(stretches); i++) {
        bool in_rows = i % 2 == 1;
        Packing packing = {in_rows, stretches[i / 2] * (in_rows ? largest.width : largest.height)};
        double cost = cost_of(pack(rects, count, gap, packing));
        if (cost < least) {
            least = cost;
            best = packing;
        }
    }
    pack(rects, count, gap, best);
}
