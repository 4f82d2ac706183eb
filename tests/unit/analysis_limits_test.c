// Long graphs pass no limit, and deep ones are refused with a message.
#include <string.h>

#include "check.h"
#include "flow_samples.h"
#include "ir/transform.h"
#include "output/explain.h"

// About as many ifs, loops or cases as a method has room for.
enum { MANY = 13000 };

// `count` copies of a pattern of edges. In it, the letter a stands for the copy's first node, b for
// its second and so on, into the next copy; and 0 for the entry.
static Function in_a_row(Arena *arena, const char *pattern, int size, int count)
{
    int block_count = size * count + 1;
    ArcList arcs = {0};
    for (int first = 0; first + 1 < block_count; first += size)
        for (size_t i = 0; i < strlen(pattern); i += 3)
            LIST_ADD(arena, arcs,
                     (Arc){pattern[i] == '0' ? 0 : first + pattern[i] - 'a',
                           first + pattern[i + 1] - 'a'});
    return flow_of_arcs(arena, block_count, arcs);
}

// Loop i runs from node i to node 2 * depth - 1 - i.
static Function nest(Arena *arena, int depth)
{
    ArcList arcs = {0};
    for (int i = 0; i < 2 * depth; i++)
        LIST_ADD(arena, arcs, (Arc){i, i + 1});
    for (int i = 0; i < depth; i++)
        LIST_ADD(arena, arcs, (Arc){2 * depth - 1 - i, i});
    return flow_of_arcs(arena, 2 * depth + 1, arcs);
}

TEST(many_ifs_in_a_row)
{
    Function flow = in_a_row(arena, "ab ac bc", 2, MANY);
    Analysis analysis = analyze_fully(arena, &flow);
    CHECK_INT(analysis.articulation.count, MANY + 1);
    CHECK_INT(analysis.interval_facts[0].articulation.count, MANY + 1);
    CHECK_INT(analysis.frontiers->edge_count, MANY);
    CHECK_INT(bitset_count(analysis.dataflow.reach_in[2 * MANY]), 1);
}

TEST(many_loops_in_a_row)
{
    Function flow = in_a_row(arena, "ab ac ba", 2, MANY);
    Analysis analysis = analyze_fully(arena, &flow);
    CHECK(analysis.loops.count == MANY && analysis.loops.depth == 1);
    CHECK_INT(analysis.intervals.order_count, 2);
    CHECK_INT(bitset_count(analysis.dataflow.reach_in[2]), 2);
}

TEST(many_cases_that_fall_through)
{
    Function flow = in_a_row(arena, "0b ab", 1, MANY);
    Analysis analysis = analyze_fully(arena, &flow);
    CHECK_INT(digraph_targets(&analysis.dominators->children, ENTRY_NODE).count, MANY);
    CHECK_INT(analysis.articulation.count, 2);
}

TEST(many_irreducible_loops_in_a_row_need_one_copy_each)
{
    Function flow = in_a_row(arena, "ab ac bc cb cd", 3, MANY);
    Function split;
    Error error;
    CHECK(function_split(arena, &flow, &split, &error));
    CHECK_INT(split.block_count, flow.block_count + MANY);
    CHECK(analysis_begin(arena, &split).loops.reducible);
}

static void check_refused(Arena *arena, Analysis *analysis, AnalysisSet need, const char *words)
{
    Error error;
    check_context("%s", words);
    CHECK(!analysis_require(arena, analysis, need, &error));
    CHECK(strstr(error.message, words) != NULL);
}

TEST(a_deep_nest_has_its_loops_and_dominators_but_no_quadratic_lists)
{
    Function flow = nest(arena, MANY);
    Analysis analysis = analysis_begin(arena, &flow);
    Error error;
    CHECK(analysis_require(arena, &analysis,
                           NEED(POST_DOMINATORS) | NEED(INTERVAL_FACTS) | NEED(LIVENESS), &error));
    CHECK_INT(analysis.loops.depth, MANY);
    check_refused(arena, &analysis, NEED(FRONTIERS), "frontiers pass the limit");
    check_refused(arena, &analysis, NEED(LOOPS), "at depth 13000 their lists pass the limit");
    check_refused(arena, &analysis, NEED(DERIVED_SEQUENCE), "derived sequence passes the limit");
}

TEST(a_nest_of_a_thousand_loops_has_a_thousand_orders)
{
    Function flow = nest(arena, 1000);
    Analysis analysis = analyze_fully(arena, &flow);
    CHECK_INT(analysis.intervals.order_count, 1000);
    // Procedure F would keep too many sets, so iteration stands in. Node 2 follows 1 and its latch
    // 1997.
    CHECK(analysis.dataflow.by_intervals == NULL);
    CHECK_INT(bitset_count(analysis.dataflow.reach_in[2]), 3);
}

TEST(dataflow_refuses_sets_that_grow_with_the_square)
{
    // Each store is conditional, so all before it reach on.
    Instruction *code = ARENA_NEW(arena, Instruction, 2 * MANY + 1);
    for (int pc = 0; pc < 2 * MANY; pc += 2) {
        code[pc] = (Instruction){.opcode = OP_IFEQ, .operand = pc + 2};
        code[pc + 1] = (Instruction){.opcode = OP_ISTORE, .operand = 65535};
    }
    code[2 * MANY].opcode = OP_RETURN;
    Function flow = flow_of_instructions(arena, code, 2 * MANY + 1, NULL, 0);
    Analysis analysis = analysis_begin(arena, &flow);
    analysis.body = jvm_lift_slots(arena, &flow);
    analysis.done |= NEED(BODY);
    check_refused(arena, &analysis, NEED(LIVENESS), "sets of its dataflow pass the limit");
    check_refused(arena, &analysis, NEED(REACHING), "lists of reaching definitions pass the limit");
}

TEST(a_worked_solution_past_its_limit_adds_nothing)
{
    Function flow = in_a_row(arena, "ab ac bc", 2, MANY);
    Subject subject = {.name = TEXT("ifs"), .analysis = analysis_begin(arena, &flow)};
    Buffer out = {0};
    Error error;
    CHECK(!explain_write(arena, &subject, &(Style){0}, &out, &error));
    CHECK(strstr(error.message, "limit of 16 MiB") != NULL && out.length == 0);
}
