// From instructions to blocks and edges. The instructions where control can arrive other than from
// the one before are the leaders, and a block runs from each leader up to the next.
#include "front/jvm/handlers.h"
#include "graph/search.h"

// Why a block starts where it does; several may hold.
enum {
    STARTS_METHOD = 1 << 0,
    STARTS_AT_TARGET = 1 << 1,
    STARTS_AFTER_JUMP = 1 << 2,
    STARTS_TRY = 1 << 3,
    STARTS_AFTER_TRY = 1 << 4,
    STARTS_HANDLER = 1 << 5,
};

typedef struct {
    const Code *code;
    Blocks blocks;
    Edge *edges;
    int edge_count;
} Builder;

// By instruction, the reasons for a block to start there.
static uint8_t *find_starts(Arena *arena, const Code *code, int handler_count)
{
    const int *index_at = code->index_at;
    uint8_t *starts = ARENA_NEW(arena, uint8_t, code->instruction_count + 1);
    starts[0] = STARTS_METHOD;
    for (int i = 0; i < code->block_enders.count; i++) {
        int index = code->block_enders.items[i];
        const Instruction *instruction = &code->instructions[index];
        starts[index + 1] |= STARTS_AFTER_JUMP;
        if (instruction_has_target(instruction))
            starts[index_at[instruction->operand]] |= STARTS_AT_TARGET;
        SwitchTable table = instruction_cases(code, instruction);
        for (int row = 0; row < table.count; row++)
            starts[index_at[table.cases[row].target]] |= STARTS_AT_TARGET;
    }
    for (int i = 0; i < handler_count; i++) {
        const Handler *handler = &code->handlers[i];
        starts[index_at[handler->start_pc]] |= STARTS_TRY;
        starts[index_at[handler->handler_pc]] |= STARTS_HANDLER;
        if (handler->end_pc < code->length)
            starts[index_at[handler->end_pc]] |= STARTS_AFTER_TRY;
    }
    return starts;
}

static Block block_of(Arena *arena, int id, Instructions instructions)
{
    static const Ending endings[ACTION_THROW + 1] = {
        [ACTION_STORE] = ENDS_IN_STORE,    [ACTION_INCREMENT] = ENDS_IN_STORE,
        [ACTION_IF_ZERO] = ENDS_IN_BRANCH, [ACTION_IF_PAIR] = ENDS_IN_BRANCH,
        [ACTION_SWITCH] = ENDS_IN_BRANCH,  [ACTION_GOTO] = ENDS_IN_GOTO,
        [ACTION_JSR] = ENDS_IN_JSR,        [ACTION_RET] = ENDS_IN_RET,
        [ACTION_THROW] = ENDS_IN_THROW};
    Action action = instruction_action(last_instruction(instructions));
    return (Block){.name = text_numbered(arena, TEXT("B"), id),
                   .first = instructions.items[0].pc,
                   .last = last_instruction(instructions)->pc,
                   .size = instructions.count,
                   .ending = endings[action],
                   .is_lone_goto = instructions.count == 1 && action == ACTION_GOTO,
                   .is_exit = action == ACTION_RETURN || action == ACTION_THROW};
}

static Blocks cut_blocks(Arena *arena, const Code *code, const uint8_t *starts)
{
    int *first = arena_uninitialized(arena, (size_t)code->instruction_count + 1, sizeof(int));
    int count = 0;
    for (int i = 0; i < code->instruction_count; i++) {
        first[count] = i;
        count += starts[i] != 0;
    }
    first[count] = code->instruction_count;

    Block *blocks = arena_uninitialized(arena, (size_t)count, sizeof(Block));
    int *block_at = arena_uninitialized(arena, (size_t)code->length + 1, sizeof(int));
    for (int id = 0; id < count; id++) {
        blocks[id] = block_of(
            arena, id, (Instructions){&code->instructions[first[id]], first[id + 1] - first[id]});
        block_at[blocks[id].first] = id;
    }
    blocks_number_parts(arena, blocks, count);
    block_at[code->length] = count;
    return (Blocks){blocks, count, first, block_at};
}

static Edge *add_edge(Builder *builder, int from, int target_pc, EdgeKind kind)
{
    Edge *edge = &builder->edges[builder->edge_count++];
    *edge = (Edge){.from = from, .to = builder->blocks.at[target_pc], .kind = kind};
    return edge;
}

static bool falls_through(Action action)
{
    return !action_ends_block(action) || action_is_conditional(action);
}

static const Instruction *last_of(const Builder *builder, int block)
{
    return &builder->code->instructions[builder->blocks.first_instruction[block + 1] - 1];
}

static void add_normal_edges(Builder *builder, int block)
{
    const Instruction *last = last_of(builder, block);
    Action action = instruction_action(last);
    bool has_next = block + 1 < builder->blocks.count;
    if (has_next && (falls_through(action) || action == ACTION_JSR))
        add_edge(builder, block, last->pc + last->length,
                 action_is_conditional(action) ? EDGE_FALSE : EDGE_NEXT);

    SwitchTable table = instruction_cases(builder->code, last);
    for (int row = 0; row < table.count; row++)
        add_edge(builder, block, table.cases[row].target, EDGE_CASE)->value =
            table.cases[row].value;

    static const EdgeKind kind_of_jump[] = {[ACTION_IF_ZERO] = EDGE_TRUE,
                                            [ACTION_IF_PAIR] = EDGE_TRUE,
                                            [ACTION_GOTO] = EDGE_GOTO,
                                            [ACTION_SWITCH] = EDGE_DEFAULT,
                                            [ACTION_JSR] = EDGE_JSR};
    if (instruction_has_target(last))
        add_edge(builder, block, last->operand, kind_of_jump[action]);
}

static void add_exception_edges(Builder *builder, int block, Nodes entries)
{
    for (int i = 0; i < entries.count; i++) {
        const Handler *handler = &builder->code->handlers[entries.items[i]];
        add_edge(builder, block, handler->handler_pc, EDGE_EXCEPTION)->label = handler->type;
        if (last_of(builder, block)->opcode == OP_ATHROW && type_catches_all(handler->type))
            builder->blocks.items[block].is_exit = false;
    }
}

static int most_normal_edges(const Code *code, int block_count)
{
    int count = 2 * block_count;
    for (int i = 0; i < code->switches.count; i++)
        count += code->switches.items[i].count;
    return count;
}

// Dead code may do so, and the JVM loads it.
static bool runs_off_the_end(Arena *arena, const Builder *builder, const Function *function)
{
    int last = function->block_count - 1;
    if (!falls_through(instruction_action(last_of(builder, last))))
        return false;
    Search search = search_from(arena, &function->graph, ENTRY_NODE);
    return search_reached(&search, last);
}

static bool fail_on_edges(Error *error)
{
    return FAIL(error, "has more edges than the limit of %d; try --exceptions none", MOST_EDGES);
}

static void mark_ignored_handlers(Arena *arena, const Code *code, Blocks blocks)
{
    bool *is_handler = ARENA_NEW(arena, bool, code->instruction_count);
    for (int i = 0; i < code->handler_count; i++)
        is_handler[code->index_at[code->handlers[i].handler_pc]] = true;
    for (int block = 0; block < blocks.count; block++)
        for (int i = blocks.first_instruction[block]; i < blocks.first_instruction[block + 1]; i++)
            blocks.items[block].is_ignored_handler |= is_handler[i];
}

bool jvm_build(Arena *arena, const Code *code, const FrontOptions *options, Function *function,
               Error *error)
{
    ExceptionMode mode = options->exceptions;
    int handler_count = mode == EXCEPTIONS_NONE ? 0 : code->handler_count;
    const uint8_t *starts = find_starts(arena, code, handler_count);
    Blocks blocks = cut_blocks(arena, code, starts);
    if (handler_count < code->handler_count)
        mark_ignored_handlers(arena, code, blocks);
    JvmMethod *method = ARENA_NEW(arena, JvmMethod, 1);
    *method = (JvmMethod){.arena = arena,
                          .code = code,
                          .first_instruction = blocks.first_instruction,
                          .starts = starts,
                          .neighbours = options->neighbours};
    function->code = method;
    function->has_handlers = code->handler_count > 0;

    Digraph applying = {0};
    if (handler_count > 0 && !handlers_apply(arena, code, mode, blocks, MOST_EDGES, &applying))
        return fail_on_edges(error);

    int most_edges = most_normal_edges(code, blocks.count) + applying.edge_count;
    Builder builder = {code, blocks, arena_uninitialized(arena, (size_t)most_edges, sizeof(Edge)),
                       0};
    for (int block = 0; block < blocks.count; block++) {
        add_normal_edges(&builder, block);
        if (applying.edge_count > 0)
            add_exception_edges(&builder, block, digraph_targets(&applying, block));
    }
    if (builder.edge_count > MOST_EDGES)
        return fail_on_edges(error);
    *function = function_assemble(arena, function, blocks.items, blocks.count, builder.edges,
                                  builder.edge_count);
    return !runs_off_the_end(arena, &builder, function) ||
           FAIL(error, "control runs off the end of the code");
}

// The targets of a pc are the pcs of the instructions that jump to it, ascending.
static Digraph find_jumps(Arena *arena, const Code *code)
{
    ArcList arcs = {0};
    for (int i = 0; i < code->instruction_count; i++) {
        const Instruction *jump = &code->instructions[i];
        SwitchTable table = instruction_cases(code, jump);
        for (int row = 0; row < table.count; row++)
            LIST_ADD(arena, arcs, (Arc){table.cases[row].target, jump->pc});
        if (instruction_has_target(jump))
            LIST_ADD(arena, arcs, (Arc){jump->operand, jump->pc});
    }
    return digraph_from_arcs(arena, code->length, arcs.items, arcs.count);
}

static void add_reason(Buffer *out, const char *relation, const Instruction *instruction)
{
    buffer_format(out, "%s %s at %d\n", relation, instruction_info(instruction)->mnemonic,
                  instruction->pc);
}

const Text *jvm_explain_leaders(Arena *arena, const Function *function)
{
    const JvmMethod *method = function->code;
    const Code *code = method->code;
    Digraph jumps = find_jumps(arena, code);
    TextList reasons = {0};
    Buffer text = {0};
    for (int index = 0; index < code->instruction_count; index++) {
        unsigned starts = method->starts[index];
        if (starts == 0)
            continue;
        buffer_add(&text, starts & STARTS_METHOD ? "start of the method\n" : "");
        Nodes sources = digraph_targets(&jumps, code->instructions[index].pc);
        for (int i = 0; i < sources.count; i++)
            if (i == 0 || sources.items[i] != sources.items[i - 1])
                add_reason(&text, "target of",
                           &code->instructions[code->index_at[sources.items[i]]]);
        if (starts & STARTS_AFTER_JUMP)
            add_reason(&text, "follows", &code->instructions[index - 1]);
        buffer_add(&text, starts & STARTS_AFTER_TRY ? "follows a protected range\n" : "");
        buffer_add(&text, starts & STARTS_TRY ? "start of a protected range\n" : "");
        LIST_ADD(arena, reasons, buffer_take(&text, arena));
    }
    buffer_free(&text);
    return reasons.items;
}
