// Live variables, the classic backward problem: a variable is live where its value may yet be read.
// A store is dead if its variable is not live just after it.
#include "analysis/explanation.h"
#include "ir/print.h"

static Equations pose_liveness(Arena *arena, const Function *function, const Dataflow *dataflow)
{
    const Digraph *graph = &dataflow->search->graph;
    int size = dataflow->variables.count;
    BitSet none = bitset_new(arena, size);
    const BitSet *used = bitsets_new(arena, graph->node_count, size);
    const BitSet *defined = bitsets_new(arena, graph->node_count, size);
    Transfer *transfers = ARENA_NEW(arena, Transfer, graph->edge_count);
    for (int node = 0; node < graph->node_count; node++) {
        for (int i = 0; i < dataflow->accesses[node].count; i++) {
            Access access = dataflow->accesses[node].items[i];
            if (access.definition != NO_DEFINITION)
                bitset_add(defined[node], access.variable);
            else if (!bitset_has(defined[node], access.variable))
                bitset_add(used[node], access.variable);
        }
        dataflow_set_transfers(function, graph, node, (Transfer){none, defined[node]},
                               (Transfer){none, none}, transfers);
    }
    return (Equations){
        {dataflow->search, BACKWARD, size, transfers, used, MEET_UNION}, used, defined};
}

// Walks back through a block from `live`, which it changes. `pinned` is live all through it.
static void mark_dead_stores(Accesses accesses, BitSet live, BitSet pinned, BitSet dead)
{
    for (int i = accesses.count - 1; i >= 0; i--) {
        Access access = accesses.items[i];
        if (access.definition == NO_DEFINITION)
            bitset_add(live, access.variable);
        else if (!bitset_has(live, access.variable))
            bitset_add(dead, access.definition);
        else if (!bitset_has(pinned, access.variable))
            bitset_remove(live, access.variable);
    }
}

static void find_live_out_and_dead(Arena *arena, const Function *function, Dataflow *dataflow)
{
    const Search *search = dataflow->search;
    dataflow->live_out = bitsets_new(arena, search->graph.node_count, dataflow->variables.count);
    dataflow->dead = bitset_new(arena, dataflow->definition_count);
    BitSet live = bitset_new(arena, dataflow->variables.count);
    BitSet at_handlers = bitset_new(arena, dataflow->variables.count);
    for (int turn = 0; turn < search->preorder.count; turn++) {
        int node = search->preorder.items[turn];
        Nodes targets = digraph_targets(&search->graph, node);
        bitset_clear(at_handlers);
        for (int i = 0; i < targets.count; i++) {
            bitset_unite(dataflow->live_out[node], dataflow->live_in[targets.items[i]]);
            if (function_is_exception_edge(function, node, i))
                bitset_unite(at_handlers, dataflow->live_in[targets.items[i]]);
        }
        bitset_copy(live, dataflow->live_out[node]);
        mark_dead_stores(dataflow->accesses[node], live, at_handlers, dataflow->dead);
    }
}

bool dataflow_find_liveness(Arena *arena, const Analysis *analysis, Dataflow *dataflow,
                            Error *error)
{
    if (!dataflow_sets_fit(dataflow, dataflow->variables.count, error))
        return false;
    dataflow->liveness = pose_liveness(arena, &analysis->function, dataflow);
    dataflow->live_in = solve_by_iteration(arena, &dataflow->liveness.problem, NULL, error);
    if (!dataflow->live_in)
        return false;
    find_live_out_and_dead(arena, &analysis->function, dataflow);
    // What the front end made up is not the programmer's to remove.
    for (int i = 0; i < dataflow->definition_count; i++)
        if (dataflow->variables.items[dataflow->definitions[i].variable].is_synthetic)
            bitset_remove(dataflow->dead, i);
    return dataflow_members_fit(dataflow, dataflow->live_in, dataflow->live_out, "live variables",
                                error);
}

static bool find_liveness(Arena *arena, Analysis *analysis, Error *error)
{
    Dataflow *dataflow = &analysis->dataflow;
    if (!dataflow_find_liveness(arena, analysis, dataflow, error))
        return false;
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_LIVENESS, .label = "live in", .moment = AT_START,
                         .domain = &variable_domain, .sets = dataflow->live_in});
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){ANALYSIS_LIVENESS, .label = "live out", .moment = AT_END,
                         .domain = &variable_domain, .sets = dataflow->live_out});
    return true;
}

typedef struct {
    BitSet used;
    BitSet defined;
    BitSet live_in;
} StatementSets;

// By statement of a block, and then one more that has only what is live after the last.
static const StatementSets *find_statement_sets(Arena *arena, const Analysis *analysis, int block)
{
    const Dataflow *dataflow = &analysis->dataflow;
    int count = analysis->body.blocks[block].count;
    int size = dataflow->variables.count;
    StatementSets *sets = ARENA_NEW(arena, StatementSets, count + 1);
    for (int i = 0; i < count; i++)
        sets[i] = (StatementSets){bitset_new(arena, size), bitset_new(arena, size),
                                  bitset_new(arena, size)};
    for (int i = 0; i < dataflow->accesses[block].count; i++) {
        Access access = dataflow->accesses[block].items[i];
        const StatementSets *own = &sets[access.statement];
        bitset_add(access.definition == NO_DEFINITION ? own->used : own->defined, access.variable);
    }
    BitSet at_handlers = bitset_new(arena, size);
    Edges edges = function_edges(&analysis->function, block);
    for (int i = 0; i < edges.count; i++)
        if (edges.items[i].kind == EDGE_EXCEPTION)
            bitset_unite(at_handlers, dataflow->live_in[edges.items[i].to]);
    sets[count].live_in = dataflow->live_out[block];
    for (int i = count - 1; i >= 0; i--) {
        bitset_copy(sets[i].live_in, at_handlers);
        transfer_apply((Transfer){sets[i].used, sets[i].defined}, sets[i + 1].live_in,
                       sets[i].live_in);
    }
    return sets;
}

// As Appel tabulates it in "Modern Compiler Implementation", chapter 10.
static bool explain_by_statement(const Explanation *explanation, Labels variables, Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    const Analysis *analysis = explanation->analysis;
    Listing listing;
    if (!print_body(worksheet->arena, &analysis->body, analysis->function.block_count, &listing,
                    error))
        return false;
    PARAGRAPH(worksheet, "Within a block, work upwards from OUT(b): a statement has in = use ∪ "
                         "(out − def), and that is the out of the one before it.");
    begin_table(worksheet, "b|Statement|use|def|in|out");
    for (int block = 0; block < analysis->function.block_count; block++) {
        if (!search_reached(analysis->dataflow.search, block))
            continue;
        const StatementSets *sets = find_statement_sets(worksheet->arena, analysis, block);
        const CodeLine *line = listing.blocks[block].items;
        for (int i = 0; i < analysis->body.blocks[block].count; i++) {
            StatementKind kind = analysis->body.blocks[block].items[i].kind;
            CELL(worksheet, "%s", explanation->blocks[block]);
            if (kind < STATEMENT_USE)
                say_visible(worksheet, line++->text);
            end_cell(worksheet);
            set_cell(worksheet, variables, sets[i].used);
            set_cell(worksheet, variables, sets[i].defined);
            set_cell(worksheet, variables, sets[i].live_in);
            set_cell(worksheet, variables, sets[i + 1].live_in);
        }
    }
    end_table(worksheet);
    return true;
}

static bool explain_liveness(const Explanation *explanation, Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    const Dataflow *dataflow = &explanation->analysis->dataflow;
    const char *remark = explanation->terms->variables;
    Labels variables =
        labels_of_domain(explanation, &variable_domain, NULL, dataflow->variables.count);
    HEADING(worksheet, "Live variables");
    PARAGRAPH(worksheet,
              "A variable is live where some path uses it before defining it. gen(b) holds what "
              "b uses before it defines it, and kill(b) what it defines.%s%s",
              remark ? " " : "", remark ? remark : "");
    say(worksheet,
        "  OUT(b) = ∪ IN(s), over the successors s\n  IN(b)  = gen(b) ∪ (OUT(b) − kill(b))");
    end_equations(explanation, "what is live at a handler is live all through the blocks that it "
                               "protects, whatever they kill");
    explain_sets(explanation, "b|gen(b)|kill(b)", variables, dataflow->liveness.gen,
                 dataflow->liveness.kill);
    if (!explain_passes(explanation, &dataflow->liveness.problem, variables, error))
        return false;
    explain_sets(explanation, "b|Live IN(b)|Live OUT(b)", variables, dataflow->live_in,
                 dataflow->live_out);
    return explanation->analysis->body.is_outline || !is_workable_by_hand(explanation) ||
           explain_by_statement(explanation, variables, error);
}

const AnalysisInfo liveness_analysis = {
    .dataflow = "live",
    .is_usual = true,
    .title = "Live variables",
    .meaning = "A variable is live if its value may still be read.",
    .needs = NEED(ACCESSES),
    .json_instead = NEED(SLOTS),
    .find = find_liveness,
    .explain = explain_liveness,
};

static bool find_dead_stores(Arena *arena, Analysis *analysis, Error *error)
{
    (void)error;
    const Dataflow *dataflow = &analysis->dataflow;
    int block_count = analysis->function.block_count;
    ArcList dead = {0};
    for (int block = 0; block < block_count; block++) {
        for (int i = 0; i < dataflow->accesses[block].count; i++) {
            Access access = dataflow->accesses[block].items[i];
            if (access.definition != NO_DEFINITION && bitset_has(dataflow->dead, access.definition))
                LIST_ADD(arena, dead, (Arc){block, access.statement});
        }
    }
    LIST_ADD(arena, analysis->facts.struck,
             (StruckFact){ANALYSIS_DEAD_STORES, "dead",
                          digraph_from_arcs(arena, block_count, dead.items, dead.count)});
    return true;
}

static bool explain_dead_stores(const Explanation *explanation, Error *error)
{
    (void)error;
    Worksheet *worksheet = explanation->worksheet;
    const Dataflow *dataflow = &explanation->analysis->dataflow;
    HEADING(worksheet, "Dead stores");
    say(worksheet, "A definition is dead if its variable is not live just after it. With ");
    if (explanation->terms->position)
        say(worksheet, "x@7 for the store to x at %s 7", explanation->terms->position);
    else
        say(worksheet, "x@n for that of x in node n");
    say(worksheet, ", the dead ones are: ");
    say_set(worksheet,
            labels_of_domain(explanation, &definition_domain, dataflow, dataflow->definition_count),
            dataflow->dead);
    PARAGRAPH(worksheet, ".");
    return true;
}

const AnalysisInfo dead_stores_analysis = {
    .dataflow = "dead",
    .is_usual = true,
    .needs = NEED(LIVENESS),
    .json_instead = NEED(SLOTS),
    .find = find_dead_stores,
    .explain = explain_dead_stores,
};
