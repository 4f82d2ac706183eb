// A probe sits on every edge into a join and on every way out of the method. So each other
// instruction has just one way in, and a probe that fired proves the whole chain of edges that
// leads to it from the probe before. An exception that strikes within a chain leaves no trace of
// it.
#include "classfile/attributes.h"
#include "front/jvm/coverage/flow.h"

// `added_by` tells, by instruction, which one was the last to get a way to it.
static void add_ways(Arena *arena, InstructionFlow *flow, int from, int *added_by)
{
    const Code *code = flow->code;
    const Instruction *instruction = &code->instructions[from];
    Action action = instruction_action(instruction);
    SwitchTable table = instruction_cases(code, instruction);
    for (int row = -1; row < table.count && instruction_has_target(instruction); row++) {
        int to = code->index_at[row < 0 ? instruction->operand : table.cases[row].target];
        if (added_by[to] != from)
            LIST_ADD(arena, flow->ways, (Way){from, .to = to});
        added_by[to] = from;
    }
    if (action == ACTION_RETURN || action == ACTION_THROW)
        LIST_ADD(arena, flow->ways, (Way){from, .to = NO_INSTRUCTION});
    else if ((!action_ends_block(action) || action_is_conditional(action)) &&
             from + 1 < code->instruction_count)
        LIST_ADD(arena, flow->ways, (Way){from, .to = from + 1});
}

// By instruction: whether a line starts there that holds a call. Calls are where most exceptions
// strike, so a probe in front of such a line saves the credit for the lines before it. Every entry
// of the table counts here, even one that repeats the line before.
static const bool *find_calling_lines(Arena *arena, const Code *code)
{
    bool *starts = ARENA_NEW(arena, bool, code->instruction_count);
    Reader reader = reader_at(code->attributes, 0);
    for (Attributes walk = attributes_begin(&code->class_file->pool, &reader);
         attributes_next(&walk);) {
        Reader table = reader_at(walk.body, 0);
        int count = attribute_is(&walk, TEXT("LineNumberTable")) ? read_u2(&table) : 0;
        for (int i = 0; i < count && !table.overrun; i++) {
            int pc = read_u2(&table);
            if (read_u2(&table) != 0 && pc < code->length && code->index_at[pc] >= 0)
                starts[code->index_at[pc]] = true;
        }
    }
    bool calls = false;
    for (int i = code->instruction_count - 1; i >= 0; i--) {
        calls |= instruction_action(&code->instructions[i]) == ACTION_INVOKE;
        if (starts[i]) {
            starts[i] = calls;
            calls = false;
        }
    }
    return starts;
}

// By instruction, how many things lead to it. A protected range counts as one at its start.
static const int *count_arrivals(Arena *arena, const InstructionFlow *flow)
{
    const Code *code = flow->code;
    int *arrivals = ARENA_NEW(arena, int, code->instruction_count);
    arrivals[0] = 1;
    for (int i = 0; i < flow->ways.count; i++)
        if (flow->ways.items[i].to != NO_INSTRUCTION)
            arrivals[flow->ways.items[i].to]++;
    for (int i = 0; i < code->handler_count; i++) {
        arrivals[code->index_at[code->handlers[i].start_pc]]++;
        arrivals[code->index_at[code->handlers[i].handler_pc]]++;
    }
    return arrivals;
}

InstructionFlow flow_with_probes(Arena *arena, const Code *code)
{
    int count = code->instruction_count;
    InstructionFlow flow = {code, .first_way = ARENA_NEW(arena, int, count + 1)};
    flow.ways.capacity = count + code->block_enders.count;
    flow.ways.items = arena_uninitialized(arena, (size_t)flow.ways.capacity, sizeof(Way));
    int *added_by = arena_ints(arena, count, NO_INSTRUCTION);
    for (int i = 0; i < count; i++) {
        add_ways(arena, &flow, i, added_by);
        flow.first_way[i + 1] = flow.ways.count;
    }
    const int *arrivals = count_arrivals(arena, &flow);
    const bool *starts_calling_line = find_calling_lines(arena, code);
    for (int i = 0; i < flow.ways.count; i++) {
        Way *way = &flow.ways.items[i];
        Action action = instruction_action(&code->instructions[way->from]);
        bool falls = way->to == way->from + 1 && action != ACTION_GOTO && action != ACTION_SWITCH;
        way->has_probe = way->to == NO_INSTRUCTION || arrivals[way->to] > 1 ||
                         (falls && starts_calling_line[way->to]);
        flow.probe_count += way->has_probe;
    }
    return flow;
}

void flow_replay(Arena *arena, InstructionFlow *flow, const Probes *probes, int first)
{
    Way *ways = flow->ways.items;
    int *way_in = arena_ints(arena, flow->code->instruction_count, -1);
    for (int i = 0; i < flow->ways.count; i++)
        if (!ways[i].has_probe)
            way_in[ways[i].to] = i;
    for (int i = 0, probe = first; i < flow->ways.count; i++) {
        if (!ways[i].has_probe)
            continue;
        bool fired = probes->bits[probe / 8] >> probe % 8 & 1;
        probe++;
        for (int way = i; fired && way >= 0 && !ways[way].is_taken; way = way_in[ways[way].from])
            ways[way].is_taken = true;
    }
}
