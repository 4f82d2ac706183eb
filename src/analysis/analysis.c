#include "analysis/analysis.h"

#define ANALYSIS(id, info) &(info),
const AnalysisInfo *const analysis_table[ANALYSIS_COUNT] = {
#include "analysis/analyses.def"
};
#undef ANALYSIS

_Static_assert(ANALYSIS_COUNT <= 64, "an AnalysisSet has a bit for each row");

// Compilers let the handler of a `finally` or `synchronized` cover itself, which nobody calls a
// loop. NULL if there is no such edge.
static const bool *find_self_covering_edges(Arena *arena, const Function *function)
{
    bool *marks = NULL;
    for (int i = 0; i < function->graph.edge_count; i++) {
        const Edge *edge = &function->edges[i];
        if (edge->kind != EDGE_EXCEPTION || edge->from != edge->to)
            continue;
        if (!marks)
            marks = ARENA_NEW(arena, bool, function->graph.edge_count);
        marks[i] = true;
    }
    return marks;
}

Analysis analysis_begin(Arena *arena, const Function *function)
{
    Analysis analysis = {.function = *function,
                         .search = search_from(arena, &function->graph, ENTRY_NODE)};
    analysis.loops = loops_find(arena, &analysis.search, find_self_covering_edges(arena, function));
    return analysis;
}

// A row needs only rows above it, so one pass upwards finds them all.
AnalysisSet analyses_with_needs(AnalysisSet set)
{
    for (int id = ANALYSIS_COUNT - 1; id >= 0; id--)
        if (set & ANALYSIS_BIT(id))
            set |= analysis_table[id]->needs;
    return set;
}

bool analysis_require(Arena *arena, Analysis *analysis, AnalysisSet needs, Error *error)
{
    if ((needs & ~analysis->done) == 0)
        return true;
    needs = analyses_with_needs(needs);
    for (int id = 0; id < ANALYSIS_COUNT; id++) {
        const AnalysisInfo *info = analysis_table[id];
        if (!(needs & ~analysis->done & ANALYSIS_BIT(id)))
            continue;
        if (info->find && !info->find(arena, analysis, error))
            return false;
        analysis->done |= ANALYSIS_BIT(id);
    }
    return true;
}
