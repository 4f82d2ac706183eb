// Whole paths, from the entry to an exit: a basis, and tours that cover test requirements. Both are
// pieced together from short ways, which breadth-first search finds.
#include <stdlib.h>

#include "graph/test_paths.h"

// A tour that has grown to this many times the graph's size takes on no more: one long tour could
// cover a whole loop, but nobody could find an input for it.
enum { LONGEST_TOUR_FACTOR = 3 };

// A breadth-first search that takes an exception edge only when no other leads anywhere new.
typedef struct {
    Digraph normal;
    Digraph all;
    int *parent; // by node: NO_NODE until it is found; a start is its own
    IntList found;
    int normal_done; // how many of those have had their edges of each kind followed
    int all_done;
} Spread;

static Spread spread_new(Arena *arena, Digraph normal, Digraph all)
{
    return (Spread){normal, all, arena_ints(arena, all.node_count, NO_NODE),
                    .found = {ARENA_NEW(arena, int, all.node_count), 0, all.node_count}};
}

static void spread_to(PathFinder *finder, Spread *spread, int parent, int node)
{
    finder->steps++;
    if (spread->parent[node] != NO_NODE)
        return;
    spread->parent[node] = parent;
    LIST_ADD(finder->arena, spread->found, node);
}

// The node that is found in this turn, counted from 0; NO_NODE if there are not so many.
static int spread_node(PathFinder *finder, Spread *spread, int turn)
{
    while (turn >= spread->found.count && spread->all_done < spread->found.count) {
        bool is_normal = spread->normal_done < spread->found.count;
        int node = spread->found.items[is_normal ? spread->normal_done++ : spread->all_done++];
        Nodes targets = digraph_targets(is_normal ? &spread->normal : &spread->all, node);
        for (int i = 0; i < targets.count; i++)
            spread_to(finder, spread, node, targets.items[i]);
    }
    return turn < spread->found.count ? spread->found.items[turn] : NO_NODE;
}

static void spread_restart(PathFinder *finder, Spread *spread, int start)
{
    while (spread->found.count > 0)
        spread->parent[spread->found.items[--spread->found.count]] = NO_NODE;
    spread->normal_done = spread->all_done = 0;
    spread_to(finder, spread, start, start);
}

// Adds the way that the search took to `node`, without its start.
static void add_way_to(Arena *arena, const Spread *spread, int node, IntList *path)
{
    int first = path->count;
    for (; spread->parent[node] != node; node = spread->parent[node])
        LIST_ADD(arena, *path, node);
    for (int last = path->count - 1; first < last; first++, last--) {
        int swapped = path->items[first];
        path->items[first] = path->items[last];
        path->items[last] = swapped;
    }
}

static Digraph reversed(Arena *arena, const Digraph *graph)
{
    Arc *arcs = ARENA_NEW(arena, Arc, graph->edge_count);
    for (int node = 0; node < graph->node_count; node++)
        for (int edge = graph->first_edge[node]; edge < graph->first_edge[node + 1]; edge++)
            arcs[edge] = (Arc){graph->target[edge], node};
    return digraph_from_arcs(arena, graph->node_count, arcs, graph->edge_count);
}

// By node: the next on a short way to an exit, itself for an exit, or NO_NODE if there is no way.
static const int *find_ways_out(PathFinder *finder)
{
    Arena *arena = finder->arena;
    Spread back =
        spread_new(arena, reversed(arena, &finder->normal), reversed(arena, &finder->all));
    for (int node = 0; node < finder->all.node_count; node++)
        if (finder->is_exit[node])
            spread_to(finder, &back, node, node);
    spread_node(finder, &back, finder->all.node_count);
    return back.parent;
}

static void add_way_out(Arena *arena, const int *way_out, IntList *path)
{
    for (int node = path->items[path->count - 1]; way_out[node] != node; node = way_out[node])
        LIST_ADD(arena, *path, way_out[node]);
}

static bool keep(PathFinder *finder, TestPathList *list, IntList path)
{
    return finder_add(finder, list, (TestPath){.nodes = {path.items, path.count}});
}

// McCabe's baseline method. The first path takes the way out at once. Each other decides
// differently at one node, by an edge that no path before it has, and so cannot be made from those.
bool paths_find_basis(PathFinder *finder)
{
    Arena *arena = finder->arena;
    const int *way_out = find_ways_out(finder);
    if (way_out[ENTRY_NODE] == NO_NODE)
        return true;
    IntList path = {0};
    LIST_ADD(arena, path, ENTRY_NODE);
    add_way_out(arena, way_out, &path);
    bool fits = keep(finder, &finder->paths, path);
    Spread spread = spread_new(arena, finder->normal, finder->all);
    spread_restart(finder, &spread, ENTRY_NODE);
    for (int turn = 0, node; fits && (node = spread_node(finder, &spread, turn)) != NO_NODE;
         turn++) {
        Nodes targets = digraph_targets(&finder->all, node);
        for (int i = 0; i < targets.count && fits; i++) {
            int target = targets.items[i];
            if (way_out[target] == NO_NODE || (target == way_out[node] && target != node))
                continue;
            path.count = 1;
            add_way_to(arena, &spread, node, &path);
            LIST_ADD(arena, path, target);
            add_way_out(arena, way_out, &path);
            fits = keep(finder, &finder->paths, path);
        }
    }
    return fits;
}

// The requirements are sorted like words in a dictionary, so those that begin with the last `depth`
// nodes of a tour stand together, from `first` up to `end`.
typedef struct {
    int first;
    int end;
    int depth;
} Overlap;

typedef struct {
    PathFinder *finder;
    TestPath **sorted;
    int *skip;        // by place there: itself while that is uncovered, else some later place
    Overlap ordinary; // all that are not initial, at depth 0
    IntList tour;
    LIST_OF(Overlap) overlaps; // the deepest first
} Tourist;

static int node_at(const TestPath *path, int depth)
{
    return depth < path->nodes.count ? path->nodes.items[depth] : NO_NODE;
}

static int compare_paths(const void *a, const void *b)
{
    const TestPath *left = *(TestPath *const *)a;
    const TestPath *right = *(TestPath *const *)b;
    int order = right->is_initial - left->is_initial;
    for (int depth = 0; order == 0 && depth <= left->nodes.count; depth++)
        order = node_at(left, depth) - node_at(right, depth);
    return order;
}

static int next_uncovered(const Tourist *tourist, int place)
{
    int *skip = tourist->skip;
    while (skip[place] != place)
        place = skip[place] = skip[skip[place]];
    return place;
}

// The first place in the overlap whose requirement goes on with `node` or a higher one.
static int place_of_node(const Tourist *tourist, Overlap overlap, int node)
{
    while (overlap.first < overlap.end) {
        int middle = (overlap.first + overlap.end) / 2;
        tourist->finder->steps++;
        if (node_at(tourist->sorted[middle], overlap.depth) < node)
            overlap.first = middle + 1;
        else
            overlap.end = middle;
    }
    return overlap.first;
}

// Those that go on with `node`, from the first that is uncovered.
static Overlap narrow(const Tourist *tourist, Overlap overlap, int node)
{
    return (Overlap){next_uncovered(tourist, place_of_node(tourist, overlap, node)),
                     place_of_node(tourist, overlap, node + 1), overlap.depth + 1};
}

// Takes a step, and ticks off the requirements that it completes.
static void visit(Tourist *tourist, int node)
{
    PathFinder *finder = tourist->finder;
    LIST_ADD(finder->arena, tourist->tour, node);
    LIST_ADD(finder->arena, tourist->overlaps, tourist->ordinary);
    int kept = 0;
    for (int i = 0; i < tourist->overlaps.count; i++) {
        Overlap overlap = narrow(tourist, tourist->overlaps.items[i], node);
        while (overlap.first < overlap.end &&
               tourist->sorted[overlap.first]->nodes.count == overlap.depth) {
            tourist->sorted[overlap.first]->tour = finder->tours.count;
            tourist->skip[overlap.first]++;
            overlap.first = next_uncovered(tourist, overlap.first);
        }
        if (overlap.first < overlap.end)
            tourist->overlaps.items[kept++] = overlap;
    }
    tourist->overlaps.count = kept;
}

// Where to go next: through the rest of the requirement of which the tour has most behind it, or
// else to the nearest node at which one starts. It adds nothing if there is none.
static void plan(Tourist *tourist, Spread *spread, IntList *way)
{
    PathFinder *finder = tourist->finder;
    for (int i = 0; i < tourist->overlaps.count; i++) {
        Overlap overlap = tourist->overlaps.items[i];
        int place = next_uncovered(tourist, overlap.first);
        if (place >= overlap.end)
            continue;
        for (Nodes nodes = tourist->sorted[place]->nodes; overlap.depth < nodes.count;)
            LIST_ADD(finder->arena, *way, nodes.items[overlap.depth++]);
        return;
    }
    spread_restart(finder, spread, tourist->tour.items[tourist->tour.count - 1]);
    for (int turn = 1, node; (node = spread_node(finder, spread, turn)) != NO_NODE; turn++) {
        Overlap overlap = narrow(tourist, tourist->ordinary, node);
        if (overlap.first < overlap.end) {
            add_way_to(finder->arena, spread, node, way);
            return;
        }
    }
}

static bool add_tour(Tourist *tourist, Spread *spread, const int *way_out, IntList *way)
{
    PathFinder *finder = tourist->finder;
    tourist->tour.count = tourist->overlaps.count = 0;
    LIST_ADD(finder->arena, tourist->overlaps, (Overlap){0, tourist->ordinary.first, 0});
    visit(tourist, ENTRY_NODE);
    for (bool is_ending = false;;) {
        int last = tourist->tour.items[tourist->tour.count - 1];
        way->count = 0;
        if (!is_ending && tourist->tour.count < LONGEST_TOUR_FACTOR * finder->all.node_count)
            plan(tourist, spread, way);
        is_ending = way->count == 0;
        if (is_ending && way_out[last] == last)
            return keep(finder, &finder->tours, tourist->tour);
        if (is_ending)
            LIST_ADD(finder->arena, *way, way_out[last]);
        for (int i = 0; i < way->count; i++) {
            visit(tourist, way->items[i]);
            if (!finder_spend(finder, 1))
                return false;
        }
    }
}

bool paths_find_tours(PathFinder *finder)
{
    Arena *arena = finder->arena;
    const int *way_out = find_ways_out(finder);
    Tourist tourist = {finder, ARENA_NEW(arena, TestPath *, finder->paths.count),
                       .skip = ARENA_NEW(arena, int, finder->paths.count + 1)};
    int count = 0;
    for (int i = 0; i < finder->paths.count; i++) {
        TestPath *path = &finder->paths.items[i];
        if (way_out[node_at(path, path->nodes.count - 1)] == NO_NODE)
            continue;
        tourist.sorted[count++] = path;
        tourist.skip[count] = tourist.ordinary.end = count;
        tourist.ordinary.first += path->is_initial;
    }
    if (count > 1)
        qsort(tourist.sorted, (size_t)count, sizeof(TestPath *), compare_paths);
    Spread spread = spread_new(arena, finder->normal, finder->all);
    IntList way = {0};
    while (next_uncovered(&tourist, 0) < count)
        if (!add_tour(&tourist, &spread, way_out, &way))
            return false;
    return true;
}
