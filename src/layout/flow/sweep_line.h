// What a horizontal line through the picture meets, from left to right, as it moves down: nodes,
// lanes and the walls of frames. It is the sweep line of computational geometry, but there are no
// coordinates yet. An item is inserted beside another, so a doubly linked list will do.
//
// Items never pass each other, so any two keep their order; edges cross only where a net runs past
// a lane. To keep all items apart, it is enough to separate those that are ever neighbours. Each
// insertion or removal makes at most two such pairs, so there are only linearly many separations.
#ifndef JCFG_LAYOUT_FLOW_SWEEP_LINE_H
#define JCFG_LAYOUT_FLOW_SWEEP_LINE_H

#include "layout/flow/plan.h"

// Items are numbered: the nodes, then the lanes, then two walls per frame, then the two ends.
typedef struct {
    int neighbour[2];
    int column; // items that must share their x share a column
    bool present;
    bool changed;
    bool sought; // for sweep_line_crossings
} SweepItem;

typedef struct {
    Plan *plan;
    SweepItem *items;
    int first_lane, first_wall, first_end;
    IntList changed; // items that got a new right neighbour since the last sweep_line_separate
    IntList changed_before; // and those that it dealt with
    long steps;             // walked so far
} SweepLine;

SweepLine sweep_line_new(Plan *plan);
void sweep_line_clear(SweepLine *line);

// With NONE as its column, the item gets one of its own.
void sweep_line_insert(SweepLine *line, int item, int column, Side side, int beside);
void sweep_line_remove(SweepLine *line, int item);

// Adds to the plan the separations that keep the present items apart.
void sweep_line_separate(SweepLine *line);

// Walks outwards from `item` until it has met the `count` items that are marked as sought, and
// unmarks them. Returns how many lines a net from it to them all would cross, if it passes
// `above` the nodes on its way or else below them.
int sweep_line_crossings(SweepLine *line, int item, int count, bool above);

static inline int lane_item(const SweepLine *line, int lane)
{
    return line->first_lane + lane;
}

static inline int wall_item(const SweepLine *line, int frame, Side side)
{
    return line->first_wall + 2 * frame + (int)side;
}

static inline int end_item(const SweepLine *line, Side side)
{
    return line->first_end + (int)side;
}

// The lane that the item is, or NONE.
static inline int lane_of_item(const SweepLine *line, int item)
{
    return item >= line->first_lane && item < line->first_wall ? item - line->first_lane : NONE;
}

static inline bool is_wall(const SweepLine *line, int item)
{
    return item >= line->first_wall && item < line->first_end;
}

#endif
