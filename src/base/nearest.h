// The names that a mistyped one most resembles.
#ifndef JCFG_BASE_NEAREST_H
#define JCFG_BASE_NEAREST_H

#include "base/buffer.h"

enum { MOST_NEAREST = 3 };

// Set `wanted` and leave the rest zero.
typedef struct {
    Text wanted;
    Text names[MOST_NEAREST]; // the nearest first; of equals, the one offered first
    int distances[MOST_NEAREST];
    int count;
} Nearest;

// Keeps a copy of `shown` if `compared` is among the nearest so far. Letter case does not count.
void nearest_offer(Arena *arena, Nearest *nearest, Text compared, Text shown);

// `a, b or c`.
void buffer_add_nearest(Buffer *buffer, const Nearest *nearest);

#endif
