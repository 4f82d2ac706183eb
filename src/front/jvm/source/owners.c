// A range is shown only if it reads as one simple statement, or as a part of one.
#include "front/jvm/source/fragments.h"

static Fragment fragment_of(FragmentTable *table, const CharacterRange *range, Text code)
{
    Text before = code_before(table->source, code);
    bool follows_colon = text_ends_with(before, TEXT(":"));
    if (!code_is_simple(code) || range->flags & RANGE_BLOCK)
        return (Fragment){.kind = FRAGMENT_HIDDEN};
    if (!(range->flags & RANGE_STATEMENT)) {
        bool is_arm = !(range->flags & RANGE_CONDITION) && !text_ends_with(code, TEXT(";")) &&
                      (follows_colon || text_ends_with(before, TEXT("?")));
        return (Fragment){.kind = is_arm ? FRAGMENT_SHOWN : FRAGMENT_CONDITION,
                          .code = code,
                          .is_operand = !(range->flags & RANGE_CONDITION)};
    }
    if (text_equal(code_first_word(code), TEXT("assert")))
        return (Fragment){.kind = FRAGMENT_HIDDEN};
    // Both a for-each loop and the statement that starts it have the range of what it walks over.
    Text header = follows_colon ? header_around(table->source, code, TEXT("for")) : TEXT("");
    if (header.length > 0 && table->starts_loop[range->first])
        return (Fragment){.kind = FRAGMENT_LOOP, .code = header};
    table->starts_loop[range->first] |= header.length > 0;
    if (text_equal(code_first_word(code), TEXT("switch")) && text_ends_with(code, TEXT("}")))
        return (Fragment){.kind = FRAGMENT_HIDDEN};
    // In `int a = 1, b = 2;` the second range takes in the first.
    Text previous = table->previous;
    table->previous = code;
    if (previous.bytes == code.bytes && text_ends_with(previous, TEXT(",")))
        code = text_trim(between(end_of(previous), end_of(code)));
    return (Fragment){.kind = code.length > 0 ? FRAGMENT_SHOWN : FRAGMENT_HIDDEN, .code = code};
}

static void give_instructions(FragmentTable *table, int first, int last, Fragment fragment)
{
    SourceLister *lister = table->lister;
    Fragment *owner = ARENA_NEW(lister->arena, Fragment, 1);
    *owner = fragment;
    owner->last_pc = NO_POSITION;
    bool is_statement = text_ends_with(fragment.code, TEXT(";"));
    for (int pc = first; pc <= last; pc = next_pc(lister->code, pc)) {
        if (table->owner[pc])
            continue;
        table->owner[pc] = owner;
        if (is_statement || action_at(lister, pc) != ACTION_GOTO)
            owner->last_pc = pc;
    }
}

static Text value_returned(Text code)
{
    return text_trim(between(code.bytes + strlen("return"), end_of(code) - 1));
}

// `return f();` within a `try` calls f there, but returns outside, after any `finally`.
static int where_try_is_left(const FragmentTable *table, const CharacterRange *range)
{
    const Code *code = table->lister->code;
    int leaving = range->last + 1;
    for (int i = 0; i < code->handler_count; i++) {
        const Handler *handler = &code->handlers[i];
        if (handler->start_pc <= range->first && handler->end_pc > range->first &&
            handler->end_pc < leaving)
            leaving = handler->end_pc;
    }
    table->lister->size += (size_t)code->handler_count;
    return leaving;
}

// What javac adds to a `return`, to close a resource or release a lock, is shown as statements.
static void hide_cleanup(FragmentTable *table, const CharacterRange *range, Text statement)
{
    const Code *code = table->lister->code;
    int leaving = value_returned(statement).length > 0 ? where_try_is_left(table, range) : 0;
    for (int pc = range->first; next_pc(code, pc) <= range->last; pc = next_pc(code, pc))
        if (pc >= leaving || action_at(table->lister, pc) == ACTION_MONITOR)
            give_instructions(table, pc, pc, (Fragment){.kind = FRAGMENT_HIDDEN});
}

static void give_return(FragmentTable *table, const CharacterRange *range, Fragment fragment)
{
    const Code *code = table->lister->code;
    Text value = value_returned(fragment.code);
    int leaving = where_try_is_left(table, range);
    if (value.length > 0 && leaving <= range->last) {
        int next = next_pc(code, range->first);
        bool is_constant = action_at(table->lister, range->first) == ACTION_CONSTANT &&
                           (next >= leaving || (action_at(table->lister, next) == ACTION_STORE &&
                                                next_pc(code, next) == leaving));
        give_instructions(
            table, range->first, leaving - 1,
            (Fragment){is_constant ? FRAGMENT_CONSTANT : FRAGMENT_RESULT, .code = value});
        fragment.kind = is_constant ? FRAGMENT_SHOWN : FRAGMENT_RETURN;
    }
    give_instructions(table, range->first, range->last, fragment);
}

static void set_operand(FragmentTable *table, int pc, Text code)
{
    Sense sense = condition_sense(code, table->lister->test_at[pc], true);
    if (sense != SENSE_UNKNOWN)
        table->operands[pc] = (Operand){code, sense};
}

// javac records no jump that only serves to make a boolean value, nor that of a pattern. Those of
// a fragment are paired with the operands that are left over, if there are as many of both.
static void pair_unrecorded_jumps(FragmentTable *table, const CharacterRange *range, Fragment whole)
{
    SourceLister *lister = table->lister;
    IntList jumps = {0};
    IntList taken = {0};
    for (int pc = range->first; pc <= range->last + 1 && pc < lister->code->length;
         pc = next_pc(lister->code, pc)) {
        if (table->operands[pc].code.length > 0)
            LIST_ADD(lister->arena, taken, pc);
        else if (pc <= range->last && action_is_conditional(action_at(lister, pc)) &&
                 (!table->owner[pc] ||
                  (table->owner[pc]->is_operand && whole.kind != FRAGMENT_LOOP)))
            LIST_ADD(lister->arena, jumps, pc);
    }
    if (jumps.count > 0 && whole.kind == FRAGMENT_LOOP)
        table->operands[jumps.items[0]] = (Operand){whole.code, SENSE_INVERTED};
    if (jumps.count == 0 || whole.kind == FRAGMENT_LOOP)
        return;
    TextList operands = condition_operands(lister->arena, whole.code,
                                           whole.kind == FRAGMENT_CONDITION ? AS_CONDITION : 0);
    int left = 0;
    for (int i = 0; i < operands.count; i++) {
        bool is_taken = false;
        for (int k = 0; k < taken.count; k++) {
            Text other = table->operands[taken.items[k]].code;
            is_taken |=
                other.bytes == operands.items[i].bytes && other.length == operands.items[i].length;
        }
        if (!is_taken)
            operands.items[left++] = operands.items[i];
    }
    for (int i = 0; i < left && left == jumps.count; i++)
        set_operand(table, jumps.items[i], operands.items[i]);
}

// Where javac has rewritten the selector, its range takes in the brackets. Unless the statement has
// undone that, and tests an object, the selector is shown apart from what the switch really tests.
static void set_selector(FragmentTable *table, int pc, Text code, Fragment *fragment)
{
    const Expression *tested = table->lister->test_at[pc];
    bool tests_object = tested && tested->type == TYPE_REFERENCE;
    Text header = header_around(table->source, code, TEXT("switch"));
    table->operands[pc].code = tests_object ? TEXT("") : header;
    if (header.length > 0 || fragment->kind == FRAGMENT_HIDDEN)
        return;
    Text before = code_before(table->source, code);
    if (text_ends_with(before, TEXT("switch")))
        code = between(end_of(before) - strlen("switch"), end_of(code));
    if (!tests_object)
        *fragment = (Fragment){FRAGMENT_SHOWN, .code = code};
    else if (code_in_header(code, "switch").length > 0)
        table->operands[pc].code = code;
}

// Whether each operand has a jump, and the last one is at `pc`.
static bool each_has_a_jump(const FragmentTable *table, int pc, TextList operands)
{
    SourceLister *lister = table->lister;
    const Instruction *jump = &lister->code->instructions[lister->code->index_at[pc]];
    int left = operands.count - 1;
    while (left > 0 && jump->pc > 0)
        left -= action_is_conditional(instruction_action(--jump));
    lister->size += (size_t)(pc - jump->pc) / sizeof(CodeLine);
    return left == 0 && table->operands[jump->pc].code.bytes == operands.items[0].bytes;
}

// The jump for the last operand of `a || b` has the range of the whole. But where javac has folded
// `K ? b : c` to b, the range still ends behind c.
static void set_last_operand(FragmentTable *table, int pc, Text code)
{
    TextList operands = condition_operands(table->lister->arena, code, AS_CONDITION);
    bool has_arms = operands.count > 1 && memchr(code.bytes, ':', code.length);
    if (operands.count > 0 && code_is_simple(code) &&
        (!has_arms || each_has_a_jump(table, pc, operands)))
        set_operand(table, pc, operands.items[operands.count - 1]);
}

// The table has the inner ranges first.
static void assign_ranges(FragmentTable *table, CharacterRanges ranges, const Text *codes)
{
    SourceLister *lister = table->lister;
    for (int i = 0; i < ranges.count && !lister_is_full(lister); i++) {
        const CharacterRange *range = &ranges.items[i];
        if (range->flags & RANGE_JUMP && action_is_conditional(action_at(lister, range->first)))
            set_last_operand(table, range->first, codes[i]);
    }
    for (int i = 0; i < ranges.count && !lister_is_full(lister); i++) {
        const CharacterRange *range = &ranges.items[i];
        if (range->flags & RANGE_JUMP)
            continue;
        lister->size += (size_t)(range->last - range->first);
        Fragment fragment = fragment_of(table, range, codes[i]);
        int next = range->last + 1;
        if (range->flags & RANGE_CONDITION && next < lister->code->length &&
            lister->code->index_at[next] >= 0 && action_at(lister, next) == ACTION_SWITCH)
            set_selector(table, next, codes[i], &fragment);
        bool is_return = fragment.kind == FRAGMENT_SHOWN &&
                         text_equal(code_first_word(fragment.code), TEXT("return"));
        if (is_return)
            hide_cleanup(table, range, fragment.code);
        if (fragment.kind != FRAGMENT_HIDDEN && !fragment.is_operand)
            pair_unrecorded_jumps(table, range, fragment);
        if (is_return)
            give_return(table, range, fragment);
        else
            give_instructions(table, range->first, range->last, fragment);
    }
    give_instructions(table, 0, lister->code->length - 1, (Fragment){.kind = FRAGMENT_HIDDEN});
}

FragmentTable fragments_assign(SourceLister *lister, CharacterRanges ranges, const Text *codes)
{
    Arena *arena = lister->arena;
    FragmentTable table = {.lister = lister,
                           .source = lister->source,
                           .owner = ARENA_NEW(arena, Fragment *, lister->code->length),
                           .operands = ARENA_NEW(arena, Operand, lister->code->length),
                           .starts_loop = ARENA_NEW(arena, bool, lister->code->length)};
    assign_ranges(&table, ranges, codes);
    for (int block = 0; block < lister->function->block_count; block++) {
        const CodeLines *statements = &lister->statements->blocks[block];
        for (int i = 0; i < statements->count; i++) {
            Fragment *owner = table.owner[statements->items[i].position];
            owner->statement_count++;
            owner->store = statements->items[i].store;
        }
    }
    return table;
}
