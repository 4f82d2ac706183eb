// The command line, parsed and checked.
#ifndef JCFG_CLI_ARGUMENTS_OPTIONS_H
#define JCFG_CLI_ARGUMENTS_OPTIONS_H

#include "cli/arguments/pattern.h"
#include "cli/report.h"
#include "output/graphviz/picture.h"

typedef enum { MAKE_PICTURE, MAKE_PAGE, MAKE_JSON, MAKE_LIST, MAKE_EXPLANATION } Product;

enum { ONLY_LOOPS = 1 << 0, ONLY_CATCH = 1 << 1, ONLY_IRREDUCIBLE = 1 << 2, ONLY_DEAD = 1 << 3 };

typedef struct {
    char *const *inputs;
    int input_count;
    int release;
    TextList entries;
    TextList source_path;

    LIST_OF(Pattern) patterns; // of -m and -C alike
    int min_blocks;
    unsigned only;

    unsigned simplify;
    bool split;
    Style style;
    TextList path;
    LayoutEngine layout;
    double timeout;

    Product product;
    const char *output; // NULL for standard output
    bool to_folder;
    const char *format;
    bool format_is_guessed; // from the output's extension
    bool hint_at_drawing;   // the list stands in for a picture that a terminal cannot show

    int jobs;
    bool quiet;
    bool wants_help;
    bool wants_version;
} Options;

// A failure is a usage error. The options point into `arguments` and the arena.
bool options_parse(Arena *arena, int count, char **arguments, Options *options, Error *error);

// Where a problem lies that concerns no one file: in the input, if there is only one.
static inline Place place_of_inputs(const Options *options)
{
    return options->input_count == 1 ? place_of_file(options->inputs[0]) : (Place){0};
}

// A heading for all that the inputs hold: the first one's name, without its folder.
Text title_of_inputs(const Options *options);

#endif
