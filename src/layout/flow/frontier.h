// What a horizontal line through the picture meets, from left to right, as it sweeps down: nodes,
// lanes and the walls of frames. Items never pass each other, so any two keep their order.
#ifndef JCFG_LAYOUT_FLOW_FRONTIER_H
#define JCFG_LAYOUT_FLOW_FRONTIER_H

#include "layout/flow/plan.h"

// Items are numbered: the nodes, then the lanes, then two walls per frame, then the two ends.
typedef struct {
    int neighbour[2];
    int column; // items that must share their x share a column
    bool present;
    bool changed;
    bool sought; // for frontier_gather
} Item;

typedef struct {
    Plan *plan;
    Item *items;
    int first_lane, first_wall, first_end;
    IntList changed;        // items that got a new right neighbour since the last frontier_separate
    IntList changed_before; // and those that it dealt with
    long steps;             // walked so far
} Frontier;

Frontier frontier_new(Plan *plan);
void frontier_clear(Frontier *frontier);

// With NONE as its column, the item gets one of its own.
void frontier_insert(Frontier *frontier, int item, int column, Side side, int beside);
void frontier_remove(Frontier *frontier, int item);

// Adds to the plan the separations that keep the present items apart, if `wanted`.
void frontier_separate(Frontier *frontier, bool wanted);

// Walks outwards from `item` until it has met the `count` items that are marked as sought, and
// unmarks them. Returns how many lines a net from it to them all would cross.
int frontier_gather(Frontier *frontier, int item, int count);

static inline int lane_item(const Frontier *frontier, int lane)
{
    return frontier->first_lane + lane;
}

static inline int wall_item(const Frontier *frontier, int frame, Side side)
{
    return frontier->first_wall + 2 * frame + (int)side;
}

static inline int end_item(const Frontier *frontier, Side side)
{
    return frontier->first_end + (int)side;
}

// The lane that the item is, or NONE.
static inline int lane_of_item(const Frontier *frontier, int item)
{
    return item >= frontier->first_lane && item < frontier->first_wall ? item - frontier->first_lane
                                                                       : NONE;
}

static inline bool is_wall(const Frontier *frontier, int item)
{
    return item >= frontier->first_wall && item < frontier->first_end;
}

#endif
