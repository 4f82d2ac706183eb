// Which methods the patterns of -m and -C select, with --lambdas.
#ifndef JCFG_CLI_PIPELINE_SELECTION_H
#define JCFG_CLI_PIPELINE_SELECTION_H

#include "cli/arguments/options.h"

// These two mark the patterns that match in `matched`, which has a flag for each. With no pattern
// of a kind, all is selected.
bool selects_class(const Options *options, Text class_name, bool *matched);
// In the module's order. `input` is the file that it came from; `scratch` is reset.
IntList select_routines(Arena *arena, Arena *scratch, const Options *options, Text input,
                        const Module *module, bool *matched);

// Whether the routine matches, but for any line that the pattern has.
bool pattern_fits_routine(const Pattern *pattern, Text input, const Module *module, int routine);

// The source lines that have code in it, in any order.
IntList routine_lines(Arena *arena, const Options *options, const Module *module, int routine);

// By block: whether it has code on a line that a pattern names. NULL if none names any.
const bool *blocks_on_named_lines(Arena *arena, const Options *options, Text input,
                                  const Function *function);

#endif
