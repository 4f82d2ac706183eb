// The program's dual is a minimum-cost flow: the springs' tensions are the flow, and the positions
// its potentials. At the optimum the tensions on each column cancel, and a spring that is not at
// rest exerts its whole force.
//
// We get there by Fulkerson's out-of-kilter method ("An Out-of-Kilter Method for Minimal-Cost Flow
// Problems", 1961). Springs are inserted one by one. Each moves its `to` end, and whatever that
// drags along, until it is at rest or a chain of taut springs between its ends has taken up its
// whole force. A separation is a spring that pushes without limit and never pulls. So the
// separations hold throughout, and the work can stop at any time.
#include "layout/flow/springs.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "layout/flow/topological.h"

enum { UNYIELDING = INT_MAX / 2 };

// In springs looked at.
enum { WORK_AT_START = 1000 * 1000, WORK_PER_SPRING = 30 };

// A column, and how far the moving end goes before it drags that column along.
typedef struct {
    int column;
    int slack;
    int age; // among equals the nearest comes first
} Contact;

struct SpringSolver {
    Arena *arena;
    SpringList wanted;
    Spring *springs;  // one that is not yet inserted has no force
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
    // Most contacts are taut: they have the slack of the last one taken, and need no sorting.
    int last_slack;
    IntList taut;
    int taut_taken;
};

int *pack_columns(Arena *arena, const Plan *plan)
{
    int count = plan->separations.count;
    const Separation *separations = plan->separations.items;
    Arc *arcs = ARENA_NEW(arena, Arc, count);
    for (int i = 0; i < count; i++)
        arcs[i] = (Arc){separations[i].right, separations[i].left};
    Digraph to_the_left = digraph_from_arcs(arena, plan->column_count, arcs, count);
    for (int i = 0; i < count; i++)
        arcs[i].to = i;
    Digraph holding = digraph_from_arcs(arena, plan->column_count, arcs, count);

    const int *order = order_after_targets(arena, &to_the_left, NULL);
    int *x = ARENA_NEW(arena, int, plan->column_count);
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

static void heap_add(SpringSolver *solver, Contact contact)
{
    int hole = solver->heap.count;
    LIST_ADD(solver->arena, solver->heap, contact);
    Contact *heap = solver->heap.items;
    for (; hole > 0 && comes_first(contact, heap[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap[hole] = heap[(hole - 1) / 2];
    heap[hole] = contact;
}

static Contact heap_take(SpringSolver *solver)
{
    Contact *heap = solver->heap.items;
    Contact first = heap[0];
    int count = --solver->heap.count;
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

static int stretch_of(const SpringSolver *solver, const Spring *spring)
{
    return solver->x[spring->to] - solver->x[spring->from] - spring->length;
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
static int reserve_of(const SpringSolver *solver, int spring, int effect)
{
    return effect > 0 ? solver->springs[spring].pull - solver->tension[spring]
                      : solver->springs[spring].push + solver->tension[spring];
}

static void reach(SpringSolver *solver, int column, int slack, int by)
{
    if (solver->seen_in[column] == solver->search && solver->slack[column] <= slack)
        return;
    solver->seen_in[column] = solver->search;
    solver->slack[column] = slack;
    solver->dragged_by[column] = by;
    if (slack == solver->last_slack)
        LIST_ADD(solver->arena, solver->taut, column);
    else
        heap_add(solver, (Contact){column, slack, solver->age++});
}

static Contact take_contact(SpringSolver *solver)
{
    bool is_older = solver->heap.count > 0 && solver->heap.items[0].slack == solver->last_slack;
    if (!is_older && solver->taut_taken < solver->taut.count)
        return (Contact){solver->taut.items[solver->taut_taken++], solver->last_slack, 0};
    solver->last_slack = solver->heap.items[0].slack;
    return heap_take(solver);
}

static void reach_neighbours(SpringSolver *solver, Contact contact, int direction, int limit)
{
    Nodes touching = digraph_targets(&solver->touching, contact.column);
    for (int i = 0; i < touching.count; i++) {
        const Spring *spring = &solver->springs[touching.items[i]];
        int effect = effect_on(spring, contact.column, direction);
        if (reserve_of(solver, touching.items[i], effect) == 0)
            continue;
        int slack = contact.slack - effect * stretch_of(solver, spring);
        if (slack < limit)
            reach(solver, other_end(spring, contact.column), slack, touching.items[i]);
    }
}

typedef enum { MOVED_ALL_THE_WAY, MOVED_UNTIL_TAUT, MOVED_UNTIL_WORK_LIMIT } MoveResult;

// Dijkstra's search finds what is dragged along, until that would be the spring's other end.
static MoveResult move(SpringSolver *solver, const Spring *spring, int direction, int distance)
{
    MoveResult result = MOVED_ALL_THE_WAY;
    solver->search++;
    solver->heap.count = solver->dragged.count = solver->age = 0;
    solver->taut.count = solver->taut_taken = solver->last_slack = 0;
    reach(solver, spring->to, 0, NONE);
    while (solver->heap.count > 0 || solver->taut_taken < solver->taut.count) {
        Contact contact = take_contact(solver);
        if (contact.slack > solver->slack[contact.column])
            continue;
        int work = digraph_targets(&solver->touching, contact.column).count;
        if (contact.column == spring->from || work > solver->work_left) {
            result = contact.column == spring->from ? MOVED_UNTIL_TAUT : MOVED_UNTIL_WORK_LIMIT;
            distance = contact.slack;
            break;
        }
        solver->work_left -= work;
        LIST_ADD(solver->arena, solver->dragged, contact.column);
        reach_neighbours(solver, contact, direction, distance);
    }
    for (int i = 0; i < solver->dragged.count; i++) {
        int column = solver->dragged.items[i];
        solver->x[column] += direction * (distance - solver->slack[column]);
    }
    return result;
}

// Loads the taut chain with as much of `force` as its weakest spring bears, and returns that.
static int load_chain(SpringSolver *solver, const Spring *inserted, int direction, int force)
{
    for (int pass = 0; pass < 2; pass++) {
        for (int column = inserted->from; column != inserted->to;) {
            int spring = solver->dragged_by[column];
            column = other_end(&solver->springs[spring], column);
            int effect = effect_on(&solver->springs[spring], column, direction);
            if (pass == 1)
                solver->tension[spring] += effect * force;
            else if (reserve_of(solver, spring, effect) < force)
                force = reserve_of(solver, spring, effect);
        }
    }
    return force;
}

static void insert_spring(SpringSolver *solver, int number, const Spring *spring)
{
    int direction = stretch_of(solver, spring) > 0 ? -1 : 1;
    int force = direction < 0 ? spring->pull : spring->push;
    int borne = 0;
    solver->work_left += WORK_PER_SPRING;
    while (spring->from != spring->to && borne < force && stretch_of(solver, spring) != 0) {
        MoveResult result = move(solver, spring, direction, abs(stretch_of(solver, spring)));
        if (result == MOVED_UNTIL_WORK_LIMIT)
            return;
        if (result == MOVED_UNTIL_TAUT)
            borne += load_chain(solver, spring, direction, force - borne);
    }
    solver->springs[number] = *spring;
    solver->tension[number] = -direction * borne;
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

SpringSolver *spring_solver_new(const Plan *plan, SpringList springs)
{
    Arena *arena = plan->arena;
    int count = springs.count + plan->separations.count;
    SpringSolver *solver = ARENA_NEW(arena, SpringSolver, 1);
    *solver = (SpringSolver){arena,
                             springs,
                             .springs = ARENA_NEW(arena, Spring, count),
                             .tension = ARENA_NEW(arena, int, count),
                             .x = pack_columns(arena, plan),
                             .seen_in = ARENA_NEW(arena, int, plan->column_count),
                             .slack = ARENA_NEW(arena, int, plan->column_count),
                             .dragged_by = ARENA_NEW(arena, int, plan->column_count)};
    for (int i = 0; i < springs.count; i++)
        solver->springs[i] = springs.items[i];
    for (int i = 0; i < plan->separations.count; i++) {
        Separation gap = plan->separations.items[i];
        solver->springs[springs.count + i] =
            (Spring){gap.left, gap.right, gap.distance, UNYIELDING, 0};
    }
    solver->touching = index_springs(plan, solver->springs, count);
    return solver;
}

const int *spring_solver_run(SpringSolver *solver)
{
    solver->work_left = WORK_AT_START;
    memset(solver->tension, 0, (size_t)solver->touching.edge_count / 2 * sizeof(int));
    for (int i = 0; i < solver->wanted.count; i++)
        solver->springs[i].push = solver->springs[i].pull = 0;
    for (int i = 0; i < solver->wanted.count; i++)
        insert_spring(solver, i, &solver->wanted.items[i]);
    return solver->x;
}
