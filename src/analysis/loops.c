// The members of each loop. analysis_begin has found the loop forest, which says where they are.
#include "analysis/explanation.h"

static bool find_loop_members(Arena *arena, Analysis *analysis, Error *error)
{
    int64_t total = 0;
    for (int i = 0; i < analysis->loops.count; i++)
        total += analysis->loops.loops[i].size;
    if (total > MOST_LOOP_MEMBERS)
        return FAIL(error,
                    "loops nest too deeply: at depth %d their lists pass the limit of %d blocks",
                    analysis->loops.depth, MOST_LOOP_MEMBERS);
    analysis->loop_members = loops_members(arena, &analysis->search, &analysis->loops);
    return true;
}

static void entries_cell(const Explanation *explanation, const Loop *loop, Nodes members)
{
    const Analysis *analysis = explanation->analysis;
    say(explanation->worksheet, "%s", explanation->blocks[loop->header]);
    for (int i = 0; i < members.count && loop->irreducible; i++) {
        int node = members.items[i];
        Nodes predecessors = digraph_targets(&analysis->search.predecessors, node);
        bool is_entry = false;
        for (int k = 0; analysis->loops.is_side_entry[node] && k < predecessors.count && !is_entry;
             k++)
            is_entry = nodes_find(members, predecessors.items[k]) < 0;
        if (is_entry && node != loop->header)
            say(explanation->worksheet, ", %s", explanation->blocks[node]);
    }
    CELL(explanation->worksheet, "%s", loop->irreducible ? ": irreducible" : "");
}

static bool explain_loops(const Explanation *explanation, Error *error)
{
    (void)error;
    Worksheet *worksheet = explanation->worksheet;
    const LoopForest *forest = &explanation->analysis->loops;
    HEADING(worksheet, "Loops");
    PARAGRAPH(worksheet,
              forest->count == 0
                  ? "There is no back edge, and so no loop."
                  : "The target of a back edge is a loop header, and its source a latch. A "
                    "loop is the strongly connected region around its header, once the "
                    "headers of the outer loops are taken away.");
    begin_table(worksheet, "Header|Back edges|Latches|Nodes|Depth|Within|Entries");
    for (int i = 0; i < forest->count && !worksheet->is_full; i++) {
        const Loop *loop = &forest->loops[i];
        Nodes members = digraph_targets(&explanation->analysis->loop_members, i);
        CELL(worksheet, "%s", explanation->blocks[loop->header]);
        CELL(worksheet, "%d", loop->back_edges);
        list_cell(worksheet, explanation->blocks, loop->latches);
        list_cell(worksheet, explanation->blocks, members);
        CELL(worksheet, "%d", loop->depth);
        CELL(worksheet, "%s",
             loop->parent == NO_LOOP ? "-"
                                     : explanation->blocks[forest->loops[loop->parent].header]);
        entries_cell(explanation, loop, members);
    }
    end_table(worksheet);
    return true;
}

const AnalysisInfo loops_analysis = {
    .section = "loops", .is_usual = true, .find = find_loop_members, .explain = explain_loops};
