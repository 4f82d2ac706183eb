// Boxes and edges in, coordinates out. Lengths are in points, and y grows downwards from a top
// left corner at (0, 0). The same input always gives the same output.
#ifndef JCFG_LAYOUT_LAYOUT_H
#define JCFG_LAYOUT_LAYOUT_H

#include <stdbool.h>

#include "graph/digraph.h"

enum { NO_FRAME = -1 };

// How far from a corner a route's rounding may begin, and the room at its end for an arrowhead.
enum { CORNER_RADIUS = 6, ARROW_LENGTH = 7 };

// A line jumps over one that it crosses, so that the two do not look joined.
enum { HOP_RADIUS = 3 };

typedef struct {
    double x, y;
} Point;

typedef struct {
    double width, height;
} Size;

typedef struct {
    double x, y, width, height;
} Rect;

typedef struct {
    Size size;
    int frame; // or NO_FRAME
} LayoutBox;

// The two ways out of a branch leave the left and the right half of its bottom side.
typedef enum { PORT_ANY, PORT_LEFT, PORT_RIGHT } Port;

typedef struct {
    int from;
    int to;
    Port port;
    bool exceptional; // off the normal path; never shares a trunk with a normal edge
    Size label;       // zero without one
    bool kept_apart;  // it shares a trunk only with its like, unless its target is a handler
} LayoutEdge;

typedef struct {
    const LayoutBox *boxes; // box 0 is the entry
    int box_count;
    const LayoutEdge *edges; // sorted by source, then in successor order
    int edge_count;
    const Size *frame_labels; // by frame; each has reachable boxes, entered through one of them
    int frame_count;
} LayoutGraph;

// A whole path, from the source's border to the target's. Edges that merge into a trunk have the
// same points from where they meet.
typedef struct {
    const Point *points;
    int point_count;
    Rect label;
    const Point *hops; // where it runs sideways across another line, in the order of its way
    int hop_count;
    int trunk; // the same for edges that go down into one arrowhead; or 0
} Route;

typedef struct {
    Size size;
    const Rect *boxes;
    const Route *routes; // by edge
    const Rect *frames;  // each has room for its label in its top left corner
    int trunk_count;     // they are numbered from 1
} Layout;

// Routes are orthogonal and miss all boxes and labels. The entry is on top, and an edge goes down
// unless it leads to a box on the stack of a depth-first search. Such a back edge runs up beside
// its loop and enters a side of the header. What a loop exits to lies below the whole loop,
// except for an early exit: a short dead end in the loop's body.
Layout layout_flow(Arena *arena, const LayoutGraph *graph);

// The edges form a tree and lead from parent to child, left to right. Frames are ignored.
Layout layout_tree(Arena *arena, const LayoutGraph *tree, int root);

#endif
