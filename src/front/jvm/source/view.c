#include "base/unicode.h"
#include "classfile/idioms.h"
#include "front/jvm/source/lister.h"
#include "ir/print.h"

enum { TAB_WIDTH = 4, MOST_RUN_ON_LINES = 8, HIGHEST_LINE_NUMBER = 65535 };

void lister_add_source(SourceLister *lister, int block, CodeLine row)
{
    Buffer *out = &lister->scratch;
    Text rest = utf8_prefix(row.text, LONGEST_SOURCE_LINE);
    bool is_cut = rest.length < row.text.length;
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
    row.text = buffer_take(out, lister->arena);
    LIST_ADD(lister->arena, lister->blocks[block], row);
}

void lister_set_condition(SourceLister *lister, int block, int pc, Text text, Sense sense)
{
    if (pc != lister->function->blocks[block].last)
        return;
    while (text.length > 0) {
        buffer_add_text(&lister->scratch, text_trim(text_take_until(&text, '\n')));
        buffer_add(&lister->scratch, text.length > 0 ? " " : "");
    }
    lister->size += lister->scratch.length;
    lister->conditions[block] =
        (Condition){buffer_take(&lister->scratch, lister->arena), sense == SENSE_INVERTED};
}

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

// Long statements are broken after a comma or a bracket, and on either side of an operator.
bool source_line_runs_on(const SourceText *source, int line)
{
    Text code = source_code_of(source, line);
    Text next = source_code_of(source, line + 1);
    if (code.length == 0 || next.length == 0)
        return false;
    char last = code.bytes[code.length - 1];
    bool is_step = text_ends_with(code, TEXT("++")) || text_starts_with(next, TEXT("++"));
    return !is_step && (is_one_of(last, ",(=+&|?<") ||
                        (is_one_of(next.bytes[0], "+&|?:=<>") && !is_one_of(last, ";{}")));
}

Text source_code_from(const SourceText *source, int line)
{
    Text code = source_code_of(source, line);
    int open = 0;
    size_t at = 0;
    for (int i = 0; i < MOST_RUN_ON_LINES && code.length > 0; i++) {
        for (; at < code.length && at < LONGEST_SOURCE_LINE; at++)
            open += (code.bytes[at] == '(') - (code.bytes[at] == ')' && open > 0);
        Text next = source_code_of(source, line + i + 1);
        if (open == 0 && !source_line_runs_on(source, line + i))
            break;
        if (next.length > 0)
            code.length = (size_t)(next.bytes - code.bytes) + next.length;
    }
    return code;
}

const SourceText *lister_locate(const SourceLister *lister, int number, int *line)
{
    MappedLine mapped = smap_line(lister->code->class_file->source_map, number);
    bool is_foreign = mapped.line == NO_LINE && mapped.file.length > 0;
    *line = is_foreign ? mapped.origin : mapped.line;
    const SourceText *source = lister->source;
    if (is_foreign)
        source = source->find_other ? source->find_other(source->finder, mapped.file) : NULL;
    return source && *line >= 1 && *line <= source_line_count(source) ? source : NULL;
}

// How many conditional jumps of its line come just before the one at `pc`.
static int rank_in_line(const SourceLister *lister, int pc)
{
    enum { LOOK_BACK = 200 };
    int rank = 0;
    int index = lister->code->index_at[pc];
    for (int i = index - 1; i >= 0 && i > index - LOOK_BACK; i--) {
        const Instruction *earlier = &lister->code->instructions[i];
        rank +=
            action_is_conditional(instruction_action(earlier)) &&
            debug_line_number(lister->debug, earlier->pc) == debug_line_number(lister->debug, pc);
    }
    return rank;
}

// That of the line's operand which has most names in common with the statement, or else has its
// place. A statement is true either way round, so a wrong guess costs only looks.
static Sense likely_sense(SourceLister *lister, const CodeLine *statement)
{
    int pc = statement->position;
    int line;
    const SourceText *source = lister_locate(lister, debug_line_number(lister->debug, pc), &line);
    if (!source)
        return SENSE_UNKNOWN;
    Text code = source_code_from(source, line);
    TextList operands = condition_operands(lister->arena, code, INTO_BODIES);
    int rank = rank_in_line(lister, pc);
    int best = -1;
    // A loop over an array or an iterator has no condition to read, and goes on while it has more.
    bool is_for_each = code_in_header(code, "for").length > 0 && rank == 0;
    Sense likely =
        is_for_each && lister->code->instructions[lister->code->index_at[pc]].operand > pc
            ? SENSE_INVERTED
            : SENSE_UNKNOWN;
    for (int i = 0; i < operands.count && !lister_is_full(lister); i++) {
        Sense sense = condition_sense(operands.items[i], lister->test_at[pc], false);
        Text written = source_text_at(source, operands.items[i]);
        int score = i == rank;
        for (int k = 0; k < statement->tokens.count && sense != SENSE_UNKNOWN; k++) {
            const Token *token = &statement->tokens.items[k];
            Text name = {statement->text.bytes + token->start, (size_t)token->length};
            score += 2 * code_has_word(written, name);
            lister->size += written.length;
        }
        if (sense != SENSE_UNKNOWN && score >= best) {
            likely = score > best || sense == likely ? sense : SENSE_UNKNOWN;
            best = score;
        }
    }
    return likely;
}

// javac copies a record's component for a test that its pattern does not need.
static bool is_idle_copy(const SourceLister *lister, int pc)
{
    int at = lister->code->index_at[pc];
    return is_total_pattern(lister->code, at + 2) &&
           !debug_variable_of(lister->debug, &lister->code->instructions[at]);
}

void lister_add_statement(SourceLister *lister, int block, const CodeLine *statement)
{
    CodeLine row = *statement;
    int pc = row.position;
    if (is_idle_copy(lister, pc))
        return;
    if (lister->test_at[pc] && statement->tokens.items[0].kind == TOKEN_KEYWORD) {
        Sense sense =
            action_at(lister, pc) == ACTION_SWITCH ? SENSE_SAME : likely_sense(lister, &row);
        // It reads better without its `!`, and a pattern that cannot fail as `true`.
        if (sense == SENSE_UNKNOWN && lister->test_at[pc]->kind == EXPRESSION_UNARY)
            sense = SENSE_INVERTED;
        if (lister->test_at[pc]->kind == EXPRESSION_NUMBER &&
            action_at(lister, pc) != ACTION_SWITCH)
            sense = lister->test_at[pc]->integer ? SENSE_SAME : SENSE_INVERTED;
        Statement turned = {.kind = STATEMENT_IF,
                            .position = pc,
                            .value = expression_negated(lister->arena, lister->test_at[pc])};
        Body body = {.variables = lister->body->variables, .blocks = &(Statements){&turned, 1, 1}};
        Listing printed;
        Error error;
        if (sense == SENSE_INVERTED && print_body(lister->arena, &body, 1, &printed, &error))
            row = printed.blocks[0].items[0];
        else
            sense = SENSE_SAME;
        Text test = row.text;
        text_take_until(&test, '(');
        lister_set_condition(lister, block, pc, (Text){test.bytes, test.length - (test.length > 0)},
                             sense);
    }
    row.line = NO_LINE;
    LIST_ADD(lister->arena, lister->blocks[block], row);
}

const CodeLine *lister_take_statement(SourceLister *lister, int block, int pc, int *next)
{
    const CodeLines *all = &lister->statements->blocks[block];
    lister->run_in[pc] = block;
    bool is_complete = *next < all->count && lister->run_in[all->items[*next].position] == block;
    return is_complete ? &all->items[(*next)++] : NULL;
}

static const Expression **find_tests(const SourceLister *lister)
{
    const Expression **test_at = ARENA_NEW(lister->arena, const Expression *, lister->code->length);
    for (int block = 0; block < lister->function->block_count; block++) {
        Statements statements = lister->body->blocks[block];
        for (int i = 0; i < statements.count; i++)
            if (statements.items[i].kind == STATEMENT_IF ||
                statements.items[i].kind == STATEMENT_SWITCH)
                test_at[statements.items[i].position] = statements.items[i].value;
    }
    return test_at;
}

// Without the φ that begin a block in SSA form, which no source has.
static const Listing *without_phis(Arena *arena, const Listing *statements, int block_count)
{
    CodeLines *blocks = ARENA_NEW(arena, CodeLines, block_count);
    for (int block = 0; block < block_count; block++) {
        CodeLines *lines = &blocks[block];
        *lines = statements->blocks[block];
        for (; lines->count > 0 && lines->items[0].position == NO_POSITION; lines->count--)
            lines->items++;
    }
    Listing *listing = ARENA_NEW(arena, Listing, 1);
    *listing = (Listing){.view = statements->view, .blocks = blocks};
    return listing;
}

bool jvm_list_source(Arena *arena, const Function *function, const Body *body,
                     const Listing *statements, const SourceText *source, Listing *listing,
                     Error *error)
{
    SourceLister lister = {.arena = arena,
                           .function = function,
                           .debug = jvm_debug(function),
                           .code = jvm_code(function),
                           .body = body,
                           .statements = without_phis(arena, statements, function->block_count),
                           .source = source,
                           .blocks = ARENA_NEW(arena, CodeLines, function->block_count),
                           .conditions = ARENA_NEW(arena, Condition, function->block_count),
                           .run_in = arena_ints(arena, jvm_code(function)->length, NO_NODE)};
    lister.test_at = find_tests(&lister);
    if (!list_fragments(&lister)) {
        if (source_line_count(lister.source) > HIGHEST_LINE_NUMBER)
            return FAIL(error, "the source has more lines than a class can number (%d)",
                        HIGHEST_LINE_NUMBER);
        list_lines(&lister);
    }
    buffer_free(&lister.scratch);
    if (lister_is_full(&lister))
        return FAIL(error, "its source lines would be too large");
    // A goto is shown only where the block would be empty without it.
    for (int block = 0; block < function->block_count; block++)
        if (lister.blocks[block].count == 0)
            for (int i = 0; i < lister.statements->blocks[block].count; i++)
                lister_add_statement(&lister, block, &lister.statements->blocks[block].items[i]);
    buffer_free(&lister.scratch);
    *listing = (Listing){VIEW_SOURCE, lister.blocks, lister.conditions, body->case_names};
    return true;
}
