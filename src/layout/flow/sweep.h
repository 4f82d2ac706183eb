// One pass down the rows, which puts nodes, lanes and walls in order from left to right.
//
// A node takes the place of a lane that leads to it, its anchor, and its own lanes then take its
// place. For `if (A) C else B; D`, with a lane named by its two ends, the sweep line holds in turn:
//
//     A      AB AC      B C      BD CD      D
//
// So whatever descends from a loop's header stays on the inner side of the lane that rises to it,
// and whatever descends from a frame's header stays between the frame's walls. Where that leaves a
// choice, such as BD or CD for the anchor of D, the sweep follows `decisions`. Any decisions give a
// correct picture, and order.c looks for good ones.
#ifndef JCFG_LAYOUT_FLOW_SWEEP_H
#define JCFG_LAYOUT_FLOW_SWEEP_H

#include "layout/flow/sweep_line.h"

typedef struct {
    int taken;   // 0 is the rule of thumb
    int options; // how many the latest sweep had
} Decision;

typedef struct {
    int crossings;
    int spare_lanes; // opened although another already led to the same target
} SweepScore;

typedef enum {
    SWEEP_TRIAL, // keeps the score
    SWEEP_FINAL, // does not, since that can take quadratic time
} SweepMode;

typedef struct {
    Plan *plan;
    SweepLine line;
    Decision *decisions; // by item
    SweepMode mode;
    SweepScore score;
    int row;
    int *trunk;      // by trunk_of: the latest lane that a link may join
    int *members;    // by lane: how many links it carries; 0 until it has had its turn to join
    int *awaited;    // by trunk_of: the rising links that have yet to join
    int *lane_frame; // by falling lane: the frame that it starts in, or NO_FRAME
    int *passed_on;  // by frame: the side on which nodes first stood outside it, or NONE
    Side *side;      // by rising link: where it passes its loop
    IntList anchors; // the lanes whose place the node at hand may take
} Sweep;

Sweep sweep_new(Plan *plan);

// Fills in the plan's lanes and separations, and returns the score of a trial.
SweepScore sweep_run(Sweep *sweep, SweepMode mode);

// The steps of a row, in their order.
void insert_node(Sweep *sweep, int node);
void open_walls_and_rising_lanes(Sweep *sweep, int node);
void send_stubs(Sweep *sweep, int node);
void open_lanes(Sweep *sweep, int node);
void join_lanes(Sweep *sweep, int node);
void merge_neighbouring_lanes(Sweep *sweep);
void close_walls_and_rising_lanes(Sweep *sweep, int node);

// Links to one node that differ in any of these have separate trunks.
enum {
    TRUNK_EXCEPTIONAL = 1,
    TRUNK_OTHER_WAY = 2, // it rises on the right, or falls irregularly
    TRUNK_RISING = 4,
    TRUNK_KEPT_APART = 8,
    TRUNKS_PER_NODE = 16
};

static inline int normal_trunk_to(int node)
{
    return node * TRUNKS_PER_NODE;
}

// Links may share a lane if they have the same number here.
static inline int trunk_of(const Sweep *sweep, int number)
{
    const LayoutLink *link = &sweep->plan->links.items[number];
    bool other_way = link->rising ? sweep->side[number] == RIGHT : link->irregular;
    return normal_trunk_to(link->to) + link->kept_apart * TRUNK_KEPT_APART +
           link->rising * TRUNK_RISING + other_way * TRUNK_OTHER_WAY +
           link->exceptional * TRUNK_EXCEPTIONAL;
}

static inline int decide(Sweep *sweep, int item, int options)
{
    sweep->decisions[item].options = options;
    return sweep->decisions[item].taken % options;
}

// In a trial, counts what a net between two items crosses.
void count_crossings(Sweep *sweep, int item, int other);

#endif
