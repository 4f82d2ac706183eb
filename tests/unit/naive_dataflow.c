// Dataflow without sets or blocks: one search for each variable and each definition, along a graph
// of single instructions.
#include "check.h"
#include "flow_samples.h"
#include "naive.h"

// An instruction, or one use or definition in a digraph's node.
typedef struct {
    int block;
    int uses;
    int defines;
    int at; // what tells its definition from the others: a pc, or in a digraph their count so far
} Step;

typedef struct {
    const Analysis *analysis;
    LIST_OF(Step) steps;
    int *first_step; // by block, and one more
    int node_definitions;
    ArcList next;     // from after a block's last step to before another's first
    ArcList handlers; // from before a step to before a handler
} Program;

static int variable_named(const Dataflow *dataflow, Text name)
{
    for (int i = 0; i < dataflow->variables.count; i++)
        if (text_equal(dataflow->variables.items[i].name, name))
            return i;
    check_fail(__FILE__, __LINE__, "%.*s is no variable", TEXT_IN_MESSAGE(name));
}

static void add_node_steps(Arena *arena, Program *program, int id, const DotNode *node)
{
    const Dataflow *dataflow = &program->analysis->dataflow;
    LIST_ADD(arena, program->steps, (Step){id, NO_VARIABLE, NO_VARIABLE, id});
    for (int i = 0; i < node->uses.count; i++)
        LIST_ADD(arena, program->steps,
                 (Step){id, variable_named(dataflow, node->uses.items[i]), NO_VARIABLE, id});
    for (int i = 0; i < node->definitions.count; i++)
        LIST_ADD(arena, program->steps,
                 (Step){id, NO_VARIABLE, variable_named(dataflow, node->definitions.items[i]),
                        program->node_definitions++});
}

static void add_steps(Arena *arena, Program *program, int id)
{
    const Function *flow = &program->analysis->function;
    for (int part = 0; node_of_part(flow, id, part); part++)
        add_node_steps(arena, program, id, node_of_part(flow, id, part));
    Instructions instructions = instructions_of(arena, flow, id);
    for (int i = 0; i < instructions.count; i++) {
        const Instruction *instruction = &instructions.items[i];
        Action action = instruction_action(instruction);
        bool uses = action == ACTION_LOAD || action == ACTION_INCREMENT || action == ACTION_RET;
        bool defines = action == ACTION_STORE || action == ACTION_INCREMENT;
        LIST_ADD(arena, program->steps,
                 (Step){id, uses ? instruction->operand : NO_VARIABLE,
                        defines ? instruction->operand : NO_VARIABLE, instruction->pc});
    }
}

static bool ends_in(const Function *flow, int block, Action action)
{
    const Code *code = flow->code ? jvm_code(flow) : NULL;
    return code && instruction_action(
                       &code->instructions[code->index_at[flow->blocks[block].last]]) == action;
}

static void add_edge_arcs(Arena *arena, Program *program, Edge edge, const bool *reached)
{
    const Function *flow = &program->analysis->function;
    const int *first = program->first_step;
    if (edge.kind == EDGE_EXCEPTION)
        for (int step = first[edge.from]; step < first[edge.from + 1]; step++)
            LIST_ADD(arena, program->handlers, (Arc){step, first[edge.to]});
    else
        LIST_ADD(arena, program->next, (Arc){first[edge.from + 1] - 1, first[edge.to]});
    if (edge.kind == EDGE_NEXT && ends_in(flow, edge.from, ACTION_JSR))
        for (int block = 0; block < flow->block_count; block++)
            if (reached[block] && ends_in(flow, block, ACTION_RET))
                LIST_ADD(arena, program->next, (Arc){first[block + 1] - 1, first[edge.to]});
}

static Program program_of(Arena *arena, const Analysis *analysis)
{
    const Function *flow = &analysis->function;
    const bool *reached = reached_from(arena, &flow->graph, ENTRY_NODE, NULL, NO_NODE);
    Program program = {.analysis = analysis,
                       .first_step = ARENA_NEW(arena, int, flow->block_count + 1)};
    for (int id = 0; id < flow->block_count; id++) {
        if (reached[id])
            add_steps(arena, &program, id);
        program.first_step[id + 1] = program.steps.count;
    }
    for (int i = 0; i < flow->graph.edge_count; i++)
        if (reached[flow->edges[i].from])
            add_edge_arcs(arena, &program, flow->edges[i], reached);
    return program;
}

// Sets `*to` if `from` holds, and says whether that is news.
static bool infer(bool from, bool *to)
{
    bool is_news = from && !*to;
    *to = *to || from;
    return is_news;
}

// By step.
typedef struct {
    bool *before;
    bool *after;
} Holds;

static Holds holds_nowhere(Arena *arena, const Program *program)
{
    return (Holds){ARENA_NEW(arena, bool, program->steps.count),
                   ARENA_NEW(arena, bool, program->steps.count)};
}

static Holds find_live(Arena *arena, const Program *program, int variable)
{
    Holds live = holds_nowhere(arena, program);
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = program->steps.count - 1; i >= 0; i--) {
            Step step = program->steps.items[i];
            bool goes_on = i + 1 < program->first_step[step.block + 1];
            changed |= infer(goes_on && live.before[i + 1], &live.after[i]);
            changed |= infer(step.uses == variable || (live.after[i] && step.defines != variable),
                             &live.before[i]);
        }
        for (int i = 0; i < program->next.count; i++)
            changed |= infer(live.before[program->next.items[i].to],
                             &live.after[program->next.items[i].from]);
        for (int i = 0; i < program->handlers.count; i++) {
            Arc arc = program->handlers.items[i];
            changed |= infer(live.before[arc.to], &live.before[arc.from]);
            changed |= infer(live.before[arc.to], &live.after[arc.from]);
        }
    }
    return live;
}

static bool makes(const Program *program, Step step, int index)
{
    Definition definition = program->analysis->dataflow.definitions[index];
    return step.defines == definition.variable &&
           step.at == (program->analysis->function.code ? definition.position : index) &&
           (program->analysis->function.code || step.block == definition.block);
}

static Holds find_reach(Arena *arena, const Program *program, int index)
{
    Definition definition = program->analysis->dataflow.definitions[index];
    Holds reach = holds_nowhere(arena, program);
    reach.before[0] = definition.block == NO_NODE;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < program->steps.count; i++) {
            Step step = program->steps.items[i];
            changed |=
                infer(i > program->first_step[step.block] && reach.after[i - 1], &reach.before[i]);
            changed |= infer(makes(program, step, index) ||
                                 (reach.before[i] && step.defines != definition.variable),
                             &reach.after[i]);
        }
        for (int i = 0; i < program->next.count; i++)
            changed |= infer(reach.after[program->next.items[i].from],
                             &reach.before[program->next.items[i].to]);
        for (int i = 0; i < program->handlers.count; i++)
            changed |= infer(reach.before[program->handlers.items[i].from],
                             &reach.before[program->handlers.items[i].to]);
    }
    return reach;
}

// Ends the test unless there is exactly one.
static int definition_made_by(const Program *program, Step step)
{
    const Dataflow *dataflow = &program->analysis->dataflow;
    int found = NO_DEFINITION;
    for (int i = 0; i < dataflow->definition_count; i++) {
        if (makes(program, step, i)) {
            CHECK_INT(found, NO_DEFINITION);
            found = i;
        }
    }
    CHECK(found != NO_DEFINITION);
    return found;
}

static void check_variable(Arena *arena, const Program *program, int variable)
{
    const Dataflow *dataflow = &program->analysis->dataflow;
    Holds live = find_live(arena, program, variable);
    for (int block = 0; block < program->analysis->function.block_count; block++) {
        int first = program->first_step[block];
        int last = program->first_step[block + 1] - 1;
        CHECK_INT(bitset_has(dataflow->live_in[block], variable),
                  first <= last && live.before[first]);
        CHECK_INT(bitset_has(dataflow->live_out[block], variable),
                  first <= last && live.after[last]);
    }
    for (int i = 0; i < program->steps.count; i++)
        if (program->steps.items[i].defines == variable)
            CHECK_INT(
                bitset_has(dataflow->dead, definition_made_by(program, program->steps.items[i])),
                !live.after[i]);
}

static void check_definition(Arena *arena, const Program *program, int index)
{
    const Dataflow *dataflow = &program->analysis->dataflow;
    Holds reach = find_reach(arena, program, index);
    for (int block = 0; block < program->analysis->function.block_count; block++) {
        int first = program->first_step[block];
        CHECK_INT(bitset_has(dataflow->reach_in[block], index),
                  first < program->first_step[block + 1] && reach.before[first]);
    }
}

// Procedure F must really have served, and the iterative solver is its check.
static void check_solvers_agree(Arena *arena, const Analysis *analysis)
{
    const Dataflow *dataflow = &analysis->dataflow;
    bool returns = false;
    for (int i = 0; i < analysis->search.preorder.count; i++)
        returns =
            returns || ends_in(&analysis->function, analysis->search.preorder.items[i], ACTION_RET);
    CHECK_INT(dataflow->by_intervals != NULL, analysis->loops.reducible && !returns);
    Error error;
    const BitSet *iterated = solve_by_iteration(arena, &dataflow->reaching.problem, NULL, &error);
    CHECK(iterated != NULL);
    for (int block = 0; block < analysis->function.block_count; block++)
        CHECK(bitset_equal(iterated[block], dataflow->reach_in[block]));
}

void check_dataflow(Arena *arena, const Analysis *analysis)
{
    const Dataflow *dataflow = &analysis->dataflow;
    Program program = program_of(arena, analysis);
    for (int i = 0; i < program.steps.count; i++)
        CHECK(program.steps.items[i].uses < dataflow->variables.count &&
              program.steps.items[i].defines < dataflow->variables.count);
    for (int variable = 0; variable < dataflow->variables.count; variable++)
        check_variable(arena, &program, variable);
    for (int i = 0; i < dataflow->definition_count; i++)
        check_definition(arena, &program, i);
    check_solvers_agree(arena, analysis);
}
