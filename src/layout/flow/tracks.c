// Phase 8: the order of each channel's nets from the top down. This is the channel routing of chips
// (Hashimoto and Stevens, "Wire Routing by Optimizing Channel Assignment within Large Apertures",
// 1971), in which nets that overlap need different tracks, or heights.
//
// Of two such nets, the one that then crosses fewer of the other's lines should lie above. Where
// one net's line comes down at the x at which another's goes on down, the first must lie above, or
// the two lines would merge: a vertical constraint. A topological order meets both kinds where it
// can.
//
// Two edges that swap places must each lie above the other. Such a cycle is broken by a dogleg, a
// step from one track to another (Deutsch, "A 'Dogleg' Channel Router", 1976):
//
//      a         b
//      +----+    |
//      +----|----+
//      |    +----+
//      b         a
#include <stdlib.h>

#include "layout/flow/plan.h"
#include "layout/flow/topological.h"

// Lines that are closer than this look like one.
enum { LINE_CLEARANCE = 5 };

// How many of its neighbours a net is compared with.
enum { MOST_COMPARED = 12 };

// Off the whole numbers, where all other lines are.
static const double DOGLEG_OFFSET = 6.25;

static int compare_pins(const void *first, const void *second)
{
    const Pin *a = first;
    const Pin *b = second;
    if (a->channel != b->channel)
        return a->channel - b->channel;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    return a->net - b->net;
}

static bool is_straight(const Net *net)
{
    return net_span(net).left == net_span(net).right;
}

static int ends_within(Span ends, Span span)
{
    if (ends.left > ends.right)
        return 0;
    int count = span.left <= ends.left && ends.left <= span.right;
    return count + (ends.left < ends.right && span.left <= ends.right && ends.right <= span.right);
}

// Judged by each net's outermost lines.
static int crossings_if_above(const Net *upper, const Net *lower)
{
    return ends_within(upper->below, net_span(lower)) + ends_within(lower->above, net_span(upper));
}

// The nets that are not straight, by channel and then by their left ends. Pins must be sorted.
static IntList list_by_left_end(const Plan *plan)
{
    IntList listed = {0};
    bool *seen = ARENA_NEW(plan->arena, bool, plan->nets.count);
    for (int i = 0; i < plan->pins.count; i++) {
        int net = plan->pins.items[i].net;
        if (!seen[net] && !is_straight(&plan->nets.items[net]))
            LIST_ADD(plan->arena, listed, net);
        seen[net] = true;
    }
    return listed;
}

// The targets of a net are those that should lie above it.
static Digraph find_preferences(const Plan *plan)
{
    IntList listed = list_by_left_end(plan);
    ArcList arcs = {0};
    for (int i = 0; i < listed.count; i++) {
        const Net *net = &plan->nets.items[listed.items[i]];
        for (int j = i + 1; j < listed.count && j <= i + MOST_COMPARED; j++) {
            const Net *other = &plan->nets.items[listed.items[j]];
            if (other->channel != net->channel || net_span(other).left > net_span(net).right)
                break;
            int gain = crossings_if_above(other, net) - crossings_if_above(net, other);
            if (gain > 0)
                LIST_ADD(plan->arena, arcs, (Arc){listed.items[j], listed.items[i]});
            else if (gain < 0)
                LIST_ADD(plan->arena, arcs, (Arc){listed.items[i], listed.items[j]});
        }
    }
    return digraph_from_arcs(plan->arena, plan->nets.count, arcs.items, arcs.count);
}

// And here those that must.
static Digraph find_vertical_constraints(const Plan *plan)
{
    const Pin *pins = plan->pins.items;
    ArcList arcs = {0};
    for (int i = 0; i < plan->pins.count; i++) {
        for (int j = i + 1; j < plan->pins.count && j <= i + MOST_COMPARED; j++) {
            if (pins[j].channel != pins[i].channel || pins[j].x - pins[i].x >= LINE_CLEARANCE)
                break;
            const Pin *upper = pins[i].from_above ? &pins[i] : &pins[j];
            const Pin *lower = pins[i].from_above ? &pins[j] : &pins[i];
            if (upper->net != lower->net && upper->from_above && !lower->from_above)
                LIST_ADD(plan->arena, arcs, (Arc){lower->net, upper->net});
        }
    }
    return digraph_from_arcs(plan->arena, plan->nets.count, arcs.items, arcs.count);
}

// The part before a dogleg lies above all other nets, which meets every constraint on it.
static void add_dogleg(Net *net)
{
    net->has_dogleg = true;
    if (net->below.left < net->above.left)
        net->dogleg_x = net->above.left - DOGLEG_OFFSET;
    else
        net->dogleg_x =
            net->above.right + (net->below.left > net->above.right ? 1 : -1) * DOGLEG_OFFSET;
}

// `track` numbers the nets from the top down. A straight one has 0, since it passes them all.
static void find_hops_near_arrows(Plan *plan, const int *track)
{
    const Pin *arrow = NULL; // the latest
    for (const Pin *pin = plan->pins.items; pin < plan->pins.items + plan->pins.count; pin++) {
        Net *net = &plan->nets.items[pin->net];
        if (arrow && arrow->channel == pin->channel && arrow->x > net_span(net).left &&
            track[arrow->net] < track[pin->net])
            net->hops_near_arrow = true;
        if (net->kind == NET_TO_NODE && !pin->from_above)
            arrow = pin;
    }
}

void order_tracks(Plan *plan)
{
    if (plan->pins.count > 0)
        qsort(plan->pins.items, (size_t)plan->pins.count, sizeof(Pin), compare_pins);
    Digraph preferences = find_preferences(plan);
    Digraph constraints = find_vertical_constraints(plan);
    const int *preferred = order_after_targets(plan->arena, &preferences, NULL);
    const int *order = order_after_targets(plan->arena, &constraints, preferred);

    bool *stacked = ARENA_NEW(plan->arena, bool, plan->nets.count);
    int *track = ARENA_NEW(plan->arena, int, plan->nets.count);
    Arc *arcs = ARENA_NEW(plan->arena, Arc, plan->nets.count);
    int count = 0;
    for (int i = 0; i < plan->nets.count; i++) {
        const Net *net = &plan->nets.items[order[i]];
        Nodes above = digraph_targets(&constraints, order[i]);
        for (int j = 0; j < above.count; j++)
            if (!stacked[above.items[j]] && !is_straight(&plan->nets.items[above.items[j]]))
                add_dogleg(&plan->nets.items[above.items[j]]);
        stacked[order[i]] = true;
        if (!is_straight(net)) {
            arcs[count++] = (Arc){net->channel, order[i]};
            track[order[i]] = count;
        }
    }
    find_hops_near_arrows(plan, track);
    plan->channels = digraph_from_arcs(plan->arena, plan->rows.node_count, arcs, count);
}
