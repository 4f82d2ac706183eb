// Every analysis and transform against its naive twin, on random graphs and on real code.
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "flow_samples.h"
#include "ir/transform.h"
#include "naive.h"

// What the samples held, so that a test cannot pass on dull ones.
static struct {
    int irreducible;
    int three_orders_deep;
    int with_dead_stores;
    int with_subroutines;
    int shortened;
} met;

static int rounds(int count)
{
    return getenv("JCFG_SANITIZED") || getenv("JCFG_QUICK") ? count / 10 : count;
}

static void check_analyses(Arena *arena, const Function *flow)
{
    Analysis analysis = analyze_fully(arena, flow);
    check_dominance(arena, &analysis);
    check_loops(arena, &analysis);
    check_intervals(arena, &analysis);
    check_dataflow(arena, &analysis);
    met.irreducible += !analysis.loops.reducible;
    met.three_orders_deep += analysis.loops.reducible && analysis.intervals.order_count >= 3;
    met.with_dead_stores += bitset_count(analysis.dataflow.dead) > 0;
    met.with_subroutines += analysis.dataflow.search->graph.node_count > flow->block_count;
}

static bool is_original(const Function *flow)
{
    for (int block = 0; block < flow->block_count; block++)
        if (flow->blocks[block].parts.count > 1 || flow->blocks[block].parts.items[0] != block)
            return false;
    return true;
}

static void check_simplify(Arena *arena, const Function *flow)
{
    for (unsigned steps = SIMPLIFY_GOTOS; steps <= (SIMPLIFY_GOTOS | SIMPLIFY_CHAINS); steps++) {
        Function simple = function_simplify(arena, flow, steps);
        check_same_traces(arena, flow, &simple);
        if (is_original(flow))
            check_same_dataflow(arena, flow, &simple);
        CHECK_INT(search_from(arena, &simple.graph, ENTRY_NODE).preorder.count, simple.block_count);
        unsigned last_step = steps & SIMPLIFY_CHAINS ? SIMPLIFY_CHAINS : SIMPLIFY_GOTOS;
        CHECK_INT(function_simplify(arena, &simple, last_step).block_count, simple.block_count);
        met.shortened += simple.block_count < flow->block_count;
    }
}

static void check_split(Arena *arena, const Function *flow)
{
    Function split;
    Error error;
    CHECK(function_split(arena, flow, &split, &error));
    if (analysis_begin(arena, flow).loops.reducible) {
        CHECK(split.blocks == flow->blocks && split.edges == flow->edges);
        return;
    }
    check_same_traces(arena, flow, &split);
    CHECK(analyze_fully(arena, &split).intervals.reducible);
    if (is_original(flow) && split.block_count <= 2 * flow->block_count)
        check_same_dataflow(arena, flow, &split);
    if (split.block_count <= 2 * flow->block_count)
        check_analyses(arena, &split);
}

static void check_everything(Arena *arena, const Function *flow)
{
    check_analyses(arena, flow);
    check_simplify(arena, flow);
    check_split(arena, flow);
}

static void check_everything_and_simplified(Arena *arena, const Function *flow)
{
    check_everything(arena, flow);
    Function simple = function_simplify(arena, flow, SIMPLIFY_GOTOS | SIMPLIFY_CHAINS);
    check_everything(arena, &simple);
}

TEST(random_digraphs_agree_with_the_definitions)
{
    int count = rounds(6000);
    memset(&met, 0, sizeof(met));
    visit_random_digraphs(arena, count, check_everything_and_simplified);
    CHECK(met.irreducible > count / 10 && met.three_orders_deep > count / 10);
}

TEST(random_methods_agree_with_the_definitions)
{
    int count = rounds(6000);
    memset(&met, 0, sizeof(met));
    visit_random_methods(arena, count, check_everything_and_simplified);
    CHECK(met.irreducible > count / 10 && met.with_subroutines > count / 20);
    CHECK(met.with_dead_stores > count / 10 && met.shortened > count / 10);
}

TEST(every_method_of_kotlins_library_agrees_with_the_definitions)
{
    memset(&met, 0, sizeof(met));
    CHECK(visit_real_methods(arena, KOTLIN_JAR, check_everything) > 5000);
    CHECK(met.irreducible > 0);
}

TEST(every_method_of_guava_agrees_with_the_definitions)
{
    CHECK(visit_real_methods(arena, GUAVA_JAR, check_everything) > 10000);
}

// Under the sanitizers the naive versions would take minutes here.
static void only_analyze(Arena *arena, const Function *flow)
{
    CHECK(analyze_fully(arena, flow).intervals.reducible);
}

TEST(every_method_of_java_base_agrees_with_the_definitions)
{
    FlowVisitor *check = getenv("JCFG_SANITIZED") ? only_analyze : check_everything;
    CHECK(visit_real_methods(arena, java_base_jmod(arena), check) > 40000);
}
