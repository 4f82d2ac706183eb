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

// The head, and what reaches the tail without passing it. If that takes in the entry, then some
// path to the tail avoids the head, which therefore does not dominate it: the result is false.
static bool find_natural_loop(Arena *arena, const Search *search, Arc edge, BitSet loop)
{
    IntList pending = {0};
    bitset_add(loop, edge.to);
    LIST_ADD(arena, pending, edge.from);
    while (pending.count > 0) {
        int node = pending.items[--pending.count];
        if (bitset_has(loop, node))
            continue;
        bitset_add(loop, node);
        Nodes predecessors = digraph_targets(&search->predecessors, node);
        for (int i = 0; i < predecessors.count; i++)
            LIST_ADD(arena, pending, predecessors.items[i]);
    }
    return edge.to == ENTRY_NODE || !bitset_has(loop, ENTRY_NODE);
}

// As in Aho, Lam, Sethi and Ullman, section 9.6.
static void explain_natural_loops(const Explanation *explanation)
{
    Worksheet *worksheet = explanation->worksheet;
    const Analysis *analysis = explanation->analysis;
    Labels blocks = explanation->blocks;
    PARAGRAPH(worksheet, "If h dominates t, the natural loop of a back edge t → h is h and every "
                         "node that can reach t without passing h.");
    begin_table(worksheet, "Edge t → h|Natural loop");
    BitSet members = bitset_new(worksheet->arena, analysis->function.block_count);
    for (int i = 0; i < analysis->loops.count; i++) {
        const Loop *loop = &analysis->loops.loops[i];
        for (int k = 0; k < loop->latches.count; k++) {
            Arc edge = {loop->latches.items[k], loop->header};
            CELL(worksheet, "%s → %s", blocks[edge.from], blocks[edge.to]);
            bitset_clear(members);
            if (find_natural_loop(worksheet->arena, &analysis->search, edge, members))
                set_cell(worksheet, blocks, members);
            else
                CELL(worksheet,
                     "none: %s does not dominate %s, so books call this a retreating edge, and no "
                     "back edge",
                     blocks[edge.to], blocks[edge.from]);
        }
    }
    end_table(worksheet);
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
    if (forest->count > 0 && is_workable_by_hand(explanation))
        explain_natural_loops(explanation);
    return true;
}

const AnalysisInfo loops_analysis = {
    .section = "loops", .is_usual = true, .find = find_loop_members, .explain = explain_loops};
