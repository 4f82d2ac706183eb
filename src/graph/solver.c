// The iterative solver. Procedure F is in procedure_f.c.
#include "graph/solver.h"

#include <string.h>

// A deep nest needs a pass for each level. A step is one word of a value crossing one edge, and the
// edge itself counts as several.
enum { MOST_STEPS = 1000000000, STEPS_PER_EDGE = 8 };

static int words_for(int fact_count)
{
    return (fact_count + BITS_PER_WORD - 1) / BITS_PER_WORD;
}

static BitSet *bitsets_over(Arena *arena, void *memory, int count, int word_count)
{
    uint64_t *words = memory;
    BitSet *sets = arena_uninitialized(arena, (size_t)count, sizeof(BitSet));
    for (int i = 0; i < count; i++, words += word_count)
        sets[i] = (BitSet){words, word_count};
    return sets;
}

BitSet *bitsets_new(Arena *arena, int count, int fact_count)
{
    int word_count = words_for(fact_count);
    uint64_t *words = ARENA_NEW(arena, uint64_t, (size_t)count * (size_t)word_count);
    return bitsets_over(arena, words, count, word_count);
}

bool transfer_apply(Transfer transfer, BitSet from, BitSet into)
{
    uint64_t added = 0;
    for (int i = 0; i < into.word_count; i++) {
        uint64_t arriving = transfer.gen.words[i] | (from.words[i] & ~transfer.kill.words[i]);
        added |= arriving & ~into.words[i];
        into.words[i] |= arriving;
    }
    return added != 0;
}

bool sets_fit(int64_t set_count, int fact_count, Error *error)
{
    int64_t set_bytes = (int64_t)sizeof(BitSet) + (fact_count + BITS_PER_WORD - 1) / 8;
    return set_count * set_bytes <= (int64_t)MOST_SET_MEBIBYTES << 20 ||
           FAIL(error, "the sets of its dataflow pass the limit of %d MiB", MOST_SET_MEBIBYTES);
}

// A node's turn is its place in a pass.
typedef struct {
    const LatticeProblem *problem;
    char *values;
    Digraph inputs;     // by node: the numbers of the edges that bring it facts
    const int *source;  // by edge: the node whose facts it carries
    Digraph dependents; // by node: the nodes that read its value
    BitSet stale;       // the turns of the nodes with an input that changed since their last turn
    const int *turn;    // by node
    int64_t steps;
} Solver;

static int node_at_turn(const LatticeProblem *problem, int turn)
{
    Nodes postorder = problem->search->postorder;
    return postorder.items[problem->direction == BACKWARD ? turn : postorder.count - 1 - turn];
}

static void index_edges(Arena *arena, Solver *solver)
{
    const Search *search = solver->problem->search;
    const Digraph *graph = &search->graph;
    bool forward = solver->problem->direction == FORWARD;
    int *source = ARENA_NEW(arena, int, graph->edge_count);
    Arc *inputs = ARENA_NEW(arena, Arc, graph->edge_count);
    int count = 0;
    for (int i = 0; i < search->preorder.count; i++) {
        int node = search->preorder.items[i];
        for (int edge = graph->first_edge[node]; edge < graph->first_edge[node + 1]; edge++) {
            source[edge] = forward ? node : graph->target[edge];
            inputs[count++] = (Arc){forward ? graph->target[edge] : node, edge};
        }
    }
    solver->source = source;
    solver->inputs = digraph_from_arcs(arena, graph->node_count, inputs, count);
    solver->dependents = forward ? *graph : search->predecessors;
}

static void *value_of(const Solver *solver, int node)
{
    return solver->values + (size_t)node * solver->problem->value_size;
}

static Solver solver_new(Arena *arena, const LatticeProblem *problem)
{
    const Search *search = problem->search;
    int *turn = arena_ints(arena, search->graph.node_count, NO_NODE);
    Solver solver = {
        .problem = problem,
        .values = arena_zeroed(arena, (size_t)search->graph.node_count * problem->value_size, 1),
        .stale = bitset_new(arena, search->postorder.count),
        .turn = turn};
    for (int i = 0; i < search->postorder.count; i++) {
        turn[node_at_turn(problem, i)] = i;
        bitset_add(solver.stale, i);
        if (problem->top)
            memcpy(value_of(&solver, node_at_turn(problem, i)), problem->top, problem->value_size);
    }
    index_edges(arena, &solver);
    return solver;
}

// Returns whether the node's value changed.
static bool update(Solver *solver, int node, bool is_first)
{
    const LatticeProblem *problem = solver->problem;
    void *value = value_of(solver, node);
    bool changed = is_first && problem->meet_seed(problem->context, node, value);
    Nodes edges = digraph_targets(&solver->inputs, node);
    for (int i = 0; i < edges.count; i++)
        changed |= problem->meet_edge(problem->context, edges.items[i],
                                      value_of(solver, solver->source[edges.items[i]]), value);
    Nodes dependents = changed ? digraph_targets(&solver->dependents, node) : (Nodes){0};
    for (int i = 0; i < dependents.count; i++)
        bitset_add(solver->stale, solver->turn[dependents.items[i]]);
    solver->steps +=
        (int64_t)(edges.count + 1) * ((int64_t)problem->value_size / 8 + STEPS_PER_EDGE);
    solver->steps += dependents.count;
    return changed;
}

// A pass skips the nodes that are not stale, whose turn would change nothing.
void *solve_lattice(Arena *arena, const LatticeProblem *problem, const Observer *observer,
                    Error *error)
{
    Solver solver = solver_new(arena, problem);
    for (int pass = 1, turn; (turn = bitset_next(solver.stale, 0)) >= 0; pass++) {
        for (; turn >= 0; turn = bitset_next(solver.stale, turn + 1)) {
            int node = node_at_turn(problem, turn);
            bitset_remove(solver.stale, turn);
            if (update(&solver, node, pass == 1) && observer)
                observer->changed(observer->context, pass, node, value_of(&solver, node));
            if (solver.steps > MOST_STEPS) {
                error_set(error, "in pass %d its dataflow passes the limit of %d steps", pass,
                          MOST_STEPS);
                return NULL;
            }
        }
    }
    return solver.values;
}

static bool meet_words(MeetOperator meet, uint64_t *word, uint64_t arriving)
{
    uint64_t before = *word;
    *word = meet == MEET_UNION ? before | arriving : before & arriving;
    return *word != before;
}

static bool meet_seed_set(const void *context, int node, void *value)
{
    const Problem *problem = context;
    BitSet seed = problem->seeds[node];
    bool changed = false;
    for (int i = 0; i < seed.word_count; i++)
        changed |= meet_words(problem->meet, (uint64_t *)value + i, seed.words[i]);
    return changed;
}

static bool meet_edge_set(const void *context, int edge, const void *from, void *value)
{
    const Problem *problem = context;
    Transfer transfer = problem->transfers[edge];
    const uint64_t *words = from;
    bool changed = false;
    for (int i = 0; i < transfer.gen.word_count; i++)
        changed |= meet_words(problem->meet, (uint64_t *)value + i,
                              transfer.gen.words[i] | (words[i] & ~transfer.kill.words[i]));
    return changed;
}

const BitSet *solve_by_iteration(Arena *arena, const Problem *problem, const Observer *observer,
                                 Error *error)
{
    BitSet top = bitset_full(arena, problem->fact_count);
    LatticeProblem lattice = {.search = problem->search,
                              .direction = problem->direction,
                              .value_size = (size_t)top.word_count * sizeof(uint64_t),
                              .top = problem->meet == MEET_INTERSECTION ? top.words : NULL,
                              .meet_seed = meet_seed_set,
                              .meet_edge = meet_edge_set,
                              .context = problem};
    uint64_t *words = solve_lattice(arena, &lattice, observer, error);
    return words ? bitsets_over(arena, words, problem->search->graph.node_count, top.word_count)
                 : NULL;
}
