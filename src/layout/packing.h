// Puts a few rectangles together so that they waste little room and suit a screen or a slide.
#ifndef JCFG_LAYOUT_PACKING_H
#define JCFG_LAYOUT_PACKING_H

#include "layout/layout.h"

// Sets each x and y. The rectangles keep their order: down columns that run from left to right, or
// along rows from the top down.
void pack_rects(Rect *rects, int count, double gap);

#endif
