#include "cli/arguments/table.h"

#include <stddef.h>

#include "base/memory.h"
#include "cli/arguments/values.h"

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

static void set_panels(OptionValue *value, Options *options)
{
    Style *style = &options->style;
    unsigned seen = 0;
    style->panel_count = 0;
    for (Text rest = text_from(value->text); rest.length > 0 && !value->failed;) {
        int panel = value_word(value, text_take_until(&rest, ','));
        if (!(seen & 1U << panel))
            style->panels[style->panel_count++] = (Panel)panel;
        seen |= 1U << panel;
    }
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
         .group = GROUP_SELECTING, .help = "main, Foo.main, 'add(int,String)', 'get*'"},
        {"class", 'C', "PATTERN", .apply = add_class_pattern,
         .group = GROUP_SELECTING, .help = "Foo, com.x.Foo, 'com.x.*'"},
        {"min-blocks", 0, "N", NUMBER(min_blocks, 0),
         .group = GROUP_SELECTING, .help = "only methods with at least N blocks"},
        {"only", 0, "KIND", WORDS(only), .words = "loops,catch,irreducible,dead",
         .group = GROUP_SELECTING, .help = "only those with: {}"},
        {"release", 0, "N", NUMBER(release, 1),
         .group = GROUP_SELECTING, .help = "which variant of a multi-release jar"},
        {"entry", 0, "NAME", STRINGS(entries, 0),
         .group = GROUP_SELECTING, .help = "the entry of a DOT digraph"},

        {"output", 'o', "PATH", STRING(output),
         .group = GROUP_OUTPUT, .help = "a file, a folder/ or -"},
        {"format", 'T', "FMT", STRING(format_name), .words = format_names(arena),
         .group = GROUP_OUTPUT, .help = "{}, or any of Graphviz"},
        {"list", 'L', .apply = choose_own_format,
         .group = GROUP_OUTPUT, .help = "a table of methods and their measures"},
        {"explain", 0, .apply = choose_own_format,
         .group = GROUP_OUTPUT, .help = "the worked solution, as text"},

        {"loops", 'l', FLAG(style.loops), .asks = CAN_SHOW_MARKS,
         .group = GROUP_SHOWING, .help = "mark loop headers and back edges"},
        {"catch", 'c', FLAG(style.catches), .asks = CAN_SHOW_MARKS,
         .group = GROUP_SHOWING, .help = "mark catch nodes and the blocks that they protect"},
        {"intervals", 'i', "ORDER", .apply = set_intervals, .least = 1, .implied = "1",
         .asks = CAN_SHOW_MARKS,
         .group = GROUP_SHOWING, .help = "frame Allen's intervals"},
        {"all", 'a', .apply = set_all_marks, .asks = CAN_SHOW_MARKS,
         .group = GROUP_SHOWING, .help = "the same as -l -c -i"},
        {"panels", 0, "LIST", .apply = set_panels, .words = "cfg,dom,postdom,derived",
         .preset = "cfg,dom", .asks = CAN_SHOW_PANELS,
         .group = GROUP_SHOWING, .help = "of {}"},
        {"view", 0, "VIEW", WORD(style.view), .words = "bytecode,statements,source,compact",
         .preset = "bytecode", .asks = CAN_SHOW_CODE,
         .group = GROUP_SHOWING, .help = "{}"},
        {"source-path", 0, "PATH", STRINGS(source_path, ':'),
         .asks = CAN_SHOW_CODE, .lacks = lacks_source_view,
         .group = GROUP_SHOWING, .help = "folders or jars that hold the source"},
        {"frontiers", 0, FLAG(style.frontiers), .asks = CAN_SHOW_NOTES,
         .group = GROUP_SHOWING, .help = "show dominance frontiers"},
        {"dataflow", 0, "LIST", WORDS(style.dataflow), .words = "live,reach,dead",
         .implied = "live,reach,dead", .asks = CAN_SHOW_DATAFLOW,
         .group = GROUP_SHOWING, .help = "show {}"},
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
    return table;
}
