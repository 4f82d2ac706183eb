// Phase 7: lines that enter a channel and go the same way from there are gathered in one net, and
// each net that leads to a node gets its place on the node's top.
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
#include "layout/flow/plan.h"

// Between the arrow of a node's normal edges and that of its exception edges.
enum { ARROW_SPACING = 10 };

// The nets that are open in the channel at hand.
typedef struct {
    Plan *plan;
    int channel;
    int *net_to_lane;
    int *net_to_node; // two per node: normal, then exceptional or kept apart
    int *comb;        // by node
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

// Until its outlet is chosen, a net to a node keeps there the pin that is nearest the node's
// middle.
static int enter_net_to_node(OpenNets *open, int number, double x)
{
    Plan *plan = open->plan;
    const LayoutLink *link = &plan->links.items[number];
    int *net = &open->net_to_node[2 * link->to + (link->exceptional || link->kept_apart)];
    open_net(open, net, NET_TO_NODE, number);
    add_pin(plan, *net, x, true);
    int middle = plan->nodes.items[link->to].x;
    if (fabs(x - middle) < fabs(plan->nets.items[*net].outlet - middle))
        plan->nets.items[*net].outlet = x;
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
static int enter_channel(OpenNets *open, int number, double x)
{
    const Plan *plan = open->plan;
    const LayoutLink *link = &plan->links.items[number];
    if (link->in_comb)
        return enter_comb(open, number);
    if (!link->rising && plan->nodes.items[link->to].row == open->channel + 1)
        return enter_net_to_node(open, number, x);
    return enter_net_to_lane(open, lane_under(plan, number, open->channel), x);
}

// Where edges may meet the top of the node. They keep clear of the label of a frame that it heads.
static Span top_of(const Plan *plan, int number)
{
    const Node *node = &plan->nodes.items[number];
    int leeway = entry_leeway(node);
    Span top = {node->x - leeway, node->x + leeway};
    const FramePlan *frame = frame_headed_by(plan, number);
    if (frame)
        top.left = fmax(top.left, ceil(frame->wall[LEFT] + frame_label_end(plan, node->frame)));
    return top;
}

// Straight under one of the lines, to save it its bends, unless they come in evenly from both
// sides.
static double choose_outlet(const Net *net, Span top, int middle)
{
    double nearest = net->outlet;
    bool even = fabs(net->above.left + net->above.right - 2 * middle) <= 2;
    bool outermost = nearest == net->above.left || nearest == net->above.right;
    if (even && outermost && fabs(nearest - middle) >= 2 * CORNER_RADIUS)
        return middle;
    if (top.left <= nearest && nearest <= top.right)
        return nearest;
    // Lines from one side take the short way, with room for their two bends.
    if (net->above.right < top.left)
        return fmin(fmax(top.left, nearest + 2 * CORNER_RADIUS), fmax(top.left, middle));
    if (net->above.left > top.right)
        return fmax(fmin(top.right, nearest - 2 * CORNER_RADIUS), fmax(top.left, middle));
    return middle;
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

static void choose_outlets(const OpenNets *open, int node)
{
    Plan *plan = open->plan;
    const int *numbers = &open->net_to_node[2 * node];
    Net *nets = plan->nets.items;
    Span top = top_of(plan, node);
    for (int i = 0; i < 2; i++)
        if (numbers[i] != NONE)
            nets[numbers[i]].outlet =
                choose_outlet(&nets[numbers[i]], top, plan->nodes.items[node].x);
    if (numbers[0] != NONE && numbers[1] != NONE)
        part_outlets(&plan->nodes.items[node], &nets[numbers[0]], &nets[numbers[1]], top);
    for (int i = 0; i < 2; i++)
        if (numbers[i] != NONE)
            add_pin(plan, numbers[i], nets[numbers[i]].outlet, false);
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
    OpenNets open = {plan, 0, arena_ints(plan->arena, plan->links.count, NONE),
                     arena_ints(plan->arena, 2 * plan->nodes.count, NONE),
                     arena_ints(plan->arena, plan->nodes.count, NONE)};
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
                link->net = enter_channel(&open, number, link->start.x);
            else
                plan->lanes[number].net = enter_channel(&open, number, plan->lanes[number].x);
        }
    }
    for (int node = 0; node < plan->nodes.count; node++)
        choose_outlets(&open, node);
}
