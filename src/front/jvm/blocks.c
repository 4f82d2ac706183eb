#include "front/jvm/blocks.h"

#include "front/jvm/handlers.h"
#include "graph/search.h"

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

static Text block_name(Arena *arena, int id)
{
    size_t length = 2;
    for (int rest = id; rest >= 10; rest /= 10)
        length++;
    char *name = arena_uninitialized(arena, length, 1);
    name[0] = 'B';
    for (size_t i = length - 1; i > 0; i--, id /= 10)
        name[i] = (char)('0' + id % 10);
    return (Text){name, length};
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
        blocks[id] = (Block){.name = block_name(arena, id),
                             .instructions = &code->instructions[first[id]],
                             .instruction_count = first[id + 1] - first[id],
                             .starts = starts[first[id]]};
        block_at[blocks[id].instructions->pc] = id;
    }
    block_at[code->length] = count;
    return (Blocks){blocks, count, block_at};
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

static void add_normal_edges(Builder *builder, int block)
{
    const Instruction *last = block_last(&builder->blocks.items[block]);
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
static bool runs_off_the_end(Arena *arena, const FlowGraph *flow)
{
    int last = flow->block_count - 1;
    if (!falls_through(instruction_action(block_last(&flow->blocks[last]))))
        return false;
    Search search = search_from(arena, &flow->graph, ENTRY_NODE);
    return search_reached(&search, last);
}

static bool fail_on_edges(Error *error)
{
    return FAIL(error, "has more edges than the limit of %d; try --exceptions none", MOST_EDGES);
}

bool flow_build(Arena *arena, const Code *code, ExceptionMode mode, FlowGraph *flow, Error *error)
{
    int handler_count = mode == EXCEPTIONS_NONE ? 0 : code->handler_count;
    Blocks blocks = cut_blocks(arena, code, find_starts(arena, code, handler_count));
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
    *flow =
        flow_assemble(arena, code, blocks.items, blocks.count, builder.edges, builder.edge_count);
    return !runs_off_the_end(arena, flow) || FAIL(error, "control runs off the end of the code");
}
