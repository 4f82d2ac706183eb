// Phase 1: back edges and loops, also those of unreachable code.
//
// Rows need a graph without cycles, so some edges must be allowed to point up. A general layout
// looks for few such edges, whichever they are. We take those that lead to a box on the stack of a
// depth-first search from the entry. Every cycle has one, and in a reducible graph they are the
// loops' back edges, whatever the order of the search.
//
// Later phases keep asking which loops an edge leaves. The loops nest as a tree, so that is a
// question about ancestors, which a second search answers.
#include "layout/flow/plan.h"

enum { LONGEST_DEAD_END = 3 }; // in boxes

static bool makes_arc(const LayoutEdge *edge, const bool *reachable)
{
    if (edge->exceptional && edge->from == edge->to)
        return false;
    return edge->to != ENTRY_NODE || !reachable || reachable[edge->from];
}

// Given what is `reachable`, the entry gets a last edge to each other box, and none from them.
static Search search_boxes(Arena *arena, const LayoutGraph *graph, const bool *reachable)
{
    Arc *arcs = ARENA_NEW(arena, Arc, graph->edge_count + graph->box_count);
    int count = 0;
    for (int i = 0; i < graph->edge_count; i++)
        if (makes_arc(&graph->edges[i], reachable))
            arcs[count++] = (Arc){graph->edges[i].from, graph->edges[i].to};
    for (int box = 0; reachable && box < graph->box_count; box++)
        if (!reachable[box])
            arcs[count++] = (Arc){ENTRY_NODE, box};
    Digraph boxes = digraph_from_arcs(arena, graph->box_count, arcs, count);
    return search_from(arena, &boxes, ENTRY_NODE);
}

static int nesting_node(const ControlStructure *structure, int loop)
{
    return loop == NO_LOOP ? structure->forest.count : loop;
}

static int depth_of(const LoopForest *forest, int nesting_node)
{
    return nesting_node == forest->count ? 0 : forest->loops[nesting_node].depth;
}

// The skips are those of Myers ("An Applicative Random-Access Stack", 1983).
static void nest_loops(Arena *arena, ControlStructure *structure)
{
    const LoopForest *forest = &structure->forest;
    Arc *arcs = ARENA_NEW(arena, Arc, forest->count);
    for (int loop = 0; loop < forest->count; loop++)
        arcs[loop] = (Arc){nesting_node(structure, forest->loops[loop].parent), loop};
    Digraph tree = digraph_from_arcs(arena, forest->count + 1, arcs, forest->count);
    structure->nesting = search_from(arena, &tree, forest->count);

    int *skip = arena_ints(arena, forest->count + 1, forest->count);
    for (int i = 1; i <= forest->count; i++) {
        int loop = structure->nesting.preorder.items[i];
        int parent = structure->nesting.parent[loop];
        int first = depth_of(forest, parent) - depth_of(forest, skip[parent]);
        int second = depth_of(forest, skip[parent]) - depth_of(forest, skip[skip[parent]]);
        skip[loop] = first == second ? skip[skip[parent]] : parent;
    }
    structure->skip = skip;
}

// A box's tail is all that follows it on the normal path. We count its boxes from the leaves up,
// and give up at a join or a loop.
static const bool *find_dead_ends(Arena *arena, const LayoutGraph *graph,
                                  const ControlStructure *structure)
{
    int *ways_in = ARENA_NEW(arena, int, graph->box_count);
    ArcList arcs = {0};
    for (const LayoutEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        ways_in[edge->to]++;
        if (!edge->exceptional)
            LIST_ADD(arena, arcs, (Arc){edge->from, edge->to});
    }
    Digraph normal = digraph_from_arcs(arena, graph->box_count, arcs.items, arcs.count);
    int *size = ARENA_NEW(arena, int, graph->box_count);
    bool *is_dead_end = ARENA_NEW(arena, bool, graph->box_count);
    for (int i = 0; i < graph->box_count; i++) {
        int box = structure->search.postorder.items[i];
        Nodes next = digraph_targets(&normal, box);
        size[box] = 1;
        for (int j = 0; j < next.count; j++)
            size[box] += is_dead_end[next.items[j]] && ways_in[next.items[j]] == 1
                             ? size[next.items[j]]
                             : LONGEST_DEAD_END;
        is_dead_end[box] =
            size[box] <= LONGEST_DEAD_END && structure->forest.innermost[box] == NO_LOOP;
    }
    return is_dead_end;
}

// What follows a loop is where its header exits to. Where that has no exit, as in `do ... while`
// and `while (a || b)`, it is what the code has after the last latch, or a `break` that leads
// there.
static const bool *find_sequels(Arena *arena, const LayoutGraph *graph,
                                const ControlStructure *structure)
{
    const LoopForest *forest = &structure->forest;
    bool *is_test = ARENA_NEW(arena, bool, graph->box_count);
    bool *is_sequel = ARENA_NEW(arena, bool, graph->box_count);
    const LayoutEdge *end = graph->edges + graph->edge_count;
    for (const LayoutEdge *edge = graph->edges; edge < end; edge++)
        if (!edge->exceptional && loop_headed_by(forest, edge->from) &&
            !loop_holds(structure, forest->innermost[edge->from], forest->innermost[edge->to]))
            is_test[edge->from] = is_sequel[edge->to] = true;
    int *jumps_to = ARENA_NEW(arena, int, graph->box_count);
    for (const LayoutEdge *edge = graph->edges; edge < end; edge++)
        if (!edge->exceptional && edge->port == PORT_ANY)
            jumps_to[edge->from] = edge->to;
    for (const LayoutEdge *edge = graph->edges; edge < end; edge++) {
        if (edge->exceptional || forest->innermost[edge->from] == NO_LOOP)
            continue;
        const Loop *loop = &forest->loops[forest->innermost[edge->from]];
        int latch = loop->latches.items[loop->latches.count - 1];
        is_sequel[edge->to] |=
            !is_test[loop->header] && (edge->to > latch || jumps_to[edge->to] > latch);
    }
    return is_sequel;
}

void find_structure(Plan *plan)
{
    const LayoutGraph *graph = plan->graph;
    Search search = search_boxes(plan->arena, graph, NULL);
    bool *reachable = ARENA_NEW(plan->arena, bool, graph->box_count);
    for (int box = 0; box < graph->box_count; box++)
        reachable[box] = search_reached(&search, box);
    if (search.preorder.count < graph->box_count)
        search = search_boxes(plan->arena, graph, reachable);

    bool *rises = ARENA_NEW(plan->arena, bool, graph->edge_count);
    for (int i = 0; i < graph->edge_count; i++)
        rises[i] = search_is_ancestor(&search, graph->edges[i].to, graph->edges[i].from);

    plan->structure.search = search;
    plan->structure.reachable = reachable;
    plan->structure.rises = rises;
    plan->structure.forest = loops_find(plan->arena, &plan->structure.search, NULL);
    nest_loops(plan->arena, &plan->structure);
    plan->structure.is_dead_end = find_dead_ends(plan->arena, graph, &plan->structure);
    plan->structure.is_sequel = find_sequels(plan->arena, graph, &plan->structure);
}

bool loop_holds(const ControlStructure *structure, int outer, int inner)
{
    return search_is_ancestor(&structure->nesting, nesting_node(structure, outer),
                              nesting_node(structure, inner));
}

int loop_around(const ControlStructure *structure, int box)
{
    const Loop *headed = loop_headed_by(&structure->forest, box);
    return headed ? headed->parent : structure->forest.innermost[box];
}

int outermost_loop_left(const ControlStructure *structure, int from, int to)
{
    if (loop_holds(structure, from, to))
        return NO_LOOP;
    int loop = from;
    while (!loop_holds(structure, structure->nesting.parent[loop], to)) {
        bool may_skip = !loop_holds(structure, structure->skip[loop], to);
        loop = may_skip ? structure->skip[loop] : structure->nesting.parent[loop];
    }
    return loop;
}
