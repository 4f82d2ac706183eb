// Numbers the versions. Once the φs stand, the definition that a use reads is the nearest one above
// it in the dominator tree. So a walk down the tree keeps a stack of versions for each variable: a
// definition pushes, a use reads the top, and leaving a block pops what the block pushed.
#include <stdlib.h>

#include "analysis/analysis.h"
#include "analysis/ssa.h"

typedef struct {
    Arena *arena;
    const Analysis *analysis;
    Ssa *ssa;
    Statements *blocks;
    int *top;            // by variable: a version
    const int *namesake; // by variable; those of one name count together, so that no two look alike
    int *last_number;    // by namesake
    int *filled_from[2]; // by whether the edge is an exception's, then by block: its latest source
    int argument_count;
    Buffer name;
} Renamer;

static void add_subscript(Buffer *out, int number)
{
    static const char *const digits[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    if (number >= 10)
        add_subscript(out, number / 10);
    buffer_add(out, digits[number % 10]);
}

static int push(Renamer *renamer, int variable)
{
    Ssa *ssa = renamer->ssa;
    int below = renamer->top[variable];
    int number = below == NO_VERSION ? 0 : ++renamer->last_number[renamer->namesake[variable]];
    variable_domain.spell(&renamer->name, &(Wording){.analysis = renamer->analysis}, variable);
    add_subscript(&renamer->name, number);
    Expression *leaf = body_leaf(renamer->arena, &ssa->body, variable, TYPE_UNKNOWN);
    leaf->text = buffer_take(&renamer->name, renamer->arena);
    leaf->version = ssa->versions.count;
    LIST_ADD(renamer->arena, ssa->versions, (Version){variable, number, below, leaf});
    return renamer->top[variable] = ssa->versions.count - 1;
}

static const Expression *leaf_of(const Renamer *renamer, int version)
{
    return renamer->ssa->versions.items[version].leaf;
}

// A copy in which each variable is the version on top of its stack.
static const Expression *rename_uses(Renamer *renamer, const Expression *expression)
{
    if (expression && expression->kind == EXPRESSION_VARIABLE)
        return leaf_of(renamer, renamer->top[expression->variable]);
    if (!expression || expression->operand_count == 0)
        return expression;
    Expression *copy = expression_new(renamer->arena, expression->kind, expression->type,
                                      expression->text, expression->operand_count);
    *copy = *expression;
    for (int i = 0; i < expression->operand_count; i++)
        copy->operands[i] = rename_uses(renamer, expression->operands[i]);
    return copy;
}

// Leaves room in front for the φs, whose arguments are not all known yet.
static void rename_statements(Renamer *renamer, int block, int phi_count)
{
    Statements own = renamer->analysis->body.blocks[block];
    int count = phi_count + own.count;
    Statement *renamed = arena_uninitialized(renamer->arena, (size_t)count, sizeof(Statement));
    for (int i = 0; i < own.count; i++) {
        Statement statement = own.items[i];
        int variable = statement_defines(&statement);
        statement.value = rename_uses(renamer, statement.value);
        if (variable != NO_VARIABLE)
            push(renamer, variable);
        statement.target = rename_uses(renamer, statement.target);
        renamed[phi_count + i] = statement;
    }
    renamer->blocks[block] = (Statements){renamed, count, count};
}

static void add_argument(Renamer *renamer, Phi *phi, int from, int version)
{
    LIST_ADD(renamer->arena, phi->arguments, (PhiArgument){from, version});
    renamer->argument_count++;
}

// Gives the φs of `to` the versions that come from `from`. An exception brings all those from
// `first_own` on, which the block's statements made, and the one before them.
static void fill_phis(Renamer *renamer, int from, int to, bool is_exception, int first_own)
{
    const Ssa *ssa = renamer->ssa;
    Nodes phis = digraph_targets(&ssa->phis_of, to);
    for (int i = 0; i < phis.count; i++) {
        Phi *phi = &ssa->phis.items[phis.items[i]];
        int version = renamer->top[phi->variable];
        if (is_exception && version == ssa->versions.count - 1 && version >= first_own &&
            dataflow_ends_in_definition(renamer->analysis, from))
            version = ssa->versions.items[version].below;
        for (; is_exception && version >= first_own; version = ssa->versions.items[version].below)
            add_argument(renamer, phi, from, version);
        add_argument(renamer, phi, from, version);
    }
}

static TreeVisit enter(Renamer *renamer, int block)
{
    Ssa *ssa = renamer->ssa;
    int first = ssa->versions.count;
    Nodes phis = digraph_targets(&ssa->phis_of, block);
    for (int i = 0; i < phis.count; i++) {
        Phi *phi = &ssa->phis.items[phis.items[i]];
        phi->version = push(renamer, phi->variable);
    }
    rename_statements(renamer, block, phis.count);
    Nodes targets = digraph_targets(&ssa->search->graph, block);
    for (int i = 0; i < targets.count && renamer->argument_count <= MOST_PHI_ARGUMENTS; i++) {
        bool is_exception = function_is_exception_edge(&renamer->analysis->function, block, i);
        int *latest = &renamer->filled_from[is_exception][targets.items[i]];
        if (*latest != block)
            fill_phis(renamer, *latest = block, targets.items[i], is_exception, first + phis.count);
    }
    return (TreeVisit){block, false, first, ssa->versions.count};
}

// The tree may be too deep for recursion, so the visits that are still to come wait in a list.
static void walk_tree(Renamer *renamer)
{
    Ssa *ssa = renamer->ssa;
    LIST_OF(TreeVisit) pending = {0};
    LIST_ADD(renamer->arena, pending, (TreeVisit){.block = ENTRY_NODE});
    while (pending.count > 0) {
        TreeVisit visit = pending.items[--pending.count];
        if (visit.is_leaving) {
            for (int i = visit.end - 1; i >= visit.first; i--)
                renamer->top[ssa->versions.items[i].variable] = ssa->versions.items[i].below;
        } else {
            visit = enter(renamer, visit.block);
            LIST_ADD(renamer->arena, pending,
                     (TreeVisit){visit.block, true, visit.first, visit.end});
            Nodes children = digraph_targets(&ssa->tree->children, visit.block);
            for (int i = children.count - 1; i >= 0; i--)
                LIST_ADD(renamer->arena, pending, (TreeVisit){.block = children.items[i]});
        }
        LIST_ADD(renamer->arena, ssa->walk, visit);
    }
}

static int compare_arguments(const void *a, const void *b)
{
    const PhiArgument *left = a;
    const PhiArgument *right = b;
    return left->from != right->from ? left->from - right->from : left->version - right->version;
}

// A block that both falls and throws into a handler has given some argument twice.
static void sort_arguments(Phi *phi)
{
    PhiArgument *arguments = phi->arguments.items;
    qsort(arguments, (size_t)phi->arguments.count, sizeof(PhiArgument), compare_arguments);
    int count = 1;
    for (int i = 1; i < phi->arguments.count; i++)
        if (compare_arguments(&arguments[count - 1], &arguments[i]) != 0)
            arguments[count++] = arguments[i];
    phi->arguments.count = count;
}

// A φ is written as a call.
static Statement phi_statement(const Renamer *renamer, const Phi *phi)
{
    static const Expression name = {EXPRESSION_NAME, .text = {"φ", sizeof "φ" - 1}};
    Expression *call = expression_new(renamer->arena, EXPRESSION_CALL, TYPE_UNKNOWN, TEXT(""),
                                      1 + phi->arguments.count);
    expression_add(call, &name);
    for (int i = 0; i < phi->arguments.count; i++)
        expression_add(call, leaf_of(renamer, phi->arguments.items[i].version));
    return (Statement){.kind = STATEMENT_ASSIGN,
                       .position = NO_POSITION,
                       .line = NO_LINE,
                       .target = leaf_of(renamer, phi->version),
                       .value = call};
}

bool ssa_rename(Arena *arena, const Analysis *analysis, Ssa *ssa, Error *error)
{
    int block_count = analysis->function.block_count;
    int variable_count = analysis->body.variables.count;
    Renamer renamer = {arena,
                       analysis,
                       ssa,
                       arena_uninitialized(arena, (size_t)block_count, sizeof(Statements)),
                       arena_ints(arena, variable_count, NO_VERSION),
                       dataflow_namesakes(arena, &analysis->body),
                       ARENA_NEW(arena, int, variable_count),
                       .filled_from = {arena_ints(arena, block_count, NO_NODE),
                                       arena_ints(arena, block_count, NO_NODE)}};
    // What is unreachable stays as it is.
    memcpy(renamer.blocks, analysis->body.blocks, (size_t)block_count * sizeof(Statements));
    ssa->body = analysis->body;
    ssa->body.blocks = renamer.blocks;
    for (int variable = 0; variable < variable_count; variable++)
        push(&renamer, variable);
    fill_phis(&renamer, NO_NODE, ENTRY_NODE, false, 0);
    walk_tree(&renamer);
    buffer_free(&renamer.name);
    if (renamer.argument_count > MOST_PHI_ARGUMENTS)
        return FAIL(error, "its φs pass the limit of %d arguments", MOST_PHI_ARGUMENTS);
    for (int block = 0; block < block_count; block++) {
        Nodes phis = digraph_targets(&ssa->phis_of, block);
        for (int i = 0; i < phis.count; i++) {
            sort_arguments(&ssa->phis.items[phis.items[i]]);
            renamer.blocks[block].items[i] =
                phi_statement(&renamer, &ssa->phis.items[phis.items[i]]);
        }
    }
    return true;
}
