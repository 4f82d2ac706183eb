#include "analysis/dataflow.h"

#include <stdlib.h>

#include "analysis/analysis.h"
#include "base/textmap.h"

// The sets that each problem keeps for every node, beside the solver's.
enum { SETS_PER_NODE = 4 };

static bool find_body(Arena *arena, Analysis *analysis, Error *error)
{
    (void)error;
    const Language *language = function_language(&analysis->function);
    Error *reason = arena_uninitialized(arena, 1, sizeof(Error));
    if (!language->lift(arena, &analysis->function, &analysis->body, reason)) {
        analysis->body = language->lift_slots(arena, &analysis->function);
        analysis->not_lifted = reason;
    }
    return true;
}

const AnalysisInfo body_analysis = {.find = find_body};

// A definition, before the definitions have been sorted and numbered.
typedef struct {
    Definition definition;
    int access; // its index among those of its block
} Assignment;

typedef LIST_OF(Assignment) Assignments;

static void add_uses(Arena *arena, const Expression *expression, int statement, Accesses *accesses)
{
    if (expression->kind == EXPRESSION_VARIABLE)
        LIST_ADD(arena, *accesses, (Access){expression->variable, NO_DEFINITION, statement, false});
    for (int i = 0; i < expression->operand_count; i++)
        add_uses(arena, expression->operands[i], statement, accesses);
}

static Accesses list_accesses(Arena *arena, const Function *function, int block,
                              Statements statements, Assignments *assignments)
{
    Accesses accesses = {0};
    for (int i = 0; i < statements.count; i++) {
        const Statement *statement = &statements.items[i];
        int variable = statement_defines(statement);
        if (statement->target && variable == NO_VARIABLE)
            add_uses(arena, statement->target, i, &accesses);
        if (statement->value)
            add_uses(arena, statement->value, i, &accesses);
        if (variable == NO_VARIABLE)
            continue;
        LIST_ADD(arena, *assignments,
                 (Assignment){{variable, block, statement->position}, accesses.count});
        LIST_ADD(arena, accesses,
                 (Access){variable, 0, i, statement->position == function->blocks[block].last});
    }
    return accesses;
}

static int compare_assignments(const void *a, const void *b)
{
    const Assignment *left = a;
    const Assignment *right = b;
    if (left->definition.position != right->definition.position)
        return left->definition.position - right->definition.position;
    if (left->definition.position != NO_POSITION &&
        left->definition.variable != right->definition.variable)
        return left->definition.variable - right->definition.variable;
    return left->definition.block != right->definition.block
               ? left->definition.block - right->definition.block
               : left->access - right->access;
}

static void number_definitions(Arena *arena, Assignments assignments, Dataflow *dataflow)
{
    Variables variables = dataflow->variables;
    Definition *definitions = arena_uninitialized(
        arena, (size_t)variables.count + (size_t)assignments.count, sizeof(Definition));
    int count = 0;
    for (int variable = 0; variable < variables.count; variable++)
        if (variables.items[variable].is_parameter)
            definitions[count++] = (Definition){variable, NO_NODE, NO_POSITION};
    if (assignments.count > 1)
        qsort(assignments.items, (size_t)assignments.count, sizeof(Assignment),
              compare_assignments);
    for (int i = 0; i < assignments.count; i++) {
        Definition made = assignments.items[i].definition;
        bool is_copy = i > 0 && made.position != NO_POSITION &&
                       made.position == definitions[count - 1].position &&
                       made.variable == definitions[count - 1].variable;
        if (!is_copy)
            definitions[count++] = made;
        dataflow->accesses[made.block].items[assignments.items[i].access].definition = count - 1;
    }
    dataflow->definitions = definitions;
    dataflow->definition_count = count;
}

Dataflow dataflow_begin(Arena *arena, const Analysis *analysis, const Body *body)
{
    const Function *function = &analysis->function;
    Digraph graph = function_with_returns(arena, function);
    Search *search = ARENA_NEW(arena, Search, 1);
    *search = graph.node_count > function->block_count ? search_from(arena, &graph, ENTRY_NODE)
                                                       : analysis->search;
    Accesses *accesses = ARENA_NEW(arena, Accesses, graph.node_count);
    Assignments assignments = {0};
    for (int block = 0; block < function->block_count; block++)
        if (search_reached(search, block))
            accesses[block] =
                list_accesses(arena, function, block, body->blocks[block], &assignments);
    Dataflow dataflow = {.variables = body->variables, .search = search, .accesses = accesses};
    number_definitions(arena, assignments, &dataflow);
    return dataflow;
}

static bool find_accesses(Arena *arena, Analysis *analysis, Error *error)
{
    (void)error;
    analysis->dataflow = dataflow_begin(arena, analysis, &analysis->body);
    return true;
}

const AnalysisInfo accesses_analysis = {.needs = NEED(BODY), .find = find_accesses};

static void spell_definition(Buffer *out, const Wording *wording, int index)
{
    Definition definition = ((const Dataflow *)wording->context)->definitions[index];
    variable_domain.spell(out, wording, definition.variable);
    buffer_add_char(out, '@');
    if (definition.block == NO_NODE)
        buffer_add(out, "entry");
    else if (wording->by_position && definition.position != NO_POSITION)
        buffer_add_int(out, definition.position);
    else
        block_domain.spell(out, wording, definition.block);
}

const Domain definition_domain = {spell_definition, NULL};

const int *dataflow_namesakes(Arena *arena, const Body *body)
{
    int *firsts = arena_uninitialized(arena, (size_t)body->variables.count, sizeof(int));
    TextMap by_name = {0};
    for (int i = 0; i < body->variables.count; i++) {
        int *first = textmap_place(&by_name, arena, body->variables.items[i].name);
        firsts[i] = *first = *first == TEXTMAP_ABSENT ? i : *first;
    }
    return firsts;
}

bool dataflow_has_returns(const Analysis *analysis)
{
    return analysis->dataflow.search->graph.node_count > analysis->function.block_count;
}

bool dataflow_ends_in_definition(const Analysis *analysis, int node)
{
    Accesses accesses = analysis->dataflow.accesses[node];
    const Access *last = accesses.count > 0 ? &accesses.items[accesses.count - 1] : NULL;
    return last && last->is_last && last->statement == analysis->body.blocks[node].count - 1;
}

void dataflow_set_transfers(const Function *function, const Digraph *graph, int node,
                            Transfer normal, Transfer exceptional, Transfer *transfers)
{
    int first = graph->first_edge[node];
    for (int edge = first; edge < graph->first_edge[node + 1]; edge++)
        transfers[edge] =
            function_is_exception_edge(function, node, edge - first) ? exceptional : normal;
}

bool dataflow_sets_fit(const Dataflow *dataflow, int fact_count, Error *error)
{
    return sets_fit((int64_t)SETS_PER_NODE * dataflow->search->graph.node_count, fact_count, error);
}

bool dataflow_members_fit(const Dataflow *dataflow, const BitSet *first, const BitSet *second,
                          const char *what, Error *error)
{
    int64_t count = 0;
    for (int node = 0; node < dataflow->search->graph.node_count; node++)
        count += bitset_count(first[node]) + (second ? bitset_count(second[node]) : 0);
    return count <= MOST_SET_MEMBERS ||
           FAIL(error, "its lists of %s pass the limit of %d entries", what, MOST_SET_MEMBERS);
}
