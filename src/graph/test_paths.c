// The test requirements: edge pairs, prime paths and du-paths. The last two are simple paths, which
// one backtracking walk lists. Each criterion tells it where it need not look.
#include "graph/test_paths.h"

#include <string.h>

bool finder_spend(PathFinder *finder, int64_t steps)
{
    finder->steps += steps;
    return finder->steps <= MOST_PATH_STEPS ||
           FAIL(finder->error, "the search for its test paths passes the limit of %d steps",
                MOST_PATH_STEPS);
}

bool finder_add(PathFinder *finder, TestPathList *list, TestPath path)
{
    finder->entries += path.nodes.count;
    if (list->count == MOST_TEST_PATHS)
        return FAIL(finder->error, "its test paths pass the limit of %d paths", MOST_TEST_PATHS);
    if (finder->entries > MOST_PATH_ENTRIES)
        return FAIL(finder->error, "its test paths pass the limit of %d blocks in all",
                    MOST_PATH_ENTRIES);
    int *copy = arena_uninitialized(finder->arena, (size_t)path.nodes.count, sizeof(int));
    path.nodes.items = memcpy(copy, path.nodes.items, (size_t)path.nodes.count * sizeof(int));
    path.tour = NO_TOUR;
    LIST_ADD(finder->arena, *list, path);
    return true;
}

static bool require(PathFinder *finder, const int *nodes, int count)
{
    return finder_add(finder, &finder->paths, (TestPath){.nodes = {nodes, count}});
}

bool paths_find_edge_pairs(PathFinder *finder)
{
    if (finder->all.edge_count == 0)
        return require(finder, (int[]){ENTRY_NODE}, 1);
    for (int first = 0; first < finder->all.node_count; first++) {
        bool is_source = digraph_targets(&finder->search->predecessors, first).count == 0;
        Nodes seconds = digraph_targets(&finder->all, first);
        for (int i = 0; i < seconds.count; i++) {
            Nodes thirds = digraph_targets(&finder->all, seconds.items[i]);
            if (is_source && thirds.count == 0 &&
                !require(finder, (int[]){first, seconds.items[i]}, 2))
                return false;
            for (int k = 0; k < thirds.count; k++)
                if (!require(finder, (int[]){first, seconds.items[i], thirds.items[k]}, 3))
                    return false;
        }
    }
    return true;
}

// The simple paths from one node, depth first.
typedef struct {
    PathFinder *finder;
    int *nodes; // the path, and after it the node that is on offer
    int length;
    int *tried;       // by place on the path: how many of that node's edges
    bool *is_on_path; // by node
} PathWalk;

static PathWalk walk_new(PathFinder *finder)
{
    int count = finder->all.node_count;
    return (PathWalk){finder, ARENA_NEW(finder->arena, int, count + 1), 0,
                      ARENA_NEW(finder->arena, int, count), ARENA_NEW(finder->arena, bool, count)};
}

static void walk_extend(PathWalk *walk, int node)
{
    walk->is_on_path[node] = true;
    walk->tried[walk->length] = 0;
    walk->nodes[walk->length++] = node;
}

// The next node that would leave the path simple, for the caller to take or to pass over. It backs
// up as far as it must, and gives NO_NODE once the path is empty.
static int walk_offer(PathWalk *walk)
{
    while (walk->length > 0) {
        int last = walk->length - 1;
        Nodes targets = digraph_targets(&walk->finder->all, walk->nodes[last]);
        while (walk->tried[last] < targets.count) {
            int node = targets.items[walk->tried[last]++];
            walk->finder->steps++;
            if (!walk->is_on_path[node] || node == walk->nodes[0])
                return walk->nodes[walk->length] = node;
        }
        walk->is_on_path[walk->nodes[--walk->length]] = false;
    }
    return NO_NODE;
}

// Whether some node among these is not on the path, or is the one at its other end.
static bool leads_on(const PathWalk *walk, Nodes neighbours, int other_end)
{
    for (int i = 0; i < neighbours.count; i++, walk->finder->steps++)
        if (!walk->is_on_path[neighbours.items[i]] || neighbours.items[i] == other_end)
            return true;
    return false;
}

// By node: a number that it shares with the nodes of its outermost loop, and with no others.
static const int *find_components(Arena *arena, const Search *search, const LoopForest *forest)
{
    int *component = ARENA_NEW(arena, int, search->graph.node_count);
    // In preorder a header comes before the rest of its loop.
    for (int i = 0; i < search->preorder.count; i++) {
        int node = search->preorder.items[i];
        int loop = forest->innermost[node];
        if (loop != NO_LOOP && forest->loops[loop].header == node)
            loop = forest->loops[loop].parent;
        component[node] = loop == NO_LOOP ? node : component[forest->loops[loop].header];
    }
    return component;
}

// A prime path is a cycle, or can be extended at neither end. So one that leaves the loops around
// its start, never to return, must hold all the start's predecessors by then.
static bool find_prime_from(PathWalk *walk, const int *component, int start)
{
    PathFinder *finder = walk->finder;
    Nodes before = digraph_targets(&finder->search->predecessors, start);
    for (int node = start; node != NO_NODE; node = walk_offer(walk)) {
        if (!finder_spend(finder, 1))
            return false;
        if (node == start && walk->length > 0) {
            if (!require(finder, walk->nodes, walk->length + 1))
                return false;
        } else if (component[node] == component[start] || !leads_on(walk, before, NO_NODE)) {
            walk_extend(walk, node);
            if (!leads_on(walk, digraph_targets(&finder->all, node), start) &&
                !leads_on(walk, before, node) && !require(finder, walk->nodes, walk->length))
                return false;
        }
    }
    return true;
}

bool paths_find_prime(PathFinder *finder, const LoopForest *loops)
{
    PathWalk walk = walk_new(finder);
    const int *component = find_components(finder->arena, finder->search, loops);
    for (int start = 0; start < finder->all.node_count; start++)
        if (search_reached(finder->search, start) && !find_prime_from(&walk, component, start))
            return false;
    return true;
}

// Whether the value can go from the end of the path to `node`. An exception may strike before any
// statement, so it gets a value past a definition, and it may come too soon for the value's own.
static bool carries(const PathWalk *walk, DuStart start, DefUse sets, int node)
{
    int last = walk->nodes[walk->length - 1];
    if (!bitset_has(sets.defined[last], start.variable))
        return true;
    if (walk->length > 1)
        return nodes_find(digraph_targets(&walk->finder->thrown, last), node) >= 0;
    return start.is_early || start.is_parameter ||
           nodes_find(digraph_targets(&walk->finder->normal, last), node) >= 0;
}

// The nodes from which the walk found no use. They are not worth another try until it leaves a node
// that did lead to one. Without this, a loop full of branches could take
// exponential time to yield nothing (as in Johnson, "Finding All the Elementary Circuits", 1975).
typedef struct {
    IntList nodes;  // those and the path's own, in the order in which the walk took them
    bool *is_taken; // by node: whether it is among them
    int *place;     // by place on the path: that among them
} DeadEnds;

static void forget_from(DeadEnds *ends, int place)
{
    while (ends->nodes.count > place)
        ends->is_taken[ends->nodes.items[--ends->nodes.count]] = false;
}

static bool find_du_from(PathWalk *walk, DeadEnds *ends, DuStart start, DefUse sets)
{
    PathFinder *finder = walk->finder;
    walk_extend(walk, start.node);
    int fruitful = 1; // so many nodes at the start of the path have led to a use
    for (int node; (node = walk_offer(walk)) != NO_NODE;) {
        if (fruitful > walk->length) {
            fruitful = walk->length;
            forget_from(ends, ends->place[fruitful]);
        }
        if (!finder_spend(finder, 1))
            return false;
        if (ends->is_taken[node] || !bitset_has(sets.live_in[node], start.variable) ||
            !carries(walk, start, sets, node))
            continue;
        TestPath path = {{walk->nodes, walk->length + 1}, start.variable, start.is_parameter, 0};
        if (node != start.node) {
            ends->is_taken[node] = true;
            ends->place[walk->length] = ends->nodes.count;
            LIST_ADD(finder->arena, ends->nodes, node);
            walk_extend(walk, node);
        }
        if (!bitset_has(sets.used[node], start.variable))
            continue;
        fruitful = walk->length;
        if (!finder_add(finder, &finder->paths, path))
            return false;
    }
    forget_from(ends, 0);
    return true;
}

bool paths_find_du(PathFinder *finder, DuStarts starts, DefUse sets)
{
    PathWalk walk = walk_new(finder);
    int count = finder->all.node_count;
    DeadEnds ends = {{ARENA_NEW(finder->arena, int, count), 0, count},
                     ARENA_NEW(finder->arena, bool, count),
                     ARENA_NEW(finder->arena, int, count)};
    for (int i = 0; i < starts.count; i++)
        if (!find_du_from(&walk, &ends, starts.items[i], sets))
            return false;
    return true;
}
