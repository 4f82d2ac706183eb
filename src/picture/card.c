// A block's box: a heading with its name, roles and source lines, then its code.
#include <stdlib.h>

#include "base/english.h"
#include "base/escape.h"
#include "base/unicode.h"
#include "classfile/spelling.h"
#include "picture/measure.h"
#include "picture/stage.h"

// In columns. A heading or a note may widen a box up to NARROWEST_WRAP.
enum { WIDEST_CODE = 64, NARROWEST_WRAP = 40, HANGING_INDENT = 4, DEEPEST_INDENT = 24 };
enum { MOST_CAUGHT_TYPES = 6 };

static Text blanks(size_t count)
{
    static const char spaces[] = "                                                                ";
    return (Text){spaces, count < sizeof spaces ? count : sizeof spaces - 1};
}

static Text indented(Stage *stage, size_t indent, Text text)
{
    buffer_add_text(&stage->text, blanks(indent));
    buffer_add_text(&stage->text, text);
    return buffer_take(&stage->text, stage->arena);
}

static size_t indent_of(Text text)
{
    size_t indent = 0;
    while (indent < text.length && indent < DEEPEST_INDENT && text.bytes[indent] == ' ')
        indent++;
    return indent;
}

void rows_add_wrapped(Stage *stage, Rows *rows, Row row, int columns, size_t hanging)
{
    Text rest = row.text;
    size_t indent = (size_t)text_columns(row.lead) + hanging;
    row.text = take_line(&rest, columns);
    LIST_ADD(stage->arena, *rows, row);
    while (rest.length > 0) {
        Text line = take_line(&rest, columns - (int)hanging);
        LIST_ADD(stage->arena, *rows,
                 (Row){.text = indented(stage, indent, line), .emphasis = row.emphasis});
    }
}

static int digit_count(int number)
{
    int count = 1;
    for (; number >= 10; number /= 10)
        count++;
    return count;
}

static Text pc_column(Stage *stage, int pc, int digits)
{
    buffer_add_repeated(&stage->text, ' ', digits - digit_count(pc));
    buffer_add_int(&stage->text, pc);
    buffer_add(&stage->text, "  ");
    return buffer_take(&stage->text, stage->arena);
}

// Zero where no pc is shown.
static int pc_digits(const Stage *stage, CodeLines lines)
{
    int highest = NO_PC;
    for (int i = 0; i < lines.count; i++)
        highest = lines.items[i].pc > highest ? lines.items[i].pc : highest;
    bool shown = stage->subject->listing.view == VIEW_BYTECODE && highest != NO_PC;
    return shown ? digit_count(highest) : 0;
}

static Emphasis emphasis_of(Stage *stage, const CodeLine *line)
{
    if (notes_strike(stage, line->store_pc))
        return STRUCK;
    return stage->subject->listing.view == VIEW_SOURCE && line->line == NO_LINE ? ITALIC : PLAIN;
}

static void add_code(Stage *stage, int block, Rows *rows)
{
    if (!stage->subject->listing.blocks)
        return;
    CodeLines lines = stage->subject->listing.blocks[block];
    int digits = pc_digits(stage, lines);
    for (int i = 0; i < lines.count; i++) {
        const CodeLine *line = &lines.items[i];
        Row row = {.text = text_visible(stage->arena, line->text),
                   .emphasis = emphasis_of(stage, line)};
        if (digits > 0 && line->pc != NO_PC)
            row.lead = pc_column(stage, line->pc, digits);

        rows_add_wrapped(stage, rows, row, WIDEST_CODE, indent_of(row.text) + HANGING_INDENT);
    }
}

static void add_loop_header(Stage *stage, int block, TextList *phrases)
{
    const Loop *loop = loop_headed_by(&stage->analysis->loops, block);
    LIST_ADD(stage->arena, *phrases, TEXT("loop header"));
    if (loop->irreducible)
        LIST_ADD(stage->arena, *phrases, TEXT("irreducible"));
    LIST_ADD(
        stage->arena, *phrases,
        text_format(stage->arena, "%d back edge%s", loop->back_edges, plural(loop->back_edges)));
}

static Text catch_phrase(Stage *stage, TextList types)
{
    buffer_add(&stage->text, "catch ");
    for (int i = 0; i < types.count && i < MOST_CAUGHT_TYPES; i++) {
        buffer_add(&stage->text, i > 0 ? " | " : "");
        if (types.items[i].length > 0)
            spell_class(&stage->text, types.items[i], LONGEST_IN_PICTURE);
        else
            buffer_add(&stage->text, "any");
    }
    stage_add_rest(stage, types.count - MOST_CAUGHT_TYPES);
    return stage_take(stage);
}

static Text numbers_phrase(Stage *stage, const char *noun, Nodes numbers)
{
    buffer_add(&stage->text, noun);
    buffer_add(&stage->text, numbers.count > 1 ? "s " : " ");
    stage_add_runs(stage, numbers, "–");
    return stage_take(stage);
}

static int compare_ints(const void *a, const void *b)
{
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

// Unique and ascending.
static Nodes source_lines(const Stage *stage, const Block *block)
{
    IntList lines = {0};
    for (int i = 0; i < block->instruction_count; i++) {
        int line = debug_line(&stage->subject->debug, block->instructions[i].pc);
        if (line != NO_LINE && (lines.count == 0 || lines.items[lines.count - 1] != line))
            LIST_ADD(stage->arena, lines, line);
    }
    if (lines.count > 1)
        qsort(lines.items, (size_t)lines.count, sizeof(int), compare_ints);
    int count = 0;
    for (int i = 0; i < lines.count; i++)
        if (count == 0 || lines.items[count - 1] != lines.items[i])
            lines.items[count++] = lines.items[i];
    return (Nodes){lines.items, count};
}

static TextList heading_phrases(Stage *stage, int block)
{
    TextList phrases = {0};
    unsigned marks = stage->marks[block];
    if (marks & MARK_UNREACHABLE)
        LIST_ADD(stage->arena, phrases, TEXT("unreachable"));
    if (marks & MARK_ENTRY)
        LIST_ADD(stage->arena, phrases, TEXT("entry"));
    if (marks & MARK_CATCH)
        LIST_ADD(stage->arena, phrases, catch_phrase(stage, stage->flow->blocks[block].caught));
    if (marks & MARK_LOOP)
        add_loop_header(stage, block, &phrases);
    if (marks & MARK_SIDE_ENTRY)
        LIST_ADD(stage->arena, phrases, TEXT("side entry of a loop"));
    if (marks & MARK_TRY)
        LIST_ADD(stage->arena, phrases, TEXT("try"));
    if (marks & MARK_EXIT)
        LIST_ADD(stage->arena, phrases, TEXT("exit"));
    Nodes lines = source_lines(stage, &stage->flow->blocks[block]);
    if (lines.count > 0)
        LIST_ADD(stage->arena, phrases, numbers_phrase(stage, "line", lines));
    if (marks & MARK_PATH)
        LIST_ADD(stage->arena, phrases,
                 numbers_phrase(stage, "step", digraph_targets(&stage->steps, block)));
    return phrases;
}

// Joins phrases, from `*next` on, as long as they fit.
static Text take_phrases(Stage *stage, TextList phrases, int *next, int columns)
{
    for (int used = 0; *next < phrases.count; ++*next) {
        Text phrase = phrases.items[*next];
        bool first = used == 0;
        used += text_columns(phrase) + (first ? 0 : text_columns(TEXT(" · ")));
        if (used > columns && !first)
            break;
        buffer_add(&stage->text, first ? "  " : " · ");
        buffer_add_text(&stage->text, phrase);
    }
    return buffer_take(&stage->text, stage->arena);
}

static void add_heading(Stage *stage, int block, int columns, Rows *rows)
{
    TextList phrases = heading_phrases(stage, block);
    stage_add_name(stage, block);
    Text name = stage_take(stage);
    int name_columns = text_columns(name);
    int next = 0;
    do {
        Row row = {name, take_phrases(stage, phrases, &next, columns - name_columns - 2), PLAIN};
        if (rows->count > 0)
            row = (Row){.text = indented(stage, (size_t)name_columns, row.text)};
        rows_add_wrapped(stage, rows, row, WIDEST_CODE, indent_of(row.text));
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

const Card *card_of(Stage *stage, int block, bool has_ports)
{
    Card *card = ARENA_NEW(stage->arena, Card, 1);
    card->has_ports = has_ports;
    add_code(stage, block, &card->parts[PART_CODE]);
    int columns = wrapping_columns(card->parts[PART_CODE]);
    add_heading(stage, block, columns, &card->parts[PART_HEADING]);
    if (!(stage->marks[block] & MARK_UNREACHABLE))
        notes_add(stage, block, columns, card);
    return card;
}
