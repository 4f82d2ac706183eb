// Dominance and loops by their definitions.
#include "check.h"
#include "naive.h"

bool *flags_of(Arena *arena, int node_count, Nodes nodes)
{
    bool *flags = ARENA_NEW(arena, bool, node_count);
    for (int i = 0; i < nodes.count; i++) {
        CHECK(!flags[nodes.items[i]]);
        flags[nodes.items[i]] = true;
    }
    return flags;
}

void check_same_nodes(Arena *arena, int node_count, Nodes actual, const bool *expected)
{
    const bool *flags = flags_of(arena, node_count, actual);
    for (int node = 0; node < node_count; node++)
        CHECK_INT(flags[node], expected[node]);
}

static void check_ascending_nodes(Arena *arena, int node_count, Nodes actual, const bool *expected)
{
    check_same_nodes(arena, node_count, actual, expected);
    for (int i = 1; i < actual.count; i++)
        CHECK(actual.items[i - 1] < actual.items[i]);
}

bool has_arc(const Digraph *graph, int from, int to)
{
    for (int edge = graph->first_edge[from]; edge < graph->first_edge[from + 1]; edge++)
        if (graph->target[edge] == to)
            return true;
    return false;
}

Digraph reversed(Arena *arena, const Digraph *graph)
{
    ArcList arcs = {0};
    for (int node = 0; node < graph->node_count; node++)
        for (int edge = graph->first_edge[node]; edge < graph->first_edge[node + 1]; edge++)
            LIST_ADD(arena, arcs, (Arc){graph->target[edge], node});
    return digraph_from_arcs(arena, graph->node_count, arcs.items, arcs.count);
}

static void flood(const Digraph *graph, int node, const bool *allowed, int avoided, bool *reached)
{
    if (reached[node] || node == avoided || (allowed && !allowed[node]))
        return;
    reached[node] = true;
    for (int edge = graph->first_edge[node]; edge < graph->first_edge[node + 1]; edge++)
        flood(graph, graph->target[edge], allowed, avoided, reached);
}

bool *reached_from(Arena *arena, const Digraph *graph, int from, const bool *allowed, int avoided)
{
    bool *reached = ARENA_NEW(arena, bool, graph->node_count);
    flood(graph, from, allowed, avoided, reached);
    return reached;
}

bool **naive_dominance(Arena *arena, const Digraph *graph, int root)
{
    const bool *reached = reached_from(arena, graph, root, NULL, NO_NODE);
    bool **dominates = ARENA_NEW(arena, bool *, graph->node_count);
    for (int a = 0; a < graph->node_count; a++) {
        dominates[a] = reached_from(arena, graph, root, NULL, a);
        for (int b = 0; b < graph->node_count; b++)
            dominates[a][b] = reached[b] && !dominates[a][b];
    }
    return dominates;
}

// The immediate dominator is the one that all the others dominate.
static void check_tree(Arena *arena, const DominatorTree *tree, bool **dominates, int count)
{
    for (int node = 0; node < count; node++) {
        int nearest = NO_NODE;
        bool *children = ARENA_NEW(arena, bool, count);
        for (int other = 0; other < count; other++) {
            if (other != node && dominates[other][node] &&
                (nearest == NO_NODE || dominates[nearest][other]))
                nearest = other;
            children[other] = tree->parent[other] == node;
        }
        CHECK_INT(tree->parent[node], nearest);
        check_ascending_nodes(arena, count, digraph_targets(&tree->children, node), children);
    }
}

static void check_frontiers(Arena *arena, const Analysis *analysis, bool **dominates)
{
    const Function *flow = &analysis->function;
    for (int node = 0; node < flow->block_count; node++) {
        bool *frontier = ARENA_NEW(arena, bool, flow->block_count);
        for (int i = 0; i < flow->graph.edge_count; i++) {
            Edge edge = flow->edges[i];
            if (dominates[node][edge.from] && (edge.to == node || !dominates[node][edge.to]))
                frontier[edge.to] = true;
        }
        check_ascending_nodes(arena, flow->block_count, digraph_targets(analysis->frontiers, node),
                              frontier);
    }
}

static void check_post_dominance(Arena *arena, const Analysis *analysis)
{
    const Function *flow = &analysis->function;
    int exit = flow->block_count;
    const bool *reached = reached_from(arena, &flow->graph, ENTRY_NODE, NULL, NO_NODE);
    ArcList arcs = {0};
    for (int i = 0; i < flow->graph.edge_count; i++)
        if (reached[flow->edges[i].from])
            LIST_ADD(arena, arcs, (Arc){flow->edges[i].to, flow->edges[i].from});
    for (int block = 0; block < exit; block++)
        if (reached[block] && flow->blocks[block].is_exit)
            LIST_ADD(arena, arcs, (Arc){exit, block});
    Digraph backwards = digraph_from_arcs(arena, exit + 1, arcs.items, arcs.count);
    bool **follows = naive_dominance(arena, &backwards, exit);
    check_tree(arena, analysis->post_dominators, follows, exit + 1);

    bool *articulation = ARENA_NEW(arena, bool, exit);
    for (int block = 0; block < exit; block++)
        articulation[block] = follows[block][ENTRY_NODE];
    Nodes found = analysis->articulation;
    check_same_nodes(arena, exit, found, articulation);
    for (int i = 1; i < found.count; i++)
        CHECK(follows[found.items[i]][found.items[i - 1]]);
}

void check_dominance(Arena *arena, const Analysis *analysis)
{
    bool **dominates = naive_dominance(arena, &analysis->function.graph, ENTRY_NODE);
    check_tree(arena, analysis->dominators, dominates, analysis->function.block_count);
    check_frontiers(arena, analysis, dominates);
    check_post_dominance(arena, analysis);
}

typedef struct {
    Arena *arena;
    const Analysis *analysis;
    Digraph backwards;
    IntList preorder;
    bool *visited;
    bool *on_stack;
    bool *is_back_edge;
    int *innermost_header;
    bool *is_side_entry;
    int loop_count;
    int depth;
    bool reducible;
} LoopSearch;

static void search_loops(LoopSearch *search, int node)
{
    const Function *flow = &search->analysis->function;
    LIST_ADD(search->arena, search->preorder, node);
    search->visited[node] = search->on_stack[node] = true;
    for (int i = flow->graph.first_edge[node]; i < flow->graph.first_edge[node + 1]; i++) {
        Edge edge = flow->edges[i];
        search->is_back_edge[i] =
            search->on_stack[edge.to] && !(edge.to == node && edge.kind == EDGE_EXCEPTION);
        if (!search->visited[edge.to])
            search_loops(search, edge.to);
    }
    search->on_stack[node] = false;
}

static void check_loop_edges(LoopSearch *search, const Loop *loop, const bool *body)
{
    const Function *flow = &search->analysis->function;
    bool *latches = ARENA_NEW(search->arena, bool, flow->block_count);
    int back_edges = 0;
    bool irreducible = false;
    for (int i = 0; i < flow->graph.edge_count; i++) {
        Edge edge = flow->edges[i];
        if (edge.to == loop->header && search->is_back_edge[i]) {
            latches[edge.from] = true;
            back_edges++;
        }
        if (search->visited[edge.from] && !body[edge.from] && body[edge.to] &&
            edge.to != loop->header)
            irreducible = search->is_side_entry[edge.to] = true;
    }
    check_ascending_nodes(search->arena, flow->block_count, loop->latches, latches);
    CHECK_INT(loop->back_edges, back_edges);
    CHECK_INT(loop->irreducible, irreducible);
    search->reducible = search->reducible && !irreducible;
}

static bool has_cycle(const LoopSearch *search, int header, const bool *component)
{
    const Function *flow = &search->analysis->function;
    Edges edges = function_edges(flow, header);
    for (int i = 0; i < edges.count; i++)
        if (edges.items[i].to == header ? edges.items[i].kind != EDGE_EXCEPTION
                                        : component[edges.items[i].to])
            return true;
    return false;
}

// Takes each strong component of `rest`, calls its first-visited node the header, removes that
// node, and repeats.
static void check_components(LoopSearch *search, bool *rest, int parent, int depth)
{
    const Analysis *analysis = search->analysis;
    int count = analysis->function.block_count;
    for (int i = 0; i < search->preorder.count; i++) {
        int header = search->preorder.items[i];
        if (!rest[header])
            continue;
        const bool *ahead =
            reached_from(search->arena, &analysis->function.graph, header, rest, NO_NODE);
        bool *body = reached_from(search->arena, &search->backwards, header, ahead, NO_NODE);
        const Loop *loop = loop_headed_by(&analysis->loops, header);
        CHECK_INT(loop != NULL, has_cycle(search, header, body));
        if (!loop)
            continue;
        int index = (int)(loop - analysis->loops.loops);
        Nodes members = digraph_targets(&analysis->loop_members, index);
        check_ascending_nodes(search->arena, count, members, body);
        check_loop_edges(search, loop, body);
        CHECK(loop->parent == parent && loop->depth == depth && loop->size == members.count);
        for (int k = 0; k < members.count; k++) {
            rest[members.items[k]] = false;
            search->innermost_header[members.items[k]] = header;
        }
        search->loop_count++;
        search->depth = depth > search->depth ? depth : search->depth;
        body[header] = false;
        check_components(search, body, index, depth + 1);
    }
}

void check_loops(Arena *arena, const Analysis *analysis)
{
    const Digraph *graph = &analysis->function.graph;
    const LoopForest *forest = &analysis->loops;
    int count = graph->node_count;
    LoopSearch search = {.arena = arena,
                         .analysis = analysis,
                         .backwards = reversed(arena, graph),
                         .visited = ARENA_NEW(arena, bool, count),
                         .on_stack = ARENA_NEW(arena, bool, count),
                         .is_back_edge = ARENA_NEW(arena, bool, graph->edge_count),
                         .innermost_header = arena_ints(arena, count, NO_NODE),
                         .is_side_entry = ARENA_NEW(arena, bool, count),
                         .reducible = true};
    search_loops(&search, ENTRY_NODE);
    check_components(&search, reached_from(arena, graph, ENTRY_NODE, NULL, NO_NODE), NO_LOOP, 1);
    CHECK_INT(forest->count, search.loop_count);
    CHECK_INT(forest->depth, search.depth);
    CHECK_INT(forest->reducible, search.reducible);
    for (int edge = 0; edge < graph->edge_count; edge++)
        CHECK_INT(forest->is_back_edge[edge], search.is_back_edge[edge]);
    for (int node = 0; node < count; node++) {
        int loop = forest->innermost[node];
        CHECK_INT(loop == NO_LOOP ? NO_NODE : forest->loops[loop].header,
                  search.innermost_header[node]);
        CHECK_INT(forest->is_side_entry[node], search.is_side_entry[node]);
    }
}
