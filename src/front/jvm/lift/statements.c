// Translates each block once its entry stack is known, and again if that changes.
#include "front/jvm/lift/translator.h"

#define TOO_LARGE "its statements would be too large"

void fail_stack(Translator *t, const char *problem)
{
    if (t->failed || !t->is_reachable)
        return;
    t->failed = true;
    error_set(t->error, "the operand stack does not add up at pc %d: %s", t->instruction->pc,
              problem);
}

bool spend(Translator *t, size_t amount)
{
    t->spent += amount;
    if (t->spent > MOST_LISTING_BYTES && !t->failed) {
        t->failed = true;
        error_set(t->error, TOO_LARGE);
    }
    return !t->failed;
}

const Instruction *next_instruction(const Translator *t)
{
    const Block *block = &t->flow->blocks[t->block];
    const Instruction *next = t->instruction + 1;
    return next < block->instructions + block->instruction_count ? next : NULL;
}

static void translate_nothing(Translator *t)
{
    (void)t;
}

static void translate_invoke(Translator *t)
{
    if (t->instruction->opcode == OP_INVOKEDYNAMIC)
        translate_dynamic_call(t);
    else
        translate_call(t);
}

// Each may move t->instruction on by one, to take two instructions together. Those that end a
// block call end_block, since their operands must be computed after the carriers are loaded.
static void (*const translations[])(Translator *) = {
    [ACTION_NOTHING] = translate_nothing,
    [ACTION_CONSTANT] = translate_constant,
    [ACTION_LOAD] = translate_load,
    [ACTION_STORE] = translate_store,
    [ACTION_INCREMENT] = translate_increment,
    [ACTION_ARRAY_LOAD] = translate_array_load,
    [ACTION_ARRAY_STORE] = translate_array_store,
    [ACTION_SHUFFLE] = translate_shuffle,
    [ACTION_BINARY] = translate_binary,
    [ACTION_NEGATE] = translate_negation,
    [ACTION_CONVERT] = translate_conversion,
    [ACTION_COMPARE] = translate_comparison,
    [ACTION_GET] = translate_get,
    [ACTION_PUT] = translate_put,
    [ACTION_INVOKE] = translate_invoke,
    [ACTION_NEW] = translate_new,
    [ACTION_NEW_ARRAY] = translate_new_array,
    [ACTION_ARRAY_LENGTH] = translate_array_length,
    [ACTION_CAST] = translate_type_check,
    [ACTION_INSTANCEOF] = translate_type_check,
    [ACTION_MONITOR] = translate_monitor,
    [ACTION_IF_ZERO] = translate_branch,
    [ACTION_IF_PAIR] = translate_branch,
    [ACTION_GOTO] = translate_jump,
    [ACTION_SWITCH] = translate_switch,
    [ACTION_JSR] = translate_jump,
    [ACTION_RET] = translate_exit,
    [ACTION_RETURN] = translate_exit,
    [ACTION_THROW] = translate_exit,
};

static void name_temporaries(Translator *t)
{
    int number = 1;
    for (int i = 0; i < t->temporaries.count; i++)
        if (t->temporaries.items[i]->name.length == 0)
            t->temporaries.items[i]->name = numbered_name(t, "t", number++);
}

static void write_lines(Translator *t)
{
    name_temporaries(t);
    int count = t->statements.count;
    CodeLine *lines = ARENA_NEW(t->arena, CodeLine, count);
    for (int i = 0; i < count; i++) {
        const Statement *statement = &t->statements.items[i];
        if (!spend(t, value_length(&statement->text)))
            return;
        int pc = statement->text.pc;
        lines[i] = (CodeLine){pc, debug_line(t->debug, pc), statement->store_pc,
                              value_text(t->arena, &statement->text)};
    }
    t->lines[t->block] = (CodeLines){lines, count, count};
}

static void translate_block(Translator *t, int block)
{
    const Instruction *last = block_last(&t->flow->blocks[block]);
    t->block = block;
    t->is_reachable = t->entries[block].is_reachable;
    t->instruction = t->flow->blocks[block].instructions;
    t->statements.count = 0;
    t->temporaries.count = 0;
    begin_block(t);
    for (; t->instruction <= last && spend(t, sizeof(Piece)); t->instruction++)
        translations[instruction_action(t->instruction)](t);
    t->instruction = last;
    if (!t->failed && !action_ends_block(instruction_action(last)))
        end_block(t, 0);
    if (!t->failed)
        write_lines(t);
}

// Taking the lowest block first, a join mostly comes after all that leads to it.
static void translate_waiting_blocks(Translator *t)
{
    for (int block; !t->failed && (block = bitset_next(t->waiting, 0)) >= 0;) {
        bitset_remove(t->waiting, block);
        translate_block(t, block);
    }
}

// Even a handler that has no edge, as with --exceptions none, starts with an exception.
static void translate_unreachable_blocks(Translator *t)
{
    const Code *code = t->flow->code;
    BitSet handler_pcs = bitset_new(t->arena, code->length);
    for (int i = 0; i < code->handler_count; i++)
        bitset_add(handler_pcs, code->handlers[i].handler_pc);
    t->is_reachable = false;
    for (int b = 0; b < t->flow->block_count; b++)
        if (!t->entries[b].is_entered &&
            bitset_has(handler_pcs, t->flow->blocks[b].instructions->pc))
            enter_from_nowhere(t, b, true);
    translate_waiting_blocks(t);
    for (int b = 0; b < t->flow->block_count; b++) {
        if (!t->entries[b].is_entered) {
            enter_from_nowhere(t, b, false);
            translate_waiting_blocks(t);
        }
    }
}

static void reset_entries(Translator *t)
{
    t->entries = ARENA_NEW(t->arena, BlockEntry, t->flow->block_count);
    for (int e = 0; e < t->flow->graph.edge_count; e++) {
        const Edge *edge = &t->flow->edges[e];
        if (edge->kind == EDGE_EXCEPTION || edge->kind == EDGE_JSR)
            t->entries[edge->to].gift = edge->kind == EDGE_JSR ? GIFT_RETURN_ADDRESS : GIFT_CAUGHT;
    }
    spend(t, (size_t)t->flow->graph.edge_count);
}

static void translate_method(Translator *t)
{
    t->must_restart = false;
    reset_entries(t);
    t->is_reachable = true;
    enter_from_nowhere(t, ENTRY_NODE, false);
    translate_waiting_blocks(t);
    translate_unreachable_blocks(t);
    // Only now is it known which values need a carrier, and which of those are booleans.
    for (int b = t->flow->block_count - 1; b >= 0 && !t->failed; b--)
        if (t->entries[b].passes_values_on)
            translate_block(t, b);
}

bool listing_of_statements(Arena *arena, const FlowGraph *flow, const DebugInfo *debug,
                           size_t longest, Listing *listing, Error *error)
{
    Translator t = {
        .arena = arena,
        .flow = flow,
        .debug = debug,
        .class_file = flow->code->class_file,
        .longest = longest,
        .lines = ARENA_NEW(arena, CodeLines, flow->block_count),
        .waiting = bitset_new(arena, flow->block_count),
        .escaping = bitset_new(arena, flow->code->length),
        .error = error,
    };
    if (!variables_name(arena, flow, debug, longest, MOST_LISTING_BYTES, &t.variables))
        return FAIL(error, TOO_LARGE);
    t.stack.items = arena_grow(arena, NULL, &t.stack.capacity, sizeof(Value));
    do
        translate_method(&t);
    while (t.must_restart && !t.failed);
    buffer_free(&t.spelling);
    if (!t.failed)
        *listing = (Listing){VIEW_STATEMENTS, t.lines};
    return !t.failed;
}
