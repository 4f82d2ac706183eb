// --simplify: first edges bypass the gotos, then the blocks that are still reached merge in chains.
#include <string.h>

#include "base/buffer.h"
#include "base/textmap.h"
#include "graph/search.h"
#include "ir/transform.h"

static bool holds_only_goto(const Block *block)
{
    return block->instruction_count == 1 && instruction_action(block_last(block)) == ACTION_GOTO;
}

static int first_target(const FlowGraph *flow, int block)
{
    return flow_edges(flow, block).items[0].to;
}

enum { END_UNKNOWN = -1, END_ON_TRAIL = -2 };

// Follows the gotos from `block` until their end is known or they close a cycle, and settles every
// block on the way. `trail` is room for that way.
static void follow_gotos(const FlowGraph *flow, int block, int *end, int *trail)
{
    int length = 0;
    for (; end[block] == END_UNKNOWN; block = first_target(flow, block)) {
        end[block] = END_ON_TRAIL;
        trail[length++] = block;
    }
    while (length > 0) {
        int last = trail[--length];
        bool on_cycle = end[block] == END_ON_TRAIL;
        bool stays = on_cycle || last == ENTRY_NODE || block_is_catch(&flow->blocks[last]);
        end[last] = stays ? last : end[first_target(flow, last)];
    }
}

static FlowGraph bypass_gotos(Arena *arena, const FlowGraph *flow)
{
    int *end = ARENA_NEW(arena, int, flow->block_count);
    int *trail = ARENA_NEW(arena, int, flow->block_count);
    for (int block = 0; block < flow->block_count; block++)
        end[block] = holds_only_goto(&flow->blocks[block]) ? END_UNKNOWN : block;
    for (int block = 0; block < flow->block_count; block++)
        follow_gotos(flow, block, end, trail);

    Edge *edges = ARENA_NEW(arena, Edge, flow->graph.edge_count);
    for (int i = 0; i < flow->graph.edge_count; i++) {
        edges[i] = flow->edges[i];
        edges[i].to = end[edges[i].to];
    }
    return flow_assemble(arena, flow->code, flow->blocks, flow->block_count, edges,
                         flow->graph.edge_count);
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

static Edges exception_edges(const FlowGraph *flow, int block)
{
    Edges edges = flow_edges(flow, block);
    while (edges.count > 0 && edges.items[0].kind != EDGE_EXCEPTION)
        edges = (Edges){edges.items + 1, edges.count - 1};
    return edges;
}

// The block that merges into this one, or NO_NODE. A branch with two edges to one block still has
// two successors, and a subroutine is never merged into its call.
static int next_in_chain(const FlowGraph *flow, const Search *search, int block)
{
    Edges edges = flow_edges(flow, block);
    Edges exceptional = exception_edges(flow, block);
    if (edges.count - exceptional.count != 1 || edges.items[0].kind == EDGE_JSR)
        return NO_NODE;
    int next = edges.items[0].to;
    bool merges = next != ENTRY_NODE && !block_is_catch(&flow->blocks[next]) &&
                  digraph_targets(&search->predecessors, next).count == 1 &&
                  same_exception_edges(exceptional, exception_edges(flow, next));
    return merges ? next : NO_NODE;
}

static void join_instructions(Arena *arena, const FlowGraph *flow, IntList chain, Block *merged)
{
    int count = 0;
    for (int i = 0; i < chain.count; i++)
        count += flow->blocks[chain.items[i]].instruction_count;
    Instruction *instructions = ARENA_NEW(arena, Instruction, count);
    merged->instructions = instructions;
    merged->instruction_count = count;
    for (int i = 0; i < chain.count; i++) {
        const Block *part = &flow->blocks[chain.items[i]];
        memcpy(instructions, part->instructions,
               (size_t)part->instruction_count * sizeof(Instruction));
        instructions += part->instruction_count;
    }
}

// The chain uses what a part uses before an earlier part defines it. Its label has the label of
// each part, or else its name.
static const DigraphNode *join_nodes(Arena *arena, const FlowGraph *flow, IntList chain)
{
    DigraphNode *merged = ARENA_NEW(arena, DigraphNode, 1);
    TextMap used = {0};
    TextMap defined = {0};
    Buffer label = {0};
    for (int i = 0; i < chain.count; i++) {
        const Block *part = &flow->blocks[chain.items[i]];
        if (i > 0)
            buffer_add_char(&label, '\n');
        buffer_add_text(&label, part->node->label.length > 0 ? part->node->label : part->name);
        for (int k = 0; k < part->node->uses.count; k++) {
            Text name = part->node->uses.items[k];
            if (textmap_get(&defined, name) == TEXTMAP_ABSENT &&
                textmap_intern(&used, arena, name) == merged->uses.count)
                LIST_ADD(arena, merged->uses, name);
        }
        for (int k = 0; k < part->node->definitions.count; k++) {
            Text name = part->node->definitions.items[k];
            if (textmap_intern(&defined, arena, name) == merged->definitions.count)
                LIST_ADD(arena, merged->definitions, name);
        }
    }
    merged->label = buffer_finish(&label, arena);
    return merged;
}

static Block merge_chain(Arena *arena, const FlowGraph *flow, IntList chain)
{
    Block merged = flow->blocks[chain.items[0]];
    if (chain.count > 1 && flow->code)
        join_instructions(arena, flow, chain, &merged);
    else if (chain.count > 1)
        merged.node = join_nodes(arena, flow, chain);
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
static FlowGraph keep_survivors(Arena *arena, const FlowGraph *flow, const Search *search,
                                const int *next)
{
    const int *id = number_survivors(arena, search, next);
    Block *blocks = ARENA_NEW(arena, Block, search->preorder.count);
    Edge *edges = ARENA_NEW(arena, Edge, flow->graph.edge_count);
    int block_count = 0;
    int edge_count = 0;
    IntList chain = {0};
    for (int block = 0; block < flow->block_count; block++) {
        if (id[block] == NO_NODE)
            continue;
        chain.count = 0;
        int last = block;
        for (int part = block; part != NO_NODE; last = part, part = next[part])
            LIST_ADD(arena, chain, part);
        blocks[block_count++] = merge_chain(arena, flow, chain);

        Edges leaving = flow_edges(flow, last);
        for (int i = 0; i < leaving.count; i++) {
            Edge edge = leaving.items[i];
            edges[edge_count++] = (Edge){id[block], id[edge.to], edge.kind, edge.value, edge.label};
        }
    }
    return flow_assemble(arena, flow->code, blocks, block_count, edges, edge_count);
}

FlowGraph flow_simplify(Arena *arena, const FlowGraph *flow, unsigned steps)
{
    FlowGraph direct = steps & SIMPLIFY_GOTOS ? bypass_gotos(arena, flow) : *flow;
    Search search = search_from(arena, &direct.graph, ENTRY_NODE);
    int *next = arena_ints(arena, direct.block_count, NO_NODE);
    for (int i = 0; i < search.preorder.count && (steps & SIMPLIFY_CHAINS); i++)
        next[search.preorder.items[i]] = next_in_chain(&direct, &search, search.preorder.items[i]);
    return keep_survivors(arena, &direct, &search, next);
}
