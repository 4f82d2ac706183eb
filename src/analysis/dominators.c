// A block dominates another if it lies on every path from the entry to that, and post-dominates it
// if it lies on every path from there to the exit. Either relation forms a tree.
#include "analysis/explanation.h"

static bool find_dominators(Arena *arena, Analysis *analysis, Error *error)
{
    (void)error;
    DominatorTree *tree = ARENA_NEW(arena, DominatorTree, 1);
    *tree = dominators_find(arena, &analysis->search);
    analysis->dominators = tree;
    LIST_ADD(
        arena, analysis->facts.blocks,
        (BlockFact){ANALYSIS_DOMINATORS, "idom", .domain = &block_domain, .values = tree->parent});
    LIST_ADD(arena, analysis->facts.graphs,
             (GraphFact){ANALYSIS_DOMINATORS, "d", TEXT("Dominator tree"), tree->children,
                         .root = tree->root});
    return true;
}

// The entry and its post-dominators, but for the virtual exit.
static Nodes find_articulation(Arena *arena, const DominatorTree *post_dominators)
{
    const int *parent = post_dominators->parent;
    IntList nodes = {0};
    for (int block = ENTRY_NODE; parent[block] != NO_NODE; block = parent[block])
        LIST_ADD(arena, nodes, block);
    return (Nodes){nodes.items, nodes.count};
}

Text caption_with_endless(Arena *arena, const Analysis *analysis, const char *caption)
{
    int endless = 0;
    for (int i = 0; i < analysis->search.preorder.count; i++)
        endless += analysis->post_dominators->parent[analysis->search.preorder.items[i]] == NO_NODE;
    return endless == 0 ? text_from(caption)
                        : text_format(arena, "%s (%d %s no exit)", caption, endless,
                                      endless == 1 ? "block reaches" : "blocks reach");
}

static bool find_post_dominators(Arena *arena, Analysis *analysis, Error *error)
{
    (void)error;
    bool *exits = ARENA_NEW(arena, bool, analysis->function.block_count);
    for (int block = 0; block < analysis->function.block_count; block++)
        exits[block] = analysis->function.blocks[block].is_exit;
    DominatorTree *tree = ARENA_NEW(arena, DominatorTree, 1);
    *tree = post_dominators_find(arena, &analysis->search, exits);
    analysis->post_dominators = tree;
    analysis->articulation = find_articulation(arena, tree);
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_POST_DOMINATORS, "ipdom", .domain = &block_domain,
                         .values = tree->parent});
    LIST_ADD(arena, analysis->facts.graphs,
             (GraphFact){ANALYSIS_POST_DOMINATORS, "p",
                         caption_with_endless(arena, analysis, "Post-dominator tree"),
                         tree->children, tree->root, .extra_node = "exit"});
    return true;
}

// Allen lists back dominators from the entry down, and forward dominators from the node on.
static void write_dominator_rows(const Explanation *explanation, const DominatorTree *tree)
{
    Worksheet *worksheet = explanation->worksheet;
    int count = explanation->analysis->function.block_count;
    int *chain = ARENA_NEW(worksheet->arena, int, count);
    bool from_root = tree->root == ENTRY_NODE;
    for (int block = 0; block < count && !worksheet->is_full; block++) {
        if (!search_reached(&explanation->analysis->search, block))
            continue;
        int length = 0;
        for (int at = tree->parent[block]; at != NO_NODE; at = tree->parent[at], length++)
            chain[from_root ? count - 1 - length : length] = at;
        CELL(worksheet, "%s", explanation->blocks[block]);
        CELL(worksheet, "%s", length > 0 ? explanation->blocks[tree->parent[block]] : "-");
        if (length > 0 || from_root)
            list_cell(worksheet, explanation->blocks,
                      (Nodes){chain + (from_root ? count - length : 0), length});
        else
            CELL(worksheet, "none: it cannot reach the exit");
    }
}

// Meets the sets of a node's predecessors into its own, and returns whether that shrank.
static bool shrink_dominators(const Search *search, const BitSet *sets, int node)
{
    Nodes predecessors = digraph_targets(&search->predecessors, node);
    int before = bitset_count(sets[node]);
    for (int i = 0; i < predecessors.count; i++)
        bitset_intersect(sets[node], sets[predecessors.items[i]]);
    bitset_add(sets[node], node);
    return bitset_count(sets[node]) < before;
}

// The way that a student finds them by hand (Aho, Lam, Sethi and Ullman, section 9.6).
static void explain_iteration(const Explanation *explanation)
{
    Worksheet *worksheet = explanation->worksheet;
    const Search *search = &explanation->analysis->search;
    Nodes order = search->postorder;
    const BitSet *sets =
        bitsets_new(worksheet->arena, search->graph.node_count, search->graph.node_count);
    bitset_add(sets[ENTRY_NODE], ENTRY_NODE);
    for (int i = 0; i < order.count - 1; i++)
        for (int k = 0; k < order.count; k++)
            bitset_add(sets[order.items[i]], order.items[k]);
    PARAGRAPH(worksheet,
              "To find them, iterate D(b) = {b} ∪ (∩ D(p), over the predecessors p). The entry's "
              "set is itself alone, and every other starts as all nodes. A pass takes the nodes "
              "in reverse postorder; after the first, each row is a set that shrank.");
    begin_table(worksheet, "Pass|b|D(b)");
    int pass = 0;
    for (int rows = 1; rows > 0;) {
        pass++;
        rows = 0;
        for (int i = order.count - 2; i >= 0; i--) {
            if (!shrink_dominators(search, sets, order.items[i]) && pass > 1)
                continue;
            if (rows++ == 0)
                say(worksheet, "%d", pass);
            end_cell(worksheet);
            CELL(worksheet, "%s", explanation->blocks[order.items[i]]);
            set_cell(worksheet, explanation->blocks, sets[order.items[i]]);
        }
    }
    end_table(worksheet);
    PARAGRAPH(worksheet, "Pass %d changes nothing, and BD(b) is D(b) without b.", pass);
}

static bool explain_dominators(const Explanation *explanation, Error *error)
{
    (void)error;
    Worksheet *worksheet = explanation->worksheet;
    HEADING(worksheet, "Back dominators");
    PARAGRAPH(worksheet,
              "BD(b) lists the other nodes that lie on every path from %s to b. The last is "
              "the immediate dominator, b's parent in the dominator tree.",
              explanation->blocks[ENTRY_NODE]);
    begin_table(worksheet, "b|Immediate|BD(b)");
    write_dominator_rows(explanation, explanation->analysis->dominators);
    end_table(worksheet);
    if (explanation->analysis->search.preorder.count > 1 && is_workable_by_hand(explanation))
        explain_iteration(explanation);
    return true;
}

static bool explain_post_dominators(const Explanation *explanation, Error *error)
{
    (void)error;
    Worksheet *worksheet = explanation->worksheet;
    const Analysis *analysis = explanation->analysis;
    const char *exit = explanation->blocks[analysis->function.block_count];
    IntList leaves = {0};
    for (int block = 0; block < analysis->function.block_count; block++)
        if (search_reached(&analysis->search, block) && analysis->function.blocks[block].is_exit)
            LIST_ADD(worksheet->arena, leaves, block);

    HEADING(worksheet, "Forward dominators (post-dominators)");
    say(worksheet, "A new node, %s, follows the exit nodes X = ", exit);
    say_list(worksheet, explanation->blocks, (Nodes){leaves.items, leaves.count});
    PARAGRAPH(worksheet, ". FD(b) lists the other nodes that lie on every path from b to %s.",
              exit);
    begin_table(worksheet, "b|Immediate|FD(b)");
    write_dominator_rows(explanation, analysis->post_dominators);
    end_table(worksheet);
    say(worksheet, "The articulation nodes lie on every path from the entry to an exit: ");
    say_list(worksheet, explanation->blocks, analysis->articulation);
    PARAGRAPH(worksheet, ".");
    return true;
}

const AnalysisInfo dominators_analysis = {.panel = "dom",
                                          .section = "dominators",
                                          .is_usual = true,
                                          .find = find_dominators,
                                          .explain = explain_dominators};

const AnalysisInfo post_dominators_analysis = {.panel = "postdom",
                                               .section = "postdominators",
                                               .is_usual = true,
                                               .find = find_post_dominators,
                                               .explain = explain_post_dominators};
