// The forces are a flow and the positions its potentials, so this is Fulkerson's out-of-kilter
// method ("An Out-of-Kilter Method for Minimal-Cost Flow Problems", 1961). Springs are hooked in
// one by one. Each moves its `to` end, and whatever that drags along, until it is at rest or a
// chain of taut springs between its ends has taken up its whole force. A separation is a spring
// that pushes without limit and never pulls.
#include "layout/flow/springs.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "layout/flow/precedence.h"

enum { UNYIELDING = INT_MAX / 2 };

// In springs looked at.
enum { WORK_AT_START = 1000 * 1000, WORK_PER_SPRING = 30 };

// A column, and how far the moving end goes before it drags that column along.
typedef struct {
    int column;
    int slack;
    int age; // among equals the nearest comes first
} Contact;

struct Rack {
    Arena *arena;
    SpringList wanted;
    Spring *springs;  // one that is not hooked in has no force
    int *tension;     // by spring: from -push to pull
    Digraph touching; // each column's springs
    int *x;
    long work_left;

    // Of the search at hand, by column.
    int search;
    int *seen_in;
    int *slack;
    int *dragged_by; // a spring
    IntList dragged;
    LIST_OF(Contact) heap;
    int age;
};

static int *pack_columns(const Plan *plan)
{
    int count = plan->separations.count;
    const Separation *separations = plan->separations.items;
    Arc *arcs = ARENA_NEW(plan->arena, Arc, count);
    for (int i = 0; i < count; i++)
        arcs[i] = (Arc){separations[i].right, separations[i].left};
    Digraph to_the_left = digraph_from_arcs(plan->arena, plan->column_count, arcs, count);
    for (int i = 0; i < count; i++)
        arcs[i].to = i;
    Digraph holding = digraph_from_arcs(plan->arena, plan->column_count, arcs, count);

    const int *order = order_after_targets(plan->arena, &to_the_left, NULL);
    int *x = ARENA_NEW(plan->arena, int, plan->column_count);
    for (int i = 0; i < plan->column_count; i++) {
        Nodes own = digraph_targets(&holding, order[i]);
        for (int j = 0; j < own.count; j++) {
            const Separation *separation = &separations[own.items[j]];
            if (x[order[i]] < x[separation->left] + separation->distance)
                x[order[i]] = x[separation->left] + separation->distance;
        }
    }
    return x;
}

static bool comes_first(Contact a, Contact b)
{
    return a.slack != b.slack ? a.slack < b.slack : a.age < b.age;
}

static void heap_add(Rack *rack, Contact contact)
{
    int hole = rack->heap.count;
    LIST_ADD(rack->arena, rack->heap, contact);
    Contact *heap = rack->heap.items;
    for (; hole > 0 && comes_first(contact, heap[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = contact;
}

static Contact heap_take(Rack *rack)
{
    Contact *heap = rack->heap.items;
    Contact first = heap[0];
    int count = --rack->heap.count;
    int hole = 0;
    for (int child = 1; child < count; hole = child, child = 2 * child + 1) {
        if (child + 1 < count && comes_first(heap[child + 1], heap[child]))
            child++;
        if (!comes_first(heap[child], heap[count]))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = heap[count];
    return first;
}

static int stretch_of(const Rack *rack, const Spring *spring)
{
    return rack->x[spring->to] - rack->x[spring->from] - spring->length;
}

static int other_end(const Spring *spring, int column)
{
    return spring->to == column ? spring->from : spring->to;
}

// 1 if moving `column` in `direction` stretches the spring, else -1.
static int effect_on(const Spring *spring, int column, int direction)
{
    return spring->to == column ? direction : -direction;
}

// How much more force the spring can put up against such an effect.
static int reserve_of(const Rack *rack, int spring, int effect)
{
    return effect > 0 ? rack->springs[spring].pull - rack->tension[spring]
                      : rack->springs[spring].push + rack->tension[spring];
}

static void reach(Rack *rack, int column, int slack, int by)
{
    if (rack->seen_in[column] == rack->search && rack->slack[column] <= slack)
        return;
    rack->seen_in[column] = rack->search;
    rack->slack[column] = slack;
    rack->dragged_by[column] = by;
    heap_add(rack, (Contact){column, slack, rack->age++});
}

static void reach_neighbours(Rack *rack, Contact contact, int direction, int limit)
{
    Nodes touching = digraph_targets(&rack->touching, contact.column);
    for (int i = 0; i < touching.count; i++) {
        const Spring *spring = &rack->springs[touching.items[i]];
        int effect = effect_on(spring, contact.column, direction);
        if (reserve_of(rack, touching.items[i], effect) == 0)
            continue;
        int slack = contact.slack - effect * stretch_of(rack, spring);
        if (slack < limit)
            reach(rack, other_end(spring, contact.column), slack, touching.items[i]);
    }
}

typedef enum { MOVED_ALL_THE_WAY, MOVED_UNTIL_TAUT, MOVED_UNTIL_TIRED } Outcome;

// Dijkstra's search finds what is dragged along, until that would be the spring's other end.
static Outcome move(Rack *rack, const Spring *spring, int direction, int distance)
{
    Outcome outcome = MOVED_ALL_THE_WAY;
    rack->search++;
    rack->heap.count = rack->dragged.count = rack->age = 0;
    reach(rack, spring->to, 0, NONE);
    while (rack->heap.count > 0) {
        Contact contact = heap_take(rack);
        if (contact.slack > rack->slack[contact.column])
            continue;
        int work = digraph_targets(&rack->touching, contact.column).count;
        if (contact.column == spring->from || work > rack->work_left) {
            outcome = contact.column == spring->from ? MOVED_UNTIL_TAUT : MOVED_UNTIL_TIRED;
            distance = contact.slack;
            break;
        }
        rack->work_left -= work;
        LIST_ADD(rack->arena, rack->dragged, contact.column);
        reach_neighbours(rack, contact, direction, distance);
    }
    for (int i = 0; i < rack->dragged.count; i++) {
        int column = rack->dragged.items[i];
        rack->x[column] += direction * (distance - rack->slack[column]);
    }
    return outcome;
}

// Loads the taut chain with as much of `force` as its weakest spring bears, and returns that.
static int load_chain(Rack *rack, const Spring *hooked, int direction, int force)
{
    for (int pass = 0; pass < 2; pass++) {
        for (int column = hooked->from; column != hooked->to;) {
            int spring = rack->dragged_by[column];
            column = other_end(&rack->springs[spring], column);
            int effect = effect_on(&rack->springs[spring], column, direction);
            if (pass == 1)
                rack->tension[spring] += effect * force;
            else if (reserve_of(rack, spring, effect) < force)
                force = reserve_of(rack, spring, effect);
        }
    }
    return force;
}

static void hook_in(Rack *rack, int number, const Spring *spring)
{
    int direction = stretch_of(rack, spring) > 0 ? -1 : 1;
    int force = direction < 0 ? spring->pull : spring->push;
    int borne = 0;
    rack->work_left += WORK_PER_SPRING;
    while (spring->from != spring->to && borne < force && stretch_of(rack, spring) != 0) {
        Outcome outcome = move(rack, spring, direction, abs(stretch_of(rack, spring)));
        if (outcome == MOVED_UNTIL_TIRED)
            return;
        if (outcome == MOVED_UNTIL_TAUT)
            borne += load_chain(rack, spring, direction, force - borne);
    }
    rack->springs[number] = *spring;
    rack->tension[number] = -direction * borne;
}

static Digraph index_springs(const Plan *plan, const Spring *springs, int count)
{
    Arc *arcs = ARENA_NEW(plan->arena, Arc, 2 * count);
    for (int i = 0; i < count; i++) {
        arcs[i] = (Arc){springs[i].from, i};
        arcs[count + i] = (Arc){springs[i].to, i};
    }
    return digraph_from_arcs(plan->arena, plan->column_count, arcs, 2 * count);
}

Rack *rack_new(const Plan *plan, SpringList springs)
{
    Arena *arena = plan->arena;
    int count = springs.count + plan->separations.count;
    Rack *rack = ARENA_NEW(arena, Rack, 1);
    *rack = (Rack){arena,
                   springs,
                   .springs = ARENA_NEW(arena, Spring, count),
                   .tension = ARENA_NEW(arena, int, count),
                   .x = pack_columns(plan),
                   .seen_in = ARENA_NEW(arena, int, plan->column_count),
                   .slack = ARENA_NEW(arena, int, plan->column_count),
                   .dragged_by = ARENA_NEW(arena, int, plan->column_count)};
    for (int i = 0; i < springs.count; i++)
        rack->springs[i] = springs.items[i];
    for (int i = 0; i < plan->separations.count; i++) {
        Separation gap = plan->separations.items[i];
        rack->springs[springs.count + i] =
            (Spring){gap.left, gap.right, gap.distance, UNYIELDING, 0};
    }
    rack->touching = index_springs(plan, rack->springs, count);
    return rack;
}

const int *rack_relax(Rack *rack)
{
    rack->work_left = WORK_AT_START;
    memset(rack->tension, 0, (size_t)rack->touching.edge_count / 2 * sizeof(int));
    for (int i = 0; i < rack->wanted.count; i++)
        rack->springs[i].push = rack->springs[i].pull = 0;
    for (int i = 0; i < rack->wanted.count; i++)
        hook_in(rack, i, &rack->wanted.items[i]);
    return rack->x;
}
