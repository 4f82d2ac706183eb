#include "cli/arguments/table.h"

#include <stddef.h>

#include "analysis/test_paths.h"
#include "base/memory.h"
#include "cli/arguments/values.h"
#include "output/json.h"

// Each says how a value is read, and into which member of Options. A member of the wrong type does
// not compile.
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses)
#define READ_INTO(how, type, member) \
    .reading = how, .field = _Generic(((Options *)0)->member, type: offsetof(Options, member))
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on
#define FLAG(member) READ_INTO(READ_FLAG, bool, member)
#define NUMBER(member, from) READ_INTO(READ_NUMBER, int, member), .least = (from)
#define SECONDS(member) READ_INTO(READ_SECONDS, double, member)
#define STRING(member) READ_INTO(READ_STRING, const char *, member)
#define STRINGS(member, parted_by)                                                                 \
    READ_INTO(READ_STRINGS, TextList, member), .separator = (parted_by)
#define WORD(member) READ_INTO(READ_WORD, unsigned, member)
#define WORDS(member) READ_INTO(READ_WORDS, unsigned, member)

static void add_method_pattern(OptionValue *value, Options *options)
{
    Arena *arena = value->arena;
    LIST_ADD(arena, options->patterns, pattern_of_method(arena, text_from(value->text)));
}

static void add_class_pattern(OptionValue *value, Options *options)
{
    Arena *arena = value->arena;
    LIST_ADD(arena, options->patterns, pattern_of_class(arena, text_from(value->text)));
}

// For an option that a format names as its own.
static void choose_own_format(OptionValue *value, Options *options)
{
    const Format *format = format_of_option(value->option->name);
    if (options->format && options->format != format) {
        value->failed = true;
        error_set(value->error, "--%s and --%s cannot be combined", options->format->option,
                  format->option);
    }
    options->format = format;
}

// A plain -i leaves an order that was named before it.
static void set_intervals(OptionValue *value, Options *options)
{
    if (!value->is_implied || options->style.interval_order == 0)
        options->style.interval_order = value_number(value);
}

static void set_all_marks(OptionValue *value, Options *options)
{
    (void)value;
    options->style.loops = options->style.catches = true;
    if (options->style.interval_order == 0)
        options->style.interval_order = 1;
}

// The words by which rows of the table of analyses are asked for.
typedef const char *WordOfRow(const AnalysisInfo *row);

static const char *panel_word(const AnalysisInfo *row)
{
    return row->panel;
}

static const char *dataflow_word(const AnalysisInfo *row)
{
    return row->dataflow;
}

static const char *usual_dataflow_word(const AnalysisInfo *row)
{
    return row->is_usual ? row->dataflow : NULL;
}

static const char *option_word(const AnalysisInfo *row)
{
    return row->option;
}

static const char *section_word(const AnalysisInfo *row)
{
    if (!row->explain && !row->title)
        return NULL;
    return row->section ? row->section : row->dataflow ? row->dataflow : row->option;
}

static const char *analysis_words(Arena *arena, WordOfRow *word_of)
{
    Buffer words = {0};
    for (int id = 0; id < ANALYSIS_COUNT; id++)
        if (word_of(analysis_table[id]))
            buffer_format(&words, "%s%s", words.length > 0 ? "," : "", word_of(analysis_table[id]));
    return buffer_finish(&words, arena).bytes;
}

// Some row has this word.
static AnalysisId analysis_by_word(Text word, WordOfRow *word_of)
{
    AnalysisId id = 0;
    while (!word_of(analysis_table[id]) ||
           !text_equal(word, text_from(word_of(analysis_table[id]))))
        id++;
    return id;
}

// Takes the next word off a list; false at its end, and at a word that no row has.
static bool take_analysis(OptionValue *value, Text *rest, WordOfRow *word_of, AnalysisId *id)
{
    if (rest->length == 0)
        return false;
    Text word = text_take_until(rest, ',');
    value_word(value, word);
    if (!value->failed)
        *id = analysis_by_word(word, word_of);
    return !value->failed;
}

static void set_panels(OptionValue *value, Options *options)
{
    Style *style = &options->style;
    AnalysisSet seen = 0;
    style->panel_count = 0;
    Text rest = text_from(value->text);
    for (AnalysisId id; take_analysis(value, &rest, panel_word, &id); seen |= ANALYSIS_BIT(id))
        if (!(seen & ANALYSIS_BIT(id)))
            style->panels[style->panel_count++] = id;
}

static void show_dataflow(OptionValue *value, Options *options)
{
    Text rest = text_from(value->text);
    for (AnalysisId id; take_analysis(value, &rest, dataflow_word, &id);)
        options->style.shown |= ANALYSIS_BIT(id);
}

static void choose_sections(OptionValue *value, Options *options)
{
    choose_own_format(value, options);
    Text rest = text_from(value->text);
    for (AnalysisId id; take_analysis(value, &rest, section_word, &id);)
        options->style.sections |= ANALYSIS_BIT(id);
}

// Of several criteria the last counts, since they share their fields in the JSON.
static void show_test_paths(OptionValue *value, Options *options)
{
    options->style.shown &= ~TEST_PATH_ROWS;
    options->style.shown |=
        ANALYSIS_BIT(ANALYSIS_BASIS_PATHS + value_word(value, text_from(value->text)));
}

static const char *lacks_room_for_paths(const Options *options)
{
    const Format *format = options->format;
    bool has_room = format->abilities & CAN_SHOW_NOTES || format == format_of_option("test-paths");
    return has_room ? NULL : "an output other than the list";
}

// It needs the statements, unless the user has asked for another view.
static void show_ssa(OptionValue *value, Options *options)
{
    options->style.shown |= NEED(SSA);
    options->style.ssa_kind = (SsaKind)value_word(value, text_from(value->text));
    for (int i = 0; i < options->given.count; i++)
        if (strcmp(options->given.items[i]->name, "view") == 0)
            return;
    options->style.view = VIEW_STATEMENTS;
}

static void show_analysis(OptionValue *value, Options *options)
{
    options->style.shown |=
        ANALYSIS_BIT(analysis_by_word(text_from(value->option->name), option_word));
}

// Trees show neither code nor notes. A format that has the source beside it always has the graph.
static const char *lacks_graph(const Options *options)
{
    const Style *style = &options->style;
    bool has_graph =
        (options->format->abilities & (CAN_SHOW_PANELS | CAN_SHOW_SOURCE)) != CAN_SHOW_PANELS;
    for (int i = 0; i < style->panel_count; i++)
        has_graph |=
            style->panels[i] != ANALYSIS_DOMINATORS && style->panels[i] != ANALYSIS_POST_DOMINATORS;
    return has_graph ? NULL : "the panel cfg";
}

static const char *lacks_all_sections(const Options *options)
{
    return options->style.sections ? "an --explain that has no list" : NULL;
}

static const char *lacks_room_for_notes(const Options *options)
{
    return options->style.sections ? lacks_all_sections(options) : lacks_graph(options);
}

static const char *lacks_source_view(const Options *options)
{
    return options->style.view == VIEW_SOURCE ? NULL : "--view source";
}

static const char *lacks_dot(const Options *options)
{
    return options->layout == LAYOUT_DOT ? NULL : "--layout dot";
}

// NOLINTNEXTLINE(readability-function-size): it is all data
OptionTable option_table(Arena *arena)
{
    // clang-format off
    const Option rows[] = {
        {"method", 'm', "PATTERN", .apply = add_method_pattern,
         .group = GROUP_SELECTING, .help = "main, Foo.main, 'add(int,*)', 'get*', Foo.java:42"},
        {"class", 'C', "PATTERN", .apply = add_class_pattern,
         .group = GROUP_SELECTING, .help = "Foo, com.x.Foo, 'com.x.*'"},
        {"lambdas", 0, FLAG(lambdas),
         .group = GROUP_SELECTING, .help = "also the lambdas of each selected method"},
        {"min-blocks", 0, "N", NUMBER(min_blocks, 0),
         .group = GROUP_SELECTING, .help = "only methods with at least N blocks"},
        {"only", 0, "KIND", WORDS(only), .words = "loops,catch,irreducible,unreachable,missed",
         .old_words = "loops,catch,irreducible,dead",
         .group = GROUP_SELECTING, .help = "only those with: {}"},
        {"release", 0, "N", NUMBER(input.release, 1),
         .group = GROUP_SELECTING, .help = "which variant of a multi-release jar"},
        {"entry", 0, "NAME", STRINGS(entries, 0),
         .group = GROUP_SELECTING, .help = "the entry of a DOT digraph"},

        {"output", 'o', "PATH", STRING(output),
         .group = GROUP_OUTPUT, .help = "a file, a folder/ or -"},
        {"format", 'T', "FMT", STRING(format_name), .words = format_names(arena),
         .group = GROUP_OUTPUT, .help = "{}, or any of Graphviz"},
        {"list", 'L', .apply = choose_own_format,
         .group = GROUP_OUTPUT, .help = "a table of methods and their measures"},
        {"explain", 0, "LIST", .apply = choose_sections,
         .words = analysis_words(arena, section_word), .implied = "",
         .group = GROUP_OUTPUT, .help = "the worked solution, as text; or only its sections on {}"},
        {"test-paths", 0, "WHICH", .apply = show_test_paths, .words = "basis,edge-pairs,prime,du",
         .lacks = lacks_room_for_paths,
         .group = GROUP_OUTPUT, .help = "paths to test, and their conditions: {}"},
        {"missed", 0, .apply = choose_own_format,
         .group = GROUP_OUTPUT, .help = "with --coverage: a line for each branch never taken"},

        {"loops", 'l', FLAG(style.loops), .asks = CAN_SHOW_MARKS,
         .group = GROUP_SHOWING, .help = "mark loop headers and back edges"},
        {"catch", 'c', FLAG(style.catches), .asks = CAN_SHOW_MARKS,
         .group = GROUP_SHOWING, .help = "mark catch nodes and the blocks that they protect"},
        {"intervals", 'i', "ORDER", .apply = set_intervals, .least = 1, .implied = "1",
         .asks = CAN_SHOW_MARKS,
         .group = GROUP_SHOWING, .help = "frame Allen's intervals"},
        {"all", 'a', .apply = set_all_marks, .asks = CAN_SHOW_MARKS,
         .group = GROUP_SHOWING, .help = "the same as -l -c -i"},
        {"panels", 0, "LIST", .apply = set_panels, .words = analysis_words(arena, panel_word),
         .preset = "cfg,dom", .asks = CAN_SHOW_PANELS,
         .group = GROUP_SHOWING, .help = "of {}"},
        {"bare", 0, FLAG(style.bare), .asks = CAN_BE_BARE,
         .group = GROUP_SHOWING, .help = "no title, summary, panel frames or legend"},
        {"view", 0, "VIEW", WORD(style.view), .words = "bytecode,statements,source,compact",
         .preset = "bytecode", .asks = CAN_SHOW_CODE, .lacks = lacks_graph,
         .group = GROUP_SHOWING, .help = "{}"},
        {"source-path", 0, "PATH", STRINGS(source_path, ':'),
         .asks = CAN_SHOW_CODE, .lacks = lacks_source_view,
         .group = GROUP_SHOWING, .help = "folders or jars that hold the source"},
        {"dataflow", 0, "LIST", .apply = show_dataflow,
         .words = analysis_words(arena, dataflow_word),
         .implied = analysis_words(arena, usual_dataflow_word),
         .asks = CAN_SHOW_NOTES, .lacks = lacks_room_for_notes,
         .group = GROUP_SHOWING, .help = "show {}"},
        {"coverage", 0, "FILE", STRINGS(coverage_files, 0),
         .group = GROUP_SHOWING, .help = "show what ran, from JaCoCo's .exec file"},
        {"ssa", 0, "FORM", .apply = show_ssa, .words = "pruned,semi-pruned,minimal",
         .implied = "pruned", .asks = CAN_SHOW_NOTES, .lacks = lacks_graph,
         .group = GROUP_SHOWING, .help = "the statements in SSA form: {}"},
        {"path", 0, "B0,B1,B3", STRINGS(path, ','), .asks = CAN_SHOW_PATH,
         .group = GROUP_SHOWING, .help = "highlight one execution"},

        {"exceptions", 0, "WHICH", WORD(style.exceptions), .words = "all,throwing,none",
         .preset = "all",
         .group = GROUP_TRANSFORMING, .help = "edges from {}"},
        {"simplify", 0, "LIST", WORDS(simplify), .words = "gotos,chains", .implied = "gotos,chains",
         .group = GROUP_TRANSFORMING, .help = "bypass gotos, merge chains"},
        {"split", 0, FLAG(split),
         .group = GROUP_TRANSFORMING, .help = "copy blocks until the graph is reducible"},

        {"layout", 0, "ENGINE", WORD(layout), .words = "flow,dot", .preset = "flow",
         .asks = CAN_CHOOSE_LAYOUT,
         .group = GROUP_OTHER, .help = "{}"},
        {"timeout", 0, "SECONDS", SECONDS(timeout), .preset = "10",
         .asks = CAN_CHOOSE_LAYOUT, .lacks = lacks_dot,
         .group = GROUP_OTHER, .help = "how long dot may take on one method"},
        {"class-path", 0, "PATH", STRINGS(input.class_path, ':'),
         .group = GROUP_OTHER, .help = "or -cp: libraries, and classes given by name"},
        {"javac-option", 0, "OPTION", STRINGS(input.javac_options, 0),
         .group = GROUP_OTHER, .help = "passed to javac, for .java files"},
        {"jobs", 'j', "N", NUMBER(jobs, 1),
         .group = GROUP_OTHER, .help = "worker processes (default: one per processor)"},
        {"quiet", 'q', FLAG(quiet),
         .group = GROUP_OTHER, .help = "no progress and no warnings"},
        {"help", 'h', FLAG(wants_help),
         .group = GROUP_OTHER, .help = "this help; the manual is `man jcfg`"},
        {"version", 'V', FLAG(wants_version),
         .group = GROUP_OTHER, .help = "the version"},
    };
    // clang-format on
    OptionTable table = {0};
    for (int i = 0; i < COUNT_OF(rows); i++)
        LIST_ADD(arena, table, rows[i]);
    AnalysisSet always_in_json = json_needs(&(Style){0});
    for (int id = 0; id < ANALYSIS_COUNT; id++)
        if (analysis_table[id]->help)
            LIST_ADD(
                arena, table,
                (Option){analysis_table[id]->option, .apply = show_analysis,
                         .asks = always_in_json & ANALYSIS_BIT(id) ? CAN_BE_BRIEF : CAN_SHOW_NOTES,
                         .lacks = lacks_all_sections, .group = GROUP_SHOWING,
                         .help = analysis_table[id]->help});
    return table;
}
