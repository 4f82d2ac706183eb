// SSA form against its definition, on random graphs and on real code. tests/node/values.test.mjs
// has the published answers, and runs programs in this form.
#include <stdlib.h>
#include <string.h>

#include "base/textmap.h"
#include "check.h"
#include "flow_samples.h"
#include "naive.h"

static struct {
    int phis;
    int at_entry;
    int in_irreducible;
    int with_several_from_a_block;
    int behind_subroutines;
} met;

typedef struct {
    Arena *arena;
    const Analysis *analysis;
    const Ssa *ssa;
    int block_count;
    int variable_count;
    bool **dominates;
    int *defined_in; // by version
    int **at_start;  // by block, then by variable: the version after the block's φs
    int **at_end;
} Sample;

static const Phi *phi_of(const Sample *s, int block, int variable)
{
    Nodes phis = digraph_targets(&s->ssa->phis_of, block);
    for (int i = 0; i < phis.count; i++)
        if (s->ssa->phis.items[phis.items[i]].variable == variable)
            return &s->ssa->phis.items[phis.items[i]];
    return NULL;
}

static bool is_exception(const Sample *s, int from, int place)
{
    return function_is_exception_edge(&s->analysis->function, from, place);
}

// A block is in the frontier of whatever dominates a predecessor, but does not strictly dominate
// it.
static bool *naive_joins(const Sample *s, int variable)
{
    const Search *search = s->ssa->search;
    const BitSet *defined = s->analysis->dataflow.liveness.kill;
    bool *joins = ARENA_NEW(s->arena, bool, s->block_count);
    for (bool grew = true; grew;) {
        grew = false;
        for (int site = 0; site < s->block_count; site++) {
            bool defines = bitset_has(defined[site], variable);
            for (int i = 0; (defines || joins[site]) && i < search->preorder.count; i++) {
                int from = search->preorder.items[i];
                Nodes targets = digraph_targets(&search->graph, from);
                for (int k = 0; s->dominates[site][from] && k < targets.count; k++) {
                    int to = targets.items[k];
                    bool is_join = site == to || !s->dominates[site][to] ||
                                   (defines && from == site && is_exception(s, from, k));
                    grew |= is_join && !joins[to];
                    joins[to] |= is_join;
                }
            }
        }
    }
    return joins;
}

static void check_placement(const Sample *s, int variable)
{
    const Dataflow *dataflow = &s->analysis->dataflow;
    const bool *joins = naive_joins(s, variable);
    bool crosses_blocks = false;
    for (int block = 0; block < s->block_count; block++)
        crosses_blocks |= bitset_has(dataflow->liveness.gen[block], variable);
    for (int block = 0; block < s->block_count; block++) {
        const bool is_kept[] = {[SSA_PRUNED] = bitset_has(dataflow->live_in[block], variable),
                                [SSA_SEMI_PRUNED] = crosses_blocks,
                                [SSA_MINIMAL] = true};
        CHECK_INT(phi_of(s, block, variable) != NULL,
                  joins[block] && is_kept[s->analysis->ssa_kind]);
    }
}

// No two definitions, φs included, are written alike, and none like a value on entry.
static void check_single_definitions(Sample *s)
{
    TextMap names = {0};
    s->defined_in = arena_ints(s->arena, s->ssa->versions.count, NO_NODE);
    for (int i = 0; i < s->ssa->search->preorder.count; i++) {
        int block = s->ssa->search->preorder.items[i];
        for (int k = 0; k < s->ssa->body.blocks[block].count; k++) {
            const Statement *statement = &s->ssa->body.blocks[block].items[k];
            if (statement_defines(statement) == NO_VARIABLE)
                continue;
            int count = names.count;
            CHECK_INT(textmap_intern(&names, s->arena, statement->target->text), count);
            CHECK(s->ssa->versions.items[statement->target->version].number > 0);
            s->defined_in[statement->target->version] = block;
        }
    }
}

static void check_dominated(const Sample *s, int version, int block)
{
    CHECK(version < s->variable_count || s->dominates[s->defined_in[version]][block]);
}

// `renamed` is `own`, with the latest version of each variable.
static void check_uses(const Sample *s, int block, const Expression *own, const Expression *renamed,
                       const int *latest)
{
    CHECK(!own == !renamed);
    if (!own)
        return;
    CHECK(own->kind == renamed->kind && own->operand_count == renamed->operand_count);
    if (own->kind == EXPRESSION_VARIABLE) {
        CHECK_INT(renamed->version, latest[own->variable]);
        check_dominated(s, renamed->version, block);
    }
    for (int i = 0; i < own->operand_count; i++)
        check_uses(s, block, own->operands[i], renamed->operands[i], latest);
}

static int *copy_of(const Sample *s, const int *versions)
{
    int *copy = ARENA_NEW(s->arena, int, s->variable_count);
    for (int v = 0; v < s->variable_count; v++)
        copy[v] = versions ? versions[v] : v;
    return copy;
}

// A block starts with the versions of its parent in the search. check_edge shows that any other
// predecessor would have done as well, for whatever is live.
static void check_statements(Sample *s, int block)
{
    int parent = s->ssa->search->parent[block];
    int *start = s->at_start[block] = copy_of(s, parent == NO_NODE ? NULL : s->at_end[parent]);
    for (int v = 0; v < s->variable_count; v++)
        start[v] = phi_of(s, block, v) ? phi_of(s, block, v)->version : start[v];
    int *latest = s->at_end[block] = copy_of(s, start);
    Statements own = s->analysis->body.blocks[block];
    int phi_count = digraph_targets(&s->ssa->phis_of, block).count;
    CHECK_INT(s->ssa->body.blocks[block].count, phi_count + own.count);
    for (int i = 0; i < own.count; i++) {
        const Statement *renamed = &s->ssa->body.blocks[block].items[phi_count + i];
        check_uses(s, block, own.items[i].value, renamed->value, latest);
        if (statement_defines(&own.items[i]) != NO_VARIABLE)
            latest[statement_defines(&own.items[i])] = renamed->target->version;
        check_uses(s, block, own.items[i].target, renamed->target, latest);
    }
}

// Flags the versions of a variable that can cross an edge.
static void add_crossing(const Sample *s, int from, int place, int variable, bool *versions)
{
    Statements statements = s->ssa->body.blocks[from];
    int version = s->at_start[from][variable];
    bool is_too_late = false;
    for (int i = digraph_targets(&s->ssa->phis_of, from).count; i < statements.count; i++) {
        versions[version] |= is_exception(s, from, place);
        if (statement_defines(&statements.items[i]) == variable)
            version = statements.items[i].target->version;
        is_too_late = statement_defines(&statements.items[i]) == variable &&
                      statements.items[i].position == s->analysis->function.blocks[from].last;
    }
    versions[version] |= !is_exception(s, from, place) || !is_too_late;
}

// What comes from a predecessor is just the arguments of the φ, or without one the only version.
static void check_edge(const Sample *s, int from, int to, int variable, bool *crossing)
{
    const Phi *phi = phi_of(s, to, variable);
    if (!bitset_has(s->analysis->dataflow.live_in[to], variable))
        return;
    Nodes targets = digraph_targets(&s->ssa->search->graph, from);
    for (int place = 0; place < targets.count; place++)
        if (targets.items[place] == to)
            add_crossing(s, from, place, variable, crossing);
    int count = 0;
    for (int i = 0; i < (phi ? phi->arguments.count : 1); i++) {
        if (phi && phi->arguments.items[i].from != from)
            continue;
        int version = phi ? phi->arguments.items[i].version : s->at_start[to][variable];
        CHECK(crossing[version]);
        check_dominated(s, version, from);
        crossing[version] = false;
        count++;
    }
    CHECK(!memchr(crossing, true, (size_t)s->ssa->versions.count));
    met.with_several_from_a_block += count > 1;
}

static void check_arguments(const Sample *s, int block)
{
    Nodes from = digraph_targets(&s->ssa->search->predecessors, block);
    bool *crossing = ARENA_NEW(s->arena, bool, s->ssa->versions.count + 1);
    for (int v = 0; v < s->variable_count; v++) {
        for (int i = 0; i < from.count; i++)
            check_edge(s, from.items[i], block, v, crossing);
        const Phi *phi = phi_of(s, block, v);
        for (int i = 0; phi && i < phi->arguments.count; i++) {
            PhiArgument argument = phi->arguments.items[i];
            if (block == ENTRY_NODE && i == 0)
                CHECK(argument.from == NO_NODE && argument.version == v);
            else
                CHECK(nodes_find(from, argument.from) >= 0);
            check_dominated(s, argument.version, argument.from);
        }
    }
}

static void check_form(Arena *arena, Analysis analysis, SsaKind kind, bool **dominates)
{
    Error error;
    analysis.ssa_kind = kind;
    CHECK(analysis_require(arena, &analysis, NEED(SSA), &error));
    const Ssa *ssa = analysis.ssa;
    int count = analysis.function.block_count;
    Sample s = {arena,
                &analysis,
                ssa,
                count,
                analysis.body.variables.count,
                dominates ? dominates : naive_dominance(arena, &ssa->search->graph, ENTRY_NODE),
                .at_start = ARENA_NEW(arena, int *, count),
                .at_end = ARENA_NEW(arena, int *, count)};
    for (int v = 0; v < s.variable_count; v++)
        check_placement(&s, v);
    check_single_definitions(&s);
    for (int i = 0; i < ssa->search->preorder.count; i++)
        check_statements(&s, ssa->search->preorder.items[i]);
    for (int i = 0; i < ssa->search->preorder.count; i++)
        check_arguments(&s, ssa->search->preorder.items[i]);
    met.phis += ssa->phis.count;
    met.at_entry += digraph_targets(&ssa->phis_of, ENTRY_NODE).count;
    met.in_irreducible += analysis.loops.reducible ? 0 : ssa->phis.count;
    met.behind_subroutines += dataflow_has_returns(&analysis) ? ssa->phis.count : 0;
}

static void check_forms(Arena *arena, Analysis analysis)
{
    Error error;
    CHECK(analysis_require(arena, &analysis, NEED(LIVENESS) | NEED(FRONTIERS), &error));
    bool **dominates = dataflow_has_returns(&analysis)
                           ? NULL
                           : naive_dominance(arena, &analysis.function.graph, ENTRY_NODE);
    for (SsaKind kind = SSA_PRUNED; kind <= SSA_MINIMAL; kind++)
        check_form(arena, analysis, kind, dominates);
}

static void check_function(Arena *arena, const Function *flow)
{
    check_forms(arena, analysis_begin(arena, flow));
}

// The random methods have no stack to speak of, and so no statements.
static void check_outline(Arena *arena, const Function *flow)
{
    Analysis analysis = analysis_begin(arena, flow);
    analysis.body = function_language(flow)->lift_slots(arena, flow);
    analysis.done = NEED(BODY);
    check_forms(arena, analysis);
}

static bool is_brief(void)
{
    return getenv("JCFG_SANITIZED") || getenv("JCFG_QUICK");
}

TEST(random_digraphs_are_in_ssa_form)
{
    int count = is_brief() ? 500 : 5000;
    memset(&met, 0, sizeof(met));
    visit_random_digraphs(arena, count, check_function);
    CHECK(met.at_entry > count / 10 && met.in_irreducible > count);
}

TEST(random_methods_are_in_ssa_form)
{
    int count = is_brief() ? 500 : 5000;
    memset(&met, 0, sizeof(met));
    visit_random_methods(arena, count, check_outline);
    CHECK(met.with_several_from_a_block > count / 50 && met.behind_subroutines > count / 10);
}

TEST(every_method_of_kotlins_library_is_in_ssa_form)
{
    memset(&met, 0, sizeof(met));
    CHECK(visit_real_methods(arena, KOTLIN_JAR, check_function) > 5000);
    CHECK(met.in_irreducible > 0);
}

TEST(every_method_of_guava_and_java_base_is_in_ssa_form)
{
    memset(&met, 0, sizeof(met));
    CHECK(visit_real_methods(arena, GUAVA_JAR, check_function) > 10000);
    CHECK(is_brief() || visit_real_methods(arena, java_base_jmod(arena), check_function) > 40000);
    CHECK(met.phis > 5000 && met.with_several_from_a_block > 0);
}
