// A block's box: a heading with its name, roles and source lines, then its code.

#include "base/english.h"
#include "base/escape.h"
#include "base/unicode.h"
#include "picture/composer.h"
#include "picture/look.h"

// In columns. A heading may widen a box up to NARROWEST_WRAP.
enum {
    WIDEST_CODE = 64,
    WIDEST_NOTE = 76,
    NARROWEST_WRAP = 40,
    HANGING_INDENT = 4,
    DEEPEST_INDENT = 24
};
enum { MOST_CAUGHT_TYPES = 6 };

static Text blanks(size_t count)
{
    static const char spaces[] = "                                                                ";
    return (Text){spaces, count < sizeof spaces ? count : sizeof spaces - 1};
}

static Text indented(Composer *composer, size_t indent, Text text)
{
    buffer_add_text(&composer->text, blanks(indent));
    buffer_add_text(&composer->text, text);
    return buffer_take(&composer->text, composer->arena);
}

static size_t indent_of(Text text)
{
    size_t indent = 0;
    while (indent < text.length && indent < DEEPEST_INDENT && text.bytes[indent] == ' ')
        indent++;
    return indent;
}

void rows_add_wrapped(Composer *composer, Rows *rows, Row row, int columns, size_t hanging)
{
    Text rest = row.text;
    size_t indent = (size_t)text_columns(row.lead) + hanging;
    row.text = take_line(&rest, columns);
    LIST_ADD(composer->arena, *rows, row);
    while (rest.length > 0) {
        Text line = take_line(&rest, columns - (int)hanging);
        LIST_ADD(composer->arena, *rows,
                 (Row){.text = indented(composer, indent, line),
                       .emphasis = row.emphasis,
                       .code = row.code});
    }
}

static int digit_count(int number)
{
    int count = 1;
    for (; number >= 10; number /= 10)
        count++;
    return count;
}

static Text pc_column(Composer *composer, int pc, int digits)
{
    buffer_add_repeated(&composer->text, ' ', digits - digit_count(pc));
    buffer_add_int(&composer->text, pc);
    buffer_add(&composer->text, "  ");
    return buffer_take(&composer->text, composer->arena);
}

// Zero where no pc is shown.
static int pc_digits(const Composer *composer, CodeLines lines)
{
    int highest = NO_POSITION;
    for (int i = 0; i < lines.count; i++)
        highest = lines.items[i].position > highest ? lines.items[i].position : highest;
    bool shown = composer->subject->listing.view == VIEW_BYTECODE && highest != NO_POSITION;
    return shown ? digit_count(highest) : 0;
}

static Emphasis emphasis_of(Composer *composer, const CodeLine *line, Nodes struck, bool *listed)
{
    int place = nodes_find(struck, line->store);
    if (place >= 0) {
        composer->has_struck = listed[place] = true;
        return STRUCK;
    }
    return composer->subject->listing.view == VIEW_SOURCE && line->line == NO_LINE ? ITALIC : PLAIN;
}

// A statement of our own printing, of which the block's arrow says as much.
static bool ends_in_bare_goto(const Composer *composer, int block, CodeLines lines)
{
    if (composer->function->blocks[block].ending != ENDS_IN_GOTO || lines.count == 0)
        return false;
    const CodeLine *last = &lines.items[lines.count - 1];
    return last->tokens.count > 0 && text_starts_with(last->text, TEXT("goto "));
}

static void add_code(Composer *composer, int block, Nodes struck, bool *listed, Rows *rows)
{
    if (!composer->subject->listing.blocks)
        return;
    CodeLines lines = composer->subject->listing.blocks[block];
    lines.count -= ends_in_bare_goto(composer, block, lines);
    int digits = pc_digits(composer, lines);
    for (int i = 0; i < lines.count; i++) {
        const CodeLine *line = &lines.items[i];
        Row row = {.text = text_visible(composer->arena, line->text),
                   .emphasis = emphasis_of(composer, line, struck, listed),
                   .code = line};
        if (digits > 0 && line->position != NO_POSITION)
            row.lead = pc_column(composer, line->position, digits);

        rows_add_wrapped(composer, rows, row, WIDEST_CODE, indent_of(row.text) + HANGING_INDENT);
    }
}

static void add_loop_header(Composer *composer, int block, TextList *phrases)
{
    const Loop *loop = loop_headed_by(&composer->analysis->loops, block);
    LIST_ADD(composer->arena, *phrases, TEXT("loop header"));
    if (loop->irreducible)
        LIST_ADD(composer->arena, *phrases, TEXT("irreducible"));
    LIST_ADD(
        composer->arena, *phrases,
        text_format(composer->arena, "%d back edge%s", loop->back_edges, plural(loop->back_edges)));
}

Text catch_phrase(Composer *composer, int block)
{
    TextList types = composer->function->blocks[block].caught;
    buffer_add(&composer->text, "catch ");
    for (int i = 0; i < types.count && i < MOST_CAUGHT_TYPES; i++) {
        buffer_add(&composer->text, i > 0 ? " | " : "");
        function_spell_exception(&composer->text, composer->function, types.items[i],
                                 LONGEST_IN_PICTURE);
    }
    composer_add_rest(composer, types.count - MOST_CAUGHT_TYPES);
    return composer_take(composer);
}

static Text numbers_phrase(Composer *composer, const char *noun, Nodes numbers)
{
    buffer_add(&composer->text, noun);
    buffer_add(&composer->text, numbers.count > 1 ? "s " : " ");
    composer_add_runs(composer, numbers, NULL, "–");
    return composer_take(composer);
}

static Nodes source_lines(const Composer *composer, int block)
{
    const Language *language = function_language(composer->function);
    IntList lines = {0};
    if (language->list_source) // else the block shows those very lines
        language->add_lines(composer->arena, composer->function, block, &lines);
    return nodes_sorted(lines);
}

// `inlined from Maps.kt:12–14`, for each of the first few files.
static void add_inlined_phrases(Composer *composer, int block, TextList *phrases)
{
    enum { MOST_FILES = 3 };
    const Language *language = function_language(composer->function);
    Inlinings rest = {0};
    if (language->add_inlinings)
        language->add_inlinings(composer->arena, composer->function, block, &rest);
    for (int files = 0; rest.count > 0 && files < MOST_FILES; files++) {
        Text file = rest.items[0].file;
        IntList lines = {0};
        int kept = 0;
        for (int i = 0; i < rest.count; i++) {
            if (text_equal(rest.items[i].file, file))
                LIST_ADD(composer->arena, lines, rest.items[i].line);
            else
                rest.items[kept++] = rest.items[i];
        }
        rest.count = kept;
        buffer_add(&composer->text, files == 0 ? "inlined from " : "");
        buffer_add_cut(&composer->text, text_after_last(file, '/'), LONGEST_IN_PICTURE);
        buffer_add_char(&composer->text, ':');
        composer_add_runs(composer, nodes_sorted(lines), NULL, "–");
        buffer_add(&composer->text, files + 1 == MOST_FILES && kept > 0 ? " …" : "");
        LIST_ADD(composer->arena, *phrases, composer_take(composer));
    }
}

static TextList heading_phrases(Composer *composer, int block)
{
    TextList phrases = {0};
    unsigned marks = composer->marks[block];
    buffer_add_cut(&composer->text, composer->function->blocks[block].label, LONGEST_IN_PICTURE);
    Text label = composer_take(composer);
    if (label.length > 0)
        LIST_ADD(composer->arena, phrases, label);
    if (marks & MARK_UNREACHABLE)
        LIST_ADD(composer->arena, phrases, TEXT("unreachable"));
    if (marks & MARK_ENTRY)
        LIST_ADD(composer->arena, phrases, TEXT("entry"));
    if (block_is_catch(&composer->function->blocks[block]))
        LIST_ADD(composer->arena, phrases, catch_phrase(composer, block));
    if (marks & MARK_LOOP)
        add_loop_header(composer, block, &phrases);
    if (marks & MARK_SIDE_ENTRY)
        LIST_ADD(composer->arena, phrases, TEXT("side entry of a loop"));
    if (marks & MARK_TRY)
        LIST_ADD(composer->arena, phrases, TEXT("try"));
    if (marks & MARK_THROW)
        LIST_ADD(composer->arena, phrases, TEXT("throw"));
    if (marks & MARK_EXIT)
        LIST_ADD(composer->arena, phrases, TEXT("exit"));
    Nodes lines = source_lines(composer, block);
    if (lines.count > 0)
        LIST_ADD(composer->arena, phrases, numbers_phrase(composer, "line", lines));
    add_inlined_phrases(composer, block, &phrases);
    if (marks & MARK_PATH)
        LIST_ADD(composer->arena, phrases,
                 numbers_phrase(composer, "step", digraph_targets(&composer->steps, block)));
    return phrases;
}

// Joins phrases, from `*next` on, as long as they fit.
static Text take_phrases(Composer *composer, TextList phrases, int *next, int columns)
{
    for (int used = 0; *next < phrases.count; ++*next) {
        Text phrase = phrases.items[*next];
        bool first = used == 0;
        used += text_columns(phrase) + (first ? 0 : text_columns(TEXT(" · ")));
        if (used > columns && !first)
            break;
        buffer_add(&composer->text, first ? "  " : " · ");
        buffer_add_text(&composer->text, phrase);
    }
    return buffer_take(&composer->text, composer->arena);
}

// As many small characters as take the room of these columns of code.
static int small_columns(int columns)
{
    return (int)(columns * text_width(TEXT("x"), FONT_CODE) / text_width(TEXT("x"), FONT_NOTE));
}

static void add_heading(Composer *composer, int block, int columns, Rows *rows)
{
    TextList phrases = heading_phrases(composer, block);
    composer_add_name(composer, block);
    Text name = composer_take(composer);
    int name_columns = text_columns(name);
    int next = 0;
    do {
        Row row = {name, take_phrases(composer, phrases, &next, columns - name_columns - 2),
                   .emphasis = PLAIN};
        if (rows->count > 0)
            row = (Row){.text = indented(composer, (size_t)name_columns, row.text)};
        rows_add_wrapped(composer, rows, row, small_columns(WIDEST_CODE), indent_of(row.text));
    } while (next < phrases.count);
}

static int wrapping_columns(Rows code)
{
    size_t columns = NARROWEST_WRAP;
    for (int i = 0; i < code.count; i++) {
        size_t length = code.items[i].lead.length + code.items[i].text.length;
        columns = length > columns ? length : columns;
    }
    return columns < WIDEST_CODE ? (int)columns : WIDEST_CODE;
}

const Card *card_of(Composer *composer, int block, bool has_ports)
{
    Card *card = ARENA_NEW(composer->arena, Card, 1);
    card->has_ports = has_ports;
    Nodes struck = notes_struck_stores(composer, block);
    bool *listed = ARENA_NEW(composer->arena, bool, struck.count);
    add_code(composer, block, struck, listed, &card->parts[PART_CODE]);
    int columns = small_columns(wrapping_columns(card->parts[PART_CODE]));
    add_heading(composer, block, columns, &card->parts[PART_HEADING]);
    if (!(composer->marks[block] & MARK_UNREACHABLE))
        notes_add(composer, block, WIDEST_NOTE, struck, listed, card);
    return card;
}
