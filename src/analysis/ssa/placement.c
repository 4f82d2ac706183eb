// Where the φs belong. A definition stops being the only one at its block's dominance frontier, so
// a φ goes there. That φ is a definition too, and so its block joins a worklist, until the list
// runs dry: the blocks that were met are the iterated dominance frontier.
#include "analysis/analysis.h"
#include "analysis/ssa.h"

typedef struct {
    Arena *arena;
    const Analysis *analysis;
    Ssa *ssa;
    Digraph readers;  // by variable: the blocks that read it before they write it
    Digraph writers;  // by variable
    Digraph handlers; // by block
    Digraph covered;  // by handler
    // By block: the latest variable of which this is so. Nothing then needs clearing between two.
    int *writes;
    int *is_live_in;
    int *is_join;
    int *worklist;
    int *joins;
    int64_t steps;
} Placer;

static void index_accesses(Placer *placer)
{
    const Dataflow *dataflow = &placer->analysis->dataflow;
    int count = dataflow->variables.count;
    int *read_in = arena_ints(placer->arena, count, NO_NODE);
    int *written_in = arena_ints(placer->arena, count, NO_NODE);
    ArcList reads = {0};
    ArcList writes = {0};
    for (int block = 0; block < placer->analysis->function.block_count; block++) {
        for (int i = 0; i < dataflow->accesses[block].count; i++) {
            Access access = dataflow->accesses[block].items[i];
            if (written_in[access.variable] == block)
                continue;
            if (access.definition != NO_DEFINITION) {
                written_in[access.variable] = block;
                LIST_ADD(placer->arena, writes, (Arc){access.variable, block});
            } else if (read_in[access.variable] != block) {
                read_in[access.variable] = block;
                LIST_ADD(placer->arena, reads, (Arc){access.variable, block});
            }
        }
    }
    placer->readers = digraph_from_arcs(placer->arena, count, reads.items, reads.count);
    placer->writers = digraph_from_arcs(placer->arena, count, writes.items, writes.count);
}

static void index_handlers(Placer *placer)
{
    const Function *function = &placer->analysis->function;
    ArcList forth = {0};
    ArcList back = {0};
    for (int i = 0; i < function->graph.edge_count; i++) {
        const Edge *edge = &function->edges[i];
        if (edge->kind == EDGE_EXCEPTION && search_reached(placer->ssa->search, edge->from)) {
            LIST_ADD(placer->arena, forth, (Arc){edge->from, edge->to});
            LIST_ADD(placer->arena, back, (Arc){edge->to, edge->from});
        }
    }
    int count = function->block_count;
    placer->handlers = digraph_from_arcs(placer->arena, count, forth.items, forth.count);
    placer->covered = digraph_from_arcs(placer->arena, count, back.items, back.count);
}

// Appends to `list` those of `blocks` that have neither mark yet, and gives them the first.
static void add_unmarked(Placer *placer, int variable, Nodes blocks, int *marks, const int *barred,
                         int *list, int *count)
{
    for (int i = 0; i < blocks.count; i++) {
        int block = blocks.items[i];
        if (marks[block] != variable && (!barred || barred[block] != variable))
            marks[list[(*count)++] = block] = variable;
    }
    placer->steps += blocks.count;
}

// Fills `joins` with the iterated frontier, and returns its size.
static int find_joins(Placer *placer, int variable, const PlacementObserver *observer)
{
    int end = 0;
    int count = 0;
    add_unmarked(placer, variable, digraph_targets(&placer->writers, variable), placer->writes,
                 NULL, placer->worklist, &end);
    for (int next = 0; next < end;) {
        int block = placer->worklist[next++];
        int known = count;
        add_unmarked(placer, variable, digraph_targets(placer->ssa->frontiers, block),
                     placer->is_join, NULL, placer->joins, &count);
        if (placer->writes[block] == variable)
            add_unmarked(placer, variable, digraph_targets(&placer->handlers, block),
                         placer->is_join, NULL, placer->joins, &count);
        for (int i = known; i < count; i++)
            if (placer->writes[placer->joins[i]] != variable)
                placer->worklist[end++] = placer->joins[i];
        if (observer)
            observer->took(observer->context, variable, block,
                           (Nodes){placer->joins + known, count - known},
                           (Nodes){placer->worklist + next, end - next});
    }
    return count;
}

// Walks back from the uses to the definitions. Unlike liveness.c, which has a bit for each variable
// in each block, this costs no more than the variable's live range is long.
static void find_live_range(Placer *placer, int variable)
{
    int count = 0;
    add_unmarked(placer, variable, digraph_targets(&placer->readers, variable), placer->is_live_in,
                 NULL, placer->worklist, &count);
    while (count > 0) {
        int block = placer->worklist[--count];
        add_unmarked(placer, variable, digraph_targets(&placer->ssa->search->predecessors, block),
                     placer->is_live_in, placer->writes, placer->worklist, &count);
        add_unmarked(placer, variable, digraph_targets(&placer->covered, block), placer->is_live_in,
                     NULL, placer->worklist, &count);
    }
}

static void place_variable(Placer *placer, int variable, const PlacementObserver *observer,
                           ArcList *places)
{
    Ssa *ssa = placer->ssa;
    SsaKind kind = placer->analysis->ssa_kind;
    if (kind != SSA_MINIMAL && digraph_targets(&placer->readers, variable).count == 0) {
        if (digraph_targets(&placer->writers, variable).count > 0)
            bitset_add(ssa->skipped, variable);
        return;
    }
    int count = find_joins(placer, variable, observer);
    if (kind == SSA_PRUNED && count > 0)
        find_live_range(placer, variable);
    for (int i = 0; i < count; i++) {
        if (kind == SSA_PRUNED && placer->is_live_in[placer->joins[i]] != variable)
            continue;
        LIST_ADD(placer->arena, *places, (Arc){placer->joins[i], ssa->phis.count});
        LIST_ADD(placer->arena, ssa->phis, (Phi){.variable = variable});
    }
}

bool ssa_place(Arena *arena, const Analysis *analysis, const PlacementObserver *observer, Ssa *ssa,
               Error *error)
{
    int block_count = analysis->function.block_count;
    Placer placer = {arena,
                     analysis,
                     ssa,
                     .writes = arena_ints(arena, block_count, NO_VARIABLE),
                     .is_live_in = arena_ints(arena, block_count, NO_VARIABLE),
                     .is_join = arena_ints(arena, block_count, NO_VARIABLE),
                     .worklist = ARENA_NEW(arena, int, block_count),
                     .joins = ARENA_NEW(arena, int, block_count)};
    index_accesses(&placer);
    index_handlers(&placer);
    ssa->skipped = bitset_new(arena, analysis->body.variables.count);
    ArcList places = {0};
    for (int variable = 0; variable < analysis->body.variables.count; variable++) {
        place_variable(&placer, variable, observer, &places);
        if (places.count > MOST_PHIS)
            return FAIL(error, "its SSA form passes the limit of %d φs", MOST_PHIS);
        if (placer.steps > MOST_PLACEMENT_STEPS)
            return FAIL(error, "placing its φs passes the limit of %d steps", MOST_PLACEMENT_STEPS);
    }
    ssa->phis_of = digraph_from_arcs(arena, block_count, places.items, places.count);
    return true;
}
