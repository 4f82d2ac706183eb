#include "analysis/path_text.h"

#include "analysis/conditions.h"
#include "analysis/test_paths.h"
#include "base/english.h"
#include "base/escape.h"
#include "base/unicode.h"

// In the text, what follows a path lines up unless the path is longer than this.
enum { PATH_COLUMNS = 48 };

typedef struct {
    const Analysis *analysis;
    const TestPaths *paths;
    const Text *conditions; // by edge of the finder's graph
    Buffer text;
} PathPrinter;

static bool printer_begin(Arena *arena, const Analysis *analysis, AnalysisId row,
                          const Listing *listing, PathPrinter *printer, Error *error)
{
    const TestPaths *paths = analysis->test_paths[row - ANALYSIS_BASIS_PATHS];
    *printer = (PathPrinter){
        analysis, paths,
        .conditions = conditions_find(arena, analysis, listing, &paths->finder.all, error)};
    return printer->conditions != NULL;
}

// What must hold for the step from this place on a path to the next.
static Text condition_at(const PathPrinter *printer, Nodes path, int place)
{
    const Digraph *steps = &printer->paths->finder.all;
    int from = path.items[place];
    return printer->conditions[steps->first_edge[from] +
                               nodes_find(digraph_targets(steps, from), path.items[place + 1])];
}

static Text variable_of(const Analysis *analysis, const TestPath *path)
{
    return analysis->body.variables.items[path->variable].name;
}

static bool fits(size_t size, Error *error)
{
    return size <= MOST_PATH_BYTES ||
           FAIL(error, "its test paths pass the limit of %d MiB of text", MOST_PATH_BYTES >> 20);
}

// Each of these two replaces the printer's text.

static Text names_along(PathPrinter *printer, Nodes path, const char *comma)
{
    printer->text.length = 0;
    for (int i = 0; i < path.count && printer->text.length <= MOST_PATH_BYTES; i++) {
        buffer_add(&printer->text, i > 0 ? comma : "");
        buffer_add_text(&printer->text, printer->analysis->function.blocks[path.items[i]].name);
    }
    return buffer_text(&printer->text);
}

static Text conditions_along(PathPrinter *printer, Nodes path, const char *joint)
{
    Buffer *out = &printer->text;
    out->length = 0;
    for (int i = 0; i + 1 < path.count && out->length <= MOST_PATH_BYTES; i++) {
        Text condition = condition_at(printer, path, i);
        if (condition.length == 0)
            continue;
        buffer_add(out, out->length > 0 ? joint : "");
        buffer_add_text(out, printer->analysis->function.blocks[path.items[i]].name);
        buffer_add(out, ": ");
        buffer_add_text(out, condition);
    }
    return buffer_text(out);
}

static void add_path_json(PathPrinter *printer, const TestPath *path, bool is_requirement)
{
    Buffer *out = &printer->text;
    for (int i = 0; i < path->nodes.count; i++) {
        buffer_add(out, i > 0 ? "," : "{\"blocks\":[");
        buffer_add_int(out, path->nodes.items[i]);
    }
    buffer_add_char(out, ']');
    if (is_requirement && printer->paths->row == ANALYSIS_DU_PATHS) {
        buffer_add(out, ",\"var\":");
        buffer_add_json(out, variable_of(printer->analysis, path));
    }
    if (is_requirement && path->tour == NO_TOUR)
        buffer_add(out, ",\"tour\":null");
    else if (is_requirement)
        buffer_format(out, ",\"tour\":%d", path->tour);
    buffer_add(out, ",\"conditions\":[");
    for (int i = 0; i + 1 < path->nodes.count && out->length <= MOST_PATH_BYTES; i++) {
        Text condition = condition_at(printer, path->nodes, i);
        if (condition.length == 0)
            continue;
        buffer_add(out, out->bytes[out->length - 1] == '[' ? "{\"block\":" : ",{\"block\":");
        buffer_add_int(out, path->nodes.items[i]);
        buffer_add(out, ",\"text\":");
        buffer_add_json(out, condition);
        buffer_add_char(out, '}');
    }
    buffer_add(out, "]}");
}

static bool write_list_json(const Analysis *analysis, AnalysisId row, bool of_tours, Buffer *out,
                            Error *error)
{
    Arena scratch = {0};
    PathPrinter printer;
    bool written = printer_begin(&scratch, analysis, row, &(Listing){0}, &printer, error);
    TestPathList list = of_tours ? printer.paths->finder.tours : printer.paths->finder.paths;
    buffer_add_char(&printer.text, '[');
    for (int i = 0; written && i < list.count; i++) {
        buffer_add(&printer.text, i > 0 ? "," : "");
        add_path_json(&printer, &list.items[i], !of_tours && row != ANALYSIS_BASIS_PATHS);
        written = fits(printer.text.length, error);
    }
    buffer_add_char(&printer.text, ']');
    if (written)
        buffer_add_text(out, buffer_text(&printer.text));
    buffer_free(&printer.text);
    arena_free(&scratch);
    return written;
}

bool paths_write_json(const Analysis *analysis, AnalysisId row, Buffer *out, Error *error)
{
    return write_list_json(analysis, row, false, out, error);
}

bool tours_write_json(const Analysis *analysis, AnalysisId row, Buffer *out, Error *error)
{
    return write_list_json(analysis, row, true, out, error);
}

// Which tour a path is, or lies in.
static Text tour_of(Arena *arena, const TestPath *path, int number, bool is_tour)
{
    if (!is_tour && path->tour == NO_TOUR)
        return TEXT("reaches no exit");
    return text_numbered(arena, is_tour ? TEXT("tour ") : TEXT("in tour "),
                         1 + (is_tour ? number : path->tour));
}

// Adds a column of the line that begins at `start`, and leaves the next to begin at `end`.
static void add_column(Buffer *out, size_t start, Text text, int end)
{
    buffer_add_visible(out, text);
    int gap = end - text_columns(text_slice(buffer_text(out), start, out->length));
    buffer_add_repeated(out, ' ', gap > 2 ? gap : 2);
}

static void write_lines(Arena *arena, PathPrinter *printer, bool of_tours, Buffer *out)
{
    const TestPaths *paths = printer->paths;
    TestPathList list = of_tours ? paths->finder.tours : paths->finder.paths;
    bool has_variables = !of_tours && paths->row == ANALYSIS_DU_PATHS;
    int widths[2] = {0};
    for (int i = 0; i < list.count; i++) {
        const TestPath *path = &list.items[i];
        Nodes start = {path->nodes.items,
                       path->nodes.count <= PATH_COLUMNS ? path->nodes.count : 0};
        int needed[2] = {text_columns(names_along(printer, start, ",")) + 2,
                         has_variables ? text_columns(variable_of(printer->analysis, path)) + 2
                                       : 0};
        for (int k = 0; k < 2; k++)
            widths[k] = needed[k] > widths[k] && needed[k] <= PATH_COLUMNS ? needed[k] : widths[k];
    }
    buffer_format(out, "%d %s%s\n", list.count, of_tours ? "tour" : paths->noun,
                  plural(list.count));
    for (int i = 0; i < list.count && out->length <= MOST_PATH_BYTES; i++) {
        const TestPath *path = &list.items[i];
        buffer_add(out, "  ");
        size_t start = out->length;
        add_column(out, start, names_along(printer, path->nodes, ","), widths[0]);
        if (has_variables)
            add_column(out, start, variable_of(printer->analysis, path), widths[0] + widths[1]);
        if (paths->row != ANALYSIS_BASIS_PATHS)
            add_column(out, start, tour_of(arena, path, i, of_tours), 0);
        buffer_add_visible(out, conditions_along(printer, path->nodes, "; "));
        while (out->bytes[out->length - 1] == ' ')
            out->length--;
        buffer_add_char(out, '\n');
    }
}

bool paths_write_text(Arena *arena, const Subject *subject, AnalysisId row, Buffer *out,
                      Error *error)
{
    const Analysis *analysis = &subject->analysis;
    PathPrinter printer;
    if (!printer_begin(arena, analysis, row, &subject->listing, &printer, error))
        return false;
    Buffer lines = {0};
    function_spell(&printer.text, &analysis->function, NAME_QUALIFIED, UNCUT);
    buffer_add_visible(&lines, buffer_text(&printer.text));
    buffer_add_char(&lines, '\n');
    write_lines(arena, &printer, false, &lines);
    if (row != ANALYSIS_BASIS_PATHS)
        write_lines(arena, &printer, true, &lines);
    bool written = fits(lines.length, error);
    if (written)
        buffer_add_text(out, buffer_text(&lines));
    buffer_free(&lines);
    buffer_free(&printer.text);
    return written;
}

static void write_table(Worksheet *worksheet, PathPrinter *printer, bool of_tours)
{
    const TestPaths *paths = printer->paths;
    TestPathList list = of_tours ? paths->finder.tours : paths->finder.paths;
    bool has_variables = !of_tours && paths->row == ANALYSIS_DU_PATHS;
    bool has_tours = paths->row != ANALYSIS_BASIS_PATHS;
    begin_table(worksheet, has_variables ? "Path|Variable|Tour|Conditions"
                           : has_tours   ? "Path|Tour|Conditions"
                                         : "Path|Conditions");
    for (int i = 0; i < list.count && !worksheet->is_full; i++) {
        const TestPath *path = &list.items[i];
        say_visible(worksheet, names_along(printer, path->nodes, ", "));
        end_cell(worksheet);
        if (has_variables) {
            say_visible(worksheet, variable_of(printer->analysis, path));
            end_cell(worksheet);
        }
        if (has_tours)
            CELL(worksheet, "%s", tour_of(worksheet->arena, path, i, of_tours).bytes);
        say_visible(worksheet, conditions_along(printer, path->nodes, "; "));
        end_cell(worksheet);
    }
    end_table(worksheet);
}

bool paths_explain(const Explanation *explanation, AnalysisId row, Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    PathPrinter printer;
    if (!printer_begin(worksheet->arena, explanation->analysis, row, &explanation->subject->listing,
                       &printer, error))
        return false;
    const TestPaths *paths = printer.paths;
    int count = paths->finder.paths.count;
    HEADING(worksheet, "%s", analysis_table[row]->title);
    PARAGRAPH(worksheet,
              "%s There %s %d. Each condition speaks of the values at the end of its block; if "
              "they contradict each other, no input takes that path.",
              analysis_table[row]->meaning, count == 1 ? "is" : "are", count);
    write_table(worksheet, &printer, false);
    if (paths->finder.tours.count > 0) {
        PARAGRAPH(worksheet,
                  "A tour leads from the entry to an exit, and covers the paths that lie "
                  "in it without a gap.");
        write_table(worksheet, &printer, true);
    }
    buffer_free(&printer.text);
    return true;
}
