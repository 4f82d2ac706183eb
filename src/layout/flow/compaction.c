// Phase 9: everything gets its y.
//
// If each row were as high as its tallest box, one long block would leave a hole beside it across
// the whole picture. So rows give only the order. Row by row and net by net, each piece rises until
// it meets what is already there (skyline.h), and a tall box holds up only what lies under it. Chip
// design calls this one-dimensional compaction.
//
// A few rules hold a box lower than it could go: a loop's exits stay below the loop, and boxes that
// belong together start level.
#include <stdlib.h>

#include "layout/flow/skyline.h"

// The skyline holds the y at which the next net may lie.
enum {
    UNDER_NET = 7,
    AROUND_HOP = 5, // keeps it clear of the letter above and the arrowhead below
    SHORTEST_EDGE = 19,
    FRAME_GAP = 3,
    SIDE_MARGIN = 4,
    NEARLY_LEVEL = 24,
};

// A label nestles under its comb.
static const struct {
    int over, under;
} ROOM[NODE_KINDS] = {
    [NODE_BOX] = {4, UNDER_BOX},
    [NODE_JUNCTION] = {0, 0},
    [NODE_WAYPOINT] = {LABEL_GAP - UNDER_NET, LABEL_GAP},
};

typedef struct {
    Plan *plan;
    Skyline skyline;
    double *loop_bottom;
    int *loop_unplaced; // its nodes and inner loops that have no y yet
    int *nets_left;     // by frame: those in the channel at hand that have no y yet
    double row_above;   // the bottom of the last row of boxes
    Node **sorted;      // scratch
} Compaction;

static Span widened(Span span, double margin)
{
    return (Span){span.left - margin, span.right + margin};
}

static Span frame_span(const FramePlan *frame)
{
    return (Span){frame->wall[LEFT], frame->wall[RIGHT]};
}

// With its stubs.
static Span node_span(const Plan *plan, int number)
{
    const Node *node = &plan->nodes.items[number];
    Span span = {node_side(node, LEFT), node_side(node, RIGHT)};
    Nodes arriving = digraph_targets(&plan->arriving, number);
    for (int i = 0; i < arriving.count; i++)
        if (plan->links.items[arriving.items[i]].rising)
            span = span_including(span, plan->lanes[first_lane(plan, arriving.items[i])].x);
    Nodes leaving = digraph_targets(&plan->leaving, number);
    for (int i = 0; i < leaving.count; i++)
        if (plan->links.items[leaving.items[i]].stub)
            span = span_including(span, plan->lanes[first_lane(plan, leaving.items[i])].x);
    return span;
}

static double bottom_of(const Node *node)
{
    return node->y + node->height;
}

// The least y that the node's edges and the loops that they leave allow.
static double below_sources(const Compaction *compaction, int number)
{
    const Plan *plan = compaction->plan;
    const Node *node = &plan->nodes.items[number];
    double y = node->reachable ? 0 : compaction->row_above + SHORTEST_EDGE;
    Nodes arriving = digraph_targets(&plan->arriving, number);
    for (int i = 0; i < arriving.count; i++) {
        const LayoutLink *link = &plan->links.items[arriving.items[i]];
        const Node *source = &plan->nodes.items[link->from];
        if (link->rising)
            continue;
        if (node->kind == NODE_BOX && source->kind == NODE_BOX)
            y = fmax(y, bottom_of(source) + SHORTEST_EDGE);
        if (node->kind == NODE_WAYPOINT && source->kind == NODE_BOX)
            y = fmax(y, bottom_of(source) + UNDER_BOX);
        if (link->left_loop != NO_LOOP)
            y = fmax(y, compaction->loop_bottom[link->left_loop] + SHORTEST_EDGE);
    }
    return y;
}

static double label_room(const Plan *plan, int frame)
{
    return fmax(FRAME_PADDING, plan->graph->frame_labels[frame].height + LABEL_GAP);
}

static void lift_node(Compaction *compaction, int number)
{
    const Plan *plan = compaction->plan;
    Node *node = &plan->nodes.items[number];
    Span span = widened(node_span(plan, number), SIDE_MARGIN);
    double depth = skyline_depth(&compaction->skyline, span);
    node->y = fmax(below_sources(compaction, number), depth + ROOM[node->kind].over);
    const FramePlan *frame = frame_headed_by(plan, number);
    if (frame) {
        depth = skyline_depth(&compaction->skyline, widened(frame_span(frame), SIDE_MARGIN));
        node->y = fmax(node->y, depth + FRAME_GAP + label_room(plan, node->frame));
    }
}

static void extend_loops(Compaction *compaction, int loop, double bottom)
{
    for (; loop != NO_LOOP; loop = compaction->plan->structure.forest.loops[loop].parent) {
        bottom = compaction->loop_bottom[loop] = fmax(compaction->loop_bottom[loop], bottom);
        if (--compaction->loop_unplaced[loop] > 0)
            break;
    }
}

static void fix_node(Compaction *compaction, int number)
{
    const Plan *plan = compaction->plan;
    const Node *node = &plan->nodes.items[number];
    skyline_fill(&compaction->skyline, node_span(plan, number),
                 bottom_of(node) + ROOM[node->kind].under);
    extend_loops(compaction, node->loop, bottom_of(node));
    if (node->kind == NODE_BOX)
        compaction->row_above = fmax(compaction->row_above, bottom_of(node));
    FramePlan *frame = frame_headed_by(plan, number);
    if (frame) {
        frame->top = node->y - label_room(plan, node->frame);
        skyline_fill(&compaction->skyline, frame_span(frame), node->y + UNDER_NET);
    }
    if (node->frame != NO_FRAME)
        plan->frames[node->frame].bottom = fmax(plan->frames[node->frame].bottom, bottom_of(node));
}

// The ways out of one fork start level with each other.
static void level_siblings(const Plan *plan, int fork, int row)
{
    Nodes leaving = digraph_targets(&plan->leaving, fork);
    double y = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < leaving.count; i++) {
            const LayoutLink *link = &plan->links.items[leaving.items[i]];
            int to =
                plan->nodes.items[link->to].row < row ? last_link_of(plan, link)->to : link->to;
            Node *sibling = &plan->nodes.items[to];
            if (sibling->row == row && digraph_targets(&plan->arriving, to).count == 1)
                y = sibling->y = fmax(y, sibling->y);
        }
    }
}

static int compare_lowest_first(const void *first, const void *second)
{
    double a = (*(Node *const *)first)->y;
    double b = (*(Node *const *)second)->y;
    return (a < b) - (a > b);
}

// Tops that are nearly level become so.
static void level_near_misses(Compaction *compaction, Nodes row)
{
    Node **nodes = compaction->sorted;
    for (int i = 0; i < row.count; i++)
        nodes[i] = &compaction->plan->nodes.items[row.items[i]];
    qsort(nodes, (size_t)row.count, sizeof(Node *), compare_lowest_first);
    for (int i = 1; i < row.count; i++)
        if (nodes[i - 1]->y - nodes[i]->y <= NEARLY_LEVEL)
            nodes[i]->y = nodes[i - 1]->y;
}

static void compact_row(Compaction *compaction, int row)
{
    const Plan *plan = compaction->plan;
    Nodes nodes = digraph_targets(&plan->rows, row);
    for (int i = 0; i < nodes.count; i++)
        lift_node(compaction, nodes.items[i]);
    for (int above = row - 1; above >= 0 && above >= row - NODE_KINDS; above--) {
        Nodes forks = digraph_targets(&plan->rows, above);
        for (int i = 0; i < forks.count; i++)
            level_siblings(plan, forks.items[i], row);
    }
    if (nodes.count > 1 && plan->nodes.items[nodes.items[0]].kind == NODE_BOX)
        level_near_misses(compaction, nodes);
    for (int i = 0; i < nodes.count; i++)
        fix_node(compaction, nodes.items[i]);
}

static double lift_line(Compaction *compaction, Span span, double highest, int room)
{
    double y = fmax(highest, skyline_depth(&compaction->skyline, widened(span, SIDE_MARGIN)));
    skyline_fill(&compaction->skyline, span, y + 2 * room + UNDER_NET);
    return y + room;
}

static void close_frame(Compaction *compaction, FramePlan *frame)
{
    frame->bottom =
        fmax(frame->bottom + FRAME_PADDING, skyline_depth(&compaction->skyline, frame_span(frame)));
    skyline_fill(&compaction->skyline, frame_span(frame), frame->bottom + UNDER_NET);
}

// The frame that the net stays in, if that frame ends in the net's channel.
static int frame_ending_with(const Plan *plan, const Net *net)
{
    if (net->frame == NO_FRAME)
        return NO_FRAME;
    const FramePlan *frame = &plan->frames[net->frame];
    bool inside =
        frame->wall[LEFT] < net_span(net).left && net_span(net).right < frame->wall[RIGHT];
    return inside && plan->nodes.items[frame->last_node].row == net->channel ? net->frame
                                                                             : NO_FRAME;
}

// A frame closes as soon as its own nets are in, so that those between frames lie between them.
static void close_frames_without_nets(Compaction *compaction, int row)
{
    const Plan *plan = compaction->plan;
    Nodes nets = digraph_targets(&plan->channels, row);
    for (int i = 0; i < nets.count; i++) {
        int frame = frame_ending_with(plan, &plan->nets.items[nets.items[i]]);
        if (frame != NO_FRAME)
            compaction->nets_left[frame]++;
    }
    Nodes nodes = digraph_targets(&plan->rows, row);
    for (int i = 0; i < nodes.count; i++) {
        FramePlan *frame = frame_ended_by(plan, nodes.items[i]);
        if (frame && compaction->nets_left[frame - plan->frames] == 0)
            close_frame(compaction, frame);
    }
}

// A net stays below this, or a lane would turn back right where an edge has joined it.
static double highest_bottom(const Plan *plan, int row)
{
    double y = INFINITY;
    Nodes nodes = digraph_targets(&plan->rows, row);
    for (int i = 0; i < nodes.count; i++)
        y = fmin(y, bottom_of(&plan->nodes.items[nodes.items[i]]));
    return y;
}

static void compact_channel(Compaction *compaction, int row)
{
    const Plan *plan = compaction->plan;
    Nodes nets = digraph_targets(&plan->channels, row);
    close_frames_without_nets(compaction, row);
    double highest = highest_bottom(plan, row);
    for (int i = 0; i < nets.count; i++) {
        Net *net = &plan->nets.items[nets.items[i]];
        if (net->has_dogleg)
            net->y[0] =
                lift_line(compaction, span_including(net->above, net->dogleg_x), highest, 0);
    }
    for (int i = 0; i < nets.count; i++) {
        Net *net = &plan->nets.items[nets.items[i]];
        Span span = net->has_dogleg ? span_including(net->below, net->dogleg_x) : net_span(net);
        net->y[1] = lift_line(compaction, span, highest, net->hops_near_arrow ? AROUND_HOP : 0);
        if (!net->has_dogleg)
            net->y[0] = net->y[1];
        int frame = frame_ending_with(plan, net);
        if (frame != NO_FRAME && --compaction->nets_left[frame] == 0)
            close_frame(compaction, &plan->frames[frame]);
    }
}

static Span whole_span(const Plan *plan)
{
    Span whole = {plan->nodes.items[0].x, plan->nodes.items[0].x};
    for (int node = 0; node < plan->nodes.count; node++) {
        Span span = node_span(plan, node);
        whole = span_including(span_including(whole, span.left), span.right);
    }
    for (int lane = 0; lane < plan->links.count; lane++)
        if (plan->lanes[lane].spans_rows)
            whole = span_including(whole, plan->lanes[lane].x);
    return whole;
}

void compact_vertically(Plan *plan)
{
    Arena *arena = plan->arena;
    const LoopForest *forest = &plan->structure.forest;
    Compaction compaction = {plan,
                             skyline_new(arena, whole_span(plan), plan->nodes.count),
                             .sorted = ARENA_NEW(arena, Node *, plan->nodes.count),
                             .loop_bottom = ARENA_NEW(arena, double, forest->count),
                             .loop_unplaced = ARENA_NEW(arena, int, forest->count),
                             .nets_left = ARENA_NEW(arena, int, plan->graph->frame_count)};
    for (int node = 0; node < plan->nodes.count; node++)
        if (plan->nodes.items[node].loop != NO_LOOP)
            compaction.loop_unplaced[plan->nodes.items[node].loop]++;
    for (int loop = 0; loop < forest->count; loop++)
        if (forest->loops[loop].parent != NO_LOOP)
            compaction.loop_unplaced[forest->loops[loop].parent]++;
    for (int row = 0; row < plan->rows.node_count; row++) {
        compact_row(&compaction, row);
        compact_channel(&compaction, row);
    }
}
