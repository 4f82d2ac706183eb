// The command line, parsed and checked.
#ifndef JCFG_CLI_ARGUMENTS_OPTIONS_H
#define JCFG_CLI_ARGUMENTS_OPTIONS_H

#include "base/unicode.h"
#include "cli/arguments/pattern.h"
#include "cli/report.h"
#include "input/inputs.h"
#include "output/format.h"

typedef struct Option Option; // a row of table.h

enum {
    ONLY_LOOPS = 1 << 0,
    ONLY_CATCH = 1 << 1,
    ONLY_IRREDUCIBLE = 1 << 2,
    ONLY_UNREACHABLE = 1 << 3,
    ONLY_MISSED = 1 << 4
};

typedef struct {
    char *const *inputs;
    int input_count;
    InputOptions input;
    TextList entries;
    TextList source_path;
    TextList coverage_files;
    const Recording *recording; // what they hold, once they have been read

    LIST_OF(Pattern) patterns; // of -m and -C alike
    bool lambdas;
    int min_blocks;
    unsigned only;

    unsigned simplify;
    bool split;
    Style style;
    TextList path;
    LayoutEngine layout;
    double timeout;

    const char *output; // NULL for standard output
    bool to_folder;
    const Format *format;
    const char *format_name; // NULL if the format has an option of its own
    bool format_is_guessed;  // from the output's extension
    bool hint_at_drawing;    // the list stands in for a picture that a terminal cannot show

    int jobs;
    bool quiet;
    bool wants_help;
    bool wants_version;

    LIST_OF(const Option *) given; // each once
} Options;

// A failure is a usage error. The options point into `arguments` and the arena.
bool options_parse(Arena *arena, int count, char **arguments, Options *options, Error *error);

// Names each option that was given, and cannot act on the output that was chosen.
void warn_of_idle_options(const Options *options, Reporter *reporter);

static inline FrontOptions front_options(const Options *options)
{
    return (FrontOptions){options->style.exceptions, options->entries,
                          options->format->is_data ? UNCUT : LONGEST_IN_PICTURE,
                          .recording = options->recording};
}

// Where a problem lies that concerns no one file: in the input, if there is only one.
static inline Place place_of_inputs(const Options *options)
{
    return options->input_count == 1 ? place_of_file(options->inputs[0]) : (Place){0};
}

// A heading for all that the inputs hold: the first one's name, without its folder.
Text title_of_inputs(const Options *options);

#endif
