// Slot by slot, walks backwards from each load to the stores that feed it, and joins what it meets
// in a union-find forest. The walk covers only the blocks where the slot is live.
#include "front/jvm/lift/webs.h"

enum { NONE = -1 };

// A load, store or iinc; or the start of the method, for one slot.
typedef struct {
    int position;
    int block;
    bool reads;
    bool writes;
    int previous; // the access to the same slot at the next lower position
    int parent;
    int start; // how far the walks from here got
    int end;
    int web;
} Access;

// What is known of a block for one slot; stale when that is not the slot at hand.
typedef struct {
    int slot;
    int last_access;
    int live_for; // an access that the slot's value on entry belongs with
    bool is_live_throughout;
} BlockState;

typedef struct {
    Arena *arena;
    const FlowGraph *flow;
    Webs *webs;
    LIST_OF(Access) accesses;
    IntList last_access; // by slot
    Digraph predecessors;
    Digraph protected_blocks; // by handler
    BlockState *blocks;
    IntList to_visit;
    int slot;
    int method_start; // its access
    size_t steps;
} Finder;

static int add_access(Finder *finder, Access access)
{
    access.parent = finder->accesses.count;
    access.start = access.end = access.position;
    access.web = NO_WEB;
    LIST_ADD(finder->arena, finder->accesses, access);
    return access.parent;
}

static void note_instruction(Finder *finder, const Instruction *instruction, int block,
                             int position)
{
    if (!instruction_has_slot(instruction))
        return;
    Action action = instruction_action(instruction);
    while (finder->last_access.count <= instruction->operand)
        LIST_ADD(finder->arena, finder->last_access, NONE);
    int *last = &finder->last_access.items[instruction->operand];
    *last =
        add_access(finder, (Access){.position = position,
                                    .block = block,
                                    .reads = action != ACTION_STORE,
                                    .writes = action == ACTION_STORE || action == ACTION_INCREMENT,
                                    .previous = *last});
}

static int list_accesses(Finder *finder)
{
    const FlowGraph *flow = finder->flow;
    int position = 0;
    for (int b = 0; b < flow->block_count; b++) {
        finder->webs->first_position[b] = position;
        for (int i = 0; i < flow->blocks[b].instruction_count; i++)
            note_instruction(finder, &flow->blocks[b].instructions[i], b, position++);
    }
    finder->webs->first_position[flow->block_count] = position;
    return position;
}

// A ret may return behind any jsr. An extra node stands between them, to keep the arcs few.
static void reverse_edges(Finder *finder)
{
    const FlowGraph *flow = finder->flow;
    Arena *arena = finder->arena;
    int returning = flow->block_count;
    ArcList normal = {0};
    ArcList exceptional = {0};
    for (int e = 0; e < flow->graph.edge_count; e++) {
        const Edge *edge = &flow->edges[e];
        ArcList *arcs = edge->kind == EDGE_EXCEPTION ? &exceptional : &normal;
        LIST_ADD(arena, *arcs, (Arc){edge->to, edge->from});
        if (edge->kind == EDGE_NEXT && flow_edge_of_kind(flow, edge->from, EDGE_JSR))
            LIST_ADD(arena, normal, (Arc){edge->to, returning});
    }
    for (int b = 0; b < flow->block_count; b++)
        if (block_last(&flow->blocks[b])->opcode == OP_RET)
            LIST_ADD(arena, normal, (Arc){returning, b});
    finder->predecessors = digraph_from_arcs(arena, returning + 1, normal.items, normal.count);
    finder->protected_blocks =
        digraph_from_arcs(arena, returning + 1, exceptional.items, exceptional.count);
    finder->blocks = ARENA_NEW(arena, BlockState, returning + 1);
    for (int b = 0; b <= returning; b++)
        finder->blocks[b].slot = NONE;
}

static BlockState *state_of(Finder *finder, int block)
{
    BlockState *state = &finder->blocks[block];
    if (state->slot != finder->slot)
        *state = (BlockState){finder->slot, NONE, NONE, false};
    return state;
}

static int root_of(Finder *finder, int access)
{
    Access *all = finder->accesses.items;
    while (all[access].parent != access)
        access = all[access].parent = all[all[access].parent].parent;
    return access;
}

static void join(Finder *finder, int a, int b)
{
    int root = root_of(finder, a);
    finder->accesses.items[root_of(finder, b)].parent = root;
}

static void feed(Finder *finder, int source, int load)
{
    finder->webs->is_read[finder->accesses.items[source].position] = true;
    join(finder, source, load);
}

// The access before this one in its block, or NONE.
static int previous_in_block(const Finder *finder, int access)
{
    const Access *all = finder->accesses.items;
    int previous = all[access].previous;
    return previous != NONE && all[previous].block == all[access].block ? previous : NONE;
}

static void stretch(Finder *finder, int load, int position)
{
    Access *access = &finder->accesses.items[load];
    access->start = position < access->start ? position : access->start;
    access->end = position > access->end ? position : access->end;
}

static void live_on_entry(Finder *finder, int block, int load)
{
    BlockState *state = state_of(finder, block);
    if (state->live_for != NONE) {
        join(finder, state->live_for, load);
        return;
    }
    state->live_for = load;
    LIST_ADD(finder->arena, finder->to_visit, block);
    if (block < finder->flow->block_count)
        stretch(finder, load, finder->webs->first_position[block]);
    if (block == ENTRY_NODE)
        join(finder, finder->method_start, load);
}

static void live_on_exit(Finder *finder, int block, int load)
{
    if (block < finder->flow->block_count)
        stretch(finder, load, finder->webs->first_position[block + 1] - 1);
    int last = state_of(finder, block)->last_access;
    if (last != NONE)
        feed(finder, last, load);
    else
        live_on_entry(finder, block, load);
}

static void live_throughout(Finder *finder, int block, int load)
{
    live_on_entry(finder, block, load);
    BlockState *state = state_of(finder, block);
    if (state->is_live_throughout)
        return;
    state->is_live_throughout = true;
    stretch(finder, load, finder->webs->first_position[block + 1] - 1);
    for (int a = state->last_access; a != NONE; a = previous_in_block(finder, a))
        feed(finder, a, load);
}

static void walk_back_from(Finder *finder, int load)
{
    int previous = previous_in_block(finder, load);
    if (previous != NONE) {
        feed(finder, previous, load);
        return;
    }
    live_on_entry(finder, finder->accesses.items[load].block, load);
    while (finder->to_visit.count > 0) {
        int block = finder->to_visit.items[--finder->to_visit.count];
        Nodes before = digraph_targets(&finder->predecessors, block);
        for (int i = 0; i < before.count; i++)
            live_on_exit(finder, before.items[i], load);
        Nodes covered = digraph_targets(&finder->protected_blocks, block);
        for (int i = 0; i < covered.count; i++)
            live_throughout(finder, covered.items[i], load);
        finder->steps += (size_t)before.count + (size_t)covered.count;
    }
}

static bool is_ever_written(const Finder *finder, int last)
{
    for (int a = last; a != NONE; a = finder->accesses.items[a].previous)
        if (finder->accesses.items[a].writes)
            return true;
    return false;
}

static void join_accesses(Finder *finder, int last)
{
    const Access *all = finder->accesses.items;
    if (!is_ever_written(finder, last)) {
        for (int a = last; a != NONE; a = all[a].previous)
            join(finder, finder->method_start, a);
        stretch(finder, last, finder->webs->first_position[finder->flow->block_count]);
        return;
    }
    if (!finder->blocks)
        reverse_edges(finder);
    for (int a = last; a != NONE; a = all[a].previous)
        if (state_of(finder, all[a].block)->last_access == NONE)
            state_of(finder, all[a].block)->last_access = a;
    for (int a = last; a != NONE; a = all[a].previous)
        if (all[a].reads)
            walk_back_from(finder, a);
}

static void add_to_web(Finder *finder, int index)
{
    Webs *webs = finder->webs;
    const Access *access = &finder->accesses.items[index];
    Access *root = &finder->accesses.items[root_of(finder, index)];
    if (root->web == NO_WEB) {
        bool is_argument = root->parent == root_of(finder, finder->method_start);
        root->web = webs->all.count;
        LIST_ADD(finder->arena, webs->all,
                 (Web){finder->slot, is_argument ? -1 : access->start, 0, 0, is_argument});
    }
    Web *web = &webs->all.items[root->web];
    web->start = access->start < web->start ? access->start : web->start;
    web->end = access->end > web->end ? access->end : web->end;
    web->store_count += access->writes;
    webs->web_at[access->position] = root->web;
}

bool webs_find(Arena *arena, const FlowGraph *flow, size_t most_steps, Webs *webs)
{
    *webs = (Webs){.first_position = ARENA_NEW(arena, int, flow->block_count + 1)};
    Finder finder = {.arena = arena, .flow = flow, .webs = webs};
    LIST_ADD(arena, finder.last_access, NONE);
    int position_count = list_accesses(&finder);
    webs->web_at = arena_ints(arena, position_count, NO_WEB);
    webs->is_read = ARENA_NEW(arena, bool, position_count);
    for (; finder.slot < finder.last_access.count && finder.steps <= most_steps; finder.slot++) {
        int last = finder.last_access.items[finder.slot];
        if (last == NONE)
            continue;
        finder.method_start = add_access(&finder, (Access){.previous = NONE});
        join_accesses(&finder, last);
        for (int a = last; a != NONE; a = finder.accesses.items[a].previous)
            add_to_web(&finder, a);
    }
    return finder.steps <= most_steps;
}
