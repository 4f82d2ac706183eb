// Phase 7: lines that enter a channel and go the same way from there are gathered in one net, and
// each net that leads to a node gets its place on the node's top.
#include <math.h>

#include "layout/flow/plan.h"

// Between the arrow of a node's normal edges and that of its exception edges.
enum { ARROW_SPACING = 10 };

// The nets that are open in the channel at hand.
typedef struct {
    Plan *plan;
    int channel;
    int *net_to_lane;
    int *net_to_node; // two per node: normal, then exceptional
    int *comb;        // by node
} Gatherer;

static const Span EMPTY_SPAN = {INFINITY, -INFINITY};

static void add_pin(Plan *plan, int number, double x, bool from_above)
{
    Net *net = &plan->nets.items[number];
    Span *span = from_above ? &net->above : &net->below;
    *span = span_including(*span, x);
    LIST_ADD(plan->arena, plan->pins, (Pin){number, net->channel, x, from_above});
}

// Returns whether the net in `place` had to be made.
static bool open_net(Gatherer *gatherer, int *place, NetKind kind, int link)
{
    Plan *plan = gatherer->plan;
    if (*place != NONE && plan->nets.items[*place].channel == gatherer->channel)
        return false;
    int frame = plan->nodes.items[plan->links.items[link].to].frame;
    *place = plan->nets.count;
    LIST_ADD(plan->arena, plan->nets,
             (Net){kind, link, gatherer->channel, frame, EMPTY_SPAN, EMPTY_SPAN, .exit = INFINITY});
    return true;
}

static int enter_comb(Gatherer *gatherer, int number)
{
    Plan *plan = gatherer->plan;
    const Link *link = &plan->links.items[number];
    int *net = &gatherer->comb[link->from];
    if (open_net(gatherer, net, NET_COMB, number))
        add_pin(plan, *net, link->start.x, true);
    add_pin(plan, *net, plan->nodes.items[link->to].x, false);
    return *net;
}

// Until its exit is chosen, a net to a node keeps there the pin that is nearest the node's middle.
static int enter_net_to_node(Gatherer *gatherer, int number, double x)
{
    Plan *plan = gatherer->plan;
    const Link *link = &plan->links.items[number];
    int *net = &gatherer->net_to_node[2 * link->to + link->exceptional];
    open_net(gatherer, net, NET_TO_NODE, number);
    add_pin(plan, *net, x, true);
    int middle = plan->nodes.items[link->to].x;
    if (fabs(x - middle) < fabs(plan->nets.items[*net].exit - middle))
        plan->nets.items[*net].exit = x;
    return *net;
}

static int enter_net_to_lane(Gatherer *gatherer, int lane, double x)
{
    Plan *plan = gatherer->plan;
    int *net = &gatherer->net_to_lane[lane];
    if (open_net(gatherer, net, NET_TO_LANE, lane)) {
        plan->nets.items[*net].exit = plan->lanes[lane].x;
        add_pin(plan, *net, plan->lanes[lane].x, plan->links.items[lane].rising);
    }
    add_pin(plan, *net, x, true);
    return *net;
}

// The line of link or lane `number` comes down at x.
static int enter_channel(Gatherer *gatherer, int number, double x)
{
    const Plan *plan = gatherer->plan;
    const Link *link = &plan->links.items[number];
    if (link->combed)
        return enter_comb(gatherer, number);
    if (!link->rising && plan->nodes.items[link->to].row == gatherer->channel + 1)
        return enter_net_to_node(gatherer, number, x);
    return enter_net_to_lane(gatherer, lane_under(plan, number, gatherer->channel), x);
}

// Where edges may meet the top of the node. They keep clear of the label of a frame that it heads.
static Span top_of(const Plan *plan, int number)
{
    const Node *node = &plan->nodes.items[number];
    int leeway = entry_leeway(node);
    Span top = {node->x - leeway, node->x + leeway};
    const Frame *frame = frame_headed_by(plan, number);
    if (frame)
        top.left = fmax(top.left, ceil(frame->wall[LEFT] + frame_label_end(plan, node->frame)));
    return top;
}

// Straight under one of the lines, to save it its bends, unless they come in evenly from both
// sides.
static double choose_exit(const Net *net, Span top, int middle)
{
    double nearest = net->exit;
    bool even = fabs(net->above.left + net->above.right - 2 * middle) <= 2;
    bool outermost = nearest == net->above.left || nearest == net->above.right;
    if (even && outermost && fabs(nearest - middle) >= 2 * CORNER_RADIUS)
        return middle;
    return top.left <= nearest && nearest <= top.right ? nearest : middle;
}

// Makes room for two arrows, each on the side that its lines come from.
static void part_exits(const Node *node, Net *normal, Net *exceptional, Span top)
{
    bool to_the_right = exceptional->above.left + exceptional->above.right >=
                        normal->above.left + normal->above.right;
    double *left = to_the_right ? &normal->exit : &exceptional->exit;
    double *right = to_the_right ? &exceptional->exit : &normal->exit;
    double spacing = fmin(ARROW_SPACING, node->extent[LEFT]);
    if (*right - *left >= spacing)
        return;
    if (top.right - top.left < spacing)
        top = (Span){node->x - spacing / 2, node->x + spacing / 2};
    double wanted = to_the_right ? *left : *right - spacing;
    *left = fmax(top.left, fmin(wanted, top.right - spacing));
    *right = *left + spacing;
}

static void choose_exits(const Gatherer *gatherer, int node)
{
    Plan *plan = gatherer->plan;
    const int *numbers = &gatherer->net_to_node[2 * node];
    Net *nets = plan->nets.items;
    Span top = top_of(plan, node);
    for (int i = 0; i < 2; i++)
        if (numbers[i] != NONE)
            nets[numbers[i]].exit = choose_exit(&nets[numbers[i]], top, plan->nodes.items[node].x);
    if (numbers[0] != NONE && numbers[1] != NONE)
        part_exits(&plan->nodes.items[node], &nets[numbers[0]], &nets[numbers[1]], top);
    for (int i = 0; i < 2; i++)
        if (numbers[i] != NONE)
            add_pin(plan, numbers[i], nets[numbers[i]].exit, false);
}

// By channel: link i for each start in it, and link count + i for each lane i that ends in it.
static Digraph list_entries(const Plan *plan)
{
    int link_count = plan->links.count;
    Arc *arcs = ARENA_NEW(plan->arena, Arc, 2 * link_count);
    int count = 0;
    for (int i = 0; i < link_count; i++) {
        const Link *link = &plan->links.items[i];
        if (!link->stub)
            arcs[count++] = (Arc){plan->nodes.items[link->from].row, i};
        if (!link->rising && !link->combed && plan->lanes[i].solid)
            arcs[count++] = (Arc){plan->lanes[i].last_row, link_count + i};
    }
    return digraph_from_arcs(plan->arena, plan->rows.node_count, arcs, count);
}

void gather_nets(Plan *plan)
{
    Gatherer gatherer = {plan, 0, arena_ints(plan->arena, plan->links.count, NONE),
                         arena_ints(plan->arena, 2 * plan->nodes.count, NONE),
                         arena_ints(plan->arena, plan->nodes.count, NONE)};
    Digraph entries = list_entries(plan);
    // Each entry makes at most one net and two pins.
    plan->nets.capacity = entries.edge_count;
    plan->nets.items = arena_uninitialized(plan->arena, (size_t)plan->nets.capacity, sizeof(Net));
    plan->pins.capacity = 2 * entries.edge_count;
    plan->pins.items = arena_uninitialized(plan->arena, (size_t)plan->pins.capacity, sizeof(Pin));
    for (; gatherer.channel < plan->rows.node_count; gatherer.channel++) {
        Nodes entering = digraph_targets(&entries, gatherer.channel);
        for (int i = 0; i < entering.count; i++) {
            int number = entering.items[i] % plan->links.count;
            Link *link = &plan->links.items[number];
            if (entering.items[i] == number)
                link->net = enter_channel(&gatherer, number, link->start.x);
            else
                plan->lanes[number].net = enter_channel(&gatherer, number, plan->lanes[number].x);
        }
    }
    for (int node = 0; node < plan->nodes.count; node++)
        choose_exits(&gatherer, node);
}
