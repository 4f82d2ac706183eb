// The source view from javac's CharacterRangeTable, which says from what stretch of the source each
// statement and condition was compiled. The innermost range around an instruction owns it, and is
// shown at the last instruction that it owns. A conditional jump shows the operand that it tests.
//
// javac writes the table after it has rewritten lambdas, patterns, for-each loops and switches, and
// their ranges may start anywhere. So a range is shown only if it reads as one simple statement.
#include <ctype.h>

#include "base/unicode.h"
#include "front/jvm/source/lister.h"

enum { COLUMN_BITS = 10, MOST_ROWS = 16, LONGEST_FRAGMENT = 1 << 16 };

typedef enum {
    FRAGMENT_HIDDEN,    // its instructions are shown as statements
    FRAGMENT_SHOWN,     // a simple statement, or an arm of ?:
    FRAGMENT_CONDITION, // shown operand by operand
    FRAGMENT_LOOP,      // the header of a for-each loop
    FRAGMENT_RETURN,    // what is left of `return x` once x is computed
} FragmentKind;

typedef struct {
    FragmentKind kind;
    Text code;
    bool is_operand; // of && or ?:, so that its last jump may lie just outside it
    int last_pc;     // that it owns
    int statement_count;
    int store; // that its last statement consists of
} Fragment;

// What stands for the test of a jump or a switch.
typedef struct {
    Text code; // empty if nothing does
    Sense sense;
} Operand;

typedef struct {
    SourceLister *lister;
    const SourceText *source;
    Fragment **owner;  // by pc
    Operand *operands; // by pc
    bool *starts_loop; // by pc
    Text previous;     // the last simple statement
} FragmentTable;

static const char *end_of(Text code)
{
    return code.bytes + code.length;
}

static Text between(const char *start, const char *end)
{
    return (Text){start, start < end ? (size_t)(end - start) : 0};
}

static Text code_before(const SourceText *source, Text code)
{
    Text before = between(source->code.bytes, code.bytes);
    while (before.length > 0 && isspace((unsigned char)end_of(before)[-1]))
        before.length--;
    return before;
}

static char character_after(const SourceText *source, Text code)
{
    const char *next = end_of(code);
    while (next < end_of(source->code) && isspace((unsigned char)*next))
        next++;
    return next < end_of(source->code) ? *next : ' ';
}

// A tab is one column. So is a UTF-16 unit, or a byte if javac was not told that the file is UTF-8.
static const char *locate(const SourceText *source, uint32_t position, bool counts_bytes)
{
    int line = (int)(position >> COLUMN_BITS);
    int column = (int)(position & ((1U << COLUMN_BITS) - 1)) - 1;
    if (line < 1 || line > source_line_count(source))
        return NULL;
    Text rest = source_text_of(source, line);
    while (column > 0 && rest.length > 0) {
        size_t length = rest.length;
        int units = utf8_take(&rest) > UINT16_MAX ? 2 : 1;
        column -= counts_bytes ? (int)(length - rest.length) : units;
    }
    return column == 0 ? source->code.bytes + (rest.bytes - source->text.bytes) : NULL;
}

// Ends can be relied on, so one that splits a word or a statement means that the file has changed.
static Text *locate_ranges(const SourceLister *lister, CharacterRanges ranges, bool counts_bytes)
{
    Text *codes = ARENA_NEW(lister->arena, Text, ranges.count);
    for (int i = 0; i < ranges.count; i++) {
        const char *start = locate(lister->source, ranges.items[i].start, counts_bytes);
        const char *end = locate(lister->source, ranges.items[i].end, counts_bytes);
        if (!end || end == lister->source->code.bytes || isspace((unsigned char)end[-1]))
            return NULL;
        const char *written = source_text_at(lister->source, (Text){end, 0}).bytes;
        if (is_word_character(written[-1]) && is_word_character(written[0]))
            return NULL;
        end += written[0] == '<' ? strspn(end, "_") : 0; // the type arguments that were erased
        codes[i] = between(start && start < end ? start : end, end);
        if (ranges.items[i].flags & RANGE_STATEMENT && !strchr(";},", end[-1]) &&
            !strchr(";,:){}", character_after(lister->source, codes[i])))
            return NULL;
    }
    return codes;
}

// One expression or statement that holds no others.
static bool is_simple(Text code)
{
    if (code.length == 0 || code.length > LONGEST_FRAGMENT || code.bytes[0] == '{' ||
        code_has_word(TEXT("if else while do for try synchronized case default"),
                      code_first_word(code)))
        return false;
    int depth = 0;
    for (size_t i = 0; i < code.length && depth >= 0; i++) {
        char c = code.bytes[i];
        depth += (c == '(' || c == '{') - (c == ')' || c == '}');
        if (c == ';' && depth == 0 && i + 1 < code.length)
            return false;
    }
    return depth == 0;
}

static int next_pc(const Code *code, int pc)
{
    do
        pc++;
    while (pc < code->length && code->index_at[pc] < 0);
    return pc;
}

// If the range starts too early: a statement from the start of its first line on, and a condition
// from the bracket or the semicolon before it.
static Text mended(const FragmentTable *table, const CharacterRange *range, Text code)
{
    Text first_line = source_code_of(table->source, debug_line(table->lister->debug, range->first));
    if (is_simple(code) || code.length == 0)
        return code;
    if (range->flags & (RANGE_STATEMENT | RANGE_BLOCK))
        return first_line.length > 0 && first_line.bytes > code.bytes
                   ? between(first_line.bytes, end_of(code))
                   : code;
    const char *start = end_of(code);
    for (int depth = 0; start > code.bytes && end_of(code) - start < LONGEST_FRAGMENT; start--) {
        if (depth == 0 && strchr("({;", start[-1]))
            break;
        depth += (start[-1] == ')' || start[-1] == '}') - (start[-1] == '(' || start[-1] == '{');
    }
    return text_trim(between(start, end_of(code)));
}

// `keyword (...)`, if the code ends just before its closing bracket; else empty.
static Text header_around(const SourceText *source, Text code, Text keyword)
{
    if (character_after(source, code) != ')')
        return TEXT("");
    const char *start = code.bytes;
    for (int depth = 0; depth >= 0 && start > source->code.bytes; start--) {
        if (start[-1] == ';' || code.bytes - start > LONGEST_SOURCE_LINE)
            return TEXT("");
        depth += (start[-1] == ')') - (start[-1] == '(');
    }
    Text before = code_before(source, (Text){start, 0});
    return text_ends_with(before, keyword)
               ? between(end_of(before) - keyword.length, strchr(end_of(code), ')') + 1)
               : TEXT("");
}

static Fragment fragment_of(FragmentTable *table, const CharacterRange *range, Text code)
{
    Text before = code_before(table->source, code);
    bool follows_colon = text_ends_with(before, TEXT(":"));
    if (!is_simple(code) || range->flags & RANGE_BLOCK)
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

// `return f();` within a `try` calls f there, but returns outside, after any `finally`.
static void give_return(FragmentTable *table, const CharacterRange *range, Fragment fragment)
{
    const Code *code = table->lister->code;
    Text value =
        text_trim(between(fragment.code.bytes + strlen("return"), end_of(fragment.code) - 1));
    int leaving = range->last + 1;
    for (int i = 0; i < code->handler_count; i++) {
        const Handler *handler = &code->handlers[i];
        if (handler->start_pc <= range->first && handler->end_pc > range->first &&
            handler->end_pc < leaving)
            leaving = handler->end_pc;
    }
    table->lister->size += (size_t)code->handler_count;
    if (value.length > 0 && leaving <= range->last) {
        give_instructions(table, range->first, leaving - 1,
                          (Fragment){.kind = FRAGMENT_SHOWN, .code = value});
        fragment.kind = FRAGMENT_RETURN;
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

// Where javac has rewritten the selector, its range takes in the brackets. It is then shown apart
// from what the switch at `pc` really tests.
static void set_selector(FragmentTable *table, int pc, Text code, Fragment *fragment)
{
    table->operands[pc].code = header_around(table->source, code, TEXT("switch"));
    if (table->operands[pc].code.length > 0 || fragment->kind == FRAGMENT_HIDDEN)
        return;
    fragment->kind = FRAGMENT_SHOWN;
    Text before = code_before(table->source, code);
    if (text_ends_with(before, TEXT("switch")))
        fragment->code = between(end_of(before) - strlen("switch"), end_of(code));
}

// The table has the inner ranges first.
static void assign_ranges(FragmentTable *table, CharacterRanges ranges, Text *codes)
{
    SourceLister *lister = table->lister;
    for (int i = 0; i < ranges.count; i++) {
        const CharacterRange *range = &ranges.items[i];
        codes[i] = mended(table, range, codes[i]);
        if (!(range->flags & RANGE_JUMP) || !action_is_conditional(action_at(lister, range->first)))
            continue;
        // The jump for the last operand of `a || b` has the range of the whole.
        TextList operands = condition_operands(lister->arena, codes[i], AS_CONDITION);
        if (operands.count > 0)
            set_operand(table, range->first, operands.items[operands.count - 1]);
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
        if (fragment.kind != FRAGMENT_HIDDEN && !fragment.is_operand)
            pair_unrecorded_jumps(table, range, fragment);
        if (fragment.kind == FRAGMENT_SHOWN &&
            text_equal(code_first_word(fragment.code), TEXT("return")))
            give_return(table, range, fragment);
        else
            give_instructions(table, range->first, range->last, fragment);
    }
    give_instructions(table, 0, lister->code->length - 1, (Fragment){.kind = FRAGMENT_HIDDEN});
}

// The body of a lambda, a class or a switch is other blocks' business.
static bool opens_body(const SourceText *source, Text code, size_t at)
{
    if (code.bytes[at] != '{')
        return false;
    Text before = code_before(source, text_slice(code, at, at));
    return (text_ends_with(before, TEXT(")")) || text_ends_with(before, TEXT("->"))) &&
           code_skip(code, at) > at + strlen("{ }");
}

// Later rows keep their indentation relative to the first one's line.
static void add_fragment(const FragmentTable *table, int block, int pc, Text code, int store)
{
    const SourceText *source = table->source;
    Text text = source_text_at(source, code);
    size_t margin = strspn(source_text_of(source, source_line_at(source, code)).bytes, " \t");
    Buffer row = {0};
    for (size_t at = 0, rows = 1; at < code.length && rows <= MOST_ROWS; rows++) {
        int line = source_line_at(source, text_slice(code, at, at));
        for (row.length = 0; at < code.length && code.bytes[at] != '\n';) {
            bool is_body = opens_body(source, code, at);
            buffer_add_text(&row, is_body ? TEXT("{ … }") : text_slice(text, at, at + 1));
            at = is_body ? code_skip(code, at) : at + 1;
        }
        buffer_add(&row, rows == MOST_ROWS && at < code.length ? " …" : "");
        lister_add_source(
            table->lister, block,
            (CodeLine){.position = pc, .line = line, .store = store, .text = buffer_text(&row)});
        size_t blanks = ++at < code.length ? strspn(text.bytes + at, " \t") : 0;
        at += blanks < margin ? blanks : margin;
    }
    buffer_free(&row);
}

static void add_owner(const FragmentTable *table, int block, int pc)
{
    const Fragment *owner = table->owner[pc];
    int next = next_pc(table->lister->code, pc);
    Text tested = next < table->lister->code->length ? table->operands[next].code : TEXT("");
    // In `if (a ? b : c)` the arms are conditions, which their jumps show.
    bool is_tested = tested.length > 0 && tested.bytes >= owner->code.bytes &&
                     end_of(tested) <= end_of(owner->code) &&
                     !text_ends_with(owner->code, TEXT(";"));
    if (owner->kind == FRAGMENT_SHOWN && !is_tested)
        add_fragment(table, block, pc, owner->code,
                     owner->statement_count == 1 ? owner->store : NO_POSITION);
    else if (owner->kind == FRAGMENT_RETURN)
        lister_add_source(table->lister, block,
                          (CodeLine){.position = pc,
                                     .line = source_line_at(table->source, owner->code),
                                     .store = NO_POSITION,
                                     .text = TEXT("return …;")});
}

static void add_operand(const FragmentTable *table, int block, int pc)
{
    Operand operand = table->operands[pc];
    Text selector = code_in_header(operand.code, "switch");
    bool is_switch = action_at(table->lister, pc) == ACTION_SWITCH && selector.length > 0;
    add_fragment(table, block, pc, operand.code, NO_POSITION);
    lister_set_condition(table->lister, block, pc,
                         source_text_at(table->source, is_switch ? selector : operand.code),
                         operand.sense);
}

static bool needs_statement(const FragmentTable *table, int block, int pc)
{
    SourceLister *lister = table->lister;
    if (lister->test_at[pc])
        return table->operands[pc].code.length == 0;
    int last = lister->function->blocks[block].last;
    if (table->owner[pc]->kind == FRAGMENT_CONDITION)
        return lister->test_at[last] && table->operands[last].code.length == 0;
    return table->owner[pc]->kind == FRAGMENT_HIDDEN && action_at(lister, pc) != ACTION_GOTO;
}

// `true` or `false`, for a block that does nothing but make the value of a condition.
static void add_truth_value(const FragmentTable *table, int block, Instructions instructions)
{
    const Instruction *first = instructions.items;
    bool is_alone = instructions.count == 1 ||
                    (instructions.count == 2 && instruction_action(first + 1) == ACTION_GOTO);
    if (is_alone && table->lister->blocks[block].count == 0 &&
        table->owner[first->pc]->kind != FRAGMENT_HIDDEN &&
        (first->opcode == OP_ICONST_0 || first->opcode == OP_ICONST_1))
        lister_add_source(table->lister, block,
                          (CodeLine){.position = first->pc,
                                     .line = NO_LINE,
                                     .store = NO_POSITION,
                                     .text = first->operand ? TEXT("true") : TEXT("false")});
}

static void list_block(const FragmentTable *table, int block)
{
    SourceLister *lister = table->lister;
    Instructions instructions = jvm_instructions(lister->arena, lister->function, block);
    for (int i = 0, next = 0; i < instructions.count; i++) {
        int pc = instructions.items[i].pc;
        if (table->owner[pc]->last_pc == pc)
            add_owner(table, block, pc);
        for (const CodeLine *line; (line = lister_take_statement(lister, block, pc, &next));)
            if (needs_statement(table, block, line->position))
                lister_add_statement(lister, block, line);
        if (table->operands[pc].code.length > 0)
            add_operand(table, block, pc);
    }
    add_truth_value(table, block, instructions);
}

bool list_fragments(SourceLister *lister)
{
    Arena *arena = lister->arena;
    CharacterRanges ranges = debug_character_ranges(arena, lister->code);
    Text *codes = ranges.count > 0 ? locate_ranges(lister, ranges, false) : NULL;
    if (ranges.count == 0 || (!codes && !(codes = locate_ranges(lister, ranges, true))))
        return false;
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
    for (int block = 0; block < lister->function->block_count && !lister_is_full(lister); block++)
        list_block(&table, block);
    return true;
}
