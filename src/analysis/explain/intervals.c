// Allen's Procedures A to E, and the derived sequence.
#include "analysis/explain/sections.h"
#include "base/english.h"

// One graph of the derived sequence.
typedef struct {
    Sheet *sheet;
    const Partition *partition;
    Digraph predecessors;
    Names nodes;
    Names intervals;
    Nodes headers; // the list H, complete
} Order;

static Order order_of(const Lesson *lesson, int index)
{
    Arena *arena = lesson->sheet->arena;
    const Partition *partition = &lesson->analysis->intervals.orders[index];
    int *headers = ARENA_NEW(arena, int, partition->count);
    for (int i = 0; i < partition->count; i++)
        headers[i] = partition->intervals[i].members.items[0];
    return (Order){.sheet = lesson->sheet,
                   .partition = partition,
                   .predecessors = search_from(arena, &partition->graph, ENTRY_NODE).predecessors,
                   .nodes = lesson->nodes[index],
                   .intervals = lesson->nodes[index + 1],
                   .headers = {headers, partition->count}};
}

// Begins the row of a step that looks at the predecessors of `node`.
static void begin_step(const Order *order, const char *step, int node)
{
    CELL(order->sheet, "%s", step);
    say(order->sheet, "Γ⁻¹(%s) = ", order->nodes[node]);
    say_list(order->sheet, order->nodes, digraph_targets(&order->predecessors, node));
}

static void header_list_cell(const Order *order, int length)
{
    say(order->sheet, "H = ");
    list_cell(order->sheet, order->nodes, (Nodes){order->headers.items, length});
}

// The members stand in the order in which they joined, and so do the headers.
static void write_interval_steps(const Order *order, int index)
{
    Sheet *sheet = order->sheet;
    const Interval *interval = &order->partition->intervals[index];
    const char *name = order->intervals[index];
    const char *header = order->nodes[interval->members.items[0]];
    skip_row(sheet);
    CELL(sheet, "2.1");
    CELL(sheet, "%s is next in H", header);
    CELL(sheet, "%s starts with %s", name, header);
    for (int i = 1; i < interval->members.count; i++) {
        begin_step(order, "2.2", interval->members.items[i]);
        CELL(sheet, ", all in %s", name);
        CELL(sheet, "add %s", order->nodes[interval->members.items[i]]);
    }
    for (int i = index > 0 ? interval[-1].headers_known : 1; i < interval->headers_known; i++) {
        begin_step(order, "3.1", order->headers.items[i]);
        CELL(sheet, ", only partly in %s", name);
        header_list_cell(order, i + 1);
    }
    CELL(sheet, "3.2");
    CELL(sheet, "no more nodes can be added");
    say(sheet, "%s = ", name);
    list_cell(sheet, order->nodes, interval->members);
}

static void write_procedure_a(const Order *order)
{
    Sheet *sheet = order->sheet;
    begin_table(sheet, "Step|Finding|Result");
    CELL(sheet, "1");
    CELL(sheet, "%s is the entry", order->nodes[ENTRY_NODE]);
    header_list_cell(order, 1);
    for (int i = 0; i < order->partition->count && !sheet->is_full; i++)
        write_interval_steps(order, i);
    end_table(sheet);
}

// One of the tables of Procedures B and D, for one interval.
typedef struct {
    const Order *order;
    Nodes members;
    const BitSet *lists;
    const char *meet;
    int *room; // for one list
} Table;

static void say_table_list(const Table *table, int node)
{
    int count = 0;
    BitSet places = table->lists[node];
    for (int i = bitset_next(places, 0); i >= 0; i = bitset_next(places, i + 1))
        table->room[count++] = table->members.items[i];
    say_list(table->order->sheet, table->order->nodes, (Nodes){table->room, count});
}

// `[2 ∪ (1)] ∩ [3 ∪ (1)]`.
static void say_operation(const Table *table, Nodes operands)
{
    Sheet *sheet = table->order->sheet;
    for (int i = 0; i < operands.count && !sheet->is_full; i++) {
        say(sheet, "%s%s%s ∪ ", i > 0 ? table->meet : "", operands.count > 1 ? "[" : "",
            table->order->nodes[operands.items[i]]);
        say_table_list(table, operands.items[i]);
        say(sheet, "%s", operands.count > 1 ? "]" : "");
    }
}

static void write_table(const Table *table, const char *titles)
{
    const Order *order = table->order;
    Sheet *sheet = order->sheet;
    begin_table(sheet, titles);
    for (int i = 0; i < table->members.count && !sheet->is_full; i++) {
        int node = table->members.items[i];
        Nodes predecessors = digraph_targets(&order->predecessors, node);
        CELL(sheet, "%s", order->nodes[node]);
        if (i == 0) {
            CELL(sheet, "-");
            CELL(sheet, "assignment");
        } else {
            list_cell(sheet, order->nodes, predecessors);
            say_operation(table, predecessors);
            end_cell(sheet);
        }
        say_table_list(table, node);
        end_cell(sheet);
    }
    end_table(sheet);
}

// `A = [5 ∪ (1, 2)] ∩ [6 ∪ (1, 4)] = (1)`.
static void say_equation(const Table *table, const char *name, Nodes operands, Nodes result)
{
    Sheet *sheet = table->order->sheet;
    say(sheet, "%s = ", name);
    say_operation(table, operands);
    say(sheet, "%s", operands.count > 0 ? " = " : "");
    say_list(sheet, table->order->nodes, result);
}

static void explain_interval(const Order *order, const IntervalTables *tables, int index,
                             const IntervalFacts *facts)
{
    Sheet *sheet = order->sheet;
    Nodes members = order->partition->intervals[index].members;
    int *room = ARENA_NEW(sheet->arena, int, members.count);
    Table dominators = {order, members, tables->back_dominators, " ∩ ", room};
    Table predecessors = {order, members, tables->local_predecessors, " ∪ ", room};

    PARAGRAPH(sheet, "Procedure B on %s:", order->intervals[index]);
    write_table(&dominators, "b|Γ⁻¹(b)|Operation|BD(b)");
    say(sheet, "Procedure C, %s: ", facts->exits.count > 0 ? "over the exits" : "with no exit");
    say_equation(&dominators, "A", facts->exits, facts->articulation);
    end_paragraph(sheet);

    PARAGRAPH(sheet, "Procedure D on %s:", order->intervals[index]);
    write_table(&predecessors, "b|Γ⁻¹(b)|Operation|LP(b)");
    say(sheet, "Procedure E, %s: ",
        facts->latches.count > 0 ? "over the latching nodes" : "with no latching node");
    say_equation(&predecessors, "SCR", facts->latches, facts->region);
    end_paragraph(sheet);
}

static void write_summary(const Order *order, const IntervalFacts *facts)
{
    Sheet *sheet = order->sheet;
    begin_table(sheet, "Interval|Nodes|Latching|Exits|Articulation A|Region SCR|Two-terminal");
    for (int i = 0; i < order->partition->count; i++) {
        CELL(sheet, "%s", order->intervals[i]);
        list_cell(sheet, order->nodes, order->partition->intervals[i].members);
        list_cell(sheet, order->nodes, facts[i].latches);
        list_cell(sheet, order->nodes, facts[i].exits);
        list_cell(sheet, order->nodes, facts[i].articulation);
        list_cell(sheet, order->nodes, facts[i].region);
        CELL(sheet, facts[i].two_terminal ? "yes" : "no");
    }
    end_table(sheet);
}

// Each table takes a bit for every pair of nodes in an interval.
static bool tables_fit(const Partition *partition)
{
    int64_t pairs = 0;
    for (int i = 0; i < partition->count; i++)
        pairs +=
            (int64_t)partition->intervals[i].members.count * partition->intervals[i].members.count;
    return pairs / 8 <= (int64_t)4 * MOST_SHEET_BYTES;
}

static void explain_insides(const Lesson *lesson, const Order *order)
{
    Sheet *sheet = lesson->sheet;
    const Analysis *analysis = lesson->analysis;
    sheet->is_full = sheet->is_full || !tables_fit(order->partition);
    if (sheet->is_full)
        return;
    HEADING(sheet, "Inside the intervals: Procedures B to E");
    PARAGRAPH(
        sheet,
        "A latching node has an edge to its header. An exit has no successor, or one outside "
        "its interval; with one exit, an interval is two-terminal. Within an interval, B finds "
        "the back dominators BD, C the articulation nodes A, D the local predecessors LP, and "
        "E the strongly connected region SCR. An interval of one node needs no tables.");
    IntervalTables tables = interval_tables_find(sheet->arena, &analysis->search, order->partition);
    for (int i = 0; i < order->partition->count; i++)
        if (order->partition->intervals[i].members.count > 1)
            explain_interval(order, &tables, i, &analysis->interval_facts[i]);
    write_summary(order, analysis->interval_facts);
}

static void explain_derived_graph(const Lesson *lesson, int index)
{
    Sheet *sheet = lesson->sheet;
    Order order = order_of(lesson, index);
    const Partition *below = order.partition - 1;
    HEADING(sheet, "The derived graph G%d", index + 1);
    PARAGRAPH(sheet, "Each interval of G%d becomes a node, and the edges within it vanish.", index);
    begin_table(sheet, "b|Holds|Successors Γ(b)");
    for (int node = 0; node < below->count; node++) {
        CELL(sheet, "%s", order.nodes[node]);
        list_cell(sheet, lesson->blocks, below->intervals[node].blocks);
        list_cell(sheet, order.nodes, digraph_targets(&order.partition->graph, node));
    }
    end_table(sheet);
    PARAGRAPH(sheet, "Procedure A on G%d:", index + 1);
    write_procedure_a(&order);
}

static void conclude(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    const DerivedSequence *sequence = &lesson->analysis->intervals;
    int last = sequence->order_count;
    HEADING(sheet, "Reducibility");
    if (sequence->reducible)
        PARAGRAPH(sheet, "G%d has one interval, so G%d is a single node: the graph is reducible.",
                  last, last + 1);
    else
        PARAGRAPH(sheet,
                  "Each of the %d intervals of G%d is a single node, and no edge vanishes. So "
                  "G%d derives itself: it is the limit graph, and the graph is irreducible. "
                  "--split would copy nodes to make it reducible.",
                  sequence->orders[last - 1].count, last, last);
}

void explain_intervals(const Lesson *lesson)
{
    Sheet *sheet = lesson->sheet;
    Order first = order_of(lesson, 0);
    HEADING(sheet, "Intervals: Procedure A");
    PARAGRAPH(sheet,
              "H lists the headers. A node joins I(h) once all its predecessors are in it. A "
              "node with only some of them there joins H. G1 has %d interval%s.",
              first.partition->count, plural(first.partition->count));
    write_procedure_a(&first);
    explain_insides(lesson, &first);
    for (int i = 1; i < lesson->analysis->intervals.order_count && !sheet->is_full; i++)
        explain_derived_graph(lesson, i);
    conclude(lesson);
}
