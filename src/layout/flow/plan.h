// What the phases of layout/flow.c share. Each phase fills in the fields that name it.
//
// Nodes stand in rows, with a channel under each row. An edge runs up or down in a lane, and
// sideways in a net, which lies in a channel. A lane is one vertical line however many rows it
// passes, so a long edge costs no more than a short one. Eiglsperger, Siebenhaller and Kaufmann
// call it a segment ("An Efficient Implementation of Sugiyama's Algorithm for Layered Graph
// Drawing", 2005).
//
//            +----+
//     row    | B1 |<--------+        a stub joins the side of a box to a lane
//            +----+         |
//             |  |          |
//  channel    |  +-----+    |        a net
//             v        |    |
//            +----+    |    |        a falling lane, and a rising one
//     row    | B2 |----|----+
//            +----+    |
//
//   node    a box, or a point that edges must pass (see NodeKind)
//   link    the part of an edge from one node to the next
//   trunk   a lane that several links to one target share
//   comb    the net under a switch, with a tooth going down for each case
//   wall    the left or right side of a frame
//   column  what gets one x: a node, a lane or a wall, or several that must line up
//   pin     where a vertical line meets a net
#ifndef JCFG_LAYOUT_FLOW_PLAN_H
#define JCFG_LAYOUT_FLOW_PLAN_H

#include <math.h>
#include <stddef.h>

#include "graph/dominators.h"
#include "graph/loops.h"
#include "layout/layout.h"

enum { NONE = -1 };

typedef enum { LEFT, RIGHT } Side;

enum {
    FRAME_PADDING = 10,
    LABEL_GAP = 3,
    UNDER_BOX = 11,        // no line runs sideways this close under a box
    CORNER_CLEARANCE = 10, // edges keep off a box's corners, which may be round
    PORT_CLEARANCE = 12,   // a branch's ports keep off its middle, which leaves room for T and F
    ARROW_SPACING = 10,    // between two arrows on the top of a node
    SHORTEST_JOG = 2 * CORNER_RADIUS,
};

// What the boxes' graph is like. Unreachable boxes are searched after all others.
typedef struct {
    Search search;
    const bool *reachable; // by box
    const bool *rises;     // by edge: a back edge, or any other to the entry
    LoopForest forest;
    Search nesting;          // of the loops, under a root that is numbered forest.count
    const int *skip;         // by loop: an ancestor, for climbing in logarithmic time
    const bool *is_dead_end; // by box: the first of a few that end the function and join nothing
    const bool *is_sequel;   // by box: it follows a loop, and is no early exit
} ControlStructure;

// In the order in which their rows follow each other.
typedef enum {
    NODE_BOX,
    NODE_JUNCTION, // where the exception edges of boxes with the same handlers part
    NODE_WAYPOINT, // on one edge: it holds the label, or is a tooth of a switch's comb
    NODE_KINDS
} NodeKind;

// The boxes come first, under their own numbers.
typedef struct {
    NodeKind kind;
    double extent[2]; // by side, from x
    double height;
    int frame;
    int loop; // the innermost
    bool reachable;
    int stacked_under; // the case of a wide switch that this one lies under, or NONE
    int level, row;    // assign_rows; a level is a row of boxes and the small rows under it
    int column;        // choose_order
    int x;             // place_columns
    double y;          // compact_vertically
} Node;

// An edge, or a part of one.
typedef struct {
    int from, to;
    Port port;
    bool exceptional;
    bool kept_apart;
    bool rising;
    bool irregular;  // it enters a loop past the header, or comes from unreachable code
    bool in_comb;    // it shares its start with the source's other links in the comb
    bool sequential; // the only normal way out of its source, and into its target
    int left_loop;   // the outermost loop that its target must lie below, or NO_LOOP
    bool stub;       // attach_ports: it leaves by a side of the box, not by the bottom
    Point start;     // attach_ports; y counts from the top of the node
    int net;         // gather_nets: the one that it starts into, unless it is a stub
} LayoutLink;

// Lane i starts where link i does. If it merges at once, it takes no room.
typedef struct {
    int merges_into; // choose_order, as are the next three; NONE if it reaches the target itself
    int last_row;    // of a falling lane: it ends in the channel under this row
    bool spans_rows; // it passes through a row
    bool takes_over; // it goes on for a long trunk of exception edges, from under its box
    int column;
    int x;     // place_columns
    Point end; // attach_ports: where a rising lane's stub meets the header; y from the top
    int net;   // gather_nets: the one that it ends in, if it falls and spans rows
} Lane;

typedef struct {
    int header;           // assign_rows, as are the next three
    bool has_outer_latch; // a link rises to the header from outside the frame
    bool loop_goes_on;    // and does so from reachable code
    int last_node;        // one in its lowest row
    int wall_column[2];   // choose_order
    int wall[2];          // place_columns
    double top, bottom;   // compact_vertically
} FramePlan;

// A constraint: x[right] - x[left] >= distance, for two columns.
typedef struct {
    int left, right;
    int distance;
} Separation;

typedef struct {
    double left, right;
} Span;

typedef enum { NET_TO_LANE, NET_TO_NODE, NET_COMB } NetKind;

// A horizontal line, with the lines that meet it from above and those that leave it downwards.
typedef struct {
    NetKind kind;
    int link;    // one that uses it; of a NET_TO_LANE, the lane
    int channel; // the row above
    int frame;   // the one that it stays in, or NO_FRAME
    Span above, below;
    double outlet;   // the x at which it is left, unless it is a comb
    bool has_dogleg; // order_tracks: it steps down to a second track at dogleg_x
    double dogleg_x;
    bool hops_near_arrow; // order_tracks: it crosses a line on that line's last drop
    double y[2];          // compact_vertically: before and after the dogleg
} Net;

typedef struct {
    int net;
    int channel;
    double x;
    bool from_above;
} Pin;

// The links of an edge, in order.
typedef struct {
    int links[3];
    int count;
    int waypoint; // or NONE
} LinkChain;

typedef struct {
    Arena *arena;
    const LayoutGraph *graph;
    ControlStructure structure;

    LIST_OF(Node) nodes; // make_links, as are the next four
    LIST_OF(LayoutLink) links;
    LinkChain *chains; // by edge
    Digraph leaving;   // each node's links, from left to right
    Digraph arriving;

    ArcList stacking; // stack_cases: from a box to one that it lies below

    Digraph rows; // assign_rows: each row's nodes
    FramePlan *frames;

    Lane *lanes;      // choose_order, as are the next two
    int column_count; // the first two, LEFT and RIGHT, are the picture's margins
    LIST_OF(Separation) separations;

    LIST_OF(Net) nets; // gather_nets
    LIST_OF(Pin) pins;
    Digraph channels; // order_tracks: each channel's nets that are not straight, from the top down
} Plan;

// The phases, in order.
void find_structure(Plan *plan);
void make_links(Plan *plan);
void stack_cases(Plan *plan);
void assign_rows(Plan *plan);
void choose_order(Plan *plan);
void place_columns(Plan *plan);
void attach_ports(Plan *plan);
void gather_nets(Plan *plan);
void order_tracks(Plan *plan);
void compact_vertically(Plan *plan);
Layout trace_routes(const Plan *plan);
void add_hops(Arena *arena, Route *routes, int count);

// NO_LOOP stands for the whole graph in these three.
bool loop_holds(const ControlStructure *structure, int outer, int inner);
// The innermost loop around the box that the box does not head.
int loop_around(const ControlStructure *structure, int box);
// The outermost loop that holds `from` but not `to`.
int outermost_loop_left(const ControlStructure *structure, int from, int to);

// Too large for a slide.
static inline bool is_large(const Plan *plan)
{
    return plan->graph->box_count > 30;
}

static inline Side opposite(Side side)
{
    return side == LEFT ? RIGHT : LEFT;
}

static inline int direction_of(Side side)
{
    return side == LEFT ? -1 : 1;
}

static inline double node_side(const Node *node, Side side)
{
    return node->x + direction_of(side) * node->extent[side];
}

// These two look past a waypoint at the link's start, or at its end.
static inline const LayoutLink *first_link_of(const Plan *plan, const LayoutLink *link)
{
    if (plan->nodes.items[link->from].kind != NODE_WAYPOINT)
        return link;
    return &plan->links.items[digraph_targets(&plan->arriving, link->from).items[0]];
}

static inline const LayoutLink *last_link_of(const Plan *plan, const LayoutLink *link)
{
    if (plan->nodes.items[link->to].kind != NODE_WAYPOINT)
        return link;
    return &plan->links.items[digraph_targets(&plan->leaving, link->to).items[0]];
}

// Whether the link leaves by a side of its box when no other box is in the way.
static inline bool prefers_stub(const Plan *plan, const LayoutLink *link)
{
    return plan->nodes.items[link->from].kind == NODE_BOX && link->port == PORT_ANY &&
           (link->exceptional || link->rising);
}

// Of the left and the right port from the middle, unless they slide.
static inline int port_distance(const Node *node)
{
    return (int)lround(node->extent[LEFT] / 2);
}

// A letter fits between the ports, right under the box, and so needs no waypoint.
static inline bool is_labelled_at_port(const Plan *plan, const LayoutEdge *edge)
{
    return edge->port != PORT_ANY && !edge->exceptional && edge->label.height <= UNDER_BOX &&
           edge->label.width + LABEL_GAP < PORT_CLEARANCE &&
           plan->graph->boxes[edge->from].size.width >= 4 * PORT_CLEARANCE;
}

// Where the link would leave the bottom of its node if it could not slide, from the node's x.
static inline int port_offset(const Plan *plan, const LayoutLink *link)
{
    if (link->port == PORT_ANY)
        return 0;
    return direction_of(link->port == PORT_LEFT ? LEFT : RIGHT) *
           port_distance(&plan->nodes.items[link->from]);
}

// The lane that carries on for `lane` in the channel under `row`.
static inline int lane_under(const Plan *plan, int lane, int row)
{
    while (plan->lanes[lane].merges_into != NONE && plan->lanes[lane].last_row <= row)
        lane = plan->lanes[lane].merges_into;
    return lane;
}

static inline int first_lane(const Plan *plan, int link)
{
    return lane_under(plan, link, plan->nodes.items[plan->links.items[link].from].row);
}

// How far from its middle an edge may meet the top or the bottom of a node.
static inline int port_leeway(const Node *node)
{
    double half = node->extent[LEFT];
    if (node->kind != NODE_BOX)
        return 0;
    return half < 2 * CORNER_CLEARANCE ? port_distance(node) : (int)(half - CORNER_CLEARANCE);
}

// How far it may slide.
static inline Span port_range(const Plan *plan, const LayoutLink *link)
{
    const Node *node = &plan->nodes.items[link->from];
    int outer = port_leeway(node);
    int inner = (int)fmin(PORT_CLEARANCE, port_distance(node));
    return (Span){link->port == PORT_RIGHT ? inner : -outer,
                  link->port == PORT_LEFT ? -inner : outer};
}

// NULL unless the node is the first of a frame.
static inline FramePlan *frame_headed_by(const Plan *plan, int node)
{
    int frame = plan->nodes.items[node].frame;
    return frame != NO_FRAME && plan->frames[frame].header == node ? &plan->frames[frame] : NULL;
}

// NULL unless it is the last.
static inline FramePlan *frame_ended_by(const Plan *plan, int node)
{
    int frame = plan->nodes.items[node].frame;
    return frame != NO_FRAME && plan->frames[frame].last_node == node ? &plan->frames[frame] : NULL;
}

// Where edges may pass a frame's label, from the left wall.
static inline double frame_label_end(const Plan *plan, int frame)
{
    return plan->graph->frame_labels[frame].width + FRAME_PADDING;
}

// Where edges may meet the top of the node. They keep clear of the label of a frame that it heads.
static inline Span top_of(const Plan *plan, int number)
{
    const Node *node = &plan->nodes.items[number];
    Span top = {node->x - port_leeway(node), node->x + port_leeway(node)};
    const FramePlan *frame = frame_headed_by(plan, number);
    if (frame)
        top.left = fmax(top.left, ceil(frame->wall[LEFT] + frame_label_end(plan, node->frame)));
    return top;
}

static inline double nearest_in(Span span, double x)
{
    return fmax(span.left, fmin(x, span.right));
}

static inline Span span_including(Span span, double x)
{
    return (Span){fmin(span.left, x), fmax(span.right, x)};
}

// All that a net covers.
static inline Span net_span(const Net *net)
{
    return (Span){fmin(net->above.left, net->below.left), fmax(net->above.right, net->below.right)};
}

#endif
