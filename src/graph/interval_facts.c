#include "graph/interval_facts.h"

enum { IS_LATCH = 1 << 0, IS_EXIT = 1 << 1, IS_ARTICULATION = 1 << 2, IS_IN_REGION = 1 << 3 };

typedef struct {
    const Search *search;
    const DominatorTree *dominators;
    const Partition *partition;
    unsigned *roles;      // by node
    int *exits_dominated; // by node, within its interval
} RoleFinder;

static unsigned roles_by_successors(const RoleFinder *finder, int header, int node)
{
    const int *interval_of = finder->partition->interval_of_node;
    Nodes targets = digraph_targets(&finder->search->graph, node);
    unsigned roles = targets.count == 0 ? IS_EXIT : 0;
    for (int i = 0; i < targets.count; i++) {
        if (targets.items[i] == header)
            roles |= IS_LATCH | IS_IN_REGION;
        if (interval_of[targets.items[i]] != interval_of[node])
            roles |= IS_EXIT;
    }
    return roles;
}

// Procedure C intersects the exits' back dominator lists. Counting the exits below each node of the
// dominator tree finds the same nodes without building the lists.
static void mark_articulation(RoleFinder *finder, Nodes members, int exit_count)
{
    for (int i = members.count - 1; i >= 0 && exit_count > 0; i--) {
        int node = members.items[i];
        if (finder->roles[node] & IS_EXIT)
            finder->exits_dominated[node]++;
        if (finder->exits_dominated[node] == exit_count)
            finder->roles[node] |= IS_ARTICULATION;
        if (i > 0)
            finder->exits_dominated[finder->dominators->parent[node]] +=
                finder->exits_dominated[node];
    }
}

// Procedure E', which marks backwards from the latches and so needs no lists either.
static void mark_region(RoleFinder *finder, Nodes members)
{
    for (int i = members.count - 1; i > 0; i--) {
        if (!(finder->roles[members.items[i]] & IS_IN_REGION))
            continue;
        Nodes predecessors = digraph_targets(&finder->search->predecessors, members.items[i]);
        for (int k = 0; k < predecessors.count; k++)
            finder->roles[predecessors.items[k]] |= IS_IN_REGION;
    }
}

static Nodes members_with_role(Arena *arena, const RoleFinder *finder, Nodes members, unsigned role)
{
    IntList chosen = {0};
    for (int i = 0; i < members.count; i++)
        if (finder->roles[members.items[i]] & role)
            LIST_ADD(arena, chosen, members.items[i]);
    return (Nodes){chosen.items, chosen.count};
}

static IntervalFacts find_facts(Arena *arena, RoleFinder *finder, Nodes members)
{
    for (int i = 0; i < members.count; i++)
        finder->roles[members.items[i]] =
            roles_by_successors(finder, members.items[0], members.items[i]);
    Nodes exits = members_with_role(arena, finder, members, IS_EXIT);
    mark_articulation(finder, members, exits.count);
    mark_region(finder, members);
    return (IntervalFacts){
        .latches = members_with_role(arena, finder, members, IS_LATCH),
        .exits = exits,
        .articulation = members_with_role(arena, finder, members, IS_ARTICULATION),
        .region = members_with_role(arena, finder, members, IS_IN_REGION),
        .two_terminal = exits.count == 1,
    };
}

const IntervalFacts *interval_facts_find(Arena *arena, const Search *search,
                                         const DominatorTree *dominators,
                                         const Partition *first_order)
{
    int node_count = search->graph.node_count;
    RoleFinder finder = {search, dominators, first_order, ARENA_NEW(arena, unsigned, node_count),
                         ARENA_NEW(arena, int, node_count)};
    IntervalFacts *facts = ARENA_NEW(arena, IntervalFacts, first_order->count);
    for (int i = 0; i < first_order->count; i++)
        facts[i] = find_facts(arena, &finder, first_order->intervals[i].members);
    return facts;
}

typedef enum { MEET_BY_INTERSECTION, MEET_BY_UNION } Meet;

// Procedures B and D differ only in how the predecessors meet: each of them brings itself and its
// own list.
static void fill_table(Arena *arena, const Search *search, const int *place, Nodes members,
                       Meet meet, BitSet *table)
{
    BitSet term = bitset_new(arena, members.count);
    table[members.items[0]] = bitset_new(arena, members.count);
    for (int i = 1; i < members.count; i++) {
        BitSet list = table[members.items[i]] = bitset_new(arena, members.count);
        Nodes predecessors = digraph_targets(&search->predecessors, members.items[i]);
        for (int k = 0; k < predecessors.count; k++) {
            bitset_copy(term, table[predecessors.items[k]]);
            bitset_add(term, place[predecessors.items[k]]);
            if (k == 0 || meet == MEET_BY_UNION)
                bitset_unite(list, term);
            else
                bitset_intersect(list, term);
        }
    }
}

IntervalTables interval_tables_find(Arena *arena, const Search *search,
                                    const Partition *first_order)
{
    int node_count = search->graph.node_count;
    int *place = arena_ints(arena, node_count, NO_NODE);
    BitSet *back_dominators = ARENA_NEW(arena, BitSet, node_count);
    BitSet *local_predecessors = ARENA_NEW(arena, BitSet, node_count);
    for (int interval = 0; interval < first_order->count; interval++) {
        Nodes members = first_order->intervals[interval].members;
        for (int i = 0; i < members.count; i++)
            place[members.items[i]] = i;
        fill_table(arena, search, place, members, MEET_BY_INTERSECTION, back_dominators);
        fill_table(arena, search, place, members, MEET_BY_UNION, local_predecessors);
    }
    return (IntervalTables){place, back_dominators, local_predecessors};
}
