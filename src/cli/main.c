// Data flows one way: inputs yield units, the pipeline turns each into records (in workers, if
// there are any), and the collector passes those to their destination in input order.
#include <errno.h>
#include <unistd.h>

#include "cli/arguments/help.h"
#include "cli/pipeline/unmatched.h"
#include "cli/workers/dispatcher.h"
#include "system/process.h"

static int print(Text text, Reporter *reporter)
{
    if (write_fully(STDOUT_FILENO, text.bytes, text.length) || errno == EPIPE)
        return STATUS_DONE;
    report(reporter, FAILURE, place_of_file("standard output"), "cannot write: %s",
           strerror(errno));
    return STATUS_FAILED;
}

static int fail_on_usage(const Error *error, Reporter *reporter)
{
    report(reporter, FAILURE, (Place){0}, "%s (see jcfg --help)", error->message);
    return STATUS_USAGE;
}

static Opening open_writer(Options *options, Writer *writer, Reporter *reporter, Error *error)
{
    *writer = (Writer){.format = options->format,
                       .name = options->format_name,
                       .style = &options->style,
                       .layout = options->layout,
                       .timeout = options->timeout};
    Opening opening = writer_open(writer, error);
    if (opening != UNKNOWN_FORMAT || !options->format_is_guessed)
        return opening;
    report(reporter, WARNING, place_of_file(options->output),
           "no format is called %s, so this is DOT; choose another with -T", options->format_name);
    writer->name = options->format_name = "dot";
    writer->format = options->format = format_named("dot");
    return writer_open(writer, error);
}

static void run(Arena *arena, Options *options, Writer *writer, Reporter *reporter)
{
    options->input.wants_columns =
        options->style.view == VIEW_SOURCE || options->format->abilities & CAN_SHOW_SOURCE;
    Inputs *inputs = inputs_open(options->inputs, options->input_count, options->input);
    TextList named = inputs_named_methods(inputs);
    for (int i = 0; i < named.count; i++) {
        Pattern pattern = pattern_of_method(arena, named.items[i]);
        pattern.is_input = true;
        LIST_ADD(arena, options->patterns, pattern);
    }
    CoverageFiles coverage = coverage_files_read(arena, options->coverage_files, reporter);
    options->recording = coverage.recording;
    Pipeline pipeline = pipeline_new(options, writer);
    Collector collector = {.destination =
                               options->to_folder
                                   ? folder_open(options, inputs, writer, reporter)
                                   : single_output_open(options, inputs, &pipeline, reporter),
                           .reporter = reporter,
                           .coverage = &coverage,
                           .arena = arena,
                           .matched = ARENA_NEW(arena, bool, options->patterns.count)};
    if (collector.destination) {
        dispatch_inputs(inputs, &pipeline, &collector);
        // An input that could not be read has had its line, and explains the rest.
        if (!collector.stopped && (collector.read_something || reporter->failures == 0))
            report_unmatched(options, inputs, collector.matched, collector.methods == 0, reporter);
        if (!collector.stopped && collector.methods > 0)
            coverage_files_report_unmatched(&coverage, reporter);
        collector.destination->close(collector.destination);
    }
    pipeline_free(&pipeline);
    inputs_close(inputs);
}

static int obey(Arena *arena, int count, char **arguments)
{
    Reporter reporter = {0};
    Options options;
    Writer writer;
    Error error;
    bool understood = options_parse(arena, count, arguments, &options, &error);
    if (understood && (options.wants_help || options.wants_version))
        return print(options.wants_help ? help_text(arena) : TEXT("jcfg " JCFG_VERSION "\n"),
                     &reporter);
    reporter.quiet = options.quiet;
    if (!understood)
        return fail_on_usage(&error, &reporter);
    Opening opening = open_writer(&options, &writer, &reporter, &error);
    if (opening == UNKNOWN_FORMAT)
        return fail_on_usage(&error, &reporter);
    if (opening == NOT_INSTALLED) {
        report(&reporter, FAILURE, (Place){0}, "%s", error.message);
        return STATUS_FAILED;
    }
    warn_of_idle_options(&options, &reporter);
    run(arena, &options, &writer, &reporter);
    writer_close(&writer);
    return reporter.failures > 0 ? STATUS_FAILED : STATUS_DONE;
}

int main(int count, char **arguments)
{
    process_begin();
    Arena arena = {0};
    int status = obey(&arena, count, arguments);
    arena_free(&arena);
    return status;
}
