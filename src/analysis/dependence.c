// Control dependence (Ferrante, Ottenstein and Warren, "The Program Dependence Graph and Its Use in
// Optimization", 1987). A block depends on a branch that decides whether it runs: one way out of
// the branch always leads to it, and another may avoid it.
//
// For an edge a → b, those are b and its post-dominators, up to the first that post-dominates a as
// well. What runs whatever happens depends on an extra node, the entry.
#include "analysis/conditions.h"
#include "analysis/explanation.h"

enum { MOST_DEPENDENCES = 8000000 };

// Adds the blocks that an edge decides on, in the order of the climb.
static void add_dependents(Arena *arena, const Analysis *analysis, const Edge *edge, IntList *list)
{
    const int *parent = analysis->post_dominators->parent;
    if (parent[edge->from] == NO_NODE || parent[edge->to] == NO_NODE)
        return;
    for (int block = edge->to; block != parent[edge->from]; block = parent[block])
        LIST_ADD(arena, *list, block);
}

static Digraph list_branches(Arena *arena, int block_count, ArcList dependences)
{
    int *latest = arena_ints(arena, block_count, NO_NODE);
    ArcList arcs = {0};
    for (int i = 0; i < dependences.count && dependences.items[i].from < block_count; i++) {
        Arc arc = dependences.items[i];
        if (latest[arc.to] != arc.from)
            LIST_ADD(arena, arcs, (Arc){arc.to, arc.from});
        latest[arc.to] = arc.from;
    }
    return digraph_from_arcs(arena, block_count, arcs.items, arcs.count);
}

static bool find_dependences(Arena *arena, Analysis *analysis, Error *error)
{
    const Function *function = &analysis->function;
    IntList dependents = {0};
    IntList causes = {0};
    ArcList arcs = {0};
    for (int edge = 0; edge < function->graph.edge_count; edge++) {
        dependents.count = 0;
        add_dependents(arena, analysis, &function->edges[edge], &dependents);
        if (arcs.count + dependents.count > MOST_DEPENDENCES)
            return FAIL(error, "its control dependences pass the limit of %d entries",
                        MOST_DEPENDENCES);
        for (int i = 0; i < dependents.count; i++) {
            LIST_ADD(arena, arcs, (Arc){function->edges[edge].from, dependents.items[i]});
            LIST_ADD(arena, causes, edge);
        }
    }
    int entry = function->block_count;
    for (int i = 0; i < analysis->articulation.count; i++) {
        LIST_ADD(arena, arcs, (Arc){entry, analysis->articulation.items[i]});
        LIST_ADD(arena, causes, NO_CAUSE);
    }
    Digraph *branches = ARENA_NEW(arena, Digraph, 1);
    *branches = list_branches(arena, function->block_count, arcs);
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_DEPENDENCES, "depends_on", "depends on", .domain = &block_domain,
                         .lists = branches});
    LIST_ADD(arena, analysis->facts.graphs,
             (GraphFact){ANALYSIS_DEPENDENCES, "c",
                         caption_with_endless(arena, analysis, "Control dependence"),
                         digraph_from_arcs(arena, entry + 1, arcs.items, arcs.count), entry,
                         .extra_node = "entry", .causes = causes.items});
    return true;
}

static bool explain_dependences(const Explanation *explanation, Error *error)
{
    (void)error;
    Worksheet *worksheet = explanation->worksheet;
    const Analysis *analysis = explanation->analysis;
    Labels blocks = explanation->blocks;
    HEADING(worksheet, "Control dependence");
    PARAGRAPH(worksheet,
              "A node depends on a branch if one way out of the branch always leads to it, and "
              "another may avoid it. Take each edge a → b where b does not post-dominate a. Climb "
              "the post-dominator tree from b, and stop short of a's parent: the nodes on the way "
              "depend on a. A node that cannot reach an exit takes no part.");
    begin_table(worksheet, "Edge a → b|Outcome|Parent of a|These depend on a");
    IntList dependents = {0};
    Buffer outcome = {0};
    for (int i = 0; i < analysis->function.graph.edge_count && !worksheet->is_full; i++) {
        const Edge *edge = &analysis->function.edges[i];
        dependents.count = 0;
        add_dependents(worksheet->arena, analysis, edge, &dependents);
        if (dependents.count == 0)
            continue;
        CELL(worksheet, "%s → %s", blocks[edge->from], blocks[edge->to]);
        spell_outcome(&outcome, analysis, &explanation->subject->listing, edge);
        say_visible(worksheet, buffer_take(&outcome, worksheet->arena));
        end_cell(worksheet);
        CELL(worksheet, "%s", blocks[analysis->post_dominators->parent[edge->from]]);
        list_cell(worksheet, blocks, (Nodes){dependents.items, dependents.count});
    }
    buffer_free(&outcome);
    end_table(worksheet);
    explain_facts(explanation, ANALYSIS_DEPENDENCES);
    say(worksheet, "These run whatever the branches decide, and so depend on the entry: ");
    say_list(worksheet, blocks, analysis->articulation);
    PARAGRAPH(worksheet, ".");
    return true;
}

const AnalysisInfo dependences_analysis = {
    .option = "dependences",
    .help = "show the branches that decide whether a block runs",
    .panel = "cdg",
    .title = "Control dependence",
    .meaning = "A block depends on the branches that decide whether it runs.",
    .needs = NEED(POST_DOMINATORS),
    .find = find_dependences,
    .explain = explain_dependences,
};
