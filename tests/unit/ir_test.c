// The statements as data: their tokens, and their dataflow against that of the slots.
#include <stdlib.h>

#include "check.h"
#include "flow_samples.h"
#include "ir/print.h"

static Analysis analyze_statements(Arena *arena, const Function *flow)
{
    Analysis analysis = analysis_begin(arena, flow);
    Error error;
    CHECK(analysis_require(arena, &analysis, NEED(LIVENESS) | NEED(REACHING), &error));
    CHECK(!analysis.not_lifted);
    return analysis;
}

// Leaves out slot 0 of an instance method: `this` may wait on the stack under its own name.
static BitSet slots_of(Arena *arena, const Analysis *analysis, BitSet variables)
{
    const Code *code = jvm_code(&analysis->function);
    BitSet slots = bitset_new(arena, code->max_locals);
    for (int i = bitset_next(variables, 0); i >= 0; i = bitset_next(variables, i + 1)) {
        int slot = analysis->body.variables.items[i].slot;
        if (slot >= (code->method->access & ACC_STATIC ? 0 : 1))
            bitset_add(slots, slot);
    }
    return slots;
}

// A store by its pc, and a parameter by its slot after all the pcs.
static BitSet stores_of(Arena *arena, const Analysis *analysis, BitSet definitions)
{
    const Code *code = jvm_code(&analysis->function);
    BitSet stores = bitset_new(arena, code->length + code->max_locals);
    for (int i = bitset_next(definitions, 0); i >= 0; i = bitset_next(definitions, i + 1)) {
        Definition definition = analysis->dataflow.definitions[i];
        int slot = analysis->body.variables.items[definition.variable].slot;
        if (slot != NO_SLOT)
            bitset_add(stores,
                       definition.block == NO_NODE ? code->length + slot : definition.position);
    }
    return stores;
}

static int carriers_met;

static void check_against_slots(Arena *arena, const Function *flow)
{
    Analysis slots = analyze_fully(arena, flow);
    Analysis named = analyze_statements(arena, flow);
    for (int block = 0; block < flow->block_count; block++) {
        BitSet live = named.dataflow.live_in[block];
        CHECK(bitset_equal(slots_of(arena, &named, live),
                           slots_of(arena, &slots, slots.dataflow.live_in[block])));
        CHECK(bitset_equal(stores_of(arena, &named, named.dataflow.reach_in[block]),
                           stores_of(arena, &slots, slots.dataflow.reach_in[block])));
        // The JVM lets nothing be read before it is written, and a temporary ends with its block.
        for (int i = bitset_next(live, 0); i >= 0; i = bitset_next(live, i + 1)) {
            Variable variable = named.body.variables.items[i];
            CHECK(block != ENTRY_NODE || variable.is_parameter);
            CHECK(!variable.is_synthetic || variable.name.bytes[0] == 's');
            carriers_met += variable.is_synthetic;
        }
    }
    CHECK(bitset_equal(stores_of(arena, &named, named.dataflow.dead),
                       stores_of(arena, &slots, slots.dataflow.dead)));
}

TEST(the_statements_have_the_dataflow_of_the_slots_and_carriers_besides)
{
    CHECK(visit_real_methods(arena, KOTLIN_JAR, check_against_slots) > 1000);
    if (!getenv("JCFG_QUICK") && !getenv("JCFG_SANITIZED"))
        CHECK(visit_real_methods(arena, GUAVA_JAR, check_against_slots) > 10000);
    CHECK(carriers_met > 100);
}

// return (b > 0 ? b : -b) + 1, where b is the int in slot 3.
static Function conditional_sum(Arena *arena)
{
    static const Instruction code[] = {{.opcode = OP_ILOAD, .operand = 3},
                                       {.opcode = OP_IFLE, .operand = 4},
                                       {.opcode = OP_ILOAD, .operand = 3},
                                       {.opcode = OP_GOTO, .operand = 6},
                                       {.opcode = OP_ILOAD, .operand = 3},
                                       {.opcode = OP_INEG},
                                       {.opcode = OP_ICONST_1, .operand = 1},
                                       {.opcode = OP_IADD},
                                       {.opcode = OP_IRETURN}};
    return flow_of_instructions(arena, code, sizeof code / sizeof *code, NULL, 0);
}

TEST(a_carrier_is_live_between_its_blocks)
{
    Function flow = conditional_sum(arena);
    Analysis analysis = analyze_statements(arena, &flow);
    int carrier = bitset_next(analysis.dataflow.live_in[3], 0);
    CHECK_INT(bitset_count(analysis.dataflow.live_in[3]), 1);
    CHECK_TEXT(analysis.body.variables.items[carrier].name, "s0");
    for (int block = 1; block <= 2; block++)
        CHECK(bitset_has(analysis.dataflow.live_out[block], carrier) &&
              !bitset_has(analysis.dataflow.live_in[block], carrier));
}

TEST(tokens_know_what_they_are)
{
    Function flow = conditional_sum(arena);
    Analysis analysis = analyze_statements(arena, &flow);
    Listing listing;
    Error error;
    CHECK(print_body(arena, &analysis.body, flow.block_count, &listing, &error));
    CodeLine line = listing.blocks[3].items[0];
    CHECK_TEXT(line.text, "return s0 + 1");
    const Token *tokens = line.tokens.items;
    CHECK_INT(line.tokens.count, 3);
    CHECK(tokens[0].kind == TOKEN_KEYWORD && tokens[0].start == 0 && tokens[0].length == 6);
    CHECK(tokens[1].kind == TOKEN_VARIABLE && tokens[1].start == 7 && tokens[1].length == 2);
    CHECK(tokens[2].kind == TOKEN_CONSTANT && tokens[2].expression->integer == 1);
    CHECK(listing.blocks[1].items[1].tokens.items[1].kind == TOKEN_BLOCK);
}

TEST(an_expression_too_deep_to_recurse_over_goes_into_temporaries)
{
    enum { COUNT = 60000 };
    Instruction *code = ARENA_NEW(arena, Instruction, COUNT);
    for (int pc = 0; pc < COUNT; pc++)
        code[pc] = (Instruction){.opcode = pc == 0          ? OP_ILOAD
                                           : pc < COUNT - 1 ? OP_INEG
                                                            : OP_IRETURN,
                                 .operand = 3};
    Function flow = flow_of_instructions(arena, code, COUNT, NULL, 0);
    Statements statements = analyze_statements(arena, &flow).body.blocks[0];
    int negations = 0;
    for (int i = 0; i < statements.count; i++) {
        CHECK(statements.items[i].value->depth <= MOST_EXPRESSION_DEPTH);
        negations += statements.items[i].value->depth;
    }
    CHECK_INT(negations, COUNT - 2);
}

// With a node's own bit as gen, the intersection over all paths leaves its dominators.
static void check_dominators_by_intersection(Arena *arena, const Function *flow)
{
    Analysis analysis = analyze_fully(arena, flow);
    int count = flow->block_count;
    BitSet *own = bitsets_new(arena, count, count);
    BitSet *seeds = bitsets_new(arena, count, count);
    Transfer *transfers = ARENA_NEW(arena, Transfer, flow->graph.edge_count);
    for (int node = 0; node < count; node++) {
        bitset_add(own[node], node);
        for (int other = 0; other < count && node != ENTRY_NODE; other++)
            bitset_add(seeds[node], other);
    }
    for (int edge = 0; edge < flow->graph.edge_count; edge++)
        transfers[edge] = (Transfer){own[flow->edges[edge].from], seeds[ENTRY_NODE]};
    Problem problem = {&analysis.search, FORWARD, count, transfers, seeds, MEET_INTERSECTION};
    Error error;
    const BitSet *above = solve_by_iteration(arena, &problem, NULL, &error);
    for (int node = 0; node < count; node++) {
        BitSet expected = bitset_new(arena, count);
        for (int at = analysis.dominators->parent[node]; at != NO_NODE;
             at = analysis.dominators->parent[at])
            bitset_add(expected, at);
        CHECK(bitset_equal(above[node], expected));
    }
}

TEST(the_solver_intersects)
{
    visit_random_digraphs(arena, 500, check_dominators_by_intersection);
}
