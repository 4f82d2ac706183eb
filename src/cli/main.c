// Data flows one way: inputs yield units, the examiner turns each into records (in workers, if
// there are any), and the collector passes those to their destination in input order.
#include <errno.h>
#include <unistd.h>

#include "cli/arguments/help.h"
#include "cli/examine/unmatched.h"
#include "cli/workers/dispatcher.h"
#include "system/process.h"

static int print(const char *text, Reporter *reporter)
{
    if (write_fully(STDOUT_FILENO, text, strlen(text)) || errno == EPIPE)
        return STATUS_DONE;
    report(reporter, FAILURE, place_of_file("standard output"), "cannot write: %s",
           strerror(errno));
    return STATUS_FAILED;
}

// `renderer` stays NULL for a product that needs none.
static bool open_renderer(Options *options, Renderer **renderer, Reporter *reporter, Error *error)
{
    if (options->product != MAKE_PICTURE && options->product != MAKE_PAGE)
        return true;
    *renderer = renderer_open(options->product == MAKE_PAGE ? "svg" : options->format, error);
    if (!*renderer && options->format_is_guessed) {
        report(reporter, WARNING, place_of_file(options->output),
               "no format is called %s, so this is DOT; choose another with -T", options->format);
        options->format = "dot";
        *renderer = renderer_open(options->format, error);
    }
    return *renderer != NULL;
}

static void run(Arena *arena, const Options *options, Renderer *renderer, Reporter *reporter)
{
    Inputs *inputs = inputs_open(options->inputs, options->input_count, options->release);
    Examiner examiner = examiner_new(options, renderer);
    Collector collector = {.destination =
                               options->to_folder
                                   ? folder_open(options, inputs, reporter)
                                   : single_output_open(options, inputs, &examiner, reporter),
                           .reporter = reporter,
                           .matched = ARENA_NEW(arena, bool, options->patterns.count)};
    if (collector.destination) {
        dispatch_inputs(inputs, &examiner, &collector);
        // An input that could not be read has had its line, and explains the rest.
        if (!collector.stopped && (collector.read_something || reporter->failures == 0))
            report_unmatched(options, inputs, collector.matched, collector.methods == 0, reporter);
        collector.destination->close(collector.destination);
    }
    examiner_free(&examiner);
    inputs_close(inputs);
}

static int obey(Arena *arena, int count, char **arguments)
{
    Reporter reporter = {0};
    Options options;
    Renderer *renderer = NULL;
    Error error;
    bool understood = options_parse(arena, count, arguments, &options, &error);
    if (understood && (options.wants_help || options.wants_version))
        return print(options.wants_help ? help_text : "jcfg " JCFG_VERSION "\n", &reporter);
    reporter.quiet = options.quiet;
    if (!understood || !open_renderer(&options, &renderer, &reporter, &error)) {
        report(&reporter, FAILURE, (Place){0}, "%s (see jcfg --help)", error.message);
        return STATUS_USAGE;
    }
    run(arena, &options, renderer, &reporter);
    if (renderer)
        renderer_close(renderer);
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
