// The rules of --simplify and --split, and of dataflow over exceptions and subroutines, each on the
// smallest method that shows it.
#include "base/memory.h"
#include "check.h"
#include "flow_samples.h"
#include "ir/transform.h"

#define I(name, number)                                                                            \
    {                                                                                              \
        .opcode = OP_##name, .operand = (number)                                                   \
    }
#define METHOD(code) flow_of_instructions(arena, code, COUNT_OF(code), NULL, 0)
#define METHOD_WITH(code, table)                                                                   \
    flow_of_instructions(arena, code, COUNT_OF(code), table, COUNT_OF(table))

enum { BOTH = SIMPLIFY_GOTOS | SIMPLIFY_CHAINS };

static Text simplified(Arena *arena, Function flow, unsigned steps)
{
    Function simple = function_simplify(arena, &flow, steps);
    return edges_of(arena, &simple);
}

static Text split(Arena *arena, const char *dot)
{
    Function flow = flow_of_dot(arena, dot);
    Function result;
    Error error;
    return function_split(arena, &flow, &result, &error)
               ? edges_of(arena, &result)
               : text_copy(arena, text_from(error.message));
}

TEST(a_bypassed_edge_keeps_its_place_its_kind_and_its_repeats)
{
    const Instruction code[] = {I(IFEQ, 2), I(GOTO, 3), I(GOTO, 1), I(RETURN, 0)};
    Function flow = METHOD(code);
    Function simple = function_simplify(arena, &flow, BOTH);
    CHECK_TEXT(edges_of(arena, &simple), "B0:B3,B3 B3:");
    CHECK(simple.edges[0].kind == EDGE_FALSE && simple.edges[1].kind == EDGE_TRUE);
}

TEST(the_entry_catch_nodes_and_cycles_of_gotos_stay)
{
    const Instruction entry[] = {I(GOTO, 1), I(IFEQ, 0), I(RETURN, 0)};
    CHECK_TEXT(simplified(arena, METHOD(entry), SIMPLIFY_GOTOS), "B0:B1 B1:B2,B0 B2:");

    const Instruction cycle[] = {I(IFEQ, 2), I(GOTO, 2), I(GOTO, 3), I(GOTO, 2)};
    CHECK_TEXT(simplified(arena, METHOD(cycle), SIMPLIFY_GOTOS), "B0:B2,B2 B2:B3 B3:B2");

    const Instruction caught[] = {I(NOP, 0), I(GOTO, 2), I(RETURN, 0)};
    const Handler table[] = {{0, 1, 1, {0}}};
    CHECK_TEXT(simplified(arena, METHOD_WITH(caught, table), SIMPLIFY_GOTOS), "B0:B1,B1 B1:B2 B2:");
}

TEST(a_chain_merges_in_the_order_of_execution_and_dead_code_goes)
{
    const Instruction code[] = {I(NOP, 0), I(GOTO, 4), I(RETURN, 0),
                                I(NOP, 0), I(NOP, 0),  I(GOTO, 2)};
    Function flow = METHOD(code);
    Function simple = function_simplify(arena, &flow, SIMPLIFY_CHAINS);
    CHECK_TEXT(edges_of(arena, &simple), "B0:");
    const int pcs[] = {0, 1, 4, 5, 2};
    Instructions merged = instructions_of(arena, &simple, 0);
    CHECK_INT(merged.count, COUNT_OF(pcs));
    for (int i = 0; i < COUNT_OF(pcs); i++)
        CHECK_INT(merged.items[i].pc, pcs[i]);
}

TEST(only_blocks_with_the_same_exception_edges_merge)
{
    const Instruction code[] = {I(NOP, 0), I(NOP, 0), I(NOP, 0), I(RETURN, 0), I(ATHROW, 0)};
    const Handler table[] = {{0, 1, 4, TEXT("A")}, {1, 2, 4, TEXT("A")}, {2, 3, 4, TEXT("B")}};
    CHECK_TEXT(simplified(arena, METHOD_WITH(code, table), BOTH), "B0:B2,B4 B2:B3,B4 B3: B4:");
}

TEST(merged_nodes_of_a_digraph_keep_their_text_and_their_variables)
{
    Function flow = flow_of_dot(
        arena, "digraph { a [label=first use=p def=x]; b [use=\"x q\" def=y]; a -> b }");
    Function simple = function_simplify(arena, &flow, BOTH);
    Listing listing;
    Error error;
    CHECK(function_language(&simple)->list(arena, &simple, &listing, &error));
    CHECK_INT(listing.blocks[0].count, 2);
    CHECK_TEXT(listing.blocks[0].items[0].text, "first");
    CHECK_TEXT(listing.blocks[0].items[1].text, "b");
    // The variables are p, q, x and y, and the definitions those of x and y.
    Dataflow dataflow = analyze_fully(arena, &simple).dataflow;
    CHECK(bitset_count(dataflow.live_in[0]) == 2 && bitset_has(dataflow.live_in[0], 1));
    CHECK(!bitset_has(dataflow.dead, 0) && bitset_has(dataflow.dead, 1));
}

TEST(a_goto_stays_if_a_handler_would_miss_a_value_without_it)
{
    const Instruction code[] = {I(ISTORE, 3), I(GOTO, 2), I(RETURN, 0), I(ILOAD, 3), I(RETURN, 0)};
    const Handler alone[] = {{1, 2, 3, {0}}};
    CHECK_TEXT(simplified(arena, METHOD_WITH(code, alone), SIMPLIFY_GOTOS),
               "B0:B1 B1:B2,B3 B2: B3:");
    const Handler with_target[] = {{1, 3, 3, {0}}};
    CHECK_TEXT(simplified(arena, METHOD_WITH(code, with_target), SIMPLIFY_GOTOS),
               "B0:B2 B2:B3 B3:");
}

TEST(splitting_copies_what_the_side_entry_reaches)
{
    CHECK_TEXT(split(arena, "digraph { 1 -> 2 -> 3 -> 2; 1 -> 3 -> 4 }"),
               "1:2,3' 2:3 3:2,4 4: 3':2,4");
}

TEST(a_copy_never_takes_the_name_of_a_node)
{
    CHECK_TEXT(split(arena, "digraph { a -> b -> c -> b; a -> c -> \"c'\" }"),
               "a:b,c'' b:c c:b,c' c': c'':b,c'");
}

// Any reducible equivalent of a complete graph has exponentially many nodes.
TEST(splitting_refuses_to_explode)
{
    const char *nodes = "{a b c d e f g h i j k l m n o p q r s t u v w x}";
    Text outcome =
        split(arena, text_format(arena, "digraph { entry -> %s -> %s }", nodes, nodes).bytes);
    CHECK(text_starts_with(outcome, TEXT("--split passes the limit of ")));
}

// The samples' parameters: `this`, a long in slot 1 and an int in slot 3.
enum { PARAMETER_COUNT = 3 };

static Text reaching_pcs(Arena *arena, const Dataflow *dataflow, BitSet set, int slot)
{
    Text text = TEXT("");
    for (int i = bitset_next(set, 0); i >= 0; i = bitset_next(set, i + 1))
        if (dataflow->definitions[i].variable == slot)
            text = text_format(arena, "%s[%d]", text.bytes, dataflow->definitions[i].position);
    return text;
}

TEST(parameters_are_defined_at_the_entry_and_a_long_by_its_first_slot)
{
    const Instruction code[] = {I(RETURN, 0)};
    Function flow = METHOD(code);
    Dataflow dataflow = analyze_fully(arena, &flow).dataflow;
    CHECK_INT(bitset_count(dataflow.reach_in[0]), PARAMETER_COUNT);
    for (int slot = 0; slot <= 3; slot++)
        CHECK_TEXT(reaching_pcs(arena, &dataflow, dataflow.reach_in[0], slot),
                   slot == 2 ? "" : "[-1]");
    CHECK_INT(bitset_count(dataflow.dead), 0);
}

TEST(a_handler_sees_every_definition_but_one_in_the_last_instruction)
{
    const Instruction code[] = {I(ISTORE, 3), I(ISTORE, 3), I(ISTORE, 3),
                                I(RETURN, 0), I(ILOAD, 3),  I(RETURN, 0)};
    const Handler table[] = {{0, 3, 4, {0}}};
    Function flow = METHOD_WITH(code, table);
    Dataflow dataflow = analyze_fully(arena, &flow).dataflow;
    CHECK_TEXT(reaching_pcs(arena, &dataflow, dataflow.reach_in[1], 3), "[2]");
    CHECK_TEXT(reaching_pcs(arena, &dataflow, dataflow.reach_in[2], 3), "[-1][0][1]");
    CHECK(bitset_has(dataflow.live_in[0], 3));
    CHECK_INT(bitset_count(dataflow.dead), 0);
}

TEST(a_ret_returns_behind_any_jsr)
{
    const Instruction code[] = {I(JSR, 4),    I(JSR, 7),    I(ILOAD, 3), I(RETURN, 0),
                                I(ASTORE, 4), I(ISTORE, 3), I(RET, 4),   I(ATHROW, 0)};
    Function flow = METHOD(code);
    Dataflow dataflow = analyze_fully(arena, &flow).dataflow;
    CHECK_TEXT(reaching_pcs(arena, &dataflow, dataflow.reach_in[2], 3), "[-1][5]");
    CHECK(bitset_has(dataflow.live_out[3], 3));
    CHECK_INT(bitset_count(dataflow.dead), 0);
}
