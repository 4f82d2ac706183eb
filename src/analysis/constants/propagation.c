#include "analysis/constants/propagation.h"

#include <limits.h>

static const Level not_constant = {NAC, TYPE_UNKNOWN, 0};

static bool is_same(Level a, Level b)
{
    return a.height == b.height && a.type == b.type && a.bits == b.bits;
}

static bool meet(Level *into, Level other)
{
    if (other.height == UNDEF || into->height == NAC || is_same(*into, other))
        return false;
    *into = into->height == UNDEF ? other : not_constant;
    return true;
}

// NAC if any operand is, else UNDEF if any is.
static Level evaluate(Propagation *propagation, const Expression *expression, const Level *levels)
{
    ExpressionKind kind = expression->kind;
    propagation->evaluations++;
    if (kind == EXPRESSION_VARIABLE)
        return levels[propagation->namesake[expression->variable]];
    if (kind != EXPRESSION_NUMBER && kind != EXPRESSION_CAST && kind != EXPRESSION_UNARY &&
        kind != EXPRESSION_BINARY)
        return not_constant;
    Constant operands[2] = {{0}};
    bool is_undefined = false;
    for (int i = 0; i < expression->operand_count; i++) {
        Level level = evaluate(propagation, expression->operands[i], levels);
        if (level.height == NAC)
            return not_constant;
        is_undefined |= level.height != CONSTANT;
        operands[i] = (Constant){level.type, level.bits};
    }
    if (is_undefined)
        return (Level){UNDEF, TYPE_UNKNOWN, 0};
    Constant result = constant_fold(expression, operands);
    return result.type == TYPE_UNKNOWN ? not_constant : (Level){CONSTANT, result.type, result.bits};
}

static size_t row_of(const Propagation *propagation, int node)
{
    return (size_t)node * (size_t)propagation->width;
}

// The result is kept, since a switch may have thousands of edges to carry it along.
const Level *propagation_run(Propagation *propagation, int node, const Level *in)
{
    const Analysis *analysis = propagation->analysis;
    size_t size = (size_t)propagation->width * sizeof(Level);
    Level *out = memcpy(propagation->out + row_of(propagation, node), in, size);
    Level *thrown = memcpy(propagation->thrown + row_of(propagation, node), in, size);
    if (node == analysis->function.block_count || propagation->evaluations > MOST_EVALUATIONS)
        return out;
    Statements statements = analysis->body.blocks[node];
    for (int i = 0; i < statements.count; i++) {
        const Statement *statement = &statements.items[i];
        propagation->evaluations++;
        if (statement_defines(statement) == NO_VARIABLE)
            continue;
        int variable = propagation->namesake[statement_defines(statement)];
        out[variable] =
            statement->value ? evaluate(propagation, statement->value, out) : not_constant;
        if (i < statements.count - 1 || !dataflow_ends_in_definition(analysis, node))
            meet(&thrown[variable], out[variable]);
    }
    return out;
}

static void run_changed(void *context, int pass, int node, const void *value)
{
    Propagation *propagation = context;
    propagation_run(propagation, node, value);
    if (propagation->observer)
        propagation->observer->changed(propagation->observer->context, pass, node, value);
}

static bool meet_entry(const void *context, int node, void *value)
{
    const Propagation *propagation = context;
    const Dataflow *dataflow = &propagation->analysis->dataflow;
    bool changed = false;
    for (int i = 0; node == ENTRY_NODE && i < propagation->width; i++) {
        Level *level = (Level *)value + propagation->namesake[i];
        if (bitset_has(dataflow->live_in[ENTRY_NODE], i))
            changed |= meet(level, not_constant);
        else if (dataflow->variables.items[i].is_parameter)
            changed |= meet(level, (Level){UNREAD, TYPE_UNKNOWN, 0});
    }
    return changed;
}

static bool meet_edge(const void *context, int edge, const void *from, void *value)
{
    (void)from;
    const Propagation *propagation = context;
    const Analysis *analysis = propagation->analysis;
    int node = propagation->source[edge];
    bool is_exception = function_is_exception_edge(
        &analysis->function, node, edge - analysis->dataflow.search->graph.first_edge[node]);
    const Level *arriving =
        (is_exception ? propagation->thrown : propagation->out) + row_of(propagation, node);
    bool changed = false;
    for (int i = 0; i < propagation->width; i++)
        changed |= meet((Level *)value + i, arriving[i]);
    return changed;
}

Propagation *propagate(Arena *arena, const Analysis *analysis, const Observer *observer,
                       Error *error)
{
    const Search *search = analysis->dataflow.search;
    int width = analysis->body.variables.count;
    size_t size = (size_t)search->graph.node_count * (size_t)width;
    if (!sets_fit(3 * (int64_t)search->graph.node_count, width * (int)sizeof(Level) * CHAR_BIT,
                  error))
        return NULL;
    Propagation *propagation = ARENA_NEW(arena, Propagation, 1);
    *propagation = (Propagation){analysis,
                                 dataflow_namesakes(arena, &analysis->body),
                                 width,
                                 .out = ARENA_NEW(arena, Level, size + 1),
                                 .thrown = ARENA_NEW(arena, Level, size + 1),
                                 .source = ARENA_NEW(arena, int, search->graph.edge_count),
                                 .observer = observer};
    const Level *top = ARENA_NEW(arena, Level, width + 1);
    for (int i = 0; i < search->preorder.count; i++) {
        int node = search->preorder.items[i];
        propagation_run(propagation, node, top);
        for (int e = search->graph.first_edge[node]; e < search->graph.first_edge[node + 1]; e++)
            propagation->source[e] = node;
    }
    LatticeProblem problem = {
        search, FORWARD, (size_t)width * sizeof(Level), NULL, meet_entry, meet_edge, propagation};
    propagation->in = solve_lattice(arena, &problem, &(Observer){run_changed, propagation}, error);
    if (propagation->evaluations > MOST_EVALUATIONS) {
        error_set(error, "its constants pass the limit of %d evaluations", MOST_EVALUATIONS);
        return NULL;
    }
    return propagation->in ? propagation : NULL;
}

// A test assigns nothing, so it sees the block's OUT.
static void rule_out_edges(Propagation *propagation, int block, Answer *never)
{
    const Function *function = &propagation->analysis->function;
    Statements statements = propagation->analysis->body.blocks[block];
    const Statement *test = statements.count > 0 ? &statements.items[statements.count - 1] : NULL;
    if (!test || (test->kind != STATEMENT_IF && test->kind != STATEMENT_SWITCH))
        return;
    Level level = evaluate(propagation, test->value, propagation->out + row_of(propagation, block));
    if (level.height != CONSTANT)
        return;
    double value = constant_as_double((Constant){level.type, level.bits});
    Edges edges = function_edges(function, block);
    bool has_case = false;
    for (int i = 0; i < edges.count; i++)
        has_case |= edges.items[i].kind == EDGE_CASE && edges.items[i].value == value;
    for (int i = 0; i < edges.count; i++) {
        const bool is_ruled_out[EDGE_EXCEPTION + 1] = {[EDGE_FALSE] = value != 0,
                                                       [EDGE_TRUE] = value == 0,
                                                       [EDGE_CASE] = edges.items[i].value != value,
                                                       [EDGE_DEFAULT] = has_case};
        if (is_ruled_out[edges.items[i].kind])
            never[function->graph.first_edge[block] + i] = ANSWER_YES;
    }
}

const Answer *propagation_rule_out(Arena *arena, Propagation *propagation)
{
    const Analysis *analysis = propagation->analysis;
    Answer *never = ARENA_NEW(arena, Answer, analysis->function.graph.edge_count);
    for (int i = 0; i < analysis->search.preorder.count; i++)
        rule_out_edges(propagation, analysis->search.preorder.items[i], never);
    return never;
}
