// Each graph becomes an automaton that spells its traces. The two are run side by side on every
// trace, and a pair of state sets is followed only once, so the length needs no bound.
#include <stdlib.h>

#include "base/textmap.h"
#include "check.h"
#include "flow_samples.h"
#include "naive.h"

enum { SILENT = -1, FIRST_OUTCOME = 1 << 16 };

typedef struct {
    int64_t symbol; // a pc, the outcome of a branch, or SILENT
    int to;
} Move;

typedef LIST_OF(Move) Moves;

// Both automata share these states.
typedef struct {
    Arena *arena;
    LIST_OF(Moves) states;
} Machine;

static int add_state(Machine *machine)
{
    LIST_ADD(machine->arena, machine->states, (Moves){0});
    return machine->states.count - 1;
}

static void add_move(Machine *machine, int from, int64_t symbol, int to)
{
    LIST_ADD(machine->arena, machine->states.items[from], (Move){symbol, to});
}

static IntList symbols_of(Arena *arena, const Function *flow, int block)
{
    IntList symbols = {0};
    Instructions instructions = instructions_of(arena, flow, block);
    for (int i = 0; i < instructions.count; i++)
        if (instruction_action(&instructions.items[i]) != ACTION_GOTO)
            LIST_ADD(arena, symbols, instructions.items[i].pc);
    for (int part = 0; node_of_part(flow, block, part); part++)
        LIST_ADD(arena, symbols,
                 (int)strtol(node_of_part(flow, block, part)->label.bytes, NULL, 10));
    return symbols;
}

static int64_t outcome_of(const Edge *edge)
{
    if (edge->kind == EDGE_EXCEPTION)
        return FIRST_OUTCOME + EDGE_EXCEPTION + (int64_t)(text_hash(edge->label) >> 24 << 8);
    bool is_choice = edge->kind == EDGE_TRUE || edge->kind == EDGE_FALSE || edge->kind == EDGE_CASE;
    return is_choice ? FIRST_OUTCOME + edge->kind + ((int64_t)(uint32_t)edge->value << 8) : SILENT;
}

static void add_edge_moves(Machine *machine, int state, Edges edges, bool exceptional, int entry)
{
    for (int i = 0; i < edges.count; i++)
        if ((edges.items[i].kind == EDGE_EXCEPTION) == exceptional)
            add_move(machine, state, outcome_of(&edges.items[i]), entry + edges.items[i].to);
}

// Returns the first state.
static int add_automaton(Machine *machine, const Function *flow)
{
    int entry = add_state(machine);
    for (int block = 1; block < flow->block_count; block++)
        add_state(machine);
    for (int block = 0; block < flow->block_count; block++) {
        IntList symbols = symbols_of(machine->arena, flow, block);
        int state = entry + block;
        for (int i = 0; i < symbols.count; i++) {
            int next = add_state(machine);
            add_edge_moves(machine, state, function_edges(flow, block), true, entry);
            add_move(machine, state, symbols.items[i], next);
            state = next;
        }
        add_edge_moves(machine, state, function_edges(flow, block), false, entry);
    }
    return entry;
}

static void enter(const Machine *machine, IntList *states, int state)
{
    for (int i = 0; i < states->count; i++)
        if (states->items[i] == state)
            return;
    LIST_ADD(machine->arena, *states, state);
    Moves moves = machine->states.items[state];
    for (int i = 0; i < moves.count; i++)
        if (moves.items[i].symbol == SILENT)
            enter(machine, states, moves.items[i].to);
}

static int compare_states(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

// Ascending, so the first automaton's states come first.
static IntList states_after(const Machine *machine, IntList states, int64_t symbol)
{
    IntList next = {0};
    for (int i = 0; i < states.count; i++) {
        Moves moves = machine->states.items[states.items[i]];
        for (int k = 0; k < moves.count; k++)
            if (moves.items[k].symbol == symbol)
                enter(machine, &next, moves.items[k].to);
    }
    CHECK(next.count > 0);
    qsort(next.items, (size_t)next.count, sizeof(int), compare_states);
    return next;
}

void check_same_traces(Arena *arena, const Function *a, const Function *b)
{
    Machine machine = {.arena = arena};
    IntList start = {0};
    enter(&machine, &start, add_automaton(&machine, a));
    int second = add_automaton(&machine, b);
    enter(&machine, &start, second);

    TextMap seen = {0};
    LIST_OF(IntList) pending = {0};
    LIST_ADD(arena, pending, start);
    while (pending.count > 0) {
        IntList states = pending.items[--pending.count];
        for (int i = 0; i < states.count; i++) {
            Moves moves = machine.states.items[states.items[i]];
            for (int k = 0; k < moves.count; k++) {
                if (moves.items[k].symbol == SILENT)
                    continue;
                IntList next = states_after(&machine, states, moves.items[k].symbol);
                CHECK(next.items[0] < second && next.items[next.count - 1] >= second);
                int known = seen.count;
                Text key = {(const char *)next.items, (size_t)next.count * sizeof(int)};
                if (textmap_intern(&seen, arena, key) == known)
                    LIST_ADD(arena, pending, next);
            }
        }
    }
}
