// Reaching definitions, the classic forward problem: which assignments may have given a variable
// the value that it has. Allen's Procedure F solves it where it can, and iteration elsewhere.
#include "analysis/explanation.h"

// Variables that share a slot overwrite each other. The slots are numbered after the variables.
static int storage_of(const Dataflow *dataflow, int variable)
{
    int slot = dataflow->variables.items[variable].slot;
    return slot == NO_SLOT ? variable : dataflow->variables.count + slot;
}

// The targets of a storage are its definitions.
static Digraph index_definitions(Arena *arena, const Dataflow *dataflow)
{
    Arc *arcs = ARENA_NEW(arena, Arc, dataflow->definition_count);
    int count = 0;
    for (int i = 0; i < dataflow->definition_count; i++) {
        arcs[i] = (Arc){storage_of(dataflow, dataflow->definitions[i].variable), i};
        count = arcs[i].from >= count ? arcs[i].from + 1 : count;
    }
    return digraph_from_arcs(arena, count, arcs, dataflow->definition_count);
}

// Walks back, so that the first definition it meets of each variable is the one that lasts.
static void find_gen_and_kill(const Dataflow *dataflow, Accesses accesses,
                              const Digraph *definitions_of, Transfer normal, BitSet before_last)
{
    for (int i = accesses.count - 1; i >= 0; i--) {
        Access access = accesses.items[i];
        if (access.definition == NO_DEFINITION)
            continue;
        if (!access.is_last)
            bitset_add(before_last, access.definition);
        if (bitset_has(normal.kill, access.definition))
            continue;
        bitset_add(normal.gen, access.definition);
        Nodes rivals = digraph_targets(definitions_of, storage_of(dataflow, access.variable));
        for (int rival = 0; rival < rivals.count; rival++)
            if (rivals.items[rival] != access.definition)
                bitset_add(normal.kill, rivals.items[rival]);
    }
}

static const BitSet *seed_parameters(Arena *arena, const Dataflow *dataflow, BitSet none)
{
    BitSet *seeds = ARENA_NEW(arena, BitSet, dataflow->search->graph.node_count);
    for (int node = 0; node < dataflow->search->graph.node_count; node++)
        seeds[node] = none;
    seeds[ENTRY_NODE] = bitset_new(arena, dataflow->definition_count);
    for (int i = 0; i < dataflow->definition_count && dataflow->definitions[i].block == NO_NODE;
         i++)
        bitset_add(seeds[ENTRY_NODE], i);
    return seeds;
}

static Equations pose_reaching(Arena *arena, const Function *function, const Dataflow *dataflow)
{
    const Digraph *graph = &dataflow->search->graph;
    int size = dataflow->definition_count;
    Digraph definitions_of = index_definitions(arena, dataflow);
    BitSet none = bitset_new(arena, size);
    BitSet *gen = ARENA_NEW(arena, BitSet, graph->node_count);
    BitSet *kill = ARENA_NEW(arena, BitSet, graph->node_count);
    Transfer *transfers = ARENA_NEW(arena, Transfer, graph->edge_count);
    for (int node = 0; node < graph->node_count; node++) {
        const BitSet *own = bitsets_new(arena, 3, size);
        Transfer normal = {gen[node] = own[0], kill[node] = own[1]};
        find_gen_and_kill(dataflow, dataflow->accesses[node], &definitions_of, normal, own[2]);
        dataflow_set_transfers(function, graph, node, normal, (Transfer){own[2], none}, transfers);
    }
    Problem problem = {
        dataflow->search, FORWARD, size, transfers, seed_parameters(arena, dataflow, none),
        MEET_UNION};
    return (Equations){problem, gen, kill};
}

bool dataflow_find_reaching(Arena *arena, Analysis *analysis, Dataflow *dataflow, Error *error)
{
    bool is_reducible = analysis->loops.reducible;
    if ((is_reducible && !analysis_require(arena, analysis, NEED(DERIVED_SEQUENCE), error)) ||
        !dataflow_sets_fit(dataflow, dataflow->definition_count, error))
        return false;
    dataflow->reaching = pose_reaching(arena, &analysis->function, dataflow);
    const Problem *problem = &dataflow->reaching.problem;
    // The intervals know nothing of the way back from a subroutine.
    if (is_reducible && dataflow->search->graph.node_count == analysis->function.block_count)
        dataflow->by_intervals = solve_by_intervals(arena, problem, &analysis->intervals);
    dataflow->reach_in = dataflow->by_intervals ? dataflow->by_intervals[0].sets
                                                : solve_by_iteration(arena, problem, NULL, error);
    return dataflow->reach_in &&
           dataflow_members_fit(dataflow, dataflow->reach_in, NULL, "reaching definitions", error);
}

static bool find_reaching(Arena *arena, Analysis *analysis, Error *error)
{
    if (!dataflow_find_reaching(arena, analysis, &analysis->dataflow, error))
        return false;
    Dataflow *dataflow = ARENA_NEW(arena, Dataflow, 1);
    *dataflow = analysis->dataflow;
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_REACHING, .label = "reach in", .moment = AT_START,
                         .domain = &definition_domain, .context = dataflow,
                         .sets = dataflow->reach_in});
    return true;
}

typedef struct {
    const Explanation *explanation;
    Worksheet *worksheet;
    const Dataflow *dataflow;
    Labels definitions;
    const Labels *derived_nodes;
} ReachingSteps;

// A transfer may list a fact under both, and then gen wins.
static void transfer_cells(const ReachingSteps *steps, Transfer transfer, BitSet room)
{
    bitset_copy(room, transfer.kill);
    bitset_subtract(room, transfer.gen);
    set_cell(steps->worksheet, steps->definitions, transfer.gen);
    set_cell(steps->worksheet, steps->definitions, room);
}

static void write_summaries(const ReachingSteps *steps, int index)
{
    Worksheet *worksheet = steps->worksheet;
    const Digraph *graph = &steps->explanation->analysis->intervals.orders[index].graph;
    Labels nodes = steps->derived_nodes[index];
    BitSet room = bitset_new(worksheet->arena, steps->dataflow->definition_count);
    begin_table(worksheet, text_format(worksheet->arena, "Edge of G%d|gen|kill", index + 1).bytes);
    for (int node = 0; node < graph->node_count && !worksheet->is_full; node++) {
        for (int edge = graph->first_edge[node]; edge < graph->first_edge[node + 1]; edge++) {
            CELL(worksheet, "%s → %s", nodes[node], nodes[graph->target[edge]]);
            transfer_cells(steps, steps->dataflow->by_intervals[index].transfers[edge], room);
        }
    }
    end_table(worksheet);
}

// A row for each node of the graph at `index`, which may be the single node after the last.
static void write_derived_sets(const ReachingSteps *steps, const char *titles, int index,
                               const BitSet *sets)
{
    Worksheet *worksheet = steps->worksheet;
    begin_table(worksheet, titles);
    int count = steps->explanation->analysis->intervals.orders[index - 1].count;
    for (int node = 0; node < count && !worksheet->is_full; node++) {
        CELL(worksheet, "%s", steps->derived_nodes[index][node]);
        set_cell(worksheet, steps->definitions, sets[node]);
    }
    end_table(worksheet);
}

static void explain_procedure_f(const ReachingSteps *steps)
{
    Worksheet *worksheet = steps->worksheet;
    const OrderSolution *orders = steps->dataflow->by_intervals;
    int count = steps->explanation->analysis->intervals.order_count;
    PARAGRAPH(worksheet,
              "Procedure F, going up (steps 2 and 3). In each interval, find what the latching "
              "nodes bring back to the header. Then sum up the paths from the header to each "
              "way out, as the gen and kill of an edge of the next graph.");
    for (int k = 1; k <= count && !worksheet->is_full; k++) {
        Text titles =
            text_format(worksheet->arena, "Interval of G%d|Brought back to its header", k);
        write_derived_sets(steps, titles.bytes, k, orders[k - 1].carried);
        if (k < count)
            write_summaries(steps, k);
    }
    PARAGRAPH(worksheet,
              "Procedure F, going down (steps 4 to 7). A header gets what reaches its interval "
              "and what is brought back to it. The other nodes follow in interval order.");
    for (int k = count - 1; k > 0 && !worksheet->is_full; k--)
        write_derived_sets(steps, text_format(worksheet->arena, "Node of G%d|IN", k + 1).bytes, k,
                           orders[k].sets);
    explain_sets(steps->explanation, "Node of G1|IN", steps->definitions, orders[0].sets, NULL);
}

static bool check_by_iteration(const ReachingSteps *steps, Error *error)
{
    const Dataflow *dataflow = steps->dataflow;
    say(steps->worksheet, "As a check, iterate. ");
    const BitSet *sets =
        explain_passes(steps->explanation, &dataflow->reaching.problem, steps->definitions, error);
    if (!sets)
        return false;
    for (int node = 0; node < dataflow->search->graph.node_count; node++)
        if (!bitset_equal(sets[node], dataflow->reach_in[node]))
            return FAIL(error, "Procedure F and iteration disagree, which is a bug in jcfg");
    PARAGRAPH(steps->worksheet, "Iteration and Procedure F agree.");
    return true;
}

static const char *what_procedure_f_lacks(const ReachingSteps *steps)
{
    if (!steps->explanation->analysis->loops.reducible)
        return "a reducible graph";
    return dataflow_has_returns(steps->explanation->analysis) ? "a graph without subroutines"
                                                              : "too much memory here";
}

static void explain_equations(const Explanation *explanation)
{
    Worksheet *worksheet = explanation->worksheet;
    const Dataflow *dataflow = &explanation->analysis->dataflow;
    bool has_parameters =
        dataflow->definition_count > 0 && dataflow->definitions[0].block == NO_NODE;
    if (explanation->terms->position)
        say(worksheet, "x@7 is the store to x at %s 7%s.", explanation->terms->position,
            has_parameters ? ", and x@entry a parameter's first value" : "");
    else
        say(worksheet, "x@n is the definition of x in node n.");
    PARAGRAPH(worksheet,
              " It reaches the end of each path on which x is not defined again. gen(b) holds "
              "b's last definition of each variable, and kill(b) the others of those variables%s.",
              function_language(&explanation->analysis->function)->lift_slots
                  ? " and of any that share their slots"
                  : "");
    say(worksheet,
        "  IN(b)  = ∪ OUT(p), over the predecessors p%s\n  OUT(b) = gen(b) ∪ (IN(b) − kill(b))",
        has_parameters ? ", and at the entry the parameters" : "");
    end_equations(explanation,
                  "a handler gets IN(p) and all that p defines before its last instruction");
}

static bool explain_reaching(const Explanation *explanation, Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    const Dataflow *dataflow = &explanation->analysis->dataflow;
    ReachingSteps steps = {
        explanation, worksheet, dataflow,
        labels_of_domain(explanation, &definition_domain, dataflow, dataflow->definition_count),
        NULL};
    HEADING(worksheet, "Reaching definitions");
    explain_equations(explanation);
    explain_sets(explanation, "b|gen(b)|kill(b)", steps.definitions, dataflow->reaching.gen,
                 dataflow->reaching.kill);
    if (dataflow->by_intervals) {
        steps.derived_nodes = labels_of_derived_nodes(explanation);
        if (steps.derived_nodes)
            explain_procedure_f(&steps);
        return check_by_iteration(&steps, error);
    }
    say(worksheet, "Procedure F needs %s, so iterate. ", what_procedure_f_lacks(&steps));
    if (!explain_passes(explanation, &dataflow->reaching.problem, steps.definitions, error))
        return false;
    explain_sets(explanation, "b|Reaching IN(b)", steps.definitions, dataflow->reach_in, NULL);
    return true;
}

const AnalysisInfo reaching_analysis = {
    .dataflow = "reach",
    .is_usual = true,
    .title = "Reaching definitions",
    .meaning = "An assignment reaches as far as its value may last. x@B2 is one to x in B2.",
    .needs = NEED(ACCESSES),
    .json_instead = NEED(SLOTS),
    .find = find_reaching,
    .explain = explain_reaching,
};
