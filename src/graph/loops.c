// Havlak's loop forest, kept near-linear as in Ramalingam, "Identifying Loops in Almost Linear
// Time" (1999). Headers are taken in reverse preorder, so inner loops come first. A loop is found
// by walking backwards from its back edges, and then collapses into its header.
//
// The walk must stay in the header's subtree of the search. So an edge is held back until the turn
// of the nearest common ancestor of its ends: from then on, every subtree that holds one holds
// both.
#include "graph/loops.h"

enum { NO_LINK = -1 };

// An edge in a linked list: first that of the node which holds it back, then that of its target.
typedef struct {
    Arc arc;
    int next;
} Link;

typedef struct {
    const Search *search;
    Link *links;
    int link_count;
    int *walk; // a stack of nodes whose incoming edges are yet to be followed

    // By node.
    int *held;
    int *incoming;
    int *finished_into;  // union-find: the subtrees of the search whose turn has come
    int *collapsed_into; // union-find: the outermost loops found so far
    int *enclosing;      // the header of the loop that took it in, or NO_NODE
    // The least preorder number of a node that holds back an edge into this one, and the same for
    // the rest of the loop that it heads. An edge held above a header comes from outside its loop.
    int *held_at;
    int *body_held_at;
} LoopFinder;

static int representative(int *leader, int node)
{
    while (leader[node] != node) {
        leader[node] = leader[leader[node]];
        node = leader[node];
    }
    return node;
}

static int lesser(int a, int b)
{
    return a < b ? a : b;
}

static void push_link(LoopFinder *finder, int *list, int link)
{
    finder->links[link].next = *list;
    *list = link;
}

// Valid on the turn of `arc.to`, when exactly the nodes after it in the preorder have had theirs.
static int common_ancestor(LoopFinder *finder, Arc arc)
{
    const int *number = finder->search->number;
    return number[arc.from] < number[arc.to] ? arc.from
                                             : representative(finder->finished_into, arc.from);
}

static void hold_incoming_edges(LoopFinder *finder, int node)
{
    Nodes predecessors = digraph_targets(&finder->search->predecessors, node);
    for (int i = 0; i < predecessors.count; i++) {
        Arc arc = {predecessors.items[i], node};
        int holder = common_ancestor(finder, arc);
        finder->links[finder->link_count].arc = arc;
        push_link(finder, &finder->held[holder], finder->link_count++);
        finder->held_at[node] = lesser(finder->held_at[node], finder->search->number[holder]);
    }
}

static void release_held_edges(LoopFinder *finder, int node)
{
    for (int link = finder->held[node], next; link != NO_LINK; link = next) {
        next = finder->links[link].next;
        int target = representative(finder->collapsed_into, finder->links[link].arc.to);
        push_link(finder, &finder->incoming[target], link);
    }
}

// So far, the only edges released into `header` are its back edges.
static void collapse_loop(LoopFinder *finder, int header)
{
    int pending = 0;
    finder->walk[pending++] = header;
    while (pending > 0) {
        int node = finder->walk[--pending];
        for (int link = finder->incoming[node]; link != NO_LINK; link = finder->links[link].next) {
            int member = representative(finder->collapsed_into, finder->links[link].arc.from);
            if (member == header)
                continue;
            finder->collapsed_into[member] = finder->enclosing[member] = header;
            int held_at = lesser(finder->held_at[member], finder->body_held_at[member]);
            finder->body_held_at[header] = lesser(finder->body_held_at[header], held_at);
            finder->walk[pending++] = member;
        }
    }
    finder->incoming[header] = NO_LINK;
}

static LoopFinder find_nesting(Arena *arena, const Search *search)
{
    int count = search->graph.node_count;
    LoopFinder finder = {.search = search,
                         .links = ARENA_NEW(arena, Link, search->predecessors.edge_count),
                         .walk = arena_ints(arena, count, NO_NODE),
                         .held = arena_ints(arena, count, NO_LINK),
                         .incoming = arena_ints(arena, count, NO_LINK),
                         .finished_into = arena_ints(arena, count, NO_NODE),
                         .collapsed_into = arena_ints(arena, count, NO_NODE),
                         .enclosing = arena_ints(arena, count, NO_NODE),
                         .held_at = arena_ints(arena, count, count),
                         .body_held_at = arena_ints(arena, count, count)};
    for (int node = 0; node < count; node++)
        finder.finished_into[node] = finder.collapsed_into[node] = node;

    for (int i = search->preorder.count - 1; i >= 0; i--) {
        int node = search->preorder.items[i];
        hold_incoming_edges(&finder, node);
        release_held_edges(&finder, node);
        collapse_loop(&finder, node);
        finder.finished_into[node] = search->parent[node];
    }
    return finder;
}

// Returns them turned round, from header to latch.
static ArcList mark_back_edges(Arena *arena, const Search *search, const bool *makes_no_loop,
                               bool *is_back_edge)
{
    const Digraph *graph = &search->graph;
    ArcList back_edges = {0};
    for (int node = 0; node < graph->node_count; node++) {
        for (int edge = graph->first_edge[node]; edge < graph->first_edge[node + 1]; edge++) {
            is_back_edge[edge] = search_is_ancestor(search, graph->target[edge], node) &&
                                 !(makes_no_loop && makes_no_loop[edge]);
            if (is_back_edge[edge])
                LIST_ADD(arena, back_edges, (Arc){graph->target[edge], node});
        }
    }
    return back_edges;
}

static Nodes without_repeats(Arena *arena, Nodes sorted)
{
    int *unique = ARENA_NEW(arena, int, sorted.count);
    int count = 0;
    for (int i = 0; i < sorted.count; i++)
        if (i == 0 || sorted.items[i] != sorted.items[i - 1])
            unique[count++] = sorted.items[i];
    return (Nodes){unique, count};
}

typedef struct {
    Loop *loops;
    int count;
    int *innermost;
    bool *is_side_entry;
} Draft;

static void list_loops(Arena *arena, int node_count, ArcList back_edges, Draft *draft)
{
    Digraph latches = digraph_from_arcs(arena, node_count, back_edges.items, back_edges.count);
    draft->loops = ARENA_NEW(arena, Loop, lesser(back_edges.count, node_count));
    for (int node = 0; node < node_count; node++) {
        Nodes sources = digraph_targets(&latches, node);
        if (sources.count == 0)
            continue;
        draft->innermost[node] = draft->count;
        draft->loops[draft->count++] = (Loop){.header = node,
                                              .back_edges = sources.count,
                                              .latches = without_repeats(arena, sources)};
    }
}

// In preorder a header precedes all of its loop.
static void nest_loops(const LoopFinder *finder, Draft *draft)
{
    const Search *search = finder->search;
    for (int i = 0; i < search->preorder.count; i++) {
        int node = search->preorder.items[i];
        int header = finder->enclosing[node];
        int outer = header == NO_NODE ? NO_LOOP : draft->innermost[header];
        draft->is_side_entry[node] =
            header != NO_NODE && finder->held_at[node] < search->number[header];
        if (draft->innermost[node] == NO_LOOP) {
            draft->innermost[node] = outer;
            continue;
        }
        Loop *loop = &draft->loops[draft->innermost[node]];
        loop->parent = outer;
        loop->depth = outer == NO_LOOP ? 1 : draft->loops[outer].depth + 1;
        loop->irreducible = finder->body_held_at[node] < i;
    }
}

static void measure_loops(const Search *search, Draft *draft)
{
    for (int i = search->preorder.count - 1; i >= 0; i--) {
        int node = search->preorder.items[i];
        if (draft->innermost[node] == NO_LOOP)
            continue;
        Loop *loop = &draft->loops[draft->innermost[node]];
        loop->size++;
        if (loop->header == node && loop->parent != NO_LOOP)
            draft->loops[loop->parent].size += loop->size;
    }
}

LoopForest loops_find(Arena *arena, const Search *search, const bool *makes_no_loop)
{
    int node_count = search->graph.node_count;
    bool *is_back_edge = ARENA_NEW(arena, bool, search->graph.edge_count);
    Draft draft = {.innermost = arena_ints(arena, node_count, NO_LOOP),
                   .is_side_entry = ARENA_NEW(arena, bool, node_count)};
    ArcList back_edges = mark_back_edges(arena, search, makes_no_loop, is_back_edge);
    if (back_edges.count > 0) {
        LoopFinder finder = find_nesting(arena, search);
        list_loops(arena, node_count, back_edges, &draft);
        nest_loops(&finder, &draft);
        measure_loops(search, &draft);
    }

    LoopForest forest = {.loops = draft.loops,
                         .count = draft.count,
                         .reducible = true,
                         .innermost = draft.innermost,
                         .is_side_entry = draft.is_side_entry,
                         .is_back_edge = is_back_edge};
    for (int i = 0; i < forest.count; i++) {
        forest.reducible = forest.reducible && !forest.loops[i].irreducible;
        if (forest.loops[i].depth > forest.depth)
            forest.depth = forest.loops[i].depth;
    }
    return forest;
}

const Loop *loop_headed_by(const LoopForest *forest, int node)
{
    int loop = forest->innermost[node];
    return loop != NO_LOOP && forest->loops[loop].header == node ? &forest->loops[loop] : NULL;
}

Digraph loops_members(Arena *arena, const Search *search, const LoopForest *forest)
{
    ArcList arcs = {0};
    for (int node = 0; node < search->graph.node_count; node++)
        for (int loop = forest->innermost[node]; loop != NO_LOOP; loop = forest->loops[loop].parent)
            LIST_ADD(arena, arcs, (Arc){loop, node});
    return digraph_from_arcs(arena, forest->count, arcs.items, arcs.count);
}
