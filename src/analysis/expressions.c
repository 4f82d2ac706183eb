// Finds the candidates by value numbering: a tree's number follows from its operator and the
// numbers of its operands, so equal trees get one number without ever being compared.
#include "analysis/expressions.h"

#include "analysis/analysis.h"
#include "base/textmap.h"
#include "base/unicode.h"
#include "ir/print.h"

enum { IMPURE = -1 };

// What the two problems keep for every node.
enum { SETS_PER_NODE = 6 };

typedef struct {
    Arena *arena;
    const int *namesake;
    TextMap spellings;  // of numbers and casts
    TextMap trees;      // from an operator and the numbers of its operands, to a tree's number
    TextMap candidates; // from a tree's number
    LIST_OF(const Expression *) firsts; // by candidate
    Events *events;                     // of the block at hand
    int statement;
} CandidateFinder;

static bool is_arithmetic(const Expression *expression)
{
    if (expression->kind != EXPRESSION_UNARY && expression->kind != EXPRESSION_BINARY)
        return false;
    Operator operation = expression->operation;
    return operation <= OPERATOR_SUBTRACT ||
           (operation >= OPERATOR_MULTIPLY && operation <= OPERATOR_COMPLEMENT);
}

static int intern(CandidateFinder *finder, TextMap *map, const int *key, size_t count)
{
    return textmap_intern(map, finder->arena, (Text){(const char *)key, count * sizeof(int)});
}

// Adds the events of a tree, and returns its number or IMPURE.
static int collect(CandidateFinder *finder, const Expression *tree)
{
    int key[4] = {(int)tree->kind};
    bool is_pure = true;
    for (int i = 0; i < tree->operand_count; i++)
        is_pure &= (key[2 + i % 2] = collect(finder, tree->operands[i])) != IMPURE;
    if (tree->kind == EXPRESSION_VARIABLE)
        key[1] = finder->namesake[tree->variable];
    else if (is_arithmetic(tree))
        key[1] = (int)tree->operation;
    else if (tree->kind == EXPRESSION_NUMBER ||
             (tree->kind == EXPRESSION_CAST && tree->type != TYPE_REFERENCE))
        key[1] = textmap_intern(&finder->spellings, finder->arena, tree->text);
    else
        is_pure = false;
    if (!is_pure)
        return IMPURE;
    int number = intern(finder, &finder->trees, key, 4);
    bool is_signed_number = tree->kind == EXPRESSION_UNARY && tree->operation == OPERATOR_NEGATE &&
                            tree->operands[0]->kind == EXPRESSION_NUMBER;
    if (is_arithmetic(tree) && !is_signed_number) {
        int candidate = intern(finder, &finder->candidates, &number, 1);
        if (candidate == finder->firsts.count)
            LIST_ADD(finder->arena, finder->firsts, tree);
        LIST_ADD(finder->arena, *finder->events,
                 (Event){finder->statement, candidate, NO_VARIABLE});
    }
    return number;
}

// A value that is dropped unused has no text, so no reader could find it.
static void collect_block(CandidateFinder *finder, Statements statements)
{
    for (int i = 0; i < statements.count; i++) {
        const Statement *statement = &statements.items[i];
        int variable = statement_defines(statement);
        finder->statement = i;
        if (statement->target)
            collect(finder, statement->target);
        if (statement->value && statement->kind != STATEMENT_USE)
            collect(finder, statement->value);
        if (variable != NO_VARIABLE)
            LIST_ADD(finder->arena, *finder->events,
                     (Event){i, NO_CANDIDATE, finder->namesake[variable]});
    }
}

static void add_reader(const CandidateFinder *finder, const Expression *tree, int candidate,
                       const BitSet *readers)
{
    if (tree->kind == EXPRESSION_VARIABLE)
        bitset_add(readers[finder->namesake[tree->variable]], candidate);
    for (int i = 0; i < tree->operand_count; i++)
        add_reader(finder, tree->operands[i], candidate, readers);
}

static bool find_candidates(Arena *arena, Analysis *analysis, Error *error)
{
    const Body *body = &analysis->body;
    const Search *search = analysis->dataflow.search;
    Events *events = ARENA_NEW(arena, Events, search->graph.node_count);
    CandidateFinder finder = {arena, .namesake = dataflow_namesakes(arena, body)};
    // An assignment costs a set's worth of time, and so counts as one.
    int64_t set_count = (int64_t)SETS_PER_NODE * search->graph.node_count + body->variables.count +
                        analysis->dataflow.definition_count;
    for (int block = 0; block < analysis->function.block_count; block++) {
        finder.events = &events[block];
        if (search_reached(search, block))
            collect_block(&finder, body->blocks[block]);
    }
    if (!sets_fit(set_count, finder.firsts.count, error))
        return false;
    Candidates *candidates = ARENA_NEW(arena, Candidates, 1);
    *candidates =
        (Candidates){.events = events,
                     .readers = bitsets_new(arena, body->variables.count, finder.firsts.count)};
    size_t size = 0;
    for (int i = 0; i < finder.firsts.count; i++) {
        add_reader(&finder, finder.firsts.items[i], i, candidates->readers);
        LIST_ADD(arena, candidates->texts, print_expression(arena, finder.firsts.items[i]));
        size += candidates->texts.items[i].length;
        if (size > MOST_LISTING_BYTES)
            return FAIL(error, "its expressions pass the limit of %d MiB",
                        MOST_LISTING_BYTES >> 20);
    }
    analysis->candidates = candidates;
    return true;
}

const AnalysisInfo candidates_analysis = {.needs = NEED(ACCESSES), .find = find_candidates};

static void spell_candidate(Buffer *out, const Wording *wording, int candidate)
{
    buffer_add_cut(out, ((const Candidates *)wording->context)->texts.items[candidate],
                   wording->analysis->function.longest);
}

const Domain candidate_domain = {spell_candidate, NULL};
