// The source view: for each block, the lines that its instructions were compiled from.
#include "base/buffer.h"
#include "base/unicode.h"
#include "front/jvm/method.h"

enum { TAB_WIDTH = 4, LONGEST_LINE = 1000, MOST_CONTINUATIONS = 8 };

// What the method has on one line of its source.
typedef struct {
    bool has_code;
    bool has_more_than_a_store;
    int store_pc;
    int shown_in; // the last block to show it
} LineUse;

typedef struct {
    Arena *arena;
    const Function *function;
    const DebugInfo *debug;
    const Listing *statements;
    TextList source;
    int first_line; // of those that the method has in the file
    int last_line;
    LineUse *uses; // from first_line on
    int *run_in;   // by pc: the last block to run it
    Buffer scratch;
    size_t size;
} Lister;

static bool is_in_file(const Lister *lister, int line)
{
    return line >= 1 && line <= lister->source.count;
}

static Text source_line(const Lister *lister, int line)
{
    return lister->source.items[line - 1];
}

static LineUse *use_of(const Lister *lister, int line)
{
    return &lister->uses[line - lister->first_line];
}

static bool could_be_code(Text line)
{
    line = text_trim(utf8_prefix(line, LONGEST_LINE));
    return line.length > 0 && !text_starts_with(line, TEXT("//")) && !text_equal(line, TEXT("/**"));
}

// javac numbers only lines of the file itself. Kotlin numbers inlined code past the file's end.
static bool find_span(Lister *lister, Error *error)
{
    const Code *code = lister->debug->code;
    Text file = code->class_file->source_file;
    bool is_java = file.length == 0 || text_ends_with(file, TEXT(".java"));
    int highest = 0;
    for (int i = 0; i < code->instruction_count; i++) {
        int line = debug_line(lister->debug, code->instructions[i].pc);
        highest = line > highest ? line : highest;
        if (!is_in_file(lister, line))
            continue;
        if (lister->first_line == 0 || line < lister->first_line)
            lister->first_line = line;
        lister->last_line = line > lister->last_line ? line : lister->last_line;
    }
    if (highest == 0)
        return FAIL(error, "it has no line numbers (compile with -g)");
    if (is_java && highest > lister->source.count)
        return FAIL(error, "the source does not match the class: it has no line %d", highest);
    if (lister->first_line == 0)
        return FAIL(error, "all its lines lie past the end of the source");
    return true;
}

static bool find_lines_with_code(Lister *lister, Error *error)
{
    const Code *code = lister->debug->code;
    bool is_java = text_ends_with(code->class_file->source_file, TEXT(".java"));
    int count = lister->last_line - lister->first_line + 1 + MOST_CONTINUATIONS;
    lister->uses = ARENA_NEW(lister->arena, LineUse, count);
    for (int i = 0; i < count; i++)
        lister->uses[i] = (LineUse){.store_pc = NO_POSITION, .shown_in = NO_NODE};
    for (int i = 0; i < code->instruction_count; i++) {
        int line = debug_line(lister->debug, code->instructions[i].pc);
        if (!is_in_file(lister, line) || use_of(lister, line)->has_code)
            continue;
        use_of(lister, line)->has_code = true;
        if (is_java && !could_be_code(source_line(lister, line)))
            return FAIL(error, "the source does not match the class: line %d has no code", line);
    }
    return true;
}

static Action action_at(const Lister *lister, int pc)
{
    const Code *code = lister->debug->code;
    return instruction_action(&code->instructions[code->index_at[pc]]);
}

static void find_lone_stores(Lister *lister)
{
    for (int b = 0; b < lister->function->block_count; b++) {
        const CodeLines *statements = &lister->statements->blocks[b];
        for (int i = 0; i < statements->count; i++) {
            const CodeLine *statement = &statements->items[i];
            if (!is_in_file(lister, statement->line) ||
                action_at(lister, statement->position) == ACTION_GOTO)
                continue;
            LineUse *use = use_of(lister, statement->line);
            if (statement->store == NO_POSITION ||
                (use->store_pc != NO_POSITION && use->store_pc != statement->store))
                use->has_more_than_a_store = true;
            use->store_pc = statement->store;
        }
    }
}

// Striking out `} catch (Error e) {` would say too much.
static int store_to_strike(const LineUse *use, Text text)
{
    bool has_brace = memchr(text.bytes, '{', text.length) || memchr(text.bytes, '}', text.length);
    bool is_clause = text_starts_with(text_trim(text), TEXT("catch")) ||
                     text_starts_with(text_trim(text), TEXT("for"));
    return use->has_more_than_a_store || has_brace || is_clause ? NO_POSITION : use->store_pc;
}

// With tabs expanded, and no space at the end.
static Text tidy(Lister *lister, Text line)
{
    Buffer *out = &lister->scratch;
    Text rest = utf8_prefix(line, LONGEST_LINE);
    bool is_cut = rest.length < line.length;
    for (int column = 0; rest.length > 0;) {
        Text run = text_take_until(&rest, '\t');
        buffer_add_text(out, run);
        if (rest.length == 0)
            break;
        column += text_columns(run);
        int gap = TAB_WIDTH - column % TAB_WIDTH;
        buffer_add_repeated(out, ' ', gap);
        column += gap;
    }
    while (out->length > 0 && out->bytes[out->length - 1] == ' ')
        out->length--;
    buffer_add(out, is_cut ? "…" : "");
    lister->size += out->length + sizeof(CodeLine);
    return buffer_take(out, lister->arena);
}

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

// A compiler numbers only some lines of a long statement. The others are told by the way that
// such statements are broken: after a comma or a bracket, and on either side of an operator.
static bool is_continued(const Lister *lister, int line)
{
    if (!is_in_file(lister, line + 1) || use_of(lister, line + 1)->has_code)
        return false;
    Text text = text_trim(utf8_prefix(source_line(lister, line), LONGEST_LINE));
    Text next = text_trim(utf8_prefix(source_line(lister, line + 1), LONGEST_LINE));
    return text.length > 0 && could_be_code(next) &&
           (is_one_of(text.bytes[text.length - 1], ",(=+&|?") ||
            (is_one_of(next.bytes[0], "+&|?:") && !is_one_of(text.bytes[text.length - 1], ";{}")));
}

static void add_source_line(Lister *lister, CodeLines *lines, int pc, int line)
{
    Text text = tidy(lister, source_line(lister, line));
    int store_pc = store_to_strike(use_of(lister, line), text);
    LIST_ADD(lister->arena, *lines, (CodeLine){pc, line, store_pc, text, {0}});
    for (int i = 0; i < MOST_CONTINUATIONS && is_continued(lister, line + i); i++) {
        text = tidy(lister, source_line(lister, line + i + 1));
        LIST_ADD(lister->arena, *lines, (CodeLine){pc, line + i + 1, store_pc, text, {0}});
    }
}

static size_t indentation_of(Text text)
{
    size_t length = 0;
    while (length < text.length && text.bytes[length] == ' ')
        length++;
    return length;
}

static void remove_common_indentation(CodeLines *lines)
{
    size_t common = SIZE_MAX;
    for (int i = 0; i < lines->count; i++) {
        const CodeLine *line = &lines->items[i];
        if (line->line != NO_LINE && line->text.length > 0 && indentation_of(line->text) < common)
            common = indentation_of(line->text);
    }
    for (int i = 0; i < lines->count; i++) {
        CodeLine *line = &lines->items[i];
        if (line->line != NO_LINE && line->text.length > 0)
            line->text = text_slice(line->text, common, line->text.length);
    }
}

// A statement stands in where the file has no line, and says what a branch really tests. It has no
// line number, to tell it from the source.
static void add_statement(Lister *lister, CodeLines *lines, int block, const CodeLine *statement)
{
    const CodeLines *all = &lister->statements->blocks[block];
    bool is_condition = statement == &all->items[all->count - 1] &&
                        lister->function->blocks[block].ending == ENDS_IN_BRANCH;
    if (is_condition || !is_in_file(lister, statement->line))
        LIST_ADD(lister->arena, *lines,
                 (CodeLine){statement->position, NO_LINE, statement->store, statement->text,
                            statement->tokens});
}

static CodeLines list_block(Lister *lister, int b)
{
    Instructions instructions = jvm_instructions(lister->arena, lister->function, b);
    const CodeLines *statements = &lister->statements->blocks[b];
    CodeLines lines = {0};
    int next = 0;
    for (int i = 0; i < instructions.count; i++) {
        int pc = instructions.items[i].pc;
        int line = debug_line(lister->debug, pc);
        if (is_in_file(lister, line) && use_of(lister, line)->shown_in != b) {
            use_of(lister, line)->shown_in = b;
            add_source_line(lister, &lines, pc, line);
        }
        lister->run_in[pc] = b;
        while (next < statements->count && lister->run_in[statements->items[next].position] == b)
            add_statement(lister, &lines, b, &statements->items[next++]);
    }
    remove_common_indentation(&lines);
    return lines;
}

bool jvm_list_source(Arena *arena, const Function *function, const Listing *statements,
                     TextList source, Listing *listing, Error *error)
{
    Lister lister = {.arena = arena,
                     .function = function,
                     .debug = jvm_debug(function),
                     .statements = statements,
                     .source = source};
    if (!find_span(&lister, error) || !find_lines_with_code(&lister, error))
        return false;
    find_lone_stores(&lister);
    lister.run_in = arena_ints(arena, lister.debug->code->length, NO_NODE);
    CodeLines *blocks = ARENA_NEW(arena, CodeLines, function->block_count);
    Condition *conditions = ARENA_NEW(arena, Condition, function->block_count);
    for (int b = 0; b < function->block_count && lister.size <= MOST_LISTING_BYTES; b++) {
        blocks[b] = list_block(&lister, b);
        if (function->blocks[b].ending == ENDS_IN_BRANCH) {
            Text test = blocks[b].items[blocks[b].count - 1].text;
            text_take_until(&test, '(');
            conditions[b].text = text_slice(test, 0, test.length - 1);
        }
    }
    buffer_free(&lister.scratch);
    if (lister.size > MOST_LISTING_BYTES)
        return FAIL(error, "its source lines would be too large");
    *listing = (Listing){VIEW_SOURCE, blocks, conditions};
    return true;
}
