// Lengauer and Tarjan, "A Fast Algorithm for Finding Dominators in a Flowgraph" (1979), in its
// simple form: path compression without balancing, O(E log N).
#include "graph/dominators.h"

#include <string.h>

// Every array is indexed by preorder number, and holds preorder numbers.
typedef struct {
    const Search *search;
    int *semidominator;
    int *dominator;
    int *ancestor;     // in the forest of the nodes done so far; NO_NODE for a root
    int *least;        // the node with the least semidominator on the way to `ancestor`
    int *first_waiter; // of the nodes that this one semidominates, which wait for a dominator
    int *next_waiter;
    int *path; // a stack for `evaluate`
} DominatorFinder;

// The paper's EVAL: the node with the least semidominator between `node` and its root, which does
// not count. Points the whole way at the root, so that it is never walked again.
static int evaluate(DominatorFinder *finder, int node)
{
    int *ancestor = finder->ancestor;
    int *least = finder->least;
    int length = 0;
    for (int at = node; ancestor[at] != NO_NODE && ancestor[ancestor[at]] != NO_NODE;
         at = ancestor[at])
        finder->path[length++] = at;

    while (length > 0) {
        int at = finder->path[--length];
        if (finder->semidominator[least[ancestor[at]]] < finder->semidominator[least[at]])
            least[at] = least[ancestor[at]];
        ancestor[at] = ancestor[ancestor[at]];
    }
    return least[node];
}

static int find_semidominator(DominatorFinder *finder, int node)
{
    const Search *search = finder->search;
    Nodes predecessors = digraph_targets(&search->predecessors, search->preorder.items[node]);
    int best = node;
    for (int i = 0; i < predecessors.count; i++) {
        int least = evaluate(finder, search->number[predecessors.items[i]]);
        if (finder->semidominator[least] < best)
            best = finder->semidominator[least];
    }
    return best;
}

// Each waiter is dominated by `parent`, or else shares its dominator with a node above it, which
// stands in until the last pass.
static void settle_waiters(DominatorFinder *finder, int parent)
{
    for (int node = finder->first_waiter[parent]; node != NO_NODE;
         node = finder->next_waiter[node]) {
        int least = evaluate(finder, node);
        finder->dominator[node] = finder->semidominator[least] < parent ? least : parent;
    }
    finder->first_waiter[parent] = NO_NODE;
}

static DominatorFinder finder_new(Arena *arena, const Search *search)
{
    int count = search->preorder.count;
    DominatorFinder finder = {.search = search,
                              .semidominator = arena_ints(arena, count, NO_NODE),
                              .dominator = arena_ints(arena, count, NO_NODE),
                              .ancestor = arena_ints(arena, count, NO_NODE),
                              .least = arena_ints(arena, count, NO_NODE),
                              .first_waiter = arena_ints(arena, count, NO_NODE),
                              .next_waiter = arena_ints(arena, count, NO_NODE),
                              .path = arena_ints(arena, count, NO_NODE)};
    for (int node = 0; node < count; node++)
        finder.semidominator[node] = finder.least[node] = node;
    return finder;
}

// By preorder number.
static const int *find_immediate_dominators(Arena *arena, const Search *search)
{
    DominatorFinder finder = finder_new(arena, search);
    for (int node = search->preorder.count - 1; node > 0; node--) {
        int semidominator = find_semidominator(&finder, node);
        finder.semidominator[node] = semidominator;
        finder.next_waiter[node] = finder.first_waiter[semidominator];
        finder.first_waiter[semidominator] = node;

        int parent = search->number[search->parent[search->preorder.items[node]]];
        finder.ancestor[node] = parent;
        settle_waiters(&finder, parent);
    }
    for (int node = 1; node < search->preorder.count; node++)
        if (finder.dominator[node] != finder.semidominator[node])
            finder.dominator[node] = finder.dominator[finder.dominator[node]];
    return finder.dominator;
}

DominatorTree dominators_find(Arena *arena, const Search *search)
{
    int node_count = search->graph.node_count;
    Nodes preorder = search->preorder;
    const int *dominator = find_immediate_dominators(arena, search);
    int *parent = arena_ints(arena, node_count, NO_NODE);
    for (int i = 1; i < preorder.count; i++)
        parent[preorder.items[i]] = preorder.items[dominator[i]];

    Arc *arcs = ARENA_NEW(arena, Arc, preorder.count);
    int arc_count = 0;
    for (int node = 0; node < node_count; node++)
        if (parent[node] != NO_NODE)
            arcs[arc_count++] = (Arc){parent[node], node};
    return (DominatorTree){preorder.items[0], parent,
                           digraph_from_arcs(arena, node_count, arcs, arc_count)};
}

DominatorTree post_dominators_find(Arena *arena, const Search *search, const bool *leaves)
{
    const Digraph *predecessors = &search->predecessors;
    int exit = predecessors->node_count;

    // The predecessors are the reversed graph already, but for the exit's own row.
    int *first_edge = ARENA_NEW(arena, int, exit + 2);
    int *target = ARENA_NEW(arena, int, predecessors->edge_count + exit);
    memcpy(first_edge, predecessors->first_edge, (size_t)(exit + 1) * sizeof(int));
    memcpy(target, predecessors->target, (size_t)predecessors->edge_count * sizeof(int));
    int edge_count = predecessors->edge_count;
    for (int node = 0; node < exit; node++)
        if (leaves[node] && search_reached(search, node))
            target[edge_count++] = node;
    first_edge[exit + 1] = edge_count;

    Digraph reversed = {exit + 1, edge_count, first_edge, target};
    Search backwards = search_from(arena, &reversed, exit);
    return dominators_find(arena, &backwards);
}

// As in Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm": a node is in the frontier
// of whatever dominates one of its predecessors, up to its own immediate dominator. A climb ends
// where an earlier one passed, so the time is that of writing the answer down.
bool frontiers_find(Arena *arena, const Search *search, const DominatorTree *tree,
                    Digraph *frontiers, Error *error)
{
    int node_count = search->graph.node_count;
    int *latest_member = arena_ints(arena, node_count, NO_NODE);
    ArcList arcs = {0};
    for (int node = 0; node < node_count; node++) {
        Nodes predecessors = digraph_targets(&search->predecessors, node);
        for (int i = 0; i < predecessors.count; i++) {
            for (int at = predecessors.items[i];
                 at != tree->parent[node] && latest_member[at] != node; at = tree->parent[at]) {
                latest_member[at] = node;
                LIST_ADD(arena, arcs, (Arc){at, node});
            }
        }
        if (arcs.count > MOST_FRONTIER_ENTRIES)
            return FAIL(error, "the dominance frontiers pass the limit of %d entries",
                        MOST_FRONTIER_ENTRIES);
    }
    *frontiers = digraph_from_arcs(arena, node_count, arcs.items, arcs.count);
    return true;
}
