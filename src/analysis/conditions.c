#include "analysis/conditions.h"

#include "base/unicode.h"
#include "ir/print.h"

static bool is_branch(const Edge *edge)
{
    return edge->kind == EDGE_TRUE || edge->kind == EDGE_FALSE;
}

void spell_outcome(Buffer *out, const Analysis *analysis, const Listing *listing, const Edge *edge)
{
    if (is_branch(edge)) {
        buffer_add(out, listing_holds(listing, edge) ? "T" : "F");
    } else if (edge->kind == EDGE_CASE) {
        bool is_filler =
            case_name(&analysis->function, listing->case_names, edge).form == CASE_FILLER;
        buffer_add(out, is_filler ? "" : "case ");
        spell_case(out, &analysis->function, listing->case_names, edge);
    } else if (edge->kind == EDGE_DEFAULT) {
        buffer_add(out, "default");
    } else if (edge->kind == EDGE_EXCEPTION) {
        buffer_add(out, "catch ");
        function_spell_exception(out, &analysis->function, edge->label, analysis->function.longest);
    } else if (edge->label.length > 0) {
        buffer_add_cut(out, edge->label, LONGEST_CONDITION);
    } else {
        buffer_add(out, "to ");
        block_domain.spell(out, &(Wording){.analysis = analysis}, edge->to);
    }
}

// Gives each block that ends in a test two lines: what it tests, and the opposite.
static bool print_tests(Arena *arena, const Analysis *analysis, Listing *tests, Error *error)
{
    int count = analysis->function.block_count;
    Statements *blocks = ARENA_NEW(arena, Statements, count);
    for (int block = 0; block < count; block++) {
        Statements own = analysis->body.blocks[block];
        const Statement *last = own.count > 0 ? &own.items[own.count - 1] : NULL;
        if (!last || (last->kind != STATEMENT_IF && last->kind != STATEMENT_SWITCH))
            continue;
        LIST_ADD(arena, blocks[block], (Statement){STATEMENT_EVALUATE, .value = last->value});
        LIST_ADD(arena, blocks[block],
                 (Statement){STATEMENT_EVALUATE, .value = expression_negated(arena, last->value)});
    }
    Body body = analysis->body;
    body.blocks = blocks;
    return print_body(arena, &body, count, tests, error);
}

typedef struct {
    const Analysis *analysis;
    const Listing *listing;
    Listing tests;
    Buffer text;
} Phrasing;

// `is_further` says that the text ends in another case of the same switch.
static void add_condition(Phrasing *phrasing, const Edge *edge, bool is_further)
{
    Buffer *out = &phrasing->text;
    const Condition *source = phrasing->listing->conditions;
    CodeLines lines = phrasing->tests.blocks[edge->from];
    bool has_source = source && source[edge->from].text.length > 0;
    if (edge->kind == EDGE_EXCEPTION || (!has_source && lines.count == 0)) {
        spell_outcome(out, phrasing->analysis, phrasing->listing, edge);
    } else if (is_branch(edge) && has_source) {
        bool holds = listing_holds(phrasing->listing, edge);
        buffer_add(out, holds ? "" : "!(");
        buffer_add_cut(out, source[edge->from].text, LONGEST_CONDITION);
        buffer_add(out, holds ? "" : ")");
    } else if (is_branch(edge)) {
        buffer_add_cut(out, lines.items[edge->kind == EDGE_FALSE].text, LONGEST_CONDITION);
    } else {
        if (!is_further) {
            buffer_add_cut(out, has_source ? source[edge->from].text : lines.items[0].text,
                           LONGEST_CONDITION);
            buffer_add(out, " is ");
        }
        if (edge->kind == EDGE_CASE)
            spell_case(out, &phrasing->analysis->function, phrasing->analysis->body.case_names,
                       edge);
        else
            buffer_add(out, "any other value");
    }
}

// Any one of these edges makes the step. A block that has no choice needs no condition to go on.
static void add_alternatives(Phrasing *phrasing, Nodes edges, bool has_choice)
{
    const Edge *all = phrasing->analysis->function.edges;
    // A table of cases fills its gaps with the default's target.
    bool has_default = false;
    for (int i = 0; i < edges.count; i++)
        has_default |= all[edges.items[i]].kind == EDGE_DEFAULT;
    for (int i = 0; i < edges.count; i++) {
        const Edge *edge = &all[edges.items[i]];
        if (has_default && edge->kind == EDGE_CASE)
            continue;
        bool is_test = is_branch(edge) || edge->kind == EDGE_CASE || edge->kind == EDGE_DEFAULT;
        if (edge->kind != EDGE_EXCEPTION && !(is_test ? has_choice : edge->label.length > 0)) {
            phrasing->text.length = 0;
            return;
        }
        bool is_further = phrasing->text.length > 0;
        buffer_add(&phrasing->text, is_further ? " or " : "");
        add_condition(phrasing, edge, is_further);
    }
}

const Text *conditions_find(Arena *arena, const Analysis *analysis, const Listing *listing,
                            const Digraph *steps, Error *error)
{
    const Function *function = &analysis->function;
    Phrasing phrasing = {.analysis = analysis, .listing = listing};
    if (!print_tests(arena, analysis, &phrasing.tests, error))
        return NULL;
    ArcList arcs = {0};
    bool *has_choice = ARENA_NEW(arena, bool, function->block_count);
    for (int i = 0; i < function->graph.edge_count; i++) {
        const Edge *edge = &function->edges[i];
        int place = nodes_find(digraph_targets(steps, edge->from), edge->to);
        if (place >= 0)
            LIST_ADD(arena, arcs, (Arc){steps->first_edge[edge->from] + place, i});
        has_choice[edge->from] |= edge->kind != EDGE_EXCEPTION &&
                                  edge->to != function_edges(function, edge->from).items[0].to;
    }
    Digraph edges_of_step = digraph_from_arcs(arena, steps->edge_count, arcs.items, arcs.count);
    Text *conditions = ARENA_NEW(arena, Text, steps->edge_count);
    size_t size = 0;
    for (int step = 0; step < steps->edge_count && size <= MOST_LISTING_BYTES; step++) {
        Nodes edges = digraph_targets(&edges_of_step, step);
        add_alternatives(&phrasing, edges, has_choice[function->edges[edges.items[0]].from]);
        size += phrasing.text.length;
        conditions[step] = buffer_take(&phrasing.text, arena);
    }
    buffer_free(&phrasing.text);
    if (size <= MOST_LISTING_BYTES)
        return conditions;
    error_set(error, "its conditions pass the limit of %d MiB", MOST_LISTING_BYTES >> 20);
    return NULL;
}
