// Test paths. graph/test_paths.h finds them; here each gets the conditions that lead along it, from
// which a tester can work out an input, or see that there is none.
#include "analysis/test_paths.h"

#include "analysis/conditions.h"
#include "analysis/explanation.h"
#include "base/english.h"
#include "base/escape.h"
#include "base/unicode.h"
#include "graph/test_paths.h"

// In the text, what follows a path lines up unless the path is longer than this.
enum { PATH_COLUMNS = 48 };

struct TestPaths {
    AnalysisId row;
    const char *noun; // "prime path"
    PathFinder finder;
};

// The edges of the reached blocks, each once and by ascending target.
static Digraph find_steps(Arena *arena, const Analysis *analysis, bool normal, bool thrown)
{
    ArcList arcs = {0};
    IntList targets = {0};
    for (int block = 0; block < analysis->function.block_count; block++) {
        Edges edges = function_edges(&analysis->function, block);
        targets.count = 0;
        for (int i = 0; i < edges.count && search_reached(&analysis->search, block); i++)
            if (edges.items[i].kind == EDGE_EXCEPTION ? thrown : normal)
                LIST_ADD(arena, targets, edges.items[i].to);
        Nodes sorted = nodes_sorted(targets);
        for (int i = 0; i < sorted.count; i++)
            LIST_ADD(arena, arcs, (Arc){block, sorted.items[i]});
    }
    return digraph_from_arcs(arena, analysis->function.block_count, arcs.items, arcs.count);
}

static TestPaths *begin_paths(Arena *arena, const Analysis *analysis, AnalysisId row,
                              const char *noun, Error *error)
{
    bool *is_exit = ARENA_NEW(arena, bool, analysis->function.block_count);
    for (int block = 0; block < analysis->function.block_count; block++)
        is_exit[block] = analysis->function.blocks[block].is_exit;
    TestPaths *paths = ARENA_NEW(arena, TestPaths, 1);
    *paths = (TestPaths){row,
                         noun,
                         {arena, &analysis->search, find_steps(arena, analysis, true, true),
                          find_steps(arena, analysis, true, false),
                          find_steps(arena, analysis, false, true), is_exit, .error = error}};
    return paths;
}

// Putting paths into words

typedef struct {
    const Analysis *analysis;
    const TestPaths *paths;
    const Text *conditions; // by edge of the finder's graph
    Buffer text;
} PathPrinter;

static bool printer_begin(Arena *arena, const Analysis *analysis, const TestPaths *paths,
                          const Listing *listing, PathPrinter *printer, Error *error)
{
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

static bool add_field(Arena *arena, Analysis *analysis, PathPrinter *printer, bool of_tours,
                      Error *error)
{
    const TestPaths *paths = printer->paths;
    TestPathList list = of_tours ? paths->finder.tours : paths->finder.paths;
    buffer_add_char(&printer->text, '[');
    for (int i = 0; i < list.count && printer->text.length <= MOST_PATH_BYTES; i++) {
        buffer_add(&printer->text, i > 0 ? "," : "");
        add_path_json(printer, &list.items[i], !of_tours && paths->row != ANALYSIS_BASIS_PATHS);
    }
    buffer_add_char(&printer->text, ']');
    Text json = buffer_finish(&printer->text, arena);
    LIST_ADD(arena, analysis->facts.fields,
             (FunctionFact){paths->row, of_tours ? "tours" : "test_paths", json});
    return fits(json.length, error);
}

// A member of this domain is a path's number, and the tours follow the paths.
static void spell_path(Buffer *out, const Wording *wording, int number)
{
    const TestPaths *paths = wording->context;
    int tour = number - paths->finder.paths.count;
    const TestPath *path =
        tour < 0 ? &paths->finder.paths.items[number] : &paths->finder.tours.items[tour];
    if (tour < 0 && paths->row == ANALYSIS_DU_PATHS) {
        variable_domain.spell(out, wording, path->variable);
        buffer_add(out, ": ");
    }
    for (int i = 0; i < path->nodes.count; i++) {
        buffer_add(out, i > 0 ? "," : "[");
        block_domain.spell(out, wording, path->nodes.items[i]);
    }
    buffer_add_char(out, ']');
}

static const Domain path_domain = {.spell = spell_path};

// Notes each path at the block where it starts.
static void add_note(Arena *arena, Analysis *analysis, const TestPaths *paths, bool of_tours)
{
    TestPathList list = of_tours ? paths->finder.tours : paths->finder.paths;
    Arc *arcs = ARENA_NEW(arena, Arc, list.count);
    for (int i = 0; i < list.count; i++)
        arcs[i] = (Arc){list.items[i].nodes.items[0], of_tours ? paths->finder.paths.count + i : i};
    Digraph *starting = ARENA_NEW(arena, Digraph, 1);
    *starting = digraph_from_arcs(arena, analysis->function.block_count, arcs, list.count);
    LIST_ADD(arena, analysis->facts.blocks,
             (BlockFact){paths->row,
                         .label = of_tours ? "tours" : text_format(arena, "%ss", paths->noun).bytes,
                         .is_sparse = true, .domain = &path_domain, .context = paths,
                         .lists = starting});
}

static bool finish_paths(Arena *arena, Analysis *analysis, TestPaths *paths, Error *error)
{
    bool has_tours = paths->row != ANALYSIS_BASIS_PATHS;
    PathPrinter printer;
    if ((has_tours && !paths_find_tours(&paths->finder)) ||
        !printer_begin(arena, analysis, paths, &(Listing){0}, &printer, error) ||
        !add_field(arena, analysis, &printer, false, error) ||
        (has_tours && !add_field(arena, analysis, &printer, true, error)))
        return false;
    add_note(arena, analysis, paths, false);
    if (has_tours)
        add_note(arena, analysis, paths, true);
    analysis->test_paths[paths->row - ANALYSIS_BASIS_PATHS] = paths;
    return true;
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

bool test_paths_write(Arena *arena, const Subject *subject, AnalysisId row, Buffer *out,
                      Error *error)
{
    const Analysis *analysis = &subject->analysis;
    PathPrinter printer;
    if (!printer_begin(arena, analysis, analysis->test_paths[row - ANALYSIS_BASIS_PATHS],
                       &subject->listing, &printer, error))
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

static bool explain_paths(const Explanation *explanation, AnalysisId row, Error *error)
{
    Worksheet *worksheet = explanation->worksheet;
    const TestPaths *paths = explanation->analysis->test_paths[row - ANALYSIS_BASIS_PATHS];
    PathPrinter printer;
    if (!printer_begin(worksheet->arena, explanation->analysis, paths,
                       &explanation->subject->listing, &printer, error))
        return false;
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

// The four criteria

static bool find_basis(Arena *arena, Analysis *analysis, Error *error)
{
    TestPaths *paths = begin_paths(arena, analysis, ANALYSIS_BASIS_PATHS, "basis path", error);
    return paths_find_basis(&paths->finder) && finish_paths(arena, analysis, paths, error);
}

static bool find_edge_pairs(Arena *arena, Analysis *analysis, Error *error)
{
    TestPaths *paths = begin_paths(arena, analysis, ANALYSIS_EDGE_PAIRS, "edge pair", error);
    return paths_find_edge_pairs(&paths->finder) && finish_paths(arena, analysis, paths, error);
}

static bool find_prime_paths(Arena *arena, Analysis *analysis, Error *error)
{
    TestPaths *paths = begin_paths(arena, analysis, ANALYSIS_PRIME_PATHS, "prime path", error);
    return paths_find_prime(&paths->finder, &analysis->loops) &&
           finish_paths(arena, analysis, paths, error);
}

// By variable, and then by block.
static DuStarts find_du_starts(Arena *arena, const Analysis *analysis)
{
    const Dataflow *dataflow = &analysis->dataflow;
    DuStarts *of_variable = ARENA_NEW(arena, DuStarts, dataflow->variables.count);
    for (int variable = 0; variable < dataflow->variables.count; variable++)
        if (dataflow->variables.items[variable].is_parameter)
            LIST_ADD(arena, of_variable[variable], (DuStart){variable, ENTRY_NODE, true, true});
    for (int block = 0; block < analysis->function.block_count; block++) {
        for (int i = 0; i < dataflow->accesses[block].count; i++) {
            Access access = dataflow->accesses[block].items[i];
            DuStarts *own = &of_variable[access.variable];
            bool is_first = own->count == 0 || own->items[own->count - 1].node != block;
            if (access.definition != NO_DEFINITION && is_first &&
                search_reached(&analysis->search, block))
                LIST_ADD(arena, *own, (DuStart){access.variable, block, false, !access.is_last});
        }
    }
    DuStarts starts = {0};
    for (int variable = 0; variable < dataflow->variables.count; variable++)
        for (int i = 0; i < of_variable[variable].count; i++)
            LIST_ADD(arena, starts, of_variable[variable].items[i]);
    return starts;
}

static bool find_du_paths(Arena *arena, Analysis *analysis, Error *error)
{
    const Dataflow *dataflow = &analysis->dataflow;
    DefUse sets = {dataflow->live_in, dataflow->liveness.gen, dataflow->liveness.kill};
    TestPaths *paths = begin_paths(arena, analysis, ANALYSIS_DU_PATHS, "du-path", error);
    return paths_find_du(&paths->finder, find_du_starts(arena, analysis), sets) &&
           finish_paths(arena, analysis, paths, error);
}

static bool explain_basis(const Explanation *explanation, Error *error)
{
    return explain_paths(explanation, ANALYSIS_BASIS_PATHS, error);
}

static bool explain_edge_pairs(const Explanation *explanation, Error *error)
{
    return explain_paths(explanation, ANALYSIS_EDGE_PAIRS, error);
}

static bool explain_prime_paths(const Explanation *explanation, Error *error)
{
    return explain_paths(explanation, ANALYSIS_PRIME_PATHS, error);
}

static bool explain_du_paths(const Explanation *explanation, Error *error)
{
    return explain_paths(explanation, ANALYSIS_DU_PATHS, error);
}

const AnalysisInfo basis_paths_analysis = {
    .section = "basis",
    .title = "Basis paths",
    .meaning = "Counted by its edges, every path from the entry to an exit is a sum of multiples "
               "of the basis paths. The first takes a short way. Each other decides differently "
               "at one branch, and so has an edge that none before it has.",
    .needs = NEED(BODY),
    .find = find_basis,
    .explain = explain_basis,
};

const AnalysisInfo edge_pairs_analysis = {
    .section = "edge-pairs",
    .title = "Edge pairs",
    .meaning = "The edge pairs are the paths of two edges, and any shorter one that lies in none.",
    .needs = NEED(BODY),
    .find = find_edge_pairs,
    .explain = explain_edge_pairs,
};

const AnalysisInfo prime_paths_analysis = {
    .section = "prime",
    .title = "Prime paths",
    .meaning = "A path is simple if it repeats no node, except that it may end where it began. The "
               "prime paths are the simple ones that can be extended at neither end.",
    .needs = NEED(BODY),
    .find = find_prime_paths,
    .explain = explain_prime_paths,
};

const AnalysisInfo du_paths_analysis = {
    .section = "du",
    .title = "Du-paths",
    .meaning = "A du-path leads from a definition of a variable to a use of it, with no other "
               "definition between. It repeats no node, except that it may end where it began.",
    .needs = NEED(LIVENESS),
    .find = find_du_paths,
    .explain = explain_du_paths,
};
