// Liveness, dead stores and reaching definitions: the sets of each block, and the solvers' work.
#include "analysis/explain/sections.h"
#include "base/escape.h"
#include "base/textmap.h"
#include "classfile/spelling.h"

typedef struct {
    const Lesson *lesson;
    Sheet *sheet;
    const Dataflow *dataflow;
    Names nodes; // the blocks, and the node that every `ret` leads to
    Names variables;
    Names definitions;
} Worksheet;

static const char *visible_name(Arena *arena, Text name)
{
    Buffer cut = {0};
    spell_name(&cut, name, LONGEST_IN_PICTURE);
    return text_copy(arena, text_visible(arena, buffer_finish(&cut, arena))).bytes;
}

// A slot goes by its name if it has just one, which no other slot has.
static Names name_slots(Arena *arena, const DebugInfo *debug, int count)
{
    const LocalVariable **first = ARENA_NEW(arena, const LocalVariable *, count);
    bool *is_shared = ARENA_NEW(arena, bool, count);
    TextMap slot_named = {0};
    for (int i = 0; i < debug->variable_count && debug->variables[i].slot < count; i++) {
        const LocalVariable *variable = &debug->variables[i];
        int slot = variable->slot;
        int *other = textmap_place(&slot_named, arena, variable->name);
        if (*other != TEXTMAP_ABSENT && *other != slot)
            is_shared[slot] = is_shared[*other] = true;
        *other = slot;
        first[slot] = first[slot] ? first[slot] : variable;
        is_shared[slot] = is_shared[slot] || !text_equal(first[slot]->name, variable->name);
    }
    const char **names = ARENA_NEW(arena, const char *, count);
    for (int slot = 0; slot < count; slot++) {
        Text plain = debug_default_name(arena, debug->code->method, slot);
        names[slot] =
            visible_name(arena, first[slot] && !is_shared[slot] ? first[slot]->name : plain);
    }
    return names;
}

static Names name_variables(Arena *arena, const Subject *subject)
{
    const Dataflow *dataflow = &subject->analysis.dataflow;
    if (subject->analysis.flow.code)
        return name_slots(arena, &subject->debug, dataflow->variable_count);
    const char **names = ARENA_NEW(arena, const char *, dataflow->variable_count);
    for (int i = 0; i < dataflow->variable_count; i++)
        names[i] = visible_name(arena, dataflow->variable_names[i]);
    return names;
}

// `x@12` for a store, `x@entry` for a parameter, and in a digraph `x@` and the node.
static const char *name_definition(const Worksheet *work, Definition definition)
{
    Arena *arena = work->sheet->arena;
    const Subject *subject = work->lesson->subject;
    const Code *code = subject->analysis.flow.code;
    const char *variable = work->variables[definition.variable];
    if (!code)
        return text_format(
                   arena, "%s@%s", variable,
                   visible_name(arena, subject->analysis.flow.blocks[definition.block].name))
            .bytes;
    if (definition.pc == NO_PC)
        return text_format(arena, "%s@entry", variable).bytes;
    const LocalVariable *local =
        debug_variable_of(&subject->debug, &code->instructions[code->index_at[definition.pc]]);
    return text_format(arena, "%s@%d", local ? visible_name(arena, local->name) : variable,
                       definition.pc)
        .bytes;
}

static Worksheet worksheet_new(const Lesson *lesson)
{
    Arena *arena = lesson->sheet->arena;
    const Dataflow *dataflow = &lesson->analysis->dataflow;
    int block_count = lesson->analysis->flow.block_count;
    const char **nodes = ARENA_NEW(arena, const char *, block_count + 1);
    memcpy(nodes, lesson->blocks, (size_t)block_count * sizeof(*nodes));
    nodes[block_count] = "ret";

    const char **definitions = ARENA_NEW(arena, const char *, dataflow->definition_count);
    Worksheet work = {
        lesson,     lesson->sheet, dataflow, nodes, name_variables(arena, lesson->subject),
        definitions};
    for (int i = 0; i < dataflow->definition_count; i++)
        definitions[i] = name_definition(&work, dataflow->definitions[i]);
    return work;
}

// A row for each reached node, with one or two sets.
static void write_sets(const Worksheet *work, const char *titles, Names facts, const BitSet *first,
                       const BitSet *second)
{
    const Search *search = work->dataflow->search;
    begin_table(work->sheet, titles);
    for (int node = 0; node < search->graph.node_count && !work->sheet->is_full; node++) {
        if (!search_reached(search, node))
            continue;
        CELL(work->sheet, "%s", work->nodes[node]);
        set_cell(work->sheet, facts, first[node]);
        if (second)
            set_cell(work->sheet, facts, second[node]);
    }
    end_table(work->sheet);
}

typedef struct {
    const Worksheet *work;
    Names facts;
    int last_pass;
} PassLog;

static void log_change(void *context, int pass, int node, BitSet set)
{
    PassLog *log = context;
    Sheet *sheet = log->work->sheet;
    if (pass != log->last_pass)
        say(sheet, "%d", pass);
    end_cell(sheet);
    CELL(sheet, "%s", log->work->nodes[node]);
    set_cell(sheet, log->facts, set);
    log->last_pass = pass;
}

// Runs the solver under observation, and returns what it does.
static const BitSet *write_passes(const Worksheet *work, const Problem *problem, Names facts,
                                  Error *error)
{
    Sheet *sheet = work->sheet;
    PassLog log = {work, facts, 0};
    bool forward = problem->direction == FORWARD;
    PARAGRAPH(sheet,
              "Every IN starts empty%s. A pass takes the nodes in %spostorder, and each row is a "
              "set that grew.",
              forward ? ", and so every OUT as gen" : "", forward ? "reverse " : "");
    begin_table(sheet, "Pass|b|IN(b)");
    const BitSet *sets =
        solve_by_iteration(sheet->arena, problem, &(Observer){log_change, &log}, error);
    end_table(sheet);
    PARAGRAPH(sheet, "Pass %d changes nothing.", log.last_pass + 1);
    return sets;
}

static bool has_returns(const Worksheet *work)
{
    return work->dataflow->search->graph.node_count > work->lesson->analysis->flow.block_count;
}

// Ends the paragraph of the equations, and adds the rules that only some methods need.
static void end_equations(const Worksheet *work, const char *exception_rule)
{
    end_paragraph(work->sheet);
    const FlowGraph *flow = &work->lesson->analysis->flow;
    bool has_handlers = false;
    for (int i = 0; i < flow->graph.edge_count; i++)
        has_handlers = has_handlers || flow->edges[i].kind == EDGE_EXCEPTION;
    if (has_handlers)
        PARAGRAPH(work->sheet, "An exception may strike before any instruction, so %s.",
                  exception_rule);
    if (has_returns(work))
        PARAGRAPH(work->sheet,
                  "The extra node ret leads from each ret to the block behind each jsr.");
}

static bool explain_liveness(const Worksheet *work, Error *error)
{
    Sheet *sheet = work->sheet;
    const Dataflow *dataflow = work->dataflow;
    HEADING(sheet, "Live variables");
    PARAGRAPH(
        sheet,
        "A variable is live where some path uses it before defining it. gen(b) holds what "
        "b uses before it defines it, and kill(b) what it defines.%s",
        work->lesson->analysis->flow.code
            ? " The variables are slots; v3 is slot 3 if that has no name of its own, or several."
            : "");
    say(sheet, "  OUT(b) = ∪ IN(s), over the successors s\n  IN(b)  = gen(b) ∪ (OUT(b) − kill(b))");
    end_equations(work, "what is live at a handler is live all through the blocks that it "
                        "protects, whatever they kill");
    write_sets(work, "b|gen(b)|kill(b)", work->variables, dataflow->liveness.gen,
               dataflow->liveness.kill);
    if (!write_passes(work, &dataflow->liveness.problem, work->variables, error))
        return false;
    write_sets(work, "b|Live IN(b)|Live OUT(b)", work->variables, dataflow->live_in,
               dataflow->live_out);
    return true;
}

static void explain_dead_stores(const Worksheet *work)
{
    Sheet *sheet = work->sheet;
    HEADING(sheet, "Dead stores");
    say(sheet,
        "A definition is dead if its variable is not live just after it. With x@%s, the dead "
        "ones are: ",
        work->lesson->analysis->flow.code ? "7 for the store to x at pc 7"
                                          : "n for that of x in node n");
    say_set(sheet, work->definitions, work->dataflow->dead);
    PARAGRAPH(sheet, ".");
}

// A transfer may list a fact under both, and then gen wins.
static void transfer_cells(const Worksheet *work, Transfer transfer, BitSet room)
{
    bitset_copy(room, transfer.kill);
    bitset_subtract(room, transfer.gen);
    set_cell(work->sheet, work->definitions, transfer.gen);
    set_cell(work->sheet, work->definitions, room);
}

static void write_summaries(const Worksheet *work, int index)
{
    Sheet *sheet = work->sheet;
    const Digraph *graph = &work->lesson->analysis->intervals.orders[index].graph;
    Names nodes = work->lesson->nodes[index];
    BitSet room = bitset_new(sheet->arena, work->dataflow->definition_count);
    begin_table(sheet, text_format(sheet->arena, "Edge of G%d|gen|kill", index + 1).bytes);
    for (int node = 0; node < graph->node_count && !sheet->is_full; node++) {
        for (int edge = graph->first_edge[node]; edge < graph->first_edge[node + 1]; edge++) {
            CELL(sheet, "%s → %s", nodes[node], nodes[graph->target[edge]]);
            transfer_cells(work, work->dataflow->by_intervals[index].transfers[edge], room);
        }
    }
    end_table(sheet);
}

// A row for each node of the graph at `index`, which may be the single node after the last.
static void write_derived_sets(const Worksheet *work, const char *titles, int index,
                               const BitSet *sets)
{
    Sheet *sheet = work->sheet;
    begin_table(sheet, titles);
    int count = work->lesson->analysis->intervals.orders[index - 1].count;
    for (int node = 0; node < count && !sheet->is_full; node++) {
        CELL(sheet, "%s", work->lesson->nodes[index][node]);
        set_cell(sheet, work->definitions, sets[node]);
    }
    end_table(sheet);
}

static void explain_procedure_f(const Worksheet *work)
{
    Sheet *sheet = work->sheet;
    const OrderSolution *orders = work->dataflow->by_intervals;
    int count = work->lesson->analysis->intervals.order_count;
    PARAGRAPH(sheet,
              "Procedure F, going up (steps 2 and 3). In each interval, find what the latching "
              "nodes bring back to the header. Then sum up the paths from the header to each "
              "way out, as the gen and kill of an edge of the next graph.");
    for (int k = 1; k <= count && !sheet->is_full; k++) {
        Text titles = text_format(sheet->arena, "Interval of G%d|Brought back to its header", k);
        write_derived_sets(work, titles.bytes, k, orders[k - 1].carried);
        if (k < count)
            write_summaries(work, k);
    }
    PARAGRAPH(sheet,
              "Procedure F, going down (steps 4 to 7). A header gets what reaches its interval "
              "and what is brought back to it. The other nodes follow in interval order.");
    for (int k = count - 1; k > 0 && !sheet->is_full; k--)
        write_derived_sets(work, text_format(sheet->arena, "Node of G%d|IN", k + 1).bytes, k,
                           orders[k].sets);
    write_sets(work, "Node of G1|IN", work->definitions, orders[0].sets, NULL);
}

static bool check_by_iteration(const Worksheet *work, Error *error)
{
    const Dataflow *dataflow = work->dataflow;
    say(work->sheet, "As a check, iterate. ");
    const BitSet *sets = write_passes(work, &dataflow->reaching.problem, work->definitions, error);
    if (!sets)
        return false;
    for (int node = 0; node < dataflow->search->graph.node_count; node++)
        if (!bitset_equal(sets[node], dataflow->reach_in[node]))
            return FAIL(error, "Procedure F and iteration disagree, which is a bug in jcfg");
    PARAGRAPH(work->sheet, "Iteration and Procedure F agree.");
    return true;
}

static const char *what_procedure_f_lacks(const Worksheet *work)
{
    if (!work->lesson->analysis->loops.reducible)
        return "a reducible graph";
    return has_returns(work) ? "a graph without subroutines" : "too much memory here";
}

static bool explain_reaching(const Worksheet *work, Error *error)
{
    Sheet *sheet = work->sheet;
    const Dataflow *dataflow = work->dataflow;
    bool is_method = work->lesson->analysis->flow.code != NULL;
    HEADING(sheet, "Reaching definitions");
    PARAGRAPH(sheet,
              "%s It reaches the end of each path on which x is not defined again. gen(b) holds "
              "b's last definition of each variable, and kill(b) the others of those variables.",
              is_method ? "x@7 is the store to x at pc 7, and x@entry a parameter's first value."
                        : "x@n is the definition of x in node n.");
    say(sheet,
        "  IN(b)  = ∪ OUT(p), over the predecessors p%s\n  OUT(b) = gen(b) ∪ (IN(b) − kill(b))",
        is_method ? ", and at the entry the parameters" : "");
    end_equations(work, "a handler gets IN(p) and all that p defines before its last "
                        "instruction");
    write_sets(work, "b|gen(b)|kill(b)", work->definitions, dataflow->reaching.gen,
               dataflow->reaching.kill);
    if (dataflow->by_intervals) {
        explain_procedure_f(work);
        return check_by_iteration(work, error);
    }
    say(sheet, "Procedure F needs %s, so iterate. ", what_procedure_f_lacks(work));
    if (!write_passes(work, &dataflow->reaching.problem, work->definitions, error))
        return false;
    write_sets(work, "b|Reaching IN(b)", work->definitions, dataflow->reach_in, NULL);
    return true;
}

bool explain_dataflow(const Lesson *lesson, unsigned shown, Error *error)
{
    Worksheet work = worksheet_new(lesson);
    if ((shown & SHOW_REACH) && !explain_reaching(&work, error))
        return false;
    if ((shown & (SHOW_LIVE | SHOW_DEAD)) && !explain_liveness(&work, error))
        return false;
    if (shown & SHOW_DEAD)
        explain_dead_stores(&work);
    return true;
}
