// The sheet that a worked solution is written on: headings, paragraphs and tables, wrapped to 100
// columns. Text is gathered with the `say` functions, and then ended as a paragraph or as a cell.
#ifndef JCFG_ANALYSIS_EXPLAIN_SHEET_H
#define JCFG_ANALYSIS_EXPLAIN_SHEET_H

#include "base/bitset.h"
#include "base/buffer.h"
#include "graph/digraph.h"

// Dominator sets, among others, grow with the square of the graph.
enum { MOST_SHEET_BYTES = 16 << 20 };

// Set `arena` and leave the rest zero; sheet_free ends it.
typedef struct {
    Arena *arena;
    Buffer text;
    Buffer gathered;
    TextList cells; // of the table under way, row by row
    int column_count;
    size_t table_size;
    int section;
    bool is_full; // it passed the limit and takes no more, so a long loop should stop
} Sheet;

void sheet_free(Sheet *sheet);

// For text of our own, and names that are already visible. A newline starts a new line.
void say(Sheet *sheet, const char *format, ...) CHECKED_FORMAT(2);
// For text from a file.
void say_visible(Sheet *sheet, Text text);

// What to call each number of a kind: blocks, variables, definitions. The strings are visible.
typedef const char *const *Names;

// `a, b, c`.
void say_names(Sheet *sheet, Names names, Nodes nodes);
// `(a, b, c)`, as Allen writes a list, or `∅`.
void say_list(Sheet *sheet, Names names, Nodes nodes);
// `{a, b, c}` or `∅`.
void say_set(Sheet *sheet, Names names, BitSet set);

void end_title(Sheet *sheet);
void end_heading(Sheet *sheet);
void end_paragraph(Sheet *sheet);
void end_cell(Sheet *sheet);

// The columns' titles are parted by `|`.
void begin_table(Sheet *sheet, const char *titles);
void skip_row(Sheet *sheet);
// A table without rows is left out.
void end_table(Sheet *sheet);

// Each gathers and ends in one call.
#define HEADING(sheet, ...) (say(sheet, __VA_ARGS__), end_heading(sheet))
#define PARAGRAPH(sheet, ...) (say(sheet, __VA_ARGS__), end_paragraph(sheet))
#define CELL(sheet, ...) (say(sheet, __VA_ARGS__), end_cell(sheet))
void list_cell(Sheet *sheet, Names names, Nodes nodes);
void set_cell(Sheet *sheet, Names names, BitSet set);

#endif
