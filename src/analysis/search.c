// The depth-first search, retraced for a worked solution. analysis_begin has run it already.
#include "analysis/explanation.h"

// A deeper stack is shown by its top.
enum { MOST_STACK_SHOWN = 10 };

static void stack_cell(const Explanation *explanation, IntList stack)
{
    int hidden = stack.count > MOST_STACK_SHOWN ? stack.count - MOST_STACK_SHOWN : 0;
    if (hidden > 0)
        say(explanation->worksheet, "…, ");
    say_names(explanation->worksheet, explanation->blocks,
              (Nodes){stack.items + hidden, stack.count - hidden});
    end_cell(explanation->worksheet);
}

static const char *edge_verdict(const Analysis *analysis, int index, bool is_tree_edge)
{
    const Edge *edge = &analysis->function.edges[index];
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
static void retrace_search(const Explanation *explanation)
{
    Worksheet *worksheet = explanation->worksheet;
    const Search *search = &explanation->analysis->search;
    const Digraph *graph = &search->graph;
    int *followed = ARENA_NEW(worksheet->arena, int, graph->node_count);
    IntList stack = {0};
    LIST_ADD(worksheet->arena, stack, ENTRY_NODE);
    for (int visited = 1; stack.count > 0 && !worksheet->is_full;) {
        int node = stack.items[stack.count - 1];
        int edge = graph->first_edge[node] + followed[node]++;
        if (edge == graph->first_edge[node + 1]) {
            stack.count--;
            continue;
        }
        int target = graph->target[edge];
        bool is_tree_edge = search->number[target] == visited;
        stack_cell(explanation, stack);
        CELL(worksheet, "%s → %s", explanation->blocks[node], explanation->blocks[target]);
        CELL(worksheet, "%s", edge_verdict(explanation->analysis, edge, is_tree_edge));
        visited += is_tree_edge;
        if (is_tree_edge)
            LIST_ADD(worksheet->arena, stack, target);
    }
}

static bool explain_search(const Explanation *explanation, Error *error)
{
    (void)error;
    Worksheet *worksheet = explanation->worksheet;
    HEADING(worksheet, "Depth-first search");
    PARAGRAPH(worksheet,
              "The search starts at %s and takes each node's successors in order. An edge to a "
              "node that is still on the stack is a back edge.",
              explanation->blocks[ENTRY_NODE]);
    begin_table(worksheet, "Stack|Edge|Its target is");
    retrace_search(explanation);
    end_table(worksheet);
    say(worksheet, "Preorder:  ");
    say_list(worksheet, explanation->blocks, explanation->analysis->search.preorder);
    say(worksheet, "\nPostorder: ");
    say_list(worksheet, explanation->blocks, explanation->analysis->search.postorder);
    end_paragraph(worksheet);
    return true;
}

const AnalysisInfo search_analysis = {
    .section = "search", .is_usual = true, .explain = explain_search};
