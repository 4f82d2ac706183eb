// Shapes of control flow that can be made as large as a method may be.
#ifndef JCFG_TESTS_LAYOUT_GIANTS_H
#define JCFG_TESTS_LAYOUT_GIANTS_H

#include "layout_sketch.h"

typedef struct {
    const char *name;
    // Adds to the sketch, whose boxes are 0 to 2 * size + 1, the edges of part 0 to size - 1.
    void (*add_part)(Sketch *sketch, int part, int size);
} Giant;

enum { GIANT_COUNT = 11 };
extern const Giant GIANTS[GIANT_COUNT];

Sketch sketch_giant(Arena *arena, const Giant *giant, int size);

#endif
