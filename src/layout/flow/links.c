// Phase 2: boxes become nodes and edges become links.
//
// Most edges are one link. One with a label, or out of a switch, passes a waypoint. And boxes that
// have the same several handlers send one line to a junction, where the ways part.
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
} Linker;

// The edges out of one box.
typedef struct {
    int box;
    int first, end;
} Exits;

static bool has_label(const LayoutEdge *edge)
{
    return edge->label.width > 0;
}

static int add_node(Plan *plan, Node node)
{
    LIST_ADD(plan->arena, plan->nodes, node);
    return plan->nodes.count - 1;
}

static int add_link(Plan *plan, Link link)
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

static bool is_foreign(const Plan *plan, int from, int to)
{
    const Node *source = &plan->nodes.items[from];
    if (plan->nodes.items[to].kind != NODE_BOX)
        return false;
    return source->reachable != plan->nodes.items[to].reachable ||
           !loop_holds(&plan->structure, loop_around(&plan->structure, to), source->loop);
}

// Splits `link` in two at a new waypoint. The label stands beside the line, on the outer side.
static Legs add_links_by_waypoint(Plan *plan, Link link, Size label)
{
    Node waypoint = plan->nodes.items[link.from];
    waypoint.kind = NODE_WAYPOINT;
    waypoint.height = label.height;
    waypoint.extent[LEFT] = waypoint.extent[RIGHT] = 0;
    if (label.width > 0)
        waypoint.extent[link.port == PORT_LEFT ? LEFT : RIGHT] = label.width + LABEL_GAP;

    Link first = link;
    first.to = add_node(plan, waypoint);
    first.rising = false;
    link.from = first.to;
    link.port = PORT_ANY;
    link.combed = false;
    Legs legs = {.count = 2, .waypoint = first.to};
    legs.links[0] = add_link(plan, first);
    legs.links[1] = add_link(plan, link);
    return legs;
}

static bool may_share_junction(const Plan *plan, int edge_number)
{
    const LayoutEdge *edge = &plan->graph->edges[edge_number];
    return edge->exceptional && !has_label(edge) && !plan->structure.rises[edge_number] &&
           plan->structure.reachable[edge->from] && !is_foreign(plan, edge->from, edge->to);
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
        Link link = {junction.node, handlers.items[i], .exceptional = true, .combed = true};
        add_links_by_waypoint(plan, link, (Size){0, 0});
    }
    return junction;
}

static Text key_of(Nodes handlers)
{
    return (Text){(const char *)handlers.items, (size_t)handlers.count * sizeof(int)};
}

static Junction junction_for(Linker *linker, int box, Nodes handlers)
{
    Plan *plan = linker->plan;
    int frame = plan->nodes.items[box].frame;
    int number = textmap_intern(&linker->junction_of_handlers, plan->arena, key_of(handlers));
    if (number == linker->junctions.count)
        LIST_ADD(plan->arena, linker->junctions, add_junction(plan, handlers, frame));

    // One that serves several frames lies in none, and nor do its waypoints.
    Junction junction = linker->junctions.items[number];
    if (plan->nodes.items[junction.node].frame != frame)
        for (int i = 0; i <= handlers.count; i++)
            plan->nodes.items[junction.node + i].frame = NO_FRAME;
    return junction;
}

// Links the box to its handlers from `first` to `end` - 1, if there are several.
static void link_through_junction(Linker *linker, int box, int first, int end)
{
    Plan *plan = linker->plan;
    if (end - first < 2)
        return;
    Junction junction =
        junction_for(linker, box, (Nodes){linker->handlers.items + first, end - first});
    int shared = add_link(plan, (Link){box, junction.node, .exceptional = true});
    for (int i = first, next = junction.first_link; i < end; i++, next += 2)
        plan->legs[linker->edges.items[i]] = (Legs){{shared, next, next + 1}, 3, NONE};
}

// Within an inner try, the outer try's handlers come last, and may have their junction already.
static int count_inner_handlers(const Linker *linker)
{
    IntList all = linker->handlers;
    for (int inner = 0; inner < MOST_INNER_HANDLERS && inner + 2 <= all.count; inner++) {
        Nodes outer = {all.items + inner, all.count - inner};
        if (textmap_get(&linker->junction_of_handlers, key_of(outer)) != TEXTMAP_ABSENT)
            return inner;
    }
    return 0;
}

static void link_through_junctions(Linker *linker, Exits exits)
{
    Plan *plan = linker->plan;
    linker->handlers.count = linker->edges.count = 0;
    for (int i = exits.first; i < exits.end; i++) {
        if (may_share_junction(plan, i)) {
            LIST_ADD(plan->arena, linker->handlers, plan->graph->edges[i].to);
            LIST_ADD(plan->arena, linker->edges, i);
        }
    }
    int inner = count_inner_handlers(linker);
    link_through_junction(linker, exits.box, 0, inner);
    link_through_junction(linker, exits.box, inner, linker->handlers.count);
}

// How the normal edges that name no port share the bottom of their box.
typedef enum { SHARE_MIDDLE, SHARE_PORTS, SHARE_COMB } Sharing;

static Sharing choose_sharing(const Plan *plan, Exits exits)
{
    int falling = 0;
    int labelled = 0;
    int rising = 0;
    int with_port = 0;
    for (int i = exits.first; i < exits.end; i++) {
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

static void link_directly(Plan *plan, Exits exits)
{
    Sharing sharing = choose_sharing(plan, exits);
    Port next_port = PORT_LEFT;
    for (int i = exits.first; i < exits.end; i++) {
        const LayoutEdge *edge = &plan->graph->edges[i];
        if (plan->legs[i].count > 0)
            continue;
        Link link = {edge->from, edge->to, edge->exceptional ? PORT_ANY : edge->port,
                     .exceptional = edge->exceptional, .rising = plan->structure.rises[i]};
        if (!link.exceptional && link.port == PORT_ANY) {
            link.combed = sharing == SHARE_COMB;
            if (sharing == SHARE_PORTS) {
                link.port = next_port;
                next_port = PORT_RIGHT;
            }
        }
        if (link.combed || has_label(edge))
            plan->legs[i] = add_links_by_waypoint(plan, link, edge->label);
        else
            plan->legs[i] = (Legs){{add_link(plan, link)}, 1, NONE};
    }
}

static void relate_to_loops(Plan *plan)
{
    for (int i = 0; i < plan->links.count; i++) {
        Link *link = &plan->links.items[i];
        int from = plan->nodes.items[link->from].loop;
        int to = plan->nodes.items[link->to].loop;
        link->foreign = !link->rising && is_foreign(plan, link->from, link->to);
        link->left_loop = link->rising ? NO_LOOP : outermost_loop_left(&plan->structure, from, to);
    }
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

static bool is_on_normal_path(const Link *link)
{
    return !link->exceptional && !link->rising && !link->foreign;
}

static int count_normal(const Plan *plan, Nodes links)
{
    int count = 0;
    for (int i = 0; i < links.count; i++)
        count += is_on_normal_path(&plan->links.items[links.items[i]]);
    return count;
}

// The way from a junction to a handler that nothing else leads to is a run too.
static bool is_in_run(const Plan *plan, const Link *link, const int *normal_ways_in, int ways_out)
{
    if (link->port != PORT_ANY || link->combed || first_leg_of(plan, link)->port != PORT_ANY)
        return false;
    if (is_on_normal_path(link))
        return ways_out == 1 && normal_ways_in[link->to] == 1;
    if (!link->exceptional || link->rising || !first_leg_of(plan, link)->combed)
        return false;
    return digraph_targets(&plan->arriving, link->to).count == 1;
}

static void mark_runs(Plan *plan)
{
    int *normal_ways_in = ARENA_NEW(plan->arena, int, plan->nodes.count);
    for (int node = 0; node < plan->nodes.count; node++)
        normal_ways_in[node] = count_normal(plan, digraph_targets(&plan->arriving, node));
    for (int node = 0; node < plan->nodes.count; node++) {
        Nodes leaving = digraph_targets(&plan->leaving, node);
        int ways_out = count_normal(plan, leaving);
        for (int i = 0; i < leaving.count; i++) {
            Link *link = &plan->links.items[leaving.items[i]];
            link->in_run = is_in_run(plan, link, normal_ways_in, ways_out);
        }
    }
}

void make_links(Plan *plan)
{
    const LayoutGraph *graph = plan->graph;
    Linker linker = {.plan = plan};
    plan->legs = ARENA_NEW(plan->arena, Legs, graph->edge_count);
    add_boxes(plan);
    for (Exits exits = {0}; exits.end < graph->edge_count;) {
        exits = (Exits){graph->edges[exits.end].from, exits.end, exits.end};
        while (exits.end < graph->edge_count && graph->edges[exits.end].from == exits.box)
            exits.end++;
        link_through_junctions(&linker, exits);
        link_directly(plan, exits);
    }
    relate_to_loops(plan);
    index_links(plan);
    mark_runs(plan);
}
