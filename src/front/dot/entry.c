// DOT has no word for where control starts. The first node is the usual choice, but a file that
// declares its blocks first and draws `ENTRY -> B1` later means another.
#include "base/nearest.h"
#include "base/scanner.h"
#include "base/textmap.h"
#include "front/dot/digraph.h"
#include "graph/search.h"

static Digraph adjacency_of(Arena *arena, const DotDigraph *graph, bool is_reversed)
{
    Arc *arcs = ARENA_NEW(arena, Arc, graph->edges.count);
    for (int i = 0; i < graph->edges.count; i++) {
        const Edge *edge = &graph->edges.items[i];
        arcs[i] = is_reversed ? (Arc){edge->to, edge->from} : (Arc){edge->from, edge->to};
    }
    return digraph_from_arcs(arena, graph->nodes.count, arcs, graph->edges.count);
}

Digraph dot_adjacency(Arena *arena, const DotDigraph *graph)
{
    return adjacency_of(arena, graph, false);
}

DotDigraph dot_select(Arena *arena, const DotDigraph *graph, const Digraph *adjacency, Nodes nodes,
                      int *ids)
{
    DotDigraph part = {.name = graph->name, .is_dump = graph->is_dump};
    for (int id = 0; id < nodes.count; id++)
        ids[nodes.items[id]] = id;
    for (int id = 0; id < nodes.count; id++) {
        int node = nodes.items[id];
        LIST_ADD(arena, part.nodes, graph->nodes.items[node]);
        for (int i = adjacency->first_edge[node]; i < adjacency->first_edge[node + 1]; i++) {
            Edge edge = graph->edges.items[i];
            edge.from = id;
            edge.to = ids[edge.to];
            LIST_ADD(arena, part.edges, edge);
        }
    }
    return part;
}

static bool says_entry(Text text)
{
    return token_is(text_trim(text), "entry") || token_is(text_trim(text), "start");
}

static int guess_entry(Arena *arena, const DotDigraph *graph, Text *warning)
{
    Digraph forward = adjacency_of(arena, graph, false);
    Search reached = search_from(arena, &forward, 0);
    if (reached.preorder.count == graph->nodes.count)
        return 0;
    Digraph backward = adjacency_of(arena, graph, true);
    Search reaching = search_from(arena, &backward, 0);
    int rival = NO_NODE;
    for (int id = graph->nodes.count - 1; id >= 0; id--)
        if (search_reached(&reaching, id) && !search_reached(&reached, id) &&
            (rival == NO_NODE || digraph_targets(&backward, id).count == 0 ||
             digraph_targets(&backward, rival).count > 0))
            rival = id;
    for (int id = 0; id < graph->nodes.count; id++) {
        const DotNode *node = &graph->nodes.items[id];
        if (digraph_targets(&backward, id).count == 0 &&
            (says_entry(node->name) || says_entry(node->label)))
            return id;
    }
    if (rival != NO_NODE)
        *warning = text_format(arena,
                               "the first node, '%.*s', is taken for the entry, but '%.*s' reaches "
                               "it and more; name the entry with --entry",
                               TEXT_IN_MESSAGE(graph->nodes.items[0].name),
                               TEXT_IN_MESSAGE(graph->nodes.items[rival].name));
    return 0;
}

static bool fail_on_entry(Arena *arena, const DotDigraph *graph, Text entry, Error *error)
{
    Nearest nearest = {.wanted = entry};
    for (int id = 0; id < graph->nodes.count; id++)
        nearest_offer(arena, &nearest, graph->nodes.items[id].name, graph->nodes.items[id].name);
    Buffer names = {0};
    buffer_add_nearest(&names, &nearest);
    Text advice = buffer_finish(&names, arena);
    return FAIL(error, "has no node '%.*s' for --entry; did you mean %.*s?", TEXT_IN_MESSAGE(entry),
                TEXT_IN_MESSAGE(advice));
}

static bool find_named_entry(Arena *arena, DotDigraph *graph, TextList entries, int *entry,
                             Error *error)
{
    int count = graph->nodes.count;
    TextMap ids = {0};
    for (int id = 0; id < count; id++)
        *textmap_place(&ids, arena, graph->nodes.items[id].name) = id;
    bool *is_entry = ARENA_NEW(arena, bool, count);
    for (int i = 0; i < entries.count; i++) {
        if ((*entry = textmap_get(&ids, entries.items[i])) == TEXTMAP_ABSENT)
            return fail_on_entry(arena, graph, entries.items[i], error);
        if (entries.count > 1 && !is_entry[*entry])
            LIST_ADD(arena, graph->edges, (Edge){.from = count, .to = *entry});
        is_entry[*entry] = true;
    }
    if (entries.count > 1) {
        Text name = TEXT("e0");
        while (textmap_get(&ids, name) != TEXTMAP_ABSENT)
            name = text_format(arena, "%s'", name.bytes);
        LIST_ADD(arena, graph->nodes, (DotNode){.name = name});
        *entry = count;
    }
    return true;
}

bool dot_choose_entry(Arena *arena, DotDigraph *graph, TextList entries, Text *warning,
                      Error *error)
{
    int entry = entries.count > 0 || graph->is_dump ? 0 : guess_entry(arena, graph, warning);
    if (entries.count > 0 && !find_named_entry(arena, graph, entries, &entry, error))
        return false;
    if (entry == 0)
        return true;
    int count = graph->nodes.count;
    int *order = arena_ints(arena, count, entry);
    for (int id = 1; id < count; id++)
        order[id] = id <= entry ? id - 1 : id;
    Digraph adjacency = dot_adjacency(arena, graph);
    *graph =
        dot_select(arena, graph, &adjacency, (Nodes){order, count}, arena_ints(arena, count, 0));
    return true;
}
