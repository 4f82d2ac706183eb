// Phase 7: lines that enter a channel and go the same way from there are gathered in one net, and
// each net that leads to a node gets its arrow on the node's top.
//
// The words are those of chip design, where a net is a set of pins that one wire must join. Here
// the pins are the lines that come down into the channel, and the outlet by which they go on:
//
//      |     |   |       three pins from above
//      +--+--+---+
//         |              the outlet, to a lane or a node
//
// Edges share a net only if they have one target, or in a comb one source. So whichever way a
// reader follows the lines, there is such an edge.
#include <stdlib.h>

#include "layout/flow/plan.h"

// More lines to one node than this are a trunk's work.
enum { MOST_FANNED_OUT = 4 };

// A line that comes down into the channel above its target.
typedef struct {
    int node;
    double x;
    int link;
    int *net; // of the link or its lane
    double outlet;
} Approach;

// The nets that are open in the channel at hand.
typedef struct {
    Plan *plan;
    int channel;
    int *net_to_lane;
    int *comb; // by node
    LIST_OF(Approach) approaches;
} OpenNets;

static const Span EMPTY_SPAN = {INFINITY, -INFINITY};

static void add_pin(Plan *plan, int number, double x, bool from_above)
{
    Net *net = &plan->nets.items[number];
    Span *span = from_above ? &net->above : &net->below;
    *span = span_including(*span, x);
    LIST_ADD(plan->arena, plan->pins, (Pin){number, net->channel, x, from_above});
}

// Returns whether the net in `place` had to be made.
static bool open_net(OpenNets *open, int *place, NetKind kind, int link)
{
    Plan *plan = open->plan;
    if (*place != NONE && plan->nets.items[*place].channel == open->channel)
        return false;
    int frame = plan->nodes.items[plan->links.items[link].to].frame;
    *place = plan->nets.count;
    LIST_ADD(plan->arena, plan->nets,
             (Net){kind, link, open->channel, frame, EMPTY_SPAN, EMPTY_SPAN, .outlet = INFINITY});
    return true;
}

static int enter_comb(OpenNets *open, int number)
{
    Plan *plan = open->plan;
    const LayoutLink *link = &plan->links.items[number];
    int *net = &open->comb[link->from];
    if (open_net(open, net, NET_COMB, number))
        add_pin(plan, *net, link->start.x, true);
    add_pin(plan, *net, plan->nodes.items[link->to].x, false);
    return *net;
}

static int enter_net_to_lane(OpenNets *open, int lane, double x)
{
    Plan *plan = open->plan;
    int *net = &open->net_to_lane[lane];
    if (open_net(open, net, NET_TO_LANE, lane)) {
        plan->nets.items[*net].outlet = plan->lanes[lane].x;
        add_pin(plan, *net, plan->lanes[lane].x, plan->links.items[lane].rising);
    }
    add_pin(plan, *net, x, true);
    return *net;
}

// The line of link or lane `number` comes down at x.
static void enter_channel(OpenNets *open, int number, double x, int *net)
{
    const Plan *plan = open->plan;
    const LayoutLink *link = &plan->links.items[number];
    if (link->in_comb)
        *net = enter_comb(open, number);
    else if (!link->rising && plan->nodes.items[link->to].row == open->channel + 1)
        LIST_ADD(plan->arena, open->approaches, (Approach){link->to, x, number, .net = net});
    else
        *net = enter_net_to_lane(open, lane_under(plan, number, open->channel), x);
}

// A line drops straight if it can. One from the side takes the short way, with room for its bends.
static double outlet_for(double x, Span top)
{
    if (x < top.left)
        return nearest_in(top, x + SHORTEST_JOG);
    return x > top.right ? nearest_in(top, x - SHORTEST_JOG) : x;
}

// Makes room for two arrows, each on the side that its lines come from.
static void part_outlets(const Node *node, Net *normal, Net *exceptional, Span top)
{
    bool to_the_right = exceptional->above.left + exceptional->above.right >=
                        normal->above.left + normal->above.right;
    double *left = to_the_right ? &normal->outlet : &exceptional->outlet;
    double *right = to_the_right ? &exceptional->outlet : &normal->outlet;
    double spacing = fmin(ARROW_SPACING, node->extent[LEFT]);
    if (*right - *left >= spacing)
        return;
    if (top.right - top.left < spacing)
        top = (Span){node->x - spacing / 2, node->x + spacing / 2};
    double wanted = to_the_right ? *left : *right - spacing;
    *left = fmax(top.left, fmin(wanted, top.right - spacing));
    *right = *left + spacing;
}

static bool is_apart(const LayoutLink *link)
{
    return link->exceptional || link->kept_apart;
}

static bool look_alike(const Plan *plan, const Approach *first, const Approach *second)
{
    const LayoutLink *a = &plan->links.items[first->link];
    const LayoutLink *b = &plan->links.items[second->link];
    return is_apart(a) == is_apart(b) &&
           first_link_of(plan, a)->port == first_link_of(plan, b)->port;
}

// Lines that come from one side would all meet the top at its end, and T would merge with F. So
// each that differs from the one outside it goes on a little, if that leaves room for the rest.
static void fan_out(const Plan *plan, Approach *lines, int count, Span top, Side side)
{
    int inwards = -direction_of(side);
    Approach *outermost = side == LEFT ? lines : lines + count - 1;
    double end = side == LEFT ? top.left : top.right;
    int beside = 0;
    while (beside < count && (end - outermost[beside * inwards].x) * inwards > 0)
        beside++;
    double limit = beside < count ? outermost[beside * inwards].outlet : top.left + top.right - end;
    for (int i = 1; i < beside; i++) {
        Approach *line = outermost + i * inwards;
        const Approach *outer = line - inwards;
        bool has_room = (limit - outer->outlet) * inwards >= 2 * ARROW_SPACING;
        line->outlet = outer->outlet;
        if (has_room && !look_alike(plan, line, outer))
            line->outlet += inwards * ARROW_SPACING;
    }
}

// A handler gets one arrow for its exception edges and one for the others. So does a node where a
// line that is kept apart would come too close to one that is not.
static bool needs_two_arrows(const Plan *plan, const Approach *first, const Approach *end)
{
    for (const Approach *line = first; line < end; line++) {
        const LayoutLink *link = &plan->links.items[line->link];
        if (link->exceptional ||
            (line > first && is_apart(link) != is_apart(&plan->links.items[line[-1].link]) &&
             line->outlet - line[-1].outlet < ARROW_SPACING))
            return true;
    }
    return false;
}

// The lines to one node, from left to right, get an arrow each, unless they would come too close.
static void gather_approaches(OpenNets *open, Approach *first, const Approach *end)
{
    Plan *plan = open->plan;
    const Node *node = &plan->nodes.items[first->node];
    Span top = top_of(plan, first->node);
    for (Approach *line = first; line < end; line++)
        line->outlet = outlet_for(line->x, top);
    for (Side side = LEFT; side <= RIGHT && end - first <= MOST_FANNED_OUT; side++)
        fan_out(plan, first, (int)(end - first), top, side);
    bool two_arrows = needs_two_arrows(plan, first, end);

    int first_net = plan->nets.count;
    int latest[2] = {NONE, NONE}; // by is_apart
    double nearest[2];            // of that net's lines, to the node's middle
    for (const Approach *line = first; line < end; line++) {
        bool apart = two_arrows && is_apart(&plan->links.items[line->link]);
        if (!two_arrows && line > first &&
            line->outlet - plan->nets.items[*latest].outlet >= ARROW_SPACING)
            *latest = NONE;
        if (open_net(open, &latest[apart], NET_TO_NODE, line->link) ||
            fabs(line->x - node->x) < fabs(nearest[apart] - node->x)) {
            nearest[apart] = line->x;
            plan->nets.items[latest[apart]].outlet = line->outlet;
        }
        *line->net = latest[apart];
        add_pin(plan, *line->net, line->x, true);
    }
    if (latest[0] != NONE && latest[1] != NONE)
        part_outlets(node, &plan->nets.items[latest[0]], &plan->nets.items[latest[1]], top);
    for (int net = first_net; net < plan->nets.count; net++)
        add_pin(plan, net, plan->nets.items[net].outlet, false);
}

static int compare_approaches(const void *first, const void *second)
{
    const Approach *a = first;
    const Approach *b = second;
    if (a->node != b->node)
        return a->node - b->node;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : a->link - b->link;
}

static void close_channel(OpenNets *open)
{
    Approach *lines = open->approaches.items;
    if (open->approaches.count > 1)
        qsort(lines, (size_t)open->approaches.count, sizeof(Approach), compare_approaches);
    for (int first = 0, end = 0; first < open->approaches.count; first = end) {
        while (end < open->approaches.count && lines[end].node == lines[first].node)
            end++;
        gather_approaches(open, lines + first, lines + end);
    }
    open->approaches.count = 0;
}

// By channel: link i for each start in it, and link count + i for each lane i that ends in it.
static Digraph list_entries(const Plan *plan)
{
    int link_count = plan->links.count;
    Arc *arcs = ARENA_NEW(plan->arena, Arc, 2 * link_count);
    int count = 0;
    for (int i = 0; i < link_count; i++) {
        const LayoutLink *link = &plan->links.items[i];
        if (!link->stub)
            arcs[count++] = (Arc){plan->nodes.items[link->from].row, i};
        if (!link->rising && !link->in_comb && plan->lanes[i].spans_rows)
            arcs[count++] = (Arc){plan->lanes[i].last_row, link_count + i};
    }
    return digraph_from_arcs(plan->arena, plan->rows.node_count, arcs, count);
}

void gather_nets(Plan *plan)
{
    OpenNets open = {.plan = plan,
                     .net_to_lane = arena_ints(plan->arena, plan->links.count, NONE),
                     .comb = arena_ints(plan->arena, plan->nodes.count, NONE)};
    Digraph entries = list_entries(plan);
    // Each entry makes at most one net and two pins.
    plan->nets.capacity = entries.edge_count;
    plan->nets.items = arena_uninitialized(plan->arena, (size_t)plan->nets.capacity, sizeof(Net));
    plan->pins.capacity = 2 * entries.edge_count;
    plan->pins.items = arena_uninitialized(plan->arena, (size_t)plan->pins.capacity, sizeof(Pin));
    for (; open.channel < plan->rows.node_count; open.channel++) {
        Nodes entering = digraph_targets(&entries, open.channel);
        for (int i = 0; i < entering.count; i++) {
            int number = entering.items[i] % plan->links.count;
            LayoutLink *link = &plan->links.items[number];
            if (entering.items[i] == number)
                enter_channel(&open, number, link->start.x, &link->net);
            else
                enter_channel(&open, number, plan->lanes[number].x, &plan->lanes[number].net);
        }
        close_channel(&open);
    }
}
