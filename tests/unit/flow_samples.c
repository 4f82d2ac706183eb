#include "flow_samples.h"

#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "check.h"
#include "front/languages.h"
#include "input/inputs.h"

#define CHECK_DONE(call, error)                                                                    \
    ((call) ? (void)0 : check_fail(__FILE__, __LINE__, "%s", (error).message))

static const FrontOptions OPTIONS = {.longest = UNCUT};

static Function function_of_graph(Arena *arena, DotDigraph graph)
{
    static const Routine routine = {.name = {"g", 1}};
    DotDigraph *kept = ARENA_NEW(arena, DotDigraph, 1);
    Module *module = ARENA_NEW(arena, Module, 1);
    *kept = graph;
    *module = (Module){
        .language = &dot_language, .routines = &routine, .routine_count = 1, .contents = kept};
    Function function;
    Error error;
    CHECK_DONE(module_build(arena, module, 0, &OPTIONS, &function, &error), error);
    return function;
}

Function flow_of_dot(Arena *arena, const char *dot)
{
    DotDigraph graph;
    Error error;
    CHECK_DONE(dot_read(arena, text_bytes(text_from(dot)), &graph, &error), error);
    return function_of_graph(arena, graph);
}

Instructions instructions_of(Arena *arena, const Function *flow, int block)
{
    return flow->code ? jvm_instructions(arena, flow, block) : (Instructions){0};
}

const DotNode *node_of_part(const Function *flow, int block, int part)
{
    const DotDigraph *graph = flow->module->contents;
    Nodes parts = flow->blocks[block].parts;
    return flow->code || part >= parts.count ? NULL : &graph->nodes.items[parts.items[part]];
}

Analysis analyze_fully(Arena *arena, const Function *flow)
{
    Analysis analysis = analysis_begin(arena, flow);
    Error error;
    if (flow->code) {
        analysis.body = jvm_lift_slots(arena, flow);
        analysis.done |= NEED(BODY);
    }
    AnalysisSet needs = NEED(LOOPS) | NEED(POST_DOMINATORS) | NEED(FRONTIERS) | NEED(INTERVALS) |
                        NEED(LIVENESS) | NEED(REACHING);
    CHECK_DONE(analysis_require(arena, &analysis, needs, &error), error);
    return analysis;
}

int block_named(const Function *flow, const char *name)
{
    for (int block = 0; block < flow->block_count; block++)
        if (text_equal(flow->blocks[block].name, text_from(name)))
            return block;
    check_fail(__FILE__, __LINE__, "no block is named %s", name);
}

static void add_names(Buffer *out, const Function *flow, Nodes nodes, const char *separator)
{
    for (int i = 0; i < nodes.count; i++) {
        buffer_add(out, i > 0 ? separator : "");
        buffer_add_text(out, flow->blocks[nodes.items[i]].name);
    }
}

Text names_of(Arena *arena, const Function *flow, Nodes nodes)
{
    Buffer names = {0};
    add_names(&names, flow, nodes, " ");
    return buffer_finish(&names, arena);
}

Text edges_of(Arena *arena, const Function *flow)
{
    Buffer text = {0};
    for (int block = 0; block < flow->block_count; block++) {
        buffer_add(&text, block > 0 ? " " : "");
        buffer_add_text(&text, flow->blocks[block].name);
        buffer_add_char(&text, ':');
        add_names(&text, flow, digraph_targets(&flow->graph, block), ",");
    }
    return buffer_finish(&text, arena);
}

Function flow_of_arcs(Arena *arena, int node_count, ArcList arcs)
{
    static Text x = {"x", 1};
    Digraph sorted = digraph_from_arcs(arena, node_count, arcs.items, arcs.count);
    DotDigraph graph = {0};
    for (int id = 0; id < node_count; id++) {
        TextList names = {&x, id % 2 == 0, 1};
        LIST_ADD(
            arena, graph.nodes,
            (DotNode){.name = text_format(arena, "%d", id), .uses = names, .definitions = names});
        for (int edge = sorted.first_edge[id]; edge < sorted.first_edge[id + 1]; edge++)
            LIST_ADD(arena, graph.edges, (Edge){.from = id, .to = sorted.target[edge]});
    }
    return function_of_graph(arena, graph);
}

// Every switch has one case, which leads to the pc in its `extra`.
static Code *make_code(Arena *arena, const Instruction *given, int count)
{

    static const Method method = {.descriptor = {"(JI)V", 5}};
    ClassFile *class_file = ARENA_NEW(arena, ClassFile, 1);
    *class_file = (ClassFile){.pool.arena = arena,
                              .methods = &method,
                              .method_count = 1,
                              .twins = ARENA_NEW(arena, int, 2)};
    Code *code = ARENA_NEW(arena, Code, 1);
    Instruction *instructions = ARENA_NEW(arena, Instruction, count);
    int *index_at = arena_ints(arena, count + 1, -1);
    *code = (Code){.class_file = class_file,
                   .method = &method,
                   .length = count,
                   .instructions = instructions,
                   .instruction_count = count,
                   .index_at = index_at};
    for (int pc = 0; pc < count; pc++) {
        index_at[pc] = pc;
        instructions[pc] = (Instruction){pc, given[pc].operand, 0, given[pc].opcode, 1, false};
        if (action_ends_block(instruction_action(&given[pc])))
            LIST_ADD(arena, code->block_enders, pc);
        if (given[pc].opcode != OP_LOOKUPSWITCH)
            continue;
        SwitchCase *row = ARENA_NEW(arena, SwitchCase, 1);
        *row = (SwitchCase){pc, given[pc].extra};
        instructions[pc].extra = code->switches.count;
        LIST_ADD(arena, code->switches, (SwitchTable){row, 1});
    }
    return code;
}

Function flow_of_instructions(Arena *arena, const Instruction *instructions, int count,
                              const Handler *handlers, int handler_count)
{
    Code *code = make_code(arena, instructions, count);
    code->handlers = handlers;
    code->handler_count = handler_count;
    static const Module module = {.language = &jvm_language};
    Function flow = {.module = &module, .longest = UNCUT};
    Error error;
    CHECK_DONE(jvm_build(arena, code, &(FrontOptions){0}, &flow, &error), error);
    return flow;
}

static TextList random_variables(Arena *arena, uint64_t *random)
{
    static const char *const names[] = {"z", "y", "x", "w"};
    TextList list = {0};
    for (int i = 0; i < COUNT_OF(names); i++)
        if (check_random(random, 4) == 0)
            LIST_ADD(arena, list, text_from(names[i]));
    return list;
}

// The fewer wild edges, the more it looks like a program, and the deeper its loops nest.
static int random_target(uint64_t *random, int from, int count, int wildness)
{
    if (check_random(random, 8) < wildness)
        return check_random(random, count);
    int to = from + 1 + (check_random(random, 3) == 0);
    return to < count ? to : from;
}

static Function random_digraph(Arena *arena, uint64_t random)
{
    int count = 1 + check_random(&random, 24);
    int wildness = 1 + check_random(&random, 5);
    DotDigraph graph = {0};
    for (int id = 0; id < count; id++) {
        DotNode node = {.name = text_format(arena, "%d", id)};
        node.label = node.name;
        node.uses = random_variables(arena, &random);
        node.definitions = random_variables(arena, &random);
        LIST_ADD(arena, graph.nodes, node);
        for (int left = (2 + check_random(&random, 14)) / 5 + (id == 0); left > 0; left--)
            LIST_ADD(arena, graph.edges,
                     (Edge){.from = id, .to = random_target(&random, id, count, wildness)});
    }
    return function_of_graph(arena, graph);
}

static Instruction random_instruction(uint64_t *random, int pc, int count, bool with_subroutines)
{
    static const uint8_t opcodes[] = {OP_ILOAD,  OP_ILOAD, OP_LLOAD, OP_ISTORE, OP_ISTORE,
                                      OP_LSTORE, OP_IINC,  OP_NOP,   OP_IFEQ,   OP_IFEQ,
                                      OP_IFEQ,   OP_GOTO,  OP_GOTO,  OP_GOTO,   OP_LOOKUPSWITCH,
                                      OP_ATHROW, OP_JSR,   OP_RET};
    int choices = COUNT_OF(opcodes) - (with_subroutines ? 0 : 2);
    Instruction instruction = {.opcode = opcodes[check_random(random, choices)]};
    instruction.extra = check_random(random, count);
    instruction.operand = instruction_has_target(&instruction) ? random_target(random, pc, count, 4)
                                                               : check_random(random, 5);
    return instruction;
}

static Function random_method(Arena *arena, uint64_t random)
{
    int count = 2 + check_random(&random, 40);
    bool with_subroutines = check_random(&random, 3) == 0;
    Instruction *instructions = ARENA_NEW(arena, Instruction, count);
    for (int pc = 0; pc + 1 < count; pc++)
        instructions[pc] = random_instruction(&random, pc, count, with_subroutines);
    instructions[count - 1].opcode = OP_RETURN;

    static const char *const types[] = {"", "A", "B"};
    int handler_count = check_random(&random, 4);
    Handler *handlers = ARENA_NEW(arena, Handler, handler_count);
    for (int i = 0; i < handler_count; i++) {
        handlers[i].start_pc = check_random(&random, count);
        handlers[i].end_pc =
            handlers[i].start_pc + 1 + check_random(&random, count - handlers[i].start_pc);
        handlers[i].handler_pc = check_random(&random, count);
        handlers[i].type = text_from(types[check_random(&random, COUNT_OF(types))]);
    }
    return flow_of_instructions(arena, instructions, count, handlers, handler_count);
}

static void visit_seeds(Arena *arena, int count, Function (*make)(Arena *, uint64_t),
                        FlowVisitor *visit)
{
    for (int seed = 1; seed <= count; seed++) {
        check_context("seed %d", seed);
        Function flow = make(arena, (uint64_t)seed);
        visit(arena, &flow);
        arena_reset(arena);
    }
}

void visit_random_digraphs(Arena *arena, int count, FlowVisitor *visit)
{
    visit_seeds(arena, count, random_digraph, visit);
}

void visit_random_methods(Arena *arena, int count, FlowVisitor *visit)
{
    visit_seeds(arena, count, random_method, visit);
}

const char *java_base_jmod(Arena *arena)
{
    const char *path = getenv("PATH");
    for (Text rest = text_from(path ? path : ""); rest.length > 0;) {
        Text folder = text_take_until(&rest, ':');
        char javac[PATH_MAX];
        if (realpath(text_format(arena, "%.*s/javac", (int)folder.length, folder.bytes).bytes,
                     javac))
            return text_format(arena, "%.*s../jmods/java.base.jmod",
                               (int)(strlen(javac) - strlen("javac")), javac)
                .bytes;
    }
    check_fail(__FILE__, __LINE__, "there is no javac on the PATH");
}

typedef struct {
    Arena *arena;
    FlowVisitor *visit;
    Unpacker unpacker;
    int method_count;
} Tour;

static void visit_method(Tour *tour, const Module *module, int index)
{
    const Routine *method = &module->routines[index];
    check_context("%.*s.%.*s%.*s", TEXT_IN_MESSAGE(module->path), TEXT_IN_MESSAGE(method->name),
                  TEXT_IN_MESSAGE(method->descriptor));
    Function flow;
    Error error;
    CHECK_DONE(module_build(tour->arena, module, index, &OPTIONS, &flow, &error), error);
    tour->visit(tour->arena, &flow);
    tour->method_count++;
}

static bool visit_unit(void *context, const Unit *unit)
{
    Tour *tour = context;
    check_context("%.*s!%.*s", TEXT_IN_MESSAGE(unit->source), TEXT_IN_MESSAGE(unit->entry));
    CHECK_INT(unit->kind, UNIT_MODULE);
    bool wrong_crc;
    Error error;
    const Module *module =
        unit_read(tour->arena, &tour->unpacker, unit, &OPTIONS, &wrong_crc, &error);
    CHECK_DONE(module, error);
    for (int i = 0; i < module->routine_count; i++)
        if (!module->routines[i].bodiless)
            visit_method(tour, module, i);
    arena_reset(tour->arena);
    return true;
}

int visit_real_methods(Arena *arena, const char *archive, FlowVisitor *visit)
{
    // The visit empties the arena, where the path may live.
    char *path = strdup(archive);
    Tour tour = {.arena = arena, .visit = visit};
    Inputs *inputs = inputs_open(&path, 1, (InputOptions){0});
    inputs_walk(inputs, visit_unit, &tour);
    inputs_close(inputs);
    unpacker_free(&tour.unpacker);
    free(path);
    return tour.method_count;
}
