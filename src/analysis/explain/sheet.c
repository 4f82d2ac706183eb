#include "analysis/explain/sheet.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/escape.h"
#include "base/unicode.h"

enum { SHEET_COLUMNS = 100, TABLE_INDENT = 2, GUTTER = 2, MOST_COLUMNS = 8 };

void sheet_free(Sheet *sheet)
{
    buffer_free(&sheet->text);
    buffer_free(&sheet->gathered);
}

static bool has_room(Sheet *sheet)
{
    if (sheet->text.length + sheet->table_size + sheet->gathered.length > MOST_SHEET_BYTES)
        sheet->is_full = true;
    return !sheet->is_full;
}

void say(Sheet *sheet, const char *format, ...)
{
    if (!has_room(sheet))
        return;
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    buffer_reserve(&sheet->gathered, length);
    va_start(arguments, format);
    vsnprintf(sheet->gathered.bytes + sheet->gathered.length, length + 1, format, arguments);
    va_end(arguments);
    sheet->gathered.length += length;
}

void say_visible(Sheet *sheet, Text text)
{
    if (has_room(sheet))
        buffer_add_visible(&sheet->gathered, text);
}

static void say_member(Sheet *sheet, const char *name, bool is_first)
{
    buffer_add(&sheet->gathered, is_first ? "" : ", ");
    buffer_add(&sheet->gathered, name);
}

void say_names(Sheet *sheet, Names names, Nodes nodes)
{
    for (int i = 0; i < nodes.count && has_room(sheet); i++)
        say_member(sheet, names[nodes.items[i]], i == 0);
}

void say_list(Sheet *sheet, Names names, Nodes nodes)
{
    say(sheet, nodes.count > 0 ? "(" : "∅");
    say_names(sheet, names, nodes);
    if (nodes.count > 0)
        say(sheet, ")");
}

void say_set(Sheet *sheet, Names names, BitSet set)
{
    int first = bitset_next(set, 0);
    say(sheet, first >= 0 ? "{" : "∅");
    for (int i = first; i >= 0 && has_room(sheet); i = bitset_next(set, i + 1))
        say_member(sheet, names[i], i == first);
    if (first >= 0)
        say(sheet, "}");
}

// Takes what fits in `width` columns off `rest`, up to a newline or the last space if there is one.
static Text take_line(Text *rest, int width)
{
    Text whole = *rest;
    size_t last_space = 0;
    for (int columns = 0; rest->length > 0;) {
        size_t at = whole.length - rest->length;
        int32_t character = utf8_take(rest);
        if (character == '\n')
            return text_slice(whole, 0, at);
        if (character == ' ' && at > 0 && whole.bytes[at - 1] != ' ')
            last_space = at;
        columns += character_columns(character);
        if (columns > width && at > 0) {
            size_t end = last_space > 0 ? last_space : at;
            *rest = text_trim(text_slice(whole, end, whole.length));
            return text_slice(whole, 0, end);
        }
    }
    return whole;
}

static void end_line(Buffer *text)
{
    while (text->length > 0 && text->bytes[text->length - 1] == ' ')
        text->length--;
    buffer_add_char(text, '\n');
}

// Returns the width of the widest line.
static int write_gathered(Sheet *sheet)
{
    int widest = 0;
    for (Text rest = buffer_text(&sheet->gathered); rest.length > 0 && !sheet->is_full;) {
        Text line = take_line(&rest, SHEET_COLUMNS);
        buffer_add_text(&sheet->text, line);
        end_line(&sheet->text);
        if (text_columns(line) > widest)
            widest = text_columns(line);
    }
    sheet->gathered.length = 0;
    return widest;
}

static void write_underlined(Sheet *sheet, char line)
{
    int width = write_gathered(sheet);
    buffer_add_repeated(&sheet->text, line, width);
    buffer_add(&sheet->text, "\n\n");
}

void end_title(Sheet *sheet)
{
    write_underlined(sheet, '=');
}

void end_heading(Sheet *sheet)
{
    Text heading = buffer_take(&sheet->gathered, sheet->arena);
    say(sheet, "%d. %s", ++sheet->section, heading.bytes);
    write_underlined(sheet, '-');
}

void end_paragraph(Sheet *sheet)
{
    if (write_gathered(sheet) > 0)
        buffer_add_char(&sheet->text, '\n');
}

void end_cell(Sheet *sheet)
{
    if (!has_room(sheet))
        return;
    sheet->table_size += sheet->gathered.length + GUTTER;
    LIST_ADD(sheet->arena, sheet->cells, buffer_take(&sheet->gathered, sheet->arena));
}

void list_cell(Sheet *sheet, Names names, Nodes nodes)
{
    say_list(sheet, names, nodes);
    end_cell(sheet);
}

void set_cell(Sheet *sheet, Names names, BitSet set)
{
    say_set(sheet, names, set);
    end_cell(sheet);
}

void begin_table(Sheet *sheet, const char *titles)
{
    sheet->cells.count = 0;
    for (Text rest = text_from(titles); rest.length > 0;)
        LIST_ADD(sheet->arena, sheet->cells, text_take_until(&rest, '|'));
    sheet->column_count = sheet->cells.count;
}

void skip_row(Sheet *sheet)
{
    for (int column = 0; column < sheet->column_count; column++)
        end_cell(sheet);
}

// Each column is as wide as its cells, but the widest give way until the table fits.
static void choose_widths(const Sheet *sheet, int *widths)
{
    int total = TABLE_INDENT + (sheet->column_count - 1) * GUTTER;
    for (int i = 0; i < sheet->cells.count; i++) {
        int *width = &widths[i % sheet->column_count];
        for (Text rest = sheet->cells.items[i]; rest.length > 0;) {
            int needed = text_columns(take_line(&rest, SHEET_COLUMNS));
            total += needed > *width ? needed - *width : 0;
            *width = needed > *width ? needed : *width;
        }
    }
    for (; total > SHEET_COLUMNS; total--) {
        int widest = 0;
        for (int column = 1; column < sheet->column_count; column++)
            if (widths[column] > widths[widest])
                widest = column;
        widths[widest]--;
    }
}

// Uses the cells up.
static void write_row(Sheet *sheet, Text *cells, const int *widths)
{
    for (bool goes_on = true; goes_on && has_room(sheet);) {
        goes_on = false;
        buffer_add_repeated(&sheet->text, ' ', TABLE_INDENT);
        for (int column = 0; column < sheet->column_count; column++) {
            Text line = take_line(&cells[column], widths[column]);
            buffer_add_text(&sheet->text, line);
            buffer_add_repeated(&sheet->text, ' ', widths[column] - text_columns(line) + GUTTER);
            goes_on = goes_on || cells[column].length > 0;
        }
        end_line(&sheet->text);
    }
}

static void write_rule(Sheet *sheet, const int *widths)
{
    for (int column = 0; column < sheet->column_count; column++) {
        buffer_add_repeated(&sheet->text, ' ', column == 0 ? TABLE_INDENT : GUTTER);
        buffer_add_repeated(&sheet->text, '-', widths[column]);
    }
    end_line(&sheet->text);
}

void end_table(Sheet *sheet)
{
    sheet->table_size = 0;
    if (sheet->is_full || sheet->cells.count == sheet->column_count)
        return;
    int widths[MOST_COLUMNS] = {0};
    choose_widths(sheet, widths);
    for (int first = 0; first < sheet->cells.count; first += sheet->column_count) {
        write_row(sheet, sheet->cells.items + first, widths);
        if (first == 0)
            write_rule(sheet, widths);
    }
    end_line(&sheet->text);
}
