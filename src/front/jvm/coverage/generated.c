// javac makes up branches that no programmer wrote, and some that no test could take. They are
// known by their shape. What is left is what JaCoCo's report counts.
#include "front/jvm/coverage/flow.h"

// The branches from `first` up to `end`.
static void mark_range(InstructionFlow *flow, int first, int end)
{
    for (int way = flow->first_way[first]; way < flow->first_way[end]; way++)
        flow->ways.items[way].is_generated = true;
}

// A switch that names every case gets a default which throws, in case the type has grown since.
// Unlike a default that somebody wrote, it has no line of its own.
static bool is_exhaustive(const Function *function, const Instruction *instruction)
{
    const Code *code = jvm_code(function);
    const DebugInfo *debug = jvm_debug(function);
    int pc = instruction->operand;
    return (code_matches(code, code->index_at[pc], ".java/lang/MatchException") ||
            code_matches(code, code->index_at[pc], ".java/lang/IncompatibleClassChangeError")) &&
           (debug_line(debug, pc) == debug_line(debug, instruction->pc) ||
            debug_line(debug, pc) == debug_line(debug, pc - 1));
}

static void mark_by_shape(InstructionFlow *flow, const Function *function)
{
    const Code *code = flow->code;
    for (int i = 0, marked = 0; i < code->block_enders.count; i++) {
        int at = code->block_enders.items[i];
        const Instruction *instruction = &code->instructions[at];
        if (at < marked)
            continue;
        int second = second_string_switch(code, at);
        if (second != NO_INSTRUCTION) {
            mark_range(flow, at, marked = second);
        } else if (instruction->opcode == OP_IFNE) {
            if (code_matches(code, at - 1, ".$assertionsDisabled") ||
                code_matches(code, at - 1,
                             ".desiredAssertionStatus ifne iconst_1 goto iconst_0 putstatic"))
                mark_range(flow, at, at + 1);
        } else if (at >= 2 && instruction_action(instruction - 2) == ACTION_STORE &&
                   code_matches(code, at - 1, "iconst_1 ifeq")) {
            mark_range(flow, at, at + 1); // a record's component matches a primitive type: always
        } else if (instruction_action(instruction) == ACTION_SWITCH &&
                   is_exhaustive(function, instruction)) {
            flow_ways(flow, at)->is_generated = true;
            if (flow_way_count(flow, at) == 2) // one case alone is no choice
                mark_range(flow, at, at + 1);
        }
    }
}

// javac compiles a `finally` once for exceptions, in a handler of any type, and once more for each
// other way out of the `try`. The copies of one instruction are joined in a set.
typedef struct {
    InstructionFlow *flow;
    int *parent; // by instruction; a set's root is its own parent
    int *inside; // by instruction: the latest handler that was found to protect it
    int64_t steps;
} CopyFinder;

static int root_of(int *parent, int instruction)
{
    while (parent[instruction] != instruction)
        instruction = parent[instruction] = parent[parent[instruction]];
    return instruction;
}

// Copies use other slots and so other short forms: iload_3 in one may be iload 4 in the next.
static bool same_operation(const Instruction *a, const Instruction *b)
{
    const OpcodeInfo *one = instruction_info(a);
    const OpcodeInfo *other = instruction_info(b);
    return one == other || (one->slot_width > 0 && one->action == other->action &&
                            one->mnemonic[0] == other->mnemonic[0]);
}

// The handler stores the exception, runs this many instructions, and throws the exception again.
static int size_of_finally(CopyFinder *finder, int handler)
{
    const Code *code = finder->flow->code;
    if (!code_matches(code, handler, "astore"))
        return 0;
    for (int at = handler + 1; at < code->instruction_count; at++, finder->steps++)
        if (code->instructions[at].operand == code->instructions[handler].operand &&
            code_matches(code, at, "aload"))
            return code_matches(code, at + 1, "athrow") ? at - handler - 1 : 0;
    return 0;
}

static void join_if_copy(CopyFinder *finder, int handler, int size, int start)
{
    const Code *code = finder->flow->code;
    if (start + size > code->instruction_count || finder->inside[start] == handler ||
        finder->steps > MOST_COPY_STEPS)
        return;
    for (int i = 0; i < size; i++, finder->steps++)
        if (!same_operation(&code->instructions[handler + 1 + i], &code->instructions[start + i]))
            return;
    for (int i = 0; i < size; i++)
        if (flow_way_count(finder->flow, handler + 1 + i) ==
            flow_way_count(finder->flow, start + i))
            finder->parent[root_of(finder->parent, start + i)] =
                root_of(finder->parent, handler + 1 + i);
}

// The instructions that the handler protects, in any of its ranges.
static IntList find_inside(Arena *arena, CopyFinder *finder, const Handler *any)
{
    const Code *code = finder->flow->code;
    IntList inside = {0};
    for (int i = 0; i < code->handler_count && finder->steps++ < MOST_COPY_STEPS; i++) {
        const Handler *entry = &code->handlers[i];
        for (int pc = entry->start_pc; entry->handler_pc == any->handler_pc && pc < entry->end_pc;
             pc++, finder->steps++) {
            int at = code->index_at[pc];
            if (at >= 0 && finder->inside[at] != code->index_at[any->handler_pc]) {
                finder->inside[at] = code->index_at[any->handler_pc];
                LIST_ADD(arena, inside, at);
            }
        }
    }
    return inside;
}

// A copy begins wherever control leaves the ranges that the handler protects.
static void join_copies(Arena *arena, CopyFinder *finder, const Handler *any)
{
    const InstructionFlow *flow = finder->flow;
    const Code *code = flow->code;
    int handler = code->index_at[any->handler_pc];
    int size = size_of_finally(finder, handler);
    if (size == 0)
        return;
    IntList inside = find_inside(arena, finder, any);
    for (int i = 0; i < inside.count; i++) {
        const Way *ways = flow_ways(flow, inside.items[i]);
        for (int k = 0; k < flow_way_count(flow, inside.items[i]); k++, finder->steps++)
            if (ways[k].to != NO_INSTRUCTION)
                join_if_copy(finder, handler, size, ways[k].to);
    }
    // An empty catch block has no range of its own: its copy follows its astore.
    for (int i = 0; i < code->handler_count; i++) {
        const Handler *entry = &code->handlers[i];
        if (entry != any && entry->start_pc == any->start_pc && entry->end_pc == any->end_pc)
            join_if_copy(finder, handler, size, code->index_at[entry->handler_pc] + 1);
    }
}

// A try-with-resources closes its resource unless that is null. Since javac 11 it does so in a
// handler, and on each way out; of those, the report leaves out the last. Before, it was a
// `finally` behind a handler that notes the exception.
static void mark_resource(CopyFinder *finder, int handler)
{
    const Code *code = finder->flow->code;
    if (code_matches(code, handler,
                     "astore aload ifnull aload .close goto astore aload aload .addSuppressed "
                     "aload athrow")) {
        int at = handler;
        for (; at >= 0 && !code_matches(code, at, "ifnull aload .close"); at--)
            finder->steps++;
        if (at >= 0) {
            mark_range(finder->flow, handler, handler + 3);
            mark_range(finder->flow, at, at + 1);
        }
    } else if (code_matches(code, handler, "astore aload astore aload athrow astore")) {
        int end = handler + 6 + size_of_finally(finder, handler + 5);
        if (code_matches(code, end - 4, ".addSuppressed goto aload .close") ||
            code_matches(code, end - 1, ".$closeResource"))
            mark_range(finder->flow, handler, end);
    }
}

// Of the copies of a branch one counts: one that was taken, or else one that could have been.
static int merit(const InstructionFlow *flow, const Way *way)
{
    const Way *others = flow_ways(flow, way->from);
    int count = way->is_taken ? 0 : flow_way_count(flow, way->from);
    for (int i = 0; i < count; i++)
        if (others[i].is_taken)
            return 1;
    return way->is_taken ? 2 : 0;
}

static void keep_one_copy(Arena *arena, CopyFinder *finder)
{
    InstructionFlow *flow = finder->flow;
    Way *ways = flow->ways.items;
    int *best = arena_ints(arena, flow->ways.count, -1); // by the way of the root
    for (int i = 0; i < flow->ways.count; i++) {
        int from = ways[i].from;
        int original = flow->first_way[root_of(finder->parent, from)] + i - flow->first_way[from];
        if (!ways[original].is_generated &&
            (best[original] < 0 || merit(flow, &ways[i]) > merit(flow, &ways[best[original]])))
            best[original] = i;
    }
    mark_range(flow, 0, flow->code->instruction_count);
    for (int i = 0; i < flow->ways.count; i++)
        if (best[i] >= 0)
            ways[best[i]].is_generated = false;
}

bool flow_mark_generated(Arena *arena, InstructionFlow *flow, const Function *function,
                         Error *error)
{
    const Code *code = flow->code;
    mark_by_shape(flow, function);
    if (code->handler_count == 0)
        return true;
    CopyFinder finder = {flow, ARENA_NEW(arena, int, code->instruction_count),
                         arena_ints(arena, code->instruction_count, NO_INSTRUCTION), 0};
    for (int i = 0; i < code->instruction_count; i++)
        finder.parent[i] = i;
    Arena scratch = {0};
    for (int i = 0; i < code->handler_count && finder.steps <= MOST_COPY_STEPS; i++) {
        const Handler *handler = &code->handlers[i];
        arena_reset(&scratch);
        if (handler->type.length == 0)
            join_copies(&scratch, &finder, handler);
        else if (text_equal(handler->type, TEXT("java/lang/Throwable")))
            mark_resource(&finder, code->index_at[handler->handler_pc]);
    }
    arena_free(&scratch);
    keep_one_copy(arena, &finder);
    return finder.steps <= MOST_COPY_STEPS ||
           FAIL(error, "the search for copies of finally passes the limit of %d steps",
                MOST_COPY_STEPS);
}
