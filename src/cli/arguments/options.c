#include "cli/arguments/options.h"

#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/arguments/option_values.h"
#include "system/process.h"

enum { DEFAULT_TIMEOUT_SECONDS = 10, MOST_JOBS = 256 };

enum {
    OPTION_DATAFLOW = 256,
    OPTION_ENTRY,
    OPTION_EXCEPTIONS,
    OPTION_EXPLAIN,
    OPTION_FRONTIERS,
    OPTION_LAYOUT,
    OPTION_MIN_BLOCKS,
    OPTION_ONLY,
    OPTION_PANELS,
    OPTION_PATH,
    OPTION_RELEASE,
    OPTION_SIMPLIFY,
    OPTION_SOURCE_PATH,
    OPTION_SPLIT,
    OPTION_TIMEOUT,
    OPTION_VIEW,
};

static const char short_options[] = ":m:C:o:T:lciaLj:qhV";

static const struct option long_options[] = {
    {"all", no_argument, NULL, 'a'},
    {"catch", no_argument, NULL, 'c'},
    {"class", required_argument, NULL, 'C'},
    {"dataflow", optional_argument, NULL, OPTION_DATAFLOW},
    {"entry", required_argument, NULL, OPTION_ENTRY},
    {"exceptions", required_argument, NULL, OPTION_EXCEPTIONS},
    {"explain", no_argument, NULL, OPTION_EXPLAIN},
    {"format", required_argument, NULL, 'T'},
    {"frontiers", no_argument, NULL, OPTION_FRONTIERS},
    {"help", no_argument, NULL, 'h'},
    {"intervals", optional_argument, NULL, 'i'},
    {"jobs", required_argument, NULL, 'j'},
    {"layout", required_argument, NULL, OPTION_LAYOUT},
    {"list", no_argument, NULL, 'L'},
    {"loops", no_argument, NULL, 'l'},
    {"method", required_argument, NULL, 'm'},
    {"min-blocks", required_argument, NULL, OPTION_MIN_BLOCKS},
    {"only", required_argument, NULL, OPTION_ONLY},
    {"output", required_argument, NULL, 'o'},
    {"panels", required_argument, NULL, OPTION_PANELS},
    {"path", required_argument, NULL, OPTION_PATH},
    {"quiet", no_argument, NULL, 'q'},
    {"release", required_argument, NULL, OPTION_RELEASE},
    {"simplify", optional_argument, NULL, OPTION_SIMPLIFY},
    {"source-path", required_argument, NULL, OPTION_SOURCE_PATH},
    {"split", no_argument, NULL, OPTION_SPLIT},
    {"timeout", required_argument, NULL, OPTION_TIMEOUT},
    {"version", no_argument, NULL, 'V'},
    {"view", required_argument, NULL, OPTION_VIEW},
    {0},
};

// Each list is in the order of its enum, or of its flags from the lowest bit.
static const char view_words[] = "bytecode,statements,source,compact";
static const char exception_words[] = "all,throwing,none";
static const char layout_words[] = "flow,dot";
static const char panel_words[] = "cfg,dom,postdom,derived";
static const char only_words[] = "loops,catch,irreducible,dead";
static const char simplify_words[] = "gotos,chains";
static const char dataflow_words[] = "live,reach,dead";

static const char code_extensions[] = "class,jar,war,ear,aar,zip,jmod,java,kt,scala,groovy,clj";
static const char usual_formats[] = "dot,svg,png,pdf,html,json";

static const char *long_name(int code)
{
    for (const struct option *option = long_options; option->name; option++)
        if (option->val == code)
            return option->name;
    return NULL;
}

static bool set_panels(Value *value, Style *style)
{
    unsigned seen = 0;
    style->panel_count = 0;
    Text rest = text_from(value->text);
    do {
        int panel = value_word(value, text_take_until(&rest, ','), panel_words);
        if (value->failed)
            return false;
        if (!(seen & 1U << panel))
            style->panels[style->panel_count++] = (Panel)panel;
        seen |= 1U << panel;
    } while (rest.length > 0);
    return true;
}

static bool set_product(Options *options, Product product, Error *error)
{
    if (options->product != MAKE_PICTURE && options->product != product)
        return FAIL(error, "--list and --explain cannot be combined");
    options->product = product;
    return true;
}

static bool apply_style_option(Arena *arena, int code, Value *value, Options *options)
{
    Style *style = &options->style;
    style->loops |= code == 'l' || code == 'a';
    style->catches |= code == 'c' || code == 'a';
    style->frontiers |= code == OPTION_FRONTIERS;
    if (code == 'i' && value->text)
        style->interval_order = value_integer(value, 1);
    else if ((code == 'i' || code == 'a') && style->interval_order == 0)
        style->interval_order = 1;
    else if (code == OPTION_PANELS)
        return set_panels(value, style);
    else if (code == OPTION_VIEW)
        style->view = (View)value_choice(value, view_words);
    else if (code == OPTION_EXCEPTIONS)
        style->exceptions = (ExceptionMode)value_choice(value, exception_words);
    else if (code == OPTION_DATAFLOW)
        style->dataflow |= value_flags(value, dataflow_words);
    else if (code == OPTION_PATH)
        value_split(arena, value, ',', &options->path);
    return !value->failed;
}

static bool apply_option(Arena *arena, int code, Value *value, Options *options)
{
    switch (code) {
    case 'm':
        LIST_ADD(arena, options->patterns, pattern_of_method(arena, text_from(value->text)));
        break;
    case 'C':
        LIST_ADD(arena, options->patterns, pattern_of_class(arena, text_from(value->text)));
        break;
    case OPTION_MIN_BLOCKS:
        options->min_blocks = value_integer(value, 0);
        break;
    case OPTION_ONLY:
        options->only |= value_flags(value, only_words);
        break;
    case OPTION_RELEASE:
        options->release = value_integer(value, 1);
        break;
    case OPTION_ENTRY:
        LIST_ADD(arena, options->entries, text_from(value->text));
        break;
    case OPTION_SOURCE_PATH:
        value_split(arena, value, ':', &options->source_path);
        break;
    case OPTION_SIMPLIFY:
        options->simplify |= value_flags(value, simplify_words);
        break;
    case OPTION_SPLIT:
        options->split = true;
        break;
    case OPTION_LAYOUT:
        options->layout = (LayoutEngine)value_choice(value, layout_words);
        break;
    case OPTION_TIMEOUT:
        options->timeout = value_seconds(value);
        break;
    case 'o':
        options->output = value->text;
        break;
    case 'T':
        options->format = value->text;
        break;
    case 'L':
    case OPTION_EXPLAIN:
        return set_product(options, code == 'L' ? MAKE_LIST : MAKE_EXPLANATION, value->error);
    case 'j':
        options->jobs = value_integer(value, 1);
        break;
    case 'q':
        options->quiet = true;
        break;
    case 'h':
        options->wants_help = true;
        break;
    case 'V':
        options->wants_version = true;
        break;
    default:
        return apply_style_option(arena, code, value, options);
    }
    return !value->failed;
}

static bool fail_on_option(int code, const char *argument, Error *error)
{
    const char *name = long_name(optopt);
    if (name)
        return FAIL(error, "--%s %s", name, code == ':' ? "needs a value" : "takes no value");
    if (optopt == '=' || (optopt > 0 && optopt <= UCHAR_MAX && isdigit(optopt)))
        return FAIL(error, "unknown option -%c; an order of intervals is written --intervals=2",
                    optopt);
    if (optopt != 0)
        return FAIL(error, "unknown option -%c", optopt);
    return FAIL(error, "unknown or ambiguous option %s", argument);
}

static bool is_folder(const char *path)
{
    struct stat status;
    return text_ends_with(text_from(path), TEXT("/")) ||
           (stat(path, &status) == 0 && S_ISDIR(status.st_mode));
}

// NULL if the file has no extension.
static const char *format_of_extension(Arena *arena, const char *path)
{
    static const char *const other_names[][2] = {
        {"gv", "dot"}, {"htm", "html"}, {"jsonl", "json"}, {"ndjson", "json"}};
    Text name = text_after_last(text_from(path), '/');
    Text extension = text_after_last(name, '.');
    if (extension.length == name.length || extension.length == 0)
        return NULL;
    char *format = ARENA_NEW(arena, char, extension.length + 1);
    for (size_t i = 0; i < extension.length; i++)
        format[i] = (char)tolower((uint8_t)extension.bytes[i]);
    for (size_t i = 0; i < sizeof other_names / sizeof other_names[0]; i++)
        if (strcmp(format, other_names[i][0]) == 0)
            return other_names[i][1];
    return format;
}

static void choose_format(Options *options, const char *extension)
{
    options->format_is_guessed = !options->format && extension;
    if (!options->format)
        options->format = options->to_folder ? "svg" : extension ? extension : "dot";
    if (strcmp(options->format, "json") == 0)
        options->product = MAKE_JSON;
    else if (strcmp(options->format, "html") == 0)
        options->product = MAKE_PAGE;
}

static bool settle_output(Arena *arena, Options *options, Error *error)
{
    if (options->product == MAKE_PICTURE && !options->output && !options->format &&
        isatty(STDOUT_FILENO)) {
        options->product = MAKE_LIST;
        options->hint_at_drawing = true;
    }
    if (options->output && strcmp(options->output, "-") == 0)
        options->output = NULL;
    options->to_folder = options->output && is_folder(options->output);
    const char *extension =
        options->output && !options->to_folder ? format_of_extension(arena, options->output) : NULL;
    // `jcfg -o *.jar` is a slip that would otherwise cost the first jar.
    if (extension && word_place(text_from(extension), code_extensions) >= 0)
        return FAIL(error, "-o %s names an input, and will not be written", options->output);
    if (options->product == MAKE_PICTURE) {
        choose_format(options, extension);
        return true;
    }
    if (options->format || (extension && word_place(text_from(extension), usual_formats) >= 0))
        return FAIL(error, "--%s writes plain text, and cannot be combined with the format %s",
                    options->product == MAKE_LIST ? "list" : "explain",
                    options->format ? options->format : extension);
    if (options->product == MAKE_LIST && options->to_folder)
        return FAIL(error, "--list writes one table, and %s is a folder", options->output);
    options->format = "txt";
    return true;
}

// An optional value after a space would be taken for an input.
static bool check_not_detached(int code, const char *next, Error *error)
{
    Error unused;
    Value value = {.option = long_name(code), .text = next, .error = &unused};
    if (code == 'i')
        value_integer(&value, 1);
    else if (code == OPTION_SIMPLIFY || code == OPTION_DATAFLOW)
        value_flags(&value, code == OPTION_SIMPLIFY ? simplify_words : dataflow_words);
    else
        return true;
    return value.failed || access(next, F_OK) == 0 ||
           FAIL(error, "write --%s=%s, without a space", value.option, next);
}

bool options_parse(Arena *arena, int count, char **arguments, Options *options, Error *error)
{
    *options = (Options){.style = {.panels = {PANEL_CFG, PANEL_DOM}, .panel_count = 2},
                         .timeout = DEFAULT_TIMEOUT_SECONDS,
                         .jobs = processors_available()};
    for (int code;
         (code = getopt_long(count, arguments, short_options, long_options, NULL)) != -1;) {
        if (code == '?' || code == ':')
            return fail_on_option(code, arguments[optind - 1], error);
        Value value = {.option = long_name(code), .text = optarg, .error = error};
        if (optarg && optarg[0] == '\0')
            return FAIL(error, "--%s needs a value", value.option);
        if (!optarg && optind < count && !check_not_detached(code, arguments[optind], error))
            return false;
        if (!apply_option(arena, code, &value, options))
            return false;
        if (options->wants_help || options->wants_version)
            return true;
        optarg = NULL; // not every getopt_long clears it for an option without a value
    }
    options->inputs = arguments + optind;
    options->input_count = count - optind;
    if (options->jobs > MOST_JOBS)
        options->jobs = MOST_JOBS;
    if (options->input_count == 0)
        return FAIL(error, "no input: name a class file, a jar, a folder or a DOT digraph");
    return settle_output(arena, options, error);
}

Text title_of_inputs(const Options *options)
{
    Text path = text_from(options->inputs[0]);
    while (path.length > 1 && text_ends_with(path, TEXT("/")))
        path.length--;
    return text_equal(path, TEXT("-")) ? TEXT("standard input") : text_after_last(path, '/');
}
