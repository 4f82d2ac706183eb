// A Drawing as JSON, which page/data.js describes field by field and page/paint.js paints.
//
// A method is laid out once for each view and each setting of the switches, and those drawings
// have most of their parts in common. So each part is written once, into a pool, and goes by its
// number there.
#ifndef JCFG_OUTPUT_PAGE_DRAWING_DATA_H
#define JCFG_OUTPUT_PAGE_DRAWING_DATA_H

#include "base/textmap.h"
#include "picture/drawing.h"

// Zeroed but for its arena, it is empty.
typedef struct {
    Arena *arena;
    TextMap numbers;
    Buffer values; // parted by commas
    Buffer stack;  // the values that are being written, each inside the one before
} ValuePool;

// Adds the panels and the legend of a drawing of one bare scene, and returns their number. Arrows
// that have any of the marks in `hidden` are left out.
int pool_add_drawing(ValuePool *pool, const Drawing *drawing, unsigned hidden);

void pool_free(ValuePool *pool);

#endif
