#include "front/jvm/source/fragments.h"

enum { MOST_ROWS = 16 };

// The body of a lambda, a class or a switch is other blocks' business.
static bool opens_body(const SourceText *source, Text code, size_t at)
{
    if (code.bytes[at] != '{')
        return false;
    Text before = code_before(source, text_slice(code, at, at));
    return (text_ends_with(before, TEXT(")")) || text_ends_with(before, TEXT("->"))) &&
           code_skip(code, at) > at + strlen("{ }");
}

static bool is_within(Text part, Text whole)
{
    return part.length > 0 && part.bytes >= whole.bytes && end_of(part) <= end_of(whole);
}

// The parts of the code that earlier blocks have shown, test by test and arm by arm.
static TextList parts_shown_before(const FragmentTable *table, int pc, Text code, unsigned search)
{
    if (code_in_header(code, "for").length > 0) // whose colon is no choice
        return (TextList){0};
    TextList choices = condition_choices(table->lister->arena, code, search);
    int count = 0;
    for (int i = 0; i < choices.count && !lister_is_full(table->lister); i++) {
        int jump = pc - 1;
        while (jump >= 0 && !is_within(table->operands[jump].code, choices.items[i]))
            jump--;
        table->lister->size += (size_t)(pc - jump) / sizeof(CodeLine);
        if (jump >= 0)
            choices.items[count++] = choices.items[i];
    }
    choices.count = count;
    return choices;
}

typedef struct {
    Text code;
    unsigned search; // AS_CONDITION for an operand
    int store;
    const char *remark; // behind its last row, or NULL
} Excerpt;

// Later rows keep their indentation relative to the first one's line.
static void add_excerpt(const FragmentTable *table, int block, int pc, Excerpt excerpt)
{
    const SourceText *source = table->source;
    Text code = excerpt.code;
    Text text = source_text_at(source, code);
    TextList gaps = parts_shown_before(table, pc, code, excerpt.search);
    // An arm such as `a < b`, of ?: or of a switch, is all in other blocks.
    size_t length = code.length - text_ends_with(code, TEXT(";"));
    if (gaps.count > 0 && gaps.items[0].length == length && !excerpt.remark)
        return;
    size_t margin = strspn(source_text_of(source, source_line_at(source, code)).bytes, " \t");
    Buffer row = {0};
    for (size_t at = 0, rows = 1, gap = 0; at < code.length && rows <= MOST_ROWS; rows++) {
        int line = source_line_at(source, text_slice(code, at, at));
        for (row.length = 0; at < code.length && code.bytes[at] != '\n';) {
            if (gap < (size_t)gaps.count && gaps.items[gap].bytes == code.bytes + at) {
                buffer_add(&row, "…");
                at += gaps.items[gap++].length;
            } else if (opens_body(source, code, at)) {
                buffer_add(&row, "{ … }");
                at = code_skip(code, at);
            } else {
                buffer_add_char(&row, text.bytes[at++]);
            }
        }
        buffer_add(&row, rows == MOST_ROWS && at < code.length ? " …" : "");
        buffer_add(&row, excerpt.remark && at >= code.length ? excerpt.remark : "");
        lister_add_source(
            table->lister, block,
            (CodeLine){
                .position = pc, .line = line, .store = excerpt.store, .text = buffer_text(&row)});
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
    // In `if (a ? b : c)` the arms are conditions, which their jumps show. Of a value that is a ?:
    // itself, only its jump is left.
    bool is_tested =
        (is_within(tested, owner->code) || is_within(table->operands[pc].code, owner->code)) &&
        !text_ends_with(owner->code, TEXT(";"));
    int store = owner->statement_count == 1 ? owner->store : NO_POSITION;
    if (is_tested)
        return;
    if (owner->kind == FRAGMENT_SHOWN)
        add_excerpt(table, block, pc, (Excerpt){owner->code, .store = store});
    else if (owner->kind == FRAGMENT_RESULT ||
             (owner->kind == FRAGMENT_CONSTANT && table->lister->blocks[block].count == 0))
        add_excerpt(table, block, pc,
                    (Excerpt){owner->code, .store = store, .remark = " // to return"});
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
    add_excerpt(table, block, pc, (Excerpt){operand.code, AS_CONDITION, .store = NO_POSITION});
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
    CharacterRanges ranges = columns_find(lister);
    const Text *codes = ranges.count > 0 ? ranges_locate(lister, ranges) : NULL;
    if (!codes)
        return false;
    FragmentTable table = fragments_assign(lister, ranges, codes);
    for (int block = 0; block < lister->function->block_count && !lister_is_full(lister); block++)
        list_block(&table, block);
    return true;
}
