// Lifts each block once its entry stack is known, and again if that changes.
#include "front/jvm/lift/lifter.h"

// What an instruction counts as towards the limit.
enum { STEP_COST = 32 };

#define TOO_LARGE "its statements would be too large"

void fail_stack(Lifter *t, const char *problem)
{
    if (t->failed || !t->is_reachable)
        return;
    t->failed = true;
    error_set(t->error, "the operand stack does not add up at pc %d: %s", t->instruction->pc,
              problem);
}

bool spend(Lifter *t, size_t amount)
{
    t->spent += amount;
    if (t->spent > MOST_LISTING_BYTES && !t->failed) {
        t->failed = true;
        error_set(t->error, TOO_LARGE);
    }
    return !t->failed;
}

const Instruction *next_instruction(const Lifter *t)
{

    const Instruction *next = t->instruction + 1;
    return next <= last_instruction(t->blocks[t->block]) ? next : NULL;
}

void name_synthetic(Lifter *t, Expression *leaf, Text name)
{
    int *variable = textmap_place(&t->synthetic, t->arena, name);
    if (*variable == TEXTMAP_ABSENT) {
        *variable = t->variables.count;
        LIST_ADD(t->arena, t->variables, (Variable){name, NO_SLOT, .is_synthetic = true});
    }
    leaf->kind = EXPRESSION_VARIABLE;
    leaf->text = name;
    leaf->variable = *variable;
}

static void lift_nothing(Lifter *t)
{
    (void)t;
}

static void lift_invoke(Lifter *t)
{
    if (t->instruction->opcode == OP_INVOKEDYNAMIC)
        lift_dynamic_call(t);
    else
        lift_call(t);
}

// Each may move t->instruction on by one, to take two instructions together. Those that end a
// block call end_block, since their operands must be computed after the carriers are loaded.
static void (*const liftings[])(Lifter *) = {
    [ACTION_NOTHING] = lift_nothing,
    [ACTION_CONSTANT] = lift_constant,
    [ACTION_LOAD] = lift_load,
    [ACTION_STORE] = lift_store,
    [ACTION_INCREMENT] = lift_increment,
    [ACTION_ARRAY_LOAD] = lift_array_load,
    [ACTION_ARRAY_STORE] = lift_array_store,
    [ACTION_SHUFFLE] = lift_shuffle,
    [ACTION_BINARY] = lift_binary,
    [ACTION_NEGATE] = lift_negation,
    [ACTION_CONVERT] = lift_conversion,
    [ACTION_COMPARE] = lift_comparison,
    [ACTION_GET] = lift_get,
    [ACTION_PUT] = lift_put,
    [ACTION_INVOKE] = lift_invoke,
    [ACTION_NEW] = lift_new,
    [ACTION_NEW_ARRAY] = lift_new_array,
    [ACTION_ARRAY_LENGTH] = lift_array_length,
    [ACTION_CAST] = lift_type_check,
    [ACTION_INSTANCEOF] = lift_type_check,
    [ACTION_MONITOR] = lift_monitor,
    [ACTION_IF_ZERO] = lift_branch,
    [ACTION_IF_PAIR] = lift_branch,
    [ACTION_GOTO] = lift_jump,
    [ACTION_SWITCH] = lift_switch,
    [ACTION_JSR] = lift_jump,
    [ACTION_RET] = lift_exit,
    [ACTION_RETURN] = lift_exit,
    [ACTION_THROW] = lift_exit,
};

static void finish_block(Lifter *t)
{
    int number = 1;
    for (int i = 0; i < t->temporaries.count; i++)
        if (t->temporaries.items[i]->leaf->text.length == 0)
            name_synthetic(t, t->temporaries.items[i]->leaf, numbered_name(t, "t", number++));
    int count = t->statements.count;
    Statement *statements = arena_uninitialized(t->arena, (size_t)count, sizeof(Statement));
    for (int i = 0; i < count; i++) {
        statements[i] = t->statements.items[i];
        statements[i].line = debug_line(t->debug, statements[i].position);
    }
    t->lifted[t->block] = (Statements){statements, count, count};
    spend(t, (size_t)count * sizeof(Statement));
}

static void lift_block(Lifter *t, int block)
{
    const Instruction *last = last_instruction(t->blocks[block]);
    t->block = block;
    t->is_reachable = t->entries[block].is_reachable;
    t->instruction = t->blocks[block].items;
    t->statements.count = 0;
    t->temporaries.count = 0;
    begin_block(t);
    for (; t->instruction <= last && spend(t, STEP_COST); t->instruction++)
        liftings[instruction_action(t->instruction)](t);
    t->instruction = last;
    if (!t->failed && !action_ends_block(instruction_action(last)))
        end_block(t, 0);
    if (!t->failed)
        finish_block(t);
}

// Taking the lowest block first, a join mostly comes after all that leads to it.
static void lift_waiting_blocks(Lifter *t)
{
    for (int block; !t->failed && (block = bitset_next(t->waiting, 0)) >= 0;) {
        bitset_remove(t->waiting, block);
        lift_block(t, block);
    }
}

// Even a handler that has no edge, as with --exceptions none, starts with an exception.
static void lift_unreachable_blocks(Lifter *t)
{
    const Code *code = t->debug->code;
    BitSet handler_pcs = bitset_new(t->arena, code->length);
    for (int i = 0; i < code->handler_count; i++)
        bitset_add(handler_pcs, code->handlers[i].handler_pc);
    t->is_reachable = false;
    for (int b = 0; b < t->function->block_count; b++)
        if (!t->entries[b].is_entered && bitset_has(handler_pcs, t->function->blocks[b].first))
            enter_from_nowhere(t, b, true);
    lift_waiting_blocks(t);
    for (int b = 0; b < t->function->block_count; b++) {
        if (!t->entries[b].is_entered) {
            enter_from_nowhere(t, b, false);
            lift_waiting_blocks(t);
        }
    }
}

static void reset_entries(Lifter *t)
{
    t->entries = ARENA_NEW(t->arena, BlockEntry, t->function->block_count);
    for (int e = 0; e < t->function->graph.edge_count; e++) {
        const Edge *edge = &t->function->edges[e];
        if (edge->kind == EDGE_EXCEPTION || edge->kind == EDGE_JSR)
            t->entries[edge->to].supply =
                edge->kind == EDGE_JSR ? SUPPLY_RETURN_ADDRESS : SUPPLY_CAUGHT;
    }
    spend(t, (size_t)t->function->graph.edge_count);
}

static void lift_method(Lifter *t)
{
    t->must_restart = false;
    reset_entries(t);
    t->is_reachable = true;
    enter_from_nowhere(t, ENTRY_NODE, false);
    lift_waiting_blocks(t);
    lift_unreachable_blocks(t);
    // Only now is it known which values need a carrier, and which of those are booleans.
    for (int b = t->function->block_count - 1; b >= 0 && !t->failed; b--)
        if (t->entries[b].passes_values_on)
            lift_block(t, b);
}

static bool lift(Arena *arena, const Function *function, bool follows_returns, Body *body,
                 Error *error)
{
    Instructions *blocks = ARENA_NEW(arena, Instructions, function->block_count);
    for (int block = 0; block < function->block_count; block++)
        blocks[block] = jvm_instructions(arena, function, block);
    Lifter t = {
        .arena = arena,
        .function = function,
        .blocks = blocks,
        .debug = jvm_debug(function),
        .class_file = jvm_code(function)->class_file,
        .longest = function->longest,
        .naming = *jvm_naming(function),
        .lifted = ARENA_NEW(arena, Statements, function->block_count),
        .waiting = bitset_new(arena, function->block_count),
        .escaping = bitset_new(arena, jvm_code(function)->length),
        .follows_returns = follows_returns,
        .error = error,
    };
    if (!locals_name(arena, function, blocks, MOST_LISTING_BYTES, &t.locals, &t.variables))
        return FAIL(error, TOO_LARGE);
    t.naming.dots_nests = true;
    t.stack.items = arena_grow(arena, NULL, &t.stack.capacity, sizeof(Value));
    do
        lift_method(&t);
    while (t.must_restart && !t.failed);
    for (int block = 0; block < function->block_count && !t.failed; block++)
        if (instruction_action(last_instruction(blocks[block])) == ACTION_SWITCH)
            name_cases(&t, block);
    buffer_free(&t.spelling);
    *body = (Body){.variables = t.variables, .blocks = t.lifted, .case_names = t.case_names};
    return !t.failed;
}

// A compiler's subroutines leave the stack as they found it, which is the simpler thing to assume.
bool jvm_lift(Arena *arena, const Function *function, Body *body, Error *error)
{
    if (lift(arena, function, false, body, error))
        return true;
    for (int block = 0; block < function->block_count; block++)
        if (function->blocks[block].ending == ENDS_IN_JSR)
            return lift(arena, function, true, body, error);
    return false;
}
