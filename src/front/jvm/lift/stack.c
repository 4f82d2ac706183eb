// The stack of waiting expressions, and the rule of lifter.h that keeps their effects in order.
#include "front/jvm/lift/lifter.h"

// One instruction adds less than this to the depth of an expression.
enum { DEPTH_MARGIN = 16 };

// Dead code may pop what nothing pushed.
static void pad_stack(Lifter *t, int missing)
{
    fail_stack(t, "it is too shallow");
    Text name = locals_unused_name(&t->locals, TEXT("unknown"));
    Value unknown = value_atom(t->arena, EXPRESSION_NAME, name, DESCRIPTOR_OBJECT);
    unknown.pc = t->instruction->pc;
    int present = t->stack.count;
    for (int i = 0; i < missing; i++)
        LIST_ADD(t->arena, t->stack, unknown);
    for (int i = present - 1; i >= 0; i--) {
        t->stack.items[i + missing] = t->stack.items[i];
        t->stack.items[i] = unknown;
    }
    spend(t, sizeof(Value) * (size_t)missing);
}

Value *peek(Lifter *t, int count)
{
    if (t->stack.count < count)
        pad_stack(t, count - t->stack.count);
    return t->stack.items + t->stack.count - count;
}

void check_width(Lifter *t, const Value *value, char letter)
{
    if (value_is_wide(value) != letter_is_wide(letter))
        fail_stack(t, "a value has the wrong size");
}

void yield(Lifter *t, int count, Value value)
{
    value.pc = t->instruction->pc;
    t->stack.count -= count;
    LIST_ADD(t->arena, t->stack, value);
    if (value.tree->depth > MOST_EXPRESSION_DEPTH - DEPTH_MARGIN)
        spill(t, t->stack.count - 1);
}

static void write_statement(Lifter *t, StatementKind kind, int pc, const Expression *target,
                            const Expression *value)
{
    LIST_ADD(t->arena, t->statements, (Statement){kind, pc, NO_LINE, target, value});
}

void write_assignment(Lifter *t, const Value *target, const Value *value)
{
    write_statement(t, STATEMENT_ASSIGN, value->pc, target->tree, value->tree);
}

void write_use(Lifter *t, const Value *value)
{
    if (value->tree->kind == EXPRESSION_VARIABLE || value->tree->depth > 0)
        write_statement(t, STATEMENT_USE, t->instruction->pc, NULL, value->tree);
}

static NameSet carriers_read_by_others(Lifter *t, int index)
{
    if (t->entries[t->block].depth == 0)
        return 0;
    NameSet carriers = 0;
    for (int i = 0; i < t->stack.count; i++)
        if (i != index || t->stack.items[i].form == FORM_UNFILLED)
            carriers |= t->stack.items[i].carriers;
    spend(t, (size_t)t->stack.count);
    return carriers;
}

// An initializer that is cut short becomes one statement for each element so far.
static void write_elements(Lifter *t, const Value *array, const Filling *filling)
{
    for (int i = 0; i < filling->elements.count; i++) {
        Value pair[] = {*array, integer_literal(t, i)};
        Value target = value_over(t->arena, EXPRESSION_ELEMENT, TEXT(""),
                                  filling->elements.items[i].type, pair, 2);
        write_assignment(t, &target, &filling->elements.items[i]);
    }
}

// Nothing below may conflict with the value.
static void spill_now(Lifter *t, int index)
{
    Value *value = &t->stack.items[index];
    Temporary *temporary = ARENA_NEW(t->arena, Temporary, 1);
    temporary->carriers_ahead = carriers_read_by_others(t, index);
    LIST_ADD(t->arena, t->temporaries, temporary);
    Value name = value_atom(t->arena, EXPRESSION_VARIABLE, TEXT(""), value->type);
    name.temporary = temporary;
    temporary->leaf = name.tree;
    name.pc = value->pc;
    write_assignment(t, &name, value);
    if (value->form == FORM_UNFILLED)
        write_elements(t, &name, value->filling);
    if (index + 1 < t->stack.count && value[1].form == FORM_UNFILLED_COPY)
        value[1] = name;
    *value = name;
}

// Spills what a statement must not overtake among the lowest `count` values: those with an effect
// of `least` or more, and those that read a variable in `assigned`. A spill is a statement too, so
// the highest with any effect takes all effects below it along.
static void make_way(Lifter *t, int count, Effect least, NameSet assigned)
{
    const Value *values = t->stack.items;
    int highest = count - 1;
    while (highest >= 0 && values[highest].effect < least &&
           !(values[highest].effect != EFFECT_NONE && (values[highest].variables & assigned)))
        highest--;
    for (int i = 0; i < count; i++)
        if ((i <= highest && values[i].effect != EFFECT_NONE) || (values[i].variables & assigned))
            spill_now(t, i);
    spend(t, (size_t)count);
}

void spill_effects(Lifter *t, int count)
{
    make_way(t, count, EFFECT_READS, 0);
}

void spill(Lifter *t, int index)
{
    if (t->stack.items[index].effect != EFFECT_NONE)
        spill_effects(t, index);
    spill_now(t, index);
}

void perform(Lifter *t, int count, StatementKind kind, const Expression *target,
             const Expression *value)
{
    spill_effects(t, t->stack.count - count);
    write_statement(t, kind, t->instruction->pc, target, value);
    t->stack.count -= count;
}

// A handler can see the variable, so even a plain store stays behind whatever may throw.
void perform_store(Lifter *t, int count, const Local *local, const Value *value)
{
    Effect least = value->effect == EFFECT_NONE ? EFFECT_ACTS : EFFECT_READS;
    make_way(t, t->stack.count - count, least, name_bit(local->number));
    write_statement(t, STATEMENT_ASSIGN, t->instruction->pc,
                    local_value(t, local, value->type).tree, value->tree);
    t->stack.count -= count;
}

void note_escape(Lifter *t, const Value *value)
{
    if (value->form == FORM_UNCONSTRUCTED && !bitset_has(t->escaping, value->number)) {
        bitset_add(t->escaping, value->number);
        t->must_restart = true;
    }
}

// Gives up on an initializer for the array at this depth, if there is one.
static void stop_filling(Lifter *t, int index)
{
    Value *value = &t->stack.items[index];
    if (value->form == FORM_UNFILLED_COPY)
        spill(t, index - 1);
    else if (value->form == FORM_UNFILLED && value->filling->elements.count > 0)
        spill(t, index);
    else if (value->form == FORM_UNFILLED)
        value->form = FORM_EXPRESSION;
}

Value *operands(Lifter *t, int count)
{
    Value *values = peek(t, count);
    for (int i = count - 1; i >= 0; i--) {
        note_escape(t, &values[i]);
        stop_filling(t, t->stack.count - count + i);
    }
    return values;
}

Value *listed_operands(Lifter *t)
{
    const char *pops = instruction_info(t->instruction)->pops;
    Value *values = operands(t, (int)strlen(pops));
    for (int i = 0; pops[i]; i++)
        check_width(t, &values[i], pops[i]);
    return values;
}

// An initializer stores each element with: dup, its index, its value, an array store.
static bool begins_element(Lifter *t)
{
    const Value *top = peek(t, 1);
    if (t->instruction->opcode != OP_DUP || top->form != FORM_UNFILLED)
        return false;
    Value copy = value_atom(t->arena, EXPRESSION_NAME, TEXT(""), top->type);
    copy.form = FORM_UNFILLED_COPY;
    yield(t, 0, copy);
    return true;
}

// The opcode table's letters stand for slots, and a long or a double fills two. Finds the value
// that starts at each letter's slot, as its depth from the top, and returns how many there are.
static int match_slots(Lifter *t, const OpcodeInfo *info, int depth_at[])
{
    int count = 0;
    for (int slot = (int)strlen(info->pops) - 1; slot >= 0; slot--) {
        Value *value = peek(t, ++count);
        // A dup copies the slots from its first pushed letter on; no value may straddle that line.
        if (value_is_wide(value) && (slot == 0 || info->pushes[0] == 'a' + slot)) {
            fail_stack(t, "a long or a double is torn apart");
            value->type = DESCRIPTOR_OBJECT;
        }
        if (value_is_wide(value))
            depth_at[slot--] = 0;
        depth_at[slot] = count;
    }
    return count;
}

static void discard(Lifter *t, int count)
{
    for (int i = 0; i < count; i++) {
        Value value = *peek(t, 1);
        note_escape(t, &value);
        if (value.effect == EFFECT_NONE) {
            write_use(t, &value);
            t->stack.count--;
        } else {
            perform(t, 1, STATEMENT_EVALUATE, NULL, value.tree);
        }
    }
}

static void rearrange(Lifter *t, const char *pushes, const int depth_at[], int count)
{
    enum { MOST_PUSHED = 6 };
    Value pushed[MOST_PUSHED];
    int pushed_count = 0;
    for (const char *letter = pushes; *letter; letter++)
        if (depth_at[*letter - 'a'] > 0)
            pushed[pushed_count++] = *peek(t, depth_at[*letter - 'a']);
    t->stack.count -= count;
    for (int i = 0; i < pushed_count; i++)
        LIST_ADD(t->arena, t->stack, pushed[i]);
}

// Leaves nothing to be written twice, or ahead of an earlier effect.
static void spill_before_shuffle(Lifter *t, const OpcodeInfo *info, const int depth_at[])
{
    if (t->instruction->opcode == OP_SWAP) {
        if (peek(t, 2)->effect != EFFECT_NONE && peek(t, 1)->effect != EFFECT_NONE)
            spill(t, t->stack.count - 2);
        return;
    }
    for (int slot = info->pushes[0] - 'a'; info->pops[slot]; slot++)
        if (depth_at[slot] > 0 && peek(t, depth_at[slot])->form == FORM_EXPRESSION)
            spill(t, t->stack.count - depth_at[slot]);
}

void lift_shuffle(Lifter *t)
{
    enum { MOST_POPPED = 4 };
    if (lift_dup_and_store(t) || begins_element(t))
        return;
    const OpcodeInfo *info = instruction_info(t->instruction);
    int depth_at[MOST_POPPED] = {0};
    int count = match_slots(t, info, depth_at);
    for (int i = 1; i <= count; i++)
        stop_filling(t, t->stack.count - i);
    if (info->pushes[0] == '\0') {
        discard(t, count);
        return;
    }
    spill_before_shuffle(t, info, depth_at);
    rearrange(t, info->pushes, depth_at, count);
}
