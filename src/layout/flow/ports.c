// Phase 6: where each link leaves its node, and where each rising lane enters its header.
//
// The normal flow goes in at the top of a box and out at the bottom. Back edges and exception edges
// keep out of its way by using the sides, where a stub leads straight to their lane. A stub cannot
// pass another box of its row, and only now that each x is known can we tell. A link that is
// blocked leaves by the bottom after all.
//
// A port on the bottom slides towards where its line has to go, which makes most edges straight.
// It only ever shortens the line, so it adds no crossing.
#include <stdlib.h>

#include "layout/flow/plan.h"

enum { STUB_SPACING = 11 };

// Down the side of a box: in this order they cross each other least.
typedef enum { STUB_ENTERING, STUB_RISING, STUB_FALLING } StubKind;

typedef struct {
    Side side;
    StubKind kind;
    int length;
    int link;
} Stub;

typedef struct {
    int node;
    int x;
    Span reach; // how far the box and its stubs extend
} Footprint;

typedef LIST_OF(Stub) StubList;

static int compare_footprints(const void *a, const void *b)
{
    return ((const Footprint *)a)->x - ((const Footprint *)b)->x;
}

static int compare_stubs(const void *first, const void *second)
{
    const Stub *a = first;
    const Stub *b = second;
    if (a->side != b->side)
        return (int)a->side - (int)b->side;
    if (a->kind != b->kind)
        return (int)a->kind - (int)b->kind;
    if (a->length != b->length)
        return a->kind == STUB_RISING ? a->length - b->length : b->length - a->length;
    return a->link - b->link;
}

static Stub stub_to(const Node *node, int x, StubKind kind, int link)
{
    return (Stub){x < node->x ? LEFT : RIGHT, kind, abs(x - node->x), link};
}

static bool is_rising_lane(const Plan *plan, int link)
{
    return plan->links.items[link].rising && plan->lanes[link].spans_rows;
}

// The sweep left nothing between a header and its rising lanes, so their stubs are always there.
static Footprint footprint_of(const Plan *plan, int number)
{
    const Node *node = &plan->nodes.items[number];
    Footprint footprint = {number, node->x, {node_side(node, LEFT), node_side(node, RIGHT)}};
    Nodes arriving = digraph_targets(&plan->arriving, number);
    for (int i = 0; i < arriving.count; i++)
        if (is_rising_lane(plan, arriving.items[i]))
            footprint.reach = span_including(footprint.reach, plan->lanes[arriving.items[i]].x);
    return footprint;
}

// A link becomes a stub if its lane is `within` reach.
static void claim_stubs(Plan *plan, Footprint *footprint, Span within)
{
    Nodes leaving = digraph_targets(&plan->leaving, footprint->node);
    for (int i = 0; i < leaving.count; i++) {
        LayoutLink *link = &plan->links.items[leaving.items[i]];
        int x = plan->lanes[first_lane(plan, leaving.items[i])].x;
        link->stub = prefers_stub(plan, link) && !plan->lanes[leaving.items[i]].takes_over &&
                     within.left <= x && x <= within.right;
        if (link->stub)
            footprint->reach = span_including(footprint->reach, x);
    }
}

static void list_stubs(const Plan *plan, int number, StubList *stubs)
{
    const Node *node = &plan->nodes.items[number];
    Nodes arriving = digraph_targets(&plan->arriving, number);
    Nodes leaving = digraph_targets(&plan->leaving, number);
    stubs->count = 0;
    for (int i = 0; i < arriving.count; i++) {
        int lane = arriving.items[i];
        if (is_rising_lane(plan, lane))
            LIST_ADD(plan->arena, *stubs, stub_to(node, plan->lanes[lane].x, STUB_ENTERING, lane));
    }
    for (int i = 0; i < leaving.count; i++) {
        const LayoutLink *link = &plan->links.items[leaving.items[i]];
        int x = plan->lanes[first_lane(plan, leaving.items[i])].x;
        StubKind kind = link->rising ? STUB_RISING : STUB_FALLING;
        if (link->stub)
            LIST_ADD(plan->arena, *stubs, stub_to(node, x, kind, leaving.items[i]));
    }
    if (stubs->count > 1)
        qsort(stubs->items, (size_t)stubs->count, sizeof(Stub), compare_stubs);
}

// Those that enter gather at the top, and those that leave at the bottom.
static void spread_stubs(Plan *plan, const Node *node, const Stub *stubs, int count)
{
    double spacing = fmin(STUB_SPACING, node->height / (count + 1));
    for (int i = 0; i < count; i++) {
        double x = node_side(node, stubs[i].side);
        if (stubs[i].kind == STUB_ENTERING)
            plan->lanes[stubs[i].link].end = (Point){x, spacing * (i + 1)};
        else
            plan->links.items[stubs[i].link].start =
                (Point){x, node->height - spacing * (count - i)};
    }
}

static void attach_to_sides(Plan *plan, int node, StubList *stubs)
{
    list_stubs(plan, node, stubs);
    for (int first = 0, end = 0; first < stubs->count; first = end) {
        while (end < stubs->count && stubs->items[end].side == stubs->items[first].side)
            end++;
        spread_stubs(plan, &plan->nodes.items[node], stubs->items + first, end - first);
    }
}

// Where the link has to get to: one x, or anywhere on top of a box in the next row. It leaves the
// ends of a join's top to lines from the sides, if a port within `range` can drop straight even so.
static Span goal_of(const Plan *plan, int number, Span range)
{
    const LayoutLink *link = &plan->links.items[number];
    const Lane *lane = &plan->lanes[first_lane(plan, number)];
    if (lane->spans_rows)
        return (Span){lane->x, lane->x};
    Span top = top_of(plan, link->to);
    Span inner = {fmax(range.left, top.left + ARROW_SPACING),
                  fmin(range.right, top.right - ARROW_SPACING)};
    bool is_join = digraph_targets(&plan->arriving, link->to).count > 1;
    return is_join && inner.left <= inner.right ? inner : top;
}

// A port slides until its line drops straight, or else as near as leaves room for two bends.
static double slide(double x, Span range, Span goal)
{
    if (goal.right < range.left)
        return nearest_in(range, goal.right + SHORTEST_JOG);
    if (goal.left > range.right)
        return nearest_in(range, goal.left - SHORTEST_JOG);
    return nearest_in(range, nearest_in(goal, x));
}

// A link that could not be a stub leaves the bottom in the outer quarter, towards its lane. Returns
// what that leaves for the others.
static Span attach_blocked_stubs(Plan *plan, const Node *node, Nodes leaving)
{
    Span rest = {-INFINITY, INFINITY};
    int blocked = 0;
    for (int i = 0; i < leaving.count; i++) {
        const LayoutLink *link = &plan->links.items[leaving.items[i]];
        blocked += prefers_stub(plan, link) && !link->stub;
    }
    for (int i = 0, placed = 0; i < leaving.count; i++) {
        LayoutLink *link = &plan->links.items[leaving.items[i]];
        if (link->stub || !prefers_stub(plan, link))
            continue;
        Side side = plan->lanes[first_lane(plan, leaving.items[i])].x < node->x ? LEFT : RIGHT;
        double inset = node->extent[side] / 2 * ++placed / (blocked + 1);
        link->start = (Point){node_side(node, side) - direction_of(side) * inset, node->height};
        *(side == LEFT ? &rest.left : &rest.right) =
            node->x + direction_of(side) * port_distance(node);
    }
    return rest;
}

// The teeth of a comb have one port, which moves only a little, to lie over one of them.
static double comb_port(const Plan *plan, const Node *node, Nodes leaving)
{
    double best = INFINITY;
    for (int i = 0; i < leaving.count; i++) {
        const LayoutLink *link = &plan->links.items[leaving.items[i]];
        double x = plan->nodes.items[link->to].x;
        if (link->in_comb && fabs(x - node->x) < fabs(best - node->x))
            best = x;
    }
    return fabs(best - node->x) < fmin(port_distance(node), port_leeway(node)) ? best : node->x;
}

static void attach_to_bottom(Plan *plan, int number)
{
    const Node *node = &plan->nodes.items[number];
    Nodes leaving = digraph_targets(&plan->leaving, number);
    Span rest = attach_blocked_stubs(plan, node, leaving);
    // What the ports leave for a link without one.
    Span middle = rest;
    for (int i = 0; i < leaving.count; i++) {
        Port port = plan->links.items[leaving.items[i]].port;
        if (port != PORT_ANY)
            *(port == PORT_LEFT ? &middle.left : &middle.right) = node->x;
    }
    double comb = nearest_in(middle, comb_port(plan, node, leaving));
    for (int i = 0; i < leaving.count; i++) {
        LayoutLink *link = &plan->links.items[leaving.items[i]];
        if (prefers_stub(plan, link))
            continue;
        Span range = port_range(plan, link);
        Span room = link->port == PORT_ANY ? middle : rest;
        range =
            (Span){nearest_in(room, node->x + range.left), nearest_in(room, node->x + range.right)};
        double x = link->in_comb ? comb
                                 : slide(node->x + port_offset(plan, link), range,
                                         goal_of(plan, leaving.items[i], range));
        link->start = (Point){x, node->height};
    }
}

void attach_ports(Plan *plan)
{
    Footprint *footprints = ARENA_NEW(plan->arena, Footprint, plan->nodes.count);
    StubList stubs = {0};
    for (int row = 0; row < plan->rows.node_count; row++) {
        Nodes nodes = digraph_targets(&plan->rows, row);
        for (int i = 0; i < nodes.count; i++)
            footprints[i] = footprint_of(plan, nodes.items[i]);
        qsort(footprints, (size_t)nodes.count, sizeof(Footprint), compare_footprints);
        for (int i = 0; i < nodes.count; i++) {
            Span within = {i > 0 ? footprints[i - 1].reach.right : -INFINITY,
                           i + 1 < nodes.count ? footprints[i + 1].reach.left : INFINITY};
            claim_stubs(plan, &footprints[i], within);
            attach_to_sides(plan, footprints[i].node, &stubs);
            attach_to_bottom(plan, footprints[i].node);
        }
    }
}
