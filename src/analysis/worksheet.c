#include "analysis/worksheet.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/escape.h"
#include "base/unicode.h"

enum { SHEET_COLUMNS = 100, TABLE_INDENT = 2, GUTTER = 2, MOST_COLUMNS = 8 };

void worksheet_free(Worksheet *worksheet)
{
    buffer_free(&worksheet->text);
    buffer_free(&worksheet->gathered);
}

static bool has_room(Worksheet *worksheet)
{
    if (worksheet->text.length + worksheet->table_size + worksheet->gathered.length >
        MOST_WORKSHEET_BYTES)
        worksheet->is_full = true;
    return !worksheet->is_full;
}

void say(Worksheet *worksheet, const char *format, ...)
{
    if (!has_room(worksheet))
        return;
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    buffer_reserve(&worksheet->gathered, length);
    va_start(arguments, format);
    vsnprintf(worksheet->gathered.bytes + worksheet->gathered.length, length + 1, format,
              arguments);
    va_end(arguments);
    worksheet->gathered.length += length;
}

void say_visible(Worksheet *worksheet, Text text)
{
    if (has_room(worksheet))
        buffer_add_visible(&worksheet->gathered, text);
}

static void say_member(Worksheet *worksheet, const char *name, bool is_first)
{
    buffer_add(&worksheet->gathered, is_first ? "" : ", ");
    buffer_add(&worksheet->gathered, name);
}

void say_names(Worksheet *worksheet, Labels names, Nodes nodes)
{
    for (int i = 0; i < nodes.count && has_room(worksheet); i++)
        say_member(worksheet, names[nodes.items[i]], i == 0);
}

void say_list(Worksheet *worksheet, Labels names, Nodes nodes)
{
    say(worksheet, nodes.count > 0 ? "(" : "∅");
    say_names(worksheet, names, nodes);
    if (nodes.count > 0)
        say(worksheet, ")");
}

void say_set(Worksheet *worksheet, Labels names, BitSet set)
{
    int first = bitset_next(set, 0);
    say(worksheet, first >= 0 ? "{" : "∅");
    for (int i = first; i >= 0 && has_room(worksheet); i = bitset_next(set, i + 1))
        say_member(worksheet, names[i], i == first);
    if (first >= 0)
        say(worksheet, "}");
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
static int write_gathered(Worksheet *worksheet)
{
    int widest = 0;
    for (Text rest = buffer_text(&worksheet->gathered); rest.length > 0 && !worksheet->is_full;) {
        Text line = take_line(&rest, SHEET_COLUMNS);
        buffer_add_text(&worksheet->text, line);
        end_line(&worksheet->text);
        if (text_columns(line) > widest)
            widest = text_columns(line);
    }
    worksheet->gathered.length = 0;
    return widest;
}

static void write_underlined(Worksheet *worksheet, char line)
{
    int width = write_gathered(worksheet);
    buffer_add_repeated(&worksheet->text, line, width);
    buffer_add(&worksheet->text, "\n\n");
}

void end_title(Worksheet *worksheet)
{
    write_underlined(worksheet, '=');
}

void end_heading(Worksheet *worksheet)
{
    Text heading = buffer_take(&worksheet->gathered, worksheet->arena);
    say(worksheet, "%d. %s", ++worksheet->section, heading.bytes);
    write_underlined(worksheet, '-');
}

void end_paragraph(Worksheet *worksheet)
{
    if (write_gathered(worksheet) > 0)
        buffer_add_char(&worksheet->text, '\n');
}

void end_cell(Worksheet *worksheet)
{
    if (!has_room(worksheet))
        return;
    worksheet->table_size += worksheet->gathered.length + GUTTER;
    LIST_ADD(worksheet->arena, worksheet->cells,
             buffer_take(&worksheet->gathered, worksheet->arena));
}

void list_cell(Worksheet *worksheet, Labels names, Nodes nodes)
{
    say_list(worksheet, names, nodes);
    end_cell(worksheet);
}

void set_cell(Worksheet *worksheet, Labels names, BitSet set)
{
    say_set(worksheet, names, set);
    end_cell(worksheet);
}

void begin_table(Worksheet *worksheet, const char *titles)
{
    worksheet->cells.count = 0;
    for (Text rest = text_from(titles); rest.length > 0;)
        LIST_ADD(worksheet->arena, worksheet->cells, text_take_until(&rest, '|'));
    worksheet->column_count = worksheet->cells.count;
}

void skip_row(Worksheet *worksheet)
{
    for (int column = 0; column < worksheet->column_count; column++)
        end_cell(worksheet);
}

// Each column is as wide as its cells, but the widest give way until the table fits.
static void choose_widths(const Worksheet *worksheet, int *widths)
{
    int total = TABLE_INDENT + (worksheet->column_count - 1) * GUTTER;
    for (int i = 0; i < worksheet->cells.count; i++) {
        int *width = &widths[i % worksheet->column_count];
        for (Text rest = worksheet->cells.items[i]; rest.length > 0;) {
            int needed = text_columns(take_line(&rest, SHEET_COLUMNS));
            total += needed > *width ? needed - *width : 0;
            *width = needed > *width ? needed : *width;
        }
    }
    for (; total > SHEET_COLUMNS; total--) {
        int widest = 0;
        for (int column = 1; column < worksheet->column_count; column++)
            if (widths[column] > widths[widest])
                widest = column;
        widths[widest]--;
    }
}

// Uses the cells up.
static void write_row(Worksheet *worksheet, Text *cells, const int *widths)
{
    for (bool goes_on = true; goes_on && has_room(worksheet);) {
        goes_on = false;
        buffer_add_repeated(&worksheet->text, ' ', TABLE_INDENT);
        for (int column = 0; column < worksheet->column_count; column++) {
            Text line = take_line(&cells[column], widths[column]);
            buffer_add_text(&worksheet->text, line);
            buffer_add_repeated(&worksheet->text, ' ',
                                widths[column] - text_columns(line) + GUTTER);
            goes_on = goes_on || cells[column].length > 0;
        }
        end_line(&worksheet->text);
    }
}

static void write_rule(Worksheet *worksheet, const int *widths)
{
    for (int column = 0; column < worksheet->column_count; column++) {
        buffer_add_repeated(&worksheet->text, ' ', column == 0 ? TABLE_INDENT : GUTTER);
        buffer_add_repeated(&worksheet->text, '-', widths[column]);
    }
    end_line(&worksheet->text);
}

void end_table(Worksheet *worksheet)
{
    worksheet->table_size = 0;
    if (worksheet->is_full || worksheet->cells.count == worksheet->column_count)
        return;
    int widths[MOST_COLUMNS] = {0};
    choose_widths(worksheet, widths);
    for (int first = 0; first < worksheet->cells.count; first += worksheet->column_count) {
        write_row(worksheet, worksheet->cells.items + first, widths);
        if (first == 0)
            write_rule(worksheet, widths);
    }
    end_line(&worksheet->text);
}
