// The source view from line numbers alone. They cannot tell the parts of `for (a; b; c)` apart, so
// a line is shown only where one block has all of it, and statements stand in for the others.
#include "base/textmap.h"
#include "front/jvm/source/lister.h"

enum { MOST_CONTINUATIONS = 8 };

// What the method has on one line of its source.
typedef struct {
    const SourceText *source; // NULL if there is no such line
    int line;
    bool is_whole;
    // Hashes of its instructions in the first block that has any, and in the latest. Those of the
    // copies of a `finally` are equal.
    uint64_t first_hash;
    uint64_t hash;
    int block_count;
    int seen_in;
    int shown_in;
    int jumps;
    Text condition; // of its one conditional jump
    Sense sense;
    int statement_count;
    int store; // that its last statement consists of
} LineUse;

typedef struct {
    SourceLister *lister;
    TextMap numbers;
    LIST_OF(LineUse) uses;
} LineTable;

// Inlined code counts as the line of its call.
static LineUse *use_of(LineTable *table, int number)
{
    SourceLister *lister = table->lister;
    int own = smap_line(lister->code->class_file->source_map, number).line;
    int key = own == NO_LINE ? number : own;
    int index = textmap_intern(&table->numbers, lister->arena, (Text){(char *)&key, sizeof key});
    if (index == table->uses.count) {
        LineUse use = {.is_whole = true, .seen_in = NO_NODE, .shown_in = NO_NODE};
        use.source = lister_locate(lister, number, &use.line);
        LIST_ADD(lister->arena, table->uses, use);
    }
    return &table->uses.items[index];
}

static LineUse *use_at(LineTable *table, int pc)
{
    return use_of(table, debug_line_number(table->lister->debug, pc));
}

static void close_block(LineUse *use)
{
    if (use->block_count == 1)
        use->first_hash = use->hash;
    use->is_whole &= use->hash == use->first_hash;
    use->hash = 0;
}

// T and F can answer a whole line only if it is `if (c)` or `while (c)`, and the jump tests all
// of c.
static void read_condition(SourceLister *lister, LineUse *use, int pc)
{
    Text code = source_code_from(use->source, use->line);
    while (text_starts_with(code, TEXT("}")) || text_equal(code_first_word(code), TEXT("else")))
        code = text_trim(text_slice(code, code.bytes[0] == '}' ? 1 : strlen("else"), code.length));
    Text header = code_in_header(code, text_starts_with(code, TEXT("if")) ? "if" : "while");
    TextList operands = condition_operands(lister->arena, header, AS_CONDITION);
    MappedLine mapped =
        smap_line(lister->code->class_file->source_map, debug_line_number(lister->debug, pc));
    bool is_in_callee = mapped.line != NO_LINE && mapped.file.length > 0;
    use->condition = header;
    if (operands.count == 1 && operands.items[0].length == header.length && !is_in_callee)
        use->sense = condition_sense(header, lister->test_at[pc], false);
    // What follows on the line belongs to another block, though it may have no number of its own.
    Text rest =
        header.length > 0
            ? text_slice(code, (size_t)(header.bytes - code.bytes) + header.length, code.length)
            : header;
    text_take_until(&rest, ')');
    rest = text_trim(rest);
    use->is_whole &= use->sense != SENSE_UNKNOWN && rest.length <= 1;
}

static void note_instruction(LineTable *table, LineUse *use, int block, const Instruction *at)
{
    Action action = instruction_action(at);
    if (use->seen_in != block) {
        close_block(use);
        use->seen_in = block;
        use->block_count++;
    }
    // One copy of a `finally` also puts the exception aside.
    const Block *in = &table->lister->function->blocks[block];
    if (!block_is_catch(in) || at->pc != in->first)
        use->hash = use->hash * 31 + action + 1;
    if (use->source && action_is_conditional(action) && use->jumps++ == 0)
        read_condition(table->lister, use, at->pc);
}

static int count_of(Text code, char c)
{
    int count = 0;
    for (size_t i = 0; i < code.length; i++)
        count += code.bytes[i] == c;
    return count;
}

static bool has_a_word(Text code)
{
    for (size_t i = 0; i < code.length; i++)
        if (is_word_character(code.bytes[i]))
            return true;
    return false;
}

// Compilers give a goto whatever line is near, so it does not count.
static void find_whole_lines(LineTable *table)
{
    SourceLister *lister = table->lister;
    for (int block = 0; block < lister->function->block_count; block++) {
        Instructions instructions = jvm_instructions(lister->arena, lister->function, block);
        for (int i = 0; i < instructions.count; i++) {
            const Instruction *at = &instructions.items[i];
            Nodes numbers = debug_line_numbers(lister->debug, at->pc);
            for (int k = 0; k < numbers.count; k++) {
                LineUse *use = use_of(table, numbers.items[k]);
                if (instruction_action(at) != ACTION_GOTO)
                    note_instruction(table, use, block, at);
            }
        }
        const CodeLines *statements = &lister->statements->blocks[block];
        for (int i = 0; i < statements->count; i++) {
            LineUse *use = use_at(table, statements->items[i].position);
            if (action_at(lister, statements->items[i].position) != ACTION_GOTO) {
                use->statement_count++;
                use->store = statements->items[i].store;
            }
        }
    }
    for (int i = 0; i < table->uses.count; i++) {
        LineUse *use = &table->uses.items[i];
        Text code = use->source ? source_code_of(use->source, use->line) : TEXT("");
        close_block(use);
        use->is_whole &= has_a_word(code) && use->jumps <= 1 &&
                         (use->block_count <= 1 || count_of(code, ';') <= 1);
        if (use->block_count == 0)
            use->is_whole &= code_has_word(TEXT("break continue"), code_first_word(code));
    }
}

// Striking out `} catch (Error e) {` would say too much.
static int store_to_strike(const LineUse *use)
{
    Text code = source_code_of(use->source, use->line);
    bool says_more = count_of(code, '{') + count_of(code, '}') > 0 ||
                     code_has_word(TEXT("catch for"), code_first_word(code));
    return use->statement_count == 1 && !says_more ? use->store : NO_POSITION;
}

// A compiler numbers only some lines of a long statement.
static bool is_continued(const LineTable *table, const LineUse *use, int line)
{
    int next = line + 1;
    Text condition = use->condition;
    bool is_in_condition =
        condition.length > 0 &&
        source_line_at(use->source, (Text){condition.bytes + condition.length, 0}) >= next;
    return use->source == table->lister->source &&
           textmap_get(&table->numbers, (Text){(char *)&next, sizeof next}) == TEXTMAP_ABSENT &&
           (is_in_condition || source_line_runs_on(use->source, line));
}

// Another file's lines go without their numbers, which this file may not have.
static void add_line(LineTable *table, const LineUse *use, int block, int pc)
{
    SourceLister *lister = table->lister;
    int line = use->line;
    do {
        Text text = source_text_of(use->source, line);
        bool is_own = use->source == lister->source;
        lister_add_source(lister, block,
                          (CodeLine){.position = pc,
                                     .line = is_own ? line : NO_LINE,
                                     .store = store_to_strike(use),
                                     .text = is_own ? text : text_trim(text)});
    } while (line < use->line + MOST_CONTINUATIONS && is_continued(table, use, line++));
}

static void remove_common_indentation(CodeLines *lines)
{
    size_t common = SIZE_MAX;
    for (int i = 0; i < lines->count; i++) {
        const CodeLine *line = &lines->items[i];
        if (line->line != NO_LINE && line->text.length > 0 &&
            strspn(line->text.bytes, " ") < common)
            common = strspn(line->text.bytes, " ");
    }
    for (int i = 0; i < lines->count; i++) {
        CodeLine *line = &lines->items[i];
        if (line->line != NO_LINE && line->text.length > 0)
            line->text = text_slice(line->text, common, line->text.length);
    }
}

// The cases answer what the statement tests, which may not be what the source does.
static bool is_selector(Text code, const Expression *tested)
{
    if (tested->type == TYPE_REFERENCE)
        return !code_has_word(code, TEXT("ordinal"));
    if (tested->kind == EXPRESSION_CALL)
        return code_has_word(code, tested->operands[0]->text);
    // Not the table that a compiler made for an enum.
    return tested->kind != EXPRESSION_ELEMENT ||
           (text_ends_with(code, TEXT("]")) && tested->operands[1]->kind != EXPRESSION_CALL);
}

static void list_statement(LineTable *table, int block, const CodeLine *statement)
{
    SourceLister *lister = table->lister;
    int pc = statement->position;
    const LineUse *use = use_at(table, pc);
    Action action = action_at(lister, pc);
    Text selector = use->is_whole && action == ACTION_SWITCH
                        ? code_in_header(source_code_of(use->source, use->line), "switch")
                        : TEXT("");
    // Kotlin marks where inlined code starts by a variable that nothing reads.
    bool is_marker = text_starts_with(statement->text, TEXT("$i$")) ||
                     text_starts_with(statement->text, TEXT("`$i$"));
    if (use->is_whole && action_is_conditional(action))
        lister_set_condition(lister, block, pc, source_text_at(use->source, use->condition),
                             use->sense);
    else if (selector.length > 0 && is_selector(selector, lister->test_at[pc]))
        lister_set_condition(lister, block, pc, source_text_at(use->source, selector), SENSE_SAME);
    else if (action == ACTION_SWITCH || (!use->is_whole && action != ACTION_GOTO && !is_marker))
        lister_add_statement(lister, block, statement);
}

static void list_block(LineTable *table, int block)
{
    SourceLister *lister = table->lister;
    Instructions instructions = jvm_instructions(lister->arena, lister->function, block);
    for (int i = 0, next = 0; i < instructions.count; i++) {
        int pc = instructions.items[i].pc;
        Nodes numbers = debug_line_numbers(lister->debug, pc);
        for (int k = 0; k < numbers.count; k++) {
            LineUse *use = use_of(table, numbers.items[k]);
            bool counts = action_at(lister, pc) != ACTION_GOTO || use->block_count == 0;
            if (use->is_whole && use->shown_in != block && counts) {
                use->shown_in = block;
                add_line(table, use, block, pc);
            }
        }
        for (const CodeLine *line; (line = lister_take_statement(lister, block, pc, &next));)
            list_statement(table, block, line);
    }
    remove_common_indentation(&lister->blocks[block]);
}

void list_lines(SourceLister *lister)
{
    LineTable table = {.lister = lister};
    find_whole_lines(&table);
    for (int block = 0; block < lister->function->block_count && !lister_is_full(lister); block++)
        list_block(&table, block);
}
