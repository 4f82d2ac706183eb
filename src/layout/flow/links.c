// Phase 2: boxes become nodes and edges become links.
//
// Most edges are one link. A label needs room, and the simplest way to get it is to be a node, as
// in dot. So an edge with a label, or out of a switch, is split in two at a waypoint.
//
// In a try with h handlers, each of b boxes has an edge to each. Those boxes send one line each to
// a junction, where the ways part, which makes b + h lines of b * h. Newbery calls this
// concentration ("Edge Concentration: A Method for Clustering Directed Graphs", 1989).
//
//     B1   B2   B3
//      +----+----+
//           o          the junction
//        +--+--+       its comb
//        H1    H2
#include "base/textmap.h"
#include "layout/flow/plan.h"

enum { MOST_INNER_HANDLERS = 8 };

typedef struct {
    int node;
    int first_link; // two for each handler: to a waypoint, and on from it
} Junction;

typedef struct {
    Plan *plan;
    TextMap junction_of_handlers;
    LIST_OF(Junction) junctions;
    IntList handlers; // of the box at hand
    IntList edges;    // to them
} LinkBuilder;

// The edges out of one box.
typedef struct {
    int box;
    int first, end;
} OutEdges;

static bool has_label(const LayoutEdge *edge)
{
    return edge->label.width > 0;
}

static int add_node(Plan *plan, Node node)
{
    node.stacked_under = NONE;
    LIST_ADD(plan->arena, plan->nodes, node);
    return plan->nodes.count - 1;
}

static int add_link(Plan *plan, LayoutLink link)
{
    LIST_ADD(plan->arena, plan->links, link);
    return plan->links.count - 1;
}

static void add_boxes(Plan *plan)
{
    for (int box = 0; box < plan->graph->box_count; box++) {
        Size size = plan->graph->boxes[box].size;
        add_node(plan, (Node){.kind = NODE_BOX,
                              .extent = {size.width / 2, size.width / 2},
                              .height = size.height,
                              .frame = plan->graph->boxes[box].frame,
                              .loop = plan->structure.forest.innermost[box],
                              .reachable = plan->structure.reachable[box]});
    }
}

static bool is_irregular(const Plan *plan, int from, int to)
{
    const Node *source = &plan->nodes.items[from];
    if (plan->nodes.items[to].kind != NODE_BOX)
        return false;
    return source->reachable != plan->nodes.items[to].reachable ||
           !loop_holds(&plan->structure, loop_around(&plan->structure, to), source->loop);
}

// Splits `link` in two at a new waypoint. The label stands beside the line, on the outer side.
static LinkChain add_links_by_waypoint(Plan *plan, LayoutLink link, Size label)
{
    Node waypoint = plan->nodes.items[link.from];
    waypoint.kind = NODE_WAYPOINT;
    waypoint.height = label.height;
    waypoint.extent[LEFT] = waypoint.extent[RIGHT] = 0;
    if (label.width > 0)
        waypoint.extent[link.port == PORT_LEFT ? LEFT : RIGHT] = label.width + LABEL_GAP;

    LayoutLink first = link;
    first.to = add_node(plan, waypoint);
    first.rising = false;
    link.from = first.to;
    link.port = PORT_ANY;
    link.in_comb = false;
    LinkChain chain = {.count = 2, .waypoint = first.to};
    chain.links[0] = add_link(plan, first);
    chain.links[1] = add_link(plan, link);
    return chain;
}

static bool may_share_junction(const Plan *plan, int edge_number)
{
    const LayoutEdge *edge = &plan->graph->edges[edge_number];
    return edge->exceptional && !has_label(edge) && !plan->structure.rises[edge_number] &&
           plan->structure.reachable[edge->from] && !is_irregular(plan, edge->from, edge->to);
}

// It lies in the innermost loop that holds one of the handlers, as all its sources do.
static Junction add_junction(Plan *plan, Nodes handlers, int frame)
{
    Node node = {.kind = NODE_JUNCTION, .frame = frame, .loop = NO_LOOP, .reachable = true};
    for (int i = 0; i < handlers.count; i++) {
        int loop = loop_around(&plan->structure, handlers.items[i]);
        if (loop_holds(&plan->structure, node.loop, loop))
            node.loop = loop;
    }
    Junction junction = {add_node(plan, node), plan->links.count};
    for (int i = 0; i < handlers.count; i++) {
        LayoutLink link = {junction.node, handlers.items[i], .exceptional = true, .in_comb = true};
        add_links_by_waypoint(plan, link, (Size){0, 0});
    }
    return junction;
}

static Text key_of(Nodes handlers)
{
    return (Text){(const char *)handlers.items, (size_t)handlers.count * sizeof(int)};
}

static Junction junction_for(LinkBuilder *builder, int box, Nodes handlers)
{
    Plan *plan = builder->plan;
    int frame = plan->nodes.items[box].frame;
    int number = textmap_intern(&builder->junction_of_handlers, plan->arena, key_of(handlers));
    if (number == builder->junctions.count)
        LIST_ADD(plan->arena, builder->junctions, add_junction(plan, handlers, frame));

    // One that serves several frames lies in none, and nor do its waypoints.
    Junction junction = builder->junctions.items[number];
    if (plan->nodes.items[junction.node].frame != frame)
        for (int i = 0; i <= handlers.count; i++)
            plan->nodes.items[junction.node + i].frame = NO_FRAME;
    return junction;
}

// Links the box to its handlers from `first` to `end` - 1, if there are several.
static void link_through_junction(LinkBuilder *builder, int box, int first, int end)
{
    Plan *plan = builder->plan;
    if (end - first < 2)
        return;
    Junction junction =
        junction_for(builder, box, (Nodes){builder->handlers.items + first, end - first});
    int shared = add_link(plan, (LayoutLink){box, junction.node, .exceptional = true});
    for (int i = first, next = junction.first_link; i < end; i++, next += 2)
        plan->chains[builder->edges.items[i]] = (LinkChain){{shared, next, next + 1}, 3, NONE};
}

// Within an inner try, the outer try's handlers come last, and may have their junction already.
static int count_inner_handlers(const LinkBuilder *builder)
{
    IntList all = builder->handlers;
    for (int inner = 0; inner < MOST_INNER_HANDLERS && inner + 2 <= all.count; inner++) {
        Nodes outer = {all.items + inner, all.count - inner};
        if (textmap_get(&builder->junction_of_handlers, key_of(outer)) != TEXTMAP_ABSENT)
            return inner;
    }
    return 0;
}

static void link_through_junctions(LinkBuilder *builder, OutEdges out)
{
    Plan *plan = builder->plan;
    builder->handlers.count = builder->edges.count = 0;
    for (int i = out.first; i < out.end; i++) {
        if (may_share_junction(plan, i)) {
            LIST_ADD(plan->arena, builder->handlers, plan->graph->edges[i].to);
            LIST_ADD(plan->arena, builder->edges, i);
        }
    }
    int inner = count_inner_handlers(builder);
    link_through_junction(builder, out.box, 0, inner);
    link_through_junction(builder, out.box, inner, builder->handlers.count);
}

// How the normal edges that name no port share the bottom of their box.
typedef enum { SHARE_MIDDLE, SHARE_PORTS, SHARE_COMB } PortSharing;

static PortSharing choose_sharing(const Plan *plan, OutEdges out)
{
    int falling = 0;
    int labelled = 0;
    int rising = 0;
    int with_port = 0;
    for (int i = out.first; i < out.end; i++) {
        const LayoutEdge *edge = &plan->graph->edges[i];
        if (edge->exceptional)
            continue;
        if (edge->port != PORT_ANY)
            with_port++;
        else if (has_label(edge))
            labelled++;
        else if (plan->structure.rises[i])
            rising++;
        else
            falling++;
    }
    if (falling + labelled < 2)
        return SHARE_MIDDLE;
    return falling + labelled + rising == 2 && with_port == 0 ? SHARE_PORTS : SHARE_COMB;
}

static void link_directly(Plan *plan, OutEdges out)
{
    PortSharing sharing = choose_sharing(plan, out);
    Port next_port = PORT_LEFT;
    for (int i = out.first; i < out.end; i++) {
        const LayoutEdge *edge = &plan->graph->edges[i];
        if (plan->chains[i].count > 0)
            continue;
        LayoutLink link = {edge->from,
                           edge->to,
                           edge->exceptional ? PORT_ANY : edge->port,
                           .exceptional = edge->exceptional,
                           .kept_apart = edge->kept_apart,
                           .rising = plan->structure.rises[i]};
        if (!link.exceptional && link.port == PORT_ANY) {
            link.in_comb = sharing == SHARE_COMB;
            if (sharing == SHARE_PORTS) {
                link.port = next_port;
                next_port = PORT_RIGHT;
            }
        }
        if (link.in_comb || (has_label(edge) && !is_labelled_at_port(plan, edge)))
            plan->chains[i] = add_links_by_waypoint(plan, link, edge->label);
        else
            plan->chains[i] = (LinkChain){{add_link(plan, link)}, 1, NONE};
    }
}

// An early `return` or `throw` stays beside its branch, and so within the loop's back edge.
static bool is_early_exit(const Plan *plan, int node)
{
    return plan->nodes.items[node].kind == NODE_BOX && plan->structure.is_dead_end[node] &&
           !plan->structure.is_sequel[node];
}

static void relate_to_loops(Plan *plan)
{
    for (int i = 0; i < plan->links.count; i++) {
        LayoutLink *link = &plan->links.items[i];
        int from = plan->nodes.items[link->from].loop;
        int to = plan->nodes.items[link->to].loop;
        link->irregular = !link->rising && is_irregular(plan, link->from, link->to);
        link->left_loop = link->rising || is_early_exit(plan, link->to)
                              ? NO_LOOP
                              : outermost_loop_left(&plan->structure, from, to);
    }
}

// An exception edge that has its target to itself needs no trunk. It drops from the bottom of its
// box, beside the one normal edge that there may be.
static void drop_lone_exceptions(Plan *plan)
{
    int *ways_in = ARENA_NEW(plan->arena, int, plan->nodes.count);
    int *rivals = ARENA_NEW(plan->arena, int, plan->nodes.count); // for the box's ports and sides
    LayoutLink *end = plan->links.items + plan->links.count;
    for (const LayoutLink *link = plan->links.items; link < end; link++) {
        ways_in[link->to] += !link->rising;
        rivals[link->from] += prefers_stub(plan, link) || link->port != PORT_ANY || link->in_comb;
    }
    for (LayoutLink *link = plan->links.items; link < end; link++)
        if (prefers_stub(plan, link) && !link->rising && ways_in[link->to] == 1 &&
            rivals[link->from] == 1)
            link->port = PORT_RIGHT;
}

static void index_links(Plan *plan)
{
    static const Port left_to_right[] = {PORT_LEFT, PORT_ANY, PORT_RIGHT};
    int count = plan->links.count;
    Arc *arcs = ARENA_NEW(plan->arena, Arc, count);
    for (int place = 0, next = 0; place < 3; place++)
        for (int i = 0; i < count; i++)
            if (plan->links.items[i].port == left_to_right[place])
                arcs[next++] = (Arc){plan->links.items[i].from, i};
    plan->leaving = digraph_from_arcs(plan->arena, plan->nodes.count, arcs, count);
    for (int i = 0; i < count; i++)
        arcs[i] = (Arc){plan->links.items[i].to, i};
    plan->arriving = digraph_from_arcs(plan->arena, plan->nodes.count, arcs, count);
}

static bool is_on_normal_path(const LayoutLink *link)
{
    return !link->exceptional && !link->rising && !link->irregular;
}

static int count_normal(const Plan *plan, Nodes links)
{
    int count = 0;
    for (int i = 0; i < links.count; i++)
        count += is_on_normal_path(&plan->links.items[links.items[i]]);
    return count;
}

// The way from a junction to a handler that nothing else leads to is sequential too.
static bool is_sequential(const Plan *plan, const LayoutLink *link, const int *normal_ways_in,
                          int ways_out)
{
    if (link->port != PORT_ANY || link->in_comb || first_link_of(plan, link)->port != PORT_ANY)
        return false;
    if (is_on_normal_path(link))
        return ways_out == 1 && normal_ways_in[link->to] == 1;
    if (!link->exceptional || link->rising || !first_link_of(plan, link)->in_comb)
        return false;
    return digraph_targets(&plan->arriving, link->to).count == 1;
}

static void mark_sequences(Plan *plan)
{
    int *normal_ways_in = ARENA_NEW(plan->arena, int, plan->nodes.count);
    for (int node = 0; node < plan->nodes.count; node++)
        normal_ways_in[node] = count_normal(plan, digraph_targets(&plan->arriving, node));
    for (int node = 0; node < plan->nodes.count; node++) {
        Nodes leaving = digraph_targets(&plan->leaving, node);
        int ways_out = count_normal(plan, leaving);
        for (int i = 0; i < leaving.count; i++) {
            LayoutLink *link = &plan->links.items[leaving.items[i]];
            link->sequential = is_sequential(plan, link, normal_ways_in, ways_out);
        }
    }
}

// A box has room on its top for two arrows, and at a handler the second is that of the exceptions.
static void merge_at_handlers(Plan *plan)
{
    bool *is_handler = ARENA_NEW(plan->arena, bool, plan->nodes.count);
    LayoutLink *links = plan->links.items;
    for (int i = 0; i < plan->links.count; i++)
        is_handler[links[i].to] |= links[i].exceptional;
    for (int i = 0; i < plan->links.count; i++)
        links[i].kept_apart &= !is_handler[links[i].to];
}

void make_links(Plan *plan)
{
    const LayoutGraph *graph = plan->graph;
    LinkBuilder builder = {.plan = plan};
    plan->chains = ARENA_NEW(plan->arena, LinkChain, graph->edge_count);
    add_boxes(plan);
    for (OutEdges out = {0}; out.end < graph->edge_count;) {
        out = (OutEdges){graph->edges[out.end].from, out.end, out.end};
        while (out.end < graph->edge_count && graph->edges[out.end].from == out.box)
            out.end++;
        link_through_junctions(&builder, out);
        link_directly(plan, out);
    }
    merge_at_handlers(plan);
    relate_to_loops(plan);
    drop_lone_exceptions(plan);
    index_links(plan);
    mark_sequences(plan);
}
