// --split. A loop with several entries keeps only its header: whatever a side entry reaches without
// passing the header is copied, and the edges from outside go to the copies. The copies lack the
// header, so any loop among them is smaller. Rounds of this, outermost loops first, come to an end.
#include "base/textmap.h"
#include "graph/loops.h"
#include "ir/transform.h"

// The blocks and edges that all rounds together may search.
enum { MOST_SPLIT_STEPS = 20000000 };

// From the fourth on, a copy is numbered: B3'4.
enum { MOST_PRIMES = 3 };

// The graph as it grows. Each block has the edges of its origin, in their order.
typedef struct {
    const Function *function;
    Digraph graph;
    IntList origin;
    int64_t copied_size;
} Splitter;

// One round's choices, by block.
typedef struct {
    const int *region; // the outermost irreducible loop that holds it, or NO_LOOP
    int *copy;         // or NO_NODE
    IntList copied;    // the blocks that have one, in the order of their copies
} SplitRound;

static const int *find_regions(Arena *arena, const Search *search, const LoopForest *forest)
{
    int *region = arena_ints(arena, search->graph.node_count, NO_LOOP);
    for (int i = 0; i < search->preorder.count; i++) {
        int block = search->preorder.items[i];
        if (forest->innermost[block] == NO_LOOP)
            continue;
        // In preorder, every header around the block has been settled.
        const Loop *loop = &forest->loops[forest->innermost[block]];
        if (loop->header != block)
            region[block] = region[loop->header];
        else if (loop->parent != NO_LOOP)
            region[block] = region[forest->loops[loop->parent].header];
        if (region[block] == NO_LOOP && loop->irreducible)
            region[block] = forest->innermost[block];
    }
    return region;
}

static void choose_copy(Arena *arena, const LoopForest *forest, SplitRound *round, int block,
                        int count)
{
    if (round->copy[block] != NO_NODE || forest->loops[round->region[block]].header == block)
        return;
    round->copy[block] = count + round->copied.count;
    LIST_ADD(arena, round->copied, block);
}

static SplitRound choose_copies(Arena *arena, const Search *search, const LoopForest *forest)
{
    int count = search->graph.node_count;
    SplitRound round = {
        find_regions(arena, search, forest), arena_ints(arena, count, NO_NODE), {0}};
    for (int block = 0; block < count; block++) {
        Nodes predecessors = digraph_targets(&search->predecessors, block);
        for (int i = 0; i < predecessors.count && round.region[block] != NO_LOOP; i++)
            if (round.region[predecessors.items[i]] != round.region[block])
                choose_copy(arena, forest, &round, block, count);
    }
    for (int next = 0; next < round.copied.count; next++) {
        int block = round.copied.items[next];
        Nodes targets = digraph_targets(&search->graph, block);
        for (int i = 0; i < targets.count; i++)
            if (round.region[targets.items[i]] == round.region[block])
                choose_copy(arena, forest, &round, targets.items[i], count);
    }
    return round;
}

// Only the loop itself, and dead code, keep their edges to a block that was copied.
static Digraph add_copies(Arena *arena, const Search *search, const SplitRound *round)
{
    int count = search->graph.node_count;
    ArcList arcs = {0};
    for (int from = 0; from < count + round->copied.count; from++) {
        int block = from < count ? from : round->copied.items[from - count];
        Nodes targets = digraph_targets(&search->graph, block);
        for (int i = 0; i < targets.count; i++) {
            int to = targets.items[i];
            bool stays = round->copy[to] == NO_NODE || !search_reached(search, block) ||
                         (from == block && round->region[block] == round->region[to]);
            LIST_ADD(arena, arcs, (Arc){from, stays ? to : round->copy[to]});
        }
    }
    return digraph_from_arcs(arena, count + round->copied.count, arcs.items, arcs.count);
}

static bool record_copies(Arena *arena, Splitter *splitter, IntList copied, Error *error)
{
    for (int i = 0; i < copied.count; i++) {
        int origin = splitter->origin.items[copied.items[i]];
        LIST_ADD(arena, splitter->origin, origin);
        splitter->copied_size += splitter->function->blocks[origin].size +
                                 function_edges(splitter->function, origin).count;
    }
    if (splitter->origin.count - splitter->function->block_count > MOST_COPIES)
        return FAIL(error, "--split passes the limit of %d copied blocks", MOST_COPIES);
    return splitter->copied_size <= MOST_COPIED_SIZE ||
           FAIL(error, "--split passes the limit of %d copied instructions and edges",
                MOST_COPIED_SIZE);
}

// Each round builds its graph in one of the two arenas while the last one lives in the other.
static bool run_rounds(Arena *arena, Arena scratch[2], Splitter *splitter, Error *error)
{
    for (int turn = 0, steps = 0; steps <= MOST_SPLIT_STEPS; turn = 1 - turn) {
        arena_reset(&scratch[turn]);
        Search search = search_from(&scratch[turn], &splitter->graph, ENTRY_NODE);
        LoopForest forest = loops_find(&scratch[turn], &search, NULL);
        if (forest.reducible)
            return true;
        SplitRound round = choose_copies(&scratch[turn], &search, &forest);
        if (!record_copies(arena, splitter, round.copied, error))
            return false;
        splitter->graph = add_copies(&scratch[turn], &search, &round);
        steps += splitter->graph.node_count + splitter->graph.edge_count;
    }
    return FAIL(error, "--split passes the limit of %d steps", MOST_SPLIT_STEPS);
}

// A digraph may have a node of that name already.
static Text name_copy(Arena *arena, Text original, int *copies_made, TextMap *taken)
{
    for (;;) {
        int number = ++*copies_made;
        int length = (int)original.length;
        Text name = number <= MOST_PRIMES
                        ? text_format(arena, "%.*s%.*s", length, original.bytes, number, "'''")
                        : text_format(arena, "%.*s'%d", length, original.bytes, number);
        int known = taken->count;
        if (textmap_intern(taken, arena, name) == known)
            return name;
    }
}

static const Block *make_blocks(Arena *arena, const Splitter *splitter)
{
    Block *blocks = ARENA_NEW(arena, Block, splitter->origin.count);
    int *copies_made = ARENA_NEW(arena, int, splitter->function->block_count);
    TextMap taken = {0};
    for (int id = 0; id < splitter->origin.count; id++) {
        int origin = splitter->origin.items[id];
        blocks[id] = splitter->function->blocks[origin];
        if (id == origin)
            textmap_intern(&taken, arena, blocks[id].name);
        else
            blocks[id].name = name_copy(arena, blocks[id].name, &copies_made[origin], &taken);
    }
    return blocks;
}

static Function make_function(Arena *arena, const Splitter *splitter)
{
    const Digraph *graph = &splitter->graph;
    Edge *edges = ARENA_NEW(arena, Edge, graph->edge_count);
    for (int id = 0; id < graph->node_count; id++) {
        Edges model = function_edges(splitter->function, splitter->origin.items[id]);
        for (int i = 0, edge = graph->first_edge[id]; i < model.count; i++, edge++) {
            edges[edge] = model.items[i];
            edges[edge].from = id;
            edges[edge].to = graph->target[edge];
        }
    }
    return function_assemble(arena, splitter->function, make_blocks(arena, splitter),
                             graph->node_count, edges, graph->edge_count);
}

bool function_split(Arena *arena, const Function *function, Function *split, Error *error)
{
    int count = function->block_count;
    Splitter splitter = {
        function, function->graph, {ARENA_NEW(arena, int, count), count, count}, 0};
    for (int block = 0; block < count; block++)
        splitter.origin.items[block] = block;
    Arena scratch[2] = {0};
    bool done = run_rounds(arena, scratch, &splitter, error);
    if (done)
        *split = splitter.origin.count > count ? make_function(arena, &splitter) : *function;
    arena_free(&scratch[0]);
    arena_free(&scratch[1]);
    return done;
}
