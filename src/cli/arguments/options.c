#include "cli/arguments/options.h"

#include <ctype.h>
#include <limits.h>
#include <unistd.h>

#include "cli/arguments/getopt_tables.h"
#include "cli/arguments/output_choice.h"
#include "cli/arguments/values.h"
#include "system/limits.h"

enum { MOST_JOBS = 256 };

static bool fail_on_option(OptionTable table, int code, const char *argument, Error *error)
{
    const Option *option = option_of_code(table, optopt);
    if (option)
        return FAIL(error, "--%s %s", option->name,
                    code == ':' ? "needs a value" : "takes no value");
    if (optopt == '=' || (optopt > 0 && optopt <= UCHAR_MAX && isdigit(optopt)))
        return FAIL(error, "unknown option -%c; an order of intervals is written --intervals=2",
                    optopt);
    if (optopt != 0)
        return FAIL(error, "unknown option -%c", optopt);
    return FAIL(error, "unknown or ambiguous option %s", argument);
}

// An optional value after a space would be taken for an input.
static bool check_not_detached(Arena *arena, const Option *option, const char *next, Error *error)
{
    Options scratch = {0};
    Error unused;
    return !option_apply(arena, option, next, &scratch, &unused) || access(next, F_OK) == 0 ||
           FAIL(error, "write --%s=%s, without a space", option->name, next);
}

static bool take_option(Arena *arena, const Option *option, const char *value, const char *next,
                        Options *options, Error *error)
{
    if (value && value[0] == '\0')
        return FAIL(error, "--%s needs a value", option->name);
    if (!value && option->implied && next && !check_not_detached(arena, option, next, error))
        return false;
    bool is_repeated = false;
    for (int i = 0; i < options->given.count; i++)
        is_repeated |= options->given.items[i] == option;
    if (!is_repeated)
        LIST_ADD(arena, options->given, option);
    return option_apply(arena, option, value, options, error);
}

// To getopt, Java's -cp would be -c and -p.
static void respell_class_path(int count, char **arguments)
{
    static char spelled[] = "--class-path";
    for (int i = 1; i < count && strcmp(arguments[i], "--") != 0; i++)
        if (strcmp(arguments[i], "--javac-option") == 0)
            i++;
        else if (strcmp(arguments[i], "-cp") == 0 || strcmp(arguments[i], "-classpath") == 0)
            arguments[i] = spelled;
}

bool options_parse(Arena *arena, int count, char **arguments, Options *options, Error *error)
{
    OptionTable table = option_table(arena);
    GetoptTables known = getopt_tables(arena, table);
    *options = (Options){.jobs = processors_available()};
    for (const Option *option = table.items; option < table.items + table.count; option++)
        if (option->preset && !option_apply(arena, option, option->preset, options, error))
            return false;

    respell_class_path(count, arguments);
    for (int code;
         (code = getopt_long(count, arguments, known.letters, known.names, NULL)) != -1;) {
        const Option *option = option_of_code(table, code);
        if (!option)
            return fail_on_option(table, code, arguments[optind - 1], error);
        if (!take_option(arena, option, optarg, arguments[optind], options, error))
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
        return FAIL(error, "no input: name a class, a jar, a folder, Java source, three-address "
                           "code or a DOT digraph");
    if (options->coverage_files.count > 0)
        options->style.shown |= NEED(COVERAGE);
    else if (options->only & ONLY_MISSED || options->format == format_of_option("missed"))
        return FAIL(error, "%smissed needs --coverage and JaCoCo's .exec file",
                    options->only & ONLY_MISSED ? "--only " : "--");
    return choose_output(arena, options, error);
}

void warn_of_idle_options(const Options *options, Reporter *reporter)
{
    const Format *format = options->format;
    for (int i = 0; i < options->given.count; i++) {
        const Option *option = options->given.items[i];
        const char *lacking = option->lacks ? option->lacks(options) : NULL;
        if (format->abilities & CAN_SHOW_SOURCE && strcmp(option->name, "source-path") == 0)
            continue;
        if (option->asks & ~format->abilities)
            report(reporter, WARNING, (Place){0}, "--%s does not apply to the %s", option->name,
                   format->noun);
        else if (lacking)
            report(reporter, WARNING, (Place){0}, "--%s applies only with %s", option->name,
                   lacking);
    }
}

Text title_of_inputs(const Options *options)
{
    Text path = text_from(options->inputs[0]);
    while (path.length > 1 && text_ends_with(path, TEXT("/")))
        path.length--;
    return text_equal(path, TEXT("-")) ? TEXT("standard input") : text_after_last(path, '/');
}
