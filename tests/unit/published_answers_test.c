// Graphs whose answers are in print.
#include "base/buffer.h"
#include "base/memory.h"
#include "check.h"
#include "flow_samples.h"

// Frances Allen, "Control Flow Analysis" (1970), Figure 2, with the definitions of Figure 5.
#define ALLEN_FIGURE_2                                                                             \
    "digraph { 1 [def=\"B C\"]; 2; 3 [def=B]; 4 [def=C]; 5; 6; 7 [def=A]; 8;"                      \
    "1 -> 2 -> 3 -> 4 -> 3; 2 -> 7; 3 -> 5; 4 -> 6; 5 -> 6 -> 7 -> 2; 7 -> 8 }"

// Figure 3 of the same paper.
#define ALLEN_FIGURE_3_EDGES "1 -> 2 -> 5 -> 1; 1 -> 3 -> 4 -> 6; 2 -> 4 -> 1;"

static Analysis analyze_dot(Arena *arena, const char *dot)
{
    Function flow = flow_of_dot(arena, dot);
    return analyze_fully(arena, &flow);
}

#define CHECK_NAMES(analysis, nodes, expected)                                                     \
    CHECK_TEXT(names_of(arena, &(analysis).function, nodes), expected)

// `(1)(2 3)`.
static Text intervals_of(Arena *arena, const Analysis *analysis, int order)
{
    const Partition *partition = &analysis->intervals.orders[order - 1];
    Buffer text = {0};
    for (int i = 0; i < partition->count; i++)
        buffer_format(&text, "(%s)",
                      names_of(arena, &analysis->function, partition->intervals[i].blocks).bytes);
    return buffer_finish(&text, arena);
}

// `B@1 C@4`.
static Text definitions_of(Arena *arena, const Analysis *analysis, BitSet set)
{
    Buffer text = {0};
    for (int i = bitset_next(set, 0); i >= 0; i = bitset_next(set, i + 1)) {
        Definition definition = analysis->dataflow.definitions[i];
        buffer_format(&text, "%s%.*s@%.*s", text.length > 0 ? " " : "",
                      TEXT_IN_MESSAGE(analysis->dataflow.variables.items[definition.variable].name),
                      TEXT_IN_MESSAGE(analysis->function.blocks[definition.block].name));
    }
    return buffer_finish(&text, arena);
}

TEST(allens_figure_2_reduces_in_three_orders)
{
    Analysis analysis = analyze_dot(arena, ALLEN_FIGURE_2);
    CHECK_INT(analysis.intervals.order_count, 3);
    CHECK_TEXT(intervals_of(arena, &analysis, 1), "(1)(2)(3 4 5 6)(7 8)");
    CHECK_TEXT(intervals_of(arena, &analysis, 2), "(1)(2 3 4 5 6 7 8)");
    CHECK_TEXT(intervals_of(arena, &analysis, 3), "(1 2 3 4 5 6 7 8)");
    CHECK(analysis.intervals.reducible);
}

// Assertion 11 would add 8, which post-dominates 7.
TEST(the_articulation_nodes_of_an_interval_follow_procedure_c)
{
    Analysis analysis = analyze_dot(arena, ALLEN_FIGURE_2);
    CHECK_NAMES(analysis, analysis.interval_facts[3].exits, "7 8");
    CHECK_NAMES(analysis, analysis.interval_facts[3].articulation, "7");
}

TEST(procedure_f_on_allens_figure_5_applies_the_kills)
{
    Analysis analysis = analyze_dot(arena, ALLEN_FIGURE_2);
    const BitSet *reach_in = analysis.dataflow.reach_in;
    CHECK(analysis.dataflow.by_intervals != NULL);
    CHECK_TEXT(definitions_of(arena, &analysis, reach_in[0]), "");
    CHECK_TEXT(definitions_of(arena, &analysis, reach_in[2]), "B@1 C@1 B@3 C@4 A@7");
    for (int block = 3; block <= 5; block++)
        CHECK_TEXT(definitions_of(arena, &analysis, reach_in[block]), "C@1 B@3 C@4 A@7");
}

TEST(allens_figure_3_is_one_two_terminal_interval)
{
    Analysis analysis = analyze_dot(arena, "digraph {" ALLEN_FIGURE_3_EDGES "}");
    const IntervalFacts *facts = analysis.interval_facts;
    // Her order, 1 2 5 3 4 6, is as valid: she takes the newest candidate, and we the oldest.
    CHECK_TEXT(intervals_of(arena, &analysis, 1), "(1 2 3 5 4 6)");
    CHECK_NAMES(analysis, facts->latches, "5 4");
    CHECK_NAMES(analysis, facts->exits, "6");
    CHECK_NAMES(analysis, facts->region, "1 2 3 5 4");
    CHECK_NAMES(analysis, facts->articulation, "1 4 6");
    CHECK_NAMES(analysis, analysis.articulation, "1 4 6");
    CHECK(facts->two_terminal);
}

TEST(with_5_as_an_exit_too_only_the_header_is_an_articulation_node)
{
    Analysis analysis = analyze_dot(arena, "digraph {" ALLEN_FIGURE_3_EDGES "5 -> 7 -> 7 }");
    CHECK_NAMES(analysis, analysis.interval_facts->exits, "5 6");
    CHECK_NAMES(analysis, analysis.interval_facts->articulation, "1");
    CHECK(!analysis.interval_facts->two_terminal);
}

static Text members_at(Arena *arena, const Analysis *analysis, BitSet places)
{
    IntList nodes = {0};
    for (int i = bitset_next(places, 0); i >= 0; i = bitset_next(places, i + 1))
        LIST_ADD(arena, nodes, analysis->intervals.orders[0].intervals[0].members.items[i]);
    return names_of(arena, &analysis->function, (Nodes){nodes.items, nodes.count});
}

TEST(procedures_b_and_d_give_allens_examples_1_and_2)
{
    static const char *const rows[][3] = {{"1", "", ""},       {"2", "1", "1"},
                                          {"5", "1 2", "1 2"}, {"3", "1", "1"},
                                          {"4", "1", "1 2 3"}, {"6", "1 4", "1 2 3 4"}};
    Analysis analysis = analyze_dot(arena, "digraph {" ALLEN_FIGURE_3_EDGES "}");
    IntervalTables tables =
        interval_tables_find(arena, &analysis.search, analysis.intervals.orders);
    for (int i = 0; i < COUNT_OF(rows); i++) {
        int node = block_named(&analysis.function, rows[i][0]);
        CHECK_TEXT(members_at(arena, &analysis, tables.back_dominators[node]), rows[i][1]);
        CHECK_TEXT(members_at(arena, &analysis, tables.local_predecessors[node]), rows[i][2]);
    }
}

TEST(a_graph_of_one_node_intervals_goes_on_while_an_edge_vanishes)
{
    Analysis analysis = analyze_dot(arena, "digraph { 1 -> 2 -> 2 }");
    CHECK_TEXT(intervals_of(arena, &analysis, 1), "(1)(2)");
    CHECK_TEXT(intervals_of(arena, &analysis, 2), "(1 2)");
    CHECK(analysis.intervals.reducible);
    CHECK_NAMES(analysis, analysis.articulation, "");
}

TEST(the_smallest_irreducible_graph_is_its_own_limit)
{
    Analysis analysis = analyze_dot(arena, "digraph { 1 -> 2 -> 3 -> 2; 1 -> 3 }");
    CHECK_INT(analysis.intervals.order_count, 1);
    CHECK_TEXT(intervals_of(arena, &analysis, 1), "(1)(2)(3)");
    CHECK(!analysis.intervals.reducible);
}

// Cytron, Ferrante, Rosen, Wegman and Zadeck, "Efficiently Computing Static Single Assignment Form
// and the Control Dependence Graph" (1991).
TEST(the_frontiers_of_cytrons_example)
{
    static const char *const rows[][2] = {
        {"Entry", ""}, {"1", "Exit"},      {"2", "2 Exit"},  {"3", "8"},      {"4", "6"},
        {"5", "6"},    {"6", "8"},         {"7", "8"},       {"8", "2 Exit"}, {"9", "2 9 Exit"},
        {"10", "11"},  {"11", "2 9 Exit"}, {"12", "2 Exit"}, {"Exit", ""}};
    Analysis analysis = analyze_dot(
        arena, "digraph { Entry -> 1 -> 2 -> 3 -> 4 -> 6 -> 8 -> 9 -> 10 -> 11 -> 12 -> Exit;"
               "Entry -> Exit; 2 -> 7 -> 8; 3 -> 5 -> 6; 9 -> 11 -> 9; 12 -> 2 }");
    for (int i = 0; i < COUNT_OF(rows); i++)
        CHECK_NAMES(
            analysis,
            digraph_targets(analysis.frontiers, block_named(&analysis.function, rows[i][0])),
            rows[i][1]);
}

// Lengauer and Tarjan, "A Fast Algorithm for Finding Dominators in a Flowgraph" (1979).
TEST(the_dominators_of_lengauer_and_tarjans_example)
{
    Analysis analysis = analyze_dot(
        arena, "digraph { R -> {A B C}; A -> D; B -> {A D E}; C -> {F G}; D -> L; E -> H; F -> I;"
               "G -> {I J}; H -> {E K}; I -> K; J -> I; K -> {I R}; L -> H }");
    Function tree = analysis.function;
    tree.graph = analysis.dominators->children;
    CHECK_TEXT(edges_of(arena, &tree),
               "R:A,B,C,D,E,H,I,K A: B: C:F,G D:L E: F: G:J L: H: I: J: K:");
    CHECK(!analysis.intervals.reducible && !analysis.loops.reducible);
}

// The dead-code example of the lecture "Control Flow Graphs" (2002), one statement to a node:
// x = y + 1; y = 2 * z; if (d) x = y + z; z = 1; and then z = x.
#define LECTURE_BODY                                                                               \
    "s1 [use=y def=x]; s2 [use=z def=y]; test [use=d]; s3 [use=\"y z\" def=x]; s4 [def=z];"        \
    "s5 [use=x def=z]; end [use=z]; s1 -> s2 -> test -> s3 -> s4; test -> s4; s5 -> end;"

TEST(without_the_loop_z_equals_1_is_dead_and_x_equals_y_plus_1_is_not)
{
    Analysis analysis = analyze_dot(arena, "digraph {" LECTURE_BODY "s4 -> s5 }");
    CHECK_TEXT(definitions_of(arena, &analysis, analysis.dataflow.dead), "z@s4");
}

TEST(inside_the_loop_neither_is_dead)
{
    Analysis analysis =
        analyze_dot(arena, "digraph { while [use=c];" LECTURE_BODY "s4 -> while -> {s1 s5} }");
    CHECK_INT(analysis.dataflow.definition_count, 5);
    CHECK_TEXT(definitions_of(arena, &analysis, analysis.dataflow.dead), "");
}
