// Allen's Procedures A to E, and the derived sequence.
#include <limits.h>

#include "analysis/explanation.h"
#include "base/english.h"

static bool find_derived_sequence(Arena *arena, Analysis *analysis, Error *error)
{
    return intervals_derive(arena, &analysis->search, INT_MAX, &analysis->intervals, error);
}

// Order 1 alone has no size limit.
static bool find_first_intervals(Arena *arena, Analysis *analysis, Error *error)
{
    return (analysis->done & NEED(DERIVED_SEQUENCE)) ||
           intervals_derive(arena, &analysis->search, 1, &analysis->intervals, error);
}

static bool find_interval_facts(Arena *arena, Analysis *analysis, Error *error)
{
    (void)error;
    analysis->interval_facts = interval_facts_find(arena, &analysis->search, analysis->dominators,
                                                   analysis->intervals.orders);
    return true;
}

// One graph of the derived sequence.
typedef struct {
    Worksheet *worksheet;
    const Partition *partition;
    Digraph predecessors;
    Labels nodes;
    Labels intervals;
    Nodes headers; // the list H, complete
} DerivedGraph;

static DerivedGraph order_of(const Explanation *explanation, const Labels *nodes, int index)
{
    Arena *arena = explanation->worksheet->arena;
    const Partition *partition = &explanation->analysis->intervals.orders[index];
    int *headers = ARENA_NEW(arena, int, partition->count);
    for (int i = 0; i < partition->count; i++)
        headers[i] = partition->intervals[i].members.items[0];
    return (DerivedGraph){.worksheet = explanation->worksheet,
                          .partition = partition,
                          .predecessors =
                              search_from(arena, &partition->graph, ENTRY_NODE).predecessors,
                          .nodes = nodes[index],
                          .intervals = nodes[index + 1],
                          .headers = {headers, partition->count}};
}

// Begins the row of a step that looks at the predecessors of `node`.
static void begin_step(const DerivedGraph *order, const char *step, int node)
{
    CELL(order->worksheet, "%s", step);
    say(order->worksheet, "Γ⁻¹(%s) = ", order->nodes[node]);
    say_list(order->worksheet, order->nodes, digraph_targets(&order->predecessors, node));
}

static void header_list_cell(const DerivedGraph *order, int length)
{
    say(order->worksheet, "H = ");
    list_cell(order->worksheet, order->nodes, (Nodes){order->headers.items, length});
}

// The members stand in the order in which they joined, and so do the headers.
static void write_interval_steps(const DerivedGraph *order, int index)
{
    Worksheet *worksheet = order->worksheet;
    const Interval *interval = &order->partition->intervals[index];
    const char *name = order->intervals[index];
    const char *header = order->nodes[interval->members.items[0]];
    skip_row(worksheet);
    CELL(worksheet, "2.1");
    CELL(worksheet, "%s is next in H", header);
    CELL(worksheet, "%s starts with %s", name, header);
    for (int i = 1; i < interval->members.count; i++) {
        begin_step(order, "2.2", interval->members.items[i]);
        CELL(worksheet, ", all in %s", name);
        CELL(worksheet, "add %s", order->nodes[interval->members.items[i]]);
    }
    for (int i = index > 0 ? interval[-1].headers_known : 1; i < interval->headers_known; i++) {
        begin_step(order, "3.1", order->headers.items[i]);
        CELL(worksheet, ", only partly in %s", name);
        header_list_cell(order, i + 1);
    }
    CELL(worksheet, "3.2");
    CELL(worksheet, "no more nodes can be added");
    say(worksheet, "%s = ", name);
    list_cell(worksheet, order->nodes, interval->members);
}

static void write_procedure_a(const DerivedGraph *order)
{
    Worksheet *worksheet = order->worksheet;
    begin_table(worksheet, "Step|Finding|Result");
    CELL(worksheet, "1");
    CELL(worksheet, "%s is the entry", order->nodes[ENTRY_NODE]);
    header_list_cell(order, 1);
    for (int i = 0; i < order->partition->count && !worksheet->is_full; i++)
        write_interval_steps(order, i);
    end_table(worksheet);
}

// One of the tables of Procedures B and D, for one interval.
typedef struct {
    const DerivedGraph *order;
    Nodes members;
    const BitSet *lists;
    const char *meet;
    int *room; // for one list
} ProcedureTable;

static void say_table_list(const ProcedureTable *table, int node)
{
    int count = 0;
    BitSet places = table->lists[node];
    for (int i = bitset_next(places, 0); i >= 0; i = bitset_next(places, i + 1))
        table->room[count++] = table->members.items[i];
    say_list(table->order->worksheet, table->order->nodes, (Nodes){table->room, count});
}

// `[2 ∪ (1)] ∩ [3 ∪ (1)]`.
static void say_operation(const ProcedureTable *table, Nodes operands)
{
    Worksheet *worksheet = table->order->worksheet;
    for (int i = 0; i < operands.count && !worksheet->is_full; i++) {
        say(worksheet, "%s%s%s ∪ ", i > 0 ? table->meet : "", operands.count > 1 ? "[" : "",
            table->order->nodes[operands.items[i]]);
        say_table_list(table, operands.items[i]);
        say(worksheet, "%s", operands.count > 1 ? "]" : "");
    }
}

static void write_table(const ProcedureTable *table, const char *titles)
{
    const DerivedGraph *order = table->order;
    Worksheet *worksheet = order->worksheet;
    begin_table(worksheet, titles);
    for (int i = 0; i < table->members.count && !worksheet->is_full; i++) {
        int node = table->members.items[i];
        Nodes predecessors = digraph_targets(&order->predecessors, node);
        CELL(worksheet, "%s", order->nodes[node]);
        if (i == 0) {
            CELL(worksheet, "-");
            CELL(worksheet, "assignment");
        } else {
            list_cell(worksheet, order->nodes, predecessors);
            say_operation(table, predecessors);
            end_cell(worksheet);
        }
        say_table_list(table, node);
        end_cell(worksheet);
    }
    end_table(worksheet);
}

// `A = [5 ∪ (1, 2)] ∩ [6 ∪ (1, 4)] = (1)`.
static void say_equation(const ProcedureTable *table, const char *name, Nodes operands,
                         Nodes result)
{
    Worksheet *worksheet = table->order->worksheet;
    say(worksheet, "%s = ", name);
    say_operation(table, operands);
    say(worksheet, "%s", operands.count > 0 ? " = " : "");
    say_list(worksheet, table->order->nodes, result);
}

static void explain_interval(const DerivedGraph *order, const IntervalTables *tables, int index,
                             const IntervalFacts *facts)
{
    Worksheet *worksheet = order->worksheet;
    Nodes members = order->partition->intervals[index].members;
    int *room = ARENA_NEW(worksheet->arena, int, members.count);
    ProcedureTable dominators = {order, members, tables->back_dominators, " ∩ ", room};
    ProcedureTable predecessors = {order, members, tables->local_predecessors, " ∪ ", room};

    PARAGRAPH(worksheet, "Procedure B on %s:", order->intervals[index]);
    write_table(&dominators, "b|Γ⁻¹(b)|Operation|BD(b)");
    say(worksheet, "Procedure C, %s: ", facts->exits.count > 0 ? "over the exits" : "with no exit");
    say_equation(&dominators, "A", facts->exits, facts->articulation);
    end_paragraph(worksheet);

    PARAGRAPH(worksheet, "Procedure D on %s:", order->intervals[index]);
    write_table(&predecessors, "b|Γ⁻¹(b)|Operation|LP(b)");
    say(worksheet, "Procedure E, %s: ",
        facts->latches.count > 0 ? "over the latching nodes" : "with no latching node");
    say_equation(&predecessors, "SCR", facts->latches, facts->region);
    end_paragraph(worksheet);
}

static void write_summary(const DerivedGraph *order, const IntervalFacts *facts)
{
    Worksheet *worksheet = order->worksheet;
    begin_table(worksheet, "Interval|Nodes|Latching|Exits|Articulation A|Region SCR|Two-terminal");
    for (int i = 0; i < order->partition->count; i++) {
        CELL(worksheet, "%s", order->intervals[i]);
        list_cell(worksheet, order->nodes, order->partition->intervals[i].members);
        list_cell(worksheet, order->nodes, facts[i].latches);
        list_cell(worksheet, order->nodes, facts[i].exits);
        list_cell(worksheet, order->nodes, facts[i].articulation);
        list_cell(worksheet, order->nodes, facts[i].region);
        CELL(worksheet, facts[i].two_terminal ? "yes" : "no");
    }
    end_table(worksheet);
}

// Each table takes a bit for every pair of nodes in an interval.
static bool tables_fit(const Partition *partition)
{
    int64_t pairs = 0;
    for (int i = 0; i < partition->count; i++)
        pairs +=
            (int64_t)partition->intervals[i].members.count * partition->intervals[i].members.count;
    return pairs / 8 <= (int64_t)4 * MOST_WORKSHEET_BYTES;
}

static void explain_insides(const Explanation *explanation, const DerivedGraph *order)
{
    Worksheet *worksheet = explanation->worksheet;
    const Analysis *analysis = explanation->analysis;
    worksheet->is_full = worksheet->is_full || !tables_fit(order->partition);
    if (worksheet->is_full)
        return;
    HEADING(worksheet, "Inside the intervals: Procedures B to E");
    PARAGRAPH(
        worksheet,
        "A latching node has an edge to its header. An exit has no successor, or one outside "
        "its interval; with one exit, an interval is two-terminal. Within an interval, B finds "
        "the back dominators BD, C the articulation nodes A, D the local predecessors LP, and "
        "E the strongly connected region SCR. An interval of one node needs no tables.");
    IntervalTables tables =
        interval_tables_find(worksheet->arena, &analysis->search, order->partition);
    for (int i = 0; i < order->partition->count; i++)
        if (order->partition->intervals[i].members.count > 1)
            explain_interval(order, &tables, i, &analysis->interval_facts[i]);
    write_summary(order, analysis->interval_facts);
}

static void explain_derived_graph(const Explanation *explanation, const Labels *nodes, int index)
{
    Worksheet *worksheet = explanation->worksheet;
    DerivedGraph order = order_of(explanation, nodes, index);
    const Partition *below = order.partition - 1;
    HEADING(worksheet, "The derived graph G%d", index + 1);
    PARAGRAPH(worksheet, "Each interval of G%d becomes a node, and the edges within it vanish.",
              index);
    begin_table(worksheet, "b|Holds|Successors Γ(b)");
    for (int node = 0; node < below->count; node++) {
        CELL(worksheet, "%s", order.nodes[node]);
        list_cell(worksheet, explanation->blocks, below->intervals[node].blocks);
        list_cell(worksheet, order.nodes, digraph_targets(&order.partition->graph, node));
    }
    end_table(worksheet);
    PARAGRAPH(worksheet, "Procedure A on G%d:", index + 1);
    write_procedure_a(&order);
}

static void conclude(const Explanation *explanation)
{
    Worksheet *worksheet = explanation->worksheet;
    const DerivedSequence *sequence = &explanation->analysis->intervals;
    int last = sequence->order_count;
    HEADING(worksheet, "Reducibility");
    if (sequence->reducible)
        PARAGRAPH(worksheet,
                  "G%d has one interval, so G%d is a single node: the graph is reducible.", last,
                  last + 1);
    else
        PARAGRAPH(worksheet,
                  "Each of the %d intervals of G%d is a single node, and no edge vanishes. So "
                  "G%d derives itself: it is the limit graph, and the graph is irreducible. "
                  "--split would copy nodes to make it reducible.",
                  sequence->orders[last - 1].count, last, last);
}

static bool explain_intervals(const Explanation *explanation, Error *error)
{
    (void)error;
    Worksheet *worksheet = explanation->worksheet;
    const Labels *nodes = labels_of_derived_nodes(explanation);
    if (!nodes)
        return true;
    DerivedGraph first = order_of(explanation, nodes, 0);
    HEADING(worksheet, "Intervals: Procedure A");
    PARAGRAPH(worksheet,
              "H lists the headers. A node joins I(h) once all its predecessors are in it. A "
              "node with only some of them there joins H. G1 has %d interval%s.",
              first.partition->count, plural(first.partition->count));
    write_procedure_a(&first);
    explain_insides(explanation, &first);
    for (int i = 1; i < explanation->analysis->intervals.order_count && !worksheet->is_full; i++)
        explain_derived_graph(explanation, nodes, i);
    conclude(explanation);
    return true;
}

const AnalysisInfo derived_sequence_analysis = {.panel = "derived", .find = find_derived_sequence};

const AnalysisInfo first_intervals_analysis = {.find = find_first_intervals};

const AnalysisInfo interval_facts_analysis = {.needs = NEED(DOMINATORS) | NEED(FIRST_INTERVALS),
                                              .find = find_interval_facts};

const AnalysisInfo intervals_analysis = {.section = "intervals",
                                         .is_usual = true,
                                         .needs = NEED(DERIVED_SEQUENCE) | NEED(INTERVAL_FACTS),
                                         .explain = explain_intervals};
