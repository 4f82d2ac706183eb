// Very busy expressions, which the Dragon book calls anticipated: those that every path will
// compute before it changes them. One of them could be computed here, once, for all those paths.
//
// It is the mirror image of available.c: backward like liveness, but over all paths.
#include "analysis/explanation.h"
#include "analysis/expressions.h"

static bool is_end(const Analysis *analysis, int node)
{
    const Function *function = &analysis->function;
    return digraph_targets(&analysis->dataflow.search->graph, node).count == 0 ||
           (node < function->block_count && function->blocks[node].is_exit &&
            function->blocks[node].ending != ENDS_IN_RET);
}

// A node's seed is its IN if its OUT were as large as it can be.
static Equations pose_busy(Arena *arena, const Analysis *analysis)
{
    const Candidates *candidates = analysis->candidates;
    const Digraph *graph = &analysis->dataflow.search->graph;
    int size = candidates->texts.count;
    BitSet none = bitset_new(arena, size);
    BitSet all = bitset_full(arena, size);
    const BitSet *gen = bitsets_new(arena, graph->node_count, size);
    const BitSet *kill = bitsets_new(arena, graph->node_count, size);
    const BitSet *seeds = bitsets_new(arena, graph->node_count, size);
    Transfer *transfers = ARENA_NEW(arena, Transfer, graph->edge_count);
    for (int node = 0; node < graph->node_count; node++) {
        for (int i = 0; i < candidates->events[node].count; i++) {
            Event event = candidates->events[node].items[i];
            if (event.candidate == NO_CANDIDATE)
                bitset_unite(kill[node], candidates->readers[event.variable]);
            else if (!bitset_has(kill[node], event.candidate))
                bitset_add(gen[node], event.candidate);
        }
        Transfer normal = {gen[node], kill[node]};
        transfer_apply(normal, is_end(analysis, node) ? none : all, seeds[node]);
        dataflow_set_transfers(&analysis->function, graph, node, normal, (Transfer){none, none},
                               transfers);
    }
    return (Equations){
        {analysis->dataflow.search, BACKWARD, size, transfers, seeds, MEET_INTERSECTION},
        gen,
        kill};
}

static bool find_busy(Arena *arena, Analysis *analysis, Error *error)
{
    const Search *search = analysis->dataflow.search;
    const Candidates *candidates = analysis->candidates;
    Equations equations = pose_busy(arena, analysis);
    const BitSet *in = solve_by_iteration(arena, &equations.problem, NULL, error);
    if (!in)
        return false;
    const BitSet *out = bitsets_new(arena, search->graph.node_count, candidates->texts.count);
    for (int turn = 0; turn < search->preorder.count; turn++) {
        int node = search->preorder.items[turn];
        Nodes targets = digraph_targets(&search->graph, node);
        if (is_end(analysis, node))
            continue;
        bitset_copy(out[node], in[targets.items[0]]);
        for (int i = 1; i < targets.count; i++)
            bitset_intersect(out[node], in[targets.items[i]]);
    }
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_BUSY, "busy_in", "busy in", .moment = AT_START,
                         .domain = &candidate_domain, .context = candidates, .sets = in});
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_BUSY, "busy_out", "busy out", .moment = AT_END,
                         .domain = &candidate_domain, .context = candidates, .sets = out});
    return dataflow_members_fit(&analysis->dataflow, in, out, "very busy expressions", error);
}

static bool explain_busy(const Explanation *explanation, Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    const Candidates *candidates = explanation->analysis->candidates;
    Labels texts =
        labels_of_domain(explanation, &candidate_domain, candidates, candidates->texts.count);
    Equations equations = pose_busy(worksheet->arena, explanation->analysis);
    HEADING(worksheet, "Very busy expressions");
    PARAGRAPH(worksheet,
              "An expression is very busy, or anticipated, where every path to an exit computes it "
              "before it defines any of its variables. gen(b) holds what b computes before that, "
              "and kill(b) all that have a variable which b defines.");
    say(worksheet, "  OUT(b) = ∩ IN(s), over the successors s, or ∅ at an exit\n"
                   "  IN(b)  = gen(b) ∪ (OUT(b) − kill(b))");
    end_equations(explanation, "only what is very busy at its handlers can be so in a block, "
                               "whatever the block computes");
    explain_sets(explanation, "b|gen(b)|kill(b)", texts, equations.gen, equations.kill);
    if (!explain_passes(explanation, &equations.problem, texts, error))
        return false;
    explain_facts(explanation, ANALYSIS_BUSY);
    return true;
}

const AnalysisInfo busy_analysis = {
    .dataflow = "busy",
    .title = "Very busy expressions",
    .meaning = "An expression is very busy if every path will compute it before it changes its "
               "variables.",
    .needs = NEED(CANDIDATES),
    .find = find_busy,
    .explain = explain_busy,
};
