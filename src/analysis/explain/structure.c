// The search, the loops and dominance.
#include "analysis/explain/sections.h"

// A deeper stack is shown by its top.
enum { MOST_STACK_SHOWN = 10 };

static void stack_cell(const Lesson *lesson, IntList stack)
{
    int hidden = stack.count > MOST_STACK_SHOWN ? stack.count - MOST_STACK_SHOWN : 0;
    if (hidden > 0)
        say(lesson->sheet, "…, ");
    say_names(lesson->sheet, lesson->blocks, (Nodes){stack.items + hidden, stack.count - hidden});
    end_cell(lesson->sheet);
}

static const char *edge_verdict(const Analysis *analysis, int index, bool is_tree_edge)
{
    const Edge *edge = &analysis->flow.edges[index];
    if (is_tree_edge)
        return "new: tree edge";
    if (analysis->loops.is_back_edge[index])
        return "on the stack: back edge";
    if (edge->from == edge->to)
        return "a handler that covers itself: no loop";
    return search_is_ancestor(&analysis->search, edge->from, edge->to) ? "done: forward edge"
                                                                       : "done: cross edge";
}

// Walks the tree that the search left, which meets the edges in the order that it did.
static void retrace_search(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    const Search *search = &lesson->analysis->search;
    const Digraph *graph = &search->graph;
    int *followed = ARENA_NEW(sheet->arena, int, graph->node_count);
    IntList stack = {0};
    LIST_ADD(sheet->arena, stack, ENTRY_NODE);
    for (int visited = 1; stack.count > 0 && !sheet->is_full;) {
        int node = stack.items[stack.count - 1];
        int edge = graph->first_edge[node] + followed[node]++;
        if (edge == graph->first_edge[node + 1]) {
            stack.count--;
            continue;
        }
        int target = graph->target[edge];
        bool is_tree_edge = search->number[target] == visited;
        stack_cell(lesson, stack);
        CELL(sheet, "%s → %s", lesson->blocks[node], lesson->blocks[target]);
        CELL(sheet, "%s", edge_verdict(lesson->analysis, edge, is_tree_edge));
        visited += is_tree_edge;
        if (is_tree_edge)
            LIST_ADD(sheet->arena, stack, target);
    }
}

void explain_search(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    HEADING(sheet, "Depth-first search");
    PARAGRAPH(sheet,
              "The search starts at %s and takes each node's successors in order. An edge to a "
              "node that is still on the stack is a back edge.",
              lesson->blocks[ENTRY_NODE]);
    begin_table(sheet, "Stack|Edge|Its target is");
    retrace_search(lesson);
    end_table(sheet);
    say(sheet, "Preorder:  ");
    say_list(sheet, lesson->blocks, lesson->analysis->search.preorder);
    say(sheet, "\nPostorder: ");
    say_list(sheet, lesson->blocks, lesson->analysis->search.postorder);
    end_paragraph(sheet);
}

static bool holds(Nodes sorted, int node)
{
    int low = 0;
    for (int high = sorted.count; low < high;) {
        int middle = low + (high - low) / 2;
        if (sorted.items[middle] < node)
            low = middle + 1;
        else
            high = middle;
    }
    return low < sorted.count && sorted.items[low] == node;
}

static void entries_cell(const Lesson *lesson, const Loop *loop, Nodes members)
{
    const Analysis *analysis = lesson->analysis;
    say(lesson->sheet, "%s", lesson->blocks[loop->header]);
    for (int i = 0; i < members.count && loop->irreducible; i++) {
        int node = members.items[i];
        Nodes predecessors = digraph_targets(&analysis->search.predecessors, node);
        bool is_entry = false;
        for (int k = 0; analysis->loops.is_side_entry[node] && k < predecessors.count && !is_entry;
             k++)
            is_entry = !holds(members, predecessors.items[k]);
        if (is_entry && node != loop->header)
            say(lesson->sheet, ", %s", lesson->blocks[node]);
    }
    CELL(lesson->sheet, "%s", loop->irreducible ? ": irreducible" : "");
}

void explain_loops(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    const LoopForest *forest = &lesson->analysis->loops;
    HEADING(sheet, "Loops");
    PARAGRAPH(sheet, forest->count == 0
                         ? "There is no back edge, and so no loop."
                         : "The target of a back edge is a loop header, and its source a latch. A "
                           "loop is the strongly connected region around its header, once the "
                           "headers of the outer loops are taken away.");
    begin_table(sheet, "Header|Back edges|Latches|Nodes|Depth|Within|Entries");
    for (int i = 0; i < forest->count && !sheet->is_full; i++) {
        const Loop *loop = &forest->loops[i];
        Nodes members = digraph_targets(&lesson->analysis->loop_members, i);
        CELL(sheet, "%s", lesson->blocks[loop->header]);
        CELL(sheet, "%d", loop->back_edges);
        list_cell(sheet, lesson->blocks, loop->latches);
        list_cell(sheet, lesson->blocks, members);
        CELL(sheet, "%d", loop->depth);
        CELL(sheet, "%s",
             loop->parent == NO_LOOP ? "-" : lesson->blocks[forest->loops[loop->parent].header]);
        entries_cell(lesson, loop, members);
    }
    end_table(sheet);
}

// Allen lists back dominators from the entry down, and forward dominators from the node on.
static void write_dominator_rows(const Lesson *lesson, const DominatorTree *tree)
{
    Sheet *sheet = lesson->sheet;
    int count = lesson->analysis->flow.block_count;
    int *chain = ARENA_NEW(sheet->arena, int, count);
    bool from_root = tree->root == ENTRY_NODE;
    for (int block = 0; block < count && !sheet->is_full; block++) {
        if (!search_reached(&lesson->analysis->search, block))
            continue;
        int length = 0;
        for (int at = tree->parent[block]; at != NO_NODE; at = tree->parent[at], length++)
            chain[from_root ? count - 1 - length : length] = at;
        CELL(sheet, "%s", lesson->blocks[block]);
        CELL(sheet, "%s", length > 0 ? lesson->blocks[tree->parent[block]] : "-");
        if (length > 0 || from_root)
            list_cell(sheet, lesson->blocks,
                      (Nodes){chain + (from_root ? count - length : 0), length});
        else
            CELL(sheet, "none: it cannot reach the exit");
    }
}

void explain_dominators(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    HEADING(sheet, "Back dominators");
    PARAGRAPH(sheet,
              "BD(b) lists the other nodes that lie on every path from %s to b. The last is "
              "the immediate dominator, b's parent in the dominator tree.",
              lesson->blocks[ENTRY_NODE]);
    begin_table(sheet, "b|Immediate|BD(b)");
    write_dominator_rows(lesson, &lesson->analysis->dominators);
    end_table(sheet);
}

void explain_post_dominators(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    const Analysis *analysis = lesson->analysis;
    const char *exit = lesson->blocks[analysis->flow.block_count];
    IntList leaves = {0};
    for (int block = 0; block < analysis->flow.block_count; block++)
        if (search_reached(&analysis->search, block) && flow_block_leaves(&analysis->flow, block))
            LIST_ADD(sheet->arena, leaves, block);

    HEADING(sheet, "Forward dominators (post-dominators)");
    say(sheet, "A new node, %s, follows the exit nodes X = ", exit);
    say_list(sheet, lesson->blocks, (Nodes){leaves.items, leaves.count});
    PARAGRAPH(sheet, ". FD(b) lists the other nodes that lie on every path from b to %s.", exit);
    begin_table(sheet, "b|Immediate|FD(b)");
    write_dominator_rows(lesson, &analysis->post_dominators);
    end_table(sheet);
    say(sheet, "The articulation nodes lie on every path from the entry to an exit: ");
    say_list(sheet, lesson->blocks, analysis->articulation);
    PARAGRAPH(sheet, ".");
}

void explain_frontiers(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    HEADING(sheet, "Dominance frontiers");
    PARAGRAPH(sheet, "A node n is in DF(b) if b is or dominates a predecessor of n, and is not in "
                     "BD(n). It is where b's dominance ends.");
    begin_table(sheet, "b|DF(b)");
    for (int block = 0; block < lesson->analysis->flow.block_count; block++) {
        if (!search_reached(&lesson->analysis->search, block))
            continue;
        CELL(sheet, "%s", lesson->blocks[block]);
        list_cell(sheet, lesson->blocks, digraph_targets(&lesson->analysis->frontiers, block));
    }
    end_table(sheet);
}
