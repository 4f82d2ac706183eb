// The worksheet that a worked solution is written on: headings, paragraphs and tables, wrapped to
// 100 columns. Text is gathered with the `say` functions, and then ended as a paragraph or as a
// cell.
#ifndef JCFG_ANALYSIS_WORKSHEET_H
#define JCFG_ANALYSIS_WORKSHEET_H

#include "base/bitset.h"
#include "base/buffer.h"
#include "graph/digraph.h"

// Dominator sets, among others, grow with the square of the graph.
enum { MOST_WORKSHEET_BYTES = 16 << 20 };

// Set `arena` and leave the rest zero; worksheet_free ends it.
typedef struct {
    Arena *arena;
    Buffer text;
    Buffer gathered;
    TextList cells; // of the table under way, row by row
    int column_count;
    size_t table_size;
    int section;
    bool is_full; // it passed the limit and takes no more, so a long loop should stop
} Worksheet;

void worksheet_free(Worksheet *worksheet);

// For text of our own, and names that are already visible. A newline starts a new line.
void say(Worksheet *worksheet, const char *format, ...) CHECKED_FORMAT(2);
// For text from a file.
void say_visible(Worksheet *worksheet, Text text);

// What to call each number of a kind: blocks, variables, definitions. The strings are visible.
typedef const char *const *Labels;

// `a, b, c`.
void say_names(Worksheet *worksheet, Labels names, Nodes nodes);
// `(a, b, c)`, as Allen writes a list, or `∅`.
void say_list(Worksheet *worksheet, Labels names, Nodes nodes);
// `{a, b, c}` or `∅`.
void say_set(Worksheet *worksheet, Labels names, BitSet set);

void end_title(Worksheet *worksheet);
void end_heading(Worksheet *worksheet);
void end_paragraph(Worksheet *worksheet);
void end_cell(Worksheet *worksheet);

// The columns' titles are parted by `|`.
void begin_table(Worksheet *worksheet, const char *titles);
void skip_row(Worksheet *worksheet);
// A table without rows is left out.
void end_table(Worksheet *worksheet);

// Each gathers and ends in one call.
#define HEADING(worksheet, ...) (say(worksheet, __VA_ARGS__), end_heading(worksheet))
#define PARAGRAPH(worksheet, ...) (say(worksheet, __VA_ARGS__), end_paragraph(worksheet))
#define CELL(worksheet, ...) (say(worksheet, __VA_ARGS__), end_cell(worksheet))
void list_cell(Worksheet *worksheet, Labels names, Nodes nodes);
void set_cell(Worksheet *worksheet, Labels names, BitSet set);

#endif
