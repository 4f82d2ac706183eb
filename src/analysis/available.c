// Available expressions (Cocke, "Global Common Subexpression Elimination", 1970): those that every
// path has computed, and has not changed since. To compute one of them again is redundant.
//
// It is a forward problem like reaching definitions, but a fact has to arrive on all paths. So the
// sets meet by intersection, and start full: a loop must not lose what it does not change.
#include "analysis/explanation.h"
#include "analysis/expressions.h"
#include "base/memory.h"

static Equations pose_available(Arena *arena, const Analysis *analysis)
{
    const Candidates *candidates = analysis->candidates;
    const Digraph *graph = &analysis->dataflow.search->graph;
    int size = candidates->texts.count;
    BitSet none = bitset_new(arena, size);
    BitSet all = bitset_full(arena, size);
    const BitSet *gen = bitsets_new(arena, graph->node_count, size);
    const BitSet *kill = bitsets_new(arena, graph->node_count, size);
    const BitSet *ever_killed = bitsets_new(arena, graph->node_count, size);
    BitSet *seeds = ARENA_NEW(arena, BitSet, graph->node_count);
    Transfer *transfers = ARENA_NEW(arena, Transfer, graph->edge_count);
    for (int node = 0; node < graph->node_count; node++) {
        Events events = candidates->events[node];
        for (int i = 0; i < events.count; i++) {
            Event event = events.items[i];
            if (event.candidate != NO_CANDIDATE) {
                bitset_add(gen[node], event.candidate);
                continue;
            }
            bitset_subtract(gen[node], candidates->readers[event.variable]);
            bitset_unite(kill[node], candidates->readers[event.variable]);
            if (i < events.count - 1 || !dataflow_ends_in_definition(analysis, node))
                bitset_unite(ever_killed[node], candidates->readers[event.variable]);
        }
        bitset_subtract(kill[node], gen[node]);
        seeds[node] = node == ENTRY_NODE ? none : all;
        dataflow_set_transfers(&analysis->function, graph, node, (Transfer){gen[node], kill[node]},
                               (Transfer){none, ever_killed[node]}, transfers);
    }
    return (Equations){
        {analysis->dataflow.search, FORWARD, size, transfers, seeds, MEET_INTERSECTION}, gen, kill};
}

// Runs each block from its IN, which gives its OUT and the computations that it could do without.
static const MemberPlaces *find_out_and_redundant(Arena *arena, const Analysis *analysis,
                                                  const BitSet *in, const BitSet *out,
                                                  const BitSet *redundant)
{
    const Candidates *candidates = analysis->candidates;
    MemberPlaces *places =
        ARENA_NEW(arena, MemberPlaces, analysis->dataflow.search->graph.node_count);
    for (int node = 0; node < analysis->dataflow.search->graph.node_count; node++) {
        bitset_copy(out[node], in[node]);
        for (int i = 0; i < candidates->events[node].count; i++) {
            Event event = candidates->events[node].items[i];
            if (event.candidate == NO_CANDIDATE) {
                bitset_subtract(out[node], candidates->readers[event.variable]);
            } else if (bitset_has(out[node], event.candidate)) {
                bitset_add(redundant[node], event.candidate);
                LIST_ADD(arena, places[node], (MemberPlace){event.statement, event.candidate});
            } else {
                bitset_add(out[node], event.candidate);
            }
        }
    }
    return places;
}

static bool find_available(Arena *arena, Analysis *analysis, Error *error)
{
    const Candidates *candidates = analysis->candidates;
    int node_count = analysis->dataflow.search->graph.node_count;
    Equations equations = pose_available(arena, analysis);
    const BitSet *in = solve_by_iteration(arena, &equations.problem, NULL, error);
    if (!in)
        return false;
    const BitSet *out = bitsets_new(arena, node_count, candidates->texts.count);
    const BitSet *redundant = bitsets_new(arena, node_count, candidates->texts.count);
    const MemberPlaces *places = find_out_and_redundant(arena, analysis, in, out, redundant);
    const BlockFact facts[] = {
        {ANALYSIS_AVAILABLE, "avail_in", "avail in", .moment = AT_START, .sets = in},
        {ANALYSIS_AVAILABLE, "avail_out", "avail out", .moment = AT_END, .sets = out},
        {ANALYSIS_AVAILABLE, "redundant", "redundant", .places = places, .sets = redundant}};
    for (int i = 0; i < COUNT_OF(facts); i++) {
        BlockFact fact = facts[i];
        fact.domain = &candidate_domain;
        fact.context = candidates;
        LIST_ADD(arena, analysis->facts.blocks, fact);
    }
    return dataflow_members_fit(&analysis->dataflow, in, out, "available expressions", error);
}

static bool explain_available(const Explanation *explanation, Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    const Candidates *candidates = explanation->analysis->candidates;
    Labels texts =
        labels_of_domain(explanation, &candidate_domain, candidates, candidates->texts.count);
    Equations equations = pose_available(worksheet->arena, explanation->analysis);
    HEADING(worksheet, "Available expressions");
    PARAGRAPH(worksheet,
              "An expression is available where every path from the entry has computed it, and has "
              "defined none of its variables since. gen(b) holds what b computes and leaves so, "
              "and kill(b) the others that have a variable which b defines. To compute what is "
              "available is redundant.");
    say(worksheet, "  IN(b)  = ∩ OUT(p), over the predecessors p, or ∅ at the entry\n"
                   "  OUT(b) = gen(b) ∪ (IN(b) − kill(b))");
    end_equations(explanation, "a handler gets only what is available all through the blocks that "
                               "it protects");
    explain_sets(explanation, "b|gen(b)|kill(b)", texts, equations.gen, equations.kill);
    if (!explain_passes(explanation, &equations.problem, texts, error))
        return false;
    explain_facts(explanation, ANALYSIS_AVAILABLE);
    return true;
}

const AnalysisInfo available_analysis = {
    .dataflow = "avail",
    .title = "Available expressions",
    .meaning = "An expression is available if every path has computed it, and has not changed its "
               "variables since. To compute it again is redundant.",
    .needs = NEED(CANDIDATES),
    .find = find_available,
    .explain = explain_available,
};
