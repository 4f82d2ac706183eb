// A block's dominance frontier is where its dominance ends: the joins that it leads to, but that
// can be reached without it. Those are the places where SSA form needs a φ (Cytron and others,
// 1991).
#include "analysis/explanation.h"

static bool find_frontiers(Arena *arena, Analysis *analysis, Error *error)
{
    Digraph *frontiers = ARENA_NEW(arena, Digraph, 1);
    if (!frontiers_find(arena, &analysis->search, analysis->dominators, frontiers, error))
        return false;
    analysis->frontiers = frontiers;
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_FRONTIERS, "frontier", "DF", .tree_label = "DF",
                         .domain = &block_domain, .lists = frontiers});
    return true;
}

static bool explain_frontiers(const Explanation *explanation, Error *error)
{
    (void)error;
    Worksheet *worksheet = explanation->worksheet;
    HEADING(worksheet, "Dominance frontiers");
    PARAGRAPH(worksheet,
              "A node n is in DF(b) if b is or dominates a predecessor of n, and is not in "
              "BD(n). It is where b's dominance ends.");
    begin_table(worksheet, "b|DF(b)");
    for (int block = 0; block < explanation->analysis->function.block_count; block++) {
        if (!search_reached(&explanation->analysis->search, block))
            continue;
        CELL(worksheet, "%s", explanation->blocks[block]);
        list_cell(worksheet, explanation->blocks,
                  digraph_targets(explanation->analysis->frontiers, block));
    }
    end_table(worksheet);
    return true;
}

const AnalysisInfo frontiers_analysis = {
    .option = "frontiers",
    .help = "show dominance frontiers",
    .needs = NEED(DOMINATORS),
    .find = find_frontiers,
    .explain = explain_frontiers,
};
