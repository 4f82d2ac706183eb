// --simplify: first edges bypass the gotos, then the blocks that are still reached merge in chains.

#include "graph/search.h"
#include "ir/transform.h"

static int first_target(const Function *function, int block)
{
    return function_edges(function, block).items[0].to;
}

static bool same_exception_edges(Edges a, Edges b)
{
    if (a.count != b.count)
        return false;
    for (int i = 0; i < a.count; i++)
        if (a.items[i].to != b.items[i].to || !text_equal(a.items[i].label, b.items[i].label))
            return false;
    return true;
}

static Edges exception_edges(const Function *function, int block)
{
    Edges edges = function_edges(function, block);
    while (edges.count > 0 && edges.items[0].kind != EDGE_EXCEPTION)
        edges = (Edges){edges.items + 1, edges.count - 1};
    return edges;
}

// Whether every handler of `block` is one of `other` too. Both lists are in the table's order.
static bool shares_handlers(const Function *function, int block, int other)
{
    Edges own = exception_edges(function, block);
    Edges others = exception_edges(function, other);
    int found = 0;
    for (int i = 0; i < others.count && found < own.count; i++)
        found += others.items[i].to == own.items[found].to;
    return found == own.count;
}

// A goto takes its exception edges with it, and dataflow must not notice. So the same handlers have
// to see the same values at its target, or else in each block before it.
static bool can_bypass(const Function *function, const Search *search, int block)
{
    if (!function->blocks[block].is_lone_goto)
        return false;
    if (shares_handlers(function, block, first_target(function, block)))
        return true;
    Nodes predecessors = digraph_targets(&search->predecessors, block);
    for (int i = 0; i < predecessors.count; i++) {
        const Block *before = &function->blocks[predecessors.items[i]];
        if (before->is_lone_goto || before->ending == ENDS_IN_STORE ||
            before->ending == ENDS_IN_JSR ||
            !shares_handlers(function, block, predecessors.items[i]))
            return false;
    }
    return true;
}

enum { END_UNKNOWN = -1, END_ON_TRAIL = -2 };

// Follows the gotos from `block` until their end is known or they close a cycle, and settles every
// block on the way. `trail` is room for that way.
static void follow_gotos(const Function *function, int block, int *end, int *trail)
{
    int length = 0;
    for (; end[block] == END_UNKNOWN; block = first_target(function, block)) {
        end[block] = END_ON_TRAIL;
        trail[length++] = block;
    }
    while (length > 0) {
        int last = trail[--length];
        bool on_cycle = end[block] == END_ON_TRAIL;
        bool stays = on_cycle || last == ENTRY_NODE || block_is_catch(&function->blocks[last]);
        end[last] = stays ? last : end[first_target(function, last)];
    }
}

static Function bypass_gotos(Arena *arena, const Function *function, const Search *search)
{
    int *end = ARENA_NEW(arena, int, function->block_count);
    int *trail = ARENA_NEW(arena, int, function->block_count);
    for (int block = 0; block < function->block_count; block++)
        end[block] = can_bypass(function, search, block) ? END_UNKNOWN : block;
    for (int block = 0; block < function->block_count; block++)
        follow_gotos(function, block, end, trail);

    Edge *edges = ARENA_NEW(arena, Edge, function->graph.edge_count);
    for (int i = 0; i < function->graph.edge_count; i++) {
        edges[i] = function->edges[i];
        edges[i].to = end[edges[i].to];
    }
    return function_assemble(arena, function, function->blocks, function->block_count, edges,
                             function->graph.edge_count);
}

// The block that merges into this one, or NO_NODE. A branch with two edges to one block still has
// two successors, and a subroutine is never merged into its call.
static int next_in_chain(const Function *function, const Search *search, int block)
{
    Edges edges = function_edges(function, block);
    Edges exceptional = exception_edges(function, block);
    if (edges.count - exceptional.count != 1 || edges.items[0].kind == EDGE_JSR)
        return NO_NODE;
    int next = edges.items[0].to;
    bool merges = next != ENTRY_NODE && !block_is_catch(&function->blocks[next]) &&
                  digraph_targets(&search->predecessors, next).count == 1 &&
                  same_exception_edges(exceptional, exception_edges(function, next));
    return merges ? next : NO_NODE;
}

static Block merge_chain(Arena *arena, const Function *function, IntList chain)
{
    Block merged = function->blocks[chain.items[0]];
    if (chain.count == 1)
        return merged;
    IntList parts = {0};
    merged.size = 0;
    for (int i = 0; i < chain.count; i++) {
        const Block *block = &function->blocks[chain.items[i]];
        for (int k = 0; k < block->parts.count; k++)
            LIST_ADD(arena, parts, block->parts.items[k]);
        merged.size += block->size;
        merged.last = block->last != NO_POSITION ? block->last : merged.last;
        merged.ending = block->ending;
        merged.is_exit = block->is_exit;
    }
    merged.parts = (Nodes){parts.items, parts.count};
    merged.is_lone_goto = false;
    return merged;
}

// Each reached block that merges into no other gets a new id; the others get NO_NODE.
static const int *number_survivors(Arena *arena, const Search *search, const int *next)
{
    int *id = ARENA_NEW(arena, int, search->graph.node_count);
    for (int block = 0; block < search->graph.node_count; block++)
        if (next[block] != NO_NODE)
            id[next[block]] = NO_NODE;
    for (int block = 0, count = 0; block < search->graph.node_count; block++)
        id[block] = search_reached(search, block) && id[block] != NO_NODE ? count++ : NO_NODE;
    return id;
}

// A merged block has the name of its first part and the edges of its last.
static Function keep_survivors(Arena *arena, const Function *function, const Search *search,
                               const int *next)
{
    const int *id = number_survivors(arena, search, next);
    Block *blocks = ARENA_NEW(arena, Block, search->preorder.count);
    Edge *edges = ARENA_NEW(arena, Edge, function->graph.edge_count);
    int block_count = 0;
    int edge_count = 0;
    IntList chain = {0};
    for (int block = 0; block < function->block_count; block++) {
        if (id[block] == NO_NODE)
            continue;
        chain.count = 0;
        int last = block;
        for (int part = block; part != NO_NODE; last = part, part = next[part])
            LIST_ADD(arena, chain, part);
        blocks[block_count++] = merge_chain(arena, function, chain);

        Edges leaving = function_edges(function, last);
        for (int i = 0; i < leaving.count; i++) {
            Edge edge = leaving.items[i];
            edges[edge_count++] = (Edge){id[block], id[edge.to], edge.kind, edge.value, edge.label};
        }
    }
    return function_assemble(arena, function, blocks, block_count, edges, edge_count);
}

Function function_simplify(Arena *arena, const Function *function, unsigned steps)
{
    // Under handlers, a goto may be free to go only once its neighbours have gone.
    enum { MOST_ROUNDS = 8 };
    Function direct = *function;
    Search search = search_from(arena, &direct.graph, ENTRY_NODE);
    for (int round = 0, before = 0;
         steps & SIMPLIFY_GOTOS && round < MOST_ROUNDS && search.preorder.count != before;
         round++) {
        before = search.preorder.count;
        direct = bypass_gotos(arena, &direct, &search);
        search = search_from(arena, &direct.graph, ENTRY_NODE);
    }
    int *next = arena_ints(arena, direct.block_count, NO_NODE);
    for (int i = 0; i < search.preorder.count && (steps & SIMPLIFY_CHAINS); i++)
        next[search.preorder.items[i]] = next_in_chain(&direct, &search, search.preorder.items[i]);
    return keep_survivors(arena, &direct, &search, next);
}
