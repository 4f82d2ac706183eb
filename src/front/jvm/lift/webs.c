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
} SlotAccess;

// What is known of a block for one slot; stale when that is not the slot at hand.
typedef struct {
    int slot;
    int last_access;
    int live_for; // an access that the slot's value on entry belongs with
    bool is_live_throughout;
} BlockState;

typedef struct {
    Arena *arena;
    const Function *function;
    const Instructions *code; // by block
    Webs *webs;
    LIST_OF(SlotAccess) accesses;
    IntList last_access; // by slot
    Digraph predecessors;
    Digraph protected_blocks; // by handler
    BlockState *blocks;
    IntList to_visit;
    int slot;
    int method_start; // its access
    size_t steps;
} WebFinder;

static int add_access(WebFinder *finder, SlotAccess access)
{
    access.parent = finder->accesses.count;
    access.start = access.end = access.position;
    access.web = NO_WEB;
    LIST_ADD(finder->arena, finder->accesses, access);
    return access.parent;
}

static void note_instruction(WebFinder *finder, const Instruction *instruction, int block,
                             int position)
{
    if (!instruction_has_slot(instruction))
        return;
    Action action = instruction_action(instruction);
    while (finder->last_access.count <= instruction->operand)
        LIST_ADD(finder->arena, finder->last_access, NONE);
    int *last = &finder->last_access.items[instruction->operand];
    *last = add_access(finder,
                       (SlotAccess){.position = position,
                                    .block = block,
                                    .reads = action != ACTION_STORE,
                                    .writes = action == ACTION_STORE || action == ACTION_INCREMENT,
                                    .previous = *last});
}

static int list_accesses(WebFinder *finder)
{
    const Function *function = finder->function;
    int position = 0;
    for (int b = 0; b < function->block_count; b++) {
        finder->webs->first_position[b] = position;
        for (int i = 0; i < finder->code[b].count; i++)
            note_instruction(finder, &finder->code[b].items[i], b, position++);
    }
    finder->webs->first_position[function->block_count] = position;
    return position;
}

static void reverse_edges(WebFinder *finder)
{
    Arena *arena = finder->arena;
    Digraph graph = function_with_returns(arena, finder->function);
    ArcList normal = {0};
    ArcList exceptional = {0};
    for (int node = 0; node < graph.node_count; node++) {
        Nodes targets = digraph_targets(&graph, node);
        for (int i = 0; i < targets.count; i++) {
            ArcList *arcs =
                function_is_exception_edge(finder->function, node, i) ? &exceptional : &normal;
            LIST_ADD(arena, *arcs, (Arc){targets.items[i], node});
        }
    }
    finder->predecessors = digraph_from_arcs(arena, graph.node_count, normal.items, normal.count);
    finder->protected_blocks =
        digraph_from_arcs(arena, graph.node_count, exceptional.items, exceptional.count);
    finder->blocks = ARENA_NEW(arena, BlockState, graph.node_count);
    for (int b = 0; b < graph.node_count; b++)
        finder->blocks[b].slot = NONE;
}

static BlockState *state_of(WebFinder *finder, int block)
{
    BlockState *state = &finder->blocks[block];
    if (state->slot != finder->slot)
        *state = (BlockState){finder->slot, NONE, NONE, false};
    return state;
}

static int root_of(WebFinder *finder, int access)
{
    SlotAccess *all = finder->accesses.items;
    while (all[access].parent != access)
        access = all[access].parent = all[all[access].parent].parent;
    return access;
}

static void join(WebFinder *finder, int a, int b)
{
    int root = root_of(finder, a);
    finder->accesses.items[root_of(finder, b)].parent = root;
}

static void feed(WebFinder *finder, int source, int load)
{
    finder->webs->is_read[finder->accesses.items[source].position] = true;
    join(finder, source, load);
}

// The access before this one in its block, or NONE.
static int previous_in_block(const WebFinder *finder, int access)
{
    const SlotAccess *all = finder->accesses.items;
    int previous = all[access].previous;
    return previous != NONE && all[previous].block == all[access].block ? previous : NONE;
}

static void stretch(WebFinder *finder, int load, int position)
{
    SlotAccess *access = &finder->accesses.items[load];
    access->start = position < access->start ? position : access->start;
    access->end = position > access->end ? position : access->end;
}

static void live_on_entry(WebFinder *finder, int block, int load)
{
    BlockState *state = state_of(finder, block);
    if (state->live_for != NONE) {
        join(finder, state->live_for, load);
        return;
    }
    state->live_for = load;
    LIST_ADD(finder->arena, finder->to_visit, block);
    if (block < finder->function->block_count)
        stretch(finder, load, finder->webs->first_position[block]);
    if (block == ENTRY_NODE)
        join(finder, finder->method_start, load);
}

static void live_on_exit(WebFinder *finder, int block, int load)
{
    if (block < finder->function->block_count)
        stretch(finder, load, finder->webs->first_position[block + 1] - 1);
    int last = state_of(finder, block)->last_access;
    if (last != NONE)
        feed(finder, last, load);
    else
        live_on_entry(finder, block, load);
}

static void live_throughout(WebFinder *finder, int block, int load)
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

static void walk_back_from(WebFinder *finder, int load)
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

static bool is_ever_written(const WebFinder *finder, int last)
{
    for (int a = last; a != NONE; a = finder->accesses.items[a].previous)
        if (finder->accesses.items[a].writes)
            return true;
    return false;
}

static void join_accesses(WebFinder *finder, int last)
{
    const SlotAccess *all = finder->accesses.items;
    if (!is_ever_written(finder, last)) {
        for (int a = last; a != NONE; a = all[a].previous)
            join(finder, finder->method_start, a);
        stretch(finder, last, finder->webs->first_position[finder->function->block_count]);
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

static void add_to_web(WebFinder *finder, int index)
{
    Webs *webs = finder->webs;
    const SlotAccess *access = &finder->accesses.items[index];
    SlotAccess *root = &finder->accesses.items[root_of(finder, index)];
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

bool webs_find(Arena *arena, const Function *function, const Instructions *blocks,
               size_t most_steps, Webs *webs)
{
    *webs = (Webs){.first_position = ARENA_NEW(arena, int, function->block_count + 1)};
    WebFinder finder = {.arena = arena, .function = function, .code = blocks, .webs = webs};
    LIST_ADD(arena, finder.last_access, NONE);
    int position_count = list_accesses(&finder);
    webs->web_at = arena_ints(arena, position_count, NO_WEB);
    webs->is_read = ARENA_NEW(arena, bool, position_count);
    for (; finder.slot < finder.last_access.count && finder.steps <= most_steps; finder.slot++) {
        int last = finder.last_access.items[finder.slot];
        if (last == NONE)
            continue;
        finder.method_start = add_access(&finder, (SlotAccess){.previous = NONE});
        join_accesses(&finder, last);
        for (int a = last; a != NONE; a = finder.accesses.items[a].previous)
            add_to_web(&finder, a);
    }
    return finder.steps <= most_steps;
}
