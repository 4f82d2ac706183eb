#include "output/graphviz/numbering.h"

#include "base/textmap.h"

typedef struct {
    Agdisc_t discipline; // first, since it is all that `begin` is given
    Agiddisc_t methods;
    Arena *arena;
    Agraph_t *graph;
    TextMap ids;
    LIST_OF(char *) names; // by id, less one; they belong to the graph
} Numbering;

static void *begin(Agraph_t *graph, Agdisc_t *discipline)
{
    Numbering *numbering = (Numbering *)discipline;
    numbering->graph = graph;
    return numbering;
}

static int add_object(Numbering *numbering, char *name)
{
    LIST_ADD(numbering->arena, numbering->names, name ? agstrdup(numbering->graph, name) : NULL);
    if (name)
        *textmap_place(&numbering->ids, numbering->arena, text_from(name)) = numbering->names.count;
    return numbering->names.count;
}

static long find_id(void *state, int kind, char *name, IDTYPE *id, int create)
{
    (void)kind;
    Numbering *numbering = state;
    int found = name ? textmap_get(&numbering->ids, text_from(name)) : TEXTMAP_ABSENT;
    if (found == TEXTMAP_ABSENT && !create)
        return false;
    *id = (IDTYPE)(found == TEXTMAP_ABSENT ? add_object(numbering, name) : found);
    return true;
}

static char *name_of(void *state, int kind, IDTYPE id)
{
    (void)kind;
    const Numbering *numbering = state;
    return id >= 1 && id <= (IDTYPE)numbering->names.count ? numbering->names.items[id - 1] : NULL;
}

static void release_id(void *state, int kind, IDTYPE id)
{
    (void)state, (void)kind, (void)id;
}

static void end(void *state)
{
    (void)state;
}

Agraph_t *numbering_open_graph(Arena *arena, char *name)
{
    Numbering *numbering = ARENA_NEW(arena, Numbering, 1);
    *numbering = (Numbering){.discipline = AgDefaultDisc, .methods = AgIdDisc, .arena = arena};
    numbering->methods.open = begin;
    numbering->methods.map = find_id;
    numbering->methods.print = name_of;
    numbering->methods.free = release_id;
    numbering->methods.close = end;
    numbering->discipline.id = &numbering->methods;
    return agopen(name, Agdirected, &numbering->discipline);
}
